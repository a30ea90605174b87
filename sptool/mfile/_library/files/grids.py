"""A delimited text or a sheet as rows of entries, and where in them the data are."""

from __future__ import annotations

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...._calling.arguments import Array
from ..._files.sheets import Entry, Grid, is_spreadsheet, read_sheet
from ..._runtime.formatting import parse_number, unescape
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text, as_whole, check_size
from ..._syntax.source import ScriptError, Source
from ..numbers.arguments import not_negative, wholes
from ..registry import choice, pairs
from ..text.bases import codec
from ..text.pieces import listed
from .paths import existing_file, text_of
from .table_reading import TO_ASCII

_DELIMITERS = {"comma": ",", "space": " ", "tab": "\t", "semi": ";", "bar": "|"}
_MISSING = re.compile(r"(?i)n/?a|null|none|[-?–—.]|#[A-Z/0]+[!?]?")
_SAMPLE = 200  # rows that decide the delimiter, and what a column holds
READING = (
    "Sheet Range NumHeaderLines HeaderLines Delimiter DecimalSeparator ThousandsSeparator "
    "CommentStyle TreatAsMissing Encoding FileType"
).split()
Options = dict[str, Value]


def options_of(values: Sequence[Value], *known: str) -> Options:
    return {choice(name, *known): value for name, value in pairs(values)}


def delimiter_of(value: Value) -> str:
    text = unescape(as_text(value))
    return text if len(text) == 1 else _DELIMITERS[choice(value, *_DELIMITERS)]


def sheet_of(options: Options) -> str | int:
    sheet = options.get("Sheet", 1.0)
    return str(sheet) or 1 if isinstance(sheet, str) else as_whole(sheet)


def range_of(value: Value) -> tuple[slice, slice]:
    """The rows and columns of 'A1:C9', 'B2', 'A:C', '2:9' or [row column row column]."""
    if isinstance(value, str):
        corner = r"\$?([A-Z]{0,3})\$?([0-9]{0,7})"
        found = re.fullmatch(f"{corner}(?::{corner})?", value.upper().replace(" ", ""))
        texts = found.groups("") if found else ("", "0", "", "")
        columns = [sum((ord(x) - 64) * 26**k for k, x in enumerate(y[::-1])) for y in texts[::2]]
        ends = [int(texts[1] or 1), columns[0] or 1, int(texts[3] or -1), columns[1] or -1]
    else:
        given = wholes(value)
        ends = [*given, *[1, 1, -1, -1][len(given) :]] if len(given) in (1, 2, 4) else [0] * 4
    if any(first < 1 or (last < first and last != -1) for first, last in (ends[::2], ends[1::2])):
        got = f"; got '{value}'" if isinstance(value, str) else ""
        raise ScriptError(f"A range is like 'A1:C9', 'B2', 'A:C', '2:9' or [1 1 9 3]{got}.")
    rows, across = (slice(x - 1, None if y < 0 else y) for x, y in (ends[::2], ends[1::2]))
    return rows, across


def number_of(entry: Entry) -> float | complex | None:
    if not isinstance(entry, str):
        return entry
    return None if entry in ("i", "j", "I", "J") else parse_number(entry)


def is_text(entry: Entry) -> bool:
    """Neither a number nor a mark for a missing one."""
    return isinstance(entry, str) and number_of(entry) is None and not _MISSING.fullmatch(entry)


def _split(text: str, delimiter: str) -> list[list[str]]:
    if delimiter == " ":
        text = re.sub(r"(?m)^ +| +$", "", text.replace("\t", " "))
    try:
        return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
    except (csv.Error, ValueError, TypeError):
        raise ScriptError(
            "The file is not delimited text, or a quotation mark in it is not closed."
        ) from None


def _likeliest_delimiter(text: str) -> str:
    """The first that most lines have."""
    lines = [x for x in re.sub(r'"[^"]*"', "x", text[: 2**16]).split("\n") if x.strip()][:_SAMPLE]
    lines = [x.strip(" ").removesuffix(";") if x.count(";") == 1 else x for x in lines]
    lines = [x for x in lines if not x.startswith(("%", "#"))]
    for delimiter in ";\t,| ":
        if 2 * sum(delimiter in x for x in lines) > len(lines):
            return delimiter
    return next((x for x in ";\t," if lines and x in lines[-1]), ",")


def _text_grid(text: str, options: Options) -> tuple[Grid, str]:
    text = Source.of(text, "").text.rstrip("\x1a\n")
    text = text if text.isascii() else text.translate(TO_ASCII)
    for mark in filter(None, listed(options.get("CommentStyle", ""))):
        text = re.sub(rf"{re.escape(mark)}.*", "", text)
    stated = re.match(r'"?sep=(.)"?(?=\n)', text)
    text = text[stated.end() :] if stated else text
    named = options.get("Delimiter") if "Delimiter" in options else stated and stated[1]
    delimiter = _likeliest_delimiter(text) if named is None else delimiter_of(named)
    point = as_text(options.get("DecimalSeparator", "." if delimiter == "," else ".,"))
    group = as_text(options.get("ThousandsSeparator", ""))
    if point not in (".", ",", ".,"):
        raise ScriptError(f"DecimalSeparator must be '.' or ','; got '{point}'.")
    point = point.replace(group, "") or "," if group else point
    spelt = re.compile(rf"[-+]?[0-9{re.escape(group)}]*([{point}][0-9]+)?([eE][-+]?[0-9]+)?")
    missing = {"", *listed(options.get("TreatAsMissing", ""))}

    def entry(field: str) -> Entry:
        if (field := field.strip()) in missing:
            return None
        if (group or "," in field) and spelt.fullmatch(field):
            return field.replace(group, "").replace(",", ".")
        return field

    return [list(map(entry, row)) for row in _split(text, delimiter)], delimiter


def _trimmed(row: list[Entry]) -> list[Entry]:
    while row and row[-1] is None:
        row.pop()
    return row


@dataclass
class Data:
    """The rows of a file that were asked for, all of one length."""

    path: Path
    rows: Grid
    first: int  # the number in the file of the first row
    delimiter: str  # empty for a sheet
    is_placed: bool  # whether the script said where they start

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def numeric_columns(self) -> list[int]:
        """Those whose last entries are mostly numbers."""
        filled = [x for x in self.rows if any(y is not None for y in x)][-_SAMPLE:]
        return [
            at
            for at, column in enumerate(zip(*filled))
            if (count := sum(number_of(x) is not None for x in column))
            and count >= sum(map(is_text, column[self._first_number(column) :]))
            and (count > 1 or sum(map(is_text, column)) < 2 or not is_text(column[-1]))
        ]

    @staticmethod
    def _first_number(column: Sequence[Entry]) -> int:
        return next(at for at, x in enumerate(column) if number_of(x) is not None)

    def layout(self) -> tuple[int | None, int]:
        """The row of the columns' names, if there is one, and the first row of data."""
        numeric, rows = self.numeric_columns(), self.rows
        counts = [sum(x is not None for x in row) for row in rows[:_SAMPLE]]
        usual = Counter(filter(None, counts[::-1])).most_common(1)
        full = [at for at, count in enumerate(counts) if usual and count >= usual[0][0]]
        if not numeric:
            return (full[0], full[0] + 1) if full else (None, 0)
        numbers = [sum(number_of(row[at]) is not None for at in numeric) for row in rows[:_SAMPLE]]
        end = next((at for at in full if numbers[at] == max(numbers)), len(numbers))
        above = [
            at
            for at in range(end)
            if not numbers[at] and any(is_text(rows[at][k]) for k in numeric)
        ]
        if not above:
            return None, next((at for at, count in enumerate(numbers) if count), 0)
        block = [at for at in above if not any(numbers[at : above[-1]])]  # with units and titles
        widest = [at for at in block if counts[at] == max(counts[k] for k in block)]
        is_last = self.width == 1 or rows[widest[0]][0] in ("%", "#")
        return widest[-1 if is_last else 0], above[-1] + 1

    def body(self, start: int) -> list[tuple[int, list[Entry]]]:
        """The rows from one on that are not empty or a comment, with their numbers in the file."""
        return [
            (number, row)
            for number, row in enumerate(self.rows[start:], self.first + start)
            if any(x is not None for x in row) and not str(row[0]).startswith(("% ", "# "))
        ]

    def warn_of_text(self, start: int, columns: Sequence[int], scope: Scope) -> None:
        odd = ((n, row[at]) for n, row in self.body(start) for at in columns if is_text(row[at]))
        if found := next(odd, None):
            scope.session.warn(
                f"Row {found[0]} of '{self.path}' has '{str(found[1])[:40]}' for a number. "
                "Such entries are read as NaN."
            )


def numbers_of(rows: Sequence[Sequence[Entry]], width: int) -> Array:
    numbers = [math.nan if (x := number_of(y)) is None else x for row in rows for y in row]
    return np.asarray(np.array(numbers).reshape(len(rows), width) + 0.0)


def read_data(name: Value, options: Options, scope: Scope, *endings: str) -> Data:
    """The kind of file is told by its contents, so FileType has no effect."""
    path = existing_file(name, scope, *endings or (".txt", ".csv", ".dat", ".xlsx", ".xls"))
    choice(options.get("FileType", "text"), "text", "delimitedtext", "spreadsheet")
    if is_spreadsheet(path):
        grid, delimiter = read_sheet(path, sheet_of(options))[1], ""
    else:
        encoding = codec(options["Encoding"]) if "Encoding" in options else None
        text = text_of(path, scope, encoding)
        if "\0" in text or sheet_of(options) != 1:
            what = "text" if "\0" in text else "a spreadsheet with several sheets"
            raise ScriptError(f"'{path}' is not {what}.")
        grid, delimiter = _text_grid(text, options)
    header = options.get("NumHeaderLines", options.get("HeaderLines"))
    skip = 0 if header is None else not_negative(header, "The number of header lines")
    rows, columns = range_of(options.get("Range", ""))
    grid = [_trimmed(row[columns]) for row in grid[rows][skip:]]
    while grid and not grid[-1]:
        grid.pop()
    if not delimiter and "Range" not in options:  # a sheet's data may start anywhere
        starts = (next(k for k, x in enumerate(row) if x is not None) for row in grid if row)
        margin = min(starts, default=0)
        grid = [row[margin:] for row in grid]
    width = columns.stop - columns.start if columns.stop else max(map(len, grid), default=0)
    check_size(max(len(grid), 1), width)
    grid = [row + [None] * (width - len(row)) for row in grid]
    is_placed = header is not None or bool(rows.start or rows.stop)
    return Data(path, grid, rows.start + skip + 1, delimiter, is_placed)
