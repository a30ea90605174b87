"""Systems in series, in parallel and in a loop, and what then cancels."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import positive
from ....systems._models import States, System, Transfer, alike, control
from ....systems._roots import minimal
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number
from ..._syntax.source import ScriptError
from ..registry import Result
from .making import builtin, from_data
from .models import Model, as_system


def _joined(join: Callable[..., System], arguments: Sequence[Value], most: int = 0) -> Result:
    """Of two systems, or in the old form of num and den of each. At `most` so many more follow."""
    is_old = len(arguments) >= 4 and not any(isinstance(x, Model) for x in arguments)
    count = 4 if is_old else 2
    if not 0 <= len(arguments) - count <= most:
        raise ScriptError("It needs two systems, or the numerator and denominator of each.")
    old = (from_data(arguments[k : k + 2]) for k in (0, 2))
    pair = old if is_old else map(as_system, arguments[:2])
    system = join(*alike(*pair), *arguments[count:])
    return system.as_tf().padded() if is_old else Model(system)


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


@builtin()
def minreal(*arguments: Value, scope: Scope) -> Result:
    """minreal(sys, tol), [num, den] = minreal(num, den): without the roots that cancel."""
    count = 1 if arguments and isinstance(arguments[0], Model) else 2
    if len(arguments) - count not in (0, 1):
        raise ScriptError("It needs a system, or num and den, and then takes a tolerance.")
    system = as_system(arguments[0]) if count == 1 else from_data(arguments[:2])
    least = minimal(system, *(positive("tol", as_number(x)) for x in arguments[count:]))
    gone = len(system.poles()) - len(least.poles())
    if isinstance(system, States) and gone:
        scope.session.write(f"{gone} state{'s' if gone > 1 else ''} removed.\n")
    return Model(least) if count == 1 else least.as_tf().padded()
