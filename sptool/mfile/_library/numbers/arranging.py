"""Repeating, expanding and rearranging arrays, and the matrices that have names."""

from __future__ import annotations

import math
from functools import partial
from itertools import permutations

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    describe,
    flat,
    padded,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import checked_shape, classed, floated, is_vector, numeric, two_dimensional, wholes
from .readers import broadcast, counted, function_of, value_of, vector

builtin = partial(topic("Arrays"), keeps_class=True)


@builtin()
def bsxfun(f: Value, A: Value, B: Value, *, scope: Scope) -> Result:
    """bsxfun(f, A, B): f(A, B), with both expanded to one size."""
    return value_of(
        function_of(f, scope), scope, *map(np.array, broadcast(as_array(A), as_array(B)))
    )


@builtin()
def repelem(A: Value, first: Value, *others: Value) -> Result:
    """repelem(v, n), repelem(A, r1, r2, ...): each element repeated; a count may be a vector."""
    if not others and not is_vector(A):
        raise ScriptError(f"A {describe(A)} needs a count for each dimension.")
    counts = [first, *others] if others or shape_of(A)[0] != 1 else [1.0, first]
    checked_shape([1] * len(counts) + [0])
    array = padded(as_array(A), len(counts))
    for axis, count in enumerate(counts):
        times, length = wholes(count), array.shape[axis]
        if len(times) not in (1, length) or min(times, default=0) < 0:
            raise ScriptError(f"A count must be 1 or {length} numbers, none negative; got {times}.")
        total = times[0] * max(length, 1) if len(times) == 1 else sum(times)
        checked_shape([*array.shape[:axis], total, *array.shape[axis + 1 :]])
        array = array.repeat(np.array(times, int), axis)
    return array


@builtin()
def blkdiag(first: Value, *others: Value) -> Result:
    """blkdiag(A, B, ...): the matrix with these blocks on its diagonal."""
    blocks = [two_dimensional(as_numbers(x)) for x in (first, *others)]
    shape = checked_shape([sum(x.shape[axis] for x in blocks) for axis in (0, 1)])
    result, row, column = np.zeros(shape, np.result_type(*blocks)), 0, 0
    for block in blocks:
        result[row : row + len(block), column : column + block.shape[1]] = block
        row, column = row + len(block), column + block.shape[1]
    return classed(result, first, *others)


@builtin()
def shiftdim(A: Value, n: Value | None = None) -> Result:
    """[B, n] = shiftdim(A, n): dimensions moved n to the left; by default the leading ones go."""
    array = as_array(A)
    if n is None:
        count = next((axis for axis, length in enumerate(array.shape) if length != 1), 0)
        return padded(array.reshape(array.shape[count:]), 2), count
    if (count := as_whole(n)) < 0:
        return array.reshape(checked_shape([1] * min(-count, 99) + list(array.shape))), count
    return array.transpose(np.roll(range(array.ndim), -(count % array.ndim))), count


@builtin()
def perms(v: Value) -> Result:
    """perms(v): every order of the elements, as rows, from the reverse order down."""
    items = flat(as_array(v))
    check_size(math.factorial(min(len(items), 20)), len(items))
    return np.take(items, np.array(list(permutations(range(len(items) - 1, -1, -1))), int))


@builtin()
def full(A: Value) -> Result:
    """full(A): A itself, since every array is full here."""
    return A


@builtin()
def issparse(A: Value) -> Result:
    """issparse(A): false, since every array is full here."""
    return False


@builtin()
def allfinite(A: Value) -> Result:
    """allfinite(A): whether no element is NaN or infinite."""
    return bool(np.isfinite(as_numbers(A)).all())


@builtin()
def anynan(A: Value) -> Result:
    """anynan(A): whether some element is NaN."""
    return bool(np.isnan(as_numbers(A)).any())


@builtin()
def clip(A: Value, low: Value, high: Value) -> Result:
    """clip(A, low, high): each element held between the bounds."""
    return classed(np.clip(*broadcast(*map(as_reals, (A, low, high)))), A)


def _order(n: Value, most: int | None = None) -> int:
    size = counted(n, "The order", 0, most)
    check_size(size, size)
    return size


def _magic(n: int) -> Array:
    i, j = np.indices((n, n)) + 1
    if n % 2:
        return np.asarray(n * ((i + j - (n + 3) // 2) % n) + (i + 2 * j - 2) % n + 1)
    if n % 4 == 0:
        counting = n * (i - 1) + j
        return np.where(i % 4 // 2 == j % 4 // 2, n * n + 1 - counting, counting)
    # Strachey's method: four odd squares, of which the upper and lower exchange some columns.
    half, k = n // 2, (n - 2) // 4
    square = np.tile(_magic(half), (2, 2)) + half**2 * np.kron(
        [[0, 2], [3, 1]], np.ones((half, half))
    )
    exchanged = ((j <= k) | (j > n - k + 1)) ^ (((i - 1) % half == k) & ((j == 1) | (j == k + 1)))
    return np.asarray(np.where(exchanged, np.roll(square, half, 0), square))


@builtin()
def magic(n: Value) -> Result:
    """magic(n): a square of 1 to n^2 whose rows, columns and diagonals have one sum."""
    return _magic(_order(n)).astype(float)


@builtin()
def hilb(n: Value) -> Result:
    """hilb(n): the Hilbert matrix, 1/(i + j - 1)."""
    return np.asarray(1 / (np.indices((_order(n),) * 2).sum(0) + 1))


@builtin()
def invhilb(n: Value) -> Result:
    """invhilb(n): the exact inverse of hilb(n)."""
    from scipy import linalg

    return np.asarray(linalg.invhilbert(_order(n, 200)))


@builtin()
def pascal(n: Value) -> Result:
    """pascal(n): the symmetric matrix of binomial coefficients."""
    result = np.ones((_order(n),) * 2)
    for row in range(1, len(result)):
        result[row] = np.cumsum(result[row - 1])
    return result


@builtin()
def hadamard(n: Value) -> Result:
    """hadamard(n): Sylvester's orthogonal matrix of 1 and -1, for a power of two."""
    size, result = _order(n), np.ones((1, 1))
    if size.bit_count() != 1:
        raise ScriptError(f"The order must be a power of two; got {size}.")
    while len(result) < size:
        result = np.block([[result, result], [result, -result]])
    return result


@builtin()
def wilkinson(n: Value) -> Result:
    """wilkinson(n): Wilkinson's tridiagonal matrix, whose eigenvalues lie in close pairs."""
    size = _order(n)
    return np.diag(abs(np.arange(size) - (size - 1) / 2)) + np.eye(size, k=1) + np.eye(size, k=-1)


@builtin()
def vander(v: Value) -> Result:
    """vander(v): the matrix whose columns are the falling powers of v."""
    points = vector(v, "v", 0)
    check_size(len(points), len(points))
    return floated(np.vander(points), v)


@builtin()
def compan(p: Value) -> Result:
    """compan(p): the companion matrix, whose eigenvalues are the roots of p."""
    coefficients = vector(p, "The polynomial")
    matrix = np.eye(_order(len(coefficients) - 1.0), k=-1, dtype=coefficients.dtype)
    matrix[:1] = -coefficients[1:] / coefficients[0]
    return floated(matrix, p)


@builtin()
def freqspace(n: Value, option: Value | None = None, *, nargout: int) -> Result:
    """f = freqspace(n, 'whole'), [f1, f2] = freqspace([m n], 'meshgrid'): equal frequencies."""
    sizes = [counted(float(x), "The number of points") for x in flat(numeric(n)).real[:3]]
    if len(sizes) not in (1, 2):
        raise ScriptError(f"n must be one number or two; got a {describe(n)}.")
    if nargout < 2:
        is_whole = option is not None and choice(option, "whole")
        return np.arange(sizes[0] if is_whole else sizes[0] // 2 + 1) * 2 / sizes[0]
    across, down = ((np.arange(size) - size // 2) * 2 / size for size in (sizes[-1], sizes[0]))
    if option is not None and choice(option, "meshgrid"):
        return tuple(map(np.array, broadcast(across[None], down[:, None])))
    return across, down
