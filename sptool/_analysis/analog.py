"""Frequency response of an analog filter."""

import math

import numpy as np

from .._calling.arguments import Array, Numbers, directed_like, numbers, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.parameters import Frequencies, Vector
from .._forms.polynomials import find_roots, read_denominator, without_leading_zeros
from .._plots import responses as draw
from .circle import horner
from .grid import read_count


def analog_response(b: Numbers, a: Numbers, w: Array) -> Array:
    """b/a at s = jw. Above 1 rad/s it is taken in powers of 1/s, which cannot overflow."""
    top, bottom, s = np.array(b), np.array(a), 1j * w
    h, high = np.empty(len(w), complex), abs(w) > 1
    h[~high] = horner(top, s[~high]) / horner(bottom, s[~high])
    x = 1 / s[high]
    ratio: Array = horner(top[::-1], x) / horner(bottom[::-1], x)
    for _ in range(abs(len(a) - len(b))):
        ratio = ratio * (x if len(a) > len(b) else s[high])
    h[high] = ratio
    return h


def decades(zeros: Array, poles: Array) -> tuple[int, int]:
    """The powers of ten between which to look, by the rule of SciPy's `findfreqs`."""
    roots = np.concatenate([poles if len(poles) else [-1000], zeros[abs(zeros) < 1e5]])
    damping, turning = abs(roots.real + (abs(roots) < 1e-10)), abs(roots.imag)
    low = math.log10(0.1 * (damping + 2 * turning).min()) - 0.5
    high = math.log10((3 * damping + 1.5 * turning).max()) + 0.5
    return int(low + math.copysign(0.5, low)), int(high + math.copysign(0.5, high))


def telling_frequencies(b: Numbers, a: Numbers, count: int) -> Array:
    """Whole decades around the roots, with a quarter of the points drawn to sharp resonances."""
    poles = find_roots(a)
    low, high = decades(find_roots(b), poles)
    sharp = poles[(poles.imag > 10 * abs(poles.real)) & (poles.real != 0)]
    each = count // 4 // len(sharp) if len(sharp) else 0
    offsets = np.tan((np.arange(each) + 0.5) / max(each, 1) * 2.8 - 1.4)
    near = (sharp.imag[:, None] + sharp.real[:, None] * offsets).ravel()
    return np.sort(np.concatenate([np.logspace(low, high, count - len(near)), near]))


@matlab("h w", columns="h w", plots=True)
def freqs(
    b: Vector, a: Vector, w: Frequencies | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Frequency response of an analog filter, in falling powers of s.

        h = freqs(b, a, w)
        [h, w] = freqs(b, a, n)
        [h, w] = freqs(b, a)
        freqs(...)

    Arguments:
        b, a: numerator and denominator.
        w: a vector of frequencies, in rad/s.
        n: how many frequencies to choose around the zeros and poles, 200 by default.
    Outputs:
        h, w: the complex response, and its frequencies.

    With no output, draws magnitude and phase on logarithmic axes.

    >>> h = freqs(1, [1, 1], [0, 1])
    >>> h
    array([1. +0.j , 0.5-0.5j])
    """
    top, bottom = without_leading_zeros(numbers("b", b)), read_denominator(a)
    count = read_count(w, 200)
    points = vector("w", w, real=True) if count is None else telling_frequencies(top, bottom, count)
    h = analog_response(top, bottom, points)
    if nargout:
        return directed_like(h, w), directed_like(points, w)
    draw.analog_magnitude_and_phase(points, h)
    return ()
