"""Sums, extremes and statistics along a dimension."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.operators import expanded
from ..._runtime.values import (
    EMPTY,
    Value,
    as_number,
    as_numbers,
    as_whole,
    flat,
    is_empty_matrix,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .arrays import axis_of

builtin = topic("Sums and statistics")


def _along(A: Value, dim: Value) -> tuple[Array, int]:
    array = as_numbers(A)
    if isinstance(dim, str):
        choice(dim, "all")
        return flat(array)[:, None], 0
    if dim is None and array.shape == (0, 0):
        return array.reshape(0, 1), 0
    return array, axis_of(array, dim)


def _mean(array: Array, axis: int, keepdims: bool = True) -> Any:
    return array.sum(axis, keepdims=keepdims) / np.float64(array.shape[axis])


def _median(array: Array, axis: int, keepdims: bool) -> Any:
    return np.median(array, axis, keepdims=keepdims) if array.size else _mean(array, axis)


def _reduction(function: Callable[..., Any]) -> Any:
    return lambda A, dim=None: function(*_along(A, dim), keepdims=True)


def _running(function: Callable[..., Any]) -> Any:
    return lambda A, dim=None: function(as_numbers(A), axis_of(as_numbers(A), dim))


builtin("sum")(_reduction(np.sum))
builtin("prod")(_reduction(np.prod))
builtin("mean")(_reduction(_mean))
builtin("median")(_reduction(_median))
builtin("rms")(_reduction(lambda x, axis, keepdims: np.sqrt(_mean(abs(x) ** 2, axis))))
builtin("all")(_reduction(np.all))
builtin("any")(_reduction(lambda x, axis, keepdims: np.any(abs(x) > 0, axis, keepdims=keepdims)))
builtin("cumsum")(_running(np.cumsum))
builtin("cumprod")(_running(np.cumprod))


@builtin()
def var(A: Value, w: Value = 0.0, dim: Value = None) -> Value:
    weight = 0 if is_empty_matrix(w) else as_number(w)
    if weight not in (0, 1):
        raise ScriptError(f"The weight must be 0 or 1; got {weight:g}.")
    array, axis = _along(A, dim)
    count = array.shape[axis]
    spread = _mean(abs(array - _mean(array, axis)) ** 2, axis)
    return spread if weight or count < 2 else spread * count / (count - 1)


builtin("std")(lambda A, w=0.0, dim=None: np.sqrt(var(A, w, dim)))


def _extreme(sign: int) -> Any:
    def key(array: Array) -> Array:
        return np.asarray(sign * (abs(array) if array.dtype.kind == "c" else array))

    def body(A: Value, B: Value = None, dim: Value = None) -> Value:
        if B is not None and dim is None:
            first, second = expanded(as_numbers(A), as_numbers(B))
            kind = np.result_type(first, second)
            takes_second = (key(second.astype(kind)) > key(first.astype(kind))) | np.isnan(first)
            return np.where(takes_second, second, first)
        if B is not None and not is_empty_matrix(B):
            raise ScriptError("With a dimension, the second argument must be [].")
        array, axis = _along(A, dim)
        if not array.shape[axis]:
            return EMPTY, EMPTY
        keys = key(array)
        places = (keys == np.fmax.reduce(keys, axis, keepdims=True)).argmax(axis, keepdims=True)
        return np.take_along_axis(array, places, axis), places + 1

    return body


builtin("max")(_extreme(1))
builtin("min")(_extreme(-1))


@builtin()
def diff(A: Value, n: Value = 1.0, dim: Value = None) -> Value:
    array = as_numbers(A)
    if array.size == 1:
        return EMPTY
    order = 1 if is_empty_matrix(n) else as_whole(n)
    return np.diff(array, min(order, max(array.shape)), axis_of(array, dim))


def _trapezoids(x: Value, y: Value) -> tuple[Array, int]:
    heights = as_numbers(x if y is None else y)
    axis = axis_of(heights)
    lines = np.moveaxis(heights, axis, 1)
    widths = (
        1.0
        if y is None
        else as_number(x)
        if shape_of(x) == (1, 1)
        else np.diff(flat(as_numbers(x)))
    )
    return np.moveaxis((lines[:, 1:] + lines[:, :-1]) / 2 * widths, 1, axis), axis


@builtin()
def trapz(x: Value, y: Value = None) -> Value:
    areas, axis = _trapezoids(x, y)
    return areas.sum(axis, keepdims=True)


@builtin()
def cumtrapz(x: Value, y: Value = None) -> Value:
    areas, axis = _trapezoids(x, y)
    return np.insert(areas.cumsum(axis), 0, 0, axis)


@builtin()
def dot(A: Value, B: Value) -> Value:
    first, second = (flat(x)[:, None] if 1 in x.shape else x for x in map(as_numbers, (A, B)))
    if first.shape != second.shape:
        raise ScriptError(f"The sizes must agree; got {size_text(A)} and {size_text(B)}.")
    return (first.conj() * second).sum(0, keepdims=True)


@builtin()
def norm(A: Value, p: Value = 2.0) -> Value:
    array = as_numbers(A)
    if isinstance(p, str):
        array, p = (
            (flat(array)[None], 2.0) if choice(p, "fro", "inf") == "fro" else (array, math.inf)
        )
    if not array.size or np.isnan(array).any():
        return math.nan if array.size else 0.0
    return np.linalg.norm(array.ravel() if 1 in array.shape else array, as_number(p))
