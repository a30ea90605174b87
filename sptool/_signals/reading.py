"""Readers for signals."""

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, array, doubles, numeric
from .._calling.errors import Refusal, show
from .._calling.nearly_real import as_real


def read_columns(name: str, value: Arg) -> Array:
    """A finite vector or matrix, with one signal a column. An FFT would spread one NaN over all."""
    samples = array(name, value)
    if not samples.size:
        raise Refusal(f"{name} must not be empty; got {show(value)}.")
    return samples if samples.ndim == 2 and len(samples) > 1 else samples.reshape(-1, 1)


def finite_samples(name: str, value: Arg) -> Array:
    """A finite copy, of any number of dimensions."""
    samples = doubles(name, value)
    flat = samples.ravel() if samples.ndim > 2 else samples
    return array(name, flat).reshape(samples.shape)


def shaped_like(columns: Array, source: Arg) -> Array:
    """A result for each column of `read_columns`, as a row if the signal came as one."""
    return columns.T if np.shape(numeric("x", source))[:-1] == (1,) else columns


def real_samples(name: str, value: Arg) -> Array:
    """Real numbers of any shape, NaN and Inf allowed. Not always a copy."""
    return as_real(name, doubles(name, value))


def check_size(name: str, value: Arg, size: int) -> None:
    if size > limits.POINTS:
        raise Refusal(
            f"{name} = {show(value)} calls for {size} numbers; the limit is {limits.POINTS}."
        )
