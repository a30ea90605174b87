"""Numbers as text: sprintf and num2str."""

import math
import re
from collections import deque
from collections.abc import Sequence

import numpy as np

from .. import _limits
from .._syntax.source import ScriptError
from .values import Objects, Value, as_array, as_numbers, describe, flat, is_char, row_text

_FIELD = re.compile(r"%([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?[lh]?([diuoxXfFeEgGcs%]?)")
_ESCAPE = re.compile(r"\\(x[0-9A-Fa-f]{1,4}|[0-7]{1,3}|[abfnrtv\\'\"])")
_ESCAPED = dict(zip("abfnrtv", "\a\b\f\n\r\t\v"))


def unescape(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        if code[0] == "x" or code[0].isdigit():
            return chr(int(code[1:], 16) if code[0] == "x" else int(code, 8))
        return _ESCAPED.get(code, code)

    return _ESCAPE.sub(character, text)


class _Chars(str):
    """Text that %s takes whole, and any other field a character at a time."""


def _arguments(values: Sequence[Value]) -> deque[Value]:
    queue: deque[Value] = deque()
    for value in values:
        if is_char(value):
            queue.append(_Chars(row_text(flat(as_array(value)))))
        elif isinstance(value, str | Objects) and all(
            isinstance(x, str) for x in as_array(value).flat
        ):
            queue += flat(as_array(value)).tolist()
        elif as_array(value).dtype.kind == "O":
            raise ScriptError(f"A {describe(value)} cannot be formatted.")
        else:
            queue += flat(as_numbers(value).real).tolist() or [_Chars()]
    return queue


def _field(flags: str, width: str, precision: str | None, kind: str, value: Value) -> str:
    digits = "" if precision is None else f".{precision or 0}"
    if max(int(width.lstrip("-") or 0), int(precision or 0)) > _limits.TEXT:
        raise ScriptError(f"A field may be at most {_limits.TEXT} characters wide.")
    padded = f"%{'-' * ('-' in flags)}{width}"
    if isinstance(value, str):
        return f"{padded}{digits if kind == 's' else ''}s" % value
    if not math.isfinite(value):
        word = "NaN" if math.isnan(value) else "-Inf" if value < 0 else "+" * ("+" in flags) + "Inf"
        return f"{padded}s" % word
    if kind in "cs" and value.is_integer() and 0 <= value < 0x110000:
        return f"{padded}s" % chr(int(value))
    if (
        kind in "diuoxX"
        and value.is_integer()
        and (value >= 0 or kind in "di")
        and abs(value) < 2**64
    ):
        return f"%{flags}{width}{digits}{kind}" % int(value)
    return f"%{flags}{width}{digits}{kind if kind in 'fFeEgG' else 'e'}" % value  # type: ignore[no-any-return]


def sprintf(template: str, values: Sequence[Value]) -> str:
    """The template is used again and again while values remain, and stops where they run out."""
    queue, parts = _arguments(values), []
    had_values = bool(queue)
    while True:
        start, before = 0, len(queue)
        took = False
        for match in _FIELD.finditer(template):
            parts.append(unescape(template[start : match.start()]))
            flags, width, precision, kind = match.groups()
            start = match.end()
            if kind == "%":
                parts.append("%")
                continue
            if not kind or (had_values and len(queue) <= match[0].count("*")):
                return "".join(parts)
            width, precision = (
                x if x != "*" else str(int(queue.popleft())) if queue else ""
                for x in (width, precision)
            )
            value, took = queue.popleft() if queue else "", True
            if type(value) is _Chars and value and kind != "s":
                queue.extendleft([_Chars(value[1:])] if len(value) > 1 else [])
                value = float(ord(value[0]))
            parts.append(_field(flags, width, precision, kind, value))
        parts.append(unescape(template[start:]))
        if not (queue and took and before):
            return "".join(parts)


def _significant_digits(numbers: Value) -> int:
    """num2str shows four digits after the point of the largest number."""
    sizes = abs(numbers[np.isfinite(numbers)])
    largest = sizes.max(initial=0)
    if (numbers == np.round(numbers))[np.isfinite(numbers)].all():
        return 16 if largest >= 1e15 else 15
    return min(max(math.floor(math.log10(largest)) + 5, 5), 16)


def number_text(value: Value, digits: int | None = None) -> str:
    """One number, as num2str and string write it."""
    if type(value) is bool:
        return "true" if value else "false"
    number = as_numbers(value)
    if number.size != 1:
        raise ScriptError(f"A {describe(value)} cannot be made one text.")
    template = f".{digits or _significant_digits(number)}g"
    text = sprintf("%" + template, [number.real + 0.0])
    return text + sprintf(f"%+{template}i", [number.imag]) if number.dtype.kind == "c" else text


def number_rows(value: Value, style: int | str | None = None) -> list[str]:
    """The rows of num2str, for a number of digits or a template."""
    numbers = as_numbers(value)
    if isinstance(style, str):
        parts = [np.stack([x.real, x.imag]) if np.iscomplexobj(x) else x[None] for x in numbers]
        rows = [sprintf(style, [part]).rstrip() for part in parts]
    else:
        digits = style or _significant_digits(numbers)
        texts = [[number_text(np.array([[x]]), digits) for x in row] for row in numbers]
        width = max((len(text) for row in texts for text in row), default=0) + 2
        if numbers.dtype.kind == "f" and (
            style or (numbers != np.round(numbers))[np.isfinite(numbers)].any()
        ):
            width = digits + 7 + int((numbers < 0).any())
        rows = ["".join(text.rjust(width) for text in row) for row in texts]
    margin = min((len(row) - len(row.lstrip(" ")) for row in rows), default=0)
    return [row[margin:] for row in rows]
