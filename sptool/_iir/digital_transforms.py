"""Spectral transformations: each delay of a digital lowpass is replaced by an allpass.

The mappings are those of Constantinides, Spectral transformations for digital filters, 1970.
"""

import math
from typing import Any

import numpy as np

from .._calling.arguments import Arg, Array, Numbers, array, check_normalised, check_rising, numbers
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Frequencies, Frequency, Vector
from .._forms.lattice import roots_inside_circle
from .._forms.polynomials import read_causal_denominator
from .._forms.rounding import warn_if_made_unstable
from .._forms.substitution import normalised, substitute
from .bands import Band, BandKind, prewarp

_allpass = matlab("AllpassNum AllpassDen")
_transformation = matlab("num den allpassNum allpassDen", matrices="num den", usual=2)


def allpass_mapping(edge: float, band: Band) -> tuple[Numbers, Numbers]:
    """The allpass, in powers of 1/z, that takes a lowpass's `edge` to the edges of `band`."""
    old, low, high = (math.pi / 2 * x for x in (edge, band.edges[0], band.edges[-1]))
    if band.kind is BandKind.LOW:
        den = [1.0, math.sin(low - old) / math.sin(low + old)]
    elif band.kind is BandKind.HIGH:
        den = [1.0, -math.cos(low + old) / math.cos(low - old)]
    else:
        alpha = math.cos(high + low) / math.cos(high - low)
        beta = prewarp(band.width) * prewarp(edge) ** (1 if band.kind is BandKind.STOP else -1)
        den = [1.0, -2 * alpha / (1 + beta), (1 - beta) / (1 + beta)]
    sign = 1 if band.kind.passes_dc else -1
    return [sign * term + 0.0 for term in reversed(den)], den


def replace_delays(b: Numbers, a: Numbers, top: Numbers, bottom: Numbers) -> tuple[Array, Array]:
    """b/a with top/bottom in the place of each 1/z. All four are in rising powers of 1/z."""
    top, bottom = (x + [0.0] * (max(len(top), len(bottom)) - len(x)) for x in (top, bottom))
    numerator, denominator = substitute(b[::-1], a[::-1], top, bottom)
    if not denominator[0]:
        raise Refusal(f"the mapping takes a pole of a to infinity; got a = {show(a)}.")
    return normalised(numerator, denominator)


def _read_mapping(kind: BandKind, wo: Arg, wt: Arg) -> tuple[Numbers, Numbers]:
    old, new = numbers("wo", wo, real=True), numbers("wt", wt, real=True)
    for name, edges, count in (("wo", old, 1), ("wt", new, kind.edge_count)):
        if len(edges) != count:
            wanted = "one frequency" if count == 1 else "two frequencies"
            raise Refusal(f"{name} must be {wanted}; got {show(edges)}.")
        check_normalised(name, edges)
        check_rising(name, edges)
    return allpass_mapping(old[0], Band(kind, new))


def _apply(b: Arg, a: Arg, top: Numbers, bottom: Numbers) -> tuple[Array, Array]:
    tops, bottoms = array("b", b), array("a", a)
    if all(side.ndim < 2 or min(side.shape) <= 1 for side in (tops, bottoms)):
        numerator, denominator = numbers("b", b), read_causal_denominator(a)
        bt, at = replace_delays(numerator, denominator, top, bottom)
        if top in (bottom[::-1], [-x for x in bottom[::-1]]) and roots_inside_circle(bottom):
            warn_if_made_unstable(denominator, at.tolist(), analog=False)
        return bt, at
    if tops.ndim < 2 or bottoms.ndim < 2 or len(tops) != len(bottoms):
        raise Refusal(f"b and a must have one row for each section; got {show(b)} and {show(a)}.")
    rows = [_apply(*section, top, bottom) for section in zip(tops, bottoms)]
    return np.array([row[0] for row in rows]), np.array([row[1] for row in rows])


def _transform(kind: BandKind, b: Arg, a: Arg, wo: Arg, wt: Arg) -> tuple[Any, ...]:
    top, bottom = _read_mapping(kind, wo, wt)
    return *_apply(b, a, top, bottom), np.array(top), np.array(bottom)


@matlab("num den", matrices="num den")
def iirftransf(
    b: Vector, a: Vector, allpassNum: Vector, allpassDen: Vector, *, nargout: int = INFERRED
) -> Outputs:
    """Replace each delay of a digital filter by an allpass.

        [num, den] = iirftransf(b, a, allpassNum, allpassDen)

    Arguments:
        b, a: the digital filter; matrices hold one section a row.
        allpassNum, allpassDen: the allpass, in powers of 1/z.
    Outputs:
        num, den: the new filter. den starts with 1.

    >>> [num, den] = iirftransf([1, 1], [1, -0.5], [0, -1], 1)
    >>> num, den
    (array([ 1., -1.]), array([1. , 0.5]))
    """
    bottom = read_causal_denominator(allpassDen, "allpassDen")
    return _apply(b, a, numbers("allpassNum", allpassNum), bottom)


@_transformation
def iirlp2lp(
    b: Vector, a: Vector, wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED
) -> Outputs:
    """Digital lowpass that has at the frequency wt the gain that a lowpass has at wo.

        [num, den] = iirlp2lp(b, a, wo, wt)
        [num, den, allpassNum, allpassDen] = iirlp2lp(b, a, wo, wt)

    Arguments:
        b, a: the digital lowpass; matrices hold one section a row.
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the frequency to which wo moves, in the same unit.
    Outputs:
        num, den: the new filter. den starts with 1.
        allpassNum, allpassDen: the allpass that took the place of each delay.

    >>> [num, den] = iirlp2lp([0.5, 0.5], 1, 0.5, 0.25)
    >>> num.round(4) + 0, den.round(4) + 0
    (array([0.2929, 0.2929]), array([ 1.    , -0.4142]))
    """
    return _transform(BandKind.LOW, b, a, wo, wt)


@_transformation
def iirlp2hp(
    b: Vector, a: Vector, wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED
) -> Outputs:
    """Digital highpass that has at the frequency wt the gain that a lowpass has at wo.

        [num, den] = iirlp2hp(b, a, wo, wt)
        [num, den, allpassNum, allpassDen] = iirlp2hp(b, a, wo, wt)

    Arguments:
        b, a: the digital lowpass; matrices hold one section a row.
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the frequency to which wo moves, in the same unit.
    Outputs:
        num, den: the new filter. den starts with 1.
        allpassNum, allpassDen: the allpass that took the place of each delay.

    >>> [num, den] = iirlp2hp([0.5, 0.5], 1, 0.5, 0.25)
    >>> num.round(4) + 0, den.round(4) + 0
    (array([ 0.7071, -0.7071]), array([ 1.    , -0.4142]))
    """
    return _transform(BandKind.HIGH, b, a, wo, wt)


@_transformation
def iirlp2bp(
    b: Vector, a: Vector, wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED
) -> Outputs:
    """Digital bandpass that has at the two frequencies wt the gain that a lowpass has at wo.

        [num, den] = iirlp2bp(b, a, wo, wt)
        [num, den, allpassNum, allpassDen] = iirlp2bp(b, a, wo, wt)

    Arguments:
        b, a: the digital lowpass; matrices hold one section a row.
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the two frequencies to which wo moves, in the same unit.
    Outputs:
        num, den: the new filter. den starts with 1.
        allpassNum, allpassDen: the allpass that took the place of each delay.

    >>> [num, den] = iirlp2bp([0.5, 0.5], 1, 0.5, [0.25, 0.75])
    >>> num.round(4) + 0, den.round(4) + 0
    (array([ 0.5,  0. , -0.5]), array([1., 0., 0.]))
    """
    return _transform(BandKind.BANDPASS, b, a, wo, wt)


@_transformation
def iirlp2bs(
    b: Vector, a: Vector, wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED
) -> Outputs:
    """Digital bandstop that has at the two frequencies wt the gain that a lowpass has at wo.

        [num, den] = iirlp2bs(b, a, wo, wt)
        [num, den, allpassNum, allpassDen] = iirlp2bs(b, a, wo, wt)

    Arguments:
        b, a: the digital lowpass; matrices hold one section a row.
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the two frequencies to which wo moves, in the same unit.
    Outputs:
        num, den: the new filter. den starts with 1.
        allpassNum, allpassDen: the allpass that took the place of each delay.

    >>> [num, den] = iirlp2bs([0.5, 0.5], 1, 0.5, [0.25, 0.75])
    >>> num.round(4) + 0, den.round(4) + 0
    (array([0.5, 0. , 0.5]), array([1., 0., 0.]))
    """
    return _transform(BandKind.STOP, b, a, wo, wt)


@_allpass
def allpasslp2lp(wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED) -> Outputs:
    """The allpass that `iirlp2lp` puts in the place of each delay.

        [AllpassNum, AllpassDen] = allpasslp2lp(wo, wt)

    Arguments:
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the frequency to which wo moves, in the same unit.
    Outputs:
        AllpassNum, AllpassDen: the allpass, in powers of 1/z.

    >>> [num, den] = allpasslp2lp(0.5, 0.25)
    >>> den.round(4) + 0
    array([ 1.    , -0.4142])
    """
    return tuple(map(np.array, _read_mapping(BandKind.LOW, wo, wt)))


@_allpass
def allpasslp2hp(wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED) -> Outputs:
    """The allpass that `iirlp2hp` puts in the place of each delay.

        [AllpassNum, AllpassDen] = allpasslp2hp(wo, wt)

    Arguments:
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the frequency to which wo moves, in the same unit.
    Outputs:
        AllpassNum, AllpassDen: the allpass, in powers of 1/z.

    >>> [num, den] = allpasslp2hp(0.5, 0.25)
    >>> den.round(4) + 0
    array([ 1.    , -0.4142])
    """
    return tuple(map(np.array, _read_mapping(BandKind.HIGH, wo, wt)))


@_allpass
def allpasslp2bp(wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED) -> Outputs:
    """The allpass that `iirlp2bp` puts in the place of each delay.

        [AllpassNum, AllpassDen] = allpasslp2bp(wo, wt)

    Arguments:
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the two frequencies to which wo moves, in the same unit.
    Outputs:
        AllpassNum, AllpassDen: the allpass, in powers of 1/z.

    >>> [num, den] = allpasslp2bp(0.5, [0.25, 0.75])
    >>> den.round(4) + 0
    array([1., 0., 0.])
    """
    return tuple(map(np.array, _read_mapping(BandKind.BANDPASS, wo, wt)))


@_allpass
def allpasslp2bs(wo: Frequency, wt: Frequencies, *, nargout: int = INFERRED) -> Outputs:
    """The allpass that `iirlp2bs` puts in the place of each delay.

        [AllpassNum, AllpassDen] = allpasslp2bs(wo, wt)

    Arguments:
        wo: a frequency of the lowpass, as a fraction of half the sample rate.
        wt: the two frequencies to which wo moves, in the same unit.
    Outputs:
        AllpassNum, AllpassDen: the allpass, in powers of 1/z.

    >>> [num, den] = allpasslp2bs(0.5, [0.25, 0.75])
    >>> den.round(4) + 0
    array([1., 0., 0.])
    """
    return tuple(map(np.array, _read_mapping(BandKind.STOP, wo, wt)))
