"""What the spectral estimates share: windowed segments, their DFTs, and the scaling to power."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._calling import limits
from .._calling.arguments import Arg, Array, integer, is_default, numeric, positive, scalar, vector
from .._calling.errors import Refusal, show
from .._calling.nearly_real import as_real
from .._fir.windows import hamming_window
from .reading import check_size
from .transforms import wrapped

RANGES = ("onesided", "twosided", "centered")
SCALINGS = ("psd", "power")
_BLOCK = 2**20  # entries of the DTFT matrix formed at a time


class Segments(NamedTuple):
    window: Array
    hop: float  # where it is fractional, each start is rounded

    def starts(self, length: int) -> Array:
        count = int((length - len(self.window)) / self.hop + 1e-9) + 1
        check_size("noverlap", len(self.window) - self.hop, count * len(self.window) // 4)
        return np.floor(np.arange(count) * self.hop + 0.5).astype(int)

    def cut(self, x: Array) -> Array:
        """The windowed segments of a vector, one a row. Samples left over are dropped."""
        starts = self.starts(len(x))
        rows = starts if self.hop % 1 else slice(None, None, int(self.hop))
        return np.asarray(sliding_window_view(x, len(self.window))[rows] * self.window)


def read_weights(window: Arg) -> Array:
    weights = vector("the window", window, real=True)
    if not weights.any():
        raise Refusal(f"the window must not be all zeros; got {show(window)}.")
    return weights


def _read_overlap(noverlap: Arg, length: int) -> float:
    overlap = scalar("noverlap", noverlap)
    if not 0 <= overlap < length:
        raise Refusal(f"noverlap must be at least 0 and below {length}; got {show(noverlap)}.")
    return overlap


def read_segments(length: int, window: Arg, noverlap: Arg) -> Segments:
    """By default, eight segments under Hamming's window that overlap by half."""
    overlap = None if is_default(noverlap) else _read_overlap(noverlap, length)
    if is_default(window):
        width = 2 * length // 9 if overlap is None else int(length + 7 * overlap) // 8
        if width < 2:
            raise Refusal(
                f"x is too short for eight segments; got {length} samples. Pass a window."
            )
        weights = hamming_window(width)
    elif numeric("the window", window).size == 1:
        weights = hamming_window(integer("the window's length", window, 1, length))
    else:
        weights = read_weights(window)
    if len(weights) > length:
        raise Refusal(f"the window must not be longer than x, {length}; got one of {len(weights)}.")
    if overlap is None:
        overlap = len(weights) // 2
    return Segments(weights, len(weights) - _read_overlap(overlap, len(weights)))


class Bins(NamedTuple):
    """Where a spectrum is evaluated."""

    frequencies: Array
    fs: float | None
    nfft: int  # 0 where the caller listed the frequencies
    indices: Array  # into the DFT
    onesided: bool

    @property
    def rate(self) -> float:
        return self.fs or 2 * np.pi

    def transform(self, segments: Array) -> Array:
        """The DTFT of each row."""
        width = segments.shape[1]
        check_size(
            "nfft", self.nfft or self.frequencies, len(segments) * len(self.frequencies) // 4
        )
        if self.nfft:
            folded = wrapped(segments, self.nfft) if width > self.nfft else segments
            if self.onesided:
                return np.fft.rfft(folded, self.nfft)
            return np.fft.fft(folded, self.nfft)[:, self.indices]
        turns, step = self.frequencies / self.rate, max(_BLOCK // width, 1)
        blocks = (
            np.outer(range(width), turns[at : at + step]) for at in range(0, len(turns), step)
        )
        return np.hstack([segments @ np.exp(-2j * np.pi * (block % 1)) for block in blocks])

    def power(self, spectra: Array, window: Array, scaling: str | None) -> Array:
        """Power, or by default its density. One side holds the power of both."""
        if scaling == "power" and not window.sum():
            raise Refusal(f"the window must not sum to 0 for 'power'; got {show(window)}.")
        norm = window.sum() ** 2 if scaling == "power" else (window**2).sum() * self.rate
        power = (spectra.real**2 + spectra.imag**2) / norm
        if self.onesided:
            power[:, 1 : (self.nfft + 1) // 2] *= 2
        return np.asarray(power)

    def confidence(self, power: Array, count: int, real: bool, level: float) -> Array:
        """A lower and an upper column for each column of means of `count` periodograms.

        Each periodogram has two degrees of freedom, or one where its DFT is real.
        """
        from scipy.special import gammaincinv

        halves = 2 * self.frequencies / self.rate
        is_real = real & (abs(halves - np.round(halves)) < 1e-12)
        shapes = np.array([[count], [count / 2]])
        factors = shapes / gammaincinv(shapes, [(1 + level) / 2, (1 - level) / 2])
        bounds = power[:, :, None] * factors[is_real.astype(int), None, :]
        return np.asarray(bounds.reshape(len(power), -1))


def fit_for(x: Array, freqrange: str | None) -> Array:
    """The signal, which must be real if one side is to stand for both."""
    return as_real("for 'onesided', x", x) if freqrange == "onesided" else x


def read_bins(args: list[Arg], width: int, real: bool, freqrange: str | None) -> Bins:
    """From [nfft or frequencies, fs]. As in MATLAB, an empty fs is 1 Hz, unlike one left out."""
    nfft = args[0] if args else None
    fs = None if len(args) < 2 else 1.0 if is_default(args[1]) else positive("fs", args[1])
    if not is_default(nfft) and numeric("nfft", nfft).size > 1:
        if freqrange not in (None, "twosided"):
            raise Refusal(f"{freqrange!r} needs a number nfft; got the frequencies {show(nfft)}.")
        return Bins(vector("the frequencies", nfft, real=True), fs, 0, np.zeros(0), False)
    if is_default(nfft):
        nfft = max(256, 1 << (width - 1).bit_length())
    size = integer("nfft", nfft, 1, limits.POINTS)
    onesided = real and freqrange in (None, "onesided")
    indices = np.arange(size // 2 + 1 if onesided else size)
    if freqrange == "centered":
        indices -= (size - 1) // 2
    return Bins(indices * (fs or 2 * np.pi) / size, fs, size, indices, onesided)
