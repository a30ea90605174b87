"""Local maxima, with their prominences and widths."""

import math
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    check_rising,
    directed_like,
    direction,
    integer,
    is_default,
    numeric,
    option,
    positive,
    refuse_extra,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.pairs import split_pairs
from .._calling.parameters import Option, Signal
from .._plots import signals as draw
from .peak_shapes import prominences_and_bases, widths
from .reading import real_samples

_BOUNDS = {
    "MinPeakHeight": -math.inf,
    "MinPeakProminence": 0,
    "Threshold": 0,
    "MinPeakDistance": 0,
    "MinPeakWidth": 0,
    "MaxPeakWidth": math.inf,
}
_OPTIONS = [*_BOUNDS, "NPeaks", "SortStr", "WidthReference", "Annotate"]


def _read_places(x: Arg, length: int) -> Array:
    if is_default(x):
        return np.arange(1, length + 1)
    if numeric("x", x).size == 1:
        return np.arange(length) / positive("Fs", x)
    places = vector("x", x, real=True)
    if len(places) != length:
        raise Refusal(f"x must be as long as y, {length}; got {show(x)}.")
    check_rising("x", places.tolist())
    return places


def _read_bound(name: str, value: Arg) -> float:
    if is_default(value):
        return _BOUNDS[name]
    bound = vector(name, value, real=True, infinite=True)
    if len(bound) > 1:
        raise Refusal(f"{name} must be one number; got {show(value)}.")
    if bound[0] < 0 and name != "MinPeakHeight":
        raise Refusal(f"{name} must not be negative; got {show(value)}.")
    return float(bound[0])


def local_maxima(y: Array) -> Array:
    """Where each peak starts: a flat top counts once."""
    changes = np.flatnonzero(y[1:] != y[:-1]) + 1
    after, before = y[changes], y[changes - 1]
    return changes[:-1][(after > before)[:-1] & (after < before)[1:]]


def _extents(y: Array, peaks: Array, bases: tuple[Array, ...], by_height: bool) -> list[Any]:
    """The level of each width, and the fractional indices at which the signal crosses it."""
    drop, left, right = bases
    if by_height and len(peaks):  # a width ends at the lowest point before the next peak
        valleys = [low + np.argmin(y[low:high]) for low, high in zip(peaks, peaks[1:])]
        drop, left, right = y[peaks], np.array([0, *valleys]), np.array([*valleys, len(y) - 1])
    return widths(y, peaks, drop, left, right)


def _finite_peaks(y: Array, bound: dict[str, float], by_height: bool) -> Array:
    """Rows of index, prominence, level of the width, and its two ends as fractional indices."""
    # NaN ends a peak's surroundings, and so does Inf. A finite -Inf can be interpolated to.
    ground = np.where(y == np.inf, np.nan, np.where(y == -np.inf, -1e307, y))
    peaks = local_maxima(ground)
    step = y[peaks] - np.maximum(y[peaks - 1], y[peaks + 1])
    floor = max(bound["MinPeakHeight"], 0 if by_height else -math.inf)
    peaks = peaks[(y[peaks] > floor) & (step >= bound["Threshold"])]
    bases = prominences_and_bases(ground, peaks)
    prominences = y[peaks] - np.maximum(y[bases[1]], y[bases[2]])
    kept = prominences >= bound["MinPeakProminence"]
    extents = _extents(ground, peaks[kept], tuple(part[kept] for part in bases), by_height)
    return np.array([peaks[kept], prominences[kept], *extents])


def _infinite_peaks(y: Array) -> Array:
    """The same rows. Each such peak reaches halfway to its neighbours."""
    peaks = np.flatnonzero(y == np.inf)
    return np.array([peaks, y[peaks], y[peaks], peaks - 0.5, peaks + 0.5])


def spaced(places: Array, heights: Array, distance: float) -> Array:
    """Which peaks stay when each, from the tallest down, removes the others within the distance."""
    lows = np.searchsorted(places, places - distance, "left")
    highs = np.searchsorted(places, places + distance, "right")
    kept = np.ones(len(places), bool)
    for index in np.argsort(-heights, kind="stable"):
        if kept[index]:
            kept[lows[index] : highs[index]] = False
            kept[index] = True
    return kept


@matlab("pks locs w p", usual=2, plots=True)
def findpeaks(y: Signal, *options: Option, nargout: int = INFERRED, **named: Option) -> Outputs:
    """Local maxima of a vector, with their locations, widths and prominences.

        [pks, locs, w, p] = findpeaks(y)
        [pks, locs, w, p] = findpeaks(y, x)
        [pks, locs, w, p] = findpeaks(y, Fs)
        [pks, locs, w, p] = findpeaks(..., Name, Value)
        findpeaks(...)

    Arguments:
        y: the signal.
        x, Fs: the location of each sample, or the sample rate.
        Name, Value: options, which may also be keywords: 'MinPeakHeight' (to be exceeded),
            'MinPeakProminence', 'Threshold' (the least step down to both neighbours),
            'MinPeakWidth', 'MaxPeakWidth', 'MinPeakDistance' (to be exceeded; taller peaks win),
            'SortStr' ('none', 'ascend' or 'descend'), 'NPeaks', 'WidthReference' ('halfprom' or
            'halfheight') and, for the figure only, 'Annotate' ('peaks' or 'extents').
    Outputs:
        pks: the heights.
        locs: the locations. Without x or Fs they are integers that count from 1, as in MATLAB.
        w, p: the widths and prominences.

    A flat top is found at its first sample. Every Inf is a peak; otherwise the ends, a NaN and its
    neighbours are none.

    >>> [pks, locs] = findpeaks([0, 2, 1, 5, 0], 'MinPeakHeight', 1)
    >>> pks, locs
    (array([2., 5.]), array([2, 4]))
    """
    samples = real_samples("y", y)
    if samples.size < 3 or samples.ndim > 2 or samples.size not in samples.shape:
        raise Refusal(f"y must be a vector of at least 3 samples; got {show(y)}.")
    samples = samples.ravel()
    rest, pairs = split_pairs(options, _OPTIONS, named)
    x, *extra = rest or [None]
    refuse_extra(extra)
    places = _read_places(x, len(samples))
    bound = {name: _read_bound(name, pairs.get(name)) for name in _BOUNDS}
    order = option("SortStr", pairs.get("SortStr"), "none", "ascend", "descend")
    reference = option("WidthReference", pairs.get("WidthReference"), "halfprom", "halfheight")
    annotate = option("Annotate", pairs.get("Annotate"), "peaks", "extents")
    most = pairs.get("NPeaks")
    most = None if is_default(most) else integer("NPeaks", most, 1, limits.POINTS)

    found = np.hstack(
        [_finite_peaks(samples, bound, reference == "halfheight"), _infinite_peaks(samples)]
    )
    indices, p, level, *crossings = found[:, np.argsort(found[0])]
    pks, locs = samples[indices.astype(int)], places[indices.astype(int)]
    left, right = np.interp(np.array(crossings), np.arange(len(places)), places)
    w = right - left
    kept = np.flatnonzero((bound["MinPeakWidth"] <= w) & (w <= bound["MaxPeakWidth"]))
    if bound["MinPeakDistance"]:
        kept = kept[spaced(locs[kept], pks[kept], bound["MinPeakDistance"])]
    if order != "none":
        kept = kept[np.argsort(pks[kept] if order == "ascend" else -pks[kept], kind="stable")]
    pks, locs, w, p, level, left, right = (
        row[kept[:most]] for row in (pks, locs, w, p, level, left, right)
    )
    if nargout:
        along = x if direction(x) else y
        return tuple(map(directed_like, (pks, locs, w, p), (y, along, along, y)))
    axes = draw.peaks(places, samples, locs, pks)
    if annotate == "extents":
        bases = pks - np.where(np.isfinite(p), p, np.nan)
        draw.extents(axes, (locs, bases, pks), (level, left, right), reference)
    return ()
