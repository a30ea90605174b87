"""Interpolation on grids and between scattered points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import product

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import (
    Value,
    as_number,
    as_numbers,
    as_reals,
    describe,
    flat,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers import fitting
from ..numbers.arguments import checked_shape, floated, is_vector
from ..numbers.readers import broadcast, counted, finite, library, optional
from ..registry import Result, choice, topic

builtin = partial(topic("Interpolation"), keeps_class=True)


def _terms(method: str, places: Array, wanted: Array) -> list[tuple[Array, Array, bool]]:
    """Along one axis: the grid points that count, their weights, and if it is their slopes."""
    k, t = fitting._intervals(places, wanted)
    if method == "nearest":
        return [(k + (t >= 0.5), np.where(np.isnan(t), np.nan, 1), False)]
    if method == "linear":
        return [(k, 1 - t, False), (k + 1, t, False)]
    rise, bend = t**2 * (3 - 2 * t), np.diff(places)[k] * t * (1 - t)  # Hermite's cubics
    values = [(k, 1 - rise, False), (k + 1, rise, False)]
    return [*values, (k, bend * (1 - t), True), (k + 1, -bend * t, True)]


def _on_grid(grid: Sequence[Array], V: Array, points: Sequence[Array], method: str) -> Array:
    """The values at points, which are given by one flat array for each axis of V."""
    tables: dict[tuple[int, ...], Array] = {(): V}  # by the axes along which they are slopes
    slopes = fitting._spline_slopes if method == "spline" else fitting._parabola_slopes
    for axis in range(V.ndim) if method in ("spline", "cubic") else ():
        along_axis = partial(np.apply_along_axis, partial(slopes, grid[axis]), axis)
        tables |= {(*axes, axis): along_axis(table) for axes, table in tables.items()}
    result = np.zeros(len(points[0]), V.dtype)
    for corner in product(*(_terms(method, *pair) for pair in zip(grid, points))):
        places, weights, is_slope = zip(*corner)
        weight, table = math.prod(weights), tables[tuple(np.flatnonzero(is_slope).tolist())]
        result += np.where(weight == 0, 0, weight * table[places])
    return result


def _grid_line(X: Value, axis: int, shape: tuple[int, ...]) -> Array:
    places = as_reals(X)
    if places.shape == shape:
        places = np.moveaxis(places, axis, -1)[(0,) * (len(shape) - 1)]
    steps = np.diff(finite(flat(places), "The grid"))
    if places.size != shape[axis] or not ((steps > 0).all() or (steps < 0).all()):
        raise ScriptError(
            f"The grid needs {shape[axis]} rising or falling points for dimension {axis + 1} of "
            f"the values; got a {describe(X)}."
        )
    return flat(places)


def _gridded(arguments: Sequence[Value], count: int, *, mesh: bool, extends: bool = False) -> Array:
    """For (V), (V, k), (V, points...) or (grid..., V, points...), and a method and a filler."""
    at = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments))
    numbers, (name, outside) = list(arguments[:at]), optional(arguments[at:], 2)
    method = "linear" if name is None else choice(name, "linear", "nearest", "cubic", "spline")
    if len(numbers) not in (1, 2, count + 1, 2 * count + 1):
        raise ScriptError(f"It takes the values with {count} arrays of points, and maybe a grid.")
    has_grid = len(numbers) == 2 * count + 1
    values = numbers[count if has_grid else 0]
    V, axes = as_numbers(values), [1, 0, *range(2, count)] if mesh else list(range(count))
    if V.ndim != count or min(V.shape) < 2:
        raise ScriptError(f"The values need {count} dimensions of 2 or more; got a {describe(V)}.")
    grid = [
        _grid_line(numbers[axes[axis]], axis, V.shape) if has_grid else np.arange(1.0, length + 1)
        for axis, length in enumerate(V.shape)
    ]
    if len(numbers) < 3:
        times = 2 ** counted([*numbers, 1.0][1], "The number of halvings", 0, 20)
        lengths = checked_shape([(n - 1) * times + 1 for n in V.shape])
        points = list(1 + np.indices(lengths) / times)
    else:
        points = [as_reals(numbers[-count:][axis]) for axis in axes]
        if len({x.shape for x in points}) > 1 and all(map(is_vector, points)):
            points = list(np.ix_(*map(flat, points)))
        points = broadcast(*points)
    falling = [axis for axis, line in enumerate(grid) if line[0] > line[-1]]
    grid, wanted = list(map(np.sort, grid)), list(map(flat, points))
    result = _on_grid(grid, np.flip(V, tuple(falling)), wanted, method)
    if outside is not None or not (extends or method == "spline"):
        beyond = np.any([(x < line[0]) | (x > line[-1]) for line, x in zip(grid, wanted)], 0)
        result[beyond] = np.nan if outside is None else as_number(outside)
    return floated(result.reshape(points[0].shape, order="F"), values)


@builtin()
def interp2(first: Value, *others: Value) -> Result:
    """interp2(X, Y, V, Xq, Yq, method, outside), interp2(V, Xq, Yq), interp2(V, k): on a grid.

    The method is 'linear', 'nearest', 'cubic' or 'spline'. k halves the steps so many times.
    """
    return _gridded([first, *others], 2, mesh=True)


@builtin()
def interp3(first: Value, *others: Value) -> Result:
    """interp3(X, Y, Z, V, Xq, Yq, Zq, method, outside): interp2 for three dimensions."""
    return _gridded([first, *others], 3, mesh=True)


@builtin()
def interpn(first: Value, *others: Value) -> Result:
    """interpn(X1, X2, ..., V, Xq1, Xq2, ..., method, outside): interp2 for the grids of ndgrid."""
    numbers = next((k for k, x in enumerate(others) if isinstance(x, str)), len(others))
    count = len(shape_of(first))
    has_grid = numbers >= 4 and (is_vector(first) or numbers == 2 * count)
    return _gridded([first, *others], numbers // 2 if has_grid else count, mesh=False)


@builtin()
def griddedInterpolant(first: Value, *others: Value) -> Result:
    """griddedInterpolant(x, v, method), (X1, X2, V, method): a handle that also extrapolates."""
    numbers = [x for x in (first, *others) if not isinstance(x, str)]
    [name] = optional([x for x in (first, *others) if isinstance(x, str)], 1)
    method = "linear" if name is None else choice(name, *fitting._METHODS)
    if not numbers:
        raise ScriptError("There are no values to interpolate.")

    def call(scope: Scope, points: list[Value], count: int) -> list[Value]:
        if not is_vector(numbers[-1]):
            depth = len(shape_of(numbers[-1]))
            return [normal(_gridded([*numbers, *points, method], depth, mesh=False, extends=True))]
        if len(points) != 1:
            raise ScriptError(f"The interpolant takes one array of points; got {len(points)}.")
        return library(scope, "interp1", *numbers, *points, method, "extrap")

    return Handle("@griddedInterpolant", call)


@builtin()
def griddata(
    x: Value, y: Value, v: Value, xq: Value, yq: Value, method: Value = "linear"
) -> Result:
    """griddata(x, y, v, xq, yq, method): between scattered points; 'linear', 'nearest', 'cubic'."""
    from scipy import interpolate, spatial

    how = choice(method, "linear", "nearest", "cubic")
    places, values = [finite(flat(as_reals(part)), "x and y") for part in (x, y)], as_numbers(v)
    if not len(places[0]) == len(places[1]) == values.size > 2:
        raise ScriptError("x, y and v must have one number of elements, 3 or more.")
    wanted = tuple(finite(part, "xq and yq") for part in broadcast(as_reals(xq), as_reals(yq)))
    try:
        return np.asarray(interpolate.griddata(tuple(places), flat(values), wanted, how))
    except spatial.QhullError:
        raise ScriptError("The points must not lie on one line.") from None
