"""Making and joining texts."""

from collections.abc import Callable

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.arithmetic import expanded
from ..._runtime.formatting import number_text, unescape
from ..._runtime.values import (
    String,
    Value,
    as_array,
    as_chars,
    as_text,
    as_whole,
    boxed,
    cell_of,
    char_row,
    check_size,
    class_of,
    describe,
    flat,
    is_cell,
    is_char,
    normal,
    row_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .lines import BLANKS, each_text, has_texts, rows_of, stacked, string_array, text_array
from .lines import texts_of as texts_of

builtin = topic("Text and printing")


def _char_rows(value: Value) -> list[str]:
    """Numbers count as character codes, and an empty value as one empty row."""
    entries = flat(as_array(value)).tolist() if has_texts(value) else [value]
    rows = (rows_of(x if isinstance(x, str) else as_chars(x)) for x in entries)
    return [row for each in rows for row in each or [""]]


@builtin()
def char(first: Value, *more: Value) -> Result:
    """char(codes) makes characters; char(a, b, ...) or char(cell) stacks and pads texts."""
    if not more and class_of(first) == "function_handle":
        return str(first).removeprefix("@") if str(first)[1] != "(" else str(first)
    if not (more or has_texts(first)):
        return as_chars(first)
    return stacked([row for value in (first, *more) for row in _char_rows(value)])


@builtin()
def strvcat(*values: Value) -> Result:
    """strvcat(a, b, ...) stacks texts as char does, but leaves out the empty ones."""
    return stacked([row for value in values for row in _char_rows(value) if row])


def _as_strings(value: Value) -> Array:
    if is_char(value):
        return text_array(value)
    array = as_array(value)
    entries = [x if array.dtype.kind == "O" else normal(x) for x in array.flat]
    texts = [x if isinstance(x, str) else number_text(x) for x in entries]
    return cell_of(texts).reshape(array.shape)


@builtin()
def string(A: Value) -> Result:
    """string(A) makes a string of each text or number."""
    return string_array(_as_strings(A))


@builtin()
def cellstr(A: Value) -> Result:
    """cellstr(A) makes a cell of texts; the rows of a char matrix lose their padding."""
    if has_texts(A):
        return text_array(A)
    rows = rows_of(A) if is_char(A) else [as_text(A)]
    return cell_of([row.rstrip(BLANKS + "\0") for row in rows or [""]]).T


@builtin()
def strcat(first: Value, *more: Value) -> Result:
    """strcat(a, b, ...) joins texts side by side; char arrays lose trailing white space."""
    parts = [first, *more]
    classes = set(map(class_of, parts))
    joined = boxed("")
    for part in parts:
        if has_texts(part) or "string" in classes:
            texts = _as_strings(part)
        elif "cell" in classes:
            texts = cell_of(_char_rows(part)).T
        else:
            texts = cell_of([row.rstrip(BLANKS) for row in _char_rows(part)]).T
        left, right = expanded(joined, texts)
        longest = sum(max(map(len, side.flat), default=0) for side in (left, right))
        check_size(np.broadcast(left, right).size, longest)
        joined = np.add(left, right)
    if "string" in classes:
        return string_array(joined)
    return joined if "cell" in classes else stacked(flat(joined).tolist())


@builtin()
def strjoin(C: Value, glue: Value = " ") -> Result:
    """strjoin(C, glue) joins texts with a space, a delimiter, or a cell of one for each gap."""
    if not has_texts(C):
        raise ScriptError(f"Expected a cell of texts or a string array, but got a {describe(C)}.")
    texts = flat(text_array(C)).tolist()
    gaps = max(len(texts) - 1, 0)
    if isinstance(glue, str) or not has_texts(glue):
        glues = [unescape(as_text(glue))] * gaps
    elif len(glues := flat(text_array(glue)).tolist()) == 1:
        glues *= gaps
    elif len(glues) != gaps:
        raise ScriptError(f"{len(texts)} texts need {gaps} delimiters; got {len(glues)}.")
    check_size(1, sum(map(len, texts + glues)))
    joined = "".join(text + after for text, after in zip(texts, [*glues, ""]))
    return joined if is_cell(C) else String(joined)


def _in_case(change: Callable[[str], str], value: Value) -> Result:
    def changed(text: str) -> str:  # one character for one, so ß stays
        whole = change(text)
        if len(whole) == len(text):
            return whole
        return "".join(change(x) if len(change(x)) == 1 else x for x in text)

    if is_char(value):
        chars = as_array(value)
        return char_row(changed(row_text(chars))).reshape(chars.shape)
    return each_text(changed, value) if has_texts(value) else value


@builtin(keeps_class=True)
def upper(text: Value) -> Result:
    """upper(text) turns letters into capitals."""
    return _in_case(str.upper, text)


@builtin(keeps_class=True)
def lower(text: Value) -> Result:
    """lower(text) turns capitals into small letters."""
    return _in_case(str.lower, text)


@builtin()
def strtrim(text: Value) -> Result:
    """strtrim(text) removes white space from both ends; from a char matrix, whole columns of it."""
    if isinstance(text, str) or not is_char(text):
        return each_text(lambda each: each.strip(BLANKS), text)
    chars = as_array(text)
    others = tuple(axis for axis in range(chars.ndim) if axis != 1)
    used = np.flatnonzero((~np.isin(chars.view(np.uint32), list(BLANKS.encode()))).any(others))
    return chars[:, used[0] : used[-1] + 1] if used.size else ""


@builtin()
def newline() -> Result:
    """newline is the character that ends a line, char(10)."""
    return "\n"


@builtin()
def blanks(n: Value) -> Result:
    """blanks(n) is a row of n spaces."""
    count = max(as_whole(n), 0)
    check_size(1, count)
    return " " * count
