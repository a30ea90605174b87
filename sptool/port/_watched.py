"""The script's run: watched for the translation, and recorded for the proof."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from typing import Any

from .._compare.noise import Nudge
from .._compare.observed import OF_FUNCTION, Other, Printed, Recorder, plain
from .._compare.rehearsal import Rehearsal
from .._plots.canvas import pyplot
from ..mfile._python import to_python
from ..mfile._runtime.scope import Call, Scope
from ..mfile._runtime.session import Session
from ..mfile._runtime.values import Value
from ..mfile._syntax import tree
from ._translate import Translation, Watch, translate

_ABOUT_THE_SESSION = ("who", "whos", "help", "ver", "which", "dir", "ls")  # and printed as text


class Steps:
    """A script's top-level statements, those that share a line taken together."""

    def __init__(self, program: tree.Program) -> None:
        self.statements: dict[int, list[tree.Statement]] = {}  # by their first line
        text, end, line = program.source.text, 0, 0
        for statement in program.body:
            if not line or "\n" in text[end - 1 : statement.at.offset]:
                line = statement.at.line
            self.statements.setdefault(line, []).append(statement)
            end = statement.span[1]
        self.assigned = {k: sorted(tree.assigned(*x) - {""}) for k, x in self.statements.items()}
        self.main = program.functions[0] if program.is_function else None
        if self.main:
            self.statements = {self.main.at.line: list(self.main.body)}
            self.assigned = {self.main.at.line: []}


@contextmanager
def _own_figures() -> Iterator[None]:
    """A Python caller's figures are set aside, and new ones get no window."""
    if "matplotlib.pyplot" not in sys.modules:
        yield
        return
    from matplotlib._pylab_helpers import Gcf

    theirs = dict(Gcf.figs)
    Gcf.figs.clear()
    try:
        with pyplot().ioff():
            yield
    finally:
        Gcf.figs.update(theirs)


class Recorded(Rehearsal):
    def __init__(
        self,
        program: tree.Program,
        folders: list[Path],
        scratch: Path,
        encoding: str | None,
        ask: Callable[[str], str],
    ) -> None:
        """The first of the `folders` is the working directory, and the others are the path."""
        super().__init__(folders[0], scratch, encoding, ask)
        self.program, self.folders, self.steps = program, folders, Steps(program)
        self.recorder = Recorder()
        self.observed = self.recorder.observed
        self._pending = iter(self.steps.statements)
        self.recorder.step = next(self._pending, 0)

    def record(self, seconds: float) -> None:
        start = time.monotonic()
        with _own_figures():
            self.run(self.program, seconds)
        self.seconds = min(time.monotonic() - start, seconds)

    def again(self, nudge: Nudge, scratch: Path) -> "Recorded":
        answers = iter(self.answers)
        other = _Nudged(
            self.program, self.folders, scratch, self.encoding, lambda _: next(answers, "")
        )
        other.nudge = nudge
        other.record(2 * self.seconds + 2)  # a nudge may keep a loop from ending
        return other

    def started(self, session: Session) -> None:
        def display(name: str, value: Value, *, cuts: bool = False) -> None:
            self.recorder.show({name: to_python(value)})

        session.path += self.folders[1:]
        vars(session)["display"] = display

    def write(self, text: str) -> None:
        self.recorder.write(text)

    def to_write(self, name: str, path: Path) -> Path:
        mirror = super().to_write(name, path)
        if path.is_file() and not mirror.exists():  # the script may append to it
            shutil.copyfile(path, mirror)
        return mirror

    def library_function(self, name: str, function: Call) -> Call:
        recorder = self.recorder

        def disp(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            if len(arguments) != 1 or count or isinstance(arguments[0], str):
                return function(scope, arguments, count)
            recorder.show(to_python(arguments[0]))
            return []

        def close(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            recorder.gallery.look(recorder.step, anew=True)
            outputs = function(scope, arguments, count)
            recorder.gallery.look(recorder.step)
            return outputs

        def describe(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            if not count:
                recorder.show(Other())
            return function(scope, arguments, count)

        def fprintf(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            with redirect_stderr(recorder):
                return function(scope, arguments, count)

        own: dict[str, Call] = {
            "disp": disp,
            "close": close,
            "fprintf": fprintf,
            "savefig": lambda *_: [],
        }
        own |= dict.fromkeys(_ABOUT_THE_SESSION, describe)
        return own.get(name) or super().library_function(name, function)

    def finished(self, statement: tree.Statement, scope: Scope) -> None:
        step = self.recorder.step
        if self.steps.main or statement is self.steps.statements[step][-1]:
            names = self.steps.assigned[step]
            self.recorder.end_step((x, to_python(scope[x])) for x in names if x in scope)
            self.recorder.step = next(self._pending, step)

    def ended(self, session: Session) -> None:
        if self.error:  # only the steps that it finished count
            self.observed.printed[:] = [
                x for x in self.observed.printed if x.step != self.recorder.step
            ]
        else:
            self.recorder.gallery.look(self.recorder.step, anew=True)
            self.observed.variables = _plain(session, session.variables)
        self.observed.pictures = self.recorder.gallery.pictures()


def _plain(session: Session, variables: Mapping[str, Value]) -> dict[str, Any]:
    with session.running():
        return {name: plain(to_python(value)) for name, value in variables.items()}


class Watched(Recorded):
    watches = True
    translation: Translation

    def started(self, session: Session) -> None:
        super().started(session)
        self.watch, self.has_data_files = Watch(), False
        vars(self)["evaluated"] = self.watch.evaluated
        self._placed = 0  # how many printed pieces know their own line
        self._own = set(tree.walk(self.program.body, self.program.functions))
        self._main_body = set(self.steps.main.body if self.steps.main else ())
        self._main_scope: Scope | None = None

    def executed(self, statement: tree.Statement, scope: Scope) -> None:
        self.watch.executed(statement, scope)
        printed = self.observed.printed
        if self._placed < len(printed) and statement in self._own:
            fresh = printed[self._placed :]
            printed[self._placed :] = [Printed(x.content, x.step, statement.at.line) for x in fresh]
            self._placed = len(printed)
        if self._main_scope is None and statement in self._main_body:
            self._main_scope = scope

    def has_read(self, name: str, file: Path) -> None:
        self.watch.has_read(name, file)
        self.has_data_files |= self.scratch not in file.parents

    def ended(self, session: Session) -> None:
        super().ended(session)
        if self._main_scope is not None and not self.error:
            self.observed.steps[OF_FUNCTION] = _plain(session, self._main_scope)
        with session.running():
            self.translation = translate(self.program, self.programs, self.watch, session)


class _Nudged(Recorded):
    """A run in which every rounded result is changed in its last digits."""

    nudge: Nudge

    def library_function(self, name: str, function: Call) -> Call:
        quiet = super().library_function(name, function)
        return lambda *arguments: [self.nudge(value) for value in quiet(*arguments)]

    def finished(self, statement: tree.Statement, scope: Scope) -> None:
        super().finished(statement, scope)
        scope.update({x: self.nudge(scope[x]) for x in tree.assigned(statement) if x in scope})
