"""Taking a signal apart: into stretches between its steps, and into the entries of a table."""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import sympy as sp
from sympy.core.relational import Relational
from sympy.simplify.fu import TR8

from .._calling.errors import Refusal, warn
from ._guard import TERMS
from ._rational import as_positive
from ._values import Expr, Symbolic, brief, chosen, formula, named, on_sides, single, sym

_KINKED = (sp.Heaviside, sp.sign, sp.Abs)


class NotInTable(Refusal):
    """A part of a signal has no entry."""


def transformed(
    name: str,
    rule: Callable[[Expr, Expr, Expr], Expr],
    f: Symbolic,
    given: tuple["Symbolic | None", "Symbolic | None"],
    usual: str,
) -> Symbolic:
    """rule(f, old, new). `usual` names both variables, and the new one if its name is taken.

    As in MATLAB, what cannot be transformed stays a call.
    """
    source, target, spare = usual.split()
    old, new = (None, given[0]) if given[1] is None else given
    old = chosen(sym(f), old, source)
    target = spare if old.name == target else target
    new = (named(target, f) or sp.Symbol(target)) if new is None else single(new)
    inner = new if new.is_Symbol and new != old else sp.Dummy()

    def one(x: Expr) -> Expr:
        try:
            return rule(x, old, inner).subs(inner, new)
        except NotInTable:
            warn(f"{name}: the table has no entry for {brief(x)}, so it is not transformed.")
            return sp.Function(name)(x, old, new)

    return on_sides(one, formula(sym(f)))


def line(f: Expr, x: Expr) -> tuple[Expr, Expr] | None:
    """The slope and the intercept, if f is linear in x."""
    slope = sp.expand(f).diff(x)
    return None if slope.has(x) else (slope, f.xreplace({x: sp.S.Zero}))


def addends(f: Expr, x: Expr) -> Iterator[tuple[Expr, Expr]]:
    """f as a sum of constants times products in x. Denominators and arguments stay whole."""
    constant, rest = f.as_independent(x, as_Add=False)
    if rest.is_Add:
        yield from ((constant * c, g) for term in rest.args for c, g in addends(term, x))
        return
    for factor in sp.Mul.make_args(rest):
        base, count = factor.as_base_exp()
        if base.is_Add and count.is_Integer and count > 0:
            others = rest / factor * base ** (count - 1)
            gathered: dict[Expr, Expr] = {}
            for c, g in addends(others, x):
                for d, h in (y for term in base.args for y in addends(term * g, x)):
                    gathered[h] = gathered.get(h, 0) + constant * c * d
            yield from ((c, g) for g, c in gathered.items() if c != 0)
            return
    if constant != 0:
        yield constant, rest


class Entry(NamedTuple):
    """scale * x^degree * exp(rate*x) * wave, where the wave is 1, or sin or cos of a line."""

    scale: Expr
    degree: int
    rate: Expr
    ratio: Expr  # exp(rate), as it was written
    wave: Expr


def _entry(scale: Expr, product: Expr, x: Expr) -> Entry | None:
    degree, rate, ratio, wave = 0, sp.S.Zero, sp.S.One, sp.S.One
    for factor in sp.Mul.make_args(product):
        base, exponent = (factor.base, factor.exp) if factor.is_Pow else factor.as_base_exp()
        while base.has(x) and (base.is_Pow or isinstance(base, sp.exp)):  # exp(i*x)^2
            base, exponent = base.base, base.exp * exponent
        if base == x and exponent.is_Integer and exponent > 0:
            degree += int(exponent)
        elif not base.has(x) and (parts := line(exponent, x)):
            scale, ratio = scale * base ** parts[1], ratio * base ** parts[0]
            rate += parts[0] * sp.log(base) if parts[0] != 0 else 0
        elif isinstance(factor, sp.sin | sp.cos) and wave == 1 and line(factor.args[0], x):
            wave = factor
        else:
            return None
    return Entry(scale, degree, rate, ratio, wave)


def exponential(f: Expr, x: Expr, kinds: tuple[type, ...] = (sp.sin, sp.cos)) -> Expr:
    """The sines and cosines of x as exponentials."""
    return f.replace(
        lambda y: y.func in (*kinds, sp.sinh, sp.cosh) and y.has(x),
        lambda y: y.rewrite(sp.exp, deep=False),
    )


def table_entries(f: Expr, x: Expr) -> list[Entry] | None:
    """f as a sum of entries, if it is one."""
    found = []
    for scale, product in addends(exponential(f, x, ()), x):
        if entry := _entry(scale, product, x):
            found.append(entry)
            continue
        waves = sp.Mul(*(y for y in sp.Mul.make_args(product) if y.has(sp.sin, sp.cos)))
        summed = TR8(waves)
        more = summed != waves and table_entries(scale * (product / waves) * summed, x)
        if not isinstance(more, list):
            return None
        found += more
    return found


def _switches(f: Expr, x: Expr) -> list[Expr]:
    """What changes its sign where f has a step or a kink."""
    kinked = [y.args[0] for y in f.atoms(*_KINKED)]
    tests = [y.lhs - y.rhs for y in f.atoms(Relational)]
    deltas = [y.args[0] - y.args[1] for y in f.atoms(sp.KroneckerDelta)]
    return [y for y in (*kinked, *tests, *deltas) if y.has(x)]


def _order(a: Expr, b: Expr) -> int:
    sign = sp.S.Zero if a == b else sp.sign(as_positive(sp.expand(a - b)))
    if not sign.is_Integer:
        raise NotInTable(f"It is not known which of {brief(a)} and {brief(b)} is the larger.")
    return int(sign)


def breaks(f: Expr, x: Expr, start: Expr, stop: Expr) -> list[Expr]:
    """The places of the steps and kinks from start to stop, in order."""
    places = set()
    for switch in _switches(f, x):
        if (parts := line(switch, x)) and not switch.has(sp.I):
            places.add(-parts[1] / parts[0])
            continue
        is_plain = not switch.has(sp.I, *_KINKED) and switch.free_symbols == {x}
        zeros = is_plain and sp.solveset(switch, x, sp.Interval(start, stop))
        if not (isinstance(zeros, sp.FiniteSet) or zeros is sp.S.EmptySet):
            raise NotInTable(f"It is not known where {brief(switch)} changes its sign.")
        places |= set(zeros)
    inside = [y for y in places if _order(start, y) <= 0 <= _order(stop, y)]
    return sorted(inside, key=functools.cmp_to_key(_order))


def near(f: Expr, x: Expr, point: Expr) -> Expr:
    """The formula of f around a point at which it has no step."""

    def settled(y: Expr) -> Expr:
        if isinstance(y, sp.KroneckerDelta):
            return sp.S.Zero
        switch = y.lhs - y.rhs if y.is_Relational else y.args[0]
        sign = sp.Integer(_order(switch.xreplace({x: point}), sp.S.Zero))
        if y.is_Relational:
            return y.func(sign, 0)
        return sign * switch if isinstance(y, sp.Abs) else y.func(sign)

    switching = (*_KINKED, Relational, sp.KroneckerDelta)
    return f.replace(lambda y: isinstance(y, switching) and y.has(x), settled)


def stretches(f: Expr, x: Expr, start: Expr, stop: Expr) -> Iterator[tuple[Expr, Expr, Expr]]:
    """From where to where f has which formula."""
    if not _switches(f, x):
        yield start, stop, f
        return
    ends = [start, *breaks(f, x, start, stop), stop]
    for a, b in zip(ends, ends[1:]):
        inner = (a + b) / 2
        if a.is_infinite or b.is_infinite:
            inner = a + 1 if not a.is_infinite else b - 1 if not b.is_infinite else sp.S.Zero
        if a != b and (part := near(f, x, inner)) != 0:
            yield a, b, part


def head_and_tail(f: Expr, n: Expr, start: Expr) -> tuple[list[Expr], Expr]:
    """A sequence's values from `start` to its last step, and its formula after that."""
    places = breaks(f, n, start, sp.oo)
    count = sp.floor(places[-1] - start) + 1 if places else sp.S.Zero
    if not (count.is_Integer and count <= TERMS):
        raise Refusal(f"The steps of {brief(f)} must lie within {TERMS} samples of its start.")
    head = [f.xreplace({n: start + k}) for k in range(count)]
    return head, near(f, n, start + count)


def sifted(product: Expr, x: Expr) -> tuple[Expr, Expr] | None:
    """If the product has an impulse, its place, and the integral across it."""
    for factor in sp.Mul.make_args(product):
        if isinstance(factor, sp.DiracDelta) and (parts := line(factor.args[0], x)):
            (slope, intercept), order = parts, (*factor.args, 0)[1]
            weight = (product / factor).diff(x, order) / ((-slope) ** order * abs(slope))
            return -intercept / slope, weight.subs(x, -intercept / slope)
    return None


def antiderivative(entry: Entry, x: Expr) -> Expr:
    """By parts, until the power of x is gone."""
    scale, degree, rate, _, wave = entry
    turning = wave.args[0].diff(x) if wave != 1 else 0
    size = sp.expand(rate**2 + turning**2) if turning != 0 else rate**2
    if size == 0 and wave == 1:
        return scale * x ** (degree + 1) / (degree + 1)
    if size == 0:  # as in exp(i*x)*cos(x)
        plain = scale * x**degree * sp.exp(rate * x) * exponential(wave, x)
        return sp.Add(*(antiderivative(y, x) for y in table_entries(plain, x) or ()))
    total = sp.S.Zero
    for k in range(degree + 1):
        wave = (rate * wave - wave.diff(x)) / size
        total += (-1) ** k * sp.ff(degree, k) * x ** (degree - k) * wave
    return scale * sp.exp(rate * x) * total
