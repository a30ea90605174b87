"""Filters in a form in which the order of their roots, sections or states does not matter."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._calling.arguments import Array
from ..mfile._runtime.values import Value, as_numbers, flat

_POINTS = np.exp(1j * np.linspace(0.013, 3.1, 97))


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


def roots_response(z: Array, p: Array, k: Array | None = None) -> Array:
    above, below = (np.prod(_POINTS - roots[:, None], 0) for roots in (z, p))
    return np.asarray((1 if k is None else k[0]) * above / below)[None]


def _state_responses(system: Sequence[Value], like: Value) -> list[Array]:
    """On circles just beyond the largest and just within the smallest pole of the matrix `like`."""
    A, B, C, D = map(as_numbers, system)
    sizes = abs(np.linalg.eigvals(as_numbers(like)))
    sizes = sizes[sizes > 1e-6 * sizes.max(initial=0)]
    return [
        np.hstack([C @ np.linalg.solve(radius * x * np.eye(len(A)) - A, B) + D for x in _POINTS])
        for radius in ((1.1 * sizes.max(), 0.9 * sizes.min()) if sizes.size else (1.0,))
    ]


def as_filter(names: Sequence[str], outputs: Sequence[Value], like: Sequence[Value]) -> list[Any]:
    """Outputs that have these names, arranged for a comparison with the outputs `like`."""
    kinds = [name.removesuffix("d").removesuffix("t") for name in names[: len(outputs)]]
    if kinds == ["A", "B", "C", "D"]:
        return _state_responses(outputs, like[0])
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
