"""Calls of the toolbox, which read as in MATLAB and need no rules."""

import warnings
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np

import sptool

from ..._calling.declaration import DECLARATIONS
from ..._calling.errors import SptoolError
from ...mfile._runtime.values import Opaque, Value, flat, is_cell
from .._python import forms
from .._python.code import Code, called
from .._python.kinds import UNKNOWN, Kind, Shape, Sort, array_of, list_of
from .._rules import Call
from .watch import Sample

_SORTS = {"b": Sort.BOOL, "i": Sort.INT, "u": Sort.INT, "c": Sort.COMPLEX}
_ROOTS = ("z", "p", "r", "zd", "pd", "h")  # outputs that are complex, for lines that never ran
_NUMBERS = {"n": Sort.INT, "len": Sort.INT, "k": Sort.FLOAT, "g": Sort.FLOAT, "beta": Sort.FLOAT}
_LARGE = 64  # elements, from which a result is surely an array of the sort that the run saw


def _kind(value: Any) -> Kind:
    if isinstance(value, SimpleNamespace):
        return Kind(Sort.STRUCT, inner=tuple((k, _kind(x)) for k, x in vars(value).items()))
    if not isinstance(value, int | float | complex | np.ndarray | np.generic):
        return UNKNOWN
    array = np.asarray(value)
    shape = [Shape.SCALAR, Shape.COLUMN, Shape.MATRIX, Shape.BLOCK][min(array.ndim, 3)]
    return array_of(_SORTS.get(array.dtype.kind, Sort.FLOAT), shape)


def _held(value: Value, kind: Kind) -> Any:
    """A value of the run, as the port holds it."""
    if is_cell(value):
        return tuple(flat(value))
    if isinstance(value, Opaque):
        return value.exported()
    if not kind.is_numeric or not isinstance(value, float | complex | np.ndarray):
        return value
    array = np.array(value, complex if kind.sort is Sort.COMPLEX else None, ndmin=2)
    if kind.ndim > 1 or max(array.shape) < array.size:
        return array
    return array.item() if not kind.ndim and array.size == 1 else array.ravel()


def _agree(result: Any, wanted: Value) -> bool:
    if _kind(result).is_numeric and isinstance(wanted, float | complex | np.ndarray):
        ours, theirs = np.squeeze(result), np.squeeze(wanted)
        if not (ours.size or theirs.size):
            return True
        return ours.shape == theirs.shape and np.allclose(ours, theirs, 1e-6, 1e-9, equal_nan=True)
    return True


def _tried(call: Call, arguments: list[Code], sample: Sample) -> list[Kind] | None:
    """The kinds of Python's results, if these arguments give what the run got."""
    values = [_held(x, code.kind) for x, code in zip(sample.arguments, arguments)]
    count = max(call.outputs, 1)
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            found = getattr(sptool, call.name)(*values, nargout=count)
    except SptoolError:
        return None
    results = found if count > 1 else [found]
    return [_kind(x) for x in results] if all(map(_agree, results, sample.results)) else None


def _oriented(arguments: list[Code], shapes: tuple[Shape, ...]) -> list[Code]:
    return [
        forms.matrix(x) if x.kind.is_numeric and x.kind.ndim and x.kind.shape in shapes else x
        for x in arguments
    ]


def _probed(
    call: Call, arguments: list[Code], sample: Sample
) -> tuple[tuple[Shape, ...], list[Kind]]:
    """Which vectors must keep their direction, and how Python holds the results."""
    for shapes in ((), (Shape.COLUMN,), (Shape.ROW,), (Shape.COLUMN, Shape.ROW)):
        if kinds := _tried(call, _oriented(arguments, shapes), sample):
            return shapes, kinds
    return (), []


def _guessed(call: Call) -> list[Kind]:
    declaration = DECLARATIONS[call.name]
    kinds = []
    for name in declaration.output_names(max(call.outputs, 1)):
        shape = Shape.COLUMN if name in declaration.columns else Shape.ROW
        shape = Shape.MATRIX if name in ("sos", "A", "At", "Ad") else shape
        kind = array_of(Sort.COMPLEX if name in _ROOTS else Sort.FLOAT, shape)
        kinds.append(Kind(_NUMBERS[name]) if name in _NUMBERS else kind)
    return kinds


def _argument(code: Code) -> Code:
    if code.kind.sort is Sort.LIST and code.kind.label == "cell":
        return code.having(list_of(None)) if code.items is None else _cell(code)
    return forms.slim(code)


def _cell(code: Code) -> Code:
    return replace(code, text=f"({code.text[1:-1]}{',' if len(code.items or ()) == 1 else ''})")


def toolbox_call(
    call: Call, sample: Sample | None, probes: dict[object, Any]
) -> tuple[Code, list[Kind]]:
    arguments = [_argument(x) for x in call.arguments]
    shapes: tuple[Shape, ...] = ()
    kinds = [UNKNOWN] * max(call.outputs, 1) if call.seen else _guessed(call)
    draws = DECLARATIONS[call.name].plots and not call.outputs
    is_plain = sample and all(np.size(x) > _LARGE and min(np.shape(x)) == 1 for x in sample.results)  # type: ignore[arg-type]
    if sample and len(sample.arguments) == len(arguments) and not draws and not is_plain:
        key = id(sample), tuple((x.kind.ndim, x.kind.sort) for x in arguments)
        if key not in probes:
            probes[key] = _probed(call, arguments, sample)
        shapes, found = probes[key]
        kinds = found or kinds
    elif is_plain and any(x.kind.sort is Sort.COMPLEX for x in arguments):
        kinds = [array_of(Sort.COMPLEX, Shape.ROW), *kinds[1:]]
    if call.name == "zplane":  # which takes a real 1-D array for coefficients, a complex for roots
        arguments[:2] = [
            forms.matrix(x)
            if x.kind.is_numeric
            and x.kind.shape is (Shape.ROW if x.kind.sort is Sort.COMPLEX else Shape.COLUMN)
            else x
            for x in arguments[:2]
        ]
    return called(call.name, *map(forms.plain, _oriented(arguments, shapes))), kinds
