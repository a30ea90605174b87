"""State feedback, and the matrices and equations around it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import Array
from ....systems._models import control
from ..._runtime.values import Value, as_matrix, as_reals, describe, size_text
from ..._syntax.source import ScriptError
from ..registry import Result
from .making import builtin
from .models import Model, vector


def _matrices(arguments: Sequence[Value], second: str = "B") -> list[Array]:
    """A, and B or C, perhaps from a system; and the rest."""
    if arguments and isinstance(arguments[0], Model):
        own = arguments[0].system.as_ss().matrices
        arguments = [own.A, getattr(own, second), *arguments[1:]]
    matrices = [as_matrix(as_reals(x)) for x in arguments]
    if len(matrices) < 2 or not all(x.size and np.isfinite(x).all() for x in matrices):
        raise ScriptError(f"It needs a system, or the finite matrices A and {second}.")
    A, other = matrices[0], matrices[1].T if second == "C" else matrices[1]
    if A.shape != (len(other),) * 2:
        sizes = " and ".join(map(size_text, matrices[:2]))
        raise ScriptError(f"A must be square, and {second} must fit it; got {sizes}.")
    return matrices


def _test_matrix(name: str, second: str) -> Callable[..., Array]:
    def body(first: Value, other: Value | None = None) -> Array:
        matrices = _matrices([first] if other is None else [first, other], second)[:2]
        with control("The matrices do not fit.") as library:
            return np.array(getattr(library, name)(*matrices))

    return body


builtin("ctrb", help="ctrb(A, B), ctrb(sys): the controllability matrix.")(
    _test_matrix("ctrb", "B")
)
builtin("obsv", help="obsv(A, C), obsv(sys): the observability matrix.")(_test_matrix("obsv", "C"))


def _placing(name: str) -> Callable[..., Array]:
    def body(A: Value, B: Value, p: Value) -> Array:
        (a, b), poles = _matrices([A, B])[:2], vector(p)
        if len(poles) != len(a) or (name == "acker" and b.shape[1] > 1):
            raise ScriptError(f"It needs {len(a)} poles, and acker one input; got a {describe(p)}.")
        failure = "These poles cannot be placed: they must be conjugate, and (A, B) controllable"
        with control(
            failure + (", and place repeats none." if name == "place" else ".")
        ) as library:
            return np.array(getattr(library, name)(a, b, poles), ndmin=2)

    return body


for _name in ("place", "acker"):
    _help = f"K = {_name}(A, B, p): the gain that gives A - B*K the poles p."
    builtin(_name, help=_help)(_placing(_name))


def _regulator(name: str) -> Callable[..., Result]:
    def body(*arguments: Value) -> Result:
        matrices = _matrices(arguments)
        if len(matrices) not in (4, 5):
            raise ScriptError("It needs A, B, Q and R, and then takes N.")
        is_discrete = isinstance(arguments[0], Model) and arguments[0].system.period
        with control("There is no regulator for these weights and this system.") as library:
            K, S, poles = getattr(library, "dlqr" if is_discrete else name)(*matrices)
        return np.array(K), np.array(S), np.array(poles)[:, None]

    return body


for _name, _what in (("lqr", "continuous"), ("dlqr", "discrete")):
    _help = f"[K, S, p] = {_name}(A, B, Q, R, N): the linear-quadratic regulator in {_what} time."
    builtin(_name, help=_help)(_regulator(_name))


def _lyapunov(name: str) -> Callable[..., Array]:
    def body(A: Value, Q: Value) -> Array:
        matrices = _matrices([A, Q])
        if len(matrices) != 2 or isinstance(A, Model):
            raise ScriptError("It needs the matrices A and Q.")
        with control("Q must be symmetric, and the equation must have one solution.") as library:
            return np.array(getattr(library, name)(*matrices))

    return body


builtin("lyap", help="lyap(A, Q): the X of A*X + X*A' + Q = 0.")(_lyapunov("lyap"))
builtin("dlyap", help="dlyap(A, Q): the X of A*X*A' - X + Q = 0.")(_lyapunov("dlyap"))
