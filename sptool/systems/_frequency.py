"""Responses in frequency."""

from __future__ import annotations

import math

import numpy as np

from .._analysis.analog import analog_response, decades
from .._analysis.circle import response
from .._analysis.grid import Grid
from .._analysis.stages import Stage
from .._calling.arguments import Array, positive
from .._calling.errors import Refusal
from ._models import System, Transfer, control
from ._roots import continuous_roots, dc_gain, value_at

_POINTS = 500


def frequencies(systems: list[System]) -> Array:
    """Whole decades, two or so beyond the roots, with more points at each sharp resonance."""
    roots = np.concatenate([continuous_roots(x, np.r_[x.as_zpk().z, x.poles()]) for x in systems])
    roots = roots[np.isfinite(roots)]
    roots[abs(roots) < 1e-10 * abs(roots).max(initial=0)] = 0
    low, high = decades(roots[:0], roots if len(roots) else np.ones(1))
    ends = [10.0 ** (low - 1), 10.0 ** (high + 1)]
    if all(x.period for x in systems):
        nyquist = max(math.pi / abs(x.period) for x in systems)
        top = math.floor(math.log10(nyquist))
        ends = [10.0 ** np.clip(low - 1 if len(roots) else top, top - 6, top - 2), nyquist]
    sharp = roots[(roots.imag > 10 * abs(roots.real)) & (abs(roots.real) > 1e-9 * abs(roots))]
    offsets = np.tan(np.linspace(-1.4, 1.4, 21))
    near = (sharp.imag[:, None] + sharp.real[:, None] * offsets).ravel()
    return np.unique(
        np.r_[np.geomspace(ends[0], ends[1], _POINTS), near[(ends[0] < near) & (near < ends[1])]]
    )


def response_of(system: System, w: Array) -> Array:
    if not isinstance(system, Transfer):
        return value_at(system, np.exp(1j * w * abs(system.period)) if system.period else 1j * w)
    if system.period:
        return response([Stage(*system.padded())], Grid(w * abs(system.period)))
    return analog_response(system.num, system.den, w)


def _phase(system: System, w: Array, h: Array) -> Array:
    """In degrees, unwrapped. In continuous time it is the sum of the angles of the factors."""
    phase, is_known = np.angle(h), np.isfinite(h)
    if system.period:
        phase[is_known] = np.unwrap(phase[is_known])
        return np.asarray(np.degrees(phase))
    factored, total = system.as_zpk(), 0 * w
    for roots, sign in ((factored.z, 1), (factored.p, -1)):
        for root in roots:
            is_right = root.real > 1e-9 * abs(root)
            total += sign * (
                np.pi + np.angle(root - 1j * w)
                if is_right
                else np.arctan2(w - root.imag, abs(root.real))
            )
    turns = np.round((total + np.angle(factored.k) - phase) / (2 * np.pi))
    return np.asarray(np.degrees(phase + 2 * np.pi * turns))


def curves_of(systems: list[System], given: Array | None) -> list[tuple[Array, Array, Array]]:
    """The frequencies, the response and the phase of each system."""
    curves = []
    for system in systems:
        w = frequencies(systems) if given is None else given
        if system.period and given is None:
            w = w[w <= math.pi / abs(system.period) * (1 + 1e-12)]
        h = response_of(system, w)
        curves.append((w, h, _phase(system, w, h)))
    return curves


def margins(system: System) -> list[float]:
    """In units of the poles' size, python-control's polynomials in w stay within range."""
    plain = system.as_tf()
    if np.iscomplexobj(plain.num + plain.den):
        raise Refusal("it needs a system with real coefficients.")
    sizes = abs(system.poles())
    unit = 1.0 if system.period or not sizes.any() else float(np.median(sizes[sizes > 0]))
    num, den = (x / unit ** np.arange(len(x)) / plain.den[0] for x in plain.padded())
    with control("the margins of this system cannot be found.") as library:
        gain, phase, at_gain, at_phase = library.margin(library.tf(num, den, abs(system.period)))
    return [float(x) for x in (gain, phase, at_gain * unit, at_phase * unit)]


def band_edge(system: System, drop: float) -> float:
    from scipy.optimize import brentq

    level = abs(dc_gain(system)) * 10 ** (-positive("-drop", -drop) / 20)
    if not 0 < level < math.inf:
        return math.nan
    w = frequencies([system])
    w = np.r_[0, w, [] if system.period else w[-1] * np.logspace(1, 20, 20)]
    below = np.flatnonzero(abs(response_of(system, w[1:])) < level)
    if not len(below):
        return math.inf

    def excess(x: float) -> float:
        return float(abs(response_of(system, np.array([x]))[0] if x else dc_gain(system)) - level)

    return float(brentq(excess, *w[below[0] :][:2], xtol=1e-300, disp=False))
