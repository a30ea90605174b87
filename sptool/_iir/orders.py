"""The least order that meets a specification, and the edge to design with."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import (
    Arg,
    Numbers,
    check_normalised,
    check_rising,
    decibels,
    numbers,
    option,
    scalar,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Decibels, Flag, Frequencies
from .bands import Band, BandKind
from .elliptic import Modulus
from .prototypes import check_levels, ripple_factor
from .search import minimiser


class Specification(NamedTuple):
    passband: Band
    stopband: Band
    ripple: float
    attenuation: float

    def prewarped(self, c: float = 1.0) -> "Specification":
        passband, stopband, ripple, attenuation = self
        return Specification(passband.prewarped(c), stopband.prewarped(c), ripple, attenuation)

    @property
    def ratio(self) -> float:
        """The prototype's stopband edge, when its passband edge is 1."""
        frequency, edges = self.passband.prototype_frequency, self.stopband.edges
        return frequency(edges[0]) if len(edges) == 1 else min(map(frequency, edges))

    @property
    def discrimination(self) -> float:
        return ripple_factor(self.attenuation) / ripple_factor(self.ripple)


def butterworth_order(ratio: float, discrimination: float) -> float:
    return math.log(discrimination) / math.log(ratio)


def chebyshev_order(ratio: float, discrimination: float) -> float:
    return math.acosh(discrimination) / math.acosh(ratio)


def elliptic_order(ratio: float, discrimination: float) -> float:
    if ratio == math.inf:
        return 0.0
    return Modulus.of(1, discrimination).period_ratio() / Modulus.of(1, ratio).period_ratio()


def rounded_up(order: float) -> int:
    """An order that is whole but for rounding is not raised."""
    return 1 if order <= 1 else math.ceil(order * (1 - 1e-12))


def band_kind(passband: Numbers, stopband: Numbers) -> BandKind:
    if len(passband) == len(stopband) == 1 and passband != stopband:
        return BandKind.LOW if passband < stopband else BandKind.HIGH
    if len(passband) == len(stopband) == 2:
        check_rising("Wp", passband)
        check_rising("Ws", stopband)
        if stopband[0] < passband[0] and passband[1] < stopband[1]:
            return BandKind.BANDPASS
        if passband[0] < stopband[0] and stopband[1] < passband[1]:
            return BandKind.STOP
        rule = "Ws must enclose Wp (a bandpass), or Wp enclose Ws (a bandstop)"
    elif len(passband) == len(stopband) == 1:
        rule = "Wp and Ws must differ"
    else:
        rule = "Wp and Ws must both have one edge, or both two"
    shown = [show(edges if len(edges) > 1 else edges[0]) for edges in (passband, stopband)]
    raise Refusal(f"{rule}; got Wp = {shown[0]} and Ws = {shown[1]}.")


def read_specification(Wp: Arg, Ws: Arg, Rp: Arg, Rs: Arg, *, analog: bool) -> Specification:
    passband, stopband = _read_edges("Wp", Wp, analog), _read_edges("Ws", Ws, analog)
    ripple, attenuation = decibels("Rp", Rp), decibels("Rs", Rs)
    check_levels(ripple, attenuation)
    kind = band_kind(passband, stopband)
    if passband[-1] == math.inf:
        raise Refusal(f"Wp must be finite, or no filter has that edge; got {show(Wp)}.")
    return Specification(Band(kind, passband), Band(kind, stopband), ripple, attenuation)


def _read_edges(name: str, value: Arg, analog: bool) -> Numbers:
    edges = numbers(name, value, real=True, infinite=analog)
    if not analog:
        check_normalised(name, edges)
    elif min(edges) <= 0:
        raise Refusal(f"{name} must be positive, in rad/s; got {show(value)}.")
    return edges


def least_order(spec: Specification, formula: Callable[[float, float], float]) -> int:
    return rounded_up(formula(_checked_ratio(spec), spec.discrimination))


def _checked_ratio(spec: Specification) -> float:
    ratio = spec.ratio
    if not ratio > 1:
        raise Refusal(
            "Wp and Ws must differ by more than rounding; "
            f"got edges that map to {show(spec.passband.edges)} and {show(spec.stopband.edges)}."
        )
    return ratio


def _read(
    Wp: Arg, Ws: Arg, Rp: Arg, Rs: Arg, domain: Arg
) -> tuple[Specification, Specification, bool]:
    """The specification as given, the same in analog frequencies, and whether it was analog."""
    analog = option("domain", domain, "z", "s") == "s"
    spec = read_specification(Wp, Ws, _loss("Rp", Rp), _loss("Rs", Rs), analog=analog)
    return spec, spec if analog else spec.prewarped(), analog


def _loss(name: str, value: Arg) -> float:
    """A level in dB as a loss. Course scripts often give the gain instead, as in Rs = -40."""
    level = scalar(name, value)
    if level < 0:
        warn(f"{name} is a loss in dB, so {show(level)} is taken as {show(-level)}.")
    return abs(level)


def _edge_output(band: Band) -> Any:
    if not 0 < band.edges[0] <= band.edges[-1] < math.inf:
        raise Refusal(f"Ws must have a finite edge to design with; Wn would be {show(band.edges)}.")
    return band.edges[0] if len(band.edges) == 1 else np.array(band.edges)


def _with_passband_drawn_in(
    spec: Specification, formula: Callable[[float, float], float]
) -> Specification:
    """Move a bandstop's passband edges inward to lower the order, as MATLAB's figures show.

    The loose search is deliberate: the exact optimum lies 1e-4 from MATLAB's answer.
    """
    if spec.passband.kind is not BandKind.STOP:
        return spec
    edges, inner = list(spec.passband.edges), spec.stopband.edges
    moved, discrimination = spec._replace(passband=Band(BandKind.STOP, edges)), spec.discrimination

    def order_with(edge: float, side: int) -> float:
        edges[side] = edge
        ratio = moved.ratio
        return formula(ratio, discrimination) if ratio > 1 else 1e300

    for side, margin in enumerate((-1e-12, 1e-12)):
        low, high = sorted([edges[side], inner[side] + margin])
        edges[side] = minimiser(partial(order_with, side=side), low, high, 1e-4)
    # At edges as small as the search's tolerance, it can make matters worse.
    worse = rounded_up(order_with(edges[1], 1)) > least_order(spec, formula)
    return spec if worse else moved


def _warn_if_too_low(n: int, needed: int, miss: str) -> None:
    if needed > n:
        warn(
            f"n = {n} is MATLAB's answer, but with these lopsided edges {miss}. "
            f"n = {needed} meets the specification."
        )


@matlab("n Wn")
def buttord(
    Wp: Frequencies,
    Ws: Frequencies,
    Rp: Decibels,
    Rs: Decibels,
    domain: Flag | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Order and half-power frequency of a Butterworth filter.

        [n, Wn] = buttord(Wp, Ws, Rp, Rs)
        [n, Wn] = buttord(Wp, Ws, Rp, Rs, 's')

    Arguments:
        Wp, Ws: the edges of passband and stopband, as fractions of half the sample rate, or with
            's' in rad/s. Wp < Ws is a lowpass and Wp > Ws a highpass. With two edges each, Ws
            around Wp is a bandpass and Wp around Ws a bandstop.
        Rp, Rs: the most loss in the passband and the least in the stopband, in dB. A negative one
            is taken by its magnitude, with a warning.
    Outputs:
        n: the order to give `butter`. A bandpass or bandstop will have twice that.
        Wn: the edges to give it. They meet the stopband exactly; SciPy's meet the passband.

    >>> [n, Wn] = buttord(40/500, 150/500, 3, 60)
    >>> n, round(Wn, 4)
    (5, 0.081)
    """
    _, spec, analog = _read(Wp, Ws, Rp, Rs, domain)
    spec = _with_passband_drawn_in(spec, butterworth_order)
    ratio, floor = _checked_ratio(spec), ripple_factor(spec.attenuation)
    n = rounded_up(butterworth_order(ratio, floor / ripple_factor(spec.ripple)))
    band = spec.passband.at(ratio / floor ** (1 / n))
    return n, _edge_output(band if analog else band.unwarped())


@matlab("n Wn")
def cheb1ord(
    Wp: Frequencies,
    Ws: Frequencies,
    Rp: Decibels,
    Rs: Decibels,
    domain: Flag | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Order and passband edge of a Chebyshev type I filter.

        [n, Wn] = cheb1ord(Wp, Ws, Rp, Rs)
        [n, Wn] = cheb1ord(Wp, Ws, Rp, Rs, 's')

    Arguments:
        Wp, Ws: the edges of passband and stopband, as fractions of half the sample rate, or with
            's' in rad/s. Wp < Ws is a lowpass and Wp > Ws a highpass. With two edges each, Ws
            around Wp is a bandpass and Wp around Ws a bandstop.
        Rp, Rs: the most loss in the passband and the least in the stopband, in dB. A negative one
            is taken by its magnitude, with a warning.
    Outputs:
        n: the order to give `cheby1`. A bandpass or bandstop will have twice that.
        Wn: the edges to give it, which are Wp.

    For a bandstop, n is the order with the passband edges moved inward, and an analog Wn holds the
    moved edges. A digital Wn does not, so that design can miss the stopband. Then a warning names
    the order that does not.

    >>> [n, Wn] = cheb1ord(40/500, 150/500, 3, 60)
    >>> n, Wn
    (4, 0.08)
    """
    given, spec, analog = _read(Wp, Ws, Rp, Rs, domain)
    moved = _with_passband_drawn_in(spec, chebyshev_order)
    n = least_order(moved, chebyshev_order)
    if analog:
        return n, _edge_output(moved.passband)
    if spec.passband.kind is BandKind.STOP:
        miss = "cheby1(n, Rp, Wn, 'stop') loses less than Rs in the stopband"
        _warn_if_too_low(n, least_order(spec, chebyshev_order), miss)
    return n, _edge_output(given.passband)


@matlab("n Wn")
def cheb2ord(
    Wp: Frequencies,
    Ws: Frequencies,
    Rp: Decibels,
    Rs: Decibels,
    domain: Flag | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Order and stopband edge of a Chebyshev type II filter.

        [n, Wn] = cheb2ord(Wp, Ws, Rp, Rs)
        [n, Wn] = cheb2ord(Wp, Ws, Rp, Rs, 's')

    Arguments:
        Wp, Ws: the edges of passband and stopband, as fractions of half the sample rate, or with
            's' in rad/s. Wp < Ws is a lowpass and Wp > Ws a highpass. With two edges each, Ws
            around Wp is a bandpass and Wp around Ws a bandstop.
        Rp, Rs: the most loss in the passband and the least in the stopband, in dB. A negative one
            is taken by its magnitude, with a warning.
    Outputs:
        n: the order to give `cheby2`. A bandpass or bandstop will have twice that.
        Wn: the edges to give it. Digital ones are Ws. Analog ones meet the passband exactly, after
            a bandstop's passband edges are moved inward to lower n.

    With lopsided edges, a digital design of this order can miss the passband. Then a warning names
    the order that does not.

    >>> [n, Wn] = cheb2ord(40/500, 150/500, 3, 60)
    >>> n, Wn
    (4, 0.3)
    """
    given, spec, analog = _read(Wp, Ws, Rp, Rs, domain)
    moved = _with_passband_drawn_in(spec, chebyshev_order)
    n = least_order(moved, chebyshev_order)
    if analog:
        return n, _edge_output(moved.passband.at(math.cosh(math.acosh(spec.discrimination) / n)))
    reach = max(map(spec.stopband.prototype_frequency, spec.passband.edges))
    needed = rounded_up(chebyshev_order(1 / reach, spec.discrimination))
    _warn_if_too_low(n, needed, "cheby2(n, Rs, Wn) loses more than Rp in the passband")
    return n, _edge_output(given.stopband)


@matlab("n Wn")
def ellipord(
    Wp: Frequencies,
    Ws: Frequencies,
    Rp: Decibels,
    Rs: Decibels,
    domain: Flag | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Order and passband edge of an elliptic filter.

        [n, Wn] = ellipord(Wp, Ws, Rp, Rs)
        [n, Wn] = ellipord(Wp, Ws, Rp, Rs, 's')

    Arguments:
        Wp, Ws: the edges of passband and stopband, as fractions of half the sample rate, or with
            's' in rad/s. Wp < Ws is a lowpass and Wp > Ws a highpass. With two edges each, Ws
            around Wp is a bandpass and Wp around Ws a bandstop.
        Rp, Rs: the most loss in the passband and the least in the stopband, in dB. A negative one
            is taken by its magnitude, with a warning.
    Outputs:
        n: the order to give `ellip`. A bandpass or bandstop will have twice that.
        Wn: the edges to give it, which are Wp.

    >>> [n, Wn] = ellipord(1, 1.4, 1, 22, 's')
    >>> n, Wn
    (3, 1.0)
    """
    given, spec, _ = _read(Wp, Ws, Rp, Rs, domain)
    return least_order(spec, elliptic_order), _edge_output(given.passband)
