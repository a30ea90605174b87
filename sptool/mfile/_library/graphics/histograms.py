"""hist, which counts around centres, and histogram, which counts between edges."""

from __future__ import annotations

import math

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Raw, Value, as_reals, as_whole, check_size, flat, normal
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from .objects import finished
from .series import columns_of, draw_bars
from .state import figures_of, is_kind
from .styles import finite, within

builtin = topic("Graphics")
_METHODS = ("auto", "scott", "fd", "integers", "sturges", "sqrt")
_NORMALISATIONS = ("count", "probability", "percentage", "countdensity", "pdf", "cumcount", "cdf")
_MOST_BINS = 65536  # MATLAB's limit for bins that it chooses


def _bin_count(value: Value) -> int:
    count = as_whole(value)
    if count < 1:
        raise ScriptError(f"The number of bins must be positive; got {count}.")
    check_size(1, count)
    return count


def _centres(data: Array, count: int) -> Array:
    data = data[abs(data) < 1e300]
    if not data.size:
        return np.arange(1.0, count + 1)
    low, high = data.min(), data.max()
    if low == high:
        return np.asarray(low + np.arange(count) - count // 2)
    return np.asarray(low + (high - low) / count * (np.arange(count) + 0.5))


@builtin()
def hist(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """[counts, centres] = hist(x, bins) counts each column around centres, or draws the counts."""
    named = [x for x in arguments[:1] if is_kind(x, "axes")]
    rest = arguments[len(named) :]
    if len(rest) not in (1, 2):
        raise ScriptError("It takes the data, and a number of bins or their centres.")
    data, bins = columns_of(as_reals(rest[0])), rest[1] if rest[1:] else 10.0
    centres = finite(bins)
    if len(centres) == 1:
        centres = _centres(data, _bin_count(bins))
    if not len(centres) or (np.diff(centres) < 0).any():
        raise ScriptError("The centres of the bins must be increasing.")
    data = data if data.size else np.zeros((0, 1))
    check_size(len(centres), data.shape[1])
    edges = (centres[1:] + centres[:-1]) / 2
    places = (np.searchsorted(edges, column[~np.isnan(column)]) for column in data.T)
    counts = np.array([np.bincount(x, minlength=len(centres)) for x in places], float)
    if nargout:
        return (counts[0], centres) if len(counts) == 1 else (counts.T, centres[:, None])
    bars = [*named, centres[:, None], counts.T.copy(), "hist"]
    scope.session.library["bar"](scope, bars, 0)
    return None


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


def _edges(data: Array, options: dict[str, Value]) -> Array:
    """Takes the options that it reads out of `options`."""
    keys = ("binedges", "binlimits", "numbins", "binwidth", "binmethod")
    edges, limits, bins, width, rule = (options.pop(key, None) for key in keys)
    if edges is not None:
        given = flat(as_reals(edges))
        if len(given) < 2 or not (given[1:] >= given[:-1]).all():
            raise ScriptError("The edges of the bins must be two or more increasing numbers.")
        return given
    method = choice("auto" if rule is None else rule, *_METHODS)
    count = 0 if bins is None else _bin_count(bins)
    data = data[abs(data) < 1e300]
    low, high = (data.min(), data.max()) if data.size else (0.5, 0.5)
    if limits is not None:
        low, high = finite(limits, 2)
        if not low < high:
            raise ScriptError(f"BinLimits must be increasing; got {low:g} and {high:g}.")
        data = data[(low <= data) & (data <= high)]
    is_flat = not high - low > 1e-12 * max(abs(high), 1e-280)
    is_whole = (data == np.round(data)).all() and high - low <= 50 and data.size > 0
    if width is not None:
        step = within(width, 1e-300, 1e300)
        if limits is None:
            return _spaced(low, high, step)
        return np.minimum(low + _spaced(0, high - low, step), high)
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


def _normalised(counts: Array, edges: Array, total: int, how: str) -> Array:
    values = np.cumsum(counts) if how in ("cumcount", "cdf") else counts
    values = values / np.diff(edges) if how in ("countdensity", "pdf") else values
    if how in ("probability", "percentage", "pdf", "cdf"):
        values = values / total * (100 if how == "percentage" else 1)
    return np.asarray(values, float)


@builtin()
def histogram(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """histogram(x), (x, nbins) or (x, edges) draws counts; also 'BinWidth', 'Normalization' ..."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    if not rest or isinstance(rest[0], str):
        raise ScriptError("There is no data to draw.")
    values = rest.pop(0)
    if rest and not isinstance(rest[0], str):
        rest.insert(0, "numbins" if as_reals(rest[0]).size == 1 else "binedges")
    data, options = flat(as_reals(values)), dict(pairs(rest))
    edges = _edges(data, options)
    how = choice(options.pop("normalization", "count"), *_NORMALISATIONS)
    inside = data[(edges[0] <= data) & (data <= edges[-1])]
    places = np.searchsorted(edges[:-1], inside, "right") - 1  # the last bin has both its edges
    counts = np.bincount(places, minlength=len(edges) - 1).astype(float)
    heights, widths = _normalised(counts, edges, len(data), how), np.diff(edges)
    ends = np.r_[edges, inside][np.isfinite(np.r_[edges, inside])]
    shown = edges.clip(ends.min(), ends.max()) if ends.size else edges  # an edge may be Inf
    centres = (shown[1:] + shown[:-1]) / 2
    bars = draw_bars(
        figures, figures.cleared(axes), centres, heights, np.diff(shown), {}, "histogram"
    )
    bars.set_field("facealpha", 0.6)
    is_even = np.allclose(widths, widths[0], rtol=1e-9, atol=0)
    facts: dict[str, Raw] = {
        "values": heights,
        "bincounts": counts,
        "binedges": edges.copy(),
        "binlimits": edges[[0, -1]],
        "numbins": len(counts),
        "binwidth": widths[0] if is_even else "nonuniform",
    }
    bars.given.update(
        {x: normal(fact) for x, fact in facts.items()}, data=values, normalization=how
    )
    return finished([bars], [part for pair in options.items() for part in pair], nargout)
