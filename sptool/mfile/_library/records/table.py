"""A table: named variables that have one height."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._runtime import indexing
from ..._runtime.changing import assign
from ..._runtime.display import Style, disp_lines
from ..._runtime.formatting import scalar_text
from ..._runtime.joining import concatenate
from ..._runtime.scope import Call
from ..._runtime.values import (
    EMPTY,
    Struct,
    Value,
    as_array,
    as_text,
    cell_of,
    class_of,
    describe,
    flat,
    is_cell,
    is_char,
    is_empty_matrix,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..language.containers import is_equal
from ..registry import Builtin
from ..text.lines import has_texts, rows_of
from ..text.pieces import listed
from .single import FOR_ANY_VALUE, Record
from .times import Times

METHODS: dict[str, Builtin] = {}  # what takes the place of a function of arrays
_OWN = "table2array table2cell table2struct writetable head tail".split()
_NOTES = ("Description", "VariableUnits", "VariableDescriptions", "UserData")


def _distinct(names: list[str], count: int, what: str) -> list[str]:
    if len(names) != count or len(set(names) - {""}) != count:
        raise ScriptError(f"{count} {what} need as many different names; got {names[:9]}.")
    return names


def _places(subscript: Value, names: Sequence[str], count: int, what: str) -> list[int]:
    if not indexing.is_colon(subscript) and (is_char(subscript) or has_texts(subscript)):
        if odd := [x for x in listed(subscript) if x not in names]:
            raise ScriptError(f"The table has no {what} '{odd[0]}'. There are: {', '.join(names)}.")
        return [names.index(x) for x in listed(subscript)]
    return list(flat(indexing.within(subscript, count, int(what != "row"))).tolist())


class Table(Record):
    class_name = "table"
    joins_cells = True
    advice = " Take its numbers with T.Name or T{:, :}."

    def __init__(
        self, names: list[str], columns: Sequence[Value], row_names: Sequence[str] = ()
    ) -> None:
        if odd := [x for x in columns if len(shape_of(x)) > 2 or isinstance(x, Table)]:
            raise ScriptError(f"A variable of a table must be a matrix; got a {describe(odd[0])}.")
        self.columns = dict(zip(_distinct(names, len(columns), "variables"), columns))
        heights = sorted({shape_of(x)[0] for x in columns}) or [len(row_names)]
        if len(heights) > 1:
            raise ScriptError(
                f"The variables must have as many rows; got {heights[0]} and {heights[1]}."
            )
        self.shape = heights[0], len(columns)
        self.row_names = _distinct(list(row_names), heights[0], "rows") if row_names else []
        self.notes: Struct = {}

    def like(self, columns: dict[str, Value], row_names: Sequence[str] | None = None) -> Table:
        rows = self.row_names if row_names is None else row_names
        table = Table(list(columns), list(columns.values()), rows)
        table.notes = self.notes if len(columns) == len(self.columns) else {}
        return table

    def before_change(self) -> Table:
        return self.like(self.columns)

    def names_at(self, subscript: Value) -> list[str]:
        names = list(self.columns)
        return [names[k] for k in _places(subscript, names, len(names), "variable")]

    def _rows_at(self, subscript: Value) -> list[int]:
        return _places(subscript, self.row_names, self.shape[0], "row")

    def _both(self, subscripts: Sequence[Value]) -> Sequence[Value]:
        if len(subscripts) != 2:
            raise ScriptError("A table needs two subscripts: its rows, and its variables.")
        return subscripts

    def part(self, subscripts: Sequence[Value]) -> Table:
        down, across = self._both(subscripts)
        rows = self._rows_at(down)
        index = [normal(np.array(rows) + 1.0), ":"]
        columns = {x: indexing.read(self.columns[x], index) for x in self.names_at(across)}
        return self.like(columns, [self.row_names[k] for k in rows] if self.row_names else [])

    def contents(self, subscripts: Sequence[Value]) -> Value:
        columns = list(self.part(subscripts).columns.values())
        if len({has_texts(x) or is_char(x) for x in columns}) > 1:
            raise ScriptError("Variables of text and of numbers cannot be one array.")
        return concatenate(columns, 1)

    def _filled(self, down: Value, across: Value, values: Sequence[Value]) -> Table:
        names, columns = self.names_at(across), dict(self.columns)
        if len(values) not in (1, len(names)):
            raise ScriptError(f"There are {len(values)} values for {len(names)} variables.")
        if not indexing.is_colon(down) and (is_char(down) or has_texts(down)):
            down = normal(np.array(self._rows_at(down)) + 1.0)
        for name, value in zip(names, list(values) * len(names)):
            assign(columns, name, [("(", [down, ":"])], value)
        return self.like(columns)

    def with_contents(self, subscripts: Sequence[Value], value: Value) -> Value:
        down, across = self._both(subscripts)
        is_whole = isinstance(value, str) or len(self.names_at(across)) == 1
        return self._filled(down, across, [value] if is_whole else columns_of(value))

    def assigned(self, whole: Value, subscripts: Sequence[Value], part: Value | None) -> Value:
        if whole is not self:
            raise ScriptError(f"A table cannot be put into a {describe(whole)}.")
        down, across = self._both(subscripts)
        if part is None and indexing.is_colon(down):
            dropped = self.names_at(across)
            return self.like({x: y for x, y in self.columns.items() if x not in dropped})
        if part is None and indexing.is_colon(across):
            kept = np.delete(np.arange(self.shape[0]) + 1.0, self._rows_at(down))
            return self.part([normal(kept), ":"])
        source = self._as_table(EMPTY if part is None else part)
        return self._filled(down, across, list(source.columns.values()))

    def _as_table(self, value: Value) -> Table:
        if isinstance(value, Table):
            return value
        if not is_cell(value) or value.ndim > 2:
            raise ScriptError(f"Expected a table or a cell array, but got a {describe(value)}.")
        fits = value.shape[1] == self.shape[1]
        names = list(self.columns) if fits else default_names(value.shape[1])
        return Table(names, [gathered(list(x)) for x in value.T])

    def joined(self, values: Sequence[Value], axis: int) -> Value:
        tables = [self._as_table(x) for x in values if shape_of(x) != (0, 0)] or [self]
        if axis == 1:
            columns = [x for table in tables for x in table.columns.values()]
            return Table([x for y in tables for x in y.columns], columns, tables[0].row_names)
        if axis or any(x.columns.keys() != tables[0].columns.keys() for x in tables):
            raise ScriptError("Tables that stand one above another must have the same variables.")
        stacked = {x: concatenate([y.columns[x] for y in tables], 0) for x in tables[0].columns}
        return tables[0].like(stacked, [x for table in tables for x in table.row_names])

    def field(self, name: str) -> Value:
        if name == "Properties":
            rows = cell_of(self.row_names).T
            return {"VariableNames": cell_of(list(self.columns)), "RowNames": rows, **self.notes}
        if name not in self.columns and name in ("Variables", "Row"):
            return self.contents([":", ":"]) if name != "Row" else cell_of(self.row_names).T
        return self.columns[self.names_at(cell_of([name]))[0]]

    def set_field(self, name: str, value: Value) -> None:
        if name == "Properties" and isinstance(value, dict):
            if odd := value.keys() - {"VariableNames", "RowNames", *_NOTES}:
                raise ScriptError(f"The property '{min(odd)}' of a table is not supported.")
            names, rows = (listed(value.get(x, cell_of([]))) for x in ("VariableNames", "RowNames"))
            changed = Table(names, list(self.columns.values()), rows)
            changed.notes = {x: y for x, y in value.items() if x in _NOTES}
        elif is_empty_matrix(value):
            changed = self.like({x: y for x, y in self.columns.items() if x != name})
        else:
            changed = self.like(self.columns | {as_text(name): value})
        vars(self).update(vars(changed))

    def method(self, name: str) -> Call | None:
        if name in METHODS:
            return METHODS[name].call
        return None if name in FOR_ANY_VALUE or name in _OWN else lambda *_: self.refuse(name)

    def is_equal(self, other: Value) -> bool:
        if not isinstance(other, Table) or list(self.columns) != list(other.columns):
            return False
        plain = (
            [x.seconds if isinstance(x, Times) else x for x in y.columns.values()]
            for y in (self, other)
        )
        return self.row_names == other.row_names and is_equal(*map(cell_of, plain))

    def exported(self) -> object:
        from ..._python import to_python

        return {name: to_python(column) for name, column in self.columns.items()}

    def heading(self) -> str:
        return f"{self.shape[0]}×{self.shape[1]} {'empty ' if 0 in self.shape else ''}table"

    def lines(self) -> list[str]:
        if 0 in self.shape:
            return []
        blocks = [["", "", *self.row_names]] if self.row_names else []
        for name, column in self.columns.items():
            texts = _shown(column)
            width = max(len(name), *map(len, texts))
            blocks.append([f"{name:^{width}}", "_" * width, *(f"{x:^{width}}" for x in texts)])
        blocks = [[x.ljust(max(map(len, block))) for x in block] for block in blocks]
        lines = ["".join(f"    {x}" for x in row).rstrip() for row in zip(*blocks)]
        return [*lines[:2], "", *lines[2:]]


def _shown(column: Value) -> list[str]:
    """A text of one length for each row."""
    if is_char(column):
        return rows_of(column)
    array = column.texts() if isinstance(column, Times) else as_array(column)
    if array.dtype.kind == "O" and not isinstance(column, Times):
        rows = disp_lines(array, Style()) if class_of(column) in ("cell", "string") else []
        texts = [x[4:] for x in rows] or [f"1×{array.shape[1]} {class_of(column)}"] * len(array)
        return [x.ljust(max(map(len, texts))) for x in texts]
    parts = []
    for entries in array.T.tolist():
        texts = list(map(_entry_text, entries))
        align = str.ljust if array.dtype.kind == "b" else str.rjust
        width = max(map(len, texts))
        parts.append([align(x, width) for x in texts])
    return ["    ".join(row) for row in zip(*parts)] or [""] * len(array)


def _entry_text(entry: complex | str) -> str:
    if isinstance(entry, bool | str):
        return str(entry).lower() if isinstance(entry, bool) else entry
    is_whole = isinstance(entry, int) or (
        isinstance(entry, float) and entry % 1 == 0 and abs(entry) < 1e9
    )
    return scalar_text(entry, 20 if is_whole else 5)


def default_names(count: int, stem: str = "Var") -> list[str]:
    return [f"{stem}{k + 1}" for k in range(count)]


def columns_of(matrix: Value) -> list[Value]:
    if len(shape_of(matrix)) > 2:
        raise ScriptError(f"Expected a matrix, but got a {describe(matrix)}.")
    return [indexing.read(matrix, [":", k + 1.0]) for k in range(shape_of(matrix)[1])]


def gathered(entries: list[Value]) -> Value:
    """One variable from its rows: an array if they are alike and no characters, else cells."""
    kinds = {(class_of(x), shape_of(x)) for x in entries}
    kind, shape = kinds.pop() if len(kinds) == 1 else ("cell", ())
    is_plain = (
        kind not in ("cell", "char", "function_handle") and shape[0] == 1 and shape[1:] != (0,)
    )
    return concatenate(entries, 0) if is_plain else cell_of(entries).T
