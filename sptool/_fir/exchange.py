"""The Remez exchange on a grid.

It starts from the extrema of the least-squares error, which alternates often enough and lies close
to the answer. From evenly spread points, as in the classic program, a long filter's first levelled
error is below rounding and the exchange loses its way. Each step solves for the coefficients
themselves, which is backward stable where interpolation across a transition band is not.
"""

from typing import NamedTuple

import numpy as np

from .._calling.arguments import Array
from .._forms.extended import EPS
from .linear_phase import Basis, weighted_fit

_MOST_STEPS = 60


class Problem(NamedTuple):
    f: Array
    wanted: Array
    weights: Array


class Solution(NamedTuple):
    coefficients: Array
    error: float  # the largest weighted error on the grid
    least: float  # no filter of this order has a smaller one
    noise: float  # what rounding alone contributes
    extrema: Array


def _alternating_peaks(errors: Array, count: int) -> Array:
    """The peak of each run of one sign, thinned to `count` by dropping the smallest."""
    sizes = abs(errors)
    starts = np.flatnonzero(np.diff(errors > 0, prepend=errors[0] <= 0))
    peaks = [low + int(sizes[low:high].argmax()) for low, high in zip(starts, [*starts[1:], None])]
    while len(peaks) > count:
        smallest = int(sizes[peaks].argmin())
        if len(peaks) == count + 1 or smallest in (0, len(peaks) - 1):
            del peaks[0 if sizes[peaks[0]] < sizes[peaks[-1]] else -1]
        else:  # its neighbours have one sign, so the smaller of them goes too
            first = smallest - int(sizes[peaks[smallest - 1]] < sizes[peaks[smallest + 1]])
            del peaks[first : first + 2]
    return np.array(peaks, int)


def _filled_up(peaks: Array, count: int, size: int) -> Array:
    """`count` grid points that include the peaks, should there be too few of those."""
    spare = np.setdiff1d(np.arange(size), peaks)
    return np.union1d(peaks, spare[np.linspace(0, len(spare) - 1, count - len(peaks)).astype(int)])


def minimax(basis: Basis, problem: Problem) -> Solution:
    f, wanted, weights = problem
    count = len(basis.times) + 1
    gaps = np.diff(f)
    edges = np.flatnonzero(gaps > 2 * np.median(gaps))
    some = np.union1d(
        np.arange(0, len(f), max(len(f) // (3 * count), 1)), [*edges, *edges + 1, len(f) - 1]
    )
    some = some.astype(int)
    coefficients = weighted_fit(basis, f[some], wanted[some], weights[some])
    best, least, reference, stalled = None, 0.0, np.zeros(0, int), 0
    for _ in range(_MOST_STEPS):
        errors = weights * (wanted - basis.amplitude(coefficients, f))
        noise = 8 * EPS * np.sqrt(count) * abs(coefficients).sum() * np.median(weights)
        if best is None and not np.isfinite(errors).all():
            raise OverflowError
        peaks = _alternating_peaks(errors, count)
        error = float(abs(errors).max())
        if best is None or error < best.error:
            best = Solution(coefficients, error, least, noise, peaks)
        if error <= least * (1 + 1e-13) + noise or np.array_equal(peaks, reference) or stalled > 4:
            break
        reference = _filled_up(peaks, count, len(f))
        signs = (-1.0) ** np.arange(count) / weights[reference]
        try:
            system = np.column_stack([basis.matrix(f[reference]), signs])
            solved = np.linalg.solve(system, wanted[reference])
        except np.linalg.LinAlgError:
            break
        coefficients, level = solved[:-1], float(abs(solved[-1]))
        stalled, least = stalled + 1 if level <= least else 0, max(least, level)
    assert best is not None
    return best._replace(least=least)
