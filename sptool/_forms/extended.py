"""Arithmetic beyond doubles: exact integers, and decimals of as many digits as it takes."""

import decimal
import math
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from decimal import Decimal
from operator import itemgetter
from typing import Any

from .._calling.arguments import Numbers
from .._calling.errors import Refusal, warn_out_of_range

EPS = sys.float_info.epsilon
TINY = sys.float_info.min


class Gaussian:
    """A complex number with integer or decimal parts, so that one algorithm serves both kinds."""

    __slots__ = ("real", "imag")

    def __init__(self, real: Any, imag: Any) -> None:
        self.real, self.imag = real, imag

    def __add__(self, other: Any) -> "Gaussian":
        return Gaussian(self.real + other.real, self.imag + other.imag)

    def __sub__(self, other: Any) -> "Gaussian":
        return Gaussian(self.real - other.real, self.imag - other.imag)

    def __rsub__(self, other: Any) -> "Gaussian":
        return Gaussian(other.real - self.real, other.imag - self.imag)

    def __neg__(self) -> "Gaussian":
        return Gaussian(-self.real, -self.imag)

    def __mul__(self, other: Any) -> "Gaussian":
        return Gaussian(
            self.real * other.real - self.imag * other.imag,
            self.real * other.imag + self.imag * other.real,
        )

    def __truediv__(self, other: Any) -> "Gaussian":
        top, norm = self * other.conjugate(), other.real**2 + other.imag**2
        return Gaussian(top.real / norm, top.imag / norm)

    def __abs__(self) -> Any:
        return Decimal(self.real**2 + self.imag**2).sqrt()

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def conjugate(self) -> "Gaussian":
        return Gaussian(self.real, -self.imag)

    __radd__, __rmul__ = __add__, __mul__


def to_integers(values: Numbers) -> tuple[Numbers, int]:
    """Integers and their common denominator, a power of two, that equal `values` exactly."""
    if complex in map(type, values):
        parts, scale = to_integers([part for x in values for part in (x.real, x.imag)])
        return [Gaussian(*pair) for pair in zip(parts[::2], parts[1::2])], scale
    ratios = [value.as_integer_ratio() for value in values]
    scale = max(map(itemgetter(1), ratios))
    return [numerator * (scale // denominator) for numerator, denominator in ratios], scale


def rounded_ratios(tops: Numbers, bottom: Any) -> Numbers:
    """Each of the integers `tops` over `bottom`, rounded once. Warns if one does not fit."""
    if type(bottom) is Gaussian or Gaussian in map(type, tops):
        tops = [top * bottom.conjugate() for top in tops]
        parts = [part for top in tops for part in (top.real, top.imag)]
        parts = rounded_ratios(parts, bottom.real**2 + bottom.imag**2)
        return narrowed([complex(*pair) for pair in zip(parts[::2], parts[1::2])])
    try:
        ratios = [top / bottom + 0.0 for top in tops]
        if min(map(abs, ratios)) >= TINY:
            return ratios
    except OverflowError:
        ratios = [_ratio_or_infinity(top, bottom) for top in tops]
    check_range(ratios, tops)
    return ratios


def _ratio_or_infinity(top: int, bottom: int) -> float:
    try:
        return top / bottom
    except OverflowError:
        return math.inf if (top > 0) == (bottom > 0) else -math.inf


def check_range(rounded: Numbers, exact: Numbers) -> None:
    """Warn if rounding overflowed, or lost a leading, trailing or the largest coefficient."""
    sizes = [abs(value) for value, true in zip(rounded, exact) if true]
    if sizes and not (min(sizes[0], sizes[-1]) >= TINY and max(sizes) < math.inf):
        warn_out_of_range("some coefficients lie", "Scale the frequencies, or work with z, p, k.")


def narrowed(values: Numbers) -> Numbers:
    """Real numbers, unless some imaginary part is not 0."""
    return values if any(value.imag for value in values) else [value.real for value in values]


def multiply(first: Numbers, second: Numbers) -> Numbers:
    """The product of two polynomials, in any arithmetic. Fastest with the shorter one second."""
    lead = second[0]
    product = [value * lead for value in first] + [0] * (len(second) - 1)
    for shift in range(1, len(second)):
        factor = second[shift]
        if factor:
            for index, value in enumerate(first, shift):
                product[index] += value * factor
    return product


def digits(count: int) -> AbstractContextManager[decimal.Context]:
    """Decimal arithmetic of `count` digits and all but unbounded range."""
    limits = decimal.Context(count, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
    return decimal.localcontext(limits)


def to_decimals(*vectors: Numbers) -> list[Numbers]:
    """The vectors as decimals, exactly; all of them complex if any is."""
    if any(complex in map(type, vector) for vector in vectors):
        return [[Gaussian(Decimal(x.real), Decimal(x.imag)) for x in v] for v in vectors]
    return [[Decimal(x) for x in vector] for vector in vectors]


def to_doubles(values: Numbers) -> Numbers:
    if Gaussian in map(type, values):
        return narrowed([complex(float(x.real), float(x.imag)) for x in values])
    return [float(value) + 0.0 for value in values]


def settled(compute: Callable[[], Sequence[Numbers]], start: int) -> list[Numbers]:
    """Run a decimal computation with ever more digits, until its rounded results stop changing.

    An entry whose true value is 0 never settles by itself. It is taken for 0 once it keeps
    shrinking and is below 1e-200 of its vector's largest entry.
    """
    before: Sequence[Numbers] = []
    count = start
    while count <= 4000:
        with digits(count):
            try:
                now = compute()
            except decimal.Overflow:
                raise OverflowError from None
            kept = [_agreed(new, old) for new, old in zip(now, before)]
        if kept and None not in kept:
            rounded = [to_doubles(vector or []) for vector in kept]
            for vector, exact in zip(rounded, kept):
                if max(map(abs, vector), default=1) < TINY or math.inf in map(abs, vector):
                    check_range(vector, exact or [])
            return rounded
        before, count = now, count + 20 if count == start else 2 * count
    raise Refusal("the coefficients differ too much in size for the result to be computed.")


def _agreed(new: Numbers, old: Numbers) -> Numbers | None:
    negligible = max(map(abs, new), default=0) * Decimal("1e-200")
    kept = []
    for value, earlier in zip(new, old):
        if abs(value - earlier) <= abs(value) * Decimal("1e-12"):
            kept.append(value)
        elif abs(value) <= negligible:
            kept.append(0)
        else:
            return None
    return kept
