"""Substituting a ratio of polynomials into a transfer function, exactly.

`bilinear`, `lp2*`, `iirlp2*` and the inverse bilinear transformation are all this one operation.
A double is an integer over a power of two, so Python's integers do it with one rounding at the end.
"""

from itertools import accumulate, repeat
from operator import mul

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, Numbers, check_order
from .._calling.errors import Refusal
from .extended import multiply, rounded_ratios, to_integers

# The work grows as order^3 * bits of the map; this much of it takes a few seconds.
_MOST_WORK = 4e11
# Up to this many bits, a polynomial is faster as one integer than as a list of them.
_MOST_PACKED_BITS = 8000


def substitute(b: Numbers, a: Numbers, top: Numbers, bottom: Numbers) -> tuple[Numbers, Numbers]:
    """b(x)/a(x) at x = top/bottom, as two integer polynomials of one length.

    All four are in falling powers, b and a aligned at their ends; top and bottom have one length.
    """
    b, a = _aligned_integers(b, a)
    mapping, _ = to_integers(top + bottom)
    order, degree = len(a) - 1, len(top) - 1
    top, bottom = mapping[: degree + 1], mapping[degree + 1 :]
    _check_work(order, degree, mapping)
    if type(a[-1]) is type(top[0]) is int:
        # No coefficient of the result exceeds sum|terms| * sum|mapping|^order.
        width = (sum(map(abs, b + a)) * sum(map(abs, mapping)) ** order).bit_length() + 1
        if width * order * degree <= _MOST_PACKED_BITS:
            return _substitute_packed(b, a, top, bottom, width)
    numerator, denominator, power = b[:1], a[:1], [1]
    for index in range(1, order + 1):  # Horner's rule, with the powers of `bottom` cleared
        power = multiply(power, bottom)
        numerator = _step(numerator, top, b[index], power)
        denominator = _step(denominator, top, a[index], power)
    return numerator, denominator


def substitute_band(
    b: Numbers, a: Numbers, centre: float, width: float, *, inverted: bool
) -> tuple[Numbers, Numbers]:
    """`substitute` for x = (s^2 + centre^2)/(width s), or without a width for x = s/centre.

    `inverted` takes 1/x instead. The bottom is a single term, which spares most of the work.
    """
    b, a = _aligned_integers(b, a)
    if inverted:
        b, a = b[::-1], a[::-1]
    (whole_centre, whole_width), scale = to_integers([centre, width])
    order, square = len(a) - 1, whole_centre * whole_centre
    if not width:
        _check_work(order, 1, [whole_centre, scale])
        weights = list(map(mul, _powers(whole_centre, order), reversed(_powers(scale, order))))
        return list(map(mul, b, weights)), list(map(mul, a, weights))
    _check_work(order, 2, [square, whole_width * scale, scale * scale])
    # In t = scale * s, the map is (t^2 + square)/(whole_width t), whose top is monic.
    widths, scales = _powers(whole_width, order), _powers(scale, 2 * order)[::-1]

    def expanded(terms: Numbers) -> Numbers:
        result, first = [0] * (2 * order + 1), None
        for k, term in enumerate(terms):  # Horner's rule, in place
            if first is not None:
                for index in range(2 * k - first, first + 1, -1):
                    result[index] += square * result[index - 2]
            elif term:
                first = k
            result[k] += term * widths[k]
        return list(map(mul, result, scales))

    return expanded(b), expanded(a)


def _powers(base: int, highest: int) -> list[int]:
    return list(accumulate(repeat(base, highest), mul, initial=1))


def _aligned_integers(b: Numbers, a: Numbers) -> tuple[Numbers, Numbers]:
    """b and a times one power of two, padded in front to one length."""
    length = max(len(b), len(a))
    check_order("the filter", length - 1, limits.ORDER)
    both, _ = to_integers(b + a)
    return [0] * (length - len(b)) + both[: len(b)], [0] * (length - len(a)) + both[len(b) :]


def _check_work(order: int, degree: int, mapping: Numbers) -> None:
    if order * degree > 30:
        bits = max(part.bit_length() for x in mapping for part in (x.real, x.imag))
        if order**3 * (degree + 1) ** 2 * max(bits, 30) > _MOST_WORK:
            raise Refusal(f"at order {order}, frequencies this far from 1 take too long to map.")


def _substitute_packed(
    b: Numbers, a: Numbers, top: Numbers, bottom: Numbers, width: int
) -> tuple[Numbers, Numbers]:
    """Kronecker's substitution: the value at 2**width has the coefficients for its digits."""
    above = below = numerator = denominator = 0
    for upper, lower in zip(top, bottom):
        above, below = (above << width) + upper, (below << width) + lower
    power = 1
    for upper, lower in zip(b, a):
        numerator = numerator * above + upper * power
        denominator = denominator * above + lower * power
        power *= below
    # Adding half the base to every digit makes it positive, so that it borrows from no other.
    places = range((len(a) - 1) * (len(top) - 1) * width, -1, -width)
    half, mask = 1 << (width - 1), (1 << width) - 1
    halves = ((1 << (places[0] + width)) - 1) // mask * half
    numerator, denominator = numerator + halves, denominator + halves
    return (
        [(numerator >> place & mask) - half for place in places],
        [(denominator >> place & mask) - half for place in places],
    )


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
