"""Worked filter designs, and the methods of a DSP course that MATLAB has no function for."""

from ._discretise import (
    backward_difference,
    impulse_invariance,
    inverse_bilinear,
    matched_z,
    step_invariance,
)
from ._formulas import chebyshev_polynomial, frequency_sampling, kaiser_length
from ._realize import Structure, realize
from ._sheet import Step
from ._solution import Solution
from ._solve import solve
from ._transfer import Transfer

__all__ = [
    "Solution",
    "Step",
    "Structure",
    "Transfer",
    "backward_difference",
    "chebyshev_polynomial",
    "frequency_sampling",
    "impulse_invariance",
    "inverse_bilinear",
    "kaiser_length",
    "matched_z",
    "realize",
    "solve",
    "step_invariance",
]
