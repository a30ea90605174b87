"""Polynomial fits and interpolation. Loading SciPy's would take longer than a course's work."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ...._forms.extended import EPS
from ..._runtime.matrices import solve
from ..._runtime.values import (
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    describe,
    flat,
    normal,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import checked_shape, floated, given, is_vector, not_negative

builtin = partial(topic("Transforms and linear algebra"), keeps_class=True)


@builtin()
def polyfit(x: Value, y: Value, n: Value, *, nargout: int) -> Result:
    """p = polyfit(x, y, n) is the polynomial of degree n with the least squared error.

    [p, S] = polyfit(...) gives polyval its errors; [p, S, mu] fits in (x - mu(1)) / mu(2).
    """
    places, values, degree = flat(as_numbers(x)), flat(as_numbers(y)), not_negative(n, "The degree")
    if len(places) != len(values):
        raise ScriptError(f"x and y must have one length; got {size_text(x)} and {size_text(y)}.")
    check_size(max(len(places), 1), degree + 1.0)
    mu = np.zeros((2, 1), places.dtype)
    if nargout > 2 and len(places):
        mu[:, 0] = places.mean(), places.std(ddof=min(len(places) - 1, 1))
        places = (places - mu[0]) / mu[1]
    powers = np.vander(places, degree + 1)
    q, r = np.linalg.qr(powers)
    if not np.isfinite(powers).all():
        p = np.full(degree + 1, np.nan)
    elif len(np.unique(places)) <= degree or not np.diag(r).all():
        warn("polyfit: The polynomial is not unique: its degree needs more distinct points.")
        p = solve(powers, values[:, None])[:, 0]
    else:
        # No test of rank: the columns differ in size by powers of x, and the small ones count too.
        p = np.linalg.solve(r, q.conj().T @ values)
        if np.linalg.cond(r / abs(r).max(axis=0)) * EPS > 1e-3:
            warn("polyfit: The fit is badly conditioned. Lower the degree, or ask for [p, S, mu].")
    S: dict[str, Value] = {
        "R": normal(floated(r, x, y)),
        "df": float(max(len(places) - degree - 1, 0)),
        "normr": normal(floated(np.linalg.norm(values - powers @ p), x, y)),
    }
    return floated(p, x, y), S, floated(mu, x)


def _coefficients(p: Value) -> Array:
    if not is_vector(p) and 0 not in shape_of(p):
        raise ScriptError(f"A polynomial must be a vector; got a {describe(p)}.")
    return flat(as_numbers(p)) if 0 not in shape_of(p) else np.zeros(1)


def _without_leading_zeros(p: Array) -> Array:
    return p[np.flatnonzero(p)[0] :] if p.any() else np.zeros(1)


@builtin()
def polyder(a: Value, b: Value = 1.0, *, nargout: int) -> Result:
    """polyder(p) is the derivative; polyder(a, b) that of a*b; [q, d] = polyder(a, b) of a/b."""
    first, second = _coefficients(a), _coefficients(b)
    if nargout < 2:
        return floated(_without_leading_zeros(np.polyder(np.convolve(first, second))), a, b)
    slopes = [np.polyder(np.append(0, p)) for p in (first, second)]
    top = np.convolve(slopes[0], second) - np.convolve(first, slopes[1])
    return tuple(
        floated(_without_leading_zeros(p), a, b) for p in (top, np.convolve(second, second))
    )


def _tridiagonal(below: Array, middle: Array, above: Array, right: Array) -> Array:
    """Elimination without pivoting, which is stable for a spline's equations."""
    lower, diagonal, upper, x = (part.tolist() for part in (below, middle, above, right))
    for k in range(1, len(x)):
        factor = lower[k - 1] / diagonal[k - 1]
        diagonal[k] -= factor * upper[k - 1]
        x[k] -= factor * x[k - 1]
    x[-1] /= diagonal[-1]
    for k in range(len(x) - 2, -1, -1):
        x[k] = (x[k] - upper[k] * x[k + 1]) / diagonal[k]
    return np.array(x)


def _parabola_slopes(x: Array, y: Array) -> Array:
    return np.asarray(np.gradient(y, x, edge_order=2 if len(x) > 2 else 1))


def _spline_slopes(x: Array, y: Array, ends: Array | None = None) -> Array:
    """Two derivatives are continuous. Without slopes at the ends, so is the third next to them."""
    if ends is None and len(x) < 4:
        return _parabola_slopes(x, y)
    h = np.diff(x)
    chords = np.diff(y) / h
    if ends is None:  # de Boor's not-a-knot condition
        own, beside = h[[1, -2]], h[[0, -1]] + h[[1, -2]]
        outer = h[[0, -1]]
        ends = ((outer + 2 * beside) * own * chords[[0, -1]] + outer**2 * chords[[1, -2]]) / beside
    else:
        own, beside = np.ones(2), np.zeros(2)
    return _tridiagonal(
        np.r_[h[1:], beside[1]],
        np.r_[own[0], 2 * (h[:-1] + h[1:]), own[1]],
        np.r_[beside[0], h[:-1]],
        np.r_[ends[0], 3 * (h[1:] * chords[:-1] + h[:-1] * chords[1:]), ends[1]],
    )


def _monotone_slopes(x: Array, y: Array) -> Array:
    """Fritsch and Butland's weighted harmonic means, which are 0 where the data turn."""
    if y.dtype.kind == "c":
        return np.asarray(_monotone_slopes(x, y.real) + 1j * _monotone_slopes(x, y.imag))
    slopes, h = _parabola_slopes(x, y), np.diff(x)
    if len(x) > 2:
        chords = np.diff(y) / h
        left, right = 2 * h[1:] + h[:-1], h[1:] + 2 * h[:-1]
        means = (left + right) / (left / chords[:-1] + right / chords[1:])
        slopes[1:-1] = np.where(np.sign(chords[:-1]) * np.sign(chords[1:]) > 0, means, 0)
        steepest = 3 * chords[[0, -1]]
        slopes[[0, -1]] = slopes[[0, -1]].clip(np.minimum(steepest, 0), np.maximum(steepest, 0))
    return slopes


def _akima_slopes(x: Array, y: Array) -> Array:
    """Akima's means of the chords, with weights that keep a flat stretch flat."""
    chords = np.diff(y) / np.diff(x)
    if len(x) < 3:
        return chords.repeat(2)
    for _ in range(2):
        chords = np.r_[2 * chords[0] - chords[1], chords, 2 * chords[-1] - chords[-2]]
    weights = abs(np.diff(chords)) + abs(chords[1:] + chords[:-1]) / 2
    left, right = weights[2:], weights[:-2]
    return np.where(
        left + right == 0, 0, (left * chords[1:-2] + right * chords[2:-1]) / (left + right)
    )


def _intervals(x: Array, wanted: Array) -> tuple[Array, Array]:
    """For each wanted point its interval, and how far along that it lies."""
    k = (np.searchsorted(x, wanted, "right") - 1).clip(0, len(x) - 2)
    return k, (wanted - x[k]) / (x[k + 1] - x[k])


def _cubic(slopes_of: Callable[[Array, Array], Array], x: Array, y: Array, wanted: Array) -> Array:
    if (missing := np.isnan(y)).any():
        warn("Points whose value is NaN are left out of the interpolation.")
        x, y = x[~missing], y[~missing]
        if len(x) < 2:
            return np.full(wanted.shape, np.nan)
    slopes, (k, t) = slopes_of(x, y), _intervals(x, wanted)
    h, rise = x[k + 1] - x[k], y[k + 1] - y[k]
    start, end = h * slopes[k] - rise, h * slopes[k + 1] - rise
    curve = y[k] + t * (rise + (1 - t) * ((1 - t) * start - t * end))
    return np.where(t == 0, y[k], np.where(t == 1, y[k + 1], curve))


def _linear(x: Array, y: Array, wanted: Array) -> Array:
    k, t = _intervals(x, wanted)
    rise = y[k + 1] - y[k]
    line = np.where(np.isfinite(rise), y[k] + t * rise, (1 - t) * y[k] + t * y[k + 1])
    return np.where(t == 0, y[k], np.where(t == 1, y[k + 1], line))  # a neighbour may be -Inf dB


def _held(moves_on: Callable[[Array], Array], x: Array, y: Array, wanted: Array) -> Array:
    k, t = _intervals(x, wanted)
    return np.where(np.isnan(t), np.nan, y[k + moves_on(t)])


_METHODS: dict[str, Callable[[Array, Array, Array], Array]] = {
    "linear": _linear,
    "nearest": partial(_held, lambda t: t >= 0.5),
    "previous": lambda x, y, at: np.where(at < x[0], np.nan, _held(lambda t: t >= 1, x, y, at)),
    "next": lambda x, y, at: np.where(at > x[-1], np.nan, _held(lambda t: t > 0, x, y, at)),
    "spline": partial(_cubic, _spline_slopes),
    "pchip": partial(_cubic, _monotone_slopes),
    "makima": partial(_cubic, _akima_slopes),
    "cubic": partial(_cubic, _parabola_slopes),  # on equal steps, this is cubic convolution
}


_EXTENDING = ("spline", "pchip", "makima")


def _samples(x: Value, values: Array) -> tuple[Array, Array]:
    """The sample points in rising order, and a row of values for each."""
    places = flat(as_reals(x))
    if not is_vector(x) or len(places) != len(values):
        raise ScriptError(
            f"x must be a vector with a point for each of the {len(values)} values; "
            f"got a {describe(x)}."
        )
    order = np.argsort(places)
    steps = np.diff(places[order])
    if len(places) < 2 or not (np.isfinite(steps) & (steps > 0)).all():
        raise ScriptError("The sample points must be finite and distinct, and two or more.")
    shape = len(places), math.prod(values.shape[1:])
    return places[order], values[order].reshape(shape, order="F")


def _interpolated(method: str, places: Array, values: Array, wanted: Array) -> Array:
    check_size(len(wanted), values.shape[1])
    result = np.empty((len(wanted), values.shape[1]), values.dtype)
    for column, line in enumerate(values.T):
        result[:, column] = _METHODS[method](places, line, wanted)
    return result


@builtin()
def interp1(first: Value, second: Value, *others: Value) -> Result:
    """interp1(x, v, xq, method, outside) interpolates v, or its columns, at xq. x may be left out.

    The method is 'linear', 'nearest', 'previous', 'next', 'cubic', 'spline', 'pchip' or 'makima'.
    outside is 'extrap' or a number; by default the last three extrapolate, and the others give NaN.
    """
    has_x = bool(others) and not isinstance(others[0], str)
    v, xq, *options = (second, *others) if has_x else (first, second, *others)
    if len(options) > 2:
        raise ScriptError("Too many input arguments.")
    values = as_numbers(v).reshape(-1, 1) if is_vector(v) else as_numbers(v)
    places, columns = _samples(first if has_x else np.arange(1.0, len(values) + 1)[None], values)
    named = given(options[0]) if options else None
    method = "linear" if named is None else choice(named, *_METHODS)
    if method == "cubic" and np.ptp(np.diff(places)) > 1e-6 * (places[1] - places[0]):
        warn("interp1: 'cubic' needs equally spaced points; 'spline' is used.")
        method = "spline"
    wanted = flat(as_reals(xq))
    result = _interpolated(method, places, columns, wanted)
    outside = options[1] if options[1:] else "extrap" if method in _EXTENDING else math.nan
    if isinstance(outside, str):
        choice(outside, "extrap")
    else:
        result[(wanted < places[0]) | (wanted > places[-1])] = as_number(outside)
    leading = (len(wanted),) if is_vector(xq) and not is_vector(v) else shape_of(xq)
    shape = checked_shape([*leading, *values.shape[1:]])
    return floated(result.reshape(shape, order="F"), first, v, xq)


def spline(x: Value, y: Value, xq: Value) -> Result:
    """spline(x, y, xq) is the cubic spline through y, or through each of its rows, at xq.

    If y has two values more than x, its first and last are the slopes at the ends.
    """
    values = as_numbers(y).reshape(-1, 1) if is_vector(y) else as_matrix(y).T
    wanted = flat(as_reals(xq))
    if len(values) == as_reals(x).size + 2:
        places, columns = _samples(x, values[1:-1])
        check_size(len(wanted), values.shape[1])
        result = np.empty((len(wanted), values.shape[1]), values.dtype)
        for k, ends in enumerate(values[[0, -1]].T):
            result[:, k] = _cubic(partial(_spline_slopes, ends=ends), places, columns[:, k], wanted)
    else:
        result = _interpolated("spline", *_samples(x, values), wanted)
    shape = (len(wanted),) if is_vector(xq) and not is_vector(y) else shape_of(xq)
    rows = () if is_vector(y) else (values.shape[1],)
    return floated(result.T.reshape(checked_shape([*rows, *shape]), order="F"), x, y, xq)
