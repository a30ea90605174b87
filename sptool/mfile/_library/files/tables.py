"""Matrices to and from delimited text files."""

from pathlib import Path

import numpy as np

from ...._calling.arguments import Array
from ..._files import replacing
from ..._runtime.formatting import scalar_text, unescape
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_text,
    as_whole,
    check_size,
    class_of,
    describe,
    is_char,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from ..text.lines import text_array
from .paths import existing_file, file_to_write
from .table_reading import read_table

builtin = topic("Files")
_DELIMITERS = {"comma": ",", "space": " ", "tab": "\t", "semi": ";", "bar": "|"}
_NOT_TEXT = (".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".mat", ".wav", ".flac", ".ogg", ".mlx")


def _offset(value: Value) -> int:
    if as_whole(value) < 0:
        raise ScriptError(f"An offset must not be negative; got {as_whole(value)}.")
    check_size(as_whole(value))
    return as_whole(value)


@builtin()
def csvread(name: Value, row: Value = 0.0, column: Value = 0.0, *, scope: Scope) -> Result:
    """csvread(file, row, column) reads numbers from those offsets on; an empty entry is 0."""
    return read_table(existing_file(name, scope), scope, 0.0, skip=_offset(row))[
        :, _offset(column) :
    ]


@builtin()
def dlmread(
    name: Value, delimiter: Value = ",", row: Value = 0.0, column: Value = 0.0, *, scope: Scope
) -> Result:
    """dlmread(file, delimiter, row, column) reads numbers from those offsets on.

    The delimiter may be a comma, a semicolon or white space; each is recognised by itself.
    """
    choice(as_text(delimiter).strip() or ",", ",", ";", "\\t")
    return csvread(name, row, column, scope=scope)


@builtin()
def readmatrix(name: Value, *, scope: Scope) -> Result:
    """readmatrix(file) reads the numbers below a header; what is missing or is text is NaN."""
    path = existing_file(name, scope, ".txt", ".csv", ".dat")
    return read_table(path, scope, np.nan, has_text=True)


def write_lines(path: Path, lines: list[str], *, append: bool = False) -> None:
    before = path.read_bytes() if append and path.is_file() else b""
    if b"\0" in before[:4096]:
        raise ScriptError(f"Cannot append text to '{path}', which is not a plain text file.")
    if before and not before.endswith((b"\n", b"\r")):
        before += b"\n"
    text = "".join(f"{line}\n" for line in lines)
    with replacing(path) as draft:
        draft.write_bytes(before + text.encode("utf-8", "replace"))


def _text_file(name: Value, scope: Scope, suffix: str = "") -> Path:
    path = file_to_write(name, scope, suffix)
    if path.suffix.lower() in _NOT_TEXT:
        raise ScriptError(f"Only text can be written, not a {path.suffix} file; use .csv or .txt.")
    return path


def _rows(array: Array) -> Array:
    """Pages stand side by side."""
    return array.reshape((len(array), -1), order="F") if array.size else np.zeros((0, 0))


def _number_lines(value: Value, field: str, delimiter: str) -> list[str]:
    array = as_array(value)
    if array.dtype.kind == "O":
        raise ScriptError(f"Expected a matrix, but got a {describe(value)}.")
    rows = _rows(array).tolist()
    if array.dtype.kind == "c":
        return [delimiter.join(scalar_text(x, int(field[2:-1])) for x in row) for row in rows]
    if array.dtype.kind == "U":
        return [delimiter.join(row) for row in rows]
    template = delimiter.join([field] * (len(rows[0]) if rows else 0))
    return [(template % tuple(row)).replace("nan", "NaN").replace("inf", "Inf") for row in rows]


def _quoted(text: str, delimiter: str) -> str:
    needs_quotes = any(mark in text for mark in (delimiter, '"', "\n"))
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text


@builtin()
def writematrix(A: Value, name: Value, *options: Value, scope: Scope) -> None:
    """writematrix(A, file) writes a matrix as text, with 15 significant digits.

    The options are 'Delimiter' and 'WriteMode', which is 'overwrite' or 'append'.
    """
    delimiter, append = ",", False
    for option, value in pairs(options):
        if choice(option, "Delimiter", "WriteMode") == "WriteMode":
            append = choice(value, "overwrite", "append") == "append"
        elif (delimiter := unescape(as_text(value))) not in _DELIMITERS.values():
            delimiter = _DELIMITERS[choice(value, *_DELIMITERS)]
    if is_char(A) or class_of(A) == "string":
        rows = _rows(text_array(A))
        lines = [delimiter.join(_quoted(text, delimiter) for text in row) for row in rows]
    else:
        dtype = as_array(A).dtype
        field = "%d" if dtype.kind in "iu" else "%.7g" if dtype.char in "fF" else "%.15g"
        lines = _number_lines(A, field, delimiter)
    write_lines(_text_file(name, scope, ".txt"), lines, append=append)


@builtin()
def csvwrite(name: Value, A: Value, row: Value = 0.0, column: Value = 0.0, *, scope: Scope) -> None:
    """csvwrite(file, A, row, column) writes 5 significant digits, as MATLAB does.

    The offsets leave that many rows and columns empty. writematrix keeps 15 digits.
    """
    lines = _number_lines(A, "%.5g", ",")
    width = _offset(column) + _rows(as_array(A)).shape[1]
    check_size(_offset(row) + len(lines), width)
    empty = ["," * (width - 1)] * _offset(row)
    write_lines(_text_file(name, scope), empty + ["," * _offset(column) + line for line in lines])
