"""Questions about texts and their characters."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence

import numpy as np

from ..._runtime.values import (
    EMPTY,
    String,
    Value,
    as_array,
    as_text,
    as_whole,
    cell_of,
    is_cell,
    is_char,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from .lines import has_texts, text_array
from .pieces import any_of, listed
from .searching import strcmp, strfind

builtin = topic("Text and printing")
_KEYWORDS = (
    "break case catch classdef continue else elseif end for function global if otherwise parfor "
    "persistent return spmd switch try while"
).split()
_PROPERTIES: dict[str, Callable[[str], bool]] = {
    "alpha": str.isalpha,
    "alphanum": str.isalnum,
    "cntrl": lambda x: unicodedata.category(x) == "Cc",
    "digit": str.isdecimal,
    "graphic": lambda x: x.isprintable() and x != " ",
    "lower": str.islower,
    "print": str.isprintable,
    "punct": lambda x: unicodedata.category(x)[0] == "P",
    "upper": str.isupper,
    "wspace": lambda x: x.isspace() and x not in "\x1c\x1d\x1e\x1f\xa0",
    "xdigit": lambda x: x in "0123456789abcdefABCDEF",
}


def _for_each(text: Value, answer: Callable[[str], object], kind: type) -> Result:
    texts = text_array(text)
    return np.array([answer(x) for x in texts.flat], kind).reshape(texts.shape)


def _flags(options: Sequence[Value]) -> int:
    ignores = [choice(name, "IgnoreCase") and is_true(value) for name, value in pairs(options)]
    return re.IGNORECASE if any(ignores) else 0


def _declare(name: str, form: str, what: str) -> None:
    @builtin(name, help=f"{name}(text, parts, 'IgnoreCase', tf): true for a text that {what}.")
    def test(text: Value, parts: Value, *options: Value) -> Result:
        either = "|".join(map(re.escape, listed(parts))) if listed(parts) else "(?!)"
        pattern = re.compile(form.format(either), _flags(options))
        return _for_each(text, lambda x: bool(pattern.search(x)), bool)


_declare("startsWith", r"\A(?:{})", "starts with one of the parts")
_declare("endsWith", r"(?:{})\Z", "ends with one of the parts")
_declare("matches", r"\A(?:{})\Z", "is one of the parts")


@builtin()
def count(text: Value, parts: Value, *options: Value) -> Result:
    """count(text, parts, 'IgnoreCase', tf): how often the parts occur in each text."""
    pattern = any_of(listed(parts), _flags(options))
    return _for_each(text, lambda x: len(pattern.findall(x)), float)


builtin("strlength", help="strlength(text): the number of characters of each text.")(
    lambda text: _for_each(text, len, float)
)


def _same_start(first: Value, second: Value, n: Value, key: Callable[[str], str]) -> Result:
    length = as_whole(n)
    if length < 0:
        raise ScriptError(f"The number of characters must not be negative; got {length}.")

    def start(value: Value) -> Value:
        if isinstance(value, str):
            return key(value[:length])
        if not has_texts(value):
            return value
        entries = [start(x) if isinstance(x, str) else x for x in as_array(value).flat]
        return cell_of(entries).reshape(shape_of(value))

    return strcmp(start(first), start(second))


builtin("strncmp", help="strncmp(a, b, n): true where the first n characters are the same.")(
    lambda first, second, n: _same_start(first, second, n, str)
)
builtin("strncmpi", help="strncmpi(a, b, n): strncmp that ignores case.")(
    lambda first, second, n: _same_start(first, second, n, str.lower)
)


@builtin()
def strmatch(start: Value, texts: Value, option: Value | None = None) -> Result:
    """strmatch(start, texts, 'exact'): finds the texts that start so, or that are just that."""
    wanted, is_exact = as_text(start), option is not None and choice(option, "exact")
    found = [
        x.rstrip() == wanted.rstrip() if is_exact else x.startswith(wanted) for x in listed(texts)
    ]
    return np.flatnonzero(found)[:, None] + 1 if any(found) else EMPTY


@builtin()
def findstr(first: Value, second: Value) -> Result:
    """findstr(a, b): finds the shorter text in the longer."""
    return strfind(*sorted([as_text(first), as_text(second)], key=len, reverse=True))


@builtin()
def isstrprop(text: Value, kind: Value) -> Result:
    """isstrprop(text, kind): true for each character that is 'alpha', 'digit', 'upper' ..."""
    test = _PROPERTIES[choice(kind, *_PROPERTIES)]

    def marked(value: Value) -> Value:
        chars = as_array(str(value) if isinstance(value, str) else value)
        if not is_char(chars):
            return normal(np.zeros(chars.shape, bool))
        return normal(np.array([test(x or "\0") for x in chars.flat], bool).reshape(chars.shape))

    if has_texts(text) and not isinstance(text, str):
        return cell_of([marked(x) for x in as_array(text).flat]).reshape(shape_of(text))
    return marked(text)


builtin("isspace", help="isspace(text): true for each character of white space.")(
    lambda text: isstrprop(text, "wspace")
)
builtin("isletter", help="isletter(text): true for each letter.")(
    lambda text: isstrprop(text, "alpha")
)
builtin("iscellstr", help="iscellstr(A): true for a cell array that holds only characters.")(
    lambda A: is_cell(A) and all(map(is_char, A.flat))
)
builtin("isStringScalar", help="isStringScalar(A): true for one string.")(
    lambda A: type(A) is String
)
builtin("iskeyword", help="iskeyword(text): true for a word of the language, such as 'if'.")(
    lambda text: isinstance(text, str) and text in _KEYWORDS
)


@builtin()
def isvarname(text: Value) -> bool:
    """isvarname(text): true for a text that can name a variable."""
    is_word = isinstance(text, str) and re.fullmatch(r"[A-Za-z]\w{0,62}", text, re.ASCII)
    return bool(is_word) and text not in _KEYWORDS


@builtin()
def validatestring(text: Value, allowed: Value, *context: Value) -> Result:
    """validatestring(text, allowed, function, name): the allowed text that starts so."""
    given, words = as_text(text), listed(allowed)
    found = sorted((x for x in words if x.lower().startswith(given.lower())), key=len)
    if not found or not all(x.lower().startswith(found[0].lower()) for x in found):
        name = next((x for x in context[1:] if isinstance(x, str)), "input")
        raise ScriptError(f"Expected {name} to match one of {', '.join(words)}; got '{given}'.")
    return found[0] if is_cell(allowed) else String(found[0])
