"""A run of a script that prints, shows and plays nothing, and leaves the user's files alone."""

import _thread
import itertools
import signal
import threading
from collections.abc import Callable
from pathlib import Path

from .._plots.canvas import open_figures, pyplot
from ..mfile._python import new_session
from ..mfile._runtime.faults import Exit
from ..mfile._runtime.observer import Observer
from ..mfile._runtime.scope import Call
from ..mfile._runtime.session import Session
from ..mfile._syntax import tree
from ..mfile._syntax.source import ScriptError, Source

_SKIPPED = ("pause", "sound", "soundsc", "saveas", "exportgraphics", "print")


class Rehearsal(Observer):
    """Files that the script writes go to `scratch`, at a place that mirrors their own."""

    takes_warnings = True

    def __init__(
        self, folder: Path, scratch: Path, encoding: str | None, ask: Callable[[str], str]
    ) -> None:
        self.folder, self.scratch, self.encoding, self._ask = folder, scratch, encoding, ask
        self.answers: list[str] = []  # given to `input`
        self.error: ScriptError | None = None
        self.programs: dict[str, tree.Program] = {}  # the files that it called
        self._timer = threading.Timer(0, self._expire)
        self._expired = False

    def write(self, text: str) -> None:
        pass

    def warn(self, message: str, where: str) -> None:
        pass

    def ask(self, prompt: str) -> str:
        self._timer.cancel()  # the user's thinking is not the script's time
        self.answers.append(self._ask(prompt))
        self._start_clock(self._timer.interval)
        return self.answers[-1]

    def to_read(self, name: str, path: Path) -> Path:
        return self.scratch.joinpath(*path.resolve().parts[1:])

    def to_write(self, name: str, path: Path) -> Path:
        mirrored = self.to_read(name, path)
        mirrored.parent.mkdir(parents=True, exist_ok=True)
        return mirrored

    def loaded(self, file: Path, program: tree.Program) -> None:
        self.programs.setdefault(file.stem, program)

    def library_function(self, name: str, function: Call) -> Call:
        return (lambda scope, arguments, count: []) if name in _SKIPPED else function

    def started(self, session: Session) -> None:
        """The script is about to run."""

    def ended(self, session: Session) -> None:
        """The script has ended or stopped, and its figures are still open."""

    def _expire(self) -> None:
        self._expired = True
        _thread.interrupt_main()

    def _start_clock(self, seconds: float) -> None:
        self._timer = threading.Timer(seconds, self._expire)
        self._timer.daemon = True
        self._timer.start()

    def run(self, text: Source | tree.Program, seconds: float) -> None:
        session = new_session(self.folder, self.encoding, observer=self)
        before = open_figures()
        self.started(session)
        # A job in the background ignores interrupts, and so would ignore the time limit.
        is_main = threading.current_thread() is threading.main_thread()
        is_deaf = is_main and signal.getsignal(signal.SIGINT) is signal.SIG_IGN
        if is_deaf:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            try:
                self._start_clock(seconds)
                session.execute(text)
            except Exit:
                pass
            except ScriptError as error:
                self.error = error
            except KeyboardInterrupt:
                if not self._expired:
                    raise
                self.error = ScriptError(f"It took over {seconds:g} s.")
            finally:
                self._timer.cancel()
            self.ended(session)
        finally:
            if is_deaf:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
            session.close()
            for figure in itertools.filterfalse(before.__contains__, open_figures()):
                pyplot().close(figure)
