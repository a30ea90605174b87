"""The syntax tree. A node is itself and no other, so what is known of it can be kept by it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from .names import Names
from .source import Departure, Position, Remark, Source
from .tokens import Token

Expression: TypeAlias = (
    "Number | Text | Name | Colon | End | Unary | Binary | Range | Matrix | Index | Field"
    " | Lambda | FunctionName"
)
Statement: TypeAlias = (
    "Evaluate | Assign | If | For | While | Switch | Try | Jump | Declare | Shell"
)
Block: TypeAlias = "tuple[Statement, ...]"


@dataclass(eq=False, repr=False)
class Node:
    at: Position  # where an error in it is shown: its start, or its operator
    # The parser sets these. The span is of offsets, and includes any parentheses and semicolon.
    span = (0, 0)
    parenthesized = False

    def __repr__(self) -> str:  # one for all, since making one for each class slows every start
        return f"{type(self).__name__}({vars(self)})"


@dataclass(eq=False, repr=False)
class Number(Node):
    value: float | complex
    spelling: str = ""  # such as 1e3


@dataclass(eq=False, repr=False)
class Text(Node):
    value: str
    is_string: bool = False  # "double quoted"


@dataclass(eq=False, repr=False)
class Name(Node):
    name: str


class Colon(Node):
    """A whole dimension, as in x(:)."""


class End(Node):
    """The last place, in an index."""


@dataclass(eq=False, repr=False)
class Unary(Node):
    operator: str  # a prefix, or one of the two transposes
    operand: Expression


@dataclass(eq=False, repr=False)
class Binary(Node):
    operator: str
    left: Expression
    right: Expression


@dataclass(eq=False, repr=False)
class Range(Node):
    start: Expression
    step: "Expression | None"
    stop: Expression


@dataclass(eq=False, repr=False)
class Matrix(Node):
    rows: tuple[tuple[Expression, ...], ...]
    is_cell: bool


@dataclass(eq=False, repr=False)
class Index(Node):
    """Indexing or a call: which of the two, only the variables at run time tell."""

    target: Expression
    arguments: tuple[Expression, ...]
    braces: bool = False
    is_command: bool = False  # as in hold on


@dataclass(eq=False, repr=False)
class Field(Node):
    target: Expression
    name: Expression  # a Text, unless it is computed as in s.(name)


@dataclass(eq=False, repr=False)
class Lambda(Node):
    parameters: tuple[str, ...]
    body: Expression
    text: str


@dataclass(eq=False, repr=False)
class FunctionName(Node):
    name: str


@dataclass(eq=False, repr=False)
class Evaluate(Node):
    value: Expression
    shown: bool


@dataclass(eq=False, repr=False)
class Assign(Node):
    targets: "tuple[Expression | None, ...]"  # None for ~
    value: Expression
    shown: bool
    bracketed: bool = False  # as in [a, b] = ..., or [c{1:2}] = ...


@dataclass(eq=False, repr=False)
class Branch(Node):
    test: Expression
    body: Block


@dataclass(eq=False, repr=False)
class If(Node):
    branches: tuple[Branch, ...]
    otherwise: Block


@dataclass(eq=False, repr=False)
class For(Node):
    name: str
    values: Expression
    body: Block


@dataclass(eq=False, repr=False)
class While(Node):
    test: Expression
    body: Block


@dataclass(eq=False, repr=False)
class Switch(Node):
    value: Expression
    branches: tuple[Branch, ...]
    otherwise: Block


@dataclass(eq=False, repr=False)
class Try(Node):
    body: Block
    name: str | None
    handler: Block


@dataclass(eq=False, repr=False)
class Jump(Node):
    kind: str  # "break", "continue" or "return"
    is_stray_break: bool = False  # outside a loop, where old releases took it for a return


@dataclass(eq=False, repr=False)
class Declare(Node):
    kind: str  # "global" or "persistent"
    names: tuple[str, ...]


class Shell(Node):
    """A line that starts with !."""


@dataclass(eq=False, repr=False)
class Function(Node):
    name: str
    parameters: tuple[str, ...]
    outputs: tuple[str, ...]
    body: Block
    names: Names
    parent: str = ""  # the function that it is nested in


class Program(NamedTuple):
    source: Source
    body: Block
    functions: tuple[Function, ...]
    names: Names  # of the body
    remarks: tuple[Remark, ...]  # comments, sections and blank lines, in order
    tokens: list[Token]
    departures: tuple[Departure, ...]

    @property
    def is_octaves(self) -> bool:
        return any(each.is_octaves for each in self.departures)

    @property
    def is_function(self) -> bool:
        """Whether it is a function file, not a script."""
        return bool(self.functions) and not self.body


def walk(*nodes: object) -> Iterator[Node]:
    """Nodes, or tuples of them, and all the nodes below, in the order of the text."""
    pending: list[object] = [nodes]
    while pending:
        part = pending.pop()
        if isinstance(part, Node):
            yield part
            pending += reversed(vars(part).values())
        elif type(part) is tuple:
            pending += reversed(part)


def mentioned(*nodes: object) -> set[str]:
    return {node.name for node in walk(nodes) if isinstance(node, Name)}


def assigned(*nodes: object) -> set[str]:
    """The variables that statements assign by name."""
    names = set()
    for node in walk(nodes):
        match node:
            case Assign(_, targets):
                names |= {root_name(target) or "" for target in targets if target}
            case For(_, name) | Try(_, _, str(name)):
                names.add(name)
            case Declare(_, _, declared):
                names.update(declared)
    return names


def root_name(target: Expression) -> str | None:
    """The variable that an assignment to `target` changes."""
    while isinstance(target, Index | Field):
        target = target.target
    return target.name if isinstance(target, Name) else None
