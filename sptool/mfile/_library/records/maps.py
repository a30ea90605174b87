"""containers.Map."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..._runtime.classes import converted
from ..._runtime.scope import Call, Method
from ..._runtime.values import (
    NUMERIC_CLASSES,
    Struct,
    Value,
    as_array,
    as_number,
    as_text,
    cell_of,
    class_of,
    describe,
    flat,
    is_cell,
    is_char,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..language.containers import elements_of
from ..registry import BUILTINS, Result, choice, pairs, topic
from .single import Record, as_call, bound
from .structs import cells_of

builtin = topic("Classes, cells, structs and handles")
_KEY_TYPES = ("char", "double", "single", "int32", "uint32", "int64", "uint64")
_OPTIONS = ("KeyType", "ValueType", "UniformValues")


class Map(Record):
    """A handle: every variable that holds it sees its changes."""

    class_name = "containers.Map"

    def __init__(self, key_type: str = "char", value_type: str = "any") -> None:
        self.key_type, self.value_type = key_type, value_type
        self.entries: dict[str | float, Value] = {}

    def key(self, given: Value) -> str | float:
        is_text = is_char(given) or isinstance(given, str)
        if is_text != (self.key_type == "char"):
            raise ScriptError(f"The keys are of class {self.key_type}; got a {describe(given)}.")
        if is_text:
            return as_text(given)
        if math.isnan(as_number(given)):
            raise ScriptError("NaN cannot be a key.")
        number: float = converted(given, NUMERIC_CLASSES[self.key_type]).item()
        return number

    def present(self, given: Value) -> str | float:
        if (key := self.key(given)) not in self.entries:
            raise ScriptError(
                f"The key {f'{key:g}' if isinstance(key, float) else repr(key)} is not in the map.",
                "MATLAB:Containers:Map:NoKey",
            )
        return key

    def put(self, key: Value, value: Value) -> None:
        kind = self.value_type
        if kind == "char" and isinstance(value, str):
            value = str(value)
        elif kind in NUMERIC_CLASSES and not is_char(value) and shape_of(value) == (1, 1):
            value = normal(converted(value, NUMERIC_CLASSES[kind]))
        elif kind != "any" and (kind in NUMERIC_CLASSES or class_of(value) != kind):
            raise ScriptError(
                f"Each value must be one {kind}; got a {describe(value)}. For any value, make the "
                "map with 'UniformValues', false."
            )
        self.entries[self.key(key)] = value

    def _only(self, subscripts: Sequence[Value]) -> Value:
        if len(subscripts) != 1:
            raise ScriptError(f"A map takes one key; got {len(subscripts)}.")
        return subscripts[0]

    def part(self, subscripts: Sequence[Value]) -> Value:
        return self.entries[self.present(self._only(subscripts))]

    def assigned(self, whole: Value, subscripts: Sequence[Value], part: Value | None) -> Value:
        if whole is not self:
            raise ScriptError("Maps cannot be an array; use a cell array.")
        self.put(self._only(subscripts), np.zeros((0, 0)) if part is None else part)
        return self

    def joined(self, values: Sequence[Value], axis: int) -> Value:
        maps = [x for x in values if isinstance(x, Map) and x.key_type == self.key_type]
        if axis or len(maps) < len(values):
            return super().joined(values, axis)
        kinds = {x.value_type for x in maps}
        whole = Map(self.key_type, kinds.pop() if len(kinds) == 1 else "any")
        whole.entries = {key: value for x in maps for key, value in x.entries.items()}
        return whole

    def field(self, name: str) -> Value:
        if name in ("keys", "values", "isKey", "remove", "length"):
            return bound(name, self.method(name) or BUILTINS[name].call, self)
        count = float(len(self.entries))
        known: Struct = {"Count": count, "KeyType": self.key_type, "ValueType": self.value_type}
        return known[name] if name in known else super().field(name)

    def method(self, name: str) -> Call | None:
        if name not in ("size", "length", "numel", "isempty"):
            return None
        column = np.broadcast_to(0.0, (len(self.entries), 1))
        name = "numel" if name == "length" else name
        return lambda scope, given, count: BUILTINS[name].call(scope, [column, *given[1:]], count)

    def lines(self) -> list[str]:
        rows = {"Count": len(self.entries), "KeyType": self.key_type, "ValueType": self.value_type}
        return ["  Map with properties:", "", *(f"{x:>13}: {y}" for x, y in rows.items())]

    def exported(self) -> object:
        from ..._python import to_python

        return {key: to_python(value) for key, value in sorted(self.entries.items())}


def _new_map(*arguments: Value) -> Map:
    has_entries = arguments and not (isinstance(arguments[0], str) and _is_option(arguments[0]))
    options = {choice(x, *_OPTIONS): y for x, y in pairs(arguments[2 if has_entries else 0 :])}
    key_type = choice(options.get("KeyType", "char"), *_KEY_TYPES)
    value_type = choice(options.get("ValueType", "any"), "any", "char", "logical", *NUMERIC_CLASSES)
    if not has_entries:
        return Map(key_type, value_type)
    if len(arguments) < 2:
        raise ScriptError("The keys must be followed by their values.")
    names, entries = _listed(arguments[0]), _listed(arguments[1])
    if len(names) == 1 and not (is_cell(arguments[1]) and len(entries) == 1):
        entries = [arguments[1]]
    if len(names) != len(entries):
        raise ScriptError(f"There are {len(entries)} values for {len(names)} keys.")
    if names and not isinstance(names[0], str):
        key_type = class_of(names[0]) if class_of(names[0]) in _KEY_TYPES else "double"
    kinds = {class_of(x) if is_char(x) or shape_of(x) == (1, 1) else "any" for x in entries}
    if (
        len(kinds) == 1
        and is_true(options.get("UniformValues", True))
        and "ValueType" not in options
    ):
        value_type = kinds.pop() if kinds <= {"char", "logical", *NUMERIC_CLASSES} else "any"
    made = Map(key_type, value_type)
    for name, entry in zip(names, entries):
        made.put(name, entry)
    return made


def _is_option(text: str) -> bool:
    return text.lower() in map(str.lower, _OPTIONS)


def _listed(value: Value) -> list[Value]:
    return (
        list(flat(value)) if is_cell(value) else [value] if is_char(value) else elements_of(value)
    )


@builtin()
def containers() -> Result:
    """containers.Map(keys, values), containers.Map('KeyType', 'double', 'ValueType', 'any'): a map.

    m(key) reads and sets an entry. See keys, values, isKey and remove, and the field Count.
    """
    return {"Map": Method("containers.Map", as_call("containers.Map", _new_map))}


def _map(value: Value) -> Map:
    if not isinstance(value, Map):
        raise ScriptError(f"Expected a containers.Map, but got a {describe(value)}.")
    return value


@builtin()
def keys(m: Value) -> Result:
    """keys(m): the keys of a map in rising order, in a row of cells."""
    dtype = NUMERIC_CLASSES.get(_map(m).key_type)
    return cell_of([normal(np.array(x, dtype)) if dtype else x for x in sorted(_map(m).entries)])


@builtin()
def values(m: Value, chosen: Value | None = None) -> Result:
    """values(m), values(m, keys): the values of a map in the order of its keys, or of some."""
    entries = _map(m).entries
    if chosen is None:
        return cell_of([entries[key] for key in sorted(entries)])
    found = [_map(m).part([key]) for key in cells_of(chosen).flat]
    return cell_of(found).reshape(shape_of(chosen))


@builtin("isKey")
def _is_key(m: Value, key: Value) -> Result:
    """isKey(m, key): true if a map has a key, or for each of a cell array of them."""
    known = _map(m)

    def has(each: Value) -> bool:
        try:
            return known.key(each) in known.entries
        except ScriptError:
            return False

    if not is_cell(key):
        return has(key)
    return np.array(list(map(has, as_array(key).flat)), bool).reshape(key.shape)


@builtin()
def remove(m: Value, key: Value, *, nargout: int) -> Result:
    """remove(m, key): takes a key, or a cell array of them, out of a map."""
    for each in {_map(m).present(x) for x in (key.flat if is_cell(key) else [key])}:
        del _map(m).entries[each]
    return m if nargout else None
