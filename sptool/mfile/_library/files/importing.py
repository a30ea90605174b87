"""Matrices and cells from delimited text and spreadsheets."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...._calling.arguments import Array
from ..._files import is_mat_file, load_variables
from ..._files.sheets import Entry, Grid, is_spreadsheet, read_sheet
from ..._runtime.scope import Scope
from ..._runtime.values import EMPTY, Struct, Value, as_text, cell_of, normal
from ..._syntax.source import ScriptError
from ..numbers.arguments import not_negative
from ..registry import Result, choice, topic
from ..text.lines import string_array
from .audio import audioread
from .grids import READING, Data, Options, is_text, number_of, numbers_of, options_of, read_data
from .paths import existing_file, text_of
from .table_reading import read_table

builtin = topic("Files")
_SHEETS = (".xls", ".xlsx")


@builtin()
def readmatrix(name: Value, *options: Value, scope: Scope) -> Result:
    """readmatrix(file, ...): the numbers below a header, of a text or a sheet; the rest is NaN.

    The options are Sheet, Range, NumHeaderLines, Delimiter, DecimalSeparator, ThousandsSeparator,
    CommentStyle, TreatAsMissing and Encoding.
    """
    path = existing_file(name, scope, ".txt", ".csv", ".dat", *_SHEETS)
    if not (options or is_spreadsheet(path)):
        return read_table(path, scope, np.nan, has_text=True)
    data = read_data(name, options_of(options, *READING), scope)
    start = 0 if data.is_placed else data.layout()[1]
    data.warn_of_text(start, data.numeric_columns() or range(data.width), scope)
    keeps_gaps = data.is_placed and not data.delimiter
    return numbers_of(data.rows if keeps_gaps else [x for _, x in data.body(start)], data.width)


def _value(entry: Entry, blank: Value) -> Value:
    number = number_of(entry)
    return blank if entry is None else entry if number is None else normal(number)


def _cells(rows: Grid, blank: Value) -> Array:
    cells = cell_of([_value(x, blank) for row in rows for x in row])
    return cells.reshape(len(rows), len(rows[0]) if rows else 0)


@builtin()
def readcell(name: Value, *options: Value, scope: Scope) -> Result:
    """readcell(file, ...): a cell for each entry, NaN for an empty one. Options as readmatrix."""
    data = read_data(name, options_of(options, *READING), scope)
    return _cells([row for _, row in data.body(0)], math.nan)


def _extent(marks: Array) -> tuple[slice, slice]:
    """The least rectangle that has all marks."""
    rows, columns = np.nonzero(marks)
    if not rows.size:
        return slice(0), slice(0)
    return slice(rows.min(), rows.max() + 1), slice(columns.min(), columns.max() + 1)


def _parts(rows: Grid, width: int) -> tuple[Array, Array]:
    """The numbers without the text around them, and the texts from the first cell on."""
    has_number = np.array([number_of(x) is not None for row in rows for x in row], bool)
    has_number = has_number.reshape(len(rows), width)
    texts = _cells([[x if number_of(x) is None else None for x in row] for row in rows], "")
    down, across = _extent(texts != "")
    return numbers_of(rows, width)[_extent(has_number)], texts[: down.stop, : across.stop]


@builtin()
def xlsread(
    name: Value, sheet: Value = 1.0, cells: Value = "", mode: Value = "basic", *, scope: Scope
) -> Result:
    """[numbers, texts, all] = xlsread(file, sheet, range), xlsread(file, range): reads a sheet."""
    choice(mode, "basic")
    if isinstance(sheet, str) and ":" in sheet:
        sheet, cells = 1.0, sheet
    options: Options = {"Sheet": sheet}
    if area := as_text(cells):
        options["Range"] = area if ":" in area else f"{area}:{area}"
    data = read_data(name, options, scope, *_SHEETS)
    top = next((at for at, row in enumerate(data.rows) if row.count(None) < len(row)), 0)
    rows = data.rows[0 if area else top :]
    return *_parts(rows, data.width), _cells(rows, math.nan)


def _sheet_names(name: Value, scope: Scope) -> Array:
    path = existing_file(name, scope, *_SHEETS)
    if not is_spreadsheet(path):
        raise ScriptError(f"'{path}' is not a spreadsheet.")
    return cell_of(read_sheet(path)[0])


builtin("sheetnames", help="sheetnames(file): the names of a spreadsheet's sheets, as strings.")(
    lambda name, *, scope: string_array(_sheet_names(name, scope).T)
)
builtin("xlsfinfo", help="[kind, sheets] = xlsfinfo(file): the names of a spreadsheet's sheets.")(
    lambda name, *, scope: ("Microsoft Excel Spreadsheet", _sheet_names(name, scope))
)


def _imported(data: Data, start: int, scope: Scope) -> Value:
    """A matrix; or a struct if there is text above or to the left of it."""
    numeric, body = data.numeric_columns(), [row for _, row in data.body(start)]
    labels = numeric[0] if any(is_text(x) for row in body for x in row[: numeric[0]]) else 0
    data.warn_of_text(start, range(labels, data.width), scope)
    numbers = normal(numbers_of([row[labels:] for row in body], data.width - labels))
    above = [row for row in data.rows[:start] if row.count(None) < len(row)]
    if not (above or labels):
        return numbers
    has_names = bool(above) and None not in above[-1][labels:]
    titles = above[:-1] if has_names else above
    lines = [[(data.delimiter or " ").join(str(x) for x in row if x is not None)] for row in titles]
    rows: list[Sequence[object]] = [
        *lines,
        *above[len(titles) :],
        *(row[:labels] for row in body if labels),
    ]
    width = max(map(len, rows))
    texts = [str(x or "") for row in rows for x in [*row, *[""] * (width - len(row))]]
    found: Struct = {"data": numbers, "textdata": cell_of(texts).reshape(-1, width)}
    if has_names and not labels:
        found["colheaders"] = cell_of(list(map(str, above[-1])))
    elif labels == 1 and not above:
        found["rowheaders"] = found["textdata"]
    return found


@builtin(keeps_class=True)
def importdata(
    name: Value, delimiter: Value = EMPTY, header: Value | None = None, *, scope: Scope
) -> Result:
    """[A, delimiter, lines] = importdata(file, delimiter, lines): reads a file of any kind.

    Numbers with text give a struct of data, textdata and colheaders; text alone a cell of lines.
    """
    path = existing_file(name, scope)
    if path.suffix.lower() in (".wav", ".flac", ".ogg", ".mp3", ".au", ".m4a"):
        y, rate, _ = audioread(name, scope=scope)
        return {"data": normal(y), "fs": float(rate)}, math.nan, 0.0
    if is_mat_file(path):
        variables = load_variables(path)
        return next(iter(variables.values())) if len(variables) == 1 else variables, math.nan, 0.0
    data = read_data(name, {"Delimiter": delimiter} if as_text(delimiter) else {}, scope)
    if not data.numeric_columns():
        if not data.delimiter:
            return _cells(data.rows, ""), math.nan, 0.0
        lines = text_of(path, scope).splitlines()
        return cell_of(lines).T if lines else EMPTY, "", float(len(lines))
    start = data.layout()[1] if header is None else not_negative(header, "The number of lines")
    return _imported(data, start, scope), data.delimiter or math.nan, float(start)
