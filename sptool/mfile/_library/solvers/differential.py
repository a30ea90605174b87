"""Ordinary differential equations. The steps are SciPy's, with MATLAB's default tolerances."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show, warn
from ..._runtime.matrices import solve
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_numbers,
    as_reals,
    check_size,
    describe,
    flat,
    normal,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import wholes
from ..numbers.readers import (
    counted,
    filled,
    finite,
    function_of,
    library,
    real_vector,
    square,
    value_of,
)
from ..registry import Result
from .options import Options, builtin

_METHODS = {
    "ode45": ("RK45", "Dormand and Prince's pair of orders 4 and 5"),
    "ode23": ("RK23", "Bogacki and Shampine's pair of orders 2 and 3"),
    **dict.fromkeys(("ode113", "ode78", "ode89"), ("DOP853", "a method of order 8")),
    "ode15s": ("BDF", "backward differences, for stiff equations"),
    **dict.fromkeys(("ode23s", "ode23t", "ode23tb"), ("BDF", "the method of ode15s")),
}


def _events(chosen: Options, t0: float, y0: Array, extras: list[Value], scope: Scope) -> list[Any]:
    if "Events" not in chosen:
        return []
    call = function_of(chosen.get("Events"), scope)

    def outputs(t: float, y: Array) -> list[Array]:
        return [flat(as_reals(x)) for x in call(scope, [float(t), normal(y[:, None]), *extras], 3)]

    def event(k: int) -> Any:
        def value(t: float, y: Array) -> float:
            return float(outputs(t, y)[0][k])

        vars(value).update(terminal=bool(stops[k]), direction=directions[k])
        return value

    values, stops, directions = outputs(t0, y0)
    directions = directions if directions.size else np.zeros(len(values))
    if not len(values) == len(stops) == len(directions):
        raise ScriptError("The function of events must return three vectors of one length.")
    return [event(k) for k in range(len(values))]


def _slopes(fun: Value, chosen: Options, extras: list[Value], scope: Scope) -> Callable[..., Array]:
    call = function_of(fun, scope)
    mass = square(chosen.get("Mass")) if "Mass" in chosen else None
    flag = [""] * (isinstance(fun, str) and bool(extras))  # an old file is f(t, y, flag, p1, ...)

    def slopes(t: float, y: Array) -> Array:
        found = as_numbers(value_of(call, scope, float(t), y[:, None].copy(), *flag, *extras))
        if found.size != len(y):
            raise ScriptError(f"The function must return {len(y)} slopes; got a {describe(found)}.")
        found = flat(found if y.dtype.kind == "c" else as_reals(found))
        return found if mass is None else solve(mass, found[:, None])[:, 0]

    return slopes


def _solution(
    method: str, slopes: Callable[..., Array], span: Array, y0: Array, **more: Any
) -> Any:
    from scipy import integrate

    if not np.isfinite(first := slopes(span[0], y0 + 0j)).all():
        raise ScriptError(f"The slopes must be finite at the start; got {show(first)}.")
    start = y0 + 0j if first.imag.any() else y0
    stiff = (lambda t, y: finite(slopes(t, y), "The slopes")) if method == "BDF" else slopes
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="scipy")
        return integrate.solve_ivp(stiff, span[[0, -1]], start, method, dense_output=True, **more)


def _solver(name: str) -> Callable[..., Result]:
    def body(
        fun: Value,
        tspan: Value,
        y0: Value,
        options: Value = EMPTY,
        *extras: Value,
        scope: Scope,
        nargout: int,
    ) -> Result:
        chosen, span = Options(options).checked("NonNegative"), real_vector(tspan, "tspan", 2)
        if not ((np.diff(span) > 0).all() or (np.diff(span) < 0).all()):
            raise ScriptError(f"tspan must rise or fall throughout; got {show(span)}.")
        if "OutputFcn" in chosen:
            warn(f"{name}: The option 'OutputFcn' is skipped.")
        start, length = finite(filled(flat(as_numbers(y0)), "y0"), "y0"), abs(span[-1] - span[0])
        atol = abs(real_vector(chosen.get("AbsTol", 1e-6), "AbsTol"))
        if len(atol) not in (1, len(start)):
            raise ScriptError(f"AbsTol must be 1 or {len(start)} numbers; got {len(atol)}.")
        check_size(length / (longest := chosen.number("MaxStep", length / 10)), 1)
        found = _solution(
            _METHODS[name][0],
            _slopes(fun, chosen, list(extras), scope),
            span,
            start,
            rtol=max(chosen.number("RelTol", 1e-3), 3e-14),
            atol=np.resize(atol, len(start)),
            max_step=longest,
            first_step=min(chosen.number("InitialStep", 1), length)
            if "InitialStep" in chosen
            else None,
            events=_events(chosen, span[0], start, list(extras), scope) or None,
        )
        if len(found.t) < 2:
            raise ScriptError(f"No step from t = {span[0]:g} meets the tolerances.")
        if found.status < 0:
            warn(f"{name}: It stopped at t = {found.t[-1]:g}, where no step meets the tolerances.")
        return _outputs(name, found, span, chosen, scope, nargout)

    return body


def _outputs(
    name: str, found: Any, span: Array, chosen: Options, scope: Scope, count: int
) -> Result:
    if count == 1:
        dense = Handle("@solution", lambda _, at, __: [normal(found.sol(flat(as_reals(at[0]))))])
        return {"solver": name, "x": normal(found.t), "y": normal(found.y), "idata": dense}
    if len(span) > 2:
        t = span[abs(span - span[0]) < abs(found.t[-1] - span[0])]
    else:
        parts = counted(chosen.get("Refine", 4.0 if name == "ode45" else 1.0), "Refine", 1, 1000)
        t = np.linspace(found.t[:-1], found.t[1:], parts, endpoint=False).T.ravel()
    t = np.r_[t, found.t[-1]]
    if not count:
        library(scope, "plot", t[:, None], found.sol(t).T, "o-", count=0)
        return None
    events = sorted((at, k + 1.0) for k, times in enumerate(found.t_events or []) for at in times)
    te, ie = np.reshape(events, (-1, 2)).T
    met = (te[:, None], found.sol(te).T, ie[:, None]) if events else (EMPTY,) * 3
    return t[:, None], found.sol(t).T, *met


for _name, (_, _how) in _METHODS.items():
    _help = (
        f"[t, y] = {_name}(f, tspan, y0, options): the solution of y' = f(t, y), by {_how}.\n\n"
        "One output is a struct for deval; five add the times, states and numbers of events."
    )
    builtin(_name, help=_help)(_solver(_name))


@builtin()
def deval(first: Value, second: Value, rows: Value | None = None, *, scope: Scope) -> Result:
    """deval(sol, t, rows): a solution of ode45 or its kin at the times t, a column for each."""
    sol, t = (first, second) if isinstance(first, dict) else (second, first)
    if not isinstance(sol, dict) or not isinstance(dense := sol.get("idata"), Handle):
        raise ScriptError("Expected the struct that ode45 or its kin give as their one output.")
    times, known = real_vector(t, "t"), as_reals(sol.get("x", 0.0))
    if times.min() < known.min() or times.max() > known.max():
        raise ScriptError(
            f"t must lie between {known.min():g} and {known.max():g}; got {show(times)}."
        )
    values = as_numbers(value_of(dense.call, scope, times))
    wanted = list(range(1, len(values) + 1)) if rows is None else wholes(rows)
    return values[[counted(float(k), "A row", 1, len(values)) - 1 for k in wanted]]
