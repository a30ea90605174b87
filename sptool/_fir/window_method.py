"""FIR design by windowing an ideal response."""

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    Numbers,
    check_normalised,
    check_rising,
    integer,
    is_default,
    numbers,
    numeric,
    refuse_extra,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Frequencies, Option, Order, Vector
from .._forms.magnitudes import read_frequencies, sampled_magnitude
from .linear_phase import even_for_nyquist
from .windows import hamming_window

_TYPES = {
    "low": "low",
    "lowpass": "low",
    "high": "high",
    "highpass": "high",
    "bandpass": "bandpass",
    "stop": "stop",
    "bandstop": "stop",
    "band": "bandpass",  # no ambiguous prefix in MATLAB, which has no 'bandstop'
    "pass": "bandpass",
    "DC-0": "DC-0",
    "DC-1": "DC-1",
}


def _read_window(window: Arg, order: int) -> Array:
    if is_default(window):
        return hamming_window(order + 1)
    weights = vector("the window", window, real=True)
    if len(weights) != order + 1:
        raise Refusal(
            f"the window must have n + 1 = {order + 1} entries; got one of {len(weights)}."
        )
    return weights


def ideal_response(order: int, edges: Numbers, passes_dc: bool) -> Array:
    """The taps around the centre of a filter that switches between 0 and 1 at each edge."""
    times = abs(np.arange(order + 1) - order / 2)
    taps, sign = np.zeros(order + 1), 1 if passes_dc else -1
    for edge in edges:
        taps += sign * edge * np.sinc(edge * times)
        sign = -sign
    return taps + (times == 0) if sign > 0 else taps


def _antisymmetric_highpass(order: int, edge: float) -> Array:
    """Of odd order, with the sign of a Hilbert transformer."""
    angles = np.pi * (np.arange(order + 1) - order / 2)
    return np.asarray(np.cos(edge * angles) / angles)


@matlab("b a", fir=True)
def fir1(n: Order, Wn: Frequencies, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Linear-phase FIR filter of order n, by the window method.

        b = fir1(n, Wn)
        b = fir1(n, Wn, ftype)
        b = fir1(..., window)
        b = fir1(..., scaleopt)
        [b, a] = fir1(...)

    Arguments:
        n: the order, so there are n + 1 taps.
        Wn: the edges, where the gain is about 1/2, as fractions of half the sample rate.
        ftype: 'high' or 'DC-0' if the first band stops, and 'low' or 'DC-1' if it passes; with two
            edges or more also 'bandpass' or 'stop'.
        window: a vector of n + 1 entries, Hamming's by default.
        scaleopt: 'scale' (the default) makes the gain 1 in the middle of the first passband;
            'noscale' does not.
    Outputs:
        b, a: the taps, and 1.

    An odd order cannot pass the Nyquist frequency, and is raised by one with a warning. With 'high'
    and then 'h', as the filter designer writes it, the taps are antisymmetric instead.

    >>> fir1(2, 0.5, [1, 1, 1], 'noscale').round(4)
    array([0.3183, 0.5   , 0.3183])
    """
    order, edges = integer("n", n, 1, limits.POINTS), numbers("Wn", Wn, real=True)
    check_normalised("Wn", edges)
    check_rising("Wn", edges)
    rest, flags = split_flags(
        [x for x in options if not (isinstance(x, str) and not x.strip())],
        ftype=_TYPES,
        scaleopt=("scale", "noscale"),
    )
    window, *extra = [x for x in rest if not is_default(x)] or [None]
    refuse_extra(extra)
    kind = flags.get("ftype", "low" if len(edges) == 1 else "DC-0")
    if kind in ("bandpass", "stop") and len(edges) == 1:
        raise Refusal(f"Wn must have two edges or more for {kind!r}; got {show(Wn)}.")
    passes_dc = kind in ("low", "stop", "DC-1")
    words = [x.lower() for x in options if isinstance(x, str)]
    if order % 2 and len(edges) == 1 and {"high", "h"} <= set(words):
        taps = _antisymmetric_highpass(order, edges[0])
    else:
        order = even_for_nyquist(order, passes_dc == (len(edges) % 2 == 0))
        taps = ideal_response(order, edges, passes_dc)
    taps = taps * _read_window(window, order)
    if flags.get("scaleopt") == "noscale":
        return taps, 1.0
    centre = 0 if passes_dc else 1 if len(edges) == 1 else (edges[0] + edges[1]) / 2
    gain = abs(taps @ np.exp(1j * np.pi * centre * (np.arange(order + 1) - order / 2)))
    if not gain:
        raise Refusal(f"the window leaves no gain to scale to 1; got {show(window)}.")
    return taps / gain, 1.0


@matlab("b a", fir=True)
def fir2(n: Order, f: Vector, m: Vector, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Linear-phase FIR filter of order n, whose gain follows straight lines through (f, m).

        b = fir2(n, f, m)
        b = fir2(n, f, m, npt)
        b = fir2(n, f, m, npt, lap)
        b = fir2(..., window)
        [b, a] = fir2(...)

    Arguments:
        n: the order, so there are n + 1 taps.
        f, m: frequencies from 0 to 1, and the gain at each. A repeated frequency is a step.
        npt: the gain is sampled at npt + 1 points. It is raised to a power of two, and is 512 by
            default, more from order 1024.
        lap: over how many of those points a step is spread; by default npt/25, so 20.
        window: a vector of n + 1 entries, Hamming's by default.
    Outputs:
        b, a: the taps, and 1.

    An odd order is raised by one, with a warning, if the last gain is not 0.

    >>> fir2(2, [0, 1], [1, 1]).round(12) + 0
    array([0., 1., 0.])
    """
    order = integer("n", n, 1, limits.POINTS)
    points, gains = read_frequencies(f, m, "m")
    if points[0] != 0 or points[-1] != 1:
        raise Refusal(f"f must start at 0 and end at 1; got {show(f)}.")
    order = even_for_nyquist(order, gains[-1] != 0)
    windows = [x for x in options if x is not None and numeric("an option", x).size > 1]
    npt, lap, *extra = [x for x in options if x is None or np.size(x) <= 1] + [None, None]
    refuse_extra(extra + windows[1:])
    if is_default(npt):
        npt = 512 if order < 1024 else 1 << order.bit_length()
    asked = integer("npt", npt, 1, 2 * limits.POINTS)
    npt = 1 << (asked - 1).bit_length()
    if 2 * npt <= order:
        raise Refusal(f"npt must exceed half the order, {show(order / 2)}; got {asked}.")
    lap = npt // 25 if is_default(lap) else integer("lap", lap, 0, npt)
    delay = np.exp(-0.5j * np.pi * (np.arange(npt + 1) * order % (4 * npt)) / npt)
    taps = np.fft.irfft(sampled_magnitude(points, gains, npt, lap) * delay)[: order + 1]
    return (taps + taps[::-1]) / 2 * _read_window(windows[0] if windows else None, order), 1.0
