"""Cells and structs in other shapes, maps, dates, JSON and checks of arguments."""

from compat_tests.builtins.inputs import each

SETUP = """
s = struct('b', 1, 'a', [2 3]); many = struct('b', {1, 2, 3}, 'a', 'x');
grid = {1, 'a'; 2, 'b'; 3, []};
m = containers.Map({'lo', 'hi'}, [300 3400]);
n = containers.Map([3 1], {'c', [1 2]}, 'UniformValues', false);
moment = 738000.7543;
"""
_PARSER = (
    "p = inputParser; p.addRequired('x', @isnumeric); p.addOptional('n', 4, @(n) n > 0); "
    "addParameter(p, 'fs', 1); addParamValue(p, 'w', 'hann'); parse(p, {}); "
    "[a, b] = deal(orderfields(p.Results), sort(p.UsingDefaults))"
)
_ATTRIBUTES = [
    *each("'{}'", "scalar vector row column 2d square nonempty real finite integer positive even"),
    *["'>', -2", "'<=', 3", "'numel', 4", "'size', [NaN 3]", "'ncols', 3", "'nonzero', 'nonnan'"],
]
CALLS = [
    *each("mat2cell({})", ["mat, [1 1], [2 1]", "col, [3 1]", "chars, 1, [2 3]", "mat, 3"]),
    *each("mat2cell({})", ["cube, 2, [1 2], [1 1]", "i8, 2, [0 3]", "grid, [2 1]"]),
    *each("struct2cell({})", "s many mat"),
    *each("cell2struct({})", ["grid, {'n', 't'}, 2", "grid, {'a'; 'b'; 'c'}", "grid, {'a'}, 2"]),
    *each("structfun({})", ["@numel, s", "@(x) 2 * x, s, 'UniformOutput', false", "@abs, s"]),
    *each("getfield({})", ["s, 'a'", "s, 'a', {2}", "many, {2}, 'b'", "s, 'c'"]),
    *each("setfield({})", ["s, 'c', 5", "s, 'a', {3}, 7", "many, {2}, 'b', 0", "s, 'd', 'e', 1"]),
    "t = setfield(s, 'b', 9); a = s",
    *each("[a, b] = orderfields({})", ["s", "many", "s, [2 1]", "s, {'a', 'b'}", "s, {'a'}"]),
    "numfields(many)",
    *each("isequaln({})", ["gaps, gaps", "{NaN}, {single(NaN)}", "gaps, mat", "chars, chars"]),
    *each("{}({})", "keys values length", "m n"),
    *each("{}", ["m('lo')", "n(1)", "m('x')", "m(1)", "m.keys()", "double(n.Count)", "m.KeyType"]),
    *each("{}", ["values(m, {'lo'})", "isKey(m, {'lo', 'x', 1})", "n.isKey(3)", "class(m)"]),
    "k = containers.Map; j = k; j('a') = mat; j('b') = 'x'; remove(k, 'b'); a = values(k)",
    "k = containers.Map('KeyType', 'int32', 'ValueType', 'any'); k(7) = 1; a = keys(k)",
    "k = [m; containers.Map('lo', 1)]; a = values(k)",
    "containers.Map({'a', 'b'}, {1, 2, 3})",
    *each(
        "datenum({})", ["2024, 2, 29", "2023, 14, [1 32]", "1999, 1, 1, 6, 30, 1.5", "[2024 3 1]"]
    ),
    *each("datenum({})", ["'2024-03-01'", "'01-Mar-2024 06:00:00'", "'1.3.2024', 'dd.mm.yyyy'"]),
    *each("datestr({})", ["moment", "738000", "0.6", "[2024 3 1 6 7 8]", "[moment; moment + 1]"]),
    *each("datestr(moment, {})", [str(x) for x in range(32) if x not in (17, 18, 27)]),
    *each("datestr({})", ["3725.5 / 86400, 'HH:MM:SS.FFF'", "moment, 'dddd, mmmm dd yyyy'"]),
    *each("datevec({})", ["738000.75", "[1.5 730000]", "'2024-03-01 06:07:08'"]),
    "[y, mo, d] = datevec([738000 738040])",
    *each("[a, b] = weekday({})", ["moment", "[1; 738000], 'long'"]),
    "eomday([1900 2000 2024], 2)",
    *each("jsondecode('{}')", ['{"a":[1,2,null],"b c":"x","d":[[1,2],[3,4]]}', "[true,false]"]),
    *each("jsondecode('{}')", ['[{"a":1},{"a":[]}]', '[1,"a",[2,3]]', '["a","b"]']),
    *each("jsonencode({})", "s many grid mat gaps bool chars col"),
    *each(_PARSER, ["1", "1, 2, 'fs', 8", "1, 'w', 'x'", "'a'", "1, -1", "1, 2, 'q', 1"]),
    *each("validateattributes({}, {{'numeric'}}, {{{}}}); a = 1", "mat col 2", _ATTRIBUTES),
    "validateattributes(1, {'char'}, {}); a = 1",
]
DIFFERENCES = {}
