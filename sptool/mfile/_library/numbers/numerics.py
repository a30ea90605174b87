"""Fourier transforms, linear algebra, fitting and interpolation."""

import math
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._forms.extended import EPS
from ..._runtime.operators import solve
from ..._runtime.values import (
    Value,
    as_array,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    flat,
    is_empty_matrix,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .arrays import axis_of

builtin = topic("Transforms and linear algebra")


def _resized(X: Value, n: Value, dim: Value) -> tuple[Array, int]:
    """The input of a transform, cut or padded to n points along its last axis, and its own axis."""
    array = as_numbers(X)
    axis = axis_of(array, dim) if array.size != 1 or dim is not None else 0
    lines = np.moveaxis(array, axis, 1)
    if n is not None and not is_empty_matrix(n):
        length = as_whole(n)
        if length < 0:
            raise ScriptError(f"The length must not be negative; got {length}.")
        check_size(len(lines), length)
        lines = np.pad(lines[:, :length], ((0, 0), (0, max(length - lines.shape[1], 0))))
    return lines, axis


@builtin()
def fft(X: Value, n: Value = None, dim: Value = None) -> Value:
    lines, axis = _resized(X, n, dim)
    if lines.size and lines.dtype.kind == "f":  # exactly symmetric, so that ifft gives reals back
        half = np.fft.rfft(lines)
        lines = np.hstack([half, half[:, (lines.shape[1] - 1) // 2 : 0 : -1].conj()])
    elif lines.size:
        lines = np.fft.fft(lines)
    return np.moveaxis(lines, 1, axis)


@builtin()
def ifft(Y: Value, *options: Value) -> Value:
    symmetric = False
    if options and isinstance(options[-1], str):
        symmetric, options = (
            choice(options[-1], "symmetric", "nonsymmetric") == "symmetric",
            options[:-1],
        )
    if len(options) > 2:
        raise ScriptError("Too many input arguments.")
    lines, axis = _resized(Y, *[*options, None, None][:2])
    if lines.size:
        symmetric = symmetric or np.array_equal(lines, np.roll(lines[:, ::-1], 1, 1).conj())
        lines = np.fft.irfft(lines, lines.shape[1]) if symmetric else np.fft.ifft(lines)
    return np.moveaxis(lines, 1, axis)


def _shift(function: Any) -> Any:
    return lambda X, dim=None: function(
        as_array(X), None if dim is None else axis_of(as_array(X), dim)
    )


builtin("fftshift")(_shift(np.fft.fftshift))
builtin("ifftshift")(_shift(np.fft.ifftshift))


@builtin()
def unwrap(P: Value, tol: Value = None, dim: Value = None) -> Value:
    phases = as_reals(P).copy()
    jump = math.pi if tol is None or is_empty_matrix(tol) else as_number(tol)
    for line in np.moveaxis(phases, axis_of(phases, dim), 1):
        known = np.isfinite(line)
        line[known] = np.unwrap(line[known], jump)
    return phases


builtin("phase")(lambda G: unwrap(np.angle(as_numbers(G))))


def _square(A: Value) -> Array:
    array = as_numbers(A)
    if len(array) != array.shape[1]:
        raise ScriptError(f"The matrix must be square; got {size_text(A)}.")
    return array


builtin("inv")(lambda A: solve(_square(A), np.eye(len(_square(A)))))
builtin("det")(lambda A: np.linalg.det(_square(A)))
builtin("trace")(lambda A: np.trace(_square(A)))
builtin("rank")(lambda A: np.linalg.matrix_rank(as_numbers(A)))
builtin("pinv")(lambda A: np.linalg.pinv(as_numbers(A), max(as_numbers(A).shape) * EPS))


builtin("chol")(lambda A: np.linalg.cholesky(_square(A).conj().T).conj().T)


@builtin()
def conv2(A: Value, B: Value, shape: Value = "full") -> Value:
    from scipy.signal import convolve2d

    first, second = as_numbers(A), as_numbers(B)
    check_size(*np.add(first.shape, second.shape).tolist())
    full, kind = convolve2d(first, second), choice(shape, "full", "same", "valid")
    spans = {
        "full": lambda m, n: slice(None),
        "same": lambda m, n: slice(n // 2, n // 2 + m),
        "valid": lambda m, n: slice(n - 1, m),
    }
    return full[tuple(map(spans[kind], first.shape, second.shape))]


@builtin()
def delayseq(x: Value, delay: Value, fs: Value = 1.0) -> Value:
    """Delays each column, with zeros shifted in. A fraction of a sample goes through the FFT."""
    columns, shift = as_numbers(x), as_number(delay) * as_number(fs)
    whole, length = round(shift), len(columns)
    if abs(shift - whole) > 1e-9 and columns.size:
        count = 1 << (2 * length - 1).bit_length()
        turn = np.exp(-2j * math.pi * np.fft.fftfreq(count)[:, None] * (shift - whole))
        moved = np.fft.ifft(np.fft.fft(columns, count, 0) * turn, axis=0)[:length]
        columns = moved if columns.dtype.kind == "c" else moved.real
    whole = max(min(whole, length), -length)
    return np.pad(columns, ((length, length), (0, 0)))[length - whole :][:length]


@builtin()
def eig(A: Value, *, nargout: int) -> Value:
    matrix = _square(A)
    values, vectors = (np.linalg.eigh if (matrix == matrix.conj().T).all() else np.linalg.eig)(
        matrix
    )
    return (vectors, np.diag(values)) if nargout > 1 else values[:, None]


@builtin()
def expm(A: Value) -> Value:
    from scipy import linalg

    return linalg.expm(_square(A))


def _points(x: Value, y: Value) -> tuple[Array, Array]:
    places, values = flat(as_numbers(x)), flat(as_numbers(y))
    if len(places) != len(values):
        raise ScriptError(f"x and y must have one length; got {size_text(x)} and {size_text(y)}.")
    return places, values


@builtin()
def polyfit(x: Value, y: Value, n: Value) -> Value:
    places, values = _points(x, y)
    check_size(len(places), as_whole(n) + 1)
    return solve(np.vander(places, as_whole(n) + 1), values[:, None]).T


@builtin()
def polyder(p: Value) -> Value:
    slope = np.trim_zeros(np.polyder(flat(as_numbers(p))), "f")
    return slope if slope.size else 0.0


@builtin()
def interp1(
    x: Value, y: Value, xq: Value, method: Value = "linear", outside: Value = None
) -> Value:
    from scipy import interpolate

    places, values = _points(x, y)
    order, wanted = np.argsort(places), as_reals(xq)
    places, values = places[order], values[order]
    kind = choice(method, "linear", "nearest", "previous", "next", "spline", "pchip")
    if kind in ("spline", "pchip"):
        curve = (interpolate.CubicSpline if kind == "spline" else interpolate.PchipInterpolator)(
            places, values
        )
    else:
        scipy_kind = "nearest-up" if kind == "nearest" else kind
        curve = interpolate.interp1d(places, values, scipy_kind, fill_value="extrapolate")
    if (outside is None and kind in ("spline", "pchip")) or (
        isinstance(outside, str) and choice(outside, "extrap")
    ):
        return curve(wanted)
    inside = (wanted >= places[0]) & (wanted <= places[-1])
    return np.where(inside, curve(wanted), math.nan if outside is None else as_number(outside))


builtin("spline")(lambda x, y, xq: interp1(x, y, xq, "spline"))
