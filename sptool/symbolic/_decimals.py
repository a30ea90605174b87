"""A formula at many points, as decimals. mpmath takes a tenth of the time of exact substitution."""

from collections.abc import Callable, Sequence
from typing import Any

import mpmath
import sympy as sp
from sympy.core.evalf import pure_complex

DIGITS = 32
GUARD_DIGITS = 10  # that a decimal has beyond those that it shows
MANY = 200  # points, above which a substitution gives decimals

_mp = mpmath.MPContext()
_mp.dps = 2 * DIGITS
_KEPT_BITS = mpmath.libmp.dps_to_prec(DIGITS + GUARD_DIGITS)
_NOISE_BITS = _mp.prec - 20  # so far below its terms, a sum is what rounding left of 0
Point = Sequence[Any]


def _chopped(x: Any, size: Any) -> Any:
    real, imaginary = (y if _mp.mag(y) > size - _NOISE_BITS else _mp.zero for y in (x.real, x.imag))
    return _mp.mpc(real, imaginary) if imaginary else real


def _wave(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda x: _chopped(function(x), _mp.mag(x))


def _exponential(x: Any) -> Any:
    return _chopped(y := _mp.exp(x), _mp.mag(y))


_RULES: dict[type, Callable[..., Any]] = {
    **{getattr(sp, x): getattr(_mp, x) for x in "sinh cosh tanh atan log re im arg sign".split()},
    sp.Add: lambda *terms: _chopped(_mp.fsum(terms), max(map(_mp.mag, terms))),
    sp.Mul: lambda *factors: _mp.fprod(factors),
    sp.Pow: _mp.power,
    sp.exp: _exponential,
    sp.sin: _wave(_mp.sin),
    sp.cos: _wave(_mp.cos),
    sp.tan: lambda x: _RULES[sp.sin](x) / _RULES[sp.cos](x),
    sp.Abs: abs,
    sp.conjugate: _mp.conj,
    sp.Heaviside: lambda x, middle: _mp.mpf(x > 0) if x else middle,
    sp.KroneckerDelta: lambda m, n: _mp.mpf(m == n),
}


def _read(x: Any) -> Any:
    """A finite number."""
    parts = pure_complex(x, or_real=True) or pure_complex(x.evalf(_mp.dps), or_real=True)
    if not (parts and all(y.is_Rational or y.is_Float for y in parts)):
        raise ValueError
    real, imaginary = (_mp.make_mpf(y._as_mpf_val(_mp.prec)) for y in parts)
    return _mp.mpc(real, imaginary) if imaginary else real


def _written(x: Any) -> Any:
    real, imaginary = (sp.Float._new(y._mpf_, _KEPT_BITS) for y in (x.real, x.imag))
    if not x.imag:
        return real
    imaginary = sp.Mul._from_args((imaginary, sp.I))  # as SymPy would order them, at no cost
    return sp.Add._from_args((real, imaginary)) if x.real else imaginary


def _compiled(f: Any, variables: Sequence[Any]) -> Callable[[Point], Any]:
    if f in variables:
        place = variables.index(f)
        return lambda point: point[place]
    if f.is_number:
        value = _read(f)
        return lambda point: value
    if f.func not in _RULES:
        raise ValueError
    rule, parts = _RULES[f.func], [_compiled(x, variables) for x in f.args]
    return lambda point: rule(*[part(point) for part in parts])


def quickly(f: Any, variables: Sequence[Any], exact: Callable[..., Any]) -> Callable[..., Any]:
    """f as a function of numbers. `exact` answers where it is singular, or is not of the table."""
    try:
        formula = _compiled(f, variables)
    except ValueError:
        return exact

    def at(*point: Any) -> Any:
        try:
            value = formula(list(map(_read, point)))
        except (ArithmeticError, TypeError, ValueError):
            return exact(*point)
        return _written(value) if _mp.isfinite(value) else exact(*point)

    return at
