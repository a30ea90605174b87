"""The operators: which rule applies to which values."""

import operator as op
from collections.abc import Callable
from typing import Any

import numpy as np

from .._syntax.source import ScriptError
from . import scalars
from .arithmetic import ELEMENTWISE, elementwise, expanded, operand
from .classes import converted, result_class
from .matrices import matrix_operation, on_matrices
from .scope import Handle
from .strings import is_string, string_operation
from .values import FLOAT, Opaque, OwnArray, Value, as_array, as_logical, describe, normal, shape_of

# For real arrays of doubles, which need no conversion.
_ON_REALS: dict[str, Callable[[Any, Any], Any]] = {
    "+": op.add,
    "-": op.sub,
    ".*": op.mul,
    "./": op.truediv,
    "==": op.eq,
    "~=": op.ne,
    "<": op.lt,
    "<=": op.le,
    ">": op.gt,
    ">=": op.ge,
}
_BY_A_NUMBER = _ON_REALS | {"*": op.mul}
_OVER_A_NUMBER = _BY_A_NUMBER | {"/": op.truediv}
_PLAIN = {float, complex, np.ndarray}


def _on_reals(operator: str, left: Value, right: Value) -> "Value | None":
    """The commonest cases, at the least cost. The results are normal as they come."""
    plain = None
    if type(left) is np.ndarray and left.dtype is FLOAT:
        if type(right) is float:
            plain = _OVER_A_NUMBER.get(operator)
        elif type(right) is np.ndarray and right.dtype is FLOAT:
            if (
                operator == "*"
                and left.ndim == 2
                and left.shape == right.shape[::-1] == (1, len(right))
            ):
                product: float = left.dot(right).item()
                return product
            plain = _ON_REALS.get(operator) if left.shape == right.shape else None
    elif type(left) is float and type(right) is np.ndarray and right.dtype is FLOAT:
        plain = _BY_A_NUMBER.get(operator)
    return plain(left, right) if plain else None


def _on_doubles(operator: str, left: Value, right: Value) -> "Value | None":
    """Real or complex matrices, whose class needs no thought."""
    if type(left) not in _PLAIN or type(right) not in _PLAIN:
        return None
    a, b = as_array(left), as_array(right)
    if a.dtype.char not in "dD" or b.dtype.char not in "dD" or a.ndim + b.ndim > 4:
        return None
    if operator == "*" and a.size != 1 != b.size:
        return normal(on_matrices(operator, a, b))
    function = ELEMENTWISE.get(".*" if operator == "*" else operator)
    return normal(function(*expanded(a, b))) if function else None


def binary(operator: str, left: Value, right: Value) -> Value:
    result: Value | None
    if type(left) in scalars.NUMBERS and type(right) in scalars.NUMBERS:
        result = scalars.operation(operator, left, right)
    else:
        result = _on_reals(operator, left, right)
        result = _on_doubles(operator, left, right) if result is None else result
    return on_arrays(operator, left, right) if result is None else result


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
    if type(value) is np.ndarray and value.dtype is FLOAT and value.ndim == 2:
        return value.T
    array = as_array(value)
    if array.ndim > 2:
        raise ScriptError(f"A {describe(value)} has no transpose; use permute.")
    return normal(array.T.conj() if operator == "'" and array.dtype.kind == "c" else array.T)


def unary(operator: str, value: Value) -> Value:
    if isinstance(value, OwnArray):
        return value.unary(operator)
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
