"""Classes of values, cells, structs and handles."""

from compat_tests.builtins.inputs import EVERYTHING, each
from compat_tests.builtins.sweeping import REFUSED

SETUP = """
box = {1, 'ab'; i8, {2}}; rec = struct('a', 1, 'b', 'x'); recs = struct('a', {1, 2; 3, 4}, 'b', 0);
norecs = struct('a', {}, 'b', {}); fun = @sin; big = int64(Inf);
"""
ALL = [*EVERYTHING, "box", "rec", "recs", "norecs", "fun"]
KINDS = ["one", "cplx", "sgl", "bool", "chars", "i8", "box", "rec", "norecs", "fun"]
CALLS = [
    *each("{}({})", "class isnumeric isfloat ischar islogical iscell isstruct isreal", KINDS),
    *each("isa({}, '{}')", KINDS, "numeric float integer double int8 cell"),
    *each("double({})", ALL),
    *each("logical({})", ["row", "cube", "none", "gaps", "i8", "sgl", "bool", "box"]),
    *each("num2cell({})", ALL[:-2]),
    *each("cell2mat(num2cell({}))", ["mat", "cube", "pipe", "cmat", "i8", "bool", "chars", "recs"]),
    *each("cell2mat({})", ["{}", "{mat, [1; 2]; row(1:3), 0}", "{1, 'a'}", "mat", "{i8, 1}"]),
    *each("cell({})", ["", "2", "2, 3", "[1 2 2]", "0, 3", "-1"]),
    *each("isequal({0}, {0})", ALL),
    *each("isequal({}, {})", KINDS, KINDS),
    *each("isequal({})", ["i8, double(i8)", "'a', 97", "row, row'", "@sin, @sin", "@sin, @cos"]),
    *each("isequal({})", ["1, 1, 2", "rec, struct('b', 'x', 'a', 1)", "big, big - 1", "{1}, 1"]),
    *each("isequal({})", ["norecs, struct('c', {})", "recs, recs'", "cube, cube(:, :)"]),
    *each("[tf, at] = ismember({}, [0 -1.5 3 NaN 7])", ["row", "cube", "gaps", "i8", "none"]),
    *each("ismember({})", ["cube, row", "chars, 'lo'", "cplx, [3 -2i]", "big, big - 1"]),
    *each("[tf, at] = ismember({}, {{'b', 'a'}})", ["'a'", "{'b'; 'c'}"]),
    "[tf, at] = ismember([1 2; 3 4], [0 0; 3 4], 'rows')",
    *each("struct({})", ["", "[]", "'a', {}", "'a', {{1}}", "'a', box, 'b', {i8}", "'a'", "rec"]),
    "struct('a', {1, 2}, 'b', {1; 2})",
    "struct('a', num2cell(cube))",
    *each("fieldnames({})", ["rec", "recs", "norecs", "one"]),
    *each("isfield({}, {})", ["rec", "recs", "norecs", "one"], ["'a'", "{'b', 'c'}", "1"]),
    *each("rmfield({}, {})", ["rec", "recs"], ["'a'", "'c'"]),
    "fieldnames(rmfield(norecs, {'a'}))",
    *each("[a, b] = deal({})", ["i8", "1, u8", "1, 2, 3"]),
    *each("arrayfun(@(x) x, {})", [*EVERYTHING]),
    *each("arrayfun(@(x) x, {}, 'UniformOutput', false)", ["cube", "i8", "box", "recs", "none"]),
    *each(
        "arrayfun({})",
        ["@(x, y) x + y, mat, i8", "@(s) s.a, recs", "@(x) [x x], row", "@plus, 1, row"],
    ),
    *each("cellfun({}, box)", ["@numel", "'isempty'", "@(x) x", "@(x) int8(1)", "@(x) {x}"]),
    "cellfun(@(x) x, row)",
    "[a, b] = cellfun(@max, {row, col}, 'UniformOutput', false)",
    "cellfun(@(x) x(2), {row, 1}, 'ErrorHandler', @(e, x) 10 * e.index + x)",
    *each("feval({})", ["fun, row", "'abs', row", "@(x) x, u8", "1, 2"]),
    *each("func2str({})", ["fun", "1"]),
    *each("etime({}, [2023 12 31 23 59 58.5])", ["[2024 3 1 1 2 3]", "[2023 7 1 0 0 0]", "1"]),
]
_LOWEST = "MATLAB gives the first place, and Octave the last."
DIFFERENCES = {
    "[tf, at] = ismember(2, [2 2])": ("[tf, at] = ismember(2, 2)", _LOWEST),
    "[tf, at] = ismember('a', {'a', 'a'})": ("[tf, at] = ismember(2, 2)", _LOWEST),
    "isfield(one, {'b', 'c'})": ("[false false]", "MATLAB gives a result for each name."),
    "arrayfun(@plus, 1, row)": (REFUSED, "MATLAB does not expand a scalar here."),
}
