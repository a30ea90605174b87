"""The orthonormal discrete cosine transforms, on NumPy's FFT."""

import math
from collections.abc import Mapping

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, along, integer, is_default, refuse_extra
from .._calling.declaration import matlab
from .._calling.pairs import split_pairs
from .._calling.parameters import Option, Signal
from .reading import check_size, finite_samples

# Each type sums x[n] cos(pi (n + p)(k + q)/N). The inverse swaps p and q.
_OFFSETS = {1: (0.0, 0.0), 2: (0.5, 0.0), 3: (0.0, 0.5), 4: (0.5, 0.5)}


def _cosine_sums(x: Array, p: float, q: float) -> Array:
    """Along the last axis. A sample on an axis of symmetry counts 1/sqrt(2)."""
    if np.iscomplexobj(x):
        return _cosine_sums(x.real, p, q) + 1j * _cosine_sums(x.imag, p, q)
    length = x.shape[-1]
    if length == 1:
        return x
    span, index, ends = length if p or q else length - 1, np.arange(length), np.ones(length)
    ends[[0] if p or q else [0, -1]] = math.sqrt(0.5)
    x = x if p else x * ends
    if q:
        spectrum = np.fft.fft(x * np.exp(-1j * np.pi * q / span * index), 2 * span)
    else:
        spectrum = np.fft.rfft(x, 2 * span)
    y = (spectrum[..., :length] * np.exp(-1j * np.pi * p / span * (index + q))).real
    return np.asarray((y if q else y * ends) * math.sqrt(2 / span))


def _transform(
    name: str, x: Arg, options: tuple[Arg, ...], named: Mapping[str, Arg], way: int
) -> Array:
    rest, pairs = split_pairs(options, ["Type"], named)
    n, dim, *extra = [*rest, None, None]
    refuse_extra(extra)
    offsets = _OFFSETS[integer("Type", pairs.get("Type", 2), 1, 4)][::way]
    lines, axis = along(finite_samples(name, x), dim)
    length = lines.shape[axis] if is_default(n) else integer("n", n, 1, limits.POINTS)
    if not lines.size:
        return lines.copy()
    if length > lines.shape[axis]:
        check_size("n", n, lines.size // lines.shape[axis] * length)
    lines = lines.swapaxes(axis, -1)[..., :length]
    padded = np.zeros((*lines.shape[:-1], length), lines.dtype)
    padded[..., : lines.shape[-1]] = lines
    return _cosine_sums(padded, *offsets).swapaxes(axis, -1)


@matlab("y")
def dct(x: Signal, *options: Option, **named: Option) -> Array:
    """Discrete cosine transform, scaled to keep the energy (SciPy's norm='ortho').

        y = dct(x)
        y = dct(x, n)
        y = dct(x, n, dim)
        y = dct(..., 'Type', type)

    Arguments:
        x: the signal, real or complex. Each column of a matrix is one.
        n: the length to which x is cut, or padded with zeros.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
        type: which of the four transforms, 1 to 4; by default 2.
    Outputs:
        y: the coefficients, from the lowest frequency up.

    >>> dct([1, 2, 3, 4]).round(4) + 0
    array([ 5.    , -2.2304,  0.    , -0.1585])
    """
    return _transform("x", x, options, named, 1)


@matlab("x")
def idct(y: Signal, *options: Option, **named: Option) -> Array:
    """Inverse of the discrete cosine transform.

        x = idct(y)
        x = idct(y, n)
        x = idct(y, n, dim)
        x = idct(..., 'Type', type)

    Arguments:
        y: the coefficients, from the lowest frequency up. Each column of a matrix is one transform.
        n: the length to which y is cut, or padded with zeros.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
        type: which of the four transforms is undone, 1 to 4; by default 2.
    Outputs:
        x: the signal.

    >>> idct([2, 0, 0, 0]).round(12)
    array([1., 1., 1., 1.])
    """
    return _transform("y", y, options, named, -1)
