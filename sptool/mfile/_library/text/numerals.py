"""Numbers to text, and text to numbers."""

from __future__ import annotations

import math

import numpy as np

from ..._runtime.classes import half_away
from ..._runtime.formatting import number_rows, numeric, parse_number, scalar_text
from ..._runtime.values import (
    Value,
    as_array,
    as_reals,
    as_whole,
    check_size,
    class_of,
    describe,
    flat,
    is_char,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .lines import has_texts, stacked, text_array

builtin = topic("Text and printing")


def _digits(value: Value) -> int:
    if as_whole(value) < 0:
        raise ScriptError(f"The number of digits must not be negative; got {as_whole(value)}.")
    return max(as_whole(value), 1)


@builtin()
def num2str(A: Value, style: Value | None = None) -> Result:
    """num2str(A), num2str(A, digits) or num2str(A, format) writes numbers as text."""
    if isinstance(A, str) or is_char(A):
        return str(A) if isinstance(A, str) else A
    return stacked(
        number_rows(A, style if style is None or isinstance(style, str) else _digits(style))
    )


@builtin()
def int2str(N: Value) -> Result:
    """int2str(N) rounds numbers, and writes them as text."""
    numbers = numeric(N)
    return stacked(number_rows(numbers if numbers.dtype.kind in "iu" else half_away(as_reals(N))))


def _literal(entry: complex | str, digits: int, quote: str) -> str:
    if isinstance(entry, str):
        return quote + entry.replace(quote, 2 * quote) + quote
    return str(entry).lower() if isinstance(entry, bool) else scalar_text(entry, digits)


@builtin()
def mat2str(A: Value, *options: Value) -> Result:
    """mat2str(A, digits, 'class') writes a matrix as code; both options may be left out."""
    array, kind = as_array(A), class_of(A)
    if array.ndim > 2 or (array.dtype.kind == "O" and kind != "string"):
        raise ScriptError(f"Expected a matrix of numbers or text, but got a {describe(A)}.")
    digits, with_class = 20 if array.dtype.kind in "iu" else 15, False
    for option in options:
        if isinstance(option, str):
            with_class = bool(choice(option, "class"))
        else:
            digits = _digits(option)
    if not array.size:
        maker = {"logical": "false", "string": "strings"}.get(kind, "zeros")
        text = "''" if kind == "char" else f"{maker}({size_text(A, ',')})"
    else:
        rows, quote = (text_array(A), "'") if kind == "char" else (array, '"')
        text = ";".join(" ".join(_literal(x, digits, quote) for x in row) for row in rows.tolist())
        text = text if rows.size == 1 else f"[{text}]"
    return f"{kind}({text})" if with_class and array.dtype.kind in "iufc" else text


def _parsed(text: object) -> complex:
    number = parse_number(text, thousands=True) if isinstance(text, str) else None
    return math.nan if number is None else number


@builtin()
def str2double(text: Value) -> Result:
    """str2double(text) reads a number from a text, or from each of several; NaN if it is none."""
    if not has_texts(text):
        return _parsed(text)
    texts = as_array(text)
    return np.array([_parsed(entry) for entry in texts.flat]).reshape(texts.shape)


@builtin()
def bin2dec(text: Value) -> Result:
    """bin2dec(text) reads binary digits: a number for each row, or for each text of several."""
    texts, numbers = text_array(text), []
    for row in flat(texts):
        digits = row.replace(" ", "").removeprefix("0b")
        if digits.strip("01") or len(digits.lstrip("0")) > 64:
            raise ScriptError(f"Expected up to 64 of the digits 0 and 1; got '{row[:70]}'.")
        numbers.append(float(int(digits or "0", 2)))
    if isinstance(text, str) and not text:
        return np.zeros((0, 0))
    return np.reshape(
        numbers, texts.shape if class_of(text) == "string" else (len(numbers), 1), "F"
    )


@builtin()
def dec2bin(D: Value, digits: Value = 1.0) -> Result:
    """dec2bin(D, digits) writes whole numbers in binary, one a row, with at least that many digits.

    Negative numbers are in two's complement, of 8, 16, 32 or 64 bits.
    """
    array = numeric(D)
    array = flat(array if array.dtype.kind in "iu" else as_reals(D))
    if not np.isfinite(array).all() or (array < -(2.0**63)).any():
        raise ScriptError("The numbers must be finite, and not below -2^63.")
    numbers = [math.floor(x) for x in array.tolist()]
    width = max(max(numbers, default=0).bit_length(), _digits(digits))
    if (lowest := min(numbers, default=0)) < 0:
        width = max(width, next(n for n in (8, 16, 32, 64) if lowest >= -(2 ** (n - 1))))
    check_size(max(len(numbers), 1), width)
    return stacked([f"{x + 2**width if x < 0 else x:0{width}b}" for x in numbers])
