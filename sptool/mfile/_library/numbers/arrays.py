"""Making, measuring and rearranging arrays."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.operators import concatenate
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    flat,
    is_empty_matrix,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import choice, topic

builtin = topic("Arrays")


def dimensions(sizes: Sequence[Value]) -> tuple[int, ...]:
    """The size that (), (n), (m, n) or ([m n]) asks for."""
    if sizes and isinstance(sizes[-1], str):
        choice(sizes[-1], "double")
        sizes = sizes[:-1]
    if len(sizes) > 1:
        lengths = [as_whole(size) if shape_of(size) != (0, 0) else 0 for size in sizes]
    else:
        lengths = [as_whole(x) for x in flat(as_reals(sizes[0])).tolist()] if sizes else [1]
    shape = tuple(max(x, 0) for x in (lengths * 2 if len(lengths) == 1 else lengths or [0, 0]))
    check_size(*shape)
    return shape


def axis_of(array: Array, dim: Value = None) -> int:
    """The axis for MATLAB's dim, by default the first whose length is not 1."""
    if dim is None:
        return int(len(array) == 1)
    if as_whole(dim) not in (1, 2):
        raise ScriptError(f"The dimension must be 1 or 2; got {as_whole(dim)}.")
    return as_whole(dim) - 1


def _filled(value: Value) -> Any:
    return lambda *sizes: np.full(dimensions(sizes), value) if sizes else value


for _names, _value in {
    "zeros": 0.0,
    "ones": 1.0,
    "Inf inf": math.inf,
    "NaN nan": math.nan,
    "true": True,
    "false": False,
}.items():
    builtin(_names)(_filled(_value))


@builtin()
def eye(*sizes: Value) -> Value:
    return np.eye(*dimensions(sizes))


@builtin()
def linspace(first: Value, last: Value, n: Value = 100.0) -> Value:
    count = max(math.floor(as_number(n)), 0)
    check_size(1, count)
    start, stop = as_numbers(first).item(), as_numbers(last).item()
    values = start + np.arange(count) * (stop - start) / max(count - 1, 1)
    values[-1:] = stop
    return values


@builtin()
def logspace(first: Value, last: Value, n: Value = 50.0) -> Value:
    return 10.0 ** linspace(first, math.log10(math.pi) if as_number(last) == math.pi else last, n)


@builtin()
def size(A: Value, dim: Value = None, *, nargout: int) -> Value:
    shape = shape_of(A)
    if dim is None:
        return (*shape, *[1] * nargout) if nargout > 1 else np.array(shape)
    if as_whole(dim) < 1:
        raise ScriptError(f"The dimension must be positive; got {as_whole(dim)}.")
    return shape[as_whole(dim) - 1] if as_whole(dim) < 3 else 1


builtin("length")(lambda A: max(shape_of(A)) if min(shape_of(A)) else 0)
builtin("numel")(lambda A: math.prod(shape_of(A)))
builtin("ndims")(lambda A: 2)
builtin("isempty")(lambda A: 0 in shape_of(A))
builtin("isscalar")(lambda A: shape_of(A) == (1, 1))
builtin("isvector")(lambda A: 1 in shape_of(A))
builtin("isrow")(lambda A: shape_of(A)[0] == 1)
builtin("iscolumn")(lambda A: shape_of(A)[1] == 1)
builtin("nnz")(lambda A: np.count_nonzero(as_numbers(A)))
builtin("squeeze")(lambda A: A)
builtin("fliplr")(lambda A: as_array(A)[:, ::-1])
builtin("flipud")(lambda A: as_array(A)[::-1])
builtin("flip flipdim")(lambda A, dim=None: np.flip(as_array(A), axis_of(as_array(A), dim)))
builtin("horzcat")(lambda *parts: concatenate(parts, 1))
builtin("vertcat")(lambda *parts: concatenate(parts, 0))
builtin("cat")(lambda dim, *parts: concatenate(parts, axis_of(EMPTY, dim)))
builtin("tril")(lambda A, k=0.0: np.tril(as_numbers(A), as_whole(k)))
builtin("triu")(lambda A, k=0.0: np.triu(as_numbers(A), as_whole(k)))


@builtin()
def reshape(A: Value, *sizes: Value) -> Value:
    array, known = as_array(A), [x for x in sizes if not is_empty_matrix(x)]
    if len(known) == 1 and len(sizes) == 2:
        rest = float(array.size // max(as_whole(known[0]), 1))
        sizes = tuple(rest if is_empty_matrix(x) else x for x in sizes)
    shape = dimensions(sizes)
    if math.prod(shape) != array.size:
        wanted = "x".join(map(str, shape))
        raise ScriptError(f"A {size_text(A)} array cannot be reshaped to {wanted}.")
    return array.reshape(shape, order="F")


@builtin()
def repmat(A: Value, *counts: Value) -> Value:
    times = dimensions(counts)
    check_size(*(length * count for length, count in zip(shape_of(A), times)))
    return np.tile(as_array(A), times)


@builtin()
def kron(A: Value, B: Value) -> Value:
    check_size(*(m * n for m, n in zip(shape_of(A), shape_of(B))))
    return np.kron(as_numbers(A), as_numbers(B))


@builtin()
def circshift(A: Value, shift: Value, dim: Value = None) -> Value:
    array, shifts = as_array(A), [as_whole(x) for x in flat(as_reals(shift)).tolist()]
    return np.roll(array, shifts, axis_of(array, dim) if len(shifts) == 1 else (0, 1))


@builtin()
def padarray(A: Value, size: Value, *options: Value) -> Value:
    """Pads with a constant, on the sides 'both', 'pre' or 'post'."""
    counts = [as_whole(x) for x in flat(as_reals(size)).tolist()] + [0]
    value, *_ = [as_number(x) for x in options if not isinstance(x, str)] + [0.0]
    side, *_ = [choice(x, "both", "pre", "post") for x in options if isinstance(x, str)] + ["both"]
    widths = [(count * (side != "post"), count * (side != "pre")) for count in counts[:2]]
    check_size(*(length + sum(width) for length, width in zip(shape_of(A), widths)))
    return np.pad(as_numbers(A), widths, constant_values=value)


@builtin()
def diag(A: Value, k: Value = 0.0) -> Value:
    array, offset = as_numbers(A), as_whole(k)
    if 1 not in array.shape:
        return np.diag(array, offset).reshape(-1, 1).copy()
    check_size(*[array.size + abs(offset)] * 2)
    return np.diag(array.ravel(), offset)


@builtin()
def toeplitz(c: Value, r: Value = None) -> Value:
    row = flat(as_numbers(c if r is None else r))
    column = np.append(row[:1], row[1:].conj()) if r is None else flat(as_numbers(c))
    check_size(len(column), len(row))
    places = np.arange(len(column))[:, None] - np.arange(len(row)) + len(row) - 1
    return np.append(row[:0:-1], column)[places]


@builtin()
def meshgrid(x: Value, y: Value = None) -> Value:
    across, down = flat(as_numbers(x)), flat(as_numbers(x if y is None else y))
    check_size(len(down), len(across))
    return tuple(np.meshgrid(across, down))


@builtin()
def find(X: Value, n: Value = None, direction: Value = "first", *, nargout: int) -> Value:
    array = as_numbers(X)
    places = np.flatnonzero(flat(array))
    if n is not None:
        count = max(as_whole(n), 0)
        places = (
            places[:count]
            if choice(direction, "first", "last") == "first"
            else places[::-1][:count][::-1]
        )
    if not places.size and array.shape in ((0, 0), (1, 1)):
        return EMPTY, EMPTY, EMPTY
    places = places.reshape((1, -1) if len(array) == 1 else (-1, 1))
    columns, rows = np.divmod(places, max(len(array), 1))
    return (rows + 1, columns + 1, array[rows, columns]) if nargout > 1 else places + 1


def ranked(array: Array, axis: int, *, falling: bool = False) -> Array:
    """A stable order: complex numbers by size and then angle, and NaN as the largest."""
    if array.dtype.kind == "O":
        order = np.argsort(array.astype(str), axis, "stable")
        return np.flip(order, axis) if falling else order
    numbers = as_numbers(array)
    keys = [np.angle(numbers), abs(numbers)] if numbers.dtype.kind == "c" else [numbers]
    keys.append(np.isnan(numbers) * 1.0)
    return np.asarray(np.lexsort([-key if falling else key for key in keys], axis))


@builtin()
def sort(A: Value, *options: Value) -> Value:
    array, words = as_array(A), [x for x in options if isinstance(x, str)]
    axis = axis_of(array, *[x for x in options if not isinstance(x, str)])
    falling = any(choice(word, "ascend", "descend") == "descend" for word in words)
    order = ranked(array, axis, falling=falling)
    return np.take_along_axis(array, order, axis), order + 1


@builtin()
def unique(A: Value) -> Value:
    entries = flat(as_array(A))
    order = ranked(entries[None], 1)[0]
    is_first = np.append(True, entries[order][1:] != entries[order][:-1])[: len(order)]
    groups = np.empty(len(order))
    groups[order] = np.cumsum(is_first)
    kept = entries[order[is_first]].reshape((1, -1) if shape_of(A)[0] == 1 else (-1, 1))
    return kept, order[is_first, None] + 1, groups[:, None]


@builtin()
def hankel(c: Value, r: Value = None) -> Value:
    column = flat(as_numbers(c))
    row = 0 * column if r is None else flat(as_numbers(r))
    check_size(len(column), len(row))
    return np.append(column, row[1:])[np.arange(len(column))[:, None] + np.arange(len(row))]


builtin("rot90")(lambda A, k=1.0: np.rot90(as_array(A), as_whole(k)))
