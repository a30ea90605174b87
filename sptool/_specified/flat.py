"""Maximally flat designs. A highpass is the lowpass of the mirrored edge, with -z for z."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, Numbers, integer
from .._calling.declaration import DECLARATIONS
from .._calling.errors import Refusal, show
from .._forms.transfer import factor
from .._iir.maximally_flat import fir_cutoffs
from .parameters import Request


def _mirrored(request: Request, edge: float) -> float:
    return edge if request.band == "lowpass" else 1 - edge


def _check_reach(request: Request, nb: int, level: float) -> None:
    (edge,) = request.edges()
    low, high = sorted(_mirrored(request, end) for end in fir_cutoffs(nb, level))
    if not low - 1e-12 <= edge <= high + 1e-12:
        raise Refusal(
            f"HalfPowerFrequency must lie between {low * request.nyquist:.6g} and "
            f"{high * request.nyquist:.6g} for a maximally flat FIR filter of this order; got "
            f"{show(request.values['HalfPowerFrequency'])}. A higher order widens the range."
        )


def symmetric_taps(request: Request) -> Array:
    order = integer("FilterOrder", request.values["FilterOrder"], 2, limits.FLAT_ORDER)
    if order % 2:
        raise Refusal(f"FilterOrder must be even for 'maxflat'; got {order}.")
    _check_reach(request, order // 2, math.sqrt(0.5))
    edge = _mirrored(request, *request.edges())
    taps = np.ravel(DECLARATIONS["maxflat"].body(order, "sym", edge, nargout=1)[0])
    signs = (-1.0) ** (np.arange(order + 1) - order // 2)
    return taps if request.band == "lowpass" else np.asarray(taps * signs)


def zeros_and_poles(request: Request) -> tuple[Numbers, Numbers]:
    """Of the Butterworth filter with a NumeratorOrder and a DenominatorOrder, equally many."""
    na = integer("DenominatorOrder", request.values["DenominatorOrder"], 0, limits.FLAT_ORDER)
    nb = integer("NumeratorOrder", request.values["NumeratorOrder"], int(not na), limits.FLAT_ORDER)
    if not na:
        _check_reach(request, nb, 0.5)
    edge = _mirrored(request, *request.edges())
    _, a, b1, b2, *_ = DECLARATIONS["maxflat"].body(nb, na, edge, nargout=4)
    others, poles, _ = factor(np.ravel(b2).tolist(), np.ravel(a).tolist())
    sign, count = 1 if request.band == "lowpass" else -1, max(nb, na)

    def placed(roots: Numbers) -> Numbers:
        return [sign * root for root in roots] + [0.0] * (count - len(roots))

    return placed([-1.0] * (np.size(b1) - 1) + others.tolist()), placed(poles.tolist())
