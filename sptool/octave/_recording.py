"""A script's run in sptool, with a record of what each statement did."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .._compare.rehearsal import Rehearsal
from ..mfile._runtime.faults import Exit
from ..mfile._runtime.operators import binary
from ..mfile._runtime.ranges import colon
from ..mfile._runtime.scope import Call, Scope
from ..mfile._runtime.session import Session
from ..mfile._runtime.values import Value
from ..mfile._syntax import tree
from ..mfile._syntax.source import Source

# Makes a call in a second run: from its name, its arguments, the number of outputs, and the
# function itself, which takes arguments and gives the outputs.
Substitute = Callable[[str, list[Value], int, Callable[[list[Value]], list[Value]]], list[Value]]
# From the place of a top-level statement and the variables after it, those to be set anew.
Amend = Callable[[int, Mapping[str, Value]], Mapping[str, Value]]
# In a second run, OPERATOR_PREFIX + one of these names, or + "colon", calls the operator.
OPERATORS = {"mtimes": "*", "mrdivide": "/", "mldivide": "\\", "mpower": "^", "power": ".^"}
OPERATOR_PREFIX = "sptool_operator_"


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


class Recording(Rehearsal):
    def __init__(
        self,
        source: Source,
        folder: Path,
        scratch: Path,
        encoding: str | None,
        ask: Callable[[str], str],
    ) -> None:
        super().__init__(folder, scratch, encoding, ask)
        self.source = source
        self.steps: list[Step] = []  # of the statements that finished
        self.files: dict[str, Path] = {}  # the data that it read, by the names that it used
        self._step = Step()

    def again(
        self, source: Source, substitute: Substitute, amend: Amend | None, seconds: float
    ) -> "Recording":
        """A second run with the same answers, of a `source` that has the same statements."""
        other = _Rerun(self, substitute, amend)
        other.run(source, seconds)
        return other

    def library_function(self, name: str, function: Call) -> Call:
        quiet = super().library_function(name, function)

        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            self._step.called.add(name)
            return quiet(scope, arguments, count)

        return call

    def ask(self, prompt: str) -> str:
        self._step.answers.append(super().ask(prompt))
        return self._step.answers[-1]

    def to_write(self, name: str, path: Path) -> Path:
        if Path(name).expanduser().is_absolute() or name.count("..") > 3:
            self._step.obstacle = "the statement writes a file by its full path"
        return super().to_write(name, path)

    def has_read(self, name: str, file: Path) -> None:
        if file.suffix.lower() == ".mp3":
            self._step.obstacle = "MP3 decoders differ"
        elif re.match(r"([A-Za-z]:)?/", name) and Path(name) != file:
            self._step.obstacle = "the script's path of the file is not on this machine"
        elif self.scratch not in file.parents:
            self.files.setdefault(name, file)

    def finished(self, statement: tree.Statement, scope: Scope) -> None:
        self._step.after = dict(scope)
        self.steps.append(self._step)
        self._step = Step()

    @property
    def variables(self) -> dict[str, Value]:
        return self.steps[-1].after if self.steps else {}


class _Rerun(Recording):
    def __init__(self, first: Recording, substitute: Substitute, amend: Amend | None) -> None:
        answers = iter(first.answers)
        super().__init__(
            first.source,
            first.folder,
            first.scratch / "again",
            first.encoding,
            lambda _: next(answers, ""),
        )
        self.substitute, self.amend, self.most = substitute, amend, len(first.steps)

    def started(self, session: Session) -> None:
        operators = {OPERATOR_PREFIX + x: _operator(x) for x in (*OPERATORS, "colon")}
        session.library = {**session.library, **operators}

    def library_function(self, name: str, function: Call) -> Call:
        plain = name.removeprefix(OPERATOR_PREFIX)

        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            return self.substitute(plain, arguments, count, lambda xs: function(scope, xs, count))

        return super().library_function(plain, call)

    def finished(self, statement: tree.Statement, scope: Scope) -> None:
        super().finished(statement, scope)
        if self.amend:
            scope.update(self.amend(len(self.steps) - 1, self.steps[-1].after))
        if len(self.steps) == self.most:
            raise Exit(0)
