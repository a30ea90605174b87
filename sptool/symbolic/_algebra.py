"""Rewriting expressions, and polynomials."""

import functools
from typing import Any

import numpy as np
import sympy as sp

from .._calling.arguments import Array
from .._calling.errors import Refusal, show
from ._guard import TERMS, attempt, public
from ._numeric import double
from ._rational import exactly, partial_fractions
from ._values import (
    Expr,
    Symbolic,
    brief,
    chosen,
    each,
    entries,
    on_sides,
    shielded,
    single,
    symbols_of,
    symvar,
    vector,
)


def _fraction(f: Expr) -> tuple[Expr, Expr]:
    """In lowest terms, and with whole coefficients if they are rational."""
    if f.has(sp.Float):
        top, bottom = sp.together(f).as_numer_denom()
        return sp.expand(top), sp.expand(bottom)
    top, bottom = shielded(lambda x: sp.Tuple(*sp.cancel(sp.together(x)).as_numer_denom()), f)
    leads_negative = bottom.as_ordered_terms()[0].could_extract_minus_sign()
    return (-top, -bottom) if leads_negative else (top, bottom)


@public
def numden(f: Symbolic) -> tuple[Symbolic, Symbolic]:
    """The numerator and the denominator, with no common factor."""
    both = functools.cache(_fraction)
    return each(lambda x: both(x)[0], f), each(lambda x: both(x)[1], f)


@public
def simplifyFraction(f: Symbolic) -> Symbolic:
    """One fraction in lowest terms."""
    return on_sides(lambda x: sp.Mul(*(y**k for y, k in zip(_fraction(x), (1, -1)))), f)


def _simplest_ratio(f: Expr) -> Expr:
    """One fraction, unless a sum of plain fractions is shorter."""
    top, bottom = (min(x, sp.factor(x), key=sp.count_ops) for x in _fraction(f))
    fractions = [x for x in f.atoms(sp.Pow) if x.exp.is_negative]
    is_nested = any(y.exp.is_negative for x in fractions for y in x.base.atoms(sp.Pow))
    is_plain = not is_nested and (f.is_Add or not fractions)
    return min([top / bottom, f][: 1 + is_plain], key=sp.count_ops)


def _simplest(f: Expr) -> Expr:
    is_ratio = isinstance(f, sp.Expr) and f.free_symbols and f.is_rational_function()
    if is_ratio and not f.atoms(sp.Function):
        return _simplest_ratio(f)
    forms = [attempt(lambda: sp.simplify(f))]
    if isinstance(f, sp.Expr) and f.has(sp.I) and f.has(sp.exp):
        forms.append(attempt(lambda: sp.trigsimp(sp.expand(f.rewrite(sp.cos)))))
        forms[1:] = [x for x in forms[1:] if x is not None and not x.has(sp.I, sp.cosh)]
    if isinstance(f, sp.Expr) and not f.is_number:
        forms.append(sp.together(f))
    return min((x for x in (*forms, f) if x is not None), key=sp.count_ops)


@public
def simplify(f: Symbolic) -> Symbolic:
    """The shortest form that SymPy finds within a few seconds."""
    return each(lambda x: shielded(_simplest, x), f)


@public
def expand(f: Symbolic) -> Symbolic:
    """Products and powers multiplied out, and the sines and cosines of sums."""
    return on_sides(lambda x: sp.expand(x, trig=True), f)


@public
def collect(f: Symbolic, x: "Symbolic | None" = None) -> Symbolic:
    """In powers of x. A ratio of polynomials becomes one fraction."""
    terms = [
        chosen(f, y) if y.is_Symbol else y for y in entries(chosen(f, None) if x is None else x)
    ]

    def one(y: Expr) -> Expr:
        is_ratio = all(z.is_Symbol for z in terms) and not y.is_polynomial(*terms)
        top, bottom = _fraction(y) if is_ratio and y.is_rational_function(*terms) else (y, 1)
        return sp.collect(sp.expand(top), terms) / sp.collect(sp.expand(bottom), terms)

    return on_sides(one, f)


@public
def factor(f: Symbolic) -> Array:
    """The factors over the rationals, each as often as it occurs."""
    f = single(f)
    if f.is_Rational:
        primes = [
            sp.Integer(p) ** sp.sign(k) for p, k in sp.factorrat(f).items() for _ in range(abs(k))
        ]
        return vector(sorted(primes, key=lambda p: (p > 0, p.q, p.p)) or [f])
    number, rest = shielded(sp.factor, f).as_coeff_Mul()
    found = [] if number == 1 else [number]
    for base, count in (x.as_base_exp() for x in rest.as_ordered_factors()):
        found += [base ** sp.sign(count)] * abs(count) if count.is_Integer else [base**count]
    return vector(found)


@public
def partfrac(f: Symbolic, x: "Symbolic | None" = None, *, full: bool = False) -> Symbolic:
    """Partial fractions over the rationals, or with `full` one for each pole."""
    x = chosen(f, x)

    def one(y: Expr) -> Expr:
        if not (full and y.is_rational_function(x)):
            return sp.apart(y, x)
        direct, poles = partial_fractions(y, x)
        parts = [c / (x - at) ** k for at, residues in poles for k, c in enumerate(residues, 1)]
        return sp.Add(*parts, *(c * x**k for k, c in enumerate(direct)))

    return on_sides(lambda y: exactly(one, y), f)


def euler(x: Expr) -> Expr:
    """exp(x), with a cosine and a sine for the terms of x that have the factor i."""
    real, imaginary = sp.expand(x).as_independent(sp.I, as_Add=True)
    return sp.exp(real) * (sp.cos(imaginary / sp.I) + sp.I * sp.sin(imaginary / sp.I))


@public
def rewrite(f: Symbolic, target: str) -> Symbolic:
    """In terms of "exp", "sincos", "sin", "cos", "tan", "log", "heaviside" or "piecewise"."""
    kinds = {name: getattr(sp, name) for name in ("exp", "sin", "cos", "tan", "log")}
    kinds |= {"heaviside": sp.Heaviside, "piecewise": sp.Piecewise}

    if target == "sincos":
        return each(
            lambda x: x.replace(sp.exp, euler).replace(sp.tan, lambda y: sp.sin(y) / sp.cos(y)), f
        )
    if target not in kinds:
        raise Refusal(f"The target must be sincos, {', '.join(kinds)}; got {show(target)}.")
    return each(lambda x: x.rewrite(kinds[target]), f)


def _polynomial(f: Expr, variables: list[Expr]) -> Expr:
    if not isinstance(f, sp.Expr):
        raise Refusal(f"Expected a polynomial; got {brief(f)}.")
    if any(x.exp.is_Integer and x.exp > TERMS for x in f.atoms(sp.Pow)):
        raise Refusal(f"The degree of {brief(f)} is above the limit of {TERMS}.")
    found = f.as_poly(*variables) or sp.cancel(f).as_poly(*variables)
    if found is None:
        raise Refusal(f"{brief(f)} is not a polynomial in {brief(vector(variables))}.")
    return found


@public
def coeffs(
    f: Symbolic, x: "Symbolic | None" = None, *, every: bool = False, nargout: int = 1
) -> Any:
    """The coefficients that are not 0, from the lowest power up.

    With `every`, or with the terms as a second output, they run from the highest power down.
    """
    variables = [chosen(f, y) for y in entries(symvar(f) if x is None else x)] or [sp.Dummy()]
    polynomial = _polynomial(single(f), variables)
    terms = polynomial.all_terms() if every else [y for y in polynomial.terms() if y[1] != 0]
    found = vector([c for _, c in terms])
    if nargout < 2:
        return found if every else found[::-1]
    return found, vector([sp.Mul(*map(sp.Pow, variables, powers)) for powers, _ in terms])


@public
def sym2poly(f: Symbolic) -> Array:
    """The coefficients as numbers, from the highest power down."""
    if len(symbols_of(f)) > 1:
        raise Refusal(f"{brief(f)} has more than one variable; use coeffs.")
    return np.asarray(double(_polynomial(single(f), [chosen(single(f), None)]).all_coeffs()))


@public
def poly2sym(c: Symbolic, x: "Symbolic | None" = None) -> Expr:
    """The polynomial with these coefficients, from the highest power down."""
    x = sp.Symbol("x") if x is None else single(x)
    return sp.Add(*(y * x**k for k, y in enumerate(entries(c)[::-1])))
