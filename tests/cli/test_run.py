"""sptool run"""

import io
import subprocess
import sys
from pathlib import Path

import matplotlib.image
import pytest
from scipy.io import loadmat

from sptool.cli import main

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(text, *flags):
    Path("lab.m").write_text(text, "utf-8")
    return main(["run", "lab.m", *flags])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.m")), ids=lambda path: path.stem)
def test_each_example_draws_a_figure(path):
    assert main(["run", str(path), "--figures", "out/put"]) == 0
    assert matplotlib.image.imread(f"out/put/{path.stem}-1.png").std() > 0.05


def test_the_python_example_gives_the_scripts_filter():
    import runpy

    from sptool import mfile

    python = runpy.run_path(str(EXAMPLES / "digital_bandpass.py"))
    assert (python["den"] == mfile.run(EXAMPLES / "digital_bandpass.m")["den"]).all()


def test_without_a_display_figures_are_saved_and_overwrite_nothing(capsys):
    Path("lab-1.png").write_text("mine")
    assert run("plot(1:3)") == 0
    assert Path("lab-1.png").read_text() == "mine" and Path("lab-1-2.png").exists()
    assert "lab-1-2.png" in capsys.readouterr().err


def test_a_failing_script_keeps_its_figures_and_the_old_variables(capsys):
    Path("out.mat").write_text("old")
    assert run("plot(1:3)\nx = y;", "--save", "out.mat") == 1
    saved, error, *_ = capsys.readouterr().err.splitlines()
    assert saved.startswith("Saved figure 1") and error.startswith("lab.m:2:5: Unrecognized")
    assert Path("out.mat").read_text() == "old"


def test_variables_are_saved_with_their_shapes():
    assert run("[z, p] = butter(3, 0.2); name = 'low'; s.p = z';", "--save", "out.mat") == 0
    stored = loadmat("out.mat")
    assert stored["z"].shape == (1, 4) and stored["s"]["p"][0, 0].shape == (4, 1)
    assert stored["name"] == ["low"]


def test_a_warning_names_its_line_once(capsys):
    assert run("\nfor k = 1:3, fir1(3, 0.5, 'high'); end") == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("lab.m:2: Warning: fir1: ")


def test_input_reads_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO("[1 2] * 2\nhigh\n"))
    assert (
        run("x = input('x? '); t = input('t? ', 's'); fprintf('%d %d %s', x, t); input('');") == 1
    )
    printed = capsys.readouterr()
    assert printed.out == "x? t? 2 4 high" and "no input left" in printed.err


@pytest.mark.parametrize(
    "words",
    [["nonesuch.m"], ["."], ["lab.m", "--figures", "lab.m"], ["lab.m", "--save", "lab.m"]]
    + [["lab.m", "--save", "no/out.mat"], ["lab.m", "--encoding", "nonesuch"], []],
    ids=" ".join,
)
def test_bad_usage_gives_status_2(words, capsys):
    Path("lab.m").write_text("disp(1)")
    try:
        status = main(["run", *words])
    except SystemExit as leaving:
        status = leaving.code
    printed = capsys.readouterr()
    assert status == 2 and printed.err and not printed.out


def test_a_script_from_standard_input_loads_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "sptool", "run", "-"],
        input="[b, a] = butter(1, 0.5); disp(b)",
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (0, "    0.5000    0.5000\n")
    assert "numpy" in done.stderr and "scipy" not in done.stderr and "matplotlib" not in done.stderr
