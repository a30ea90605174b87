"""Sums, statistics, differences and areas."""

from compat_tests.builtins.inputs import EMPTIES, EVERYTHING, FLOATS, LACKING, SHAPES, because, each

DIMS = ["", ", 1", ", 2", ", 3"]
FILLED = [x for x in FLOATS if x not in EMPTIES]

CALLS = [
    *each("{}({}{})", "sum prod cumsum cumprod", [*FLOATS, "bool"], DIMS),
    *each("{}({}, 'native')", "sum prod", "i8 u8 i8' bool sgl"),
    *each("{}({}, 'double')", "sum prod mean", "u8 mat"),
    "sum(chars)",
    *each("{}({}{})", "mean rms", [*FILLED, "bool"], DIMS),
    *each("mean({})", "i8 u8 norow nocol"),
    *each("all({}{})", EVERYTHING, DIMS),
    *each("any({}{})", [x for x in EVERYTHING if x not in ("gaps", "wild")], DIMS),
    *each("{}({}{})", "var std", [*FILLED, "bool"], ["", ", 1", ", 0, 2", ", [], 1", ", 1, 3"]),
    *each("{}(row, 2)", "var std"),
    *each(
        "diff({}{})",
        [*FILLED, "bool", "i8", "u8", "none"],
        ["", ", 2", ", 1, 1", ", 1, 2", ", 2, 2"],
    ),
    *each("diff({})", ["cube, 1, 3", "row, 9", "mat, 3", "row, -1", "mat, [], 2"]),
    *each(
        "{}({})",
        "trapz cumtrapz",
        [
            *FILLED,
            "0.5, row",
            "[0 1 3 4], col",
            "col, cplx",
            "[1 3], mat",
            "[0 1 3], mat, 2",
            "2, cube, 3",
            "mat, gaps",
            "[1 2 3], col",
        ],
    ),
    *each("dot({0}, {0} + 1)", [*SHAPES, "cplx", "cmat", "sgl", "gaps", "norow"]),
    *each(
        "dot({})",
        ["cplx, col", "col, cplx", "mat, mat, 2", "cube, cube, 3", "row, mat", "row, row, 1"],
    ),
    *each("{}({})", "var std", "none norow"),
    *each("{}({})", "sum prod", "i8 u8"),
    "mean(none)",
    "trapz(none)",
    "any([NaN 0])",
    "trapz(mat, 2)",
    "cumtrapz(cube, 3)",
    "var(cube, 0, 'all')",
    "std(cube, 1, [1 2])",
    "var([1 2 4], [2 1 1])",
    "mean(u8, 'native')",
]
DIFFERENCES = {
    **because(
        "With a dimension, MATLAB takes [] as it is; Octave as 0x1.",
        {
            "sum(none, 1)": "norow",
            "prod(none, 1)": "norow",
            "sum(none, 3)": "none",
            "prod(none, 3)": "none",
            **dict.fromkeys(["all(none, 1)", "any(none, 1)"], "false(1, 0)"),
            **dict.fromkeys(["all(none, 3)", "any(none, 3)"], "false(0)"),
        },
    ),
    **because(
        "In MATLAB this is NaN, with a length of 1 along the dimension.",
        {
            "mean(norow)": "NaN",
            "mean(norows)": "NaN(1, 3)",
        },
    ),
    **because(
        "In MATLAB all counts NaN as not 0.",
        {
            "all(gaps, 2)": "true(2, 1)",
            "all(gaps, 3)": "true(2, 3)",
            "all(wild, 3)": "wild ~= 0",
        },
    ),
    **because(
        "MATLAB applies diff again and again, each time along its default dimension.",
        {
            **{f"diff({x}, 2)": f"diff(diff({x}))" for x in "mat cube gaps sgl bool i8".split()},
            "diff(mat, 3)": "diff(diff(diff(mat)))",
            "diff(row, 9)": "[]",
        },
    ),
    **because(
        "MATLAB's running results keep an integer class, and saturate at each step.",
        {
            "cumsum(int8([100 100 -100]))": "int8([100 127 27])",
            "cumprod(i8, 2)": "int8([100 -128 -128; 127 -128 0])",
        },
    ),
    **because(
        LACKING,
        {
            **{f"{x}(cube, 'all')": f"{x}(cube(:))" for x in "sum prod mean rms all any".split()},
            **{f"{x}(cube, [3 1])": f"{x}({x}(cube), 3)" for x in "sum prod mean all any".split()},
            "sum(gaps, 'omitnan')": "[2 0 4]",
            "prod(gaps, 2, 'omitnan')": "[-2; 5]",
            "mean(gaps, 'omitnan')": "[2 NaN 2]",
            "rms(gaps, 2, 'omitnan')": "[sqrt(2.5); 5]",
            "var(gaps, 'omitnan')": "[0 NaN 18]",
            "std(gaps, 1, 2, 'omitnan')": "[1.5; 0]",
            "cumsum(gaps, 2, 'omitnan')": "[2 2 1; 0 0 5]",
            "cumprod(row, 'reverse')": "fliplr(cumprod(fliplr(row)))",
            "sum(sgl, 'all', 'double')": "sum(double(sgl(:)))",
        },
    ),
}
