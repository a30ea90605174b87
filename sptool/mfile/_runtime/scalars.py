"""Arithmetic on single numbers, written once.

Each rule is a Python expression in its arguments. The interpreter calls the functions that are made
from these, and the loop compiler writes them into its code. A rule may decline by raising one of
`DECLINED`, and then the rule for arrays decides; a test holds the two equal everywhere else.
"""

import cmath
import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

Number: TypeAlias = float | complex | bool
NUMBERS = frozenset({float, complex, bool})
DECLINED = (ArithmeticError, LookupError, TypeError, ValueError)


class Rule(NamedTuple):
    code: str  # with {0} and {1}, each at most once
    is_logical: bool = False


def settled(number: Any) -> Number:
    """A result as a value. Python treats a complex Inf or NaN otherwise than MATLAB does."""
    if type(number) is complex:
        if not cmath.isfinite(number):
            raise ValueError
        return number if number.imag else number.real
    return number if type(number) is bool else float(number)


def _truth(x: Any) -> bool:
    if x != x:
        raise ValueError
    return bool(settled(x))


def _power(base: Any, exponent: Any) -> Any:
    if type(base) is float and type(exponent) is float:
        return math.pow(base, exponent)
    base, exponent = settled(base), settled(exponent)
    return base**exponent if complex in (type(base), type(exponent)) else math.pow(base, exponent)


def _either(real: Callable[[Any], float], other: Callable[[complex], complex]) -> Any:
    def function(x: Any) -> Any:
        if type(x) is float:
            return real(x)
        if type(x) is complex and x.imag and cmath.isfinite(x):
            return other(x)
        return real(settled(x))

    return function


def _whole(rounding: Callable[[float], int]) -> Any:
    """Python's integers have no -0, which ceil(-0.5) is."""
    return lambda x: math.copysign(rounding(x), x)


def _round(x: float) -> float:
    whole = math.trunc(x)
    rest = x - whole
    return whole + 1.0 if rest >= 0.5 else whole - 1.0 if rest <= -0.5 else math.copysign(whole, x)


def _least(x: Any, y: Any) -> Any:
    if type(x) is float and type(y) is float and (x < y or y < x or (x == y and x)):
        return x if x < y else y
    raise ValueError  # also for NaN, and for the two zeros


def _most(x: Any, y: Any) -> Any:
    if type(x) is float and type(y) is float and (x > y or y > x or (x == y and x)):
        return x if x > y else y
    raise ValueError


def _remainder(plain: Callable[[float, float], float]) -> Any:
    def function(x: float, y: float) -> float:
        if y % 1 or not math.isfinite(x):  # a fractional y leaves rounding to be judged
            raise ValueError
        return plain(x, y)

    return function


HELPERS: dict[str, Any] = {
    "settled": settled,
    "truth": _truth,
    "power": _power,
    "phase": cmath.phase,
    "negated": lambda x: 0 - x if type(x) is complex else -1.0 * x,
    **{x: _either(getattr(math, x), getattr(cmath, x)) for x in ("exp", "sqrt", "log")},
    **{x: getattr(math, x) for x in "sin cos tan atan tanh log10 log2 atan2".split()},
    **{x: _whole(getattr(math, x)) for x in ("floor", "ceil", "trunc")},
    "half_away": _round,
    "sign": lambda x: float((x > 0) - (x < 0)) if x == x else x,
    "least": _least,
    "most": _most,
    "mod": _remainder(lambda x, y: x % y),
    "rem": _remainder(math.fmod),
}
BINARY = {
    **{sign: Rule(f"({{0}} {sign[-1]} {{1}})") for sign in ("+", "-", "*", ".*", "/", "./")},
    **{sign: Rule(f"({{0}} {sign} {{1}})", True) for sign in ("<", "<=", ">", ">=")},
    **dict.fromkeys(("^", ".^"), Rule("power({0}, {1})")),
    "==": Rule("(+{0} == +{1})", True),  # + declines what is no number
    "~=": Rule("(+{0} != +{1})", True),
    "&": Rule("(truth({0}) & truth({1}))", True),
    "|": Rule("(truth({0}) | truth({1}))", True),
}
UNARY = {
    "-": Rule("negated({0})"),
    "+": Rule("(+{0})"),
    "~": Rule("(not truth({0}))", True),
}
# By name and number of arguments.
FUNCTIONS = {
    **{
        (name, 1): Rule(f"{name}({{0}})")
        for name in "exp sqrt log sin cos tan atan tanh log10 log2 floor ceil sign".split()
    },
    **{(name, 2): Rule(f"{name}({{0}}, {{1}})") for name in ("mod", "rem", "atan2")},
    ("abs", 1): Rule("abs(settled({0}))"),
    ("real", 1): Rule("settled({0}).real"),
    ("imag", 1): Rule("settled({0}).imag"),
    ("conj", 1): Rule("{0}.conjugate()"),
    ("angle", 1): Rule("phase(settled({0}))"),
    ("fix", 1): Rule("trunc({0})"),
    ("round", 1): Rule("half_away({0})"),
    ("min", 2): Rule("least({0}, {1})"),
    ("max", 2): Rule("most({0}, {1})"),
}
CONSTANTS: dict[str, Number] = {"pi": math.pi, "i": 1j, "j": 1j}


@cache
def function_of(rule: Rule) -> Callable[..., Any]:
    function: Callable[..., Any] = eval(f"lambda x, y=None: {rule.code.format('x', 'y')}", HELPERS)
    return function


def applied(rule: Rule | None, *numbers: object) -> Number | None:
    """What a rule gives, or None if there is none or it declines."""
    try:
        return None if rule is None else settled(function_of(rule)(*numbers))
    except DECLINED:
        return None


def operation(operator: str, left: object, right: object) -> Number | None:
    return applied(BINARY.get(operator), left, right)
