"""How a script's function checks its arguments: inputParser and validateattributes."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import (
    Opaque,
    Struct,
    Value,
    as_numbers,
    as_reals,
    as_text,
    cell_of,
    describe,
    flat,
    is_true,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..language.kinds import isa
from ..registry import BUILTINS, Result, choice, topic
from ..text.pieces import listed
from .single import bound
from .structs import cells_of

builtin = topic("Workspace, errors and input")
_ADDING = {
    "addRequired": "addRequired(p, name, check): an argument of an inputParser that must be given.",
    "addOptional": "addOptional(p, name, default, check): an argument that may follow those.",
    "addParameter": "addParameter(p, name, default, check): a pair of a name and a value.",
    "addParamValue": "addParamValue(p, name, default, check): the old name of addParameter.",
}


class _Argument(NamedTuple):
    name: str
    default: Value
    check: Value | None

    def passes(self, value: Value, scope: Scope) -> bool:
        """A check either answers, or raises an error."""
        answers = self.check.call(scope, [value], 0) if isinstance(self.check, Handle) else []
        return all(map(is_true, answers[:1]))


class Parser(Opaque):
    class_name = "inputParser"

    def __init__(self) -> None:
        self.arguments: dict[str, list[_Argument]] = {"Req": [], "Opt": [], "Par": []}
        self.settings: Struct = {"FunctionName": "", "CaseSensitive": False, "KeepUnmatched": False}
        self.settings |= {"PartialMatching": True, "StructExpand": True}
        self.found: Struct = {"Results": {}, "Unmatched": {}, "UsingDefaults": cell_of([])}

    def field(self, name: str) -> Value:
        if name in _ADDING or name == "parse":
            return bound(name, BUILTINS[name].call, self)
        known = self.settings | self.found
        return known[name] if name in known else super().field(name)

    def set_field(self, name: str, value: Value) -> None:
        self.settings[choice(name, *self.settings)] = value

    def named(self, text: str) -> _Argument | None:
        key: Callable[[str], str] = str if is_true(self.settings["CaseSensitive"]) else str.lower
        known = self.arguments["Opt"] + self.arguments["Par"]
        found = [x for x in known if key(x.name) == key(text)]
        if not found and text and is_true(self.settings["PartialMatching"]):
            found = [x for x in self.arguments["Par"] if key(x.name).startswith(key(text))]
        return found[0] if len(found) == 1 else None

    def parse(self, rest: list[Value], scope: Scope) -> None:
        if len(rest) < len(self.arguments["Req"]):
            raise ScriptError(f"'{self.arguments['Req'][len(rest)].name}' must be given.")
        given = [(x, rest.pop(0)) for x in self.arguments["Req"]]
        for argument in self.arguments["Opt"]:
            if not rest or (isinstance(rest[0], str) and self.named(rest[0])):
                break
            given.append((argument, rest.pop(0)))
        unmatched: Struct = {}
        while rest:
            first = rest.pop(0)
            if isinstance(first, dict) and is_true(self.settings["StructExpand"]):
                rest[:0] = [x for pair in first.items() for x in pair]
            elif not (isinstance(first, str) and rest):
                raise ScriptError(f"Expected a name and a value, but got a {describe(first)}.")
            elif known := self.named(first):
                given.append((known, rest.pop(0)))
            elif is_true(self.settings["KeepUnmatched"]):
                unmatched[str(first)] = rest.pop(0)
            else:
                raise ScriptError(f"'{first}' is not a recognized parameter.")
        if odd := [x.name for x, value in given if not x.passes(value, scope)]:
            raise ScriptError(f"The value of '{odd[0]}' is invalid.")
        defaults = {x.name: x.default for kind in self.arguments.values() for x in kind}
        values = {x.name: value for x, value in given}
        unused = cell_of(sorted(defaults.keys() - values.keys()))
        results = dict(sorted((defaults | values).items()))
        self.found = {"Results": results, "Unmatched": unmatched, "UsingDefaults": unused}


def _parser(value: Value) -> Parser:
    if not isinstance(value, Parser):
        raise ScriptError(f"Expected an inputParser, but got a {describe(value)}.")
    return value


builtin("inputParser", help="inputParser: reads a function's arguments; see addParameter, parse.")(
    lambda: Parser()
)


def _declare(adding: str) -> None:
    @builtin(adding, help=_ADDING[adding])
    def add(p: Value, name: Value, *rest: Value) -> None:
        given = [False, *rest] if adding == "addRequired" else list(rest)
        if len(given) not in (1, 2) or not all(isinstance(x, Handle) for x in given[1:]):
            raise ScriptError(f"The call is {_ADDING[adding].partition(':')[0]}.")
        check = given[1] if given[1:] else None
        _parser(p).arguments[adding[3:6]].append(_Argument(as_text(name), given[0], check))


for _name in _ADDING:
    _declare(_name)


@builtin()
def parse(p: Value, *arguments: Value, scope: Scope) -> None:
    """parse(p, arguments...): fills p.Results, p.UsingDefaults and p.Unmatched."""
    _parser(p).parse(list(arguments), scope)


_OF_SIZE: dict[str, Callable[[tuple[int, ...]], bool]] = {
    "scalar": lambda x: x == (1, 1),
    "vector": lambda x: len(x) == 2 and 1 in x,
    "row": lambda x: len(x) == 2 and x[0] == 1,
    "column": lambda x: x[1:] == (1,),
    "2d": lambda x: len(x) == 2,
    "square": lambda x: x[1:] == x[:1],
    "nonempty": lambda x: 0 not in x,
}
_OF_VALUES: dict[str, Callable[[Array], Any]] = {
    "real": np.isreal,
    "finite": np.isfinite,
    "nonnan": lambda x: ~np.isnan(x),
    "integer": lambda x: np.isreal(x) & (x.real % 1 == 0),
    "even": lambda x: x.real % 2 == 0,
    "odd": lambda x: x.real % 2 == 1,
    "binary": lambda x: (x == 0) | (x == 1),
    "nonzero": lambda x: x != 0,
    "positive": lambda x: ~(x.real <= 0),
    "nonnegative": lambda x: ~(x.real < 0),
    "increasing": lambda x: np.diff(flat(x.real)) > 0,
    "decreasing": lambda x: np.diff(flat(x.real)) < 0,
    "nondecreasing": lambda x: np.diff(flat(x.real)) >= 0,
    "nonincreasing": lambda x: np.diff(flat(x.real)) <= 0,
}
_BOUNDS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_COUNTS = ("size", "numel", "nrows", "ncols", "ndims")


def _has(A: Value, word: str, bound: Array) -> bool:
    if word in _BOUNDS:
        return bool(_BOUNDS[word](as_reals(A)[..., None], bound).all())
    shape = shape_of(A)
    counts = [shape, (int(np.prod(shape)),), shape[:1], shape[1:2], (len(shape),)]
    own = dict(zip(_COUNTS, counts))[word]
    return len(own) == len(bound) and bool((np.isnan(bound) | (bound == own)).all())


@builtin()
def validateattributes(A: Value, classes: Value, attributes: Value, *context: Value) -> Result:
    """validateattributes(A, classes, {'positive', '<', 1, ...}, function, name): checks a value."""
    name = next((x for x in context[1:] if isinstance(x, str)), "input")
    if (kinds := listed(classes)) and not any(isa(A, x) for x in kinds):
        raise ScriptError(f"Expected {name} to be {' or '.join(kinds)}; got a {describe(A)}.")
    rest = list(cells_of(attributes).flat)
    while rest:
        word = choice(rest.pop(0), *_OF_SIZE, *_OF_VALUES, *_BOUNDS, *_COUNTS)
        if word in _OF_SIZE or word in _OF_VALUES:
            holds = (
                _OF_SIZE[word](shape_of(A))
                if word in _OF_SIZE
                else _OF_VALUES[word](as_numbers(A)).all()
            )
        elif not rest:
            raise ScriptError(f"'{word}' must be followed by a number.")
        else:
            holds = _has(A, word, limit := flat(as_reals(rest.pop(0))))
            word = " ".join([word if word in _BOUNDS else f"of {word}", *map("{:g}".format, limit)])
        if not holds:
            raise ScriptError(f"Expected {name} to be {word}.")
    return None
