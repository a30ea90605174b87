"""Integrals of a script's functions, which are called with one point at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_number,
    as_numbers,
    describe,
    flat,
    is_true,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import function_of, named, optional, value_of
from ..registry import Result, choice
from .options import Options, builtin

_INTERVALS = 2000  # the most that one integral is divided into


def _number(value: Value, what: str) -> complex:
    if type(value) is float:
        return value
    if shape_of(value) != (1, 1) or isinstance(value, str):
        advice = " Pass 'ArrayValued', true." if what == "The integrand" else ""
        raise ScriptError(f"{what} must be one number; got a {describe(value)}.{advice}")
    number: complex = as_numbers(value).item()
    return number


def _limit(value: Value) -> complex:
    if (number := _number(value, "A limit")) != number:
        raise ScriptError("A limit must not be NaN.")
    return number


class _Rule:
    """QUADPACK's adaptive rule, which adds up the errors that it estimates."""

    def __init__(self, chosen: Options, usual: float) -> None:
        self.absolute = chosen.number("AbsTol", 1e-10)
        self.relative = max(chosen.number("RelTol", usual), 1e-13)
        self.error, self.is_sure = 0.0, True

    def of_reals(self, f: Callable[[float], float], a: float, b: float) -> float:
        from scipy import integrate

        value, error, _, *trouble = integrate.quad(
            f, a, b, (), True, self.absolute, self.relative, _INTERVALS
        )
        self.error += error
        self.is_sure &= not trouble or error <= max(self.absolute, 1e-6 * abs(value))
        return float(value)

    def __call__(self, f: Callable[[complex], complex], a: complex, b: complex) -> complex:
        if a.imag or b.imag:  # along the straight line
            return (b - a) * self(lambda t: f(a + t * (b - a)), 0.0, 1.0)
        is_complex = False

        @cache
        def at(x: float) -> complex:
            nonlocal is_complex
            is_complex |= isinstance(found := f(x), complex)
            return found

        real = self.of_reals(lambda x: at(x).real, a.real, b.real)
        if not is_complex:
            return real
        return complex(real, self.of_reals(lambda x: at(x).imag, a.real, b.real))

    def checked(self, name: str, value: complex) -> complex:
        if not (self.is_sure and math.isfinite(abs(value))):
            warn(
                f"{name}: The integral may not exist, or may be wrong by {self.error:.2g} or more."
            )
        return value


def _of_arrays(f: Callable[[float], Value], path: Sequence[complex], rule: _Rule) -> Array:
    from scipy import integrate

    shapes = set()

    def at(x: float) -> Array:
        shapes.add(shape_of(found := f(x)))
        if len(shapes) > 1 or 0 in shape_of(found):
            raise ScriptError("The integrand must have one size at every point, and not be empty.")
        return as_numbers(found) + 0j

    total = np.zeros((), complex)
    for a, b in pairwise(map(as_number, path)):
        part, error, facts = integrate.quad_vec(
            at, a, b, rule.absolute, rule.relative, limit=_INTERVALS, full_output=True
        )
        total, rule.error, rule.is_sure = (
            total + part,
            rule.error + error,
            rule.is_sure & facts.success,
        )
    rule.checked("integral", 0)
    return total


@builtin("integral quadgk")
def integral(fun: Value, a: Value, b: Value, *options: Value, scope: Scope) -> Result:
    """integral(f, a, b), [q, error] = quadgk(f, a, b): the integral; a limit may be infinite.

    The options are 'AbsTol', 'RelTol', 'ArrayValued' and 'Waypoints'.
    """
    rest, found = named(options, "AbsTol", "RelTol", "ArrayValued", "Waypoints", "MaxIntervalCount")
    optional(rest, 0)
    call, rule = function_of(fun, scope), _Rule(Options(found), 1e-10)
    stops = flat(as_numbers(found.get("Waypoints", EMPTY))).tolist()
    path = [_limit(x) for x in (a, *stops, b)]
    if is_true(found.get("ArrayValued", False)):
        return _of_arrays(lambda x: value_of(call, scope, x), path, rule)
    pieces = (
        rule(lambda x: _number(value_of(call, scope, x), "The integrand"), *ends)
        for ends in pairwise(path)
    )
    return rule.checked("integral", sum(pieces)), rule.error


def _nested(name: str, fun: Value, limits: Sequence[Value], rule: _Rule, scope: Scope) -> complex:
    """An inner limit may be a function of the outer variables. Extra values go to the integrand."""
    call, depth = function_of(fun, scope), {"quad": 1, "integral2": 2, "integral3": 3}[name]

    def inside(*outer: complex) -> complex:
        if len(outer) == depth:
            return _number(value_of(call, scope, *outer, *limits[2 * depth :]), "The function")
        ends = [
            _limit(value_of(x.call, scope, *outer) if isinstance(x, Handle) and outer else x)
            for x in limits[2 * len(outer) :][:2]
        ]
        return rule(lambda x: inside(*outer, x), *ends)

    return rule.checked(name, inside())


def _multiple(name: str, count: int) -> Callable[..., Result]:
    def body(fun: Value, *arguments: Value, scope: Scope) -> Result:
        limits, found = named(arguments, "AbsTol", "RelTol", "Method")
        choice(found.get("Method", "auto"), "auto", "tiled", "iterated")
        if len(limits) == 2 * count + 1:  # the old functions' tolerance
            found["AbsTol"] = limits.pop()
        if len(limits) != 2 * count:
            raise ScriptError(f"It takes {2 * count} limits; got {len(limits)}.")
        return _nested(name, fun, limits, _Rule(Options(found), 1e-7), scope)

    return body


builtin(
    "integral2 quad2d dblquad",
    help="integral2(f, xa, xb, ya, yb), quad2d(...), dblquad(...): the integral of f(x, y).\n\n"
    "ya and yb may be functions of x. The options are 'AbsTol' and 'RelTol'.",
)(_multiple("integral2", 2))
builtin(
    "integral3 triplequad",
    help="integral3(f, xa, xb, ya, yb, za, zb), triplequad(...): the integral of f(x, y, z).",
)(_multiple("integral3", 3))


@builtin("quad quadl quad8")
def quad(fun: Value, a: Value, b: Value, *others: Value, scope: Scope) -> Result:
    """quad(f, a, b, tol, [], p1, ...), quadl(...), quad8(...): integral, in its old form."""
    tolerance = dict(zip(["AbsTol"], others))
    return _nested("quad", fun, [a, b, *others[2:]], _Rule(Options(tolerance), 1e-10), scope)
