"""The functions of text that Octave lacks, and the forms that take strings."""

import pytest

from sptool.mfile import ScriptError, evaluate

SAME = {
    "append('a ', {'b', 'c'})": "{'a b', 'a c'}",
    """append("a", 'b')""": '"ab"',
    'compose("%d:%.1f", [1; 2], [0.25; 3])': '["1:0.2"; "2:3.0"]',
    "compose('%d Hz', [1 2])": "{'1 Hz', '2 Hz'}",
    "convertCharsToStrings({'a', 'b'})": '["a" "b"]',
    'convertStringsToChars("ab")': "'ab'",
    "extractAfter('fs=8000', '=')": "'8000'",
    'extractBefore(["a.wav" "bc.wav"], ".")': '["a" "bc"]',
    "[extractBefore('abcd', 3), extractAfter('abcd', 3)]": "'abd'",
    "extractBetween('(a)(bc)', '(', ')')": "{'a'; 'bc'}",
    'extractBetween("abcd", 2, 3)': '"bc"',
    "[insertAfter('ab', 'a', '-'), insertBefore('ab', 1, '+')]": "'a-b+ab'",
    """[isStringScalar("a"), isStringScalar('a')]""": "[true false]",
    'join(["a" "b"; "c" "d"], "-")': '["a-b"; "c-d"]',
    "join({'a'; 'b'})": "{'a b'}",
    """matches(["low" "lower"], 'LOW', 'IgnoreCase', true)""": "[true false]",
    "pad({'a', 'bcd'})": "{'a  ', 'bcd'}",
    "pad('7', 3, 'left', '0')": "'007'",
    "replace('aaa b', {'aa', 'b'}, {'x', 'y'})": "'xa y'",
    "reverse('abc')": "'cba'",
    "count({'aaa', 'b'}, 'aa')": "[1 0]",
    "split('a,,b', ',')": "{'a'; ''; 'b'}",
    'split(["a b"; "c d"])': '["a" "b"; "c" "d"]',
    r"splitlines(sprintf('a\r\nb'))": "{'a'; 'b'}",
    "strings(1, 2)": '["" ""]',
    "[strip(' a '), strip('00b0', 'left', '0')]": "'ab0'",
    'strlength(["ab" ""])': "[2 0]",
    r'regexp("N=12", "\d+", "match", "once")': '"12"',
    r"regexp('ab', '((a)b)', 'tokens', 'once')": "{'ab'}",
}


@pytest.mark.parametrize("code", SAME)
def test_value_and_class(code):
    found = evaluate(f"a = {code}; b = {SAME[code]}; same = isequal(a, b) && isa(a, class(b));")
    assert found["same"] is True, found["a"]


@pytest.mark.parametrize(
    "code, message",
    [
        ("regexp('a', '(')", r"regexp: '\(' is not a pattern"),
        ("regexp('a', '(??@x)')", "Code inside a pattern"),
        ("sscanf('1', '%y')", "'%y' in the format"),
        ("split({'a b', 'c'})", "as many pieces; got 1 and 2"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)
