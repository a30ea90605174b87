"""Reading the arguments of the numerical topics: vectors, counts, named options and functions."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.scope import Call, Handle, Scope
from ..._runtime.values import (
    Raw,
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    describe,
    flat,
    normal,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..language.dialects import handle_of_text
from .arguments import is_vector


def named(options: Sequence[Value], *names: str) -> tuple[list[Value], dict[str, Value]]:
    """The options that are no pairs, and the values of these names, which may be in any case."""
    known = {name.lower(): name for name in names}
    rest, found, waiting = [], {}, list(options)
    while waiting:
        option = waiting.pop(0)
        if not (isinstance(option, str) and option.lower() in known):
            rest.append(option)
        elif not waiting:
            raise ScriptError(f"'{option}' must be followed by its value.")
        else:
            found[known[option.lower()]] = waiting.pop(0)
    return rest, found


def optional(options: Sequence[Value], count: int) -> list[Value | None]:
    """So many optional arguments, with None for those that are absent or empty."""
    if len(options) > count:
        texts = [x for x in options[max(count - 1, 0) :] if isinstance(x, str)]
        raise ScriptError(
            f"The option '{texts[0]}' is not supported." if texts else "Too many input arguments."
        )
    return [None if 0 in shape_of(x) else x for x in options] + [None] * (count - len(options))


def counted(value: Value, what: str, least: int = 1, most: int | None = None) -> int:
    number = as_whole(value)
    if number < least or (most is not None and number > most):
        wanted = f"be {least} or more" if most is None else f"lie between {least} and {most}"
        raise ScriptError(f"{what} must {wanted}; got {number:.15g}.")
    check_size(1, abs(number))
    return number


def positive(value: Value, what: str) -> float:
    number = as_number(value)
    if not 0 < number < math.inf:
        raise ScriptError(f"{what} must be positive and finite; got {show(number)}.")
    return np.float64(number)  # whose powers overflow to Inf, where Python's raise


def finite(array: Array, what: str) -> Array:
    if not np.isfinite(array).all():
        raise ScriptError(f"{what} must not hold NaN or Inf.")
    return array


def filled(array: Array, what: str) -> Array:
    if not array.size:
        raise ScriptError(f"{what} must not be empty.")
    return array


def vector(value: Value, what: str, least: int = 1) -> Array:
    """A row or a column as a 1-D array, with at least so many entries."""
    entries = flat(as_numbers(value))
    if len(entries) < least or (len(entries) and not is_vector(value)):
        length = f" of {least} or more numbers" if least > 1 else ""
        raise ScriptError(f"{what} must be a vector{length}; got a {describe(value)}.")
    return entries


def real_vector(value: Value, what: str, least: int = 1) -> Array:
    """Like `vector`, and its entries are real and finite."""
    return finite(as_reals(vector(value, what, least).reshape(shape_of(value))).ravel(), what)


def columns(value: Value, what: str = "The signal") -> Array:
    """A matrix with a column for each channel. A row is one channel."""
    matrix = filled(as_matrix(value), what)
    return matrix.T if len(matrix) == 1 else matrix


def oriented(result: Array, like: Value) -> Array:
    """One channel, 1-D or a column, as a row if `like` is one."""
    result = result[:, None] if result.ndim == 1 else result
    return result.T if shape_of(like)[0] == 1 and result.shape[1] == 1 else result


def square(A: Value) -> Array:
    matrix = as_matrix(A)
    if len(matrix) != matrix.shape[1]:
        raise ScriptError(f"The matrix must be square; got {size_text(A)}.")
    return matrix


def same_length(first: Array, second: Array, what: str) -> None:
    if len(first) != len(second):
        raise ScriptError(f"{what} must have one length; got {len(first)} and {len(second)}.")


def broadcast(*arrays: Array) -> list[Array]:
    """Arrays of one size, by MATLAB's implicit expansion."""
    depth = max(x.ndim for x in arrays)
    shapes = [x.shape + (1,) * (depth - x.ndim) for x in arrays]
    if any(len(set(lengths) - {1}) > 1 for lengths in zip(*shapes)):
        raise ScriptError(f"The sizes must agree; got {' and '.join(map(size_text, arrays))}.")
    check_size(*map(max, zip(*shapes)))
    return list(np.broadcast_arrays(*map(np.reshape, arrays, shapes)))


def library(scope: Scope, name: str, *arguments: Raw, count: int = 1) -> list[Value]:
    """The outputs of another function of the library, whatever the script has under its name."""
    return scope.session.library[name](scope, [normal(x) for x in arguments], count)


def decorate(scope: Scope, **commands: Value) -> None:
    """Finish a chart, as in decorate(scope, xlabel="Time", grid="on")."""
    for name, argument in commands.items():
        library(scope, name, argument, count=0)


def function_of(value: Value, scope: Scope) -> Call:
    """A handle, the name of a function or, as in old course code, the text of an expression."""
    if isinstance(value, Handle):
        return value.call
    if not isinstance(value, str) or not value.strip():
        raise ScriptError(f"Expected a function handle or name, but got a {describe(value)}.")
    if not value.isidentifier() or value == "x":
        return function_of(handle_of_text(str(value), [], scope), scope)
    found: Call = scope.session.find(str(value), scope, scope.session.nearby)
    return found


def value_of(function: Call, scope: Scope, *arguments: Raw) -> Value:
    outputs = function(scope, [normal(x) for x in arguments], 1)
    if not outputs:
        raise ScriptError("The function must return a value.")
    return outputs[0]
