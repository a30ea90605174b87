"""Analog lowpass prototypes with their edge at 1 rad/s, in MATLAB's order of roots."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Numbers, decibels, integer
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Decibels, Order
from .._forms.zpk import Gain, Zpk
from .elliptic import Modulus, imaginary_arcsn, sn_cn_dn

_LOG_POWER_PER_DECIBEL = math.log(10) / 10


def read_order(n: Arg) -> int:
    return integer("n", n, 1, limits.ORDER)


def check_levels(ripple: float, attenuation: float) -> None:
    if attenuation <= ripple:
        raise Refusal(
            "the stopband attenuation Rs must exceed the passband ripple Rp; "
            f"got Rp = {show(ripple)} and Rs = {show(attenuation)}."
        )


def ripple_factor(loss: float) -> float:
    """The epsilon for which 1 + epsilon^2 is this loss in dB."""
    if loss >= 10:  # nothing cancels, and the power rounds less than the exponential
        return math.sqrt(10.0 ** (loss / 10) - 1)
    return math.sqrt(math.expm1(loss * _LOG_POWER_PER_DECIBEL))


def _ellipse(order: int, minor: float, major: float) -> Numbers:
    """The upper left points, at Butterworth's angles, of an ellipse with these half axes."""
    step = math.pi / (2 * order)
    return [
        complex(-minor * math.sin(odd * step), major * math.sin((order - odd) * step))
        for odd in range(1, order, 2)
    ]


def _with_dc_gain(zeros: Numbers, poles: Numbers, gain: float) -> Zpk:
    return Zpk(zeros, poles, Gain(gain).times([-pole for pole in poles], zeros))


def _paired(firsts: Numbers) -> Numbers:
    roots: Numbers = []
    for first in firsts:
        roots += first, first.conjugate()
    return roots


def butterworth(order: int) -> Zpk:
    return Zpk([], _paired(_ellipse(order, 1.0, 1.0)) + [-1.0] * (order % 2), Gain(1.0))


def chebyshev_axes(order: int, epsilon: float) -> tuple[float, float]:
    """The minor and major half axis of the ellipse on which the poles lie."""
    spread = math.asinh(1 / epsilon) / order
    return math.sinh(spread), math.cosh(spread)


def _chebyshev_poles(order: int, epsilon: float) -> Numbers:
    minor, major = chebyshev_axes(order, epsilon)
    upper = _ellipse(order, minor, major)
    return upper + [-minor] * (order % 2) + [pole.conjugate() for pole in reversed(upper)]


def chebyshev1(order: int, ripple: float) -> Zpk:
    poles = _chebyshev_poles(order, ripple_factor(ripple))
    return _with_dc_gain([], poles, 1.0 if order % 2 else 10 ** (-ripple / 20))


def chebyshev2(order: int, attenuation: float) -> Zpk:
    poles = [1 / pole for pole in _chebyshev_poles(order, 1 / ripple_factor(attenuation))]
    zeros = _paired([complex(0, 1 / point.imag) for point in _ellipse(order, 1.0, 1.0)])
    return _with_dc_gain(zeros, poles, 1.0)


def elliptic_selectivity(order: int, ripple: float, attenuation: float) -> Modulus:
    """The passband edge over the stopband edge, from the degree equation."""
    discrimination = Modulus.of(ripple_factor(ripple), ripple_factor(attenuation))
    return Modulus.with_period_ratio(discrimination.period_ratio() / order)


def elliptic(order: int, ripple: float, attenuation: float) -> Zpk:
    """After Orfanidis, Lecture Notes on Elliptic Filter Design, in real functions throughout."""
    check_levels(ripple, attenuation)
    epsilon = ripple_factor(ripple)
    if order == 1:
        return _with_dc_gain([], [-1 / epsilon], 1.0)
    discrimination = Modulus.of(epsilon, ripple_factor(attenuation))
    periods = discrimination.period_ratio()
    selectivity = Modulus.with_period_ratio(periods / order)
    if selectivity.complement**2 < 1e-13:
        trouble = (
            f"n = {order} with Rp = {show(ripple)} and Rs = {show(attenuation)} makes the "
            "transition band narrower than doubles resolve"
        )
        if selectivity.complement < 1e-100:
            raise Refusal(f"{trouble}. Lower n or raise Rs.")
        warn(f"{trouble}, so the ripples next to the edge are not kept. Lower n or raise Rs.")
    offset = imaginary_arcsn(1 / epsilon, discrimination) / periods
    sv, cv, dv = sn_cn_dn(offset, selectivity.swapped().descent())
    k, descent = selectivity.k, selectivity.descent()
    zeros, poles = [], []
    for index in range(1 + order % 2, order, 2):
        sn, cn, dn = sn_cn_dn(index / order, descent)
        zeros.append(complex(0, -1 / (k * sn)))
        poles.append(-complex(cn * dn * sv * cv, sn * dv) / (cv * cv + (k * sn * sv) ** 2))
    gain = 1.0 if order % 2 else 10 ** (-ripple / 20)
    return _with_dc_gain(_paired(zeros), _paired(poles) + [-sv / cv] * (order % 2), gain)


def bessel(order: int) -> Zpk:
    """Roots of the reverse Bessel polynomial, whose coefficients are too ill-conditioned to use.

    Its differential equation makes sum(1/(x - other roots)) = 1 + n/x at each root x. Newton's
    method solves that, starting from the zeros of Debye's expansion of K(n + 1/2, x).
    """
    phases = math.pi * (np.arange(order) - (order - 1) / 2) / (order + 0.5)
    z = 0.6627 * np.cos(phases) + 1j * np.sin(phases) * 0.95
    for _ in range(8):
        root = np.sqrt(1 + z * z)
        z = z - (root + np.log(z / (1 + root)) - 1j * phases) * z / root
    x = -(order + 0.5) * z.conj()
    for _ in range(6):
        inverse = 1 / (x[:, None] - x + np.eye(order)) - np.eye(order)
        slopes = inverse**2 + np.diag(order / x**2 - (inverse**2).sum(axis=1))
        x = x - np.linalg.solve(slopes, inverse.sum(axis=1) - 1 - order / x)
    x = x / np.exp(np.log(abs(x)).mean())
    real = [x[order // 2].real.item()] * (order % 2)
    return Zpk([], real + _paired(x[: order // 2][::-1].tolist()), Gain(1.0))


@matlab("z p k", columns="z p", blanks="z")
def buttap(n: Order, *, nargout: int = INFERRED) -> Outputs:
    """Butterworth analog lowpass prototype, with half power at 1 rad/s.

        [z, p, k] = buttap(n)

    Arguments:
        n: the order.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = buttap(3)
    >>> p.round(4)
    array([-0.5+0.866j, -0.5-0.866j, -1. +0.j   ])
    """
    return butterworth(read_order(n)).arrays()


@matlab("z p k", columns="z p", blanks="z")
def cheb1ap(n: Order, Rp: Decibels, *, nargout: int = INFERRED) -> Outputs:
    """Chebyshev type I analog lowpass prototype, with Rp dB of ripple up to 1 rad/s.

        [z, p, k] = cheb1ap(n, Rp)

    Arguments:
        n: the order.
        Rp: the passband's ripple, in dB.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = cheb1ap(2, 1)
    >>> p.round(4), round(k, 4)
    (array([-0.5489+0.8951j, -0.5489-0.8951j]), 0.9826)
    """
    return chebyshev1(read_order(n), decibels("Rp", Rp)).arrays()


@matlab("z p k", columns="z p", blanks="z")
def cheb2ap(n: Order, Rs: Decibels, *, nargout: int = INFERRED) -> Outputs:
    """Chebyshev type II analog lowpass prototype, at least Rs dB down from 1 rad/s.

        [z, p, k] = cheb2ap(n, Rs)

    Arguments:
        n: the order.
        Rs: the stopband's attenuation, in dB.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = cheb2ap(2, 40)
    >>> z.imag.round(4), round(k, 4)
    (array([ 1.4142, -1.4142]), 0.01)
    """
    return chebyshev2(read_order(n), decibels("Rs", Rs)).arrays()


@matlab("z p k", columns="z p", blanks="z")
def ellipap(n: Order, Rp: Decibels, Rs: Decibels, *, nargout: int = INFERRED) -> Outputs:
    """Elliptic analog lowpass prototype: Rp dB of ripple up to 1 rad/s, a stopband Rs dB down.

        [z, p, k] = ellipap(n, Rp, Rs)

    Arguments:
        n: the order.
        Rp, Rs: the passband's ripple and the stopband's attenuation, in dB.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = ellipap(2, 1, 40)
    >>> round(k, 6)
    0.01
    """
    return elliptic(read_order(n), decibels("Rp", Rp), decibels("Rs", Rs)).arrays()


@matlab("z p k", columns="z p", blanks="z")
def besselap(n: Order, *, nargout: int = INFERRED) -> Outputs:
    """Bessel analog lowpass prototype, scaled to share the asymptotes of `buttap`.

        [z, p, k] = besselap(n)

    Arguments:
        n: the order.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = besselap(2)
    >>> p.round(4)
    array([-0.866-0.5j, -0.866+0.5j])
    """
    return bessel(read_order(n)).arrays()
