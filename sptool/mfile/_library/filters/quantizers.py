"""quantizer: rounding to a fixed-point format, as for a filter's coefficients."""

from collections.abc import Callable
from typing import ClassVar

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.classes import half_away
from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call
from ..._runtime.values import (
    CHAR,
    Struct,
    Value,
    as_chars,
    as_numbers,
    as_reals,
    check_size,
    describe,
    flat,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import wholes
from ..numbers.readers import finite
from ..registry import Result, choice
from .objects import WithProperties, builtin

_ROUNDING: dict[str, Callable[[Array], Array]] = {
    "floor": np.floor,
    "ceil": np.ceil,
    "fix": np.trunc,
    "round": half_away,
    "nearest": lambda x: np.floor(x) + (x - np.floor(x) >= 0.5),
    "convergent": np.rint,
}
_CHOICES = {  # the first is the default
    "DataMode": ("fixed", "ufixed"),
    "RoundMode": tuple(_ROUNDING),
    "OverflowMode": ("saturate", "wrap"),
}


class Quantizer(WithProperties):
    class_name = "embedded.quantizer"
    methods: ClassVar[dict[str, Call]] = {}

    def __init__(self) -> None:
        self.modes, self.bits, self.fraction = {k: x[0] for k, x in _CHOICES.items()}, 16, 15

    def properties(self) -> Struct:
        return {**self.modes, "Format": np.array([[self.bits, self.fraction]], float)}

    def set_field(self, name: str, value: Value) -> None:
        name = self.property_name("DataMode" if name.lower() == "mode" else name)
        if name in _CHOICES:
            self.modes[name] = choice(value, *_CHOICES[name])
            return
        given = wholes(value)
        if len(given) != 2 or not 1 <= given[0] <= 53 or abs(given[1]) > 900:
            raise ScriptError(f"The format must be [bits fraction], of up to 53 bits; got {given}.")
        self.bits, self.fraction = given

    def lines(self) -> list[str]:
        return disp_lines(self.properties(), Style())

    @property
    def least(self) -> int:
        return -(1 << self.bits - 1) if self.modes["DataMode"] == "fixed" else 0

    def steps(self, x: Array) -> Array:
        whole = _ROUNDING[self.modes["RoundMode"]](np.ldexp(x, self.fraction))
        if self.modes["OverflowMode"] == "saturate":
            return np.asarray(whole.clip(self.least, self.least + 2**self.bits - 1))
        whole %= 2.0**self.bits
        return np.where(whole < self.least + 2**self.bits, whole, whole - 2.0**self.bits)


def _as_quantizer(value: Value) -> Quantizer:
    if not isinstance(value, Quantizer):
        raise ScriptError(f"Expected a quantizer; got a {describe(value)}.")
    return value


@builtin()
def quantizer(*arguments: Value) -> Quantizer:
    """quantizer([bits fraction], 'fixed', 'floor', 'saturate'): a format for quantize.

    The other words are 'ufixed'; 'ceil', 'fix', 'round', 'nearest' and 'convergent'; and 'wrap'.
    Each may follow its property's name. Formats of floating point are lacking.
    """
    made, homes = Quantizer(), {x: name for name, words in _CHOICES.items() for x in words}
    names, rest = {"mode", *map(str.lower, made.properties())}, list(arguments)
    while rest:
        value = rest.pop(0)
        if not isinstance(value, str):
            made.set_field("Format", value)
        elif value.lower() in names and rest:
            made.set_field(value, rest.pop(0))
        else:
            made.set_field(homes[choice(value, *homes)], value)
    return made


@builtin()
@Quantizer.declare("quantize")
def quantize(q: Value, x: Value, *others: Value) -> Result:
    """[y1, y2, ...] = quantize(q, x1, x2, ...): the numbers in a quantizer's format, as doubles."""
    how = _as_quantizer(q)

    def rounded(values: Array) -> Array:
        return np.asarray(np.ldexp(how.steps(values), -how.fraction) + 0.0)

    arrays = map(as_numbers, (x, *others))
    return tuple(rounded(z.real) + 1j * rounded(z.imag) for z in arrays)


@builtin()
@Quantizer.declare("num2bin")
def num2bin(q: Value, x: Value) -> Result:
    """num2bin(q, x): a row of bits for each number, in two's complement."""
    how = _as_quantizer(q)
    steps = how.steps(finite(flat(as_reals(x)), "x")).astype(np.int64)
    check_size(len(steps), how.bits)
    return (
        (ord("0") + (steps[:, None] >> np.arange(how.bits)[::-1] & 1)).astype(np.uint32).view(CHAR)
    )


@builtin()
@Quantizer.declare("bin2num")
def bin2num(q: Value, bits: Value) -> Result:
    """bin2num(q, bits): undoes num2bin."""
    how, digits = _as_quantizer(q), as_chars(bits)
    if digits.shape[1:] != (how.bits,) or not np.isin(digits, ["0", "1"]).all():
        raise ScriptError(f"Expected rows of {how.bits} zeros and ones; got a {describe(bits)}.")
    weights = 2.0 ** np.arange(how.bits)[::-1]
    weights[0] = how.least or weights[0]
    return np.asarray(np.ldexp((digits == "1") @ weights, -how.fraction))[:, None]


@Quantizer.declare("eps")
def _eps(q: Quantizer) -> Result:
    return 2.0**-q.fraction


@Quantizer.declare("range")
def _range(q: Quantizer, *, nargout: int) -> Result:
    ends = np.ldexp([q.least, q.least + 2.0**q.bits - 1], -q.fraction)
    return tuple(ends) if nargout > 1 else ends
