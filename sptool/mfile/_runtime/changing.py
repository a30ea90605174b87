"""Assigning to parts of a value, and deleting them."""

from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy import ndarray

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .classes import converted, result_class
from .indexing import (
    extents,
    is_colon,
    is_vector,
    one_place,
    places_of,
    plain_slices,
    range_in,
    within,
)
from .joining import check_alike
from .storage import grown, is_unshared
from .strings import as_strings
from .values import (
    COMPLEX,
    EMPTY,
    FLOAT,
    LOGICAL,
    Cells,
    Objects,
    Opaque,
    OwnArray,
    Value,
    as_array,
    as_chars,
    as_logical,
    blank_of,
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
UNSET = EMPTY.view()  # a new variable or field, which unlike [] takes the class of its first value
_DTYPES = {float: FLOAT, complex: COMPLEX, bool: LOGICAL}


def stored_in_place(holder: Any, key: Any, subscripts: Sequence[Value], value: Value) -> bool:
    """The short way for x(n) = number and A(m, :) = row. False if it does not apply."""
    if type(holder[key]) is not ndarray or not is_unshared(holder, key):
        return False
    array = holder[key]
    if type(value) is ndarray:
        slices = plain_slices(array.shape, subscripts)
        if (
            not slices
            or not array.dtype is value.dtype is FLOAT
            or array[slices].shape != value.shape
        ):
            return False
        array[slices] = value
        return True
    place = one_place(array.shape, subscripts)
    if not place or array.size < 2:
        return False
    is_inside = place[0] < len(array) and place[1] < array.shape[1]
    if array.dtype is not _DTYPES.get(type(value)) and not (
        array.dtype is COMPLEX and type(value) is float and not (is_inside and array[place].imag)
    ):
        return False
    if not is_inside:
        array = holder[key] = grown(array, place[0] + 1, place[1] + 1)
    array[place] = value
    return True


def stored_in_range(
    fields: dict[str, Value], name: str, bounds: Sequence[Value], value: Value
) -> bool:
    """The short way for x(start:step:stop) = vector. False if it does not apply."""
    part = range_in(fields.get(name), *bounds)
    if not part or type(value) is not ndarray or not is_unshared(fields, name):
        return False
    there = cast(Array, fields[name])[part]
    if there.dtype is not value.dtype or there.size != value.size or value.size not in value.shape:
        return False
    there[:] = value.reshape(there.shape)  # a complex value has an imaginary part, so x keeps one
    return True


def _spliced(text: str, subscripts: Sequence[Value], character: str) -> str | None:
    """The short way for s(n) = 'c'."""
    place = one_place((1, len(text)), subscripts)
    if not place or place[0] or place[1] > len(text) or len(character) != 1:
        return None
    return text[: place[1]] + character + text[place[1] + 1 :]


def _own(holder: Any, key: Any) -> Any:
    if holder[key] is UNSET:
        return EMPTY.copy()
    if isinstance(holder[key], (ndarray, dict)) and not is_unshared(holder, key):
        holder[key] = holder[key].copy()
    return holder[key]


def _reach_by_one(array: Array, subscript: Value) -> tuple[Array, tuple[Array, ...]]:
    places = flat(places_of(subscript, array.size))
    needed = int(places.max(initial=-1)) + 1
    if needed > array.size:
        if array.ndim == 2 and not len(array):
            array = grown(array[:, :0].copy(), 1, needed)
        elif array.size == 1 or (len(array) == 1 and array.ndim == 2):
            array = grown(array, 1, needed)
        elif is_vector(array):
            array = grown(array, *(1 if length == 1 else needed for length in array.shape))
        else:
            raise ScriptError(f"A {size_text(array)} matrix cannot grow by one index, {needed}.")
    if not places.size:
        return array, (places,) * array.ndim
    return array, np.unravel_index(places, array.shape, "F")


def _open_extents(subscripts: Sequence[Value], given: Array) -> tuple[int, ...]:
    """In an assignment to [], each colon takes its length from what is assigned."""
    spread = [is_colon(x) or places_of(x, 0).size != 1 for x in subscripts]
    lengths = list(given.shape)
    if sum(spread) < len(lengths):
        lengths = [length for length in lengths if length != 1]
    return tuple(lengths.pop(0) if each and lengths else 1 for each in spread)


def _reach(
    array: Array, subscripts: Sequence[Value], given: Array
) -> tuple[Array, tuple[Array, ...]]:
    """The array, grown to hold the subscripts, and NumPy's index of their elements."""
    if not subscripts:
        raise ScriptError("An assignment to a part needs an index.")
    if len(subscripts) == 1:
        return _reach_by_one(array, subscripts[0])
    count = len(subscripts)
    seen = (
        _open_extents(subscripts, given) if array.shape == (0, 0) else extents(array.shape, count)
    )
    places = [flat(places_of(x, extent)) for x, extent in zip(subscripts, seen)]
    check_size(*map(len, places))
    needed = [int(each.max(initial=-1)) + 1 for each in places]
    if count >= array.ndim:
        return grown(array, *needed), np.ix_(*places)
    if any(length > extent for length, extent in zip(needed, seen)):
        raise ScriptError(f"A {size_text(array)} array cannot grow by {count} indices.")
    *first, last = np.ix_(*places)
    return array, (*first, *np.unravel_index(last, array.shape[count - 1 :], "F"))


def _of_one_kind(array: Array, value: Value, is_new: bool) -> tuple[Array, Array]:
    """The array and the value in one class, which is the array's unless that is still open."""
    if array.dtype.kind == "O" and type(array) is not Objects:
        return array, value if is_cell(value) else boxed(value)
    if type(array) is Objects and class_of(array) == "string":
        return array, as_strings(value)
    given = as_array(value)
    if is_new or (is_empty_matrix(array) and given.dtype.kind == "O"):
        return flat(given)[:0].reshape(0, 0).copy(), given
    kinds = array.dtype.kind + given.dtype.kind
    if kinds == "fO" and class_of(given) == "graphics":  # handles were once numbers
        return np.resize(given.flat[:1], array.shape).view(Objects), given
    if "O" in kinds:
        if type(array) is not Objects or type(given) is not Objects:
            raise ScriptError(f"A {describe(value)} cannot be put into a {describe(array)}.")
        check_alike([array if array.size else boxed(blank_of(array), Objects), given])
        return array, given
    if kinds[0] in "bU":
        return array, as_logical(given) if kinds[0] == "b" else as_chars(given)
    given = converted(given, result_class(array))
    return array.astype(np.result_type(array, given), copy=False), given


def _settled(array: Array) -> Value:
    """`normal`, but at no cost for the arrays that loops fill."""
    plain = array.size > 1 and array.dtype.kind != "U" and (array.ndim == 2 or array.shape[-1] > 1)
    return array if plain else normal(array.copy())


def _stays_complex(array: Array, place: Sequence[int]) -> bool:
    """Looks outwards from the place just changed, so that a loop over all places stays linear."""
    reach = 2
    while not array[tuple(slice(max(x - reach, 0), x + reach) for x in place)].imag.any():
        if reach > max(array.shape):
            return False
        reach *= 8
    return True


def _store(current: Value, subscripts: Sequence[Value], value: Value, is_new: bool) -> Value:
    array, given = _of_one_kind(as_array(current), value, is_new)
    slices = plain_slices(array.shape, subscripts) if array.size else None
    index: tuple[Any, ...]
    if slices:
        index, shape, first = slices, array[slices].shape, [x.start or 0 for x in slices]
    else:
        array, index = _reach(array, subscripts, given)
        shape = np.broadcast_shapes(*(x.shape for x in index))
        first = [x.item(0) if x.size else 0 for x in index]
    if given.size != 1:
        lengths = [[length for length in x if length != 1] for x in (shape, given.shape)]
        fits = given.size == shape[0] if len(shape) == 1 else lengths[0] == lengths[1]
        if not fits and (given.size or 0 not in shape):
            elements = "1 element" if shape[0] == 1 else f"{shape[0]} elements"
            wanted = "x".join(map(str, shape)) if len(shape) > 1 else elements
            raise ScriptError(
                f"The left side ({wanted}) and the right ({size_text(given)}) differ in size."
            )
    if 0 not in shape:
        array[index] = given.reshape(shape if given.size != 1 else 1, order="F")
    if array.dtype.kind == "c" and not _stays_complex(array, first):
        return normal(array)
    return _settled(array)


def _deleted(array: Array, subscripts: Sequence[Value]) -> Array:
    if len(subscripts) == 1:
        if is_colon(subscripts[0]):
            return flat(array)[:0].reshape(0, 0).copy()
        places = within(subscripts[0], array.size)
        if not places.size:
            return array
        kept = np.delete(flat(array), flat(places))
        if is_vector(array) and array.size > 1:
            return kept.reshape([1 if length == 1 else kept.size for length in array.shape])
        return kept.reshape(1, kept.size)
    if subscripts:
        seen = array.reshape(extents(array.shape, len(subscripts)), order="F")
        parts = [flat(within(x, seen.shape[axis], axis)) for axis, x in enumerate(subscripts)]
        partial = [axis for axis, x in enumerate(parts) if len(set(x.tolist())) < seen.shape[axis]]
        listed = [axis for axis, x in enumerate(subscripts) if not is_colon(x)]
        if len(partial) <= 1:
            axis = (partial or listed or [0])[0]
            return np.delete(seen, parts[axis], axis)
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


def _own_array(whole: Value, part: Value) -> OwnArray | None:
    """The side of an assignment whose own rule applies, if there is one."""
    if isinstance(whole, OwnArray):
        return whole
    return part if isinstance(part, OwnArray) and not is_cell(whole) else None


def assign_named(
    fields: dict[str, Value], name: str, accessors: Sequence[Accessor], value: Value, delete: bool
) -> None:
    """`assign` for a variable or a field that need not exist yet, and will not if this fails."""
    if delete and name not in fields:
        raise ScriptError(f"There is no '{name}' to delete from.")
    fields.setdefault(name, UNSET)
    try:
        assign(fields, name, accessors, value, delete=delete)
    finally:
        if fields[name] is UNSET:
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
        if own := _own_array(holder[key], value):
            holder[key] = own.assigned(holder[key], argument, None if delete else value)
        elif delete:
            holder[key] = normal(_deleted(as_array(holder[key]), argument))
        elif (
            type(holder[key]) is str
            and type(value) is str
            and (text := _spliced(holder[key], argument, value))
        ):
            holder[key] = text
        elif not stored_in_place(holder, key, argument, value):
            holder[key] = _store(_own(holder, key), argument, value, holder[key] is UNSET)
        return
    current = _own(holder, key)
    if isinstance(current, Opaque):
        current = current.before_change()
    if kind == "{" and isinstance(current, OwnArray) and not rest:
        holder[key] = current.with_contents(argument, value)
    elif kind != ".":
        holder[key] = _with_entry(current, kind, argument, rest, value, delete)
    elif isinstance(current, Opaque):
        slot = [current.field(argument) if rest else EMPTY]
        assign(slot, 0, rest, value, delete=delete)
        changed = current.to_change()
        changed.set_field(argument, slot[0])
        holder[key] = changed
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
    if array.dtype.kind != "O" or (type(array) is Objects) != (container is Objects):
        needed = "Brace indexing needs a cell array" if kind == "{" else "Only a struct has fields"
        raise ScriptError(f"{needed}; got a {describe(current)}.")
    place: tuple[int, ...] | None = one_place(array.shape, subscripts)
    if place:
        array = grown(array, place[0] + 1, place[1] + 1)
    else:
        array, index = _reach(array, subscripts, np.zeros((1, 1)))
        if any(each.size != 1 for each in index):
            raise ScriptError("Only one cell or struct can be assigned to at a time.")
        place = tuple(each.item() for each in index)
    assign(array, place, rest, value, delete=delete)
    if kind == "(":
        _with_same_fields(array, array[place])
    return _settled(array)
