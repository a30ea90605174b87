"""Fourier transforms, linear algebra, fitting and interpolation."""

from compat_tests.builtins.inputs import EVERYTHING, LACKING, because, each
from compat_tests.builtins.sweeping import REFUSED

SETUP = """
x = [0 1 2.5 3 5 6]; y = [1 -2 0.5 4 4.5 3]; at = [-1 0 0.5 1.75 2.5 4.2 6 7];
turns = [0 3 7 -2 13 13.5]; definite = sq' * sq; hermitian = cmat' * cmat;
"""
SIGNALS = "row col mat cube pipe cplx cmat sgl bool".split()
SQUARES = ["one", "sq", "definite / 10", "hermitian", "single(sq)", "mat", "cube"]
METHODS = "linear nearest previous next spline pchip"

CALLS = [
    *each("{}({}{})", "fft ifft", SIGNALS, ["", ", 5", ", 2", ", [], 1", ", 4, 2"]),
    *each(
        "{}({})",
        "fft ifft",
        ["one", "none", "norows", "cube, [], 3", "cube, 3, 3", "row, -1", "u8"],
    ),
    *each("ifft(fft({}))", SIGNALS),
    *each(
        "{}({})",
        "fftshift ifftshift",
        [*(x for x in EVERYTHING if x[:2] != "no"), "mat, 2", "cmat, 1", "cube, 3", "1:5"],
    ),
    *each(
        "unwrap({})",
        [
            "turns",
            "turns'",
            "[turns; -turns]",
            "[turns; -turns], [], 2",
            "turns, 5",
            "cube * 4, [], 3",
            "single(turns)",
            "one",
        ],
    ),
    *each(
        "conv2({}, {}, '{}')", "row col mat sq cmat sgl gaps", "one row mat sq", "full same valid"
    ),
    *each(
        "conv2({})",
        ["mat, sq", "col, row, sq", "[1 2], [1 -1 3], sq, 'same'", "cube, mat", "bool, bool"],
    ),
    *each(
        "norm({}{})",
        "one row col mat cplx cmat sgl none wild cube",
        ["", ", 1", ", Inf", ", 'inf'"],
    ),
    *each(
        "norm({})",
        [
            "row, 3",
            "col, -Inf",
            "row, 0.5",
            "row, 0",
            "mat, 'fro'",
            "cmat, 'fro'",
            "[1e200 1e200]",
            "[1e-200 1e-200]",
            "[0 0]",
            "[1 Inf]",
            "row, 2000",
        ],
    ),
    *each("{}({})", "inv det trace expm rank pinv", SQUARES),
    *each("{}(none)", "inv det trace expm rank pinv"),
    *each("{}({})", "rank pinv", ["[1 2; 2 4]", "cmat", "row", "sq, 4", "zeros(2, 3)"]),
    "inv([1 2; 2 4])",
    *each(
        "chol({})",
        ["definite", "hermitian", "definite, 'lower'", "[4 1; 9 3]", "-sq", "mat", "none"],
    ),
    *each("[r, p] = chol({})", ["definite", "[4 2 0; 2 1 0; 0 0 1]", "-1"]),
    *each("eig({})", [*SQUARES, "[0 1; -1 0]", "[1 NaN; 0 1]"]),
    *each("[v, d] = eig({}); r = {{abs(v), d}}", "sq definite hermitian"),
    *each(
        "polyfit({})",
        [
            "x, y, 0",
            "x, y, 1",
            "x', y', 3",
            "x, y * 1i + 1, 2",
            "mat, mat .^ 2 + 1i * sin(mat), 2",
            "single(x), y, 1",
            "x, row, 1",
            "x, y, -1",
        ],
    ),
    "[p, S] = polyfit(x, y, 2); r = {abs(S.R), S.df, S.normr}",
    "[p, S, mu] = polyfit(x, y, 2); r = {p, mu(:)}",
    *each("polyder({})", ["row", "col", "cplx", "one", "[1 2], [1 3 5]", "mat"]),
    "[q, d] = polyder([1 2], [1 3 5])",
    *each(
        "interp1({}, '{}')",
        [
            "x, y, at(2:7)",
            "x', y', at(2:7)'",
            "x, [y; y .^ 2]', at(2:7)",
            "x, y, [1 2; 3 4]",
            "y, [1.5 5.25]",
            "x, y * (1 + 2i), 2",
            "x, y, none",
            "1:3, [2 5 1], [1.2 2.5]",
        ],
        METHODS,
    ),
    *each("interp1(x, y, at, '{}', 9)", METHODS),
    *each("interp1(x, y, at, '{}', 'extrap')", "linear nearest spline pchip"),
    *each(
        "interp1({})",
        [
            "x, y, at",
            "y, 2.5",
            "fliplr(x), y, at",
            "x, single(y), at",
            "x, y, NaN",
            "[1 2], cube, [1.5 2 1]",
            "x, row, 1",
            "1, 1, 1",
            "x, [y; y]', [1 2; 3 4]",
        ],
    ),
    *each(
        "spline({})",
        [
            "x, y, at",
            "x, y, at'",
            "x, [1 y -2], at",
            "x, [y; y .^ 2], at",
            "[0 1], [1 3], at",
            "[0 1 3], [1 3 2], at",
            "x(1:4), y(1:4), at",
        ],
    ),
]
DIFFERENCES = {
    **because(
        "NaN times a 0 of the kernel is NaN; Octave skips the product.",
        {f"conv2(gaps, row, '{x}')": f"conv2(gaps, row + 1e-20, '{x}')" for x in ("full", "same")},
    ),
    **because("MATLAB refuses this shape.", {"trace(mat)": REFUSED, "pinv(cube)": REFUSED}),
    **because(
        "MATLAB's 'spline' and 'pchip' extrapolate unasked.",
        {
            f"interp1(x, y, at, '{x}')": f"interp1(x, y, at, '{x}', 'extrap')"
            for x in ("spline", "pchip")
        },
    ),
    **because(
        LACKING,
        {
            "ifft([1 2i 3 9], 'symmetric')": "ifft([1 2i 3 -2i])",
            "fft(mat, 2, 3)": "cat(3, mat, mat)",
            "phase(exp(1i * (0:2:9)))": "0:2:9",
            "interp1([0 1 4 9 7], [1.5 2.5 3.5], 'cubic')": "[0.25 2.25 (-1 + 36 + 81 - 7) / 16]",
            "delayseq(mat', [1 -1])": "[0 4 -2; 3 -6 0]'",
        },
    ),
    "unwrap([0 NaN 7 Inf 14])": (
        "[0 NaN 7 Inf 14] - 2 * pi * [0 0 1 0 2]",
        "MATLAB steps over what is not finite.",
    ),
    "interp1([-Inf 5 NaN], [1 1.5 2 2.5])": (
        "[-Inf -Inf 5 NaN]",
        "At a sample, its neighbour has no say.",
    ),
}
