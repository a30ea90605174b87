"""Constants, and functions that work element by element."""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._forms.extended import EPS
from ..._runtime.operators import binary, colon, expanded, unary
from ..._runtime.values import Value, as_logical, as_number, as_numbers, as_reals, as_whole
from ..._syntax.source import ScriptError
from ..registry import topic

builtin = topic("Elementary mathematics")


def _special(name: str) -> Callable[..., Any]:
    def function(*arrays: Array) -> Any:
        from scipy import special

        return getattr(special, name)(*arrays)

    return function


def _by_parts(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda x: (
        function(x.real) + 1j * function(x.imag) if x.dtype.kind == "c" else function(x)
    )


def _widening(function: Any, low: float, high: float = math.inf, side: float = 0.0) -> Any:
    """Complex for real x outside [low, high]. `side` is the side of the cut above `high`."""

    def widened(x: Array) -> Any:
        if x.dtype.kind == "c" or not ((x < low) | (x > high)).any():
            return function(x)
        z = x.astype(complex)
        z.imag[x > high] = side
        return np.where((x < low) | (x > high), function(z), function(x))

    return widened


def _half_away(x: Array) -> Array:
    whole = np.trunc(x)
    return np.asarray(whole + np.sign(x) * (abs(x - whole) >= 0.5))


def _sind(x: Array) -> Array:
    turns = _half_away(x / 180)
    return np.asarray(np.sin(np.radians(x - 180 * turns)) * (1 - 2 * (turns % 2)) + 0.0)


def _remainder(plain: Any, by_zero: Any) -> Any:
    """mod or rem. Where x/y is whole but for the rounding of a fractional y, nothing remains."""

    def function(x: Array, y: Array) -> Any:
        ratio = x / y
        near = (y != np.round(y)) & (abs(ratio - np.round(ratio)) <= EPS * abs(ratio))
        return np.where(y == 0, by_zero(x), np.where(near, 0, plain(x, y)))

    return function


def _next_power_of_two(x: Array) -> Array:
    mantissa, exponent = np.frexp(abs(x))
    return np.asarray(np.where(np.isfinite(x), exponent - (mantissa == 0.5), abs(x)))


def _whole(x: Array, least: float = -math.inf) -> Array:
    if not ((x == np.round(x)) & (x >= least) & (abs(x) <= 2**53)).all():
        raise ScriptError("The input must be whole numbers" + ", not negative." * (least == 0))
    return x.astype(np.int64)


_acos, _asin = _widening(np.arccos, -1, 1, -0.0), _widening(np.arcsin, -1, 1, -0.0)
_ONE_ARGUMENT: dict[str, Callable[[Array], Any]] = {
    **{
        name: getattr(np, name) for name in ("abs", "angle", "real", "imag", "conj", "exp", "expm1")
    },
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("isnan", "isinf", "isfinite", "deg2rad", "rad2deg")},
    **{name: _by_parts(getattr(np, name)) for name in ("floor", "ceil")},
    **{name: _widening(getattr(np, name), 0) for name in ("sqrt", "log", "log10", "log2")},
    **{name: _special(name) for name in ("gamma", "erf", "erfc", "erfinv")},
    "fix": _by_parts(np.trunc),
    "log1p": _widening(np.log1p, -1),
    "asin": _asin,
    "acos": _acos,
    "atan": np.arctan,
    "asinh": np.arcsinh,
    "acosh": _widening(np.arccosh, 1),
    "atanh": _widening(np.arctanh, -1, 1),
    "sign": lambda x: np.where(x == 0, 0, x / abs(x)) if x.dtype.kind == "c" else np.sign(x),
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "csch": lambda x: 1 / np.sinh(x),
    "acot": lambda x: np.arctan(1 / x),
    "sind": _sind,
    "cosd": lambda x: _sind(x + 90),
    "tand": lambda x: _sind(x) / _sind(x + 90),
    "asind": lambda x: _asin(x) * (180 / math.pi),
    "acosd": lambda x: _acos(x) * (180 / math.pi),
    "atand": lambda x: np.arctan(x) * (180 / math.pi),
    "nextpow2": _next_power_of_two,
    "pow2": lambda x: 2.0**x,
    "factorial": lambda x: np.round(_special("gamma")(_whole(x, 0) + 1.0)),
    "heaviside": lambda x: np.heaviside(x, 0.5),
}
_TWO_ARGUMENTS: dict[str, Callable[[Array, Array], Any]] = {
    "atan2": np.arctan2,
    "atan2d": lambda y, x: np.degrees(np.arctan2(y, x)),
    "mod": _remainder(np.mod, lambda x: x),
    "rem": _remainder(np.fmod, lambda x: x * np.nan),
    "gcd": lambda x, y: np.gcd(_whole(x), _whole(y)),
    "lcm": lambda x, y: abs(x / np.gcd(_whole(x), _whole(y)).clip(1) * y),
    "nthroot": lambda x, n: np.where(
        (x < 0) & (n % 2 != 1),
        np.nan,
        np.sign(x) * np.where(n == 3, np.cbrt(abs(x)), abs(x) ** (1 / n)),
    ),
    "complex": lambda x, y: x + 1j * y,
    "besseli": _special("iv"),
    "besselj": _special("jv"),
}
# For one real number these give the same, many times faster; where they raise, NumPy takes over.
_ON_FLOAT: dict[str, Callable[[float], float]] = {
    "abs": abs,
    **{name: getattr(math, name) for name in ("sin", "cos", "exp", "sqrt", "log", "floor", "ceil")},
}
_OPERATORS = {
    "plus": "+",
    "minus": "-",
    "times": ".*",
    "rdivide": "./",
    "ldivide": ".\\",
    "power": ".^",
    "mtimes": "*",
    "mrdivide": "/",
    "mldivide": "\\",
    "mpower": "^",
    "and": "&",
    "or": "|",
    "eq": "==",
    "ne": "~=",
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
}
_UNARY_OPERATORS = {"not": "~", "uminus": "-", "transpose": ".'", "ctranspose": "'"}
_CONSTANTS = {
    "pi": math.pi,
    "i": 1j,
    "j": 1j,
    "realmax": sys.float_info.max,
    "realmin": sys.float_info.min,
}


def _of_one(function: Callable[[Array], Any], quick: Callable[[float], float] | None) -> Any:
    def body(x: Value) -> Value:
        if quick and type(x) is float:
            try:
                return quick(x)
            except (ValueError, OverflowError):
                pass
        return function(as_numbers(x))

    return body


def _of_two(function: Callable[[Array, Array], Any]) -> Any:
    return lambda x, y: function(*expanded(as_reals(x), as_reals(y)))


def _operator(sign: str) -> Any:
    return lambda A, B: binary(sign, A, B)


def _unary_operator(sign: str) -> Any:
    return lambda A: unary(sign, A)


def _constant(value: Value) -> Any:
    return lambda: value


def _register() -> None:
    for name, one in _ONE_ARGUMENT.items():
        builtin(name)(_of_one(one, _ON_FLOAT.get(name)))
    for name, two in _TWO_ARGUMENTS.items():
        builtin(name)(_of_two(two))
    for name, sign in _OPERATORS.items():
        builtin(name)(_operator(sign))
    for name, sign in _UNARY_OPERATORS.items():
        builtin(name)(_unary_operator(sign))
    for name, value in _CONSTANTS.items():
        builtin(name)(_constant(value))


_register()


@builtin()
def eps(x: Value = 1.0) -> Value:
    return np.spacing(abs(as_numbers(x)))


@builtin()
def round_(x: Value, digits: Value = 0.0) -> Value:
    places, rounded = as_whole(digits), _by_parts(_half_away)
    scale = 10.0 ** abs(places)
    return (
        rounded(as_numbers(x) * scale) / scale
        if places >= 0
        else rounded(as_numbers(x) / scale) * scale
    )


@builtin()
def xor(A: Value, B: Value) -> Value:
    return np.logical_xor(*expanded(as_logical(A), as_logical(B)))


@builtin()
def colon_(start: Value, second: Value, third: Value = None) -> Value:
    return colon(start, 1.0, second) if third is None else colon(start, second, third)


@builtin()
def nchoosek(n: Value, k: Value) -> Value:
    total, chosen = as_whole(n), as_whole(k)
    if not 0 <= chosen <= total:
        raise ScriptError(f"k must lie between 0 and n = {total}; got {chosen}.")
    if min(chosen, total - chosen) > 1100:
        return math.inf
    count = math.comb(total, chosen)
    return count if count.bit_length() < 1024 else math.inf


@builtin()
def ellipke(m: Value) -> Value:
    return _special("ellipk")(as_reals(m)), _special("ellipe")(as_reals(m))


@builtin()
def rat(x: Value, tol: Value = None, *, nargout: int) -> Value:
    """[N, D] = rat(x, tol): the first continued fraction of nearest integers within tol."""
    numbers = as_reals(x)
    if nargout < 2:
        raise ScriptError("Only the form [N, D] = rat(x) is supported.")
    slack = 1e-6 * abs(numbers[np.isfinite(numbers)]).sum() if tol is None else as_number(tol)

    def ratio(value: float) -> tuple[float, float]:
        if not math.isfinite(value):
            return float(np.sign(np.nan_to_num(value))), 0.0
        from fractions import Fraction

        rest, top, bottom = Fraction(value), (0, 1), (1, 0)
        while True:
            term = math.floor(rest + Fraction(1, 2))
            top, bottom = (
                (top[1], term * top[1] + top[0]),
                (bottom[1], term * bottom[1] + bottom[0]),
            )
            if rest == term or abs(top[1] / bottom[1] - value) <= slack:
                return float(top[1] if bottom[1] > 0 else -top[1]), float(abs(bottom[1]))
            rest = 1 / (rest - term)

    return tuple(np.vectorize(ratio, otypes=[float, float])(numbers))


@builtin()
def hypot(x: Value, y: Value) -> Value:
    return np.hypot(*expanded(abs(as_numbers(x)), abs(as_numbers(y))))
