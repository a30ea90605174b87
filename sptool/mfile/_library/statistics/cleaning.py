"""Missing values, outliers and local extremes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    flat,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import along, floated, given, two_dimensional
from ..numbers.readers import counted, library, named, optional, real_vector
from ..registry import Result, choice, topic
from .moving import STATISTICS, moved, reach
from .summaries import known_deviation, known_mean, median_deviation, quantiles

builtin = partial(topic("Moving windows and cleaning"), keeps_class=True)
_NORMAL_SCALE = 1.482602218505602  # the standard deviation of normal data over their median one
_CURVES = ("previous", "next", "nearest", "linear", "spline", "pchip", "makima")


@builtin()
def ismissing(A: Value, indicators: Value | None = None) -> Result:
    """ismissing(A, indicators): true for NaN and empty texts in a cell, or for those numbers."""
    array = as_array(A)
    if indicators is not None:
        marks, x = flat(as_numbers(indicators)), as_numbers(A)
        return np.asarray(np.isin(x, marks) | (np.isnan(x) & np.isnan(marks).any()))
    if array.dtype.kind == "O":
        return np.array([type(x) is str and not x for x in array.flat], bool).reshape(array.shape)
    return np.asarray(np.isnan(as_numbers(A)))


def _without(A: Value, marked: Array, dim: Value | None) -> Result:
    array = two_dimensional(as_array(A))
    axis = int(len(array) == 1) if dim is None else counted(dim, "The dimension", 1, 2) - 1
    gone = np.asarray(marked.reshape(array.shape).any(1 - axis, keepdims=True))
    return array.compress(~flat(gone), axis), gone


@builtin()
def rmmissing(A: Value, dim: Value | None = None) -> Result:
    """[B, removed] = rmmissing(A, dim): drops missing elements, or the rows that hold one."""
    return _without(A, np.asarray(ismissing(A)), dim)


def _bridged(array: Array, axis: int, gaps: Array, method: str, scope: Scope) -> Array:
    result = array.copy()
    lines, holes = np.moveaxis(result, axis, -1), np.moveaxis(gaps, axis, -1)
    for place in np.ndindex(lines.shape[:-1]):
        line = lines[place]
        known, wanted = (
            np.flatnonzero(~holes[place] & ~np.isnan(line)),
            np.flatnonzero(holes[place]),
        )
        if len(known) == 1 and method in _CURVES[:3]:
            side = {"previous": wanted > known, "next": wanted < known}.get(method, True)
            line[wanted] = np.where(side, line[known], np.nan)
        elif len(known) > 1 and len(wanted):
            arguments = (known + 0.0, line[known], wanted + 0.0, method, "extrap")
            line[wanted] = flat(as_numbers(library(scope, "interp1", *arguments)[0]))
    return result


@builtin()
def fillmissing(A: Value, method: Value, *options: Value, scope: Scope) -> Result:
    """[B, filled] = fillmissing(A, method, dim): replaces NaN, by a method of interp1.

    The others are ('constant', value), ('movmean', k) and ('movmedian', k).
    """
    how = choice(method, "constant", "movmean", "movmedian", *_CURVES)
    extra, dim = [None, *optional(options, 1)] if how in _CURVES else optional(options, 2)
    array, axis = along(as_numbers(A), dim)
    gaps = np.isnan(array)
    if how in _CURVES:
        others = _bridged(array, axis, gaps, how, scope)
    elif extra is None:
        raise ScriptError(f"The method '{how}' must be followed by a number.")
    elif how == "constant":
        others = np.array(as_number(extra))
    else:
        others = moved(STATISTICS[how][0], array, axis, reach(extra), omits_nan=True)
    return floated(np.where(gaps, others, array), A), gaps & ~np.isnan(others)


def _outliers(A: Value, options: Sequence[Value]) -> tuple[list[Array], int, Value | None]:
    """Which elements are outliers, with the lower and upper limits and the centre; and the axis."""
    rest, found = named(options, "ThresholdFactor")
    methods = ("median", "mean", "quartiles", "percentiles", "movmedian", "movmean")
    method = choice(rest.pop(0), *methods) if rest and isinstance(rest[0], str) else "median"
    extra, dim = optional(rest, 2) if method in methods[3:] else [None, *optional(rest, 1)]
    factor = as_number(found.get("ThresholdFactor", 1.5 if method == "quartiles" else 3.0))
    x, axis = along(as_reals(A), dim)
    if method in ("median", "mean"):
        is_mean = method == "mean"
        centre = known_mean(x, axis) if is_mean else quantiles(x, axis, [0.5])
        spread = known_deviation(x, axis) if is_mean else _NORMAL_SCALE * median_deviation(x, axis)
        low, high = centre - factor * spread, centre + factor * spread
    elif method == "quartiles":
        low, high = (quantiles(x, axis, [share]) for share in (0.25, 0.75))
        centre, low, high = (
            (low + high) / 2,
            low - factor * (high - low),
            high + factor * (high - low),
        )
    elif extra is None:
        raise ScriptError(f"The method '{method}' must be followed by its numbers.")
    elif method == "percentiles":
        low, high = (quantiles(x, axis, [p / 100]) for p in real_vector(extra, "The limits", 2)[:2])
        centre = (low + high) / 2
    else:
        centre, spread = _local(x, axis, method, reach(extra))
        low, high = centre - factor * spread, centre + factor * spread
    return [(x < low) | (x > high), low, high, centre], axis, dim


def _local(x: Array, axis: int, method: str, window: tuple[int, int]) -> tuple[Array, Array]:
    """A moving centre, and a moving estimate of the standard deviation."""
    other, scale = ("movstd", 1.0) if method == "movmean" else ("movmad", _NORMAL_SCALE)
    centre, spread = (
        moved(STATISTICS[n][0], x, axis, window, omits_nan=True) for n in (method, other)
    )
    return centre, scale * spread


@builtin()
def isoutlier(A: Value, *options: Value) -> Result:
    """[TF, low, high, centre] = isoutlier(A, method, dim): marks values far from the median.

    The other methods are 'mean', 'quartiles', ('percentiles', [p1 p2]), ('movmedian', k) and
    ('movmean', k). 'ThresholdFactor' says how far.
    """
    return tuple(_outliers(A, options)[0])


@builtin()
def rmoutliers(A: Value, *options: Value) -> Result:
    """[B, removed] = rmoutliers(A, method): drops what isoutlier marks, or its rows."""
    (marked, *_), _, dim = _outliers(as_matrix(A), options)
    return _without(A, marked, dim)


@builtin()
def filloutliers(A: Value, fill: Value, *options: Value, scope: Scope) -> Result:
    """[B, TF] = filloutliers(A, fill, method): replaces what isoutlier marks.

    fill is a number, 'center', 'clip' or a method of interp1.
    """
    (marked, low, high, centre), axis, _ = _outliers(A, options)
    x = as_reals(A).reshape(marked.shape)
    how = choice(fill, "center", "clip", *_CURVES) if isinstance(fill, str) else ""
    if how in _CURVES:
        others = _bridged(x, axis, marked, how, scope)
    else:
        others = (
            {"center": centre, "clip": x.clip(low, high)}[how] if how else np.array(as_number(fill))
        )
    return floated(np.where(marked, others, x), A), marked, low, high, centre


@builtin()
def hampel(x: Value, k: Value = 3.0, nsigma: Value = 3.0) -> Result:
    """[y, replaced, median, sigma] = hampel(x, k, nsigma): puts the local median for an outlier."""
    (array, axis), side = along(as_reals(x)), 3 if given(k) is None else counted(k, "k")
    centre, spread = _local(array, axis, "movmedian", (side, side))
    marked = ~(abs(array - centre) <= as_number(nsigma) * spread)
    return floated(np.where(marked, centre, array), x), marked, centre, spread


def _prominences(y: Array, limits: dict[str, Value]) -> Array:
    """Of the peaks that the options keep, and 0 elsewhere."""
    from scipy import signal

    known, result = np.flatnonzero(~np.isnan(y)), np.zeros(len(y))
    peaks, facts = signal.find_peaks(
        y[known], prominence=as_number(limits.get("MinProminence", 0.0))
    )
    apart = as_number(limits.get("MinSeparation", 0.0))
    most = counted(limits.get("MaxNumExtrema", float(len(y))), "MaxNumExtrema")
    free, kept = np.ones(len(peaks), bool), 0
    for k in np.argsort(-facts["prominences"], kind="stable"):
        if free[k] and kept < most:
            result[known[peaks[k]]], kept = facts["prominences"][k], kept + 1
            if apart:
                free &= abs(known[peaks] - known[peaks[k]]) > apart
    return result


def _local_extremes(sign: int) -> Callable[..., Result]:
    def body(A: Value, *options: Value) -> Result:
        rest, limits = named(options, "MinProminence", "MinSeparation", "MaxNumExtrema")
        y, axis = along(sign * as_reals(A), *optional(rest, 1))
        heights = np.apply_along_axis(_prominences, axis, y, limits) if y.size else y
        return heights > 0, heights

    return body


for _name, _sign in {"max": 1, "min": -1}.items():
    _help = (
        f"[TF, prominence] = islocal{_name}(A, dim): marks the local {_name}ima.\n\n"
        "The options are 'MinProminence', 'MinSeparation' and 'MaxNumExtrema'."
    )
    builtin(f"islocal{_name}", help=_help)(_local_extremes(_sign))
