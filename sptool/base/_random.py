"""The runner's random numbers: one stream with a fixed start, filled in down the columns."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._calling.arguments import Array
from .._calling.errors import SptoolError

_FIRST_SEED = 5489  # the Mersenne Twister's own, for which MATLAB's seed 0 stands
_STREAM = np.random.RandomState(_FIRST_SEED)


def rng(seed: int | None = 0) -> None:
    """Restart the stream; with None, unrepeatably."""
    if seed is not None and not 0 <= seed < 2**32:
        raise SptoolError(f"rng: seed must lie between 0 and 2^32 - 1; got {seed}.")
    _STREAM.seed(None if seed is None else int(seed) or _FIRST_SEED)


def random_state() -> np.random.RandomState:
    """The stream itself, for the distributions of scipy.stats."""
    return _STREAM


def rand(*shape: int) -> Any:
    """Uniform between 0 and 1: rand() is a number, rand(n) a vector, rand(m, n) a matrix."""
    return _STREAM.random_sample(shape[::-1]).T if shape else _STREAM.random_sample()


def randn(*shape: int) -> Any:
    """Normal, with mean 0 and variance 1. The shape is as for `rand`."""
    return _STREAM.standard_normal(shape[::-1]).T if shape else _STREAM.standard_normal()


def randi(low: float, high: float, *shape: int) -> Any:
    """Whole numbers from low to high, both included. The shape is as for `rand`."""
    if low > high:
        raise SptoolError(f"randi: low must not exceed high = {high}; got {low}.")
    values = low + np.floor((high - low + 1) * rand(*shape))
    return values.astype(int) if shape else int(values)


def randperm(n: int) -> Array:
    """The numbers from 1 to n in a random order."""
    return np.asarray(np.argsort(rand(n)) + 1)


def wgn(shape: int | tuple[int, ...], power: float, *, is_complex: bool = False) -> Any:
    """White noise whose power is in dBW."""
    lengths, amplitude = shape if isinstance(shape, tuple) else (shape,), 10 ** (power / 20)
    noise = amplitude * randn(*lengths)
    return (noise + 1j * (amplitude * randn(*lengths))) / 2**0.5 if is_complex else noise


def awgn(x: ArrayLike, snr: float, power: float | str = 0) -> Any:
    """x with white noise snr dB below its power, which is given in dBW or is "measured"."""
    signal = np.asarray(x)
    if isinstance(power, str) and power.lower() != "measured":
        raise SptoolError(f'awgn: power must be a number or "measured"; got {power!r}.')
    level = 10 * np.log10(np.mean(abs(signal) ** 2)) if isinstance(power, str) else power
    return signal + wgn(signal.shape, level - snr, is_complex=np.iscomplexobj(signal))
