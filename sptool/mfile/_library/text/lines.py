"""Between the forms of text (rows, char matrices, cells, strings) and lists of Python's."""

from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import Array
from ... import _limits
from ..._runtime.formatting import number_text
from ..._runtime.values import (
    Objects,
    String,
    Value,
    as_array,
    as_text,
    cell_of,
    char_row,
    check_size,
    class_of,
    describe,
    empty_objects,
    flat,
    is_cell,
    is_char,
    normal,
    row_text,
)
from ..._syntax.source import ScriptError

BLANKS = " \t\n\v\f\r"


def has_texts(value: Value) -> bool:
    """Whether each element is a whole text, as in a cell or a string array."""
    return class_of(value) in ("cell", "string")


def rows_of(chars: Value) -> list[str]:
    """The rows of a char array with their padding, page after page."""
    if isinstance(chars, str):
        return [str(chars)]
    array = as_array(chars)
    if not array.size:
        check_size(len(array))
        return [""] * len(array)
    rows = np.moveaxis(array, 1, -1).reshape((-1, array.shape[1]), order="F")
    return [row_text(row) for row in rows]


def texts_of(value: Value, depth: int = 0) -> list[str]:
    """The lines of a label: a text, a char matrix, numbers, or a cell of these."""
    if isinstance(value, str):
        return [str(value)]
    if is_char(value):
        return [row.rstrip() for row in rows_of(value)]
    array = flat(as_array(value))
    if depth > _limits.NESTING:
        raise ScriptError(f"Cells of text are nested more than {_limits.NESTING} deep.")
    if has_texts(value):
        return [line for entry in array for line in texts_of(entry, depth + 1) or [""]]
    if array.dtype.kind == "O":
        raise ScriptError(f"Expected a text, but got a {describe(value)}.")
    return [number_text(normal(x + 0)) for x in array]


def text_array(value: Value) -> Array:
    """A cell of texts: those of a cell or a string array, or a column of a char matrix's rows."""
    if is_char(value):
        return cell_of(rows_of(value)).T
    if not has_texts(value):
        raise ScriptError(f"Expected a text, but got a {describe(value)}.")
    array = as_array(value)
    return cell_of([as_text(entry) for entry in array.flat]).reshape(array.shape)


def stacked(rows: Sequence[str]) -> Value:
    """A char matrix, padded with spaces."""
    width = max(map(len, rows), default=0)
    if len(rows) < 2:
        return "".join(rows)
    check_size(len(rows), width)
    return char_row("".join(row.ljust(width) for row in rows)).reshape(len(rows), width)


def string_array(texts: Array) -> Value:
    if not texts.size:
        return empty_objects(texts.shape, String())
    return normal(cell_of([String(text) for text in texts.flat], Objects).reshape(texts.shape))


def each_text(function: Callable[[str], str], value: Value) -> Value:
    """A function of one text, applied to a text, or to each in a cell or a string array."""
    if isinstance(value, str):
        return type(value)(function(value))
    if not has_texts(value):
        return function(as_text(value))
    texts = text_array(value)
    results = cell_of([function(text) for text in texts.flat]).reshape(texts.shape)
    return results if is_cell(value) else string_array(results)
