"""The classical designs: a prototype, moved to its band, and made digital."""

import math
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Numbers,
    check_normalised,
    check_rising,
    decibels,
    numbers,
    refuse_extra,
    split_flags,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Decibels, Flag, Frequencies, Order
from .._forms.rounding import rounding_destroys
from .._forms.state_space import StateSpace, cascade_form
from .._forms.zpk import Gain, Zpk, expand_real
from .bands import Band, BandKind, states_to_band, to_band
from .bilinear import bilinear_states, bilinear_zpk
from .prototypes import (
    bessel,
    butterworth,
    chebyshev1,
    chebyshev2,
    elliptic,
    read_order,
)

BAND_TYPES = {
    "low": "low",
    "lowpass": "low",
    "high": "high",
    "highpass": "high",
    "bandpass": "bandpass",
    "stop": "stop",
    "bandstop": "stop",
    "band": "bandpass",  # no ambiguous prefix in MATLAB, which has no 'bandstop'
}
# With 'ctf' the first two outputs are matrices, whatever the number of outputs.
_designer = matlab("b a | z p k | A B C D", columns="z p", matrices="b a z p A")


def design(prototype: Zpk, band: Band, *, analog: bool) -> Zpk:
    if analog:
        return to_band(prototype, band)
    return bilinear_zpk(to_band(prototype, band.prewarped()), 1.0)


def _read_band(name: str, value: Arg, ftype: str | None, analog: bool) -> Band:
    edges = numbers(name, value, real=True)
    kind = BandKind(ftype or ("low" if len(edges) == 1 else "bandpass"))
    if len(edges) != kind.edge_count:
        wanted = "one edge for 'low' or 'high', and two for 'bandpass' or 'stop'"
        raise Refusal(f"{name} must have {wanted}; got {show(value)} for '{kind}'.")
    if not analog:
        check_normalised(name, edges)
    elif edges[0] <= 0:
        raise Refusal(f"{name} must be positive, in rad/s; got {show(value)}.")
    check_rising(name, edges)
    return Band(kind, edges)


def _outputs(
    prototype: Zpk, name: str, edges: Arg, options: tuple[Arg, ...], nargout: int
) -> tuple[Any, ...]:
    flags: dict[str, str] = {}
    if len(options) > 1 or options[0] is not None:
        rest, flags = split_flags(options, band=BAND_TYPES, domain=("s", "z"), form=("ctf",))
        refuse_extra(rest)
    analog = flags.get("domain") == "s"
    band = _read_band(name, edges, flags.get("band"), analog)
    if "form" in flags:
        if analog:
            raise Refusal("'ctf' is for digital filters; got it with 's'.")
        return _cascade(prototype, band, with_gain=nargout == 3)
    if nargout == 4:
        return _state_space(prototype, band, analog).outputs()
    filter_ = design(prototype, band, analog=analog)
    advice = "Scale the frequencies." if analog else "Ask for 'ctf', which spreads the gain."
    if nargout == 3:
        poles = _in_eigenvalue_order(filter_.poles, prototype, band, analog)
        return filter_._replace(poles=poles).arrays(advice)
    b, a = filter_.polynomials(advice)
    if rounding_destroys(filter_, b, a, analog=analog):
        warn(
            "rounding to [b, a] destroys this filter: its response is wrong, and it may be "
            f"unstable. Ask for [z, p, k]{'' if analog else ' and pass them to zp2sos'}."
        )
    return np.array(b), np.array(a)


def _state_space(prototype: Zpk, band: Band, analog: bool) -> StateSpace:
    c = 4.0  # a sample rate of 2, which sets how the gain is split between B and C
    band = band if analog else band.prewarped(c)
    system = cascade_form(prototype.zeros, prototype.poles, prototype.gain.value())
    system = states_to_band(system, band.kind, band.centre, band.width)
    return system if analog else bilinear_states(system, c)


def _in_eigenvalue_order(poles: Numbers, prototype: Zpk, band: Band, analog: bool) -> Numbers:
    """The poles as MATLAB lists them, which finds them as the eigenvalues of A.

    Only the order is taken from there: the eigenvalues themselves are far less accurate.
    """
    upper = [pole for pole in poles if pole.imag >= 0]
    if len(upper) == 1 or len(poles) > limits.STATE_ORDER:
        return poles
    with np.errstate(all="ignore"):
        A = _state_space(prototype._replace(gain=Gain(1.0)), band, analog).A
        if not np.isfinite(A).all():
            return poles
        ranks = abs(np.subtract.outer(upper, np.linalg.eigvals(A))).argmin(axis=1)
    ordered: Numbers = []
    for index in ranks.argsort(kind="stable").tolist():
        pole = upper[index]
        ordered += [pole, pole.conjugate()] if pole.imag else [pole]
    return ordered


def _cascade(prototype: Zpk, band: Band, *, with_gain: bool) -> tuple[Any, ...]:
    """One row for each real pole or pair of the prototype, the sharpest resonance last."""
    poles = sorted((p for p in prototype.poles if p.imag >= 0), key=lambda p: -p.imag / abs(p))
    zeros = sorted((zero for zero in prototype.zeros if zero.imag > 0), key=abs)
    B, A = np.zeros((2, len(poles), 1 + 2 * len(band.edges)))
    for index, pole in enumerate(poles):
        pair = [zeros[index], zeros[index].conjugate()] if index < len(zeros) else []
        part = Zpk(pair, [pole, pole.conjugate()] if pole.imag else [pole], Gain(1.0))
        section = design(part, band, analog=False)
        B[-1 - index, : len(section.zeros) + 1] = expand_real(section.zeros)
        A[-1 - index, : len(section.poles) + 1] = expand_real(section.poles)
    gain = design(prototype, band, analog=False).gain
    if with_gain:
        return B, A, gain.value("Ask for [B, A] alone, which spreads the gain.")
    B[0] *= math.copysign(1, gain.mantissa)
    return B * gain.root(len(B)), A


@_designer
def butter(
    n: Order, Wn: Frequencies, ftype: Flag | None = None, *options: Flag, nargout: int = INFERRED
) -> Outputs:
    """Butterworth filter of order n, with half power at Wn.

        [b, a] = butter(n, Wn)
        [b, a] = butter(n, Wn, ftype)
        [b, a] = butter(n, Wn, ftype, 's')
        [z, p, k] = butter(...)
        [A, B, C, D] = butter(...)
        [B, A] = butter(n, Wn, ftype, 'ctf')
        [B, A, gS] = butter(n, Wn, ftype, 'ctf')

    Arguments:
        n: the order.
        Wn: one or two edges, as fractions of half the sample rate, or with 's' in rad/s.
        ftype: 'low' (the default) or 'high' for one edge; 'bandpass' (the default) or 'stop' for
            two, which give order 2n. It may be left out before 's' or 'ctf'.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z, or with 's' in falling powers of s.
        z, p, k: zeros, poles and gain.
        A, B, C, D: state space.
        B, A, gS: with 'ctf', a cascade with one section a row. The gain is spread over the rows
            unless gS is asked for.

    >>> [b, a] = butter(2, 0.5)
    >>> b.round(4), a.round(4) + 0
    (array([0.2929, 0.5858, 0.2929]), array([1.    , 0.    , 0.1716]))
    """
    return _outputs(butterworth(read_order(n)), "Wn", Wn, (ftype, *options), nargout)


@_designer
def cheby1(
    n: Order,
    Rp: Decibels,
    Wp: Frequencies,
    ftype: Flag | None = None,
    *options: Flag,
    nargout: int = INFERRED,
) -> Outputs:
    """Chebyshev type I filter of order n, with Rp dB of ripple in a passband that ends at Wp.

        [b, a] = cheby1(n, Rp, Wp)
        [b, a] = cheby1(n, Rp, Wp, ftype)
        [b, a] = cheby1(n, Rp, Wp, ftype, 's')
        [z, p, k] = cheby1(...)
        [A, B, C, D] = cheby1(...)
        [B, A] = cheby1(n, Rp, Wp, ftype, 'ctf')
        [B, A, gS] = cheby1(n, Rp, Wp, ftype, 'ctf')

    Arguments:
        n: the order.
        Rp: the passband's ripple, in dB.
        Wp: one or two passband edges, as fractions of half the sample rate, or with 's' in rad/s.
        ftype: 'low' (the default) or 'high' for one edge; 'bandpass' (the default) or 'stop' for
            two, which give order 2n. It may be left out before 's' or 'ctf'.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z, or with 's' in falling powers of s.
        z, p, k: zeros, poles and gain.
        A, B, C, D: state space.
        B, A, gS: with 'ctf', a cascade with one section a row. The gain is spread over the rows
            unless gS is asked for.

    >>> [b, a] = cheby1(2, 1, 1, 's')
    >>> b.round(4), a.round(4)
    (array([0.    , 0.    , 0.9826]), array([1.    , 1.0977, 1.1025]))
    """
    prototype = chebyshev1(read_order(n), decibels("Rp", Rp))
    return _outputs(prototype, "Wp", Wp, (ftype, *options), nargout)


@_designer
def cheby2(
    n: Order,
    Rs: Decibels,
    Ws: Frequencies,
    ftype: Flag | None = None,
    *options: Flag,
    nargout: int = INFERRED,
) -> Outputs:
    """Chebyshev type II filter of order n, Rs dB down in a stopband that starts at Ws.

        [b, a] = cheby2(n, Rs, Ws)
        [b, a] = cheby2(n, Rs, Ws, ftype)
        [b, a] = cheby2(n, Rs, Ws, ftype, 's')
        [z, p, k] = cheby2(...)
        [A, B, C, D] = cheby2(...)
        [B, A] = cheby2(n, Rs, Ws, ftype, 'ctf')
        [B, A, gS] = cheby2(n, Rs, Ws, ftype, 'ctf')

    Arguments:
        n: the order.
        Rs: the stopband's attenuation, in dB.
        Ws: one or two stopband edges, as fractions of half the sample rate, or with 's' in rad/s.
        ftype: 'low' (the default) or 'high' for one edge; 'bandpass' (the default) or 'stop' for
            two, which give order 2n. It may be left out before 's' or 'ctf'.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z, or with 's' in falling powers of s.
        z, p, k: zeros, poles and gain.
        A, B, C, D: state space.
        B, A, gS: with 'ctf', a cascade with one section a row. The gain is spread over the rows
            unless gS is asked for.

    >>> [b, a] = cheby2(2, 20, 1, 's')
    >>> b.round(4), a.round(4)
    (array([0.1, 0. , 0.2]), array([1. , 0.6, 0.2]))
    """
    prototype = chebyshev2(read_order(n), decibels("Rs", Rs))
    return _outputs(prototype, "Ws", Ws, (ftype, *options), nargout)


@_designer
def ellip(
    n: Order,
    Rp: Decibels,
    Rs: Decibels,
    Wp: Frequencies,
    ftype: Flag | None = None,
    *options: Flag,
    nargout: int = INFERRED,
) -> Outputs:
    """Elliptic filter of order n: Rp dB of ripple in a passband that ends at Wp, then Rs dB down.

        [b, a] = ellip(n, Rp, Rs, Wp)
        [b, a] = ellip(n, Rp, Rs, Wp, ftype)
        [b, a] = ellip(n, Rp, Rs, Wp, ftype, 's')
        [z, p, k] = ellip(...)
        [A, B, C, D] = ellip(...)
        [B, A] = ellip(n, Rp, Rs, Wp, ftype, 'ctf')
        [B, A, gS] = ellip(n, Rp, Rs, Wp, ftype, 'ctf')

    Arguments:
        n: the order.
        Rp, Rs: the passband's ripple and the stopband's attenuation, in dB.
        Wp: one or two passband edges, as fractions of half the sample rate, or with 's' in rad/s.
        ftype: 'low' (the default) or 'high' for one edge; 'bandpass' (the default) or 'stop' for
            two, which give order 2n. It may be left out before 's' or 'ctf'.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z, or with 's' in falling powers of s.
        z, p, k: zeros, poles and gain.
        A, B, C, D: state space.
        B, A, gS: with 'ctf', a cascade with one section a row. The gain is spread over the rows
            unless gS is asked for.

    >>> [z, p, k] = ellip(4, 1, 40, 0.3)
    >>> abs(z).round(12)
    array([1., 1., 1., 1.])
    """
    prototype = elliptic(read_order(n), decibels("Rp", Rp), decibels("Rs", Rs))
    return _outputs(prototype, "Wp", Wp, (ftype, *options), nargout)


@_designer
def besself(
    n: Order, Wo: Frequencies, ftype: Flag | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Analog Bessel filter of order n, whose group delay is nearly constant up to Wo rad/s.

        [b, a] = besself(n, Wo)
        [b, a] = besself(n, Wo, ftype)
        [z, p, k] = besself(...)
        [A, B, C, D] = besself(...)

    Arguments:
        n: the order.
        Wo: one or two edges, in rad/s.
        ftype: the kind of band, as for `butter`.
    Outputs:
        b, a: numerator and denominator, in falling powers of s.
        z, p, k: zeros, poles and gain.
        A, B, C, D: state space.

    >>> [b, a] = besself(2, 1)
    >>> b, a.round(4)
    (array([0., 0., 1.]), array([1.    , 1.7321, 1.    ]))
    """
    return _outputs(bessel(read_order(n)), "Wo", Wo, (ftype, "s"), nargout)
