"""The syntax tree: plain values, each with its position."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from .source import Position, Source

Expression: TypeAlias = (
    "Number | Text | Name | Colon | End | Unary | Binary | Range | Matrix | Index | Field"
    " | Lambda | FunctionName"
)
Statement: TypeAlias = (
    "Evaluate | Assign | If | For | While | Switch | Try | Jump | Declare | Shell"
)
Block: TypeAlias = "tuple[Statement, ...]"


class Number(NamedTuple):
    at: Position
    value: float | complex


class Text(NamedTuple):
    at: Position
    value: str
    is_string: bool = False  # "double quoted"


class Name(NamedTuple):
    at: Position
    name: str


class Colon(NamedTuple):
    at: Position


class End(NamedTuple):
    at: Position


class Unary(NamedTuple):
    at: Position
    operator: str  # a prefix, or one of the two transposes
    operand: Expression


class Binary(NamedTuple):
    at: Position
    operator: str
    left: Expression
    right: Expression


class Range(NamedTuple):
    at: Position
    start: Expression
    step: "Expression | None"
    stop: Expression


class Matrix(NamedTuple):
    at: Position
    rows: tuple[tuple[Expression, ...], ...]
    is_cell: bool


class Index(NamedTuple):
    """Indexing or a call: which of the two, only the variables at run time tell."""

    at: Position
    target: Expression
    arguments: tuple[Expression, ...]
    braces: bool = False


class Field(NamedTuple):
    at: Position
    target: Expression
    name: Expression  # a Text, unless it is computed as in s.(name)


class Lambda(NamedTuple):
    at: Position
    parameters: tuple[str, ...]
    body: Expression
    text: str


class FunctionName(NamedTuple):
    at: Position
    name: str


class Evaluate(NamedTuple):
    at: Position
    value: Expression
    shown: bool


class Assign(NamedTuple):
    at: Position
    targets: "tuple[Expression | None, ...]"  # None for ~
    value: Expression
    shown: bool
    bracketed: bool = False  # as in [a, b] = ..., or [c{1:2}] = ...


class Branch(NamedTuple):
    at: Position
    test: Expression
    body: Block


class If(NamedTuple):
    at: Position
    branches: tuple[Branch, ...]
    otherwise: Block


class For(NamedTuple):
    at: Position
    name: str
    values: Expression
    body: Block


class While(NamedTuple):
    at: Position
    test: Expression
    body: Block


class Switch(NamedTuple):
    at: Position
    value: Expression
    branches: tuple[Branch, ...]
    otherwise: Block


class Try(NamedTuple):
    at: Position
    body: Block
    name: str | None
    handler: Block


class Jump(NamedTuple):
    at: Position
    kind: str  # "break", "continue" or "return"


class Declare(NamedTuple):
    at: Position
    kind: str  # "global" or "persistent"
    names: tuple[str, ...]


class Shell(NamedTuple):
    at: Position


class Function(NamedTuple):
    at: Position
    name: str
    parameters: tuple[str, ...]
    outputs: tuple[str, ...]
    body: Block
    end: int  # the offset just after it


class Program(NamedTuple):
    source: Source
    body: Block
    ends: tuple[int, ...]  # the offset just after each statement of the body
    functions: tuple[Function, ...]


def walk(node: Any) -> Iterator[Any]:
    """A node, or each of a tuple of nodes, and all the nodes below."""
    pending = [node]
    while pending:
        part = pending.pop()
        if isinstance(part, tuple) and not isinstance(part, Position):
            if hasattr(part, "at"):
                yield part
            pending += part


def root_name(target: Expression) -> str | None:
    """The variable that an assignment to `target` changes."""
    while isinstance(target, Index | Field):
        target = target.target
    return target.name if isinstance(target, Name) else None
