"""Whether a filter survives the rounding of its polynomial coefficients."""

import math
from decimal import Decimal
from typing import Any

from .._calling.arguments import Numbers
from .extended import EPS, Gaussian, digits, to_decimals
from .zpk import Zpk

_TOLERATED = 0.05  # of the passband gain, which is 1


def rounding_destroys(exact: Zpk, b: Numbers, a: Numbers, *, analog: bool) -> bool:
    """Whether b/a departs from a stable filter's response, next to one of its poles.

    By Rouché's theorem, an error in a that is far below a's least size on the frequency axis is
    harmless, which clears most designs without evaluating anything.
    """
    poles = exact.poles
    if analog:
        margin = math.prod([pole.real / abs(pole) / -2 for pole in poles])
    else:
        margin = math.prod([(1 - size) / (1 + size) for size in map(abs, poles)])
    if margin > EPS / _TOLERATED:
        return False
    if not (any(b) and math.isfinite(sum(b) + sum(a))):
        return False  # out of range, which has its own warning

    def clearance(x: complex) -> float:
        return float(math.prod([abs(x - pole) / (abs(x) + abs(pole)) for pole in poles]))

    upper = [complex(pole) for pole in poles if pole and pole.imag >= 0]
    points = sorted((1j * abs(p) if analog else p / abs(p) for p in upper), key=clearance)
    at_risk = [x for x in points[:4] if clearance(x) < EPS / _TOLERATED]
    return any(_departure(exact, b, a, x) > _TOLERATED for x in at_risk)


def _departure(exact: Zpk, b: Numbers, a: Numbers, point: complex) -> Any:
    with digits(60):
        (x,), zeros, poles, b, a = to_decimals([point], exact.zeros, exact.poles, b, a)
        one = Gaussian(Decimal(1), Decimal(0))
        gain = one * Decimal(exact.gain.mantissa) * Decimal(2) ** exact.gain.exponent
        above = math.prod([x - zero for zero in zeros], start=gain)
        below = math.prod([x - pole for pole in poles], start=one)
        if not below:
            return math.inf
        return max(abs(_horner(b, x) - above), abs(_horner(a, x) - below)) / abs(below)


def _horner(terms: Numbers, x: Any) -> Any:
    value = terms[0]
    for term in terms[1:]:
        value = value * x + term
    return value
