"""The scripts in scripts/ check themselves; compat_tests also compares them with Octave."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate, run
from sptool.mfile._syntax import tree
from sptool.mfile._syntax.parser import parse
from sptool.mfile._syntax.source import Source

SCRIPTS = sorted(Path(__file__).with_name("scripts").glob("*.m"))


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.stem)
def test_script(path):
    assert run(path)


def test_a_false_assertion_fails():
    with pytest.raises(ScriptError, match="Assertion failed"):
        evaluate("assert([1 0])")


def test_the_tree_keeps_positions():
    (_, statement) = parse(Source.of("a = 1;\r\n  y = -x ^ 2", "")).body
    assert isinstance(statement.value, tree.Unary) and statement.value.operand.operator == "^"
    places = [statement.at, statement.value.at, statement.value.operand.at]
    assert [(at.line, at.column) for at in places] == [(2, 3), (2, 7), (2, 10)]


def test_command_syntax(capsys):
    found = evaluate("disp -1\ndisp 'a b', x = 3; x -1; y = ans; disp hello % comment")
    assert capsys.readouterr().out == "-1\na b\nhello\n" and found["y"] == 2


def test_strings_are_single_values():
    found = evaluate('s = "N = " + 4; n = numel(s); both = ["a" "b""c"]; same = s == \'N = 4\';')
    assert found == {"s": "N = 4", "n": 1, "both": ["a", 'b"c'], "same": True}


def test_files_call_each_other(tmp_path):
    (tmp_path / "lib").mkdir()
    files = {
        "main.m": "addpath lib\nsetup\ny = twice(x); z = butter(1); global g; g = 1; bump; w = g;",
        "setup.m": "x = 4;",
        "butter.m": "function y = butter(x)\ny = -x;",
        "bump.m": "function bump\nglobal g\ng = g + 1;",
        "lib/twice.m": "function y = twice(x)\ny = inner(x);\nfunction y = inner(x)\ny = 2 * x;",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert run(tmp_path / "main.m") == {"x": 4, "y": 8, "z": -1, "g": 2, "w": 2}


def test_warnings_can_be_turned_off():
    with pytest.warns(SptoolWarning) as caught:
        evaluate(
            "warning off; warning('a'); fir1(3, 0.5, 'high'); warning on; warning('b %d', 2);"
            "warning('off', 'lab:c'); warning('lab:c', 'c'); warning('lab:d', 'd');"
        )
    assert [str(each.message) for each in caught] == ["b 2", "d"]


def test_an_exception_can_be_made_and_thrown():
    with pytest.raises(ScriptError, match="order 3") as caught:
        evaluate("throw(MException('lab:order', 'order %d', 3))")
    assert caught.value.identifier == "lab:order"


EXPRESSIONS = [
    *(f"a {sign} b" for sign in "+ - * / ^ == ~= < >=".split()),
    *(f"{name}(a)" for name in "sqrt log log10 exp abs floor ceil sin tan real imag conj".split()),
    *("mod(a, b)", "rem(a, b)", "-a", "x(a)", "x(end) * a", "a < b && b < 3", "1 / (a * b)"),
]
NUMBERS = [0.0, -0.0, 2.0, -3.0, 0.5, -0.1, 1e308, math.inf, math.nan, 1j, 1 - 2j]


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_the_short_way_in_loops_changes_nothing(expression):
    def outcome(code, **variables):
        try:
            return evaluate(code, {**variables, "x": [5, 6j]})["y"]
        except ScriptError as error:
            return error.message

    for a, b in itertools.product(NUMBERS, NUMBERS if "b" in expression[1:] else [0]):
        plain = outcome(f"y = {expression};", a=a, b=b)
        looped = outcome(f"for k = 1, y = {expression}; end", a=a, b=b)
        assert type(plain) is type(looped), (a, b, plain, looped)
        if isinstance(plain, float | complex):
            with np.errstate(invalid="ignore"):  # older NumPy scales a complex Inf to compare it
                np.testing.assert_allclose(looped, plain, rtol=1e-13, err_msg=f"{a}, {b}")
        else:
            assert plain == looped, (a, b)


@pytest.mark.parametrize("step", ["x(n) = n", "x(end+1) = n", "x(n, :) = [n n]", "x{n} = n"])
def test_growth_in_a_loop_copies_a_linear_amount(step, monkeypatch):
    from sptool.mfile._runtime import changing

    copied, grown, own = [], changing.grown, changing.is_unshared

    def counting(array, rows, columns):
        result = grown(array, rows, columns)
        copied.append(0 if np.may_share_memory(array, result) else array.size)
        return result

    monkeypatch.setattr(changing, "grown", counting)
    monkeypatch.setattr(changing, "is_unshared", lambda *a: own(*a) or copied.append(2000))
    assert evaluate(f"x = []; for n = 1:2000, {step}; end, n = length(x);")["n"] == 2000
    assert 0 < sum(copied) < 20 * 2000
