"""Statistics in a moving window, and smoothing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.values import Value, as_number, as_numbers, as_reals, check_size, shape_of
from ..._syntax.source import ScriptError
from ..numbers.arguments import NAN_FLAGS, along, dim_and_words, floated, given
from ..numbers.readers import counted, named, optional, real_vector, vector
from ..registry import Result, choice, topic
from .summaries import median_deviation, quantiles

builtin = partial(topic("Moving windows and cleaning"), keeps_class=True)
Statistic: TypeAlias = Callable[[Array, Array], Any]  # of windows in rows, and which entries count
_BLOCK = 2**20  # entries of the windows that are held at once


def _mean(x: Array, counts: Array) -> Any:
    return x.sum(-1, where=counts) / counts.sum(-1)


def _variance(x: Array, counts: Array, less: int = 1) -> Any:
    n = counts.sum(-1)
    return _mean(abs(x - _mean(x, counts)[..., None]) ** 2, counts) * n / np.maximum(n - less, 1)


def _deviation(x: Array, counts: Array, less: int = 1) -> Any:
    return np.sqrt(_variance(x, counts, less))


def _ordered(statistic: Callable[[Array, int], Array]) -> Statistic:
    def of_windows(x: Array, counts: Array) -> Any:
        found = statistic(np.where(counts, as_reals(x), np.nan), -1)[..., 0]
        return np.where((np.isnan(x) & counts).any(-1), np.nan, found)

    return of_windows


def _extreme(step: np.ufunc, start: float) -> Statistic:
    return lambda x, counts: np.where(
        counts.any(-1), step.reduce(as_reals(x), -1, where=counts, initial=start), np.nan
    )


STATISTICS: dict[str, tuple[Statistic, str]] = {
    "movmean": (_mean, "mean"),
    "movsum": (lambda x, counts: x.sum(-1, where=counts), "sum"),
    "movprod": (lambda x, counts: x.prod(-1, where=counts), "product"),
    "movmedian": (_ordered(partial(quantiles, shares=[0.5])), "median"),
    "movmad": (_ordered(median_deviation), "median absolute deviation"),
    "movmax": (_extreme(np.maximum, -np.inf), "maximum"),
    "movmin": (_extreme(np.minimum, np.inf), "minimum"),
    "movvar": (_variance, "variance"),
    "movstd": (_deviation, "standard deviation"),
}


def reach(k: Value) -> tuple[int, int]:
    """How many elements a window has before its centre, and after."""
    sizes = real_vector(k, "The window")
    if len(sizes) > 2 or (sizes < 0).any() or (len(sizes) == 1 and not sizes[0]):
        raise ScriptError(f"The window must be a length, or [before after]; got {show(sizes)}.")
    check_size(1, sizes.sum())
    if len(sizes) == 2:
        return int(sizes[0]), int(sizes[1])
    return int(sizes[0] // 2), int(np.ceil(sizes[0] / 2)) - 1


def moved(
    statistic: Statistic,
    array: Array,
    axis: int,
    window: tuple[int, int],
    *,
    omits_nan: bool,
    ends: str | float = "shrink",
) -> Array:
    """The statistic of the window around each element. `ends` may be a number to pad with."""
    lines, (before, after) = np.moveaxis(array, axis, -1), window
    if not lines.size:
        return array
    margins = [(0, 0)] * (lines.ndim - 1) + [(0, 0) if ends == "discard" else (before, after)]
    width = before + after + 1
    check_size(lines.size // lines.shape[-1], lines.shape[-1] + width)
    padded = np.pad(lines, margins, constant_values=0 if isinstance(ends, str) else ends)
    counts = np.pad(np.ones(lines.shape, bool), margins, constant_values=ends != "shrink")
    counts = counts & ~np.isnan(padded) if omits_nan else counts
    if padded.shape[-1] < width:
        return np.moveaxis(lines[..., :0], -1, axis)
    x, used = (sliding_window_view(part, width, -1) for part in (padded, counts))
    step = max(_BLOCK // x[..., 0, :].size, 1)
    blocks = (np.s_[..., at : at + step, :] for at in range(0, x.shape[-2], step))
    return np.moveaxis(np.concatenate([statistic(x[b], used[b]) for b in blocks], -1), -1, axis)


def _moving(name: str) -> Callable[..., Result]:
    def body(A: Value, k: Value, *options: Value) -> Result:
        (rest, found), statistic = named(options, "Endpoints"), STATISTICS[name][0]
        if name in ("movvar", "movstd") and rest and not isinstance(rest[0], str):
            w = given(rest.pop(0))
            less = {"less": 1 if w is None else 1 - counted(w, "The weight", 0, 1)}
            statistic = partial(statistic, **less)
        dim, words = dim_and_words(rest, *NAN_FLAGS)
        omits = "omitnan" in words or (name in ("movmax", "movmin") and not words)
        how = found.get("Endpoints", "shrink")
        ends = choice(how, "shrink", "discard", "fill") if isinstance(how, str) else as_number(how)
        array, axis = along(as_numbers(A), dim)
        ends = np.nan if ends == "fill" else ends
        return floated(moved(statistic, array, axis, reach(k), omits_nan=omits, ends=ends), A)

    return body


for _name, (_, _what) in STATISTICS.items():
    _help = (
        f"{_name}(A, k, {'w, ' if _name in ('movvar', 'movstd') else ''}dim): the {_what} of "
        "each k neighbours, or [before after].\n\n"
        "'omitnan' may follow, and 'Endpoints' with 'shrink', 'discard', 'fill' or a number."
    )
    builtin(_name, help=_help)(_moving(_name))


def _local_fits(y: Array, span: int, degree: int, *, tricube: bool) -> Array:
    """At each point, the value of a polynomial fitted to the `span` nearest points."""
    span = min(span, len(y))
    check_size(span, span)

    def taps(centre: int) -> Array:
        offsets = (np.arange(span) - centre) / max(centre, span - 1 - centre, 1)
        roots = (1 - abs(offsets) ** 3) ** 1.5 if tricube else np.ones(span)
        powers = np.vander(offsets, min(degree, span - 1) + 1)
        return np.asarray(np.linalg.pinv(powers * roots[:, None])[-1] * roots)

    first = [taps(k) @ y[:span] for k in range(span // 2)]
    last = [taps(k) @ y[-span:] for k in range(span // 2 + 1, span)]
    return np.asarray(np.r_[first, np.convolve(y, taps(span // 2)[::-1], "valid"), last])


_DEGREES = {"lowess": 1, "loess": 2, "sgolay": 2}


def _fitted(array: Array, axis: int, method: str, span: int, degree: Value | None) -> Array:
    if degree is not None and method != "sgolay":
        raise ScriptError(f"A degree belongs to the method 'sgolay'; got '{method}'.")
    order = _DEGREES[method] if degree is None else counted(degree, "The degree", 0, span - 1)
    fit = partial(_local_fits, span=span, degree=order, tricube=method != "sgolay")
    return np.apply_along_axis(fit, axis, array) if array.size else array


def _usual_window(array: Array, axis: int, factor: float) -> int:
    """The moving mean that takes out about this share of the energy, judged by the spectrum."""
    known = np.nan_to_num(np.moveaxis(array, axis, -1), posinf=0, neginf=0)
    if not known.size:
        return 1
    count = 2 * known.shape[-1]
    power = abs(np.fft.fft(known - known.mean(-1, keepdims=True), count)) ** 2
    energy = np.cumsum(power.reshape(-1, count).sum(0)[: count // 2 + 1])
    cutoff = max(np.searchsorted(energy, (1 - factor) * energy[-1]), 1) / count
    return int(np.ceil(np.hypot(0.44294 / cutoff, 1))) if energy[-1] and factor else 1


@builtin()
def smoothdata(A: Value, *options: Value) -> Result:
    """[B, window] = smoothdata(A, dim, method, window) smooths, by default with a moving mean.

    The method is 'movmean', 'movmedian', 'gaussian', 'lowess', 'loess' or 'sgolay'. The options
    are 'includenan', 'Degree' and, without a window, 'SmoothingFactor'.
    """
    rest, found = named(options, "Degree", "SmoothingFactor")
    has_dim = bool(rest) and not isinstance(rest[0], str)
    array, axis = along(as_numbers(A), rest.pop(0) if has_dim else None)
    has_flag = bool(rest) and isinstance(rest[-1], str) and rest[-1].lower() in NAN_FLAGS
    omits = not has_flag or choice(rest.pop(), *NAN_FLAGS).startswith("omit")
    name, k = optional(rest, 2)
    method = (
        "movmean" if name is None else choice(name, "movmean", "movmedian", "gaussian", *_DEGREES)
    )
    if k is None:
        k = float(_usual_window(array, axis, as_number(found.get("SmoothingFactor", 0.25))))
    before, after = reach(k)
    if method in _DEGREES:
        return floated(_fitted(array, axis, method, before + after + 1, found.get("Degree")), A), k
    bell = np.exp(-0.5 * (5 * np.arange(-before, after + 1) / (before + after + 1)) ** 2)
    statistic = STATISTICS[method][0] if method in STATISTICS else partial(_weighted, bell)
    return floated(moved(statistic, array, axis, (before, after), omits_nan=omits), A), k


def _weighted(weights: Array, x: Array, counts: Array) -> Any:
    return (x * weights).sum(-1, where=counts) / (counts * weights).sum(-1)


def _equally_spaced(arguments: Sequence[Value]) -> list[Value]:
    """smooth's arguments without a leading x."""
    if len(arguments) < 2 or isinstance(arguments[1], str) or shape_of(arguments[1]) == (1, 1):
        return list(arguments)
    steps = np.diff(real_vector(arguments[0], "x", 2))
    if not np.allclose(steps, steps[0], rtol=1e-6, atol=0):
        raise ScriptError("x must be equally spaced.")
    return list(arguments[1:])


@builtin()
def smooth(first: Value, *others: Value) -> Result:
    """smooth(y, span, method, degree): smooths a vector, by default with a moving mean of 5.

    The method is 'moving', 'lowess', 'loess' or 'sgolay'. A span below 1 is a share of y.
    """
    data, *rest = _equally_spaced([first, *others])
    y = vector(data, "y")
    size = real_vector(rest.pop(0), "The span")[0] if rest and not isinstance(rest[0], str) else 5.0
    name, degree = optional(rest, 2)
    method = "moving" if name is None else choice(name, "moving", *_DEGREES)
    span = counted(float(np.ceil(size * len(y)) if size < 1 else size // 1), "The span")
    span = min(span, len(y))
    span -= 1 - span % 2
    if method != "moving":
        return _fitted(y, 0, method, span, degree)[:, None]
    result = moved(_mean, y, 0, (span // 2, span // 2), omits_nan=True)
    for k in range(span // 2):  # the window stays centred, so it is shorter near the ends
        result[k], result[-1 - k] = y[: 2 * k + 1].mean(), y[-1 - 2 * k :].mean()
    return result[:, None]
