"""Linear equations and linear least squares."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.matrices import solve
from ..._runtime.values import Value, as_matrix, as_numbers, as_reals, flat, is_true, size_text
from ..._syntax.source import ScriptError
from ..numbers.arguments import floated, is_vector
from ..numbers.readers import same_length, square
from ..registry import BUILTINS, Result, topic
from .decompositions import matrix

builtin = partial(topic("Linear algebra"), keeps_class=True)


def _system(A: Value, B: Value) -> tuple[Array, Array]:
    left, right = matrix(A), matrix(B)
    same_length(left, right, "The columns of both sides")
    return left, right


@builtin()
def linsolve(A: Value, B: Value, options: Value | None = None) -> Result:
    """linsolve(A, B, options): X with A*X = B. The fields LT, UT take a triangle, TRANSA A'."""
    if options is not None and not isinstance(options, dict):
        raise ScriptError("The options must be a struct.")
    chosen, left = {name for name, x in (options or {}).items() if is_true(x)}, as_matrix(A)
    left = np.tril(left) if "LT" in chosen else np.triu(left) if "UT" in chosen else left
    return floated(solve(left.conj().T if "TRANSA" in chosen else left, as_matrix(B)), A, B)


@builtin()
def lsqminnorm(A: Value, B: Value, tol: Value | None = None) -> Result:
    """lsqminnorm(A, B, tol): of the X with the least norm(A*X - B), the shortest."""
    right = _system(A, B)[1]
    return floated(BUILTINS["pinv"].body(A, tol) @ right, A, B)


@builtin()
def lscov(A: Value, B: Value, w: Value | None = None) -> Result:
    """[x, stdx, mse] = lscov(A, B, w): least squares with weights, or with a covariance matrix."""
    left, right = _system(A, B)
    if w is not None and is_vector(w):
        weights = flat(as_reals(matrix(w)))[:, None]
        same_length(left, weights, "B and the weights")
        if (weights < 0).any():
            raise ScriptError(f"The weights must not be negative; got {weights.min():g}.")
        left, right = left * weights**0.5, right * weights**0.5
    elif w is not None:
        factor = BUILTINS["chol"].body(w, "lower", nargout=1)[0]
        left, right = solve(factor, left), solve(factor, right)
    x, freedom = solve(matrix(left), right), len(left) - left.shape[1]
    mse = (abs(left @ x - right) ** 2).sum(0) / freedom if freedom > 0 else np.zeros(x.shape[1])
    return x, np.outer(np.linalg.norm(np.linalg.pinv(left), axis=1), np.sqrt(mse)), mse


@builtin()
def lsqnonneg(C: Value, d: Value, options: Value | None = None) -> Result:
    """[x, resnorm, residual, flag] = lsqnonneg(C, d): least squares with x >= 0.

    The solution is exact, so options have no effect.
    """
    from scipy import optimize

    left, right = map(as_reals, _system(C, flat(as_numbers(d))[:, None]))
    x = optimize.nnls(left, right[:, 0], maxiter=30 * left.shape[1])[0][:, None]
    residual = right - left @ x
    return x, (residual**2).sum(), residual, 1.0


@builtin()
def sylvester(A: Value, B: Value, C: Value) -> Result:
    """sylvester(A, B, C): the X with A*X + X*B = C."""
    from scipy import linalg

    a, b, c = matrix(square(A)), matrix(square(B)), matrix(C)
    if c.shape != (len(a), len(b)):
        raise ScriptError(f"C must be {len(a)}x{len(b)}; got {size_text(C)}.")
    kind = np.result_type(a, b, c)
    return floated(linalg.solve_sylvester(a.astype(kind), b.astype(kind), c), A, B, C)
