"""Text: making it, comparing it and printing it."""

import sys
from typing import Any

import numpy as np

from ..._runtime import formatting
from ..._runtime.arithmetic import expanded
from ..._runtime.display import as_output, disp_lines
from ..._runtime.joining import concatenate
from ..._runtime.scope import Scope
from ..._runtime.strings import as_strings
from ..._runtime.values import (
    Objects,
    String,
    Value,
    as_array,
    as_chars,
    as_numbers,
    as_reals,
    as_text,
    as_whole,
    boxed,
    cell_of,
    check_size,
    flat,
    is_cell,
    is_char,
    normal,
    row_text,
)
from ..._syntax.source import ScriptError
from ..numbers.elementary import round_
from ..registry import topic

builtin = topic("Text and printing")


def texts_of(value: Value) -> list[str]:
    """The lines of a text, a char matrix, a cell of texts, or numbers."""
    if isinstance(value, str):
        return [str(value)]
    if is_char(value):
        return [row_text(row).rstrip() for row in value]
    if is_cell(value) or type(value) is Objects:
        return [line for entry in flat(value) for line in texts_of(entry) or [""]]
    return [formatting.number_text(x) for x in flat(as_numbers(value)).tolist()]


def _stacked(rows: list[str]) -> Value:
    width = max(map(len, rows), default=0)
    return concatenate([row.ljust(width) for row in rows], 0) if width else ""


def _each(function: Any, value: Value) -> Value:
    """A function of one text, applied to a text or to each of several."""
    if isinstance(value, str):
        return type(value)(function(value))
    if not (is_cell(value) or type(value) is Objects):
        return _stacked([function(row) for row in texts_of(value)]) if is_char(value) else value
    return cell_of([_each(function, x) for x in value.flat], type(value)).reshape(value.shape)


@builtin()
def disp(X: Value, *, scope: Scope) -> None:
    lines = disp_lines(X, scope.session.style)
    scope.session.write(f"{X}\n" if isinstance(X, str) else as_output(lines, scope.session.style))


@builtin()
def display(X: Value, *, scope: Scope) -> None:
    name = next((name for name, value in reversed(scope.items()) if value is X), None)
    if name is None:
        disp(X, scope=scope)
    else:
        scope.session.display(name, X)


@builtin()
def sprintf(template: Value, *values: Value) -> Value:
    text = formatting.sprintf(as_text(template), values)
    return String(text) if type(template) is String else text


@builtin()
def fprintf(first: Value, *values: Value, scope: Scope, nargout: int) -> Value:
    write = scope.session.write
    if type(first) is float and values:
        streams = {2: sys.stderr, **scope.session.open_files}
        if first != 1 and first not in streams:
            raise ScriptError(f"{first:g} is not the number of an open file.")
        write = write if first == 1 else streams[int(first)].write
        first, values = values[0], values[1:]
    text = formatting.sprintf(as_text(first), values)
    write(text)
    return len(text.encode()) if nargout else None


@builtin()
def num2str(A: Value, style: Value = None) -> Value:
    if isinstance(A, str) or is_char(A):
        return char(A)
    if style is not None:
        style = str(style) if isinstance(style, str) else max(as_whole(style), 1)
    return _stacked(formatting.number_rows(A, style))


builtin("int2str")(lambda N: num2str(round_(N)))


@builtin()
def mat2str(A: Value, digits: Value = 15.0) -> Value:
    if isinstance(A, str):
        return f'"{A}"'
    rows = [
        " ".join(formatting.number_text(x, as_whole(digits)) for x in row)
        for row in as_array(A).tolist()
    ]
    if not as_array(A).size:
        return "zeros({},{})".format(*as_array(A).shape)
    return rows[0] if as_array(A).size == 1 else f"[{';'.join(rows)}]"


@builtin()
def str2double(text: Value) -> Value:
    if is_cell(text) or type(text) is Objects:
        return np.array([str2double(entry) for entry in text.flat]).reshape(text.shape)
    for convert in (float, lambda x: complex(x.replace("i", "j").replace(" ", ""))):
        try:
            return convert(text.replace(",", "").replace("_", "?"))
        except (ValueError, AttributeError):
            pass
    return np.nan


@builtin()
def char(*values: Value) -> Value:
    if len(values) == 1 and as_array(values[0]).dtype.kind != "O":
        return as_chars(values[0])
    return _stacked([line for value in values for line in texts_of(value)])


builtin("strvcat")(lambda *values: _stacked([x for v in values for x in texts_of(v) if x]))


@builtin()
def strcat(*parts: Value) -> Value:
    if not any(type(part) is String or as_array(part).dtype.kind == "O" for part in parts):
        return "".join(as_text(normal(as_chars(part))).rstrip(" \t\n") for part in parts)
    joined = boxed("")
    for part in parts:
        joined = np.add(*expanded(joined, np.asarray(as_strings(part))))
    return joined if any(map(is_cell, parts)) else as_strings(joined)


def _comparison(key: Any) -> Any:
    def body(first: Value, second: Value) -> Value:
        if is_cell(first) or is_cell(second):
            sides = expanded(*(x if is_cell(x) else boxed(x) for x in (first, second)))
            return np.frompyfunc(body, 2, 1)(*sides).astype(bool)
        return isinstance(first, str) and isinstance(second, str) and key(first) == key(second)

    return body


builtin("strcmp")(_comparison(str))
builtin("strcmpi")(_comparison(str.lower))
builtin("string")(lambda A: as_strings(A))
builtin("cellstr")(lambda A: cell_of(texts_of(A)).T)
builtin("upper")(lambda text: _each(str.upper, text))
builtin("lower")(lambda text: _each(str.lower, text))
builtin("strtrim")(lambda text: _each(str.strip, text))
builtin("newline")(lambda: "\n")
builtin("contains")(lambda text, pattern: any(x in as_text(text) for x in texts_of(pattern)))
builtin("strjoin")(lambda C, glue=" ": formatting.unescape(as_text(glue)).join(texts_of(C)))
builtin("strrep")(
    lambda text, old, new: _each(
        lambda x: x.replace(as_text(old), as_text(new)) if old else x, text
    )
)
builtin("bin2dec")(
    lambda text: np.array([[float(int(x.replace(" ", ""), 2))] for x in texts_of(text)])
)


@builtin()
def strfind(text: Value, pattern: Value) -> Value:
    whole, part = as_text(text), as_text(pattern)
    return np.array([at + 1.0 for at in range(len(whole)) if part and whole.startswith(part, at)])


@builtin()
def blanks(n: Value) -> Value:
    check_size(1, as_whole(n))
    return " " * as_whole(n)


@builtin()
def dec2bin(D: Value, digits: Value = 1.0) -> Value:
    numbers = flat(as_reals(D))
    if (numbers < 0).any():
        raise ScriptError("Negative numbers are not supported.")
    width = max(int(numbers.max(initial=0)).bit_length(), as_whole(digits))
    check_size(len(numbers), width)
    return _stacked([f"{int(number):0{width}b}" for number in numbers])
