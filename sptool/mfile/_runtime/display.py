"""Showing values as MATLAB's command window does, 80 characters wide."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._calling.arguments import Array
from .values import (
    Objects,
    Opaque,
    String,
    Value,
    as_array,
    as_numbers,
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


def _layout(numbers: Array, name: str) -> _Layout:
    is_complex, long = numbers.dtype.kind == "c", name.startswith("long")
    parts = np.concatenate([numbers.real, numbers.imag])
    parts = parts[np.isfinite(parts)]
    largest, decimals = float(abs(parts).max(initial=0)), 15 if long else 4
    if name in ("bank", "rat"):
        return _Layout("{:.2f}".format, 14) if name == "bank" else _Layout(_ratio, 15)
    if not is_complex and largest < 1e9 and (parts == np.round(parts)).all():
        return _Layout(lambda x: f"{x + 0.0:.0f}", 6 if largest < 1000 else 12)
    if name in ("shortg", "longg"):
        return _Layout(lambda x: f"{x:.{15 if long else 5}g}", 26 if long else 13)
    plain = 0.001 < largest < (100 if long or is_complex else 1000)
    if name.endswith("e") or (numbers.size == 1 and not plain):
        return _Layout(lambda x: f"{x:.{decimals}e}", 26 if long else 13)
    power = 0 if plain or not largest else math.floor(math.log10(largest))
    power += power < 0 and largest != 10.0**power
    half = 10.0 ** (power // 2), 10.0 ** (power - power // 2)  # 10^power may be no double
    return _Layout(lambda x: f"{x / half[0] / half[1]:.{decimals}f}", decimals + 6 - long, power)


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
    if class_of(value) == "logical":
        return _in_columns([[f"{x:4d}" for x in row] for row in as_array(value).tolist()])
    numbers = as_numbers(value)
    layout = _layout(numbers, style.numbers)
    factor = [f"   1.0e{layout.power:+03d} *", ""] if layout.power else []
    return factor + _in_columns([[_entry(x, layout) for x in row] for row in numbers.tolist()])


def _summary(value: Value, style: Style) -> str:
    """A value in one line, as a field of a struct or in a cell."""
    if isinstance(value, str):
        return f'"{value}"' if type(value) is String else f"'{value}'"
    if class_of(value) == "function_handle":
        return str(value.lines()[0].strip())
    rows, columns = shape_of(value)
    if class_of(value) in ("double", "logical") and rows == 1 and 0 < columns <= 10:
        entries = " ".join(_number_lines(x, style)[0].strip() for x in as_array(value)[0].tolist())
        return entries if columns == 1 else f"[{entries}]"
    if (rows, columns) == (0, 0) and class_of(value) == "double":
        return "[]"
    text = f"{size_text(value, '×')} {class_of(value)}"
    return f"{{{text}}}" if is_cell(value) else f"[{text}]"


def _cell_entry(value: Value, style: Style) -> str:
    text = _summary(value, style)
    if is_cell(value):
        return text
    if text == "[]" or "×" in text and not isinstance(value, str):
        return f"{{{size_text(value, '×')} {class_of(value)}}}"
    return f"{{{text}}}" if isinstance(value, str) or text[0] in "[@" else f"{{[{text}]}}"


def _padded(entry: str, width: int) -> str:
    """The braces of a column of cells line up. Numbers move to the right, and the rest does not."""
    if entry.startswith("{["):
        return "{[" + entry[2:].rjust(width - 2)
    return entry[:-1].ljust(width - 1) + "}" if entry.startswith("{") else entry.ljust(width)


def _table(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["".join(f"    {_padded(*each)}" for each in zip(row, widths)).rstrip() for row in rows]


def disp_lines(value: Value, style: Style) -> list[str]:
    """What `disp` prints."""
    if isinstance(value, Opaque):
        return value.lines()
    if isinstance(value, str):
        return [value]
    if type(value) is dict:
        width = max(map(len, value), default=0) + 4
        return [f"{name:>{width}}: {_summary(entry, style)}" for name, entry in value.items()]
    if 0 in shape_of(value):
        return []
    if is_char(value):
        return [row_text(row) for row in value]
    if class_of(value) == "struct":
        return [f"    {name}" for name in value.flat[0]]
    if is_cell(value) or type(value) is Objects:
        write = _cell_entry if is_cell(value) else _summary
        return _table([[write(entry, style) for entry in row] for row in value])
    return _number_lines(value, style)


def _heading(value: Value) -> str | None:
    kind, (rows, columns), size = class_of(value), shape_of(value), size_text(value, "×")
    if not rows * columns:
        shapes = {(True, False): "row vector", (False, True): "column vector"}
        noun = shapes.get((rows == 1, columns == 1), "matrix") if kind == "double" else "array"
        return f"{size} empty {kind} {noun}"
    if kind == "struct":
        return "struct with fields:" if rows * columns == 1 else f"{size} struct array with fields:"
    if kind == "function_handle":
        return "function_handle with value:"
    if kind == "logical" and rows * columns == 1:
        return kind
    return f"{size} {kind} array" if isinstance(value, np.ndarray) and kind != "double" else None


def display_lines(name: str, value: Value, style: Style) -> list[str]:
    """What a statement without a semicolon prints."""
    heading, body = _heading(value), disp_lines(value, style)
    if class_of(value) == "double" and shape_of(value) == (0, 0):
        heading, body = None, ["     []"]
    elif is_char(value) or type(value) is String:
        quote = '"' if type(value) is String else "'"
        body = [f"    {quote}{row}{quote}" for row in body if row or type(value) is String]
    lines = [f"  {heading}", ""] if heading else []
    return ["", f"{name} =", "", *lines, *body, *[""] * bool(body)]


def as_output(lines: list[str], style: Style) -> str:
    return "".join(f"{line}\n" for line in lines if line or not style.compact)
