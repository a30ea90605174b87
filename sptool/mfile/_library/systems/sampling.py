"""Between continuous and discrete time."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import positive
from ....systems._models import System
from ....systems._sampling import continuous, method_of, sampled
from ..._runtime.values import Struct, Value, as_matrix, as_number, as_text
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs
from .making import builtin, from_data
from .models import Model, as_system


def _options(*arguments: Value) -> Struct:
    options: Struct = {"Method": "zoh", "PrewarpFrequency": 0.0}
    for name, value in pairs(arguments):
        options[choice(name, *options)] = value
    return options


for _name in ("c2dOptions", "d2cOptions", "d2dOptions"):
    _help = (
        f"{_name}('Method', method, 'PrewarpFrequency', w): options for {_name[:3]}, as a struct."
    )
    builtin(_name, help=_help)(_options)


def _method(arguments: Sequence[Value], period: float) -> tuple[str, float]:
    given: list[Value] = [*arguments, *list(_options().values())[len(arguments) :]]
    if isinstance(given[0], dict):
        given[:2] = _options(*(x for pair in given[0].items() for x in pair)).values()
    if len(given) > 2:
        raise ScriptError("Too many input arguments.")
    return method_of(as_text(given[0]), as_number(given[1]), period)


@builtin()
def c2d(sys: Value, Ts: Value, *how: Value, nargout: int) -> Result:
    """c2d(sys, Ts, method), c2d(sys, Ts, 'prewarp', w), c2d(sys, Ts, options): a system sampled.

    The methods are 'zoh', which is the default, 'foh', 'impulse', 'tustin' and 'matched'.
    [Ad, Bd] = c2d(A, B, Ts) is the old form.
    """
    if nargout == 2 and len(how) == 1:
        states = from_data([sys, Ts, np.eye(len(as_matrix(sys))), 0.0])
        return sampled(states, positive("Ts", as_number(how[0]))).as_ss().matrices[:2]
    period = positive("Ts", as_number(Ts))
    return Model(sampled(as_system(sys), period, *_method(how, period)))


@builtin()
def d2c(sys: Value, *how: Value) -> Model:
    """d2c(sys, method), d2c(sys, options): what c2d undoes, by 'zoh', 'tustin' or 'matched'."""
    system = as_system(sys)
    return Model(continuous(system, *_method(how, system.period)))


@builtin()
def d2d(sys: Value, Ts: Value, *how: Value) -> Result:
    """d2d(sys, Ts, method): a discrete system at another sample time, through d2c and c2d."""
    return c2d(d2c(sys, *how), Ts, *how, nargout=1)


def _old_form(convert: Callable[..., System]) -> Callable[..., Result]:
    def body(*arguments: Value) -> Result:
        count = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments)) - 1
        if count not in (2, 4):
            raise ScriptError("It needs num and den, or A, B, C and D, and then Ts and a method.")
        period = positive("Ts", as_number(arguments[count]))
        system = convert(arguments[:count], period, *_method(arguments[count + 1 :], period))
        return system.as_tf().padded() if count == 2 else tuple(system.as_ss().matrices)

    return body


builtin("c2dm", help="[numd, dend] = c2dm(num, den, Ts, method): c2d in old releases.")(
    _old_form(lambda data, period, *how: sampled(from_data(data), period, *how))
)
builtin("d2cm", help="[num, den] = d2cm(numd, dend, Ts, method): d2c in old releases.")(
    _old_form(lambda data, period, *how: continuous(from_data(data, period), *how))
)
