"""The round edges that MATLAB chooses for a histogram."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._calling.arguments import Array

_MOST_BINS = 65536  # MATLAB's limit for bins that it chooses


def _spaced(low: float, high: float, width: float) -> Array:
    """Multiples of the width that enclose the data."""
    if not (high - low) / width < _MOST_BINS:
        return np.linspace(low, high, _MOST_BINS + 1)
    left = min(width * np.floor(low / width), low)
    edges = left + width * np.arange(max(1, math.ceil((high - left) / width)) + 1)
    edges[-1] = max(edges[-1], high)
    return np.asarray(edges)


def _counted(low: float, high: float, count: int) -> Array:
    """So many bins of a round width, from a round number."""
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = power * math.floor(rough / power)
    left = min(step * math.floor(low / step), low)
    width = least = (high - left) / count
    if count > 1:  # the roundest width with which the last bin still holds the largest value
        digit = 10.0 ** math.floor(math.log10((high - left) / (count - 1) - least))
        width = digit * math.ceil(least / digit)
    edges = left + width * np.arange(count + 1)
    edges[-1] = max(edges[-1], high)
    return np.asarray(edges)


def _round_width(data: Array, method: str) -> float:
    span, size = float(np.ptp(data)), len(data)
    rough = {
        "fd": 2 * max(np.subtract(*np.percentile(data, [75, 25])), span / 10) / size ** (1 / 3),
        "sturges": span / math.ceil(math.log2(size) + 1),
        "sqrt": span / math.ceil(math.sqrt(size)),
    }.get(method, 3.5 * span * np.std(data / span, ddof=1) / size ** (1 / 3))  # Scott's rule
    power = 10.0 ** math.floor(math.log10(rough))
    return power * (1, 2, 3, 5, 10)[np.searchsorted([1.5, 2.5, 4, 7.5], rough / power, "right")]


def bin_edges(
    x: ArrayLike,
    count: int = 0,
    *,
    method: str = "auto",
    width: float | None = None,
    limits: tuple[float, float] | None = None,
) -> Array:
    """The bins of histogram and histcounts: so many, so wide, or as many as suit the data."""
    data = np.ravel(x).astype(float)
    data = data[abs(data) < 1e300]
    low, high = limits or ((data.min(), data.max()) if data.size else (0.5, 0.5))
    data = data[(low <= data) & (data <= high)]
    is_flat = not high - low > 1e-12 * max(abs(high), 1e-280)
    is_whole = (data == np.round(data)).all() and high - low <= 50 and data.size > 0
    if width is not None:
        if limits is None:
            return _spaced(low, high, width)
        return np.minimum(low + _spaced(0, high - low, width), high)
    if not count and (method == "integers" or (method == "auto" and is_whole)):
        found = _spaced(np.round(low), np.round(high) + 1, 1) - 0.5
        return found if limits is None else np.r_[low, found[(low < found) & (found < high)], high]
    if is_flat:
        count = max(count, 1)
        return np.asarray(np.ceil(2 * low - count) / 2 + np.arange(count + 1))
    if limits is None:
        return (
            _counted(low, high, count) if count else _spaced(low, high, _round_width(data, method))
        )
    if not count and data.size and np.ptp(data) > 1e-280:
        count = math.ceil(min((high - low) / _round_width(data, method), _MOST_BINS))
    return np.linspace(low, high, max(count, 1) + 1)
