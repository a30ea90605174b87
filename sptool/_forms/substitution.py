"""Substituting a ratio of polynomials into a transfer function, exactly.

`bilinear`, `lp2*`, `iirlp2*` and the inverse bilinear transformation are all this one operation.
A double is an integer over a power of two, so Python's integers do it with one rounding at the end.
"""

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, Numbers, check_order
from .._calling.errors import Refusal
from .extended import multiply, rounded_ratios, to_integers

# The work grows as order^3 * bits of the map; this much of it takes a few seconds.
_MOST_WORK = 4e11


def substitute(b: Numbers, a: Numbers, top: Numbers, bottom: Numbers) -> tuple[Numbers, Numbers]:
    """b(x)/a(x) at x = top/bottom, as two integer polynomials of one length.

    All four are in falling powers, b and a aligned at their ends; top and bottom have one length
    and may hold Fractions whose denominators are powers of two.
    """
    order, degree = max(len(b), len(a)) - 1, len(top) - 1
    check_order("the filter", order, limits.ORDER)
    both, _ = to_integers([0] * (order + 1 - len(b)) + b + [0] * (order + 1 - len(a)) + a)
    mapping, _ = to_integers(top + bottom)
    top, bottom = mapping[: degree + 1], mapping[degree + 1 :]
    if order * degree > 30:
        bits = max(part.bit_length() for x in mapping for part in (x.real, x.imag))
        if order**3 * (degree + 1) ** 2 * max(bits, 30) > _MOST_WORK:
            raise Refusal(f"at order {order}, frequencies this far from 1 take too long to map.")
    numerator, denominator, power = [both[0]], [both[order + 1]], [1]
    for index in range(1, order + 1):  # Horner's rule, with the powers of `bottom` cleared
        power = multiply(power, bottom)
        numerator = _step(numerator, top, both[index], power)
        denominator = _step(denominator, top, both[order + 1 + index], power)
    return numerator, denominator


def _step(so_far: Numbers, top: Numbers, coefficient: int, power: Numbers) -> Numbers:
    result = [coefficient * term for term in power]
    for shift, factor in enumerate(top):
        if factor:
            for index, value in enumerate(so_far, shift):
                result[index] += value * factor
    return result


def normalised(numerator: Numbers, denominator: Numbers) -> tuple[Array, Array]:
    """Integer polynomials as doubles, divided by the denominator's first coefficient."""
    lead = denominator[0]
    return np.array(rounded_ratios(numerator, lead)), np.array(rounded_ratios(denominator, lead))
