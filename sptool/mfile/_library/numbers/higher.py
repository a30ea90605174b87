"""The special functions that SciPy computes, and prime numbers."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.operators import binary
from ..._runtime.values import (
    Value,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    flat,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, Result, choice, topic
from .arguments import checked_shape, classed, floated, is_vector, not_negative
from .readers import broadcast, counted
from .special import _bessel, _each, _whole_numbers

builtin = partial(topic("Special functions"), keeps_class=True)
elementary = partial(topic("Elementary mathematics"), keeps_class=True)


def _scipy(name: str) -> Callable[..., Array]:
    from scipy import special

    function: Callable[..., Array] = getattr(special, name)
    return function


def _within(value: Value, what: str, low: float, high: float = math.inf) -> Array:
    x = as_reals(value)
    if (wrong := x[(x < low) | (x > high)]).size:
        wanted = f"be {low:g} or more" if high == math.inf else f"lie between {low:g} and {high:g}"
        raise ScriptError(f"{what} must {wanted}; got {show(wrong[0])}.")
    return x


def _of_reciprocal(name: str) -> Callable[[Value], Result]:
    return lambda X: BUILTINS[name].body(normal(floated(1 / as_numbers(X), X)))


def _reciprocal_of(name: str) -> Callable[[Value], Result]:
    return lambda X: np.asarray(1 / BUILTINS[name].body(X))


for _name, _other in {"sec": "cos", "csc": "sin", "cot": "tan"}.items():
    elementary(f"{_name}d", help=f"{_name}d(X): 1 ./ {_other}d(X).")(_reciprocal_of(f"{_other}d"))
    for _end in ("", "d", "h") if _name != "cot" else ("d", "h"):
        _help = f"a{_name}{_end}(X): a{_other}{_end}(1 ./ X)."
        elementary(f"a{_name}{_end}", help=_help)(_of_reciprocal(f"a{_other}{_end}"))


@elementary()
def realsqrt(X: Value) -> Result:
    """realsqrt(X): the square root of what is not negative."""
    return floated(np.sqrt(_within(X, "X", 0)), X)


@elementary()
def reallog(X: Value) -> Result:
    """reallog(X): the natural logarithm of what is not negative."""
    return floated(np.log(_within(X, "X", 0)), X)


@elementary()
def realpow(X: Value, Y: Value) -> Result:
    """realpow(X, Y): X .^ Y, which must be real."""
    if np.iscomplexobj(as_numbers(result := binary(".^", X, Y))):
        raise ScriptError("The result is complex.")
    return result


@elementary()
def cbrt(X: Value) -> Result:
    """cbrt(X): the real cube root, in Octave."""
    return floated(np.cbrt(as_reals(X)), X)


def _plain(name: str, low: float, part: int | None = None) -> Callable[[Value], Result]:
    def body(X: Value) -> Result:
        found = _scipy(name)(_within(X, "X", low))
        return floated(found if part is None else found[part], X)

    return body


_PLAIN = {
    "erfcinv": (_plain("erfcinv", -math.inf), "the inverse of erfc"),
    "erfcx": (_plain("erfcx", -math.inf), "exp(X.^2) .* erfc(X), without overflow"),
    "erfi": (_plain("erfi", -math.inf), "the imaginary error function"),
    "dawson": (_plain("dawsn", -math.inf), "Dawson's integral"),
    "gammaln": (_plain("gammaln", 0), "log(gamma(X)), without overflow"),
    "cosint": (_plain("sici", 0, 1), "the cosine integral"),
    "fresnels": (_plain("fresnel", -math.inf, 0), "the integral of sin(pi * t^2 / 2) from 0"),
    "fresnelc": (_plain("fresnel", -math.inf, 1), "the integral of cos(pi * t^2 / 2) from 0"),
}
for _name, (_body, _what) in _PLAIN.items():
    builtin(_name, help=f"{_name}(X): {_what}.")(_body)


@builtin()
def qfunc(X: Value) -> Result:
    """qfunc(X): the probability that a standard normal number exceeds X."""
    return floated(_each(math.erfc, as_reals(X) / math.sqrt(2)) / 2, X)


@builtin()
def qfuncinv(P: Value) -> Result:
    """qfuncinv(P): the inverse of qfunc."""
    return floated(0 - _scipy("ndtri")(as_reals(P)), P)


@builtin()
def expint(X: Value) -> Result:
    """expint(X): the integral of exp(-t)/t from X to Inf."""
    x = as_numbers(X)
    return floated(_scipy("exp1")(x + 0j if (x.real < 0).any() else x), X)


@builtin()
def psi(first: Value, X: Value | None = None) -> Result:
    """psi(X), psi(k, X): the digamma function, or its k-th derivative."""
    if X is None:
        return floated(_scipy("psi")(as_reals(first)), first)
    return floated(_scipy("polygamma")(counted(first, "k", 0, 100), _within(X, "X", 0)), X)


@builtin()
def beta(A: Value, B: Value) -> Result:
    """beta(A, B): gamma(A) .* gamma(B) ./ gamma(A + B)."""
    return floated(_scipy("beta")(*broadcast(_within(A, "A", 0), _within(B, "B", 0))), A, B)


@builtin()
def betaln(A: Value, B: Value) -> Result:
    """betaln(A, B): log(beta(A, B)), without underflow."""
    return floated(_scipy("betaln")(*broadcast(_within(A, "A", 0), _within(B, "B", 0))), A, B)


def _is_upper(tail: Value) -> bool:
    return choice(tail, "lower", "upper") == "upper"


@builtin()
def betainc(X: Value, A: Value, B: Value, tail: Value = "lower") -> Result:
    """betainc(X, A, B, tail): the regularised incomplete beta function, 'lower' or 'upper'."""
    x, a, b = broadcast(_within(X, "X", 0, 1), _within(A, "A", 0), _within(B, "B", 0))
    return floated(_scipy("betainc")(*((b, a, 1 - x) if _is_upper(tail) else (a, b, x))), X, A, B)


@builtin()
def betaincinv(Y: Value, A: Value, B: Value) -> Result:
    """betaincinv(Y, A, B): the inverse of betainc."""
    y, a, b = broadcast(_within(Y, "Y", 0, 1), _within(A, "A", 0), _within(B, "B", 0))
    return floated(_scipy("betaincinv")(a, b, y), Y, A, B)


@builtin()
def gammainc(X: Value, A: Value, tail: Value = "lower") -> Result:
    """gammainc(X, A, tail): the regularised incomplete gamma function, 'lower' or 'upper'."""
    x, a = broadcast(_within(X, "X", 0), _within(A, "A", 0))
    return floated(_scipy("gammaincc" if _is_upper(tail) else "gammainc")(a, x), X, A)


@builtin()
def gammaincinv(Y: Value, A: Value, tail: Value = "lower") -> Result:
    """gammaincinv(Y, A, tail): the inverse of gammainc."""
    y, a = broadcast(_within(Y, "Y", 0, 1), _within(A, "A", 0))
    return floated(_scipy("gammainccinv" if _is_upper(tail) else "gammaincinv")(a, y), Y, A)


@builtin()
def bessely(nu: Value, Z: Value, scaled: Value = False) -> Result:
    """bessely(nu, Z, scaled): the Bessel function of the second kind, of order nu."""
    return _cylindrical("yv", nu, Z, scaled)


@builtin()
def besselk(nu: Value, Z: Value, scaled: Value = False) -> Result:
    """besselk(nu, Z, scaled): the modified Bessel function of the second kind, of order nu."""
    return _cylindrical("kv", nu, Z, scaled)


@builtin()
def besselh(nu: Value, first: Value, Z: Value | None = None, scaled: Value = False) -> Result:
    """besselh(nu, Z), besselh(nu, kind, Z, scaled): the Hankel function of kind 1 or 2."""
    kind = 1 if Z is None else counted(first, "The kind", 1, 2)
    return _cylindrical(f"hankel{kind}", nu, first if Z is None else Z, scaled)


def _cylindrical(name: str, nu: Value, Z: Value, scaled: Value) -> Array:
    function = _scipy(f"{name}e" if is_true(scaled) else name)
    return _bessel(
        lambda order, z: np.where(z.real < 0, function(order, z + 0j), function(order, z)), nu, Z
    )


@builtin()
def airy(first: Value, Z: Value | None = None) -> Result:
    """airy(Z), airy(k, Z): Ai, or for k = 1, 2, 3 its derivative, Bi and Bi's derivative."""
    k, Z = (0, first) if Z is None else (counted(first, "k", 0, 3), Z)
    return floated(_scipy("airy")(as_numbers(Z))[k], Z)


@builtin()
def ellipj(U: Value, M: Value) -> Result:
    """[sn, cn, dn] = ellipj(U, M): Jacobi's elliptic functions, for the parameter M = k^2."""
    u, m = broadcast(as_numbers(U), _within(M, "M", 0, 1))
    s, c, d, _ = _scipy("ellipj")(u.real, m)
    if u.dtype.kind == "c":  # the addition theorem, with Jacobi's imaginary transformation
        s1, c1, d1, _ = _scipy("ellipj")(u.imag, 1 - m)
        tops = (s * d1 + 1j * c * d * s1 * c1, c * c1 - 1j * s * d * s1 * d1)
        s, c, d = (
            x / (c1**2 + m * (s * s1) ** 2) for x in (*tops, d * c1 * d1 - 1j * m * s * c * s1)
        )
    return tuple(floated(x, U, M) for x in (s, c, d))


@builtin()
def legendre(n: Value, X: Value) -> Result:
    """legendre(n, X): the associated Legendre functions of degree n, a row for each order."""
    degree, x = counted(n, "The degree", 0, 150), _within(X, "X", -1, 1)
    shape = checked_shape([degree + 1, *([x.size] if is_vector(X) else shape_of(X))])
    values = _scipy("lpmv")(np.arange(degree + 1)[:, None], degree, flat(x))
    return floated(values.reshape(shape, order="F"), X)


@builtin()
def marcumq(A: Value, B: Value, M: Value = 1.0) -> Result:
    """marcumq(A, B, M): Marcum's Q function of order M."""
    from scipy import stats

    a, b, m = broadcast(_within(A, "A", 0, 1e4), _within(B, "B", 0), _within(M, "M", 1, 1e4))
    return np.asarray(stats.ncx2.sf(b**2, 2 * m, a**2))


def _primes(limit: int) -> Array:
    check_size(1, limit)
    sieve = np.ones(max(limit + 1, 2), bool)
    sieve[:2] = False
    for k in range(2, math.isqrt(max(limit, 0)) + 1):
        if sieve[k]:
            sieve[k * k :: k] = False
    return np.flatnonzero(sieve)


@elementary()
def primes(n: Value) -> Result:
    """primes(n): the prime numbers up to n."""
    return classed(_primes(counted(float(np.floor(max(as_number(n), 0))), "n", 0)) + 0.0, n)


def _exact(X: Value) -> Array:
    return _within(_whole_numbers(X, 0), "The input", 0, 2**53).astype(np.int64)


@elementary()
def isprime(X: Value) -> Result:
    """isprime(X): true for each prime number."""
    x = _exact(X)
    divisors = _primes(math.isqrt(int(x.max(initial=0))))
    if len(divisors) > x.size:
        found = [n > 1 and (n % divisors[divisors < n]).all() for n in x.flat]
        return np.array(found, bool).reshape(x.shape)
    result = x > 1
    for p in divisors:
        result &= (x % p != 0) | (x == p)
    return result


@elementary()
def factor(n: Value) -> Result:
    """factor(n): the prime factors, in rising order."""
    not_negative(n, "n")
    rest, found = int(_exact(n).item()), []
    divisors = _primes(math.isqrt(rest))
    for p in divisors[rest % divisors == 0].tolist():
        while rest % p == 0:
            found.append(p)
            rest //= p
    return classed(np.array([*found, rest] if rest > 1 or not found else found, float), n)
