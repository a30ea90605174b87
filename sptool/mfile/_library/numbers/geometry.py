"""Coordinates, angles, polygons, and the derivatives of sampled fields."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import (
    Value,
    as_matrix,
    as_numbers,
    as_reals,
    check_size,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import along, floated, is_vector
from .readers import broadcast, columns, positive, real_vector, same_length, vector

builtin = partial(topic("Elementary mathematics"), keeps_class=True)


def _reals(*values: Value) -> list[Array]:
    return broadcast(*map(as_reals, values))


@builtin()
def cart2pol(x: Value, y: Value, z: Value | None = None) -> Result:
    """[theta, rho, z] = cart2pol(x, y, z): polar or cylindrical coordinates."""
    a, b = _reals(x, y)
    plane = floated(np.arctan2(b, a), x, y), floated(np.hypot(a, b), x, y)
    return plane if z is None else (*plane, z)


@builtin()
def pol2cart(theta: Value, rho: Value, z: Value | None = None) -> Result:
    """[x, y, z] = pol2cart(theta, rho, z): Cartesian coordinates."""
    angle, radius = broadcast(as_numbers(theta), as_numbers(rho))
    x, y = (floated(radius * f(angle), theta, rho) for f in (np.cos, np.sin))
    return (x, y) if z is None else (x, y, z)


@builtin()
def cart2sph(x: Value, y: Value, z: Value) -> Result:
    """[azimuth, elevation, r] = cart2sph(x, y, z): spherical coordinates."""
    a, b, c = _reals(x, y, z)
    return np.arctan2(b, a), np.arctan2(c, np.hypot(a, b)), np.hypot(np.hypot(a, b), c)


@builtin()
def sph2cart(azimuth: Value, elevation: Value, r: Value) -> Result:
    """[x, y, z] = sph2cart(azimuth, elevation, r): Cartesian coordinates."""
    turn, rise, radius = _reals(azimuth, elevation, r)
    level = radius * np.cos(rise)
    return level * np.cos(turn), level * np.sin(turn), radius * np.sin(rise)


def _wrapping(turn: float, low: float) -> Callable[[Value], Result]:
    def body(angles: Value) -> Result:
        x = as_reals(angles)
        rest = np.mod(x - low, turn)
        wrapped = low + np.where((rest == 0) & (x > low), turn, rest)
        return floated(np.where((low <= x) & (x <= low + turn), x, wrapped), angles)

    return body


_RANGES = {
    "Pi": (2 * np.pi, -np.pi, "-pi to pi"),
    "2Pi": (2 * np.pi, 0, "0 to 2*pi"),
    "180": (360, -180, "-180 to 180"),
    "360": (360, 0, "0 to 360"),
}
for _name, (_turn, _low, _words) in _RANGES.items():
    _help = f"wrapTo{_name}(angles): the same angles, from {_words}."
    builtin(f"wrapTo{_name}", help=_help)(_wrapping(_turn, _low))


@builtin()
def cross(A: Value, B: Value, dim: Value | None = None) -> Result:
    """cross(A, B, dim): the cross product, along the first dimension of length 3."""
    a, b = as_numbers(A), as_numbers(B)
    if dim is None and is_vector(A) and is_vector(B) and a.shape != b.shape:
        a, b = a.reshape(1, -1), b.reshape(1, -1)
    axis = [*a.shape, 3].index(3) if dim is None else along(a, dim)[1]
    if a.shape != b.shape or a.shape[axis : axis + 1] != (3,):
        raise ScriptError(
            f"Both need one size, with a length of 3; got {size_text(A)} and {size_text(B)}."
        )
    return floated(np.cross(a, b, axis=axis), A, B)


@builtin()
def polyarea(x: Value, y: Value, dim: Value | None = None) -> Result:
    """polyarea(x, y, dim): the area of the polygon with these corners."""
    (a, axis), (b, _) = (along(part, dim) for part in _reals(x, y))
    strips = (np.roll(a, -1, axis) - a) * (np.roll(b, -1, axis) + b)
    return np.asarray(abs(strips.sum(axis, keepdims=True)) / 2)


@builtin()
def inpolygon(xq: Value, yq: Value, xv: Value, yv: Value) -> Result:
    """[in, on] = inpolygon(xq, yq, xv, yv): which points lie in a polygon, and on its edge."""
    (x, y), a, b = _reals(xq, yq), real_vector(xv, "xv"), real_vector(yv, "yv")
    same_length(a, b, "xv and yv")
    winding, on = np.zeros(x.shape), np.zeros(x.shape, bool)
    for x1, y1, x2, y2 in zip(a, b, np.roll(a, -1), np.roll(b, -1)):
        side = (x2 - x1) * (y - y1) - (x - x1) * (y2 - y1)
        winding += ((y1 <= y) & (y < y2) & (side > 0)) * 1 - ((y2 <= y) & (y < y1) & (side < 0))
        on |= (side == 0) & ((x - x1) * (x - x2) + (y - y1) * (y - y2) <= 0)
    return (winding != 0) | on, on


@builtin()
def pdist2(X: Value, Y: Value, metric: Value = "euclidean") -> Result:
    """pdist2(X, Y, metric): the distance from each row of X to each row of Y."""
    from scipy.spatial import distance

    names = {x: x for x in "euclidean cityblock cosine correlation hamming".split()}
    names |= {"squaredeuclidean": "sqeuclidean", "chebychev": "chebyshev"}
    a, b = as_reals(as_matrix(X)), as_reals(as_matrix(Y))
    same_length(a.T, b.T, "The rows of X and Y")
    check_size(len(a), len(b))
    return np.asarray(distance.cdist(a, b, names[choice(metric, *names)]))


@builtin()
def pdist(X: Value, metric: Value = "euclidean") -> Result:
    """pdist(X, metric): the distances between the rows of X, pair by pair."""
    distances = np.asarray(pdist2(X, X, metric))
    return np.asarray(distances[np.triu_indices(len(distances), 1)])


def _places(F: Array, spacings: Sequence[Value]) -> list[tuple[int, Array]]:
    """For x, y and so on: the axis, and the places along it. x runs along the rows."""
    axes = [along(F)[1]] if is_vector(F) else [1, 0, *range(2, F.ndim)]
    if len(spacings) not in (0, 1, len(axes)):
        raise ScriptError(f"It takes one spacing or {len(axes)}; got {len(spacings)}.")
    found = []
    for axis, h in zip(axes, spacings if spacings[1:] else [*spacings, 1.0][:1] * len(axes)):
        steps, count = as_reals(vector(h, "A spacing")), np.arange(F.shape[axis])
        if len(steps) > 1:
            same_length(steps, count, "The places and the values")
        found.append((axis, steps if len(steps) > 1 else steps * count))
    return found


@builtin()
def gradient(F: Value, *spacings: Value) -> Result:
    """[FX, FY] = gradient(F, hx, hy): central differences; a spacing may be the places."""
    values, slopes = as_numbers(F), []
    for axis, places in _places(values, spacings):
        lines, k = np.moveaxis(values, axis, -1), np.arange(len(places))
        after, before = np.minimum(k + 1, len(k) - 1), np.maximum(k - 1, 0)
        widths = places[after] - places[before] if len(k) > 1 else 1
        slopes.append(np.moveaxis((lines[..., after] - lines[..., before]) / widths, -1, axis))
    return tuple(floated(x, F) for x in slopes)


@builtin()
def del2(U: Value, h: Value = 1.0) -> Result:
    """del2(U, h): a quarter of the Laplacian of a matrix or a vector, with the spacing h."""
    values = columns(U, "U")
    total = np.zeros_like(values)
    for lines, sums in ((values, total), (values.T, total.T)):
        if len(lines) > 2:
            bends = np.diff(lines, 2, 0)
            ends = 2 * bends[[0, -1]] - bends[[1, -2]] if len(bends) > 1 else bends[[0, 0]]
            sums += np.vstack([ends[0], bends, ends[1]])
    return floated(total.reshape(shape_of(U)) / (4 * positive(h, "The spacing") ** 2), U)
