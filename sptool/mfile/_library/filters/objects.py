"""A filter as a script's value, and what it shares with a specification."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from ...._analysis.stages import read_stage
from ...._calling.arguments import Array, flag, positive, vector, working_axis
from ...._calling.declaration import DECLARATIONS, METHODS
from ...._calling.errors import Refusal, SptoolError, show
from ...._specified.digital_filter import digitalFilter
from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call, Called, Method, Scope
from ..._runtime.values import (
    EMPTY,
    STORED_CLASS,
    Objects,
    Opaque,
    Struct,
    Value,
    as_array,
    as_numbers,
    as_text,
    cell_of,
    describe,
    flat,
    is_cell,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Builtin, Function, topic

builtin = topic("Filter objects")
STRUCTURES = {
    "dffir": "Direct-Form FIR",
    "dffirt": "Direct-Form FIR Transposed",
    "dfsymfir": "Direct-Form Symmetric FIR",
    "dfasymfir": "Direct-Form Antisymmetric FIR",
    "df1": "Direct-Form I",
    "df2": "Direct-Form II",
    "df1t": "Direct-Form I Transposed",
    "df2t": "Direct-Form II Transposed",
    "df1sos": "Direct-Form I, Second-Order Sections",
    "df2sos": "Direct-Form II, Second-Order Sections",
    "df1tsos": "Direct-Form I Transposed, Second-Order Sections",
    "df2tsos": "Direct-Form II Transposed, Second-Order Sections",
    "cascade": "Cascade",
}


def coefficient_names(structure: str) -> tuple[str, ...]:
    if structure == "cascade":
        return ()
    if structure.endswith("sos"):
        return "sosMatrix", "ScaleValues"
    return ("Numerator",) if "fir" in structure else ("Numerator", "Denominator")


class Package(Opaque):
    """A name such as dfilt, whose fields are functions."""

    class_name = "package"

    def __init__(self, name: str, functions: Mapping[str, Callable[..., Any]]) -> None:
        self.name, self.functions = name, functions

    def field(self, name: str) -> Value:
        full = f"{self.name}.{name}"
        if name not in self.functions:
            raise ScriptError(f"'{full}' is not supported. There are: {', '.join(self.functions)}.")
        return Method(full, Builtin(full, self.functions[name], "", False, "").call)

    def lines(self) -> list[str]:
        return [f"  {self.name}.{name}" for name in self.functions]


class WithProperties(Opaque):
    """An object with a table of properties and one of methods, which x.name(...) calls too."""

    methods: ClassVar[dict[str, Call]]

    @classmethod
    def declare(cls, names: str) -> Callable[[Function], Function]:
        """A decorator for a method, which comes before the library's function of that name."""

        def register(body: Function) -> Function:
            for name in names.split():
                cls.methods[name] = Builtin(name, body, "", False, "").call
            return body

        return register

    def properties(self) -> Struct:
        raise NotImplementedError

    def has_function(self, name: str) -> bool:
        return name in self.methods

    def property_name(self, name: str) -> str:
        names = self.properties()
        for each in names:
            if each.lower() == name.lower():
                return each
        raise ScriptError(
            f"A {self.class_name} has no property '{name}' here. There are: {', '.join(names)}."
        )

    def field(self, name: str) -> Value:
        if not self.has_function(name):
            return self.properties()[self.property_name(name)]

        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            function = self.methods.get(name) or scope.session.library[name]
            return function(scope, [self, *arguments], count)

        return Method(name, call)

    def method(self, name: str) -> Call | None:
        def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            function = self.methods[name] if arguments[0] is self else scope.session.library[name]
            return function(scope, arguments, count)

        return call if name in self.methods else None


def _as_value(name: str, value: Any) -> Value:
    return normal(value[:, None] if name == "ScaleValues" else value)


def _delays(d: digitalFilter) -> list[int]:
    return [max(map(len, stage)) - 1 for stage in d._stages]


class Filter(WithProperties):
    """A digitalFilter, or with a structure a dfilt, which can be changed in place.

    A structure decides the properties. All run alike: in doubles they differ only by rounding.
    """

    methods: ClassVar[dict[str, Call]] = {}

    def __init__(self, d: digitalFilter, structure: str = "", parts: Sequence[Value] = ()) -> None:
        self._d, self.structure, self.parts = d, structure, [as_filter(x) for x in parts]
        self.class_name = f"dfilt.{structure}" if structure else "digitalFilter"
        self.is_persistent = False
        self.states: list[Array | None] = []  # of each stage, if it is persistent
        self._sizes: object = None  # of the stages and the channels that the states belong to
        self._inputs: Array | None = None  # the latest, of a direct-form FIR filter

    @property
    def d(self) -> digitalFilter:
        """A cascade's follows the changes of its stages."""
        return METHODS["cascade"].body(*(x.d for x in self.parts)) if self.parts else self._d

    def copy(self) -> "Filter":
        made = type(self)(self._d, self.structure, [part.copy() for part in self.parts])
        made.is_persistent, made.states = self.is_persistent, list(self.states)
        made._sizes, made._inputs = self._sizes, self._inputs
        return made

    def _holds(self, other: "Filter") -> bool:
        return self is other or any(part._holds(other) for part in self.parts)

    def _set_stages(self, value: Value) -> None:
        parts = filters_among([value])
        if any(part._holds(self) for part in parts):
            raise ScriptError("A cascade cannot be one of its own stages.")
        METHODS["cascade"].call([part.d for part in parts], {}, 1)  # which checks their rates
        self.parts = parts

    def run(self, x: Value, dim: "Value | None") -> Value:
        """filter(Hd, x, dim), which with PersistentMemory goes on from where it stopped."""
        d, y = self.d, as_numbers(x)
        if not self.is_persistent:
            self.states = []
            return normal(d._overloads["filter"](d, y, dim, nargout=1)[0])
        axis = working_axis(y.shape, dim)
        sizes = _delays(d), y.shape[:axis] + y.shape[axis + 1 :]
        if self.states and sizes != self._sizes:
            raise Refusal(
                "the filter remembers a signal with another number of channels, or another order. "
                "Call reset first."
            )
        if self.structure in ("dffir", "dfsymfir", "dfasymfir"):
            past = [self._inputs] if self.states and self._inputs is not None else []
            self._inputs = np.concatenate([*past, np.moveaxis(y, axis, 0)])[
                -1 - sizes[0][0] :
            ].copy()
        states = []
        for (b, a), state in zip(d._stages, self.states or [None] * len(d._stages)):
            y, state = DECLARATIONS["filter"].body(b, a, y, state, axis + 1, nargout=2)
            states.append(state)
        self.states, self._sizes = states, sizes
        return normal(y)

    def _retune(self, d: digitalFilter) -> None:
        """The delays keep their contents, unless their number changes."""
        if _delays(d) != _delays(self._d):
            self.states = []
        elif self.states and self._inputs is not None:  # a direct form's delays hold its inputs
            ((b, a),) = d._stages
            self.states = [DECLARATIONS["filter"].body(b, a, self._inputs, None, 1, nargout=2)[1]]
        self._d = d

    def is_kin(self, other: Value) -> bool:
        return isinstance(other, Filter)

    def has_function(self, name: str) -> bool:
        return name in self.methods or (name[:1] != "_" and name in vars(digitalFilter))

    def properties(self) -> Struct:
        found = {name: _as_value(name, x) for name, x in self.d._properties().items()}
        if not self.structure:
            return {x: found[x] for x in found if x not in ("sosMatrix", "ScaleValues")}
        own: Struct = {"FilterStructure": STRUCTURES[self.structure], "Arithmetic": "double"}
        own |= {name: found[name] for name in coefficient_names(self.structure)}
        own |= {"Stage": normal(cell_of(self.parts, Objects).T)} if self.parts else {}
        return own | {"PersistentMemory": self.is_persistent}

    def set_field(self, name: str, value: Value) -> None:
        from .structures import with_coefficients

        name, names = self.property_name(name), coefficient_names(self.structure)
        if not self.structure:
            raise ScriptError(f"{name} is read-only. Call designfilt for another filter.")
        if name == "PersistentMemory":
            self.is_persistent = is_true(value)
        elif name == "Stage":
            self._set_stages(value)
        elif name in names:
            now = self.properties() | {name: value}
            if name == "sosMatrix" and shape_of(value)[0] != len(self.d._stages):
                now["ScaleValues"] = 1.0
            self._retune(with_coefficients(self.structure, *map(now.get, names)))
        elif name != "Arithmetic":
            raise ScriptError(f"{name} is read-only.")
        elif as_text(value).lower() != "double":
            raise ScriptError(f"Arithmetic can only be 'double'; got {show(as_text(value))}.")

    def lines(self) -> list[str]:
        found = self.properties()
        if self.structure:
            return disp_lines(found, Style())
        names = self.d._summary()
        rows = disp_lines({name: found[name] for name in [*names, *self.d._stated()]}, Style())
        return [
            *[" digitalFilter with properties:", "", *rows[: len(names)], ""],
            *["   Specifications:", *rows[len(names) :]],
        ]

    def exported(self) -> digitalFilter:
        return self.d

    def stored(self) -> Struct:
        tops, bottoms = (cell_of([normal(x) for x in side]) for side in zip(*self.d._factors))
        return {
            STORED_CLASS: "filter",
            "Structure": self.structure,
            "IsSystem": isinstance(self, System),
            "Numerators": tops,
            "Denominators": bottoms,
            "ScaleValues": normal(self.d._gains),
            "SampleRate": self.d._rate or EMPTY,
            "Specification": {name: normal(x) for name, x in self.d._specification.items()},
            "Stage": cell_of(self.parts),
            "PersistentMemory": self.is_persistent,
        }


class System(Filter, Called):
    """What design makes with 'SystemObject': y = Hd(x) filters each column, and remembers."""

    def __init__(self, d: digitalFilter, structure: str = "", parts: Sequence[Value] = ()) -> None:
        super().__init__(d, structure, parts)
        kind = "SOS" if structure.endswith("sos") else "FIR" if "fir" in structure else "IIR"
        self.class_name, self.is_persistent = f"dsp.{kind}Filter", True
        self.call = lambda scope, values, count: self.methods["step"](scope, [self, *values], count)


def _entries(value: "Value | None") -> list[Value]:
    if not is_cell(value):
        raise Refusal("it is no cell array.")
    return list(flat(value))


def _parameter(value: Value) -> Any:
    if isinstance(value, str | float | bool):
        return value
    return vector("a parameter", value, real=True)


def _restored(fields: Struct) -> Value:
    """The filter that `stored` described; a struct that is not such a description stays one."""
    try:
        tops, bottoms, parts = (
            _entries(fields.get(name)) for name in ("Numerators", "Denominators", "Stage")
        )
        given, rate = fields.get("Specification"), fields.get("SampleRate", EMPTY)
        if not (isinstance(given, dict) and tops and len(tops) == len(bottoms)):
            return fields
        d = digitalFilter._of(
            [read_stage(b, a) for b, a in zip(tops, bottoms)],
            positive("SampleRate", rate) if isinstance(rate, float) else None,
            vector("g", fields.get("ScaleValues")),
            {name: _parameter(value) for name, value in given.items()},
        )
        structure = as_text(fields.get("Structure", ""))
        kind = System if fields.get("IsSystem") is True else Filter
        made = kind(d, structure and flag("Structure", structure, list(STRUCTURES)), parts)
        made.is_persistent = fields.get("PersistentMemory") is True
        return made if set(coefficient_names(made.structure)) <= set(dir(d)) else fields
    except (Refusal, SptoolError):
        return fields


Opaque.restorers["filter"] = _restored


def as_filter(value: Value) -> Filter:
    if not isinstance(value, Filter):
        raise ScriptError(f"Expected a filter from designfilt or dfilt; got a {describe(value)}.")
    return value


def filters_among(values: Sequence[Value]) -> list[Filter]:
    """From filters and arrays of them."""
    found = [as_filter(x) for value in values for x in flat(as_array(value))]
    if not found:
        raise ScriptError("Expected a filter from designfilt or dfilt; got none.")
    return found
