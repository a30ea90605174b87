"""Text, and numbers as text."""

from compat_tests.builtins.inputs import EMPTIES, each

SETUP = """
block = [' aB '; '  c ']; words = {'One', ' two '; '', 'aaa'}; pages = block(:, :, [1 1]);
big = int64(Inf); huge = uint64(Inf);
"""
TEXTS = ["chars", "''", "block", "words", "' a b '"]
CALLS = [
    *each("{}({})", "upper lower strtrim cellstr char", TEXTS),
    *each("{}({})", "upper lower", ["pages", "row", "i8"]),
    *each("{}({}, {})", "strcmp strcmpi", [*TEXTS, "row"], ["'HELLO'", "chars", "'aaa'", "1"]),
    *each("{}({})", "strcmp strcmpi", ["block, block", "block, upper(block)", "pages, pages"]),
    *each("strcmp({})", ["words, words'", "words, {'aaa'}", "{'a'; 'c'}, ['a'; 'b']", "{}, 'a'"]),
    *each("{}({})", "num2str int2str", ["one", "i8", "u8", "bool", "wild", "none", "[1 -20 3]"]),
    *each("num2str({})", ["pi, 8", "pi * 1e3", "-1e-5", "1 - 2i", "chars", "block", "single(pi)"]),
    *each("num2str({})", ["mat, '%6.2f'", "col", "big", "123456789012", "0.5 + pi * i", "NaN"]),
    *each("int2str({})", ["2.5", "-2.5", "col"]),
    *each("mat2str({})", ["one", "mat", "cmat", "gaps", "bool", "i8", "wild", "cube", *EMPTIES]),
    *each("mat2str({})", ["pi, 4", "i8, 'class'", "sgl, 3, 'class'", "true", "words"]),
    *each("sprintf('{}', {})", ["%g,", "%6.2f|%e;", "%-8.3g."], "row mat cube wild bool i8 sgl"),
    *each("sprintf('{}', {})", ["%d", "%+5d", "%04d", "%x", "%o", "%c"], ["65", "u8(2)", "true"]),
    *each("sprintf('%s|', {})", ["chars", "block", "none", "65", "'a', 'bc'", "words"]),
    *each("sprintf({})", ["'%d', big", "'%d', -big - 1", "'%u', huge", "'%x', huge", "'%d%%', 5"]),
    *each("sprintf({})", ["'%*.*f', 8, 2, pi", "'%*d|', -4, 1", "'%.2s', chars", "'a%db'"]),
    *each(
        "str2double({})",
        ["'1e3'", "' -2.5 '", "'1,200.5'", "'1d2'", "'Inf'", "'-inf'", "'.5'", "'5.'", "'i'"]
        + ["'1 + 2i'", "'2j-1'", "'3*i'", "'1 2'", "'(3)'", "'1_0'", "'1e'", "''", "'1+2'", "'x'"]
        + ["{'1', 'x'; 2, '3i'}"],
    ),
    *each("{}({})", "char strvcat", ["'a', 'bcd'", "'a', '', block", "[72 105], 'x'", "u8 / 4"]),
    *each("strcat({})", ["'a ', 'b'", "words, 'x'", "{'a '}, {'b', 'c'}", "['a'; 'b'], 'cd'"]),
    *each("strrep({})", ["'aaa', 'aa', 'b'", "chars, 'l', ''", "words, 'a', 'xy'", "1, 2, 3"]),
    *each("strrep({})", ["chars, '', 'x'", "'abababa', 'aba', '-'"]),
    *each("strfind({})", ["'aaaa', 'aa'", "chars, 'lo'", "{'ab', 'bab'}, 'b'", "'', 'a'"]),
    *each("strjoin({})", ["words(1, :)", r"{'a', 'b'}, '\n'", "{'a', 'b', 'c'}, {'1', '2'}"]),
    *each("dec2bin({})", ["0", "5", "5, 8", "[1 2; 9 4]", "u8", "-3", "-200", "huge", "2^53"]),
    *each("bin2dec({})", ["'101'", "['011'; '100']", "'1 0 1'", "{'1', '110'}"]),
    "blanks(3)",
    "newline",
]
_EACH = "MATLAB gives a result for each cell, whatever the other argument is."
DIFFERENCES = {
    "strcmp(words, 1)": ("false(2)", _EACH),
    "strcmpi(words, 1)": ("false(2)", _EACH),
    "num2str(big)": ("sprintf('%d', big)", "Octave loses digits of an int64."),
    "mat2str(cmat)": ("mat2str(cmat + 0)", "Octave writes the real part of -3i as -0."),
    **{
        f"mat2str({x})": (f"sprintf('zeros(%d,%d)', size({x}))", "MATLAB keeps an empty size.")
        for x in EMPTIES
    },
    "sprintf('%*d|', -4, 1)": ("sprintf('%-4d|', 1)", "As in C, a negative width aligns left."),
    "sprintf('a%db')": ("'ab'", "With no values at all, MATLAB leaves the fields empty."),
    "str2double('1d2')": ("100", "MATLAB reads d as an exponent, as in code."),
}
