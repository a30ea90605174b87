"""Roots and partial fractions, which the inverse transforms are read from."""

from collections.abc import Callable
from typing import NamedTuple

import mpmath
import sympy as sp

from .._calling.errors import Refusal
from ._decimals import DIGITS, GUARD_DIGITS
from ._numeric import vpa
from ._values import Expr, brief

_PRECISION = DIGITS + GUARD_DIGITS


class Pole(NamedTuple):
    at: Expr
    residues: list[Expr]  # of 1/(x - at), 1/(x - at)^2, ...


def as_positive(x: Expr) -> Expr:
    """For deciding a sign. As in a table, a parameter of which nothing is assumed is positive."""
    return x.xreplace({y: _positive(y) for y in x.free_symbols})


def _positive(x: Expr) -> Expr:
    is_open = x.is_positive is None and not x.is_nonpositive
    return sp.Symbol(x.name, positive=True) if is_open else x


def either_root(x: Expr) -> Expr:
    """A square root, where its sign does not matter."""
    if x.is_number:
        return sp.sqrt(x)
    x = sp.factor(sp.trigsimp(x) if x.has(sp.cos, sp.sin) else x)
    powers = [y.as_base_exp() for y in sp.Mul.make_args(x)]
    outside = sp.Mul(*(base ** (k // 2) for base, k in powers if k.is_Integer))
    return outside * sp.sqrt(x / outside**2)


def exactly(rule: Callable[[Expr], Expr], f: Expr) -> Expr:
    """A rule that needs exact numbers, applied to what may have decimals."""
    decimals = f.atoms(sp.Float)
    if not decimals:
        return rule(f)
    digits = max(mpmath.libmp.prec_to_dps(x._prec) for x in decimals)
    fractions = {
        x: sp.Rational(x).limit_denominator(10**digits) if abs(x) > 1e-9 else sp.Rational(x)
        for x in decimals
    }
    return vpa(rule(f.xreplace(fractions)), max(digits - GUARD_DIGITS, 1))


def _numerical_roots(factor: Expr) -> list[Expr]:
    with mpmath.workdps(2 * _PRECISION):
        coefficients = [x._to_mpmath(mpmath.mp.prec) for x in factor.all_coeffs()]
        found = mpmath.polyroots(coefficients, maxsteps=2000, extraprec=20 * _PRECISION)
        parts = [(mpmath.re(x), mpmath.im(x), abs(x)) for x in found]
        return [
            sum(
                unit * sp.Float(part, _PRECISION)
                for unit, part in ((1, real), (sp.I, imaginary))
                if abs(part) > 1e-40 * size
            )
            + sp.S.Zero
            for real, imaginary, size in parts
        ]


def _roots_of_factor(factor: Expr) -> list[Expr]:
    if factor.degree() == 1:
        return [sp.expand(sp.radsimp(-factor.TC() / factor.LC()))]
    if factor.degree() == 2:
        a, b, c = factor.all_coeffs()
        centre = -b / (2 * a)
        square = sp.expand(centre**2 - c / a)
        swings = as_positive(square).is_negative or square.has(sp.cos)
        offset = sp.I * either_root(-square) if swings else either_root(square)
        return [centre - offset, centre + offset]
    if factor.length() == 2 and factor.degree() <= 6 or factor.free_symbols - {factor.gen}:
        found = sp.roots(factor, multiple=True, cubics=False, quartics=False)
        if len(found) == factor.degree():
            return list(found)
    if factor.free_symbols - {factor.gen}:
        raise Refusal(f"The roots of {brief(factor.as_expr())} have no simple formula.")
    return _numerical_roots(factor)


def _is_same(x: Expr, y: Expr) -> bool:
    if x.is_number and y.is_number:
        return bool(
            abs((x.evalf(_PRECISION) - y.evalf(_PRECISION)).evalf()) <= 1e-30 * abs(x.evalf())
        )
    return bool(sp.expand(x - y) == 0)


def roots(polynomial: Expr, x: Expr) -> dict[Expr, int]:
    """With their multiplicities. Those of a factor above the second degree are decimals."""
    found: dict[Expr, int] = {}
    for part in sp.Mul.make_args(polynomial):
        base, times = part.as_base_exp() if part.has(x) else (sp.S.One, 0)
        for factor, count in sp.Poly(base, x).factor_list()[1] if times else ():
            for root in _roots_of_factor(factor) if factor.degree() else ():
                root = next((known for known in found if _is_same(known, root)), root)
                found[root] = found.get(root, 0) + count * int(times)
    return found


def tidy(x: Expr) -> Expr:
    """A coefficient, with no root or i in its denominator."""
    if x.has(sp.Float) or x.is_Rational:
        return sp.expand(x)
    top, bottom = (sp.expand(y) for y in sp.fraction(sp.together(x)))
    if not x.is_number:
        return sp.factor(top / bottom)
    if bottom.has(sp.I):
        top, bottom = (sp.expand(y * sp.conjugate(bottom)) for y in (top, bottom))
    return sp.expand(top * sp.radsimp(1 / bottom))


def _taylor(polynomial: Expr, at: Expr, first: int, count: int) -> list[Expr]:
    """Some of the coefficients of a polynomial about a point."""
    coefficients, found = polynomial.all_coeffs(), []
    if at == 0:
        return [*coefficients[::-1], *[sp.S.Zero] * (first + count)][first : first + count]
    for _ in range(first + count):  # Horner's rule, again and again on the quotient
        value, quotient = sp.S.Zero, []
        for coefficient in coefficients:
            value = sp.expand(value * at + coefficient)
            quotient.append(value)
        coefficients = quotient[:-1]
        found.append(value)
    return found[first:]


def partial_fractions(f: Expr, x: Expr) -> tuple[list[Expr], list[Pole]]:
    """The polynomial part's coefficients from x^0 up, and the poles."""
    top, bottom = sp.fraction(sp.together(f))
    numerator, denominator = sp.Poly(top, x), sp.Poly(bottom, x)
    poles = []
    for at, order in roots(bottom, x).items():
        above, below = _taylor(numerator, at, 0, order), _taylor(denominator, at, order, order)
        series: list[Expr] = []
        for k in range(order):
            known = sum(below[j] * series[k - j] for j in range(1, k + 1) if below[j] != 0)
            series.append(tidy((above[k] - known) / below[0]))
        poles.append(Pole(at, series[::-1]))
    if numerator.degree() < denominator.degree():
        return [], poles
    return numerator.div(denominator)[0].all_coeffs()[::-1], poles


class Swing(NamedTuple):
    """Two poles, centre + i*rate and centre - i*rate."""

    centre: Expr
    rate: Expr
    upper: Pole
    lower: Pole

    def weights(self, term: Callable[[Pole], Expr], x: Expr) -> tuple[Expr, Expr]:
        """Of the cosine and the sine, from the polynomial in x that each pole contributes."""
        upper, lower = term(self.upper), term(self.lower)
        cosine, sine = (
            sum(tidy(c) * x**k for (k,), c in sp.Poly(sp.expand(y), x).terms())
            for y in (upper + lower, sp.I * (upper - lower))
        )
        return _without_rounding(cosine, upper), _without_rounding(sine, upper)


def _without_rounding(x: Expr, beside: Expr) -> Expr:
    level = 1e-34 * max((abs(y) for y in beside.atoms(sp.Float)), default=0)
    return x.xreplace({y: sp.S.Zero for y in x.atoms(sp.Float) if abs(y) < level})


def paired(poles: list[Pole]) -> tuple[list[Pole], list[Swing]]:
    """The poles that have no conjugate among them, and the pairs."""
    lone, swings, rest = [], [], list(poles)
    while rest:
        pole = rest.pop(0)
        centre, imaginary = sp.expand(pole.at).as_independent(sp.I, as_Add=True)
        rate = sp.expand(imaginary / sp.I)
        mirror = centre - imaginary
        other = next((x for x in rest if rate != 0 and _is_same(x.at, mirror)), None)
        if other is None or rate.has(sp.I):
            lone.append(pole)
            continue
        rest.remove(other)
        is_lower = rate.is_negative if rate.is_number else rate.could_extract_minus_sign()
        swings.append(Swing(centre, *((-rate, other, pole) if is_lower else (rate, pole, other))))
    return lone, swings
