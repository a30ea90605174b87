"""Autoregressive models, their spectra, and other forms of a prediction filter."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_numbers, check_size, flat
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    counted,
    decorate,
    finite,
    library,
    optional,
    positive,
    real_vector,
    vector,
)
from ..registry import Result, choice, topic

builtin = topic("Signals")


def _signal(x: Value, order: Value, share: float = 1) -> tuple[Array, int]:
    signal = finite(vector(x, "x", 2), "x")
    if not signal.any():
        raise ScriptError("x must not be all 0.")
    count = counted(order, "The order", 1, min(int(share * len(signal)), len(signal) - 1))
    check_size(2 * len(signal), count + 1)
    return signal, count


@builtin()
def arburg(x: Value, p: Value) -> Result:
    """[a, e, k] = arburg(x, p): Burg's model, its noise's variance, and reflection coefficients."""
    signal, order = _signal(x, p)
    a, error, reflections = np.ones(1), np.mean(abs(signal) ** 2), []
    forward = backward = signal
    for _ in range(order):
        forward, backward = forward[1:], backward[:-1]
        energy = (np.vdot(forward, forward) + np.vdot(backward, backward)).real
        k = -2 * np.vdot(backward, forward) / (energy or 1)
        forward, backward = forward + k * backward, backward + np.conj(k) * forward
        a = np.r_[a, 0] + k * np.r_[0, a[::-1].conj()]
        error *= 1 - abs(k) ** 2
        reflections.append(k)
    return a, error, np.array(reflections)[:, None]


def _data(x: Array, order: int, method: str) -> Array:
    ends = {
        "autocorrelation": (order, order),
        "prewindowed": (order, 0),
        "postwindowed": (0, order),
    }
    rows = sliding_window_view(np.pad(x, ends.get(method, 0)), order + 1)[:, ::-1]
    rows = np.vstack([rows, rows[:, ::-1].conj()]) if method == "modified" else rows
    return np.asarray(rows / np.sqrt(len(x) if method in ends else len(rows)))


@builtin()
def corrmtx(x: Value, m: Value, method: Value = "autocorrelation") -> Result:
    """[H, R] = corrmtx(x, m, method): a data matrix, and R = H'*H, the autocorrelation matrix."""
    kinds = "autocorrelation", "prewindowed", "postwindowed", "covariance", "modified"
    H = _data(*_signal(x, m), choice(method, *kinds))
    return H, H.conj().T @ H


def _least_squares(method: str, share: float) -> Callable[..., Result]:
    def body(x: Value, p: Value) -> Result:
        H = _data(*_signal(x, p, share), method)
        a = np.r_[1, np.linalg.lstsq(H[:, 1:], -H[:, 0], rcond=None)[0]]
        return a, np.sum(abs(H @ a) ** 2)

    return body


builtin("arcov", help="[a, e] = arcov(x, p): the model with the least forward error.")(
    _least_squares("covariance", 1 / 2)
)
builtin("armcov", help="[a, e] = armcov(x, p): the model with the least error in both directions.")(
    _least_squares("modified", 2 / 3)
)


def _spectrum(model: str) -> Callable[..., Result]:
    def body(x: Value, p: Value, *options: Value, scope: Scope, nargout: int) -> Result:
        rest, is_real = list(options), not vector(x, "x").imag.any()
        has_word = bool(rest) and isinstance(rest[-1], str)
        spans = ("onesided", "twosided") if is_real else ("twosided",)
        span = choice(rest.pop(), *spans) if has_word else spans[0]
        points, fs = optional(rest, 2)
        nfft = 256 if points is None else counted(points, "nfft")
        rate = 2 * np.pi if len(rest) < 2 else 1 if fs is None else positive(fs, "fs")
        a, error = (flat(as_numbers(each)) for each in library(scope, model, x, p, count=2))
        wrapped = np.pad(a, (0, -len(a) % nfft)).reshape(-1, nfft).sum(0)
        density = error.real / rate / abs(np.fft.fft(wrapped)) ** 2
        if span == "onesided":
            density = density[: nfft // 2 + 1]
            density[1 : (nfft + 1) // 2] *= 2
        f = np.arange(len(density)) * rate / nfft
        if nargout:
            return density[:, None], f[:, None]
        unit, per = ("rad/sample", "(rad/sample)") if len(rest) < 2 else ("Hz", "Hz")
        library(scope, "plot", f, 10 * np.log10(density), count=0)
        decorate(scope, xlabel=f"Frequency ({unit})", ylabel=f"Power/frequency (dB/{per})")
        return None

    return body


for _name, _model in {
    "pburg": "arburg",
    "pyulear": "aryule",
    "pcov": "arcov",
    "pmcov": "armcov",
}.items():
    _help = f"[pxx, f] = {_name}(x, p, nfft, fs, 'twosided'): the spectrum of {_model}'s model."
    builtin(_name, help=_help)(_spectrum(_model))


@builtin()
def ac2poly(r: Value, *, scope: Scope) -> Result:
    """[a, e] = ac2poly(r): the prediction filter of an autocorrelation, and its error."""
    return tuple(library(scope, "levinson", vector(r, "r", 2), count=2))


@builtin()
def ac2rc(r: Value, *, scope: Scope) -> Result:
    """[k, r0] = ac2rc(r): the reflection coefficients of an autocorrelation, and r(1)."""
    lags = vector(r, "r", 2)
    return library(scope, "levinson", lags, count=3)[2], lags[0]


@builtin()
def poly2lsf(a: Value) -> Result:
    """poly2lsf(a): the line spectral frequencies of a stable prediction filter."""
    padded = np.r_[real_vector(a, "a", 2), 0]
    check_size(len(padded), len(padded))
    if not padded[0] or abs(np.roots(padded)).max() >= 1:
        raise ScriptError("a must begin with no 0, and have all its roots inside the unit circle.")
    roots = np.r_[np.roots(padded + padded[::-1]), np.roots(padded - padded[::-1])]
    return np.sort(np.angle(roots[roots.imag > 0]))[:, None]


@builtin()
def lsf2poly(lsf: Value) -> Result:
    """lsf2poly(lsf): the prediction filter that has these line spectral frequencies."""
    angles = real_vector(lsf, "lsf")
    if angles.min() < 0 or angles.max() > np.pi:
        raise ScriptError("The frequencies must lie between 0 and pi.")
    halves = (
        [np.ones(1), np.array([1.0, 0, -1])]
        if len(angles) % 2
        else [np.ones(2), np.array([1.0, -1])]
    )
    for place, angle in enumerate(angles):
        halves[place % 2] = np.convolve(halves[place % 2], [1, -2 * np.cos(angle), 1])
    return np.asarray((halves[0] + halves[1])[:-1] / 2)
