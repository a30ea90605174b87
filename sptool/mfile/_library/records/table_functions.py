"""Making tables, and taking them apart."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..._runtime import indexing
from ..._runtime.scope import Scope
from ..._runtime.values import (
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_logical,
    as_numbers,
    as_reals,
    cell_of,
    check_size,
    describe,
    flat,
    is_cell,
    is_char,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..files.grids import Options, options_of
from ..numbers.arguments import not_negative, wholes
from ..registry import Builtin, Result, choice, topic
from ..text.lines import has_texts, string_array, text_array
from ..text.pieces import listed
from .structs import cells_of, fields_of, struct_array
from .table import METHODS, Table, columns_of, default_names, gathered
from .times import Times

builtin = topic("Tables")
_NAMING = ("VariableNames", "RowNames")


def as_table(T: Value) -> Table:
    if not isinstance(T, Table):
        raise ScriptError(f"Expected a table, but got a {describe(T)}.")
    return T


def _named(names: list[str], columns: Sequence[Value], options: Options) -> Table:
    names = listed(options["VariableNames"]) if "VariableNames" in options else names
    return Table(names, columns, listed(options.get("RowNames", cell_of([]))))


def _blank_columns(options: Options) -> list[Value]:
    size, kinds = wholes(options["Size"]), listed(options.get("VariableTypes", cell_of([])))
    if len(size) != 2 or size[0] < 0 or size[1] != len(kinds):
        raise ScriptError("Size must be [rows variables], with as many VariableTypes.")
    check_size(max(size[0], 1), size[1])

    def blank(kind: str) -> Value:
        if kind in ("cell", "cellstr", "string"):
            texts = cell_of([""] * size[0]).T
            return string_array(texts) if kind == "string" else texts
        return normal(np.zeros((size[0], 1), NUMERIC_CLASSES.get(kind, bool)))

    return [
        blank(choice(x, *NUMERIC_CLASSES, "logical", "cell", "cellstr", "string")) for x in kinds
    ]


@builtin()
def table(*arguments: Value, scope: Scope) -> Result:
    """table(a, b, ..., 'VariableNames', names, 'RowNames', names): a table of these columns.

    table('Size', [m n], 'VariableTypes', classes) makes a blank one. T.Name is a variable,
    T(rows, variables) a smaller table, and T{rows, variables} an array.
    """
    known = (*_NAMING, "Size", "VariableTypes")
    starts = (
        k for k, x in enumerate(arguments) if type(x) is str or (isinstance(x, str) and x in known)
    )
    end = next(starts, len(arguments))
    options = options_of(arguments[end:], *known)
    columns = _blank_columns(options) if "Size" in options else arguments[:end]
    given = [scope.session.argument_name(k) for k in range(end)] + [""] * len(columns)
    names = [
        x if x in scope and x not in given[:k] else f"Var{k + 1}"
        for k, x in enumerate(given[: len(columns)])
    ]
    return _named(names, columns, options)


def _numbered(count: int, scope: Scope) -> list[str]:
    stem = scope.session.argument_name(0)
    return [stem] if stem and count == 1 else default_names(count, stem or "Var")


@builtin()
def array2table(A: Value, *options: Value, scope: Scope) -> Result:
    """array2table(A, 'VariableNames', names, 'RowNames', names): a variable for each column."""
    columns = columns_of(A)
    return _named(_numbered(len(columns), scope), columns, options_of(options, *_NAMING))


@builtin()
def cell2table(C: Value, *options: Value, scope: Scope) -> Result:
    """cell2table(C, 'VariableNames', names, 'RowNames', names): a variable for each column."""
    columns = [gathered(list(as_array(x).flat)) for x in columns_of(cells_of(C))]
    return _named(_numbered(len(columns), scope), columns, options_of(options, *_NAMING))


@builtin()
def struct2table(S: Value, *options: Value) -> Result:
    """struct2table(S, 'AsArray', true): a variable for each field, and a row for each struct."""
    names, given = fields_of(S), options_of(options, "RowNames", "AsArray")
    if isinstance(S, dict) and not is_true(given.get("AsArray", False)):
        return _named(names, list(S.values()), given)
    return _named(names, [gathered([x[name] for x in flat(as_array(S))]) for name in names], given)


@builtin(keeps_class=True)
def table2array(T: Value) -> Result:
    """table2array(T): the variables side by side, as T{:, :}."""
    return as_table(T).contents([":", ":"])


def _rows(T: Table) -> list[list[Value]]:
    def entry(column: Value, row: int) -> Value:
        part = indexing.read(column, [row + 1.0, ":"])
        return part.item() if is_cell(part) and part.size == 1 else part

    return [[entry(x, row) for x in T.columns.values()] for row in range(T.shape[0])]


@builtin()
def table2cell(T: Value) -> Result:
    """table2cell(T): a cell for each row of each variable."""
    return cell_of([x for row in _rows(as_table(T)) for x in row]).reshape(shape_of(T))


@builtin()
def table2struct(T: Value, *options: Value) -> Result:
    """table2struct(T), table2struct(T, 'ToScalar', true): a struct for each row, or one for all."""
    whole = as_table(T)
    if is_true(options_of(options, "ToScalar").get("ToScalar", False)):
        return dict(whole.columns)
    return struct_array(list(whole.columns), _rows(whole), (whole.shape[0], 1))


def _end(A: Value, count: Value, *, last: bool) -> Value:
    rows, wanted = np.arange(shape_of(A)[0]) + 1.0, not_negative(count, "The number of rows")
    return indexing.read(A, [normal(rows[::-1][:wanted][::-1] if last else rows[:wanted]), ":"])


builtin("head", keeps_class=True, help="head(T), head(T, n): the first 8 rows, or n.")(
    lambda T, n=8.0: _end(T, n, last=False)
)
builtin("tail", keeps_class=True, help="tail(T), tail(T, n): the last 8 rows, or n.")(
    lambda T, n=8.0: _end(T, n, last=True)
)
builtin("height", help="height(T): the number of rows.")(lambda T: shape_of(T)[0])
builtin("width", help="width(T): the number of variables, or of columns.")(lambda T: shape_of(T)[1])
builtin("istable", help="istable(A): true for a table.")(lambda A: isinstance(A, Table))


def _method(body: Callable[..., Any]) -> None:
    name = body.__name__.strip("_")
    METHODS[name] = Builtin(name, body, "", True, "")


@_method
def _isequal(first: Value, *more: Value) -> bool:
    return isinstance(first, Table) and all(map(first.is_equal, more))


@_method
def _sortrows(T: Value, *options: Value, scope: Scope) -> Result:
    whole = as_table(T)
    if len(options) > 2:
        raise ScriptError("After a table come its variables, and 'ascend' or 'descend'.")
    by = options[0] if options else ":"
    is_named = is_char(by) or has_texts(by) or as_array(by).dtype.kind == "b"
    names = whole.names_at(by if is_named else normal(abs(as_reals(by))))
    falls = [False] * len(names) if is_named else list(flat(as_reals(by)) < 0)
    if options[1:]:
        words = [choice(x, "ascend", "descend") == "descend" for x in listed(options[1])]
        falls = words * len(names)
    order = np.arange(whole.shape[0]) + 1.0
    for name, is_falling in list(zip(names, falls))[::-1]:
        column = whole.columns[name]
        if is_char(column) or has_texts(column):
            texts = text_array(column)[:, 0].astype(str)
            column = np.unique(texts, return_inverse=True)[1][:, None] + 0.0
        for key in reversed(columns_of(normal(as_numbers(column)))):
            given = [
                indexing.read(key, [normal(order), 1.0]),
                "descend" if is_falling else "ascend",
            ]
            ranked = scope.session.library["sort"](scope, given, 2)[1]
            order = order[flat(as_reals(ranked)).astype(int) - 1]
    return whole.part([normal(order), ":"]), order[:, None]


@_method
def _ismissing(T: Value) -> Value:
    def missing(column: Value) -> Any:
        if has_texts(column):
            return (text_array(column) == "").any(axis=1)
        numbers = column.seconds if isinstance(column, Times) else as_array(column)
        return (
            np.isnan(numbers).any(axis=1) if numbers.dtype.kind in "fc" else np.zeros(len(numbers))
        )

    marks = np.array([missing(x) for x in as_table(T).columns.values()], bool)
    return normal(marks.reshape(shape_of(T)[::-1]).T)


@_method
def _rmmissing(T: Value) -> Result:
    gone = as_logical(METHODS["ismissing"].body(T)).any(axis=1).reshape(-1, 1)
    return as_table(T).part([normal(~gone), ":"]), gone
