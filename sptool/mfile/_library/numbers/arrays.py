"""Measuring and rearranging arrays, of any class."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.classes import converted
from ..._runtime.joining import concatenate
from ..._runtime.scope import Handle
from ..._runtime.values import (
    Value,
    as_array,
    as_logical,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    is_empty_matrix,
    padded,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import along, axis_of, checked_shape, dimensions, is_vector, numeric, wholes

builtin = partial(topic("Arrays"), keeps_class=True)


def _folded(shape: Sequence[int], count: int) -> list[int]:
    """A size as `count` lengths, of which the last takes in all the later ones."""
    return [*[*shape, *[1] * count][: count - 1], math.prod(shape[count - 1 :])]


@builtin()
def size(A: Value, *dims: Value, nargout: int) -> Result:
    """size(A), size(A, dim) or [m, n, ...] = size(A) gives the lengths of A's dimensions."""
    lengths: Sequence[int] = shape_of(A)
    if dims:
        wanted = [as_whole(x) for x in dims] if len(dims) > 1 else wholes(dims[0])
        if min(wanted, default=1) < 1:
            raise ScriptError(f"The dimension must be positive; got {min(wanted)}.")
        lengths = [lengths[dim - 1] if dim <= len(lengths) else 1 for dim in wanted]
    elif nargout > 1:
        lengths = _folded(lengths, nargout)
    return tuple(lengths) if nargout > 1 or len(lengths) == 1 else np.array([lengths], float)


_MEASURES: dict[str, tuple[Callable[[Value], Result], str]] = {
    "length": (
        lambda A: 0.0 if 0 in (shape := shape_of(A)) else float(max(shape)),
        "is the length of the longest dimension, or 0 if A is empty",
    ),
    "numel": (lambda A: math.prod(shape_of(A)), "is the number of elements"),
    "ndims": (lambda A: len(shape_of(A)), "is the number of dimensions, at least 2"),
    "nnz": (lambda A: int(np.count_nonzero(as_numbers(A))), "counts the elements that are not 0"),
    "isempty": (lambda A: 0 in shape_of(A), "tells whether A has no elements"),
    "isscalar": (lambda A: shape_of(A) == (1, 1), "tells whether A is 1x1"),
    "isvector": (lambda A: is_vector(A), "tells whether A is 1xN or Nx1"),
    "isrow": (lambda A: is_vector(A) and shape_of(A)[0] == 1, "tells whether A is 1xN"),
    "iscolumn": (lambda A: is_vector(A) and shape_of(A)[1] == 1, "tells whether A is Nx1"),
    "ismatrix": (lambda A: len(shape_of(A)) == 2, "tells whether A has two dimensions"),
}
for _name, (_measure, _help) in _MEASURES.items():
    builtin(_name, help=f"{_name}(A) {_help}.")(_measure)


def _positions(value: Value, length: int) -> Array:
    places = as_reals(value)
    wrong = places[(places != np.floor(places)) | (places < 1) | (places > length)]
    if wrong.size:
        raise ScriptError(
            f"A position must be a whole number from 1 to {length}; got {wrong[0]:g}."
        )
    return places - 1


def _lengths(sz: Value) -> list[int]:
    lengths = wholes(sz)
    if not lengths or min(lengths) < 0 or math.prod(filter(None, lengths)) > 2**53:
        raise ScriptError(f"The size must be the lengths of an array; got {lengths}.")
    return lengths


@builtin()
def sub2ind(sz: Value, row: Value, *others: Value) -> Result:
    """sub2ind(size, i, j, ...) gives the linear positions of these subscripts."""
    subscripts = [row, *others]
    if len(set(map(shape_of, subscripts)) - {(1, 1)}) > 1:
        sizes = ", ".join(map(size_text, subscripts))
        raise ScriptError(f"The subscripts must have one size; got {sizes}.")
    many = max(len(shape_of(x)) for x in subscripts)
    places, stride = np.ones((1,) * many), 1
    for subscript, length in zip(subscripts, _folded(_lengths(sz), len(subscripts))):
        places, stride = places + stride * _positions(subscript, length), stride * length
    return places


@builtin()
def ind2sub(sz: Value, ind: Value, *, nargout: int) -> Result:
    """[i, j, ...] = ind2sub(size, ind) gives the subscripts of linear positions."""
    rest, subscripts = _positions(ind, 2**53), []
    for length in _folded(_lengths(sz), max(nargout, 1))[:-1]:
        rest, subscript = np.divmod(rest, length)
        subscripts.append(subscript + 1)
    return (*subscripts, rest + 1)


@builtin()
def reshape(A: Value, *sizes: Value) -> Result:
    """reshape(A, m, n, ...) or reshape(A, size) keeps the order of elements. A length may be []."""
    array = as_array(A)
    lengths = [as_whole(x) for x in sizes if not is_empty_matrix(x)] if len(sizes) > 1 else []
    if len(sizes) == 1:
        lengths = wholes(sizes[0])
    elif len(lengths) == len(sizes) - 1:
        rest = array.size // max(math.prod(lengths), 1)
        lengths = [rest if is_empty_matrix(x) else as_whole(x) for x in sizes]
    if len(lengths) < max(len(sizes), 2) or min(lengths) < 0:
        raise ScriptError("The size needs two lengths or more, none negative and at most one [].")
    if math.prod(lengths) != array.size:
        wanted = "x".join("[]" if is_empty_matrix(x) else str(n) for x, n in zip(sizes, lengths))
        wanted = wanted if len(sizes) > 1 else "x".join(map(str, lengths))
        raise ScriptError(f"A {size_text(A)} array cannot be reshaped to {wanted}.")
    return array.reshape(checked_shape(lengths), order="F")


@builtin()
def squeeze(A: Value) -> Result:
    """squeeze(A) drops the dimensions of length 1. A matrix or a vector stays as it is."""
    if len(shape_of(A)) == 2:
        return A
    return padded(as_array(A).squeeze(), 2)


def _permuted(A: Value, order: Value, *, inverse: bool) -> Array:
    array, axes = as_array(A), [axis_of(float(x)) for x in wholes(order)]
    count = max(array.ndim, len(axes))
    if sorted(axes) != list(range(count)):
        raise ScriptError(f"The order must hold each of 1 to {count} once; got {wholes(order)}.")
    return padded(array, count).transpose(np.argsort(axes).tolist() if inverse else axes)


@builtin()
def permute(A: Value, order: Value) -> Result:
    """permute(A, order) puts the dimensions of A in this order."""
    return _permuted(A, order, inverse=False)


@builtin()
def ipermute(B: Value, order: Value) -> Result:
    """ipermute(B, order) undoes permute(A, order)."""
    return _permuted(B, order, inverse=True)


@builtin()
def cat(dim: Value, *parts: Value) -> Result:
    """cat(dim, A, B, ...) joins arrays along a dimension."""
    return concatenate(parts, axis_of(dim))


@builtin()
def horzcat(*parts: Value) -> Result:
    """horzcat(A, B, ...) is [A, B, ...]."""
    return concatenate(parts, 1)


@builtin()
def vertcat(*parts: Value) -> Result:
    """vertcat(A, B, ...) is [A; B; ...]."""
    return concatenate(parts, 0)


@builtin()
def repmat(A: Value, count: Value, *counts: Value) -> Result:
    """repmat(A, n), repmat(A, m, n, ...) or repmat(A, counts) tiles copies of A."""
    times = dimensions([count, *counts])
    if isinstance(A, Handle) and times != (1, 1):
        raise ScriptError("Function handles cannot be an array; use a cell array, {f, g}.")
    array = padded(as_array(A), len(times))
    times += (1,) * (array.ndim - len(times))
    shape = checked_shape([length * n for length, n in zip(array.shape, times)])
    return np.tile(array, times) if all(shape) else array.ravel()[:0].reshape(shape)


@builtin()
def flip(A: Value, dim: Value | None = None) -> Result:
    """flip(A, dim) reverses A along a dimension, by default the first whose length is not 1."""
    return np.flip(*along(as_array(A), dim))


builtin("flipdim", help="flipdim(A, dim) is the older name of flip(A, dim).")(flip)
builtin("fliplr", help="fliplr(A) reverses the order of the columns.")(lambda A: flip(A, 2.0))
builtin("flipud", help="flipud(A) reverses the order of the rows.")(lambda A: flip(A, 1.0))


@builtin()
def rot90(A: Value, k: Value = 1.0) -> Result:
    """rot90(A, k) turns A anticlockwise by k quarter turns."""
    return np.rot90(as_array(A), as_whole(k) % 4)


@builtin()
def circshift(A: Value, K: Value, dim: Value | None = None) -> Result:
    """circshift(A, K, dim) moves the elements round by K places; a vector K has one a dimension."""
    array, shifts = as_array(A), wholes(K)
    if len(shifts) == 1:
        array, axis = along(array, dim)
        shifts = [0] * axis + shifts
    elif dim is not None or not shifts:
        raise ScriptError(f"The shift must be one number here; got a {size_text(K)} array.")
    for axis, (shift, length) in enumerate(zip(shifts, array.shape)):
        if length and shift % length:
            array = np.roll(array, shift % length, axis)
    return array


_PADDINGS = {"circular": "wrap", "replicate": "edge", "symmetric": "symmetric"}


@builtin()
def padarray(A: Value, counts: Value, *options: Value) -> Result:
    """padarray(A, counts, value, side) pads A, by default with zeros on 'both' sides.

    The side may be 'pre' or 'post', and the value 'circular', 'replicate' or 'symmetric'.
    """
    lengths, side = wholes(counts), "both"
    if min(lengths, default=0) < 0:
        raise ScriptError(f"The counts must not be negative; got {lengths}.")
    is_logical = as_array(A).dtype.kind == "b"
    array = as_logical(A) if is_logical else numeric(A)
    how: dict[str, Any] = {}
    for option in options:
        if not isinstance(option, str):
            number = as_number(option)
            fill = as_logical(number) if is_logical else converted(number, array.dtype)
            how = {"constant_values": fill.item()}
        elif (word := choice(option, "both", "pre", "post", *_PADDINGS)) in _PADDINGS:
            how = {"mode": _PADDINGS[word]}
        else:
            side = word
    array = along(array, float(max(len(lengths), 1)))[0]
    lengths += [0] * (array.ndim - len(lengths))
    widths = [(0 if side == "post" else n, 0 if side == "pre" else n) for n in lengths]
    checked_shape([length + sum(width) for length, width in zip(array.shape, widths)])
    return np.pad(array, widths, **({} if "mode" in how and not array.size else how))
