"""Reading parts of a value. A part is a copy, so that the whole can still change in place."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np
from numpy import ndarray

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .values import (
    FLOAT,
    LOGICAL,
    Objects,
    Opaque,
    OwnArray,
    Value,
    as_array,
    as_numbers,
    check_size,
    describe,
    flat,
    is_cell,
    normal,
)

_ALL = slice(None)


def is_colon(subscript: Value) -> bool:
    return type(subscript) is str and subscript == ":"


def extents(shape: tuple[int, ...], count: int) -> tuple[int, ...]:
    """A size as `count` subscripts see it: the last of them runs over all further dimensions."""
    if count >= len(shape):
        return shape + (1,) * (count - len(shape))
    return (*shape[: count - 1], math.prod(shape[count - 1 :]))


def places_of(subscript: Value, extent: int) -> Array:
    """A subscript as places counted from 0, in the subscript's shape."""
    if is_colon(subscript):
        return np.arange(extent).reshape(-1, 1)
    if type(subscript) is float and 1 <= subscript < 2**53 and subscript.is_integer():
        return np.array(int(subscript) - 1, np.intp, ndmin=2)
    array = as_array(subscript)
    if array.dtype.kind == "b":
        found = np.flatnonzero(flat(array))
        if array.shape in ((0, 0), (1, 1)):
            return found.reshape(len(found), len(found))
        return found.reshape((1, -1) if array.shape == (1, array.size) else (-1, 1))
    if array.dtype.kind == "O":
        raise ScriptError(f"A {describe(subscript)} cannot be an index.")
    numbers = as_numbers(array)
    whole = np.fmin(np.fmax(numbers.real, 1), 2**53).astype(np.intp)
    if np.count_nonzero(whole != numbers):
        wrong = numbers[whole != numbers][0]
        shown = f"{wrong:.15g}" if float(f"{wrong.real:.15g}") % 1 else f"{wrong:.17g}"
        raise ScriptError(
            "Array indices must be positive integers or logical values; "
            f"got {shown.replace('nan', 'NaN').replace('inf', 'Inf').replace('j', 'i')}."
        )
    return cast(Array, whole - 1)


def within(subscript: Value, extent: int, axis: int | None = None) -> Array:
    """`places_of`, all of which must exist. With no axis, the subscript counts all elements."""
    places = places_of(subscript, extent)
    if np.count_nonzero(places >= extent):
        what = {None: "elements", 0: "rows", 1: "columns"}.get(axis)
        what = what or f"elements in dimension {(axis or 0) + 1}"
        raise ScriptError(
            f"Index {places.max() + 1} exceeds the number of {what}, which is {extent}."
        )
    return places


def one_place(shape: tuple[int, ...], subscripts: Sequence[Value]) -> tuple[int, int] | None:
    """The row and column, from 0, of single numbers that index a matrix. They may lie outside."""
    if len(shape) > 2:
        return None
    if len(subscripts) == 1:
        (number,) = subscripts
        if type(number) is float and number >= 1.0 and number.is_integer():
            rows, columns = shape
            if rows == 1:
                return 0, int(number) - 1
            if rows and (columns == 1 or number <= rows * columns):
                return (int(number) - 1, 0) if columns == 1 else divmod(int(number) - 1, rows)[::-1]
    elif len(subscripts) == 2:
        row, column = subscripts
        if type(row) is float and type(column) is float and min(row, column) >= 1.0:
            return (int(row) - 1, int(column) - 1) if row % 1 == column % 1 == 0 else None
    return None


def plain_slices(shape: tuple[int, ...], subscripts: Sequence[Value]) -> tuple[slice, ...] | None:
    """Subscripts like those of A(k, :) as slices, if each is a colon or a place that exists."""
    found = []
    for subscript, extent in zip(subscripts, shape):
        if type(subscript) is float and 1 <= subscript <= extent and subscript.is_integer():
            found.append(slice(int(subscript) - 1, int(subscript)))
        elif is_colon(subscript):
            found.append(_ALL)
        else:
            return None
    return tuple(found) if len(subscripts) == len(shape) else None


def range_in(
    value: "Value | None", start: Value, step: Value, stop: Value
) -> tuple[slice, slice] | None:
    """The `span` of x(start:step:stop), if x is a vector of doubles: no range need be made."""
    if type(value) is not ndarray or value.dtype.char not in "dD" or value.ndim > 2:
        return None
    if type(start) is not float or type(step) is not float or type(stop) is not float:
        return None
    if not (start.is_integer() and step.is_integer() and stop.is_integer()):
        return None
    return span(value, int(start), int(step), int(stop))


def span(vector: Array, start: int, step: int, stop: int) -> tuple[slice, slice] | None:
    """NumPy's index for start:step:stop, if that is two elements or more and lies in the vector."""
    rows, columns = vector.shape
    size = rows * columns
    if not (0 < start <= size and 0 < stop <= size and step and (stop - start) // step > 0):
        return None
    part = slice(start - 1, stop if step > 0 else stop - 2 if stop > 1 else None, step)
    return (_ALL, part) if rows == 1 else (part, _ALL) if columns == 1 else None


def _select(array: Array, subscripts: Sequence[Value]) -> Array:
    if not subscripts:
        return array
    if len(subscripts) > 1:
        if slices := plain_slices(array.shape, subscripts):
            return array[slices].copy()
        seen = array.reshape(extents(array.shape, len(subscripts)), order="F")
        axes = [flat(within(x, seen.shape[axis], axis)) for axis, x in enumerate(subscripts)]
        check_size(*map(len, axes))
        return seen[np.ix_(*axes)]
    if is_colon(subscripts[0]):
        return array.flatten("F").reshape(array.size, 1)
    places = within(subscripts[0], array.size)
    if not is_vector(array):
        found = np.unravel_index(places, array.shape, "F") if places.size else None
        return array[found] if found else flat(array)[places]
    if array.size != 1 and is_vector(places):  # a vector keeps its direction
        places = places.reshape([1 if length == 1 else places.size for length in array.shape])
    return array.reshape(-1)[places]


def is_vector(array: Array) -> bool:
    """Whether at most one of its lengths is not 1."""
    return bool(array.shape.count(1) >= array.ndim - 1)


def _inside(array: Array, subscripts: Sequence[Value]) -> tuple[int, int] | None:
    place = one_place(array.shape, subscripts)
    return place if place and place[0] < len(array) and place[1] < array.shape[1] else None


def read(value: Value, subscripts: Sequence[Value]) -> Value:
    if type(value) is str:
        place = one_place((1, len(value)), subscripts)
        if place and not place[0] and place[1] < len(value):
            return value[place[1]]
    elif isinstance(value, OwnArray):
        return value.part(subscripts)
    array = as_array(value)
    is_plain = array.dtype is FLOAT or array.dtype is LOGICAL or type(array) is Objects
    if is_plain and (place := _inside(array, subscripts)):
        return cast(Value, array.item(place))
    return normal(_select(array, subscripts))


def read_cells(value: Value, subscripts: Sequence[Value]) -> list[Value]:
    if not is_cell(value):
        if isinstance(value, OwnArray):
            return [value.contents(subscripts)]
        raise ScriptError(f"Brace indexing needs a cell array; got a {describe(value)}.")
    place = _inside(value, subscripts)
    return [value[place]] if place else list(flat(_select(value, subscripts)))


def read_field(value: Value, name: str) -> list[Value]:
    if type(value) is Objects:
        return [found for entry in flat(value) for found in read_field(entry, name)]
    if isinstance(value, Opaque):
        return [value.field(name)]
    if type(value) is not dict:
        raise ScriptError(f"Dot indexing needs a struct; got a {describe(value)}.")
    if name not in value:
        there = f" There are: {', '.join(value)}." if value else ""
        raise ScriptError(f"Unrecognized field name '{name}'.{there}")
    return [value[name]]
