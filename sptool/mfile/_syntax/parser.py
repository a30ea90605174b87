"""Parsing statements and whole files."""

from __future__ import annotations

import itertools
from collections.abc import Collection

from . import dialect, nesting, tree
from .expression_parser import ExpressionParser
from .names import Names, declared_by_syms
from .source import Source
from .tokens import UPDATES, Token
from .tree import Block, Expression, Statement

_SEPARATORS = ("newline", ";", ",")
_CLOSE_BLOCK = ("end", "else", "elseif", "case", "otherwise", "catch", "until", "function", "eof")


class _Nests(Exception):
    """An `end` is left over, so a `function` before the last one's `end` may lie inside it."""


class _Parser(ExpressionParser):
    loops = 0
    nests = False
    defined: frozenset[tuple[Token | None, str]] = frozenset()  # with the function around each

    def program(self) -> tree.Program:
        body, names = [], self.scanner.names
        functions: list[tree.Function] = []
        while self.skip_separators().kind != "eof":
            if self.peek().kind == "function":
                functions += self.function()
            elif self.peek().kind in _CLOSE_BLOCK:
                if len(functions) > 1 and self.peek().kind == "end" and not self.nests:
                    raise _Nests
                raise self.error(f"This '{self.peek().text}' belongs to no block.", self.peek())
            else:
                body.append(self.spanning(self.peek(), self.statement()))
        if self.nests:
            nesting.resolve(tuple(body), functions)
        remarks = sorted([*self.source.remarks, *self.scanner.remarks], key=lambda x: x.offset)
        if any(token.text in dialect.FUNCTIONS for token in self.tokens):
            for part, known in [(tuple(body), names), *((x.body, x.names) for x in functions)]:
                self.scanner.departures += dialect.calls(part, known)
        if functions and body and functions[0].at < body[0].at:
            self.depart(body[0].at, "A script for MATLAB cannot start with a function.")
        departures = tuple(sorted(self.scanner.departures))
        program = tree.Program(
            self.source,
            tuple(body),
            tuple(functions),
            names,
            tuple(remarks),
            self.tokens,
            departures,
        )
        if program.is_octaves:
            dialect.with_octave_texts(program.body, program.functions)
        return program

    def define(self, *variables: str) -> None:
        self.scanner.names.variables.update(variables)

    def skip_separators(self) -> Token:
        while self.accept(*_SEPARATORS):
            pass
        return self.peek()

    def block(self) -> Block:
        body = []
        with self.nested():
            while self.skip_separators().kind not in _CLOSE_BLOCK:
                body.append(self.spanning(self.peek(), self.statement()))
        return tuple(body)

    def close(self, opener: Token) -> None:
        if self.peek().kind in ("eof", "function"):
            raise self.unclosed(opener, "end")
        self.expect("end", f"the 'end' of the '{opener.text}' in line {opener.at.line}")

    def function(self, parent: Token | None = None) -> list[tree.Function]:
        """A function, and then those that are nested in it."""
        keyword, outer = self.take(), self.scanner.names
        outputs: tuple[str, ...] = ()
        if self.accept("["):
            outputs = self.names("]")
            self.expect("=")
        elif self.peek(1).kind == "=":
            outputs = (self.expect("name", "a name").text,)
            self.take()
        if (parent, self.peek().text) in self.defined:
            raise self.error(f"The function '{self.peek().text}' is defined twice.", self.peek())
        name = self.expect("name", "the function's name").text
        self.defined |= {(parent, name)}
        parameters = self.names(")") if self.accept("(") else ()
        outer.functions.add(name)
        known = {*parameters, *outputs, *(outer.variables if parent else ())} - {"~"}
        names = self.scanner.names = Names(outer.functions, known)
        if self.skip_separators().text == "arguments" and self.peek(1).kind == "newline":
            raise self.error("An 'arguments' block is not supported.", self.peek())
        body, inner = self.block(), []
        while self.nests and self.peek().kind == "function":
            with self.nested():
                inner += self.function(keyword)
            body += self.block()
        if self.nests or self.peek().kind not in ("function", "eof"):  # else `end` is optional
            self.close(keyword)
        self.scanner.names = outer
        node = tree.Function(keyword.at, name, parameters, outputs, body, names)
        return [self.spanning(keyword, node), *inner]

    def statement(self) -> Statement:
        token = self.peek()
        match token.kind:
            case "if":
                return self.conditional()
            case "for" | "parfor":
                return self.for_loop()
            case "while":
                self.take()
                return tree.While(token.at, self.expression(), self.loop_body(token))
            case "switch":
                return self.switch()
            case "try":
                return self.attempt()
            case "break" | "continue" | "return":
                if token.kind == "break" and not self.loops:
                    message = "MATLAB allows break only in a loop."
                    self.depart(self.take().at, message, is_octaves=False)
                    return tree.Jump(token.at, "return", is_stray_break=True)
                if token.kind == "continue" and not self.loops:
                    raise self.error(f"'{token.kind}' is only allowed in a loop.", token)
                return tree.Jump(token.at, self.take().kind)
            case "global" | "persistent":
                self.take()
                names = tuple(x.text for x in iter(lambda: self.accept("name"), None))
                self.define(*names)
                return tree.Declare(token.at, token.kind, names)
            case "classdef":
                raise self.error("Classes are not supported.", token)
            case "shell":
                return tree.Shell(self.take().at)
            case "command":
                return self.command()
            case "do":
                return self.do_until()
            case "+" | "-" if self.peek(1).kind == token.kind and self.peek(2).kind == "name":
                if self.peek(3).kind in (*_SEPARATORS, "eof"):
                    self.place += 2
                    return self.step(token, self.indexed(), token)
        return self.assignment_or_value()

    def shown(self) -> bool:
        """Ends a statement, and tells whether its result is displayed."""
        if self.peek().kind in ("eof", "newline", "end", "else", "elseif", "until"):
            return True
        if self.peek().kind not in _SEPARATORS:
            raise self.unexpected("an operator or the end of the statement")
        return self.take().kind == ","

    def command(self) -> Statement:
        name = self.take()
        target = self.spanning(name, tree.Name(name.at, name.text))
        words = iter(lambda: self.accept("word"), None)
        texts = tuple(self.spanning(x, tree.Text(x.at, x.text)) for x in words)
        if name.text == "syms":
            self.define(*declared_by_syms(x.value for x in texts))
        call = self.spanning(name, tree.Index(name.at, target, texts, is_command=True))
        return tree.Evaluate(name.at, call, self.shown())

    def assignment_or_value(self) -> Statement:
        first = self.peek()
        targets: tuple[Expression | None, ...]
        if bracketed := first.kind == "[" and self.assigns_several():
            targets = self.targets()
        else:
            value = self.expression()
            if self.is_step():
                self.take()
                return self.step(first, value, self.take())
            if self.peek().kind in UPDATES:
                sign = self.take()
                self.depart(sign.at, f"MATLAB has no {sign.text}.")
                return self.update(first, value, UPDATES[sign.kind], self.expression())
            if self.peek().kind != "=":
                return tree.Evaluate(first.at, value, self.shown())
            targets = (value,)
        equals = self.expect("=")
        if not targets or not all(x is None or tree.root_name(x) for x in targets):
            raise self.error("Only a variable, or a part of one, can be assigned to.", equals)
        self.define(*(tree.root_name(x) or "" for x in targets if x))
        return tree.Assign(first.at, targets, self.expression(), self.shown(), bracketed)

    def step(self, first: Token, target: Expression, sign: Token) -> Statement:
        self.depart(sign.at, f"MATLAB has no {2 * sign.kind}.")
        statement = self.update(first, target, sign.kind, tree.Number(sign.at, 1.0, "1"))
        statement.shown = False
        return statement

    def update(self, first: Token, target: Expression, sign: str, by: Expression) -> tree.Assign:
        if not tree.root_name(target):
            raise self.error("Only a variable, or a part of one, can be assigned to.", first)
        value = dialect.updated(first.at, target, sign, by)
        return tree.Assign(first.at, (target,), value, self.shown())

    def do_until(self) -> Statement:
        opener = self.take()
        self.loops += 1
        body = self.block()
        self.loops -= 1
        if not self.accept("until"):
            raise self.unclosed(opener, "until")
        return dialect.do_until(opener.at, body, self.expression())

    def assigns_several(self) -> bool:
        depth = 0
        for ahead in itertools.count():
            kind = self.peek(ahead).kind
            depth += (kind == "[") - (kind == "]")
            if not depth or kind in ("newline", ";", "eof"):
                break
        return not depth and self.peek(ahead + 1).kind == "="

    def targets(self) -> tuple[Expression | None, ...]:
        self.take()
        found = []
        with self.nested(brackets=True):
            while not self.accept("]"):
                found.append(None if self.accept("~") else self.indexed())
                self.accept(",")
        return tuple(found)

    def branch(self) -> tree.Branch:
        first = self.take()
        return self.spanning(first, tree.Branch(first.at, self.expression(), self.block()))

    def conditional(self) -> Statement:
        opener = self.peek()
        branches = [self.branch()]
        while self.peek().kind == "elseif":
            branches.append(self.branch())
        otherwise = self.block() if self.accept("else") else ()
        self.close(opener)
        return tree.If(opener.at, tuple(branches), otherwise)

    def for_loop(self) -> Statement:
        opener = self.take()
        enclosed = self.accept("(")
        name = self.expect("name", "the loop's variable").text
        self.define(name)
        self.expect("=")
        values = self.expression()
        if enclosed:
            self.expect(")")
        return tree.For(opener.at, name, values, self.loop_body(opener))

    def loop_body(self, opener: Token) -> Block:
        self.loops += 1
        body = self.block()
        self.loops -= 1
        self.close(opener)
        return body

    def switch(self) -> Statement:
        opener = self.take()
        value, branches = self.expression(), []
        while self.skip_separators().kind == "case":
            branches.append(self.branch())
        otherwise = self.block() if self.accept("otherwise") else ()
        self.close(opener)
        return tree.Switch(opener.at, value, tuple(branches), otherwise)

    def attempt(self) -> Statement:
        opener = self.take()
        body, name = self.block(), None
        handler: Block = ()
        if self.accept("catch"):
            if self.peek().kind == "name" and self.peek(1).kind in _SEPARATORS:
                name = self.take().text
                self.define(name)
            handler = self.block()
        self.close(opener)
        return tree.Try(opener.at, body, name, handler)


def parse(source: Source, variables: Collection[str] = ()) -> tree.Program:
    """`variables` are those that exist before the text runs."""
    try:
        return _Parser(source, Names(set(), variables)).program()
    except _Nests:
        parser = _Parser(source, Names(set(), variables))
        parser.nests = True
        return parser.program()
