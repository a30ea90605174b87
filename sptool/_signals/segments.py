"""What the spectral estimates share: windowed segments, their DFTs, and the scaling to power."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._calling import limits
from .._calling.arguments import Arg, Array, integer, is_default, numeric, positive, vector
from .._calling.errors import Refusal, show
from .._fir.windows import hamming_window
from .reading import check_size
from .transforms import wrapped

RANGES = ("onesided", "twosided", "centered")
SCALINGS = ("psd", "power")
_BLOCK = 2**20  # entries of the DTFT matrix formed at a time


class Segments(NamedTuple):
    window: Array
    hop: int

    def starts(self, length: int) -> Array:
        return np.arange(0, length - len(self.window) + 1, self.hop)

    def cut(self, x: Array) -> Array:
        """The windowed segments of a vector, one a row. Samples left over are dropped."""
        count, width = len(self.starts(len(x))), len(self.window)
        check_size("noverlap", width - self.hop, count * width // 4)
        return np.asarray(sliding_window_view(x, width)[:: self.hop] * self.window)


def read_weights(window: Arg) -> Array:
    weights = vector("the window", window, real=True)
    if not weights.any():
        raise Refusal(f"the window must not be all zeros; got {show(window)}.")
    return weights


def read_segments(length: int, window: Arg, noverlap: Arg) -> Segments:
    """By default, eight segments under Hamming's window that overlap by half."""
    overlap = None if is_default(noverlap) else integer("noverlap", noverlap, 0, length - 1)
    if is_default(window):
        width = 2 * length // 9 if overlap is None else (length + 7 * overlap) // 8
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
    return Segments(weights, len(weights) - integer("noverlap", overlap, 0, len(weights) - 1))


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
    if freqrange == "onesided" and not real:
        raise Refusal("x must be real for 'onesided'; got a complex signal.")
    onesided = real and freqrange in (None, "onesided")
    indices = np.arange(size // 2 + 1 if onesided else size)
    if freqrange == "centered":
        indices -= (size - 1) // 2
    return Bins(indices * (fs or 2 * np.pi) / size, fs, size, indices, onesided)
