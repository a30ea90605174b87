"""Patterns, pieces of text, other bases, and reading by a format."""

from compat_tests.builtins.inputs import because, each
from compat_tests.builtins.sweeping import REFUSED

SETUP = r"""
said = 'fs=8000 Hz, N=12'; words = {'One', ' two '; 'ab', 'aab'}; block = [' aB '; '  c '];
lines = sprintf('t,x,name\n1,2.5,ab\n2,,c d\n\n3,-1e2,e\n');
"""
_KINDS = ["'match'", "'tokens'", "'start'", "'end'", "'tokenExtents'", "'match', 'once'"]
CALLS = [
    *each("regexp(said, {}, {})", [r"'(\w+)=(\d+)'", r"'\d+'", r"'(?<=N=)\d'"], _KINDS),
    *each("regexp(said, {})", [r"',\s*', 'split'", r"'(\d+) (H)', 'tokens', 'once'", r"'\<\w'"]),
    *each("regexp({})", [r"said, '(?<k>\w+)=(?<v>\d+) ', 'names'", "words, 'b|e|o'"]),
    r"[a, b, c] = regexp(said, '\d+', 'match', 'end')",
    *each("regexpi(said, {})", ["'HZ'", "'[n&|]', 'match'"]),
    *each("regexprep(said, {})", [r"'(\w+)=(\d+)', '$2:$1'", r"'\d', '#', 'once'", r"' ', '\n'"]),
    *each("regexprep({})", ["words, 'a', 'X'", "said, {'fs', 'Hz'}, {'a', 'b'}", "1, 'a', 'b'"]),
    *each("regexprep(said, {})", ["'hz', '', 'ignorecase'", r"'=', '\$\\'", "'x*', '-'"]),
    *each("regexptranslate({})", ["'escape', 'a.b*(c)'", "'wildcard', '*.m?t'"]),
    *each("strsplit({})", ["said", "said, {'=', ', '}", "'a,,b', ','", r"lines(1:12), '\n'"]),
    r"strsplit(said, '[=,]\s*', 'DelimiterType', 'RegularExpression')",
    "numel(strsplit('a,,b', ',', 'CollapseDelimiters', false))",
    *each("[a, b] = strtok({})", ["said", "'  a b'", "said, '=,'", "{'a b', 'c d'}"]),
    *each("{}({}, {})", "startsWith endsWith", ["said", "words"], ["'a'", "{'fs', 'b'}"]),
    "startsWith(said, 'FS', 'IgnoreCase', true)",
    *each("erase({}, {})", ["said", "words"], ["'a'", "{'=', 'e'}"]),
    *each("{}({})", "deblank", ["block", "words", "'a  '"]),
    *each("strjust(block, {})", ["'left'", "'right'", "'center'"]),
    *each("{}({})", "strncmp strncmpi", ["said, 'FS=', 2", "words, 'aa', 1", "said, 'fs', 3"]),
    *each("strmatch({})", ["'a', words", "'ab', words, 'exact'", "' a', block"]),
    *each("findstr({})", ["said, '0'", "'00', said"]),
    *each("{}({})", "isspace isletter iscellstr isvarname iskeyword", "said block row 'if' 'a_1'"),
    *each("isstrprop(said, '{}')", "alpha digit upper lower alphanum wspace xdigit"),
    *each("validatestring({}, {{'low', 'lowpass', 'high', 'hilb'}})", "'HIG' 'l' 'h' 'x'"),
    *each("dec2hex({})", ["255", "[1 300]", "10, 4", "u8", "-3", "0"]),
    *each("dec2base({})", ["100, 3", "[5 35], 36, 2", "5, 1", "1.5, 3"]),
    *each("hex2dec({})", ["'fF'", "['0A'; '10']", "{'1', 'FFFF'}"]),
    "base2dec('1021', 3)",
    *each("num2hex({})", ["pi", "single([1 -2])"]),
    "hex2num(['400921fb54442d18'; 'bff0000000000000'])",
    *each("strtrim(rats({}))", ["0.75", "-1/3", "5", "22/7"]),
    "native2unicode(unicode2native('abc', 'UTF-16LE'), 'UTF-16LE')",
    *each("sscanf('1.5 -2 3e2 4 5', {})", ["'%f'", "'%d'", "'%f', 2", "'%g', [2 Inf]", "'%s'"]),
    *each("sscanf(said, {})", ["'fs=%d Hz, N=%d'", "'%[a-z]'", "'%*[^=]=%d'", "'%2c=%2d'", "'%d'"]),
    *each("sscanf({})", ["'ff 10', '%x'", "'010 0x1A 9', '%i'", "'1,2,3', '%f,'", "'a b', '%c'"]),
    "[a, n] = sscanf('1 2 x', '%d')",
    "[a, b] = strread('x 1 y 2', '%s %d'); b = double(b)",
]
DIFFERENCES = {
    **because(
        "In MATLAB, the whole match is the token of a pattern that has none.",
        {
            f"regexp(said, '{before}{rest}', {kind})": f"regexp(said, '{before}({rest})', {kind})"
            for before, rest in [("", r"\d+"), ("(?<=N=)", r"\d")]
            for kind in ("'tokens'", "'tokenExtents'")
        },
    ),
    r"regexp(said, '(\d+) (H)', 'tokens', 'once')": ("{'8000', 'H'}", "MATLAB's are a row."),
    "regexprep(1, 'a', 'b')": (REFUSED, "MATLAB takes no number for a text."),
    r"regexprep(said, '=', '\$\\')": (r"strrep(said, '=', '$\')", "Two backslashes are one."),
    "iskeyword(row)": ("false", "MATLAB answers for any value."),
    "sscanf(said, '%d')": ("[]", "MATLAB gives [] when nothing matches."),
}
