"""Showing values as MATLAB's command window does, 80 characters wide."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..._calling.arguments import Array
from .formatting import printable
from .values import (
    NUMERIC_CLASSES,
    Objects,
    Opaque,
    OwnArray,
    String,
    Value,
    as_array,
    as_numbers,
    blank_of,
    class_of,
    is_cell,
    is_char,
    row_text,
    shape_of,
    size_text,
)

NUMBER_FORMATS = ("short", "long", "shortg", "longg", "shorte", "longe", "bank", "rat")
_LINE = 79


class Style(NamedTuple):
    numbers: str = "short"
    compact: bool = False


class _Layout(NamedTuple):
    write: Callable[[float], str]
    width: int
    power: int = 0  # of the common scale factor


def _ratio(x: float) -> str:
    from fractions import Fraction

    bounds = (Fraction(x).limit_denominator(2**bits) for bits in range(40))
    return str(next((near for near in bounds if abs(near - x) <= 1e-6 * abs(x)), "*"))


def _layout(numbers: Array, name: str, is_single: bool) -> _Layout:
    is_complex, long = numbers.dtype.kind == "c", name.startswith("long")
    parts = np.concatenate([numbers.real, numbers.imag])
    parts = parts[np.isfinite(parts)]
    largest = float(abs(parts).max(initial=0))
    decimals, digits, wide = (4, 5, 13) if not long else (7, 7, 16) if is_single else (15, 15, 26)
    if name in ("bank", "rat"):
        return _Layout("{:.2f}".format, 14) if name == "bank" else _Layout(_ratio, 15)
    if not is_complex and largest < 1e9 and (parts == np.round(parts)).all():
        return _Layout(lambda x: f"{x + 0.0:.0f}", 6 if largest < 1000 else 12)
    if name in ("shortg", "longg"):
        return _Layout(lambda x: f"{x:.{digits}g}", wide)
    plain = 0.001 < largest < (100 if long or is_complex else 1000)
    if name.endswith("e") or (numbers.size == 1 and not plain):
        return _Layout(lambda x: f"{x:.{decimals}e}", wide)
    power = 0 if plain or not largest else math.floor(math.log10(largest))
    power += power < 0 and largest != 10.0**power
    width = decimals + (5 if long else 6)
    half = 10.0 ** (power // 2), 10.0 ** (power - power // 2)  # 10^power may be no double
    return _Layout(lambda x: f"{x / half[0] / half[1]:.{decimals}f}", width, power)


def _entry(value: complex, layout: _Layout) -> str:
    def part(x: float) -> str:
        if not math.isfinite(x):
            return "NaN" if math.isnan(x) else "Inf" if x > 0 else "-Inf"
        return layout.write(x + 0.0) if x or isinstance(value, complex) else "0"

    if not isinstance(value, complex):
        return part(value).rjust(layout.width)
    imaginary = f" {'-' if value.imag < 0 else '+'} {part(abs(value.imag))}i"
    return part(value.real).rjust(layout.width - (layout.width == 10)) + imaginary


def _in_columns(rows: list[list[str]]) -> list[str]:
    count, width = len(rows[0]), max(len(entry) for row in rows for entry in row)
    fit, lines = max(_LINE // width, 1), []
    for first in range(0, count, fit):
        last = min(first + fit, count)
        if count > fit:
            span = f"Column {last}" if last == first + 1 else f"Columns {first + 1} through {last}"
            lines += [""] * bool(first) + [f"  {span}", ""]
        lines += ["".join(entry.rjust(width) for entry in row[first:last]) for row in rows]
    return lines


def _number_lines(value: Value, style: Style) -> list[str]:
    array = as_array(value)
    if array.dtype.kind in "biu":
        return _in_columns([[f"   {x:d}" for x in row] for row in array.tolist()])
    numbers = as_numbers(value)
    layout = _layout(numbers, style.numbers, class_of(value) == "single")
    factor = [f"   1.0e{layout.power:+03d} *", ""] if layout.power else []
    return factor + _in_columns([[_entry(x, layout) for x in row] for row in numbers.tolist()])


def field_names(value: Value) -> list[str]:
    """Those of a struct, or of an array of structs even if it is empty; otherwise none."""
    element = blank_of(value) if type(value) is Objects else value
    return list(element) if isinstance(element, dict) else []


def _is_short_row(value: Value) -> bool:
    shape = shape_of(value)
    return len(shape) == 2 and shape[0] == 1 and 0 < shape[1] <= 10


def _in_full(value: Value, style: Style) -> str | None:
    """A value in one line, if it is small enough. What is nested in it is never shown."""
    if isinstance(value, str):
        return f'"{value}"' if type(value) is String else f"'{value}'"
    if isinstance(value, Opaque) and value.class_name == "function_handle":
        return value.lines()[0].strip()
    if isinstance(value, OwnArray):
        return value.in_one_line()
    array = as_array(value)
    if array.dtype.kind == "O" or not _is_short_row(value):
        return None
    entries = [_number_lines(array[:, [at]], style)[0].strip() for at in range(array.size)]
    return entries[0] if array.size == 1 else f"[{' '.join(entries)}]"


def _outline(value: Value) -> str:
    return f"{size_text(value, '×')} {class_of(value)}"


def _summary(value: Value, style: Style) -> str:
    """A value as a field of a struct."""
    if is_cell(value):
        texts = [_in_full(x, style) for x in value.flat] if _is_short_row(value) else []
        if not (texts and all(texts)):
            return f"{{{_outline(value)}}}"
        return "{" + "  ".join(_cell_entry(x, style)[1:-1] for x in value.flat) + "}"
    if shape_of(value) == (0, 0) and class_of(value) == "double":
        return "[]"
    return _in_full(value, style) or f"[{_outline(value)}]"


def _cell_entry(value: Value, style: Style) -> str:
    text = _in_full(value, style)
    if text is None or text == "''":
        return f"{{{_outline(value)}}}"
    return f"{{{text}}}" if text[0] in "[@'" else f"{{[{text}]}}"


def _padded(entry: str, width: int) -> str:
    """The braces of a column of cells line up. Numbers move to the right, and the rest does not."""
    if entry.startswith("{["):
        return "{[" + entry[2:].rjust(width - 2)
    return entry[:-1].ljust(width - 1) + "}" if entry.startswith("{") else entry.ljust(width)


def _table(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["".join(f"    {_padded(*each)}" for each in zip(row, widths)).rstrip() for row in rows]


def _pages(array: Array) -> Iterator[tuple[str, Array]]:
    """The matrices of an N-D array with their subscripts, the third one changing fastest."""
    for backwards in np.ndindex(*array.shape[:1:-1]):
        place = backwards[::-1]
        yield f"(:,:,{','.join(str(at + 1) for at in place)})", array[:, :, *place]


def _paged(name: str, array: Array, style: Style, quoted: bool) -> list[str]:
    lines = []
    for subscripts, page in _pages(array):
        body = _quoted(page) if quoted and is_char(page) else disp_lines(page, style)
        lines += ["", f"{name}{subscripts} =", "", *body, ""]
    return lines


def _has_pages(value: Value) -> bool:
    shape = shape_of(value)
    return len(shape) > 2 and 0 not in shape and class_of(value) != "struct"


def _quoted(chars: Array) -> list[str]:
    return [f"    '{row_text(row)}'" for row in chars] if chars.size else []


def disp_lines(value: Value, style: Style) -> list[str]:
    """What `disp` prints."""
    if isinstance(value, Opaque):
        return value.lines()
    if isinstance(value, str):
        return [value]
    if isinstance(value, dict):
        width = max(map(len, value), default=0) + 4
        return [f"{name:>{width}}: {_summary(entry, style)}" for name, entry in value.items()]
    array = as_array(value)
    if class_of(value) == "struct":
        return [f"    {name}" for name in field_names(value)]
    if not array.size:
        return []
    if _has_pages(value):
        return _paged("", array, style, quoted=False)
    if is_char(value):
        return [row_text(row) for row in array]
    if array.dtype.kind == "O":
        write = _cell_entry if is_cell(value) else _summary
        return _table([[write(entry, style) for entry in row] for row in array])
    return _number_lines(value, style)


def _heading(value: Value) -> str | None:
    if isinstance(value, OwnArray):
        return value.heading()
    kind, shape = class_of(value), shape_of(value)
    size = size_text(value, "×") + (" empty" if 0 in shape else "")
    if kind == "struct":
        fields = "with fields:" if field_names(value) else "with no fields."
        return f"struct {fields}" if shape == (1, 1) else f"{size} struct array {fields}"
    if kind == "function_handle":
        return "function_handle with value:"
    if (kind == "double" and 0 not in shape) or (isinstance(value, str | Opaque) and value):
        return None
    if shape == (1, 1) and kind != "cell":
        return None if kind == "string" else kind
    if kind not in NUMERIC_CLASSES or len(shape) > 2:
        return f"{size} {kind} array"
    noun = "row vector" if shape[0] == 1 else "column vector" if shape[1] == 1 else "matrix"
    return f"{size} {kind} {noun}"


def display_lines(name: str, value: Value, style: Style) -> list[str]:
    """What a statement without a semicolon prints."""
    heading = _heading(value)
    name = value.label(name) if isinstance(value, OwnArray) else name
    if _has_pages(value):
        above = ["", f"  {heading}"] if heading else []
        return above + _paged(name, as_array(value), style, quoted=True)
    if class_of(value) == "double" and shape_of(value) == (0, 0):
        heading, body = None, ["     []"]
    elif is_char(value):
        body = _quoted(as_array(value))
    else:
        body = [f'    "{value}"'] if type(value) is String else disp_lines(value, style)
    lines = ["", f"{name} =", ""] + ([f"  {heading}", ""] if heading else [])
    return [*lines, *body, ""] if body else lines


def as_output(lines: list[str], style: Style) -> str:
    return printable("".join(f"{line}\n" for line in lines if line or not style.compact))
