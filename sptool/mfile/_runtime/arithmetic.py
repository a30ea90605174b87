"""The operators that work element by element, on arrays of any class."""

import math
import operator as op
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._calling.arguments import Array, is_finite
from .._syntax.source import ScriptError
from .classes import SINGLE, converted, result_class
from .values import (
    FLOAT,
    Value,
    as_array,
    as_numbers,
    check_size,
    class_of,
    describe,
    is_cell,
    padded,
    size_text,
)


def expanded(left: Array, right: Array) -> tuple[Array, Array]:
    """The two arrays, ready to be paired by implicit expansion, once it is known that they can."""
    if left.shape == right.shape or (left.ndim == right.ndim and 1 in (left.size, right.size)):
        return left, right
    a, b = padded(left, right.ndim), padded(right, left.ndim)
    if any(m != n and 1 not in (m, n) for m, n in zip(a.shape, b.shape)):
        raise ScriptError(
            f"Arrays have incompatible sizes for this operation: {size_text(left)} and "
            f"{size_text(right)}."
        )
    check_size(*(n if m == 1 else m for m, n in zip(a.shape, b.shape)))
    return a, b


def _power(base: Array, exponent: Array) -> Any:
    result = np.power(base, exponent)
    if result.dtype.kind == "f" and np.count_nonzero(lost := np.isnan(result)):
        turns_complex = lost & np.isfinite(base) & ~np.isnan(exponent)
        if turns_complex.any():
            return np.where(turns_complex, np.power(base + 0j, exponent), result)
    return result


def _by_parts(function: np.ufunc) -> Callable[[Array, Array], Any]:
    """Complex times or over real, part by part: Inf times the 0 of a real's other part is NaN."""

    def apply(left: Array, right: Array) -> Any:
        result = function(left, right)
        if result.dtype.kind == "c" and not is_finite(result):
            if function is np.multiply and np.isrealobj(left):
                left, right = right, left
            if np.isrealobj(right):
                result.real, result.imag = function(left.real, right), function(left.imag, right)
        return result

    return apply


def _on_real_parts(function: Callable[[Array, Array], Any]) -> Callable[[Array, Array], Any]:
    return lambda left, right: function(left.real, right.real)


_divide = _by_parts(np.divide)
ELEMENTWISE: dict[str, Callable[[Array, Array], Any]] = {
    "+": op.add,
    "-": op.sub,
    ".*": _by_parts(np.multiply),
    "./": _divide,
    ".^": _power,
    ".\\": lambda left, right: _divide(right, left),
    "==": op.eq,
    "~=": op.ne,
    "<": _on_real_parts(op.lt),
    "<=": _on_real_parts(op.le),
    ">": _on_real_parts(op.gt),
    ">=": _on_real_parts(op.ge),
}
COMPARISONS = frozenset({"==", "~=", "<", "<=", ">", ">="})


def operand(operator: str, value: Value) -> Array:
    """The value as doubles."""
    array = as_array(value)
    if array.dtype.kind == "O":
        advice = " To take a cell's content, index with {}." if is_cell(value) else ""
        raise ScriptError(f"Operator '{operator}' is not defined for a {describe(value)}.{advice}")
    return as_numbers(array)


def elementwise(operator: str, left: Value, right: Value) -> Array:
    a, b = expanded(operand(operator, left), operand(operator, right))
    function = ELEMENTWISE[operator]
    if operator in COMPARISONS:
        classes = {class_of(left), class_of(right)}
        if classes == {"single", "double"}:
            a, b = converted(a, SINGLE), converted(b, SINGLE)
        elif classes & {"int64", "uint64"} and a.dtype.kind == b.dtype.kind == "f":
            a, b = expanded(_unrounded(left), _unrounded(right))
        return np.asarray(function(a, b), bool)
    dtype = result_class(left, right)
    if dtype is FLOAT:
        return np.asarray(function(a, b))
    if dtype is SINGLE:
        return np.asarray(function(converted(a, SINGLE), converted(b, SINGLE)))
    rough = function(a, b)
    result = converted(rough, dtype)
    if dtype.itemsize == 8:
        _mend_large(result, operator, left, right, rough)
    return result


def _unrounded(value: Value) -> Array:
    """As Python's numbers, whose integers have no limit."""
    array = as_array(value)
    return (array if array.dtype.kind in "iu" else as_numbers(array)).astype(object)


def _mend_large(result: Array, operator: str, left: Value, right: Value, rough: Array) -> None:
    """Doubles hold 53 bits, so 64-bit integers beyond that are computed again, exactly."""
    from fractions import Fraction

    a, b = expanded(as_numbers(left), as_numbers(right))
    large = (np.maximum(np.maximum(abs(a), abs(b)), abs(rough)) >= 2**52) & (abs(rough) < 2.0**65)
    large &= np.isfinite(a) & np.isfinite(b)
    if operator == ".^":
        large &= (b >= 0) & (b <= 64) & (b == np.floor(b))
    if not large.any():
        return
    exact = {"+": op.add, "-": op.sub, ".*": op.mul, "./": op.truediv, ".^": op.pow}
    sides = np.broadcast_arrays(*expanded(_unrounded(left), _unrounded(right)))
    if operator == ".\\":
        operator, sides = "./", sides[::-1]
    limits, mended = np.iinfo(result.dtype), []
    for x, y in zip(sides[0][large], sides[1][large]):
        value = exact[operator](Fraction(x), Fraction(y))
        whole = math.floor(abs(value) + Fraction(1, 2))
        mended.append(min(max(whole if value > 0 else -whole, limits.min), limits.max))
    result[large] = np.array(mended, result.dtype)
