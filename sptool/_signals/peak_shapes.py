"""Prominences and widths of peaks: SciPy's, or the same in Python for a short signal."""

import warnings
from typing import Any

import numpy as np

from .._calling.arguments import Array, Numbers
from .._calling.loading import worth_loading_scipy


def prominences_and_bases(y: Array, peaks: Array) -> tuple[Array, ...]:
    """A base is the lowest point on one side, before the signal rises above the peak or is NaN."""
    if worth_loading_scipy(1e-6 * len(y)):
        from scipy.signal import peak_prominences

        return tuple(peak_prominences(y, peaks))
    left = _left_bases(y.tolist())[peaks]
    right = len(y) - 1 - _left_bases(y[::-1].tolist())[::-1][peaks]
    with np.errstate(all="ignore"):
        return y[peaks] - np.maximum(y[left], y[right]), left, right


def _left_bases(y: Numbers) -> Array:
    bases: list[int] = []
    in_sight: list[int] = []  # the samples that no later one has reached
    for place, height in enumerate(y):
        base = place
        while in_sight and y[in_sight[-1]] <= height:
            further = bases[in_sight.pop()]
            if y[further] < y[base]:
                base = further
        bases.append(base)
        in_sight.append(place)
    return np.array(bases, int)


def widths(y: Array, peaks: Array, drop: Array, left: Array, right: Array) -> list[Any]:
    """The level half of `drop` below each peak, and where the signal crosses it on either side."""
    if worth_loading_scipy(3e-6 * len(peaks) + 2e-7 * len(y)):
        from scipy.signal import peak_widths

        with warnings.catch_warnings(action="ignore"):  # of widths that round to 0
            return list(peak_widths(y, peaks, 0.5, (drop, left, right))[1:])
    levels, samples = y[peaks] - drop * 0.5, y.tolist()

    def crossings(bases: Array) -> Array:
        rows = zip(peaks.tolist(), bases.tolist(), levels.tolist())
        return np.array([_crossing(samples, *row) for row in rows])

    return [levels, crossings(left), crossings(right)]


def _crossing(y: Numbers, place: int, base: int, level: float) -> float:
    step = 1 if base > place else -1
    while place != base and y[place] > level:
        place += step
    if not y[place] < level:
        return float(place)
    return float(place - step * (level - y[place]) / (y[place - step] - y[place]))
