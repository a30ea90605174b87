"""Variables that every table may use, and a way to try a call on many of them."""

from itertools import product

SETUP = """
one = 0.7; row = [3 -1.5 0 2.25 -1.5]; col = [0.5; -2; 4; 1]; mat = [4 -2 0.5; 1 3 -6];
sq = [4 1 -2; 0.5 3 1; 2 -1 5]; cube = reshape([5 -3 8 1 0 7 -2 4 9 6 -8 2] / 4, 2, 3, 2);
pipe = reshape([2 -1 3], 1, 1, 3);
none = []; norow = zeros(1, 0); nocol = zeros(0, 1); norows = zeros(0, 3);
cplx = [1+2i, -0.5-1i, 3, -2i]; cmat = [1+1i, 2; -3i, 0.5-2i; -1, 4+1i];
gaps = [2 NaN -1; NaN NaN 5]; wild = [Inf -Inf NaN 0 1];
bool = [true false true; false false true]; chars = 'hello';
i8 = int8([100 -128 7; 127 -3 0]); u8 = uint8([200 3 0 255]); sgl = single([1.5 -2.25 3; 0.1 8 -1]);
"""
SHAPES = ["one", "row", "col", "mat", "cube", "pipe"]
EMPTIES = ["none", "norow", "nocol", "norows"]
DOUBLES = [*SHAPES, *EMPTIES, "cplx", "cmat", "gaps", "wild"]
FLOATS = [*DOUBLES, "sgl"]
EVERYTHING = [*FLOATS, "bool", "chars", "i8", "u8"]


def each(form, *choices):
    """each("{}({}, 2)", "sum prod", SHAPES): the form with every combination of the choices."""
    lists = [x.split() if isinstance(x, str) else x for x in choices]
    return [form.format(*combination) for combination in product(*lists)]


def because(reason, pairs):
    """Differences that have one reason, from a dict or pairs of a call and its stand-in."""
    return {call: (instead, reason) for call, instead in dict(pairs).items()}


LACKING = "Octave 7 lacks this form of MATLAB's."
