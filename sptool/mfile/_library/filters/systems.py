"""dsp: the System objects that filter."""

from collections.abc import Callable

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import Struct, Value, as_matrix, as_numbers, size_text
from ..._syntax.source import ScriptError
from ..numbers.readers import named, optional
from ..registry import choice
from .adaptive import SYSTEMS
from .objects import Package, System, builtin
from .structures import with_coefficients

_HALVES = "Numerator", "Denominator"
_STRUCTURES = {
    "FIRFilter": {
        "Direct form": "dffir",
        "Direct form symmetric": "dfsymfir",
        "Direct form antisymmetric": "dfasymfir",
        "Direct form transposed": "dffirt",
    },
    "IIRFilter": {
        "Direct form II transposed": "df2t",
        "Direct form I": "df1",
        "Direct form I transposed": "df1t",
        "Direct form II": "df2",
    },
}
# The properties that hold the coefficients, in the order of the arguments, with their defaults.
_COEFFICIENTS: dict[str, dict[str, list[float]]] = {
    "FIRFilter": {"Numerator": [0.5, 0.5]},
    "IIRFilter": {"Numerator": [1, 1], "Denominator": [1, 0.1]},
    "BiquadFilter": {"SOSMatrix": [1, 0.3, 0.4, 1, 0.1, 0.2], "ScaleValues": [1]},
    "SOSFilter": {"Numerator": [], "Denominator": [], "ScaleValues": [1]},
}


class _Sections(System):
    """dsp.SOSFilter, whose Numerator and Denominator are the halves of the sections' matrix."""

    def properties(self) -> Struct:
        found = super().properties()
        return found | dict(zip(_HALVES, np.hsplit(as_matrix(found["sosMatrix"]), 2)))

    def set_field(self, name: str, value: Value) -> None:
        name = self.property_name(name)
        if name in _HALVES:
            found = self.properties() | {name: value}
            name, value = "sosMatrix", _joined(*(found[x] for x in _HALVES))
        super().set_field(name, value)


def _joined(numerator: Value, denominator: Value) -> Array:
    b, a = as_matrix(numerator), as_matrix(denominator)
    if b.shape != a.shape or b.shape[1] != 3:
        raise ScriptError(
            "Numerator and Denominator need a row of three numbers for each section; got "
            f"{size_text(b)} and {size_text(a)}."
        )
    return np.hstack([b, a])


def _constructor(kind: str) -> Callable[..., System]:
    names = _COEFFICIENTS[kind]
    structures = _STRUCTURES.get(kind) or {
        k: f"{x}sos" for k, x in _STRUCTURES["IIRFilter"].items()
    }

    def make(*arguments: Value) -> System:
        rest, found = named(arguments, "Structure", *names)
        given = [found.get(name, x) for name, x in zip(names, optional(rest, len(names)))]
        structure = structures[choice(found.get("Structure", next(iter(structures))), *structures)]
        values = [
            np.array([y], float) if x is None else as_numbers(x)
            for x, y in zip(given, names.values())
        ]
        if kind == "SOSFilter":
            return _Sections(
                with_coefficients(structure, _joined(*values[:2]), values[2]), structure
            )
        return System(with_coefficients(structure, *values), structure)

    return make


@builtin()
def dsp() -> Package:
    """f = dsp.FIRFilter(b), y = f(x): a filter that goes on from where it stopped.

    There are also IIRFilter, BiquadFilter and SOSFilter, which take their coefficients and
    'Structure'; and [y, e, w] = f(x, d) of LMSFilter and RLSFilter. Where coefficients
    change between calls, an IIR filter goes on as the transposed direct form II does.
    """
    return Package("dsp", {kind: _constructor(kind) for kind in _COEFFICIENTS} | SYSTEMS)
