"""Tables to and from delimited text and spreadsheets."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

import numpy as np

from ..._files.sheets import Entry, Grid
from ..._runtime.formatting import scalar_text
from ..._runtime.scope import Scope
from ..._runtime.values import Value, cell_of, is_true, normal
from ..files.exporting import WRITING, appends, grid_of, write_grid
from ..files.grids import READING, numbers_of, options_of, read_data
from ..registry import Result, choice, topic
from ..text.lines import string_array
from .calendar import since_1970
from .structs import valid_name
from .table import Table, default_names
from .table_functions import as_table
from .times import Times

builtin = topic("Tables")
_OPTIONS = (
    "ReadVariableNames ReadRowNames VariableNamingRule PreserveVariableNames TextType".split()
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?")


def _text(entry: Entry) -> str:
    return entry if isinstance(entry, str) else "" if entry is None else scalar_text(entry, 15)


def _names(headings: Sequence[Entry], *, preserves: bool) -> list[str]:
    names: list[str] = []
    for heading, default in zip(map(_text, headings), default_names(len(headings))):
        name = stem = (heading if preserves else valid_name(heading)) if heading else default
        count = 0
        while name in names:
            name = f"{stem}_{(count := count + 1)}"
        names.append(name)
    return names


def _text_column(texts: list[str], *, as_strings: bool) -> Value:
    """Only dates that start with the year are taken for such: 01/02/2024 could be two days."""
    if all(map(_DATE.fullmatch, filter(None, texts))):
        with suppress(ValueError):
            moments = [since_1970(datetime.fromisoformat(x)) if x else np.nan for x in texts]
            template = "yyyy-MM-dd HH:mm:ss" if max(map(len, texts)) > 10 else "yyyy-MM-dd"
            return Times(np.array(moments)[:, None], True, template)
    return string_array(cell_of(texts).T) if as_strings else cell_of(texts).T


@builtin()
def readtable(name: Value, *options: Value, scope: Scope) -> Result:
    """readtable(file, ...): a table from a delimited text or a sheet, named by its header.

    The options are those of readmatrix, ReadVariableNames, ReadRowNames, VariableNamingRule
    ('modify' or 'preserve') and TextType ('char' or 'string').
    """
    given = options_of(options, *READING, *_OPTIONS)
    data = read_data(name, given, scope)
    header, start = data.layout()
    if data.is_placed:
        header, start = (0, 1) if start and data.rows else (None, 0)
    if "ReadVariableNames" in given and not is_true(given["ReadVariableNames"]):
        header, start = None, start if data.numeric_columns() else header or 0
    elif "ReadVariableNames" in given and header is None and data.rows:
        header, start = start, start + 1
    rule = choice(given.get("VariableNamingRule", "modify"), "modify", "preserve")
    preserves = rule == "preserve" or is_true(given.get("PreserveVariableNames", False))
    as_strings = choice(given.get("TextType", "char"), "char", "string") == "string"
    names = _names(
        [None] * data.width if header is None else data.rows[header], preserves=preserves
    )
    rows, numeric = [row for _, row in data.body(start)], data.numeric_columns()
    data.warn_of_text(start, numeric, scope)
    has_row_names = is_true(given.get("ReadRowNames", False)) and bool(names)
    columns = [
        normal(numbers_of([[row[at]] for row in rows], 1))
        if at in numeric or all(row[at] is None for row in rows)
        else _text_column([_text(row[at]) for row in rows], as_strings=as_strings)
        for at in range(has_row_names, data.width)
    ]
    row_names = [_text(row[0]) for row in rows] if has_row_names else []
    return Table(names[has_row_names:], columns, row_names)


@builtin()
def writetable(T: Value, name: Value, *options: Value, scope: Scope) -> None:
    """writetable(T, file, ...): writes a table as text or to an .xlsx file.

    The options are those of writematrix, WriteVariableNames and WriteRowNames.
    """
    whole, given = as_table(T), options_of(options, *WRITING, "WriteVariableNames", "WriteRowNames")
    columns = dict(whole.columns)
    if whole.row_names and is_true(given.get("WriteRowNames", False)):
        columns = {"Row": cell_of(whole.row_names).T, **columns}
    grid: Grid = [[] for _ in range(whole.shape[0] + 1)]
    for heading, column in columns.items():
        part = grid_of(column.texts() if isinstance(column, Times) else column)
        width = max(map(len, part), default=1)
        grid[0] += [heading] if width == 1 else default_names(width, f"{heading}_")
        for row, entries in zip(grid[1:], part):
            row += entries + [None] * (width - len(entries))
    has_names = is_true(given.get("WriteVariableNames", not appends(given)))
    write_grid(grid if has_names else grid[1:], name, given, scope)
