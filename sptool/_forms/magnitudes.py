"""A response given as straight lines through points (f, m)."""

import math

import numpy as np

from .._calling.arguments import Arg, Array, Numbers, numbers
from .._calling.errors import Refusal, show


def read_frequencies(f: Arg, values: Arg, name: str) -> tuple[Numbers, Numbers]:
    points, gains = numbers("f", f, real=True), numbers(name, values, real=True)
    if min(points) < 0 or max(points) > 1:
        hint = " For frequencies in hertz, pass f/(fs/2)." if max(points) > 1 else ""
        raise Refusal(
            f"f must lie from 0 to 1, where 1 is half the sample rate; got {show(f)}.{hint}"
        )
    if points != sorted(points):
        raise Refusal(f"f must not fall; got {show(f)}.")
    if len(gains) != len(points):
        raise Refusal(f"{name} must have {len(points)} entries, like f; got {show(values)}.")
    return points, gains


def sampled_magnitude(f: Numbers, m: Numbers, npt: int, lap: int) -> Array:
    """The magnitude at npt + 1 points, by the rule that reproduces MATLAB's recorded taps."""
    samples, first = np.zeros(npt + 1), 0
    for index in range(1, len(f)):
        last = math.floor(f[index] * (npt + 1)) - 1
        if f[index] == f[index - 1]:
            first = math.ceil(first - lap / 2)
            last = first + lap
            if first < 0 or last > npt:
                raise Refusal(
                    f"the step at f = {show(f[index])} is too near an end for lap = {lap} points "
                    f"of npt = {npt}. Lower lap or raise npt."
                )
        samples[first : last + 1] = np.linspace(m[index - 1], m[index], max(last + 1 - first, 0))
        first = last + 1
    return samples
