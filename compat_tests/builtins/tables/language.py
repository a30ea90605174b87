"""Indexing, assignment, deletion, joining and ranges, and the functions of Octave's dialect."""

from compat_tests.builtins.inputs import EMPTIES, SHAPES, because, each

SETUP = "cells = {1, 'a'; [], 2};"
ARRAYS = [*SHAPES, "none", "norow", "norows", "cplx", "bool", "chars", "i8"]
ONE = [":", "1", "end", "[]", "[2 1]", "[1; 2]", "[1 2; 2 1]", "2:end", "end:-1:1", "0", "1.5", "9"]
ONE += ["true", "false", "[true false]", "zeros(1, 0)", "uint8(1)"]
SEVERAL = [":, 1", "1, :", ":, :", "end, end", "[], :", ":, [1 1]", "1, 1, 1", ":, :, end"]
SEVERAL += ["1, :, :", "2, 4", ":, :, 2", "1, 1, 1, :", "true, 1"]

CALLS = [
    *each("{}({})", ARRAYS, ONE + SEVERAL),
    *each("cells({})", ONE[:7] + SEVERAL[:4]),
    *each("t = {}; t({}) = 7; r = t", [*SHAPES, "none", "cplx", "i8"], ONE[:8] + ["9"] + SEVERAL),
    *each("t = {}; t({}) = [7 8]; r = t", ["row", "mat", "cube"], ONE[4:6] + SEVERAL),
    *each("t = []; t({}) = {}; r = t", [":, 1", "2, :", ":, :, 2"], ["row", "col", "mat"]),
    *each("t = {}; t({}) = []; r = t", ["row", "col"], ["1", "[2 1]", "2:end", "[]", "9"]),
    *each("t = {}; t({}) = []; r = t", ["mat", "cube"], [":, 1", "1, :", "1, 1", ":, :, 1"]),
    *each("[{}, {}]", *[["one", "row", "mat", "cube", "none", "bool", "i8", "sgl"]] * 2),
    *each("[{}; {}]", *[["one", "col", "mat", "cube", "none", "bool", "u8", "sgl"]] * 2),
    *each("[{}, row]", EMPTIES[:2]),
    *each("{}:{}:{}", "0 2.5", "1 -0.5 0", "-1 0 4"),
    *each("{}({})", "rows columns", [*SHAPES, "none"]),
    *each("{}({}, {})", "postpad prepad", "row col mat", "0 2 6"),
]
DIFFERENCES = {
    **because(
        "MATLAB grows a vector along whichever dimension it lies in.",
        {"t = pipe; t(9) = 7; r = t": "t = pipe; t(1, 1, 9) = 7; r = t"},
    ),
    **because(
        "MATLAB deletes along a dimension of length 1 too.",
        {"t = mat; t(:, :, 1) = []; r = t": "zeros(2, 3, 0)"},
    ),
    **because(
        "In MATLAB the last subscript spans the remaining dimensions, in a deletion too.",
        {
            f"t = cube; t({at}) = []; r = t": f"t = cube(:, :); t({at}) = []; r = t"
            for at in (":, 1", "1, :")
        },
    ),
}
