"""Responses in time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array, positive
from ....systems._charts import draw_times
from ....systems._models import System
from ....systems._time import Response, forced, released, response_figures, standard, step_figures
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
)
from ..._syntax.source import ScriptError
from ..graphics.styles import finite
from ..registry import BUILTINS, Result, choice, pairs
from .charts import Request, declare, one_input
from .making import builtin, from_data
from .models import Model, vector

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _initial(system: System, request: Request) -> Response:
    if not request.numbers:
        raise ScriptError("It needs a state space, as from ss, and its initial state.")
    times = replace(request, numbers=request.numbers[1:]).vector()
    return released(system, vector(request.numbers[0]), times)


def _forced(system: System, request: Request) -> Response:
    if not 1 <= len(request.numbers) <= 3:
        raise ScriptError("It needs a system, the input and its times, and then takes x0.")
    u, t, x0 = [*request.numbers, EMPTY, EMPTY][:3]
    return forced(system, as_matrix(u), finite(t), vector(x0), request.hold)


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
        u = as_matrix(request.numbers[0]) if respond is _forced else None
        return draw_times(request.systems, found, title, u)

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
            tuple(BUILTINS[name].call_body(scope, [Model(system), *rest], 3 * bool(nargout))[::2])
            or None
        )

    return body


for _name, _last, _what in (
    ("impulse", "n", "n samples of the impulse response"),
    ("step", "n", "n samples of the step response"),
    ("lsim", "u", "the response to u"),
):
    _help = f"y = d{_name}(num, den, {_last}): {_what}, for falling powers of z."
    builtin(f"d{_name}", help=_help)(_by_samples(_name))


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
    if count == 1 and isinstance(arguments[0], Model):
        return {**step_figures(arguments[0].system, band, limits)}
    if not 1 <= count <= 3 or len(y := finite(arguments[0])) < 2:
        raise ScriptError("It needs a system, or two samples at least and their times.")
    t = finite(arguments[1], len(y)) if count > 1 else np.arange(1.0, len(y) + 1)
    final = finite(arguments[2], 1)[0] if count > 2 else y[-1]
    return {**response_figures(t, y, final, band, limits)}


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
