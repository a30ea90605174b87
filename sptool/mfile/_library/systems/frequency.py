"""Responses in frequency."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ...._analysis.analog import analog_response, decades
from ...._analysis.circle import response
from ...._analysis.grid import Grid
from ...._analysis.stages import Stage
from ...._calling.arguments import Array, positive
from ...._plots.canvas import label, next_axes, next_panels
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_numbers
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, Result, choice
from .charts import Chart, Request, declare, read
from .making import builtin, from_data
from .models import System, Transfer, as_system, control, vector
from .roots import GUIDE, continuous_roots, dc_gain, value_at

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_POINTS = 500
_UNITS = {"Hz": 2 * math.pi, "kHz": 2e3 * math.pi, "MHz": 2e6 * math.pi}


def _frequencies(systems: list[System]) -> Array:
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


def _curves(request: Request) -> list[tuple[Array, Array, Array]]:
    """The frequencies, the response and the phase of each system."""
    systems, given, curves = [x for x, _ in request.systems], request.vector(), []
    for system in systems:
        w = _frequencies(systems) if given is None else given
        if system.period and given is None:
            w = w[w <= math.pi / abs(system.period) * (1 + 1e-12)]
        h = response_of(system, w)
        curves.append((w, h, _phase(system, w, h)))
    return curves


def _shaped(request: Request, first: Array, second: Array, w: Array) -> Result:
    shape = (-1, 1) if request.is_old else (1, 1, -1)
    return first.reshape(shape), second.reshape(shape), w[:, None]


def _polar_parts(request: Request) -> Result:
    ((w, h, phase),) = _curves(request)
    return _shaped(request, abs(h), phase, w)


def _draw_bode(request: Request) -> list[Axes]:
    word, curves = request.word, _curves(request)
    kinds = [x for x in ("Mag", "Phase") if word(f"{x}Visible") == "on"] or ["Mag"]
    panels, unit = next_panels(len(kinds)), _UNITS.get(word("FreqUnits"), 1)
    for axes, kind in zip(panels, kinds):
        for (_, style), (w, h, phase) in zip(request.systems, curves):
            phase = np.angle(h, deg=True) if word("PhaseWrapping") == "on" else phase
            values = {
                "dB": 20 * np.log10(abs(h)),
                "abs": abs(h),
                "deg": phase,
                "rad": np.radians(phase),
            }
            axes.plot(w / unit, values[word(f"{kind}Units")], **style)
        axes.set_xscale(word("FreqScale"))
        if kind == "Mag" and word("MagUnits") == "abs":
            axes.set_yscale(word("MagScale"))
        axes.margins(x=0)
        name = f"{'Magnitude' if kind == 'Mag' else kind} ({word(f'{kind}Units')})"
        label(
            axes,
            f"Frequency ({word('FreqUnits')})",
            name,
            "Bode Diagram" if axes is panels[0] else "",
        )
    return panels


declare(
    "bode bodeplot",
    "[mag, phase, w] = bode(sys), bode(sys, w), bode(sys, {wmin, wmax}): 1x1xN gains and degrees",
    _polar_parts,
    _draw_bode,
)


@builtin()
def bodemag(*arguments: Value, scope: Scope) -> None:
    """bodemag(sys, w): draw the magnitude of the Bode diagram."""
    request = read(arguments, scope, 0)
    request.options["PhaseVisible"] = "off"
    Chart(request, _draw_bode)


@builtin()
def dbode(num: Value, den: Value, Ts: Value, *w: Value, scope: Scope, nargout: int) -> Result:
    """[mag, phase, w] = dbode(num, den, Ts, w): bode for falling powers of z, in old releases."""
    system = from_data([num, den], positive("Ts", as_number(Ts)))
    found = BUILTINS["bode"].call_body(scope, [system, *w], nargout)
    return tuple(as_numbers(x).reshape(-1, 1) for x in found) or None


def _rectangular_parts(request: Request) -> Result:
    ((w, h, _),) = _curves(request)
    return _shaped(request, h.real, h.imag, w)


def _draw_nyquist(request: Request) -> list[Axes]:
    curves, axes = _curves(request), next_axes()
    for (system, style), (w, h, _) in zip(request.systems, curves):
        mirrored = response_of(system, -w[::-1])
        both = np.r_[mirrored, complex(np.nan, np.nan), h]
        (line,) = axes.plot(both.real, both.imag, **style)
        for half in (mirrored, h):  # an arrow where it moves most, among its smaller values
            steps = np.nan_to_num(abs(np.diff(half)) / (1 + abs(half[1:]) ** 2))
            if steps.any():
                tail, head = ((x.real, x.imag) for x in half[np.argmax(steps) :][:2])
                arrow = {"arrowstyle": "-|>", "color": line.get_color(), "mutation_scale": 14}
                axes.annotate("", head, tail, arrowprops=arrow, gid="guide")
    axes.plot(-1, 0, "r+", gid="guide")
    axes.axhline(0, **GUIDE), axes.axvline(0, **GUIDE)
    label(axes, "Real Axis", "Imaginary Axis", "Nyquist Diagram")
    axes.grid(False)
    return [axes]


declare(
    "nyquist nyquistplot",
    "[re, im, w] = nyquist(sys), nyquist(sys, w): the frequency response in the plane, as 1x1xN",
    _rectangular_parts,
    _draw_nyquist,
)


def _draw_nichols(request: Request) -> list[Axes]:
    curves, axes = _curves(request), next_axes()
    for (_, style), (_, h, phase) in zip(request.systems, curves):
        axes.plot(phase, 20 * np.log10(abs(h)), **style)
    axes.plot(-180, 0, "r+", gid="guide")
    label(axes, "Open-Loop Phase (deg)", "Open-Loop Gain (dB)", "Nichols Chart")
    return [axes]


declare(
    "nichols nicholsplot",
    "[mag, phase, w] = nichols(sys), nichols(sys, w): gain against phase, as 1x1xN",
    _polar_parts,
    _draw_nichols,
)


@builtin()
def freqresp(sys: Value, w: Value | None = None, units: Value = "rad/s") -> Result:
    """[H, w] = freqresp(sys, w, units): the 1x1xN complex response; units may be 'Hz'."""
    system, unit = as_system(sys), _UNITS.get(choice(units, "rad/s", "rad/TimeUnit", *_UNITS), 1)
    given = _frequencies([system]) if w is None or not vector(w).size else vector(w)
    h = value_at(system, given) if np.iscomplexobj(given) else response_of(system, given * unit)
    return h.reshape(1, 1, -1), given[:, None]


@builtin()
def bandwidth(sys: Value, drop: Value = -3.0) -> float:
    """bandwidth(sys, drop): the first frequency at which the gain is 3 dB, or -drop, below DC."""
    from scipy.optimize import brentq

    if not isinstance(sys, System):
        raise ScriptError("It needs a system, as from tf; a matrix's bandwidth is not supported.")
    level = abs(dc_gain(sys)) * 10 ** (-positive("-drop", -as_number(drop)) / 20)
    if not 0 < level < math.inf:
        return math.nan
    w = _frequencies([sys])
    w = np.r_[0, w, [] if sys.period else w[-1] * np.logspace(1, 20, 20)]
    below = np.flatnonzero(abs(response_of(sys, w[1:])) < level)
    if not len(below):
        return math.inf

    def excess(x: float) -> float:
        return float(abs(response_of(sys, np.array([x]))[0] if x else dc_gain(sys)) - level)

    return float(brentq(excess, *w[below[0] :][:2], xtol=1e-300, disp=False))


def _margins(system: System) -> list[float]:
    """In units of the poles' size, python-control's polynomials in w stay within range."""
    plain = system.as_tf()
    if np.iscomplexobj(plain.num + plain.den):
        raise ScriptError("It needs a system with real coefficients.")
    sizes = abs(system.poles())
    unit = 1.0 if system.period or not sizes.any() else float(np.median(sizes[sizes > 0]))
    num, den = (x / unit ** np.arange(len(x)) / plain.den[0] for x in plain.padded())
    with control("The margins of this system cannot be found.") as library:
        gain, phase, at_gain, at_phase = library.margin(library.tf(num, den, abs(system.period)))
    return [float(x) for x in (gain, phase, at_gain * unit, at_phase * unit)]


@builtin()
def margin(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """[Gm, Pm, Wcg, Wcp] = margin(sys): gain and phase margins; with no output, on a diagram."""
    request = read(arguments, scope, 1)
    gain, phase, at_gain, at_phase = margins = _margins(request.system)
    if nargout:
        return tuple(margins)
    panels = Chart(request, _draw_bode).panels
    texts = []
    for name, at in (
        (f"Gm = {20 * np.log10(gain):.3g} dB", at_gain),
        (f"Pm = {phase:.3g} deg", at_phase),
    ):
        texts.append(
            name.replace("inf", "Inf") + (f" (at {at:.3g} rad/s)" if math.isfinite(at) else "")
        )
        for axes in panels if 0 < at < math.inf else ():
            axes.axvline(at / _UNITS.get(request.word("FreqUnits"), 1), **GUIDE)
    panels[0].title.set_text("Bode Diagram\n" + ",  ".join(texts))
    return None
