"""Classes of values, cells, structs and function handles."""

from typing import Any

import numpy as np

from ..._runtime import indexing
from ..._runtime.joining import concatenate
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import (
    EMPTY,
    Objects,
    Value,
    as_array,
    as_logical,
    as_numbers,
    as_text,
    boxed,
    cell_of,
    class_of,
    describe,
    flat,
    is_cell,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.arrays import dimensions
from ..registry import choice, topic
from ..text.strings import str2double, texts_of

builtin = topic("Classes, cells, structs and handles")

builtin("class")(lambda A: class_of(A))
builtin("double")(lambda A: str2double(A) if class_of(A) == "string" else as_numbers(A))
builtin("logical")(lambda A: as_logical(A))
builtin("isnumeric isfloat")(lambda A: class_of(A) == "double")
builtin("ischar isstr")(lambda A: class_of(A) == "char")
builtin("isstring")(lambda A: class_of(A) == "string")
builtin("islogical")(lambda A: class_of(A) == "logical")
builtin("iscell")(lambda A: class_of(A) == "cell")
builtin("isstruct")(lambda A: class_of(A) == "struct")
builtin("isreal")(lambda A: as_array(A).dtype.kind in "fbU")
builtin("isa")(
    lambda A, name: class_of(A) == {"numeric": "double", "float": "double"}.get(as_text(name), name)
)
builtin("cell")(lambda *sizes: np.tile(boxed(EMPTY), dimensions(sizes or [0.0])))
builtin("num2cell")(lambda A: cell_of([normal(x) for x in as_array(A).flat]).reshape(shape_of(A)))
builtin("cell2mat")(lambda C: concatenate([concatenate(list(row), 1) for row in C], 0))
builtin("func2str")(lambda handle: handle.text if handle.text[1] == "(" else handle.text[1:])


def is_equal(first: Value, second: Value) -> bool:
    if isinstance(first, str) and isinstance(second, str):
        return first == second
    if type(first) is dict and type(second) is dict:
        return first.keys() == second.keys() and all(is_equal(first[x], second[x]) for x in first)
    if shape_of(first) != shape_of(second):
        return False
    if "O" not in as_array(first).dtype.kind + as_array(second).dtype.kind:
        return bool((as_numbers(first) == as_numbers(second)).all())
    if (
        type(first) is type(second)
        and isinstance(first, np.ndarray)
        and first.dtype == second.dtype
    ):
        return all(map(is_equal, first.flat, second.flat))
    return first is second


builtin("isequal")(lambda A, B, *more: all(is_equal(A, other) for other in (B, *more)))


@builtin()
def ismember(A: Value, B: Value) -> Value:
    if not is_cell(B):
        return np.isin(as_numbers(A), as_numbers(B))
    return np.reshape([x in texts_of(B) for x in texts_of(A)], shape_of(A) if is_cell(A) else -1)


@builtin()
def struct(*arguments: Value) -> Value:
    if len(arguments) % 2:
        raise ScriptError("Each field name must be followed by its value.")
    fields = {
        as_text(name): x if is_cell(x) else boxed(x)
        for name, x in zip(arguments[::2], arguments[1::2])
    }
    if not fields:
        return {}
    cells = np.broadcast_arrays(*fields.values())
    structs = [dict(zip(fields, values)) for values in zip(*(cell.flat for cell in cells))]
    return cell_of(structs, Objects).reshape(cells[0].shape)


def _names(S: Value) -> list[str]:
    return list(as_array(S).flat[0]) if class_of(S) == "struct" and 0 not in shape_of(S) else []


builtin("isfield")(lambda S, name: as_text(name) in _names(S))
builtin("fieldnames")(lambda S: cell_of(_names(S)).T)


@builtin()
def rmfield(S: Value, name: Value) -> Value:
    indexing.read_field(S, as_text(name))
    return {key: value for key, value in S.items() if key != name}


@builtin()
def deal(*values: Value, nargout: int) -> Value:
    if len(values) not in (1, max(nargout, 1)):
        raise ScriptError("The number of outputs must match the number of inputs.")
    return values * max(nargout, 1)


def _callable(function: Value, scope: Scope) -> Any:
    if type(function) is Handle:
        return function.call
    return scope.session.find(as_text(function), scope, scope.session.nearby)


@builtin()
def feval(function: Value, *arguments: Value, scope: Scope, nargout: int) -> Value:
    return tuple(_callable(function, scope)(scope, list(arguments), nargout))


def _mapping(element: Any) -> Any:
    def body(function: Value, *arguments: Value, scope: Scope, nargout: int) -> Value:
        uniform = True
        if len(arguments) > 2 and isinstance(arguments[-2], str):
            choice(arguments[-2], "UniformOutput")
            uniform, arguments = is_true(arguments[-1]), arguments[:-2]
        if len({shape_of(x) for x in arguments}) != 1:
            raise ScriptError("There must be arrays to go through, all of one size.")
        call, shape = _callable(function, scope), shape_of(arguments[0])
        results = [
            call(scope, [element(x, [place + 1.0]) for x in arguments], nargout)
            for place in range(shape[0] * shape[1])
        ]
        outputs = []
        for index in range(min(map(len, results), default=max(nargout, 1))):
            column = [result[index] for result in results]
            if uniform and (odd := [x for x in column if shape_of(x) != (1, 1)]):
                raise ScriptError(
                    f"A result is a {describe(odd[0])}; set 'UniformOutput' to false."
                )
            row = as_array(concatenate(column, 1)) if uniform else cell_of(column)
            outputs.append(flat(row).reshape(shape, order="F"))
        return tuple(outputs)

    return body


builtin("arrayfun")(_mapping(indexing.read))
builtin("cellfun")(_mapping(lambda cell, place: indexing.read_cells(cell, place)[0]))
