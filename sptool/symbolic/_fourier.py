"""The Fourier transform by table. SymPy's has no impulses: it gives 0 for a cosine."""

import sympy as sp
from sympy.core.function import AppliedUndef

from ._algebra import euler
from ._guard import public
from ._rational import as_positive, exactly, partial_fractions
from ._signals import (
    Entry,
    NotInTable,
    addends,
    antiderivative,
    exponential,
    sifted,
    stretches,
    table_entries,
    transformed,
)
from ._values import Expr, Symbolic

_UNKNOWN = sp.Function("fourier")  # of a signal that has only a name


def _of_entry(entry: Entry, t: Expr, w: Expr, start: Expr, stop: Expr) -> Expr | None:
    primitive = antiderivative(entry._replace(rate=entry.rate - sp.I * w), t)
    growth, total = sp.re(as_positive(entry.rate)), sp.S.Zero
    for sign, edge in ((-1, start), (1, stop)):
        if not edge.is_infinite:
            total += sign * primitive.subs(t, edge)
        elif growth == 0:  # each endless side of an undamped wave gives half of its impulse
            impulse = sp.DiracDelta(w - sp.expand(entry.rate / sp.I), entry.degree)
            total += entry.scale * sp.pi * sp.I**entry.degree * impulse
        elif not (sign * growth).is_negative:
            return None
    return total


def _of_rational(f: Expr, t: Expr, w: Expr) -> Expr:
    """By residues: a pole counts on the side to which the contour closes."""
    direct, poles = partial_fractions(f, t)
    terms = [2 * sp.pi * c * sp.I**k * sp.DiracDelta(w, k) for k, c in enumerate(direct)]
    for at, residues in poles:
        side = sp.sign(sp.im(as_positive(at)))
        if not side.is_Integer:
            raise NotInTable
        gate = 2 * side * sp.Heaviside(-side * w) if side else -sp.sign(w)
        weight = sum(c * (-sp.I * w) ** k / sp.factorial(k) for k, c in enumerate(residues))
        terms.append(sp.pi * sp.I * gate * weight * sp.exp(-sp.I * w * at))
    return sp.Add(*terms)


def _of_endless(f: Expr, t: Expr, w: Expr) -> Expr:
    """A ratio of polynomials or a Gaussian, on a carrier; or a signal that has only a name."""
    if isinstance(f, AppliedUndef) and f.args == (t,):
        return _UNKNOWN(f, t, w)
    if isinstance(f, sp.Derivative) and set(f.variables) == {t}:
        return (sp.I * w) ** len(f.variables) * _of_endless(f.expr, t, w)
    waves = [x for x in sp.Mul.make_args(f) if isinstance(x, sp.exp)]
    rest, exponent = f / sp.Mul(*waves), sp.Add(*(x.args[0] for x in waves)).as_poly(t)
    if exponent is None or exponent.degree() > 2 or not rest.is_rational_function(t):
        raise NotInTable
    c, b, a = (exponent.nth(k) for k in range(3))
    if a == 0 and sp.re(as_positive(b)) == 0:
        return sp.exp(c) * exactly(lambda x: _of_rational(x, t, w), rest).subs(w, w + sp.I * b)
    if not (sp.re(as_positive(a)).is_negative and rest.is_polynomial(t)):
        raise NotInTable
    bell = sp.sqrt(sp.pi) / sp.sqrt(-a) * sp.exp(sp.expand(c - (b - sp.I * w) ** 2 / (4 * a)))
    return sum(y * sp.I**k * bell.diff(w, k) for (k,), y in sp.Poly(rest, t).terms())


def _forward(f: Expr, t: Expr, w: Expr) -> Expr:
    terms, smooth = [], sp.S.Zero
    for scale, product in addends(f, t) if f.has(sp.DiracDelta) else [(1, f)]:
        if impulse := sifted(product * sp.exp(-sp.I * w * t), t):
            terms.append(scale * impulse[1])
        else:
            smooth += scale * product
    for start, stop, part in stretches(smooth, t, -sp.oo, sp.oo):
        for scale, product in addends(exponential(part, t), t):
            found = table_entries(product, t)
            if found is None and start.is_infinite and stop.is_infinite:
                terms.append(scale * _of_endless(product, t, w))
                continue
            results = [_of_entry(entry, t, w, start, stop) for entry in found or ()]
            if found is None or None in results:
                raise NotInTable
            terms += [scale * x for x in results]
    return sp.Add(*terms)


def _shortest(F: Expr, w: Expr) -> Expr:
    """Conjugate terms often join: exponentials to a sine, and fractions to a real one."""
    if not F.has(sp.I) or sp.count_ops(F) > 150:
        return F
    impulses = sp.Add(*(x for x in sp.Add.make_args(F) if x.has(sp.DiracDelta)))
    rest = F - impulses
    rest = rest.replace(  # 1/(-iw - 1)^2
        lambda x: x.is_Pow and x.exp.is_Integer and x.base.could_extract_minus_sign(),
        lambda x: (-1) ** x.exp * (-x.base) ** x.exp,
    )
    waves = rest.replace(lambda x: x.func == sp.exp and x.has(w), lambda x: euler(x.args[0]))
    joined = [
        sp.Mul(*map(sp.expand, (top, 1 / sp.expand(bottom))))
        for top, bottom in (sp.fraction(sp.together(x)) for x in (rest, waves))
    ]
    forms = [rest, sp.expand_mul(waves), *map(sp.factor_terms, joined)]
    return sp.factor_terms(impulses) + min(forms, key=lambda x: (x.has(sp.I), sp.count_ops(x)))


def _direct(f: Expr, t: Expr, w: Expr) -> Expr:
    inner = sp.Dummy()
    return _shortest(_forward(f, t, inner).subs(inner, w), w)


def _inverse(F: Expr, w: Expr, t: Expr) -> Expr:
    if F.func == _UNKNOWN and F.args[2] == w:
        return F.args[0].subs(F.args[1], t)
    inner = sp.Dummy()
    terms = sp.Add.make_args(_forward(F, w, inner).subs(inner, -t))
    return _shortest(sp.Add(*(x / (2 * sp.pi) for x in terms)), t)


@public
def fourier(f: Symbolic, t: "Symbolic | None" = None, w: "Symbolic | None" = None) -> Symbolic:
    """fourier(f), fourier(f, w), fourier(f, t, w): the integral of f(t) exp(-iwt)."""
    return transformed("fourier", _direct, f, (t, w), "x w v")


@public
def ifourier(F: Symbolic, w: "Symbolic | None" = None, t: "Symbolic | None" = None) -> Symbolic:
    """ifourier(F), ifourier(F, t), ifourier(F, w, t): the integral of F(w) exp(iwt), over 2 pi."""
    return transformed("ifourier", _inverse, F, (w, t), "w x t")
