"""Whether a filter survives the rounding of its polynomial coefficients."""

import math
from decimal import Decimal
from typing import Any

from .._calling.arguments import Numbers
from .._calling.errors import warn
from .extended import EPS, Gaussian, digits, to_decimals
from .lattice import roots_inside_circle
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


def _is_plainly_stable(a: Numbers) -> bool:
    """The Schur-Cohn test in doubles, which holds while its divisors are not too small."""
    room = 1.0
    while len(a) > 1 and room > 1e-7:
        k = a[-1] / a[0]
        room *= 1 - abs(k) ** 2 if abs(k) < 1 else 0
        a = [term - k * back.conjugate() for term, back in zip(a, a[:0:-1])]
    return room > 1e-7


def _roots_on_the_left(a: Numbers) -> bool:
    """Routh's test, for real coefficients."""
    with digits(80 + min(len(a), 200)):
        (terms,) = to_decimals([term.real for term in a])
        upper, lower = terms[::2], terms[1::2]
        while lower:
            if not upper[0] * lower[0] > 0:
                return False
            ratio = upper[0] / lower[0]
            upper, lower = lower, [x - ratio * y for x, y in zip(upper[1:], [*lower[1:], 0])]
    return True


def warn_if_made_unstable(given: Numbers, found: Numbers, *, analog: bool) -> None:
    """For a map that keeps a filter stable, from the denominator `given` to the digital `found`."""
    if _is_plainly_stable(found) or any(term.imag for term in given):
        return
    was_stable = _roots_on_the_left if analog else roots_inside_circle
    if math.isfinite(sum(map(abs, found))) and was_stable(given) and not roots_inside_circle(found):
        warn(
            "rounding to [b, a] makes this stable filter unstable. Work with zeros and poles, or "
            "with sections."
        )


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
