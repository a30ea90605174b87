"""Calling a function that is given as a value: once, or for each element."""

from collections.abc import Callable, Sequence

from ..._runtime.joining import concatenate
from ..._runtime.scope import Call, Handle, Scope
from ..._runtime.values import (
    OwnArray,
    Value,
    as_array,
    cell_of,
    describe,
    flat,
    is_cell,
    is_true,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .containers import elements_of

builtin = topic("Classes, cells, structs and handles")


def _callable(function: Value, scope: Scope) -> Call:
    if isinstance(function, Handle):
        return function.call
    if not isinstance(function, str):
        raise ScriptError(f"Expected a function handle or name, but got a {describe(function)}.")
    found: Call = scope.session.find(str(function), scope, scope.session.nearby)
    return found


@builtin()
def func2str(handle: Value) -> Result:
    """func2str(handle) is the name of a function, or the text of an anonymous one."""
    if not isinstance(handle, Handle):
        raise ScriptError(f"Expected a function handle, but got a {describe(handle)}.")
    return handle.text if handle.text.startswith("@(") else handle.text[1:]


@builtin(keeps_class=True)
def feval(function: Value, *arguments: Value, scope: Scope, nargout: int) -> Result:
    """[y, ...] = feval(f, x, ...) calls a function by its handle or its name."""
    return tuple(_callable(function, scope)(scope, list(arguments), nargout))


def _gathered(column: list[Value], shape: tuple[int, ...], uniform: bool) -> Value:
    if uniform and (odd := [x for x in column if shape_of(x) != (1, 1)]):
        raise ScriptError(f"A result is a {describe(odd[0])}; set 'UniformOutput' to false.")
    if uniform and any(isinstance(x, OwnArray) for x in column):
        return concatenate([concatenate(column[k :: shape[0]], 1) for k in range(shape[0])], 0)
    row = as_array(concatenate(column, 1)) if uniform else cell_of(column)
    return flat(row).reshape(shape, order="F")


def _for_each(
    elements: Callable[[Value], list[Value]],
    function: Value,
    arguments: Sequence[Value],
    scope: Scope,
    nargout: int,
) -> Result:
    uniform, handler = True, None
    while len(arguments) > 2 and isinstance(option := arguments[-2], str) and len(option) > 1:
        if not any(x.startswith(option.lower()) for x in ("uniformoutput", "errorhandler")):
            break  # an array of characters to go through
        if choice(option, "UniformOutput", "ErrorHandler") == "UniformOutput":
            uniform = is_true(arguments[-1])
        else:
            handler = _callable(arguments[-1], scope)
        arguments = arguments[:-2]
    if len({shape_of(x) for x in arguments}) != 1:
        got = ", ".join(map(describe, arguments)) or "none"
        raise ScriptError(f"There must be arrays to go through, all of one size; got {got}.")
    call, results = _callable(function, scope), []
    for index, values in enumerate(zip(*map(elements, arguments)), 1):
        try:
            results.append(call(scope, list(values), nargout))
        except ScriptError as error:
            if handler is None:
                raise
            failure: Value = {
                "message": error.message,
                "identifier": error.identifier,
                "index": float(index),
            }
            results.append(handler(scope, [failure, *values], nargout))
    count = min(map(len, results), default=max(nargout, 1))
    columns = ([result[at] for result in results] for at in range(count))
    return tuple(_gathered(column, shape_of(arguments[0]), uniform) for column in columns)


def _contents(value: Value) -> list[Value]:
    if not is_cell(value):
        raise ScriptError(f"Expected a cell array, but got a {describe(value)}; try arrayfun.")
    return list(flat(value))


@builtin(keeps_class=True)
def arrayfun(function: Value, *arguments: Value, scope: Scope, nargout: int) -> Result:
    """arrayfun(f, A, ...) calls f for each element. Options: 'UniformOutput', 'ErrorHandler'."""
    return _for_each(elements_of, function, arguments, scope, nargout)


@builtin(keeps_class=True)
def cellfun(function: Value, *arguments: Value, scope: Scope, nargout: int) -> Result:
    """cellfun(f, C, ...) calls f for what each cell holds. The options are those of arrayfun."""
    return _for_each(_contents, function, arguments, scope, nargout)
