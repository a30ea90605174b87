"""The DFT as a matrix, and the analytic signal."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, along, doubles, integer, is_default
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Order, Signal
from .reading import check_size


def wrapped(x: Array, n: int) -> Array:
    """x along its last axis, padded or folded to n samples: the DTFT at n points stays."""
    padded = np.zeros((*x.shape[:-1], -(-x.shape[-1] // n) * n), x.dtype)
    padded[..., : x.shape[-1]] = x
    return np.asarray(padded.reshape(*x.shape[:-1], -1, n).sum(axis=-2))


@matlab("A", matrices="A")
def dftmtx(n: Order) -> Array:
    """The n-by-n matrix A for which A @ x is the DFT of x.

        A = dftmtx(n)

    Arguments:
        n: the length of the DFT.
    Outputs:
        A: the complex matrix.

    >>> dftmtx(2)
    array([[ 1.+0.j,  1.+0.j],
           [ 1.+0.j, -1.+0.j]])
    """
    size = integer("n", n, 1, math.isqrt(limits.POINTS))
    index = np.arange(size)
    quarter, part = np.divmod(4 * index, size)  # so that 1, -j, -1 and j are exact
    roots = np.array([1, -1j, -1, 1j])[quarter] * np.exp(-0.5j * np.pi * part / size) + 0.0
    return np.asarray(roots[np.outer(index, index) % size])


@matlab("x")
def hilbert(xr: Signal, n: Order | None = None) -> Array:
    """The analytic signal: xr plus j times its Hilbert transform.

        x = hilbert(xr)
        x = hilbert(xr, n)

    Arguments:
        xr: the signal, along the first dimension that is longer than 1. An imaginary part is
            dropped with a warning.
        n: xr is cut or padded with zeros to this length.
    Outputs:
        x: the analytic signal.

    >>> hilbert([1, 0, -1, 0]).imag
    array([ 0.,  1.,  0., -1.])
    """
    lines, axis = along(doubles("xr", xr), None)
    if not np.isfinite(lines).all():
        raise Refusal(f"xr must be finite; got {show(xr)}.")
    if lines.dtype.kind == "c" and lines.imag.any():
        warn(f"the imaginary part of xr is ignored; got {show(xr)}.")
    length = lines.shape[axis] if is_default(n) else integer("n", n, 1, limits.POINTS)
    if not lines.size:
        return lines.astype(complex)
    check_size("n", length, lines.size // lines.shape[axis] * length)
    real = wrapped(lines.real.swapaxes(axis, -1)[..., :length], length)
    # The real inverse drops what the quarter turn leaves at 0 and at the Nyquist frequency.
    return np.asarray(real + 1j * np.fft.irfft(-1j * np.fft.rfft(real), length)).swapaxes(axis, -1)
