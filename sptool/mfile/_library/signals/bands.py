"""Where a signal's power lies: in a band, about a mean frequency, within a bandwidth."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, shape_of
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    columns,
    decorate,
    library,
    optional,
    positive,
    real_vector,
    same_length,
)
from ..registry import Result, choice, topic

builtin = topic("Signals")


class Spectrum(NamedTuple):
    density: Array
    f: Array
    top: float  # of the last bin, which without a bin at half the rate reaches beyond f

    @classmethod
    def given(cls, pxx: Value, f: Value) -> Spectrum:
        density, places = real_vector(pxx, "The spectrum", 2), real_vector(f, "f", 2)
        same_length(density, places, "The spectrum and f")
        if density.min() < 0 or np.diff(places).min() <= 0:
            raise ScriptError("The spectrum must not be negative, and f must rise.")
        return cls(density, places, places[-1])

    @classmethod
    def of(cls, x: Array, window: Value, fs: Value, scope: Scope) -> Spectrum:
        """The periodogram of a real signal, at as many points as it has."""
        found = library(scope, "periodogram", x, window, len(x), positive(fs, "fs"), count=2)
        return cls.given(*found)._replace(top=as_number(fs) / 2)

    @property
    def powers(self) -> Array:
        return np.asarray(self.density * np.gradient(self.f))

    def band(self, limits: Value | None) -> tuple[float, float]:
        ends = [self.f[0], self.top] if limits is None else real_vector(limits, "The band").tolist()
        if len(ends) != 2 or not self.f[0] <= ends[0] < ends[1] <= self.top:
            raise ScriptError(f"The band must be [low high], from {self.f[0]:g} to {self.top:g}.")
        return ends[0], ends[1]

    def enclosing(self, limits: Value | None) -> float:
        """The power of the bins that enclose a band."""
        low, high = self.band(limits)
        first, last = np.searchsorted(self.f, low, "right") - 1, np.searchsorted(self.f, high)
        return float(self.powers[first : last + 1].sum())

    def running(self) -> tuple[Array, Array]:
        """The edges of the bins, and the power below each."""
        edges = np.r_[self.f[0], (self.f[1:] + self.f[:-1]) / 2, self.top]
        return edges, np.r_[0, np.cumsum(self.powers)]

    def power(self, low: float, high: float) -> float:
        return float(np.diff(np.interp([low, high], *self.running()))[0])

    def quantiles(self, shares: Sequence[float], limits: Value | None) -> tuple[Array, float]:
        """The frequencies that have these shares of a band's power below them, and that power."""
        edges, below = self.running()
        first, last = np.interp(self.band(limits), edges, below)
        return np.interp(first + np.multiply(shares, last - first), below, edges), last - first


def _spectrum(x: Value, second: Value | None, scope: Scope) -> Spectrum:
    if second is not None and shape_of(second) != (1, 1):
        return Spectrum.given(x, second)
    signal = real_vector(x, "x", 2)
    rate = 2 * np.pi if second is None else second
    return Spectrum.of(signal, np.ones((len(signal), 1)), rate, scope)


def marked(spectrum: Spectrum, title: str, places: Sequence[float], scope: Scope) -> None:
    levels = 10 * np.log10(spectrum.density)
    library(scope, "plot", spectrum.f, levels, count=0)
    for place in places:
        library(scope, "xline", float(place), "--", count=0)
    decorate(scope, xlabel="Frequency", ylabel="Power/frequency (dB)", title=title, grid="on")


@builtin()
def bandpower(x: Value, *options: Value, scope: Scope) -> Result:
    """bandpower(x), bandpower(x, fs, [low high]), bandpower(pxx, f, [low high], 'psd'): mean power.

    A band takes in the bins that enclose it, of a periodogram with a Hamming window.
    """
    if not options:
        return np.asarray((abs(columns(x)) ** 2).mean(0))
    is_density = isinstance(options[-1], str) and choice(options[-1], "psd")
    second, limits = optional(options[:-1] if is_density else options, 2)
    if second is None or (limits is None and not is_density):
        raise ScriptError("After x come fs and a band; after a spectrum, f and then 'psd'.")
    if is_density:
        spectrum = Spectrum.given(x, second)
    else:
        signal = real_vector(x, "x", 2)
        spectrum = Spectrum.of(signal, np.hamming(len(signal))[:, None], second, scope)
    return spectrum.enclosing(limits)


@builtin()
def meanfreq(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[f, power] = meanfreq(x, fs, [low high]), meanfreq(pxx, f, ...): the mean frequency."""
    second, limits = optional(options, 2)
    spectrum = _spectrum(x, second, scope)
    low, high = spectrum.band(limits)
    powers = spectrum.powers * ((spectrum.f >= low) & (spectrum.f <= high))
    mean = powers @ spectrum.f / powers.sum()
    if not nargout:
        marked(spectrum, f"Mean Frequency Estimate: {mean:.6g}", [mean], scope)
    return mean, powers.sum()


@builtin()
def medfreq(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[f, power] = medfreq(x, fs, [low high]), medfreq(pxx, f, ...): what halves the power."""
    second, limits = optional(options, 2)
    spectrum = _spectrum(x, second, scope)
    (median,), power = spectrum.quantiles([0.5], limits)
    if not nargout:
        marked(spectrum, f"Median Frequency Estimate: {median:.6g}", [median], scope)
    return median, power


@builtin()
def obw(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[bw, low, high, power] = obw(x, fs, band, p), obw(pxx, f, ...): what holds p%, or 99%."""
    second, limits, p = optional(options, 3)
    spectrum, share = _spectrum(x, second, scope), 0.99 if p is None else as_number(p) / 100
    if not 0 < share < 1:
        raise ScriptError(f"The percentage must lie between 0 and 100; got {100 * share:g}.")
    (low, high), power = spectrum.quantiles([(1 - share) / 2, (1 + share) / 2], limits)
    if not nargout:
        title = f"{100 * share:g}% Occupied Bandwidth: {high - low:.6g}"
        marked(spectrum, title, [low, high], scope)
    return high - low, low, high, share * power


@builtin()
def powerbw(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[bw, low, high, power] = powerbw(x, fs, [], r), powerbw(pxx, f, ...): half-power bandwidth.

    It reaches from the peak to where the spectrum has fallen to half, or by r dB.
    """
    second, limits, r = optional(options, 3)
    if limits is not None:
        raise ScriptError("A reference band is not supported; pass [].")
    spectrum = _spectrum(x, second, scope)
    drop = 10 * np.log10(2) if r is None else positive(abs(as_number(r)), "r")
    doubled = np.where((spectrum.f == 0) | (spectrum.f == spectrum.top), 2, 1)  # as the others are
    levels = 10 * np.log10(np.maximum(spectrum.density * doubled, np.finfo(float).tiny))
    peak, ends = int(levels.argmax()), []
    for side in slice(peak, None, -1), slice(peak, None):
        falls, f = levels[peak] - levels[side], spectrum.f[side]
        k = int(np.argmax(falls >= drop))
        ends.append(np.interp(drop, falls[k - 1 : k + 1], f[k - 1 : k + 1]) if k else f[-1])
    if not nargout:
        marked(spectrum, f"{drop:.2g}-dB Bandwidth: {ends[1] - ends[0]:.6g}", ends, scope)
    return ends[1] - ends[0], *ends, spectrum.power(*ends)
