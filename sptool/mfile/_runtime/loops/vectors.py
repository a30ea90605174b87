"""Expressions of real vectors as Python source, for loops such as an adaptive filter's."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy import ndarray

from ..._syntax import tree
from ..._syntax.tree import Expression
from .. import indexing
from ..values import FLOAT, Value, check_size
from .terms import Terms, TooGeneral

_SIGNS = {"+": "+", "-": "-", "*": "*", ".*": "*", "/": "/", "./": "/"}


def _is_reals(value: object) -> bool:
    return type(value) is ndarray and value.dtype is FLOAT and value.ndim == 2


def reals(value: Any) -> Any:
    if type(value) is not ndarray or value.dtype is not FLOAT or value.ndim != 2:
        raise TypeError
    return value


def real(number: object) -> float:
    if type(number) is not float:
        raise TypeError
    return number


def alike(left: Any, right: Any) -> tuple[Any, Any]:
    if left.shape != right.shape:
        raise ValueError
    return left, right


def part(vector: Any, start: int, step: int, stop: int) -> Any:
    found = indexing.span(vector, start, step, stop)
    if found is None:
        raise IndexError
    return vector[found].copy()


def inner(row: Any, column: Any) -> float:
    if len(row) != 1 or column.shape[1] != 1:
        raise ValueError
    product: float = row.dot(column).item()
    return product


def joined(parts: list[Any], axis: int) -> Any:
    check_size(sum([each.size for each in parts]))
    array = np.concatenate(parts, axis)
    if array.size < 2:
        raise ValueError
    return array


def total(vector: Any) -> float:
    if 1 not in vector.shape:
        raise ValueError
    return float(vector.sum())


_FUNCTIONS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}


class VectorTerms(Terms):
    """The code for a vector gives a 2-D array of doubles that is not 1x1, or declines."""

    sample: Mapping[str, Value]
    ends: list[str]

    def counted(self, node: Expression) -> str:
        raise NotImplementedError

    def is_vector(self, node: Expression, depth: int = 0) -> bool:
        """A guess from the sample."""
        if depth > 12:
            return False
        match node:
            case tree.Name(_, name):
                return _is_reals(self.sample.get(name))
            case tree.Index(_, target, (tree.Range(),), False) | tree.Unary(
                _, "'" | ".'" | "-", target
            ):
                return self.is_vector(target, depth + 1)
            case tree.Binary(_, sign, left, right) if sign in _SIGNS:
                count = self.is_vector(left, depth + 1) + self.is_vector(right, depth + 1)
                return count == 1 or (count == 2 and sign != "*")
            case tree.Matrix(_, rows, False):
                return sum(map(len, rows)) > 1
        return False

    def vector(self, node: Expression) -> str:
        match node:
            case tree.Name(_, name):
                return f"{self.held(reals)}(scope[{name!r}])"
            case tree.Index(_, tree.Name(_, name) as target, (tree.Range(_, start, step, stop),)):
                self.ends.append(f"extent(scope[{name!r}], 0, 1)")
                try:
                    bounds = [self.counted(x) if x else "1" for x in (start, step, stop)]
                finally:
                    self.ends.pop()
                return f"{self.held(part)}({self.vector(target)}, {', '.join(bounds)})"
            case tree.Unary(_, sign, operand):
                return f"(-{self.vector(operand)})" if sign == "-" else f"{self.vector(operand)}.T"
            case tree.Binary(_, sign, left, right) if sign != "/" or not self.is_vector(right):
                a, b = self.operand(left), self.operand(right)
                if self.is_vector(left) and self.is_vector(right):
                    return f"{self.held(_FUNCTIONS[_SIGNS[sign]])}(*{self.held(alike)}({a}, {b}))"
                return f"({a} {_SIGNS[sign]} {b})"
            case tree.Matrix(_, rows) if len(rows) == 1 or set(map(len, rows)) == {1}:
                entries = (x for row in rows for x in row)
                array = self.held(np.array)
                parts = [
                    self.vector(x) if self.is_vector(x) else f"{array}([[{self.operand(x)}]])"
                    for x in entries
                ]
                return f"{self.held(joined)}([{', '.join(parts)}], {int(len(rows) == 1)})"
        raise TooGeneral

    def operand(self, node: Expression) -> str:
        if self.is_vector(node):
            return self.vector(node)
        return f"{self.held(real)}({self.term(node)})"

    def _term(self, node: Expression) -> str:
        match node:
            case tree.Binary(_, "*", left, right) if self.is_vector(left) and self.is_vector(right):
                return f"{self.held(inner)}({self.vector(left)}, {self.vector(right)})"
        return super()._term(node)

    def called(self, name: str, arguments: tuple[Expression, ...]) -> str:
        match name, arguments:
            case "sum", (summed,) if self.is_builtin(name) and self.is_vector(summed):
                return f"{self.held(total)}({self.vector(summed)})"
        return super().called(name, arguments)
