"""Ranges, rounding, and arrays that grow."""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._calling.arguments import Array
from .._calling.errors import SptoolError

_LONGEST = 2**31


def colon(start: float, step: float, stop: float | None = None) -> Array:
    """start:step:stop, or start:stop. Unlike np.arange, it includes an end that it reaches."""
    start, step, stop = map(float, (start, 1, step) if stop is None else (start, step, stop))
    span = (stop - start) / step if step else -1.0
    if not span < _LONGEST:
        raise SptoolError(f"colon: {start:g}:{step:g}:{stop:g} has too many values, or no end.")
    if span < 0:
        return np.array([])
    if start.is_integer() and step.is_integer():
        return start + step * np.arange(math.floor(span) + 1)
    slack = 2 * sys.float_info.epsilon * max(abs(start), abs(stop))
    steps = math.floor(span + 0.5)
    if steps and (start + steps * step - stop) * math.copysign(1, step) > slack:
        steps -= 1
    last = start + steps * step
    last = stop if steps and abs(last - stop) < slack else last
    offsets = np.arange((steps + 1) // 2) * step  # each half counts from its own end
    middle = [] if steps % 2 else [(start + last) / 2]
    return np.concatenate([start + offsets, middle, (last - offsets)[::-1]])


def round_away(x: ArrayLike) -> Any:
    """MATLAB's round: halves go away from zero, not to the even side. One number gives an int."""
    values = np.asarray(x)
    if np.iscomplexobj(values):
        return round_away(values.real) + 1j * round_away(values.imag)
    whole = np.trunc(values, dtype=float)
    with np.errstate(invalid="ignore"):
        rounded = whole + np.sign(whole + values) * (abs(values - whole) >= 0.5)
    return int(rounded) if not values.ndim and np.isfinite(rounded) else rounded


def mod(x: ArrayLike, y: ArrayLike) -> Any:
    """x % y, but 0 where x is a multiple of a fractional y within rounding: mod(0.3, 0.1)."""
    with np.errstate(all="ignore"):
        ratio = np.true_divide(x, y)
        is_near = abs(ratio - np.round(ratio)) <= sys.float_info.epsilon * abs(ratio)
        rest = np.where(is_near & (np.mod(y, 1) != 0), 0, np.mod(x, y))
    return np.where(np.equal(y, 0), x, rest)[()]


def nextpow2(x: ArrayLike) -> Any:
    """The least p for which 2**p >= abs(x). One number gives an int."""
    fraction, power = np.frexp(np.abs(x))
    least = power - (fraction == 0.5)
    return least.astype(int) if least.ndim else int(least)


def _ratio(value: float, slack: float) -> tuple[float, float]:
    if not math.isfinite(value):
        return float(np.sign(np.nan_to_num(value))), 0.0
    from fractions import Fraction

    rest, top, bottom = Fraction(value), (0, 1), (1, 0)
    while True:
        term = math.floor(abs(rest) + Fraction(1, 2)) * (1 if rest > 0 else -1)
        if abs(term * bottom[1]).bit_length() > 1000:
            break
        top, bottom = (top[1], term * top[1] + top[0]), (bottom[1], term * bottom[1] + bottom[0])
        if rest == term or abs(top[1] / bottom[1] - value) <= slack:
            break
        rest = 1 / (rest - term)
    return float(top[1] if bottom[1] > 0 else -top[1]), float(abs(bottom[1]))


def rat(x: ArrayLike, tolerance: float | None = None) -> tuple[Any, Any]:
    """Numerator and denominator of the first continued fraction within the tolerance.

    By default that is 1e-6 of the sum of abs(x). One number gives ints.
    """
    values = np.asarray(x, float)
    slack = 1e-6 * abs(values[np.isfinite(values)]).sum() if tolerance is None else tolerance
    top, bottom = np.vectorize(_ratio, [float, float])(values, slack)
    return (top, bottom) if values.ndim else (int(top), int(bottom))


def moving(statistic: Callable[[Array], Any], x: ArrayLike, window: ArrayLike) -> Array:
    """movmean and its kin, of a vector: a window is a length or [before, after].

    It shrinks at the ends. One of even length reaches further back than ahead.
    """
    x, sizes = np.asarray(x), np.ravel(window)
    before, after = map(int, sizes if len(sizes) == 2 else (sizes[0] // 2, (sizes[0] - 1) // 2))
    return np.array([statistic(x[max(k - before, 0) : k + after + 1]) for k in range(len(x))])


def delayed(x: ArrayLike, samples: float) -> Array:
    """delayseq: a vector with zeros shifted in. A fraction of a sample goes through the FFT."""
    x = np.atleast_1d(x)
    whole = round(max(-len(x), min(samples, len(x))))
    if abs(samples - whole) > 1e-9 and abs(samples) < len(x):
        count = 2 ** nextpow2(2 * len(x))
        turn = np.exp(-2j * np.pi * np.fft.fftfreq(count) * (samples - whole))
        moved = np.fft.ifft(np.fft.fft(x, count) * turn)[: len(x)]
        x = moved if np.iscomplexobj(x) else moved.real
    return np.pad(x, len(x))[len(x) - whole :][: len(x)]


def _reach(index: Any, length: int, wanted: int) -> int:
    """The length that an axis needs for this index. `wanted` is that of the values along it."""
    if isinstance(index, slice):
        if index == slice(None):
            return length or wanted
        if (index.step or 1) < 0:
            return max(length, (index.start or 0) + 1)
        places = range(index.start or 0, length if index.stop is None else index.stop)
        index = places[:: index.step][-1:]
    index = np.asarray(index)
    index = np.flatnonzero(index) if index.dtype == bool else index
    return max(length, int(index.max()) + 1) if index.size else length


def assign(array: Any, index: Any, values: Any) -> Any:
    """`array[index] = values`, and the array: a new one if it had to grow or to turn complex.

    New places hold 0, and in a list an empty array. Write slices as in `np.s_[2, :]`.
    """
    if isinstance(array, list):
        array += [np.array([]) for _ in range(len(array), _reach(index, len(array), 0))]
        array[index] = values
        return array
    places = index if isinstance(index, tuple) else (index,)
    old, values = np.asarray(array), np.asarray(values)
    if old.ndim > len(places):
        raise SptoolError(f"assign: index needs {old.ndim} subscripts; got {len(places)}.")
    if old.ndim < len(places):
        old = np.atleast_2d(old) if len(places) > 1 else old
        lengths = (*old.shape, *[1] * (len(places) - old.ndim))
        old = old.reshape(lengths if old.size else [0] * len(places))
    given = iter(values.shape)
    wanted = [next(given, 1) if isinstance(x, slice) or np.ndim(x) else 1 for x in places]
    shape, dtype = tuple(map(_reach, places, old.shape, wanted)), np.result_type(old, values)
    new = old
    if shape != old.shape or dtype != old.dtype:
        new = np.zeros(shape, dtype)
        new[tuple(map(slice, old.shape))] = old
    new[index] = values
    return new


def vertcat(*parts: ArrayLike) -> Array:
    """[a; b]: np.vstack, which here skips empty arrays."""
    filled = [part for part in parts if np.size(part)]
    return np.vstack(filled) if filled else np.empty((0, 0))


def horzcat(*parts: ArrayLike) -> Array:
    """[a, b] of columns and matrices: np.column_stack, which here skips empty arrays."""
    filled = [part for part in parts if np.size(part)]
    return np.column_stack(filled) if filled else np.empty((0, 0))


def mldivide(A: ArrayLike, b: ArrayLike) -> Array:
    """A\\b: the solution of A @ x = b, by least squares unless A is square.

    Of several solutions it gives one with few nonzero entries, as MATLAB does.
    """
    A, b = np.atleast_2d(A), np.atleast_1d(b)
    if len(A) != len(b):
        raise SptoolError(f"mldivide: b must have the {len(A)} rows of A; got {len(b)}.")
    if A.shape[0] == A.shape[1]:
        return np.linalg.solve(A, b)
    from scipy.linalg import qr, solve_triangular

    Q, R, order = qr(A, mode="economic", pivoting=True)
    sizes = abs(R.diagonal())
    rank = np.count_nonzero(sizes > max(A.shape) * np.spacing(sizes.max(initial=0)))
    x = np.zeros((A.shape[1], *b.shape[1:]), np.result_type(R, b))
    x[order[:rank]] = solve_triangular(R[:rank, :rank], Q[:, :rank].conj().T @ b)
    return x
