"""The size of a filter's response."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import ABSENT, Numbers, given, is_default, refuse_extra, scalar
from .._calling.arguments import numbers as read_numbers
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Vector
from .._forms.lattice import roots_inside_circle
from .._forms.polynomials import find_roots
from .._forms.sections import graded_quadrature
from .circle import response
from .grid import Grid
from .stages import Stage, filter_order, read_filter
from .time import natural_length, time_response

_CANDIDATES = 64


def _energy_norm(stages: list[Stage], poles: Numbers) -> float:
    """By Parseval's theorem, so that a slow decay costs no more than a fast one."""
    order = filter_order(stages)
    if any(poles):
        angles, weights = graded_quadrature(poles + [0.0] * (order // 4))
        gains = abs(response(stages, Grid(np.append(angles, -angles))))
        gains *= np.sqrt(np.tile(weights, 2) / (2 * math.pi))
    elif len(stages) == 1:
        gains = abs(stages[0].b / stages[0].a[0])
    else:
        gains = abs(response(stages, Grid.even(order + 1, whole=True))) / math.sqrt(order + 1)
    return math.hypot(*gains.tolist())


def _peak(stages: list[Stage], poles: Numbers) -> float:
    """The highest maxima of a grid that is dense beside each pole, each then closed in on."""
    even = Grid.even(min(64 << filter_order(stages).bit_length(), limits.POINTS), whole=True)
    near = graded_quadrature(poles)[0][::4]
    near = np.append(near, 2 * math.pi - near)
    angles, first = np.unique(np.append(even.angles, near), return_index=True)
    gains = abs(np.append(response(stages, even), response(stages, Grid(near))))[first]
    tops = np.flatnonzero((gains >= np.roll(gains, 1)) & (gains >= np.roll(gains, -1)))
    tops = tops[np.argsort(-gains[tops])[:_CANDIDATES]]
    gaps = np.diff(angles, prepend=angles[-1] - 2 * math.pi, append=2 * math.pi)
    centres, reach = angles[tops], np.maximum(gaps[tops], gaps[tops + 1])
    for _ in range(10):
        points = centres[:, None] + np.outer(reach, np.linspace(-1, 1, 9))
        gains = abs(response(stages, Grid(points.ravel()))).reshape(points.shape)
        centres, reach = points[np.arange(len(tops)), gains.argmax(axis=1)], reach / 4
    if not (gains.size and np.isfinite(gains).all()):
        raise OverflowError
    return float(gains.max())


@matlab("L")
def filternorm(
    b: Vector, a: Option = ABSENT, pnorm: Option = ABSENT, tol: Option = ABSENT
) -> float:
    """The 2-norm or the infinity norm of a stable digital filter.

        L = filternorm(b, a)
        L = filternorm(b, a, pnorm)
        L = filternorm(b, a, 2, tol)
        L = filternorm(sos, ...)
        L = filternorm(d, ...)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        sos: second-order sections, one a row.
        d: a filter object.
        pnorm: 2, the default, or Inf.
        tol: cuts the impulse response at impzlength(b, a, tol) samples; by default all of it
            counts. The highest gain does not depend on it.
    Outputs:
        L: for 2, the root of the impulse response's energy; for Inf, the highest gain at any
            frequency.

    >>> filternorm([3, 4], 1), round(filternorm(1, [1, -0.5], float('inf')), 12)
    (5.0, 2.0)
    """
    stages, rest = read_filter(given(b, a, pnorm, tol))
    which, cut, *extra = [*rest, None, None]
    refuse_extra(extra)
    which = math.inf if isinstance(which, str) and which.lower() == "inf" else which
    kind = [2] if is_default(which) else read_numbers("pnorm", which, real=True, infinite=True)
    if kind not in ([2], [math.inf]):
        raise Refusal(f"pnorm must be 2 or Inf; got {show(which)}.")
    tolerance = None if is_default(cut) else scalar("tol", cut)
    if tolerance is not None and not 0 < tolerance < 1:
        raise Refusal(f"tol must lie between 0 and 1; got {show(cut)}.")
    for stage in stages:
        if not roots_inside_circle(stage.a.tolist()):
            raise Refusal(f"the filter must be stable; got the denominator {show(stage.a)}.")
    poles = [pole for stage in stages for pole in find_roots(stage.a.tolist()).tolist()]
    if kind != [2]:
        return _peak(stages, poles)
    # impzlength takes a pole within 1e-5 of the circle for one that never decays.
    if tolerance is None or max(map(abs, poles), default=1) >= 1 - 1e-5:
        return _energy_norm(stages, poles)
    count = min(natural_length(stages, tolerance), limits.POINTS)
    return float(np.linalg.norm(time_response(stages, count, step=False)))
