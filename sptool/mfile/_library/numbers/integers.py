"""The numeric classes: conversions, ranges and precision, and division of integers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.arithmetic import expanded
from ..._runtime.classes import converted, half_away, result_class
from ..._runtime.values import (
    INTEGERS,
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_chars,
    as_logical,
    as_reals,
    class_of,
    describe,
    flat,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import FLOATS, Class, is_integer, is_vector, numeric, trailing_class

builtin = partial(topic("Integers, single and bits"), keeps_class=True)


def _constructor(name: str) -> Callable[[Value], Result]:
    return lambda X: converted(X, NUMERIC_CLASSES[name])


builtin("single", help="single(X) converts X to single precision.")(_constructor("single"))
for _name in INTEGERS:
    _help = f"{_name}(X) rounds X to the nearest {_name}. What lies beyond the range saturates."
    builtin(_name, help=_help)(_constructor(_name))
builtin("isinteger", help="isinteger(X) tells whether X has an integer class.")(is_integer)


@builtin()
def cast(X: Value, name: Value, p: Value | None = None) -> Result:
    """cast(X, 'int16') converts X to a class; cast(X, 'like', p) to that of p."""
    if p is not None:
        choice(name, "like")
    wanted = choice(name if p is None else class_of(p), *NUMERIC_CLASSES, "logical", "char")
    if wanted == "char":
        return as_chars(X)
    return as_logical(X) if wanted == "logical" else converted(X, NUMERIC_CLASSES[wanted])


@builtin()
def typecast(X: Value, name: Value) -> Result:
    """typecast(X, 'uint8') reads the bytes of a real vector as another class."""
    array, kind = as_array(X), NUMERIC_CLASSES[choice(name, *NUMERIC_CLASSES)]
    if array.dtype.kind not in "fiu" or not (is_vector(X) or shape_of(X) == (0, 0)):
        raise ScriptError(f"X must be a vector of real numbers; got a {describe(X)}.")
    if array.nbytes % kind.itemsize:
        raise ScriptError(f"The {array.nbytes} bytes of X do not divide into {kind.itemsize}s.")
    entries = flat(array).copy().view(kind)
    if array.shape == (0, 0):
        return entries.reshape(0, 0)
    return entries[None] if len(array) == 1 else entries[:, None]


def _named_class(arguments: Sequence[Value], classes: Sequence[str]) -> Class:
    rest, kind = trailing_class(arguments, classes)
    if rest:
        raise ScriptError(f"Expected the name of a class, but got a {describe(rest[0])}.")
    return kind


def _limit(classes: Sequence[str], value: Callable[[Class], Any]) -> Callable[..., Result]:
    def body(*arguments: Value) -> Result:
        kind = _named_class(arguments, classes)
        return np.array(value(kind), kind)

    return body


_INT32_FIRST = ("int32", *INTEGERS)
_LIMITS: dict[str, tuple[Sequence[str], Callable[[Class], Any], str]] = {
    "intmax": (_INT32_FIRST, lambda kind: np.iinfo(kind).max, "largest integer"),
    "intmin": (_INT32_FIRST, lambda kind: np.iinfo(kind).min, "smallest integer"),
    "realmax": (FLOATS, lambda kind: np.finfo(kind).max, "largest finite number"),
    "realmin": (FLOATS, lambda kind: np.finfo(kind).tiny, "smallest normal positive number"),
    "flintmax": (FLOATS, lambda kind: 2 / np.finfo(kind).eps, "last consecutive whole number"),
}
for _name, (_classes, _value, _help) in _LIMITS.items():
    _help = f"{_name}(class) is the {_help} of a class, by default '{_classes[0]}'."
    builtin(_name, help=_help)(_limit(_classes, _value))


@builtin()
def eps(*arguments: Value) -> Result:
    """eps(X) is the distance from abs(X) to the next number; eps and eps('single') from 1."""
    if len(arguments) != 1 or isinstance(arguments[0], str):
        return np.array(np.finfo(_named_class(arguments, FLOATS)).eps)
    x = abs(numeric(arguments[0]))
    if is_integer(x):
        raise ScriptError(f"X must be double or single; got a {describe(arguments[0])}.")
    below_largest = np.nextafter(np.finfo(x.dtype).max, x.dtype.type(0))
    return np.asarray(np.spacing(np.where(np.isinf(x), x, np.minimum(x, below_largest))))


_ROUNDINGS: dict[str, Callable[[Array], Any]] = {
    "fix": np.trunc,
    "floor": np.floor,
    "ceil": np.ceil,
    "round": half_away,
}


def _exact_quotient(a: int, b: int, *, rounding: str, kind: Class) -> int:
    limits = np.iinfo(kind)
    if not b:
        return limits.max if a > 0 else limits.min if a else 0
    floor, rest = divmod(a, b)
    goes_up = {
        "floor": False,
        "ceil": True,
        "fix": floor < 0,
        "round": 2 * abs(rest) > abs(b) or (2 * abs(rest) == abs(b) and floor >= 0),
    }[rounding]
    return max(limits.min, min(floor + 1 if rest and goes_up else floor, limits.max))


@builtin()
def idivide(A: Value, B: Value, rounding: Value = "fix") -> Result:
    """idivide(A, B, 'fix', 'floor', 'ceil' or 'round') divides integers; by default towards 0."""
    kind, word = result_class(A, B), choice(rounding, *_ROUNDINGS)
    if kind.kind not in "iu":
        raise ScriptError(f"A or B must be integers; got {class_of(A)} and {class_of(B)}.")
    a, b = expanded(as_reals(A), as_reals(B))
    if kind.itemsize < 8 or not all((x % 1 == 0).all() for x in (a, b)):
        return converted(_ROUNDINGS[word](a / b), kind)
    exact = np.frompyfunc(
        lambda x, y: _exact_quotient(int(x), int(y), rounding=word, kind=kind), 2, 1
    )
    return np.asarray(exact(*expanded(numeric(A), numeric(B)))).astype(kind)
