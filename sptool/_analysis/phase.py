"""Unwrapped and continuous phase."""

import math

import numpy as np

from .._calling.arguments import Array
from .circle import stage_response
from .grid import Grid
from .stages import Stage, linear_phase

_ONE = np.ones(1)


def _fine_count(length: int) -> int:
    """Points around the circle between which the phase of this many terms turns but little."""
    return max(16384, 8 * length)


def _direction(stages: list[Stage], grid: Grid) -> Array:
    """The angle of the response, and NaN where it has none."""
    total = np.ones(len(grid.frequencies), complex)
    with np.errstate(all="ignore"):
        for stage in stages:
            factor = stage_response(stage, grid, blank_noise=True)
            total *= factor / abs(factor)
    return np.angle(total + 0.0)  # adding 0 clears a -0, which would turn pi into -pi


def _unwrapped(angles: Array, period: float) -> Array:
    known = ~np.isnan(angles)
    angles[known] = np.unwrap(angles[known], period=period)
    return angles


def unwrapped_phase(stages: list[Stage], grid: Grid) -> Array:
    """The phase with its jumps of pi kept. An even grid is unwrapped on a finer one."""
    if not grid.circle:
        return _unwrapped(_direction(stages, grid), 2 * math.pi)
    factor = -(-_fine_count(sum(len(b) + len(a) for b, a in stages)) // grid.circle)
    count = len(grid.frequencies)
    fine = Grid.even(count * factor, whole=count == grid.circle)
    return _unwrapped(_direction(stages, fine), 2 * math.pi)[::factor].copy()


def _continuous(terms: Array, angles: Array, *, below: bool) -> Array:
    """A polynomial's phase, followed from frequency 0 and through its sign changes."""
    if symmetry := linear_phase(terms):
        return (symmetry[1] < 0) * math.pi / 2 - symmetry[0] * angles
    low, high = min(angles.min(), 0), max(angles.max(), 0)
    count = int(_fine_count(len(terms)) * min((high - low) / (2 * math.pi), 16)) + 2
    points = np.union1d(np.linspace(low, high, count), [0, *angles])
    phase = _direction([Stage(_ONE, terms) if below else Stage(terms, _ONE)], Grid(points))
    phase = _unwrapped(-phase, 2 * math.pi) if below else _unwrapped(phase, math.pi)
    known = ~np.isnan(phase)
    if not known.any():
        return np.zeros(len(angles))
    start, *wanted = np.interp([0, *angles], points[known], phase[known])
    return np.asarray(np.subtract(wanted, math.pi * math.ceil(start / math.pi - 0.51)))


def continuous_phase(stages: list[Stage], grid: Grid) -> Array:
    """The phase without jumps, which starts at 0, or at pi/2 if the response there is odd."""
    angles = np.append(grid.angles, 0.0)
    phase = sum(
        _continuous(b, angles, below=False) - _continuous(a, angles, below=True) for b, a in stages
    )
    phase = np.asarray(phase)
    return np.asarray(phase[:-1] - math.pi * math.ceil(phase[-1] / math.pi - 0.51))
