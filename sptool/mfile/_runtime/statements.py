"""Statements and functions, compiled into closures."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from .._syntax import nesting, tree
from .._syntax.names import Meaning
from .._syntax.source import Position, ScriptError
from .._syntax.tree import Block, Statement
from . import operators
from .assignments import Target
from .expressions import ExpressionCompiler
from .faults import Caught, as_script_error
from .loops.running import Loop, Pass, over_columns, over_range
from .scope import Call, Scope, bind
from .values import EMPTY, Value, flat, is_cell, is_true, shape_of

if TYPE_CHECKING:
    from .session import Session

Step = Callable[[Scope], str | None]  # gives "break", "continue" or "return" to leave its block


def _matches(value: Value, case: Value) -> bool:
    if is_cell(case):
        return any(_matches(value, each) for each in case.flat)
    if isinstance(value, str) or isinstance(case, str):
        return isinstance(value, str) and isinstance(case, str) and value == case
    return shape_of(case) == (1, 1) and is_true(operators.binary("==", value, case))


class Compiler(ExpressionCompiler):
    def __init__(
        self, program: tree.Program, session: "Session", nearby: Mapping[str, Call] | None = None
    ) -> None:
        """`nearby` are the local functions of the file that evaluates this text."""
        super().__init__(program.source, session)
        self.program, self.definitions = program, program.functions
        self._steps: dict[Statement, Step] = {}
        self._on_numbers: dict[str, Any] = {}
        self.functions.update(nearby or {})
        self.functions.update({each.name: self._function(each) for each in program.functions})

    def means_builtin(self, name: str) -> bool:
        """Whether the name, where it is no variable, is the library's function."""
        return name not in self.functions and self.session.meaning(name) is Meaning.LIBRARY

    def means_script(self, name: str) -> bool:
        other = None if name in self.functions else self.session.compiler_of(name)
        return other is not None and not other.program.is_function

    def on_numbers(self, name: str) -> Any:
        """The script's own function of this name as a function of numbers, or None."""
        node = next((x for x in self.program.functions if x.name == name), None)
        if node:
            return self._function_on_numbers(node)
        other = None if name in self.functions else self.session.compiler_of(name)
        if other and other.program.is_function:
            return other._function_on_numbers(other.program.functions[0])
        return None

    def _function_on_numbers(self, node: tree.Function) -> Any:
        from .loops.functions import on_numbers

        if node.name not in self._on_numbers and node.outputs and not node.parent:
            self._on_numbers[node.name] = None  # which is what a recursive call finds
            self._on_numbers[node.name] = on_numbers(
                self, node.parameters, node.names.variables, node.body, node.outputs[0]
            )
        return self._on_numbers.get(node.name)

    def lambda_on_numbers(self, node: tree.Lambda, captured: tuple[str, ...]) -> Any:
        from .loops.functions import on_numbers

        parameters = captured + node.parameters
        body = tree.Assign(node.at, (tree.Name(node.at, "_"),), node.body, False)
        return on_numbers(self, parameters, parameters, (body,), "_")

    def step(self, node: Statement) -> Step:
        if node not in self._steps:
            step, tell = self._statement(node), self.session.observer.executed

            def watched(scope: Scope) -> str | None:
                jump = step(scope)
                tell(node, scope)
                return jump

            self._steps[node] = watched if self.watches else step
        return self._steps[node]

    def placed(self, error: Exception, at: Position) -> ScriptError:
        """What a statement raised, as the script's error."""
        return as_script_error(error, f"{self.source.name}:{at.line}: ")._at(self.source, at)

    def block(self, statements: Block) -> Step:
        steps = [(self.step(statement), statement.at) for statement in statements]

        def run(scope: Scope) -> str | None:
            for step, at in steps:
                try:
                    jump = step(scope)
                except Exception as error:
                    raise self.placed(error, at) from None
                if jump:
                    return jump
            return None

        return run

    def _statement(self, node: Statement) -> Step:
        match node:
            case tree.Evaluate():
                return self._evaluate(node)
            case tree.Assign(_, (target,)) if target is not None and not node.bracketed:
                return self._assign(node, target)
            case tree.Assign():
                return self._assign_several(node)
            case tree.If():
                return self._if(node)
            case tree.For() | tree.While():
                return Loop(self, node).run
            case tree.Switch():
                return self._switch(node)
            case tree.Try():
                return self._try(node)
            case tree.Jump(_, _, True):
                return partial(self._stray_break, node)
            case tree.Jump(_, kind):
                return lambda scope: kind
            case tree.Declare():
                return self._declare(node)
        return _refuse_shell

    def display(self, name: str, value: Value) -> None:
        self.session.display(name, value, cuts=self.source.is_live)

    def _stray_break(self, node: tree.Jump, scope: Scope) -> str:
        self.session.place = self.source, node
        self.session.warn("Today's MATLAB allows 'break' only in a loop. Here it means 'return'.")
        return node.kind

    def _evaluate(self, node: tree.Evaluate) -> Step:
        values = self.many(node.value)
        name = node.value.name if isinstance(node.value, tree.Name) else ""

        def run(scope: Scope) -> None:
            label = name if name in scope else "ans"
            for value in values(scope, 0):
                scope[label] = value
                if node.shown:
                    self.display(label, value)

        return run

    def _assign(self, node: tree.Assign, target: tree.Expression) -> Step:
        value, name, shown = self.first(node.value), tree.root_name(target) or "", node.shown
        if isinstance(target, tree.Name) and not shown:

            def plain(scope: Scope) -> None:
                scope[name] = value(scope)

            return plain
        match node.value:
            case tree.Matrix(_, (), False) | tree.Text(_, "", False):
                store = Target(self, target).store(delete=True)
            case _:
                store = Target(self, target).store()

        def run(scope: Scope) -> None:
            store(scope, value(scope))
            if shown:
                self.display(name, scope[name])

        return run

    def _assign_several(self, node: tree.Assign) -> Step:
        values = self.many(node.value)
        targets = [Target(self, target) if target else None for target in node.targets]

        def run(scope: Scope) -> None:
            parts = [(x, path) for x in targets for path in (x.paths(scope) if x else [[]])]
            found = values(scope, len(parts))
            if len(found) < len(parts):
                raise ScriptError(
                    f"Too many output arguments: {len(parts)} asked for, {len(found)} given."
                )
            for (each, path), value in zip(parts, found):
                if each:
                    each.put(scope, path, value)
            for target in node.targets if node.shown else ():
                if target and (name := tree.root_name(target) or "") in scope:
                    self.display(name, scope[name])

        return run

    def _if(self, node: tree.If) -> Step:
        branches = [(self.test(each.test), self.block(each.body)) for each in node.branches]
        otherwise = self.block(node.otherwise)

        def run(scope: Scope) -> str | None:
            for test, body in branches:
                if test(scope):
                    return body(scope)
            return otherwise(scope)

        return run

    def passes(self, node: tree.For) -> Callable[[Scope], Iterator[Pass]]:
        values = node.values
        over: Callable[..., Iterator[Pass]] = (
            over_range if isinstance(values, tree.Range) else over_columns
        )
        parts = self.range_parts(values) if isinstance(values, tree.Range) else [self.one(values)]

        def start(scope: Scope) -> Iterator[Pass]:
            found = self.located(values.at, over, *[part(scope) for part in parts])
            scope[node.name] = EMPTY
            return found

        return start

    def _switch(self, node: tree.Switch) -> Step:
        subject, otherwise = self.one(node.value), self.block(node.otherwise)
        branches = [(self.one(each.test), self.block(each.body)) for each in node.branches]

        def run(scope: Scope) -> str | None:
            value = subject(scope)
            if not isinstance(value, str) and shape_of(value) != (1, 1):
                raise ScriptError("A switch needs one number or one text.")
            for case, body in branches:
                if _matches(value, case(scope)):
                    return body(scope)
            return otherwise(scope)

        return run

    def _try(self, node: tree.Try) -> Step:
        body, handler = self.block(node.body), self.block(node.handler)

        def run(scope: Scope) -> str | None:
            try:
                return body(scope)
            except ScriptError as error:
                if node.name:
                    scope[node.name] = Caught(error)
            return handler(scope)

        return run

    def _declare(self, node: tree.Declare) -> Step:
        def run(scope: Scope) -> None:
            session = scope.session
            is_global = node.kind == "global"
            home = session.globals if is_global else session.persistents.setdefault(node, {})
            for name in node.names:
                if name not in scope.linked:
                    scope.linked[name] = home
                    scope[name] = home.setdefault(name, scope.get(name, EMPTY))

        return run

    def _function(self, node: tree.Function) -> Call:
        body, name = self.block(node.body), node.name
        open_ended = node.outputs[-1:] == ("varargout",)
        named = node.outputs[:-1] if open_ended else node.outputs

        shared = nesting.shared(node, self.definitions)
        is_parent = any(x.parent == name for x in self.definitions)

        def nest(caller: Scope, scope: Scope) -> None:
            if node.parent:
                around = caller.frames.get(node.parent)
                if around is None:
                    raise ScriptError(f"'{name}' can be called only inside {node.parent}.")
                scope.linked = {x: around.linked.get(x, around) for x in shared}
                scope.frames = around.frames
            if is_parent:
                scope.frames = {**scope.frames, name: scope}

        def run(scope: Scope, count: int) -> list[Value]:
            try:
                if node.parent:
                    scope.refresh()
                body(scope)
            finally:
                scope.publish()
            return []

        def call(caller: Scope, arguments: list[Value], count: int) -> list[Value]:
            if count > len(named) and not open_ended:
                raise ScriptError(f"Too many output arguments: {name} gives {len(named)}.")
            scope = Scope(caller.session, name, len(arguments), count)
            bind(scope, name, node.parameters, arguments)
            if node.parent or is_parent:
                nest(caller, scope)
            caller.session.descend(caller, run, scope, count)
            for output in named[:count]:
                if output not in scope:
                    raise ScriptError(f"The output '{output}' is not assigned in {name}.")
            found: list[Any] = [scope[x] for x in named[: max(count, 1)] if x in scope]
            if open_ended and "varargout" in scope:
                rest = scope["varargout"]
                if not is_cell(rest):
                    raise ScriptError(f"varargout must be a cell array in {name}.")
                found += list(flat(rest))
            return found[: max(count, 1)]

        return call


def _refuse_shell(scope: Scope) -> None:
    raise ScriptError("'!' starts a process, which is not supported.")
