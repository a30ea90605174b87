"""Reading parts of a value."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .values import (
    FLOAT,
    LOGICAL,
    Objects,
    Opaque,
    Value,
    as_array,
    as_numbers,
    check_size,
    describe,
    flat,
    is_cell,
    normal,
)


def is_colon(subscript: Value) -> bool:
    return type(subscript) is str and subscript == ":"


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
        return found.reshape((1, -1) if len(array) == 1 else (-1, 1))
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


def within(subscript: Value, extent: int, what: str) -> Array:
    places = places_of(subscript, extent)
    if np.count_nonzero(places >= extent):
        raise ScriptError(
            f"Index {places.max() + 1} exceeds the number of {what}, which is {extent}."
        )
    return places


def two_at_most(subscripts: Sequence[Value]) -> Sequence[Value]:
    if not all(is_colon(x) or (type(x) is float and x == 1) for x in subscripts[2:]):
        raise ScriptError("Arrays of more than two dimensions are not supported.")
    return subscripts[:2]


def one_place(shape: tuple[int, ...], subscripts: Sequence[Value]) -> tuple[int, int] | None:
    """The row and column, from 0, of subscripts that are single numbers. They may lie outside."""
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
        is_pair = type(row) is type(column) is float and row >= 1.0 and column >= 1.0
        if is_pair and row.is_integer() and column.is_integer():
            return int(row) - 1, int(column) - 1
    return None


def _select(array: Array, subscripts: Sequence[Value]) -> Array:
    if not subscripts:
        return array
    if len(subscripts) > 1:
        first, second = two_at_most(subscripts)
        rows, columns = within(first, len(array), "rows"), within(second, array.shape[1], "columns")
        check_size(rows.size, columns.size)
        return array[flat(rows)[:, None], flat(columns)]
    if is_colon(subscripts[0]):
        return array.reshape(array.size, 1, order="F")
    places = within(subscripts[0], array.size, "elements")
    if 1 not in array.shape:
        columns, rows = np.divmod(places, max(len(array), 1))
        return cast(Array, array[rows, columns])
    if array.size != 1 and 1 in places.shape:  # a vector keeps its direction
        places = places.reshape((1, -1) if len(array) == 1 else (-1, 1))
    return array.reshape(-1)[places]


def _inside(array: Array, subscripts: Sequence[Value]) -> tuple[int, int] | None:
    place = one_place(array.shape, subscripts)
    return place if place and place[0] < len(array) and place[1] < array.shape[1] else None


def read(value: Value, subscripts: Sequence[Value]) -> Value:
    if type(value) is str:
        place = one_place((1, len(value)), subscripts)
        if place and not place[0] and place[1] < len(value):
            return value[place[1]]
    array = as_array(value)
    is_plain = array.dtype is FLOAT or array.dtype is LOGICAL or type(array) is Objects
    if is_plain and (place := _inside(array, subscripts)):
        return array.item(place)
    return normal(_select(array, subscripts))


def read_cells(value: Value, subscripts: Sequence[Value]) -> list[Value]:
    if not is_cell(value):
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
        there = f" There are: {', '.join(value)}." * bool(value)
        raise ScriptError(f"Unrecognized field name '{name}'.{there}")
    return [value[name]]
