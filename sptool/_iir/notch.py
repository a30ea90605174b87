"""Second-order notch and peak filters, after Orfanidis, Introduction to Signal Processing."""

import math

import numpy as np

from .._calling.arguments import Arg, Array, check_normalised, decibels, is_default, scalar
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.parameters import Decibels, Frequency
from .bands import prewarp
from .prototypes import ripple_factor


def _resonator(w0: Arg, bw: Arg, ab: Arg, power: int) -> tuple[float, Array]:
    """beta and the denominator. The level's ripple factor widens a notch and narrows a peak."""
    centre, width = scalar("w0", w0), scalar("bw", bw)
    check_normalised("w0", [centre])
    check_normalised("bw", [width])
    level = 1.0 if is_default(ab) else ripple_factor(decibels("ab", abs(scalar("ab", ab))))
    beta = prewarp(width) * level**power
    return beta, np.array([1 + beta, -2 * math.cos(math.pi * centre), 1 - beta]) / (1 + beta)


@matlab("num den")
def iirnotch(
    w0: Frequency, bw: Frequency, ab: Decibels | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Second-order digital notch at w0, of width bw.

        [num, den] = iirnotch(w0, bw)
        [num, den] = iirnotch(w0, bw, ab)

    Both are fractions of half the sample rate, and bw is w0/Q (SciPy takes Q). The width is
    measured at half power, or ab dB down.

    >>> [num, den] = iirnotch(0.5, 0.5)
    >>> num.round(4) + 0
    array([0.5, 0. , 0.5])
    """
    beta, den = _resonator(w0, bw, ab, 1)
    return np.array([1 / (1 + beta), den[1], 1 / (1 + beta)]), den


@matlab("num den")
def iirpeak(
    w0: Frequency, bw: Frequency, ab: Decibels | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Second-order digital peak at w0, of width bw.

        [num, den] = iirpeak(w0, bw)
        [num, den] = iirpeak(w0, bw, ab)

    The arguments are those of `iirnotch`.

    >>> [num, den] = iirpeak(0.5, 0.5)
    >>> num.round(4)
    array([ 0.5,  0. , -0.5])
    """
    beta, den = _resonator(w0, bw, ab, -1)
    return np.array([1.0, 0.0, -1.0]) * (beta / (1 + beta)), den
