"""hist, which counts around centres, and histogram, which counts between edges."""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ....base import bin_edges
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
    step = None if width is None else within(width, 1e-300, 1e300)
    if limits is None:
        return bin_edges(data, count, method=method, width=step)
    low, high = finite(limits, 2)
    if not low < high:
        raise ScriptError(f"BinLimits must be increasing; got {low:g} and {high:g}.")
    return bin_edges(data, count, method=method, width=step, limits=(low, high))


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
