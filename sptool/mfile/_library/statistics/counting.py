"""Counting values in bins and groups, and the densities that the counts estimate."""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.joining import concatenate
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    cell_of,
    check_size,
    describe,
    flat,
    is_cell,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..graphics import histograms
from ..numbers.arguments import along, checked_shape, wholes
from ..numbers.readers import (
    filled,
    function_of,
    library,
    named,
    optional,
    positive,
    real_vector,
    same_length,
    value_of,
    vector,
)
from ..registry import Result, choice, pairs, topic
from .summaries import median_deviation

builtin = topic("Sums and statistics")


def _edges(data: Array, bins: Value) -> Array:
    return histograms._edges(data, {"numbins" if shape_of(bins) == (1, 1) else "binedges": bins})


def _bins(data: Array, edges: Array, side: str = "left") -> Array:
    """The bin of each value, counted from 1, or 0. The outermost edges both belong to bins."""
    inside = (edges[0] <= data) & (data <= edges[-1])
    places = np.searchsorted(edges[1:-1], data, "right" if side == "left" else "left")
    return np.where(inside, places + 1, 0)


@builtin()
def histcounts(X: Value, *options: Value) -> Result:
    """[N, edges, bin] = histcounts(X, nbins or edges): counts, with the options of histogram."""
    data, rest = as_reals(X), list(options)
    if rest and not isinstance(rest[0], str):
        rest.insert(0, "numbins" if shape_of(rest[0]) == (1, 1) else "binedges")
    found = dict(pairs(rest))
    edges = histograms._edges(flat(data), found)
    how = choice(found.pop("normalization", "count"), *histograms._NORMALISATIONS)
    if found:
        raise ScriptError(f"The option '{next(iter(found))}' is not supported.")
    bins = _bins(data, edges)
    counts = np.bincount(bins.ravel(), minlength=len(edges))[1:]
    return histograms._normalised(counts, edges, data.size, how), edges.copy(), bins


@builtin()
def histc(X: Value, edges: Value, dim: Value | None = None) -> Result:
    """[N, bin] = histc(X, edges, dim): counts from each edge to the next, and on the last."""
    (data, axis), limits = along(as_reals(X), dim), as_reals(vector(edges, "The edges"))
    if not (limits[1:] >= limits[:-1]).all():
        raise ScriptError(f"The edges must not decrease; got {show(limits)}.")
    bins = np.where(data <= limits[-1], np.searchsorted(limits, data, "right"), 0)
    lines = np.moveaxis(bins, axis, -1)
    counts = np.zeros(checked_shape([len(limits), *lines.shape[:-1]]))
    counts = counts.reshape((*lines.shape[:-1], len(limits)))
    for place in np.ndindex(lines.shape[:-1]):
        counts[place] = np.bincount(lines[place], minlength=len(limits) + 1)[1:]
    return np.moveaxis(counts, -1, axis), bins


@builtin()
def discretize(X: Value, bins: Value, *options: Value) -> Result:
    """[Y, edges] = discretize(X, edges or nbins, values): each element's bin, or its value.

    'IncludedEdge' is 'left' or 'right'. What lies outside is NaN.
    """
    rest, found = named(options, "IncludedEdge")
    edges, [values] = _edges(flat(as_reals(X)), bins), optional(rest, 1)
    if isinstance(values, str):
        raise ScriptError(f"The option '{values}' is not supported.")
    labels = np.arange(1.0, len(edges)) if values is None else vector(values, "The values")
    same_length(labels, edges[1:], "The values and the bins")
    side = choice(found.get("IncludedEdge", "left"), "left", "right")
    return np.r_[np.nan, labels][_bins(as_reals(X), edges, side)], edges.copy()


@builtin(keeps_class=True)
def accumarray(subs: Value, data: Value, *options: Value, scope: Scope) -> Result:
    """accumarray(subs, data, size, f, fill): sums the data of each subscript, or applies f."""
    size, function, fill = optional(options, 3)
    places = as_reals(as_matrix(subs))
    places = np.column_stack([places, np.ones(len(places))]) if places.shape[1] < 2 else places
    if (wrong := places[~((places >= 1) & (places % 1 == 0))]).size:
        raise ScriptError(f"The subscripts must be positive whole numbers; got {show(wrong[0])}.")
    if places.shape[1] < 2:
        return np.zeros((0, 0))
    needed = [int(x) for x in places.max(axis=0, initial=0)]
    shape = needed if size is None else wholes(size)
    if len(shape) != len(needed) or any(x < y for x, y in zip(shape, needed)):
        raise ScriptError(f"The size must be at least {show(needed)}; got {show(shape)}.")
    total = int(np.prod(checked_shape(shape)))
    values = flat(as_numbers(data))
    values = values.repeat(len(places)) if len(values) == 1 else values
    same_length(places, values, "The subscripts and the data")
    linear = np.ravel_multi_index(tuple(places.T.astype(int) - 1), shape, order="F")
    used, counts = np.unique(linear, return_counts=True)
    groups, starts = values[np.argsort(linear, kind="stable")], np.cumsum(counts) - counts
    found = np.add.reduceat(groups, starts) if len(used) else groups
    if function is not None and len(used):
        call = function_of(function, scope)
        results = [value_of(call, scope, x[:, None]) for x in np.split(groups, starts[1:])]
        if odd := [x for x in results if shape_of(x) != (1, 1)]:
            raise ScriptError(f"The function must return one value; got a {describe(odd[0])}.")
        found = flat(as_array(concatenate(results, 1)))
    if is_cell(found):
        result = cell_of([np.zeros((0, 0))] * total)[0]
    else:
        found = as_numbers(found) if found.dtype.kind in "OU" else found
        result = np.full(total, 0 if fill is None else as_number(fill)).astype(found.dtype)
    result[used] = found
    return np.reshape(result, shape, order="F")


def _sample(x: Value) -> Array:
    data = as_reals(vector(x, "The data"))
    return filled(data[~np.isnan(data)], "The data")


@builtin()
def tabulate(x: Value, *, scope: Scope, nargout: int) -> Result:
    """tabulate(x): lists each value with its count and percentage; whole values from 1 on."""
    data = _sample(x)
    values, counts = np.unique(data, return_counts=True)
    if ((values >= 1) & (values % 1 == 0)).all():
        check_size(values[-1], 3)
        values, counts = np.arange(1, values[-1] + 1), np.bincount(data.astype(int))[1:]
    table = np.column_stack([values, counts, 100 * counts / len(data)])
    if nargout:
        return table
    library(scope, "fprintf", "  Value    Count   Percent\n", count=0)
    library(scope, "fprintf", "  %5g    %5d    %6.2f%%\n", table.T, count=0)
    return None


@builtin()
def ecdf(y: Value, *, scope: Scope, nargout: int) -> Result:
    """[f, x] = ecdf(y): the empirical distribution function, which without outputs is drawn."""
    values, counts = np.unique(_sample(y), return_counts=True)
    f, x = np.r_[0, np.cumsum(counts) / counts.sum()], np.r_[values[0], values]
    if nargout:
        return f[:, None], x[:, None]
    library(scope, "stairs", x, f, count=0)
    return None


@builtin()
def ksdensity(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[f, xi, bw] = ksdensity(x, xi, 'Bandwidth', bw): estimates a density with normal kernels."""
    (rest, found), data = named(options, "Bandwidth"), real_vector(_sample(x)[None], "The data")
    sigma = median_deviation(data, 0).item() / 0.6745 or float(np.ptp(data))
    usual = sigma * (4 / 3 / len(data)) ** 0.2 or 1.0  # the best for normal data
    width, [points] = positive(found.get("Bandwidth", usual), "The bandwidth"), optional(rest, 1)
    span = np.linspace(data.min() - 3 * width, data.max() + 3 * width, 100)[None]
    xi = span if points is None else as_reals(points)
    sums = [np.exp(-0.5 * ((at - data) / width) ** 2).mean() for at in xi.flat]
    f = np.reshape(sums, xi.shape) / (width * np.sqrt(2 * np.pi))
    if nargout:
        return f, xi, width
    library(scope, "plot", flat(xi), flat(f), count=0)
    return None
