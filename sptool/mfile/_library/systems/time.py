"""Responses in time."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from ...._analysis.stages import Stage
from ...._analysis.time import natural_length
from ...._calling.arguments import Array, positive
from ...._calling.declaration import DECLARATIONS
from ...._calling.errors import warn
from ...._forms.polynomials import check_proper
from ...._plots.canvas import label, next_panels
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Struct,
    Value,
    as_matrix,
    as_number,
    as_reals,
    as_whole,
    check_size,
    size_text,
)
from ..._syntax.source import ScriptError
from ..graphics.styles import finite
from ..registry import BUILTINS, Result, choice, pairs
from .charts import Request, declare, one_input
from .making import builtin, from_data
from .models import States, System, control, vector
from .roots import dc_gain, is_stable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The times; and the outputs and the states, by time, signal and input
Response: TypeAlias = tuple[Array, Array, Array]
_FAILED = "The system cannot be simulated at these times."


def _natural_times(system: System, end: float | None) -> Array:
    poles = system.poles()
    if system.period:
        step = abs(system.period)
        if end is not None:
            count = end / step + 1 + 1e-9
        elif isinstance(system, States):
            count = max(
                natural_length([Stage(np.ones(1), np.atleast_1d(np.poly(poles)))], 1e-3),
                len(poles) + 1,
            )
        else:
            count = natural_length([Stage(*system.as_tf().padded())], 1e-3)
        check_size(1, count := count if end is not None else min(count, 10**5))
        return np.arange(int(count)) * step
    rates = np.where(abs(poles.real) > 1e-6 * abs(poles), abs(poles.real), abs(poles) / 5)
    if end is None:
        slowest = rates[rates > 0].min() if rates.any() else 0.7
        end = (6 + max(np.isclose(rates, slowest, rtol=0.05).sum(), 1)) / slowest
    return np.linspace(0, end, int(np.clip(5 * end * abs(poles).max(initial=0), 500, 20000)))


def _times(system: System, given: Array | None) -> Array:
    if given is not None and (given.min() < 0 or (np.diff(given) < 0).any()):
        raise ScriptError("The times must increase, and not be negative.")
    if given is not None and len(given) > 1:
        return given
    return _natural_times(system, None if given is None else float(given[0]))


def _is_even(times: Array) -> bool:
    return (
        len(times) > 1
        and times[1] > times[0]
        and np.allclose(np.diff(times), np.diff(times).mean(), rtol=1e-4, atol=0)
    )


def simulated(
    system: System, step: float, u: Array, start: Array, *, hold: bool
) -> tuple[Array, Array]:
    """Outputs and states, a row for each row of u. Between these, u is held or else linear."""
    from scipy.linalg import matrix_balance

    A, B, C, D = system.as_ss().matrices
    if not len(A):
        return u @ D.T, np.zeros((len(u), 0))
    scale = matrix_balance(A, permute=False, separate=True)[1][0]  # a filter's A spans many decades
    A, B, start = A * scale / scale[:, None], B / scale[:, None], start / scale
    is_complex = any(map(np.iscomplexobj, (A, B, u, start)))
    given = u
    if is_complex:  # python-control takes real numbers, so each becomes a pair
        A, B = (np.block([[x.real, -x.imag], [x.imag, x.real]]) for x in (A, B))
        given, start = np.hstack([u.real, u.imag]), np.r_[start.real, start.imag]
    size = abs(B).max() or 1.0  # a huge B would spoil the exponential that it is part of
    with control(_FAILED) as library:
        plant = library.ss(
            A * (1 if system.period else step),
            B / size * (1 if system.period else step),
            np.eye(1, len(A)),
            0,
            1 if system.period else 0,
        )
        plant = plant.sample(1) if hold and not system.period else plant
        given = np.vstack([given, given[-1:]]) * size  # it needs two samples at least
        x = np.array(
            library.forced_response(plant, np.arange(len(given), dtype=float), given.T, start).x
        ).T[:-1]
    x = (x[:, : len(scale)] + 1j * x[:, len(scale) :] if is_complex else x) * scale
    return x @ C.T + u @ D.T, x


def _filtered(system: System, u: Array) -> tuple[Array, Array]:
    """A discrete tf or zpk needs no state space."""
    plain = system.as_tf()
    check_proper(plain.num, plain.den)
    y = DECLARATIONS["filter"].call_as_matlab([*plain.padded(), u[:, 0]], 1)[0]
    return np.reshape(y, (-1, 1)), np.zeros((len(u), 0))


def _from(
    system: System, times: Array, level: Array, start: Array, kick: float = 0.0
) -> tuple[Array, Array]:
    """The response from a state to a constant input, to whose first sample a kick is added."""
    if system.period:
        check_size(1, times.max() / abs(system.period))
        places = np.round(times / abs(system.period)).astype(int)
        u = np.tile(level * (not kick), (places.max() + 1, 1))
        u[0] += kick * level
        y, x = (
            simulated(system, 1, u, start, hold=True) if system.rank == 2 else _filtered(system, u)
        )
        return y[places], x[places]

    def after(wait: float) -> tuple[Array, Array]:
        y, x = simulated(system, wait, np.tile(level, (2, 1)), start, hold=True)
        return y[1], x[1]

    if not _is_even(times):
        outputs, states = zip(*map(after, times))
        return np.array(outputs), np.array(states)
    step = (times[-1] - times[0]) / (len(times) - 1)
    first = after(times[0])[1] if times[0] else start
    return simulated(system, step, np.tile(level, (len(times), 1)), first, hold=True)


def _input_matrix(system: System) -> Array:
    return system.as_ss().matrices.B if system.rank == 2 or not system.period else np.zeros((0, 1))


def standard(kind: str, system: System, given: Array | None) -> Response:
    times, B, parts = _times(system, given), _input_matrix(system), []
    for level, column in zip(np.eye(B.shape[1]), B.T):
        if kind == "Step":
            parts.append(_from(system, times, level, 0 * column))
        elif system.period:
            parts.append(_from(system, times, level, 0 * column, 1 / abs(system.period)))
        else:
            parts.append(_from(system, times, 0 * level, column))
    y, x = (np.stack(each, axis=-1) for each in zip(*parts))
    return times, y, x


def _start(system: System, x0: Value) -> Array:
    start, count = vector(x0), len(_input_matrix(system))
    if not len(start):
        return np.zeros(count)
    if system.rank != 2:
        warn("The initial state is ignored, as in MATLAB, since the system is no state space.")
        return np.zeros(count)
    if len(start) != count or not np.isfinite(start).all():
        raise ScriptError(
            f"x0 needs a finite value for each of the {count} states; got {size_text(x0)}."
        )
    return start


def _initial(system: System, request: Request) -> Response:
    if not request.numbers or system.rank != 2:
        raise ScriptError("It needs a state space, as from ss, and its initial state.")
    times = _times(system, replace(request, numbers=request.numbers[1:]).vector())
    y, x = _from(
        system, times, np.zeros(_input_matrix(system).shape[1]), _start(system, request.numbers[0])
    )
    return times, y[:, :, None], x[:, :, None]


def _input(system: System, request: Request) -> Array:
    if not 1 <= len(request.numbers) <= 3:
        raise ScriptError("It needs a system, the input and its times, and then takes x0.")
    u, count = as_matrix(request.numbers[0]), _input_matrix(system).shape[1]
    u = u if u.shape[1] == count else u.T
    if u.shape[1] != count or not u.size or not np.isfinite(u).all():
        raise ScriptError(
            f"u must be finite, with a column for each of the {count} inputs; "
            f"got {size_text(request.numbers[0])}."
        )
    return u


def _forced(system: System, request: Request) -> Response:
    u, (t, x0) = _input(system, request), [*request.numbers[1:], EMPTY, EMPTY][:2]
    times = (
        finite(t)
        if as_reals(t).size or not system.period
        else np.arange(len(u)) * abs(system.period)
    )
    if len(times) != len(u):
        raise ScriptError(f"u needs a row for each time; got {len(u)} rows and {len(times)} times.")
    if not _is_even(times) and (len(times) > 1 or not system.period):
        raise ScriptError("The times must increase in equal steps.")
    step = (times[-1] - times[0]) / max(len(times) - 1, 1)
    if system.period > 0 and step and not math.isclose(step, system.period, rel_tol=1e-4):
        raise ScriptError(
            f"The times must be {system.period:g} apart, the sample time; got {step:g}."
        )
    start = _start(system, x0)
    if system.period and system.rank != 2:
        y, x = _filtered(system, u)
    else:
        spread = np.hypot(np.ptp(u.real, axis=0), np.ptp(u.imag, axis=0))
        jumps = bool((abs(np.diff(u, axis=0)) > 0.75 * spread).any())
        hold = request.hold == "zoh" if request.hold else jumps
        y, x = simulated(system, step, u, start, hold=hold)
    return times, y[:, :, None], x[:, :, None]


def _declare(
    names: str,
    forms: str,
    title: str,
    respond: Callable[[System, Request], Response],
    more: int = 1,
) -> None:
    def outputs(request: Request) -> Result:
        t, y, x = respond(request.system, request)
        states = x if request.system.rank == 2 else EMPTY
        return (y, states, t[:, None]) if request.is_old else (y, t[:, None], states)

    def draw(request: Request) -> list[Axes]:
        found = [respond(system, request) for system, _ in request.systems]
        rows, columns = np.max([y.shape[1:] for _, y, _ in found], axis=0).tolist()
        if rows * columns > 100:
            raise ScriptError(f"It draws at most 100 responses; got {rows}x{columns}.")
        panels = next_panels(rows, columns)
        for (system, style), (t, y, _) in zip(request.systems, found):
            steps = "steps-post" if system.period else "default"
            for row, column in np.ndindex(y.shape[1:]):
                panels[row * columns + column].plot(
                    t, y[:, row, column].real, drawstyle=steps, **style
                )
        for axes in panels:
            if respond is _forced:
                u = _input(request.system, request).real
                axes.plot(found[0][0], u, color="0.7", zorder=1.95, gid="input")
            axes.margins(x=0)
            label(axes, "Time (seconds)", "Amplitude", title if axes is panels[0] else "")
        return panels

    declare(names, forms, outputs, draw, more)


def _standard(kind: str, system: System, request: Request) -> Response:
    return standard(kind, system, request.vector())


for _kind in ("Step", "Impulse"):
    _name = _kind.lower()
    _forms = f"[y, t, x] = {_name}(sys), {_name}(sys, t), {_name}(num, den): the {_name} response"
    _declare(f"{_name} {_name}plot", _forms, f"{_kind} Response", partial(_standard, _kind))
_declare(
    "initial initialplot",
    "[y, t, x] = initial(sys, x0, t): the response of a state space to its initial state",
    "Response to Initial Conditions",
    _initial,
    2,
)
_declare(
    "lsim lsimplot",
    "[y, t, x] = lsim(sys, u, t, x0, 'zoh' or 'foh'): the response to u, which by default is "
    "linear between samples, or held if it jumps by over 3/4 of its range",
    "Linear Simulation Results",
    _forced,
    3,
)


def _by_samples(name: str) -> Callable[..., Result]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Result:
        count = 4 if len(arguments) > 3 else 2
        system, rest = from_data(arguments[:count], 1.0), list(arguments[count:])
        if count == 4 and rest and name != "lsim":
            system = one_input(system, rest.pop(0))
        if name == "lsim":
            rest.insert(1, EMPTY)
        elif rest and as_reals(rest[0]).size == 1:
            rest[0] = as_whole(rest[0]) - 1.0
        return (
            tuple(BUILTINS[name].call_body(scope, [system, *rest], 3 * bool(nargout))[::2]) or None
        )

    return body


for _name, _last, _what in (
    ("impulse", "n", "n samples of the impulse response"),
    ("step", "n", "n samples of the step response"),
    ("lsim", "u", "the response to u"),
):
    _help = f"y = d{_name}(num, den, {_last}): {_what}, for falling powers of z."
    builtin(f"d{_name}", help=_help)(_by_samples(_name))


def _crossing(t: Array, y: Array, place: int, level: float) -> float:
    """When y passes a level, between this sample and the one before."""
    if not place:
        return float(t[0])
    return float(
        t[place] - (t[place] - t[place - 1]) * (y[place] - level) / (y[place] - y[place - 1])
    )


@builtin()
def stepinfo(*arguments: Value) -> Struct:
    """stepinfo(sys), stepinfo(y, t, final): rise time, settling time, overshoot and peak.

    'SettlingTimeThreshold' is 0.02 and 'RiseTimeLimits' [0.1 0.9] by default. Times are
    interpolated between samples, but for a discrete system.
    """
    count = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments))
    options: Struct = {"SettlingTimeThreshold": 0.02, "RiseTimeLimits": np.array([[0.1, 0.9]])}
    options |= {choice(name, *options): value for name, value in pairs(arguments[count:])}
    band, limits = (
        positive("the threshold", as_number(options["SettlingTimeThreshold"])),
        finite(options["RiseTimeLimits"], 2),
    )
    names = (
        "RiseTime TransientTime SettlingTime SettlingMin SettlingMax Overshoot Undershoot "
        "Peak PeakTime"
    ).split()
    system = arguments[0] if count == 1 and isinstance(arguments[0], System) else None
    if system is not None:
        if not is_stable(system):
            return dict(zip(names, [math.nan] * 7 + [math.inf] * 2))
        t = _natural_times(system, None)
        t = (
            _natural_times(system, 2 * t[-1])
            if system.period
            else np.linspace(0, 1.5 * t[-1], 20000)
        )
        y, final = standard("Step", system, t)[1].real.ravel(), dc_gain(system).real
    elif 1 <= count <= 3:
        y = finite(arguments[0])
        t = finite(arguments[1], len(y)) if count > 1 else np.arange(1.0, len(y) + 1)
        if len(y) < 2:
            raise ScriptError("It needs a system, or two samples at least.")
        final = finite(arguments[2], 1)[0] if count > 2 else y[-1]
    else:
        raise ScriptError("It needs a system, or a response and its times.")

    def when(values: Array, place: int, level: float) -> float:
        return float(t[place]) if system and system.period else _crossing(t, values, place, level)

    def settled(width: float) -> float:
        outside = np.flatnonzero(abs(y - final) > width)
        last = outside[-1] + 1 if len(outside) else 0
        return when(abs(y - final), last, width) if last < len(y) else math.nan

    share = y / final if final else np.full(len(y), math.nan)
    low, high = (int(np.argmax(share >= x)) for x in limits)
    has_risen, peak = share[high] >= limits[1], int(np.argmax(abs(y)))
    rise = when(share, high, limits[1]) - when(share, low, limits[0]) if has_risen else math.nan
    values = [rise, settled(band * abs(y - final).max()), settled(band * abs(final))]
    values += [y[high:].min(), y[high:].max()] if has_risen else [math.nan] * 2
    values += [100 * max(x, 0) if final else math.inf for x in (share.max() - 1, -share.min())]
    return dict(zip(names, map(float, [*values, abs(y[peak]), t[peak]])))


@builtin()
def gensig(
    kind: Value, period: Value, end: Value | None = None, step: Value | None = None
) -> Result:
    """[u, t] = gensig('sine', period, Tf, Ts): a test signal; also 'square' and 'pulse'."""
    tau = positive("the period", as_number(period))
    last = 5 * tau if end is None else positive("Tf", as_number(end))
    gap = tau / 64 if step is None else positive("Ts", as_number(step))
    check_size(1, last / gap)
    t = np.arange(int(last / gap + 1e-9) + 1)[:, None] * gap
    turn = (t / tau + 1e-12) % 1
    shapes = {"sine": np.sin(2 * np.pi * t / tau), "square": turn >= 0.5, "pulse": turn < gap / tau}
    return shapes[choice(kind, *shapes)] + 0.0, t


@builtin()
def stepfun(t: Value, t0: Value) -> Array:
    """stepfun(t, t0): 0 before the time t0, and 1 from then on."""
    return (as_reals(t) >= as_number(t0)) + 0.0
