"""The operators, on matrices of expressions."""

import operator as op
from collections.abc import Callable

import numpy as np
import sympy as sp

from ...._calling.arguments import Array
from ...._calling.errors import Refusal
from ....symbolic._functions import condition, is_condition, logical
from ....symbolic._values import Expr, brief, mapped, power, sym

Rule = Callable[[Expr, Expr], Expr]


def _quotient(x: Expr, y: Expr) -> Expr:
    return x * sp.oo if y == 0 else x / y


_ARITHMETIC: dict[str, Rule] = {
    "+": op.add,
    "-": op.sub,
    ".*": op.mul,
    "./": _quotient,
    ".\\": lambda x, y: _quotient(y, x),
    ".^": power,
}
_RELATIONS = {"==": sp.Eq, "~=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}


def quantity(x: Expr) -> Expr:
    """An operand. A condition counts as 1 where it holds, as in (t >= 0)*exp(-t)."""
    return sp.Piecewise((1, x), (0, True)) if is_condition(x) else x


def _arithmetic(rule: Rule, x: Expr, y: Expr) -> Expr:
    if not (x.is_Equality or y.is_Equality):
        return rule(quantity(x), quantity(y))
    left, right = (z.args if z.is_Equality else (quantity(z),) * 2 for z in (x, y))
    return sp.Eq(*map(rule, left, right), evaluate=False)


def matrix(array: Array) -> Expr:
    return sp.Matrix(*array.shape, [quantity(x) for x in array.flat])


def square(array: Array) -> Expr:
    if len(array) != array.shape[1]:
        raise Refusal(f"The matrix must be square; got {len(array)}x{array.shape[1]}.")
    return matrix(array)


def inverse(array: Array) -> Expr:
    if sp.cancel(square(array).det()) == 0:
        raise Refusal(f"The matrix {brief(array)} is singular.")
    return square(array).inv().applyfunc(sp.cancel)


def _on_matrices(operator: str, left: Array, right: Array) -> Expr:
    if operator == "^":
        if not (right.size == 1 and right.item().is_Integer):
            raise Refusal("A symbolic matrix has whole powers only. For its elements, use .^")
        return (inverse(left) if right.item() < 0 else square(left)) ** abs(right.item())
    inner = left.shape[operator != "\\"], right.shape[operator == "/"]
    if inner[0] != inner[1]:
        sizes = " and ".join("x".join(map(str, x.shape)) for x in (left, right))
        advice = f"For their elements, use .{operator}"
        raise Refusal(f"The sizes {sizes} do not fit for '{operator}'. {advice}")
    if operator == "*":
        return matrix(left) * matrix(right)
    found = matrix(left) * inverse(right) if operator == "/" else inverse(left) * matrix(right)
    return found.applyfunc(sp.cancel)


def binary(operator: str, left: Array, right: Array) -> Array:
    """A comparison of numbers alone gives logicals."""
    if operator in ("&", "|"):
        logic = sp.And if operator == "&" else sp.Or
        return mapped(lambda x, y: logic(condition(x), condition(y)), left, right)
    if kind := _RELATIONS.get(operator):
        tests = mapped(lambda x, y: kind(quantity(x), quantity(y), evaluate=False), left, right)
        is_open = any(not side.is_number for x in tests.flat for side in x.args)
        return tests if is_open else np.asarray(logical(tests))
    if operator not in _ARITHMETIC:
        first, second = left.size == 1, right.size == 1
        if not {"*": first or second, "/": second, "\\": first, "^": first and second}[operator]:
            return np.asarray(sym(_on_matrices(operator, left, right)))
        operator = "." + operator
    return mapped(lambda x, y: _arithmetic(_ARITHMETIC[operator], x, y), left, right)


def unary(operator: str, array: Array) -> Array:
    if operator == "~":
        return mapped(lambda x: sp.Not(condition(x)), array)
    if operator == "-":
        return mapped(lambda x: _arithmetic(op.mul, sp.S.NegativeOne, x), array)
    if operator == "'":
        return mapped(lambda x: x if is_condition(x) else sp.conjugate(x), array.T)
    return array.T if operator == ".'" else array
