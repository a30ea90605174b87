"""FIR filters that fit a curve through neighbouring samples, to interpolate or to smooth."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, flag, integer, is_default, scalar, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Order, Vector


def _lagrange(factor: int, degree: int) -> Array:
    """The weight of the sample at 0 in the polynomial through the degree + 1 samples nearest t."""
    length = (degree + 1) * factor
    t = (np.arange(degree % 2, length) - length // 2) / factor
    nodes = np.floor(t - (degree - 1) / 2)[:, None] + np.arange(degree + 1)
    factors = np.where(nodes, 1 - t[:, None] / np.where(nodes, nodes, 1), 1)
    return np.asarray(factors.prod(axis=1) + 0.0)


def _band_limited(factor: int, reach: int, share: float) -> Array:
    """Oetken, Parks and Schuessler, New results in the design of digital interpolators, 1975.

    This is firls over the band and its images, but solved for each phase by itself. So the given
    samples pass unchanged even where a narrow band leaves the other taps ill-determined.
    """
    nodes = np.arange(-reach, reach)
    gram = np.sinc(share * (nodes[:, None] - nodes))
    moments = np.sinc(share * (nodes[:, None] + np.arange(factor) / factor))
    phases = np.linalg.lstsq(gram, moments, rcond=1e-15)[0]
    phases[:, 0] = nodes == 0
    taps = phases.ravel()[1:]
    return np.asarray((taps + taps[::-1]) / 2)


@matlab("b a", fir=True)
def intfilt(l: Order, p: Order, alpha: Option, *, nargout: int = INFERRED) -> Outputs:  # noqa: E741
    """FIR filter that fills in a signal with l - 1 zeros after each sample, and keeps the samples.

        b = intfilt(l, p, alpha)
        b = intfilt(l, n, 'Lagrange')
        [b, a] = intfilt(...)

    Arguments:
        l: the factor by which the rate is raised.
        p: how many samples on each side go into a new one.
        alpha: the fraction of its band that the signal fills, above 0 and at most 1. The squared
            error over that part is the least.
        n: with 'Lagrange', the degree of the polynomial that is laid through the nearest n + 1
            samples.
    Outputs:
        b: the 2*l*p - 1 taps; with 'Lagrange' (n + 1)*l, or one fewer for odd n. The phase is
            linear unless n and l are both even.
        a: the denominator, 1.

    >>> intfilt(2, 1, 'Lagrange')
    array([0.5, 1. , 0.5])
    """
    most = limits.OPTIMAL_FIR_ORDER
    factor = integer("l", l, 1, most)
    if isinstance(alpha, str):
        flag("the method", alpha, ("Lagrange",))
        degree = integer("n", p, 0, min(limits.ORDER, math.isqrt(limits.POINTS // factor) - 1))
        return _lagrange(factor, degree), 1.0
    reach, share = integer("p", p, 1, (most + 2) // (2 * factor)), scalar("alpha", alpha)
    if not 0 < share <= 1:
        raise Refusal(f"alpha must be above 0 and at most 1; got {show(alpha)}.")
    return _band_limited(factor, reach, share), 1.0


def frame_polynomials(order: Arg, framelen: Arg, weights: Arg, most: int) -> tuple[Array, ...]:
    """Polynomials orthonormal under the weights: their values, coefficients, and the weights.

    Each is made from the last (Arnoldi's process), since the powers themselves are nearly parallel.
    """
    length = integer("framelen", framelen, 1, most)
    if not length % 2:
        raise Refusal(f"framelen must be odd; got {length}.")
    degree = integer("order", order, 0, min(length - 1, limits.ORDER, limits.POINTS // length))
    w = np.ones(length) if is_default(weights) else vector("weights", weights, real=True)
    if len(w) != length or w.min() <= 0:
        raise Refusal(f"weights must be {length} positive numbers; got {show(weights)}.")
    t = np.arange(length) - length // 2
    values, terms = np.zeros((length, degree + 1)), np.zeros((degree + 1, degree + 1))
    value, term = np.ones(length), np.eye(1, degree + 1)[0]
    for k in range(degree + 1):
        for _ in range(2):  # the second pass removes the rounding of the first
            overlaps = (w * value) @ values
            value, term = value - values @ overlaps, term - terms @ overlaps
        size = math.sqrt(w @ value**2)
        values[:, k], terms[:, k] = value / size, term / size
        value, term = t * values[:, k], np.roll(terms[:, k], 1)
    return values, terms, w


@matlab("b g", matrices="b g")
def sgolay(
    order: Order, framelen: Order, weights: Vector | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Savitzky-Golay filters, which fit a polynomial to a frame of samples by least squares.

        b = sgolay(order, framelen)
        b = sgolay(order, framelen, weights)
        [b, g] = sgolay(...)

    Arguments:
        order: the polynomial's degree, below framelen.
        framelen: the number of samples in a frame, which is odd.
        weights: a positive weight for the squared error at each sample of the frame; by default all
            1.
    Outputs:
        b: a square matrix. Its row k, times a frame, gives the fit at sample k, so the middle row
            is the smoothing filter.
        g: differentiators. Column p, counted from 0, times a frame gives the pth derivative at the
            middle, over p!. As in MATLAB, with weights it applies to the frame times the weights.

    >>> (35 * sgolay(2, 5)[2]).round(10)
    array([-3., 12., 17., 12., -3.])
    """
    values, terms, w = frame_polynomials(order, framelen, weights, math.isqrt(limits.POINTS))
    return values @ (values.T * w), values @ terms.T
