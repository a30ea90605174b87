"""Noise and distortion beside a sinusoid, by the method that MATLAB documents.

In a periodogram with a Kaiser window of beta 38, a tone is a peak with all the bins that fall away
from it. The tone at 0 never counts. The bins of the tones count as noise at its median level.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_numbers, shape_of
from ..._syntax.source import ScriptError
from ..numbers.readers import counted, library, optional, positive, real_vector
from ..registry import Result, choice, topic
from .bands import Spectrum, marked

builtin = topic("Signals")
_FORMS = "A density is given as (pxx, f, ..., 'psd'), and powers as (sxx, f, rbw, ..., 'power')."


class _Tones:
    """A spectrum, from which tones are taken one by one. `rest` are the further arguments."""

    def __init__(self, x: Value, options: Sequence[Value], scope: Scope) -> None:
        rest = list(options)
        kind = choice(rest.pop(), "psd", "power") if rest and isinstance(rest[-1], str) else ""
        if len(rest) < {"": 0, "psd": 1, "power": 2}[kind]:
            raise ScriptError(_FORMS)
        if kind:
            spectrum = Spectrum.given(x, rest.pop(0))
            width = positive(rest.pop(0), "rbw") if kind == "power" else 1
            self.spectrum = spectrum._replace(density=spectrum.density / width)
        else:
            signal, (fs,) = real_vector(x, "x", 4), optional(rest[:1], 1)
            window, rest = library(scope, "kaiser", len(signal), 38)[0], rest[1:]
            self.spectrum = Spectrum.of(
                signal - signal.mean(), window, 1.0 if fs is None else fs, scope
            )
        self.rest, self.left = rest, self.spectrum.powers
        self.taken = np.zeros(len(self.left), bool)
        self.left[0] *= 2  # so that it stands above its neighbour, which holds both sides
        self.take(0)
        self.power, self.frequency = self.take(int(self.left.argmax()))
        if not self.power:
            raise ScriptError("There is no sinusoid in the signal.")

    def take(self, peak: int) -> tuple[float, float]:
        """The power and the frequency of a tone."""
        left = self.left
        first = np.flatnonzero(np.r_[True, np.diff(left[: peak + 1]) < 0])[-1]
        last = peak + np.flatnonzero(np.r_[np.diff(left[peak:]) > 0, True])[0]
        bins = slice(first, last + 1)
        power, moment = left[bins].sum(), left[bins] @ self.spectrum.f[bins]
        left[bins], self.taken[bins] = 0, True
        return power, moment / power

    def harmonics(self, n: Value | None) -> list[tuple[float, float]]:
        """From the second to the n-th, or the sixth; NaN for those beyond the spectrum."""
        found, f = [], self.spectrum.f
        for k in range(2, (6 if n is None else counted(n, "n", 1, 10**4)) + 1):
            near = max(int(abs(f - k * self.frequency).argmin()) - 1, 0)
            is_inside = k * self.frequency <= f[-1]
            peak = near + int(self.left[near : near + 3].argmax())
            found.append(self.take(peak) if is_inside else (np.nan, np.nan))
        return found

    def noise(self) -> float:
        floor = np.median(self.left[~self.taken]) if not self.taken.all() else 0.0
        filled = np.minimum(self.spectrum.powers, floor)
        return float(np.where(self.taken, filled, self.left).sum())

    def ratio(self, name: str, ratio: float, scope: Scope, nargout: int) -> float:
        decibels = float(10 * np.log10(ratio))
        if not nargout:
            marked(self.spectrum, f"{name}: {decibels:.2f} dB", [self.frequency], scope)
        return decibels


@builtin(
    help="[r, noise] = snr(x, fs, n), snr(x, noise): the ratio of signal to noise, in dB.\n\n"
    f"Without a noise, x is a sinusoid whose first n harmonics, or six, are no noise. {_FORMS}"
)
def snr(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    if len(options) == 1 and shape_of(options[0]) not in ((1, 1), (0, 0)):
        signal, noise = as_numbers(x), as_numbers(options[0])
        if signal.size != noise.size:
            raise ScriptError(f"x and the noise differ in length: {signal.size} and {noise.size}.")
        size = np.linalg.norm(noise)
        return 20 * np.log10(np.linalg.norm(signal) / size), 20 * np.log10(size)
    tones = _Tones(x, options, scope)
    tones.harmonics(*optional(tones.rest, 1))
    power = np.float64(tones.noise())
    return tones.ratio("SNR", tones.power / power, scope, nargout), 10 * np.log10(power)


@builtin(
    help=f"[r, power] = sinad(x, fs): a sinusoid over noise and distortion, in dB.\n\n{_FORMS}"
)
def sinad(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    tones = _Tones(x, options, scope)
    optional(tones.rest, 0)
    power = np.float64(tones.noise())
    return tones.ratio("SINAD", tones.power / power, scope, nargout), 10 * np.log10(power)


@builtin(
    help="[r, powers, frequencies] = thd(x, fs, n): harmonics up to n, or six, over the first, "
    f"in dB.\n\n{_FORMS}"
)
def thd(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    tones = _Tones(x, options, scope)
    found = np.array([(tones.power, tones.frequency), *tones.harmonics(*optional(tones.rest, 1))])
    ratio = tones.ratio("THD", np.nansum(found[1:, 0]) / tones.power, scope, nargout)
    return ratio, 10 * np.log10(found[:, :1]), found[:, 1:]


@builtin()
def sfdr(x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[r, power, frequency] = sfdr(x, fs, distance): a sinusoid over the largest spur, in dB.

    Spurs within the distance of the sinusoid do not count. The forms for a spectrum are lacking.
    """
    if any(isinstance(option, str) for option in options):
        raise ScriptError("Only the forms for a signal are supported, not 'psd' or 'power'.")
    _, distance = optional(options, 2)
    tones, least = _Tones(x, options[:1], scope), 0 if distance is None else as_number(distance)
    tones.left[abs(tones.spectrum.f - tones.frequency) < least] = 0
    power, frequency = tones.take(int(tones.left.argmax()))
    return tones.ratio("SFDR", tones.power / power, scope, nargout), 10 * np.log10(power), frequency
