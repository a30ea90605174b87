"""Splitting texts, and cutting, padding and joining them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

import numpy as np

from ...._calling.arguments import Array
from ..._runtime import formatting
from ..._runtime.arithmetic import expanded
from ..._runtime.indexing import read
from ..._runtime.joining import concatenate
from ..._runtime.values import (
    String,
    Value,
    as_array,
    as_text,
    as_whole,
    boxed,
    cell_of,
    check_size,
    class_of,
    describe,
    flat,
    is_cell,
    is_char,
    is_true,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import along, dimensions
from ..registry import Result, choice, pairs, topic
from .lines import BLANKS, each_text, has_texts, rows_of, stacked, string_array, text_array
from .patterns import compiled

builtin = topic("Text and printing")


def like(model: Value, texts: Array) -> Value:
    """A cell of texts, as strings if the model is of that class."""
    return string_array(texts) if class_of(model) == "string" else texts


def any_of(parts: Sequence[str], flags: int = 0) -> re.Pattern[str]:
    """A pattern for any of some plain texts, the longest first."""
    longest_first = sorted(filter(None, parts), key=len, reverse=True)
    return re.compile("|".join(map(re.escape, longest_first)) or "(?!)", flags)


def listed(texts: Value) -> list[str]:
    return list(flat(text_array(texts)))


def _cut(text: str, gap: re.Pattern[str]) -> tuple[list[str], list[str]]:
    """The pieces, and what stood between them."""
    gaps = [x for x in gap.finditer(text) if x[0]]
    ends, starts = [0, *(x.end() for x in gaps)], [*(x.start() for x in gaps), None]
    return [text[end:start] for end, start in zip(ends, starts)], [x[0] for x in gaps]


@builtin()
def strsplit(text: Value, *options: Value) -> Result:
    """strsplit(text, delimiters): cuts a text. Options: CollapseDelimiters, DelimiterType."""
    marks, collapses, is_pattern = list(BLANKS), True, False
    if len(options) % 2:
        marks, options = listed(options[0]), options[1:]
    for option, value in pairs(options):
        if choice(option, "CollapseDelimiters", "DelimiterType") == "DelimiterType":
            is_pattern = choice(value, "Simple", "RegularExpression") != "Simple"
        else:
            collapses = is_true(value)
    gap = compiled("|".join(marks)) if is_pattern else any_of([*map(formatting.unescape, marks)])
    gap = re.compile(f"(?:{gap.pattern})+" if collapses else gap.pattern, re.DOTALL)
    return tuple(like(text, cell_of(x)) for x in _cut(as_text(text), gap))


def _split(text: Value, gap: re.Pattern[str]) -> Value:
    texts = text_array(text)
    rows = [_cut(x, gap)[0] for x in texts.flat]
    if len(counts := set(map(len, rows))) > 1:
        raise ScriptError(
            f"The texts must have as many pieces; got {min(counts)} and {max(counts)}."
        )
    shape = (1,) if texts.size == 1 else texts.shape[:-1] if texts.shape[-1] == 1 else texts.shape
    pieces = cell_of([x for row in rows for x in row]).reshape(*shape, max(counts, default=1))
    return like(text, pieces.T if texts.size == 1 else pieces)


@builtin()
def split(text: Value, delimiters: Value | None = None) -> Result:
    """split(text, delimiters): cuts a text into a column of pieces, by default at white space."""
    return _split(text, re.compile(r"\s+") if delimiters is None else any_of(listed(delimiters)))


@builtin()
def splitlines(text: Value) -> Result:
    """splitlines(text): a column of its lines."""
    return _split(text, re.compile(r"\r\n|[\n\r]"))


@builtin()
def join(text: Value, *options: Value) -> Result:
    """join(texts, delimiter, dim): joins texts, by default with a space and along each row."""
    glues = [as_text(x) for x in options if isinstance(x, str)]
    dims = [x for x in options if not isinstance(x, str)]
    if len(glues) > 1 or len(dims) > 1:
        raise ScriptError("After the texts come one delimiter and one dimension at most.")
    texts = text_array(text)
    last = max((k for k, length in enumerate(texts.shape, 1) if length != 1), default=2)
    texts, axis = along(texts, dims[0] if dims else float(last))
    moved = np.moveaxis(texts, axis, -1)
    joined = [(glues or [" "])[0].join(moved[at]) for at in np.ndindex(moved.shape[:-1])]
    return like(text, np.expand_dims(cell_of(joined).reshape(moved.shape[:-1]), axis))


@builtin()
def strtok(text: Value, delimiters: Value = BLANKS + "\0") -> Result:
    """[token, rest] = strtok(text, delimiters): takes the first word off a text."""
    marks = "".join(listed(delimiters))

    def cut(whole: str) -> tuple[str, str]:
        whole = whole.lstrip(marks)
        end = next((k for k, x in enumerate(whole) if x in marks), len(whole))
        return whole[:end], whole[end:]

    return each_text(lambda x: cut(x)[0], text), each_text(lambda x: cut(x)[1], text)


@builtin()
def replace(text: Value, old: Value, new: Value) -> Result:
    """replace(text, old, new): replaces each of several texts; matches do not overlap."""
    olds, news = listed(old), listed(new)
    if len(news) not in (1, len(olds)):
        raise ScriptError(f"There are {len(news)} replacements for {len(olds)} texts.")
    table, pattern = dict(zip(olds, news * len(olds))), any_of(olds)

    def replaced(whole: str) -> str:
        check_size(len(pattern.findall(whole)), max(map(len, news), default=0))
        return pattern.sub(lambda x: table[x[0]], whole)

    return each_text(replaced, text)


@builtin()
def erase(text: Value, old: Value) -> Result:
    """erase(text, old): removes every match of a text, or of several."""
    return replace(text, old, "")


def _span(text: str, mark: Value, start: int = 0) -> tuple[int, int] | None:
    """Where a text first stands, or the character at a position."""
    if isinstance(mark, str):
        found = text.find(mark, start)
        return (found, found + len(mark)) if found >= 0 else None
    if not 0 <= as_whole(mark) <= len(text) + 1:
        raise ScriptError(f"The position {as_whole(mark)} lies outside {len(text)} characters.")
    return max(as_whole(mark) - 1, 0), as_whole(mark)


@builtin("extractBefore")
def _before(text: Value, mark: Value) -> Result:
    """extractBefore(text, mark): what precedes a text or a position; empty if it is not there."""
    return each_text(lambda x: x[: at[0]] if (at := _span(x, mark)) else "", text)


@builtin("extractAfter")
def _after(text: Value, mark: Value) -> Result:
    """extractAfter(text, mark): what follows a text or a position; empty if it is not there."""
    return each_text(lambda x: x[at[1] :] if (at := _span(x, mark)) else "", text)


@builtin("extractBetween")
def _between(text: Value, first: Value, last: Value) -> Result:
    """extractBetween(text, first, last): what lies between two texts, or two positions."""
    texts = text_array(text)
    if isinstance(first, str):
        pattern = f"(?s){re.escape(first)}(.*?){re.escape(as_text(last))}"
        rows = [re.findall(pattern, x) for x in flat(texts)]
    else:
        spans = ((x, _span(x, first), _span(x, float(as_whole(last)))) for x in flat(texts))
        rows = [[x[start[0] : end[1]]] for x, start, end in spans if start and end]
    if len(set(map(len, rows))) > 1:
        raise ScriptError("The texts must have as many matches each.")
    found = cell_of([x for row in rows for x in row])
    return like(text, found.reshape(len(rows), -1) if len(rows) > 1 else found.T)


def _inserted(text: Value, mark: Value, new: Value, *, after: bool) -> Result:
    def changed(whole: str) -> str:
        if isinstance(mark, str):
            check_size(whole.count(mark), len(as_text(new)))
            return whole.replace(mark, mark + as_text(new) if after else as_text(new) + mark)
        at = (_span(whole, mark) or (0, 0))[after]
        return whole[:at] + as_text(new) + whole[at:]

    return each_text(changed, text)


builtin("insertBefore", help="insertBefore(text, mark, new): adds before a text or a position.")(
    lambda text, mark, new: _inserted(text, mark, new, after=False)
)
builtin("insertAfter", help="insertAfter(text, mark, new): adds after a text or a position.")(
    lambda text, mark, new: _inserted(text, mark, new, after=True)
)


def _side_and_character(options: Sequence[Value], side: str) -> tuple[str, str | None]:
    character = None
    for word in map(as_text, options):
        if len(word) == 1:
            character = word
        else:
            side = choice(word, "left", "right", "both")
    return side, character


@builtin()
def pad(text: Value, *options: Value) -> Result:
    """pad(text, width, side, character): lengthens texts; by default to the longest."""
    width = max(map(len, listed(text)), default=0)
    if options and not isinstance(options[0], str):
        width, options = as_whole(options[0]), options[1:]
    check_size(max(len(listed(text)), 1), abs(width))
    side, character = _side_and_character(options, "right")

    def padded(whole: str) -> str:
        left = {"left": width - len(whole), "both": (width - len(whole)) // 2}.get(side, 0)
        return ((character or " ") * left + whole).ljust(width, character or " ")

    return each_text(padded, text)


@builtin()
def strip(text: Value, *options: Value) -> Result:
    """strip(text, side, character): removes white space, or a character, from the ends."""
    side, character = _side_and_character(options, "both")
    stripped = {"left": str.lstrip, "right": str.rstrip, "both": str.strip}[side]
    return each_text(lambda x: stripped(x, character), text)


def _each_row(function: Callable[[str], str], text: Value) -> Value:
    if is_char(text):
        return stacked([function(x) for x in rows_of(text)])
    return each_text(function, text)


@builtin()
def deblank(text: Value) -> Result:
    """deblank(text): removes white space from the end."""
    return _each_row(lambda x: x.rstrip(BLANKS + "\0"), text)


@builtin()
def strjust(text: Value, side: Value = "right") -> Result:
    """strjust(text, side): moves the words of each row 'right', 'left' or to the 'center'."""
    align = {"left": "<", "right": ">", "center": "^"}[choice(side, "left", "right", "center")]
    return _each_row(lambda x: format(x.strip(" \0"), f"{align}{len(x)}"), text)


builtin("reverse", help="reverse(text): turns each text round.")(
    lambda text: each_text(lambda x: x[::-1], text)
)


@builtin()
def append(first: Value, *more: Value) -> Result:
    """append(a, b, ...): joins texts side by side, and keeps their white space."""
    joined, classes = text_array(first), set(map(class_of, (first, *more)))
    for part in more:
        sides = expanded(joined, text_array(part))
        longest = sum(max(map(len, side.flat), default=0) for side in sides)
        check_size(np.broadcast(*sides).size, longest)
        joined = np.add(*sides)
    if "string" in classes:
        return string_array(joined)
    return joined if "cell" in classes else stacked(list(flat(joined)))


@builtin()
def compose(template: Value, *values: Value) -> Result:
    """compose(format, A, ...): sprintf for each row, with a text for each use of the format."""
    form = as_text(template)
    fields = max(len(re.findall(r"%[^%]", form.replace("%%", ""))), 1)
    arrays = [string_array(text_array(x)) if is_char(x) or is_cell(x) else x for x in values]
    heights = {shape_of(x)[0] for x in arrays} - {1}
    if len(heights) > 1 or any(len(shape_of(x)) > 2 for x in arrays):
        raise ScriptError(f"The rows must match; got {', '.join(map(describe, values))}.")
    rows: list[Value] = []
    for row in range(1, max(heights, default=1) + 1):
        entries = [
            read(x, [float(min(row, shape_of(x)[0])), column + 1.0])
            for x in arrays
            for column in range(shape_of(x)[1])
        ]
        starts = range(0, len(entries) or 1, fields)
        rows.append(cell_of([formatting.sprintf(form, entries[k : k + fields]) for k in starts]))
    return like(template, as_array(concatenate(rows, 0)) if rows else cell_of([]).T)


@builtin()
def strings(*sizes: Value) -> Result:
    """strings(n), strings(m, n, ...): an array of empty strings."""
    if any(class_of(size) in ("char", "string") for size in sizes):
        raise ScriptError("A size must be a number, not a text.")
    return string_array(np.broadcast_to(boxed("").reshape(()), dimensions(sizes)))


@builtin("convertStringsToChars", keeps_class=True)
def _to_chars(first: Value, *more: Value) -> Result:
    """convertStringsToChars(a, ...): turns strings into characters, and leaves the rest."""
    plain = (str(x) if isinstance(x, str) else x for x in (first, *more))
    return tuple(text_array(x) if class_of(x) == "string" else x for x in plain)


@builtin("convertCharsToStrings", keeps_class=True)
def _to_strings(first: Value, *more: Value) -> Result:
    """convertCharsToStrings(a, ...): turns characters into strings, and leaves the rest."""
    plain = (String(x) if isinstance(x, str) else x for x in (first, *more))
    return tuple(string_array(text_array(x)) if has_texts(x) else x for x in plain)
