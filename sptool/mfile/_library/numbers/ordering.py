"""Finding, sorting and choosing by size. Complex numbers go by magnitude, and then by angle."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.arithmetic import expanded
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_numbers,
    describe,
    flat,
    is_empty_matrix,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import (
    NAN_FLAGS,
    along,
    classed,
    dim_and_words,
    gathered,
    is_vector,
    not_negative,
    numeric,
    two_dimensional,
)

builtin = partial(topic("Arrays"), keeps_class=True)
statistic = partial(topic("Sums and statistics"), keeps_class=True)


def _numbers_or_logicals(value: Value) -> Array:
    array = as_array(value)
    return array if array.dtype.kind == "b" else numeric(array)


@builtin()
def find(X: Value, n: Value | None = None, direction: Value = "first", *, nargout: int) -> Result:
    """find(X, n, 'first' or 'last') gives the positions of elements that are not 0.

    [row, column, value] = find(...) gives subscripts.
    """
    array = _numbers_or_logicals(X)
    entries = flat(array)
    places = np.flatnonzero(entries)
    if n is not None:
        count = min(not_negative(n, "The count"), len(places))
        is_first = choice(direction, "first", "last") == "first"
        places = places[:count] if is_first else places[len(places) - count :]
    if not places.size and array.shape in ((0, 0), (1, 1)):
        return EMPTY, EMPTY, entries[:0].reshape(0, 0)
    places = places.reshape((1, -1) if array.shape[0] == 1 and array.ndim == 2 else (-1, 1))
    if nargout < 2:
        return places + 1.0
    columns, rows = np.divmod(places, max(len(array), 1))
    return rows + 1.0, columns + 1.0, entries[places]


def _sortable(array: Array) -> Array:
    """Numbers as they are, and the texts of a cell or string array as NumPy's."""
    if array.dtype.kind != "O":
        return array
    if not all(isinstance(entry, str) for entry in array.flat):
        raise ScriptError(f"Expected numbers or texts, but got a {describe(array)} of others.")
    return np.array([str(entry) for entry in array.flat], str).reshape(array.shape)


def _angle(z: Array) -> Array:
    return np.asarray(np.arctan2(z.imag + 0.0, z.real + 0.0))  # -1 - 0i lies at pi, as -1 does


def _ranked(keys: Array, axis: int, *, falling: bool = False) -> Array:
    """A stable order, with NaN as the largest."""
    if falling:
        backwards = np.flip(_ranked(np.flip(keys, axis), axis), axis)
        return np.asarray(keys.shape[axis] - 1 - backwards)
    if keys.dtype.kind == "c":
        return np.asarray(np.lexsort([_angle(keys), abs(keys), np.isnan(keys)], axis))
    return np.argsort(keys, axis, "stable")


def _sorted(array: Array, axis: int) -> Array:
    if array.dtype.kind == "c":
        return np.take_along_axis(array, _ranked(array, axis), axis)
    return np.sort(array, axis)


@builtin()
def sort(A: Value, *options: Value, nargout: int) -> Result:
    """[B, order] = sort(A, dim, 'ascend' or 'descend') sorts; equal elements keep their order."""
    dim, words = dim_and_words(options, "ascend", "descend")
    (array, axis), falling = along(as_array(A), dim), "descend" in words
    if not array.size:
        return array, np.zeros(array.shape)
    if nargout < 2 and array.dtype.kind != "O":
        return np.flip(_sorted(array, axis), axis) if falling else _sorted(array, axis)
    order = _ranked(_sortable(array), axis, falling=falling)
    return np.take_along_axis(array, order, axis), order + 1.0


@builtin()
def unique(A: Value, *options: Value) -> Result:
    """[C, ia, ic] = unique(A) gives the distinct elements in order: C = A(ia), and A = C(ic).

    The options are 'stable' for the order in A, 'last' for last occurrences, and 'rows'.
    """
    words = {choice(x, "sorted", "stable", "first", "last", "rows") for x in options}
    array = as_array(A)
    items = two_dimensional(array) if "rows" in words else flat(array)[:, None]
    keys, order = _sortable(items), np.arange(len(items))
    for column in keys.T[::-1]:
        order = order[_ranked(column[order], 0)]
    is_new = np.ones(len(items), bool)
    is_new[1:] = (keys[order[1:]] != keys[order[:-1]]).any(axis=1)
    kept = order[np.roll(is_new, -1) if "last" in words else is_new]
    groups = np.empty(len(items), int)
    groups[order] = np.cumsum(is_new) - 1
    if "stable" in words:
        kept, groups = np.sort(kept), np.argsort(np.argsort(kept))[groups]
    found = items[kept]
    if "rows" not in words and array.shape == (0, 0):
        return array, EMPTY, EMPTY
    if "rows" not in words and is_vector(array) and len(array) == 1:
        found = found.T
    return found, kept[:, None] + 1.0, groups[:, None] + 1.0


def _of_two(A: Value, B: Value, *, largest: bool, keeps_nan: bool) -> Array:
    first, second = _numbers_or_logicals(A), _numbers_or_logicals(B)
    is_missing = np.isnan(first), np.isnan(second)  # before an integer class makes 0 of NaN
    if first.dtype != second.dtype:
        first, second = classed(first, A, B), classed(second, A, B)
    first, second = expanded(first, second)
    first_missing, second_missing = expanded(*is_missing)
    beats = np.greater if largest else np.less
    if "c" in (first.dtype.kind, second.dtype.kind):
        ties = abs(second) == abs(first)
        wins = np.where(ties, beats(_angle(second), _angle(first)), beats(abs(second), abs(first)))
    else:
        wins = beats(second, first)
    if keeps_nan:
        return np.where((wins & ~first_missing) | second_missing, second, first)
    return np.where((wins & ~second_missing) | first_missing, second, first)


def _place_of_extreme(array: Array, axis: int, *, largest: bool, keeps_nan: bool) -> Array:
    best = np.fmax if largest else np.fmin
    keys = abs(array) if array.dtype.kind == "c" else array
    is_best = keys == best.reduce(keys, axis, keepdims=True)
    if array.dtype.kind == "c":
        angles = np.where(is_best, _angle(array), np.nan)
        is_best = angles == best.reduce(angles, axis, keepdims=True)
    if keeps_nan:
        missing = np.isnan(array)
        is_best = np.where(missing.any(axis, keepdims=True), missing, is_best)
    return np.asarray(is_best.argmax(axis, keepdims=True))


def _extreme(*, largest: bool) -> Callable[..., Result]:
    def body(A: Value, B: Value | None = None, *options: Value, nargout: int) -> Result:
        if B is None and type(A) is np.ndarray and A.dtype.char == "d" and 0 < A.size in A.shape:
            place = int(A.argmax() if largest else A.argmin())  # of a vector, as loops often ask
            if not np.isnan(A.item(place)):
                return A.item(place), place + 1.0
        dim, words = dim_and_words(options, "all", "linear", *NAN_FLAGS)
        keeps_nan = "includenan" in words
        if isinstance(B, str) and len(B) > 1 and B.lower() in ("all", *NAN_FLAGS):
            raise ScriptError(f"Before '{B}' the second argument must be [].")
        if B is not None and not (options and is_empty_matrix(B)):
            if dim is not None or "linear" in words or nargout > 1:
                raise ScriptError(
                    "With a dimension or two outputs, the second argument must be []."
                )
            return _of_two(A, B, largest=largest, keeps_nan=keeps_nan)
        whole = _numbers_or_logicals(A)
        array, axis = along(whole) if dim is None else gathered(whole, dim)
        if not array.shape[axis]:
            return array, np.zeros(array.shape)
        places = _place_of_extreme(array, axis, largest=largest, keeps_nan=keeps_nan)
        found = np.take_along_axis(array, places, axis)
        if "linear" in words:
            linear = gathered(np.arange(whole.size).reshape(whole.shape, order="F"), dim)[0]
            places = np.take_along_axis(linear, places, axis)
        return found, places + 1.0

    return body


for _name, _word in (("max", "largest"), ("min", "smallest")):
    _help = (
        f"[M, place] = {_name}(A, [], dim) finds the {_word} elements; {_name}(A, B) compares two "
        "arrays.\n\ndim may be a vector or 'all'. The options are 'includenan' and 'linear'."
    )
    statistic(_name, help=_help)(_extreme(largest=_name == "max"))


def _halfway(low: Array, high: Array) -> Array:
    if low.dtype.kind == "b":
        return np.asarray(low | high)
    if low.dtype.kind in "iu":  # the mean rounded down, without overflow; halves then go outwards
        floor = (low >> 1) + (high >> 1) + (low & high & 1)
        return np.asarray(floor + ((low ^ high) & 1) * (floor >= 0))
    return np.where(low == high, low, low / 2 + high / 2)


@statistic()
def median(A: Value, *options: Value) -> Result:
    """median(A, dim) is the middle value. dim may be a vector or 'all'; 'omitnan' may follow."""
    dim, words = dim_and_words(options, "all", *NAN_FLAGS)
    array, axis = gathered(_numbers_or_logicals(A), dim)
    if not array.size:
        return classed(as_numbers(array).sum(axis, keepdims=True) + np.nan, A)
    ordered, known = _sorted(array, axis), (~np.isnan(array)).sum(axis, keepdims=True)
    low, high = (np.take_along_axis(ordered, x, axis) for x in ((known - 1) // 2, known // 2))
    middle = _halfway(low, high)
    if "omitnan" not in words and array.dtype.kind in "fc":
        middle[known < array.shape[axis]] = np.nan
    return middle
