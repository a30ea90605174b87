"""Responses in time."""

from __future__ import annotations

import math
from typing import TypeAlias

import numpy as np

from .._analysis.stages import Stage
from .._analysis.time import natural_length
from .._calling.arguments import Array
from .._calling.declaration import DECLARATIONS
from .._calling.errors import Refusal, warn
from .._forms.polynomials import check_proper
from ._models import States, System, control
from ._roots import dc_gain, is_stable

# The times; and the outputs and the states, by time, signal and input
Response: TypeAlias = tuple[Array, Array, Array]


_FAILED = "the system cannot be simulated at these times."


MOST_SAMPLES = 2**27


def _check_length(count: float) -> None:
    if not count <= MOST_SAMPLES:
        raise Refusal(f"it simulates at most {MOST_SAMPLES} samples; got {count:g}.")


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
        _check_length(count := count if end is not None else min(count, 10**5))
        return np.arange(int(count)) * step
    rates = np.where(abs(poles.real) > 1e-6 * abs(poles), abs(poles.real), abs(poles) / 5)
    if end is None:
        slowest = rates[rates > 0].min() if rates.any() else 0.7
        end = (6 + max(np.isclose(rates, slowest, rtol=0.05).sum(), 1)) / slowest
    return np.linspace(0, end, int(np.clip(5 * end * abs(poles).max(initial=0), 500, 20000)))


def _times(system: System, given: Array | None) -> Array:
    if given is not None and (given.min() < 0 or (np.diff(given) < 0).any()):
        raise Refusal("the times must increase, and not be negative.")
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
        _check_length(times.max() / abs(system.period))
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


def _crossing(t: Array, y: Array, place: int, level: float) -> float:
    """When y passes a level, between this sample and the one before."""
    if not place:
        return float(t[0])
    return float(
        t[place] - (t[place] - t[place - 1]) * (y[place] - level) / (y[place] - y[place - 1])
    )


def _start(system: System, start: Array) -> Array:
    count = len(_input_matrix(system))
    if not len(start):
        return np.zeros(count)
    if system.rank != 2:
        warn("The initial state is ignored, as in MATLAB, since the system is no state space.")
        return np.zeros(count)
    if len(start) != count or not np.isfinite(start).all():
        raise Refusal(f"x0 needs a finite value for each of the {count} states; got {len(start)}.")
    return start


def released(system: System, start: Array, given: Array | None) -> Response:
    """The response to an initial state."""
    if system.rank != 2:
        raise Refusal("it needs a state space, as from ss.")
    times, no_input = _times(system, given), np.zeros(_input_matrix(system).shape[1])
    y, x = _from(system, times, no_input, _start(system, start))
    return times, y[:, :, None], x[:, :, None]


def input_columns(system: System, given: Array) -> Array:
    count = _input_matrix(system).shape[1]
    u = given if given.shape[1] == count else given.T
    if u.shape[1] != count or not u.size or not np.isfinite(u).all():
        size = "{}x{}".format(*given.shape)
        raise Refusal(f"u must be finite, with a column for each of {count} inputs; got {size}.")
    return u


def forced(system: System, u: Array, times: Array, x0: Array, between: str = "") -> Response:
    """`between` is 'zoh' or 'foh'. By default an input is held if it jumps."""
    u = input_columns(system, u)
    if system.period and not len(times):
        times = np.arange(len(u)) * abs(system.period)
    if len(times) != len(u):
        raise Refusal(f"u needs a row for each time; got {len(u)} rows and {len(times)} times.")
    if not _is_even(times) and (len(times) > 1 or not system.period):
        raise Refusal("the times must increase in equal steps.")
    step = (times[-1] - times[0]) / max(len(times) - 1, 1)
    if system.period > 0 and step and not math.isclose(step, system.period, rel_tol=1e-4):
        raise Refusal(f"the times must be {system.period:g} apart, the sample time; got {step:g}.")
    start = _start(system, x0)
    if system.period and system.rank != 2:
        y, x = _filtered(system, u)
    else:
        spread = np.hypot(np.ptp(u.real, axis=0), np.ptp(u.imag, axis=0))
        jumps = bool((abs(np.diff(u, axis=0)) > 0.75 * spread).any())
        hold = between == "zoh" if between else jumps
        y, x = simulated(system, step, u, start, hold=hold)
    return times, y[:, :, None], x[:, :, None]


_FIGURES = (
    "RiseTime TransientTime SettlingTime SettlingMin SettlingMax Overshoot Undershoot Peak PeakTime"
).split()


def step_figures(system: System, band: float, limits: Array) -> dict[str, float]:
    if not is_stable(system):
        return dict(zip(_FIGURES, [math.nan] * 7 + [math.inf] * 2))
    end = _natural_times(system, None)[-1]
    t = (
        _natural_times(system, 2 * end + abs(system.period))
        if system.period
        else np.linspace(0, 1.5 * end, 20000)
    )
    y, final = standard("Step", system, t)[1].real.ravel(), dc_gain(system).real
    return response_figures(t, y, final, band, limits, is_discrete=bool(system.period))


def response_figures(
    t: Array, y: Array, final: float, band: float, limits: Array, *, is_discrete: bool = False
) -> dict[str, float]:
    def when(values: Array, place: int, level: float) -> float:
        return float(t[place]) if is_discrete else _crossing(t, values, place, level)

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
    return dict(zip(_FIGURES, map(float, [*values, abs(y[peak]), t[peak]])))
