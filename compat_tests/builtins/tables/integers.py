"""The integer classes, single, and bits."""

from compat_tests.builtins.inputs import EVERYTHING, LACKING, because, each
from compat_tests.builtins.sweeping import REFUSED

SETUP = """
edges = [-1e30 -129 -2.5 -0.5 0.5 2.5 255.5 4e4 3e9 1e30 NaN];
odd = int16([-7 -6 -5 0 5 6 7]);
"""
CLASSES = "int8 int16 int32 int64 uint8 uint16 uint32 uint64"

CALLS = [
    *each("{}({})", f"{CLASSES} single", "edges cube none bool chars i8 u8 sgl wild {1}"),
    "single(cplx)",
    *each("{}({}('{}'))", "int8 uint32 int64 uint64", "intmax intmin", "int64 uint64"),
    *each("isinteger({})", [*EVERYTHING, "{1}"]),
    *each("cast({}, '{}')", "row i8 bool", "int16 uint8 single double logical"),
    *each("cast({})", ["[72 105], 'char'", "row, 'word'"]),
    *each(
        "typecast({}, '{}')",
        ["row", "col", "u8", "single(1)", "int16([-1 2])", "mat"],
        "uint8 int16 uint32 single double",
    ),
    *each("{}('{}')", "intmax intmin", f"{CLASSES} double"),
    *each("{}({})", "realmax realmin flintmax eps", ["", "'single'", "'double'", "'int8'"]),
    "[intmax, intmin]",
    *each("eps({})", "row cube wild sgl realmax 1e-310 none i8"),
    *each(
        "idivide({}, '{}')",
        [
            "odd, int16(2)",
            "odd, int16(-4)",
            "int64(odd), int64(2)",
            "int64(odd), int64(-4)",
            "uint8(200), u8([1 2 4])",
        ],
        "fix floor ceil round",
    ),
    *each("idivide({})", ["odd, int16(4)", "odd, 2", "5, 2", "i8, u8"]),
    *each(
        "{}({})",
        "bitand bitor bitxor",
        [
            "12, 10",
            "[1 2; 3 4], 6",
            "u8, 15",
            "u8, fliplr(u8)",
            "i8, int8(-3)",
            "bool, true",
            "2^52 + 1, 3",
            "none, 1",
            "intmax('uint64'), uint64(5)",
            "[1 2], [1 2 3]",
        ],
    ),
    *each(
        "bitshift({})",
        [
            "1, 0:4",
            "[5 12], -1",
            "u8, 1",
            "u8, -2",
            "uint16(1), 15:17",
            "uint64(1), 63",
            "int8(-8), -1",
            "int16(3), 2",
        ],
    ),
    *each("bitcmp({})", ["u8", "uint16(5)", "uint64(1)"]),
    *each("bitget({})", ["11, 1:5", "u8, 8", "u8, 9", "5, 0"]),
    *each("bitset({})", ["8, 1", "u8, 3", "u8, 1, 0", "u8, 9", "[0 7], [2 2], [1 0]"]),
    "cast(row, 'like', i8)",
    "bitcmp(i8)",
]
DIFFERENCES = {
    **because(
        "MATLAB takes only vectors.",
        zip(each("typecast(mat, '{}')", "uint8 int16 uint32 single double"), [REFUSED] * 5),
    ),
    **because(
        "Octave 7 rounds negative quotients away from 0 here, against its own help.",
        {
            "idivide(odd, int16(2), 'fix')": "int16(fix(double(odd) / 2))",
            "idivide(odd, int16(-4), 'fix')": "int16(fix(double(odd) / -4))",
            "idivide(int64(odd), int64(2), 'fix')": "int64(fix(double(odd) / 2))",
            "idivide(int64(odd), int64(-4), 'fix')": "int64(fix(double(odd) / -4))",
            "idivide(odd, int16(4))": "int16(fix(double(odd) / 4))",
            "idivide(odd, 2)": "int16(fix(double(odd) / 2))",
        },
    ),
    **because(
        "MATLAB's bits have the class of the input; Octave's are logical.",
        {
            "bitget(11, 1:5)": "double(bitget(11, 1:5))",
            "bitget(u8, 8)": "uint8(bitget(u8, 8))",
        },
    ),
    **because(
        LACKING,
        {
            "intmax('like', u8)": "intmax('uint8')",
            "bitand(-5, 6, 'int8')": "2",
            "bitcmp(5, 'uint8')": "250",
            "bitshift(6, 5:7, 'uint8')": "[192 128 0]",
            "bitshift(6, 5:7, 'int8')": "[-64 -128 0]",
            "bitget(-1, 8, 'int8')": "1",
            "bitset(0, 8, 'int8')": "-128",
        },
    ),
    **because(
        "MATLAB refuses what is no whole number of the class.",
        {
            "bitand(-1, 3)": REFUSED,
            "bitor(1.5, 2)": REFUSED,
            "bitand(u8, 256)": REFUSED,
        },
    ),
}
