"""Location, spread and shape of data along a dimension."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.operators import binary
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    flat,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers import ordering, reductions
from ..numbers.arguments import NAN_FLAGS, along, dim_and_words, floated, gathered, given, numeric
from ..numbers.readers import broadcast, counted, filled, named, optional, positive, real_vector
from ..registry import BUILTINS, Result, choice, topic

builtin = partial(topic("Sums and statistics"), keeps_class=True)


def _lines(array: Array, dim: Value | None) -> tuple[Array, int]:
    return gathered(array, dim_and_words([] if dim is None else [dim], "all")[0])


def known_mean(array: Array, axis: int) -> Array:
    """The mean of what is not NaN."""
    counts = (~np.isnan(array)).sum(axis, keepdims=True)
    return np.asarray(np.nansum(array, axis, keepdims=True) / counts)


def known_deviation(array: Array, axis: int) -> Array:
    counts = (~np.isnan(array)).sum(axis, keepdims=True)
    squares = known_mean(abs(array - known_mean(array, axis)) ** 2, axis)
    return np.asarray(np.sqrt(squares * counts / np.maximum(counts - 1, 1)))


def quantiles(array: Array, axis: int, shares: Sequence[float] | Array) -> Array:
    """The k-th smallest of n values that are not NaN stands at the share (k - 1/2)/n."""
    lines = np.sort(np.moveaxis(array, axis, -1))
    if not lines.shape[-1]:
        lines = np.full((*lines.shape[:-1], 1), np.nan)
    check_size(lines.size // lines.shape[-1], len(shares))
    last = np.maximum((~np.isnan(lines)).sum(-1, keepdims=True) - 1, 0)
    places = np.clip(np.asarray(shares) * (last + 1) - 0.5, 0, last)
    low, high = (np.take_along_axis(lines, f(places).astype(int), -1) for f in (np.floor, np.ceil))
    between = (1 - places % 1) * low + places % 1 * high
    return np.moveaxis(np.where(low == high, low, between), -1, axis)


def median_deviation(array: Array, axis: int) -> Array:
    return quantiles(abs(array - quantiles(array, axis, [0.5])), axis, [0.5])


def _at_shares(A: Value, p: Value, whole: float, dim: Value | None) -> Array:
    shares = real_vector(p, "p")
    if ((shares < 0) | (shares > whole)).any():
        raise ScriptError(f"p must lie between 0 and {whole:g}; got {show(shares)}.")
    result = quantiles(*_lines(as_reals(A), dim), shares / whole)
    is_one_line = dim is None and result.size == len(shares)
    return floated(result.reshape(shape_of(p)) if is_one_line else result, A)


@builtin()
def prctile(A: Value, p: Value, dim: Value | None = None) -> Result:
    """prctile(A, p, dim): the percentiles p, from 0 to 100. NaN is left out."""
    return _at_shares(A, p, 100, dim)


@builtin()
def quantile(A: Value, p: Value, dim: Value | None = None) -> Result:
    """quantile(A, p, dim): the quantiles p, from 0 to 1, or for a whole p > 1 so many."""
    if shape_of(p) == (1, 1) and as_number(p) > 1:
        p = np.arange(1.0, counted(p, "p") + 1)[None] / (as_number(p) + 1)
    return _at_shares(A, p, 1, dim)


@builtin()
def iqr(A: Value, dim: Value | None = None) -> Result:
    """iqr(A, dim): the distance between the first and third quartiles."""
    array, axis = _lines(as_reals(A), dim)
    return floated(np.diff(quantiles(array, axis, [0.25, 0.75]), axis=axis), A)


@builtin()
def bounds(A: Value, *options: Value) -> Result:
    """[low, high] = bounds(A, dim): the smallest and the largest elements."""
    arguments = [A, EMPTY, *options] if options else [A]
    return tuple(BUILTINS[name].body(*arguments, nargout=1)[0] for name in ("min", "max"))


@builtin("range peak2peak")
def range_(A: Value, *options: Value) -> Result:
    """range(A, dim), peak2peak(A, dim): the largest element less the smallest."""
    low, high = map(normal, BUILTINS["bounds"].body(A, *options))
    return binary("-", high, low)


@builtin()
def mode(A: Value, dim: Value | None = None) -> Result:
    """[M, F] = mode(A, dim): the smallest of the most frequent values, and its count."""
    array, axis = _lines(as_array(A) if as_array(A).dtype.kind in "bU" else numeric(A), dim)
    if not array.size:
        nothing = as_numbers(array).sum(axis, keepdims=True)
        return nothing + np.nan, nothing
    lines = np.moveaxis(ordering._sorted(array, axis), axis, -1)
    places = np.arange(lines.shape[-1])
    starts = np.maximum.accumulate(np.where(lines != np.roll(lines, 1, -1), places, 0), -1)
    runs = np.where(lines == lines, places - starts + 1.0, 0)
    best = runs.argmax(-1, keepdims=True)
    return tuple(np.moveaxis(np.take_along_axis(x, best, -1), -1, axis) for x in (lines, runs))


def _flag(value: Value | None, default: bool) -> bool:
    return default if (value := given(value)) is None else bool(counted(value, "The flag", 0, 1))


@builtin()
def mad(A: Value, flag: Value | None = None, dim: Value | None = None) -> Result:
    """mad(A, flag, dim): the mean absolute deviation, or with flag 1 the median one."""
    array, axis = _lines(as_reals(A), dim)
    if _flag(flag, False):
        return floated(median_deviation(array, axis), A)
    return floated(known_mean(abs(array - known_mean(array, axis)), axis), A)


def _mean_through(there: Callable[[Array], Array], A: Value, options: Sequence[Value]) -> Array:
    return as_numbers(BUILTINS["mean"].body(there(as_numbers(A)), *options))


@builtin()
def geomean(A: Value, *options: Value) -> Result:
    """geomean(A, dim): the geometric mean."""
    if (as_reals(A) < 0).any():
        raise ScriptError(f"The data must not be negative; got {show(np.nanmin(as_reals(A)))}.")
    return floated(np.exp(_mean_through(np.log, A, options)), A)


@builtin()
def harmmean(A: Value, *options: Value) -> Result:
    """harmmean(A, dim): the harmonic mean."""
    return floated(1 / _mean_through(np.reciprocal, A, options), A)


@builtin()
def meansq(A: Value, *options: Value) -> Result:
    """meansq(A, dim): the mean of abs(A).^2, in Octave."""
    return floated(_mean_through(lambda x: abs(x) ** 2, A, options), A)


@builtin()
def sumsq(A: Value, *options: Value) -> Result:
    """sumsq(A, dim): the sum of abs(A).^2, in Octave."""
    return reductions.sum_(floated(abs(as_numbers(A)) ** 2, A), *options)


@builtin()
def rssq(A: Value, *options: Value) -> Result:
    """rssq(A, dim): the root of the sum of squares."""
    return np.asarray(np.sqrt(BUILTINS["sumsq"].body(A, *options)))


@builtin()
def peak2rms(A: Value, dim: Value | None = None) -> Result:
    """peak2rms(A, dim): the largest magnitude over the root of the mean square."""
    sizes, axis = along(abs(filled(as_numbers(A), "The signal")), dim)
    return floated(sizes.max(axis, keepdims=True) / known_mean(sizes**2, axis) ** 0.5, A)


@builtin()
def rmse(F: Value, A: Value, *options: Value) -> Result:
    """rmse(F, A, dim): the root of the mean squared difference."""
    errors = np.subtract(*broadcast(as_numbers(F), as_numbers(A)))
    return reductions.rms(floated(errors, F, A), *options)


@builtin()
def immse(X: Value, Y: Value) -> Result:
    """immse(X, Y): the mean squared difference of two arrays of one size."""
    if shape_of(X) != shape_of(Y):
        raise ScriptError(f"The sizes must agree; got {list(shape_of(X))} and {list(shape_of(Y))}.")
    return meansq(floated(as_numbers(X) - as_numbers(Y), X, Y), "all")


@builtin()
def vecnorm(A: Value, p: Value = 2.0, dim: Value | None = None) -> Result:
    """vecnorm(A, p, dim): the p-norm of each column, or of each line along dim."""
    sizes, axis = (
        gathered(abs(as_numbers(A)), None) if dim is None else along(abs(as_numbers(A)), dim)
    )
    largest = sizes.max(axis, keepdims=True, initial=0)
    if as_number(p) == np.inf:
        return floated(largest, A)
    order, scale = positive(p, "p"), np.where((largest > 0) & (largest < np.inf), largest, 1)
    return floated(scale * ((sizes / scale) ** order).sum(axis, keepdims=True) ** (1 / order), A)


@builtin()
def moment(A: Value, order: Value, dim: Value | None = None) -> Result:
    """moment(A, order, dim): the central moment."""
    array, axis = _lines(as_numbers(A), dim)
    powers = (array - reductions._mean(array, axis, set())) ** counted(order, "The order")
    return floated(reductions._mean(powers, axis, set()), A)


def _standard_moment(A: Value, order: int, dim: Value | None) -> tuple[Array, Array]:
    array, axis = _lines(as_reals(A), dim)
    centred = array - known_mean(array, axis)
    ratio = known_mean(centred**order, axis) / known_mean(centred**2, axis) ** (order / 2)
    return ratio, (~np.isnan(array)).sum(axis, keepdims=True)


@builtin()
def skewness(A: Value, flag: Value | None = None, dim: Value | None = None) -> Result:
    """skewness(A, flag, dim): the third standard moment; flag 0 corrects its bias."""
    plain, n = _standard_moment(A, 3, dim)
    corrected = np.where(n > 2, plain * np.sqrt(n * (n - 1)) / (n - 2), np.nan)
    return floated(plain if _flag(flag, True) else corrected, A)


@builtin()
def kurtosis(A: Value, flag: Value | None = None, dim: Value | None = None) -> Result:
    """kurtosis(A, flag, dim): the fourth standard moment; flag 0 corrects its bias."""
    plain, n = _standard_moment(A, 4, dim)
    corrected = 3 + (n - 1) / ((n - 2) * (n - 3)) * ((n + 1) * plain - 3 * (n - 1))
    return floated(plain if _flag(flag, True) else np.where(n > 3, corrected, np.nan), A)


@builtin()
def zscore(A: Value, flag: Value = 0.0, *dim: Value) -> Result:
    """[Z, mu, sigma] = zscore(A, flag, dim): has mean 0 and standard deviation 1."""
    mu, sigma = BUILTINS["mean"].body(A, *dim), BUILTINS["std"].body(A, flag, *dim)
    x, centre, scale = broadcast(as_numbers(A), mu, sigma)
    return floated((x - centre) / np.where(scale == 0, 1, scale), A), mu, sigma


_CENTRES: dict[str, Callable[[Array, int], Array]] = {
    "mean": known_mean,
    "median": partial(quantiles, shares=[0.5]),
}
_SCALES: dict[str, Callable[[Array, int], Array]] = {
    "std": known_deviation,
    "mad": median_deviation,
    "first": lambda x, axis: x.take([0], axis),
    "iqr": lambda x, axis: np.diff(quantiles(x, axis, [0.25, 0.75]), axis=axis),
}


def _centre_and_scale(x: Array, axis: int, method: str, kind: Value | None) -> tuple[Array, Array]:
    zero = np.zeros((1, 1))
    if method == "zscore" and choice("std" if kind is None else kind, "std", "robust") == "std":
        return known_mean(x, axis), known_deviation(x, axis)
    if method in ("zscore", "medianiqr"):
        return quantiles(x, axis, [0.5]), _SCALES["mad" if method == "zscore" else "iqr"](x, axis)
    if method == "norm":
        known = np.where(np.isnan(x), 0, x)
        return zero, BUILTINS["vecnorm"].body(known, 2.0 if kind is None else kind, axis + 1.0)
    if method == "range":
        ends = np.array([0, 1]) if kind is None else real_vector(kind, "The range", 2)
        low, high = (f.reduce(as_reals(x), axis, keepdims=True) for f in (np.fmin, np.fmax))
        scale = np.where(high == low, 1, high - low) / (ends[-1] - ends[0])
        return low - ends[0] * scale, scale
    table = _CENTRES if method == "center" else _SCALES
    kind = next(iter(table)) if kind is None else kind
    found = table[choice(kind, *table)](x, axis) if isinstance(kind, str) else as_numbers(kind)
    return (found, zero + 1) if method == "center" else (zero, found)


@builtin()
def normalize(A: Value, *options: Value) -> Result:
    """[N, C, S] = normalize(A, dim, method, type): (A - C) ./ S, by default the z-score.

    The method is 'zscore', 'norm', 'range', 'center', 'scale' or 'medianiqr'.
    """
    has_dim = bool(options) and not isinstance(options[0], str)
    x, axis = along(as_numbers(A), options[0] if has_dim else None)
    name, kind = optional(options[has_dim:], 2)
    methods = ("zscore", "norm", "range", "center", "scale", "medianiqr")
    method = "zscore" if name is None else choice(name, *methods)
    if not x.size:
        return x, EMPTY, EMPTY
    centre, scale = _centre_and_scale(x, axis, method, kind)
    x, shift, divisor = broadcast(x, centre, scale)
    return tuple(floated(part, A) for part in ((x - shift) / divisor, centre, scale))


@builtin()
def rescale(A: Value, *options: Value) -> Result:
    """rescale(A, low, high): maps A onto [0, 1] or [low, high]; also 'InputMin', 'InputMax'."""
    (ends, limits), x = named(options, "InputMin", "InputMax"), as_reals(A)
    if len(ends) not in (0, 2):
        raise ScriptError("It takes both ends of the new range, or neither.")
    if not x.size:
        return floated(x, A)
    least = limits.get("InputMin", float(np.fmin.reduce(flat(x))))
    most = limits.get("InputMax", float(np.fmax.reduce(flat(x))))
    x, a, b, low, high = broadcast(x, *map(as_reals, [least, most, *(ends or [0.0, 1.0])]))
    share = (x.clip(a, b) - a) / np.where(a == b, 1, b - a)
    return floated((1 - share) * low + share * high, A)


def _running_extreme(best: np.ufunc, strict: np.ufunc) -> Callable[..., Result]:
    def body(A: Value, *options: Value) -> Result:
        dim, words = dim_and_words(options, "forward", "reverse", *NAN_FLAGS)
        array, axis = along(ordering._numbers_or_logicals(A), dim)
        turned = partial(np.flip, axis=axis) if "reverse" in words else np.asarray
        step = strict if "includenan" in words else best
        array = as_reals(array) if np.iscomplexobj(array) else array
        return np.asarray(turned(step.accumulate(turned(array), axis)))

    return body


def _without_nan(name: str) -> Callable[..., Result]:
    def body(A: Value, *options: Value, nargout: int) -> Result:
        plain = BUILTINS[name].body
        result: Result = (
            plain(A, *options, nargout=nargout)
            if name in ("max", "min")
            else plain(A, *options, "omitnan")
        )
        return result

    return body


for _name, _steps in {"max": (np.fmax, np.maximum), "min": (np.fmin, np.minimum)}.items():
    _help = f"cum{_name}(A, dim): the running {_name}imum. 'reverse' and 'includenan' may follow."
    builtin(f"cum{_name}", help=_help)(_running_extreme(*_steps))
for _name in "max mean median min std sum var".split():
    _help = f"nan{_name}(A, ...): {_name}(A, ...) with NaN left out."
    builtin(f"nan{_name}", help=_help)(_without_nan(_name))
