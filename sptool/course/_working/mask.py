"""The limits that a specification sets on the gain, and how near a filter comes to them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._calling.arguments import Array
from ..._forms.zpk import Zpk
from .problem import Problem

SLACK = 1e-6  # dB: a limit that is met exactly is not missed by rounding
_FAR = 1e9  # an analog band to 0 or infinity is searched this many times beyond its edge


class Response(NamedTuple):
    """Gain in dB, against rad/s or against fractions of half the sample rate."""

    at: Callable[[Array], Array]
    survey: Callable[[float, float], tuple[Array, Array]]  # rising points that catch every ripple


class Limit(NamedTuple):
    band: str  # "passband" or "stopband"
    low: float
    high: float
    level: float | None  # in dB; None if the gain is only to be reported
    upper: bool  # whether the gain must stay below the level, or above it

    @property
    def is_ceiling(self) -> bool:
        return self.upper and self.band == "passband"


class Finding(NamedTuple):
    limit: Limit
    frequency: float
    gain: float

    @property
    def met(self) -> bool:
        level, sign = self.limit.level, 1 if self.limit.upper else -1
        return level is None or sign * (self.gain - level) <= SLACK


def mask(problem: Problem, floor: float, ceiling: float) -> list[Limit]:
    """The limits in rising frequency, for a passband gain from `floor` to `ceiling` dB."""
    end = math.inf if problem.analog else 1.0
    stop = problem.attenuation and -problem.attenuation
    limits = []
    for band, edges, from_zero in (
        ("passband", problem.passband.values, problem.kind.passes_dc),
        ("stopband", problem.stopband.values, not problem.kind.passes_dc),
    ):
        points = [0.0] * from_zero + edges + [end] if edges else []
        for low, high in zip(points[::2], points[1::2]):
            levels = [(floor, False), (ceiling, True)] if band == "passband" else [(stop, True)]
            limits += [Limit(band, low, high, *level) for level in levels]
    return sorted(limits, key=lambda limit: limit.low)


def response_of_roots(zpk: Zpk, *, analog: bool) -> Response:
    """In logarithms, which neither overflow nor suffer the cancellation of polynomials."""
    zeros, poles = np.array(zpk.zeros, complex), np.array(zpk.poles, complex)
    constant = math.log10(abs(zpk.gain.mantissa)) + zpk.gain.exponent * math.log10(2)
    roots = np.concatenate([zeros, poles])
    marks = np.append(abs(roots.imag), abs(roots)) if analog else abs(np.angle(roots)) / np.pi

    def at(frequencies: Array) -> Array:
        x = (1j * frequencies if analog else np.exp(1j * np.pi * frequencies))[..., None]
        with np.errstate(divide="ignore", invalid="ignore"):
            above, below = (np.log10(abs(x - side)).sum(axis=-1) for side in (zeros, poles))
            return np.asarray(20 * (constant + above - below))

    def survey(low: float, high: float) -> tuple[Array, Array]:
        high = min(high, _FAR * max(low, marks.max())) if analog else high
        spread = [np.linspace(low, high, 17), np.geomspace(low or high / _FAR, high, 97)[1:-1]]
        knots = np.unique(np.concatenate([*spread, marks[(low < marks) & (marks < high)]]))
        points = np.interp(np.arange(8 * len(knots) - 7) / 8, np.arange(len(knots)), knots)
        return points, at(points)

    return Response(at, survey)


def response_of_taps(taps: Array) -> Response:
    """For symmetric taps."""
    times = np.pi * (np.arange(len(taps)) - (len(taps) - 1) / 2)
    count = 1 << (16 * len(taps)).bit_length()
    grid, sizes = np.linspace(0, 1, count // 2 + 1), abs(np.fft.rfft(taps, count))

    def decibels(values: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.asarray(20 * np.log10(abs(values)))

    def at(frequencies: Array) -> Array:
        return decibels(np.cos(frequencies[..., None] * times) @ taps)

    def survey(low: float, high: float) -> tuple[Array, Array]:
        inside, ends = (low < grid) & (grid < high), at(np.array([low, high]))
        return np.r_[low, grid[inside], high], np.r_[ends[0], decibels(sizes[inside]), ends[1]]

    return Response(at, survey)


def measure(response: Response, limit: Limit, *, refine: bool = True) -> Finding:
    """The worst gain in a band: the survey's highest peaks are closed in on."""
    sign = 1 if limit.upper else -1
    points, gains = response.survey(limit.low, limit.high)
    badness = sign * gains
    # Of equal ripples, the one at an edge is named.
    ends = [index for index in (0, -1) if 0 < (limit.low, limit.high)[index] < math.inf]
    ends.sort(key=lambda index: bool(points[index] == 1))
    if refine:
        padded = np.pad(badness, 1, constant_values=-np.inf)
        peaks = np.flatnonzero((badness >= padded[:-2]) & (badness >= padded[2:]))
        peaks = peaks[np.argsort(-badness[peaks])[:32]]
        low, high = points[np.maximum(peaks - 1, 0)], points[np.minimum(peaks + 1, len(points) - 1)]
        rows = np.arange(len(peaks))
        for _ in range(7):
            trials = np.linspace(low, high, 9, axis=1)
            values = sign * response.at(trials)
            best = values.argmax(axis=1)
            low, high = trials[rows, np.maximum(best - 1, 0)], trials[rows, np.minimum(best + 1, 8)]
        points[peaks], badness[peaks] = np.where(
            values[rows, best] > badness[peaks] + 1e-10,
            [trials[rows, best], values[rows, best]],
            [points[peaks], badness[peaks]],
        )
    worst = float(badness.max())
    for index in [*ends, 0, -1]:
        if sign * gains[index] >= worst - 1e-9:
            return Finding(limit, (limit.low, limit.high)[index], sign * worst)
    return Finding(limit, float(points[badness.argmax()]), sign * worst)
