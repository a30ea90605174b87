"""Worked filter designs, and the methods of a DSP course that MATLAB has no function for."""

from ._methods.chebyshev import chebyshev_polynomial
from ._methods.discretisation import (
    backward_difference,
    impulse_invariance,
    inverse_bilinear,
    matched_z,
    step_invariance,
)
from ._methods.fir import frequency_sampling, kaiser_length
from ._structures.realize import Structure, realize
from ._working.sheet import Step
from ._working.solution import Solution
from ._working.solve import solve
from ._working.transfer import Transfer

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
