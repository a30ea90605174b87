"""A system as a script's value."""

from __future__ import annotations

import copy
from typing import ClassVar

import numpy as np

from ...._calling.arguments import Array, check_order
from ....systems._models import MOST_ORDER, Factored, States, System, Transfer, alike, in_delays
from ..._runtime.scope import Call
from ..._runtime.values import (
    STORED_CLASS,
    Opaque,
    Struct,
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_text,
    as_whole,
    boxed,
    describe,
    flat,
    is_cell,
    normal,
)
from ..._syntax.source import ScriptError
from ..registry import choice

_ALIASES = {"num": "Numerator", "den": "Denominator"}
# These only label a system. They are kept, and not shown.
_LABELS = "Name InputName OutputName StateName InputUnit OutputUnit Notes UserData".split()
_DELAYS = ("InputDelay", "OutputDelay", "IODelay")


def vector(value: Value) -> Array:
    """A vector, or the cell of one that tfdata gives."""
    array = as_numbers(value.item() if is_cell(value) and value.size == 1 else value)
    if array.size not in (0, max(array.shape)):
        raise ScriptError(f"Coefficients must be a vector; got a {describe(value)}.")
    return flat(array)


def data_of(system: System) -> Struct:
    """What makes it, by the names of MATLAB's properties."""
    if isinstance(system, States):
        return {name: normal(x + 0.0) for name, x in zip("ABCD", system.matrices)}
    if isinstance(system, Factored):
        z, p = (
            boxed(normal(x[:, None] if len(x) else np.zeros((0, 1)))) for x in (system.z, system.p)
        )
        return {"Z": z, "P": p, "K": system.k}
    num, den = (boxed(normal(x)) for x in system.as_tf().padded())
    return {"Numerator": num, "Denominator": den}


class Model(Opaque):
    methods: ClassVar[dict[str, Call]] = {}  # for names that the library has for other values too

    def __init__(self, system: System) -> None:
        self.system, self.class_name = system, system.class_name
        self.labels: Struct = {}

    def method(self, name: str) -> Call | None:
        return self.methods.get(name)

    def lines(self) -> list[str]:
        return self.system.lines()

    def stored(self) -> Struct:
        system = self.system
        return data_of(system) | {
            "Ts": system.period,
            "Variable": system.variable,
            STORED_CLASS: self.class_name,
        }

    def _properties(self) -> Struct:
        fields = self.stored() | {"TimeUnit": "seconds"} | dict.fromkeys(_DELAYS, 0.0)
        del fields[STORED_CLASS]
        return fields | {x: self.labels.get(x, "") for x in _LABELS}

    def _name(self, name: str) -> str:
        return choice(_ALIASES.get(name.lower(), name), *self._properties())

    def field(self, name: str) -> Value:
        return self._properties()[self._name(name)]

    def to_change(self) -> Model:
        return copy.copy(self)

    def set_field(self, name: str, value: Value) -> None:
        name = self._name(name)
        if name in _LABELS:
            self.labels = self.labels | {name: value}
        elif name in _DELAYS and as_number(value):
            raise ScriptError("Delays are not supported; multiply by z^-k, or by pade's system.")
        elif name == "TimeUnit":
            choice(value, "seconds")
        elif name == "Variable":  # which changes how it is shown, and not what it is
            variable = choice(value, "s", "p", "z", "q", "z^-1", "q^-1")
            period = self.system.period or (-1.0 if variable[0] in "zq" else 0.0)
            self.system = copy.copy(self.system)
            System.__init__(self.system, period, variable)
        elif name not in _DELAYS:
            self.system = restored(self.stored() | {name: value})

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator in ("^", ".^") and left is self:
            power = as_whole(right)
            check_order("The power", abs(power), MOST_ORDER)
            base = self.system if power >= 0 else self.system.inverse()
            result = base if power else alike(base, as_system(1.0))[1]
            for _ in range(abs(power) - 1):
                result = result.times(base)
            return Model(result)
        if operator not in ("+", "-", "*", "/", "\\", ".*", "./"):
            return super().operate(operator, left, right)
        x, y = alike(as_system(left), as_system(right))
        if operator in ("+", "-"):
            return Model(x.plus(y if operator == "+" else y.times(alike(y, as_system(-1.0))[1])))
        if operator == "\\":
            return Model(x.inverse().times(y))
        return Model(x.times(y.inverse() if "/" in operator else y))


def as_system(value: Value) -> System:
    """Numbers stand for a gain."""
    if isinstance(value, Model):
        return value.system
    if isinstance(value, str | Opaque | dict) or is_cell(value) or not as_numbers(value).size:
        raise ScriptError(f"Expected a system, as from tf; got a {describe(value)}.")
    gain, none = as_matrix(value), np.zeros((0, 0))
    return Transfer(gain, 1.0) if gain.size == 1 else States(none, none, none, gain)


def restored(fields: Struct) -> System:
    """The system of a struct such as `stored` gives."""
    period, variable = as_number(fields.get("Ts", 0.0)), as_text(fields.get("Variable", ""))
    kind, none = fields[STORED_CLASS], np.zeros((0, 0))
    if kind == "ss":
        A, B, C, D = (as_matrix(fields.get(x, none)) for x in "ABCD")
        return States(A, B, C, D, period)
    if kind == "zpk":
        z, p, k = (vector(fields.get(x, none)) for x in "ZPK")
        if len(k) != 1:
            raise ScriptError(f"The gain must be one number; got {len(k)}.")
        return Factored(z, p, k.item(), period, variable)
    num, den = (vector(fields.get(x, none)) for x in ("Numerator", "Denominator"))
    return (in_delays if variable.endswith("^-1") else Transfer)(num, den, period, variable)


Opaque.restorers.update(dict.fromkeys(("tf", "zpk", "ss"), lambda fields: Model(restored(fields))))
