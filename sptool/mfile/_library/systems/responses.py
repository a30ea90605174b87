"""Responses of systems, drawn or returned."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...._analysis.analog import analog_response, telling_frequencies
from ...._analysis.circle import response
from ...._analysis.grid import Grid
from ...._analysis.stages import Stage
from ...._analysis.time import natural_length, time_response
from ...._calling.arguments import Array, Numbers, positive
from ...._forms.polynomials import check_proper, find_roots
from ...._forms.state_space import controller_form
from ...._plots.canvas import label, next_axes, next_panels
from ...._plots.roots import draw_roots
from ..._runtime.values import (
    EMPTY,
    Value,
    as_number,
    as_reals,
    as_whole,
    check_size,
    is_cell,
)
from ..._syntax.source import ScriptError
from ..graphics.styles import Style, finite, line_spec
from ..registry import Result, topic
from .transfer import System, tf

builtin = topic("Transfer functions")


def _read(
    arguments: tuple[Value, ...], nargout: int
) -> tuple[list[tuple[System, Style]], Array | None]:
    """The systems of a call, or its num and den, with their styles; and times or frequencies."""
    if len(arguments) > 1 and not isinstance(arguments[0], System):
        arguments = tf(*arguments[:2]), *arguments[2:]
    systems: list[tuple[System, Style]] = []
    rest: list[Value] = []
    for value in arguments:
        if isinstance(value, System):
            systems.append((value, {}))
        elif systems and isinstance(value, str) and (style := line_spec(value)):
            systems[-1][1].update(style)
        elif is_cell(value) and value.size == 2:  # {wmin, wmax}
            low, high = (positive("each end of the range", as_number(x)) for x in value.flat)
            rest.append(np.geomspace(low, high, 500)[None])
        else:
            rest.append(value)
    if not systems or len(rest) > 1 or any(isinstance(x, str) for x in rest):
        raise ScriptError("It takes systems, line styles and one vector of times or frequencies.")
    if nargout and len(systems) > 1:
        raise ScriptError("With outputs it takes only one system.")
    given = finite(rest[0]) if rest else EMPTY
    return systems, given if given.size else None


def _times(system: System, given: Array | None) -> Array:
    if given is not None and (given.min() < 0 or (np.diff(given) < 0).any()):
        raise ScriptError("The times must increase, and not be negative.")
    if given is not None and len(given) > 1:
        return given
    if system.period:
        step = abs(system.period)
        count = (
            min(natural_length([Stage(*system.padded())], 1e-3), 10**5)
            if given is None
            else given[0] / step + 1 + 1e-9
        )
        check_size(1, count)
        return np.arange(int(count)) * step
    poles = find_roots(system.den)
    rates = np.where(abs(poles.real) > 1e-6 * abs(poles), abs(poles.real), abs(poles) / 5)
    end = given[0] if given is not None else 7 / rates[rates > 0].min() if rates.any() else 10.0
    return np.linspace(0, end, int(np.clip(5 * end * abs(poles).max(initial=0), 500, 20000)))


def _sampled(system: System, times: Array, *, step: bool) -> Array:
    check_proper(system.num, system.den)
    if system.period:
        check_size(1, times.max() / abs(system.period))
        places = np.round(times / abs(system.period)).astype(int)
        h = time_response([Stage(*system.padded())], places.max() + 1, step=step)[places]
        return np.asarray(h if step else h / abs(system.period))
    from scipy.linalg import expm

    den: Numbers = system.den + [0.0] * step  # a step response is that of an impulse, integrated
    if len(den) == 1:
        return 0 * times
    # In units of the poles' size, the companion matrix is of moderate norm.
    unit = abs(find_roots(den)).max() or 1.0
    num = [0.0] * (len(den) - len(system.num)) + system.num
    num, den = ([x / unit**k for k, x in enumerate(terms)] for terms in (num, den))
    A, state, C, _ = controller_form([num], den)
    values, gap, advance = [], math.nan, A
    for wait in np.diff(times, prepend=0) * unit:
        if not abs(wait - gap) <= 1e-12 * abs(wait):
            gap, advance = wait, expm(A * wait)
        state = advance @ state
        values.append((C @ state).item() * unit)
    return np.array(values)


def _time_plot(kind: str) -> Callable[..., tuple[Array, ...] | None]:
    def body(*arguments: Value, nargout: int) -> tuple[Array, ...] | None:
        systems, given = _read(arguments, nargout)
        axes = None if nargout else next_axes()
        for system, style in systems:
            times = _times(system, given)
            values = _sampled(system, times, step=kind == "Step")
            if axes is None and isinstance(arguments[0], System):
                return values[:, None], times[:, None]
            if axes is None:  # the old form, [y, x, t] = step(num, den), which has no states x
                return values[:, None], EMPTY, times[:, None]
            steps = "steps-post" if system.period else "default"
            axes.plot(times, values.real, drawstyle=steps, **style)
            axes.margins(x=0)
        if axes is not None:
            label(axes, "Time (seconds)", "Amplitude", f"{kind} Response")
        return None

    return body


builtin("impulse", help="[y, t] = impulse(sys, t) is the impulse response; with no output, drawn.")(
    _time_plot("Impulse")
)
builtin("step", help="[y, t] = step(sys, t) is the step response; with no output it is drawn.")(
    _time_plot("Step")
)


def _by_samples(kind: str) -> Callable[..., tuple[Array, ...] | None]:
    def body(
        num: Value, den: Value, count: Value | None = None, *, nargout: int
    ) -> tuple[Array, ...] | None:
        last = (
            ()
            if count is None
            else (as_whole(count) - 1.0 if as_reals(count).size == 1 else count,)
        )
        result = _time_plot(kind)(tf(num, den, 1.0), *last, nargout=nargout)
        return result and result[:1]

    return body


builtin("dimpulse", help="y = dimpulse(num, den, n) is n samples of the impulse response in z.")(
    _by_samples("Impulse")
)
builtin("dstep", help="y = dstep(num, den, n) is n samples of the step response in z.")(
    _by_samples("Step")
)


def _phase(system: System, w: Array, h: Array) -> Array:
    """In degrees, unwrapped. That of a minimum-phase system counts from its value at 0 rad/s."""
    phase, zeros, poles = np.angle(h), find_roots(system.num), find_roots(system.den)
    roots, gain = np.r_[zeros, poles], system.num[0] / system.den[0]
    is_known = np.isfinite(phase)
    if not system.period and not gain.imag and gain.real > 0 and (roots.real <= 0).all():
        turns = [sum((np.angle(1j * w - x) for x in each), 0 * w) for each in (zeros, poles)]
        phase += 2 * np.pi * np.round((turns[0] - turns[1] - phase) / (2 * np.pi))
    else:
        phase[is_known] = np.unwrap(phase[is_known])
    return np.asarray(np.degrees(phase))


@builtin()
def bode(*arguments: Value, nargout: int) -> Result:
    """[mag, phase, w] = bode(sys, w) gives 1x1xN arrays; with no output it draws the diagram."""
    systems, given = _read(arguments, nargout)
    panels = [] if nargout else next_panels(2)
    for system, style in systems:
        if system.period:
            w = np.logspace(-3, 0, 500) * math.pi / abs(system.period) if given is None else given
            h = response([Stage(*system.padded())], Grid(w * abs(system.period)))
        else:
            w = telling_frequencies(system.num, system.den, 500) if given is None else given
            h = analog_response(system.num, system.den, w)
        phase = _phase(system, w, h)
        if nargout:  # the old form, bode(num, den), gives columns
            shape = (1, 1, -1) if isinstance(arguments[0], System) else (-1, 1)
            return abs(h).reshape(shape), phase.reshape(shape), w[:, None]
        for axes, values, name in zip(
            panels, (20 * np.log10(abs(h)), phase), ("Magnitude (dB)", "Phase (deg)")
        ):
            axes.semilogx(w, values, **style)
            axes.margins(x=0)
            label(axes, "Frequency (rad/s)", name, "Bode Diagram" if axes is panels[0] else "")
    return None


@builtin()
def pzmap(*arguments: Value, nargout: int) -> Result:
    """[p, z] = pzmap(sys) gives the poles and zeros; with no output it draws them."""
    systems, extra = _read(arguments, nargout)
    if extra is not None:
        raise ScriptError("Too many input arguments.")
    axes = None if nargout else next_axes()
    for system, style in systems:
        zeros, poles = find_roots(system.num), find_roots(system.den)
        if axes is None:
            return poles[:, None], zeros[:, None]
        for marks in draw_roots(axes, zeros, poles, circle=bool(system.period))[:2]:
            marks.set_color(style.get("color", marks.get_color()))
    if axes:
        axes.set(xlabel="Real Axis", ylabel="Imaginary Axis")
        axes.title.set_text("Pole-Zero Map")
    return None
