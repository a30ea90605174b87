"""A formula, written once as a Python expression, shown with its symbols or with their values.

The expressions are the package's own constants. They are parsed to be typeset, and never run.
"""

import ast
import functools
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from .notation import Style

# How tightly a piece holds together, from a sum to a single symbol.
_SUM, _SIGNED, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(6)
_FUNCTIONS = {
    "acosh": r"\cosh^{-1}", "atan": r"\tan^{-1}", "log10": r"\log_{10}", "cos": r"\cos",
    "sin": r"\sin", "tan": r"\tan", "cot": r"\cot", "cosh": r"\cosh", "min": r"\min",
    "cd": r"\mathrm{cd}", "arcsn": r"\mathrm{sn}^{-1}",
}  # fmt: skip
_RELATIONS = {
    ast.Eq: ("=", "="), ast.NotEq: ("≠", r"\neq"), ast.Lt: ("<", "<"), ast.Gt: (">", ">"),
    ast.LtE: ("≤", r"\leq"), ast.GtE: ("≥", r"\geq"), ast.Is: ("→", r"\to"),
}  # fmt: skip


class Quantity(NamedTuple):
    value: Any
    form: str = ""  # as for Style.number


class _Piece(NamedTuple):
    text: str
    level: int


@functools.cache
def parse(formula: str) -> ast.expr:
    return ast.parse(re.sub(r"\blambda\b", "lambda_", formula), mode="eval").body


def names_in(formula: str) -> set[str]:
    nodes = ast.walk(parse(formula))
    return {node.id.rstrip("_") for node in nodes if isinstance(node, ast.Name)}


def typeset(formula: str, style: Style, known: Mapping[str, Quantity] | None = None) -> str:
    """The formula with the `known` names replaced by their values. `a is b` stands for a → b."""
    return _Typesetter(style, known or {}).piece(parse(formula)).text


class _Typesetter(NamedTuple):
    style: Style
    known: Mapping[str, Quantity]

    def piece(self, node: ast.expr) -> _Piece:
        match node:
            case ast.Constant(value):
                return _Piece(str(value), _ATOM)
            case ast.Name(name):
                return self.name(name.rstrip("_"))
            case ast.UnaryOp(ast.USub(), operand):
                return _Piece("-" + self.held(operand, _QUOTIENT), _SIGNED)
            case ast.BinOp(left, operator, right):
                return self.operation(left, operator, right)
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, arguments)
            case ast.Subscript(ast.Name(name), index):
                return _Piece(f"{self.style.symbol(name)}[{self.piece(index).text}]", _ATOM)
            case ast.Compare(left, relations, others):
                text = self.piece(left).text
                for relation, other in zip(relations, others):
                    sign = self.style.pick(*_RELATIONS[type(relation)])
                    text += f" {sign} {self.piece(other).text}"
                return _Piece(text, _SUM)
        raise NotImplementedError(ast.dump(node))

    def name(self, name: str) -> _Piece:
        if name not in self.known:
            return _Piece(self.style.symbol(name), _ATOM)
        text = self.style.number(*self.known[name])
        if " + " in text or " - " in text:
            return _Piece(text, _SUM)
        if text.startswith("-"):
            return _Piece(text, _SIGNED)
        return _Piece(text, _ATOM if re.fullmatch(r"[\d.]+", text) else _PRODUCT)

    def bracketed(self, text: str) -> str:
        tall = self.style.latex and r"\frac" in text
        return rf"\left({text}\right)" if tall else f"({text})"

    def held(self, node: ast.expr, level: int) -> str:
        text, own = self.piece(node)
        return text if own >= level else self.bracketed(text)

    def operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> _Piece:
        latex = self.style.latex
        match operator:
            case ast.Add() | ast.Sub():
                sign = "+" if isinstance(operator, ast.Add) else "-"
                return _Piece(f"{self.piece(left).text} {sign} {self.held(right, _QUOTIENT)}", _SUM)
            case ast.Mult():
                first, level = self.piece(left)
                if level in (_SUM, _QUOTIENT) or (level == _SIGNED and "/" in first):
                    first, level = self.bracketed(first), _PRODUCT
                second = self.held(right, _PRODUCT)
                return _Piece(first + self.between(left, second) + second, min(level, _PRODUCT))
            case ast.Div() if latex:
                top, bottom = self.piece(left).text, self.piece(right).text
                return _Piece(rf"\frac{{{top}}}{{{bottom}}}", _PRODUCT)
            case ast.Div():
                level = _SIGNED if self.piece(left).level == _SIGNED else _QUOTIENT
                return _Piece(f"{self.held(left, level)}/{self.held(right, _POWER)}", level)
        base, (exponent, level) = self.held(left, _ATOM), self.piece(right)
        if latex:
            exponent = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", exponent)
            return _Piece(f"{base}^{{{exponent}}}", _POWER)
        plain = level == _ATOM or re.fullmatch(r"-\d+", exponent)
        return _Piece(f"{base}^{exponent if plain else f'({exponent})'}", _POWER)

    def between(self, left: ast.expr, right: str) -> str:
        if self.style.latex:
            return r" \cdot " if right[0].isdigit() else r"\,"
        letter = len(right) == 1 and right.isalpha()
        short = isinstance(left, ast.Constant) or (isinstance(left, ast.Name) and left.id == "j")
        return "" if short and letter else "·"

    def call(self, name: str, arguments: list[ast.expr]) -> _Piece:
        style = self.style
        inside = ", ".join(self.piece(argument).text for argument in arguments)
        if name == "sqrt":
            return _Piece(style.pick(f"√({inside})", rf"\sqrt{{{inside}}}"), _POWER)
        if name == "abs":
            return _Piece(style.pick(f"|{inside}|", rf"\lvert {inside} \rvert"), _ATOM)
        if name == "sum":
            return _Piece(style.pick("Σ ", r"\sum_k ") + inside, _QUOTIENT)
        if name == "exp":
            return _Piece(style.pick(f"exp({inside})", f"e^{{{inside}}}"), _POWER)
        if name in _FUNCTIONS:
            return _Piece(style.pick(name, _FUNCTIONS[name]) + self.bracketed(inside), _POWER)
        return _Piece(style.symbol(name) + self.bracketed(inside), _ATOM)
