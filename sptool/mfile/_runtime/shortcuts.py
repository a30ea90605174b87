"""A short way through arithmetic on single numbers, which is where loops spend their time.

An expression such as `b*x(n) - a*y(end)` becomes one Python function. That changes nothing, so on
meeting anything but a plain number it can give up and leave the whole expression to the general
way, which also words every error.
"""

import cmath
import math
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import numpy as np

from .._syntax import tree
from .._syntax.tree import Expression

_MOST_TERMS = 300
_ARITHMETIC = {"+": "+", "-": "-", "*": "*", ".*": "*", "/": "/", "./": "/"}
_COMPARISONS = {"==": "==", "~=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_LOGIC = {"&&": "and", "&": "and", "||": "or", "|": "or"}
LOGICAL_OPERATORS = {*_COMPARISONS, *_LOGIC}
_CONSTANTS = {"pi": "pi", "i": "1j", "j": "1j"}
# Name and number of arguments: what must hold, and the result. A complex argument of a real
# function raises, and so does a real one for which the result would be complex.
_FUNCTIONS = {
    **{(x, 1): ("", f"math.{x}({{0}})") for x in "sin cos tan atan sqrt log log10".split()},
    **{(x, 1): ("", f"math.copysign(math.{x}({{0}}), {{0}})") for x in ("floor", "ceil")},
    ("abs", 1): ("", "abs({0})"),
    ("real", 1): ("finite({0})", "{0}.real"),
    ("imag", 1): ("finite({0})", "{0}.imag"),
    ("conj", 1): ("", "{0}.conjugate()"),
    ("exp", 1): ("", "(math if type({0}) is float else cmath).exp({0})"),
    ("mod", 2): ("{1} % 1 == 0 and finite({0})", "{0} % {1}"),
    ("rem", 2): ("{1} % 1 == 0", "math.fmod({0}, {1})"),
}
_TEMPLATE = """
def value(scope):
    try:
        while True:
            {}
    except (ArithmeticError, LookupError, TypeError, ValueError):
        pass
    return general(scope)
"""


def _power(base: Any, exponent: float) -> Any:
    if type(base) is complex and base.imag and type(exponent) is float:
        return base**exponent
    return math.pow(base, exponent)


_HELPERS = {
    "math": math,
    "cmath": cmath,
    "pi": math.pi,
    "finite": cmath.isfinite,
    "power": _power,
    "ndarray": np.ndarray,
    "FLOAT": np.dtype(float),
    "COMPLEX": np.dtype(complex),
}


class _TooGeneral(Exception):
    pass


class _Term(NamedTuple):
    code: str
    is_logical: bool = False


class _Writer:
    def __init__(self, local_functions: Collection[str]) -> None:
        self.local_functions = local_functions
        self.lines: list[str] = []
        self.terms = 0
        self.known: dict[str, str] = {}
        self.extents = ["scope.ends[-1]"]

    def let(self, code: str) -> str:
        if code not in self.known:
            self.known[code] = f"v{len(self.known)}"
            self.lines.append(f"{self.known[code]} = {code}")
        return self.known[code]

    def require(self, test: str) -> None:
        if (line := f"if not ({test}): break") not in self.lines:
            self.lines.append(line)

    def is_builtin(self, name: str) -> str:
        if name in self.local_functions:
            return "False"
        return f"{name!r} in scope.session.unshadowed and {name!r} not in scope.missing"

    def array(self, name: str) -> str:
        array = self.let(f"scope.get({name!r})")
        self.require(f"type({array}) is ndarray")
        return array

    def number(self, node: Expression) -> str:
        term = self.term(node)
        return self.let(f"float({term.code})") if term.is_logical else term.code

    def truth(self, node: Expression) -> str:
        term = self.term(node)
        if not term.is_logical:
            raise _TooGeneral
        return term.code

    def term(self, node: Expression) -> _Term:
        self.terms += 1
        if self.terms > _MOST_TERMS:
            raise _TooGeneral
        match node:
            case tree.Number(_, number) if cmath.isfinite(number):
                return _Term(f"({number if number.imag else number.real!r})")
            case tree.Name(_, name):
                return _Term(self.variable(name))
            case tree.End():
                return _Term(self.let(f"float({self.extents[-1]})"))
            case tree.Unary(_, "-", operand):
                return _Term(self.let(f"-{self.number(operand)}"))
            case tree.Unary(_, "~", operand):
                return _Term(self.let(f"not {self.truth(operand)}"), True)
            case tree.Binary(_, sign, left, right) if sign in _LOGIC:
                code = f"{self.truth(left)} {_LOGIC[sign]} {self.truth(right)}"
                return _Term(self.let(code), True)
            case tree.Binary(_, sign, left, right) if "\\" not in sign:
                a, b = self.number(left), self.number(right)
                python = _ARITHMETIC.get(sign) or _COMPARISONS.get(sign)
                code = f"{a} {python} {b}" if python else f"power({a}, {b})"
                return _Term(self.let(code), sign in _COMPARISONS)
            case tree.Index(_, tree.Name(_, name), arguments, False):
                return _Term(self.applied(name, arguments))
        raise _TooGeneral

    def variable(self, name: str) -> str:
        otherwise = "None"
        if name in _CONSTANTS:
            otherwise = f"{_CONSTANTS[name]} if {self.is_builtin(name)} else None"
        value = self.let(f"scope.get({name!r}, {otherwise})")
        self.require(f"type({value}) is float or type({value}) is complex")
        return value

    def applied(self, name: str, arguments: tuple[Expression, ...]) -> str:
        is_call = f"{name!r} not in scope and {self.is_builtin(name)}"
        match name, arguments:
            case "length" | "numel", (tree.Name(_, measured),):
                self.require(is_call)
                array = self.array(measured)
                size = f"{array}.size" + f" and max({array}.shape)" * (name == "length")
                return self.let(f"float({size})")
            case _ if (name, len(arguments)) in _FUNCTIONS:
                self.require(is_call)
                test, code = _FUNCTIONS[name, len(arguments)]
                values = list(map(self.number, arguments))
                self.require(test.format(*values) or "True")
                return self.let(code.format(*values))
            case _, (_,) | (_, _):
                return self.element(self.array(name), arguments)
        raise _TooGeneral

    def element(self, array: str, subscripts: tuple[Expression, ...]) -> str:
        self.require(f"{array}.dtype is FLOAT or {array}.dtype is COMPLEX")
        if len(subscripts) == 1:
            self.require(f"1 in {array}.shape")
        places = []
        for axis, subscript in enumerate(subscripts):
            self.extents.append(f"{array}.shape[{axis}]" if subscripts[1:] else f"{array}.size")
            number = self.term(subscript)
            self.extents.pop()
            if number.is_logical:
                raise _TooGeneral
            self.require(f"{number.code} >= 1.0 and {number.code}.is_integer()")
            places.append(self.let(f"int({number.code}) - 1"))
        return self.let(f"{array}.item({', '.join(places)})")


def shortcut(
    node: Expression, local_functions: Collection[str]
) -> Callable[[Callable[..., Any]], Callable[..., Any]] | None:
    """If the expression may be a plain number, what puts the short way before its general one."""
    writer = _Writer(local_functions)
    try:
        result, is_logical = writer.term(node)
    except _TooGeneral:
        return None
    if not is_logical:
        writer.lines.append(f"if type({result}) is float: return {result}")
        # Python's complex numbers treat Inf and NaN otherwise than MATLAB's.
        writer.require(f"finite({result})")
        result = f"{result} if {result}.imag else {result}.real"
    text = _TEMPLATE.format("\n            ".join([*writer.lines, f"return {result}"]))

    def before(general: Callable[..., Any]) -> Callable[..., Any]:
        names: dict[str, Any] = {**_HELPERS, "general": general}
        exec(text, names)
        return names["value"]  # type: ignore[no-any-return]

    return before
