"""Roots and minima of a script's functions."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show, warn
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_numbers,
    as_reals,
    flat,
    normal,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import filled, finite, function_of, optional, real_vector, value_of
from ..registry import Result
from .options import Function, Options, builtin
from .programmes import Constraints, constraints

_EPS = float(np.finfo(float).eps)


def _start(x0: Value) -> Array:
    return finite(filled(flat(as_reals(x0)), "The starting point"), "The starting point")


def _chosen(options: Value | None) -> Options:
    return Options(options).checked("OutputFcn")


def _flag(name: str, succeeded: bool, chosen: Options) -> int:
    if not succeeded and not chosen.is_quiet():
        warn(f"{name}: It stopped before it converged; see MaxIter and MaxFunEvals.")
    return int(succeeded)


def _defined(values: Array | float) -> None:
    if not np.size(values) or not np.isfinite(values).all():
        raise ScriptError(f"The function must be finite at the start; got {show(values)}.")


def _bracket(f: Function, x: float) -> tuple[float, float] | None:
    """An interval around x with a change of sign, found in steps that grow by sqrt(2)."""
    _defined(first := f.number(x))
    step = x / 50 or 1 / 50
    while first and math.isfinite(step := step * math.sqrt(2)):
        for end in (x - step, x + step):
            found = as_numbers(f.value(end)).item()
            if isinstance(found, complex) or not math.isfinite(found):
                return None
            if np.sign(found) != np.sign(first):
                return end, x
    return None if first else (x, x)


@builtin()
def fzero(fun: Value, x0: Value, options: Value = EMPTY, *extras: Value, scope: Scope) -> Result:
    """[x, fval, flag] = fzero(f, x0, options): where f changes sign, near x0 or within [a b]."""
    from scipy import optimize

    f, ends, chosen = Function(fun, scope, extras=extras), _start(x0), _chosen(options)
    if len(ends) > 2:
        raise ScriptError(f"x0 must be a number or an interval; got {show(ends)}.")
    interval = _bracket(f, float(ends[0])) if len(ends) == 1 else (ends[0], ends[1])
    if interval is None:
        warn("fzero: No change of sign was found before the function left the finite reals.")
        return math.nan, math.nan, -3, f.report(0, "brentq")
    _defined(values := np.array([f.number(x) for x in interval]))
    if np.sign(values).prod() > 0:
        raise ScriptError(f"The function must differ in sign at the ends; got {show(values)}.")

    def known(x: float) -> float:
        if math.isnan(found := f.number(x)):
            raise ScriptError(f"The function is NaN at {show(x)}.")
        return found

    x, facts = optimize.brentq(
        known,
        *interval,
        xtol=chosen.number("TolX", _EPS),
        maxiter=3000,
        full_output=True,
        disp=False,
    )
    value = f.number(x)
    is_pole = abs(value) > abs(values).max()
    return x, value, -5 if is_pole else 1, f.report(facts.iterations, "brentq")


@builtin()
def fminbnd(
    fun: Value, low: Value, high: Value, options: Value = EMPTY, *extras: Value, scope: Scope
) -> Result:
    """[x, fval, flag] = fminbnd(f, low, high, options): a local minimum, by Brent's method."""
    from scipy import optimize

    f, chosen = Function(fun, scope, extras=extras), _chosen(options)
    a, b = (real_vector(x, "A bound")[0] for x in (low, high))
    if a > b:
        raise ScriptError(f"The lower bound must not exceed the upper; got {a:g} and {b:g}.")
    most = min(chosen.count("MaxIter", 500), chosen.count("MaxFunEvals", 500))
    x, value, status, _ = optimize.fminbound(
        f.number, a, b, xtol=chosen.number("TolX", 1e-4), maxfun=most, full_output=True, disp=0
    )
    return x, value, _flag("fminbnd", not status, chosen), f.report(f.calls - 1, "fminbound")


@builtin()
def fminsearch(
    fun: Value, x0: Value, options: Value = EMPTY, *extras: Value, scope: Scope
) -> Result:
    """[x, fval, flag] = fminsearch(f, x0, options): a local minimum, by the simplex method."""
    from scipy import optimize

    f, x, chosen = Function(fun, scope, shape_of(x0), extras), _start(x0), _chosen(options)
    limits = {
        "xatol": chosen.number("TolX", 1e-4),
        "fatol": chosen.number("TolFun", 1e-4),
        "maxiter": chosen.count("MaxIter", 200 * len(x)),
        "maxfev": chosen.count("MaxFunEvals", 200 * len(x)),
    }
    found = optimize.minimize(f.number, x, method="Nelder-Mead", options=limits)
    flag = _flag("fminsearch", found.success, chosen)
    return f.shaped(found.x), found.fun, flag, f.report(found.nit, "Nelder-Mead")


def _within_calls(f: Function, chosen: Options) -> Callable[..., None]:
    def stop(intermediate_result: Any) -> None:
        if f.calls > chosen.count("MaxFunEvals", 2**31 - 1):
            raise StopIteration

    return stop


@builtin()
def fminunc(fun: Value, x0: Value, options: Value = EMPTY, *extras: Value, scope: Scope) -> Result:
    """[x, fval, flag] = fminunc(f, x0, options): a local minimum of a smooth function, by BFGS."""
    from scipy import optimize

    f, x, chosen = Function(fun, scope, shape_of(x0), extras), _start(x0), _chosen(options)
    _defined(f.number(x))
    limits = {"gtol": chosen.number("TolFun", 1e-6), "maxiter": chosen.count("MaxIter", 400)}
    limits["xrtol"] = chosen.number("TolX", 1e-12)
    found = optimize.minimize(
        f.number, x, method="BFGS", jac="3-point", options=limits, callback=_within_calls(f, chosen)
    )
    flag = _flag("fminunc", found.status in (0, 2), chosen)  # 2: no step lowers it any more
    return f.shaped(found.x), found.fun, flag, f.report(found.nit, "BFGS")


def _conditions(c: Constraints, nonlinear: Value | None, f: Function) -> list[dict[str, Any]]:
    """For SLSQP, of an x that may have more entries than the constraints know."""
    n = len(c.low)

    def part(index: int, x: Array) -> Array:
        assert nonlinear is not None
        arguments = [normal(f.shaped(x[:n])), *f.extras]
        outputs = function_of(nonlinear, f.scope)(f.scope, arguments, 2)
        return -flat(as_reals(outputs[index]))

    found = [{"type": "ineq", "fun": lambda x: c.b - c.A @ x[:n]}] * bool(len(c.b))
    found += [{"type": "eq", "fun": lambda x: c.beq - c.Aeq @ x[:n]}] * bool(len(c.beq))
    if nonlinear is not None:
        found += [{"type": "ineq", "fun": lambda x: part(0, x)}]
        found += [{"type": "eq", "fun": lambda x: part(1, x)}]
    return found


def _constrained(name: str) -> Callable[..., Result]:
    def body(fun: Value, x0: Value, *parts: Value, scope: Scope) -> Result:
        from scipy import optimize

        read, f = optional(parts[:8], 8), Function(fun, scope, shape_of(x0), parts[8:])
        c, chosen = constraints(len(_start(x0)), read), _chosen(read[7])
        if (c.low > c.high).any():
            raise ScriptError("A lower bound must not exceed its upper one.")
        x, conditions = _start(x0).clip(c.low, c.high), _conditions(c, read[6], f)
        _defined(first := flat(as_reals(f.value(x))))
        bounds, goal = list(zip(c.low, c.high)), f.number
        if name == "fminimax":  # the least t that no value exceeds
            conditions.append({"type": "ineq", "fun": lambda z: z[-1] - f.vector(z[:-1])[: f.size]})
            x, bounds, goal = np.r_[x, first.max()], [*bounds, (-np.inf, np.inf)], _last
        limits = {
            "ftol": min(chosen.number("TolFun", 1), 1e-10),
            "maxiter": chosen.count("MaxIter", 1000),
        }
        found = optimize.minimize(
            goal, x, method="SLSQP", bounds=bounds, constraints=conditions, options=limits
        )
        x, slack = found.x[: len(c.low)], [(k["type"], k["fun"](found.x)) for k in conditions]
        missed = max([(abs(s) if k == "eq" else -s).max(initial=0) for k, s in slack], default=0)
        if missed > 1e-6:
            warn(f"{name}: No point was found that meets the constraints.")
        flag = -2 if missed > 1e-6 else _flag(name, found.get("status", 0) in (0, 8), chosen)
        largest = [as_reals(f.value(x)).max()] * (name == "fminimax")
        return f.shaped(x), f.value(x), *largest, flag, f.report(found.get("nit", 0), "SLSQP")

    return body


def _last(x: Array | float) -> float:
    return float(np.ravel(x)[-1])


_FORM = "(f, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)"
builtin("fmincon", help=f"[x, fval, flag] = fmincon{_FORM}: a constrained minimum, by SLSQP.")(
    _constrained("fmincon")
)
builtin("fminimax", help=f"[x, fval, most] = fminimax{_FORM}: the least largest value of f.")(
    _constrained("fminimax")
)


def _least_squares(f: Function, x0: Value, parts: Sequence[Value | None]) -> tuple[Any, Options]:
    from scipy import optimize

    c, chosen = constraints(len(_start(x0)), [None] * 4 + list(parts[:2])), _chosen(parts[2])
    if (c.low >= c.high).any():
        raise ScriptError("Each lower bound must lie below its upper one.")
    x = _start(x0).clip(c.low, c.high)
    _defined(f.vector(x))
    most = min(chosen.count("MaxIter", 1000), chosen.count("MaxFunEvals", 1000))
    ftol, xtol = (np.clip(chosen.number(name, 1), 2 * _EPS, 1e-12) for name in ("TolFun", "TolX"))

    def slopes(x: Array) -> Array:
        steps = 1e-8 * np.maximum(abs(x), 1e-2)
        found = optimize.approx_fprime(x, f.vector, np.where(x + steps > c.high, -steps, steps))
        return finite(found.reshape(-1, len(x)), "The slopes of the function")

    limits = {"ftol": ftol, "xtol": xtol, "gtol": 1e-15, "max_nfev": most}
    return optimize.least_squares(f.vector, x, slopes, (c.low, c.high), **limits), chosen


@builtin()
def fsolve(fun: Value, x0: Value, options: Value = EMPTY, *extras: Value, scope: Scope) -> Result:
    """[x, fval, flag] = fsolve(f, x0, options): a real solution of the equations f(x) = 0."""
    f = Function(fun, scope, shape_of(x0), extras)
    found, chosen = _least_squares(f, x0, [None, None, options])
    is_solved = 2 * found.cost < math.sqrt(chosen.number("TolFun", 1e-6))
    if not is_solved and not chosen.is_quiet():
        warn(f"fsolve: No solution was found; the sum of squares stays at {2 * found.cost:.3g}.")
    return f.shaped(found.x), f.value(found.x), 1 if is_solved else -2, f.report(found.njev, "trf")


def _fitted(name: str, f: Function, x0: Value, parts: Sequence[Value]) -> Result:
    found, chosen = _least_squares(f, x0, optional(parts[:3], 3))
    flag = _flag(name, found.success, chosen)
    return f.shaped(found.x), 2 * found.cost, f.value(found.x), flag, f.report(found.njev, "trf")


@builtin()
def lsqnonlin(fun: Value, x0: Value, *parts: Value, scope: Scope) -> Result:
    """[x, resnorm, residual, flag] = lsqnonlin(f, x0, lb, ub, options): least sum of f(x).^2."""
    return _fitted("lsqnonlin", Function(fun, scope, shape_of(x0), parts[3:]), x0, parts)


@builtin()
def lsqcurvefit(
    fun: Value, x0: Value, xdata: Value, y: Value, *parts: Value, scope: Scope
) -> Result:
    """[p, resnorm, residual] = lsqcurvefit(f, p0, x, y, lb, ub, options): f(p, x) fitted to y."""
    f = Function(fun, scope, shape_of(x0), [xdata, *parts[3:]])
    model = f.call

    def residuals(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        if shape_of(found := value_of(model, scope, *arguments)) != shape_of(y):
            raise ScriptError(f"f must be of y's size, {size_text(y)}; got {size_text(found)}.")
        return [normal(as_numbers(found) - as_numbers(y))]

    f.call = residuals
    return _fitted("lsqcurvefit", f, x0, parts)
