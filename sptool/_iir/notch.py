"""Notch, peak and comb filters, after Orfanidis, Introduction to Signal Processing."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    check_normalised,
    decibels,
    integer,
    is_default,
    refuse_extra,
    scalar,
    split_flags,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Decibels, Flag, Frequency, Option, Order
from .bands import prewarp
from .prototypes import ripple_factor


def _level(ab: Arg) -> float:
    return 1.0 if is_default(ab) else ripple_factor(decibels("ab", abs(scalar("ab", ab))))


def _resonator(w0: Arg, bw: Arg, ab: Arg, power: int) -> tuple[float, Array]:
    """beta and the denominator. The level's ripple factor widens a notch and narrows a peak."""
    centre, width = scalar("w0", w0), scalar("bw", bw)
    check_normalised("w0", [centre])
    check_normalised("bw", [width])
    beta = prewarp(width) * _level(ab) ** power
    return beta, np.array([1 + beta, -2 * math.cos(math.pi * centre), 1 - beta]) / (1 + beta)


@matlab("num den")
def iirnotch(
    w0: Frequency, bw: Frequency, ab: Decibels | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Second-order digital notch at w0, of width bw.

        [num, den] = iirnotch(w0, bw)
        [num, den] = iirnotch(w0, bw, ab)

    Arguments:
        w0: the centre, as a fraction of half the sample rate.
        bw: the width in the same unit, which is w0/Q. SciPy takes Q.
        ab: how many dB down the width is measured; by default at half power.
    Outputs:
        num, den: the filter, in powers of 1/z.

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

    Arguments:
        w0: the centre, as a fraction of half the sample rate.
        bw: the width in the same unit, which is w0/Q. SciPy takes Q.
        ab: how many dB down the width is measured; by default at half power.
    Outputs:
        num, den: the filter, in powers of 1/z.

    >>> [num, den] = iirpeak(0.5, 0.5)
    >>> num.round(4)
    array([ 0.5,  0. , -0.5])
    """
    beta, den = _resonator(w0, bw, ab, -1)
    return np.array([1.0, 0.0, -1.0]) * (beta / (1 + beta)), den


@matlab("num den")
def iircomb(
    n: Order, bw: Frequency, ab: Option = None, type: Flag | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Comb of order n, with n notches or peaks of width bw around the unit circle.

        [num, den] = iircomb(n, bw)
        [num, den] = iircomb(n, bw, ab)
        [num, den] = iircomb(..., type)

    Arguments:
        n: the order. For a hum at f0 and its harmonics, it is fs/f0, which must be whole.
        bw: the width of each notch or peak, a fraction of half the sample rate, below their spacing
            2/n.
        ab: how many decibels down the width is measured; by default at half power.
        type: 'notch', the default, removes 0 and every multiple of fs/n. 'peak' passes the
            frequencies halfway between those.
    Outputs:
        num, den: numerator and denominator, in powers of 1/z.

    >>> [num, den] = iircomb(2, 0.25)
    >>> num.round(4), den.round(4)
    (array([ 0.7071,  0.    , -0.7071]), array([ 1.    ,  0.    , -0.4142]))
    """
    order, width = integer("n", n, 1, limits.POINTS), scalar("bw", bw)
    check_normalised("bw", [width])
    if width * order >= 2:
        raise Refusal(f"bw must be below the spacing 2/n = {show(2 / order)}; got {show(bw)}.")
    rest, flags = split_flags([ab, type], type=("notch", "peak"))
    refuse_extra(rest[1:])
    level, is_peak = _level(rest[0] if rest else None), flags.get("type") == "peak"
    beta = prewarp(width * order / 2) * (1 / level if is_peak else level)
    gain, feedback = (beta, 1 - beta) if is_peak else (1, beta - 1)
    num, den = np.zeros(order + 1), np.zeros(order + 1)
    num[0], num[-1] = gain / (1 + beta), -gain / (1 + beta)
    den[0], den[-1] = 1, feedback / (1 + beta)
    return num, den
