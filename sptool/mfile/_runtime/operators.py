"""The operators: which rule applies to which values."""

import operator as op
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from numpy import ndarray

from .._syntax.source import ScriptError
from . import scalars
from .arithmetic import ELEMENTWISE, elementwise, expanded, operand
from .classes import converted, result_class
from .matrices import matrix_operation, product
from .scope import Handle
from .strings import is_string, string_operation
from .values import FLOAT, Opaque, OwnArray, Value, as_array, as_logical, describe, normal, shape_of

_DOUBLES = {float, complex, "d", "D"}  # types of numbers, and NumPy's codes for arrays
Rule = Callable[[Any, Any], Value]


def binary(operator: str, left: Value, right: Value) -> Value:
    first: object = left.dtype.char if type(left) is ndarray else type(left)
    second: object = right.dtype.char if type(right) is ndarray else type(right)
    return _rule(operator, first, second)(left, right)


@cache
def _rule(operator: str, first: object, second: object) -> Rule:
    """`on_arrays`, less what operands of these kinds do not need."""
    kinds, general = {first, second}, partial(on_arrays, operator)
    if kinds <= scalars.NUMBERS:

        def on_numbers(left: Value, right: Value) -> Value:
            result = scalars.operation(operator, left, right)
            return general(left, right) if result is None else result

        return on_numbers
    if operator == "*" and kinds <= {"d", "D"}:
        return lambda a, b: normal(product(a, b)) if a.ndim == 2 == b.ndim else general(a, b)
    has_number = not kinds.isdisjoint(scalars.NUMBERS)
    by_number = {"*": has_number, "/": second in scalars.NUMBERS}.get(operator)
    function = ELEMENTWISE.get("." + operator if by_number else operator)
    if not (function and kinds & _DOUBLES and kinds - _DOUBLES <= {"?"}):
        return general
    if has_number:
        return lambda a, b: normal(function(a, b))
    return lambda a, b: normal(function(a, b) if a.shape == b.shape else function(*expanded(a, b)))


def on_arrays(operator: str, left: Value, right: Value) -> Value:
    """The general rule, of which the others are short cuts."""
    for side in (left, right):
        if isinstance(side, Opaque):
            return side.operate(operator, left, right)
    if is_string(left) or is_string(right):
        return string_operation(operator, left, right)
    if operator in ("&", "|"):
        logic = op.and_ if operator == "&" else op.or_
        return normal(logic(*expanded(as_logical(left), as_logical(right))))
    if operator not in ELEMENTWISE:
        first, second = shape_of(left) == (1, 1), shape_of(right) == (1, 1)
        by_scalar = {"*": first or second, "/": second, "\\": first, "^": first and second}
        if not by_scalar[operator]:
            return normal(matrix_operation(operator, left, right))
        operator = "." + operator
    return normal(elementwise(operator, left, right))


def _transposed(operator: str, value: Value) -> Value:
    if type(value) is ndarray and value.ndim == 2 and (code := value.dtype.char) in "dD?":
        return value.T.conj() if code == "D" and operator == "'" else value.T
    array = as_array(value)
    if array.ndim > 2:
        raise ScriptError(f"A {describe(value)} has no transpose; use permute.")
    return normal(array.T.conj() if operator == "'" and array.dtype.kind == "c" else array.T)


def unary(operator: str, value: Value) -> Value:
    if isinstance(value, OwnArray):
        return value.unary(operator)
    if operator == "-" and type(value) is ndarray and value.dtype is FLOAT:
        return -value
    if operator in ("'", ".'"):
        return _transposed(operator, value)
    if isinstance(value, Opaque):
        if operator == "~" or isinstance(value, Handle):
            raise ScriptError(f"Operator '{operator}' is not defined for a {value.class_name}.")
        return value.operate("*", float(operator + "1"), value)
    if operator == "~":
        return normal(~as_logical(value))
    numbers, dtype = operand(operator, value), result_class(value)
    if dtype.kind in "iu":
        return elementwise(operator, 0.0, value)
    # 0 - x, not -x: the -0 of a negated real part would move sqrt and log across their cuts.
    if operator == "-":
        numbers = 0 - numbers if numbers.dtype.kind == "c" else -numbers
    return normal(converted(numbers, dtype))
