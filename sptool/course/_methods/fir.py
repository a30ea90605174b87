"""FIR design by frequency sampling, and Kaiser's estimate of the length."""

import math

import numpy as np

from ..._calling import limits
from ..._calling.arguments import Array, integer, positive, scalar, vector
from ..._calling.errors import Refusal, show
from ..._calling.parameters import Option, Order, Scalar, Vector
from ..._iir.orders import rounded_up
from .._public import public


@public
def frequency_sampling(samples: Vector, N: Order, type: Order = 1) -> Array:
    """The N symmetric taps whose amplitude response passes through the given samples.

    Type 1 samples at w = 2 pi k/N, and type 2 at w = pi (2k + 1)/N. `samples` holds the real
    amplitudes from w = 0 up to pi, where a sample at pi itself is 0 if left out; or all N of them
    around the circle, mirrored about pi. The phase is that of a delay of (N - 1)/2 samples.

    >>> frequency_sampling([1, 1, 0, 0], 7).round(4)
    array([-0.1146,  0.0793,  0.321 ,  0.4286,  0.321 ,  0.0793, -0.1146])
    """
    length, offset = integer("N", N, 1, limits.POINTS), integer("type", type, 1, 2) - 1
    amplitudes = _half_circle(vector("samples", samples, real=True), length, offset)
    turns = 2 * np.arange(len(amplitudes)) + offset  # each frequency, in units of pi/N
    weights = np.where(turns % length == 0, 1, 2)  # but for 0 and pi, each has a mirror image
    delay = np.exp(-0.5j * np.pi * (turns * (length - 1) % (4 * length)) / length)
    shift = np.exp(1j * np.pi * offset * np.arange(length) / length)
    taps = (np.fft.ifft(weights * amplitudes * delay, length) * shift).real
    return np.asarray((taps + taps[::-1]) / 2)


def _half_circle(samples: Array, length: int, offset: int) -> Array:
    below = (length + 1 - offset) // 2  # how many frequencies lie below pi
    count = (length + 2 - offset) // 2  # and with pi
    if len(samples) == length:
        rest = samples[1 - offset :]
        if not np.allclose(rest, rest[::-1], rtol=0, atol=1e-12 * abs(samples).max()):
            raise Refusal(
                f"samples around the whole circle must be mirrored about pi; got {show(samples)}."
            )
    elif len(samples) not in (below, count):
        raise Refusal(
            f"samples must hold the {count} amplitudes from 0 to pi, or all {length}; "
            f"got {len(samples)} of them: {show(samples)}."
        )
    if length % 2 == 0 and samples[below:count].any():
        raise Refusal(
            f"the sample at pi must be 0, as N = {length} is even; got {show(samples[below])}."
        )
    return samples[:count]


@public
def kaiser_length(Wp: Option, Ws: Option, dp: Scalar, ds: Scalar, fs: Option = None) -> int:
    """Kaiser's estimate of the taps that an equiripple filter needs, rounded up.

    It is (-20 log10 sqrt(dp ds) - 13)/(14.6 df) + 1, for the deviations dp and ds and a transition
    of df cycles per sample. Edges are fractions of half the sample rate, or in hertz with fs.
    (`kaiserord` has another formula of Kaiser's, that for his window.)

    >>> kaiser_length(1800, 2000, 0.01, 0.01, fs=12000)
    112
    """
    nyquist = 1.0 if fs is None else positive("fs", fs) / 2
    edges, deviations = {"Wp": scalar("Wp", Wp), "Ws": scalar("Ws", Ws)}, {"dp": dp, "ds": ds}
    for name, edge in edges.items():
        if not 0 <= edge <= nyquist:
            raise Refusal(
                f"{name} must lie from 0 to {show(nyquist)}, which is half the sample rate; "
                f"got {show(edge)}."
            )
    width = abs(edges["Ws"] - edges["Wp"]) / (2 * nyquist)
    if not width:
        raise Refusal(f"Wp and Ws must differ; got {show(edges['Wp'])} for both.")
    level = 0.0
    for name, value in deviations.items():
        deviation = positive(name, value)
        if deviation >= 1:
            raise Refusal(f"{name} must be a deviation below 1, not in dB; got {show(deviation)}.")
        level -= 10 * math.log10(deviation)
    return rounded_up((level - 13) / (14.6 * width) + 1)
