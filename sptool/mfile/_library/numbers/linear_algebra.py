"""Norms, inverses and decompositions of matrices."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.matrices import solve
from ..._runtime.values import Value, as_matrix, as_number, as_numbers, flat, size_text
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import floated, is_vector

builtin = partial(topic("Transforms and linear algebra"), keeps_class=True)


def _square(A: Value) -> Array:
    matrix = as_matrix(A)
    if len(matrix) != matrix.shape[1]:
        raise ScriptError(f"The matrix must be square; got {size_text(A)}.")
    return matrix


def _finite(matrix: Array) -> Array:
    if not np.isfinite(matrix).all():
        raise ScriptError("The matrix must not hold NaN or Inf.")
    return matrix


def _vector_norm(sizes: Array, p: float) -> float:
    if math.isinf(p):
        return float(sizes.max() if p > 0 else sizes.min())
    if not p:
        return float(np.count_nonzero(sizes))
    # Scaled by a power of two, which is exact, so that the powers neither overflow nor vanish.
    largest = float(sizes.max())
    scale = math.ldexp(0.5, math.frexp(largest)[1]) if abs(p) < 100 or not largest else largest
    return float(scale * ((sizes / scale) ** p).sum() ** (1 / p)) if largest < math.inf else largest


@builtin()
def norm(A: Value, p: Value = 2.0) -> Result:
    """norm(v, p) is the p-norm of a vector; norm(A, 1, 2, Inf or 'fro') is that of a matrix."""
    if isinstance(p, str) and choice(p, "fro", "inf") == "fro":
        array, order = flat(as_numbers(A))[None], 2.0
    else:
        array, order = as_matrix(A), math.inf if isinstance(p, str) else as_number(p)
    if not array.size or np.isnan(array).any():
        return floated(math.nan if array.size else 0.0, A)
    if is_vector(array):
        return floated(_vector_norm(abs(array), order), A)
    if order not in (1, 2, math.inf):
        raise ScriptError(f"The norm of a matrix must be 1, 2, Inf or 'fro'; got {order:g}.")
    return floated(math.inf if np.isinf(array).any() else np.linalg.norm(array, order), A)


@builtin()
def inv(A: Value) -> Result:
    """inv(A) is the inverse of a square matrix."""
    matrix = _square(A)
    return floated(solve(matrix, np.eye(len(matrix))), A)


@builtin()
def det(A: Value) -> Result:
    """det(A) is the determinant."""
    matrix = _square(A)
    return floated(matrix if matrix.size == 1 else np.linalg.det(matrix), A)


@builtin()
def trace(A: Value) -> Result:
    """trace(A) is the sum of the diagonal."""
    return floated(np.trace(_square(A)), A)


def _significant(values: Array, A: Value, tol: Value | None) -> Array:
    """Which singular values count: by default, those above the rounding of the largest."""
    rounding = max(as_matrix(A).shape) * np.spacing(floated(values.max(initial=0), A))
    return np.asarray(values > (rounding if tol is None else as_number(tol)))


@builtin()
def rank(A: Value, tol: Value | None = None) -> Result:
    """rank(A, tol) counts the singular values above tol."""
    matrix = _finite(as_matrix(A))
    values = np.linalg.svd(matrix, compute_uv=False) if matrix.size else np.zeros(0)
    return float(_significant(values, A, tol).sum())


@builtin()
def pinv(A: Value, tol: Value | None = None) -> Result:
    """pinv(A, tol) is the pseudoinverse, in which singular values up to tol count as 0."""
    matrix = _finite(as_matrix(A))
    if not matrix.size:
        return floated(matrix.T, A)
    left, values, right = np.linalg.svd(matrix, full_matrices=False)
    kept = _significant(values, A, tol)
    return floated((left[:, kept] / values[kept] @ right[kept]).conj().T, A)


def _cholesky(matrix: Array) -> Array | None:
    try:
        factor = np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return None
    return None if np.isnan(factor).any() else factor


@builtin()
def chol(A: Value, triangle: Value = "upper", *, nargout: int) -> Result:
    """R = chol(A) has R' * R = A; chol(A, 'lower') is R'.

    [R, p] = chol(A) stops at the first row p at which A is not positive definite, or has p = 0.
    """
    is_upper = choice(triangle, "upper", "lower") == "upper"
    matrix = _square(A).conj().T if is_upper else _square(A)
    size = len(matrix)
    while (factor := _cholesky(matrix[:size, :size])) is None:
        if nargout < 2:
            raise ScriptError("The matrix must be positive definite.")
        size -= 1
    failed_at = size + 1 if size < len(matrix) else 0
    return floated(factor.conj().T if is_upper else factor, A), failed_at


def _generalised(A: Array, B: Array) -> tuple[Array, Array]:
    from scipy import linalg

    if A.shape != B.shape or not A.size:
        raise ScriptError(f"A and B need one size; got {size_text(A)} and {size_text(B)}.")
    if all((x == x.conj().T).all() for x in (A, B)) and _cholesky(B) is not None:
        return tuple(linalg.eigh(A, B))
    values, vectors = linalg.eig(A, B)
    return values, vectors / (abs(vectors.real) + abs(vectors.imag)).max(axis=0)


@builtin()
def eig(A: Value, *options: Value, nargout: int) -> Result:
    """d = eig(A), [V, D] = eig(A, B): eigenvalues and their vectors, with A * V = B * V * D.

    'vector' or 'matrix' chooses the form of the eigenvalues.
    """
    matrix, others = _finite(_square(A)), [x for x in options[:1] if not isinstance(x, str)]
    words = [choice(x, "vector", "matrix") for x in options[len(others) :]]
    is_hermitian = (matrix == matrix.conj().T).all()
    if others:
        values, vectors = _generalised(matrix, _finite(_square(others[0])))
    elif nargout < 2:
        values = np.linalg.eigvalsh(matrix) if is_hermitian else np.linalg.eigvals(matrix)
    else:
        values, vectors = np.linalg.eigh(matrix) if is_hermitian else np.linalg.eig(matrix)
    is_column = words[-1] == "vector" if words else nargout < 2
    found = floated(values[:, None] if is_column else np.diag(values), A)
    return found if nargout < 2 else (floated(vectors, A), found)


@builtin()
def expm(A: Value) -> Result:
    """expm(A) is the matrix exponential."""
    matrix = _square(A)
    if matrix.size < 2 or not np.isfinite(matrix).all():
        return floated(np.exp(matrix) if matrix.size < 2 else np.full(matrix.shape, np.nan), A)
    from scipy import linalg

    return floated(linalg.expm(matrix), A)
