"""Factors, subspaces and functions of matrices. The signs of vectors are LAPACK's."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.matrices import solve
from ..._runtime.values import (
    Value,
    as_matrix,
    as_number,
    as_numbers,
    check_size,
    normal,
    size_text,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import checked_shape, floated
from ..numbers.linear_algebra import _significant
from ..numbers.readers import counted, filled, finite, same_length, square, vector
from ..registry import BUILTINS, Result, choice, topic

builtin = partial(topic("Linear algebra"), keeps_class=True)


def matrix(A: Value) -> Array:
    return finite(filled(as_matrix(A), "The matrix"), "The matrix")


def _words(options: Sequence[Value], *words: str) -> set[str]:
    """A 0 among the options is the old spelling of 'econ'."""
    return {
        choice(x, *words) if isinstance(x, str) else str(counted(x, "The option", 0, 0))
        for x in options
    }


def _singular(array: Array, *, full: bool) -> tuple[Array, Array, Array]:
    check_size(*[max(array.shape) if full else 1] * 2)
    left, values, right = np.linalg.svd(array, full_matrices=full)
    return left, values, right.conj().T


@builtin()
def svd(A: Value, *options: Value, nargout: int) -> Result:
    """s = svd(A), [U, S, V] = svd(A, 'econ'): the singular values, with A = U * S * V'."""
    array, words = finite(as_matrix(A), "The matrix"), _words(options, "econ", "vector", "matrix")
    if nargout < 2:
        values = np.linalg.svd(array, compute_uv=False)
        return floated(np.diag(values) if "matrix" in words else values[:, None], A)
    is_small = "econ" in words or ("0" in words and len(array) > array.shape[1])
    U, values, V = _singular(array, full=not is_small)
    S = np.zeros((U.shape[1], V.shape[1]))
    np.fill_diagonal(S, values)
    return tuple(floated(x, A) for x in (U, values[:, None] if "vector" in words else S, V))


@builtin()
def svds(A: Value, k: Value = 6.0, *, nargout: int) -> Result:
    """s = svds(A, k), [U, S, V] = svds(A, k): the k largest singular values."""
    (U, values, V), count = _singular(matrix(A), full=False), counted(k, "k")
    if nargout < 2:
        return values[:count, None]
    return U[:, :count], np.diag(values[:count]), V[:, :count]


@builtin()
def eigs(A: Value, k: Value = 6.0, which: Value = "largestabs", *, nargout: int) -> Result:
    """d = eigs(A, k, which), [V, D] = eigs(...): k eigenvalues, by default the largest in size."""
    V, D = BUILTINS["eig"].body(A, nargout=2)
    d = np.diag(D)
    keys = {"largestabs": -abs(d), "smallestabs": abs(d), "largestreal": -d.real}
    keys |= {"smallestreal": d.real, "lm": -abs(d), "sm": abs(d), "la": -d.real, "sa": d.real}
    key = keys[choice(which, *keys)] if isinstance(which, str) else abs(d - as_number(which))
    order = np.argsort(key, kind="stable")[: counted(k, "k")]
    return d[order, None] if nargout < 2 else (V[:, order], np.diag(d[order]))


@builtin()
def qr(A: Value, *options: Value, nargout: int) -> Result:
    """R = qr(A), [Q, R] = qr(A, 'econ'), [Q, R, P] = qr(A): A * P = Q * R, with Q unitary."""
    from scipy import linalg

    array, words = matrix(A), _words(options, "econ", "vector", "matrix")
    mode = "economic" if words & {"0", "econ"} else "full"
    check_size(len(array), len(array) if mode == "full" else 1)
    Q, R, *order = linalg.qr(array, mode=mode, pivoting=nargout > 2)
    if nargout < 2:
        return floated(R, A)
    as_list = words & {"0", "vector"}
    pivots = [x + 1.0 if as_list else np.eye(len(x))[:, x] for x in order]
    return floated(Q, A), floated(R, A), *pivots


@builtin()
def lu(A: Value, form: Value = "matrix", *, nargout: int) -> Result:
    """[L, U, P] = lu(A), [L, U] = lu(A): triangular factors with P * A = L * U, or A = L * U."""
    from scipy import linalg

    array, as_list = matrix(A), choice(form, "matrix", "vector") == "vector"
    check_size(len(array), len(array))
    P, L, U = linalg.lu(array)
    if nargout < 2:
        both = np.zeros(array.shape, U.dtype)
        both[:, : L.shape[1]] = np.tril(L, -1)
        both[: len(U)] += U
        return floated(both, A)
    pivots = P.real.argmax(0) + 1.0 if as_list else P.real.T.copy()
    return floated(L if nargout > 2 else P @ L, A), floated(U, A), pivots


@builtin()
def ldl(A: Value, *, nargout: int) -> Result:
    """[L, D, P] = ldl(A): P' * A * P = L * D * L', from the lower half of a symmetric matrix."""
    from scipy import linalg

    lower = np.tril(matrix(square(A)), -1)
    L, D, order = linalg.ldl(lower + np.diag(square(A).diagonal().real))
    return floated(L[order] if nargout > 2 else L, A), floated(D, A), np.eye(len(L))[:, order]


@builtin()
def schur(A: Value, form: Value = "real", *, nargout: int) -> Result:
    """T = schur(A), [U, T] = schur(A, 'complex'): A = U * T * U', with T (block) triangular."""
    from scipy import linalg

    T, U = linalg.schur(matrix(square(A)), choice(form, "real", "complex"))
    return floated(T, A) if nargout < 2 else (floated(U, A), floated(T, A))


@builtin()
def hess(A: Value, *, nargout: int) -> Result:
    """H = hess(A), [P, H] = hess(A): A = P * H * P', with H zero below its first subdiagonal."""
    from scipy import linalg

    H, P = linalg.hessenberg(matrix(square(A)), calc_q=True)
    return floated(H, A) if nargout < 2 else (floated(P, A), floated(H, A))


@builtin()
def balance(A: Value, *, nargout: int) -> Result:
    """B = balance(A), [T, B] = balance(A): B = inv(T) * A * T has rows and columns of like size."""
    from scipy import linalg

    B, T = linalg.matrix_balance(matrix(square(A)))
    return floated(B, A) if nargout < 2 else (floated(T, A), floated(B, A))


def _rank_and_vectors(A: Value, tol: Value | None, *, full: bool) -> tuple[int, Array, Array]:
    U, values, V = _singular(finite(as_matrix(A), "The matrix"), full=full)
    return int(_significant(values, A, tol).sum()), U, V


@builtin()
def orth(A: Value, tol: Value | None = None) -> Result:
    """orth(A, tol): orthonormal columns that span those of A."""
    rank, U, _ = _rank_and_vectors(A, tol, full=False)
    return floated(U[:, :rank], A)


@builtin()
def null(A: Value, option: Value | None = None) -> Result:
    """null(A, tol), null(A, 'rational'): columns Z with A * Z = 0; orthonormal, or from rref."""
    if not isinstance(option, str):
        rank, _, V = _rank_and_vectors(A, option, full=True)
        return floated(V[:, rank:], A)
    choice(option, "rational")
    R, pivots = _echelon(A, None)
    check_size(R.shape[1], R.shape[1])
    basis = np.eye(R.shape[1], dtype=R.dtype)
    basis[pivots] -= R[: len(pivots)]
    return floated(np.delete(basis, pivots, 1), A)


def _echelon(A: Value, tol: Value | None) -> tuple[Array, list[int]]:
    R, pivots = finite(as_matrix(A), "The matrix").copy(), list[int]()
    rounding = max(R.shape) * np.finfo(float).eps * abs(R).sum(1).max(initial=0)
    for column in range(R.shape[1]):
        if (row := len(pivots)) == len(R):
            break
        best = row + int(abs(R[row:, column]).argmax())
        if abs(R[best, column]) <= (rounding if tol is None else as_number(tol)):
            R[row:, column] = 0
            continue
        R[[row, best]] = R[[best, row]]
        scaled = R[row] / R[row, column]
        R -= np.outer(R[:, column], scaled)
        R[row] = scaled
        pivots.append(column)
    return R + 0.0, pivots


@builtin()
def rref(A: Value, tol: Value | None = None) -> Result:
    """[R, pivots] = rref(A, tol): the reduced row echelon form, and the columns of its ones."""
    R, pivots = _echelon(A, tol)
    return floated(R, A), np.array(pivots) + 1.0


@builtin()
def subspace(A: Value, B: Value) -> Result:
    """subspace(A, B): the largest angle between the spaces that the columns span."""
    from scipy import linalg

    same_length(matrix(A), matrix(B), "The columns of A and B")
    if not (matrix(A).any() and matrix(B).any()):
        raise ScriptError("Neither matrix may be all zeros.")
    return float(linalg.subspace_angles(matrix(A), matrix(B))[0])


@builtin()
def cond(A: Value, p: Value = 2.0) -> Result:
    """cond(A, p): the condition number, in the norm 2, 1, Inf or 'fro'."""
    if not as_matrix(A).size:
        return 0.0
    if not isinstance(p, str) and as_number(p) == 2:
        values = np.linalg.svd(matrix(A), compute_uv=False)
        return floated(values[0] / values[-1] if values[-1] else np.inf, A)
    inverse = solve(matrix(square(A)), np.eye(len(square(A))))
    return floated(BUILTINS["norm"].body(A, p) * BUILTINS["norm"].body(normal(inverse), p), A)


@builtin()
def rcond(A: Value) -> Result:
    """rcond(A): 1 / cond(A, 1), which MATLAB only estimates."""
    array = square(A)
    return floated(1 / np.linalg.cond(array, 1).real if array.size else np.inf, A)


@builtin()
def sqrtm(A: Value) -> Result:
    """sqrtm(A): the principal X with X * X = A."""
    from scipy import linalg

    array = matrix(square(A))
    if (array == array.conj().T).all():
        values, V = np.linalg.eigh(array)
        return floated(V * np.emath.sqrt(values) @ V.conj().T, A)
    with warnings.catch_warnings(action="ignore"):  # of a singular matrix, whose root may be NaN
        return floated(linalg.sqrtm(array), A)


@builtin()
def logm(A: Value) -> Result:
    """logm(A): the principal X with expm(X) = A."""
    from scipy import linalg

    array = matrix(square(A))
    if not np.linalg.cond(array) < 1e300:
        raise ScriptError("The matrix must not be singular.")
    with warnings.catch_warnings(action="ignore"):  # SciPy's estimate of its error
        return floated(linalg.logm(array), A)


@builtin()
def polyvalm(p: Value, X: Value) -> Result:
    """polyvalm(p, X): the polynomial of a square matrix, with matrix powers."""
    array = square(X)
    result = np.zeros(array.shape)
    for coefficient in vector(p, "The polynomial", 0):
        result = result @ array + coefficient * np.eye(len(array))
    return floated(result, p, X)


@builtin()
def pagemtimes(X: Value, Y: Value) -> Result:
    """pagemtimes(X, Y): the matrix product of each page of X with that of Y."""
    x, y = as_numbers(X), as_numbers(Y)
    pages = list(zip(x.shape[2:] + (1,) * y.ndim, y.shape[2:] + (1,) * x.ndim))
    if x.shape[1] != len(y) or any(m != n and 1 not in (m, n) for m, n in pages):
        raise ScriptError(f"The sizes do not fit a product; got {size_text(X)} and {size_text(Y)}.")
    checked_shape([len(x), y.shape[1], *map(max, pages)])
    return floated((y.T @ x.T).T, X, Y)


@builtin()
def pagetranspose(X: Value) -> Result:
    """pagetranspose(X): each page of X transposed."""
    return floated(as_numbers(X).swapaxes(0, 1), X)


def _is_own(A: Value, kind: Value, *, conjugate: bool) -> bool:
    array, sign = as_matrix(A), -1 if choice(kind, "nonskew", "skew") == "skew" else 1
    return np.array_equal(array, sign * (array.conj() if conjugate else array).T)


@builtin()
def issymmetric(A: Value, kind: Value = "nonskew") -> Result:
    """issymmetric(A), issymmetric(A, 'skew'): whether A equals A.', or -A.'."""
    return _is_own(A, kind, conjugate=False)


@builtin()
def ishermitian(A: Value, kind: Value = "nonskew") -> Result:
    """ishermitian(A), ishermitian(A, 'skew'): whether A equals A', or -A'."""
    return _is_own(A, kind, conjugate=True)


@builtin()
def istriu(A: Value) -> Result:
    """istriu(A): whether all below the diagonal is 0."""
    return not np.tril(as_matrix(A), -1).any()


@builtin()
def istril(A: Value) -> Result:
    """istril(A): whether all above the diagonal is 0."""
    return not np.triu(as_matrix(A), 1).any()


@builtin()
def isdiag(A: Value) -> Result:
    """isdiag(A): whether all off the diagonal is 0."""
    return bool(istriu(A) and istril(A))
