"""Waveforms, sample by sample. Each result has the shape of its times."""

from typing import Any

import numpy as np

from .._analysis.filtering import as_signal
from .._calling.arguments import (
    Arg,
    doubles,
    integer,
    is_default,
    positive,
    refuse_extra,
    scalar,
    split_flags,
)
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Frequency, Option, Order, Scalar, Signal
from .reading import real_samples


def _share(name: str, value: Arg, default: float, whole: float) -> float:
    number = default if is_default(value) else scalar(name, value)
    if not 0 <= number <= whole:
        raise Refusal(f"{name} must be from 0 to {whole}; got {show(value)}.")
    return number / whole


@matlab("y")
def sinc(x: Signal) -> Any:
    """sin(pi*x)/(pi*x), which is 1 at 0 and exactly 0 at the other integers.

        y = sinc(x)

    Arguments:
        x: the points.
    Outputs:
        y: the values.

    >>> sinc([0, 0.5, 1]).round(4)
    array([1.    , 0.6366, 0.    ])
    """
    points = doubles("x", x)
    whole = np.round(points.real)
    sine = np.sin(np.pi * (points - whole)) * (1 - 2 * (whole % 2))
    y = np.where(points == 0, 1, sine / np.pi / np.where(points == 0, 1, points))
    return as_signal(y + 0.0, points)


@matlab("x")
def square(t: Signal, duty: Scalar | None = None) -> Any:
    """Square wave of period 2*pi, which is 1 for the first duty percent of it and then -1.

        x = square(t)
        x = square(t, duty)

    Arguments:
        t: the times, in radians.
        duty: the percentage, 50 by default.
    Outputs:
        x: the wave.

    >>> square([0, 2, 4, 6])
    array([ 1.,  1., -1., -1.])
    """
    times, share = real_samples("t", t), _share("duty", duty, 50, 100)
    angle = times % (2 * np.pi)
    x = np.where((angle < 2 * np.pi * share) | (share == 1), 1.0, -1.0)
    return as_signal(np.where(np.isnan(angle), np.nan, x), times)


@matlab("x")
def sawtooth(t: Signal, xmax: Scalar | None = None) -> Any:
    """Sawtooth or triangle wave of period 2*pi, from -1 up to 1 and back.

        x = sawtooth(t)
        x = sawtooth(t, xmax)

    Arguments:
        t: the times, in radians.
        xmax: the fraction of the period after which the top comes: 1 by default, and 0.5 for a
            triangle.
    Outputs:
        x: the wave.

    >>> sawtooth([0, pi / 2, pi], 0.5)
    array([-1.,  0.,  1.])
    """
    times, top = real_samples("t", t), _share("xmax", xmax, 1, 1)
    turn = times / (2 * np.pi) % 1
    rising = (turn < top) | (top == 1)
    height = np.where(rising, turn, 1 - turn) / np.where(rising, top, 1 - top)
    return as_signal(2 * height - 1, times)


@matlab("y")
def chirp(
    t: Signal,
    f0: Frequency | None = None,
    t1: Scalar | None = None,
    f1: Frequency | None = None,
    *options: Option,
) -> Any:
    """Cosine whose frequency sweeps from f0 hertz at time 0 to f1 at time t1.

        y = chirp(t, f0, t1, f1)
        y = chirp(t, f0, t1, f1, method)
        y = chirp(t, f0, t1, f1, method, phi)
        y = chirp(t, f0, t1, f1, 'quadratic', phi, shape)
        y = chirp(..., 'complex')

    Arguments:
        t: the times, in seconds.
        f0, t1, f1: by default 0, 1 and 100; for a logarithmic sweep f0 is 1e-6.
        method: 'linear' (the default), 'quadratic' or 'logarithmic'.
        phi: the phase at time 0, in degrees.
        shape: a quadratic sweep has its vertex at time 0, which MATLAB calls 'concave' going up and
            'convex' going down. For the other shape MATLAB swaps f0 and f1 and takes -fliplr(t) for
            t, so phi is the phase at the end.
    Outputs:
        y: the sweep.

    >>> chirp([0, 0.5, 1], 0, 1, 1).round(4)
    array([ 1.    ,  0.7071, -1.    ])
    """
    times = real_samples("t", t)
    rest, flags = split_flags(
        options,
        method=("linear", "quadratic", "logarithmic"),
        shape=("concave", "convex"),
        kind=("real", "complex"),
    )
    phi, *extra = [x for x in rest if not is_default(x)] or [0]
    refuse_extra(extra)
    method = flags.get("method", "linear")
    if "shape" in flags and method != "quadratic":
        raise Refusal(f"the shape {flags['shape']!r} is for 'quadratic'; got {method!r}.")
    read, lowest = (positive, 1e-6) if method == "logarithmic" else (scalar, 0.0)
    start = lowest if is_default(f0) else read("f0", f0)
    end = 100.0 if is_default(f1) else read("f1", f1)
    if start != end and flags.get("shape") == ("convex" if end > start else "concave"):
        start, end = end, start
        times = -(np.flip(times, min(times.ndim - 1, 1)) if times.ndim else times)
    progress = times / (1.0 if is_default(t1) else positive("t1", t1))
    # The mean frequency since time 0, times the time, is the number of turns.
    if method == "linear":
        mean = start + (end - start) * progress / 2
    elif method == "logarithmic":
        growth = (np.log(end) - np.log(start)) * progress
        mean = start * np.where(growth == 0, 1, np.expm1(growth) / np.where(growth == 0, 1, growth))
    else:
        mean = start + (end - start) * progress**2 / 3
    angle = 2 * np.pi * (mean * times + scalar("phi", phi) / 360)
    y = np.exp(1j * angle) if flags.get("kind") == "complex" else np.cos(angle)
    return as_signal(y, times)


@matlab("y")
def rectpuls(t: Signal, w: Scalar | None = None) -> Any:
    """One rectangular pulse of height 1, centred on t = 0.

        y = rectpuls(t)
        y = rectpuls(t, w)

    Arguments:
        t: the times, an array of any shape.
        w: the pulse's width, 1 by default.
    Outputs:
        y: 1 inside the pulse and 0 outside. The left edge belongs to it and the right edge does
            not, also where rounding has moved a time by under eps.

    >>> rectpuls([-1, -0.5, 0, 0.5, 1])
    array([0., 1., 1., 0., 0.])
    """
    times, width = real_samples("t", t), 1.0 if is_default(w) else positive("w", w)
    slack = min(2.0**-52, 1e-6 * width)
    inside = (times > -width / 2 - slack) & (times < width / 2 - slack) | (times == -width / 2)
    return as_signal(np.where(np.isnan(times), np.nan, inside), times)


@matlab("y")
def tripuls(t: Signal, w: Scalar | None = None, s: Scalar | None = None) -> Any:
    """One triangular pulse of height 1, whose base is centred on t = 0.

        y = tripuls(t)
        y = tripuls(t, w)
        y = tripuls(t, w, s)

    Arguments:
        t: the times, an array of any shape.
        w: the width of the base, 1 by default.
        s: the skew, from -1 to 1, which puts the top at s*w/2; by default 0.
    Outputs:
        y: the pulse at those times.

    >>> tripuls([-1, -0.5, 0, 0.5, 1], 2)
    array([0. , 0.5, 1. , 0.5, 0. ])
    """
    times, half = real_samples("t", t), 0.5 if is_default(w) else positive("w", w) / 2
    skew = 0.0 if is_default(s) else scalar("s", s)
    if abs(skew) > 1:
        raise Refusal(f"s must be from -1 to 1; got {show(s)}.")
    top = skew * half
    with np.errstate(all="ignore"):  # an upright edge has an infinite slope
        y = np.where(times < top, (half + times) / (half + top), (half - times) / (half - top))
    return as_signal(np.where(times == top, 1.0, np.maximum(y, 0)), times)


@matlab("y")
def diric(x: Signal, n: Order) -> Any:
    """Dirichlet's function, the periodic sinc: sin(n*x/2)/(n*sin(x/2)).

        y = diric(x, n)

    Arguments:
        x: angles in radians, an array of any shape.
        n: a positive whole number.
    Outputs:
        y: the function at x; at multiples of 2*pi its limit, 1 or -1. It is the amplitude of the
            mean of n samples at x rad/sample.

    >>> diric([0, pi / 2, 2 * pi], 2).round(4)
    array([ 1.    ,  0.7071, -1.    ])
    """
    angles, count = real_samples("x", x), integer("n", n, 1, 2**53)
    turns = angles / (2 * np.pi)
    whole = np.round(turns)
    sign = 1 if count % 2 else 1 - 2 * (whole % 2)
    y = sign * np.sinc(count * (turns - whole)) / np.sinc(turns - whole)
    return as_signal(np.asarray(y), angles)
