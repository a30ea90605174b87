"""Making systems, and reading their data."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import Array, positive
from ....systems._models import System, Transfer, control
from ....systems._texts import polynomial_text
from ..._runtime.scope import Scope
from ..._runtime.values import STORED_CLASS, Struct, Value, as_number, as_text, as_whole
from ..._syntax.source import ScriptError
from ..registry import Builtin, Function, Result, choice, pairs, topic
from .models import Model, as_system, data_of, restored, vector

builtin = topic("Systems")
_DATA = {"tf": ("Numerator", "Denominator"), "zpk": "ZPK", "ss": "ABCD"}


def method(names: str) -> Callable[[Function], Function]:
    """For a function that the library has for other values too."""

    def register(body: Function) -> Function:
        Model.methods.update({x: Builtin(x, body, "", False, "").call for x in names.split()})
        return body

    return register


def made(kind: str, arguments: Sequence[Value]) -> Model:
    count = next((k for k, x in enumerate(arguments) if k and isinstance(x, str)), len(arguments))
    data, options, names = list(arguments[:count]), pairs(arguments[count:]), _DATA[kind]
    if data and isinstance(data[0], str) and kind != "ss" and len(data) <= 2:
        variable = choice(data[0], "s", "p", "z", "q")
        period = as_number((*data[1:], -1.0)[0]) if variable in "zq" else 0.0
        system: System = Transfer([1.0, 0.0], 1.0, period, variable)
    elif len(data) == 1:
        system = as_system(data[0])
    elif len(data) - len(names) in (0, 1):
        period = as_number(data[-1]) if len(data) > len(names) and np.size(data[-1]) else 0.0  # type: ignore[arg-type]
        fields: Struct = {STORED_CLASS: kind, "Ts": period, **dict(zip(names, data))}
        for name, value in options:
            if "variable".startswith(name) and as_text(value).endswith("^-1"):  # it is read so
                fields |= {"Variable": value, "Ts": period or -1.0}
        system = restored(fields)
    else:
        raise ScriptError(f"It needs {', '.join(names)}, and then takes a sample time.")
    model = Model({"tf": system.as_tf, "zpk": system.as_zpk, "ss": system.as_ss}[kind]())
    for name, value in options:
        model.set_field(name, value)
    return model


def from_data(data: Sequence[Value], period: float = 0.0) -> System:
    """The system of an old call, which gives num and den, or A, B, C and D."""
    return made("ss" if len(data) == 4 else "tf", [*data, period]).system


for _kind, _help in {
    "tf": "tf(num, den, Ts), tf('s'), tf('z', Ts), tf(sys): a transfer function; Ts is optional.",
    "zpk": "zpk(z, p, k, Ts), zpk('s'), zpk(sys): a system of zeros, poles and gain.",
    "ss": "ss(A, B, C, D, Ts), ss(sys): a state space, which may have several inputs and outputs.",
}.items():
    builtin(_kind, help=_help)((lambda kind: lambda *arguments: made(kind, arguments))(_kind))


@builtin()
def filt(num: Value, den: Value, Ts: Value = -1.0) -> Model:
    """filt(num, den, Ts): a discrete transfer function in rising powers of z^-1."""
    return made("tf", [num, den, as_number(Ts), "Variable", "z^-1"])


def _data(system: System, form: Value | None) -> Result:
    is_plain = form is not None and choice(form, "v")
    parts = [
        x.item() if is_plain and isinstance(x, np.ndarray) else x for x in data_of(system).values()
    ]
    return *parts, system.period


@builtin()
def tfdata(sys: Value, form: Value | None = None) -> Result:
    """[num, den, Ts] = tfdata(sys), tfdata(sys, 'v'): the coefficients in cells, or as rows."""
    return _data(as_system(sys).as_tf(), form)


@builtin()
def zpkdata(sys: Value, form: Value | None = None) -> Result:
    """[z, p, k, Ts] = zpkdata(sys), zpkdata(sys, 'v'): the roots in cells, or as columns."""
    return _data(as_system(sys).as_zpk(), form)


@builtin()
def ssdata(sys: Value) -> Result:
    """[A, B, C, D, Ts] = ssdata(sys): the state matrices; of a tf, those of tf2ss."""
    return _data(as_system(sys).as_ss(), None)


@builtin()
def order(sys: Value) -> int:
    """order(sys): the number of poles of a system, or the order of a filter object."""
    return len(as_system(sys).poles())


@builtin()
def isproper(sys: Value) -> bool:
    """isproper(sys): whether a system has no more zeros than poles."""
    system = as_system(sys)
    return system.rank == 2 or len(system.as_tf().num) <= len(system.as_tf().den)


builtin("isct", help="isct(sys): whether a system is continuous.")(
    lambda x: not as_system(x).period
)
builtin("isdt", help="isdt(sys): whether a system is discrete.")(
    lambda x: bool(as_system(x).period)
)
method("get")(lambda sys, name: as_text(name) and sys.field(as_text(name)))
method("inv")(lambda sys: Model(as_system(sys).inverse()))


@method("set")
def _set(sys: Value, *options: Value, scope: Scope) -> None:
    if not isinstance(sys, Model):
        raise ScriptError("A property cannot hold a system.")
    if sum(x is sys for x in scope.values()) > 1:
        raise ScriptError("Two variables share this system; write sys.Name = value instead.")
    for name, value in pairs(options):
        sys.set_field(name, value)


@method("exp")
def _exp(sys: Value) -> None:
    raise ScriptError("Delays are not supported; [num, den] = pade(T, n) approximates one.")


@builtin()
def printsys(num: Value, den: Value, variable: Value = "s", *, scope: Scope) -> None:
    """printsys(num, den, 's'): print the ratio of two polynomials in s or z."""
    rows = made("tf", [num, den, "Variable", variable]).system.body()
    scope.session.write("\nnum/den = \n\n" + "".join(f"{row}\n" for row in rows))


@builtin()
def poly2str(p: Value, variable: Value) -> str:
    """poly2str(p, 's'): a polynomial as text."""
    return "   " + polynomial_text(vector(p), as_text(variable) or "s", digits=5)


@builtin()
def pade(T: Value, n: Value = 1.0) -> tuple[Array, ...]:
    """[num, den] = pade(T, n): the ratio of order n that approximates a delay of T seconds."""
    delay, count = positive("T", as_number(T)), as_whole(n)
    if not 0 <= count <= 50:
        raise ScriptError(f"n must lie between 0 and 50; got {count}.")
    with control(f"A delay of {delay:g} has no such approximation.") as library:
        return tuple(np.array(x, float) for x in library.pade(delay, count))


@builtin()
def ord2(wn: Value, zeta: Value, *, nargout: int) -> Result:
    """[num, den] = ord2(wn, zeta), [A, B, C, D] = ord2(wn, zeta): a second-order system."""
    w, damping = as_number(wn), as_number(zeta)
    if nargout < 3:
        return 1.0, np.array([1, 2 * damping * w, w * w])
    return np.array([[0, 1], [-w * w, -2 * damping * w]]), np.array([[0.0], [1]]), np.eye(1, 2), 0.0
