"""Parsing expressions, with MATLAB's precedence."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from .. import _limits
from . import tree
from .names import Names
from .source import Departure, Position, ScriptError, Source
from .tokens import KEYWORDS, Scanner, Token
from .tree import Expression

# Loosest first. Prefix operators come after these, and then powers and transposes.
_LEVELS = [
    *(["||"], ["&&"], ["|"], ["&"], ["<", "<=", ">", ">=", "==", "~="]),
    *([":"], ["+", "-"], ["*", "/", "\\", ".*", "./", ".\\"]),
]
_LEVEL_OF = {operator: level for level, group in enumerate(_LEVELS) for operator in group}
_PREFIXES = ("+", "-", "~")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
Spanned = TypeVar("Spanned", bound=tree.Node)


class ExpressionParser:
    def __init__(self, source: Source, names: Names) -> None:
        self.source, self.scanner, self.place = source, Scanner(source, names), 0
        self.tokens = self.scanner.tokens  # as far as they are read
        self.depth = 0
        self.in_brackets = False  # where white space separates entries
        self.in_index = False  # where `end` is a value
        self.spaced_entries: set[int] = set()  # the tokens that start an entry with no comma

    def peek(self, ahead: int = 0) -> Token:
        place = self.place + ahead
        return self.tokens[place] if place < len(self.tokens) else self.scanner.token(place)

    def spanning(self, first: Token, node: Spanned) -> Spanned:
        """The node, which runs from `first` to the last token taken."""
        node.span = first.at.offset, self.tokens[self.place - 1].end
        return node

    def take(self) -> Token:
        token = self.peek()
        self.place += token.kind != "eof"
        return token

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.peek().kind in kinds else None

    def expect(self, kind: str, wanted: str = "") -> Token:
        if self.peek().kind != kind:
            raise self.unexpected(wanted or f"'{kind}'")
        return self.take()

    def error(self, message: str, token: Token) -> ScriptError:
        return ScriptError(message)._at(self.source, token.at)

    def depart(self, at: Position, message: str, *, is_octaves: bool = True) -> None:
        self.scanner.departures.append(Departure(at, message, is_octaves))

    def is_step(self) -> bool:
        """Whether Octave's ++ or -- ends the statement here."""
        sign = self.peek().kind
        if self.in_brackets or sign not in ("+", "-") or self.peek(1).kind != sign:
            return False
        return self.peek(2).kind in (";", ",", "newline", "eof")

    def unexpected(self, wanted: str) -> ScriptError:
        token = self.peek()
        found = {"newline": "the line ends", "eof": "the text ends"}.get(token.kind)
        advice = " To compare, write ==." if token.kind == "=" and self.depth else ""
        found = found or f"found '{token.text[:40]}'"
        return self.error(f"Expected {wanted}, but {found}.{advice}", token)

    def unclosed(self, opener: Token, closer: str) -> ScriptError:
        error = self.error(f"This '{opener.text}' has no matching '{closer}'.", opener)
        error._incomplete = True
        return error

    @contextmanager
    def nested(self, *, brackets: bool = False, index: bool = False) -> Iterator[None]:
        outer = self.in_brackets, self.in_index
        self.depth, self.in_brackets, self.in_index = self.depth + 1, brackets, index or outer[1]
        if self.depth > _limits.NESTING:
            raise self.error(f"Nesting is deeper than the limit of {_limits.NESTING}.", self.peek())
        yield
        self.depth -= 1
        self.in_brackets, self.in_index = outer

    def steps(self) -> Iterator[int]:
        """Counts the links of a chain such as a + b + c, each of which deepens the tree."""
        yield from range(_limits.CHAIN + 1)
        raise self.error(f"More than {_limits.CHAIN} operators in a row is the limit.", self.peek())

    def expression(self, least: int = 0) -> Expression:
        first, left = self.peek(), self.prefixed()
        for _ in self.steps():
            token = self.peek()
            level = _LEVEL_OF.get(token.kind, -1)
            if level < least or self.starts_entry(token) or self.is_step():
                break
            self.take()
            right = self.expression(level + 1)
            if token.kind != ":":
                left = tree.Binary(token.at, token.kind, left, right)
            elif self.accept(":"):
                left = tree.Range(token.at, left, right, self.expression(level + 1))
            else:
                left = tree.Range(token.at, left, None, right)
            self.spanning(first, left)
        return left

    def starts_entry(self, token: Token) -> bool:
        """[a -b] and [a (b)] have two entries, [a - b] and [a(b)] one."""
        if not (self.in_brackets and token.spaced):
            return False
        return token.kind in ("(", "{") or (token.kind in ("+", "-") and not self.peek(1).spaced)

    def prefixed(self, *, exponent: bool = False) -> Expression:
        if token := self.accept(*_PREFIXES):
            with self.nested(brackets=self.in_brackets):
                operand = self.prefixed(exponent=exponent)
            return self.spanning(token, tree.Unary(token.at, token.kind, operand))
        return self.indexed() if exponent else self.power()

    def power(self) -> Expression:
        first, value = self.peek(), self.indexed()
        for _ in self.steps():
            if token := self.accept("'", ".'"):
                value = tree.Unary(token.at, token.kind, value)
            elif token := self.accept("^", ".^"):
                value = tree.Binary(token.at, token.kind, value, self.prefixed(exponent=True))
            else:
                break
            self.spanning(first, value)
        return value

    def indexed(self) -> Expression:
        first = self.peek()
        value = self.spanning(first, self.primary())
        for _ in self.steps() if first.kind in ("name", "(", "[", "{") else ():
            token = self.peek()
            is_result = first.kind != "name" or (isinstance(value, tree.Index) and not value.braces)
            if first.kind != "name" and (token.spaced or token.kind == "."):
                break
            if token.kind in ("(", "{") and not self.starts_entry(token):
                if is_result:
                    self.depart(token.at, "MATLAB indexes only variables, not results.")
                value = tree.Index(first.at, value, self.arguments(), token.kind == "{")
            elif self.accept("."):
                value = tree.Field(first.at, value, self.field_name())
            else:
                break
            self.spanning(first, value)
        return value

    def field_name(self) -> Expression:
        if self.peek().kind == "(":
            return self.primary()
        name = self.expect("name", "a field name after '.'")
        return self.spanning(name, tree.Text(name.at, name.text))

    def arguments(self) -> tuple[Expression, ...]:
        opener = self.take()
        closer = _CLOSERS[opener.kind]
        found: list[Expression] = []
        with self.nested(index=True):
            while self.peek().kind != closer or found:
                token = self.peek()
                if token.kind == "name" and self.peek(1).kind == "=":  # as in LineWidth=2
                    found.append(self.spanning(token, tree.Text(token.at, self.take().text)))
                    self.take()
                if self.peek().kind == ":" and self.peek(1).kind in (",", closer):
                    found.append(self.spanning(self.peek(), tree.Colon(self.take().at)))
                else:
                    found.append(self.expression())
                if not self.accept(","):
                    break
        self.end_bracket(opener, f"',' or '{closer}'")
        return tuple(found)

    def end_bracket(self, opener: Token, wanted: str) -> None:
        if self.peek().kind in ("newline", "eof", ";"):
            raise self.error(
                f"This '{opener.text}' has no matching '{_CLOSERS[opener.kind]}'. "
                "To go on in the next line, end this one with ...",
                opener,
            )
        self.expect(_CLOSERS[opener.kind], wanted)

    def primary(self) -> Expression:
        token = self.peek()
        match token.kind:
            case "number":
                return self.number()
            case "chars" | "string":
                return tree.Text(token.at, self.take().text, token.kind == "string")
            case "name":
                return tree.Name(token.at, self.take().text)
            case "end" if self.in_index:
                return tree.End(self.take().at)
            case "(":
                self.take()
                with self.nested():
                    value = self.expression()
                self.end_bracket(token, "')'")
                value.parenthesized = True
                return value
            case "[" | "{":
                return self.matrix()
            case "@":
                return self.handle()
        raise self.unexpected("a value")

    def number(self) -> tree.Number:
        token, after = self.take(), self.peek()
        if after.kind in ("name", "number", "(") and not after.spaced:
            raise self.error(
                "An operator is missing after the number; to multiply, write *.", after
            )
        digits = token.text.lower().replace("d", "e")
        value = complex(0, float(digits[:-1])) if digits[-1] in "ij" else float(digits)
        return tree.Number(token.at, value, token.text)

    def matrix(self) -> tree.Matrix:
        opener = self.take()
        closer = _CLOSERS[opener.kind]
        rows: list[list[Expression]] = [[]]
        separated = True
        with self.nested(brackets=True):
            while not self.accept(closer):
                if self.peek().kind == "eof":
                    raise self.unclosed(opener, closer)
                if self.accept(";", "newline"):
                    rows.append([])
                    separated = True
                elif self.accept(","):
                    separated = True
                elif self.peek().kind == "=" or (
                    self.peek().kind in KEYWORDS and not self.in_index
                ):  # the next statement has begun
                    raise self.error(f"This '{opener.text}' has no matching '{closer}'.", opener)
                elif separated or self.peek().spaced or self.peek().kind in ("[", "chars"):
                    if not separated:
                        self.spaced_entries.add(self.place)
                    rows[-1].append(self.expression())
                    separated = False
                else:
                    raise self.unexpected(f"',' or '{closer}'")
        return tree.Matrix(opener.at, tuple(tuple(row) for row in rows if row), opener.kind == "{")

    def handle(self) -> Expression:
        first, sign = self.place, self.take()
        if name := self.accept("name"):
            return tree.FunctionName(sign.at, name.text)
        self.expect("(", "a function name or '(' after '@'")
        parameters = self.names("@)")
        with self.nested(brackets=self.in_brackets):
            body = self.expression()
        return tree.Lambda(sign.at, parameters, body, self.spelled(first))

    def spelled(self, first: int) -> str:
        """The tokens taken since `first` as MATLAB writes them back, without spaces."""
        words = []
        for place in range(first, self.place):
            kind, text, *_ = self.tokens[place]
            quote = {"chars": "'", "string": '"'}.get(kind, "")
            text = ";" if kind == "newline" else quote + text.replace(quote, 2 * quote) + quote
            words.append("," * (place in self.spaced_entries) + text)
        return "".join(words)

    def names(self, closer: str) -> tuple[str, ...]:
        found = []
        while not self.accept(closer):
            found.append((self.accept("~") or self.expect("name", "a name")).text)
            self.accept(",")
        return tuple(found)
