"""From expressions to numbers. Nothing is written as source and run, as `lambdify` would."""

import functools
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.evalf import pure_complex

from .._calling.arguments import Array
from .._calling.errors import Refusal
from ._decimals import DIGITS, GUARD_DIGITS
from ._functions import is_condition, logical
from ._guard import public
from ._values import (
    Expr,
    Symbolic,
    brief,
    chosen,
    common_shape,
    entries,
    formula,
    mapped,
    on_sides,
    subs,
    sym,
    symbols_of,
    symvar,
    whole,
)


def _real_if_so(array: Array) -> Array:
    return array.real if np.iscomplexobj(array) and not array.imag.any() else array


def _number(x: Expr) -> complex:
    if is_condition(x):
        return complex(logical(x))
    if plain := pure_complex(x, or_real=True):
        return complex(*map(float, plain))
    if x.has(sp.Integral, sp.Sum, sp.Product):
        from ._calculus import resumed

        x = resumed(x).as_dummy()  # SymPy puts the variable of a sum into source of its own
    value = sp.oo if x is sp.zoo else x.evalf(20)
    if value.has(sp.nan, sp.zoo):
        return complex(np.nan)
    parts = value.as_real_imag()
    if not all(part.is_Number for part in parts):
        raise Refusal(f"{brief(x)} has no numerical value.")
    # A part with no significant bit is what is left of an exact 0.
    real, imaginary = (0.0 if part.is_Float and part._prec <= 1 else float(part) for part in parts)
    return complex(real, 0.0 if abs(imaginary) < 1e-25 * abs(real) < np.inf else imaginary)


@public
def double(f: Symbolic) -> Any:
    """The value of what has no variables, as a float, a complex or an array."""
    body = formula(sym(f))
    if unknown := [x for x in entries(body) if x.free_symbols and not is_condition(x)]:
        raise Refusal(
            f"{brief(unknown[0])} cannot be converted to a number, because it has variables. "
            "Give them values with subs."
        )
    found = _real_if_so(mapped(_number, body).astype(complex))
    return found.copy() if found.ndim else found.item()


def _decimal(x: Expr, digits: int) -> Expr:
    if not isinstance(x, sp.Expr) or x.is_Symbol:
        return x
    if x.is_number:
        return x.evalf(digits)
    if x.is_Pow and x.exp.is_Rational:
        return _decimal(x.base, digits) ** x.exp
    if x.is_Add or x.is_Mul:
        constant, rest = x.as_independent(*x.free_symbols, as_Add=x.is_Add)
        parts = [_decimal(part, digits) for part in x.func.make_args(rest)]
        return x.func(constant if constant == x.identity else constant.evalf(digits), *parts)
    if isinstance(x, sp.Piecewise):
        return sp.Piecewise(*((_decimal(value, digits), test) for value, test in x.args))
    if isinstance(x, sp.DiracDelta | sp.Heaviside):
        return x.func(_decimal(x.args[0], digits), *x.args[1:])
    is_plain = (x.is_Function or x.is_Pow) and not isinstance(x, sp.KroneckerDelta)
    return x.func(*(_decimal(part, digits) for part in x.args)) if is_plain else x


@public
def vpa(f: Symbolic, digits: Symbolic = DIGITS) -> Symbolic:
    """The numbers in an expression as decimals, which show so many digits."""
    count = whole(digits, "The number of digits", 1) + GUARD_DIGITS
    return on_sides(lambda x: _decimal(x, count), f)


def _power(base: Array, exponent: Array) -> Array:
    leaves_reals = np.any((np.real(base) < 0) & (np.real(exponent) % 1 != 0))
    return np.asarray(np.power(base + 0j if leaves_reals else base, exponent))


def _folded(rule: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *parts: functools.reduce(rule, parts)


def _on_reals(rule: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *parts: rule(*map(np.real, parts))


_ON_ARRAYS: dict[type, Callable[..., Any]] = {
    **{getattr(sp, x): getattr(np, x) for x in "sin cos tan sinh cosh tanh exp conjugate".split()},
    sp.Add: _folded(operator.add),
    sp.Mul: _folded(operator.mul),
    sp.Pow: _power,
    sp.And: _folded(np.logical_and),
    sp.Or: _folded(np.logical_or),
    sp.Not: np.logical_not,
    sp.Eq: np.equal,
    sp.Ne: np.not_equal,
    sp.Lt: _on_reals(np.less),
    sp.Le: _on_reals(np.less_equal),
    sp.Gt: _on_reals(np.greater),
    sp.Ge: _on_reals(np.greater_equal),
    sp.Abs: np.abs,
    sp.re: np.real,
    sp.im: np.imag,
    sp.arg: np.angle,
    sp.sign: lambda x: np.where(x == 0, 0.0, x / np.abs(x)),
    sp.log: np.emath.log,
    sp.asin: np.emath.arcsin,
    sp.acos: np.emath.arccos,
    sp.atan: np.arctan,
    sp.atan2: _on_reals(np.arctan2),
    sp.floor: _on_reals(np.floor),
    sp.ceiling: _on_reals(np.ceil),
    sp.Mod: _on_reals(np.mod),
    sp.Heaviside: _on_reals(np.heaviside),
    sp.DiracDelta: lambda x, order=0: np.where(x == 0, np.inf, 0.0),
    sp.KroneckerDelta: lambda m, n: 1.0 * (m == n),
}
_constant = functools.lru_cache(maxsize=4096)(double)


def _evaluated(x: Expr, values: Mapping[Expr, Array]) -> Any:
    if x in values:
        return values[x]
    if not x.free_symbols:
        return np.asarray(_constant(x))
    if isinstance(x, sp.Piecewise):
        tests = [np.asarray(_evaluated(test, values), bool) for _, test in x.args]
        return np.select(tests, [_evaluated(value, values) for value, _ in x.args], np.nan)
    if x.func in _ON_ARRAYS:
        return _ON_ARRAYS[x.func](*(_evaluated(part, values) for part in x.args))
    own = list(x.free_symbols)
    return np.asarray(double(subs(x, own, tuple(values[name] for name in own))))


@public
def matlabFunction(f: Symbolic, variables: "Symbolic | None" = None) -> Callable[..., Any]:
    """A function of numbers and arrays. Its arguments are the variables in alphabetical order."""
    body = formula(sym(f))
    names = list(symvar(f)) if variables is None else [chosen(f, x) for x in entries(variables)]
    if missing := symbols_of(body) - set(names):
        raise Refusal(f"The variable {min(x.name for x in missing)} is not among the arguments.")

    def compute(arguments: tuple[Any, ...]) -> Any:
        values = {x: np.asarray(y) * 1.0 for x, y in zip(names, arguments)}
        shape = common_shape(*values.values())

        def one(x: Expr) -> Array:
            return np.broadcast_to(_evaluated(x, values), shape).copy()

        with np.errstate(all="ignore"):
            if isinstance(body, np.ndarray):
                return _real_if_so(np.block(mapped(one, body).tolist())) if body.size else body
            return _real_if_so(one(body))[()]

    @public
    def function(*arguments: Any) -> Any:
        if len(arguments) != len(names):
            raise Refusal(f"This function takes {len(names)} arguments; got {len(arguments)}.")
        return compute(arguments)

    return function
