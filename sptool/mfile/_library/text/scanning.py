"""Reading values out of a text by a format: what sscanf and textscan do."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.classes import converted
from ..._runtime.formatting import parse_number, unescape
from ..._runtime.joining import concatenate
from ..._runtime.values import (
    CHAR,
    EMPTY,
    NUMERIC_CLASSES,
    Value,
    as_number,
    as_reals,
    as_text,
    as_whole,
    cell_of,
    check_size,
    class_of,
    describe,
    flat,
    is_char,
    is_true,
    normal,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from .lines import rows_of, stacked
from .pieces import any_of, listed

builtin = topic("Text and printing")
_ITEM = re.compile(
    r"(?s)%(\*?)([0-9]{0,6})(?:\.[0-9]+)?[lh]*(\[\^?\]?[^]]*\]|[a-zA-Z])(8|16|32|64)?|%%|."
)
_REAL = r"(?i:[-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]+)?|inf|nan))"
_WHOLE = {
    "d": (r"[-+]?[0-9]{1,300}", 10),
    "u": (r"\+?[0-9]{1,300}", 10),
    "o": (r"[-+]?[0-7]{1,300}", 8),
    "x": (r"[-+]?(?:0[xX])?[0-9a-fA-F]{1,250}", 16),
    "i": (r"[-+]?(?:0[xX][0-9a-fA-F]{1,250}|0[0-7]{0,300}|[0-9]{1,300})", 0),
}
LINE = re.compile(r"([^\r\n]*)(\r\n|[\r\n]|)")
_SPACE = re.compile(r"\s*")


@dataclass
class _Item:
    """A conversion such as %5d, or with no kind, a character that must be there."""

    text: str
    kind: str = ""
    keeps: bool = False
    width: int = 0
    bits: str = ""

    def own_pattern(self) -> str:
        """For %c, a set such as %[a-z], and plain text."""
        if self.kind[:1] == "[":
            inside = re.sub(r"[][\\&|~]", r"\\\g<0>", self.kind[1:-1])
            if re.fullmatch(r"\^?", inside) or any(a > b for a, b in re.findall("(.)-(.)", inside)):
                raise ScriptError(f"'{self.text}' is not a set of characters.")
            return f"[{inside}]+"
        return f"(?s:.{{1,{self.width or 1}}})" if self.kind else re.escape(self.text[-1])


def _items(template: str, kinds: str) -> list[_Item]:
    items = []
    for x in _ITEM.finditer(unescape(template)):
        if x[0] == "%" or (x[3] and x[3][0] not in kinds):
            raise ScriptError(f"'{x[0]}' in the format '{template}' is not supported.")
        kind = (x[3] or "") if len(x[3] or "") > 1 else (x[3] or "").lower()
        items.append(_Item(x[0], kind, bool(kind and not x[1]), int(x[2] or 0), x[4] or ""))
    return items


def wanted_size(size: Value) -> tuple[int | None, float]:
    """The rows, if a matrix is asked for, and the most elements."""
    lengths = flat(as_reals(size)).tolist()
    is_valid = all(x >= 0 and (x == math.inf or x.is_integer()) for x in lengths)
    if not is_valid or len(lengths) not in (1, 2) or math.inf in lengths[:-1]:
        raise ScriptError(f"The size must be n, Inf, [m n] or [m Inf]; got a {describe(size)}.")
    check_size(1, *lengths[:-1])
    return (int(lengths[0]) if lengths[1:] else None), 0 if 0 in lengths else math.prod(lengths)


def in_columns(values: Array, rows: int | None) -> Array:
    """A column, or a matrix whose last column is filled with zeros."""
    if not values.size:
        return values.reshape(0, 0)
    rows = min(rows or values.size, values.size)
    filling = np.zeros(-values.size % rows, values.dtype)
    return np.concatenate([values, filling]).reshape((rows, -1), order="F")


def _whole(text: str, base: int) -> float:
    return float(int(text, 8 if not base and re.fullmatch(r"[-+]?0[0-7]+", text) else base))


def scan(text: str, at: int, template: str, size: Value) -> tuple[Value, int, int]:
    """The values from a position on, how many fields they came from, and where it stopped."""
    items, (rows, most) = _items(template, "diuoxXfeEgGsc["), wanted_size(size)
    steps = []
    for item in items:
        known = {"s": r"\S+", **dict.fromkeys("feg", _REAL)} | {k: v[0] for k, v in _WHOLE.items()}
        pattern = r"\s*" if item.text.isspace() else known.get(item.kind) or item.own_pattern()
        steps.append((item, re.compile(pattern).match, item.kind[:1] not in ("c", "[")))
    if most == math.inf and re.fullmatch(r"\s*%l?[feg]\s*", unescape(template)):
        with suppress(ValueError):  # the commonest call, on nothing but numbers
            if not re.search("[^-+.0-9eE \t\r\n]", rest := text[at:]):
                numbers = np.array(rest.split(), float)
                return normal(in_columns(numbers, rows)), numbers.size, len(text)
    values: list[float] = []
    count, start, failed = 0, -1, False
    while not failed and start < at and len(values) < most:
        start = at
        for item, match, skips in steps:
            if item.keeps and len(values) >= most:
                break
            if skips and (space := _SPACE.match(text, at)):
                at = space.end()
            found = match(text, at, at + item.width if item.width else len(text))
            if failed := found is None:
                break
            assert found
            at, count = found.end(), count + item.keeps
            if item.keeps and item.kind in _WHOLE:
                values.append(_whole(found[0], _WHOLE[item.kind][1]))
            elif item.keeps and item.kind in "feg":
                values.append(float(found[0].lower().replace("d", "e")))
            elif item.keeps:
                values += map(ord, found[0])
    kinds = {x.kind[0] for x in items if x.keeps}
    if kinds and kinds <= set("sc["):
        chars = np.array(values, np.uint32).view(CHAR)
        return normal(in_columns(chars, rows or 1)), count, at
    return normal(in_columns(np.array(values, float), rows)), count, at


@builtin()
def sscanf(text: Value, template: Value, size: Value = math.inf) -> Result:
    """[A, count, message, next] = sscanf(text, format, size): reads values out of a text."""
    is_matrix = is_char(text) and isinstance(text, np.ndarray)
    whole = "".join(map("".join, zip(*rows_of(text)))) if is_matrix else as_text(text)
    values, count, end = scan(whole, 0, as_text(template), size)
    failed = whole[end:].strip() and count < wanted_size(size)[1]
    return values, count, "Matching failure in format." if failed else "", end + 1


@dataclass
class _Layout:
    """The options of textscan."""

    delimiters: list[str] = field(default_factory=list)
    blanks: str = " \b\t"
    header: int = 0
    comments: list[str] = field(default_factory=list)
    empties: list[str] = field(default_factory=list)
    empty: float = math.nan
    switches: dict[str, bool] = field(default_factory=dict)

    def set(self, option: str, value: Value) -> None:
        switches = ("MultipleDelimsAsOne", "CollectOutput", "ReturnOnError")
        others = "Delimiter Whitespace HeaderLines CommentStyle TreatAsEmpty EmptyValue EndOfLine"
        match choice(option, *others.split(), *switches):
            case "Delimiter":
                marks = [unescape(x) for x in listed(value)]
                self.delimiters = list(marks[0]) if isinstance(value, str) else marks
            case "Whitespace":
                self.blanks = unescape(as_text(value))
            case "HeaderLines":
                self.header = as_whole(value)
            case "CommentStyle":
                named = {"matlab": "%", "shell": "#", "c++": "//"}  # as textread calls them
                self.comments = [named.get(x, x) for x in listed(value) if x]
            case "TreatAsEmpty":
                self.empties = listed(value)
            case "EmptyValue":
                self.empty = as_number(value)
            case "EndOfLine":  # each of these is always taken
                if unescape(as_text(value)) not in ("\n", "\r", "\r\n"):
                    raise ScriptError(f"Lines end in \\n, \\r or both; got '{as_text(value)}'.")
            case switch:
                self.switches[switch] = is_true(value)

    def patterns(self) -> tuple[str, str, str]:
        """What is skipped before a field, what ends one, and a character inside a text."""
        mark, comment = any_of(self.delimiters).pattern, "(?!)"
        blank = any_of([x for x in self.blanks if x not in self.delimiters]).pattern
        if self.comments:
            end = f"(?s:.*?){re.escape(self.comments[-1])}" if self.comments[1:] else r"[^\r\n]*"
            comment = rf"{re.escape(self.comments[0])}{end}\s*"
        line, skip = r"\r\n|[\r\n]", f"(?:{blank}|{comment})*+"
        if not self.delimiters:
            return (
                f"(?:{blank}|{line}|{comment})*+",
                f"(?:(?:{blank})*+(?:{line}))?",
                f"(?!{blank})",
            )
        if self.switches.get("MultipleDelimsAsOne"):
            skip = f"(?:{blank}|{comment}|{mark})*+"
            return skip, f"{skip}(?:{line})?", f"(?!{mark})"
        return skip, f"{skip}(?:{line}|{mark})?", f"(?!{mark})"


def _column(item: _Item, texts: list[str], layout: _Layout) -> Value:
    if item.kind == "c":
        return stacked(texts)
    if item.kind == "q":
        texts = [x[1:-1].replace('""', '"') if x[:1] == '"' else x for x in texts]
    if item.kind[0] in "sq[":
        return cell_of(texts).T
    numbers = [None if x in layout.empties else parse_number(x) for x in texts]
    column = np.array([layout.empty if x is None else x for x in numbers]).reshape(-1, 1)
    name = {"d": "int", "u": "uint"}.get(item.kind)
    name = f"{name}{item.bits or 32}" if name else "single" if item.bits == "32" else "double"
    return normal(converted(column, NUMERIC_CLASSES[name]))


def scan_columns(text: str, at: int, arguments: Sequence[Value]) -> tuple[list[Value], int]:
    """A column for each field of the format, and where it stopped."""
    template, options = as_text(arguments[0]) if arguments else "", arguments[1:]
    repeats, layout = math.inf, _Layout()
    if options and not isinstance(options[0], str):
        repeats, options = as_number(options[0]), options[1:]
    for option, value in pairs(options):
        layout.set(option, value)
    for _ in range(min(layout.header, len(text))):
        at = _end(LINE, text, at)
    skip, gap, inside = layout.patterns()
    if not template:  # as many numbers as the first line has
        first = re.compile(r"\s*([^\r\n]*)").match(text, at)
        template = "%f" * max(len(re.findall(_REAL, first[1] if first else "")), 1)
    items = [x for x in _items(template, "dufnsqc[") if x.kind or not x.text.isspace()]
    word, nothing = rf"(?:{inside}[^\r\n])*", rf"(?!{inside}[^\r\n])"
    unsigned = _REAL.replace("[-+]?", "", 1)
    number = rf"{any_of(layout.empties).pattern}|{_REAL}(?:[-+]{unsigned}[ij]|[ij]\b)?|{nothing}"
    known = {"s": word, "q": f'"(?:[^"]|"")*"|{word}', **dict.fromkeys("dufn", number)}
    steps = []
    for item, following in zip(items, [*items[1:], None]):
        pattern = known.get(item.kind) or item.own_pattern()
        before_text = following and not following.kind and following.text not in layout.delimiters
        after = "" if before_text or (following and not item.kind) else gap
        if item.kind or item.text not in layout.delimiters:
            steps.append((item, re.compile(pattern), re.compile(after), list[str]()))
    ahead, lines, start, failed = re.compile(skip), re.compile(r"[\r\n]*"), -1, False
    while not failed and start < at and (repeats < 0 or repeats >= 1):
        start, repeats = at, repeats - 1
        at = _end(lines, text, _end(ahead, text, at))
        for item, body, after_it, texts in steps:
            at = _end(ahead, text, at)
            found = body.match(text, at, at + item.width if item.width else len(text))
            if failed := found is None or at == len(text):
                break
            assert found
            texts.append(found[0])
            at = _end(after_it, text, found.end())
    if failed and at < len(text) and not layout.switches.get("ReturnOnError", True):
        raise ScriptError(f"'{text[at : at + 20]}' does not match the format '{template}'.")
    if at == len(text) and steps and not text.endswith(("\n", "\r")) and layout.delimiters:
        last = steps[-1][3]  # a last field that is empty
        last += [""] * (len(steps[-2][3]) - len(last) if steps[1:] else 0)
    columns = [_column(item, texts, layout) for item, _, _, texts in steps if item.keeps]
    return (_collected(columns) if layout.switches.get("CollectOutput") else columns), at


def _end(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at


def _collected(columns: list[Value]) -> list[Value]:
    return [concatenate(list(alike), 1) for _, alike in groupby(columns, class_of)]


def read_columns(text: str, arguments: Sequence[Value], count: int) -> Result:
    """The old textread and strread: an output a field, all numbers doubles, and 0 for a gap."""
    template = re.sub(r"(%\*?[0-9]*)[du]", r"\1f", as_text(arguments[0])) if arguments else ""
    rest = list(arguments[1:])
    repeats = [rest.pop(0)] if rest and not isinstance(rest[0], str) else []
    columns = scan_columns(text, 0, [template, *repeats, "EmptyValue", 0.0, *rest])[0]
    return tuple(columns) if template or count > 1 else concatenate(columns or [EMPTY], 1)


@builtin()
def strread(text: Value, *arguments: Value, nargout: int) -> Result:
    """[a, b, ...] = strread(text, format, ...): the old textscan, with an output a field."""
    return read_columns(as_text(text), arguments, nargout)
