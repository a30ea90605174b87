"""What the translation knows as it goes: of the whole port, and of one script or function."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...mfile._runtime.session import Session
from ...mfile._syntax import tree
from .._python.code import VARIABLE, Code, Untranslatable
from .._python.kinds import Kind, Seen, Sort, joined
from .page import comment
from .watch import Watch


class Variable(NamedTuple):
    code: Code
    origins: frozenset[object] = frozenset()  # the assignments that may have made it
    is_sure: bool = True  # whether it exists, whichever way led here


Variables = dict[str, Variable]


def named(name: str, kind: Kind) -> Code:
    return Code(VARIABLE + name, kind)


def either(first: Variables, second: Variables) -> Variables:
    """The variables where two ways meet."""
    merged = {}
    for name in first | second:
        one, other = first.get(name), second.get(name)
        if one is other and one:
            merged[name] = one
        elif one and other:
            code = named(name, joined(one.code.kind, other.code.kind))
            code = replace(code, shares=one.code.shares | other.code.shares)
            merged[name] = Variable(
                code, one.origins | other.origins, one.is_sure and other.is_sure
            )
        else:
            merged[name] = (one or second[name])._replace(is_sure=False)
    return merged


@dataclass
class Facts:
    """What later statements demand of earlier ones. The port is rewritten until these settle."""

    sorts: dict[object, Sort] = field(default_factory=dict)  # that an array must be able to hold
    changed: dict[object, float] = field(default_factory=dict)  # when last it is changed in place
    parameters: dict[tree.Function, dict[str, Kind]] = field(default_factory=dict)
    fewest: dict[tree.Function, int] = field(default_factory=dict)  # arguments, in any call
    heads: dict[tree.Statement, Variables] = field(default_factory=dict)  # of loops
    is_settled: bool = True


@dataclass
class Port:
    watch: Watch
    session: Session
    files: Mapping[str, tree.Program]
    facts: Facts = field(default_factory=Facts)
    order: dict[tree.Node, int] = field(default_factory=dict)  # of statements, as first met
    probes: dict[object, object] = field(default_factory=dict)
    notes: set[str] = field(default_factory=set)
    exempt: dict[str, str] = field(default_factory=dict)
    untranslated: dict[tuple[str, int], str] = field(default_factory=dict)
    unreached: set[tuple[str, int]] = field(default_factory=set)
    mentioned: set[str] = field(default_factory=set)  # in the script itself
    globals: set[str] = field(default_factory=set)


class Frame:
    """One script or function, at the statement that is being translated."""

    def __init__(self, port: Port, program: tree.Program, function: tree.Function | None) -> None:
        self.port, self.program, self.definition = port, program, function
        self.notes = port.notes
        self.body = function.body if function else program.body
        self.names = function.names if function else program.names
        self.mentioned = tree.mentioned(self.body)
        self.variables: Variables = {}
        self.ends: list[Code] = []  # what `end` means in each open index
        self.before: list[str] | None = None  # lines for ahead of the statement, if it can have any
        self.loops: list[tree.For | tree.While] = []
        self.prepared: set[tree.Node] = set()  # stores into arrays that were made large enough
        self.now = 0

    def seen(self, node: tree.Expression, output: int = 0) -> Seen | None:
        found = self.port.watch.seen.get(node, [])
        return found[output] if output < len(found) else None

    @property
    def is_repeated(self) -> bool:
        return bool(self.loops or self.definition)

    def ahead(self, line: str) -> None:
        if self.before is None:
            raise Untranslatable("there is no rule for this call within an expression")
        self.before.append(line)

    def remark(self, text: str) -> None:
        if self.before is not None:
            self.before.append(comment(text))

    def once(self, code: Code, name: str = "values", *, always: bool = False) -> Code:
        if not (always or code.has_effects) and (len(code.text) <= 24 or self.before is None):
            return code
        if self.before is None:
            raise Untranslatable("a value that is needed twice here could be computed only once")
        stem, count = name, 1  # with an underscore, it would pass for the script's own variable
        while (
            name in self.port.mentioned
            or name in self.mentioned
            or any(x.startswith(f"{VARIABLE}{name} =") for x in self.before)
        ):
            count += 1
            name = f"{stem}{count}"
        self.before.append(f"{VARIABLE}{name} = {code.text}")
        return replace(named(name, code.kind), seen=code.seen, shares=code.shares)

    @contextmanager
    def inline(self) -> Iterator[None]:
        """For an expression that is evaluated later, again or perhaps never."""
        before, self.before = self.before, None
        try:
            yield
        finally:
            self.before = before

    def change(self, name: str, sort: Sort | None = None) -> None:
        """Note that a variable is changed in place, and which sort of numbers it takes in."""
        facts, when = self.port.facts, float("inf") if self.loops else self.now
        variable = self.variables.get(name)
        for origin in variable.origins if variable else ():
            if facts.changed.get(origin, -1) < when:
                facts.changed[origin], facts.is_settled = when, False
            if sort and facts.sorts.get(origin, Sort.BOOL) < sort:
                facts.sorts[origin], facts.is_settled = sort, False
