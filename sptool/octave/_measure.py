"""How far two values are apart, as numbers and as filters."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._calling.arguments import Array
from ..mfile._runtime.values import Value, as_numbers, class_of, flat, is_cell

_POINTS = np.exp(1j * np.linspace(0.013, 3.1, 97))


def is_numeric(value: Value) -> bool:
    return class_of(value) in ("double", "logical")


def numeric_parts(name: str, value: Value) -> dict[str, Value]:
    """A numeric variable under its name, or the numeric fields and cells of any other."""
    if type(value) is dict:
        parts = [(f"{name}.{key}", entry) for key, entry in value.items()]
    elif is_cell(value):
        parts = [(f"{name}{{{k}}}", entry) for k, entry in enumerate(flat(value), 1)]
    else:
        return {name: value} if is_numeric(value) else {}
    return {key: x for part in parts for key, x in numeric_parts(*part).items()}


def difference(ours: Value, theirs: Value) -> float:
    """The largest difference over the largest entry; infinite if sizes, NaN or Inf disagree."""
    if not (is_numeric(ours) and is_numeric(theirs)):
        return 0.0 if not is_numeric(ours) and not is_numeric(theirs) else math.inf
    x, y = as_numbers(ours), as_numbers(theirs)
    if x.shape != y.shape:
        return math.inf if x.size or y.size else 0.0
    finite = np.isfinite(x) & np.isfinite(y)
    if not np.array_equal(x[~finite], y[~finite], equal_nan=True):
        return math.inf
    x, y = x[finite] / 2, y[finite] / 2
    size = max(abs(x).max(initial=0), abs(y).max(initial=0))
    return float(abs(x - y).max() / size) if size else 0.0


def largest_difference(ours: Sequence[Value], theirs: Sequence[Value]) -> float:
    return max(map(difference, ours, theirs), default=0.0)


def in_order_of(wanted: Array, found: Array) -> list[int]:
    """For each wanted root, the place of the nearest found one that is still free."""
    free, order = list(range(len(found))), []
    for root in wanted:
        order.append(free.pop(int(np.argmin(abs(found[free] - root)))))
    return order


def sections_response(sos: Value, gain: Value = 1.0) -> Array:
    powers = _POINTS ** -np.arange(3)[:, None]
    rows = as_numbers(sos)
    return np.asarray(gain * np.prod((rows[:, :3] @ powers) / (rows[:, 3:] @ powers), axis=0))[None]


def polynomials_response(b: Array, a: Array) -> Array:
    return np.asarray(np.polyval(b[::-1], 1 / _POINTS) / np.polyval(a[::-1], 1 / _POINTS))[None]


def roots_response(z: Array, p: Array, k: Array | None = None) -> Array:
    above, below = (np.prod(_POINTS - roots[:, None], 0) for roots in (z, p))
    return np.asarray((1 if k is None else k[0]) * above / below)[None]


def _state_response(A: Array, B: Array, C: Array, D: Array) -> Array:
    size = abs(np.linalg.eigvals(A)).max(initial=0) * 1.1 or 1.0
    return np.hstack([C @ np.linalg.solve(size * x * np.eye(len(A)) - A, B) + D for x in _POINTS])


def as_filter(names: Sequence[str], outputs: Sequence[Value], like: Sequence[Value]) -> list[Any]:
    """Outputs in a form in which the order of roots, sections or states does not matter."""
    kinds = [name.removesuffix("d").removesuffix("t") for name in names[: len(outputs)]]
    if kinds == ["A", "B", "C", "D"]:
        return [_state_response(*map(as_numbers, outputs))]
    if kinds[0] == "sos":
        # Every section is promised with a0 = 1, which its response alone would not show.
        return [sections_response(*outputs), as_numbers(outputs[0])[:, 3].mean()]
    arranged = list(outputs)
    for place, kind in enumerate(kinds):
        if (
            kind in ("z", "p", "r")
            and (kind != "p" or place)
            and not (kind == "r" and len(names) > 1)
        ):
            roots = flat(as_numbers(outputs[place]))
            order = in_order_of(flat(as_numbers(like[place])), roots)
            arranged[place] = roots[order, None] if len(order) == len(roots) else roots[:, None]
            if kinds[0] == "r" and place:  # each residue goes with its pole
                arranged[0] = flat(as_numbers(outputs[0]))[order, None]
    return arranged
