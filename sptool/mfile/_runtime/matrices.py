"""The operators of linear algebra: *, /, \\ and ^ on matrices."""

import numpy as np

from ..._calling.arguments import Array
from ..._calling.errors import warn
from ..._forms.extended import EPS
from .._syntax.source import ScriptError
from .arithmetic import operand
from .classes import converted, result_class
from .values import FLOAT, Value, check_size, describe, size_text


def solve(A: Array, B: Array) -> Array:
    """A\\B. Where that has many solutions, MATLAB's has the fewest entries that are not 0."""
    if len(A) != len(B):
        raise ScriptError(
            f"Matrix dimensions must agree to divide: {size_text(A)}, {size_text(B)}."
        )
    check_size(A.shape[1], B.shape[1])
    result = np.zeros((A.shape[1], B.shape[1]), np.result_type(A, B))
    if not (A.size and np.isfinite(A).all()):
        return result + np.nan if A.size else result
    if len(A) == A.shape[1]:
        if not 1 / np.linalg.cond(A, 1).real > EPS:
            warn("Matrix is singular to working precision.")
        try:
            return np.asarray(np.linalg.solve(A, B))
        except np.linalg.LinAlgError:
            return result + np.inf
    from scipy.linalg import qr

    q, r, order = qr(A, mode="economic", pivoting=True)
    rank = int((abs(np.diag(r)) > max(A.shape) * EPS * abs(r[0, 0])).sum())
    if rank < min(A.shape):
        warn(f"Rank deficient, rank = {rank}.")
    result[order[:rank]] = np.linalg.solve(r[:rank, :rank], q[:, :rank].conj().T @ B)
    return result


def _matrix_power(base: Array, exponent: Array) -> Array:
    square = base if exponent.size == 1 else exponent
    if 1 not in (base.size, exponent.size) or len(square) != square.shape[1]:
        raise ScriptError(
            f"'^' needs a square matrix and a scalar; got {size_text(base)} and "
            f"{size_text(exponent)}. To raise each element to a power, use '.^'."
        )
    power = exponent.item(0) if exponent.size else 0.0
    if exponent.size == 1 and isinstance(power, float) and power.is_integer():
        return np.linalg.matrix_power(
            solve(base, np.eye(len(base))) if power < 0 else base, int(abs(power))
        )
    if not (square.size and np.isfinite(base).all() and np.isfinite(exponent).all()):
        return np.full(square.shape, np.nan)
    from scipy import linalg

    if exponent.size > 1:
        return np.asarray(linalg.expm(np.emath.log(base.item()) * exponent))
    return np.asarray(linalg.expm(power * linalg.logm(base)))


def product(left: Array, right: Array) -> Array:
    (rows, inner), (others, columns) = left.shape, right.shape
    if inner != others:
        raise ScriptError(
            f"Incorrect dimensions for matrix multiplication: {size_text(left)} and "
            f"{size_text(right)}. To multiply element by element, use '.*'."
        )
    check_size(rows, columns)
    # dot is the quicker, but BLAS makes NaN of both parts of a single infinite product.
    result: Array = left.dot(right) if inner > 1 else left @ right
    return result


def _on_matrices(operator: str, left: Array, right: Array) -> Array:
    if operator == "*":
        return product(left, right)
    if operator == "^":
        return _matrix_power(left, right)
    if operator == "\\":
        return solve(left, right)
    if left.shape[1] != right.shape[1]:
        raise ScriptError(
            f"Matrix dimensions must agree for '/': {size_text(left)} and {size_text(right)}. "
            "To divide element by element, use './'."
        )
    return solve(right.T, left.T).T


def matrix_operation(operator: str, left: Value, right: Value) -> Array:
    a, b, dtype = operand(operator, left), operand(operator, right), result_class(left, right)
    if max(a.ndim, b.ndim) > 2 or dtype.kind in "iu":
        raise ScriptError(
            f"'{operator}' works on matrices of doubles or singles, or with a scalar; got a "
            f"{describe(left)} and a {describe(right)}. To work on elements, use '.{operator}'."
        )
    result = _on_matrices(operator, a, b)
    return result if dtype is FLOAT else converted(result, dtype)
