"""Numbers that are complex only by rounding, as after `ifft` or a product of conjugates."""

from typing import Any

import numpy as np

from .errors import Refusal, show, warn

_ROUNDING = 1e-13  # of the largest real part: an FFT spreads its error evenly over all entries


def is_nearly_real(values: Any) -> bool:
    """Whether every imaginary part is 0, or no more than rounding beside the real parts."""
    real = np.abs(np.real(values))
    largest = np.max(real, where=np.isfinite(real), initial=0)
    return bool(np.all(np.abs(np.imag(values)) <= _ROUNDING * largest))


def dropped_message(name: str, values: Any) -> str:
    size = np.max(np.abs(np.imag(values)))
    return f"{name} must be real, so its imaginary part, {size:.1e}, is dropped as rounding."


def as_real(name: str, values: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
    """`values`, which must be real. Rounding is dropped with a warning; more is refused."""
    if values.dtype.kind == "c" and values.imag.any():
        if not is_nearly_real(values):
            raise Refusal(f"{name} must be real; got {show(values)}.")
        warn(dropped_message(name, values))
    return values.real
