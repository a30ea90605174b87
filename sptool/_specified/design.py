"""From a request to its filter object. This and the designs load at the first call."""

from typing import Any

import numpy as np

from .._analysis.stages import Stage
from .._calling.arguments import doubles
from . import fir, iir
from .digital_filter import digitalFilter
from .parameters import Request


def _kept(value: Any) -> Any:
    """A parameter as the object keeps it, which shares nothing with the caller."""
    if isinstance(value, str | int):
        return value
    array = doubles("a parameter", value).real
    return array.item() if array.size == 1 else array.flatten()


def designed(request: Request, *, is_fir: bool, most: int | None = None) -> digitalFilter:
    gains, values = None, dict(request.values)
    if is_fir:
        stages = [Stage(np.ravel(fir.taps(request)), np.ones(1))]
        fir.warn_of_overshoot(request, stages[0].b)
        if "FilterOrder" in values:  # which may have been raised, with a warning
            values["FilterOrder"] = len(stages[0].b) - 1
    else:
        stages, gains = iir.sections(request, most)
    given = {"FrequencyResponse": request.band, **values, "DesignMethod": request.method}
    kept = {name: _kept(value) for name, value in (given | request.options).items()}
    return digitalFilter._of(stages, request.rate, gains, kept)
