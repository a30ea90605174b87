"""Octave's dialect and old course code run, and --strict names them."""

import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.cli import main
from sptool.mfile import ScriptError, evaluate, run
from sptool.mfile._python import new_session
from sptool.mfile._syntax.source import Source

OCTAVE = {
    "y = 1; # a comment\n#{\ny = 2;\n#}": 1,
    "y = 0; for k = 1:3, if k != 2, y += k; endif, endfor": 4,
    "y = 8; y -= 2; y *= 1 + 2; y /= 9; y ^= 3;": 8,
    "y = [1 2]; y(2) += 5; y .*= 2; y(end)++;": [2, 15],
    "y = 1; y++; ++y; y++\ny--;": 3,
    "y = 0; do y++; until y >= 3": 3,
    "y = 0; k = 0; do\nk++; if k > 2, continue, end\ny += k;\nuntil k == 4": 3,
    "y = 0; while !y, y = 2 ** 3; endwhile": 8,
    "switch 2\ncase 2\ny = 1;\nendswitch\ntry, error('a'); catch, y++; end_try_catch": 2,
    "y = size(ones(2, 3))(2) + [5 6 7](end) + (1:4)(2) + {8, 9}{1};": 20,
    "y = max(1,\n 2 +\n 3);": 5,
    "1;\nfunction r = twice(x)\nr = 2 * x;\nendfunction\ny = twice(4);": 8,
    'pkg load signal # for butter\ny = double(["a\\n" "b"]);': [97, 10, 98],
    "y = [rows(ones(2, 3)), columns(ones(2, 3)), stdout, stderr];": [2, 3, 1, 2],
    "y = [postpad(1:2, 3), prepad(1:2, 3, 7), postpad(1:3, 1), prepad((1:3)', 2)'];": [
        *(1, 2, 0, 7, 1, 2, 1, 2, 3)
    ],
}
MATLAB = {
    "do = 2; until = 3; endif = 4; s.endfor = 1; y = do + until + endif + s.endfor;": 10,
    "a = 1; y = a++1;": 2,
    "a = 1; y = [a - -1, a--1];": [2, 2],
    "y = numel(\"a\\n\") + numel('# !');": 4,
    "a = 2; y = [(a) (3)];": [2, 3],
    "rows = 3; y = rows(1);": 3,
}


def strictly(code):
    session = new_session()
    session.is_strict = True
    session.execute(Source.of(code, "t.m"))


@pytest.mark.parametrize("code", OCTAVE)
def test_octaves_dialect(code):
    assert np.array_equal(evaluate(code)["y"], OCTAVE[code])
    with pytest.raises(ScriptError, match="MATLAB would refuse"):
        strictly(code)


@pytest.mark.parametrize("code", MATLAB)
def test_matlabs_own_keeps_its_meaning(code):
    assert np.array_equal(evaluate(code)["y"], MATLAB[code])
    strictly(code)


def test_octaves_printing(capsys):
    evaluate("printf('%d\\n', 3); puts('a%d'); fputs(stdout, 'b'); fflush(stdout); printf('1')")
    assert capsys.readouterr().out == "3\na%db1"
    with pytest.raises(ScriptError, match="Invalid call to f"):
        evaluate("f()\nfunction f()\nprint_usage()\nend")


def test_strict_names_every_place_and_runs_nothing(tmp_path, capsys):
    (tmp_path / "t.m").write_text("disp(1) # one\nx = Zeros(2); x += 1;\nbreak")
    assert main(["run", str(tmp_path / "t.m"), "--strict"]) == 1
    out, err = capsys.readouterr()
    assert not out and [line.partition("t.m:")[2] for line in err.splitlines()[1:]] == [
        "1:9: MATLAB's comments start with %, not #.",
        "2:5: MATLAB spells it zeros.",
        "2:17: MATLAB has no +=.",
        "3:1: MATLAB allows break only in a loop.",
    ]


@pytest.mark.parametrize(
    "code, warning",
    [
        ("y = Sum([1 2]);", "'Sum' is taken for 'sum'"),
        ("y = HELP_me(1);\nfunction y = help_me(x)\ny = x + 2;\nend", "taken for 'help_me'"),
        ("y = 3; if y, break, end, y = 4;", "only in a loop"),
        ("f = inline('b - a * sin(pi / 2)'); y = f(1, 4);", "obsolete"),
        ("f = inline('t - s', 't', 's'); y = f(4, 1);", "obsolete"),
    ],
)
def test_old_code_runs_with_a_warning(code, warning):
    with pytest.warns(SptoolWarning, match=warning):
        assert evaluate(code)["y"] == 3


@pytest.mark.parametrize("code", ["I", "SUM = 1; Sum"])
def test_a_missing_variable_is_not_taken_for_a_function(code):
    with pytest.raises(ScriptError, match="Unrecognized"):
        evaluate(code)


def test_a_path_of_another_machine_is_written_beside_the_script(tmp_path):
    (tmp_path / "out.mat").write_text("the user's")
    (tmp_path / "t.m").write_text(r"x = 5; save('D:\lab\out.mat'); clear; load('D:\lab\out.mat')")
    with pytest.warns(SptoolWarning, match="writing 'out-2.mat' beside"):
        assert run(tmp_path / "t.m") == {"x": 5}
    assert (tmp_path / "out.mat").read_text() == "the user's" and (tmp_path / "out-2.mat").exists()


def test_a_live_script_cuts_a_huge_array_short(capsys):
    new_session().execute(Source("x = (1:1e6)'\ny = (1:20)'", "t.mlx", is_live=True))
    words = capsys.readouterr().out.split()
    assert words[:13] == ["x", "=", *map(str, range(1, 11)), "The"]
    assert "1000000×1." in words and words[-1] == "20"
