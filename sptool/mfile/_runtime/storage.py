"""Changing an array where it lies, and growing it.

A change is made in place when nothing else refers to the array, which CPython's reference counts
tell, and on a copy otherwise. An array that grows is made a corner of a larger one, so that a loop
of appends takes linear time. Nothing marks that room: an unshared corner of any array may use it.
"""

from sys import getrefcount
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from .values import EMPTY, Objects, blank_of, boxed, check_size, padded

_ALONE = 2  # references: the holder's, and getrefcount's own argument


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
    return bool(value.flags.writeable) and 0 not in value.strides


def room_of(array: Array) -> Array:
    """The array of which an unshared one is the first corner, or else that one itself."""
    room = array.base
    is_corner = (
        isinstance(room, np.ndarray)
        and type(room) is type(array)
        and room.dtype == array.dtype
        and room.strides == array.strides
        and room.flags.c_contiguous
        and np.may_share_memory(room.reshape(-1)[:1], array)
    )
    return room if is_corner and isinstance(room, np.ndarray) else array


def grown(array: Array, *size: int) -> Array:
    """An unshared array with at least this size. New elements are 0, [] or blank structs."""
    array = padded(array, len(size))
    old = array.shape
    new = tuple(map(max, old, size))
    if new == old:
        return array
    room = room_of(array)
    if any(length > space for length, space in zip(new, room.shape)):
        check_size(*new)
        spare = [max(n, 3 * m // 2) if n > m else n for m, n in zip(old, new)]
        room = type(array)(spare, array.dtype)
        room[tuple(map(slice, old))] = array
    result = room[tuple(map(slice, new))]
    blank: Any = np.zeros((), array.dtype)
    if array.dtype.kind == "O":
        blank = boxed(blank_of(array) if type(array) is Objects else EMPTY).reshape(())
    for axis, length in enumerate(old):
        if length < new[axis]:
            result[(slice(None),) * axis + (slice(length, None),)] = blank
    return result
