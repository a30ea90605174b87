"""dfilt and digitalFilter: a filter object from its coefficients."""

from collections.abc import Callable

import numpy as np

from ...._analysis.stages import linear_phase, read_stage
from ...._calling.arguments import flag, vector
from ...._calling.declaration import DECLARATIONS, METHODS
from ...._calling.errors import Refusal, show
from ...._forms.sections import read_sections
from ...._specified.digital_filter import digitalFilter
from ..._runtime.values import Value, as_numbers, as_text
from ..numbers.readers import counted
from ..registry import choice, pairs
from .objects import (
    STRUCTURES,
    Filter,
    Package,
    as_filter,
    builtin,
    coefficient_names,
    filters_among,
)

_SYMMETRIES = {"dfsymfir": 1, "dfasymfir": -1}


def _made(*arguments: object, rate: object = None) -> digitalFilter:
    return digitalFilter._read(*arguments, rate=rate)


def _of_sections(*values: object) -> digitalFilter:
    """From (sos, g), or from (b1, a1, b2, a2, ..., g). g may be left out."""
    values = values or ([1, 0, 0, 1, 0, 0],)
    if len(values) > 2 or (len(values) == 2 and np.size(values[0]) <= 3):  # type: ignore[arg-type]
        stages = [read_stage(b, a) for b, a in zip(values[::2], values[1::2])]
        if any(len(side) > 3 for stage in stages for side in stage):
            raise Refusal("each b and a of a section must have at most three coefficients.")
        rows = [np.r_[*(np.pad(side, (0, 3 - len(side))) for side in stage)] for stage in stages]
        values = (np.array(rows), *values[2 * len(rows) :])
    sos = read_sections(values[0])
    return _made(sos[:, :3], sos[:, 3:], *values[1:])


def with_coefficients(structure: str, *values: object) -> digitalFilter:
    if structure.endswith("sos"):
        return _of_sections(*values)
    names = coefficient_names(structure)
    if len(values) > len(names):
        raise Refusal(f"it takes only the {' and the '.join(names)}; got {len(values)} arguments.")
    sides = [vector(f"the {name}", value) for name, value in zip(names, values)] or [np.ones(1)]
    if values and (sign := _SYMMETRIES.get(structure)):
        found = linear_phase(sides[0], 1e-8)
        if not found or found[1] != sign:
            kind = "symmetric" if sign > 0 else "antisymmetric"
            raise Refusal(f"the Numerator must be {kind}; got {show(sides[0])}.")
    return _made(*sides)


def converted(d: digitalFilter, structure: str) -> digitalFilter:
    """The filter in the form of another structure. It stays the same object where its form fits."""
    if structure.endswith("sos") and d._sections() is not None:
        return d
    b, a = METHODS["tf"].body(d)
    if structure.endswith("sos"):
        return _of_sections(*DECLARATIONS["tf2sos"].body(b, a, nargout=2))
    if "fir" in structure and not d._is_fir():
        raise Refusal(f"the structure {structure!r} is for FIR filters; got an IIR filter.")
    made = with_coefficients(structure, *([b / a[0]] if "fir" in structure else [b, a]))
    return d if len(d._stages) == len(a) == a[0] == 1 else made


def read_structure(name: str, value: Value) -> str:
    return flag(name, as_text(value), [x for x in STRUCTURES if x != "cascade"])


@builtin()
@Filter.declare("convert")
def convert(Hd: Value, structure: Value) -> Filter:
    """convert(Hd, structure): a filter object in another of dfilt's structures, such as 'df2'."""
    name = read_structure("the structure", structure)
    return Filter(converted(as_filter(Hd).d, name), name)


def _in_series(first: Value, *others: Value) -> Filter:
    parts = filters_among([first, *others])
    return Filter(METHODS["cascade"].body(*(part.d for part in parts)), "cascade", parts)


@builtin()
@Filter.declare("cascade")
def cascade(first: Value, *others: Value) -> Filter:
    """cascade(H1, H2, ...): filter objects in series, as one."""
    made = _in_series(first, *others)
    return made if any(x.structure for x in made.parts) else Filter(made.d)


def _constructor(structure: str) -> Callable[..., Filter]:
    return lambda *values: Filter(with_coefficients(structure, *map(as_numbers, values)), structure)


def _delay(latency: Value = 1.0) -> Filter:
    taps = np.r_[np.zeros(counted(latency, "The latency", 0)), 1]
    return Filter(with_coefficients("dffir", taps), "dffir")


@builtin()
def dfilt() -> Package:
    """dfilt.dffir(b), dfilt.df2(b, a), dfilt.df2sos(sos, g): a filter object.

    There are also dffirt, dfsymfir, dfasymfir, df1, df1t, df2t, df1sos, df1tsos, df2tsos and
    dfilt.cascade(H1, H2, ...); delay(n) and scalar(g) make a dffir. Its coefficients can be set,
    and with PersistentMemory true, filter(Hd, x) goes on from where it stopped. All structures
    compute alike, in doubles.
    """
    makers = {x: _constructor(x) for x in STRUCTURES} | {"scalar": _constructor("dffir")}
    makers["cascade"], makers["delay"] = _in_series, _delay
    return Package("dfilt", makers)


@builtin("digitalFilter")
def _digital_filter(b: Value, *rest: Value) -> Filter:
    """digitalFilter(b, a), digitalFilter(B, A, g, 'SampleRate', fs): a filter object."""
    count = next((k for k, x in enumerate(rest[:2]) if isinstance(x, str)), 2)
    options = {choice(name, "SampleRate"): value for name, value in pairs(rest[count:])}
    return Filter(_made(*map(as_numbers, (b, *rest[:count])), rate=options.get("SampleRate")))
