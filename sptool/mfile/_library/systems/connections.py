"""Systems in series, in parallel and in a loop, and what then cancels."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import positive
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number
from ..._syntax.source import ScriptError
from ..registry import Result
from .making import builtin, from_data
from .models import Factored, States, System, Transfer, alike, as_system, control

_CANCELS = 1.5e-5  # relative; python-control's, and wide enough for the roots of a double factor


def _joined(join: Callable[..., System], arguments: Sequence[Value], most: int = 0) -> Result:
    """Of two systems, or in the old form of num and den of each. At `most` so many more follow."""
    is_old = len(arguments) >= 4 and not any(isinstance(x, System) for x in arguments)
    count = 4 if is_old else 2
    if not 0 <= len(arguments) - count <= most:
        raise ScriptError("It needs two systems, or the numerator and denominator of each.")
    pair = (from_data(arguments[:2]), from_data(arguments[2:4])) if is_old else arguments[:2]
    system = join(*alike(*pair), *arguments[count:])
    return system.as_tf().padded() if is_old else system


@builtin()
def series(*arguments: Value) -> Result:
    """series(sys1, sys2), [num, den] = series(num1, den1, num2, den2): one after the other."""
    return _joined(lambda first, second: second.times(first), arguments)


@builtin()
def parallel(*arguments: Value) -> Result:
    """parallel(sys1, sys2), [num, den] = parallel(num1, den1, num2, den2): the sum."""
    return _joined(lambda first, second: first.plus(second), arguments)


def _loop(forward: System, back: System, sign: Value = -1.0) -> System:
    turn = as_number(sign)
    if abs(turn) != 1:
        raise ScriptError(f"The sign must be 1 or -1; got {turn:g}.")
    if isinstance(forward, States):
        with control("The loop has no solution, or its inputs and outputs do not fit.") as library:
            pair = (x.as_ss().for_control(library) for x in (forward, back))
            return forward.from_control(library.feedback(*pair, turn))
    g, h = forward.as_tf(), back.as_tf()
    den = np.polysub(np.convolve(g.den, h.den), turn * np.convolve(g.num, h.num))
    return Transfer(np.convolve(g.num, h.den), den, g.period, g.variable).in_form_of(forward)


@builtin()
def feedback(*arguments: Value) -> Result:
    """feedback(G, H), feedback(G, H, sign): the closed loop G/(1 + GH), or with sign 1, 1 - GH."""
    return _joined(_loop, arguments, 1)


@builtin()
def cloop(num: Value, den: Value, sign: Value = -1.0) -> Result:
    """[num, den] = cloop(num, den, sign): the loop closed by 1, in old releases."""
    return feedback(num, den, 1.0, 1.0, sign)


def cancelled(system: System, tolerance: float = _CANCELS) -> Factored:
    whole = system.as_zpk()
    zeros, poles = [], whole.p.tolist()
    for zero in whole.z.tolist():
        gaps = abs(np.array(poles) - zero)
        if len(poles) and gaps.min() <= tolerance * max(abs(zero), 1e-8):
            del poles[gaps.argmin()]
        else:
            zeros.append(zero)
    # Half of a double real root may be left with an imaginary part that is only rounding.
    z, p = ([x.real if abs(x.imag) <= tolerance * abs(x) else x for x in y] for y in (zeros, poles))
    return Factored(z, p, whole.k, whole.period, whole.variable)


@builtin()
def minreal(*arguments: Value, scope: Scope) -> Result:
    """minreal(sys, tol), [num, den] = minreal(num, den): without the roots that cancel."""
    count = 1 if arguments and isinstance(arguments[0], System) else 2
    if len(arguments) - count not in (0, 1):
        raise ScriptError("It needs a system, or num and den, and then takes a tolerance.")
    system = as_system(arguments[0]) if count == 1 else from_data(arguments[:2])
    least = cancelled(system, *(positive("tol", as_number(x)) for x in arguments[count:]))
    gone = len(system.poles()) - len(least.p)
    if isinstance(system, States) and not gone:
        return system
    if isinstance(system, States):
        scope.session.write(f"{gone} state{'s' if gone > 1 else ''} removed.\n")
    if isinstance(system, Transfer) and not gone:  # which keeps the coefficients exact
        num, den = (x / system.den[0] for x in system.padded())
        result: System = Transfer(num, den, system.period, system.variable)
    else:
        result = least.in_form_of(system)
    return result if count == 1 else result.as_tf().padded()
