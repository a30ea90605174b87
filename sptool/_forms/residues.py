"""Partial fractions, in s and in 1/z."""

import math
from functools import cmp_to_key

import numpy as np

from .._calling import limits
from .._calling.arguments import ABSENT, Arg, Array, Numbers, check_order, numbers
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Vector
from .multiplicity import distinct_roots
from .polynomials import (
    divide,
    expand_nearly_real,
    read_causal_denominator,
    read_denominator,
    without_leading_zeros,
    without_trailing_zeros,
)

Pole = tuple[complex, int]  # with its multiplicity
_SAME = 1e-10  # relative; poles that `distinct_roots` keeps apart differ by 1e-8 or more


def _rounded_apart(a: Numbers, p: complex, q: complex) -> float:
    """abs(q) - abs(p) as eigenvalues. That rounding is what orders opposite poles in MATLAB."""
    terms = np.trim_zeros(np.asarray(a), "f")
    companion = np.eye(len(terms) - 1, k=-1, dtype=terms.dtype)
    companion[0] = 0.0 - terms[1:] / terms[0]  # the sign of a zero would steer LAPACK
    found = np.linalg.eigvals(companion)
    return float(abs(found[abs(found - q).argmin()]) - abs(found[abs(found - p).argmin()]))


def _ordered_poles(a: Numbers) -> list[Pole]:
    """By falling magnitude, as in MATLAB; most ties by rising real part, and then +j first."""
    check_order("a", len(a) - 1, limits.ORDER)

    def compare(first: Pole, second: Pole) -> int:
        p, q = first[0], second[0]
        is_opposite = not (p.imag or q.imag) and abs(p + q) <= 1e-12 * abs(p)
        if is_opposite and first[1] == second[1] == 1 and (gap := _rounded_apart(a, p, q)):
            return 1 if gap > 0 else -1
        for gap in (abs(q) - abs(p), p.real - q.real, q.imag - p.imag):
            if abs(gap) > 1e-12 * abs(p):
                return 1 if gap > 0 else -1
        return 0

    return sorted(distinct_roots(a), key=cmp_to_key(compare))


def _principal_part(b: Numbers, lead: complex, pole: Pole, poles: list[Pole]) -> Numbers:
    """Coefficients of 1/(x - pole), 1/(x - pole)^2, ... in b / (lead * prod(x - poles))."""
    centre, count = pole
    series = [0j] * count  # Taylor coefficients about the pole
    for term in b:
        series = [centre * x + lower for x, lower in zip(series, [term / lead, *series])]
    for other in poles:
        for _ in range(0 if other is pole else other[1]):
            for index in range(count):
                series[index] -= series[index - 1] if index else 0
                series[index] /= centre - other[0]
    return series[::-1]


def _arrays(residues: list[Numbers], poles: list[Pole], real: bool) -> tuple[Array, Array]:
    if real:  # the residues of a real filter are exactly as conjugate as its poles
        of = {pole: terms for (pole, _), terms in zip(poles, residues)}
        residues = [
            [(x + y.conjugate()) / 2 for x, y in zip(terms, of.get(pole.conjugate(), terms))]
            for pole, terms in of.items()
        ]
    r = np.array([term for terms in residues for term in terms], complex)
    if not np.isfinite(r).all():
        raise OverflowError
    return r, np.array([pole for pole, count in poles for _ in range(count)], complex)


def fractions_in_s(b: Numbers, a: Numbers) -> tuple[Array, Array, Array]:
    poles = _ordered_poles(a)
    residues = [_principal_part(b, a[0], pole, poles) for pole in poles]
    return *_arrays(residues, poles, np.isrealobj(b + a)), divide(b, a)[0]


def fractions_in_delay(b: Numbers, a: Numbers) -> tuple[Array, Array, Array]:
    a = without_trailing_zeros(a)
    poles = _ordered_poles(a)
    # In x = 1/z the poles are 1/p, and 1/(x - 1/p)^m = (-p)^m / (1 - p x)^m. The leading
    # coefficient is taken from the computed poles, so that the terms sum to b over their product.
    inverted = [(1 / pole, count) for pole, count in poles]
    lead = a[0] * math.prod((-pole) ** count for pole, count in poles)
    residues = []
    for (pole, _), inverse in zip(poles, inverted):
        terms = _principal_part(b[::-1], lead, inverse, inverted)
        residues.append([term * (-pole) ** power for power, term in enumerate(terms, 1)])
    direct = divide(b[::-1], a[::-1])[0][::-1].copy()
    return *_arrays(residues, poles, np.isrealobj(b + a)), direct


def _add_fractions(r: Arg, p: Arg, k: Arg, *, in_delay: bool) -> tuple[Array, Array]:
    residues, poles = numbers("r", r, empty=True), numbers("p", p, empty=True)
    direct = numbers("k", k, empty=True)
    if len(residues) != len(poles):
        raise Refusal(f"r and p must have one length; got {show(r)} and {show(p)}.")
    check_order("p", len(poles), limits.ORDER)
    a, roots = np.array(expand_nearly_real(poles)), np.array(poles)
    parts = [np.convolve(direct, a)] if direct else []
    for index, (term, pole) in enumerate(zip(residues, poles)):
        divided = abs(roots - pole) <= _SAME * abs(pole)
        divided[index + 1 :] = False
        parts.append(term * np.atleast_1d(np.poly(_spread_out(roots[~divided]))))
    length = max(len(poles) + len(direct), 1)
    b, sizes = np.zeros(length, complex), np.zeros(length)
    for part in parts:
        place = slice(len(part)) if in_delay else slice(length - len(part), None)
        b[place] += part
        sizes[place] += abs(part)
    real = np.isrealobj(a) and (abs(b.imag) <= 1e-12 * sizes).all()
    return b.real.copy() if real else b, a


def _spread_out(roots: Array) -> Array:
    """An order in which neighbouring roots lie far apart, so that partial products stay small."""
    by_angle = roots[np.argsort(np.angle(roots), kind="stable")]
    return np.asarray(by_angle[np.argsort(np.arange(len(roots)) * 0.6180339887 % 1)])


@matlab("b a | r p k", columns="r p", blanks="k")
def residue(b: Vector, a: Vector, k: Vector | None = ABSENT, *, nargout: int = INFERRED) -> Outputs:
    """Partial fractions of b(s)/a(s), and back.

        [r, p, k] = residue(b, a)
        [b, a] = residue(r, p, k)

    Arguments:
        b, a: numerator and denominator, in falling powers of s.
    Outputs:
        r, p, k: residues, poles and direct terms: b/a = r[0]/(s - p[0]) + ... + k(s).

    Poles come by falling magnitude. A repeated pole takes adjacent places, with rising powers of
    its factor. Poles count as repeated only if rounding of the coefficients can explain their
    distance.

    >>> [r, p, k] = residue([-4, 8], [1, 6, 8])
    >>> r.real, p.real, k
    (array([-12.,   8.]), array([-4., -2.]), array([], dtype=float64))
    """
    if k is not ABSENT:
        return _add_fractions(b, a, k, in_delay=False)
    return fractions_in_s(without_leading_zeros(numbers("b", b)), read_denominator(a))


@matlab("b a | r p k", columns="r p", blanks="k")
def residuez(
    b: Vector, a: Vector, k: Vector | None = ABSENT, *, nargout: int = INFERRED
) -> Outputs:
    """Partial fractions of a digital filter in powers of 1/z, and back.

        [r, p, k] = residuez(b, a)
        [b, a] = residuez(r, p, k)

    Arguments:
        b, a: numerator and denominator.
    Outputs:
        r, p, k: residues, poles and direct terms: b/a = r[0]/(1 - p[0]/z) + ... + k[0] + k[1]/z +
            ...

    Poles are ordered and counted as in `residue`.

    >>> [r, p, k] = residuez(1, [1, -0.75, 0.125])
    >>> r.real, p.real
    (array([ 2., -1.]), array([0.5 , 0.25]))
    """
    if k is not ABSENT:
        return _add_fractions(b, a, k, in_delay=True)
    return fractions_in_delay(numbers("b", b), read_causal_denominator(a))
