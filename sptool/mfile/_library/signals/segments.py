"""Spectra of overlapping segments: stft, and psd and its kin of old releases."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_matrix, check_size, is_true
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    counted,
    decorate,
    library,
    named,
    optional,
    positive,
    real_vector,
    same_length,
    vector,
)
from ..registry import Result, choice, topic

builtin = topic("Signals")


def _segments(x: Array, length: int, overlap: int, nfft: int) -> Array:
    """In rows. What is left over at the end is dropped."""
    rows = sliding_window_view(x, length)[:: length - overlap]
    check_size(len(rows), nfft)
    return rows


def _without_trend(rows: Array, how: str) -> Array:
    if how == "none":
        return rows
    basis = np.vander(np.linspace(-1, 1, rows.shape[1]), 2 if how == "linear" else 1)
    return np.asarray(rows - rows @ np.linalg.pinv(basis).T @ basis.T)


def _old_spectra(signals: list[Array], options: Sequence[Value]) -> tuple[list[Array], Array]:
    """Those of each signal's segments, over the window's norm; and their frequencies."""
    rest = list(options)
    trend = (
        choice(rest.pop(), "none", "mean", "linear")
        if rest and isinstance(rest[-1], str)
        else "none"
    )
    points, rate, taper, shared = optional(rest, 4)
    nfft = min(256, len(signals[0])) if points is None else counted(points, "nfft")
    window = real_vector(float(nfft) if taper is None else taper, "The window")
    if len(window) == 1:
        window = np.hanning(counted(float(window[0]), "The window's length") + 2)[1:-1]
    if len(window) > nfft or not window.any():
        raise ScriptError(f"The window must have up to nfft = {nfft} weights, not all 0.")
    overlap = 0 if shared is None else counted(shared, "noverlap", 0, len(window) - 1)
    count = nfft if any(x.imag.any() for x in signals) else nfft // 2 + 1
    spectra = []
    for x in signals:
        rows = _segments(np.pad(x, (0, max(len(window) - len(x), 0))), len(window), overlap, nfft)
        whole = np.fft.fft(_without_trend(rows, trend) * window, nfft)
        spectra.append(whole[:, :count] / np.linalg.norm(window))
    return spectra, np.arange(count) * (2 if rate is None else positive(rate, "Fs")) / nfft


def _cross(X: Array, Y: Array) -> Array:
    return np.asarray((Y * X.conj()).mean(0))


def _power(X: Array, Y: Array) -> Array:
    return _cross(X, X).real


# What each makes of the spectra, its successor, its label, and its decibels to a decade.
_OLD: dict[str, tuple[Callable[[Array, Array], Array], str, str, int]] = {
    "psd": (_power, "pwelch", "Power Spectrum Magnitude (dB)", 10),
    "csd": (_cross, "cpsd", "Cross Spectrum Magnitude (dB)", 10),
    "tfe": (
        lambda X, Y: _cross(X, Y) / _power(X, Y),
        "tfestimate",
        "Transfer Function Estimate (dB)",
        20,
    ),
    "cohere": (
        lambda X, Y: abs(_cross(X, Y)) ** 2 / (_power(X, Y) * _power(Y, X)),
        "mscohere",
        "Coherence Function Estimate",
        0,
    ),
}


def _old(name: str) -> Callable[..., Result]:
    estimate, successor, label, decibels = _OLD[name]

    def body(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
        if name != "psd" and not options:
            raise ScriptError("Not enough input arguments; it needs 2.")
        signals = [vector(x, "x"), *([] if name == "psd" else [vector(options[0], "y")])]
        same_length(signals[0], signals[-1], "x and y")
        spectra, f = _old_spectra(signals, options[len(signals) - 1 :])
        scope.session.warn(f"Today's MATLAB has no '{name}'; it has '{successor}'.", once=True)
        values = estimate(spectra[0], spectra[-1])
        if nargout:
            return values[:, None], f[:, None]
        library(scope, "plot", f, decibels * np.log10(abs(values)) if decibels else values, count=0)
        decorate(scope, xlabel="Frequency", ylabel=label, grid="on")
        return None

    return body


for _name in _OLD:
    _signals = "x" if _name == "psd" else "x, y"
    _help = (
        f"[P, f] = {_name}({_signals}, nfft, Fs, window, noverlap, dflag): "
        f"the old {_OLD[_name][1]}.\n\n"
        "Its powers are neither divided by Fs nor doubled. dflag is 'none', 'mean' or 'linear'."
    )
    builtin(_name, help=_help)(_old(_name))


_FRAMING = "Window", "OverlapLength", "FFTLength", "FrequencyRange", "Centered"


class _Framing:
    """The options that stft and istft share."""

    def __init__(self, options: Sequence[Value], *more: str) -> None:
        rest, found = named(options, *_FRAMING, *more)
        self.found = found
        (rate,) = optional(rest, 1)
        self.rate = None if rate is None else positive(rate, "fs")
        self.window = real_vector(found.get("Window", np.hanning(129)[None, :-1]), "Window", 2)
        length = len(self.window)
        shared = found.get("OverlapLength", float(3 * length // 4))
        self.overlap = counted(shared, "OverlapLength", 0, length - 1)
        self.nfft = nfft = counted(found.get("FFTLength", float(length)), "FFTLength", length)
        usual = "centered" if is_true(found.get("Centered", True)) else "twosided"
        self.span = choice(found.get("FrequencyRange", usual), "centered", "twosided", "onesided")
        first = -((nfft - 1) // 2) if self.span == "centered" else 0
        self.bins = first + np.arange(nfft // 2 + 1 if self.span == "onesided" else nfft)


@builtin()
def stft(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[s, f, t] = stft(x, fs, name, value, ...): the spectrum of each segment, in a column.

    The options are 'Window', 'OverlapLength', 'FFTLength', and 'FrequencyRange' or 'Centered'.
    """
    how = _Framing(options)
    length = len(how.window)
    rows = _segments(vector(x, "x", length), length, how.overlap, how.nfft)
    s = np.fft.fft(rows * how.window, how.nfft)[:, how.bins].T
    f = how.bins * (how.rate or 2 * np.pi) / how.nfft
    t = (length / 2 + (length - how.overlap) * np.arange(len(rows))) / (how.rate or 1)
    if nargout:
        return s, f[:, None], t[:, None]
    library(scope, "imagesc", t, f, 20 * np.log10(abs(s) + np.finfo(float).eps), count=0)
    across, up = (
        ("Time (s)", "Frequency (Hz)") if how.rate else ("Samples", "Frequency (rad/sample)")
    )
    decorate(scope, axis="xy", xlabel=across, ylabel=up)
    library(scope, "ylabel", library(scope, "colorbar")[0], "Magnitude (dB)", count=0)
    return None


@builtin()
def istft(s: Value, *options: Value) -> Result:
    """[x, t] = istft(s, fs, name, value, ...): undoes stft, by weighted overlap and add.

    It also takes 'Method', 'ola', which does not weigh again, and 'ConjugateSymmetric'.
    """
    how, columns = _Framing(options, "Method", "ConjugateSymmetric"), as_matrix(s)
    again = how.window ** (choice(how.found.get("Method", "wola"), "wola", "ola") == "wola")
    if len(columns) != len(how.bins) or not columns.size:
        raise ScriptError(
            f"s must have {len(how.bins)} rows for these options; got {len(columns)}."
        )
    rows: Array
    if how.span == "onesided":
        rows = np.fft.irfft(columns.T, how.nfft)
    else:
        rows = np.fft.ifft(np.roll(columns.T, how.bins[0], 1))
    rows = rows.real if is_true(how.found.get("ConjugateSymmetric", False)) else rows
    length = len(how.window)
    places = np.arange(len(rows))[:, None] * (length - how.overlap) + np.arange(length)
    x = np.zeros(places[-1, -1] + 1, rows.dtype)
    np.add.at(x, places, rows[:, :length] * again)
    weights = np.bincount(places.ravel(), np.tile(how.window * again, len(rows)))
    x /= np.where(weights < len(rows) * np.finfo(float).eps, 1, weights)
    return x[:, None], np.arange(len(x))[:, None] / (how.rate or 1)
