"""The left side of an assignment, compiled."""

import math
import re
from collections.abc import Callable
from typing import Any

from .._syntax import tree
from .._syntax.source import ScriptError
from .._syntax.tree import Expression
from . import indexing
from .changing import Accessor, assign_named, stored_in_place, stored_in_range
from .expressions import ExpressionCompiler, Subscripts, uses_end
from .ranges import colon
from .scope import Scope
from .values import EMPTY, Objects, Value, as_text, flat, shape_of

Store = Callable[[Scope, Value], None]
Path = list[Accessor]


def field_name(value: Value) -> str:
    if not re.fullmatch(r"[A-Za-z]\w*", as_text(value), re.ASCII):
        raise ScriptError(f"'{as_text(value)}' is not a valid field name.")
    return as_text(value)


class Target:
    """A variable, or a part of one."""

    def __init__(self, compiler: ExpressionCompiler, node: Expression) -> None:
        self.source, self.at, self.name = compiler.source, node.at, tree.root_name(node) or ""
        self.steps: list[tuple[str, Any]] = []
        self.needs_sizes = uses_end(node)
        self.bounds: Subscripts | None = None  # of x(a:b), whose step then makes the range of them
        while isinstance(node, tree.Index | tree.Field):
            step: Any
            is_whole = not self.steps and isinstance(node.target, tree.Name)
            if is_whole and isinstance(node, tree.Index) and not node.braces:
                self.bounds = compiler.bounds(node)
                self.range_at = node.arguments[0].at if self.bounds else node.at
            if bounds := self.bounds:
                step = "(", lambda scope, x, bounds=bounds: self._ranged(bounds(scope, x))
            elif isinstance(node, tree.Index):
                step = "{" if node.braces else "(", compiler.subscripts(node.arguments)
            elif isinstance(node.name, tree.Text):
                step = ".", lambda scope, _, name=node.name.value: name
            else:
                computed = compiler.one(node.name)
                step = ".", lambda scope, _, name=computed: field_name(name(scope))
            self.steps.insert(0, step)
            node = node.target

    def _ranged(self, bounds: list[Value]) -> list[Value]:
        try:
            return [colon(*bounds)]
        except ScriptError as error:
            raise error._at(self.source, self.range_at) from None

    def path(self, scope: Scope) -> Path:
        found: Path = []
        current = scope.get(self.name, EMPTY)
        for kind, evaluate in self.steps:
            if found and self.needs_sizes:
                current = _part(current, found[-1])
            found.append((kind, evaluate(scope, current)))
        return found

    def paths(self, scope: Scope) -> list[Path]:
        """Among several outputs, c{1:2} and s.field of a struct array each stand for several."""
        path = self.path(scope)
        if not path or path[-1][0] == "(":
            return [path]
        *start, (kind, argument) = path
        owner = scope.get(self.name, EMPTY)
        for accessor in start:
            owner = _part(owner, accessor)
        count = math.prod(shape_of(owner))
        if kind == "." and type(owner) is Objects and not start:
            return [[("(", [k + 1.0]), *path] for k in range(count)]
        if kind == "{" and len(argument) == 1:
            places = flat(indexing.places_of(argument[0], count)).tolist()
            return [[*start, (kind, [k + 1.0])] for k in places]
        return [path]

    def put(self, scope: Scope, path: Path, value: Value, delete: bool = False) -> None:
        try:
            assign_named(scope, self.name, path, value, delete and path[-1][0] == "(")
        except ScriptError as error:
            raise error._at(self.source, self.at) from None

    def store(self, *, delete: bool = False) -> Store:
        name, put = self.name, self.put
        if not self.steps:
            return lambda scope, value: scope.__setitem__(name, value)
        if delete or [kind for kind, _ in self.steps] != ["("]:
            return lambda scope, value: put(scope, self.path(scope), value, delete)
        subscripts, bounds = self.steps[0][1], self.bounds

        def store_range(scope: Scope, value: Value) -> None:
            assert bounds
            found = bounds(scope, scope.get(name, EMPTY))
            if not stored_in_range(scope, name, found, value):
                put(scope, [("(", self._ranged(found))], value)

        def store_elements(scope: Scope, value: Value) -> None:
            found = subscripts(scope, scope.get(name, EMPTY))
            if not (name in scope and stored_in_place(scope, name, found, value)):
                put(scope, [("(", found)], value)

        return store_range if bounds else store_elements


def _part(value: Value, accessor: Accessor) -> Value:
    """What an accessor leads to, or [] if that is yet to be made."""
    kind, argument = accessor
    try:
        if kind == "(":
            return indexing.read(value, argument)
        return (indexing.read_field if kind == "." else indexing.read_cells)(value, argument)[0]
    except (ScriptError, IndexError):
        return EMPTY
