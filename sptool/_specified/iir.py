"""IIR designs as second-order sections."""

import cmath
import math
from typing import Any

import numpy as np

from .._analysis.stages import Stage
from .._calling import limits
from .._calling.arguments import Array, option
from .._calling.errors import Refusal, show
from .._forms.sections import pair_up
from .._forms.zpk import Zpk
from .._iir import orders, prototypes
from .._iir.bands import Band, BandKind
from .._iir.designers import design
from .._iir.elliptic import Modulus
from . import flat
from .parameters import Request

Sections = tuple[list[Stage], Array]  # with monic sides, and the gain of each
_KINDS = {
    "lowpass": BandKind.LOW,
    "highpass": BandKind.HIGH,
    "bandpass": BandKind.BANDPASS,
    "bandstop": BandKind.STOP,
}
_ORDERS = {
    "butter": orders.butterworth_order,
    "cheby1": orders.chebyshev_order,
    "cheby2": orders.chebyshev_order,
    "ellip": orders.elliptic_order,
}
_MATCHES = {
    "butter": ("stopband", "passband"),
    "cheby1": ("passband", "stopband"),
    "cheby2": ("stopband", "passband"),
    "ellip": ("both", "passband", "stopband"),
}


def _levels(request: Request) -> tuple[float, float]:
    """The ripple and the attenuation; of two, the stricter."""
    ripple = min(request.all("PassbandRipple"), default=0.0)
    attenuation = max(request.all("StopbandAttenuation"), default=math.inf)
    if attenuation <= ripple:
        raise Refusal(
            "StopbandAttenuation must exceed PassbandRipple; "
            f"got {show(attenuation)} and {show(ripple)}."
        )
    return ripple, attenuation


def _prototype(method: str, order: int, ripple: float, attenuation: float) -> Zpk:
    if method == "cheby1":
        return prototypes.chebyshev1(order, ripple)
    if method == "cheby2":
        return prototypes.chebyshev2(order, attenuation)
    if method == "ellip":
        return prototypes.elliptic(order, ripple, attenuation)
    return prototypes.butterworth(order)


def _sections(zeros: list[Any], poles: list[Any], at: complex, level: float) -> Sections:
    """The sharpest poles first, and `level` spread evenly over the sections' gains at z = `at`."""
    rows: Array = np.array(pair_up(zeros, poles, keep_opposites=True))
    powers = at ** -np.arange(3.0)
    above, below = abs(rows[:, :3] @ powers), abs(rows[:, 3:] @ powers)
    is_stable = (abs(rows[:, 5]) < 1) & (abs(rows[:, 4]) < 1 + rows[:, 5])
    if not (above.all() and below.all() and is_stable.all()):
        raise Refusal(
            "rounding puts a pole of this design on the unit circle. Move the frequencies away "
            "from 0 and half the sample rate, or ask for less."
        )
    return [Stage(row[:3], row[3:]) for row in rows], below / above * level ** (1 / len(rows))


def _designed(prototype: Zpk, band: Band) -> Sections:
    zeros, poles, _ = design(prototype, band, analog=False)
    at: complex = -1.0 if band.kind is BandKind.HIGH else 1.0  # where the prototype's DC goes
    if band.kind is BandKind.BANDPASS:
        at = cmath.exp(2j * math.atan(band.prewarped().centre))
    level = prototype.gain.times([-x for x in prototype.zeros], [-x for x in prototype.poles])
    return _sections(zeros, poles, at, abs(level.value()))


def _centred(spec: orders.Specification) -> orders.Specification:
    """A bandstop needs least with one passband edge drawn in, until both bands have one centre."""
    (low, high), square = spec.passband.edges, math.prod(spec.stopband.edges)
    edges = [max(low, square / high), min(high, square / low)]
    return spec._replace(passband=spec.passband._replace(edges=edges))


def _loss(epsilon: float) -> float:
    return 10 * math.log1p(epsilon * epsilon) / math.log(10)


def _least(request: Request, most: int | None) -> tuple[Zpk, Band]:
    method, kind = request.method, _KINDS[request.band]
    match = option("MatchExactly", request.options.get("MatchExactly"), *_MATCHES[method])
    request.options["MatchExactly"] = match
    passband, stopband = (Band(kind, request.edges(f"{x}bandFrequency")) for x in ("Pass", "Stop"))
    ripple, attenuation = _levels(request)
    spec = orders.Specification(passband, stopband, ripple, attenuation).prewarped()
    if kind is BandKind.STOP and method != "ellip":  # as in the order functions
        spec = _centred(spec)
    n, ratio = orders.least_order(spec, _ORDERS[method]), spec.ratio
    n = min(n, most // len(passband.edges)) if most else n
    if n * len(passband.edges) > limits.ORDER:
        raise Refusal(
            f"this specification needs order {n * len(passband.edges)} with {method!r}; the limit "
            f"is {limits.ORDER}. Widen the transition, or choose the DesignMethod 'ellip'."
        )
    top, floor = prototypes.ripple_factor(ripple), prototypes.ripple_factor(attenuation)
    band = spec.passband
    if method == "butter":
        band = band.at(ratio / floor ** (1 / n) if match == "stopband" else top ** (-1 / n))
    elif match != _MATCHES[method][0]:  # the edges stay, and the other band gets what is to spare
        reach = math.cosh(n * math.acosh(ratio))
        if method == "ellip":
            reach = 1 / Modulus.with_period_ratio(n * Modulus.of(1, ratio).period_ratio()).k
        if match == "passband":
            attenuation = _loss(top * reach)
        else:
            ripple = _loss(floor / reach)
    if method == "cheby2":
        band = band.at(ratio)
    return _prototype(method, n, ripple, attenuation), band.unwarped()


def sections(request: Request, most: int | None = None) -> Sections:
    """With `most`, a least-order design stops at that order, and gives up its stopband edge."""
    if "NumeratorOrder" in request.values:
        return _sections(*flat.zeros_and_poles(request), 1 if request.band == "lowpass" else -1, 1)
    if "FilterOrder" not in request.values:
        return _designed(*_least(request, most))
    edges, order = request.edges(), request.values["FilterOrder"]
    if order % len(edges):
        raise Refusal(f"FilterOrder of an IIR {request.band} must be even; got {order}.")
    prototype = _prototype(request.method, order // len(edges), *_levels(request))
    return _designed(prototype, Band(_KINDS[request.band], edges))
