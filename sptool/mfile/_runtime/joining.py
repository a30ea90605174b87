"""Concatenation."""

from collections.abc import Sequence

import numpy as np
from numpy import ndarray

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .classes import SINGLE, converted
from .scope import Handle
from .strings import as_strings, is_string
from .values import (
    EMPTY,
    Objects,
    Opaque,
    OwnArray,
    Value,
    as_array,
    as_chars,
    as_numbers,
    blank_of,
    boxed,
    check_size,
    class_of,
    is_cell,
    is_empty_matrix,
    normal,
    padded,
    size_text,
)


def check_alike(arrays: Sequence[Array]) -> None:
    """Arrays of Objects that are to become one must hold one class, and structs the same fields."""
    first, *others = [array.item(0) for array in arrays if array.size] or [EMPTY]
    for other in others:
        is_kin = isinstance(first, Opaque) and first.is_kin(other)
        if class_of(other) != class_of(first) and not is_kin:
            raise ScriptError(f"A {class_of(first)} and a {class_of(other)} cannot be one array.")
        if isinstance(other, Handle):
            raise ScriptError("Function handles cannot be an array; use a cell array, {f, g}.")
        if type(first) is dict and first.keys() != other.keys():
            raise ScriptError("The structs of one array must have the same fields.")


def _of_one_class(values: Sequence[Value], *, with_double: bool) -> list[Array]:
    if any(map(is_cell, values)):
        return [value if is_cell(value) else boxed(value) for value in values]
    if any(map(is_string, values)):
        return list(map(as_strings, values))
    arrays = list(map(as_array, values))
    held = {array.dtype.char for array in arrays}
    if "O" in held:
        check_alike([x if x.dtype.kind == "O" else boxed(x) for x in arrays if x.size])
        return [array for array in arrays if array.dtype.kind == "O"]
    if "U" in held:
        return list(map(as_chars, arrays))
    if held <= {"d", "D", "?"}:
        return list(map(as_numbers, arrays)) if with_double else arrays
    integers = (array.dtype for array in arrays if array.dtype.kind in "iu")  # the leftmost wins
    dtype = next(integers, SINGLE)
    return [converted(array, dtype) for array in arrays]


def _of_doubles(values: Sequence[Value], axis: int) -> Array | None:
    """Rows side by side or columns end to end, and numbers among them: what loops mostly join."""
    parts, count = [], 0
    for value in values:
        if type(value) is float or type(value) is complex:
            value = np.array(value, ndmin=2)
        elif type(value) is not ndarray or value.dtype.char not in "dD" or value.ndim > 2:
            return None
        if value.shape[1 - axis] != 1 or not value.size:
            return None
        parts.append(value)
        count += value.size
    check_size(*((1, count) if axis else (count, 1)))
    return np.concatenate(parts, axis)


def concatenate(values: Sequence[Value], axis: int) -> Value:
    """The values joined along an axis, which counts from 0."""
    if len(values) == 1:
        return values[0]
    kinds = set(map(type, values))
    if kinds == {float} and axis < 2:
        return np.array(values).reshape((1, -1) if axis else (-1, 1))
    if kinds == {str} and axis == 1:
        texts = list(map(str, values))
        check_size(1, sum(map(len, texts)))
        return "".join(texts)
    if values and axis < 2 and (vector := _of_doubles(values, axis)) is not None:
        return vector
    for value in values:
        if isinstance(value, OwnArray) and (value.joins_cells or not any(map(is_cell, values))):
            return value.joined(values, axis)
    filled = [value for value in values if not is_empty_matrix(value)]
    if not filled:
        return EMPTY
    arrays = _of_one_class(filled, with_double=len(filled) < len(values))  # [] is a double too
    dimensions = max(axis + 1, *(array.ndim for array in arrays))
    arrays = [padded(array, dimensions) for array in arrays]

    def across(array: Array) -> tuple[int, ...]:
        return (*array.shape[:axis], *array.shape[axis + 1 :])

    if len(set(map(across, arrays))) > 1:
        if not any(array.size for array in arrays):
            return normal(arrays[0].reshape(0, 0))
        arrays = [array for array in arrays if array.size]
        for array in arrays:
            if across(array) != across(arrays[0]):
                raise ScriptError(
                    "Dimensions of arrays being concatenated are not consistent: "
                    f"{size_text(normal(arrays[0]))} and {size_text(normal(array))}."
                )
    size = list(arrays[0].shape)
    size[axis] = sum([array.shape[axis] for array in arrays])
    check_size(*size)
    joined = np.concatenate(arrays, axis)
    if type(arrays[0]) is Objects:
        objects = joined.view(Objects)
        objects.blank = blank_of(arrays[0])
        return normal(objects)
    return normal(joined)
