"""Reading, changing, growing and deleting parts of a value.

A change is made in place when nothing else refers to the array, which CPython's reference counts
tell, and on a copy otherwise. An array that grows gets spare room, so that a loop of appends takes
linear time.
"""

from collections.abc import Sequence
from sys import getrefcount
from typing import Any, cast

import numpy as np

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .values import (
    EMPTY,
    Objects,
    Opaque,
    String,
    Value,
    as_array,
    as_numbers,
    boxed,
    check_size,
    describe,
    flat,
    is_cell,
    is_empty_matrix,
    normal,
    size_text,
)

Accessor = tuple[str, Any]  # "(" or "{" with subscripts, or "." with a name
_ALONE = 2  # references: the holder's, and getrefcount's own argument


def is_colon(subscript: Value) -> bool:
    return type(subscript) is str and subscript == ":"


def _places(subscript: Value, extent: int) -> Array:
    """A subscript as places counted from 0, in the subscript's shape."""
    if is_colon(subscript):
        return np.arange(extent).reshape(-1, 1)
    array = as_array(subscript)
    if array.dtype.kind == "b":
        found = np.flatnonzero(flat(array))
        return (
            found.reshape(len(found), len(found))
            if array.size == 1
            else found.reshape((1, -1) if len(array) == 1 else (-1, 1))
        )
    numbers = as_numbers(array)
    valid = (numbers.real >= 1) & (numbers == np.floor(numbers.real)) & (numbers.real < 2**53)
    if not valid.all():
        raise ScriptError(
            "Array indices must be positive integers or logical values; "
            f"got {numbers[~valid][0]:.15g}."
        )
    return numbers.real.astype(np.intp) - 1


def _within(subscript: Value, extent: int, what: str) -> Array:
    places = _places(subscript, extent)
    if places.size and places.max() >= extent:
        raise ScriptError(
            f"Index {places.max() + 1} exceeds the number of {what}, which is {extent}."
        )
    return places


def _two_at_most(subscripts: Sequence[Value]) -> Sequence[Value]:
    if not all(is_colon(x) or (type(x) is float and x == 1) for x in subscripts[2:]):
        raise ScriptError("Arrays of more than two dimensions are not supported.")
    return subscripts[:2]


def _select(array: Array, subscripts: Sequence[Value]) -> Array:
    if not subscripts:
        return array
    if len(subscripts) > 1:
        first, second = _two_at_most(subscripts)
        rows, columns = (
            _within(first, len(array), "rows"),
            _within(second, array.shape[1], "columns"),
        )
        check_size(rows.size, columns.size)
        return array[flat(rows)[:, None], flat(columns)]
    if is_colon(subscripts[0]):
        return array.reshape(array.size, 1, order="F")
    places = _within(subscripts[0], array.size, "elements")
    if 1 in array.shape and array.size != 1 and 1 in places.shape:  # a vector keeps its direction
        places = places.reshape((1, -1) if len(array) == 1 else (-1, 1))
    columns, rows = np.divmod(places, max(len(array), 1))
    return cast(Array, array[rows, columns])


def read(value: Value, subscripts: Sequence[Value]) -> Value:
    return normal(_select(as_array(value), subscripts))


def read_cells(value: Value, subscripts: Sequence[Value]) -> list[Value]:
    if not is_cell(value):
        raise ScriptError(f"Brace indexing needs a cell array; got a {describe(value)}.")
    return list(flat(_select(value, subscripts)))


def read_field(value: Value, name: str) -> list[Value]:
    if type(value) is Objects:
        return [found for entry in flat(value) for found in read_field(entry, name)]
    if isinstance(value, Opaque):
        return [value.field(name)]
    if type(value) is not dict:
        raise ScriptError(f"Dot indexing needs a struct; got a {describe(value)}.")
    if name not in value:
        raise ScriptError(f"Unrecognized field name '{name}'. There are: {', '.join(value)}.")
    return [value[name]]


def is_unshared(holder: Any, key: Any) -> bool:
    """Whether holder[key] may be changed in place. The caller must hold no reference to it."""
    if getrefcount(holder[key]) > _ALONE:
        return False
    if type(holder[key]) is dict:
        return True
    if holder[key].base is not None and (
        getrefcount(holder[key].base) > _ALONE or getattr(holder[key].base, "base", 0) is not None
    ):
        return False
    return bool(holder[key].flags.writeable)


def _own(holder: Any, key: Any) -> Value:
    if isinstance(holder[key], np.ndarray | dict) and not is_unshared(holder, key):
        holder[key] = holder[key].copy()
    return holder[key]


def grown(array: Array, rows: int, columns: int) -> Array:
    """An unshared array with at least this size, as a corner of a 3-D array with room to spare."""
    height, width = array.shape
    if rows <= height and columns <= width:
        return array
    rows, columns = max(rows, height), max(columns, width)
    room: Any = array.base
    if room is None or room.ndim != 3 or rows > room.shape[1] or columns > room.shape[2]:
        check_size(rows, columns)
        size = (
            1,
            max(rows, 3 * height // 2 * (rows > height)),
            max(columns, 3 * width // 2 * (columns > width)),
        )
        if array.dtype.kind == "O":
            room = type(array)(size, object)
            room[...] = boxed(_blank_like(array))
        else:
            room = np.zeros(size, array.dtype)
        room[0, :height, :width] = array
    return room[0, :rows, :columns]  # type: ignore[no-any-return]


def _blank_like(array: Array) -> Value:
    first = array.flat[0] if type(array) is Objects and array.size else None
    if type(first) is dict:
        return dict.fromkeys(first, EMPTY)
    return String() if type(first) is String else {} if type(array) is Objects else EMPTY


def _reach(array: Array, subscripts: Sequence[Value], given: Array) -> tuple[Array, Array, Array]:
    """The array, grown to hold the subscripts, and their rows and columns."""
    if len(subscripts) == 1:
        places = flat(_places(subscripts[0], array.size))
        needed = int(places.max(initial=-1)) + 1
        if needed > array.size:
            if len(array) > 1 and array.shape[1] != 1:
                raise ScriptError(
                    f"A {size_text(array)} matrix cannot grow by one index, {needed}."
                )
            is_column = array.shape[1] == 1 and len(array) > 1
            array = (
                grown(array, needed, 1)
                if is_column
                else grown(array[:, :0] if not len(array) else array, 1, needed)
            )
        return array, places % max(len(array), 1), places // max(len(array), 1)
    if not subscripts:
        raise ScriptError("An assignment to a part needs an index.")
    first, second = _two_at_most(subscripts)
    extents = array.shape
    if extents == (0, 0):  # here a colon takes its length from what is assigned
        extents = (
            given.shape
            if is_colon(first) == is_colon(second) or 1 not in given.shape
            else (given.size,) * 2
        )
    rows, columns = flat(_places(first, extents[0])), flat(_places(second, extents[1]))
    check_size(rows.size, columns.size)
    return (
        grown(array, rows.max(initial=-1) + 1, columns.max(initial=-1) + 1),
        rows[:, None],
        columns,
    )


def _of_one_kind(array: Array, value: Value) -> tuple[Array, Array]:
    if is_cell(array):
        return array, value if is_cell(value) else boxed(value)
    given = as_array(String(value) if type(array) is Objects and type(value) is str else value)
    if is_empty_matrix(array):
        return type(given)((0, 0), given.dtype), given
    kinds = array.dtype.kind + given.dtype.kind
    if kinds[0] == kinds[1] and type(array) is type(given):
        return array, given
    if "O" in kinds:
        raise ScriptError(f"A {describe(value)} cannot be put into a {describe(array)}.")
    array, given = as_numbers(array), as_numbers(given)
    return array.astype(np.result_type(array, given), copy=False), given


def _settled(array: Array) -> Value:
    """`normal`, but at no cost for the arrays that loops fill."""
    plain = array.size > 1 and array.dtype.kind != "U"
    return array if plain else normal(array.copy())


def _store(current: Value, subscripts: Sequence[Value], value: Value) -> Value:
    array, given = _of_one_kind(as_array(current), value)
    before = array.shape
    array, rows, columns = _reach(array, subscripts, given)
    shape = np.broadcast(rows, columns).shape
    if given.size != 1:
        lengths = [[length for length in x if length != 1] for x in (shape, given.shape)]
        fits = given.size == rows.size if len(shape) == 1 else lengths[0] == lengths[1]
        if not fits and (given.size or 0 not in shape):
            wanted = "x".join(map(str, shape)) if len(shape) > 1 else f"{rows.size} elements"
            raise ScriptError(
                f"The left side ({wanted}) and the right ({size_text(given)}) differ in size."
            )
    was_complex = array.dtype.kind == "c" and array[rows, columns].imag.any()
    array[rows, columns] = given.reshape(shape if given.size != 1 else 1, order="F")
    if was_complex and before == array.shape and not array.imag.any():
        return normal(array)
    return _settled(array)


def _deleted(array: Array, subscripts: Sequence[Value]) -> Array:
    if len(subscripts) == 1:
        if is_colon(subscripts[0]):
            return array[:0, :0].copy()
        places = _within(subscripts[0], array.size, "elements")
        if not places.size:
            return array
        kept = np.delete(flat(array), flat(places))
        return kept.reshape((-1, 1) if array.shape[1] == 1 and len(array) > 1 else (1, -1))
    if subscripts:
        pair = _two_at_most(subscripts)
        parts = [flat(_within(*each)) for each in zip(pair, array.shape, ("rows", "columns"))]
        for axis in (1, 0) if is_colon(pair[0]) and not is_colon(pair[1]) else (0, 1):
            if len(np.unique(parts[1 - axis])) == array.shape[1 - axis]:
                return np.delete(array, parts[axis], axis)
        if not all(part.size for part in parts):
            return array
    raise ScriptError("Only whole rows or whole columns can be deleted.")


def _with_same_fields(structs: Array, changed: Value) -> None:
    """Give every struct of an array the fields of the one that was changed."""
    if type(changed) is dict and any(
        changed.keys() != x.keys() for x in structs.flat[[0, -1]] if type(x) is dict
    ):
        names = dict.fromkeys([*structs.flat[0], *structs.flat[-1], *changed], EMPTY)
        for place, entry in np.ndenumerate(structs):
            structs[place] = names | entry


def assign(
    holder: Any, key: Any, accessors: Sequence[Accessor], value: Value, *, delete: bool = False
) -> None:
    """holder[key]<accessors> = value, or with `delete`, remove the part that they name."""
    if not accessors:
        holder[key] = value
        return
    (kind, argument), rest = accessors[0], accessors[1:]
    current = _own(holder, key)
    if kind == "." and isinstance(current, Opaque):
        slot = [current.field(argument) if rest else EMPTY]
        assign(slot, 0, rest, value, delete=delete)
        current.set_field(argument, slot[0])
    elif kind == ".":
        fields = {} if is_empty_matrix(current) else current
        if type(fields) is not dict:
            raise ScriptError(f"The field '{argument}' cannot be set in a {describe(current)}.")
        fields.setdefault(argument, EMPTY)
        assign(fields, argument, rest, value, delete=delete)
        holder[key] = fields
    elif kind == "(" and not rest:
        holder[key] = (
            normal(_deleted(as_array(current), argument))
            if delete
            else _store(current, argument, value)
        )
    else:
        container = np.ndarray if kind == "{" else Objects
        array = container((0, 0), object) if is_empty_matrix(current) else as_array(current)
        if type(array) is not container or array.dtype.kind != "O":
            needed = (
                "Brace indexing needs a cell array" if kind == "{" else "Only a struct has fields"
            )
            raise ScriptError(f"{needed}; got a {describe(current)}.")
        array, rows, columns = _reach(array, argument, np.zeros((1, 1)))
        if rows.size != 1 or columns.size != 1:
            raise ScriptError("Only one cell or struct can be assigned to at a time.")
        place = rows.item(), columns.item()
        assign(array, place, rest, value, delete=delete)
        if kind == "(":
            _with_same_fields(array, array[place])
        holder[key] = _settled(array)
