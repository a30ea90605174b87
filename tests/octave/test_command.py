"""sptool check as a process: its output, its status, and what it leaves behind."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# Only Octave knows OCTAVE_VERSION, so only Octave stays in the loop, after it has noted its id.
ENDLESS_IN_OCTAVE = """a = 1 + 1;
if exist('OCTAVE_VERSION')
  id = getpid(); save('-ascii', '-double', getenv('PID_FILE'), 'id');
  while true, end
end
"""


def start(folder, text, *flags, name="lab.m", **environment):
    (folder / name).write_text(text)
    return subprocess.Popen(
        [sys.executable, "-m", "sptool", "check", name, *flags],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def test_json_for_a_path_with_spaces_and_quotes(octave, tmp_path):
    folder, scratch = tmp_path / "Ann's lab (1)", tmp_path / "it's temporary"
    folder.mkdir(), scratch.mkdir()
    (folder / "octave-workspace").write_text("the user's own")
    name = "it's'); x=1; %.m"
    run = start(
        folder, "[b, a] = butter(2, 0.3); freqz(b, a)", "--json", name=name, TMPDIR=str(scratch)
    )
    output, errors = run.communicate()
    assert (run.returncode, errors) == (0, "")
    assert [(x["name"], x["verdict"]) for x in json.loads(output)["variables"]] == [
        ("b", "agrees"),
        ("a", "agrees"),
    ]
    assert {x.name for x in folder.iterdir()} == {name, "octave-workspace"}
    assert (folder / "octave-workspace").read_text() == "the user's own"
    assert not list(scratch.iterdir())


def test_status_1_for_a_difference_unless_it_is_tolerated(octave, tmp_path):
    script = "[n, Wn] = buttord(0.2, 0.3, 1, 40);"
    strict = start(tmp_path, script, "--plain")
    rows = {row[0]: row[2:] for row in map(str.split, strict.communicate()[0].splitlines()) if row}
    assert rows["n"] == ["0", "agrees"] and strict.returncode == 1
    assert 1e-3 < float(rows["Wn"][0]) < 0.1 and rows["Wn"][1] == "differs"
    lenient = start(tmp_path, script, "--plain", "--tolerance", "0.1")
    assert "agrees: 2" in lenient.communicate()[0] and lenient.returncode == 0


def test_status_2_names_the_command_that_installs_octave(tmp_path):
    run = start(tmp_path, "a = 1;", PATH=str(tmp_path), OCTAVE_EXECUTABLE="")
    assert "Install it with: " in run.communicate()[1] and run.returncode == 2


@pytest.mark.skipif(os.name != "posix", reason="uses a symbolic link")
@pytest.mark.parametrize("variable", ["OCTAVE_EXECUTABLE", "PATH"])
def test_octave_starts_from_a_path_with_a_space(octave, tmp_path, variable):
    (folder := tmp_path / "Ann's GNU Octave").mkdir()
    (link := folder / "octave-cli").symlink_to(shutil.which("octave-cli") or shutil.which("octave"))
    value = f"{folder}{os.pathsep}{os.environ['PATH']}" if variable == "PATH" else str(link)
    run = start(tmp_path, "a = 1 + 1;", **{variable: value})
    assert "agrees: 1" in run.communicate()[0] and run.returncode == 0


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")
@pytest.mark.parametrize("ending", ["timeout", "SIGINT", "SIGTERM"])
def test_octave_does_not_outlive_the_command(octave, tmp_path, ending):
    noted = tmp_path / "pid"
    seconds = "3" if ending == "timeout" else "100"
    run = start(tmp_path, ENDLESS_IN_OCTAVE, "--timeout", seconds, PID_FILE=str(noted))
    while run.poll() is None and not (noted.exists() and noted.read_text()):
        time.sleep(0.05)
    if ending != "timeout":
        run.send_signal(getattr(signal, ending))
    output, errors = run.communicate()
    if ending == "timeout":
        assert "Octave stopped at line 2: it took over 3 s" in output and "agrees: 1" in output
    else:
        assert (run.returncode, errors) == (130, "Interrupted.\n")
    with pytest.raises(ProcessLookupError):
        os.kill(int(float(noted.read_text())), 0)
