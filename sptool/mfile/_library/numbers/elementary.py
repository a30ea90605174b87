"""Constants, and elementary functions of each element.

They compute in double. Single input gives a single result, and so does integer input an integer
one where MATLAB defines it; the functions that MATLAB refuses integers take them as doubles.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ...._calling.arguments import Array
from ...._forms.extended import EPS
from ..._runtime.arithmetic import expanded
from ..._runtime.classes import converted, half_away, result_class
from ..._runtime.values import Value, as_array, as_numbers, as_reals, as_whole
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import classed, floated, is_integer, numeric

builtin = partial(topic("Elementary mathematics"), keeps_class=True)
OfOne: TypeAlias = Callable[[Array], Any]
OfTwo: TypeAlias = Callable[[Array, Array], Any]
_DEGREE = math.pi / 180


def _from_parts(real: Array, imaginary: Array) -> Array:
    """Not real + 1j * imaginary, where an infinite part would make NaN of the other."""
    result = np.empty(np.broadcast_shapes(real.shape, imaginary.shape), complex)
    result.real, result.imag = real, imaginary
    return result


def _by_parts(function: OfOne) -> OfOne:
    return lambda x: (
        _from_parts(function(x.real), function(x.imag)) if x.dtype.kind == "c" else function(x)
    )


def _widening(function: OfOne, low: float, high: float = math.inf, side: float = 0.0) -> OfOne:
    """Complex for real x outside [low, high]. `side` is the side of the cut above `high`."""

    def widened(x: Array) -> Any:
        if x.dtype.kind == "c" or not ((x < low) | (x > high)).any():
            return function(x)
        z = x.astype(complex)
        z.imag[x > high] = side
        return np.where((x < low) | (x > high), function(z), function(x))

    return widened


def _odd(function: OfOne) -> OfOne:
    """For a cut along the imaginary axis: the side of it that makes f(-z) equal to -f(z)."""

    def on_its_side(x: Array) -> Any:
        if x.dtype.kind == "c":
            x = _from_parts(np.where(x.real == 0, np.copysign(0, x.imag), x.real), x.imag)
        return function(x)

    return on_its_side


def _sind(x: Array, quarters: int = 0) -> Any:
    """The sine of x degrees and some quarter turns, exact at the multiples of 90."""
    if x.dtype.kind == "c":
        return (np.cos if quarters else np.sin)(x * _DEGREE)
    within = np.fmod(x, 360)
    nearest = half_away(within / 90)
    rest, quadrant = within - 90 * nearest, (nearest + quarters) % 4
    cosine, sine = np.cos(rest * _DEGREE), np.sin(rest * _DEGREE)
    sine = np.where(abs(rest) == 45, np.copysign(cosine, rest), sine)  # so that tand(45) is 1
    return np.where(quadrant % 2, cosine, sine) * np.where(quadrant < 2, 1, -1) + 0.0


def _next_power_of_two(x: Array) -> Array:
    mantissa, exponent = np.frexp(abs(x))
    return np.where(np.isfinite(x), exponent - (mantissa == 0.5), abs(x))


def _sign(x: Array) -> Any:
    return np.where(x == 0, 0, x / abs(x)) if x.dtype.kind == "c" else np.sign(x)


def _absolute_integers(x: Array) -> Any:
    return abs(np.maximum(x, -np.iinfo(x.dtype).max)) if x.dtype.kind == "i" else x


_acos, _asin = _widening(np.arccos, -1, 1, -0.0), _widening(np.arcsin, -1, 1, -0.0)
_atan, _log2 = _odd(np.arctan), _widening(np.log2, 0)
_ONE_ARGUMENT: dict[str, tuple[OfOne, str]] = {
    "abs": (np.abs, "the absolute value, or the magnitude"),
    "angle": (np.angle, "the phase in radians, from -pi to pi"),
    "real": (np.real, "the real part"),
    "imag": (lambda x: x.imag.copy(), "the imaginary part"),
    "conj": (np.conj, "the complex conjugate"),
    "sign": (_sign, "X ./ abs(X), and 0 for 0"),
    "floor": (_by_parts(np.floor), "X rounded down"),
    "ceil": (_by_parts(np.ceil), "X rounded up"),
    "fix": (_by_parts(np.trunc), "X rounded towards 0"),
    "sqrt": (_widening(np.sqrt, 0), "the square root"),
    "exp": (np.exp, "the exponential"),
    "expm1": (np.expm1, "exp(X) - 1, accurate for small X"),
    "log": (_widening(np.log, 0), "the natural logarithm"),
    "log10": (_widening(np.log10, 0), "the logarithm to base 10"),
    "log1p": (_widening(np.log1p, -1), "log(1 + X), accurate for small X"),
    "nextpow2": (_next_power_of_two, "the least p with 2^p >= abs(X)"),
    "sin": (np.sin, "the sine of X in radians"),
    "cos": (np.cos, "the cosine of X in radians"),
    "tan": (np.tan, "the tangent of X in radians"),
    "cot": (lambda x: 1 / np.tan(x), "the cotangent of X in radians"),
    "sec": (lambda x: 1 / np.cos(x), "the secant of X in radians"),
    "csc": (lambda x: 1 / np.sin(x), "the cosecant of X in radians"),
    "asin": (_asin, "the inverse sine, in radians"),
    "acos": (_acos, "the inverse cosine, in radians"),
    "atan": (_atan, "the inverse tangent, in radians"),
    "acot": (lambda x: _atan(np.where(x == 0, 1 / x.real, 1 / x)), "the inverse cotangent"),
    "sind": (_sind, "the sine of X in degrees"),
    "cosd": (lambda x: _sind(x, 1), "the cosine of X in degrees"),
    "tand": (lambda x: _sind(x) / _sind(x, 1) + 0.0, "the tangent of X in degrees"),
    "asind": (lambda x: _by_parts(np.degrees)(_asin(x)), "the inverse sine, in degrees"),
    "acosd": (lambda x: _by_parts(np.degrees)(_acos(x)), "the inverse cosine, in degrees"),
    "atand": (lambda x: _by_parts(np.degrees)(_atan(x)), "the inverse tangent, in degrees"),
    "deg2rad": (_by_parts(np.radians), "X degrees in radians"),
    "rad2deg": (_by_parts(np.degrees), "X radians in degrees"),
    "sinh": (np.sinh, "the hyperbolic sine"),
    "cosh": (np.cosh, "the hyperbolic cosine"),
    "tanh": (np.tanh, "the hyperbolic tangent"),
    "coth": (lambda x: 1 / np.tanh(x), "the hyperbolic cotangent"),
    "sech": (lambda x: 1 / np.cosh(x), "the hyperbolic secant"),
    "csch": (lambda x: 1 / np.sinh(x), "the hyperbolic cosecant"),
    "asinh": (_odd(np.arcsinh), "the inverse hyperbolic sine"),
    "acosh": (_widening(np.arccosh, 1), "the inverse hyperbolic cosine"),
    "atanh": (_widening(np.arctanh, -1, 1), "the inverse hyperbolic tangent"),
    "heaviside": (lambda x: np.heaviside(as_reals(x), 0.5), "the unit step, which is 0.5 at 0"),
}
_ON_INTEGERS: dict[str, OfOne] = {
    "abs": _absolute_integers,
    "sign": np.sign,
    "imag": np.zeros_like,
    "nextpow2": lambda x: classed(_next_power_of_two(as_numbers(x)), x),
    **dict.fromkeys(("real", "conj", "floor", "ceil", "fix"), np.asarray),
}


def _of_one(function: OfOne, on_integers: OfOne | None) -> Callable[[Value], Result]:
    def body(X: Value) -> Result:
        if on_integers and is_integer(X):
            return np.asarray(on_integers(as_array(X)))
        return floated(function(as_numbers(X)), X)

    return body


def _predicate(function: OfOne) -> Callable[[Value], Result]:
    return lambda X: function(as_numbers(X))


def _constant(value: Value) -> Callable[[], Value]:
    return lambda: value


for _name, (_function, _help) in _ONE_ARGUMENT.items():
    builtin(_name, help=f"{_name}(X) is {_help}.")(_of_one(_function, _ON_INTEGERS.get(_name)))
for _name, _help in {"isnan": "NaN", "isinf": "infinite", "isfinite": "finite"}.items():
    builtin(_name, help=f"{_name}(X) is true where X is {_help}.")(_predicate(getattr(np, _name)))
builtin("pi", help="pi is 3.14159..., half a turn in radians.")(_constant(math.pi))
builtin("i j", help="i and j are the imaginary unit, unless a variable has the name.")(
    _constant(1j)
)


def _rounded(x: Array, places: Any) -> Array:
    scale = 10.0 ** abs(places)
    scaled = np.where(places >= 0, x * scale, x / scale)
    result = np.where(places >= 0, half_away(scaled) / scale, half_away(scaled) * scale)
    return np.where(abs(scaled) < 2**52, result, x)


@builtin()
def round_(X: Value, N: Value | None = None, kind: Value = "decimals") -> Value:
    """round(X) takes halves away from 0; round(X, N) keeps N decimals or 'significant' digits."""
    if N is None:
        return X if is_integer(X) else floated(_by_parts(half_away)(as_numbers(X)), X)
    digits = np.float64(max(-308, min(as_whole(N), 400)))
    if choice(kind, "decimals", "significant") == "decimals":
        return classed(_by_parts(lambda x: _rounded(x, digits))(as_numbers(X)), X)
    if digits < 1:
        raise ScriptError(f"The number of significant digits must be positive; got {digits:g}.")
    significant = _by_parts(lambda x: _rounded(x, digits - 1 - np.floor(np.log10(abs(x)))))
    return classed(significant(as_numbers(X)), X)


@builtin()
def log2(X: Value, *, nargout: int) -> Result:
    """log2(X) is the logarithm to base 2. [F, E] = log2(X) splits X into F .* 2.^E."""
    if nargout < 2:
        return floated(_log2(as_numbers(X)), X)
    return tuple(floated(part.astype(float), X) for part in np.frexp(as_reals(X)))


@builtin()
def pow2(X: Value, E: Value | None = None) -> Result:
    """pow2(X) is 2.^X, and pow2(X, E) is X .* 2.^fix(E)."""
    if E is None:
        return floated(2.0 ** as_numbers(X), X)
    x, exponent = expanded(as_numbers(X), as_reals(E))
    whole = np.nan_to_num(exponent).clip(-5000, 5000).astype(np.intc)
    scaled = _by_parts(lambda part: np.ldexp(part, whole))(x)
    return floated(np.where(np.isnan(exponent), np.nan, scaled), X, E)


def _of_reals(function: OfTwo, A: Value, B: Value) -> Array:
    return floated(function(*expanded(as_reals(A), as_reals(B))), A, B)


@builtin()
def atan2(Y: Value, X: Value) -> Result:
    """atan2(Y, X) is the angle of the point (X, Y), from -pi to pi."""
    return _of_reals(np.arctan2, Y, X)


@builtin()
def atan2d(Y: Value, X: Value) -> Result:
    """atan2d(Y, X) is the angle of the point (X, Y), from -180 to 180 degrees."""
    return _of_reals(lambda y, x: np.degrees(np.arctan2(y, x)), Y, X)


@builtin()
def complex_(A: Value, B: Value | None = None) -> Result:
    """complex(A, B) is A + B*i."""
    return numeric(A) if B is None else _of_reals(_from_parts, A, B)


@builtin()
def hypot(A: Value, B: Value) -> Result:
    """hypot(A, B) is sqrt(abs(A).^2 + abs(B).^2), without overflow."""
    return floated(np.hypot(*expanded(abs(as_numbers(A)), abs(as_numbers(B)))), A, B)


def _real_root(x: Array, n: Array) -> Any:
    if ((x < 0) & (n % 2 != 1)).any():
        raise ScriptError("Where X is negative, N must be an odd whole number.")
    root = np.sign(x) * abs(x) ** (1 / n)
    root = np.where(x == 0, 0.0 ** (1 / n), root)
    # 1/n is rounded. One step of Newton's method makes whole roots exact.
    step = (root**n - x) / (n * root ** (n - 1))
    return np.where(abs(step) < 1e-10 * abs(root), root - step, root)


@builtin()
def nthroot(X: Value, N: Value) -> Result:
    """nthroot(X, N) is the real N-th root."""
    return _of_reals(_real_root, X, N)


def _remainder(plain: OfTwo, X: Value, Y: Value, *, keeps_x_for_zero: bool) -> Array:
    """mod or rem. Where x/y is whole but for the rounding of a fractional y, nothing remains."""
    kind, (x, y) = result_class(X, Y), expanded(as_reals(X), as_reals(Y))
    if kind.kind in "iu":
        whole_x, whole_y = expanded(converted(X, kind), converted(Y, kind))
        if (whole_x == x).all() and (whole_y == y).all():  # exact, also in 64 bits
            return np.where(y == 0, whole_x * keeps_x_for_zero, plain(whole_x, whole_y))
    ratio, slack = x / y, 2.0**-23 if kind.char == "f" else EPS
    near = (y != np.round(y)) & (abs(ratio - np.round(ratio)) <= slack * abs(ratio))
    result = np.where(y == 0, x if keeps_x_for_zero else np.nan, np.where(near, 0, plain(x, y)))
    return converted(result, kind)


@builtin()
def mod(X: Value, Y: Value) -> Result:
    """mod(X, Y) is what remains of X after division by Y, with the sign of Y. mod(X, 0) is X."""
    return _remainder(np.mod, X, Y, keeps_x_for_zero=True)


@builtin()
def rem(X: Value, Y: Value) -> Result:
    """rem(X, Y) is what remains of X after division by Y, with the sign of X."""
    return _remainder(np.fmod, X, Y, keeps_x_for_zero=False)
