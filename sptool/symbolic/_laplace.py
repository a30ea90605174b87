"""The one-sided Laplace transform and its inverse: the table first, and SymPy for the rest."""

import sympy as sp
from sympy.core.function import AppliedUndef

from ._guard import attempt, public
from ._rational import Pole, as_positive, exactly, paired, partial_fractions
from ._signals import (
    Entry,
    NotInTable,
    addends,
    line,
    sifted,
    stretches,
    table_entries,
    transformed,
)
from ._values import Expr, Symbolic

_UNKNOWN = sp.Function("laplace")  # of a signal that has only a name


def _of_entry(entry: Entry, t: Expr, s: Expr) -> Expr:
    shifted, wave = s - entry.rate, entry.wave
    if wave == 1:
        return entry.scale * sp.factorial(entry.degree) / shifted ** (entry.degree + 1)
    start, slope = (x.xreplace({t: sp.S.Zero}) for x in (wave, wave.diff(t)))
    F = (shifted * start + slope) / (shifted**2 + wave.args[0].diff(t) ** 2)
    return entry.scale * (-1) ** entry.degree * F.diff(s, entry.degree)


def _of_smooth(f: Expr, t: Expr, s: Expr) -> Expr:
    if (found := table_entries(f, t)) is not None:
        return sp.Add(*(_of_entry(entry, t, s) for entry in found))
    if isinstance(f, AppliedUndef) and f.args == (t,):
        return _UNKNOWN(f, t, s)
    if isinstance(f, sp.Derivative) and set(f.variables) == {t}:
        lower = f.expr.diff(t, len(f.variables) - 1)
        return sp.expand(s * _of_smooth(lower, t, s) - lower.subs(t, 0))
    F = attempt(lambda: sp.laplace_transform(f, t, s, noconds=True))
    if F is None or F.has(sp.LaplaceTransform, sp.Integral, sp.nan, sp.zoo):
        raise NotInTable
    return F


def _forward(f: Expr, t: Expr, s: Expr) -> Expr:
    terms = []
    for scale, product in addends(f, t):
        if impulse := sifted(product * sp.exp(-s * t), t):
            terms.append(0 if as_positive(impulse[0]).is_negative else scale * impulse[1])
            continue
        for start, stop, part in stretches(product, t, sp.S.Zero, sp.oo):
            for sign, edge in ((1, start), (-1, stop))[: 1 if stop is sp.oo else 2]:
                F = _of_smooth(part.subs(t, t + edge), t, s)
                terms.append(sign * scale * sp.exp(-edge * s) * F)
    return sp.Add(*terms)


@public
def laplace(f: Symbolic, t: "Symbolic | None" = None, s: "Symbolic | None" = None) -> Symbolic:
    """laplace(f), laplace(f, s), laplace(f, t, s): the integral of f(t) exp(-st) from t = 0."""
    return transformed("laplace", _forward, f, (t, s), "t s z")


def _of_rational(F: Expr, s: Expr, t: Expr) -> Expr:
    def weight(pole: Pole) -> Expr:
        return sum(c * t**k / sp.factorial(k) for k, c in enumerate(pole.residues))

    direct, poles = partial_fractions(F, s)
    lone, swings = paired(poles)
    terms = [c * sp.DiracDelta(t, k) for k, c in enumerate(direct)]
    terms += [y * sp.exp(x.at * t) for x in lone for y in sp.Add.make_args(weight(x))]
    for swing in swings:
        cosine, sine = swing.weights(weight, t)
        wave = cosine * sp.cos(swing.rate * t) + sine * sp.sin(swing.rate * t)
        terms.append(sp.exp(swing.centre * t) * wave)
    return sp.Add(*terms)


def _undelayed(F: Expr, s: Expr, t: Expr) -> Expr:
    if F.is_rational_function(s):
        return exactly(lambda x: _of_rational(x, s, t), F)
    if F.func == _UNKNOWN and F.args[2] == s:
        return F.args[0].subs(F.args[1], t)
    later = sp.Dummy(positive=True)
    f = attempt(lambda: sp.inverse_laplace_transform(F, s, later))
    if f is None or f.has(sp.InverseLaplaceTransform, sp.Integral, sp.nan, sp.zoo):
        raise NotInTable
    return f.subs(later, t)


def _inverse(F: Expr, s: Expr, t: Expr) -> Expr:
    if F.is_rational_function(s):
        return _undelayed(F, s, t)
    total = sp.S.Zero
    for scale, product in addends(F, s):
        delay = sp.S.Zero
        for factor in sp.Mul.make_args(product):
            if isinstance(factor, sp.exp) and (parts := line(factor.args[0], s)):
                delay, scale, product = delay - parts[0], scale * sp.exp(parts[1]), product / factor
        if as_positive(delay).is_negative:
            raise NotInTable
        terms = sp.Add.make_args(_undelayed(product, s, t))
        smooth = sp.Add(*(x for x in terms if not x.has(sp.DiracDelta)))
        f = smooth * (sp.Heaviside(t) if delay != 0 else 1) + (sp.Add(*terms) - smooth)
        total += scale * f.subs(t, t - delay)
    return total


@public
def ilaplace(F: Symbolic, s: "Symbolic | None" = None, t: "Symbolic | None" = None) -> Symbolic:
    """ilaplace(F), ilaplace(F, t), ilaplace(F, s, t): the signal, for t >= 0."""
    return transformed("ilaplace", _inverse, F, (s, t), "s t x")
