"""conv and filter where NaN or Inf is among their inputs: Python refuses, but a script goes on."""

import numpy as np

from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_numbers, normal


def past_lost_values(name: str, arguments: list[Value], count: int, scope: Scope) -> list[Value]:
    """The outputs, or none if nothing is lost. What else is wrong with the call is raised."""
    if len(arguments) < 2 or not all(
        type(x) in (float, complex, np.ndarray) for x in arguments[:2]
    ):
        return []
    first, second = map(as_numbers, arguments[:2])
    if np.isfinite(first).all() and np.isfinite(second).all():
        return []
    mended = [normal(np.where(np.isfinite(x), x, 1)) for x in (first, second)]
    outputs = scope.session.library[name](scope, [*mended, *arguments[2:]], count)
    shapes = [as_numbers(x).shape for x in outputs]
    scope.session.warn(
        f"{name}: {'u or v' if name == 'conv' else 'b or a'} holds NaN or Inf, and so does the "
        "result. A lone NaN is often 0/0, as at the centre of sin(x)/x."
    )
    if name == "filter":
        return [normal(np.full(shape, np.nan)) for shape in shapes]
    whole, length = np.convolve(first.ravel(), second.ravel()), max(shapes[0]) * all(shapes[0])
    return [normal(whole[(len(whole) - length + 1) // 2 :][:length].reshape(shapes[0]))]
