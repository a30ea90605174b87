"""Operators, ranges and concatenation."""

import math
import operator as op
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from ..._calling.errors import warn
from ..._forms.extended import EPS
from .._syntax.source import ScriptError
from .formatting import number_text
from .scope import Handle
from .values import (
    EMPTY,
    FLOAT,
    Objects,
    Opaque,
    String,
    Value,
    as_array,
    as_chars,
    as_logical,
    as_numbers,
    boxed,
    check_size,
    class_of,
    describe,
    is_cell,
    is_empty_matrix,
    normal,
    size_text,
)


def expanded(left: Array, right: Array) -> tuple[Array, Array]:
    """The two arrays, once it is known that implicit expansion can pair them."""
    if left.shape != right.shape:
        if any(m != n and 1 not in (m, n) for m, n in zip(left.shape, right.shape)):
            raise ScriptError(
                f"Arrays have incompatible sizes for this operation: {size_text(left)} and "
                f"{size_text(right)}."
            )
        check_size(*(n if m == 1 else m for m, n in zip(left.shape, right.shape)))
    return left, right


def _power(base: Array, exponent: Array) -> Array:
    if base.dtype.kind == exponent.dtype.kind == "f":
        turns_complex = (base < 0) & (exponent != np.floor(exponent)) & ~np.isnan(exponent)
        if turns_complex.any():
            return np.asarray(np.where(turns_complex, (base + 0j) ** exponent, base**exponent))
    return np.asarray(base**exponent)


def _by_parts(function: Callable[[Array, Array], Any]) -> Callable[[Array, Array], Any]:
    """Complex times or over real, part by part: Inf times the 0 of a real's other part is NaN."""

    def apply(left: Array, right: Array) -> Any:
        if function is op.mul and left.dtype.kind == "f":
            left, right = right, left
        result = function(left, right)
        if left.dtype.kind == "c" and right.dtype.kind == "f" and not np.isfinite(result).all():
            result.real, result.imag = function(left.real, right), function(left.imag, right)
        return result

    return apply


def _on_real_parts(function: Callable[[Array, Array], Any]) -> Callable[[Array, Array], Any]:
    return lambda left, right: function(left.real, right.real)


_divide = _by_parts(op.truediv)
_ELEMENTWISE: dict[str, Callable[[Array, Array], Any]] = {
    "+": op.add,
    "-": op.sub,
    ".*": _by_parts(op.mul),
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
# What the operators come to for two floats, unless that raises or turns complex.
ON_FLOATS: dict[str, Callable[[Any, Any], Any]] = {
    "+": op.add,
    "-": op.sub,
    "*": op.mul,
    ".*": op.mul,
    "/": op.truediv,
    "./": op.truediv,
    "^": math.pow,
    ".^": math.pow,
    "==": op.eq,
    "~=": op.ne,
    "<": op.lt,
    "<=": op.le,
    ">": op.gt,
    ">=": op.ge,
}
# And for real arrays, which need no conversion.
_ON_REALS = {x: ON_FLOATS[x] for x in ("+", "-", ".*", "./", "==", "~=", "<", "<=", ">", ">=")}


def solve(A: Array, B: Array) -> Array:
    """A\\B. Where that has many solutions, MATLAB's has the fewest entries that are not 0."""
    if len(A) != len(B):
        raise ScriptError(
            f"Matrix dimensions must agree to divide: {size_text(A)}, {size_text(B)}."
        )
    check_size(A.shape[1], B.shape[1])
    result = np.zeros((A.shape[1], B.shape[1]), np.result_type(A, B))
    if not (A.size and np.isfinite(A).all()):
        return result + np.nan if A.size else result
    if len(A) == A.shape[1]:
        if not 1 / np.linalg.cond(A, 1).real > EPS:
            warn("Matrix is singular to working precision.")
        try:
            return np.asarray(np.linalg.solve(A, B))
        except np.linalg.LinAlgError:
            return result + np.inf
    from scipy.linalg import qr

    q, r, order = qr(A, mode="economic", pivoting=True)
    rank = int((abs(np.diag(r)) > max(A.shape) * EPS * abs(r[0, 0])).sum())
    if rank < min(A.shape):
        warn(f"Rank deficient, rank = {rank}.")
    result[order[:rank]] = np.linalg.solve(r[:rank, :rank], q[:, :rank].conj().T @ B)
    return result


def _matrix_power(base: Array, exponent: Array) -> Array:
    square = base if exponent.size == 1 else exponent
    if min(base.size, exponent.size) != 1 or len(square) != square.shape[1]:
        raise ScriptError(
            f"'^' needs a square matrix and a scalar; got {size_text(base)} and "
            f"{size_text(exponent)}. To raise each element to a power, use '.^'."
        )
    from scipy import linalg

    if exponent.size > 1:
        return np.asarray(linalg.expm(np.emath.log(base.item()) * exponent))
    power = exponent.item()
    if isinstance(power, float) and power.is_integer():
        return np.linalg.matrix_power(
            solve(base, np.eye(len(base))) if power < 0 else base, int(abs(power))
        )
    return np.asarray(linalg.expm(power * linalg.logm(base)))


def _on_matrices(operator: str, left: Array, right: Array) -> Array:
    if operator == "*":
        if left.shape[1] != len(right):
            raise ScriptError(
                f"Incorrect dimensions for matrix multiplication: {size_text(left)} and "
                f"{size_text(right)}. To multiply element by element, use '.*'."
            )
        check_size(len(left), right.shape[1])
        return np.asarray(left @ right)
    if operator == "^":
        return _matrix_power(left, right)
    if operator == "\\":
        return solve(left, right)
    if left.shape[1] != right.shape[1]:
        raise ScriptError(
            f"Matrix dimensions must agree for '/': {size_text(left)} and {size_text(right)}. "
            "To divide element by element, use './'."
        )
    return solve(right.T, left.T).T


def as_strings(value: Value) -> Array:
    """Any value as an array of Strings."""
    array = boxed(value) if isinstance(value, str) else as_array(value)
    if array.dtype.kind == "U":
        array = np.array([[normal(row)] for row in array], object).reshape(-1, 1)
    strings = Objects(array.shape, object)
    for place, entry in np.ndenumerate(array):
        strings[place] = String(entry if isinstance(entry, str) else number_text(normal(entry)))
    return strings


def _is_string(value: Value) -> bool:
    return type(value.flat[0] if type(value) is Objects and value.size else value) is String


def _on_strings(operator: str, left: Value, right: Value) -> Value:
    if operator not in ("+", "==", "~=", "<", "<=", ">", ">="):
        raise ScriptError(f"Operator '{operator}' is not defined for strings.")
    sides = expanded(as_strings(left), as_strings(right))
    if operator == "+":
        longest = sum(max(map(len, side.flat), default=0) for side in sides)
        check_size(np.broadcast(*sides).size, longest)
    result = np.asarray(_ON_REALS[operator](*sides))
    return normal(as_strings(result) if operator == "+" else result.astype(bool))


def _operand(operator: str, value: Value) -> Array:
    array = as_array(value)
    if array.dtype.kind == "O":
        advice = " To take a cell's content, index with {}." * is_cell(value)
        raise ScriptError(f"Operator '{operator}' is not defined for a {describe(value)}.{advice}")
    return as_numbers(array)


def _is_real(value: Value) -> bool:
    return type(value) is float or (type(value) is np.ndarray and value.dtype is FLOAT)


def binary(operator: str, left: Value, right: Value) -> Value:
    if _is_real(left) and _is_real(right):
        if type(left) is not type(right):
            scales = operator == "*" or (operator == "/" and type(right) is float)
            if plain := _ON_REALS.get("." * scales + operator):
                return normal(plain(left, right))
        elif type(left) is not float and operator in _ON_REALS:
            return normal(_ON_REALS[operator](*expanded(left, right)))
    for side in (left, right):
        if isinstance(side, Opaque):
            return side.operate(operator, left, right)
        if _is_string(side):
            return _on_strings(operator, left, right)
    if operator in ("&", "|"):
        logic = op.and_ if operator == "&" else op.or_
        return normal(logic(*expanded(as_logical(left), as_logical(right))))
    a, b = _operand(operator, left), _operand(operator, right)
    if operator not in _ELEMENTWISE:
        by_scalar = {"*": 1 in (a.size, b.size), "/": b.size == 1, "\\": a.size == 1}
        if not by_scalar.get(operator, a.size == b.size == 1):
            return normal(_on_matrices(operator, a, b))
        operator = "." + operator
    return normal(_ELEMENTWISE[operator](*expanded(a, b)))


def unary(operator: str, value: Value) -> Value:
    if operator in ("'", ".'"):
        array = as_array(value).T
        return normal(array.conj() if operator == "'" and array.dtype.kind == "c" else array)
    if isinstance(value, Opaque):
        if operator == "~" or isinstance(value, Handle):
            raise ScriptError(f"Operator '{operator}' is not defined for a {value.class_name}.")
        return value.operate("*", float(operator + "1"), value)
    if operator == "~":
        return normal(~as_logical(value))
    # 0 - x, not -x: the -0 of a negated real part would move sqrt and log across their cuts.
    numbers = _operand(operator, value)
    return normal(
        numbers if operator == "+" else 0 - numbers if numbers.dtype.kind == "c" else -numbers
    )


class Steps:
    """A range. Its two halves are counted from its two ends, which keeps it symmetric."""

    def __init__(self, start: Value, step: Value, stop: Value) -> None:
        self.count: float = 0
        self.start = self.step = self.last = 0.0
        if not type(start) is type(step) is type(stop) is float:
            parts = [_operand(":", x).real for x in (start, step, stop)]
            if not all(part.size for part in parts):
                return
            start, step, stop = (part.item(0) for part in parts)
        self.start, self.step, end = start, step, stop
        if math.isnan(start) or math.isnan(step) or math.isnan(end):
            self.count, self.start, self.last = 1, math.nan, math.nan
        elif self.step and (end - self.start) * math.copysign(1, self.step) >= 0:
            self._reach(end)

    def _reach(self, end: float) -> None:
        span = (end - self.start) / self.step
        if not span < 2**53:
            self.count, self.last = math.inf, end
            return
        slack = 2 * EPS * max(abs(self.start), abs(end))
        whole = self.start.is_integer() and self.step.is_integer()
        steps = math.floor(span) if whole else math.floor(span + 0.5)
        if steps and (self.start + steps * self.step - end) * math.copysign(1, self.step) > slack:
            steps -= 1
        last = self.start + steps * self.step if steps else self.start
        self.count, self.last = steps + 1, end if not whole and abs(last - end) < slack else last

    def array(self) -> Array:
        check_size(1, self.count)
        count = int(self.count)
        if self.start.is_integer() and self.step.is_integer() and self._is_exact():
            stop = self.last + self.step / 2
            return np.arange(self.start, stop, self.step)[None] if count else np.zeros((1, 0))
        offsets = np.arange((count + 1) // 2) * (self.step if count > 1 else 0.0)
        values = np.concatenate([self.start + offsets, (self.last - offsets[: count // 2])[::-1]])
        if count % 2:
            values[count // 2] = (self.start + self.last) / 2 if count > 1 else self.start
        return values.reshape(1, count)

    def _is_exact(self) -> bool:
        return abs(self.start) + abs(self.step) * self.count < 2**50

    def each(self) -> Any:
        """The values one by one, for a loop, which needs no array and so has no limit."""
        start, step = self.start, self.step
        if self.count < 2:
            return [start] * int(self.count)
        if start.is_integer() and step.is_integer():
            stop = int(start) + int(min(self.count, 2**62)) * int(step)
            return map(float, range(int(start), stop, int(step)))
        return (start + index * step for index in range(int(min(self.count, 2**62))))


def colon(start: Value, step: Value, stop: Value) -> Value:
    values = Steps(start, step, stop).array()
    return normal(as_chars(values) if type(start) is type(stop) is str else values)


def check_alike(arrays: Sequence[Array]) -> None:
    """Arrays of Objects that are to become one must hold one class, and structs the same fields."""
    first, *others = [array.flat[0] for array in arrays if array.size] or [None]
    for other in others:
        if class_of(other) != class_of(first):
            raise ScriptError(f"A {class_of(first)} and a {class_of(other)} cannot be one array.")
        if isinstance(other, Handle):
            raise ScriptError("Function handles cannot be an array; use a cell array, {f, g}.")
        if type(first) is dict and first.keys() != other.keys():
            raise ScriptError("The structs of one array must have the same fields.")


def concatenate(values: Sequence[Value], axis: int) -> Value:
    if len(values) == 1:
        return values[0]
    kinds = set(map(type, values))
    if kinds == {float}:
        return np.array(values).reshape((1, -1) if axis else (-1, 1))
    if kinds == {str} and axis:
        check_size(1, sum(map(len, values)))
        return "".join(values)
    given, values = len(values), [value for value in values if not is_empty_matrix(value)]
    if not values:
        return EMPTY
    if any(map(is_cell, values)):
        arrays = [value if is_cell(value) else boxed(value) for value in values]
    elif any(map(_is_string, values)):
        arrays = list(map(as_strings, values))
    else:
        arrays = list(map(as_array, values))
        held = {array.dtype.kind for array in arrays}
        if "O" in held:
            check_alike([x if x.dtype.kind == "O" else boxed(x) for x in arrays if x.size])
            arrays = [array for array in arrays if array.dtype.kind == "O"]
        elif "U" in held:
            arrays = list(map(as_chars, arrays))
        elif held == {"b"} and len(values) < given:  # [] is a double too
            arrays = list(map(as_numbers, arrays))
    if len({array.shape[1 - axis] for array in arrays}) > 1:
        arrays = [array for array in arrays if array.size] or [arrays[0][:0, :0]]
        for array in arrays:
            if array.shape[1 - axis] != arrays[0].shape[1 - axis]:
                raise ScriptError(
                    "Dimensions of arrays being concatenated are not consistent: "
                    f"{size_text(arrays[0])} and {size_text(array)}."
                )
    lengths = sum([array.shape[axis] for array in arrays]), arrays[0].shape[1 - axis]
    check_size(*lengths[:: -1 if axis else 1])
    joined = np.concatenate(arrays, axis)
    return normal(joined.view(Objects) if type(arrays[0]) is Objects else joined)
