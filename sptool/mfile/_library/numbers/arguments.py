"""What the functions of numbers share: sizes, dimensions, options and classes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from ...._calling.arguments import Array
from ... import _limits
from ..._runtime.classes import SINGLE, converted, result_class
from ..._runtime.values import (
    LOGICAL,
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    class_of,
    describe,
    flat,
    is_empty_matrix,
    padded,
    shape_of,
    trimmed,
)
from ..._syntax.source import ScriptError
from ..registry import choice

Class: TypeAlias = np.dtype[Any]
_CLASSES = NUMERIC_CLASSES | {"logical": LOGICAL}
FLOATS = ("double", "single")
NAN_FLAGS = ("includenan", "omitnan", "includemissing", "omitmissing")


def numeric(value: Value) -> Array:
    """An array of its own numeric class; logicals and characters become doubles."""
    array = as_array(value)
    return array if array.dtype.kind in "fciu" else as_numbers(array)


def two_dimensional(array: Array) -> Array:
    if array.ndim > 2:
        raise ScriptError(f"Expected a vector or a matrix, but got a {describe(array)}.")
    return array


def is_vector(value: Value) -> bool:
    shape = shape_of(value)
    return len(shape) == 2 and 1 in shape


def is_integer(value: Value) -> bool:
    return isinstance(value, np.ndarray) and value.dtype.kind in "iu"


def given(value: Value | None) -> Value | None:
    """An optional argument, for which [] asks for the default."""
    return None if is_empty_matrix(value) else value


def floated(result: Any, *inputs: Value) -> Array:
    """A result that was computed in double: single if an input is, and otherwise double."""
    array = np.asarray(result)
    for value in inputs:
        if isinstance(value, np.ndarray) and value.dtype.char in "fF":
            return converted(array, SINGLE)
    return array


def classed(result: Any, *inputs: Value) -> Array:
    """A result in the class that arithmetic on the inputs has."""
    return converted(np.asarray(result), result_class(*inputs))


def wholes(value: Value) -> list[int]:
    return [as_whole(x) for x in flat(as_reals(value)).tolist()]


def not_negative(value: Value, what: str) -> int:
    number = as_whole(value)
    if number < 0:
        raise ScriptError(f"{what} must not be negative; got {number}.")
    return number


def checked_shape(lengths: Sequence[int]) -> tuple[int, ...]:
    shape = trimmed(lengths)
    _check_dimension(len(shape))
    if 0 < math.prod(shape) <= _limits.ELEMENTS:
        return shape
    sizes = [float(min(length, 10**300)) for length in shape]
    check_size(*sizes)
    if math.prod(filter(None, sizes)) > 2**53:  # empty, but more than NumPy can count
        check_size(*filter(None, sizes))
    return shape


def dimensions(sizes: Sequence[Value]) -> tuple[int, ...]:
    """The size that (), (n), (m, n, ...) or ([m n ...]) asks for."""
    only = sizes[0] if len(sizes) == 1 else None
    pair = only.tolist()[0] if type(only) is np.ndarray and only.shape == (1, 2) else sizes
    if len(pair) == 2:  # the usual case, in a tenth of the time
        m, n = pair
        if type(m) is type(n) is float and 0.0 <= m < 4096.0 > n >= 0.0:
            shape = int(m), int(n)
            if shape == (m, n):
                return shape
    if len(sizes) > 1:
        lengths = [0 if is_empty_matrix(size) else as_whole(size) for size in sizes]
    elif sizes and isinstance(sizes[0], str):
        raise ScriptError(f"A size must be numbers; got a {describe(sizes[0])}.")
    else:
        lengths = (wholes(sizes[0]) or [0]) if sizes else [1]
    return checked_shape([max(x, 0) for x in (lengths * 2 if len(lengths) == 1 else lengths)])


def trailing_class(
    arguments: Sequence[Value], classes: Sequence[str]
) -> tuple[Sequence[Value], Class]:
    """The arguments before a closing class name or 'like', p; and that class, or else the first."""
    if len(arguments) > 1 and isinstance(arguments[-2], str) and arguments[-2].lower() == "like":
        return arguments[:-2], _CLASSES[choice(class_of(arguments[-1]), *classes)]
    if arguments and isinstance(arguments[-1], str):
        return arguments[:-1], _CLASSES[choice(arguments[-1], *classes)]
    return arguments, _CLASSES[classes[0]]


def _check_dimension(dim: int) -> None:
    if not 1 <= dim <= _limits.DIMENSIONS:
        raise ScriptError(f"A dimension must lie between 1 and {_limits.DIMENSIONS}; got {dim}.")


def axis_of(dim: Value) -> int:
    _check_dimension(as_whole(dim))
    return as_whole(dim) - 1


def along(array: Array, dim: Value | None = None) -> tuple[Array, int]:
    """The array, and its axis for MATLAB's dim: by default the first whose length is not 1."""
    if dim is None:
        for axis, length in enumerate(array.shape):
            if length != 1:
                return array, axis
        return array, 0
    axis = axis_of(dim)
    return padded(array, axis + 1), axis


def gathered(array: Array, dim: Value | None) -> tuple[Array, int]:
    """Like `along`, for a reduction. 'all', or several dimensions, are gathered into one axis."""
    if isinstance(dim, str) or (dim is None and array.shape == (0, 0)):
        return flat(array)[:, None], 0
    if dim is None or shape_of(dim) == (1, 1):
        return along(array, dim)
    axes = sorted(axis_of(float(x)) for x in wholes(dim))
    if not axes or len(set(axes)) < len(axes):
        raise ScriptError(f"The dimensions must be distinct numbers; got {wholes(dim)}.")
    array = padded(array, axes[-1] + 1)
    shape = [1 if axis in axes else length for axis, length in enumerate(array.shape)]
    shape[axes[0]] = math.prod(array.shape[axis] for axis in axes)
    together = np.moveaxis(array, axes, range(axes[0], axes[0] + len(axes)))
    return together.reshape(shape, order="F"), axes[0]


def dim_and_words(options: Sequence[Value], *words: str) -> tuple[Value | None, set[str]]:
    """The dimension among the options, if any, and the words. 'all' counts as a dimension."""
    if not options:
        return None, set()
    read = [choice(x, *words) if isinstance(x, str) else x for x in options]
    found = {x.replace("missing", "nan") for x in read if isinstance(x, str)} - {"all"}
    dims = [x for x in read if not isinstance(x, str) or x == "all"]
    if len(dims) > 1:
        raise ScriptError(f"Too many input arguments: one dimension is taken; got {len(dims)}.")
    return dims[0] if dims else None, found
