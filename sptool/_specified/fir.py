"""FIR designs, by the toolbox's own designers."""

import bisect
import functools
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    Cell,
    integer,
    numbers,
    option,
    positive,
    switch,
    vector,
)
from .._calling.declaration import DECLARATIONS
from .._calling.errors import Refusal, SptoolWarning, show, warn
from .._calling.signature import signature_mismatch
from .._fir import windows
from .._fir.linear_phase import even_for_nyquist
from . import flat
from .parameters import Request, stem

_GAINS = {"lowpass": [1, 0], "highpass": [0, 1], "bandpass": [0, 1, 0], "bandstop": [1, 0, 1]}
_LEAST_DEVIATION = 1e-12  # taps in doubles can be checked down to here


def _call(name: str, *args: Any) -> tuple[Any, ...]:
    """A designer's outputs, with its refusals and warnings left to the caller's name."""
    declaration = DECLARATIONS[name]
    if declaration.most == 1 and not declaration.plots:
        return (declaration.body(*args),)
    return tuple(declaration.body(*args, nargout=1))


def _window(request: Request, length: int, default: str) -> Array:
    """From its samples, its name, a function of the length, or one of those two and a parameter."""
    given = request.options.get("Window", default)
    is_call = isinstance(given, list | tuple) and (isinstance(given[0], str) or callable(given[0]))
    maker, *more = given if is_call else [given]
    name = getattr(maker, "__name__", maker)
    if isinstance(maker, str):
        names = [x for x in DECLARATIONS if x in vars(windows)]
        name = option("Window", maker, *names)
        maker = DECLARATIONS[name].body
    if callable(maker):
        try:
            mismatch = signature_mismatch(maker, (length, *more), {})
        except ValueError:  # a compiled function need not tell its parameters
            mismatch = None
        if mismatch:
            raise Refusal(f"Window is called with the length, which does not fit: it {mismatch}.")
        maker = maker(length, *more)
    samples = vector("Window", maker, real=True)
    if len(samples) != length:
        raise Refusal(f"Window must have FilterOrder + 1 = {length} entries; got {len(samples)}.")
    is_named = isinstance(name, str) and name in DECLARATIONS and not more
    request.options["Window"] = name if is_named else samples
    return samples


def _windowed(request: Request, order: int, cutoffs: list[float], window: Array) -> Array:
    scales = switch("ScalePassband", request.options.get("ScalePassband", True))
    ftype = f"DC-{_GAINS[request.band][0]}"
    return np.asarray(
        _call("fir1", order, cutoffs, ftype, window, "scale" if scales else "noscale")[0]
    )


def _optimal(request: Request, order: int, f: Arg, a: Arg, w: Arg, *ftype: str) -> Array:
    least = 1 if request.method == "ls" else 3
    integer("FilterOrder", order, least, limits.OPTIMAL_FIR_ORDER)
    if request.method == "ls":
        return np.asarray(_call("firls", order, f, a, w, *ftype)[0])
    density = integer("DensityFactor", request.options.get("DensityFactor", 16), 1, 10_000)
    return np.asarray(_call("firpm", order, f, a, w, Cell([density]), *ftype)[0])


def _deviations(request: Request) -> list[float]:
    """What each band allows, from the lowest band up."""
    found = []
    for name, level in request.values.items():
        if stem(name) == "PassbandRipple":
            found.append(math.tanh(level * math.log(10) / 40))  # (r - 1)/(r + 1) for a ratio r
        elif stem(name) == "StopbandAttenuation":
            found.append(10 ** (-level / 20))
        else:
            continue
        if not _LEAST_DEVIATION <= found[-1] < 1:
            raise Refusal(f"{name} is beyond what taps in doubles can show; got {show(level)} dB.")
    return found


def _peak(samples: Array) -> float:
    """The largest value of a smooth curve, with a parabola through each crest of its samples."""
    left, middle, right = samples[:-2], samples[1:-1], samples[2:]
    crests = (middle > left) & (middle >= right)
    rise = (right - left)[crests] ** 2 / (8 * (2 * middle - left - right)[crests])
    return float(max(samples.max(initial=0), (middle[crests] + rise).max(initial=0)))


def _excess(request: Request, taps: Array) -> float:
    """The error over what its band allows: at the edges, then at 32 points a ripple between them.

    The specification is met up to 1. Above that, the figure is only a lower bound.
    """
    edges, size = np.array([0, *request.edges(), 1]), 1 << max(len(taps) * 32, 4096).bit_length()
    at_edges = abs(np.exp(-1j * np.pi * np.outer(edges, np.arange(len(taps)))) @ taps)
    wanted, allowed = _GAINS[request.band], _deviations(request)
    worst = float((abs(at_edges - np.repeat(wanted, 2)) / np.repeat(allowed, 2)).max())
    if worst > 1:
        return worst
    gains = abs(np.fft.rfft(taps, size))
    for gain, deviation, low, high in zip(wanted, allowed, edges[::2], edges[1::2]):
        inside = gains[math.ceil(low * size / 2) : math.floor(high * size / 2) + 1]
        worst = max(worst, _peak(abs(inside - gain)) / deviation)
    return worst


def _orders(request: Request, estimate: int, most: int) -> list[range]:
    """The orders to try, one range for each parity that may serve."""
    parity = option("MinOrder", request.options.get("MinOrder"), "any", "even")
    if estimate > most:
        raise Refusal(
            f"this specification needs an order of about {estimate}; the limit for "
            f"{request.method!r} is {most}. Widen the transition, or design an IIR filter."
        )
    is_even = parity == "even" or _GAINS[request.band][-1]
    firsts = [estimate + estimate % 2] if is_even else [estimate, estimate + 1]
    return [range(first, min(3 * estimate + 60, most) + 1, 2) for first in firsts]


def _unmet(request: Request, tried: range) -> Refusal:
    return Refusal(
        f"no {request.method!r} design up to order {tried.stop - 1} meets this specification. "
        "Ask for less attenuation or ripple, or choose another DesignMethod."
    )


def _first(orders: range, meets: Callable[[int], bool], guess: float) -> int | None:
    """By doubling steps from a guess, then halving: in one parity, the error never grows."""
    low, high, step = 0, len(orders), 1  # the answer's place; len(orders) stands for none
    place = min(bisect.bisect_left(orders, guess), high - 1)
    while low <= place < high:
        if meets(orders[place]):
            high, place = place, place - step
        else:
            low, place = place + 1, place + step
        step *= 2
    place = bisect.bisect_left(orders, True, low, high, key=meets)
    return orders[place] if place < len(orders) else None


def _least_equiripple(request: Request) -> Array:
    edges = request.edges()
    estimate, f, a, w = _call("firpmord", edges, _GAINS[request.band], _deviations(request))
    taps = functools.cache(lambda order: _optimal(request, order, f, a, w))
    ranges, best = _orders(request, max(estimate, 3), limits.OPTIMAL_FIR_ORDER), None
    slope = 7.3 * min(np.diff(edges)[::2])  # Kaiser's rule, in dB an order
    with warnings.catch_warnings():  # of the exchange; each result is measured instead
        warnings.simplefilter("ignore", SptoolWarning)
        first = ranges[0].start
        guess = first + 20 * math.log10(max(_excess(request, taps(first)), 1)) / slope
        for orders in ranges:
            below = range(orders.start, best or orders.stop, 2)
            best = _first(below, lambda n: _excess(request, taps(n)) <= 1, best or guess) or best
        if not best:
            raise _unmet(request, ranges[0])
        # The exchange sees only a grid, so among near misses a lower order may do after all.
        for orders in ranges:
            for order in range(orders.start, best, 2)[:-6:-1]:
                excess = _excess(request, taps(order))
                best = order if excess <= 1 else best
                if excess > 1.1:
                    break
    return taps(best)


def kaiser_estimate(request: Request) -> tuple[int, list[float], float]:
    """The order, the cutoffs and beta."""
    mask = request.edges(), _GAINS[request.band], _deviations(request)
    order, cutoffs, beta, _ = _call("kaiserord", *mask)
    return order, np.ravel(cutoffs).tolist(), beta


def _least_kaiser(request: Request) -> Array:
    estimate, cutoffs, beta = kaiser_estimate(request)
    ranges = _orders(request, estimate, limits.KAISER_ORDER)
    orders = sorted(order for each in ranges for order in each)
    # The error does not fall steadily, so each order is tried; of long filters, one in a few.
    for order in orders[:: 1 + estimate // 1000]:
        taps = _windowed(request, order, cutoffs, windows.kaiser_window(order + 1, beta))
        if _excess(request, taps) <= 1:
            return taps
    raise _unmet(request, ranges[0])


def _constrained(request: Request, order: int) -> Array:
    gains, deviations = np.array(_GAINS[request.band], float), np.array(_deviations(request))
    passes = gains > 0
    offsets = vector("PassbandOffset", request.options.get("PassbandOffset", 0.0), real=True)
    if len(offsets) not in (1, passes.sum()):
        raise Refusal(f"PassbandOffset must have one level a passband; got {show(offsets)}.")
    gains[passes] = 10 ** (offsets / 20)
    deviations[passes] *= gains[passes]
    lower = gains - deviations
    if switch("ZeroPhase", request.options.get("ZeroPhase", False)):
        lower[~passes] = 0
    f = [0, *request.edges(), 1]
    return np.asarray(_call("fircls", order, f, gains, gains + deviations, lower)[0])


def _weights(request: Request) -> list[float]:
    """One a band, numbered where a response has two bands of a kind."""
    gains = _GAINS.get(request.band, [1, 0])
    names = [f"{'Pass' if gain else 'Stop'}bandWeight" for gain in gains]
    if len(names) == 3:
        names = [names[0] + "1", names[1], names[2] + "2"]
    return [positive(name, request.options.get(name, 1.0)) for name in names]


def _curve(request: Request, *names: str) -> tuple[list[float], list[float], list[float]]:
    """The frequencies, amplitudes and weights of one band of an arbitrary magnitude."""
    given = request.values | request.options
    for name in names[:2]:
        if name not in given:
            raise Refusal(f"{name} is missing, for NumBands = {given['NumBands']}.")
    f, a, w = (numbers(name, given.get(name, 1.0), real=True) for name in names)
    if len(f) < 2 or f != sorted(f) or f[0] < 0 or f[-1] > request.nyquist or f[0] == f[-1]:
        raise Refusal(
            f"{names[0]} must rise, within 0 to {show(request.nyquist)}, half the sample rate; "
            f"got {show(f)}."
        )
    w = w * len(f) if len(w) == 1 else w
    for name, values in zip(names[1:], (a, w)):
        if len(values) != len(f):
            raise Refusal(
                f"{name} must have {len(f)} entries, like {names[0]}; got {show(values)}."
            )
    if min(w) <= 0:
        raise Refusal(f"{names[2]} must be positive; got {show(w)}.")
    return [x / request.nyquist for x in f], a, w


def _arbitrary(request: Request, order: int) -> Array:
    names = "Frequencies", "Amplitudes", "Weights"
    bands = range(1, request.values.get("NumBands", 0) + 1)
    curves = [_curve(request, *(f"Band{name}{k}" for name in names)) for k in bands]
    curves = curves or [_curve(request, *names)]
    if request.method == "freqsamp":
        ((f, a, _),) = curves
        if f[0] != 0 or f[-1] != 1:
            raise Refusal(
                "for 'freqsamp', Frequencies must run from 0 to half the sample rate; "
                f"got {show(request.values['Frequencies'])}."
            )
        order = even_for_nyquist(order, a[-1] != 0)
        return np.asarray(_call("fir2", order, f, a, _window(request, order + 1, "rectwin"))[0])
    for k, (left, right) in enumerate(zip(curves, curves[1:]), 1):
        if left[0][-1] > right[0][0]:
            raise Refusal(f"BandFrequencies{k + 1} must lie above BandFrequencies{k}.")
    pieces = [
        (f[k : k + 2], a[k : k + 2], [(w[k] + w[k + 1]) / 2])
        for f, a, w in curves
        for k in range(len(f) - 1)
        if f[k] < f[k + 1]
    ]
    edges, amplitudes, weights = map(np.concatenate, zip(*pieces))
    return _optimal(request, order, edges, amplitudes, weights)


def _differentiator(request: Request, order: int) -> Array:
    edges = request.edges()
    if edges:
        wanted = [0, edges[0] * math.pi, 0, 0]
        return _optimal(request, order, [0, *edges, 1], wanted, _weights(request), "differentiator")
    if order % 2 == 0:
        raise Refusal(
            f"FilterOrder of a full-band differentiator must be odd; got {order}. For an even "
            "one, give PassbandFrequency and StopbandFrequency."
        )
    return _optimal(request, order, [0, 1], [0, math.pi], None, "differentiator")


def warn_of_overshoot(request: Request, taps: Array) -> None:
    """No optimal design looks between its bands, and the wider of two transitions can rise far."""
    if request.method not in ("equiripple", "ls") or not request.band.startswith("band"):
        return
    gains = abs(np.fft.rfft(taps, 1 << (8 * len(taps)).bit_length()))
    bands = np.searchsorted(request.edges(), np.linspace(0, 1, len(gains)))
    top, inside = int(gains.argmax()), gains[bands % 2 == 0].max()
    if gains[top] > 1.2 * max(inside, 1):
        where, level = top / (len(gains) - 1) * request.nyquist, 20 * math.log10(gains[top])
        warn(
            f"between the bands, near {where:.4g}, the gain rises to {level:.1f} dB. Give both "
            "transitions the same width, or design with a window."
        )


def taps(request: Request) -> Array:
    method, order = request.method, request.values.get("FilterOrder")
    if order is None:
        return _least_kaiser(request) if method == "kaiserwin" else _least_equiripple(request)
    if request.band == "arbmag":
        return _arbitrary(request, order)
    if request.band == "differentiator":
        return _differentiator(request, order)
    if request.band == "hilbert":
        (width,) = request.edges("TransitionWidth")
        return _optimal(request, order, [width / 2, 1 - width / 2], [1, 1], None, "hilbert")
    if method == "maxflat":
        return flat.symmetric_taps(request)
    gains, edges = _GAINS[request.band], request.edges()
    order = even_for_nyquist(order, bool(gains[-1]))
    if method == "window":
        return _windowed(request, order, edges, _window(request, order + 1, "hamming"))
    if method == "cls":
        return _constrained(request, order)
    return _optimal(request, order, [0, *edges, 1], np.repeat(gains, 2), _weights(request))
