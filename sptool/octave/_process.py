"""One Octave process, through oct2py, that is sure to end."""

import os
import re
import shlex
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .._calling.declaration import DECLARATIONS
from .._calling.errors import SptoolError
from ..mfile._files import load_variables, save_variables
from ..mfile._runtime.values import Value, as_chars, cell_of, is_cell, normal

_HERE = Path(__file__).parent
_LACKS_THE_FORM = r"(\w+): function called with too many \w+|Invalid call to (\w+)\b.*"
_INSTALL_OCTAVE = {
    "darwin": "brew install octave, and then in Octave: pkg install -forge control signal",
    "win32": "winget install GNU.Octave",
}.get(sys.platform, "sudo apt-get install --no-install-recommends octave octave-signal")


class OctaveUnavailable(SptoolError):
    """Octave, its signal package or oct2py is missing. The message says how to install it."""

    __module__ = "sptool.octave"


class Died(Exception):
    """Octave ran out of time or crashed. The message says which."""


class _Stopped(BaseException):
    """Ctrl-C or a termination, in a form that oct2py does not swallow."""


def quoted(text: object) -> str:
    """Any text as an Octave expression, in which nothing can be taken for code."""
    return f"char([{' '.join(map(str, os.fsencode(str(text))))}])"


@contextmanager
def _stoppable() -> Iterator[None]:
    def stop(*_: object) -> None:
        raise _Stopped

    on_main = threading.current_thread() is threading.main_thread()
    before = {x: signal.signal(x, stop) for x in (signal.SIGINT, signal.SIGTERM) if on_main}
    try:
        yield
    except _Stopped:
        raise KeyboardInterrupt from None
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def _starting(executable: str) -> Iterator[None]:
    """oct2py finds Octave through the environment, changes that, and lets Octave's chatter out."""
    before = {name: os.environ.get(name) for name in ("OCTAVE_EXECUTABLE", "TERM")}
    os.environ["OCTAVE_EXECUTABLE"] = executable
    errors = os.dup(2)
    try:
        with open(os.devnull, "w") as null, redirect_stdout(null), redirect_stderr(null):
            os.dup2(null.fileno(), 2)
            yield
    finally:
        os.dup2(errors, 2)
        os.close(errors)
        for name, value in before.items():
            os.environ.pop(name, None)
            os.environ.update({name: value} if value is not None else {})


@cache
def _oct2py() -> Any:
    """Importing oct2py starts a session. That is ended, and the user's own import starts anew."""
    is_first = "oct2py" not in sys.modules
    import oct2py

    if is_first:
        del sys.modules["oct2py"]
        if hasattr(oct2py, "octave"):
            # Or its ending would write octave-workspace into the user's folder.
            oct2py.octave.eval("crash_dumps_octave_core(false);", verbose=False)
            oct2py.octave.exit()
    return oct2py


def _command() -> str | None:
    """As oct2py reads it: a shell's words. OCTAVE_EXECUTABLE may be a path or such a command."""
    given = os.environ.get("OCTAVE_EXECUTABLE")
    path = shutil.which(given) if given else shutil.which("octave-cli") or shutil.which("octave")
    return shlex.quote(os.path.abspath(path)) if path else given


def _new_session(folder: Path) -> Any:
    executable = _command()
    lacks = [] if executable else [f"Octave is not on the PATH. Install it with: {_INSTALL_OCTAVE}"]
    if "oct2py" not in sys.modules and not find_spec("oct2py"):
        lacks.append("oct2py is not installed. Install it with: python -m pip install oct2py")
    if lacks or not executable:
        raise OctaveUnavailable("\n".join(lacks))
    try:
        with _starting(executable):
            session = _oct2py().Oct2Py(temp_dir=str(folder), backend="disable", load_octaverc=False)
    except Exception as error:
        raise OctaveUnavailable(
            f"Octave does not start ({error}). Install it with: {_INSTALL_OCTAVE}"
        ) from None
    session.restart = lambda: None  # or oct2py would replace a killed process by an unknown one
    return session


def _decoded(value: Any) -> Any:
    """Undoes what `storable` in sptool_serve.m does to texts and to values that no file holds."""
    if is_cell(value):
        return cell_of([_decoded(x) for x in value.flat]).reshape(value.shape)
    if type(value) is not dict:
        return value
    if "sptool_codes" in value:
        return normal(as_chars(value["sptool_codes"]))
    return None if "sptool_other" in value else {key: _decoded(x) for key, x in value.items()}


class Octave:
    """Starts on first use, and again after it has died. Works in a folder of its own."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._scratch = tempfile.TemporaryDirectory(prefix="sptool-", ignore_cleanup_errors=True)
        self.folder = Path(self._scratch.name)
        self.code = self.folder / "code"  # for generated functions, and the script's own
        self.work = self.folder.joinpath(*"abcd", "work")  # deep enough for names such as ../../x
        for folder in (self.code, self.work):
            folder.mkdir(parents=True)
        self._session: Any = None
        self._pid = 0
        self.version = ""

    def __enter__(self) -> "Octave":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._scratch.cleanup()

    def start(self) -> None:
        if self._session is not None:
            return
        with _stoppable():
            self._session = _new_session(self.folder)
            self._pid = int(self._session.feval("getpid", nout=1))
        paths = ", ".join(map(quoted, (self.code, _HERE / "_adapters", _HERE / "_support")))
        self._evaluate(
            "crash_dumps_octave_core(false); warning('off', 'all');"
            f"addpath({paths}); cd({quoted(self.work)});",
            60,
        )
        try:
            self._session.eval("pkg load signal", verbose=False)
        except Exception:
            raise OctaveUnavailable(
                f"Octave lacks its signal package. Install it with: {_INSTALL_OCTAVE}"
            ) from None
        signal_version = self._session.eval(
            "pkg('describe', 'signal'){1}.version", verbose=False, nout=1
        )
        self.version = (
            f"Octave {self._session.feval('version', nout=1)} with signal {signal_version}"
        )

    def _kill(self) -> None:
        pid, self._pid = self._pid, 0
        if pid:
            with suppress(OSError):
                os.kill(pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    def stop(self) -> None:
        session, self._session = self._session, None
        self._kill()
        if session is not None:
            with suppress(Exception):
                session.exit()

    def _evaluate(self, code: str, seconds: float) -> None:
        timer = threading.Timer(seconds, self._kill)
        timer.daemon = True
        try:
            timer.start()
            with _stoppable():
                self._session.eval(code, verbose=False)
        except Exception:
            timer.cancel()
            cause = "it crashed" if self._pid else f"it took over {seconds:g} s"
            self.stop()
            raise Died(cause) from None
        finally:
            timer.cancel()

    def ask(self, request: Mapping[str, Value]) -> dict[str, Any]:
        """Send a request to sptool_serve.m, and return its reply."""
        self.start()
        save_variables(self.folder / "request.mat", request)
        self._evaluate(f"rehash(); sptool_serve({quoted(self.folder)});", self.seconds)
        reply: dict[str, Any] = _decoded(load_variables(self.folder / "reply.mat"))
        reply["error"] = reply["error"] and reply["error"][1:].strip().partition("\n")[0]
        lacks = re.fullmatch(_LACKS_THE_FORM, reply["error"])
        if lacks and (name := lacks[1] or lacks[2]) in DECLARATIONS:
            reply.update(error=f"Octave's {name} lacks this form", identifier="sptool:none")
        return reply

    def progress(self) -> int:
        """The statement of the last request that was reached, counted from 0."""
        try:
            return int((self.folder / "progress").read_text()) - 1
        except (OSError, ValueError):
            return 0
