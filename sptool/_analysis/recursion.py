"""The filtering loops: SciPy's, and the same steps in Python for jobs too small to load it for.

Both routes add in the same order, so they round alike. States are in SciPy's layout: shaped like
the signal, with the delays along its axis.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._calling.arguments import Array, Numbers
from .._calling.loading import worth_loading_scipy


def direct_form(
    b: Array, a: Array, x: Array, axis: int, state: Array | None = None
) -> tuple[Array, Any]:
    """The output, and the final state if an initial one is given."""
    order = max(len(b), len(a)) - 1
    if not order:
        with np.errstate(all="ignore"):
            return x * (b[0] / a[0]), state
    per_sample = 0 if len(a) == 1 else 3e-7 + 1e-7 * order
    if worth_loading_scipy(x.size * per_sample + _overhead(x, axis)):
        from scipy.signal import lfilter

        return (lfilter(b, a, x, axis), None) if state is None else lfilter(b, a, x, axis, state)
    with np.errstate(all="ignore"):
        top, bottom = (np.append(side / a[0], np.zeros(order + 1 - len(side))) for side in (b, a))
        if len(a) == 1:
            step = partial(_moving_sum, top)
        else:
            step = partial(_recursion, top.tolist(), bottom.tolist())
        return _by_lines(step, x, axis, state, order, np.result_type(b, a))


def sections(sos: Array, x: Array, axis: int, states: Array | None = None) -> tuple[Array, Any]:
    """The same for sections whose a[0] is 1. `states` has one state for each."""
    if worth_loading_scipy(len(sos) * (3e-7 * x.size + _overhead(x, axis))):
        from scipy.signal import sosfilt

        return (sosfilt(sos, x, axis), None) if states is None else sosfilt(sos, x, axis, states)
    finals = []
    for index, row in enumerate(sos.tolist()):
        state = None if states is None else states[index]
        x, final = _by_lines(partial(_section, row), x, axis, state, 2, sos.dtype)
        finals.append(final)
    return x, finals


def _overhead(x: Array, axis: int) -> float:
    return 1e-5 * int(x.size // x.shape[axis])


def _by_lines(
    step: Callable[[Array, Array], tuple[Any, Any]],
    x: Array,
    axis: int,
    state: Array | None,
    order: int,
    kind: np.dtype[Any],
) -> tuple[Array, Array]:
    lines = x.swapaxes(axis, -1)
    initial = np.zeros(order) if state is None else state.swapaxes(axis, -1)
    y = np.empty(lines.shape, np.result_type(kind, x, initial))
    final = np.empty((*lines.shape[:-1], order), y.dtype)
    final[...] = initial
    for place in np.ndindex(lines.shape[:-1]):
        y[place], final[place] = step(lines[place], final[place])
    return y.swapaxes(axis, -1), final.swapaxes(axis, -1)


def _moving_sum(b: Array, x: Array, state: Array) -> tuple[Any, Any]:
    full = np.convolve(b.astype(state.dtype), x)
    full[: len(state)] += state
    return full[: len(x)], full[len(x) :]


def _recursion(b: Numbers, a: Numbers, x: Array, state: Array) -> tuple[Any, Any]:
    delays, y = [*state.tolist(), 0.0], []
    first, rest = b[0], list(zip(range(len(state)), b[1:], a[1:]))
    for sample in x.tolist():
        output = delays[0] + first * sample
        for k, forward, back in rest:
            delays[k] = delays[k + 1] + sample * forward - output * back
        y.append(output)
    return y, delays[:-1]


def _section(row: Numbers, x: Array, state: Array) -> tuple[Any, Any]:
    b0, b1, b2, _, a1, a2 = row
    (near, far), y = state.tolist(), []
    for sample in x.tolist():
        output = b0 * sample + near
        near = b1 * sample - a1 * output + far
        far = b2 * sample - a2 * output
        y.append(output)
    return y, (near, far)
