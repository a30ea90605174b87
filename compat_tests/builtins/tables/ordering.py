"""Finding, sorting and choosing by size."""

from compat_tests.builtins.inputs import EVERYTHING, FLOATS, LACKING, SHAPES, because, each
from compat_tests.builtins.sweeping import REFUSED

SETUP = """
texts = {'pear', 'Apple', 'fig', 'pear', ''}; twice = [3 1; 1 2; 3 1; 1 0];
ring = [1i -1 1 -1i];
"""
REAL = [*SHAPES, "gaps", "wild", "sgl", "i8", "u8"]

CALLS = [
    *each("{} = find({})", ["a", "[a, b, c]"], [x for x in EVERYTHING if x != "chars"]),
    *each(
        "find({})",
        ["0", "[0 0]", "[0; 0]", "zeros(2)", "row, 2", "mat, 2, 'last'", "row, 9, 'last'", "chars"],
    ),
    *each(
        "{} = sort({}{})",
        ["a", "[a, b]"],
        [*EVERYTHING, "ring", "twice"],
        ["", ", 'descend'", ", 2", ", 1, 'descend'"],
    ),
    "[a, b] = sort(cube, 3)",
    "[a, b] = sort(texts)",
    "sort({1, 2})",
    "sort(intmax('int64') - int64([0 2 1]))",
    *each(
        "unique({})",
        [
            *EVERYTHING,
            "texts",
            "twice",
            "twice, 'rows'",
            "row, 'stable'",
            "twice, 'rows', 'stable'",
        ],
    ),
    *each(
        "[a, b, c] = unique({}, '{}'); r = {{a, b(:), c(:)}}",
        ["row", "twice", "texts", "twice, 'rows'"],
        "first last",
    ),
    *each(
        "[a, b] = {}({}{})",
        "max min",
        [*FLOATS, "i8", "u8", "bool", "twice"],
        ["", ", [], 1", ", [], 2", ", [], 3"],
    ),
    *each("{}({}, {})", "max min", REAL, ["2", "NaN"]),
    *each(
        "{}({})",
        "max min",
        [
            "row, col",
            "mat, gaps",
            "gaps, mat",
            "cube, mat",
            "i8, mat",
            "sgl, mat",
            "cplx, 2.5",
            "none, 1",
            "row, mat",
            "bool, bool",
            "chars",
            "mat, 1, 2",
        ],
    ),
    *each("median({}{})", [*REAL, "bool"], ["", ", 1", ", 2"]),
    "median(cube, 3)",
    "[a, b] = max(ring)",
    "[a, b] = min(ring)",
    "[a, b] = sort(texts, 'descend')",
    "median([3 -5 1i])",
    "[a, b, c] = unique([3 1 3])",
]
DIFFERENCES = {
    "[a, b, c] = find(pipe)": (
        "[a, b, c] = deal([1; 1; 1], [1; 2; 3], pipe(:))",
        "All are columns.",
    ),
    "unique(norow)": ("norow", "In MATLAB a row gives a row."),
    **because(
        "NaN is left out, also beside integers; Octave makes it 0.",
        {
            "max(i8, NaN)": "i8",
            "min(i8, NaN)": "i8",
            "min(u8, NaN)": "u8",
        },
    ),
    **because(
        "MATLAB wants [] before a dimension.",
        {"max(mat, 1, 2)": REFUSED, "min(mat, 1, 2)": REFUSED},
    ),
    **because(
        "Octave's sum of the middle two saturates.",
        {
            "median(i8)": "int8(median(double(i8)))",
            "median(i8, 1)": "int8(median(double(i8)))",
        },
    ),
    **because(
        "Among equal magnitudes MATLAB goes by angle; Octave takes the first.",
        {
            "max(1i, ring)": "[1i -1 1i 1i]",
            "min(1i, ring)": "[1i 1i 1 -1i]",
        },
    ),
    **because(
        "Octave refuses this.",
        {
            "median(none)": "NaN",
            "median(norows)": "NaN(1, 3)",
        },
    ),
    **because(
        LACKING,
        {
            "[a, b] = max(cube, [], 'all')": "[a, b] = max(cube(:))",
            "min(cube, [], [1 3])": "min(min(cube), [], 3)",
            "[a, b] = max(mat, [], 2, 'linear')": "[a, b] = deal([4; 3], [1; 4])",
            "[a, b] = min(gaps, [], 'includenan')": "[a, b] = deal([NaN NaN -1], [2 1 1])",
            "max(gaps, 3, 'includenan')": "[3 NaN 3; NaN NaN 5]",
            "max(gaps, [], 2, 'omitnan')": "[2; 5]",
            "median(cube, 'all')": "median(cube(:))",
            "median(gaps, 'omitnan')": "[2 NaN 2]",
            "[~, b, c] = unique([3 1 3], 'stable')": "[b, c] = deal([1; 2], [1; 2; 1])",
        },
    ),
}
