"""Sums, products and statistics along a dimension."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import (
    Value,
    as_array,
    as_number,
    as_numbers,
    as_reals,
    flat,
    is_empty_matrix,
    padded,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .arguments import (
    NAN_FLAGS,
    along,
    classed,
    dim_and_words,
    floated,
    gathered,
    is_integer,
    is_vector,
)

builtin = partial(topic("Sums and statistics"), keeps_class=True)
_CLASS_FLAGS = ("default", "double", "native")
_OPTIONS = "dim may be a vector or 'all'; 'omitnan' may follow."


def _saturating(step: np.ufunc, array: Array, axis: int) -> Array:
    """A running sum or product of integers, which saturates at each step."""
    limits, exact = np.iinfo(array.dtype), operator.add if step is np.add else operator.mul
    low, high = limits.min, limits.max
    clipped = np.frompyfunc(lambda x, y: max(low, min(exact(x, y), high)), 2, 1)
    return np.asarray(clipped.accumulate(array.astype(object), axis)).astype(array.dtype)


def _operands(step: np.ufunc, array: Array, words: set[str]) -> Array:
    numbers = as_numbers(array)
    return np.where(np.isnan(numbers), step.identity, numbers) if "omitnan" in words else numbers


def _in_class(result: Array, A: Value, words: set[str]) -> Array:
    if "native" in words:
        return classed(result, A)
    return result if "double" in words else floated(result, A)


def _total(step: np.ufunc, A: Value, options: Sequence[Value]) -> Array:
    dim, words = dim_and_words(options, "all", *NAN_FLAGS, *_CLASS_FLAGS)
    array, axis = gathered(as_array(A), dim)
    if "native" in words and is_integer(A) and array.size:
        return _saturating(step, array, axis).take([-1], axis)
    total: Array = step.reduce(_operands(step, array, words), axis, keepdims=True)
    if "native" in words and array.dtype.kind == "b":
        return np.asarray(total != 0)
    return _in_class(total, A, words)


@builtin()
def sum_(A: Value, *options: Value) -> Result:
    """sum(A, dim) adds. dim may be a vector or 'all'; 'omitnan', 'double', 'native' may follow."""
    return _total(np.add, A, options)


@builtin()
def prod(A: Value, *options: Value) -> Result:
    """prod(A, dim) multiplies the elements. Its options are those of sum."""
    return _total(np.multiply, A, options)


def _running(step: np.ufunc, A: Value, options: Sequence[Value]) -> Array:
    dim, words = dim_and_words(options, "forward", "reverse", *NAN_FLAGS)
    array, axis = along(as_array(A), dim)
    if "reverse" in words:
        array = np.flip(array, axis)
    if is_integer(A):
        result = _saturating(step, array, axis)
    else:
        result = floated(step.accumulate(_operands(step, array, words), axis), A)
    return np.flip(result, axis) if "reverse" in words else result


@builtin()
def cumsum(A: Value, *options: Value) -> Result:
    """cumsum(A, dim) is the running sum. 'reverse' and 'omitnan' may follow."""
    return _running(np.add, A, options)


@builtin()
def cumprod(A: Value, *options: Value) -> Result:
    """cumprod(A, dim) is the running product. 'reverse' and 'omitnan' may follow."""
    return _running(np.multiply, A, options)


def _mean(array: Array, axis: int, words: set[str]) -> Array:
    if "omitnan" not in words:
        return np.asarray(array.sum(axis, keepdims=True) / np.float64(array.shape[axis]))
    counts = (~np.isnan(array)).sum(axis, keepdims=True)
    return np.asarray(np.nansum(array, axis, keepdims=True) / counts)


@builtin()
def mean(A: Value, *options: Value) -> Result:
    """mean(A, dim) is the average. Its options are those of sum."""
    dim, words = dim_and_words(options, "all", *NAN_FLAGS, *_CLASS_FLAGS)
    return _in_class(_mean(*gathered(as_numbers(A), dim), words), A, words)


@builtin(help=f"rms(A, dim) is the root of the mean square. {_OPTIONS}")
def rms(A: Value, *options: Value) -> Result:
    dim, words = dim_and_words(options, "all", *NAN_FLAGS)
    return floated(np.sqrt(_mean(*gathered(abs(as_numbers(A)) ** 2, dim), words)), A)


def _weights(w: Value, array: Array, axis: int) -> Array:
    weights = flat(as_reals(w))
    if not is_vector(w) or len(weights) != array.shape[axis] or (weights < 0).any():
        got = f"{weights[0]:g}" if len(weights) == 1 else f"a {size_text(w)} array"
        raise ScriptError(
            f"The weight must be 0, 1 or {array.shape[axis]} numbers, none negative; got {got}."
        )
    return padded(weights.reshape((1,) * axis + (-1,)), array.ndim)


def _variance(A: Value, options: Sequence[Value]) -> Array:
    w: Value = 0.0
    if options and not isinstance(options[0], str):
        w, options = 0.0 if is_empty_matrix(options[0]) else options[0], options[1:]
    elif "all" in [x.lower() for x in options if isinstance(x, str)]:
        raise ScriptError("The weight must come before 'all', as in (A, 0, 'all').")
    dim, words = dim_and_words(options, "all", *NAN_FLAGS)
    array, axis = gathered(as_numbers(A), dim)
    is_plain = shape_of(w) == (1, 1) and as_number(w) in (0, 1)
    counted = ~np.isnan(array) if "omitnan" in words else np.ones(array.shape, bool)
    weights = counted if is_plain else counted * _weights(w, array, axis)
    add = partial(np.sum, axis=axis, keepdims=True, where=counted)
    total = add(weights)
    squares = add(weights * abs(array - add(weights * array) / total) ** 2)
    is_sample = is_plain and as_number(w) == 0
    return np.asarray(squares / (total - (total > 1) if is_sample else total))


@builtin(
    help=f"var(A, w, dim) is the variance: over N - 1, N if w is 1, or weighted.\n\n{_OPTIONS}"
)
def var(A: Value, *options: Value) -> Result:
    return floated(_variance(A, options), A)


@builtin()
def std(A: Value, *options: Value) -> Result:
    """std(A, w, dim) is the standard deviation: the root of var(A, w, dim)."""
    return floated(np.sqrt(_variance(A, options)), A)


def _test(combine: Callable[..., Array], truths: Array, dim: Value | None) -> Array:
    dim, _ = dim_and_words([] if dim is None else [dim], "all")
    return combine(*gathered(truths, dim), keepdims=True)


@builtin()
def all_(A: Value, dim: Value | None = None) -> Result:
    """all(A, dim) tells whether no element is 0. dim may be a vector or 'all'."""
    return _test(np.all, as_numbers(A) != 0, dim)


@builtin()
def any_(A: Value, dim: Value | None = None) -> Result:
    """any(A, dim) tells whether some element is neither 0 nor NaN. dim may be a vector or 'all'."""
    return _test(np.any, abs(as_numbers(A)) > 0, dim)


@builtin()
def dot(A: Value, B: Value, dim: Value | None = None) -> Result:
    """dot(A, B, dim) is the sum of conj(A) .* B. Two vectors may be rows or columns."""
    first, second = as_numbers(A), as_numbers(B)
    if dim is None and is_vector(A) and is_vector(B):
        first, second = first.reshape(-1, 1), second.reshape(-1, 1)
    if first.shape != second.shape:
        raise ScriptError(f"The sizes must agree; got {size_text(A)} and {size_text(B)}.")
    products = first.conj() * second
    products, axis = gathered(products, None) if dim is None else along(products, dim)
    return floated(products.sum(axis, keepdims=True), A, B)
