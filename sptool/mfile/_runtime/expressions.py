"""Expressions, compiled once into Python closures so that loops do not walk the tree."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeVar, cast

from ..._calling.arguments import Array
from .._syntax import tree
from .._syntax.source import Position, ScriptError, Source
from .._syntax.tree import Expression
from . import indexing, operators, scalars
from .joining import concatenate
from .ranges import colon
from .scope import Call, Called, Handle, Method, Scope, bind, within
from .values import (
    EMPTY,
    String,
    Value,
    as_text,
    cell_of,
    describe,
    is_true,
    normal,
    shape_of,
)

if TYPE_CHECKING:
    from .session import Session

Result = TypeVar("Result")
One = Callable[[Scope], Value]
Many = Callable[[Scope, int], list[Value]]  # given how many outputs are wanted
Subscripts = Callable[[Scope, "Value | None"], list[Value]]  # given the value that `end` refers to


def _may_spread(node: Expression) -> bool:
    """Whether an argument may stand for several, like c{:} or s.field."""
    return isinstance(node, tree.Field) or (isinstance(node, tree.Index) and node.braces)


def uses_end(nodes: object) -> bool:
    return any(isinstance(node, tree.End) for node in tree.walk(nodes))


class ExpressionCompiler:
    def __init__(self, source: Source, session: "Session") -> None:
        self.source, self.session, self.watches = source, session, session.observer.watches
        self.functions: dict[str, Call] = {}  # those of this file
        self.definitions: tuple[tree.Function, ...] = ()
        self._indexed: set[int] = set()  # the identities of nodes that (...) follows

    def caller(self, name: str, site: Expression) -> Call:
        """Calls the function of this name, looked up again only if that may have changed."""
        session, place, nearby = self.session, (self.source, site), self.functions
        function: Call
        epoch = -1

        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            nonlocal function, epoch
            session.place = place
            session.nearby = nearby
            try:
                if epoch != session.epoch or name in scope.missing:
                    function = nearby.get(name) or session.find(name, scope, nearby)
                    epoch = session.epoch
                return function(scope, arguments, count)
            except ScriptError as error:
                raise error._at(self.source, site.at) from None

        return call

    def located(self, at: Position, function: Callable[..., Result], *arguments: Any) -> Result:
        try:
            return function(*arguments)
        except ScriptError as error:
            raise error._at(self.source, at) from None

    def one(self, node: Expression) -> One:
        if isinstance(node, tree.Index | tree.Field):
            return self._one_of_many(node)
        value, tell = self._one(node), self.session.observer.evaluated

        def watched(scope: Scope) -> Value:
            found = value(scope)
            tell(node, [found], scope)
            return found

        return watched if self.watches else value

    def _one_of_many(self, node: tree.Index | tree.Field) -> One:
        many = self.many(node)

        def value(scope: Scope) -> Value:
            found = many(scope, 1)
            return found[0] if len(found) == 1 else self._only(node, found)

        return value

    def first(self, node: Expression) -> One:
        """The right side of an assignment, where c{:} may stand for its first cell."""
        if not _may_spread(node):
            return self.one(node)
        many = self.many(node)
        return lambda scope: self._only(node, many(scope, 1)[:1])

    def _one(self, node: Expression) -> One:
        match node:
            case tree.Number(_, number):
                constant = normal(number)
                return lambda scope: constant
            case tree.Text(_, text, is_string):
                text = String(text) if is_string else text
                return lambda scope: text
            case tree.Colon():
                return lambda scope: ":"
            case tree.End():
                return self._end(node)
            case tree.Name():
                return self._name(node)
            case tree.Unary():
                return self._unary(node)
            case tree.Binary(_, "&&" | "||"):
                return self._short_circuit(node)
            case tree.Binary():
                return self._binary(node)
            case tree.Range(at):
                start, step, stop = self.range_parts(node)
                return lambda s: self.located(at, colon, start(s), step(s), stop(s))
            case tree.Matrix():
                return self._matrix(node)
            case tree.Lambda():
                return self._lambda(node)
            case tree.FunctionName(_, name):
                call = self.caller(name, node)
                if any(x.name == name and x.parent for x in self.definitions):
                    return lambda scope: Handle(f"@{name}", within(scope.frames, call))
                return lambda _: Handle(f"@{name}", call)
        raise AssertionError(node)

    def range_parts(self, node: tree.Range) -> tuple[One, One, One]:
        step = self.one(node.step or tree.Number(node.at, 1.0))
        return self.one(node.start), step, self.one(node.stop)

    def _only(self, node: Expression, values: list[Value]) -> Value:
        if len(values) != 1:
            found = f"{len(values)} values where one is needed" if values else "no value here"
            raise ScriptError(f"'{tree.root_name(node)}' gives {found}.")._at(self.source, node.at)
        return values[0]

    def _end(self, node: tree.End) -> One:
        def end(scope: Scope) -> Value:
            if not scope.ends:
                raise ScriptError("'end' is only allowed in the index of a variable.")._at(
                    self.source, node.at
                )
            return scope.ends[-1]

        return end

    def _name(self, node: tree.Name) -> One:
        name, call = node.name, self.caller(node.name, node)

        def value(scope: Scope) -> Value:
            found = scope.get(name)
            return self._only(node, call(scope, [], 1)) if found is None else found

        return value

    def _unary(self, node: tree.Unary) -> One:
        at, operator, operand = node.at, node.operator, self.one(node.operand)
        rule = scalars.UNARY.get(operator)

        def value(scope: Scope) -> Value:
            x = operand(scope)
            if type(x) in scalars.NUMBERS and (result := scalars.applied(rule, x)) is not None:
                return result
            return self.located(at, operators.unary, operator, x)

        return value

    def _binary(self, node: tree.Binary) -> One:
        at, operator = node.at, node.operator
        left, right = self.one(node.left), self.one(node.right)
        rule, session, place = scalars.BINARY.get(operator), self.session, (self.source, node)
        on_floats, binary = scalars.function_of(rule) if rule else None, operators.binary

        def value(scope: Scope) -> Value:
            a, b = left(scope), right(scope)
            if type(a) is float and type(b) is float and on_floats:
                try:
                    result: Value = on_floats(a, b)
                    return result
                except scalars.DECLINED:
                    pass
            session.place = place
            try:
                return binary(operator, a, b)
            except ScriptError as error:
                raise error._at(self.source, at) from None

        return value

    def _short_circuit(self, node: tree.Binary) -> One:
        left, right, decisive = self.one(node.left), self.one(node.right), node.operator == "||"

        def truth(value: Value) -> bool:
            if shape_of(value) != (1, 1):
                raise ScriptError(
                    f"Operands of {node.operator} must be scalars; got a {describe(value)}. "
                    f"For arrays, use {node.operator[0]}."
                )
            return is_true(value)

        def value(scope: Scope) -> Value:
            if self.located(node.at, truth, left(scope)) == decisive:
                return decisive
            return self.located(node.at, truth, right(scope))

        return value

    def test(self, node: Expression) -> Callable[[Scope], bool]:
        """The test of an if or a while."""
        value = self.condition(node)
        return lambda scope: self.located(node.at, is_true, value(scope))

    def condition(self, node: Expression) -> One:
        """In a test, | and & also stop at a scalar that decides."""
        if not (isinstance(node, tree.Binary) and node.operator in ("|", "&")):
            return self.one(node)
        left, right, operator = self.condition(node.left), self.condition(node.right), node.operator

        def value(scope: Scope) -> Value:
            first = left(scope)
            if shape_of(first) == (1, 1) and is_true(first) == (operator == "|"):
                return first
            return self.located(node.at, operators.binary, operator, first, right(scope))

        return value

    def listed(self, nodes: Sequence[Expression]) -> Callable[..., list[Value]]:
        """It takes the scope, and serves as `Subscripts` where there is no `end`."""
        if any(map(_may_spread, nodes)):
            parts = [self._spread(node) for node in nodes]
            return lambda scope, _=None: [value for part in parts for value in part(scope, 1)]
        match [self.one(node) for node in nodes]:
            case [only]:
                return lambda scope, _=None: [only(scope)]
            case [first, second]:
                return lambda scope, _=None: [first(scope), second(scope)]
            case ones:
                return lambda scope, _=None: [one(scope) for one in ones]

    def _spread(self, node: Expression) -> Many:
        if _may_spread(node):
            return self.many(node)
        one = self.one(node)
        return lambda scope, count: [one(scope)]

    def _matrix(self, node: tree.Matrix) -> One:
        rows, join = [self.listed(row) for row in node.rows], concatenate
        nothing = cell_of([]).reshape(0, 0) if node.is_cell else EMPTY

        def joined(lists: list[list[Value]]) -> Value:
            parts = [cell_of(row) if node.is_cell else join(row, 1) for row in lists if row]
            return join(parts, 0) if parts else nothing

        if len(rows) == 1 and node.rows[0] and not node.is_cell:
            (only,) = rows
            return lambda scope: self.located(node.at, join, only(scope) or [EMPTY], 1)
        return lambda scope: self.located(node.at, joined, [row(scope) for row in rows])

    def _lambda(self, node: tree.Lambda) -> One:
        body, used = self.many(node.body), tree.mentioned(node.body) - set(node.parameters)
        compiled = cache(partial(self.lambda_on_numbers, node))

        def on_numbers(captured: Mapping[str, Value]) -> Any:
            is_plain = all(type(x) in scalars.NUMBERS for x in captured.values())
            function = compiled(tuple(captured)) if is_plain else None
            return function and partial(function, *captured.values())

        def make(maker: Scope) -> Value:
            captured, frames = {name: maker[name] for name in used if name in maker}, maker.frames

            def call(caller: Scope, arguments: list[Value], count: int) -> list[Value]:
                scope = Scope(caller.session, node.text, len(arguments), count)
                scope.update(captured)
                scope.frames = frames
                bind(scope, node.text, node.parameters, arguments)
                return caller.session.descend(caller, body, scope, count)

            return Handle(node.text, call, partial(on_numbers, captured))

        return make

    def lambda_on_numbers(self, node: tree.Lambda, captured: tuple[str, ...]) -> Any:
        raise NotImplementedError

    def subscripts(self, nodes: Sequence[Expression]) -> Subscripts:
        if not uses_end(nodes):
            return self.listed(nodes)
        parts = [self._spread(node) for node in nodes]

        def values(scope: Scope, target: "Value | None") -> list[Value]:
            if target is None or isinstance(target, Called):  # `end` is then an outer one
                return [value for part in parts for value in part(scope, 1)]
            extents = indexing.extents(shape_of(target), len(parts))
            found = []
            for part, extent in zip(parts, extents):
                scope.ends.append(float(extent))
                try:
                    found += part(scope, 1)
                finally:
                    scope.ends.pop()
            return found

        return values

    def many(self, node: Expression) -> Many:
        """All the values of an expression: the outputs of a call, or the cells of c{:}."""
        if not isinstance(node, tree.Name | tree.Field | tree.Index):
            one = self.one(node)
            return lambda scope, count: [one(scope)]
        values, tell = self._many(node), self.session.observer.evaluated

        def watched(scope: Scope, count: int) -> list[Value]:
            found = values(scope, count)
            tell(node, found, scope)
            return found

        return watched if self.watches else values

    def _many(self, node: tree.Name | tree.Field | tree.Index) -> Many:
        match node:
            case tree.Name(_, name):
                call = self.caller(name, node)
                return lambda s, n: [s[name]] if name in s else call(s, [], n)
            case tree.Field():
                return self._field(node)
        return self._cells(node) if node.braces else self._index(node)

    def _field(self, node: tree.Field) -> Many:
        owner, label, at = self.one(node.target), self.one(node.name), node.at
        is_indexed = id(node) in self._indexed

        def values(scope: Scope, count: int) -> list[Value]:
            found = self.located(at, indexing.read_field, owner(scope), as_text(label(scope)))
            if found and type(found[0]) is Method and not is_indexed:
                return self.located(at, found[0].call, scope, [], count)
            return found

        return values

    def _cells(self, node: tree.Index) -> Many:
        owner, subscripts = self.one(node.target), self.subscripts(node.arguments)

        def values(scope: Scope, count: int) -> list[Value]:
            target = owner(scope)
            return self.located(node.at, indexing.read_cells, target, subscripts(scope, target))

        return values

    def bounds(self, node: tree.Index) -> Subscripts | None:
        """The start, step and stop of x(a:b), which can often be read without making the range."""
        if self.watches or len(node.arguments) != 1 or type(node.arguments[0]) is not tree.Range:
            return None
        start, step, stop = self.range_parts(node.arguments[0])
        has_end = uses_end(node.arguments)

        def values(scope: Scope, target: "Value | None") -> list[Value]:
            if not has_end or target is None or isinstance(target, Called):
                return [start(scope), step(scope), stop(scope)]
            scope.ends.append(float(indexing.extents(shape_of(target), 1)[0]))
            try:
                return [start(scope), step(scope), stop(scope)]
            finally:
                scope.ends.pop()

        return values

    def _index(self, node: tree.Index) -> Many:
        self._indexed.add(id(node.target))
        bounds = self.bounds(node)
        subscripts, owner = bounds or self.subscripts(node.arguments), self.one(node.target)
        name = node.target.name if isinstance(node.target, tree.Name) else ""
        watches, call = self.watches, self.caller(name, node)

        def values(scope: Scope, count: int) -> list[Value]:
            target = scope.get(name)
            if target is None and name and not bounds:
                return call(scope, subscripts(scope, None), count)
            if not name or (watches and target is not None):
                target = owner(scope)
            arguments = subscripts(scope, target)
            if bounds:
                if part := indexing.range_in(target, *arguments):
                    return [normal(cast(Array, target)[part].copy())]
                arguments = [self.located(node.arguments[0].at, colon, *arguments)]
            if target is None:
                return call(scope, arguments, count)
            if isinstance(target, Called):
                self.session.place = self.source, node
                return self.located(node.at, target.call, scope, arguments, count)
            try:
                return [indexing.read(target, arguments)]
            except ScriptError as error:
                if name in self.session.library:
                    error.message += f" Here '{name}' is a variable, which hides the function."
                raise error._at(self.source, node.at) from None

        return values
