"""Functions of each element, and the operators by name."""

from compat_tests.builtins.inputs import EVERYTHING, LACKING, because, each

SETUP = "inside = [-0.9 -0.3 0 0.5 1]; angles = [-270 -90 0 30 45 90 135 180 200 360 1000];"
REAL = "one row col cube none norows gaps sgl".split()
ALL = [*REAL, "cplx", "cmat"]
PAIRS = ["row, col", "mat, 2", "-3, mat", "cube, mat", "sgl, 2", "none, 1", "gaps, mat", "row, mat"]
WHOLE = "sqrt exp expm1 log log2 log10 log1p sin cos tan sinh cosh tanh cot sec csc coth sech csch"
BINARY = "plus minus times rdivide ldivide power and or xor eq ne lt le gt ge"

CALLS = [
    *each(
        "{}({})", "abs real imag conj sign floor ceil fix round isnan isinf isfinite", EVERYTHING
    ),
    *each("{}({})", f"{WHOLE} angle atan acot asinh acosh pow2 deg2rad rad2deg", ALL),
    *each("{}({})", "sqrt exp log sin cos tanh atan angle", "wild bool"),
    *each("{}({})", "sqrt exp cos", "u8"),
    *each(
        "{}({})",
        "asin acos atanh asind acosd atand",
        ["inside", "single(inside)", "cplx(1:2)", "none"],
    ),
    *each("{}({})", "sind cosd tand", ["angles", "row", "cube", "sgl", "none", "gaps", "cplx"]),
    *each("{}([-2.5 -0.5 0.5 1.5 0.49999999999999994 4503599627370497])", "round floor ceil fix"),
    *each("nextpow2({})", ["100", "1024", "0", "-5", "0.3", "single(9)", "Inf"]),
    *each("[f, e] = log2({})", "row wild"),
    *each("pow2({})", ["row, 3", "mat, [1 -2 2.7]", "1e-300, 1100"]),
    *each("{}({})", "atan2 atan2d hypot mod rem", PAIRS),
    *each(
        "{}({})",
        "mod rem",
        [
            "row, 0",
            "[0.3 0.9 1], 0.1",
            "i8, 7",
            "i8, int8(-3)",
            "u8, 0",
            "200, uint8(7)",
            "i8, u8",
            "cplx, 2",
            "intmax('int64'), int64(10)",
            "bool, 2",
        ],
    ),
    "hypot(cplx, 2)",
    *each("{}([-1.5 -1 -0.5 0.5 1 1.5])", "sqrt log log2 log10 log1p acosh"),
    *each("{}([-1.5 1.5])", "asin acos atanh"),
    *each("{}([0 1i])", "acot sign"),
    *each("complex({})", ["row, 2", "mat, gaps", "1, Inf", "sgl, 1", "cplx"]),
    *each("nthroot({})", ["[8 -27 0 Inf], 3", "[1e5 32], 5", "16, -2", "-4, 2", "sgl, 3", "0, -1"]),
    *each("{}({})", "erf erfc", [*REAL, "wild"]),
    *each("gamma({})", ["[0.5 1 5 20.5 171 172 -0.5 -2.5 0 Inf NaN]", "abs(sgl)", "none", "cplx"]),
    *each("erfinv({})", ["inside", "[-1 2 NaN]", "single(0.5)"]),
    *each(
        "{}({})",
        "besselj besseli",
        ["0, row", "1, mat", "0.5, [1 2]", "2, cplx", "0.5, -1", "-1.5, [-2 3]", "0:3, 2"],
    ),
    *each("[k, e] = ellipke({})", ["[0 0.3 0.99 1]", "-1", "2"]),
    *each("factorial({})", ["[0 1 5; 20 170 171]", "-1", "1.5", "none", "single(5)"]),
    *each(
        "{}({})",
        "gcd lcm",
        ["12, [18 -8 5]", "[4 6], [6 9]", "int8(12), int8(8)", "1.5, 2", "0, 3", "single(6), 4"],
    ),
    *each(
        "nchoosek({})", ["6, 2", "5, 0", "40, 20", "2, 3", "row, 2", "1:4, 4", "-1, 1", "'abc', 2"]
    ),
    *each("[n, d] = rat({})", ["pi", "[0.75 -1.5 0 2.5]", "pi, 1e-2", "44100 / 48000"]),
    *each(
        "{}({})", BINARY, ["row + 2, col", "mat, 3", "i8, 3", "sgl, bool", "cube, mat", "row, mat"]
    ),
    *each("{}({})", "mtimes mrdivide mldivide", ["sq, sq'", "2, 4", "row, mat"]),
    *each("mpower({})", ["sq, 2", "sq, -1", "2, 3"]),
    *each("{}({})", "not uminus transpose ctranspose", "mat cmat bool i8 cube"),
    *each("colon({})", ["1, 4", "1, -0.5, -1", "3, 1"]),
    "[pi, i, j]",
    "nextpow2([1 1000; 1024 1025])",
    "gamma([-1 -2 -Inf])",
]
DIFFERENCES = {
    **because(
        "Octave refuses this class; MATLAB computes in double.",
        {
            "conj(chars)": "double(chars)",
            "sign(chars)": "ones(1, 5)",
            "mod(bool, 2)": "double(bool)",
            "rem(bool, 2)": "double(bool)",
        },
    ),
    **because(
        "The angle of NaN is NaN, as atan2 has it; Octave's is 0.",
        {
            "angle(gaps)": "atan2(0, gaps)",
            "angle(wild)": "atan2(0, wild)",
        },
    ),
    **because(
        LACKING,
        {
            "round([pi -1234.567 1e308], 2)": "[3.14 -1234.57 1e308]",
            "round(1250, -2)": "1300",
            "round([1253 0.01345 0 Inf], 2, 'significant')": "[1300 0.013 0 Inf]",
            "round(single(pi), 1)": "single(3.1)",
            "nextpow2(u8)": "uint8([8 2 0 8])",
            "heaviside(row)": "(sign(row) + 1) / 2",
        },
    ),
    "tand(angles)": ("sind(angles) ./ cosd(angles) + 0", "MATLAB's tand(-90) is -Inf."),
    "pow2(mat, [1 -2 2.7])": ("mat .* [2 0.25 4]", "MATLAB drops the exponent's fraction."),
    "pow2(1e-300, 1100)": ("1e-300 * 2^550 * 2^550", "Octave overflows on the way."),
    "besselj(1, mat)": ("real(besselj(1, mat))", "Octave leaves an imaginary rounding error."),
    "lcm(12, [18 -8 5])": ("[36 24 60]", "A least common multiple is not negative."),
}
