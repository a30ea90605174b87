"""Removing trends and outliers."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._analysis.filtering import as_signal
from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    along,
    check_rising,
    doubles,
    integer,
    is_default,
    numeric,
    refuse_extra,
    split_flags,
    switch,
    vector,
)
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show
from .._calling.pairs import split_pairs
from .._calling.parameters import Option, Signal
from .reading import check_size, real_samples

_DEGREES = {"constant": 0, "linear": 1}
_NANS = ("includenan", "omitnan")
_MOST_DEGREE = 100
_BLOCK = 2**20  # numbers sorted at a time


def _trend_basis(times: Array, breaks: Array, degree: int, continuous: bool) -> Array:
    """Columns that span the piecewise polynomials. Chebyshev's keep the fit well conditioned."""
    inner = breaks[(breaks > times[0]) & (breaks <= times[-1])]
    edges = np.concatenate([times[:1], np.unique(inner), times[-1:]])
    check_size("[n, len(bp)]", [degree, len(breaks)], len(times) * len(edges) * max(degree, 1) // 2)
    piece = np.searchsorted(edges[1:-1], times, "right")
    columns = [np.ones((len(times), 1))] if continuous else []
    for index, (low, high) in enumerate(zip(edges, edges[1:])):
        place = np.clip(2 * (times - low) / ((high - low) or 1) - 1, -1, 1)
        terms = np.polynomial.chebyshev.chebvander(place, degree)
        columns.append(terms[:, 1:] if continuous else terms * (piece == index)[:, None])
    return np.hstack(columns)


def _read_breaks(bp: Arg, times: Array) -> Array:
    if is_default(bp):
        return np.zeros(0)
    marks = numeric("bp", bp)
    if marks.dtype == bool and marks.size == len(times):
        return times[marks.ravel()]
    breaks = vector("bp", bp, real=True)
    if breaks.min() < times[0] or breaks.max() > times[-1]:
        raise Refusal(f"bp must lie from {show(times[0])} to {show(times[-1])}; got {show(bp)}.")
    return breaks


@matlab("y")
def detrend(x: Signal, *options: Option, **named: Option) -> Any:
    """Subtract the polynomial of degree n that fits best, a straight line by default.

        y = detrend(x)
        y = detrend(x, n)
        y = detrend(x, n, bp)
        y = detrend(..., nanflag)
        y = detrend(..., 'Continuous', false)
        y = detrend(..., 'SamplePoints', t)

    Arguments:
        x: the signal. It runs along the first dimension that is longer than 1.
        n: the degree, or 'constant' or 'linear'.
        bp: the sample points at which a new piece starts. The pieces meet unless 'Continuous' is
            false.
        nanflag: 'omitnan' leaves NaN out of the fit; otherwise one NaN makes the whole trend NaN.
        t: the sample points, by default 1, 2, ...
    Outputs:
        y: x less its trend.

    >>> detrend([1, 5, 3]).round(12)
    array([-1.,  2., -1.])
    """
    samples = doubles("x", x)
    rest, pairs = split_pairs(options, ["Continuous", "SamplePoints"], named, [*_DEGREES, *_NANS])
    rest, flags = split_flags(rest, n=list(_DEGREES), nanflag=_NANS)
    if "n" in flags:
        rest.insert(0, _DEGREES[flags["n"]])
    n, bp, *extra = [*rest, None, None]
    refuse_extra(extra)
    degree = 1 if is_default(n) else integer("n", n, 0, _MOST_DEGREE)
    lines, axis = along(samples, None)
    if not lines.size:
        return lines.copy()
    lines = lines.swapaxes(0, axis)
    times = np.arange(1.0, len(lines) + 1)
    if "SamplePoints" in pairs:
        times = vector("SamplePoints", pairs["SamplePoints"], real=True)
        check_rising("SamplePoints", times.tolist())
        if len(times) != len(lines):
            raise Refusal(f"SamplePoints must have {len(lines)} entries; got {show(times)}.")
    continuous = switch("Continuous", pairs.get("Continuous", True))
    basis = _trend_basis(times, _read_breaks(bp, times), degree, continuous)
    y = lines.reshape(len(lines), -1).copy()
    clean = np.isfinite(y).all(axis=0)
    y[:, clean] -= basis @ np.linalg.lstsq(basis, y[:, clean], rcond=None)[0]
    for index in np.flatnonzero(~clean):
        column = y[:, index]
        known = ~np.isnan(column)
        if flags.get("nanflag") == "omitnan" and known.any() and not np.isinf(column).any():
            column -= basis @ np.linalg.lstsq(basis[known], column[known], rcond=None)[0]
        else:
            column[:] = np.nan
    return as_signal(y.reshape(lines.shape).swapaxes(0, axis), samples)


def _medians(windows: Array) -> Array:
    """The median of each row, without its NaNs, which sort last."""
    ordered, rows = np.sort(windows), np.arange(len(windows))
    count = (~np.isnan(ordered)).sum(axis=1)
    low, high = ordered[rows, (count - 1) // 2], ordered[rows, count // 2]
    return np.asarray(np.where(low == high, low, low / 2 + high / 2))


@matlab("y")
def medfilt1(x: Signal, *options: Option) -> Any:
    """Replace each sample by the median of those around it.

        y = medfilt1(x)
        y = medfilt1(x, n)
        y = medfilt1(x, n, blksz, dim)
        y = medfilt1(..., nanflag, padding)

    Arguments:
        x: the signal; a matrix has one a column.
        n: the window's length, 3 by default. An even one has one more sample before than after.
        blksz: has no effect, as in MATLAB.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
        nanflag: 'omitnan' leaves NaN out; otherwise a window that holds NaN gives NaN.
        padding: 'zeropad' (the default), or 'truncate' for shorter windows at the ends.
    Outputs:
        y: the medians.

    >>> medfilt1([1, 9, 2, 3])
    array([1., 2., 3., 2.])
    """
    samples = real_samples("x", x)
    rest, flags = split_flags(options, nanflag=_NANS, padding=("zeropad", "truncate"))
    n, blksz, dim, *extra = [*rest, None, None, None]
    refuse_extra(extra)
    width = 3 if is_default(n) else integer("n", n, 1, limits.POINTS)
    if not is_default(blksz):
        integer("blksz", blksz, 1, limits.POINTS)
    lines, axis = along(samples, dim)
    if not lines.size:
        return lines.copy()
    lines = lines.swapaxes(axis, -1)
    y = np.empty(lines.shape)
    ends, step = (width // 2, (width - 1) // 2), max(_BLOCK // width, 1)
    beyond = np.nan if flags.get("padding") == "truncate" else 0
    for index in np.ndindex(lines.shape[:-1]):
        line = lines[index]
        windows = sliding_window_view(np.pad(line, ends, constant_values=beyond), width)
        for start in range(0, len(line), step):
            y[index][start : start + step] = _medians(windows[start : start + step])
        if flags.get("nanflag") != "omitnan" and np.isnan(line).any():
            y[index][sliding_window_view(np.pad(np.isnan(line), ends), width).any(axis=1)] = np.nan
    return as_signal(y.swapaxes(axis, -1), samples)
