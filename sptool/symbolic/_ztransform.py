"""The one-sided z-transform and its inverse, which SymPy lacks."""

import sympy as sp
from sympy.core.function import AppliedUndef

from ._guard import public
from ._rational import Pole, Swing, either_root, exactly, paired, partial_fractions, tidy
from ._signals import (
    Entry,
    NotInTable,
    addends,
    head_and_tail,
    line,
    table_entries,
    transformed,
)
from ._values import Expr, Symbolic, whole

_UNKNOWN = sp.Function("ztrans")  # of a sequence that has only a name


def _times_n(F: Expr, z: Expr, times: int) -> Expr:
    for _ in range(times):
        F = sp.factor(-z * F.diff(z))
    return F


def _of_entry(entry: Entry, n: Expr, z: Expr) -> Expr:
    r, wave = entry.ratio, entry.wave
    if wave == 1:
        F = z / (z - r)
    else:
        first, before = wave.xreplace({n: sp.S.Zero}), wave.xreplace({n: sp.S.NegativeOne})
        cosine = sp.cos(wave.args[0].diff(n))
        F = z * (z * first - r * before) / (z**2 - 2 * r * cosine * z + r**2)
    return entry.scale * _times_n(F, z, entry.degree)


def _of_unknown(y: Expr, n: Expr, z: Expr) -> Expr | None:
    """y(n + k), which brings in the values at the start."""
    if not (len(y.args) == 1 and (k := y.args[0] - n).is_Integer):
        return None
    whole(abs(k), "A shift")
    start = sum(y.func(j) * z ** (k - j) for j in range(min(k, 0), max(k, 0)))
    return z**k * _UNKNOWN(y.func(n), n, z) - sp.sign(k) * start


def _of_product(f: Expr, n: Expr, z: Expr) -> Expr:
    for factor in sp.Mul.make_args(f):
        if isinstance(factor, sp.Heaviside | sp.KroneckerDelta):
            is_step = isinstance(factor, sp.Heaviside)
            parts = line(factor.args[0] - (0 if is_step else factor.args[1]), n)
            if parts and parts[0] in ((1,) if is_step else (1, -1)) and not parts[1].is_number:
                m, rest = -parts[1] / parts[0], f / factor  # a delay of m >= 0 samples
                after = _forward(rest.subs(n, n + m), n, z) if is_step else 0
                return (after + rest.subs(n, m) * (-sp.S.Half if is_step else 1)) / z**m
    head, tail = head_and_tail(f, n, sp.S.Zero)
    if head or tail != f:
        after = _forward(tail.subs(n, n + len(head)), n, z) / z ** len(head)
        return sum(value / z**k for k, value in enumerate(head)) + after
    if (found := table_entries(sp.expand_func(f), n)) is not None:
        return sp.Add(*(_of_entry(entry, n, z) for entry in found))
    for factor in sp.Mul.make_args(f):
        F = _of_unknown(factor, n, z) if isinstance(factor, AppliedUndef) else None
        F = sp.exp(1 / z) if factor == 1 / sp.factorial(n) else F
        F = z * sp.log(z / (z - 1)) if factor == 1 / (n + 1) else F
        match table_entries(f / factor, n) if F is not None else None:
            case [Entry(scale, degree, _, ratio, 1)]:
                return scale * _times_n(F, z, degree).subs(z, z / ratio)
    raise NotInTable


def _forward(f: Expr, n: Expr, z: Expr) -> Expr:
    return sp.Add(*(scale * _of_product(product, n, z) for scale, product in addends(f, n)))


@public
def ztrans(f: Symbolic, n: "Symbolic | None" = None, z: "Symbolic | None" = None) -> Symbolic:
    """ztrans(f), ztrans(f, z), ztrans(f, n, z): the sum of f(n)/z^n from n = 0."""
    return transformed("ztrans", _forward, f, (n, z), "n z w")


def _weight(pole: Pole, n: Expr) -> Expr:
    """What multiplies pole^n. The entry is z/(z - p)^(k+1) for nchoosek(n, k) p^(n-k)."""
    return sum(
        tidy(c / pole.at**k) * sp.expand_func(sp.binomial(n, k))
        for k, c in enumerate(pole.residues)
    )


def _polar(swing: Swing) -> tuple[Expr, Expr] | None:
    radius = either_root(sp.expand(swing.centre**2 + swing.rate**2))
    if swing.centre.is_number and swing.rate.is_number:
        return radius, sp.acos(tidy(swing.centre / radius))
    sine = sp.cancel(swing.rate / radius)
    if sine == 1:
        return radius, sp.pi / 2
    is_plain = isinstance(sine, sp.sin) and swing.centre == radius * sp.cos(sine.args[0])
    return (radius, sine.args[0]) if is_plain else None


def _of_rational(F: Expr, z: Expr, n: Expr) -> Expr:
    direct, poles = partial_fractions(F / z, z)
    terms = [c * sp.KroneckerDelta(n + k + 1, 0) for k, c in enumerate(direct)]
    for origin in (x for x in poles if x.at == 0):
        terms += [c * sp.KroneckerDelta(n - k, 0) for k, c in enumerate(origin.residues)]
    lone, swings = paired([x for x in poles if x.at != 0])
    for swing in swings:
        if polar := _polar(swing):
            (radius, angle), weights = polar, swing.weights(lambda x: _weight(x, n), n)
            terms += [c * radius**n * wave(angle * n) for c, wave in zip(weights, (sp.cos, sp.sin))]
        else:
            lone += [swing.upper, swing.lower]
    return sp.Add(*terms, *(_weight(pole, n) * pole.at**n for pole in lone))


def _inverse(F: Expr, z: Expr, n: Expr) -> Expr:
    if F.is_rational_function(z):
        return exactly(lambda x: _of_rational(x, z, n), F)
    total = sp.S.Zero
    for scale, product in addends(F, z):
        if product.is_rational_function(z):
            total += scale * _inverse(product, z, n)
        elif product.func == _UNKNOWN and product.args[2] == z:
            total += scale * product.args[0].subs(product.args[1], n)
        elif isinstance(product, sp.exp) and not (ratio := product.args[0] * z).has(z):
            total += scale * ratio**n / sp.factorial(n)
        elif product.is_Pow and product.base == z and not product.exp.has(z):
            total += scale * sp.KroneckerDelta(n + product.exp, 0)
        else:
            raise NotInTable
    return total


@public
def iztrans(F: Symbolic, z: "Symbolic | None" = None, n: "Symbolic | None" = None) -> Symbolic:
    """iztrans(F), iztrans(F, n), iztrans(F, z, n): the sequence, for n >= 0."""
    return transformed("iztrans", _inverse, F, (z, n), "z n k")
