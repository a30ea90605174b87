"""Jacobi's elliptic functions, for moduli as near 0 or 1 as doubles allow.

A sharp filter has a modulus within 1e-16 of 1, so every modulus travels with its complement and
no formula subtracts. The Landen recursions are those of Abramowitz and Stegun, 16.12.
"""

import math
from typing import NamedTuple

_NEGLIGIBLE = 1e-9  # a modulus enters by its square, which is then below rounding


class Modulus(NamedTuple):
    k: float
    complement: float  # sqrt(1 - k^2)

    @staticmethod
    def of(small: float, large: float) -> "Modulus":
        """The modulus small/large."""
        return Modulus(small / large, math.sqrt((large - small) / large * (1 + small / large)))

    @staticmethod
    def with_period_ratio(ratio: float) -> "Modulus":
        """The modulus whose K'/K is `ratio`, from the theta series of its nome."""
        if ratio < 1:
            return Modulus.with_period_ratio(1 / ratio).swapped()
        q = math.exp(-math.pi * ratio)  # at most 0.0433, so that q^16 is below rounding
        theta2 = 2 * math.exp(-math.pi * ratio / 4) * (1 + q**2 + q**6 + q**12)
        even, odd = 1 + 2 * q**4, 2 * (q + q**9)
        return Modulus((theta2 / (even + odd)) ** 2, ((even - odd) / (even + odd)) ** 2)

    def swapped(self) -> "Modulus":
        return Modulus(self.complement, self.k)

    def period_ratio(self) -> float:
        """K'/K."""
        return _mean(self.complement) / _mean(self.k)

    def descent(self) -> list[tuple[float, float]]:
        """Each smaller modulus of the Landen sequence, with its distance from 1."""
        k, complement = self
        steps = []
        while k > _NEGLIGIBLE:
            k = (k / (1 + complement)) ** 2
            steps.append((k, 2 * complement / (1 + complement)))
            complement = 2 * math.sqrt(complement) / (1 + complement)
        return steps


def _mean(other: float) -> float:
    """The arithmetic-geometric mean of 1 and `other`."""
    if not other:
        return 0.0
    first = 1.0
    while first - other > 1e-9 * first:
        first, other = (first + other) / 2, math.sqrt(first * other)
    return (first + other) / 2


def sn_cn_dn(fraction: float, descent: list[tuple[float, float]]) -> tuple[float, float, float]:
    """The three functions at `fraction` of the quarter period K."""
    sn, cn, dn = math.sin(fraction * math.pi / 2), math.sin((1 - fraction) * math.pi / 2), 1.0
    for k, gap in reversed(descent):
        below = 1 + k * sn * sn
        sn, cn, dn = (1 + k) * sn / below, cn * dn / below, (cn * cn + gap * sn * sn) / below
    return sn, cn, dn


def imaginary_arcsn(y: float, modulus: Modulus) -> float:
    """The v, as a fraction of K, for which sn(j v K) = j y."""
    k, complement = modulus
    while k > _NEGLIGIBLE or k * y > _NEGLIGIBLE:
        smaller = (k / (1 + complement)) ** 2
        y = 2 * y / ((1 + smaller) * (1 + math.hypot(1, k * y)))
        k, complement = smaller, 2 * math.sqrt(complement) / (1 + complement)
    return 2 / math.pi * math.asinh(y)
