"""Making arrays: filled ones, grids, and matrices with a pattern."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ..._runtime.operators import binary
from ..._runtime.values import (
    EMPTY,
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_number,
    as_numbers,
    as_whole,
    check_size,
    describe,
    flat,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .arguments import (
    FLOATS,
    checked_shape,
    classed,
    dimensions,
    floated,
    numeric,
    trailing_class,
    two_dimensional,
)

builtin = partial(topic("Arrays"), keeps_class=True)
_ANY_CLASS = (*NUMERIC_CLASSES, "logical")


def _filled(value: float, classes: Sequence[str]) -> Callable[..., Result]:
    def body(*arguments: Value) -> Result:
        if not arguments:
            return value
        sizes, kind = trailing_class(arguments, classes)
        shape = dimensions(sizes)
        return np.full(shape, value, kind) if value else np.zeros(shape, kind)

    return body


for _name, _value, _classes in [
    ("zeros", 0.0, _ANY_CLASS),
    ("ones", 1.0, _ANY_CLASS),
    ("Inf", math.inf, FLOATS),
    ("inf", math.inf, FLOATS),
    ("NaN", math.nan, FLOATS),
    ("nan", math.nan, FLOATS),
    ("true", True, ["logical"]),
    ("false", False, ["logical"]),
]:
    _help = f"{_name}(n), {_name}(m, n, ...) or {_name}(size) is an array full of {_name}."
    builtin(_name, help=f"{_help}\n\nA class name, or 'like', p, may follow.")(
        _filled(_value, _classes)
    )


@builtin()
def eye(*arguments: Value) -> Result:
    """eye(n) or eye(m, n) is the identity matrix. A class name, or 'like', p, may follow."""
    sizes, kind = trailing_class(arguments, _ANY_CLASS)
    shape = dimensions(sizes)
    if len(shape) > 2:
        raise ScriptError(f"An identity matrix has two dimensions; got {len(shape)} lengths.")
    return np.eye(shape[0], shape[1], dtype=kind) if all(shape) else np.zeros(shape, kind)


def _spaced(first: Value, last: Value, n: Value) -> Array:
    for end in (first, last):
        if shape_of(end) != (1, 1):
            raise ScriptError(f"Each end must be one number; got a {describe(end)}.")
    if math.isnan(as_number(n)):
        raise ScriptError("The number of points must not be NaN.")
    wanted = max(as_number(n), 0)
    check_size(1, wanted)
    count, start, stop = math.floor(wanted), as_numbers(first).item(), as_numbers(last).item()
    values: Array = start + np.arange(count) * (stop - start) / max(count - 1, 1)
    values[:1], values[-1:] = start, stop
    return values


@builtin()
def linspace(first: Value, last: Value, n: Value = 100.0) -> Result:
    """linspace(first, last, n) is a row of n equally spaced points, by default 100."""
    return floated(_spaced(first, last, n), first, last)


@builtin()
def logspace(first: Value, last: Value, n: Value = 50.0) -> Result:
    """logspace(a, b, n) is n points from 10^a to 10^b, by default 50; up to pi if b is pi."""
    end = math.log10(math.pi) if as_number(last) == math.pi else last
    return floated(10.0 ** _spaced(first, end, n), first, last)


def _grids(vectors: Sequence[Value], axes: Sequence[int], count: int) -> Result:
    """Each vector, laid along its axis and repeated along the others."""
    if count > len(vectors):
        raise ScriptError(f"Too many output arguments; it gives {len(vectors)}.")
    lines = [flat(_entries(vector)) for vector in vectors]
    shape = checked_shape([lines[axis].size for axis in axes])
    spread = [[-1 if x == axis else 1 for x in range(len(shape))] for axis in axes]
    return tuple(
        np.broadcast_to(line.reshape(lengths), shape).copy()
        for line, lengths in zip(lines[: max(count, 1)], spread)
    )


@builtin()
def meshgrid(x: Value, y: Value | None = None, z: Value | None = None, *, nargout: int) -> Result:
    """[X, Y] = meshgrid(x, y) repeats x as rows and y as columns; also [X, Y, Z] of x, y, z."""
    vectors = [x] * max(2, min(nargout, 3)) if y is None else [x, y] if z is None else [x, y, z]
    return _grids(vectors, [1, 0, 2][: len(vectors)], nargout)


@builtin()
def ndgrid(x: Value, *others: Value, nargout: int) -> Result:
    """[X1, X2, ...] = ndgrid(x1, x2, ...) lays each vector along its own dimension of a grid."""
    if not others and nargout < 2:
        return flat(_entries(x))[:, None]
    vectors = [x, *others] if others else [x] * nargout
    return _grids(vectors, range(len(vectors)), nargout)


def _entries(value: Value) -> Array:
    """Numbers, logicals or characters, as they are."""
    array = as_array(value)
    return numeric(value) if array.dtype.kind == "O" else array


def _with_zeros(function: Callable[[Array], Array], matrix: Array) -> Array:
    """NumPy's zero character is no character, so characters go as their codes."""
    if matrix.dtype.kind == "U":
        return function(matrix.view(np.uint32)).view(matrix.dtype)
    return function(matrix)


@builtin()
def diag(A: Value, k: Value = 0.0) -> Result:
    """diag(v, k) is a matrix with v on its k-th diagonal; diag(A, k) is that diagonal of A."""
    matrix, offset = two_dimensional(_entries(A)), as_whole(k)
    if matrix.shape == (0, 0) and not offset:
        return matrix
    if 1 not in matrix.shape and matrix.shape != (0, 0):
        return np.diag(matrix, _within(offset, matrix)).reshape(-1, 1).copy()
    check_size(*[float(matrix.size + abs(offset))] * 2)
    return _with_zeros(lambda x: np.diag(x.ravel(), offset), matrix)


def _within(offset: int, matrix: Array) -> int:
    return max(-matrix.shape[0] - 1, min(offset, matrix.shape[1] + 1))


def _triangle(part: Callable[[Array, int], Array], A: Value, k: Value) -> Array:
    matrix = two_dimensional(_entries(A))
    offset = _within(as_whole(k), matrix)
    return _with_zeros(lambda x: part(x, offset), matrix) if matrix.size else matrix


@builtin()
def tril(A: Value, k: Value = 0.0) -> Result:
    """tril(A, k) keeps what lies on and below the k-th diagonal."""
    return _triangle(np.tril, A, k)


@builtin()
def triu(A: Value, k: Value = 0.0) -> Result:
    """triu(A, k) keeps what lies on and above the k-th diagonal."""
    return _triangle(np.triu, A, k)


def _windows(first: Array, second: Array, width: int) -> Array:
    """The two lines end to end, and of those every run of this width as a row."""
    if first.dtype != second.dtype:
        first, second = classed(first, first, second), classed(second, first, second)
    return np.lib.stride_tricks.sliding_window_view(np.append(first, second), width)


def _warn_of_corner(mine: Array, other: Array, message: str) -> None:
    if mine != other and mine == mine:
        warn(message)


@builtin()
def toeplitz(c: Value, r: Value | None = None) -> Result:
    """toeplitz(c, r) has constant diagonals, first column c and first row r; also toeplitz(r)."""
    row = flat(_entries(c if r is None else r))
    column = flat(_entries(c))
    if r is None and row.dtype.kind == "c":
        column = np.append(row[:1], row[1:].conj())
    check_size(len(column), len(row))
    if not (len(column) and len(row)):
        return np.zeros((len(column), len(row)), column.dtype)
    _warn_of_corner(column[0], row[0], "toeplitz: c(1) and r(1) differ; c(1) is used.")
    return _windows(column[::-1], row[1:], len(row))[::-1].copy()


@builtin()
def hankel(c: Value, r: Value | None = None) -> Result:
    """hankel(c, r) has constant antidiagonals, first column c and last row r, by default zeros."""
    column = flat(numeric(c))
    row = np.zeros_like(column) if r is None else flat(numeric(r))
    check_size(len(column), len(row))
    if not (len(column) and len(row)):
        return np.zeros((len(column), len(row)), column.dtype)
    if r is not None:
        _warn_of_corner(column[-1], row[0], "hankel: c(end) and r(1) differ; c(end) is used.")
    return _windows(column, row[1:], len(row)).copy()


@builtin()
def kron(A: Value, B: Value) -> Result:
    """kron(A, B) is the Kronecker product: B, scaled by each element of A."""
    first, second = two_dimensional(numeric(A)), two_dimensional(numeric(B))
    shape = checked_shape([m * n for m, n in zip(first.shape, second.shape)])
    if not all(shape):
        return classed(EMPTY.reshape(shape), A, B)
    blocks = binary(".*", normal(first[:, None, :, None]), normal(second[None, :, None, :]))
    return as_array(blocks).reshape(shape)
