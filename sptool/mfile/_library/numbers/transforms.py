"""Fourier transforms, phases, delays, and convolution in two dimensions."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import (
    Value,
    as_array,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    flat,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import along, checked_shape, floated, given, is_vector, not_negative

builtin = partial(topic("Transforms and linear algebra"), keeps_class=True)


def _resized(X: Value, n: Value | None = None, dim: Value | None = None) -> tuple[Array, int]:
    """The input of a transform, cut or padded to n points along its last axis, and its own axis."""
    array, axis = along(as_numbers(X), dim)
    lines = array.swapaxes(axis, -1)
    if (n := given(n)) is None:
        return lines, axis
    length = not_negative(n, "The length")
    checked_shape([*array.shape[:axis], length, *array.shape[axis + 1 :]])
    resized = np.zeros((*lines.shape[:-1], length), lines.dtype)
    resized[..., : lines.shape[-1]] = lines[..., :length]
    return resized, axis


@builtin()
def fft(X: Value, n: Value | None = None, dim: Value | None = None) -> Result:
    """fft(X, n, dim) is the discrete Fourier transform of X, cut or padded to n points."""
    lines, axis = _resized(X, n, dim)
    if lines.size and lines.dtype.kind == "f":  # exactly symmetric, so that ifft gives reals back
        half = np.fft.rfft(lines)
        lines = np.concatenate([half, half[..., (lines.shape[-1] - 1) // 2 : 0 : -1].conj()], -1)
    elif lines.size:
        lines = np.fft.fft(lines)
    return floated(lines.swapaxes(axis, -1), X)


def _is_symmetric(lines: Array) -> bool:
    """Whether they are the spectra of real signals."""
    mirrored = np.concatenate([lines[..., :1], lines[..., :0:-1]], -1).conj()
    return not np.count_nonzero(lines != mirrored)


@builtin()
def ifft(Y: Value, *options: Value) -> Result:
    """ifft(Y, n, dim) is the inverse transform. With 'symmetric' last, the result is real."""
    symmetric = False
    if options and isinstance(options[-1], str):
        symmetric = choice(options[-1], "symmetric", "nonsymmetric") == "symmetric"
        options = options[:-1]
    if len(options) > 2:
        raise ScriptError("Too many input arguments.")
    lines, axis = _resized(Y, *options)
    if lines.size:
        symmetric = symmetric or _is_symmetric(lines)
        lines = np.fft.irfft(lines, lines.shape[-1]) if symmetric else np.fft.ifft(lines)
    return floated(lines.swapaxes(axis, -1), Y)


def _shifted(X: Value, dim: Value | None, places: Callable[[int], int]) -> Array:
    array = as_array(X)
    axes = list(range(array.ndim))
    if dim is not None:
        array, axis = along(array, dim)
        axes = [axis]
    return np.roll(array, [places(array.shape[axis]) for axis in axes], axes)


@builtin()
def fftshift(X: Value, dim: Value | None = None) -> Result:
    """fftshift(X, dim) moves frequency 0 to the middle, by default along every dimension."""
    return _shifted(X, dim, lambda length: length // 2)


@builtin()
def ifftshift(X: Value, dim: Value | None = None) -> Result:
    """ifftshift(X, dim) undoes fftshift, also for an odd length."""
    return _shifted(X, dim, lambda length: -(length // 2))


@builtin()
def unwrap(P: Value, tol: Value | None = None, dim: Value | None = None) -> Result:
    """unwrap(P, tol, dim) adds multiples of 2*pi where the phase jumps by more than tol, or pi."""
    phases, axis = along(as_reals(P).copy(), dim)
    jump = math.pi if (tol := given(tol)) is None else as_number(tol)
    if np.isfinite(phases).all():
        return floated(np.unwrap(phases, jump, axis), P)
    lines = np.moveaxis(phases, axis, -1)
    for place in np.ndindex(lines.shape[:-1]):
        known = np.isfinite(lines[place])
        lines[place][known] = np.unwrap(lines[place][known], jump)
    return floated(phases, P)


@builtin()
def phase(G: Value) -> Result:
    """phase(G) is unwrap(angle(G))."""
    return unwrap(floated(np.angle(as_numbers(G)), G))


def _convolved(first: Array, second: Array) -> Array:
    """Row by row or column by column, whichever makes fewer pairs."""
    if first.shape[0] * second.shape[0] > first.shape[1] * second.shape[1]:
        return _convolved(first.T, second.T).T
    shape = [max(m + n - 1, m, n) for m, n in zip(first.shape, second.shape)]
    full = np.zeros(checked_shape(shape), np.result_type(first, second))
    if first.size and second.size:
        for i, row in enumerate(np.ascontiguousarray(first)):
            for j, other in enumerate(second):
                full[i + j] += np.convolve(row, other)
    return full


@builtin()
def conv2(A: Value, B: Value, *others: Value) -> Result:
    """conv2(A, B, shape) convolves in two dimensions; conv2(u, v, A, shape) with u(:) * v(:).'.

    shape is 'full', 'same' or 'valid'.
    """
    part = "full"
    if others and isinstance(others[-1], str):
        part, others = choice(others[-1], "full", "same", "valid"), others[:-1]
    first, second = as_matrix(A), as_matrix(B)
    if len(others) > 1 or (others and not (is_vector(A) and is_vector(B))):
        raise ScriptError(
            "The forms are conv2(A, B, shape) and, for vectors, conv2(u, v, A, shape)."
        )
    if others:
        check_size(first.size, second.size)
        first, second = as_matrix(others[0]), np.outer(first, second)
    spans = [
        {"full": slice(None), "same": slice(n // 2, n // 2 + m), "valid": slice(max(n - 1, 0), m)}
        for m, n in zip(first.shape, second.shape)
    ]
    return floated(_convolved(first, second)[spans[0][part], spans[1][part]], A, B, *others)


def _delayed(column: Array, shift: float) -> Array:
    length = len(column)
    whole = round(max(-length, min(shift, length)))
    if abs(shift - whole) > 1e-9 and abs(shift) < length:
        count = 1 << (2 * length - 1).bit_length()
        turn = np.exp(-2j * math.pi * np.fft.fftfreq(count) * (shift - whole))
        moved = np.fft.ifft(np.fft.fft(column, count) * turn)[:length]
        column = moved if column.dtype.kind == "c" else moved.real
    return np.pad(column, length)[length - whole :][:length]


@builtin()
def delayseq(x: Value, delay: Value, fs: Value = 1.0) -> Result:
    """delayseq(x, delay, fs) delays each column, with zeros shifted in.

    There may be a delay for each column. A fraction of a sample goes through the FFT.
    """
    columns, shifts = as_matrix(x), flat(as_reals(delay)) * as_number(fs)
    if not np.isfinite(shifts).all():
        raise ScriptError("The delay and the sample rate must be finite.")
    if columns.shape[1] != len(shifts) and 1 not in (columns.shape[1], len(shifts)):
        raise ScriptError(f"A {size_text(x)} signal cannot take {len(shifts)} delays.")
    columns, shifts = np.broadcast_arrays(columns, shifts[None])
    check_size(*columns.shape)
    result = np.zeros(columns.shape, columns.dtype)
    for place in range(columns.shape[1] if columns.size else 0):
        result[:, place] = _delayed(columns[:, place], float(shifts[0, place]))
    return floated(result, x)
