"""Differences and areas of sampled values."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.operators import binary
from ..._runtime.values import Value, as_array, as_numbers, flat, padded, shape_of, size_text
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .arguments import along, floated, given, is_integer, is_vector, not_negative, numeric

builtin = partial(topic("Sums and statistics"), keeps_class=True)


def _neighbours(array: Array, axis: int) -> tuple[Array, Array]:
    """All but the first along an axis, and all but the last."""
    before = (slice(None),) * axis
    return array[(*before, slice(1, None))], array[(*before, slice(None, -1))]


@builtin()
def diff(A: Value, n: Value = 1.0, dim: Value | None = None) -> Result:
    """diff(A, n, dim) takes the differences of neighbours, n times over."""
    array = numeric(A)
    for _ in range(1 if given(n) is None else not_negative(n, "The order")):
        if dim is None and array.size == 1:
            return array.ravel()[:0].reshape(0, 0)
        array, axis = along(array, dim)
        if not array.shape[axis]:
            break
        later, earlier = _neighbours(array, axis)
        if is_integer(array):  # the operator saturates
            array = as_array(binary("-", later, earlier)).reshape(later.shape)
        else:
            array = later - earlier
    return array


def _trapezoids(arguments: Sequence[Value]) -> tuple[Array, int, Array]:
    """For (Y), (X, Y), (Y, dim) or (X, Y, dim): the areas, their axis, and Y."""
    if len(arguments) > 3:
        raise ScriptError("Too many input arguments; here it takes 3.")
    if len(arguments) == 1 or (len(arguments) == 2 and shape_of(arguments[1]) == (1, 1)):
        arguments = [1.0, *arguments]
    X, Y, *dim = arguments
    heights, axis = along(as_numbers(Y), *dim)
    places = as_numbers(X)
    if places.size == 1:
        widths = places.reshape(())
    elif is_vector(X) and places.size == heights.shape[axis]:
        widths = padded(np.diff(flat(places)).reshape((1,) * axis + (-1,)), heights.ndim)
    elif places.shape == shape_of(Y):
        widths = np.subtract(*_neighbours(padded(places, heights.ndim), axis))
    else:
        raise ScriptError(
            f"X must be a spacing, or have a point for each of Y's {heights.shape[axis]} along "
            f"dimension {axis + 1}; got a {size_text(X)} array."
        )
    return np.add(*_neighbours(heights, axis)) / 2 * widths, axis, heights


@builtin()
def trapz(first: Value, *others: Value) -> Result:
    """trapz(Y), trapz(X, Y), trapz(Y, dim) or trapz(X, Y, dim) integrates by trapezoids."""
    areas, axis, heights = _trapezoids([first, *others])
    if heights.shape == (0, 0) and all(shape_of(x) == (0, 0) for x in others):
        return floated(0.0, first)
    return floated(areas.sum(axis, keepdims=True), first, *others[:1])


@builtin()
def cumtrapz(first: Value, *others: Value) -> Result:
    """cumtrapz(X, Y, dim) is the running integral by trapezoids. Its forms are those of trapz."""
    areas, axis, heights = _trapezoids([first, *others])
    sums = np.insert(areas.cumsum(axis), 0, 0, axis) if heights.size else heights
    return floated(sums, first, *others[:1])
