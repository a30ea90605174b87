"""Special functions, and functions of whole numbers."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations

import numpy as np

from .... import base
from ...._calling.arguments import Array
from ..._runtime.arithmetic import expanded
from ..._runtime.values import (
    Value,
    as_array,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    describe,
    flat,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .arguments import classed, floated, is_integer, is_vector, not_negative, numeric

builtin = partial(topic("Elementary mathematics"), keeps_class=True)


def _each(function: Callable[[float], float], X: Value) -> Array:
    """Python's own function, which for a million elements costs less than loading SciPy's."""
    x = as_reals(X)
    return np.fromiter(map(function, x.ravel().tolist()), float, x.size).reshape(x.shape)


def _gamma(x: float) -> float:
    if x.is_integer() and 0 < x <= 171:
        return float(math.factorial(int(x) - 1))
    try:
        return math.gamma(x)
    except (ValueError, OverflowError):  # at a pole, or beyond the doubles
        return math.copysign(math.inf, x) if abs(x) < 1 else math.inf


@builtin()
def gamma(X: Value) -> Result:
    """gamma(X) is the gamma function, which is Inf at 0, -1, -2, ..."""
    return floated(_each(_gamma, X), X)


@builtin()
def erf(X: Value) -> Result:
    """erf(X) is the error function."""
    return floated(_each(math.erf, X), X)


@builtin()
def erfc(X: Value) -> Result:
    """erfc(X) is 1 - erf(X), accurate for large X."""
    return floated(_each(math.erfc, X), X)


@builtin()
def erfinv(Y: Value) -> Result:
    """erfinv(Y) is the inverse of the error function."""
    from scipy import special

    return floated(special.erfinv(as_reals(Y)), Y)


def _bessel(function: Callable[[Array, Array], Array], nu: Value, Z: Value) -> Array:
    order, z = expanded(as_reals(nu), as_numbers(Z))
    values = function(order, z)
    on_cut = (z.imag == 0) & (z.real < 0) & (order != np.floor(order))
    if on_cut.any():
        values = np.where(on_cut, function(order, z + 0j), values)
    return floated(values, nu, Z)


@builtin()
def besselj(nu: Value, Z: Value) -> Result:
    """besselj(nu, Z) is the Bessel function of the first kind, of order nu."""
    from scipy import special

    return _bessel(special.jv, nu, Z)


@builtin()
def besseli(nu: Value, Z: Value) -> Result:
    """besseli(nu, Z) is the modified Bessel function of the first kind, of order nu."""
    from scipy import special

    return _bessel(special.iv, nu, Z)


@builtin()
def ellipke(M: Value) -> Result:
    """[K, E] = ellipke(M) are the complete elliptic integrals, for the parameter M = k^2."""
    from scipy import special

    m = as_reals(M)
    if (m > 1).any():
        raise ScriptError(f"M must not exceed 1; got {m[m > 1][0]:.15g}.")
    return floated(special.ellipk(m), M), floated(special.ellipe(m), M)


def _whole_numbers(X: Value, least: float = -math.inf) -> Array:
    x = as_reals(X)
    wrong = x[(x != np.floor(x)) | (x < least)]
    if wrong.size:
        kind = "whole numbers, not negative" if least == 0 else "whole numbers"
        raise ScriptError(f"The input must be {kind}; got {wrong[0]:.15g}.".replace("nan", "NaN"))
    return x


@builtin()
def factorial(N: Value) -> Result:
    """factorial(N) is 1 * 2 * ... * N."""
    return classed(_each(_gamma, _whole_numbers(N, 0) + 1), N)


def _of_whole_numbers(function: Callable[[int, int], int], A: Value, B: Value) -> Array:
    """Through Python's integers, which are exact at any size."""
    if not all(np.isfinite(_whole_numbers(x)).all() for x in (A, B)):
        raise ScriptError("The input must be whole numbers; got Inf.")
    first, second = expanded(*(as_array(x) if is_integer(x) else as_reals(x) for x in (A, B)))
    exact = np.frompyfunc(lambda x, y: function(int(x), int(y)), 2, 1)(first, second)
    kind = classed(0.0, A, B).dtype
    if kind.kind in "iu":
        return np.asarray(np.minimum(exact, np.iinfo(kind).max)).astype(kind)
    return floated(np.where(exact >= 2**1023, math.inf, exact).astype(float), A, B)


@builtin()
def gcd(A: Value, B: Value) -> Result:
    """gcd(A, B) is the greatest common divisor."""
    return _of_whole_numbers(math.gcd, A, B)


@builtin()
def lcm(A: Value, B: Value) -> Result:
    """lcm(A, B) is the least common multiple."""
    return _of_whole_numbers(math.lcm, A, B)


def _binomial(n: int, k: int) -> float:
    if k <= n and min(k, n - k) > 1100:
        return math.inf
    count = math.comb(n, k)
    return float(count) if count.bit_length() < 1024 else math.inf


@builtin()
def nchoosek(n: Value, k: Value) -> Result:
    """nchoosek(n, k) counts the ways to choose k of n; nchoosek(v, k) lists them, as rows."""
    chosen = not_negative(k, "k")
    if shape_of(n) == (1, 1):
        total = not_negative(n, "n")
        if chosen > total:
            raise ScriptError(f"k must lie between 0 and n = {total}; got {chosen}.")
        return classed(_binomial(total, chosen), n, k)
    if not is_vector(n):
        raise ScriptError(f"The first argument must be a number or a vector; got a {describe(n)}.")
    items = flat(as_array(n) if isinstance(n, str) else numeric(n))
    count = _binomial(len(items), chosen)
    check_size(count, float(chosen))
    ways = list(combinations(range(len(items)), chosen)) if count else []
    return np.asarray(items[np.array(ways, int).reshape(len(ways), chosen)])


@builtin()
def rat(X: Value, tol: Value | None = None, *, nargout: int) -> Result:
    """[N, D] = rat(X, tol): the first continued fraction of nearest integers within tol."""
    if nargout < 2:
        raise ScriptError("Only the form [N, D] = rat(X) is supported.")
    parts = base.rat(as_reals(X), None if tol is None else as_number(tol))
    return tuple(floated(x, X) for x in parts)
