"""Changing, growing and deleting parts of a value.

A change is made in place when nothing else refers to the array, which CPython's reference counts
tell, and on a copy otherwise. An array that grows gets spare room, so that a loop of appends takes
linear time.
"""

from collections.abc import Sequence
from sys import getrefcount
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .indexing import is_colon, one_place, places_of, two_at_most, within
from .operators import as_strings, check_alike
from .values import (
    COMPLEX,
    EMPTY,
    FLOAT,
    LOGICAL,
    Cells,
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
    flat,
    is_cell,
    is_empty_matrix,
    normal,
    size_text,
)

Accessor = tuple[str, Any]  # "(" or "{" with subscripts, or "." with a name
_ALONE = 2  # references: the holder's, and getrefcount's own argument
_UNSET = EMPTY.view()  # a new variable or field, which unlike [] takes the class of its first value
_DTYPES = {float: FLOAT, complex: COMPLEX, bool: LOGICAL}


def is_unshared(holder: Any, key: Any) -> bool:
    """Whether holder[key] may be changed in place. The caller must hold no reference to it."""
    if getrefcount(holder[key]) > _ALONE:
        return False
    value = holder[key]
    if type(value) is dict:
        return True
    if value.base is not None and (
        getrefcount(value.base) > _ALONE or getattr(value.base, "base", 0) is not None
    ):
        return False
    return value.flags.writeable  # type: ignore[no-any-return]


def stored_in_place(holder: Any, key: Any, subscripts: Sequence[Value], value: Value) -> bool:
    """The short way for x(n) = number and x(m, n) = number. False if it does not apply."""
    if type(holder[key]) is not np.ndarray or not is_unshared(holder, key):
        return False
    array = holder[key]
    rows, columns = shape = array.shape
    place = one_place(shape, subscripts)
    if not place or rows * columns < 2:
        return False
    is_inside = place[0] < rows and place[1] < columns
    if array.dtype is not _DTYPES.get(type(value)) and not (
        array.dtype is COMPLEX and type(value) is float and not (is_inside and array[place].imag)
    ):
        return False
    if not is_inside:
        array = holder[key] = grown(array, place[0] + 1, place[1] + 1)
    array[place] = value
    return True


def _spliced(text: str, subscripts: Sequence[Value], character: str) -> str | None:
    """The short way for s(n) = 'c'."""
    place = one_place((1, len(text)), subscripts)
    if not place or place[0] or place[1] > len(text) or len(character) != 1:
        return None
    return text[: place[1]] + character + text[place[1] + 1 :]


def _own(holder: Any, key: Any) -> Value:
    if holder[key] is _UNSET:
        return EMPTY.copy()
    if isinstance(holder[key], (np.ndarray, dict)) and not is_unshared(holder, key):
        holder[key] = holder[key].copy()
    return holder[key]


def grown(array: Array, rows: int, columns: int) -> Array:
    """An unshared array with at least this size, as a corner of a 3-D array with room to spare."""
    height, width = array.shape
    if rows <= height and columns <= width:
        return array
    rows, columns = rows if rows > height else height, columns if columns > width else width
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
        places = flat(places_of(subscripts[0], array.size))
        needed = int(places.max(initial=-1)) + 1
        if needed > array.size:
            if len(array) > 1 and array.shape[1] != 1:
                raise ScriptError(
                    f"A {size_text(array)} matrix cannot grow by one index, {needed}."
                )
            is_column = array.shape[1] == 1 and len(array) > 1
            size = (needed, 1) if is_column else (1, needed)
            array = grown(array if len(array) else array[:, :0].copy(), *size)
        return array, places % max(len(array), 1), places // max(len(array), 1)
    if not subscripts:
        raise ScriptError("An assignment to a part needs an index.")
    first, second = two_at_most(subscripts)
    extents = array.shape
    if extents == (0, 0):  # here a colon takes its length from what is assigned
        extents = (
            given.shape
            if is_colon(first) == is_colon(second) or 1 not in given.shape
            else (given.size,) * 2
        )
    rows, columns = flat(places_of(first, extents[0])), flat(places_of(second, extents[1]))
    check_size(rows.size, columns.size)
    return (
        grown(array, rows.max(initial=-1) + 1, columns.max(initial=-1) + 1),
        rows[:, None],
        columns,
    )


def _of_one_kind(array: Array, value: Value, is_new: bool) -> tuple[Array, Array]:
    """The array and the value in one class, which is the array's unless that is still open."""
    if is_cell(array):
        return array, value if is_cell(value) else boxed(value)
    if type(array) is Objects and class_of(array) == "string":
        return array, as_strings(value)
    given = as_array(value)
    if is_new or (is_empty_matrix(array) and given.dtype.kind == "O"):
        return type(given)((0, 0), given.dtype), given
    kinds = array.dtype.kind + given.dtype.kind
    if kinds == "fO" and class_of(given) == "graphics":  # handles were once numbers
        return np.resize(given.flat[:1], array.shape).view(Objects), given
    if "O" in kinds:
        if type(array) is not type(given) or kinds != "OO":
            raise ScriptError(f"A {describe(value)} cannot be put into a {describe(array)}.")
        check_alike([array, given])
        return array, given
    if kinds[0] in "bU":
        return array, as_logical(given) if kinds[0] == "b" else as_chars(given)
    given = as_numbers(given)
    return array.astype(np.result_type(array, given), copy=False), given


def _settled(array: Array) -> Value:
    """`normal`, but at no cost for the arrays that loops fill."""
    plain = array.size > 1 and array.dtype.kind != "U"
    return array if plain else normal(array.copy())


def _stays_complex(array: Array, row: int, column: int) -> bool:
    """Looks outwards from the place just changed, so that a loop over all places stays linear."""
    reach = 2
    while True:
        top, left = max(row - reach, 0), max(column - reach, 0)
        if array[top : row + reach, left : column + reach].imag.any():
            return True
        if reach > max(array.shape):
            return False
        reach *= 8


def _store(current: Value, subscripts: Sequence[Value], value: Value, is_new: bool) -> Value:
    array, given = _of_one_kind(as_array(current), value, is_new)
    array, rows, columns = _reach(array, subscripts, given)
    shape = np.broadcast(rows, columns).shape
    if given.size != 1:
        lengths = [[length for length in x if length != 1] for x in (shape, given.shape)]
        fits = given.size == rows.size if len(shape) == 1 else lengths[0] == lengths[1]
        if not fits and (given.size or 0 not in shape):
            elements = f"{rows.size} element{'s' * (rows.size != 1)}"
            wanted = "x".join(map(str, shape)) if len(shape) > 1 else elements
            raise ScriptError(
                f"The left side ({wanted}) and the right ({size_text(given)}) differ in size."
            )
    if given.size == 1 or 0 not in shape:
        array[rows, columns] = given.reshape(shape if given.size != 1 else 1, order="F")
    if array.dtype.kind == "c":
        near = (rows.item(0), columns.item(0)) if 0 not in shape else (0, 0)
        if not _stays_complex(array, *near):
            return normal(array)
    return _settled(array)


def _deleted(array: Array, subscripts: Sequence[Value]) -> Array:
    if len(subscripts) == 1:
        if is_colon(subscripts[0]):
            return array[:0, :0].copy()
        places = within(subscripts[0], array.size, "elements")
        if not places.size:
            return array
        kept = np.delete(flat(array), flat(places))
        return kept.reshape((-1, 1) if array.shape[1] == 1 and len(array) > 1 else (1, -1))
    if subscripts:
        pair = two_at_most(subscripts)
        parts = [flat(within(*each)) for each in zip(pair, array.shape, ("rows", "columns"))]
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


def assign_named(
    fields: dict[str, Value], name: str, accessors: Sequence[Accessor], value: Value, delete: bool
) -> None:
    """`assign` for a variable or a field that need not exist yet, and will not if this fails."""
    if delete and name not in fields:
        raise ScriptError(f"There is no '{name}' to delete from.")
    fields.setdefault(name, _UNSET)
    try:
        assign(fields, name, accessors, value, delete=delete)
    finally:
        if fields[name] is _UNSET:
            del fields[name]


def assign(
    holder: Any, key: Any, accessors: Sequence[Accessor], value: Value, *, delete: bool = False
) -> None:
    """holder[key]<accessors> = value, or with `delete`, remove the part that they name."""
    if not accessors:
        holder[key] = value
        return
    (kind, argument), rest = accessors[0], accessors[1:]
    if kind == "(" and not rest:
        if delete:
            holder[key] = normal(_deleted(as_array(holder[key]), argument))
        elif type(holder[key]) is type(value) is str and (
            text := _spliced(holder[key], argument, value)
        ):
            holder[key] = text
        elif not stored_in_place(holder, key, argument, value):
            holder[key] = _store(_own(holder, key), argument, value, holder[key] is _UNSET)
        return
    current = _own(holder, key)
    if kind != ".":
        holder[key] = _with_entry(current, kind, argument, rest, value, delete)
    elif isinstance(current, Opaque):
        slot = [current.field(argument) if rest else EMPTY]
        assign(slot, 0, rest, value, delete=delete)
        current.set_field(argument, slot[0])
    else:
        fields = {} if is_empty_matrix(current) else current
        if type(fields) is not dict:
            raise ScriptError(f"The field '{argument}' cannot be set in a {describe(current)}.")
        assign_named(fields, argument, rest, value, delete)
        holder[key] = fields


def _with_entry(
    current: Value,
    kind: str,
    subscripts: Sequence[Value],
    rest: Sequence[Accessor],
    value: Value,
    delete: bool,
) -> Value:
    """The array after c{subscripts}<rest> = value, or s(subscripts)<rest> = value."""
    container = Cells if kind == "{" else Objects
    array = container((0, 0), object) if is_empty_matrix(current) else as_array(current)
    if type(array) is not container or array.dtype.kind != "O":
        needed = "Brace indexing needs a cell array" if kind == "{" else "Only a struct has fields"
        raise ScriptError(f"{needed}; got a {describe(current)}.")
    if place := one_place(array.shape, subscripts):
        array = grown(array, place[0] + 1, place[1] + 1)
    else:
        array, rows, columns = _reach(array, subscripts, np.zeros((1, 1)))
        if rows.size != 1 or columns.size != 1:
            raise ScriptError("Only one cell or struct can be assigned to at a time.")
        place = rows.item(), columns.item()
    assign(array, place, rest, value, delete=delete)
    if kind == "(":
        _with_same_fields(array, array[place])
    return _settled(array)
