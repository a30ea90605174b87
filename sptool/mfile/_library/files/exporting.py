"""Rows of numbers and texts to a delimited text or a spreadsheet."""

from __future__ import annotations

from pathlib import Path

from ..._files.sheets import Entry, Grid, write_sheet
from ..._runtime.formatting import scalar_text
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_array,
    as_text,
    class_of,
    describe,
    is_cell,
    is_char,
    is_true,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from ..text.lines import text_array
from .grids import Options, delimiter_of, options_of, range_of, sheet_of
from .paths import file_name, file_to_change
from .tables import flattened, number_lines, text_file, write_lines

builtin = topic("Files")
WRITING = ("Delimiter", "WriteMode", "Sheet", "Range", "QuoteStrings", "FileType")


def grid_of(value: Value) -> Grid:
    """A matrix, texts, or a cell array whose rows of numbers spread over several columns."""
    if is_char(value) or class_of(value) == "string":
        return list(flattened(text_array(value)).tolist())
    if is_cell(value):
        return [[x for entry in row for x in _entries(entry)] for row in flattened(value)]
    if as_array(value).dtype.kind == "O":
        raise ScriptError(f"Expected numbers or texts, but got a {describe(value)}.")
    return list(flattened(as_array(value)).tolist())


def _entries(value: Value) -> list[Entry]:
    if is_cell(value):
        raise ScriptError("A cell inside a cell cannot be written.")
    return [x for row in grid_of(value) for x in row] if 0 not in shape_of(value) else [None]


def _field(entry: Entry, delimiter: str, quotes: bool) -> str:
    if not isinstance(entry, str):
        return "" if entry is None else scalar_text(entry, 20 if isinstance(entry, int) else 15)
    needs_quotes = quotes or any(mark in entry for mark in (delimiter, '"', "\n", "\r"))
    return '"' + entry.replace('"', '""') + '"' if needs_quotes else entry


def appends(options: Options) -> bool:
    return choice(options.get("WriteMode", "overwrite"), "overwrite", "append") == "append"


def _is_sheet(name: Value, options: Options) -> bool:
    is_sheet = Path(file_name(name)).suffix.lower() == ".xlsx"
    kind = "spreadsheet" if is_sheet else "text"
    misfits = {"Delimiter", "QuoteStrings"} if is_sheet else {"Sheet", "Range"}
    if choice(options.get("FileType", kind), "text", "spreadsheet") != kind:
        misfits = {"FileType"}
    if odd := sorted(misfits & options.keys()):
        raise ScriptError(f"{odd[0]} does not fit '{as_text(name)}'; only .xlsx is a spreadsheet.")
    return is_sheet


def _write_text(lines: list[str], name: Value, options: Options, scope: Scope) -> None:
    append = appends(options)
    write_lines(text_file(name, scope, ".txt", append=append), lines, append=append)


def write_grid(grid: Grid, name: Value, options: Options, scope: Scope) -> None:
    if _is_sheet(name, options):
        rows, columns = range_of(options.get("Range", ""))
        part = [row[: columns.stop and columns.stop - columns.start] for row in grid]
        part = part[: rows.stop and rows.stop - rows.start]
        corner = None if appends(options) else (rows.start, columns.start)
        write_sheet(file_to_change(name, scope), part, sheet_of(options), corner)
        return
    delimiter, quotes = (
        delimiter_of(options.get("Delimiter", ",")),
        options.get("QuoteStrings", False),
    )
    always = (
        choice(quotes, "all", "minimal") == "all" if isinstance(quotes, str) else is_true(quotes)
    )
    lines = [delimiter.join(_field(x, delimiter, always) for x in row) for row in grid]
    _write_text(lines, name, options, scope)


@builtin()
def writematrix(A: Value, name: Value, *options: Value, scope: Scope) -> None:
    """writematrix(A, file, ...): writes a matrix to an .xlsx file, or as text with 15 digits.

    The options are WriteMode ('overwrite' or 'append'), Delimiter, QuoteStrings, Sheet and Range.
    """
    given, dtype = options_of(options, *WRITING), as_array(A).dtype
    if is_cell(A):
        raise ScriptError(f"Expected a matrix, but got a {describe(A)}; use writecell.")
    if _is_sheet(name, given) or dtype.kind in "UO":
        write_grid(grid_of(A), name, given, scope)
        return
    field = "%d" if dtype.kind in "iu" else "%.7g" if dtype.char in "fF" else "%.15g"
    lines = number_lines(A, field, delimiter_of(given.get("Delimiter", ",")))
    _write_text(lines, name, given, scope)


@builtin()
def writecell(C: Value, name: Value, *options: Value, scope: Scope) -> None:
    """writecell(C, file, ...): writes a cell array, with the options of writematrix."""
    if not is_cell(C):
        raise ScriptError(f"Expected a cell array, but got a {describe(C)}; use writematrix.")
    write_grid(grid_of(C), name, options_of(options, *WRITING), scope)


@builtin()
def xlswrite(
    name: Value, A: Value, sheet: Value = 1.0, cells: Value = "", *, scope: Scope, nargout: int
) -> Result:
    """xlswrite(file, A, sheet, range), xlswrite(file, A, range): writes to an .xlsx file."""
    if isinstance(sheet, str) and ":" in sheet:
        sheet, cells = 1.0, sheet
    text = file_name(name)
    if Path(text).suffix.lower() not in ("", ".xlsx"):
        raise ScriptError(f"Only .xlsx files can be written; got '{text}'.")
    whole = text if Path(text).suffix else f"{text}.xlsx"
    write_grid(grid_of(A), whole, {"Sheet": sheet, "Range": cells}, scope)
    return True if nargout else None
