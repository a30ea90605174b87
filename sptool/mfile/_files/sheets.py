"""Spreadsheets: .xlsx by openpyxl, and .xls by xlrd."""

from __future__ import annotations

import io
import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any, TypeAlias

from .. import _limits
from .._runtime.formatting import scalar_text
from .._runtime.values import check_size
from .._syntax.reading import read_bytes
from .._syntax.source import ScriptError
from .drafts import replacing
from .extras import reader

Entry: TypeAlias = float | complex | str | None
Grid: TypeAlias = list[list[Entry]]  # rows, of any lengths
_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PLAIN_PARTS = re.compile(
    r"\[Content_Types\]\.xml|(xl/)?_rels/.*|docProps/.*|xl/theme/.*|xl/worksheets/\w+\.xml"
    r"|xl/(workbook|styles|sharedStrings)\.xml|.*/"
)


def is_spreadsheet(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) in (_XLSX, _XLS)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            yield
    except (ScriptError, MemoryError):
        raise
    except Exception:  # the readers pass on whatever a damaged file causes
        raise ScriptError(
            f"Cannot read '{path}' as a spreadsheet. It is damaged, has a password, or is of "
            "another kind than .xlsx and .xls."
        ) from None


def _entry(value: Any) -> Entry:
    """A date is its text in ISO's order, and a time of day the fraction that the file holds."""
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        return value / timedelta(1)
    if isinstance(value, int | float):
        return float(value)
    return None if value is None else str(value).strip() or None


def _place(names: list[str], sheet: str | int, path: Path) -> int:
    lowered = [x.lower() for x in names]
    if isinstance(sheet, str) and sheet.lower() in lowered:
        return lowered.index(sheet.lower())
    if isinstance(sheet, str) or not 1 <= sheet <= len(names):
        raise ScriptError(f"'{path.name}' has no sheet {sheet!r}. It has: {', '.join(names)}.")
    return sheet - 1


def _old_sheet(data: bytes, sheet: str | int, path: Path) -> tuple[list[str], Grid]:
    xlrd = reader("xlrd", "An .xls file")
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value >= 1:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return None if cell.ctype == xlrd.XL_CELL_ERROR else cell.value

    rows = book.sheet_by_index(_place(book.sheet_names(), sheet, path)).get_rows()
    return book.sheet_names(), [[_entry(value(x)) for x in row] for row in rows]


def read_sheet(path: Path, sheet: str | int = 1) -> tuple[list[str], Grid]:
    """The names of all sheets, and the cells of one from A1 on. A formula gives its last value."""
    data = read_bytes(path, _limits.DATA_BYTES)
    with _reading(path):
        if data.startswith(_XLS):
            return _old_sheet(data, sheet, path)
        openpyxl = reader("openpyxl", "An .xlsx file")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        names = [x.title for x in book.worksheets]
        chosen = book.worksheets[_place(names, sheet, path)]
        chosen.reset_dimensions()  # some programs state them wrongly
        grid: Grid = []
        for row in chosen.iter_rows(values_only=True):
            check_size(len(grid), len(row))
            grid.append(list(map(_entry, row)))
        return names, grid


def _book_to_change(openpyxl: Any, path: Path) -> Any:
    from zipfile import ZipFile

    data = read_bytes(path, _limits.DATA_BYTES)
    with _reading(path), ZipFile(io.BytesIO(data)) as parts:
        sheets = [parts.read(x) for x in parts.namelist() if x.startswith("xl/worksheets/")]
        has_more = any(re.search(rb"<(\w+:)?(f|extLst)[ />]", x) for x in sheets)
        if has_more or not all(map(_PLAIN_PARTS.fullmatch, parts.namelist())):
            raise ScriptError(
                f"'{path.name}' holds formulas, charts or the like, which writing to it could "
                "lose. Write to another file."
            )
        return openpyxl.load_workbook(io.BytesIO(data), rich_text=True)


def _sheet_to_change(book: Any, sheet: str | int) -> Any:
    if isinstance(sheet, int):
        if not 1 <= sheet <= 1000:
            raise ScriptError(f"The number of a sheet must lie between 1 and 1000; got {sheet}.")
        while len(book.worksheets) < sheet:
            book.create_sheet(f"Sheet{len(book.worksheets) + 1}")
        return book.worksheets[sheet - 1]
    if not re.fullmatch(r"[^][:*?/\\\x00-\x1f\ud800-\udfff]{1,31}", sheet):
        raise ScriptError(f"'{sheet}' cannot be the name of a sheet.")
    same = [x for x in book.worksheets if x.title.lower() == sheet.lower()]
    return same[0] if same else book.create_sheet(sheet)


def write_sheet(path: Path, grid: Grid, sheet: str | int, corner: tuple[int, int] | None) -> None:
    """Other cells and sheets stay. The corner counts from 0; without one, rows are added."""
    openpyxl = reader("openpyxl", "An .xlsx file")
    if path.is_file() and path.stat().st_size:
        book = _book_to_change(openpyxl, path)
    else:
        book = openpyxl.Workbook()
        book.remove(book.active)
    chosen = _sheet_to_change(book, sheet)
    top, left = corner or (chosen.max_row if any(chosen.iter_rows()) else 0, 0)
    if top + len(grid) > 2**20 or left + max(map(len, grid), default=0) > 2**14:
        raise ScriptError("A sheet holds 1048576 rows and 16384 columns at most.")
    for down, row in enumerate(grid, top + 1):
        for across, entry in enumerate(row, left + 1):
            cell = chosen.cell(down, across)
            if isinstance(entry, complex) or entry in (math.inf, -math.inf):
                entry = scalar_text(complex(entry) if isinstance(entry, complex) else entry, 15)
            if isinstance(entry, str):
                cell.value = re.sub("[\0-\x08\v\f\x0e-\x1f\ud800-\udfff]", "\ufffd", entry)
                cell.data_type = "s"  # and so no formula
            else:
                cell.value = None if entry is None or math.isnan(entry) else entry
    with replacing(path) as draft, draft.open("wb") as file:
        book.save(file)
