"""Impulse and step responses."""

import cmath
import math
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    ABSENT,
    Arg,
    Array,
    given,
    is_default,
    positive,
    refuse_extra,
    scalar,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.filter_object import drawn_rate
from .._calling.parameters import Option, Vector
from .._forms.multiplicity import distinct_roots
from .._plots import responses as draw
from .filtering import run_stages
from .grid import read_count
from .stages import Stage, read_filter, trimmed

_ON_CIRCLE = 1e-5


def natural_length(stages: list[Stage], tolerance: float = 5e-5) -> int:
    """How many samples show the impulse response."""
    taps = 1 + sum(len(b) - 1 for b, _ in stages)
    poles = [pole for _, a in stages for pole in distinct_roots(a.tolist()) if pole[0]]
    if not poles:
        return taps
    radius = max(abs(pole) for pole, _ in poles)
    if radius > 1 + _ON_CIRCLE:
        length = 6 / math.log10(radius)
    else:
        # A pole at 1 has no period, and gets that of a pole at -1.
        angles = [abs(cmath.phase(pole)) for pole, _ in poles if abs(pole) >= 1 - _ON_CIRCLE]
        length = max((10 * math.pi / (x if x > 1e-9 else math.pi) for x in angles), default=0)
        damped = [(abs(p), count, p) for p, count in poles if abs(p) < 1 - _ON_CIRCLE]
        if damped:
            radius, _, slowest = max(damped, key=lambda entry: entry[:2])
            repeats = sum(count for _, count, pole in damped if abs(pole - slowest) < 1e-9)
            length = max(length, repeats * math.log(tolerance) / math.log(radius))
    delay = sum(trimmed(b)[0] for b, _ in stages)
    return max(math.floor(length + 1e-9) + delay, taps + sum(len(a) - 1 for _, a in stages))


def time_response(stages: list[Stage], count: int, *, step: bool) -> Array:
    return run_stages(stages, np.ones(count) if step else np.eye(1, count)[0], 0)


def _respond(kind: str, args: list[Arg], nargout: int) -> tuple[Any, ...]:
    stages, rest = read_filter(args)
    n, rate, *extra = [*rest, None, None]
    refuse_extra(extra)
    fs = drawn_rate(args[0], nargout) if is_default(rate) else positive("fs", rate)
    count = read_count(natural_length(stages) if is_default(n) else n, 0)
    samples = vector("n", n, real=True) if count is None else np.arange(float(count))
    if (samples != samples.round()).any() or samples.max() >= limits.POINTS:
        raise Refusal(f"n must list whole sample numbers below {limits.POINTS}; got {show(n)}.")
    h = time_response(stages, max(int(samples.max()), 0) + 1, step=kind == "step")
    if count is None:
        h = np.where(samples < 0, 0, h[samples.clip(0).astype(int)])
    times = samples / (fs or 1)
    if nargout:
        return h, times
    draw.samples(kind, times, fs, h)
    return ()


@matlab("h t", columns="h t", plots=True)
def impz(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *more: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Impulse response of a digital filter.

        [h, t] = impz(b, a)
        [h, t] = impz(sos)
        [h, t] = impz(d)
        [h, t] = impz(B, A, 'ctf')
        [h, t] = impz(..., n)
        [h, t] = impz(..., n, fs)
        impz(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n: a number of samples, by default that of `impzlength`, or a vector of sample numbers
            counted from 0.
        fs: the sample rate in hertz.
    Outputs:
        h: the response.
        t: its times, in samples, or with fs in seconds.

    With no output, draws the response.

    >>> [h, t] = impz(1, [1, -0.5], 4)
    >>> h
    array([1.   , 0.5  , 0.25 , 0.125])
    """
    return _respond("impulse", given(b, a, n, fs, *more), nargout)


@matlab("h t", columns="h t", plots=True)
def stepz(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *more: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Step response of a digital filter.

        [h, t] = stepz(b, a)
        [h, t] = stepz(sos)
        [h, t] = stepz(d)
        [h, t] = stepz(B, A, 'ctf')
        [h, t] = stepz(..., n)
        [h, t] = stepz(..., n, fs)
        stepz(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n: a number of samples, by default that of `impzlength`, or a vector of sample numbers
            counted from 0.
        fs: the sample rate in hertz.
    Outputs:
        h: the response.
        t: its times, in samples, or with fs in seconds.

    With no output, draws the response.

    >>> [h, t] = stepz(1, [1, -0.5], 3)
    >>> h
    array([1.  , 1.5 , 1.75])
    """
    return _respond("step", given(b, a, n, fs, *more), nargout)


@matlab("len")
def impzlength(b: Vector, a: Vector | None = ABSENT, tol: Option = ABSENT, *more: Option) -> int:
    """Length of the impulse response that `impz` shows.

        len = impzlength(b, a)
        len = impzlength(sos)
        len = impzlength(d)
        len = impzlength(B, A, 'ctf')
        len = impzlength(..., tol)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        tol: a stable response runs until its slowest term has fallen to tol, 5e-5 by default.
    Outputs:
        len: the number of samples.

    An FIR filter gives its length, and an unstable one runs until it has grown by 1e6. Poles on the
    unit circle give five periods of the slowest.

    >>> impzlength(1, [1, -0.9])
    93
    """
    stages, rest = read_filter(given(b, a, tol, *more))
    refuse_extra(rest[1:])
    tolerance = 5e-5 if not rest or is_default(rest[0]) else scalar("tol", rest[0])
    if not 0 < tolerance < 1:
        raise Refusal(f"tol must lie between 0 and 1; got {show(tolerance)}.")
    return natural_length(stages, tolerance)
