"""A script's run in sptool, with a record of what each statement did."""

import _thread
import itertools
import re
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .._plots.canvas import open_figures, pyplot
from ..mfile._python import new_session
from ..mfile._runtime.faults import Exit
from ..mfile._runtime.operators import binary
from ..mfile._runtime.ranges import colon
from ..mfile._runtime.scope import Call, Scope
from ..mfile._runtime.values import Value
from ..mfile._syntax import tree
from ..mfile._syntax.source import ScriptError, Source

# Makes a call in a second run: from its name, its arguments, the number of outputs, and the
# function itself, which takes arguments and gives the outputs.
Substitute = Callable[[str, list[Value], int, Callable[[list[Value]], list[Value]]], list[Value]]
# From the place of a top-level statement and the variables after it, those to be set anew.
Amend = Callable[[int, Mapping[str, Value]], Mapping[str, Value]]
# In a second run, OPERATOR_PREFIX + one of these names, or + "colon", calls the operator.
OPERATORS = {"mtimes": "*", "mrdivide": "/", "mldivide": "\\", "mpower": "^", "power": ".^"}
OPERATOR_PREFIX = "sptool_operator_"
_SKIPPED = ("pause", "sound", "soundsc", "saveas", "exportgraphics", "print")


@dataclass
class Step:
    """One top-level statement."""

    called: set[str] = field(default_factory=set)  # library functions, at any depth
    answers: list[str] = field(default_factory=list)  # given to `input`
    obstacle: str | None = None  # why Octave cannot do the same
    after: dict[str, Value] = field(default_factory=dict)  # the variables


def _operator(name: str) -> Call:
    if name == "colon":
        return lambda scope, arguments, count: [colon(*arguments)]
    return lambda scope, arguments, count: [binary(OPERATORS[name], *arguments)]


class Recording:
    """Files that the script writes go to `scratch`, and nothing is printed or shown."""

    def __init__(self, source: Source, folder: Path, scratch: Path, encoding: str | None) -> None:
        self.source, self.folder, self.scratch, self.encoding = source, folder, scratch, encoding
        self.steps: list[Step] = []  # of the statements that finished
        self.error: ScriptError | None = None
        self.programs: dict[str, tree.Program] = {}  # the files that it called
        self.files: dict[str, Path] = {}  # the data that it read, by the names that it used
        self._step = Step()

    def again(
        self, source: Source, substitute: Substitute, amend: Amend | None, seconds: float
    ) -> "Recording":
        """A second run with the same answers, of a `source` that has the same statements."""
        answers = iter([answer for step in self.steps for answer in step.answers])
        other = Recording(source, self.folder, self.scratch / "again", self.encoding)
        other.run(lambda prompt: next(answers, ""), seconds, substitute, amend, len(self.steps))
        return other

    def _watched(self, name: str, function: Call, substitute: Substitute | None) -> Call:
        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            self._step.called.add(name)
            if name in _SKIPPED:
                return []
            if not substitute:
                return function(scope, arguments, count)
            return substitute(name, arguments, count, lambda given: function(scope, given, count))

        return call

    def _redirected(self, name: str) -> Path:
        """A place in the scratch folder that mirrors the file's own."""
        path = (self.folder / Path(name.replace("\\", "/")).expanduser()).resolve()
        return self.scratch.joinpath(*path.parts[1:])

    def _to_write(self, name: str) -> Path:
        if Path(name).expanduser().is_absolute() or name.count("..") > 3:
            self._step.obstacle = "the statement writes a file by its full path"
        self._redirected(name).parent.mkdir(parents=True, exist_ok=True)
        return self._redirected(name)

    def _on_read(self, name: str, file: Path) -> None:
        if file.suffix.lower() == ".mp3":
            self._step.obstacle = "MP3 decoders differ"
        elif re.match(r"([A-Za-z]:)?/", name) and Path(name) != file:
            self._step.obstacle = "the script's path of the file is not on this machine"
        elif self.scratch not in file.parents:
            self.files.setdefault(name, file)

    def run(
        self,
        ask: Callable[[str], str],
        seconds: float,
        substitute: Substitute | None = None,
        amend: Amend | None = None,
        most: int = -1,
    ) -> None:
        session, timers = new_session(self.folder, self.encoding), list[threading.Timer]()
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            _thread.interrupt_main()

        def restart_clock() -> None:
            timers.append(threading.Timer(seconds, expire))
            timers[-1].daemon = True
            timers[-1].start()

        def answer(prompt: str) -> str:
            timers[-1].cancel()  # the user's thinking is not the script's time
            self._step.answers.append(ask(prompt))
            restart_clock()
            return self._step.answers[-1]

        def finish(statement: tree.Statement) -> None:
            self._step.after = dict(session.variables)
            if amend:
                session.variables.update(amend(len(self.steps), self._step.after))
            self.steps.append(self._step)
            self._step = Step()
            if len(self.steps) == most:
                raise Exit(0)

        session.library = {x: self._watched(x, f, substitute) for x, f in session.library.items()}
        if substitute:
            session.library |= {
                OPERATOR_PREFIX + x: self._watched(x, _operator(x), substitute)
                for x in (*OPERATORS, "colon")
            }
        session.write = session.on_warning = lambda text: None
        session.ask, session.after_statement = answer, finish
        session.to_write, session.to_read = self._to_write, self._redirected
        session.on_load = lambda file, program: self.programs.setdefault(file.stem, program)
        session.on_read = self._on_read
        before = open_figures()
        try:
            restart_clock()
            session.execute(self.source)
        except Exit:
            pass
        except ScriptError as error:
            self.error = error
        except KeyboardInterrupt:
            if not expired.is_set():
                raise
            self.error = ScriptError(f"It took over {seconds:g} s.")
        finally:
            timers[-1].cancel()
            session.close()
            for figure in itertools.filterfalse(before.__contains__, open_figures()):
                pyplot().close(figure)

    @property
    def variables(self) -> dict[str, Value]:
        return self.steps[-1].after if self.steps else {}
