"""Ways between H(s) and H(z) that MATLAB's signal toolbox has no function for."""

import math

import numpy as np

from ..._calling import limits
from ..._calling.arguments import (
    Arg,
    Array,
    Numbers,
    check_order,
    numbers,
    positive,
    scalar,
    switch,
)
from ..._calling.errors import Refusal, show
from ..._calling.parameters import Option, Scalar, Vector
from ..._forms.polynomials import (
    check_proper,
    equal_lengths,
    find_roots,
    read_causal_denominator,
    read_denominator,
    without_leading_zeros,
)
from ..._forms.substitution import normalised, substitute
from ..._iir.impulse_invariance import hold_response, sample_response, sampled_roots
from .._public import public


def read_period(T: Arg) -> float:
    period = positive("T", T)
    if not 1e-15 <= period <= 1e15:
        raise Refusal(f"T must lie from 1e-15 to 1e15 seconds; got {show(period)}.")
    return period


def _read_analog(b: Arg, a: Arg) -> tuple[Numbers, Numbers]:
    numbers("a", a, real=True)
    return without_leading_zeros(numbers("b", b, real=True)), read_denominator(a)


@public
def impulse_invariance(
    b: Vector, a: Vector, T: Scalar = 1.0, *, scaled: bool = True
) -> tuple[Array, Array]:
    """The digital filter whose impulse response is T h(nT), or with `scaled=False` h(nT).

    b and a are in falling powers of s, and T is the sampling period. The scaled filter is that of
    `impinvar`, but with az[0] = 1; many books leave the factor T out. A direct term joins the first
    sample.

    >>> bz, az = impulse_invariance(2, [1, 4, 3], 0.5, scaled=False)
    >>> bz.round(4), az.round(4)
    (array([0.    , 0.3834]), array([ 1.    , -0.8297,  0.1353]))
    """
    numerator, denominator = _read_analog(b, a)
    check_proper(numerator, denominator)
    rate = 1 / read_period(T)
    factor = 1.0 if switch("scaled", scaled) else rate
    bz, az = sample_response(numerator, denominator, rate)
    return factor * np.array(bz[:-1] if len(numerator) < len(denominator) else bz), np.array(az)


@public
def step_invariance(b: Vector, a: Vector, T: Scalar = 1.0) -> tuple[Array, Array]:
    """The digital filter whose step response is the analog one at the times nT.

    This is the zero-order hold of control theory. b and a are in falling powers of s.

    >>> bz, az = step_invariance(1, [1, 1], 0.5)
    >>> bz.round(4), az.round(4)
    (array([0.    , 0.3935]), array([ 1.    , -0.6065]))
    """
    return hold_response(*_read_analog(b, a), read_period(T))


@public
def matched_z(
    b: Vector, a: Vector, T: Scalar = 1.0, *, match: Option = None
) -> tuple[Array, Array]:
    """The matched z-transform: each factor s - r of H(s) becomes 1 - exp(rT)/z.

    As in the books, the constant in front stays as it is, and zeros at infinity are left out.
    With `match`, the constant makes the two gains equal at that frequency in rad/s: 0 for a
    lowpass, pi/T for a highpass.

    >>> bz, az = matched_z([1, 2], [1, 4, 3], 0.5)
    >>> bz.round(4), az.round(4)
    (array([ 1.    , -0.3679]), array([ 1.    , -0.8297,  0.1353]))
    """
    numerator, denominator = _read_analog(b, a)
    check_order("b", len(numerator) - 1, limits.SAMPLED_ORDER)
    period = read_period(T)
    az = sampled_roots(denominator, period)
    gain = numerator[0] / denominator[0]
    if match is not None:
        frequency = scalar("match", match)
        if not 0 <= frequency * period <= math.pi * (1 + 1e-12):
            raise Refusal(
                f"match must lie from 0 to pi/T = {show(math.pi / period)} rad/s; "
                f"got {show(frequency)}."
            )
        above, below = (_gain_ratio(x, frequency, period) for x in (numerator, denominator))
        gain *= below / above * period ** (len(denominator) - len(numerator))
    return gain * sampled_roots(numerator if numerator[0] else [1.0], period), az


def _gain_ratio(terms: Numbers, frequency: float, period: float) -> float:
    """The size of the digital factors over T times the analog ones; 1 where both are 0."""
    gaps = (find_roots(terms) - 1j * frequency) * period
    gaps = gaps[gaps != 0]
    ratios = abs(np.expm1(gaps) / gaps)
    if (ratios[abs(gaps.real) < 1] < 1e-12).any():
        raise Refusal(f"match must avoid the aliases of zeros and poles; got {show(frequency)}.")
    return float(ratios.prod())


@public
def backward_difference(b: Vector, a: Vector, T: Scalar = 1.0) -> tuple[Array, Array]:
    """Approximation of derivatives: s = (1 - 1/z)/T.

    b and a are in falling powers of s; b may be the longer one, as in a differentiator.

    >>> backward_difference(1, [1, 1], 1)
    (array([0.5, 0. ]), array([ 1. , -0.5]))
    """
    period = read_period(T)
    bz, az = substitute(*_read_analog(b, a), [1.0, -1.0], [period, 0.0])
    if not az[0]:
        raise Refusal(f"with T = {show(period)} the pole at s = 1/T maps to infinity.")
    return normalised(bz, az)


@public
def inverse_bilinear(bz: Vector, az: Vector, T: Scalar = 1.0) -> tuple[Array, Array]:
    """The analog filter that `bilinear` with fs = 1/T takes to this digital one.

    It substitutes z = (2 + sT)/(2 - sT). bz and az are in powers of 1/z, and the results in
    falling powers of s, with a monic denominator.

    >>> inverse_bilinear([0.5, 0.5], 1, T=2)
    (array([0., 1.]), array([1., 1.]))
    """
    numbers("az", az, real=True)
    top, bottom = equal_lengths(numbers("bz", bz, real=True), read_causal_denominator(az, "az"))
    period = read_period(T)
    b, a = substitute(top[::-1], bottom[::-1], [-period, 2.0], [period, 2.0])
    a = without_leading_zeros(a)  # a pole at z = -1 goes to infinity
    b = without_leading_zeros(b)
    return normalised([0] * (len(a) - len(b)) + b, a)
