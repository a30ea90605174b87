"""The four band types, and how each is made from a lowpass prototype."""

import cmath
import math
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from .._calling.arguments import Array, Numbers
from .._calling.errors import Refusal, show
from .._forms.state_space import StateSpace
from .._forms.zpk import Zpk, in_pairs

_QUARTER_TURN = math.pi / 2


class BandKind(StrEnum):
    """The values are MATLAB's words for ftype."""

    LOW = "low"
    HIGH = "high"
    BANDPASS = "bandpass"
    STOP = "stop"

    @property
    def edge_count(self) -> int:
        return 1 if self in ("low", "high") else 2

    @property
    def inverts(self) -> bool:
        """Whether the prototype's s is replaced by a reciprocal, so that the top band passes."""
        return self in ("high", "stop")

    @property
    def passes_dc(self) -> bool:
        return self in ("low", "stop")


class Band(NamedTuple):
    kind: BandKind
    edges: Numbers  # one, or two rising; where the prototype's frequency is 1

    def prewarped(self, c: float = 1.0) -> "Band":
        """The analog band that s = c(z-1)/(z+1) takes to this digital one."""
        return Band(self.kind, [c * prewarp(edge) for edge in self.edges])

    def unwarped(self, c: float = 1.0) -> "Band":
        return Band(self.kind, [2 / math.pi * math.atan(edge / c) for edge in self.edges])

    @property
    def centre(self) -> float:
        """Wo of the lp2 functions: the one edge, or the geometric mean of two."""
        edges = self.edges
        return float(edges[0]) if len(edges) == 1 else math.sqrt(edges[0]) * math.sqrt(edges[1])

    @property
    def width(self) -> float:
        return float(self.edges[-1] - self.edges[0])

    def prototype_frequency(self, w: float) -> float:
        """Where the prototype has the gain that this band has at w."""
        edges = self.edges
        low, high = edges[0], edges[-1]
        x = w / low if len(edges) == 1 else abs(w - low * (high / w)) / (high - low)
        return float((1 / x if x else math.inf) if self.kind.inverts else x)

    def at(self, x: float) -> "Band":
        """The band whose edges lie where the prototype's frequency is x."""
        x = 1 / x if self.kind.inverts else x
        if len(self.edges) == 1:
            return Band(self.kind, [self.edges[0] * x])
        half, centre = x * self.width / 2, self.centre
        upper = math.hypot(half, centre) + half
        return Band(self.kind, [centre * (centre / upper), upper])


def prewarp(edge: float) -> float:
    """tan(pi*edge/2), exact at 1/2 and accurate also next to the Nyquist frequency."""
    return math.sin(_QUARTER_TURN * edge) / math.sin(_QUARTER_TURN * (1 - edge))


def to_band(prototype: Zpk, band: Band) -> Zpk:
    zeros, poles, gain = prototype
    excess, centre = len(poles) - len(zeros), band.centre
    if band.kind.inverts:
        gain = gain.times([-zero for zero in zeros], [-pole for pole in poles])
        zeros = [1 / zero for zero in zeros] + [0.0] * excess
        poles, excess = [1 / pole for pole in poles], 0
    if len(band.edges) == 1:
        return Zpk(in_pairs(zeros, centre), in_pairs(poles, centre), gain.times([centre] * excess))
    zeros, poles = _split(zeros, centre, band.width), _split(poles, centre, band.width)
    return Zpk(zeros + [0.0] * excess, poles, gain.times([band.width] * excess))


def _split(roots: Numbers, centre: float, width: float) -> Numbers:
    """Both solutions s of (s^2 + centre^2)/(s width) = root, for each root."""
    pairs: Numbers = []
    reals: Numbers = []
    for root in roots:
        half = root * (width / centre / 2)
        if root.imag > 0:
            offset = cmath.sqrt(half * half - 1)
            larger = half + offset if (half.conjugate() * offset).real > 0 else half - offset
            first, second = centre * larger, centre / larger
            pairs += [first, first.conjugate(), second.conjugate(), second]
        elif not root.imag and abs(half) < 1:
            upper = centre * complex(half.real, math.sqrt((1 - half.real) * (1 + half.real)))
            pairs += [upper, upper.conjugate()]
        elif not root.imag:
            larger = half.real * (1 + math.sqrt(1 - half.real**-2))
            reals += [centre * larger, centre / larger]
    return pairs + reals


def _inverse(A: Array) -> Array:
    """By LAPACK's getri, unlike NumPy's. Its rounding decides where MATLAB lists a real pole."""
    from scipy.linalg import get_lapack_funcs

    if not A.size:
        return A
    factorise, invert = get_lapack_funcs(("getrf", "getri"), (A,))
    inverse, singular = invert(*factorise(A)[:2])
    if singular:
        raise Refusal(f"A must have no pole at 0, to be inverted; got {show(A)}.")
    return np.asarray(inverse)


def states_to_band(
    system: StateSpace, kind: BandKind, centre: float, width: float = 0
) -> StateSpace:
    A, B, C, D = system
    if kind.inverts:
        inverse = _inverse(A)
        A, B, C, D = inverse, -inverse @ B, C @ inverse, D - C @ inverse @ B
    if kind.edge_count == 1:
        return StateSpace(centre * A, centre * B, C, D)
    turn = centre * np.eye(len(A))
    return StateSpace(
        np.block([[width * A, turn], [-turn, 0 * turn]]),
        np.vstack([width * B, 0 * B]),
        np.hstack([C, 0 * C]),
        D,
    )
