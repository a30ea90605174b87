"""The methods of a DSP course that MATLAB has no function for."""

from ._discretise import (
    backward_difference,
    impulse_invariance,
    inverse_bilinear,
    matched_z,
    step_invariance,
)
from ._formulas import chebyshev_polynomial, frequency_sampling, kaiser_length
from ._realize import Structure, realize

__all__ = [
    "Structure",
    "backward_difference",
    "chebyshev_polynomial",
    "frequency_sampling",
    "impulse_invariance",
    "inverse_bilinear",
    "kaiser_length",
    "matched_z",
    "realize",
    "step_invariance",
]
