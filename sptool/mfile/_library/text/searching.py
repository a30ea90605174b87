"""Comparing texts, and finding or replacing one in another."""

from collections.abc import Callable

import numpy as np

from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_text,
    boxed,
    cell_of,
    check_size,
    class_of,
    is_char,
    is_true,
    normal,
    row_text,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from .lines import each_text, has_texts, string_array, text_array

builtin = topic("Text and printing")


def _is_same(first: Value, second: Value, key: Callable[[str], str]) -> bool:
    if isinstance(first, str) and isinstance(second, str):
        return key(first) == key(second)
    if not (is_char(first) and is_char(second) and shape_of(first) == shape_of(second)):
        return False
    return key(row_text(as_array(first))) == key(row_text(as_array(second)))


def _compare(first: Value, second: Value, key: Callable[[str], str]) -> Result:
    if not (has_texts(first) or has_texts(second)):
        return _is_same(first, second, key)
    left, right = (
        as_array(x) if has_texts(x) else text_array(x) if is_char(x) else boxed(x)
        for x in (first, second)
    )
    if is_char(first) and left.size == right.size:  # a row for each text
        left = left.reshape(right.shape, order="F")
    if is_char(second) and left.size == right.size:
        right = right.reshape(left.shape, order="F")
    if left.shape != right.shape and 1 not in (left.size, right.size):
        raise ScriptError(
            f"The sizes must be the same, or one a single text; got {size_text(first)} and "
            f"{size_text(second)}."
        )
    shape = right.shape if left.size == 1 else left.shape
    both = np.broadcast(*(x.reshape(()) if x.size == 1 else x for x in (left, right)))
    return np.array([_is_same(x, y, key) for x, y in both], bool).reshape(shape)


@builtin()
def strcmp(first: Value, second: Value) -> Result:
    """strcmp(a, b) is true where two texts are the same; either may be several texts."""
    return _compare(first, second, str)


@builtin()
def strcmpi(first: Value, second: Value) -> Result:
    """strcmpi(a, b) is true where two texts are the same but for case."""
    return _compare(first, second, str.lower)


def _starts(text: str, part: str) -> list[int]:
    """Where `part` begins, overlapping matches too."""
    found = [text.find(part) if part else -1]
    while found[-1] >= 0:
        found.append(text.find(part, found[-1] + 1))
    return found[:-1]


def _one_text(value: Value) -> str:
    array = as_array(value)
    return as_text(array.item() if has_texts(value) and array.size == 1 else value)


@builtin()
def strfind(text: Value, pattern: Value) -> Result:
    """strfind(text, pattern) finds where a pattern starts; a cell for several texts."""
    part = _one_text(pattern)

    def positions(whole: str) -> Value:
        starts = _starts(whole, part)
        return normal(np.array(starts) + 1.0) if starts else EMPTY

    if isinstance(text, str) or not has_texts(text):
        return positions(as_text(text))
    texts = text_array(text)
    return cell_of([positions(whole) for whole in texts.flat]).reshape(texts.shape)


@builtin()
def contains(text: Value, pattern: Value, *options: Value) -> Result:
    """contains(text, pattern, 'IgnoreCase', tf) is true for each text that has a pattern."""
    key: Callable[[str], str] = str
    for option, value in pairs(options):
        choice(option, "IgnoreCase")
        key = str.lower if is_true(value) else str
    texts, parts = (text_array(x if has_texts(x) else as_text(x)) for x in (text, pattern))
    found = [any(key(part) in key(whole) for part in parts.flat) for whole in texts.flat]
    return np.array(found, bool).reshape(texts.shape)


@builtin()
def strrep(text: Value, old: Value, new: Value) -> Result:
    """strrep(text, old, new) replaces every match, also those that overlap."""
    part, replacement = _one_text(old), _one_text(new)

    def replaced(whole: str) -> str:
        starts = _starts(whole, part)
        check_size(1, len(whole) + len(starts) * len(replacement))
        ends = [0] + [start + len(part) for start in starts]
        return replacement.join(whole[end:start] for end, start in zip(ends, [*starts, None]))

    result = each_text(replaced, text)
    return string_array(text_array(result)) if "string" in map(class_of, (old, new)) else result
