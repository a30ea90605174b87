"""conv and filter where NaN or Inf is among their inputs: Python refuses, but a script goes on."""

import numpy as np

from ...._analysis.filtering import read_states
from ...._calling.arguments import Array, along, is_finite
from ..._runtime.scope import Scope
from ..._runtime.values import EMPTY, Value, as_numbers, normal


def past_lost_values(name: str, arguments: list[Value], count: int, scope: Scope) -> list[Value]:
    """The outputs, or none if nothing is lost. What else is wrong with the call is raised."""
    if len(arguments) < 2 or not all(
        type(x) in (float, complex, np.ndarray) for x in arguments[:2]
    ):
        return []
    first, second = map(as_numbers, arguments[:2])
    if is_finite(first) and is_finite(second):
        return []
    mended = [normal(np.where(np.isfinite(x), x, 1)) for x in (first, second)]
    outputs = scope.session.library[name](scope, [*mended, *arguments[2:]], count)
    scope.session.warn(
        f"{name}: {'u or v' if name == 'conv' else 'b or a'} holds NaN or Inf, which spreads "
        "to the result. A lone NaN is often 0/0, as at the centre of sin(x)/x."
    )
    if name == "filter":
        return _filtered(first.ravel(), second.ravel(), *arguments[2:])[: len(outputs)]
    whole, like = np.convolve(first.ravel(), second.ravel()), as_numbers(outputs[0])
    return [normal(whole[(len(whole) - like.size + 1) // 2 :][: like.size].reshape(like.shape))]


def _filtered(b: Array, a: Array, x: Value, zi: Value = EMPTY, dim: Value = EMPTY) -> list[Value]:
    from scipy.signal import lfilter

    lines, axis = along(as_numbers(x), dim)
    others = lines.shape[:axis] + lines.shape[axis + 1 :]
    state = np.moveaxis(read_states("zi", zi, max(len(a), len(b)) - 1, others), 0, axis)
    y, final = (
        lfilter(b / a[0], np.r_[1, a[1:] / a[0]], lines, axis, state)
        if lines.size
        else (lines, state)
    )
    return [normal(y), normal(np.moveaxis(final, axis, 0))]
