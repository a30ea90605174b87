"""Between cells, structs and matrices."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ...._calling.arguments import Array
from ... import _limits
from ..._runtime import indexing
from ..._runtime.assignments import field_name
from ..._runtime.changing import Accessor, assign
from ..._runtime.display import as_output, disp_lines, field_names
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Objects,
    Value,
    as_array,
    as_text,
    as_whole,
    cell_of,
    check_size,
    class_of,
    describe,
    empty_objects,
    flat,
    is_cell,
    is_true,
    normal,
    padded,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..language.applying import cellfun
from ..language.containers import is_equal
from ..numbers.arguments import wholes
from ..registry import Result, pairs, topic
from ..text.lines import has_texts
from ..text.pieces import listed

builtin = topic("Classes, cells, structs and handles")


def fields_of(S: Value) -> list[str]:
    if class_of(S) != "struct":
        raise ScriptError(f"Expected a struct, but got a {describe(S)}.")
    return field_names(S)


def cells_of(C: Value) -> Array:
    if not is_cell(C):
        raise ScriptError(f"Expected a cell array, but got a {describe(C)}.")
    return C


def struct_array(names: list[str], rows: Sequence[Sequence[Value]], shape: Sequence[int]) -> Value:
    """From the values of each element, in MATLAB's order."""
    if not rows:
        return empty_objects(tuple(shape), dict.fromkeys(names, EMPTY))
    structs: list[Value] = [dict(zip(names, row)) for row in rows]
    return normal(cell_of(structs, Objects).reshape(shape, order="F"))


def valid_name(text: str) -> str:
    """As MATLAB makes a name of a heading: 'Time (s)' becomes Time_s_."""
    joined = re.sub(r"\s+([a-z]?)", lambda x: x[1].upper(), text.strip())
    name = re.sub(r"\W", "_", joined, flags=re.ASCII)
    return (name if name[:1].isalpha() else f"x{name}")[:63]


@builtin()
def mat2cell(A: Value, first: Value, *more: Value) -> Result:
    """mat2cell(A, heights, widths, ...): cuts an array into blocks of those sizes."""
    sizes = [wholes(x) for x in (first, *more)][: _limits.DIMENSIONS]
    array = padded(as_array(A), len(sizes))
    sizes += [[length] for length in array.shape[len(sizes) :]]
    for dim, (parts, length) in enumerate(zip(sizes, array.shape), 1):
        if sum(parts) != length or min(parts, default=0) < 0:
            raise ScriptError(f"The sizes {parts[:9]} do not add up to dimension {dim}, {length}.")
    check_size(*map(len, sizes))
    spans = [[slice(end - n, end) for n, end in zip(x, np.cumsum(x))] for x in sizes]
    shape = tuple(map(len, sizes))
    blocks = [array[tuple(x[k] for x, k in zip(spans, at))].copy() for at in np.ndindex(shape)]
    return cell_of(list(map(normal, blocks))).reshape(shape)


@builtin()
def struct2cell(S: Value) -> Result:
    """struct2cell(S): the values of a struct's fields, in a column of cells."""
    names = fields_of(S)
    values = [entry[name] for entry in flat(as_array(S)) for name in names]
    return cell_of(values).reshape((len(names), *shape_of(S)), order="F")


@builtin()
def cell2struct(C: Value, fields: Value, dim: Value = 1.0) -> Result:
    """cell2struct(C, names, dim): structs whose fields lie along a dimension of a cell array."""
    cells, names, axis = (
        cells_of(C),
        [field_name(x.rstrip()) for x in listed(fields)],
        as_whole(dim),
    )
    if not 1 <= axis <= cells.ndim or cells.shape[axis - 1] != len(names):
        raise ScriptError(f"{len(names)} names do not fit dimension {axis} of a {describe(C)}.")
    moved = np.moveaxis(cells, axis - 1, -1)
    shape = moved.shape[:-1] if moved.ndim > 2 else (len(moved), 1)
    return struct_array(names, list(moved.reshape((np.prod(shape), len(names)), order="F")), shape)


@builtin(keeps_class=True)
def structfun(function: Value, S: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """structfun(f, S, 'UniformOutput', false): f of each field; a column, or else a struct."""
    if not isinstance(S, dict):
        raise ScriptError(f"Expected one struct, but got a {describe(S)}.")
    found = cellfun(function, cell_of(list(S.values())).T, *options, scope=scope, nargout=nargout)
    assert isinstance(found, tuple)
    is_uniform = all(is_true(value) for name, value in pairs(options) if name[:1] == "u")
    return found if is_uniform else tuple(dict(zip(S, x.flat)) for x in found if is_cell(x))


def _path(steps: Sequence[Value]) -> list[Accessor]:
    return [("(", list(x.flat)) if is_cell(x) else (".", field_name(x)) for x in steps]


@builtin(keeps_class=True)
def getfield(S: Value, first: Value, *more: Value) -> Result:
    """getfield(S, name, ...), getfield(S, {i}, name, {j}): a field, or a part of one."""
    for kind, step in _path([first, *more]):
        S = indexing.read(S, step) if kind == "(" else [*indexing.read_field(S, step), EMPTY][0]
    return S


@builtin(keeps_class=True)
def setfield(S: Value, first: Value, second: Value, *more: Value) -> Result:
    """setfield(S, name, ..., value): a copy of a struct in which a field is set."""
    given, holder = [first, second, *more], [S]
    assign(holder, 0, _path(given[:-1]), given[-1])
    return holder[0]


@builtin()
def orderfields(S: Value, order: Value | None = None) -> Result:
    """[T, places] = orderfields(S, order): fields sorted, or as a struct, names or places say."""
    names = fields_of(S)
    if order is None or class_of(order) == "struct":
        wanted = sorted(names) if order is None else field_names(order)
    elif has_texts(order):
        wanted = listed(order)
    else:
        wanted = [dict(enumerate(names, 1)).get(k, "") for k in wholes(order)]
    if sorted(wanted) != sorted(names):
        raise ScriptError(f"The order must name each field once: {', '.join(names)}.")
    rows = [[entry[x] for x in wanted] for entry in flat(as_array(S))]
    places = np.array([names.index(x) + 1 for x in wanted]).reshape(-1, 1)
    return struct_array(wanted, rows, shape_of(S)), places


builtin("numfields", help="numfields(S): the number of a struct's fields, in Octave.")(
    lambda S: len(field_names(S))
)


@builtin()
def isequaln(A: Value, B: Value, *more: Value) -> Result:
    """isequaln(A, B, ...): isequal, for which NaN equals NaN."""
    return all(is_equal(A, other, with_nan=True) for other in (B, *more))


@builtin()
def celldisp(C: Value, name: Value | None = None, *, scope: Scope) -> None:
    """celldisp(C), celldisp(C, name): shows what each cell holds."""
    session, cells = scope.session, cells_of(C)
    title = session.argument_name(0) or "ans" if name is None else as_text(name)
    for backwards in np.ndindex(cells.shape[::-1]):
        at, entry = backwards[::-1], cells[backwards[::-1]]
        place = [max(at)] if indexing.is_vector(cells) else at
        label = f"{title}{{{','.join(str(k + 1) for k in place)}}}"
        if is_cell(entry):
            celldisp(entry, label, scope=scope)
        else:
            body = disp_lines(entry, session.style) or ["     []"]
            session.write(as_output(["", f"{label} =", "", *body, ""], session.style))
