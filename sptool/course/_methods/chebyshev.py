"""The Chebyshev polynomials."""

from typing import Any

import numpy as np

from ..._calling import limits
from ..._calling.arguments import array, integer
from ..._calling.parameters import Order, Signal
from ..._fir.windows import chebyshev_values
from .._public import public


@public
def chebyshev_polynomial(N: Order, x: Signal | None = None) -> Any:
    """The Chebyshev polynomial of order N: its coefficients in falling powers, or its values at x.

    The values come from cos(N acos x) and cosh(N acosh x), so they are accurate at any order.

    >>> chebyshev_polynomial(5)
    array([ 16.,   0., -20.,   0.,   5.,   0.])
    >>> round(chebyshev_polynomial(2, 2), 12)
    7.0
    """
    order = integer("N", N, 0, limits.ORDER)
    if x is not None:
        points = array("x", x, real=True)
        values = chebyshev_values(order, points)
        return values if points.ndim else float(values)
    current, following = [1], [1, 0]
    for _ in range(order):
        shifted = zip([*following, 0], [0, 0, *current])
        current, following = following, [2 * high - low for high, low in shifted]
    return np.array(current, float)
