"""The elementary functions and signals, conditions, and assumptions."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from sympy.logic.boolalg import Boolean

from .._calling.errors import Refusal, show
from ._decimals import MANY, quickly
from ._guard import attempt, public
from ._values import Expr, Symbolic, brief, each, entries, formula, sym, whole

_STEP, _HALF = sp.Heaviside, sp.S.Half


def _rectangle(*arguments: Expr) -> Expr:
    a, b, x = (-_HALF, _HALF, *arguments) if len(arguments) == 1 else arguments
    return _STEP(x - a) - _STEP(x - b)


def _triangle(*arguments: Expr) -> Expr:
    *corners, x = arguments
    a, *middle, c = corners or (-sp.S.One, sp.S.One)
    b = middle[0] if middle else (a + c) / 2
    rising = 0 if a == b else (x - a) / (b - a) * _rectangle(a, b, x)
    return rising + (0 if b == c else (c - x) / (c - b) * _rectangle(b, c, x))


def _impulse(*arguments: Expr) -> Expr:
    order = whole(arguments[0], "The order") if len(arguments) > 1 else 0
    return sp.oo if arguments[-1].is_zero and not order else sp.DiracDelta(arguments[-1], order)


def _counted(function: Callable[..., Expr]) -> Callable[..., Expr]:
    """For a function whose work grows with its first argument."""

    def checked(n: Expr, *rest: Expr) -> Expr:
        if n.is_Rational:
            whole(abs(sp.floor(n)), "The size of the first argument")
        return function(n, *rest)

    return checked


def _fix(x: Expr) -> Expr:
    return sp.sign(x) * sp.floor(abs(x))


_SAME = (
    "sin cos tan cot sec csc asin acos atan acot sinh cosh tanh coth sech csch asinh acosh atanh "
    "exp log sqrt sign floor erf erfc erfinv"
)
# Those of one argument that SymPy has under some name.
SYMPY_NAMES = {name: name for name in _SAME.split()} | {
    "abs": "Abs",
    "real": "re",
    "imag": "im",
    "conj": "conjugate",
    "ceil": "ceiling",
    "heaviside": "Heaviside",
    "sinint": "Si",
}
# Each function's rule, and the numbers of arguments that it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Expr], tuple[int, ...]]] = {
    **{name: (getattr(sp, theirs), (1,)) for name, theirs in SYMPY_NAMES.items()},
    "angle": (lambda x: sp.S.Zero if x.is_zero else sp.arg(x), (1,)),
    "log10": (lambda x: sp.log(x, 10), (1,)),
    "log2": (lambda x: sp.log(x, 2), (1,)),
    "sind": (lambda x: sp.sin(sp.pi * x / 180), (1,)),
    "cosd": (lambda x: sp.cos(sp.pi * x / 180), (1,)),
    "tand": (lambda x: sp.tan(sp.pi * x / 180), (1,)),
    "deg2rad": (lambda x: sp.pi * x / 180, (1,)),
    "rad2deg": (lambda x: 180 * x / sp.pi, (1,)),
    "sinc": (lambda x: sp.S.One if x.is_zero else sp.sin(sp.pi * x) / (sp.pi * x), (1,)),
    "fix": (_fix, (1,)),
    "round": (lambda x: _fix(x + sp.sign(x) / 2), (1,)),
    "factorial": (_counted(sp.factorial), (1,)),
    "gamma": (_counted(sp.gamma), (1,)),
    "nchoosek": (_counted(sp.binomial), (2,)),
    "chebyshevT": (_counted(sp.chebyshevt), (2,)),
    "chebyshevU": (_counted(sp.chebyshevu), (2,)),
    "besselj": (sp.besselj, (2,)),
    "besseli": (sp.besseli, (2,)),
    "atan2": (sp.atan2, (2,)),
    "mod": (lambda x, y: x if y.is_zero else sp.Mod(x, y), (2,)),
    "rem": (lambda x, y: x - y * _fix(x / y), (2,)),
    "gcd": (sp.gcd, (2,)),
    "lcm": (sp.lcm, (2,)),
    "dirac": (_impulse, (1, 2)),
    "kroneckerDelta": (lambda m, n=sp.S.Zero: sp.KroneckerDelta(m - n, 0), (1, 2)),
    "rectangularPulse": (_rectangle, (1, 3)),
    "triangularPulse": (_triangle, (1, 3, 4)),
    "lhs": (lambda x: _relation(x).lhs, (1,)),
    "rhs": (lambda x: _relation(x).rhs, (1,)),
}


def _relation(x: Expr) -> Expr:
    if not x.is_Relational:
        raise Refusal(f"Expected an equation or an inequality; got {brief(x)}.")
    return x


def is_condition(x: Expr) -> bool:
    return isinstance(x, Boolean) and not x.is_Symbol


def condition(x: Expr) -> Expr:
    """An expression as a test."""
    return x if is_condition(x) else sp.Ne(x, 0)


@public
def elementwise(name: str, *arguments: Symbolic) -> Symbolic:
    """MATLAB's function of that name, for each element: elementwise("log10", x)."""
    if name not in FUNCTIONS:
        raise Refusal(f"There is no elementary function {show(name)}.")
    rule, counts = FUNCTIONS[name]
    if len(arguments) not in counts:
        takes = " or ".join(map(str, counts))
        raise Refusal(f"The number of arguments must be {takes}; got {len(arguments)}.")

    def one(x: Expr, *rest: Expr) -> Expr:
        if x.is_Equality and not rest and name not in ("lhs", "rhs"):
            return sp.Eq(rule(x.lhs), rule(x.rhs), evaluate=False)
        return rule(x, *rest)

    if len(arguments) == 1 and len(entries(arguments[0])) > MANY and name not in ("lhs", "rhs"):
        x = sp.Dummy()
        of_decimal = quickly(rule(x), [x], one)
        return each(lambda y: of_decimal(y) if y.has(sp.Float) else one(y), *arguments)
    return each(one, *arguments)


@public
def piecewise(*arguments: Symbolic) -> Symbolic:
    """piecewise(condition, value, ..., otherwise), which is NaN where no condition holds."""

    def one(*parts: Expr) -> Expr:
        rest = [(parts[-1], True)] if len(parts) % 2 else []
        tests = [x.func(*x.args) if x.is_Relational else condition(x) for x in parts[:-1:2]]
        return sp.Piecewise(*zip(parts[1::2], tests), *rest)

    if len(arguments) < 2:
        raise Refusal("It needs a condition and a value.")
    return each(one, *arguments)


def _truth(x: Expr) -> bool:
    if isinstance(x, sp.And | sp.Or):
        return (all if isinstance(x, sp.And) else any)(map(_truth, x.args))
    if isinstance(x, sp.Eq | sp.Ne):
        is_same = x.lhs == x.rhs or bool(x.lhs.is_number and (x.lhs - x.rhs).is_zero)
        return is_same == isinstance(x, sp.Eq)
    decided = x.func(*x.args) if x.is_Relational else condition(x)
    if decided not in (sp.true, sp.false):
        raise Refusal(f"Whether {brief(x)} holds depends on its variables; use subs or isAlways.")
    return bool(decided)


def _tested(rule: Callable[[Expr], bool], f: Symbolic) -> Any:
    found = each(rule, formula(sym(f)))
    return found.astype(bool) if isinstance(found, np.ndarray) else found


@public
def logical(f: Symbolic) -> Any:
    """The truth of each condition. Two sides are equal only if they are so as they stand."""
    return _tested(_truth, f)


@public
def isAlways(f: Symbolic) -> Any:
    """Whether each condition can be shown to hold for all values of its variables."""

    def holds(x: Expr) -> bool:
        if x.is_Equality:
            return bool(x.lhs == x.rhs or attempt(lambda: x.lhs.equals(x.rhs)))
        return attempt(lambda: sp.simplify(condition(x))) is sp.true

    return _tested(holds, f)


SETS = {"real": sp.S.Reals, "integer": sp.S.Integers, "rational": sp.S.Rationals}


def _facts(x: Expr, fact: Expr) -> list[str]:
    if isinstance(fact, sp.And):
        return [word for part in fact.args for word in _facts(x, part)]
    if isinstance(fact, sp.Contains) and fact.args[0] == x:
        return [word for word, numbers in SETS.items() if fact.args[1] == numbers]
    if isinstance(fact, sp.Ne) and set(fact.args) == {x, 0}:
        return ["nonzero"]
    if hasattr(fact, "gts") and x in fact.args:
        is_strict = fact.rel_op in ("<", ">")
        margin, words = (fact.lts, "positive nonnegative")
        if fact.lts == x:
            margin, words = -fact.gts, "negative nonpositive"
        strong, weak = words.split()
        if margin.is_positive or (margin.is_nonnegative and is_strict):
            return [strong]
        return [weak if margin.is_nonnegative else "real"]
    return []


def assume(x: Expr, facts: "list[Expr | str]", known: dict[str, bool]) -> Expr:
    """The variable anew, with what SymPy can hold of the facts: its sign, real, integer, rational.

    A fact is one of those words, "positive", "clear", or a condition.
    """
    words = [word for word, holds in known.items() if holds]
    for fact in facts:
        if not isinstance(fact, str):
            words += _facts(x, fact)
        elif fact in (*SETS, "positive"):
            words.append(fact)
        elif fact != "clear":
            sets = "real, positive, integer, rational or clear"
            raise Refusal(f"An assumption is a condition, or {sets}; got {show(fact)}.")
    return sp.Symbol(x.name, **dict.fromkeys(words, True))
