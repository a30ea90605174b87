"""Convolution of long vectors: by FFTs alone, or with the accuracy of direct sums."""

import math

import numpy as np

from .._calling.arguments import Array
from .extended import EPS

_SHORT = 2000  # up to this length of the shorter vector, direct sums are about as fast
_GOAL = 1e-12  # the most error that an entry may have, beside the sum of its terms' sizes
_RUN = 512  # entries that are summed again together


def _fast_length(least: int) -> int:
    """A length with no prime factor above 5, at most 12% longer."""
    return min(odd << (-(-least // odd) - 1).bit_length() for odd in (1, 3, 5, 9, 15, 25, 27, 45))


def fft_convolved(u: Array, v: Array) -> Array:
    """Along the last axis, by overlap-add. Every entry has the rounding error of the largest."""
    short, long = sorted((u, v), key=lambda x: x.shape[-1])
    tail, length = short.shape[-1] - 1, long.shape[-1]
    size = _fast_length(min(length + tail, max(8 * tail, 1024)))
    step = size - tail
    blocks = np.zeros((*long.shape[:-1], -(-length // step) * step), long.dtype)
    blocks[..., :length] = long
    blocks = blocks.reshape(*long.shape[:-1], -1, step)
    parts: Array
    if np.iscomplexobj(u) or np.iscomplexobj(v):
        parts = np.fft.ifft(np.fft.fft(blocks, size) * np.fft.fft(short, size)[..., None, :])
    else:
        spectra = np.fft.rfft(blocks, size) * np.fft.rfft(short, size)[..., None, :]
        parts = np.fft.irfft(spectra, size)
    *others, count, _ = parts.shape
    total = np.zeros((*others, count + 1, step), parts.dtype)
    total[..., :-1, :] = parts[..., :step]
    total[..., 1:, :tail] += parts[..., step:]
    return total.reshape(*others, -1)[..., : length + tail]


def convolved(u: Array, v: Array) -> Array:
    """Of two vectors. Small entries keep their digits, and whole numbers stay exact."""
    with np.errstate(all="ignore"):
        if min(len(u), len(v)) <= _SHORT:
            return np.convolve(u, v)
        w = np.zeros(len(u) + len(v) - 1, np.result_type(u, v))
        if u.any() and v.any():
            (u_start, u), (v_start, v) = _support(u), _support(v)
            w[u_start + v_start :][: len(u) + len(v) - 1] = _without_end_zeros(u, v)
        return w


def _support(x: Array) -> tuple[int, Array]:
    places = np.flatnonzero(x)
    return int(places[0]), x[places[0] : places[-1] + 1]


def _without_end_zeros(u: Array, v: Array) -> Array:
    peaks = [abs(x).max() for x in (u, v)]
    if min(len(u), len(v)) <= _SHORT or not all(1e-100 < peak < 1e100 for peak in peaks):
        return np.convolve(u, v)
    if max(peaks) <= 2**53 and all((x == x.round()).all() for x in (u, v)):
        return _of_whole_numbers(u, v)
    w = fft_convolved(u, v)
    doubtful = _GOAL * fft_convolved(abs(u), abs(v)) < _fft_error(u, v)
    short, long = sorted((u, v), key=len)
    padded = np.pad(long, len(short) - 1)
    for start in np.unique(np.flatnonzero(doubtful) // _RUN * _RUN).tolist():
        end = min(start + _RUN, len(w))
        low, high = max(start + 1 - len(long), 0), min(end, len(short))  # the terms that reach
        reached = padded[start + len(short) - high : end + len(short) - 1 - low]
        w[start:end] = np.convolve(reached, short[low:high], "valid")
    return w


def _fft_error(u: Array, v: Array) -> float:
    """Of any entry. The form is Percival's (Math. Comp. 72, 2003), with room over what occurs."""
    return float(EPS * math.log2(len(u) + len(v)) * np.linalg.norm(u) * np.linalg.norm(v))


def _of_whole_numbers(u: Array, v: Array) -> Array:
    """Rounding removes the error of the FFTs, once the numbers are split into few enough bits."""
    if _fft_error(u, v) < 0.1:
        return fft_convolved(u, v).round() + 0.0
    small, large = sorted((u, v), key=lambda x: abs(x).max())
    unit = 2.0 ** (math.frexp(abs(large).max())[1] // 2)
    high = (large / unit).round()
    return _of_whole_numbers(small, high) * unit + _of_whole_numbers(small, large - high * unit)
