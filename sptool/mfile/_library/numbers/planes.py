"""Transforms and filters in two dimensions and more."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import (
    Value,
    as_matrix,
    as_numbers,
    check_size,
    describe,
    flat,
    normal,
    padded,
)
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, Result, choice, topic
from .arguments import checked_shape, floated, not_negative, wholes
from .readers import counted, filled

builtin = partial(topic("Transforms and linear algebra"), keeps_class=True)


def _resized(X: Value, sizes: Sequence[Value], count: int | None) -> tuple[Array, list[int]]:
    """The input cut or padded to the sizes, and the axes: the first `count`, or all."""
    array = as_numbers(X)
    lengths = [not_negative(float(n), "A length") for size in sizes for n in wholes(size)]
    if sizes and len(lengths) != (count or max(array.ndim, len(lengths))):
        raise ScriptError(f"It takes {count or array.ndim} lengths; got {len(lengths)}.")
    shape = checked_shape([*lengths, *array.shape[len(lengths) :]])
    array = padded(array, len(lengths))
    result = padded(np.zeros(shape, array.dtype), array.ndim)
    shared = tuple(slice(min(m, n)) for m, n in zip(array.shape, result.shape))
    result[shared] = array[shared]
    return result, list(range(count or array.ndim))


def _mirrored(array: Array, axes: list[int]) -> Array:
    return np.roll(np.flip(array, tuple(axes)), 1, axes).conj()


def _forward(count: int | None) -> Callable[..., Result]:
    def body(X: Value, *sizes: Value) -> Result:
        array, axes = _resized(X, sizes, count)
        result = np.fft.fftn(array, axes=axes) if array.size else array
        if array.dtype.kind == "f":  # exactly symmetric, so that the inverse gives reals back
            result = result / 2 + _mirrored(result, axes) / 2
        return floated(result, X)

    return body


def _inverse(count: int | None) -> Callable[..., Result]:
    def body(Y: Value, *sizes: Value) -> Result:
        is_real = False
        if sizes and isinstance(sizes[-1], str):
            is_real, sizes = (
                choice(sizes[-1], "symmetric", "nonsymmetric") == "symmetric",
                sizes[:-1],
            )
        array, axes = _resized(Y, sizes, count)
        if not array.size:
            return floated(array, Y)
        if is_real or np.array_equal(array, _mirrored(array, axes)):
            return floated(
                np.fft.irfftn(array, [array.shape[x] for x in axes[::-1]], axes[::-1]), Y
            )
        return floated(np.fft.ifftn(array, axes=axes), Y)

    return body


builtin("fft2", help="fft2(X), fft2(X, m, n): the transform in two dimensions.")(_forward(2))
builtin("fftn", help="fftn(X), fftn(X, size): the transform in every dimension.")(_forward(None))
builtin("ifft2", help="ifft2(Y, m, n, 'symmetric'): the inverse of fft2.")(_inverse(2))
builtin("ifftn", help="ifftn(Y, size, 'symmetric'): the inverse of fftn.")(_inverse(None))


@builtin()
def dct2(A: Value, *sizes: Value) -> Result:
    """dct2(A), dct2(A, m, n): the orthogonal cosine transform in two dimensions."""
    from scipy import fft

    array = _resized(as_matrix(A), sizes, 2)[0]
    return floated(fft.dctn(array, norm="ortho") if array.size else array, A)


@builtin()
def idct2(B: Value, *sizes: Value) -> Result:
    """idct2(B), idct2(B, m, n): the inverse of dct2."""
    from scipy import fft

    array = _resized(as_matrix(B), sizes, 2)[0]
    return floated(fft.idctn(array, norm="ortho") if array.size else array, B)


@builtin()
def dctmtx(n: Value) -> Result:
    """dctmtx(n): the matrix D of the cosine transform: D * x is dct(x)."""
    size = counted(n, "n")
    check_size(size, size)
    k, m = np.indices((size, size))
    return np.asarray(np.sqrt((2 - (k == 0)) / size) * np.cos(np.pi * (2 * m + 1) * k / (2 * size)))


@builtin()
def filter2(H: Value, X: Value, shape: Value = "same") -> Result:
    """filter2(H, X, shape): X correlated with H, which is conv2 with H turned by half."""
    result: Result = BUILTINS["conv2"].body(X, normal(floated(np.flip(as_matrix(H)), H)), shape)
    return result


@builtin()
def xcorr2(A: Value, B: Value | None = None) -> Result:
    """xcorr2(A), xcorr2(A, B): the correlation in two dimensions."""
    return filter2(as_matrix(A if B is None else B).conj(), A, "full")


@builtin()
def convn(A: Value, B: Value, shape: Value = "full") -> Result:
    """convn(A, B, shape): the convolution in every dimension: 'full', 'same' or 'valid'."""
    from scipy import signal

    a, b = filled(as_numbers(A), "A"), filled(as_numbers(B), "B")
    a, b, part = padded(a, b.ndim), padded(b, a.ndim), choice(shape, "full", "same", "valid")
    checked_shape([m + n - 1 for m, n in zip(a.shape, b.shape)])
    spans = tuple(
        {"full": slice(None), "same": slice(n // 2, n // 2 + m), "valid": slice(n - 1, m)}[part]
        for m, n in zip(a.shape, b.shape)
    )
    return floated(signal.convolve(a, b, method="direct")[spans], A, B)


@builtin()
def nufft(X: Value, t: Value | None = None, f: Value | None = None) -> Result:
    """nufft(X, t, f): the Fourier transform of a vector's samples at times t, at frequencies f."""
    x = as_numbers(X)
    times = np.arange(x.size) if t is None or not as_numbers(t).size else flat(as_numbers(t))
    if x.ndim > 2 or min(x.shape) != 1 or len(times) != x.size:
        raise ScriptError(f"X must be a vector with a time for each sample; got a {describe(X)}.")
    frequencies = np.arange(x.size) / x.size if f is None else flat(as_numbers(f))
    sums = np.array([np.exp(-2j * np.pi * at * times) @ flat(x) for at in frequencies], complex)
    return floated(sums[None] if len(x) == 1 else sums[:, None], X)
