"""Scripts from Python and from IPython."""

import numpy as np
import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import sptool
from sptool.mfile import ScriptError, evaluate, run


def test_variables_come_back_in_the_toolboxs_conventions():
    found = evaluate("[z, p, k] = butter(2, 0.3); A = eye(2); c = {1, 'a'}; s.n = 2; e = [];")
    z, p, k = sptool.butter(2, 0.3)
    assert np.array_equal(found["p"], p) and found["z"].shape == (2,) and found["k"] == k
    assert found["A"].shape == (2, 2) and found["e"].shape == (0,)
    assert found["c"] == [1, "a"] and found["s"] == {"n": 2}


def test_initial_variables_are_taken_and_not_changed():
    x = np.arange(3)
    given = {"x": x, "c": ["a", 1], "s": {"fs": 8}, "on": True}
    found = evaluate("x(1) = 0.5; n = [size(x), numel(c), s.fs, islogical(on)];", given)
    assert found["n"].tolist() == [1, 3, 2, 8, 1]
    assert found["x"].tolist() == [0.5, 1, 2] and x.tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: evaluate(3), "text must be a str"),
        (lambda: evaluate("", {"a b": 1}), "cannot be the name"),
        (lambda: evaluate("", {"a": object()}), "'a' cannot be passed"),
        (lambda: evaluate("", [1]), "must be a dict"),
        (lambda: evaluate("exit(3)"), "status 3"),
        (lambda: run(None), "path must be"),
        (lambda: run("nonesuch.m"), "nonesuch.m"),
    ],
)
def test_bad_calls_are_refused(call, message):
    with pytest.raises(ScriptError, match=message):
        call()


def test_cells_share_variables_and_functions(capsys, tmp_path):
    config = Config({"HistoryManager": {"enabled": False}})
    shell = InteractiveShell(config=config, ipython_dir=str(tmp_path))
    shell.run_line_magic("load_ext", "sptool")
    shell.user_ns["n"] = 3
    shell.run_cell_magic("mfile", "-i n", "x = 1:n;\nfunction y = twice(x)\ny = 2 * x;\nend")
    with pytest.raises(UsageError, match="nonesuch"):
        shell.run_cell_magic("mfile", "", "x(1) = 5; nonesuch")
    shell.run_cell_magic("mfile", "-o y", "y = twice(x); disp(y)")
    assert shell.user_ns["y"].tolist() == [10, 4, 6]
    shell.run_cell_magic("mfile", "-i n -o y", "n = 9; y = y + 0;")
    assert shell.user_ns["n"] == 3
    assert capsys.readouterr().out == "    10     4     6\n"
