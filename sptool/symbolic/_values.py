"""Symbolic values: an expression, a NumPy array of them, or a symfun. And substitution."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

from .._calling.arguments import Array
from .._calling.errors import Refusal, show
from ._decimals import MANY, quickly
from ._guard import BITS, TERMS, attempt, public

Expr: TypeAlias = Any  # SymPy has no types to speak of
Symbolic: TypeAlias = Any  # an expression, an array of them, a symfun, or what `sym` makes one of
_BINDING = (sp.Derivative, sp.Integral, sp.Sum, sp.Product, sp.Subs, sp.Limit)


def _lifted(rule: Callable[[Any, Any], Any]) -> Callable[["symfun", Any], "symfun"]:
    return lambda f, other: symfun(rule(f.formula, formula(sym(other))), f.variables)


class symfun:
    """A formula with its variables, which a call replaces: symfun(x**2, x)(3) is 9."""

    __array_ufunc__ = None  # so that an array on the left leaves the operator to this class

    @public
    def __init__(self, f: Symbolic, variables: Symbolic) -> None:
        self.formula = formula(sym(f))
        self.variables = [variable(x) for x in entries(variables)]

    def __call__(self, *values: Symbolic) -> Symbolic:
        return subs(self.formula, self.variables, tuple(values))

    def __repr__(self) -> str:
        return str(self.formula)

    def __neg__(self) -> "symfun":
        return symfun(-self.formula, self.variables)

    __add__ = __radd__ = _lifted(operator.add)
    __mul__ = __rmul__ = _lifted(operator.mul)
    __sub__, __rsub__ = _lifted(operator.sub), _lifted(lambda f, x: x - f)
    __truediv__, __rtruediv__ = _lifted(operator.truediv), _lifted(lambda f, x: x / f)
    __pow__, __rpow__ = _lifted(operator.pow), _lifted(lambda f, x: x**f)


def _ratio(x: float, largest: int) -> Expr | None:
    """A ratio of modest integers that is x but for rounding."""
    near = Fraction(x).limit_denominator(largest)
    is_modest = abs(near.numerator) * near.denominator <= 100 * largest**2
    return sp.Rational(near) if is_modest and math.isclose(near, x, rel_tol=5e-16) else None


@lru_cache(maxsize=4096)
def _exact(x: float) -> Expr:
    if not math.isfinite(x):
        return sp.nan if math.isnan(x) else sp.oo if x > 0 else -sp.oo
    if float(digits := f"{x:.6g}") == x:
        return sp.Rational(Fraction(digits))
    if not x.is_integer() and abs(x) > 1e-9:
        if (ratio := _ratio(x, 100_000)) is not None:
            return ratio
        if (ratio := _ratio(x / math.pi, 100_000)) is not None:
            return ratio * sp.pi
        if (ratio := _ratio(x * x, 1000)) is not None:
            return sp.sqrt(ratio) if x > 0 else -sp.sqrt(ratio)
    return sp.Rational(Fraction(x))


def checked_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z]\w{0,62}", name, re.ASCII):
        raise Refusal(f"{show(name)} cannot be the name of a symbolic variable.")
    return name


def common_shape(*arrays: Array) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(x.shape for x in arrays))
    except ValueError:
        sizes = " and ".join("x".join(map(str, x.shape)) for x in arrays if x.ndim)
        raise Refusal(f"Arrays have incompatible sizes: {sizes}.") from None


def mapped(rule: Callable[..., Expr], *arrays: Any) -> Array:
    """An array of objects. NumPy's own loops would look into each result, or compare it."""
    given = [np.asarray(x, object) for x in arrays]
    spread = [np.broadcast_to(x, common_shape(*given)) for x in given]
    result = np.empty(spread[0].shape, object)
    for place in np.ndindex(result.shape):
        result[place] = rule(*(x[place] for x in spread))
    return result


def sym(x: Any) -> Symbolic:
    """A number or an array as exact: p/q, p*pi/q or sqrt(p/q) if it is one but for rounding."""
    if isinstance(x, sp.MatrixBase):
        return np.array(x.tolist(), object).reshape(x.shape)
    if isinstance(x, sp.Basic | symfun):
        return x
    if isinstance(x, int | np.integer | np.bool_):
        return sp.Integer(int(x))
    if isinstance(x, float | np.floating):
        return _exact(float(x))
    if isinstance(x, complex | np.complexfloating):
        return _exact(float(x.real)) + sp.I * _exact(float(x.imag))
    if isinstance(x, np.ndarray | list | tuple | range):
        return mapped(lambda entry: formula(sym(entry)), x)[()]
    raise Refusal(f"Expected numbers or symbolic expressions; got {show(x)}.")


def formula(f: Symbolic) -> Symbolic:
    return f.formula if isinstance(f, symfun) else f


def entries(f: Symbolic) -> list[Expr]:
    """The expressions, down the columns."""
    f = formula(sym(f))
    return list(f.ravel("F")) if isinstance(f, np.ndarray) else [f]


def vector(expressions: list[Expr]) -> Array:
    array = np.empty(len(expressions), object)
    array[:] = expressions
    return array


def single(f: Symbolic) -> Expr:
    found = entries(f)
    if len(found) != 1:
        raise Refusal(f"Expected one expression; got {len(found)}.")
    return found[0]


def variable(x: Symbolic) -> Expr:
    if not single(x).is_Symbol:
        raise Refusal(f"Expected a symbolic variable; got {brief(x)}.")
    return single(x)


def whole(x: Symbolic, what: str, least: int = 0) -> int:
    if not (single(x).is_Integer and least <= single(x) <= TERMS):
        raise Refusal(f"{what} must be a whole number from {least} to {TERMS}; got {brief(x)}.")
    return int(single(x))


def brief(f: Symbolic) -> str:
    """For a message."""
    from ._printing import char

    text = char(f)
    return text if len(text) <= 70 else text[:67] + "..."


def each(rule: Callable[..., Expr], *values: Symbolic) -> Symbolic:
    """A rule for expressions, applied element by element. A symfun gives a symfun."""
    given = [sym(x) for x in values]
    result = mapped(rule, *map(formula, given))[()]
    return next((symfun(result, x.variables) for x in given if isinstance(x, symfun)), result)


def on_sides(rule: Callable[[Expr], Expr], f: Symbolic) -> Symbolic:
    """`each`, for a rule that an equation takes on both of its sides."""

    def one(x: Expr) -> Expr:
        return x.func(rule(x.lhs), rule(x.rhs), evaluate=False) if x.is_Relational else rule(x)

    return each(one, f)


def symbols_of(f: Symbolic) -> set[Expr]:
    return set().union(*(x.free_symbols for x in entries(f)))


def symvar(f: Symbolic, count: int | None = None) -> Array:
    """The variables in alphabetical order; or so many of them, those nearest to x first."""

    def distance(x: Expr) -> tuple[bool, int, str]:
        return x.name[0].isupper(), "xywzvutsrqponmlkjihgfedcba".find(x.name[0].lower()), x.name

    own = f.variables if isinstance(f, symfun) else []
    others = sorted(symbols_of(f) - set(own), key=distance if count else lambda x: x.name)
    return vector([*own, *others][:count])


def named(name: str, f: Symbolic) -> Expr | None:
    return next((x for x in symbols_of(f) if x.name == name), None)


def chosen(f: Symbolic, x: "Symbolic | None", usual: str = "") -> Expr:
    """The variable that a call is about. It goes by its name, whatever is assumed of it."""
    if x is not None:
        return named(variable(x).name, f) or variable(x)
    return named(usual, f) or next(iter(symvar(f, 1)), sp.Symbol(usual or "x"))


def power(base: Expr, exponent: Expr) -> Expr:
    if exponent.is_Rational and abs(exponent) > 64:
        number = base.as_coeff_Mul()[0]
        bits = max(abs(number.p), number.q).bit_length() - 1 if number.is_Rational else 0
        if max(bits, 0 if base.is_Rational else BITS // TERMS // 100) * abs(exponent) > BITS:
            raise Refusal(f"The power {brief(exponent)} of {brief(base)} is too large.")
    return base**exponent


def shielded(rule: Callable[..., Expr], *given: Expr) -> Expr:
    """A rule of algebra, kept from reading exp(1e6*t) as a polynomial of that degree in exp(t)."""
    names: dict[Expr, Expr] = {}

    def hidden(term: Expr) -> Expr:
        number, rest = term.as_coeff_Mul()
        if not number.is_Rational or max(abs(number.p), number.q) <= 64:
            return term
        return sp.sign(number) * names.setdefault(abs(number), sp.Dummy(positive=True)) * rest

    def is_exponential(x: Expr) -> bool:
        return isinstance(x, sp.exp | sp.Pow) and not x.exp.is_Number

    def guarded(x: Expr) -> Expr:
        return x.base ** sp.Add(*map(hidden, sp.Add.make_args(x.exp)))

    found = rule(*(x.replace(is_exponential, guarded) for x in given))
    return found.xreplace({name: number for number, name in names.items()})


def _replaced(f: Expr, news: Mapping[Expr, Expr]) -> Expr:
    if not all(x.is_Symbol for x in news):
        return f.xreplace(news).subs({x: y for x, y in news.items() if not y.has(x)})
    if f.has(*_BINDING):
        return f.subs(news) if len(news) == 1 else f.subs(news, simultaneous=True)
    for part in f.atoms(sp.Pow):
        if not part.exp.is_number:
            power(part.base.xreplace(news), part.exp.xreplace(news))
    return f.xreplace(news)


def _substituted(f: Expr, news: Mapping[Expr, Expr]) -> Expr:
    result = _replaced(f, news)
    if result.has(sp.DiracDelta):
        result = result.xreplace({sp.DiracDelta(0): sp.oo})
    if result is sp.nan and len(news) == 1 and not f.has(sp.Piecewise, sp.DiracDelta, sp.nan):
        ((x, at),) = news.items()
        if x.is_Symbol and at.is_finite:  # 0/0, as the spectrum of a pulse has at w = 0
            steps = {y: y.xreplace(news) for y in f.atoms(sp.Heaviside)}
            found = attempt(lambda: sp.limit(f.xreplace(steps), x, at, "+-"))
            result = found if found is not None and not found.has(sp.Limit) else result
    return sp.oo if result is sp.zoo else result


@public
def subs(f: Symbolic, old: Symbolic, new: "Symbolic | None" = None) -> Symbolic:
    """subs(f, old, new), subs(f, new), subs(f, {"name": new}).

    For several old ones, a tuple may hold an array for each.
    """
    if isinstance(old, Mapping):
        known = [x for x in symvar(f) if x.name in old]
        old, new = known, tuple(old[x.name] for x in known)
    elif new is None:
        old, new = chosen(f, None), old
    olds = [chosen(f, x) if x.is_Symbol else x for x in entries(old)]
    if isinstance(new, tuple):
        news = [formula(sym(x)) for x in new]
    else:
        news = [formula(sym(new))] if len(olds) == 1 else entries(new)
    if len(news) != len(olds):
        raise Refusal(f"There are {len(olds)} things to replace, but {len(news)} new values.")
    body = formula(sym(f))
    if np.size(body) > 1 and np.size(news[0] if news else 0) > 1:  # each element becomes a block
        blocks = [[subs(x, olds, tuple(news)) for x in row] for row in np.atleast_2d(body)]
        result = np.block(blocks)
    elif np.size(body) == 1 and any(np.size(x) > MANY for x in news):
        only = single(body)
        rule = quickly(only, olds, lambda *ys: _substituted(only, dict(zip(olds, ys))))
        result = each(lambda _, *ys: rule(*ys), body, *news)
    else:
        result = each(lambda x, *ys: _substituted(x, dict(zip(olds, ys))), body, *news)
    return symfun(result, f.variables) if isinstance(f, symfun) else result
