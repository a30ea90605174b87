"""A plain octave-cli process, which times its own work so that no bridge is measured."""

import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

COMMAND = ["octave-cli", "--norc", "--quiet", "--no-history"]
_DONE, _FAILED = "<done>", "<failed>"


class OctaveError(Exception):
    pass


def assignments(variables: Mapping[str, Any]) -> str:
    """MATLAB code that sets numbers and column vectors, to the last bit."""

    def literal(value: Any) -> str:
        entries = np.ravel(value).tolist()
        parts = (f"complex({x.real!r},{x.imag!r})" if x.imag else repr(x.real) for x in entries)
        return f"[{'; '.join(parts)}]"

    return "".join(f"{name} = {literal(value)};\n" for name, value in variables.items())


class Octave:
    def __init__(self, process: "subprocess.Popen[str]", folder: Path) -> None:
        self._process, self.folder = process, folder

    def run(self, code: str) -> str:
        """What `code` prints. Variables last from one call to the next."""
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(
            f"try\n{code}\ncatch failure\ndisp(['{_FAILED}' failure.message]);\nend\n"
            f"printf('\\n{_DONE}\\n'); fflush(stdout);\n"
        )
        self._process.stdin.flush()
        printed = ""
        for line in self._process.stdout:
            if line.strip() == _DONE:
                if _FAILED in printed:
                    raise OctaveError(printed.partition(_FAILED)[2].strip())
                return printed.strip()
            printed += line
        raise RuntimeError(f"Octave ended while running:\n{code}")

    def value(self, expression: str) -> np.ndarray:
        """The entries of an array, column by column; complex only if they need to be."""
        code = f"v_ = ({expression})(:).'; printf('%.17g ', [real(v_); imag(v_)]);"
        values = np.array(self.run(code).split(), float).view(complex)
        return values if values.imag.any() else values.real

    def seconds(self, statement: str, count: int) -> float:
        """The time of one run of `statement`, out of `count` in a row."""
        loop = f"t_ = tic; for i_ = 1:{count}, {statement}; end; printf('%.9g', toc(t_));"
        return float(self.run(loop)) / count

    def versions(self) -> str:
        return self.run("printf('Octave %s with signal %s', version, ver('signal').Version);")


@contextmanager
def started(folder: Path) -> Iterator[Octave | None]:
    """Octave in `folder` with the signal package loaded, or None if either is missing."""
    if not shutil.which(COMMAND[0]):
        yield None
        return
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(COMMAND, cwd=folder, text=True, **pipes) as process:
        octave: Octave | None = Octave(process, folder)
        try:
            try:
                octave.run("pkg load signal; warning('off', 'all');")
            except OctaveError:
                octave = None
            yield octave
        finally:
            process.kill()
