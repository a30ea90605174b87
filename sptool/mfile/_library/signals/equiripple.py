"""Equiripple designs that are given their ripples, and halfband filters. All rest on firpm."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_reals, flat, shape_of
from ..._syntax.source import ScriptError
from ..numbers.readers import counted, library, real_vector
from ..registry import Result, choice, topic

builtin = topic("Signals")
_MOST_ORDER = 2000


def _share(value: Value, what: str, top: float) -> float:
    if not 0 < as_number(value) < top:
        raise ScriptError(f"{what} must lie between 0 and {top}; got {as_number(value):g}.")
    return as_number(value)


def _remez(scope: Scope, n: int, *bands: Sequence[float]) -> tuple[Array, float]:
    h, ripple = library(scope, "firpm", n, *map(np.array, bands), count=2)
    return flat(as_reals(h)), abs(as_number(ripple))


def _estimate(ripple: float) -> float:
    """Of the order times the transition's width, by Kaiser's formula."""
    return max(-20 * float(np.log10(ripple)) - 13, 1) / 7.3


def _width(ripple_of: Callable[[float], float], ripple: float, guess: float, most: float) -> float:
    """Of the transition that gives this ripple. Far beyond it, firpm would not converge."""
    from scipy.optimize import brentq

    @cache
    def excess(width: float) -> float:
        return float(np.log(ripple_of(width) / ripple))

    near = min(guess, 0.999 * most)
    for _ in range(40):
        far = min(near * (1.2 if excess(near) > 0 else 0.8), 0.999 * most)
        if excess(near) * excess(far) <= 0:
            return float(brentq(excess, near, far, rtol=1e-7))
        near = far
    raise ScriptError(f"No such filter of this order has the ripple {ripple:g}.")


def _ripple(value: Value) -> float:
    if not 1e-10 <= as_number(value) < 0.5:
        raise ScriptError(f"A ripple must lie between 1e-10 and 0.5; got {as_number(value):g}.")
    return as_number(value)


def _highpass(h: Array) -> Array:
    """The response, mirrored about a quarter of the rate. The middle tap keeps its sign."""
    return np.asarray(h * (-1.0) ** (np.arange(len(h)) - len(h) // 2) + 0.0)


@builtin()
def firceqrip(n: Value, f: Value, ripples: Value, *options: Value, scope: Scope) -> Result:
    """firceqrip(n, f, [dp ds], 'passedge'): the equiripple lowpass with just these ripples.

    f is the passband's edge, with 'stopedge' the stopband's, or with neither where the gain is
    0.5. 'high' makes a highpass.
    """
    order, edge = counted(n, "n", 3, _MOST_ORDER), _share(f, "f", 1)
    words = {choice(x, "passedge", "stopedge", "high") for x in options}
    levels = [_ripple(float(x)) for x in real_vector(ripples, "The ripples")]
    if len(levels) != 2 or words >= {"passedge", "stopedge"}:
        raise ScriptError("It takes two ripples, and at most one of 'passedge' and 'stopedge'.")
    if "high" in words and order % 2:
        raise ScriptError(f"A highpass needs an even order; got {order}.")
    edge = 1 - edge if "high" in words else edge

    def designed(width: float) -> tuple[Array, float]:
        """`below` is the share of the transition that lies below the edge."""
        edges = [0, edge - below * width, edge + (1 - below) * width, 1]
        return _remez(scope, order, edges, [1, 1, 0, 0], [1, levels[0] / levels[1]])

    below = 0.0 if "passedge" in words else 1.0 if "stopedge" in words else 0.5
    width = _estimate(np.sqrt(levels[0] * levels[1])) / order
    for _ in range(20):
        most = min(edge / (below or 1e-9), (1 - edge) / (1 - below or 1e-9))
        width = _width(lambda x: designed(x)[1], levels[0], width, most)
        h = designed(width)[0]
        if words - {"high"}:
            break
        f = edge + np.linspace(-below, 1 - below, 2001) * width
        half = np.interp(-0.5, -abs(np.polyval(h, np.exp(1j * np.pi * f))), f)
        if abs(half - edge) < 1e-6 * width:
            break
        below += (half - edge) / width  # which moves the transition by as much
    return _highpass(h) if "high" in words else h


def _halfband(n: int, edge: float, scope: Scope) -> tuple[Array, float]:
    """Every other tap is 0, so the others are those of one band, half as long (Vaidyanathan)."""
    inner, h = n // 2 - 1 + n // 2 % 2, np.zeros(n + 1)
    if inner < 3:
        gain = 1 / (1 + np.cos(np.pi * edge))
        taps, ripple = np.array([gain, gain]), 2 * gain - 1
    else:
        taps, ripple = _remez(scope, inner, [0, 2 * edge], [1, 1])
    h[n // 2 - inner :: 2][: inner + 1], h[n // 2] = taps / 2, 0.5
    return h, ripple / 2


def _power_symmetric(n: Value, fp: Value, scope: Scope) -> Array:
    """The minimum-phase root of an equiripple halfband filter (Smith and Barnwell)."""
    order = counted(n, "n", 1, _MOST_ORDER // 2)
    if not order % 2:
        raise ScriptError(f"n must be odd; got {order}.")
    product, points = _halfband(2 * order, _share(fp, "fp", 0.5), scope)[0], 2**20
    power = np.fft.rfft(np.roll(np.pad(product, (0, points - len(product))), -order)).real
    # The lift makes it positive, with room for the cepstrum to die out within the points.
    lift = -1.0001 * power.min() + 1e-15
    cepstrum = np.fft.irfft(np.log((power + lift) / (1 + 2 * lift)))[: points // 2]
    cepstrum[0] /= 2
    return np.fft.irfft(np.exp(np.fft.rfft(cepstrum, points)))[: order + 1]


@builtin()
def firhalfband(n: Value, second: Value, *options: Value, scope: Scope) -> Result:
    """firhalfband(n, fp), firhalfband(n, window): a halfband lowpass; 'high' may follow.

    firhalfband(n, ripple, 'dev') has that ripple, and firhalfband('minorder', fp, ripple) the least
    order. firhalfband(n, fp, 'minphase') is the first filter of firpr2chfb.
    """
    if isinstance(n, str) and choice(n, "minorder"):
        if not options:
            raise ScriptError("After 'minorder' come the passband's edge and the ripple.")
        edge, ripple = _share(second, "fp", 0.5), _ripple(options[0])
        words = {choice(x, "high") for x in options[1:]}
        guess = _estimate(ripple) / (1 - 2 * edge)
        first = 2 + 4 * int(max(0.9 * guess - 20, 0) / 4)  # safely below the least
        designs = (_halfband(k, edge, scope) for k in range(first, _MOST_ORDER + 1, 4))
        h = next((taps for taps, reached in designs if reached <= ripple), None)
        if h is None:
            raise ScriptError(
                f"That needs an order of about {guess:.0f}; the limit is {_MOST_ORDER}."
            )
        return _highpass(h) if words else h
    words = {choice(x, "dev", "high", "minphase") for x in options}
    if "minphase" in words:
        if "dev" in words:
            raise ScriptError("'minphase' is supported with the passband's edge, not with 'dev'.")
        h = _power_symmetric(n, second, scope)
        return h * (-1.0) ** np.arange(len(h)) if "high" in words else h
    order = counted(n, "n", 2, _MOST_ORDER)
    if order % 2:
        raise ScriptError(f"n must be even; got {order}.")
    if shape_of(second) != (1, 1) and "dev" not in words:
        window, places = real_vector(second, "The window"), np.arange(order + 1) - order // 2
        if len(window) != order + 1:
            raise ScriptError(f"The window must have {order + 1} weights; got {len(window)}.")
        h = window * np.sinc(places / 2) / 2 * ((places % 2 == 1) | (places == 0))
    elif "dev" in words:
        ripple = _ripple(second)
        width = _width(
            lambda x: _halfband(order, (1 - x) / 2, scope)[1], ripple, _estimate(ripple) / order, 1
        )
        h = _halfband(order, (1 - width) / 2, scope)[0]
    else:
        h = _halfband(order, _share(second, "fp", 0.5), scope)[0]
    return _highpass(h) if "high" in words else h


@builtin()
def firpr2chfb(n: Value, fp: Value, *, scope: Scope) -> Result:
    """[h0, h1, g0, g1] = firpr2chfb(n, fp): two channels that rebuild a signal, n samples late."""
    h0 = _power_symmetric(n, fp, scope)
    h1 = h0[::-1] * (-1.0) ** np.arange(len(h0))
    return h0, h1, 2 * h0[::-1], 2 * h1[::-1]
