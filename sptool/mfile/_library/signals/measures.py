"""Measures of signals, pulses, and small transforms."""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    flat,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    columns,
    counted,
    filled,
    function_of,
    library,
    optional,
    oriented,
    positive,
    real_vector,
    value_of,
    vector,
)
from ..registry import Result, choice, topic

builtin = topic("Signals")


@builtin()
def enbw(window: Value, fs: Value | None = None) -> Result:
    """enbw(window, fs): the equivalent noise bandwidth, in bins or with fs in hertz."""
    w = real_vector(window, "The window")
    return float((len(w) if fs is None else positive(fs, "fs")) * (w @ w) / w.sum() ** 2)


@builtin()
def finddelay(x: Value, y: Value, *, scope: Scope) -> Result:
    """finddelay(x, y): by how many samples y lags x, at the peak of their cross-correlation."""
    found, lags = library(scope, "xcorr", vector(y, "y"), vector(x, "x"), count=2)
    sizes = abs(flat(as_numbers(found)))
    best = flat(as_reals(lags))[sizes >= sizes.max() * (1 - 1e-12)]
    return float(min(best, key=lambda lag: (abs(lag), -lag)))


@builtin()
def alignsignals(x: Value, y: Value, *, scope: Scope) -> Result:
    """[xa, ya, D] = alignsignals(x, y): puts zeros before the earlier one, by finddelay."""
    delay = int(as_number(library(scope, "finddelay", x, y)[0]))
    first, second = (
        np.pad(vector(x, "x"), (max(delay, 0), 0)),
        np.pad(vector(y, "y"), (max(-delay, 0), 0)),
    )
    return oriented(first, x), oriented(second, y), delay


@builtin()
def seqperiod(x: Value) -> Result:
    """[p, repeats] = seqperiod(x): the length of the shortest part that repeats in each column."""

    def period(line: Array) -> int:
        starts = map(int, np.flatnonzero(abs(line[1:] - line[0]) <= 1e-10) + 1)
        return next((k for k in starts if abs(line[k:] - line[:-k]).max() <= 1e-10), len(line))

    periods = np.array([period(line) for line in columns(x).T])
    return periods, len(columns(x)) / periods


@builtin()
def dsearchn(P: Value, Q: Value) -> Result:
    """[k, distance] = dsearchn(P, Q): for each row of Q, the nearest row of P."""
    points, wanted = (filled(as_reals(as_matrix(x)), "The points") for x in (P, Q))
    if points.shape[1] != wanted.shape[1]:
        raise ScriptError(f"Q must have the {points.shape[1]} columns of P; got {wanted.shape[1]}.")
    places = np.array([((points - row) ** 2).sum(1).argmin() for row in wanted])
    return places[:, None] + 1, np.linalg.norm(points[places] - wanted, axis=1)[:, None]


@builtin()
def wthresh(x: Value, kind: Value, threshold: Value) -> Result:
    """wthresh(x, 's', t), wthresh(x, 'h', t): soft or hard thresholding."""
    values, level = as_numbers(x), as_number(threshold)
    if choice(kind, "s", "h") == "h":
        return np.asarray(values * (abs(values) > level))
    return np.asarray(
        values / np.where(values, abs(values), 1) * np.maximum(abs(values) - level, 0)
    )


def _reversed_bits(count: int) -> Array:
    order = np.zeros(1, int)
    while len(order) < count:
        order = np.r_[2 * order, 2 * order + 1]
    if len(order) != count:
        raise ScriptError(f"The length must be a power of 2; got {count}.")
    return order


@builtin()
def bitrevorder(x: Value) -> Result:
    """[y, places] = bitrevorder(x): the elements in the order of their reversed binary places."""
    order = _reversed_bits(len(columns(x)))
    return oriented(columns(x)[order], x), oriented(order + 1, x)


def _walsh(x: Value, n: Value | None, ordering: Value, *, is_inverse: bool) -> Array:
    y = columns(x)
    count = 1 << (len(y) - 1).bit_length() if n is None else counted(n, "n")
    check_size(count, y.shape[1])
    places, flipped = np.arange(count), _reversed_bits(count)
    orders = {"sequency": flipped[places ^ (places >> 1)], "dyadic": flipped, "hadamard": places}
    order = orders[choice(ordering, *orders)]
    y = np.pad(y[:count], ((0, max(count - len(y), 0)), (0, 0)))
    for stage in range(count.bit_length() - 1):
        upper, lower = y.reshape(-1, 2, 1 << stage, y.shape[1]).swapaxes(0, 1)
        y = np.stack([upper + lower, upper - lower], 1).reshape(count, -1)
    return oriented(y[order] / (1 if is_inverse else count), x)  # each order's matrix is symmetric


@builtin()
def fwht(x: Value, n: Value = EMPTY, ordering: Value = "sequency") -> Result:
    """fwht(x, n, ordering): the Walsh-Hadamard transform; also 'hadamard' and 'dyadic'."""
    return _walsh(x, optional([n], 1)[0], ordering, is_inverse=False)


@builtin()
def ifwht(y: Value, n: Value = EMPTY, ordering: Value = "sequency") -> Result:
    """ifwht(y, n, ordering): the inverse of fwht."""
    return _walsh(y, optional([n], 1)[0], ordering, is_inverse=True)


@builtin()
def gauspuls(t: Value, *options: Value) -> Result:
    """[yi, yq, envelope] = gauspuls(t, fc, bw, bwr): a Gaussian pulse on a carrier.

    gauspuls('cutoff', fc, bw, bwr, tpe) is the time at which the envelope has fallen to tpe dB.
    """
    given = optional(options, 4 if isinstance(t, str) else 3)
    fc, bw, bwr, *end = (
        d if x is None else as_number(x) for x, d in zip(given, (1e3, 0.5, -6, -60))
    )
    if not (fc > 0 and bw > 0 and max([bwr, *end]) < 0):
        raise ScriptError("fc and bw must be positive, and levels in dB negative.")
    rate = -np.square(np.pi * fc * bw) / (4 * np.log(10) * bwr / 20)
    if isinstance(t, str) and choice(t, "cutoff"):
        return float(np.sqrt(-np.log(10) * end[0] / 20 / rate))
    times = as_reals(t)
    envelope, phase = np.exp(-rate * times**2), 2 * np.pi * fc * times
    return envelope * np.cos(phase), envelope * np.sin(phase), envelope


@builtin()
def gmonopuls(t: Value, fc: Value = 1000.0) -> Result:
    """gmonopuls(t, fc): the derivative of a Gaussian, with the peak 1."""
    u = 2 * np.pi * positive(fc, "fc") * as_reals(t)
    return np.asarray(u * np.exp((1 - u**2) / 2))


@builtin()
def pulstran(t: Value, d: Value, pulse: Value, *more: Value, scope: Scope) -> Result:
    """pulstran(t, d, f, ...): the sum of f(t - d(k), ...). A second column of d holds gains."""
    times, table, function = as_reals(t), columns(d, "d").real, function_of(pulse, scope)
    if table.shape[1] > 2:
        raise ScriptError(f"d must have one or two columns; got {table.shape[1]}.")
    total = np.zeros(times.shape)
    for delay, *gain in table:
        values = as_numbers(value_of(function, scope, times - delay, *more))
        if values.size != times.size:
            raise ScriptError(f"The pulse must give {times.size} values; got {values.size}.")
        total = total + np.prod(gain) * values.reshape(times.shape, order="F")
    return total
