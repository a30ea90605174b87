"""What compiled loops call to get at their variables."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from numpy import ndarray

from ..scalars import DECLINED, HELPERS, NUMBERS
from ..scope import Scope
from ..storage import grown, is_unshared, room_of
from ..values import COMPLEX, FLOAT, LOGICAL, Value, shape_of

_KINDS = {FLOAT: float, COMPLEX: complex, LOGICAL: bool}


def number(value: object) -> object:
    return value if type(value) in NUMBERS else None


def whole(value: object) -> int | None:
    if type(value) is float and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return None


def counting(first: int, step: int, last: int) -> Iterator[tuple[int, float, float]]:
    """The passes over a range of whole numbers."""
    counts = range(first, last + (1 if step > 0 else -1), step)
    return zip(counts, map(float, counts), map(float, counts))


def reader(value: object, subscripts: int) -> Callable[..., Any] | None:
    """From places that count from 0 to the element."""
    if type(value) is not ndarray or value.dtype not in _KINDS:
        return None
    if subscripts == 1:
        return value.item if value.ndim == 2 and 1 in value.shape else value.T.item
    return value.item if value.ndim == subscripts else None


def extent(value: Value, axis: int, subscripts: int) -> int:
    shape = shape_of(value)
    return shape[axis] if axis + 1 < subscripts else math.prod(shape[axis:])


def length(value: Value) -> int:
    shape = shape_of(value)
    return 0 if 0 in shape else max(shape)


def _is_writable(scope: Scope, name: str) -> bool:
    if type(scope.get(name)) is not ndarray or not is_unshared(scope, name):
        return False
    array: Any = scope[name]
    return array.dtype in _KINDS and array.size > 1


def _quickest(array: Any) -> Any:
    return memoryview(array) if array.dtype == FLOAT else array


def vector_writer(scope: Scope, name: str) -> tuple[Any, type | None, int, int, Any]:
    """A vector's elements and spare room, their type, both counts, and the room as a matrix."""
    if _is_writable(scope, name):
        array: Any = scope[name]
        if array.ndim == 2 and 1 in array.shape:
            room = room_of(array)
            room = room if 1 in room.shape else array
            elements = room[0] if len(room) == 1 else room[:, 0]
            return _quickest(elements), _KINDS[array.dtype], array.size, room.size, room
    return None, None, 0, 0, None


def with_more_room(scope: Scope, name: str) -> tuple[Any, type | None, int, int, Any]:
    """`vector_writer` for a vector whose room is full."""
    array: Any = scope[name]
    count, is_row = array.size, len(array) == 1
    scope[name] = grown(array, 1 if is_row else count + 1, count + 1 if is_row else 1)[
        :count, :count
    ]
    return vector_writer(scope, name)


def array_writer(scope: Scope, name: str, subscripts: int) -> tuple[Any, type | None]:
    if _is_writable(scope, name):
        array: Any = scope[name]
        if array.ndim == subscripts:
            return _quickest(array), _KINDS[array.dtype]
    return None, None


NAMESPACE: dict[str, Any] = HELPERS | {
    "DECLINED": DECLINED,
    **{
        x.__name__: x
        for x in (
            number,
            whole,
            counting,
            reader,
            extent,
            length,
            vector_writer,
            with_more_room,
            array_writer,
        )
    },
}
