"""The zero-pole-gain value that a design keeps from prototype to last step."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._calling.arguments import Array, Numbers
from .._calling.errors import warn_out_of_range
from .extended import TINY, Gaussian, multiply, narrowed, rounded_ratios, to_integers


class Gain(NamedTuple):
    """mantissa * 2**exponent: a gain that cannot overflow on its way through a design."""

    mantissa: float
    exponent: int = 0

    def times(self, above: Sequence[complex], below: Sequence[complex] = ()) -> "Gain":
        """This gain times the product of `above` over that of `below`, which must be real."""
        if not (above or below):
            return self
        if len(above) + len(below) <= 24:
            top, bottom = math.prod(above, start=self.mantissa), math.prod(below)
            if 1e-100 < abs(top) < 1e100 and 1e-100 < abs(bottom) < 1e100:
                return Gain((top / bottom).real, self.exponent)
        top, up = _scaled_product([self.mantissa, *above])
        bottom, down = _scaled_product(below)
        return Gain((top / bottom).real, self.exponent + up - down)

    def root(self, degree: int) -> float:
        """The positive `degree`-th root of the gain's size."""
        whole, rest = divmod(self.exponent, degree)
        return math.ldexp(abs(self.mantissa) ** (1 / degree) * 2 ** (rest / degree), whole)

    def value(self, advice: str = "") -> float:
        """The gain as a double, with a warning if it does not fit in one."""
        try:
            value = math.ldexp(self.mantissa, self.exponent)
        except OverflowError:
            value = math.copysign(math.inf, self.mantissa)
        if self.mantissa and not TINY <= abs(value) < math.inf:
            power = math.log10(abs(self.mantissa)) + self.exponent * math.log10(2)
            warn_out_of_range(f"the gain, about 1e{power:.0f}, lies", advice)
        return value


def _scaled_product(factors: Sequence[complex]) -> tuple[complex, int]:
    product, exponent = 1 + 0j, 0
    for factor in factors:
        product *= factor
        shift = math.frexp(abs(product))[1]
        product = complex(math.ldexp(product.real, -shift), math.ldexp(product.imag, -shift))
        exponent += shift
    return product, exponent


class Zpk(NamedTuple):
    zeros: Numbers
    poles: Numbers
    gain: Gain

    def arrays(self, advice: str = "") -> tuple[Array, Array, float]:
        return np.array(self.zeros, complex), np.array(self.poles, complex), self.gain.value(advice)

    def polynomials(self, advice: str = "") -> tuple[Numbers, Numbers]:
        """b and a of a real filter, with b padded in front to the length of a."""
        gain = self.gain.value(advice)
        b = [gain * term if term else 0.0 for term in expand_real(self.zeros)]
        return [0.0] * (len(self.poles) - len(self.zeros)) + b, expand_real(self.poles)


def in_pairs(roots: Numbers, scale: float = 1.0) -> Numbers:
    """Exactly conjugate roots times `scale`: pairs with the upper root first, then the reals."""
    pairs: Numbers = []
    reals: Numbers = []
    for root in roots:
        root *= scale
        if root.imag > 0:
            pairs += root, root.conjugate()
        elif not root.imag:
            reals.append(root)
    return pairs + reals


def expand_real(roots: Numbers) -> Numbers:
    """The monic polynomial of roots that are real or exactly conjugate."""
    if len(roots) > 20:  # from here on, cancellation can cost doubles several digits
        return expand(roots)
    terms = [1.0] + [0.0] * len(roots)
    if roots and roots[0] in (-1, 1) and roots.count(roots[0]) == len(roots):
        sign, count = -roots[0].real, len(roots)  # the zeros of a Butterworth or Chebyshev filter
        for index in range(count):  # binomial coefficients, which are exact
            terms[index + 1] = terms[index] * sign * (count - index) / (index + 1)
        return terms
    degree = 0
    for root in roots:
        real, imag = root.real, root.imag
        if imag > 0:
            linear, constant = -2 * real, real * real + imag * imag
            degree += 2
            for index in range(degree, 1, -1):
                terms[index] += linear * terms[index - 1] + constant * terms[index - 2]
            terms[1] += linear
        elif not imag:
            degree += 1
            for index in range(degree, 0, -1):
                terms[index] -= real * terms[index - 1]
    if abs(terms[-1]) >= TINY and math.isfinite(sum(terms)):
        return terms
    return expand(roots) if all(roots) or not math.isfinite(sum(terms)) else terms


def expand(roots: Numbers, gain: complex = 1.0) -> Numbers:
    """gain * prod(x - root), exactly and rounded once; real if the roots are conjugate."""
    upper = sorted((root.real, root.imag) for root in roots if root.imag > 0)
    lower = sorted((root.real, -root.imag) for root in roots if root.imag < 0)
    factors = []
    if upper == lower:
        for pair in upper:
            (real, imag), scale = to_integers(list(pair))
            factors.append([scale * scale, -2 * real * scale, real * real + imag * imag])
        roots = [root.real for root in roots if not root.imag]
    for root in roots:
        (whole,), scale = to_integers([root])
        factors.append([scale, -whole])
    terms, bottom = to_integers(narrowed([gain]))
    for factor in factors:
        terms, bottom = multiply(terms, factor), bottom * factor[0]
        spare = bottom.bit_length() - _KEPT_BITS
        if spare > _KEPT_BITS:
            terms, bottom = [_shortened(term, spare) for term in terms], bottom >> spare
    return rounded_ratios(terms, bottom)


# Fractional bits that a long expansion keeps: those of the smallest double, and as many as 2,000
# roots can cancel.
_KEPT_BITS = 4096


def _shortened(term: int | Gaussian, bits: int) -> int | Gaussian:
    if isinstance(term, Gaussian):
        return Gaussian(_shortened(term.real, bits), _shortened(term.imag, bits))
    return term >> bits or int(term > 0)  # what is not 0 stays so, for the range check
