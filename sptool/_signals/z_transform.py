"""The z-transform of a signal at chosen points."""

import cmath

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, along, direction, integer, is_default, vector
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Order, Signal, Vector
from .reading import check_size, finite_samples
from .segments import Bins
from .transforms import wrapped

_MOST_PRODUCTS = 10**9
_MOST_GROWTH = 7.0  # the log of the chirp's range of sizes, by which it magnifies rounding


def _read_lines(x: Arg, dim: Arg) -> tuple[Array, int]:
    """The signals along the last axis, and the axis that they came along."""
    lines, axis = along(finite_samples("x", x), dim)
    if not lines.size:
        raise Refusal(f"x must not be empty; got {show(x)}.")
    return lines.swapaxes(axis, -1), axis


def _read_logarithm(name: str, value: Arg) -> complex:
    number = vector(name, value)
    if len(number) != 1 or not number[0]:
        raise Refusal(f"{name} must be one number, and not 0; got {show(value)}.")
    return cmath.log(number[0])


def _check_products(name: str, value: Arg, count: int) -> None:
    if count > _MOST_PRODUCTS:
        raise Refusal(
            f"{name} = {show(value)} calls for {count} products; the limit is {_MOST_PRODUCTS}."
        )


def _by_chirps(x: Array, count: int, log_w: complex) -> Array:
    """Bluestein's convolution, from nk = (n^2 + k^2 - (k - n)^2)/2."""
    length = x.shape[-1]
    chirp = np.exp(log_w / 2 * np.arange(max(length, count)) ** 2.0)
    size = 1 << (length + count - 2).bit_length()
    kernel = np.fft.fft(1 / chirp[abs(np.arange(1 - length, count))], size)
    sums = np.fft.ifft(np.fft.fft(x * chirp[:length], size) * kernel)
    return np.asarray(sums[..., length - 1 : length - 1 + count] * chirp[:count])


@matlab("y")
def czt(
    x: Signal, m: Order | None = None, w: Vector | None = None, a: Vector | None = None
) -> Array:
    """Chirp z-transform: the z-transform of x at the m points a*w^-k of a spiral, k = 0, 1, ...

        y = czt(x)
        y = czt(x, m, w, a)

    Arguments:
        x: the signal. Each column of a matrix is one.
        m: the number of points; by default the length of x.
        w: the ratio of each point to the next; by default exp(-2j*pi/m).
        a: the first point, by default 1.
    Outputs:
        y: the m values. With the defaults, they are the DFT.

    To zoom in on f1 to f2, take w = exp(-2j*pi*(f2 - f1)/(m*fs)) and a = exp(2j*pi*f1/fs).

    >>> czt([1, 2, 4], 2, 0.5, 1).real
    array([7., 3.])
    """
    lines, axis = _read_lines(x, None)
    length = lines.shape[-1]
    count = length if is_default(m) else integer("m", m, 1, limits.POINTS)
    check_size("m", count, lines.size // length * count)
    log_a = 0j if is_default(a) else _read_logarithm("a", a)
    log_w = 0j if is_default(w) else _read_logarithm("w", w)
    if abs(log_w.real) * max(length, count) ** 2 / 2 > _MOST_GROWTH or (
        log_w and length <= 64  # few terms are summed faster, and more exactly, one by one
    ):
        _check_products("off the unit circle, w", w, lines.size * count)
        delays = np.exp(log_w * np.arange(count) - log_a)
        y = np.zeros((*lines.shape[:-1], count), complex)
        for place in reversed(range(length)):
            y = y * delays + lines[..., place, None]
    else:
        lines = lines * np.exp(-log_a * np.arange(length))
        y = np.fft.fft(wrapped(lines, count)) if is_default(w) else _by_chirps(lines, count, log_w)
    return y.swapaxes(axis, -1)


@matlab("y")
def goertzel(x: Signal, indices: Vector | None = None, dim: Order | None = None) -> Array:
    """The DFT of x at chosen indices, which count from 1 as in MATLAB: index 1 is frequency 0.

        y = goertzel(x)
        y = goertzel(x, indices)
        y = goertzel(x, indices, dim)

    Arguments:
        x: the signal. Each column of a matrix is one.
        indices: which values of the DFT; by default all. For N samples, the frequency f has the
            index f/fs*N + 1. A fraction gives the value between two bins.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
    Outputs:
        y: one value an index: that of Goertzel's recursion, without its loss of digits at low
            frequencies.

    >>> goertzel([1, 2, 3, 4], [1, 2])
    array([10.+0.j, -2.+2.j])
    """
    lines, axis = _read_lines(x, dim)
    length = lines.shape[-1]
    k = np.arange(length) if is_default(indices) else vector("indices", indices, real=True) - 1
    if k.min() < 0 or k.max() >= length:
        raise Refusal(
            f"indices count from 1, and must be below {length + 1} for {length} samples; "
            f"got {show(indices)}."
        )
    check_size("indices", indices, lines.size // length * len(k))
    if (k % 1).any():
        _check_products("indices", indices, lines.size * len(k))
        y = Bins(k, length, 0, k, False).transform(lines.reshape(-1, length))
        y = y.reshape(*lines.shape[:-1], -1)
    else:
        y = np.fft.fft(lines)[..., k.astype(int)]
    if lines.size == length and direction(indices) == "column":
        return y.reshape(-1, 1)
    return y.swapaxes(axis, -1)
