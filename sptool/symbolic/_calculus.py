"""Derivatives, integrals, sums, limits and series."""

import sympy as sp

from .._calling.errors import Refusal, show
from ._guard import TERMS, attempt, public
from ._rational import as_positive
from ._signals import (
    addends,
    antiderivative,
    exponential,
    head_and_tail,
    sifted,
    stretches,
    table_entries,
)
from ._values import (
    Expr,
    Symbolic,
    brief,
    chosen,
    each,
    entries,
    formula,
    on_sides,
    single,
    sym,
    symfun,
    whole,
)


def _derivative(f: Expr, x: Expr, order: int) -> Expr:
    if not f.has(sp.Abs, sp.sign, sp.re, sp.im, sp.arg, sp.conjugate):
        return f.diff(x, order)
    real = sp.Dummy(real=True)
    return f.subs(x, real).diff(real, order).subs(real, x)


@public
def diff(f: Symbolic, *how: Symbolic) -> Symbolic:
    """diff(f), diff(f, n), diff(f, x), diff(f, x, n), diff(f, x, y, ...)."""
    given = [single(x) for x in how]
    orders = [whole(x, "The order") for x in given if x.is_number]
    if len(orders) > 1 or (orders and len(given) > 2):
        raise Refusal("It takes one variable and an order, or several variables.")
    for x in [chosen(f, x) for x in given if not x.is_number] or [chosen(f, None)]:
        f = on_sides(lambda y, x=x: _derivative(y, x, (*orders, 1)[0]), f)  # type: ignore[misc]
    return f


def _range(f: Symbolic, how: tuple[Symbolic, ...]) -> tuple[Expr, list[Expr]]:
    """The variable and the ends, from (x), (a, b), (x, a, b), ([a b]) or (x, [a b])."""
    given = [y for x in how for y in entries(x)]
    if len(given) > 3:
        raise Refusal(f"It takes a variable and two ends; got {len(given)} values.")
    return chosen(f, given[0] if len(given) % 2 else None), given[len(given) % 2 :]


def _without(x: Expr, f: Symbolic, result: Symbolic) -> Symbolic:
    """A symfun that has lost a variable."""
    rest = [y for y in f.variables if y != x] if isinstance(f, symfun) else []
    return symfun(result, rest) if rest else formula(result)


def _closed(result: Expr | None, unevaluated: Expr) -> Expr:
    """SymPy's answer without the branches in which it has none."""
    if result is None:
        return unevaluated
    closed = result.replace(
        lambda x: isinstance(x, sp.Piecewise) and x.args[-1].expr.has(type(unevaluated)),
        lambda x: sp.Piecewise(*x.args[:-1]) if len(x.args) > 1 else x,
    )
    return unevaluated if closed.has(type(unevaluated)) else closed


def _indefinite(f: Expr, x: Expr) -> Expr:
    if (found := table_entries(f, x)) is not None:
        return sp.Add(*(antiderivative(entry, x) for entry in found))
    real = sp.Dummy(real=True)
    result = attempt(lambda: sp.integrate(f.subs(x, real), real, conds="none"))
    return sp.Integral(f, x) if result is None or result.has(sp.Integral) else result.subs(real, x)


def _over_stretch(f: Expr, x: Expr, a: Expr, b: Expr) -> Expr:
    found = table_entries(f, x)
    for sign, edge in ((-1, a), (1, b)):
        if edge.is_infinite and not all(
            (sign * sp.re(as_positive(y.rate))).is_negative for y in found or ()
        ):
            found = None
    if found is None:
        unevaluated = sp.Integral(f, (x, a, b))
        result = attempt(unevaluated.doit)
        return sp.nan if isinstance(result, sp.AccumBounds) else _closed(result, unevaluated)
    primitives = [antiderivative(entry, x) for entry in found]
    ends = [(sign, edge) for sign, edge in ((-1, a), (1, b)) if not edge.is_infinite]
    total = sp.Add(*(sign * y.xreplace({x: edge}) for y in primitives for sign, edge in ends))
    return sp.expand_mul(total) if total.is_number else total


def _gated(f: Expr, x: Expr, a: Expr, b: Expr) -> Expr | None:
    """With steps whose order is not known, as in a convolution. Each opens or shuts the range."""
    total = sp.S.Zero
    for scale, product in addends(f, x):
        starts, stops = {a} - {-sp.oo}, {b} - {sp.oo}
        for factor in sp.Mul.make_args(product):
            step = factor.as_base_exp()[0]
            if isinstance(step, sp.Heaviside) and (slope := step.args[0].diff(x)).is_number:
                (starts if slope > 0 else stops).add(sp.expand(x - step.args[0] / slope))
                product /= factor
        if table_entries(product, x) is None or max(len(starts), len(stops)) > 2:
            return None
        for start in starts or {-sp.oo}:
            for stop in stops or {sp.oo}:
                margins = [start - y for y in starts - {start}] + [y - stop for y in stops - {stop}]
                margins += [stop - start] if starts and stops else []
                gate = sp.Mul(*map(sp.Heaviside, margins))
                total += scale * gate * _over_stretch(product, x, start, stop) if gate != 0 else 0
    return total


def _definite(f: Expr, x: Expr, a: Expr, b: Expr) -> Expr:
    if a == b or (a - b).is_extended_positive:
        return sp.S.Zero if a == b else -_definite(f, x, b, a)
    total = sp.S.Zero
    if f.has(sp.DiracDelta):
        terms, f = addends(f, x), sp.S.Zero
        for scale, product in terms:
            if impulse := sifted(product, x):
                after, before = (
                    sp.Heaviside(y - impulse[0]) if not y.is_infinite else int(y is sp.oo)
                    for y in (b, a)
                )
                total += scale * impulse[1] * (after - before)
            else:
                f += scale * product
    moving = {y for step in f.atoms(sp.Heaviside) if step.has(x) for y in step.free_symbols}
    if f.has(sp.Heaviside) and (moving | a.free_symbols | b.free_symbols) - {x}:
        gated = _gated(f, x, a, b)
        if gated is not None:
            return total + gated
    try:
        parts = list(stretches(f, x, a, b))
    except Refusal:
        parts = [(a, b, f)]
    return total + sp.Add(*(_over_stretch(part, x, start, stop) for start, stop, part in parts))


@public
def integrate(f: Symbolic, *how: Symbolic) -> Symbolic:
    """MATLAB's int(f), int(f, x), int(f, a, b), int(f, x, a, b).

    What has no closed form stays an integral, which `double` and `vpa` compute.
    """
    x, ends = _range(f, how)
    if not ends:
        return on_sides(lambda y: _indefinite(y, x), f)
    return _without(x, f, on_sides(lambda y: _definite(y, x, *ends), f))


def _geometric(f: Expr, n: Expr, a: Expr, b: Expr) -> Expr | None:
    """The sum of powers of n times geometric sequences, with the condition for an endless one."""
    found = table_entries(exponential(f, n), n)
    if found is None or any(entry.ratio == 1 for entry in found):
        return None
    r, total, converges = sp.Dummy(), sp.S.Zero, sp.true
    for entry in found:
        closed = (r**a - (0 if b is sp.oo else r ** (b + 1))) / (1 - r)
        for _ in range(entry.degree):
            closed = sp.factor(r * closed.diff(r))
        total += entry.scale * closed.subs(r, entry.ratio)
        converges &= abs(entry.ratio) < 1 if b is sp.oo else sp.true
    return None if converges is sp.false else sp.Piecewise((total, converges))


def _sum(f: Expr, n: Expr, a: Expr, b: Expr) -> Expr:
    if (b - a).is_Integer and b - a < TERMS:
        return sp.Add(*(f.subs(n, a + k) for k in range(b - a + 1)))
    if a is -sp.oo:
        last = sp.S.NegativeOne if b is sp.oo else b
        total = _sum(f.subs(n, -n), n, -last, sp.oo) + (_sum(f, n, last + 1, b) if b != last else 0)
        return sp.piecewise_fold(total)
    total = sp.S.Zero
    if b is sp.oo and a.is_Integer and not any(x.free_symbols - {n} for x in f.atoms(sp.Heaviside)):
        head, f = head_and_tail(f, n, a)
        total, a = sp.Add(*head), a + len(head)
    if (closed := _geometric(f, n, a, b)) is None:
        unevaluated = sp.Sum(f, (n, a, b))
        closed = _closed(attempt(unevaluated.doit), unevaluated)
    return sp.piecewise_fold(total + closed)


@public
def symsum(f: Symbolic, *how: Symbolic) -> Symbolic:
    """symsum(f, k, a, b), symsum(f, a, b); symsum(f, k) sums from 0 to k - 1."""
    n, ends = _range(f, how)
    k = sp.Dummy(n.name, integer=True)
    a, b = ends or (sp.S.Zero, n - 1)
    found = on_sides(lambda y: _sum(y.subs(n, k), k, a, b).xreplace({k: n}), f)
    return _without(n, f, found) if ends else found


def resumed(f: Expr) -> Expr:
    """Sums and integrals over steps whose places are known by now. A quadrature would miss them."""

    def is_stepped(x: Expr) -> bool:
        is_definite = x.func in (sp.Sum, sp.Integral) and x.is_number and len(x.limits) == 1
        return bool(is_definite and x.has(sp.Heaviside, sp.KroneckerDelta, sp.DiracDelta, sp.Abs))

    return f.replace(
        is_stepped, lambda x: (symsum if x.func == sp.Sum else integrate)(x.function, *x.limits[0])
    )


@public
def limit(f: Symbolic, *how: "Symbolic | str") -> Symbolic:
    """limit(f), limit(f, a), limit(f, x, a), limit(f, x, a, "left"). It is NaN if there is none."""
    *given, side = how if how and isinstance(how[-1], str) else (*how, "")
    if side not in ("", "left", "right") or len(given) > 2:
        raise Refusal(f"After the point, it takes 'left' or 'right'; got {show(how[-1])}.")
    x = chosen(f, given[0] if len(given) == 2 else None)
    at = single(given[-1] if given else 0)

    def one(y: Expr) -> Expr:
        sides = {"left": "-", "right": "+"}.get(side, "+" if at.is_infinite else "+-")
        found = {sp.limit(y, x, at, direction) for direction in sides}
        if any(z.has(sp.Limit) for z in found):
            raise Refusal(f"SymPy cannot find the limit of {brief(y)}.")
        return sp.nan if len(found) > 1 or (z := found.pop()).has(sp.AccumBounds) else z

    return _without(x, f, each(one, f))


@public
def taylor(
    f: Symbolic, x: "Symbolic | None" = None, at: Symbolic = 0, order: Symbolic = 6
) -> Symbolic:
    """The terms of the series about a point whose degree is below the order."""
    x, point, count, step = chosen(f, x), single(at), whole(order, "The order", 1), sp.Dummy()

    def one(y: Expr) -> Expr:
        moved = y.subs(x, 1 / step if point.is_infinite else point + step)
        series = sp.series(moved, step, 0, count).removeO()
        if not series.is_polynomial(step):
            raise Refusal(f"{brief(y)} has no Taylor series about {brief(point)}.")
        return series.subs(step, 1 / x if point.is_infinite else x - point)

    return each(one, sym(f))
