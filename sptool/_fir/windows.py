"""Windows. Each is a function of the distance from its centre, and so exactly symmetric."""

import math
from collections.abc import Callable
from functools import reduce
from operator import add

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, decibels, is_default, option, scalar
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Decibels, Flag, Order, Scalar

_window = matlab("w", columns="w")
_MOST_SERIES_BETA = 50  # sidelobes of 460 dB. The series grows long, and at last overflows.


def _read_length(L: Arg) -> int:
    length = 0.0 if is_default(L) and L is not None else scalar("L", L)
    if not 0 <= length <= limits.POINTS:
        raise Refusal(f"L must be a length from 0 to {limits.POINTS}; got {show(L)}.")
    whole = math.floor(length + 0.5)
    if whole != length:
        warn(f"L = {show(length)} is rounded to {whole}.")
    return whole


def _sampled(length: int, shape: Callable[[Array], Array], span: int | None = None) -> Array:
    """`shape` of the distance from the centre, which is 1 at span/2 samples, or at the ends."""
    if length < 2:
        return np.ones(length)
    return shape(abs(2 * np.arange(length) - (length - 1)) / (span or length - 1))


def _cosines(length: int, *weights: float) -> Array:
    return _sampled(
        length, lambda x: np.asarray(sum(w * np.cos(k * np.pi * x) for k, w in enumerate(weights)))
    )


def _cosine_window(L: Arg, sflag: Arg, *weights: float) -> Array:
    length = _read_length(L)
    if option("sflag", sflag, "symmetric", "periodic") == "periodic" and length > 1:
        return _cosines(length + 1, *weights)[:-1]
    return _cosines(length, *weights)


def hamming_window(length: int) -> Array:
    return _cosines(length, 0.54, 0.46)


def kaiser_window(length: int, beta: float) -> Array:
    """I0(beta*sqrt(1 - x^2))/I0(beta). The power series of I0 has only positive terms."""
    if abs(beta) > _MOST_SERIES_BETA:
        return _sampled(length, lambda x: _bessel_ratio(beta * np.sqrt((1 - x) * (1 + x)), beta))
    terms = [1.0]
    while terms[-1] > 1e-18 * max(terms):
        terms.append(terms[-1] * (beta / 2 / len(terms)) ** 2)
    terms.reverse()
    peak = reduce(add, terms)  # summed as at the centre, which is then exactly 1
    return _sampled(length, lambda x: np.polyval(terms, (1 - x) * (1 + x)) / peak)


def _bessel_ratio(argument: Array, beta: float) -> Array:
    from scipy.special import i0e

    return np.asarray(i0e(argument) / i0e(beta) * np.exp(argument - beta))


def chebyshev_values(order: int, x: Array) -> Array:
    """The Chebyshev polynomial of the first kind, inside and outside [-1, 1]."""
    outside = np.cosh(order * np.arccosh(np.maximum(abs(x), 1))) * np.sign(x) ** order
    return np.asarray(np.where(abs(x) > 1, outside, np.cos(order * np.arccos(x.clip(-1, 1)))))


@_window
def rectwin(L: Order) -> Array:
    """Rectangular window.

        w = rectwin(L)

    Arguments:
        L: the number of points.
    Outputs:
        w: the window.

    >>> rectwin(3)
    array([1., 1., 1.])
    """
    return np.ones(_read_length(L))


@_window
def boxcar(L: Order) -> Array:
    """Rectangular window; the old name of `rectwin`.

        w = boxcar(L)

    Arguments:
        L: the number of points.
    Outputs:
        w: the window.

    >>> boxcar(3)
    array([1., 1., 1.])
    """
    return np.ones(_read_length(L))


@_window
def bartlett(L: Order) -> Array:
    """Triangular window that ends in zeros.

        w = bartlett(L)

    Arguments:
        L: the number of points.
    Outputs:
        w: the window.

    >>> bartlett(5)
    array([0. , 0.5, 1. , 0.5, 0. ])
    """
    return _sampled(_read_length(L), lambda x: 1 - x)


@_window
def triang(L: Order) -> Array:
    """Triangular window that does not reach 0.

        w = triang(L)

    Arguments:
        L: the number of points.
    Outputs:
        w: the window.

    >>> triang(3)
    array([0.5, 1. , 0.5])
    """
    length = _read_length(L)
    return _sampled(length, lambda x: 1 - x, length + length % 2)


@_window
def hann(L: Order, sflag: Flag | None = None) -> Array:
    """Hann window, which ends in zeros.

        w = hann(L)
        w = hann(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> hann(5)
    array([0. , 0.5, 1. , 0.5, 0. ])
    """
    return _cosine_window(L, sflag, 0.5, 0.5)


@_window
def hanning(L: Order, sflag: Flag | None = None) -> Array:
    """Hann window without the zeros at its ends, unlike NumPy's and Octave's `hanning`.

        w = hanning(L)
        w = hanning(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default), or 'periodic', which is the same as for `hann`.
    Outputs:
        w: the window.

    >>> hanning(3)
    array([0.5, 1. , 0.5])
    """
    if option("sflag", sflag, "symmetric", "periodic") == "periodic":
        return _cosine_window(L, sflag, 0.5, 0.5)
    return _cosines(_read_length(L) + 2, 0.5, 0.5)[1:-1]


@_window
def hamming(L: Order, sflag: Flag | None = None) -> Array:
    """Hamming window.

        w = hamming(L)
        w = hamming(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> hamming(3)
    array([0.08, 1.  , 0.08])
    """
    return _cosine_window(L, sflag, 0.54, 0.46)


@_window
def blackman(L: Order, sflag: Flag | None = None) -> Array:
    """Blackman window.

        w = blackman(L)
        w = blackman(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> blackman(5)
    array([0.  , 0.34, 1.  , 0.34, 0.  ])
    """
    return _cosine_window(L, sflag, 0.42, 0.5, 0.08).clip(0)  # the ends round to -1e-17


@_window
def blackmanharris(L: Order, sflag: Flag | None = None) -> Array:
    """Minimum four-term Blackman-Harris window.

        w = blackmanharris(L)
        w = blackmanharris(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> blackmanharris(3)
    array([6.e-05, 1.e+00, 6.e-05])
    """
    return _cosine_window(L, sflag, 0.35875, 0.48829, 0.14128, 0.01168)


@_window
def nuttallwin(L: Order, sflag: Flag | None = None) -> Array:
    """Nuttall's minimum four-term Blackman-Harris window.

        w = nuttallwin(L)
        w = nuttallwin(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> nuttallwin(3)
    array([3.628e-04, 1.000e+00, 3.628e-04])
    """
    return _cosine_window(L, sflag, 0.3635819, 0.4891775, 0.1365995, 0.0106411)


@_window
def flattopwin(L: Order, sflag: Flag | None = None) -> Array:
    """Flat top window, for reading amplitudes off a spectrum.

        w = flattopwin(L)
        w = flattopwin(L, sflag)

    Arguments:
        L: the number of points.
        sflag: 'symmetric' (the default, for filters) or 'periodic' (for spectra: the window of
            length L + 1 without its last point).
    Outputs:
        w: the window.

    >>> flattopwin(5).round(4)
    array([-4.00e-04, -5.47e-02,  1.00e+00, -5.47e-02, -4.00e-04])
    """
    return _cosine_window(L, sflag, 0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368)


@_window
def barthannwin(L: Order) -> Array:
    """Modified Bartlett-Hann window.

        w = barthannwin(L)

    Arguments:
        L: the number of points.
    Outputs:
        w: the window.

    >>> barthannwin(5)
    array([0. , 0.5, 1. , 0.5, 0. ])
    """
    return _sampled(_read_length(L), lambda x: 0.24 * (1 - x) + 0.38 * (1 + np.cos(np.pi * x)))


@_window
def kaiser(L: Order, beta: Scalar | None = None) -> Array:
    """Kaiser window, which trades the main lobe's width for lower side lobes.

        w = kaiser(L)
        w = kaiser(L, beta)

    Arguments:
        L: the number of points.
        beta: the larger, the lower the side lobes; 0.5 by default.
    Outputs:
        w: the window.

    >>> kaiser(3, 2).round(4)
    array([0.4387, 1.    , 0.4387])
    """
    return kaiser_window(_read_length(L), 0.5 if is_default(beta) else abs(scalar("beta", beta)))


@_window
def gausswin(L: Order, alpha: Scalar | None = None) -> Array:
    """Gaussian window.

        w = gausswin(L)
        w = gausswin(L, alpha)

    Arguments:
        L: the number of points.
        alpha: how many standard deviations out the ends lie, 2.5 by default.
    Outputs:
        w: the window.

    >>> gausswin(3, 1).round(4)
    array([0.6065, 1.    , 0.6065])
    """
    width = 2.5 if is_default(alpha) else scalar("alpha", alpha)
    if width < 0:
        raise Refusal(f"alpha must not be negative; got {show(alpha)}.")
    return _sampled(_read_length(L), lambda x: np.exp(-((width * x) ** 2) / 2))


@_window
def tukeywin(L: Order, r: Scalar | None = None) -> Array:
    """Rectangular window whose ends are tapered by cosines.

        w = tukeywin(L)
        w = tukeywin(L, r)

    Arguments:
        L: the number of points.
        r: the tapered fraction, 0.5 by default. r <= 0 gives `rectwin`, and r >= 1 gives `hann`.
    Outputs:
        w: the window.

    >>> tukeywin(5)
    array([0., 1., 1., 1., 0.])
    """
    length, taper = _read_length(L), min(0.5 if is_default(r) else scalar("r", r), 1)
    if taper <= 0:
        return np.ones(length)
    return _sampled(length, lambda x: np.sin(np.pi / 2 * (1 - x).clip(max=taper) / taper) ** 2)


@_window
def chebwin(L: Order, r: Decibels | None = None) -> Array:
    """Dolph-Chebyshev window, whose side lobes are all equally high.

        w = chebwin(L)
        w = chebwin(L, r)

    Arguments:
        L: the number of points.
        r: how many dB down the side lobes lie, 100 by default.
    Outputs:
        w: the window.

    >>> chebwin(3, 20).round(4)
    array([0.6111, 1.    , 0.6111])
    """
    length = _read_length(L)
    peak = 10 ** ((100.0 if is_default(r) else decibels("r", r)) / 20)
    if length < 2:
        return np.ones(length)
    halves = np.pi * np.arange(length) / length
    spectrum = chebyshev_values(
        length - 1, math.cosh(math.acosh(peak) / (length - 1)) * np.cos(halves)
    )
    w = np.fft.ifft(spectrum * np.exp(-1j * (length - 1) * halves)).real
    w = w + w[::-1]
    return np.asarray(w / w.max())


@_window
def parzenwin(L: Order) -> Array:
    """Parzen's window of L samples: a cubic spline, whose sidelobes fall as 1/f^4.

        w = parzenwin(L)

    Arguments:
        L: the number of samples.
    Outputs:
        w: the window.

    >>> parzenwin(4)
    array([0.03125, 0.71875, 0.71875, 0.03125])
    """
    length = _read_length(L)
    return _sampled(
        length, lambda x: np.where(x <= 0.5, 1 - 6 * x**2 * (1 - x), 2 * (1 - x) ** 3), length
    )


@_window
def bohmanwin(L: Order) -> Array:
    """Bohman's window of L samples: half a cosine convolved with itself. It ends in zeros.

        w = bohmanwin(L)

    Arguments:
        L: the number of samples.
    Outputs:
        w: the window.

    >>> bohmanwin(5).round(4)
    array([0.    , 0.3183, 1.    , 0.3183, 0.    ])
    """
    return _sampled(
        _read_length(L),
        lambda x: (1 - x) * np.cos(np.pi * x) + np.sin(np.pi * np.minimum(x, 1 - x)) / np.pi,
    )
