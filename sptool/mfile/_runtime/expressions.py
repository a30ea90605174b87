"""Expressions, compiled once into Python closures so that loops do not walk the tree."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .._syntax import tree
from .._syntax.source import Position, ScriptError, Source
from .._syntax.tree import Expression
from . import indexing, operators
from . import shortcuts as scalars
from .scope import Call, Handle, Scope, bind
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

One = Callable[[Scope], Value]
Many = Callable[[Scope, int], list[Value]]  # given how many outputs are wanted
Subscripts = Callable[[Scope, Value], list[Value]]  # given the value that `end` refers to


def _may_spread(node: Expression) -> bool:
    """Whether an argument may stand for several, like c{:} or s.field."""
    return isinstance(node, tree.Field) or (isinstance(node, tree.Index) and node.braces)


def uses_end(nodes: Any) -> bool:
    return any(isinstance(node, tree.End) for node in tree.walk(nodes))


class ExpressionCompiler:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.functions: dict[str, Call] = {}  # those of this file
        self.local_names: Collection[str] = ()  # of those, known before they are compiled
        self.repeats = False  # whether what is being compiled may run many times

    @contextmanager
    def repeating(self, repeats: bool) -> Iterator[None]:
        before, self.repeats = self.repeats, repeats
        yield
        self.repeats = before

    def call(
        self, scope: Scope, node: tree.Name, arguments: list[Value], count: int
    ) -> list[Value]:
        try:
            session = scope.session
            function = self.functions.get(node.name) or session.find(
                node.name, scope, self.functions
            )
            session.place, session.nearby = (self.source, node.at), self.functions
            return function(scope, arguments, count)
        except ScriptError as error:
            raise error._at(self.source, node.at) from None

    def located(self, at: Position, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return function(*arguments)
        except ScriptError as error:
            raise error._at(self.source, at) from None

    def one(self, node: Expression) -> One:
        return self._with_shortcut(node, self._one)

    def first(self, node: Expression) -> One:
        """The right side of an assignment, where c{:} may stand for its first cell."""
        if not _may_spread(node):
            return self.one(node)
        many = self.many(node)
        return lambda scope: self._only(node, many(scope, 1)[:1])

    def _with_shortcut(self, node: Expression, general: Callable[[Expression], One]) -> One:
        worth_it = self.repeats and isinstance(node, tree.Unary | tree.Binary | tree.Index)
        before = scalars.shortcut(node, self.local_names) if worth_it else None
        with self.repeating(self.repeats and not before):
            return before(general(node)) if before else general(node)

    def _one(self, node: Expression) -> One:
        match node:
            case tree.Number(_, number):
                number = normal(number)
                return lambda scope: number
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
                return lambda s: self.located(at, operators.colon, start(s), step(s), stop(s))
            case tree.Matrix():
                return self._matrix(node)
            case tree.Lambda():
                return self._lambda(node)
            case tree.FunctionName(at, name):
                named = tree.Name(at, name)
                return lambda _: Handle(f"@{name}", lambda s, xs, n: self.call(s, named, xs, n))
        many = self.many(node)
        return lambda scope: self._only(node, many(scope, 1))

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
        name = node.name

        def value(scope: Scope) -> Value:
            found = scope.get(name)
            return self._only(node, self.call(scope, node, [], 1)) if found is None else found

        return value

    def _unary(self, node: tree.Unary) -> One:
        at, operator, operand = node.at, node.operator, self.one(node.operand)
        negates = operator == "-"

        def value(scope: Scope) -> Value:
            x = operand(scope)
            if negates and type(x) is float:
                return -x
            return self.located(at, operators.unary, operator, x)

        return value

    def _binary(self, node: tree.Binary) -> One:
        at, operator = node.at, node.operator
        left, right = self.one(node.left), self.one(node.right)
        quick = None

        def value(scope: Scope) -> Value:
            a, b = left(scope), right(scope)
            if type(a) is float and type(b) is float and quick:
                try:
                    return quick(a, b)
                except (ArithmeticError, ValueError):
                    pass
            scope.session.place = self.source, at
            return self.located(at, operators.binary, operator, a, b)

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

        def general(node: Expression) -> One:
            value = self.condition(node)
            return lambda scope: self.located(node.at, is_true, value(scope))

        # A short way that gave a number rather than a logical would let NaN pass for true.
        is_logical = isinstance(node, tree.Binary) and node.operator in scalars.LOGICAL_OPERATORS
        return self._with_shortcut(node, general) if is_logical else general(node)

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

    def listed(self, nodes: Sequence[Expression]) -> Callable[[Scope], list[Value]]:
        if not any(map(_may_spread, nodes)):
            ones = [self.one(node) for node in nodes]
            if len(ones) == 1:
                (only,) = ones
                return lambda scope: [only(scope)]
            return lambda scope: [one(scope) for one in ones]
        parts = [self._spread(node) for node in nodes]
        return lambda scope: [value for part in parts for value in part(scope, 1)]

    def _spread(self, node: Expression) -> Many:
        if _may_spread(node):
            return self.many(node)
        one = self.one(node)
        return lambda scope, count: [one(scope)]

    def _matrix(self, node: tree.Matrix) -> One:
        rows, join = [self.listed(row) for row in node.rows], operators.concatenate
        nothing = cell_of([]).reshape(0, 0) if node.is_cell else EMPTY

        def joined(lists: list[list[Value]]) -> Value:
            parts = [cell_of(row) if node.is_cell else join(row, 1) for row in lists if row]
            return join(parts, 0) if parts else nothing

        return lambda scope: self.located(node.at, joined, [row(scope) for row in rows])

    def _lambda(self, node: tree.Lambda) -> One:
        with self.repeating(True):
            body = self.many(node.body)
        used = {part.name for part in tree.walk(node.body) if isinstance(part, tree.Name)}
        used -= set(node.parameters)

        def make(maker: Scope) -> Value:
            captured = {name: maker[name] for name in used if name in maker}

            def call(caller: Scope, arguments: list[Value], count: int) -> list[Value]:
                scope = Scope(caller.session, node.text, len(arguments), count)
                scope.update(captured)
                bind(scope, node.text, node.parameters, arguments)
                return caller.session.descend(caller, body, scope, count)  # type: ignore[no-any-return]

            return Handle(node.text, call)

        return make

    def subscripts(self, nodes: Sequence[Expression]) -> Subscripts:
        if not uses_end(nodes):
            listed = self.listed(nodes)
            return lambda scope, target: listed(scope)
        if len(nodes) == 1 and not _may_spread(nodes[0]):
            return self._only_subscript(self.one(nodes[0]))
        parts = [self._spread(node) for node in nodes]

        def values(scope: Scope, target: Value) -> list[Value]:
            if target is None or type(target) is Handle:  # a call, in which `end` is an outer one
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

    def _only_subscript(self, subscript: One) -> Subscripts:
        def values(scope: Scope, target: Value) -> list[Value]:
            if target is None or type(target) is Handle:
                return [subscript(scope)]
            scope.ends.append(float(indexing.extents(shape_of(target), 1)[0]))
            try:
                return [subscript(scope)]
            finally:
                scope.ends.pop()

        return values

    def _applied(
        self, scope: Scope, node: Any, target: Value, arguments: list[Value], count: int
    ) -> list[Value]:
        if target is None:
            return self.call(scope, node, arguments, count)
        if type(target) is Handle:
            scope.session.place = self.source, node.at
            return self.located(node.at, target.call, scope, arguments, count)  # type: ignore[no-any-return]
        try:
            return [indexing.read(target, arguments)]
        except ScriptError as error:
            if isinstance(node, tree.Name) and node.name in scope.session.library:
                error.message += f" Here '{node.name}' is a variable, which hides the function."
            raise error._at(self.source, node.at) from None

    def many(self, node: Expression) -> Many:
        """All the values of an expression: the outputs of a call, or the cells of c{:}."""
        match node:
            case tree.Name(_, name):
                return lambda s, count: [s[name]] if name in s else self.call(s, node, [], count)
            case tree.Field(at, target, field):
                owner, label = self.one(target), self.one(field)
                return lambda s, _: self.located(
                    at, indexing.read_field, owner(s), as_text(label(s))
                )
            case tree.Index():
                return self._index(node)
        one = self.one(node)
        return lambda scope, count: [one(scope)]

    def _index(self, node: tree.Index) -> Many:
        subscripts, inner = self.subscripts(node.arguments), node.target
        name = inner.name if isinstance(inner, tree.Name) and not node.braces else None
        owner = self.one(inner)

        def values(scope: Scope, count: int) -> list[Value]:
            target = scope.get(name) if name else owner(scope)
            arguments = subscripts(scope, target)
            if node.braces:
                return self.located(node.at, indexing.read_cells, target, arguments)  # type: ignore[no-any-return]
            return self._applied(scope, inner, target, arguments, count)

        return values
