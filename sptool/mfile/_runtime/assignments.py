"""The left side of an assignment, compiled."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._syntax import tree
from .._syntax.source import ScriptError
from .._syntax.tree import Expression
from . import indexing
from .expressions import ExpressionCompiler, uses_end
from .indexing import Accessor
from .scope import Scope
from .values import EMPTY, Value, as_text

Store = Callable[[Scope, Value], None]
_FLOAT = np.dtype(float)


def compile_target(
    compiler: ExpressionCompiler, target: Expression, *, delete: bool = False
) -> Store:
    if isinstance(target, tree.Name):
        variable = target.name
        return lambda scope, value: scope.__setitem__(variable, value)
    name, steps = tree.root_name(target) or "", list[tuple[str, Any]]()
    part: Expression = target
    while isinstance(part, tree.Index | tree.Field):
        if isinstance(part, tree.Field):
            steps.insert(0, (".", compiler.one(part.name)))
        else:
            steps.insert(0, ("{" if part.braces else "(", compiler.subscripts(part.arguments)))
        part = part.target
    needs_sizes = len(steps) > 1 and uses_end(target)

    def accessors(scope: Scope) -> list[Accessor]:
        found, current = [], scope.get(name, EMPTY)
        for kind, evaluate in steps:
            found.append(
                (kind, as_text(evaluate(scope)) if kind == "." else evaluate(scope, current))
            )
            current = _part(current, found[-1]) if needs_sizes else EMPTY
        return found

    def store(scope: Scope, value: Value) -> None:
        path = accessors(scope)
        if (
            len(path) == 1
            and type(value) is float
            and _stored_in_place(scope, name, path[0], value)
        ):
            return
        is_new = name not in scope
        scope.setdefault(name, EMPTY)
        try:
            indexing.assign(scope, name, path, value, delete=delete and path[-1][0] == "(")
        except ScriptError as error:
            if is_new:
                del scope[name]
            raise error._at(compiler.source, target.at) from None

    return store


def _part(value: Value, accessor: Accessor) -> Value:
    """What an accessor leads to, or [] if that is yet to be made."""
    kind, argument = accessor
    try:
        if kind == "(":
            return indexing.read(value, argument)
        return (indexing.read_field if kind == "." else indexing.read_cells)(value, argument)[0]
    except (ScriptError, IndexError):
        return EMPTY


def _stored_in_place(scope: Scope, name: str, accessor: Accessor, value: float) -> bool:
    """The short way for x(n) = number and x(m, n) = number, which loops spend their time on."""
    kind, subscripts = accessor
    if (
        kind != "("
        or type(scope.get(name)) is not np.ndarray
        or not indexing.is_unshared(scope, name)
    ):
        return False
    array = scope[name]
    rows, columns = array.shape
    if len(subscripts) == 2:
        row, column = subscripts
    elif len(subscripts) == 1 and (rows == 1 or columns == 1) and array.size > 1:
        row, column = (1.0, subscripts[0]) if rows == 1 else (subscripts[0], 1.0)
    else:
        return False
    if not (type(row) is type(column) is float and array.dtype is _FLOAT):
        return False
    if not (row >= 1 and column >= 1 and row.is_integer() and column.is_integer()):
        return False
    if row > rows or column > columns:
        if not array.size:
            return False
        array = scope[name] = indexing.grown(array, int(row), int(column))
    array[int(row) - 1, int(column) - 1] = value
    return True
