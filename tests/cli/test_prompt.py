"""sptool with no command."""

import io
import os
import select
import signal
import subprocess
import sys

import pytest

from sptool.cli import main


@pytest.fixture
def typed(monkeypatch, capsys, tmp_path):
    def run(*lines):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "stdin", io.StringIO("\n".join(lines)))
        return main([]), *capsys.readouterr()

    return run


def test_blocks_span_lines(typed):
    lines = ["x = [1 2", "3 4];", "for k = 1:2", "x = x + ...", "1;", "end", "%{", "x = 0;", "%}"]
    lines += ["function y = total(x)", "y = sum(x(:));", "end", ">> disp(total(x))"]
    assert typed(*lines) == (0, "    18\n", "")


def test_an_error_keeps_the_variables(typed):
    status, out, err = typed("x = 2;", "x = nonesuch", "x = )", "disp(x)")
    assert (status, out) == (1, "     2\n") and err.count("<prompt>:1:5") == 2


def test_help_and_exit(typed):
    status, out, _ = typed("help butter", "exit", "disp(12345)")
    assert status == 0 and "[z, p, k] = butter(" in out and "12345" not in out


def test_warnings_stay_off_from_line_to_line(typed):
    assert typed("warning off", "warning('a')", "warning on", "warning('b')")[2].endswith("b\n")
    assert not typed("warning off", "fir1(3, 0.5, 'high');")[2]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_ctrl_c_keeps_the_variables_and_lines_are_remembered(tmp_path):
    ours, theirs = os.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "sptool"],
        **dict.fromkeys(["stdin", "stdout", "stderr"], theirs),
        env=os.environ | {"HOME": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )

    def answer(awaited, reply):
        seen = b""
        while awaited not in seen:
            assert select.select([ours], [], [], 60)[0], seen
            seen += os.read(ours, 4096)
        os.write(ours, reply)

    try:
        answer(b">> ", b"x = 6 * 7; disp(100 + 11); while true, end\n")
        answer(b"111", b"")
        process.send_signal(signal.SIGINT)
        answer(b">> ", b"disp(x)\n")
        answer(b"42", b"exit\n")
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert "disp(x)" in (tmp_path / ".sptool_history").read_text().replace("\\040", " ")
