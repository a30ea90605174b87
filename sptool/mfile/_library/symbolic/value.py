"""A symbolic array among a script's values."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
import sympy as sp

from ...._calling.arguments import Array
from ...._calling.errors import Refusal
from ....symbolic._decimals import DIGITS, GUARD_DIGITS
from ....symbolic._functions import logical
from ....symbolic._guard import limited
from ....symbolic._numeric import double
from ....symbolic._printing import char, rows, shown_digits
from ....symbolic._values import (
    Expr,
    Symbolic,
    checked_name,
    formula,
    mapped,
    subs,
    sym,
    symfun,
    variable,
    vector,
    whole,
)
from ..._runtime import indexing
from ..._runtime.changing import UNSET, assign
from ..._runtime.joining import concatenate
from ..._runtime.scope import Call
from ..._runtime.values import (
    STORED_CLASS,
    OwnArray,
    Struct,
    Value,
    as_array,
    as_numbers,
    as_text,
    describe,
    is_char,
    normal,
    size_text,
)
from ..._syntax.source import ScriptError
from .operators import binary, unary
from .reading import read

Result = TypeVar("Result")
ELEMENTS = 1_000_000


def guarded(work: Callable[[], Result]) -> Result:
    try:
        return limited(work)
    except Refusal as refusal:
        raise ScriptError(str(refusal)) from None


def checked_shape(shape: Sequence[int]) -> None:
    if len(shape) > 2 or np.prod(shape, dtype=float) > ELEMENTS:
        raise ScriptError(
            f"A symbolic array has two dimensions and at most {ELEMENTS} elements; "
            f"got {'x'.join(map(str, shape))}."
        )


def expressions(value: Value) -> Array:
    """A symbolic or numeric value as a matrix of expressions."""
    if isinstance(value, Sym):
        return value.array
    if is_char(value) or as_array(value).dtype.kind == "O":
        advice = " To put an expression into a text, use char." * is_char(value)
        raise ScriptError(f"Expected numbers or expressions, but got a {describe(value)}.{advice}")
    checked_shape(as_array(value).shape)
    return np.asarray(sym(as_numbers(value)), object)


def rearranged(rule: Callable[..., Value], *values: Value) -> "Sym":
    """What a rule that only moves elements makes of values. It moves their places; 0 stays 0."""
    pool, places = [sym(0)], []
    for array in map(expressions, values):
        places.append(normal(np.arange(array.size, dtype=float).reshape(array.shape) + len(pool)))
        pool.extend(array.flat)
    return Sym(vector(pool)[as_numbers(rule(*places)).astype(int)])


class Sym(OwnArray):
    """A matrix of expressions, which is a symfun if it has `variables`. It never changes."""

    def __init__(self, value: Symbolic, variables: Sequence[Expr] = ()) -> None:
        self.variables = list(value.variables if isinstance(value, symfun) else variables)
        self.array: Array = np.atleast_2d(np.asarray(formula(value), object))
        checked_shape(self.array.shape)
        self.shape = (1, 1) if self.variables else self.array.shape
        self.class_name = "symfun" if self.variables else "sym"

    def exported(self) -> Any:
        is_flat = 1 in self.array.shape or not self.array.size
        body = self.array.item() if self.array.size == 1 else self.array.copy()
        body = body.reshape(-1) if is_flat and self.array.size != 1 else body
        return symfun(body, self.variables) if self.variables else body

    def stored(self) -> Struct:
        decimals = {y for x in self.array.flat for y in x.atoms(sp.Float)}
        digits = max(map(shown_digits, decimals), default=DIGITS)
        in_full = {x: sp.Float(x, digits + 2 * GUARD_DIGITS + 2) for x in decimals}
        return {
            STORED_CLASS: "sym",
            "Formula": guarded(lambda: char(mapped(lambda x: x.xreplace(in_full), self.array))),
            "Size": np.array([self.array.shape], float),
            "Variables": " ".join(x.name for x in self.variables),
            "Digits": float(digits),
        }

    @property
    def are_symbols(self) -> bool:
        return all(x.is_Symbol for x in self.array.flat)

    def has_variables(self) -> bool:
        return any(x.free_symbols for x in self.array.flat)

    def numbers(self) -> Array:
        return np.asarray(guarded(lambda: double(self.array)))

    def truths(self) -> Array:
        return np.asarray(guarded(lambda: logical(self.array)))

    def lines(self) -> list[str]:
        if not self.array.size:
            return [f"Empty sym: {size_text(self, '-by-')}"]
        return guarded(lambda: rows(self.array))

    def label(self, name: str) -> str:
        return f"{name}({', '.join(x.name for x in self.variables)})" if self.variables else name

    def method(self, name: str) -> "Call | None":
        from .calling import method

        return method(name)

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        result = guarded(lambda: binary(operator, expressions(left), expressions(right)))
        if result.dtype.kind == "b":
            return normal(result)
        own = [x.variables for x in (left, right) if isinstance(x, Sym) and x.variables]
        if own and own[0] != own[-1]:
            raise ScriptError(f"The symbolic functions beside '{operator}' differ in variables.")
        return Sym(result, own[0] if own else ())

    def unary(self, operator: str) -> Value:
        return Sym(guarded(lambda: unary(operator, self.array)), self.variables)

    def part(self, subscripts: Sequence[Value]) -> Value:
        if not self.variables:
            places = normal(np.arange(self.array.size, dtype=float).reshape(self.shape))
            found = indexing.read(places, list(map(_subscript, subscripts)))
            return Sym(self.array.reshape(-1)[as_numbers(found).astype(int)])
        if len(subscripts) != len(self.variables):
            count = len(self.variables)
            raise ScriptError(f"This symfun takes {count} arguments; got {len(subscripts)}.")
        values = tuple(map(expressions, subscripts))
        return Sym(guarded(lambda: subs(self.array, self.variables, values)))

    def assigned(self, whole: Value, subscripts: Sequence[Value], part: "Value | None") -> Value:
        if part is not None and any(isinstance(x, Sym) and x.has_variables() for x in subscripts):
            names = [y for x in subscripts for y in expressions(x).flat]
            return Sym(expressions(part), guarded(lambda: list(map(variable, names))))
        if isinstance(whole, Sym) and whole.variables:
            raise ScriptError("A symfun has no elements to assign; define it as in f(x) = x^2.")
        accessor = "(", list(map(_subscript, subscripts))

        def store(target: Value, new: Value = 0.0) -> Value:
            holder = [target]
            assign(holder, 0, [accessor], new, delete=part is None)
            return holder[0]

        if part is None:
            return rearranged(store, whole)
        is_numeric = not isinstance(whole, Sym) and whole is not UNSET
        if is_numeric and isinstance(part, Sym) and not part.has_variables():
            return store(whole, normal(part.numbers()))  # an array of numbers keeps its class
        return rearranged(store, whole, part)

    def joined(self, values: Sequence[Value], axis: int) -> Value:
        own = next((x.variables for x in values if isinstance(x, Sym) and x.variables), ())
        return Sym(rearranged(lambda *places: concatenate(places, axis), *values).array, own)


def restored(fields: Struct) -> Value:
    """The value that `stored` described; a struct that is not such a description stays one."""

    def work() -> Sym:
        text, names = (as_text(fields.get(x, 0.0)) for x in ("Formula", "Variables"))
        shape = [whole(x, "A size") for x in as_numbers(fields.get("Size", 0.0)).flat]
        digits = whole(as_numbers(fields.get("Digits", 0.0)), "Digits", 1)
        array = np.empty(shape, object) if len(shape) == 2 and 0 in shape else read(text, digits)
        return Sym(array, [sp.Symbol(checked_name(x)) for x in names.split()])

    try:
        return guarded(work)
    except ScriptError:
        return fields


def from_python(value: Symbolic) -> Sym:
    return Sym(guarded(lambda: sym(value)))


def _subscript(value: Value) -> Value:
    return normal(value.numbers()) if isinstance(value, Sym) else value
