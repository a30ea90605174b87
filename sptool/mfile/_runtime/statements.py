"""Statements and functions, compiled into closures."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from .._syntax import tree
from .._syntax.source import ScriptError
from .._syntax.tree import Block, Statement
from . import indexing, operators
from .assignments import Target
from .expressions import ExpressionCompiler
from .faults import Caught, as_script_error
from .scope import Call, Scope, bind
from .values import EMPTY, Value, as_array, flat, is_cell, is_true, shape_of

Step = Callable[[Scope], str | None]  # gives "break", "continue" or "return" to leave its block


def _matches(value: Value, case: Value) -> bool:
    if is_cell(case):
        return any(_matches(value, each) for each in case.flat)
    if isinstance(value, str) or isinstance(case, str):
        return isinstance(value, str) and isinstance(case, str) and value == case
    return shape_of(case) == (1, 1) and is_true(operators.binary("==", value, case))


class Compiler(ExpressionCompiler):
    def __init__(self, program: tree.Program, nearby: Mapping[str, Call] | None = None) -> None:
        """`nearby` are the local functions of the file that evaluates this text."""
        super().__init__(program.source)
        self.program = program
        self.functions.update(nearby or {})
        self.local_names = {*self.functions, *(each.name for each in program.functions)}
        with self.repeating(True):
            self.functions.update({each.name: self._function(each) for each in program.functions})

    def block(self, statements: Block) -> Step:
        steps = [(self._statement(statement), statement.at) for statement in statements]

        def run(scope: Scope) -> str | None:
            for step, at in steps:
                try:
                    jump = step(scope)
                except Exception as error:
                    where = f"{self.source.name}:{at.line}: "
                    raise as_script_error(error, where)._at(self.source, at) from None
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
            case tree.For():
                with self.repeating(True):
                    return self._for(node)
            case tree.While():
                with self.repeating(True):
                    return self._while(node)
            case tree.Switch():
                return self._switch(node)
            case tree.Try():
                return self._try(node)
            case tree.Jump(_, kind):
                return lambda scope: kind
            case tree.Declare():
                return self._declare(node)
        return _refuse_shell

    def _evaluate(self, node: tree.Evaluate) -> Step:
        values = self.many(node.value)
        name = node.value.name if isinstance(node.value, tree.Name) else ""

        def run(scope: Scope) -> None:
            label = name if name in scope else "ans"
            for value in values(scope, 0):
                scope[label] = value
                if node.shown:
                    scope.session.display(label, value)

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
                scope.session.display(name, scope[name])

        return run

    def _assign_several(self, node: tree.Assign) -> Step:
        values = self.many(node.value)
        targets = [target and Target(self, target) for target in node.targets]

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
                    scope.session.display(name, scope[name])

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

    def _loop_values(self, node: tree.Expression) -> Callable[[Scope], Iterable[Value]]:
        if isinstance(node, tree.Range) and not isinstance(node.start, tree.Text):
            start, step, stop = self.range_parts(node)
            return lambda scope: operators.Steps(start(scope), step(scope), stop(scope)).each()
        whole = self.one(node)

        def columns(scope: Scope) -> Iterable[Value]:
            array = as_array(whole(scope))
            return (indexing.read(array, [":", k + 1.0]) for k in range(array.shape[1]))

        return columns

    def _for(self, node: tree.For) -> Step:
        name, values, body = node.name, self._loop_values(node.values), self.block(node.body)

        def run(scope: Scope) -> str | None:
            each = values(scope)
            scope[name] = EMPTY
            for scope[name] in each:
                jump = body(scope)
                if jump and jump != "continue":
                    return jump if jump == "return" else None
            return None

        return run

    def _while(self, node: tree.While) -> Step:
        test, body = self.test(node.test), self.block(node.body)

        def run(scope: Scope) -> str | None:
            while test(scope):
                jump = body(scope)
                if jump and jump != "continue":
                    return jump if jump == "return" else None
            return None

        return run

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
        key = object()

        def run(scope: Scope) -> None:
            session = scope.session
            is_global = node.kind == "global"
            home = session.globals if is_global else session.persistents.setdefault(key, {})
            for name in node.names:
                if name not in scope.linked:
                    scope.linked[name] = home
                    scope[name] = home.setdefault(name, scope.get(name, EMPTY))

        return run

    def _function(self, node: tree.Function) -> Call:
        body, name = self.block(node.body), node.name
        open_ended = node.outputs[-1:] == ("varargout",)
        named = node.outputs[:-1] if open_ended else node.outputs

        def run(scope: Scope, count: int) -> list[Value]:
            try:
                body(scope)
            finally:
                scope.publish()
            return []

        def call(caller: Scope, arguments: list[Value], count: int) -> list[Value]:
            if count > len(named) and not open_ended:
                raise ScriptError(f"Too many output arguments: {name} gives {len(named)}.")
            scope = Scope(caller.session, name, len(arguments), count)
            bind(scope, name, node.parameters, arguments)
            caller.session.descend(caller, run, scope, count)
            for output in named[:count]:
                if output not in scope:
                    raise ScriptError(f"The output '{output}' is not assigned in {name}.")
            found: list[Any] = [scope[x] for x in named[: max(count, 1)] if x in scope]
            if open_ended and "varargout" in scope:
                if not is_cell(scope["varargout"]):
                    raise ScriptError(f"varargout must be a cell array in {name}.")
                found += list(flat(scope["varargout"]))
            return found[: max(count, 1)]

        return call


def _refuse_shell(scope: Scope) -> None:
    raise ScriptError("'!' starts a process, which is not supported.")
