"""The makers of sparse matrices. Here they make full ones, which compute alike."""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import Value, as_array, as_matrix, flat
from ..._syntax.source import ScriptError
from ..numbers.arguments import checked_shape, dimensions, not_negative, wholes
from ..numbers.creation import eye
from ..registry import Result, topic

builtin = topic("Arrays")


def _shape(m: Value, n: Value) -> tuple[int, ...]:
    return checked_shape([not_negative(m, "m"), not_negative(n, "n")])


@builtin()
def sparse(first: Value, *others: Value) -> Result:
    """sparse(A), sparse(m, n), sparse(i, j, v, m, n): a full matrix; values at one place add up."""
    if not others:
        return first if as_array(first).dtype.kind == "b" else as_matrix(first)
    if len(others) == 1:
        return np.zeros(_shape(first, others[0]))
    if len(others) not in (2, 4):
        raise ScriptError(f"It takes 1, 2, 3 or 5 arguments; got {len(others) + 1}.")
    rows, columns, values = wholes(first), wholes(others[0]), flat(as_matrix(others[1]))
    if len({len(rows), len(columns), len(values)} - {1}) > 1:
        raise ScriptError("i, j and v must have one length, or be single numbers.")
    reach = max(rows, default=0), max(columns, default=0)
    shape = _shape(*(others[2:] or map(float, reach)))
    if min(rows + columns, default=1) < 1 or reach[0] > shape[0] or reach[1] > shape[1]:
        raise ScriptError(f"The places must lie in a {shape[0]}x{shape[1]} matrix.")
    *places, values = np.broadcast_arrays(
        np.array(rows, int) - 1, np.array(columns, int) - 1, values
    )
    result: Array = np.zeros(shape, values.dtype)
    np.add.at(result, tuple(places), values)
    return result


@builtin()
def speye(*size: Value) -> Result:
    """speye(n), speye(m, n): the identity matrix, as a full one."""
    return eye(*map(float, dimensions(size)))


@builtin()
def spdiags(B: Value, d: Value, m: Value, n: Value) -> Result:
    """spdiags(B, d, m, n): a full matrix with the columns of B on its diagonals d."""
    lines, offsets, (rows, columns) = as_matrix(B), wholes(d), _shape(m, n)
    if len(lines) < min(rows, columns) or lines.shape[1] != len(offsets):
        raise ScriptError(f"B must be {min(rows, columns)}x{len(offsets)}, a column a diagonal.")
    result = np.zeros((rows, columns), lines.dtype)
    for line, k in zip(lines.T, offsets):
        if -rows < k < columns and result.size:
            i = np.arange(max(-k, 0), min(rows, columns - k))
            result[i, i + k] += line[i + k if rows >= columns else i]
    return result
