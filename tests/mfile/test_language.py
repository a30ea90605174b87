"""The scripts in scripts/ check themselves; compat_tests also compares them with Octave."""

from pathlib import Path

import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate, run

SCRIPTS = sorted(Path(__file__).with_name("scripts").glob("*.m"))


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.stem)
def test_script(path):
    assert run(path)


def test_a_false_assertion_fails():
    with pytest.raises(ScriptError, match="Assertion failed"):
        evaluate("assert([1 0])")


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


def test_clear_all_forgets_persistent_variables():
    count = "function y = count()\npersistent n\nif isempty(n), n = 0; end\nn = n + 1; y = n;\nend"
    found = evaluate(f"count(); clear; assert(count() == 2); clear all; a = count();\n{count}")
    assert found == {"a": 1}


def test_a_very_deep_cell_is_freed_without_recursion():
    assert evaluate("c = {}; for k = 1:30000, c = {c, k}; end, clear c")["k"] == 30000
    assert evaluate("c = {}; for k = 1:30000, d{1} = c; c = d; end, clear c d")["k"] == 30000


def test_assigning_to_a_part_keeps_the_arrays_class():
    found = evaluate("x = [0.5 0]; x(2) = uint8(3); y = single([1 2]); y(1) = 1 / 3; y(2) = 1i;")
    assert found["x"].tolist() == [0.5, 3] and found["y"].dtype == "complex64"


def test_ranges_in_nested_indices_are_compiled_once():
    assert evaluate("x = [1 1]; y = " + "x(1:" * 40 + "1" + ")" * 40 + ";")["y"] == 1
