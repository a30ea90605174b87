"""Making, measuring and rearranging arrays."""

from compat_tests.builtins.inputs import EMPTIES, EVERYTHING, LACKING, because, each

SETUP = "cells = {1, 'two', [3 4]; 5, {}, 'six'}; records = struct('a', {1, 2, 3});"
ANY = [*EVERYTHING, "cells", "records"]
MATRICES = [x for x in EVERYTHING if x not in ("cube", "pipe")]
SIZES = ["", "2", "2, 3", "[3 1 2]", "2, 1, 2, 1", "0, 3", "-1, 2", "int8(2), 3"]

CALLS = [
    *each("{}({})", "zeros ones Inf inf NaN nan true false", SIZES),
    *each("{}(2, 3, '{}')", "zeros ones eye", "double single int16 uint8 uint64"),
    *each("{}(2, 'single')", "Inf NaN"),
    *each("{}(1, 2, 'like', {})", "zeros ones", "i8 sgl one bool"),
    *each("eye({})", ["", "3", "2, 3", "[3 2]", "0, 2", "2, 2, 2"]),
    *each(
        "linspace({})", ["0, 1", "-1, 2, 7", "1, 5, 1", "1i, 2, 3", "0, 1, 3.7", "single(1), 2, 3"]
    ),
    *each("logspace({})", ["0, 2", "-1, 1, 5", "0, pi, 3", "1, 2, 1"]),
    *each(
        "{}({})", "size length numel ndims isempty isscalar isvector isrow iscolumn ismatrix", ANY
    ),
    *each("nnz({})", EVERYTHING),
    *each("size({}, {})", "mat cube none cells", ["1", "2", "3", "9", "[1 3]", "0"]),
    *each("{} = size({})", ["[a, b]", "[a, b, c]", "[a, b, c, d]"], "row cube none"),
    "[a, b] = size(cube, [3 2])",
    "size(cube, 2, 3)",
    *each("{}({})", "squeeze fliplr flipud flip rot90", ANY),
    "squeeze(cube(1, :, :))",
    *each("{}({}, {})", "flip flipdim rot90", "row mat cube i8 cells", "1 2 3"),
    "rot90(mat, -1)",
    *each(
        "reshape({}, {})",
        "mat i8 bool cells cube",
        ["3, 2", "[], 2", "1, [], 3", "[2 1 3]", "4, 4"],
    ),
    *each("reshape({})", ["none, 0, 3", "none, 2, []", "mat, 6", "mat, [], []", "mat, -2, -3"]),
    *each(
        "{}({}, {})",
        "permute ipermute",
        "row cube i8 cells chars",
        ["[2 1 3]", "[3 1 2]", "[2 4 1 3]", "[1 1 2]"],
    ),
    "permute(cube, [2 1])",
    *each("repmat({}, {})", ANY, ["2", "2, 3", "[1 2 2]", "0, 1"]),
    *each(
        "cat({}, {})",
        "1 2 3 4",
        [
            "mat, mat",
            "cube, cube",
            "cube, mat",
            "none, row",
            "i8, mat",
            "sgl, bool",
            "cells, cells",
        ],
    ),
    *each(
        "{}({})",
        "horzcat vertcat",
        ["", "row", "mat, gaps", "chars, chars", "row, col", "bool, bool"],
    ),
    *each("circshift({}, {})", ANY, ["1", "-4", "[1 2]", "1, 2"]),
    *each("circshift(cube, {})", ["1, 3", "[0 1 1]", "[1 1], 2", "0.5"]),
    *each("diag({})", MATRICES),
    *each("{}({}, {})", "diag tril triu", "row col mat sq cmat i8 bool sgl", "-1 0 1"),
    *each("{}({})", "tril triu", [*EMPTIES, "sq", "gaps", "cube"]),
    "diag(cube)",
    *each(
        "{}({})",
        "toeplitz hankel",
        ["one", "row", "col", "cplx", "u8", "sgl(1, :)", "wild", "col, row", "[1 2], [2 3 4]"],
    ),
    *each("kron({}, {})", "one row mat cmat none sgl bool", "col mat cplx"),
    *each(
        "[a, b] = {}({})",
        "meshgrid ndgrid",
        ["row", "row, 1:2", "col, cplx", "u8, 1:2", "one, row", "norow, row"],
    ),
    *each("[a, b, c] = {}({})", "meshgrid ndgrid", ["1:2", "1:2, 3:5, row", "1:2, 3:5, 1"]),
    "ndgrid(row)",
    *each(
        "sub2ind({})",
        [
            "[2 3], 2, 3",
            "[2 3], [1 2], [3 1]",
            "[2 3 2], [1; 2], [3; 1], [2; 2]",
            "[2 3 2], 2, 6",
            "[2 3], 3, 1",
            "[2 3], 0, 1",
            "[2 3], 1.5, 1",
            "[2 3], [1 2], [1 2 3]",
        ],
    ),
    *each("{} = ind2sub([2 3 2], {})", ["a", "[a, b]", "[a, b, c]"], ["7", "[1 12; 5 8]", "0"]),
    "true(2, 'like', bool)",
    "NaN(2, 'like', sgl)",
    "linspace(0, 1, 0)",
]
DIFFERENCES = {
    **because(
        LACKING,
        {
            "eye(2, 'like', i8)": "eye(2, 'int8')",
        },
    ),
    **because(
        "In Octave this belongs to the image package.",
        {
            "padarray(mat, [1 2])": "[zeros(1, 7); zeros(2), mat, zeros(2); zeros(1, 7)]",
            "padarray(u8, [0 1], 300, 'pre')": "[uint8(255), u8]",
            "padarray(row, [0 2], 'circular', 'post')": "row([1:5 1 2])",
            "padarray(row, [0 2], 'replicate')": "row([1 1 1:5 5 5])",
            "padarray(row, [0 2], 'symmetric')": "row([2 1 1:5 5 4])",
            "padarray(bool, [0 0 1], 'post')": "cat(3, bool, false(2, 3))",
        },
    ),
}
