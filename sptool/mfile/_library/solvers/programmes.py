"""Linear, integer and quadratic programmes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.scope import Scope
from ..._runtime.values import EMPTY, Value, as_matrix, as_reals, flat, normal, size_text
from ..._syntax.source import ScriptError
from ..numbers.arguments import wholes
from ..numbers.readers import filled, finite, library, optional, same_length, square
from ..registry import Result
from .options import Options, builtin

_ENDINGS = {
    1: "Optimal solution found.",
    0: "The solver stopped at its limit of iterations.",
    -2: "No feasible solution found.",
    -3: "Problem is unbounded.",
    -6: "The problem is non-convex.",
    -7: "The solver stopped: the problem is badly conditioned.",
}
_FLAGS = {0: 1, 1: 0, 2: -2, 3: -3}  # by SciPy's status
_LARGEST = 1e15  # HiGHS refuses larger coefficients


class Constraints(NamedTuple):
    """A x <= b, Aeq x = beq and low <= x <= high."""

    A: Array
    b: Array
    Aeq: Array
    beq: Array
    low: Array
    high: Array


def _numbers(value: Value | None, what: str) -> Array:
    array = finite(as_reals(as_matrix(EMPTY if value is None else value)), what)
    if abs(array).max(initial=0) >= _LARGEST:
        raise ScriptError(f"{what} must be below {_LARGEST:g} in size; got {abs(array).max():g}.")
    return array


def _rows(A: Value | None, b: Value | None, count: int, names: str) -> tuple[Array, Array]:
    left, right = _numbers(A, names), flat(as_reals(EMPTY if b is None else b))
    if left.size and left.shape[1] != count:
        raise ScriptError(
            f"{names} need {count} columns, one for each unknown; got {size_text(left)}."
        )
    left = left.reshape(-1, count)
    same_length(left, right, f"The columns of {names}")
    binding = right != np.inf
    return left[binding], flat(_numbers(right[binding][None], names))


def constraints(count: int, parts: Sequence[Value | None]) -> Constraints:
    """From A, b, Aeq, beq, lb and ub. A bound that is too short leaves the other unknowns free."""
    bounds = np.outer([-np.inf, np.inf], np.ones(count))
    for line, part in zip(bounds, parts[4:6]):
        given = flat(as_reals(EMPTY if part is None else part))[:count]
        if np.isnan(given).any() or (abs(given[given != line[0]]) >= _LARGEST).any():
            raise ScriptError(
                f"A bound must be below {_LARGEST:g} in size, or open; got {show(given)}."
            )
        line[: len(given)] = given
    inequalities = _rows(parts[0], parts[1], count, "A and b")
    return Constraints(*inequalities, *_rows(parts[2], parts[3], count, "Aeq and beq"), *bounds)


def _ended(flag: int, options: Options, scope: Scope) -> dict[str, Value]:
    if not options.is_quiet():
        library(scope, "fprintf", "\n%s\n\n", _ENDINGS[flag], count=0)
    return {"message": _ENDINGS[flag]}


@builtin()
def linprog(f: Value, *parts: Value, scope: Scope) -> Result:
    """[x, fval, flag, output, lambda] = linprog(f, A, b, Aeq, beq, lb, ub): the least f'*x.

    A*x <= b, Aeq*x = beq and lb <= x <= ub. Options may follow; a starting point has no effect.
    """
    from scipy import optimize

    read = optional(parts, 8)
    chosen = Options(read[6] if isinstance(read[6], dict) else read[7]).checked("OutputFcn")
    width = 0 if read[0] is None else as_matrix(read[0]).shape[1]
    cost = filled(flat(_numbers(f, "f")) if as_matrix(f).size else np.zeros(width), "f")
    c = constraints(len(cost), read)
    limit = {"maxiter": chosen.count("MaxIter", 2**31 - 1)}
    found = optimize.linprog(cost, *c[:4], np.column_stack(c[4:]), options=limit)
    flag = _FLAGS.get(found.status, -7)
    output = _ended(flag, chosen, scope) | {"iterations": float(found.nit)}
    if flag != 1:
        return EMPTY, EMPTY, flag, output, EMPTY
    signs = {"lower": 1, "upper": -1, "eqlin": -1, "ineqlin": -1}
    prices = {
        name: normal(0 + sign * found[name].marginals[:, None]) for name, sign in signs.items()
    }
    return found.x[:, None] + 0.0, float(found.fun), flag, output, prices


@builtin()
def intlinprog(f: Value, intcon: Value, *parts: Value, scope: Scope) -> Result:
    """[x, fval, flag] = intlinprog(f, intcon, A, b, Aeq, beq, lb, ub): linprog, x(intcon) whole."""
    from scipy import optimize

    read, cost, places = optional(parts, 8), filled(flat(_numbers(f, "f")), "f"), wholes(intcon)
    chosen = Options(read[6] if isinstance(read[6], dict) else read[7]).checked("OutputFcn")
    if not all(1 <= k <= len(cost) for k in places):
        raise ScriptError(f"intcon must lie between 1 and {len(cost)}; got {show(places)}.")
    c, is_whole = constraints(len(cost), read), np.isin(np.arange(len(cost)) + 1, places)
    found = optimize.linprog(cost, *c[:4], np.column_stack(c[4:]), integrality=is_whole)
    flag = _FLAGS.get(found.status, -7)
    output = _ended(flag, chosen, scope)
    if flag != 1:
        return EMPTY, EMPTY, flag, output
    return np.where(is_whole, found.x.round(), found.x)[:, None] + 0.0, found.fun, flag, output


def _shortest(G: Array, h: Array) -> Array | None:
    """The shortest y with G y <= h, by Lawson and Hanson's reduction to least squares >= 0."""
    from scipy import optimize

    norms = np.linalg.norm(G, axis=1)
    G, h = (G.T / np.where(norms, norms, 1)).T, h / np.where(norms, norms, 1)
    if not (h < 0).any():
        return np.zeros(G.shape[1])
    scale = -h.min()
    E, unit = -np.vstack([G.T, h / scale]), np.eye(G.shape[1] + 1)[-1]
    rest = E @ optimize.nnls(E, unit, maxiter=100 * sum(E.shape))[0] - unit
    return np.asarray(-scale * rest[:-1] / rest[-1]) if np.linalg.norm(rest) > 1e-7 else None


def _quadratic(H: Array, f: Array, c: Constraints, steps: int) -> tuple[Array, int]:
    """The least x'Hx/2 + f'x, and the flag. A singular H takes steps of the proximal method."""
    from scipy import linalg

    identity = np.eye(len(f))
    G, h = np.vstack([c.A, -identity, identity]), np.r_[c.b, -c.low, c.high]
    G, h, x = G[np.isfinite(h)], h[np.isfinite(h)], np.linalg.pinv(c.Aeq) @ c.beq
    free = linalg.null_space(c.Aeq) if len(c.Aeq) else identity
    if not np.allclose(c.Aeq @ x, c.beq, 1e-8, 1e-8):
        return x, -2
    if not free.size:
        return x, 1 if (G @ x <= h + 1e-8).all() else -2
    curvatures, axes = np.linalg.eigh(free.T @ H @ free)
    size = abs(curvatures).max() or abs(f).max() or 1.0
    if curvatures[0] < -1e-9 * size:
        return x, -6
    damping = 0 if curvatures[0] > 1e-10 * size else 1e-5 * size
    whitening = free @ axes / np.sqrt(curvatures + damping)
    for _ in range(steps):
        lowest = x - whitening @ (whitening.T @ (H @ x + f))
        if (y := _shortest(G @ whitening, h - G @ lowest)) is None:
            return x, -2
        x, before = lowest + whitening @ y, x
        if not damping or np.linalg.norm(x - before) <= 1e-9 * (1 + np.linalg.norm(x)):
            return x, 1
    return x, -3 if np.linalg.norm(x) > 1e6 else 0


def _solved(H: Array, f: Array, parts: Sequence[Value], scope: Scope) -> tuple[Array | None, int]:
    read = optional(parts, 8)
    chosen = Options(read[7]).checked("OutputFcn")
    x, flag = _quadratic(H, f, constraints(len(f), read), chosen.count("MaxIter", 200))
    if flag != 1:
        _ended(flag, chosen, scope)
    return x[:, None] + 0.0 if flag >= 0 else None, flag


@builtin()
def quadprog(H: Value, f: Value, *parts: Value, scope: Scope) -> Result:
    """[x, fval, flag] = quadprog(H, f, A, b, Aeq, beq, lb, ub): the least x'*H*x/2 + f'*x.

    The constraints are those of linprog. Options may follow, after a start that has no effect.
    """
    curvature = filled(_numbers(square(H), "H"), "H")
    slope = flat(_numbers(f, "f")) if as_matrix(f).size else np.zeros(len(curvature))
    same_length(curvature, slope, "The columns of H and f")
    x, flag = _solved((curvature + curvature.T) / 2, slope, parts, scope)
    value = EMPTY if x is None else x.T @ curvature @ x / 2 + slope @ x
    return EMPTY if x is None else x, value, flag, {"message": _ENDINGS[flag]}


@builtin()
def lsqlin(C: Value, d: Value, *parts: Value, scope: Scope) -> Result:
    """[x, resnorm, residual, flag] = lsqlin(C, d, A, b, Aeq, beq, lb, ub): the least C*x - d."""
    left, right = filled(_numbers(C, "C"), "C"), flat(_numbers(d, "d"))
    same_length(left, right, "The columns of C and d")
    x, flag = _solved(left.T @ left, -left.T @ right, parts, scope)
    if x is None:
        return EMPTY, EMPTY, EMPTY, flag
    residual = left @ x - right[:, None]
    return x, (residual**2).sum(), residual, flag
