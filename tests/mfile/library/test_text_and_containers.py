"""What Octave cannot vouch for: strings, and forms that only MATLAB has."""

import random
import time
import warnings

import pytest

from sptool.mfile import ScriptError, evaluate
from sptool.mfile._library import Library
from sptool.mfile._library.registry import BUILTINS
from sptool.mfile._python import new_session
from sptool.mfile._runtime.values import as_array, normal
from sptool.mfile._syntax.source import Source

SAME = {
    "sprintf('%2$s %1$s.', 'a', 'bc')": "'bc a.'",
    "sprintf('%1$*2$.*3$f', pi, 6, 2)": "'  3.14'",
    "sprintf('%s %s', [72 105], 'x')": "'Hi x'",
    "sprintf('%d %s', 'ab')": "'97 b'",
    "sprintf('%bx %tx', 1, 1)": "'3ff0000000000000 3f800000'",
    """sprintf("%s-%d", "ab", 1)""": '"ab-1"',
    "string(int64(Inf))": '"9223372036854775807"',
    "mat2str(uint64(Inf))": "'18446744073709551615'",
    "string({'a', 1.5; true, 'b'})": '["a" "1.5"; "true" "b"]',
    "string([true false])": '["true" "false"]',
    'upper(["a" "ß"])': '["A" "ß"]',
    """strcat("a ", 'b ', ["c" "d"])""": '["a b c" "a b d"]',
    """strcmp(["a" "b"], 'b')""": "[false true]",
    """strrep('aba', "a", 'c')""": '"cbc"',
    'strjoin(["a" "b"], "+")': '"a+b"',
    'cellstr(["a " "b"])': "{'a ', 'b'}",
    'double(["1.5" "2"])': "[1.5 2]",
    'ismember(["a" "c"], ["b" "a"])': "[true false]",
    "contains({'Low', 'high'}, {'lo', 'z'}, 'IgnoreCase', true)": "[true false]",
    "[contains('Low', 'lo'), contains('Low', 'ow')]": "[false true]",
    """[isstring("a"), isstring('a'), isstr('a'), isstr("a")]""": "[true false true false]",
    "isequal(int64(2^53) + 1, 2^53)": "false",
    "[char(@sin), func2str(@(x) x + 1)]": "'sin@(x)x+1'",
}


@pytest.mark.parametrize("code", SAME)
def test_value_and_class(code):
    found = evaluate(f"a = {code}; b = {SAME[code]}; same = isequal(a, b) && isa(a, class(b));")
    assert found["same"] is True, found["a"]


def test_the_clocks():
    before = time.process_time()
    found = evaluate("used = cputime; now = clock;")
    assert before <= found["used"] <= time.process_time()
    assert abs(time.mktime((*map(int, found["now"]), 0, 0, -1)) - time.time()) < 3700


ODD = """odd = {[], '', 'a', 'a.wav', 'd.mat', 't.csv', 'w', '%d %s', '%*d', '%2$s', ...
    ['ab'; 'cd'], "s", char(55296), [1i NaN], ...
    ["a" "b"], {}, {1, 'a'}, {'a'; 'b'}, {{1}}, struct('a', 1), struct('a', {}), ...
    struct('a', {1, 2}), @abs, NaN, Inf, -1, 0, 1, 2, 0.5, 1e300, 2i, true, int8([1 -2]), ...
    uint64(Inf), single(1), ones(2, 2, 2), zeros(0, 3), zeros(2, 0, 2), [1 2; 3 4], 1:6, ...
    char(reshape(97:100, 1, 2, 2)), cell(1, 1, 2), char(zeros(2, 0)), char(0)};
"""
MODULES = ("text.", "files.", "records.", "containers", "kinds", "applying", "clocks")
NAMES = [x for x, f in BUILTINS.items() if any(m in f.body.__module__ for m in MODULES)]


def test_odd_arguments_give_a_value_or_a_message(tmp_path, capsys):
    session, chance = new_session(tmp_path), random.Random(1)
    files = "audiowrite('a.wav', [0 0 0], 8000); x = 1; save d x; csvwrite('t.csv', eye(2));"
    session.execute(Source.of(files + ODD, "<odd>"))
    odd = list(session.variables.pop("odd").flat)
    calls = [[], *([x] for x in odd), *(chance.choices(odd, k=k) for k in [2, 2, 3, 4] * 40)]
    functions = Library()
    assert len(NAMES) > 70
    with session.running(), warnings.catch_warnings(action="ignore"):
        for name in NAMES:
            for arguments in calls:
                try:
                    results = functions[name](session.variables, list(arguments), 0)
                except ScriptError:
                    continue
                for result in results:
                    if as_array(result).dtype.kind == "O":
                        assert all(type(normal(x)) is type(x) for x in as_array(result).flat)
    session.close()
