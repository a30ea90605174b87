"""Cells and structs, and comparing any two values."""

from __future__ import annotations

import re

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.display import field_names
from ..._runtime.formatting import numeric
from ..._runtime.joining import concatenate
from ..._runtime.scope import Handle
from ..._runtime.values import (
    EMPTY,
    Objects,
    OwnArray,
    Value,
    as_array,
    as_text,
    boxed,
    cell_of,
    class_of,
    describe,
    empty_objects,
    flat,
    is_cell,
    is_empty_matrix,
    normal,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import dimensions
from ..registry import Result, choice, topic
from ..text.lines import has_texts, text_array

builtin = topic("Classes, cells, structs and handles")


def elements_of(value: Value) -> list[Value]:
    """A(1), A(2) and so on."""
    if isinstance(value, OwnArray) and value.shape != (1, 1):
        return [value.part([k + 1.0]) for k in range(value.shape[0] * value.shape[1])]
    array = flat(as_array(value))
    if is_cell(value):
        return [boxed(entry) for entry in array]
    if array.dtype.char in "d?O":
        return list(array.tolist())
    return [normal(array[at : at + 1].copy()) for at in range(array.size)]


@builtin()
def cell(*sizes: Value) -> Result:
    """cell(n), cell(m, n, ...) or cell([m n]) makes a cell array that holds []."""
    if any(class_of(size) in ("char", "string") for size in sizes):
        raise ScriptError("A size must be a number, not a text.")
    shape = dimensions(sizes or [0.0])
    return np.broadcast_to(boxed(EMPTY).reshape(()), shape).copy()


@builtin()
def num2cell(A: Value) -> Result:
    """num2cell(A) puts each element into a cell of its own."""
    return cell_of(elements_of(A)).reshape(shape_of(A), order="F")


def _joined(cells: Array) -> Value:
    if cells.ndim == 2:
        return concatenate([concatenate(list(row), 1) for row in cells], 0)
    return concatenate([_joined(page) for page in np.moveaxis(cells, -1, 0)], cells.ndim - 1)


@builtin(keeps_class=True)
def cell2mat(C: Value) -> Result:
    """cell2mat(C) joins the arrays in a cell array into one."""
    if not is_cell(C):
        raise ScriptError(f"Expected a cell array, but got a {describe(C)}.")
    classes = sorted({class_of(entry) for entry in C.flat if not is_empty_matrix(entry)})
    if len(classes) > 1 and not set(classes) <= {"double", "logical"}:
        raise ScriptError(f"The cells must hold one class; got {' and '.join(classes)}.")
    return _joined(C) if C.size else EMPTY


def _exact(first: Array, second: Array) -> tuple[Array, Array]:
    """NumPy would compare an int64 with another class as doubles; Python's numbers are exact."""
    is_long = any(x.dtype.kind in "iu" and x.itemsize == 8 for x in (first, second))
    if is_long and first.dtype != second.dtype:
        return first.astype(object), second.astype(object)
    return first, second


def _parts_to_compare(
    first: Value, second: Value, with_nan: bool
) -> list[tuple[Value, Value]] | None:
    """The pairs of values inside these two, or None if they differ already."""
    if isinstance(first, str) and isinstance(second, str):
        return [] if first == second else None
    if isinstance(first, Handle) and isinstance(second, Handle):
        is_named = not first.text.startswith("@(")
        return [] if first is second or (is_named and first.text == second.text) else None
    if shape_of(first) != shape_of(second):
        return None
    left, right = as_array(first), as_array(second)
    if "O" not in (left.dtype.kind, right.dtype.kind):
        left, right = _exact(numeric(left), numeric(right))
        return [] if np.array_equal(left, right, with_nan and left.dtype.kind != "O") else None
    if class_of(first) != class_of(second) or {*field_names(first)} != {*field_names(second)}:
        return None
    if isinstance(first, dict) and isinstance(second, dict):
        return [(first[name], second[name]) for name in first]
    if isinstance(first, np.ndarray):
        return list(zip(left.flat, right.flat))
    return [] if first is second else None


def is_equal(first: Value, second: Value, *, with_nan: bool = False) -> bool:
    """Without recursion, so that no nesting is too deep; what is shared is compared once."""
    waiting, seen = [(first, second)], set()
    while waiting:
        left, right = waiting.pop()
        if (id(left), id(right)) not in seen:
            seen.add((id(left), id(right)))
            parts = _parts_to_compare(left, right, with_nan)
            if parts is None:
                return False
            waiting += parts
    return True


@builtin()
def isequal(A: Value, B: Value, *more: Value) -> Result:
    """isequal(A, B, ...) is true if all have one size and equal contents, whatever the class."""
    return all(is_equal(A, other) for other in (B, *more))


def _first_places(wanted: list[object], among: list[object]) -> Array:
    places = {entry: place for place, entry in reversed(list(enumerate(among, 1)))}
    return np.array([places.get(entry, 0) for entry in wanted], float)


@builtin()
def ismember(A: Value, B: Value, option: Value | None = None, *, nargout: int) -> Result:
    """[tf, at] = ismember(A, B, 'rows') says which elements or rows of A are in B, and where."""
    has_text = has_texts(A) or has_texts(B)
    if has_text:
        left, right = (cell_of([]) if is_empty_matrix(x) else text_array(x) for x in (A, B))
    else:
        left, right = _exact(numeric(A), numeric(B))
    if option is not None and choice(option, "rows") and not has_text:
        if left.ndim > 2 or left.shape[1:] != right.shape[1:]:
            raise ScriptError(
                f"'rows' needs matrices of one width; got {size_text(A)} and {size_text(B)}."
            )
        places = _first_places([*map(tuple, left.tolist())], [*map(tuple, right.tolist())])[:, None]
    elif nargout < 2 and left.dtype.kind != "O":
        return np.isin(left, right)
    else:
        places = _first_places(left.ravel().tolist(), flat(right).tolist()).reshape(left.shape)
    return places > 0, places


def _struct_array(structs: list[Value], shape: tuple[int, ...], names: list[str]) -> Value:
    if not structs:
        return empty_objects(shape, dict.fromkeys(names, EMPTY))
    return cell_of(structs, Objects).reshape(shape)


@builtin()
def struct(*arguments: Value) -> Result:
    """struct(name, value, ...) makes a struct; values in cells make an array of them."""
    if len(arguments) == 1 and class_of(arguments[0]) == "struct":
        return arguments[0]
    if len(arguments) == 1 and is_empty_matrix(arguments[0]):
        return empty_objects((0, 0), {})
    if len(arguments) % 2:
        raise ScriptError("Each field name must be followed by its value.")
    fields = {
        as_text(name): x if is_cell(x) else boxed(x)
        for name, x in zip(arguments[::2], arguments[1::2])
    }
    if odd := [name for name in fields if not re.fullmatch(r"[A-Za-z]\w*", name)]:
        raise ScriptError(f"'{odd[0]}' cannot be the name of a field.")
    shape, *others = {x.shape for x in fields.values() if x.size != 1} or {(1, 1)}
    if others:
        raise ScriptError("The cells of values must have one size, or one element.")
    structs: list[Value] = [
        {name: x.item(at if x.size != 1 else 0) for name, x in fields.items()}
        for at in range(int(np.prod(shape)))
    ]
    return _struct_array(structs, shape, list(fields))


@builtin()
def isfield(S: Value, name: Value) -> Result:
    """isfield(S, name) is true if S is a struct with that field; name may be several texts."""
    known = field_names(S)
    names = as_array(name) if has_texts(name) else boxed(name)
    found = [isinstance(each, str) and each in known for each in names.flat]
    return np.array(found, bool).reshape(names.shape)


def _names_of_struct(S: Value) -> list[str]:
    if class_of(S) != "struct":
        raise ScriptError(f"Expected a struct, but got a {describe(S)}.")
    return field_names(S)


@builtin()
def fieldnames(S: Value) -> Result:
    """fieldnames(S) lists the fields of a struct, in a column of cells."""
    return cell_of(_names_of_struct(S)).T


@builtin()
def rmfield(S: Value, name: Value) -> Result:
    """rmfield(S, name) is a struct, or an array of them, without a field or several."""
    names, dropped = _names_of_struct(S), [x.rstrip() for x in text_array(name).flat]
    if missing := [x for x in dropped if x not in names]:
        raise ScriptError(f"There is no field '{missing[0]}' to remove.")
    kept = [x for x in names if x not in dropped]
    structs: list[Value] = [{x: entry[x] for x in kept} for entry in as_array(S).flat]
    return _struct_array(structs, shape_of(S), kept)


@builtin(keeps_class=True)
def deal(first: Value, *more: Value, nargout: int) -> Result:
    """[a, b, ...] = deal(x, y, ...) hands each input to an output, or one input to all."""
    if more and len(more) + 1 != nargout:
        raise ScriptError("The number of outputs must match the number of inputs.")
    return (first, *more) if more else (first,) * max(nargout, 1)
