"""The frequencies at which a digital response is wanted."""

import math
from typing import NamedTuple

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    directed_like,
    is_default,
    numeric,
    positive,
    refuse_extra,
    split_flags,
    vector,
)
from .._calling.errors import Refusal, show


class Grid(NamedTuple):
    frequencies: Array  # in hertz if there is a sample rate, else in rad/sample
    fs: float | None = None
    circle: int = 0  # if the points are the first of so many, evenly around the circle
    source: Arg = None  # the caller's vector, whose direction the results take

    @staticmethod
    def even(count: int, *, whole: bool = False, fs: float | None = None) -> "Grid":
        circle = count if whole else 2 * count
        return Grid(np.arange(float(count)) * (fs or 2 * math.pi) / circle, fs, circle)

    @property
    def angles(self) -> Array:
        return self.frequencies if self.fs is None else self.frequencies / self.fs * (2 * math.pi)

    def outputs(self, values: Array, *more: Array) -> tuple[Array, ...]:
        results = (values, self.frequencies, *more)
        if self.source is None:
            return results
        return tuple(directed_like(result, self.source) for result in results)


def read_count(value: Arg, default: int) -> int | None:
    """A number of points, or None if `value` lists the points themselves."""
    if type(value) is int and 0 < value <= limits.POINTS:
        return value
    if is_default(value):
        return default
    points = numeric("n", value)
    if points.size > 1:
        return None
    count = vector("n", value, real=True).item()
    if count == math.floor(count) and 1 <= count <= limits.POINTS:
        return int(count)
    if points.ndim:
        return None
    raise Refusal(
        f"n must be a whole number from 1 to {limits.POINTS}; got {show(value)}. "
        "To name the points themselves, pass a vector of at least two."
    )


def read_grid(args: list[Arg], default_fs: float | None = None) -> Grid:
    """The arguments after the filter: n or the frequencies, then fs, and 'whole' anywhere."""
    rest, flags = split_flags(args, range=("whole", "half"))
    points, rate, *extra = [*rest, None, None]
    refuse_extra(extra)
    fs = None if is_default(rate) else positive("fs", rate)
    count = read_count(points, 512)
    if count is None:  # the frequencies are named, so that 'whole' has nothing to choose
        frequencies = vector("w", points, real=True)
        if fs and not float(abs(frequencies).max()) / fs < 1e307:
            raise Refusal(f"f/fs must be below 1e307; got f = {show(points)} and fs = {show(fs)}.")
        return Grid(frequencies, fs, source=points)
    return Grid.even(count, whole=flags.get("range") == "whole", fs=fs or default_fs)
