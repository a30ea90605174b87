"""Pulse-shaping filters. Time is counted in symbols."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    integer,
    is_default,
    numeric,
    option,
    positive,
    refuse_extra,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Flag, Frequency, Option, Order, Scalar


def _raised_cosine(t: Array, beta: float, shape: str) -> Array:
    """The pulse of area 1. As sums of sincs, the textbook formulas have no 0/0."""
    t = abs(t)
    if shape == "normal":
        taper = np.pi / 4 * (np.sinc(beta * t + 0.5) + np.sinc(beta * t - 0.5))
        return np.asarray(np.sinc(t) * taper)
    skirts = sum(np.sinc(beta * t + s) * np.cos(np.pi * (t + s)) for s in (0.25, -0.25))
    return np.asarray((1 - beta) * np.sinc((1 - beta) * t) + beta * skirts)


def _read_rolloff(name: str, value: Arg) -> float:
    beta = scalar(name, value)
    if not 0 <= beta <= 1:
        raise Refusal(f"{name} must be a rolloff from 0 to 1; got {show(value)}.")
    return beta


def _times(span: float, sps: Arg) -> Array:
    rate = integer("sps", sps, 1, limits.POINTS)
    order = span * rate
    if order > limits.POINTS or abs(order - 2 * round(order / 2)) > 1e-14 * order:
        raise Refusal(
            f"span*sps must be even, and at most {limits.POINTS}; got {show(span)}*{rate}."
        )
    return np.arange(-round(order / 2), round(order / 2) + 1) / rate


@matlab("b")
def rcosdesign(beta: Scalar, span: Order, sps: Order, shape: Flag | None = None) -> Array:
    """Raised-cosine filter with the rolloff beta, from 0 to 1, and an energy of 1.

        b = rcosdesign(beta, span, sps)
        b = rcosdesign(beta, span, sps, shape)

    Arguments:
        beta: the rolloff, from 0 to 1: the bandwidth is (1 + beta)/2 times the symbol rate.
        span: the length in symbols.
        sps: samples to a symbol. The order, span*sps, must be even.
        shape: 'normal' is the pulse that is 0 at the centre of every symbol but its own. 'sqrt',
            the default, is its root: two in cascade are nearly so.
    Outputs:
        b: the span*sps + 1 taps.

    >>> rcosdesign(1, 2, 2, 'normal').round(4) + 0
    array([0.    , 0.4082, 0.8165, 0.4082, 0.    ])
    """
    rolloff, t = _read_rolloff("beta", beta), _times(positive("span", span), sps)
    taps = _raised_cosine(t, rolloff, option("shape", shape, "sqrt", "normal"))
    return taps / math.sqrt(taps @ taps)


@matlab("b a", fir=True)
def firrcos(
    n: Order, Fc: Frequency, df: Frequency, *options: Option, nargout: int = INFERRED
) -> Outputs:
    """Raised-cosine lowpass of order n with a gain near 1; the forerunner of `rcosdesign`.

        b = firrcos(n, Fc, df)
        b = firrcos(n, Fc, df, Fs)
        b = firrcos(n, Fc, R, Fs, 'rolloff')
        b = firrcos(..., type, delay, window)
        [b, a] = firrcos(...)

    Arguments:
        n: the order.
        Fc: the cutoff, half the symbol rate, in the units of Fs.
        df: the width of the transition, which is centred on Fc. 'bandwidth' may follow Fs to say
            so.
        R: with 'rolloff', the rolloff from 0 to 1, which makes df = 2*R*Fc.
        Fs: the sample rate, 2 by default.
        type: 'normal', the default, or 'sqrt' for the root of that response.
        delay: the number of samples before the peak; by default n/2, rounded up.
        window: n + 1 weights that taper the taps; by default none.
    Outputs:
        b: the n + 1 taps.
        a: the denominator, 1.

    >>> firrcos(4, 0.5, 1).round(4) + 0
    array([0.  , 0.25, 0.5 , 0.25, 0.  ])
    """
    order, cutoff = integer("n", n, 1, limits.POINTS), positive("Fc", Fc)
    first, *others = options or [None]
    is_word = isinstance(first, str)
    fs = 2.0 if is_word or is_default(first) else positive("Fs", first)
    rest, flags = split_flags(
        options if is_word else others, width=("bandwidth", "rolloff"), type=("normal", "sqrt")
    )
    # [] may hold the place of a word as well as of the delay, so sizes tell what is left apart.
    rest = [value for value in rest if not is_default(value)]
    delay = rest.pop(0) if rest and numeric("delay", rest[0]).size == 1 else None
    window, *extra = rest or [None]
    refuse_extra(extra)
    if cutoff >= fs / 2:
        raise Refusal(f"Fc must be below Fs/2 = {show(fs / 2)}; got {show(Fc)}.")
    if flags.get("width") == "rolloff":
        beta = _read_rolloff("R", df)
    else:
        beta = scalar("df", df) / (2 * cutoff)
        if not 0 <= beta <= 1 or cutoff * (1 + beta) > fs / 2 * (1 + 1e-15):
            raise Refusal(f"df must keep Fc - df/2 and Fc + df/2 from 0 to Fs/2; got {show(df)}.")
    peak = (order + 1) // 2 if is_default(delay) else integer("delay", delay, 0, order + 1)
    taper = np.ones(order + 1) if is_default(window) else vector("window", window, real=True)
    if len(taper) != order + 1:
        raise Refusal(f"window must have n + 1 = {order + 1} entries; got {len(taper)}.")
    rate = 2 * cutoff / fs
    pulse = _raised_cosine((np.arange(order + 1) - peak) * rate, beta, flags.get("type", "normal"))
    return rate * pulse * taper, 1.0


@matlab("h")
def gaussdesign(bt: Scalar, span: Order | None = None, sps: Order | None = None) -> Array:
    """Gaussian pulse-shaping filter, with a gain of 1 at frequency 0.

        h = gaussdesign(bt)
        h = gaussdesign(bt, span, sps)

    Arguments:
        bt: the half-power bandwidth times the symbol time. A smaller one gives a longer pulse.
        span: the length in symbols, 3 by default.
        sps: samples to a symbol, 2 by default. The order, span*sps, must be even.
    Outputs:
        h: the span*sps + 1 taps.

    >>> gaussdesign(0.3, 1, 2).round(4)
    array([0.2565, 0.4869, 0.2565])
    """
    symbols = 3 if is_default(span) else integer("span", span, 1, limits.POINTS)
    t = _times(symbols, 2 if is_default(sps) else sps)
    taps = np.exp(-2 * (np.pi * t * positive("bt", bt)) ** 2 / math.log(2))
    return np.asarray(taps / taps.sum())
