"""Numbers as text, and back: what sprintf, num2str and str2double do."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._calling.arguments import Array
from .. import _limits
from .._syntax.source import ScriptError
from .values import Value, as_array, check_size, class_of, describe, flat, row_text

Item: TypeAlias = float | str  # a float here may be an int, which keeps all of 64 bits

_FIELD = re.compile(
    r"%(?:(\d+)\$)?([-+ 0#]*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?"
    r"(?:([bt])|[lh]*)([diuoxXfFeEgGcs%]?)",
    re.ASCII,
)
_ESCAPE = re.compile(r"\\(x[0-9A-Fa-f]{1,4}|[0-7]{1,3}|[abfnrtv\\'\"])")
_ESCAPED = dict(zip("abfnrtv", "\a\b\f\n\r\t\v"))
_UNSIGNED = r"(?:(?:\d+(?:,\d+)*(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?|inf(?:inity)?|nan)"
_TERM = rf"([-+]?)\s*(?:({_UNSIGNED})(\s*\*?\s*[ij])?|([ij])(?:\s*\*\s*({_UNSIGNED}))?)\s*"


def unescape(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        if code[0] == "x" or code[0].isdigit():
            return chr(int(code[1:], 16) if code[0] == "x" else int(code, 8))
        return _ESCAPED.get(code, code)

    return _ESCAPE.sub(character, text)


def printable(text: str) -> str:
    """Pairs of UTF-16 codes become their character, and half a pair the replacement sign."""
    if text.isascii():
        return text
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def parse_number(text: str, *, thousands: bool = False) -> float | complex | None:
    """A real or complex number as MATLAB spells it, or None. Commas may separate `thousands`."""
    text = text.strip().lower()
    if text.isascii() and "_" not in text:
        try:
            return float(text)
        except ValueError:
            pass
    if "," in text and not thousands:
        return None
    parts: dict[bool, float] = {}  # by whether it is the imaginary one
    while text:
        match = re.match(_TERM, text, re.ASCII)
        if not match or (parts and not match[1]):
            return None
        sign, number, suffix, prefix, factor = match.groups()
        if bool(suffix or prefix) in parts:
            return None
        digits = (number or factor or "1").replace(",", "").replace("d", "e")
        parts[bool(suffix or prefix)], text = float(sign + digits), text[match.end() :]
    return complex(parts.get(False, 0), parts[True]) if True in parts else parts.get(False)


class _Field(NamedTuple):
    before: str  # the plain text in front of it
    position: str | None  # the 2 of %2$s
    flags: str
    width: str
    precision: str | None
    bits: str | None  # the b of %bx, or the t of %tx
    kind: str


@lru_cache(maxsize=256)
def _parsed(template: str) -> tuple[list[_Field], str]:
    """The fields, and the text after them. As in MATLAB, a broken field ends the template."""
    fields: list[_Field] = []
    text, start = "", 0
    for match in _FIELD.finditer(template):
        text, start = text + unescape(template[start : match.start()]), match.end()
        if not match[6]:
            return fields, text
        if match[6] == "%":
            text += "%"
        else:
            fields.append(_Field(text, *match.groups()))
            text = ""
    return fields, text + unescape(template[start:])


def _is_code(item: Item) -> bool:
    return not isinstance(item, str) and 0 <= item < 0x110000 and item == int(item)


class _Arguments:
    """The values of sprintf, taken an element at a time; %s takes the rest of a text whole."""

    def __init__(self, values: Sequence[Value]) -> None:
        self.runs: list[Sequence[Item]] = []  # the last one comes first
        self.taken = 0  # of the current run
        for value in reversed(values):
            array = flat(as_array(value))
            if array.dtype.kind == "U":
                self.runs.append(row_text(array))
            elif array.dtype.kind != "O":
                self.runs.append(array.real.tolist())
            elif class_of(value) == "string":
                self.runs += [[text] for text in array[::-1]]
            else:
                raise ScriptError(f"A {describe(value)} cannot be formatted.")

    def take(self, kind: str) -> Item:
        if not self.runs:
            return ""
        run, start = self.runs[-1], self.taken
        item, self.taken = run[start] if run else "", start + 1
        if isinstance(run, str):
            if kind == "s":
                item, self.taken = run[start:], len(run)
            elif run:
                item = ord(run[start])
        elif kind == "s" and not start and len(run) > 1 and all(map(_is_code, run)):
            item, self.taken = "".join(chr(int(code)) for code in run), len(run)
        if self.taken >= len(run):
            self.runs.pop()
            self.taken = 0
        return item


def _length(item: Item) -> int:
    if isinstance(item, str):
        item = float(item or 0) if re.fullmatch("[0-9]*", item) else math.nan
    if not abs(item) <= _limits.TEXT:
        raise ScriptError(f"A field's width and precision are numbers of at most {_limits.TEXT}.")
    return int(item)


def _written(field: _Field, width: Item, precision: Item | None, item: Item) -> str:
    flags, kind = field.flags, field.kind
    wide = _length(width) or "" if width else ""
    digits = "" if precision is None or _length(precision) < 0 else f".{_length(precision)}"
    padded = f"%-{wide}" if "-" in flags else f"%{wide}"
    if isinstance(item, str):
        return f"{padded}{digits if kind == 's' else ''}s" % item
    if field.bits and kind in "uoxX":
        stored = np.array(item, ">f8" if field.bits == "b" else ">f4").tobytes()
        return f"%{flags}0{wide or (2 * len(stored) if kind in 'xX' else '')}{kind}" % (
            int.from_bytes(stored)
        )
    if not math.isfinite(item):
        word = "NaN" if math.isnan(item) else "-Inf" if item < 0 else "Inf"
        return f"{padded}s" % ("+Inf" if word == "Inf" and "+" in flags else word)
    if kind in "fFeEgG":
        return f"%{flags}{wide}{digits}{kind}" % item
    if kind in "cs":
        if _is_code(item):
            return f"{padded}s" % chr(int(item))
    elif item == int(item) and (item >= 0 or kind in "di") and abs(item) < 2**64:
        return f"%{flags}{wide}{digits}{kind}" % int(item)
    return f"%{flags}{wide}{digits}e" % item


def _by_position(fields: list[_Field], values: Sequence[Value]) -> str:
    def argument(position: str | None, kind: str) -> Item:
        if not position or not 1 <= float(position) <= len(values):
            raise ScriptError(
                f"If one field has a position, each needs one from 1 to {len(values)}, as in %1$s."
            )
        value = values[int(float(position)) - 1]
        arguments = _Arguments([value])
        item = arguments.take(kind)
        if arguments.runs:
            raise ScriptError(f"A field with a position takes one value; got a {describe(value)}.")
        return item

    def length(text: str) -> Item:
        return argument(text[1:-1], "d") if text.startswith("*") else text

    parts = []
    for field in fields:
        precision = field.precision and length(field.precision)
        item = argument(field.position, field.kind)
        parts += [field.before, _written(field, length(field.width), precision, item)]
    return "".join(parts)


def sprintf(template: str, values: Sequence[Value]) -> str:
    """The template is used again and again while values remain, and stops where they run out."""
    fields, end = _parsed(template)
    if "$" in template and any(x.position or "$" in x.width + (x.precision or "") for x in fields):
        return _by_position(fields, values) + end
    arguments, parts, length = _Arguments(values), [], 0
    had_values = bool(arguments.runs)
    while True:
        for field in fields:
            parts.append(field.before)
            width = arguments.take("d") if field.width == "*" else field.width
            precision = arguments.take("d") if field.precision == "*" else field.precision
            if had_values and not arguments.runs:
                return "".join(parts)
            parts.append(_written(field, width, precision, arguments.take(field.kind)))
            length += len(field.before) + len(parts[-1]) + len(end)
        parts.append(end)
        if not (arguments.runs and fields):
            return "".join(parts)
        if length > _limits.ELEMENTS:
            check_size(1, length)


def _finite_parts(numbers: Array) -> Array:
    parts = np.concatenate([numbers.real.ravel(), numbers.imag.ravel()]).astype(float)
    return np.asarray(parts[np.isfinite(parts)])


def _is_whole(numbers: Array) -> bool:
    parts = _finite_parts(numbers)
    return bool((parts == np.round(parts)).all())


def _significant_digits(numbers: Array) -> int:
    """num2str shows four digits after the point of the largest number."""
    if numbers.dtype.kind in "iu":
        return 20
    if _is_whole(numbers):
        return 16
    return min(max(math.floor(math.log10(abs(_finite_parts(numbers)).max())) + 5, 5), 16)


def scalar_text(number: complex, digits: int) -> str:
    """A Python number to so many significant digits. An int that has no more is exact."""
    if isinstance(number, complex):
        sign = "-" if number.imag < 0 else "+"
        return f"{scalar_text(number.real, digits)}{sign}{scalar_text(abs(number.imag), digits)}i"
    if isinstance(number, int) and len(str(abs(number))) <= digits:
        return str(int(number))
    # No double has more digits than 767.
    return f"{number + 0.0:.{min(digits, 767)}g}".replace("nan", "NaN").replace("inf", "Inf")


def numeric(value: Value) -> Array:
    """Numbers in their own class, so that no digit of an int64 is lost."""
    array = as_array(value)
    if array.dtype.kind == "O":
        raise ScriptError(f"Expected numbers, but got a {describe(value)}.")
    return array.view(np.uint32) if array.dtype.kind == "U" else array


def number_text(value: Value, digits: int | None = None) -> str:
    """One number, as num2str and string write it."""
    if type(value) is bool:
        return "true" if value else "false"
    number = numeric(value)
    if number.size != 1:
        raise ScriptError(f"A {describe(value)} cannot be made one text.")
    return scalar_text(number.item(), digits or _significant_digits(number))


def number_rows(value: Value, style: int | str | None = None) -> list[str]:
    """The rows of num2str, for a number of digits or a template. Pages stand side by side."""
    numbers = numeric(value)
    if not numbers.size:
        return []
    numbers = numbers.reshape((len(numbers), -1), order="F")
    if isinstance(style, str):
        parts = [np.stack([x.real, x.imag]) if np.iscomplexobj(x) else x[None] for x in numbers]
        rows = [sprintf(style, [part]).rstrip() for part in parts]
    else:
        digits = min(style or _significant_digits(numbers), 767)
        texts = [[scalar_text(x, digits) for x in row] for row in numbers.tolist()]
        sign = "" if numbers.dtype.kind == "c" else "-"  # which takes one of the two spaces
        width = max(len(text.removeprefix(sign)) for row in texts for text in row) + 2
        if numbers.size > 1 and numbers.dtype.kind != "c" and (style or not _is_whole(numbers)):
            width = digits + 7 + int((numbers < 0).any())
        rows = ["".join(text.rjust(width) for text in row) for row in texts]
    margin = min(len(row) - len(row.lstrip(" ")) for row in rows)
    return [row[margin:] for row in rows]
