"""Matrices to and from delimited text files."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...._calling.arguments import Array
from ..._files import replacing
from ..._runtime.formatting import numeric, scalar_text, sprintf, unescape
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_reals,
    as_text,
    as_whole,
    check_size,
    describe,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .grids import numbers_of, options_of, range_of, read_data
from .paths import existing_file, file_name, file_to_change, file_to_write
from .table_reading import read_table

builtin = topic("Files")
_NOT_TEXT = (".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".mat", ".wav", ".flac", ".ogg", ".mlx")


def _offset(value: Value) -> int:
    if as_whole(value) < 0:
        raise ScriptError(f"An offset must not be negative; got {as_whole(value)}.")
    check_size(as_whole(value))
    return as_whole(value)


@builtin()
def csvread(
    name: Value, row: Value = 0.0, column: Value = 0.0, cells: Value | None = None, *, scope: Scope
) -> Result:
    """csvread(file, row, column, range): numbers from those offsets on; an empty entry is 0.

    The range is [row column row column], counted from 0, or like 'A1:C9'.
    """
    rows, columns = slice(_offset(row), None), slice(_offset(column), None)
    if cells is not None:
        rows, columns = range_of(cells if isinstance(cells, str) else as_reals(cells) + 1)
    numbers = read_table(existing_file(name, scope), scope, 0.0, skip=rows.start)
    return numbers[: rows.stop and rows.stop - rows.start, columns]


@builtin()
def dlmread(name: Value, delimiter: Value = ",", *place: Value, scope: Scope) -> Result:
    """dlmread(file, delimiter, row, column), dlmread(file, delimiter, range): as csvread.

    A comma, a semicolon and white space are each recognised by themselves.
    """
    if len(place) > 2:
        raise ScriptError("After the delimiter come a row and a column, or a range.")
    given = (0.0, 0.0, *place) if len(place) == 1 and shape_of(place[0]) != (1, 1) else place
    if unescape(as_text(delimiter)).strip() in ("", ",", ";"):
        return csvread(name, *given, scope=scope)
    corner = np.array([[*map(_offset, given[:2]), 0, 0][:2]])
    cells = given[2] if given[2:] else corner
    options = {
        "Delimiter": delimiter,
        "Range": cells if isinstance(cells, str) else as_reals(cells) + 1,
    }
    data = read_data(name, options, scope)
    data.warn_of_text(0, range(data.width), scope)
    return numbers_of([[x or 0.0 for x in row] for _, row in data.body(0)], data.width)


def write_lines(path: Path, lines: list[str], *, append: bool = False, end: str = "\n") -> None:
    before = path.read_bytes() if append and path.is_file() else b""
    if b"\0" in before[:4096]:
        raise ScriptError(f"Cannot append text to '{path}', which is not a plain text file.")
    if before and not before.endswith((b"\n", b"\r")):
        before += end.encode()
    text = "".join(line + end for line in lines)
    with replacing(path) as draft:
        draft.write_bytes(before + text.encode("utf-8", "replace"))


def text_file(name: Value, scope: Scope, suffix: str = "", *, append: bool = False) -> Path:
    if (ending := Path(file_name(name)).suffix).lower() in _NOT_TEXT:
        raise ScriptError(f"It writes text, not a {ending} file; use .csv or .txt.")
    return (file_to_change if append else file_to_write)(name, scope, suffix)


def flattened(array: Array) -> Array:
    """Pages stand side by side."""
    return array.reshape((len(array), -1), order="F") if array.size else np.zeros((0, 0))


def number_lines(value: Value, field: str, delimiter: str) -> list[str]:
    array = as_array(value)
    if array.dtype.kind == "O":
        raise ScriptError(f"Expected a matrix, but got a {describe(value)}.")
    rows = flattened(array).tolist()
    if array.dtype.kind == "c":
        return [delimiter.join(scalar_text(x, int(field[2:-1])) for x in row) for row in rows]
    if array.dtype.kind == "U":
        return [delimiter.join(row) for row in rows]
    template = delimiter.replace("%", "%%").join([field] * (len(rows[0]) if rows else 0))
    return [(template % tuple(row)).replace("nan", "NaN").replace("inf", "Inf") for row in rows]


@builtin()
def dlmwrite(name: Value, A: Value, *options: Value, scope: Scope) -> None:
    """dlmwrite(file, A, delimiter, row, column), dlmwrite(file, A, '-append', ...): writes text.

    The options are delimiter, roffset, coffset, newline ('pc' or 'unix'), and precision, which is
    a format or a number of digits: 5 unless it is given.
    """
    rest = [x for x in options if not (isinstance(x, str) and x == "-append")]
    append, names = len(rest) < len(options), ("delimiter", "roffset", "coffset")
    given: dict[str, Value] = {}
    for place in names:
        if rest and not (isinstance(rest[0], str) and len(rest[0]) > 2 and rest[0].isalpha()):
            given[place] = rest.pop(0)
    given |= options_of(rest, *names, "precision", "newline")
    gap, precision = unescape(as_text(given.get("delimiter", ","))), given.get("precision", 5.0)
    if isinstance(precision, str):
        rows = flattened(numeric(A)).tolist()
        lines = [gap.join(_formatted(x, precision) for x in row) for row in rows]
    else:
        lines = number_lines(A, f"%.{min(_offset(precision), 767)}g", gap)
    down, across = (_offset(given.get(x, 0.0)) for x in names[1:])
    width = across + flattened(as_array(A)).shape[1]
    check_size(down + len(lines), width * max(len(gap), 1))
    lines = [gap * (width - 1)] * down + [gap * across + line for line in lines]
    end = "\r\n" if choice(given.get("newline", "unix"), "pc", "unix") == "pc" else "\n"
    write_lines(text_file(name, scope, append=append), lines, append=append, end=end)


def _formatted(number: complex, template: str) -> str:
    text = sprintf(template, [float(number.real)])
    if isinstance(number, complex):
        text += f"{'-' if number.imag < 0 else '+'}{sprintf(template, [abs(number.imag)])}i"
    return text


@builtin()
def csvwrite(name: Value, A: Value, row: Value = 0.0, column: Value = 0.0, *, scope: Scope) -> None:
    """csvwrite(file, A, row, column): writes 5 significant digits, as MATLAB does.

    The offsets leave that many rows and columns empty. writematrix keeps 15 digits.
    """
    dlmwrite(name, A, ",", row, column, scope=scope)
