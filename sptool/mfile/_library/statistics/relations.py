"""Covariance, correlation and regression."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.matrices import solve
from ..._runtime.values import (
    Value,
    as_matrix,
    as_numbers,
    as_reals,
    check_size,
    flat,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import floated
from ..numbers.readers import columns, counted, finite, named, optional, real_vector, same_length
from ..registry import Result, choice, topic

builtin = partial(topic("Sums and statistics"), keeps_class=True)


def _variables(A: Value, B: Value | None) -> Array:
    """A column for each variable. Two arrays are two variables."""
    if B is not None:
        first, second = flat(as_numbers(A)), flat(as_numbers(B))
        same_length(first, second, "The two variables")
        return np.column_stack([first, second])
    matrix = as_matrix(A)
    return matrix.reshape(-1, 1) if len(matrix) == 1 or matrix.shape == (0, 0) else matrix


def _products(X: Array, Y: Array) -> Array:
    check_size(X.shape[1], Y.shape[1])
    return np.asarray((X - X.sum(0) / len(X)).conj().T @ (Y - Y.sum(0) / len(Y)))


def _correlations(X: Array, Y: Array) -> Array:
    first, second = (np.linalg.norm(Z - Z.sum(0) / len(Z), axis=0) for Z in (X, Y))
    r = _products(X, Y) / np.outer(first, second)
    r /= np.maximum(abs(r), 1)
    if X is Y:
        np.fill_diagonal(r, np.where(np.isnan(np.diag(r)), np.nan, 1))
    return np.asarray(r)


def _chance(r: Array, count: int) -> Array:
    """Of so large a correlation where there is none, by Student's t."""
    from scipy import special

    return np.asarray(special.betainc((count - 2) / 2, 0.5, 1 - as_reals(r) ** 2))


def _complete(X: Array) -> Array:
    return np.asarray(X[~np.isnan(X).any(axis=1)])


@builtin()
def cov(A: Value, *options: Value) -> Result:
    """cov(A), cov(A, B): the covariance of A's columns, or of two variables.

    A last 1 divides by N in the place of N - 1; 'omitrows' leaves out rows with NaN.
    """
    rest, omits = list(options), False
    if rest and isinstance(rest[-1], str):
        omits = choice(rest.pop(), "includenan", "omitrows") == "omitrows"
    has_weight = rest and shape_of(rest[-1]) == (1, 1) and (rest[1:] or shape_of(A) != (1, 1))
    is_sample = not (has_weight and counted(rest.pop(), "The weight", 0, 1))
    X = _variables(A, *optional(rest, 1))
    X = _complete(X) if omits else X
    return floated(_products(X, X) / (len(X) - (is_sample and len(X) > 1)), A, *rest)


@builtin()
def corrcoef(A: Value, *options: Value, nargout: int) -> Result:
    """[R, P] = corrcoef(A), corrcoef(A, B): correlates A's columns, or two variables.

    P holds the p-values. 'Rows', 'complete' leaves out rows with NaN.
    """
    rest, found = named(options, "Rows")
    X = _variables(A, *optional(rest, 1))
    X = _complete(X) if choice(found.get("Rows", "all"), "all", "complete") != "all" else X
    r = floated(_correlations(X, X), A, *rest)
    return r if nargout < 2 else (r, np.where(np.eye(len(r)), 1, _chance(r, len(X))))


@builtin()
def corr(X: Value, *options: Value, nargout: int) -> Result:
    """[rho, p] = corr(X, Y): correlates each column of X with each of Y.

    'Type' is 'Pearson' or, without p, 'Spearman' or 'Kendall'.
    """
    rest, found = named(options, "Type")
    kind = choice(found.get("Type", "Pearson"), "Pearson", "Spearman", "Kendall")
    [Y], first = optional(rest, 1), as_matrix(X)
    second = first if Y is None else as_matrix(Y)
    same_length(first, second, "The columns of X and Y")
    if kind != "Pearson":
        from scipy import stats

        if nargout > 1:
            raise ScriptError(f"p is given for the type 'Pearson' only; got '{kind}'.")
        first, second = (stats.rankdata(as_reals(Z), axis=0) for Z in (first, second))
        if kind == "Kendall" and len(first) > 1:
            taus = [stats.kendalltau(x, y)[0] for x in first.T for y in second.T]
            return np.reshape(taus, (first.shape[1], second.shape[1]))
    r = floated(_correlations(first, second), X, *rest)
    if nargout < 2:
        return r
    return r, np.where(np.eye(*r.shape) * (Y is None), 1, _chance(r, len(first)))


@builtin()
def corr2(A: Value, B: Value) -> Result:
    """corr2(A, B): the correlation coefficient of all the elements of two arrays."""
    X = _variables(A, B)
    return np.asarray(_correlations(X, X)[0, 1])


@builtin()
def regress(y: Value, X: Value, alpha: Value = 0.05, *, nargout: int) -> Result:
    """[b, bint, r] = regress(y, X, alpha): fits X*b to y: with confidence bounds, and residuals."""
    values, design = real_vector(y, "y")[:, None], finite(as_reals(columns(X, "X")), "X")
    same_length(values, design, "y and the columns of X")
    b = solve(design, values)
    if nargout < 2:
        return b
    from scipy import special

    residuals, freedom = values - design @ b, len(design) - design.shape[1]
    spread = np.linalg.norm(np.linalg.pinv(design), axis=1) * np.linalg.norm(residuals)
    reach = special.stdtrit(freedom, 1 - real_vector(alpha, "alpha")[0] / 2) / np.sqrt(freedom)
    return b, b + np.outer(spread * reach, [-1, 1]), residuals
