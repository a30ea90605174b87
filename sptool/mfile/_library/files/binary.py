"""Numbers as bytes in an open file."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.classes import converted
from ..._runtime.formatting import numeric, printable
from ..._runtime.scope import Scope
from ..._runtime.values import (
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_chars,
    as_text,
    as_whole,
    char_row,
    check_size,
    flat,
    is_char,
    row_text,
)
from ..._syntax.source import ScriptError
from ..numbers.arguments import not_negative
from ..registry import Result, topic
from ..text.scanning import in_columns, wanted_size
from .open_files import stream_of
from .streams import byte_order, write_text

builtin = topic("Files")
_OTHER_NAMES = {
    "uint8": "uchar,unsigned char,char,char*1,ubit8",
    "int8": "schar,signed char,integer*1,bit8",
    "int16": "short,integer*2,bit16",
    "uint16": "ushort,unsigned short,ubit16",
    "int32": "int,long,integer*4,bit32,bit24",
    "uint32": "uint,ulong,unsigned int,unsigned long,ubit32,ubit24",
    "int64": "integer*8,bit64",
    "uint64": "ubit64",
    "single": "float,float32,real*4",
    "double": "float64,real*8",
}
_TYPES = {x: NUMERIC_CLASSES[k] for k, xs in _OTHER_NAMES.items() for x in [k, *xs.split(",")]}


class _Layout:
    """How numbers lie in a file: their type, how many stand together, and the gap between."""

    def __init__(self, precision: Value, options: Sequence[Value], order: str) -> None:
        text = as_text(precision).strip().lower()
        found = re.fullmatch(r"(?:([1-9][0-9]{0,8})\*)?(\*)?(.*?)(?: *=> *(.+))?", text)
        if not found or {found[3], found[4] or "double"} - _TYPES.keys():
            raise ScriptError(f"'{text}' is not a precision such as 'int16' or 'uint8=>char'.")
        self.stored: str = found[3]
        self.wanted: str = found[3] if found[2] else found[4] or "double"
        self.width = 3 if self.stored.endswith("bit24") else _TYPES[self.stored].itemsize
        orders = [byte_order(x) for x in options if isinstance(x, str)]
        skips = [not_negative(x, "The skip") for x in options if not isinstance(x, str)]
        if len(orders) > 1 or len(skips) > 1:
            raise ScriptError("After the precision come a skip, and an order of bytes.")
        self.dtype: np.dtype[Any] = np.dtype((orders or [order])[0] + _TYPES[self.stored].str[1:])
        self.skip = sum(skips)
        self.block = self.width * (int(found[1] or 1) if self.skip else 1)
        check_size(self.block + self.skip)

    def numbers(self, data: bytes) -> Array:
        codes = np.frombuffer(data, np.uint8)
        if self.skip:
            codes = codes[np.arange(codes.size) % (self.block + self.skip) < self.block]
        codes = codes[: codes.size - codes.size % self.width].reshape(-1, self.width)
        if self.width == 3:  # as the upper three bytes of four, which keeps the sign
            ends = (1, 0) if self.dtype.str[0] == "<" else (0, 1)
            return np.asarray(np.pad(codes, ((0, 0), ends)).view(self.dtype).ravel() >> 8)
        return codes.view(self.dtype).ravel().astype(_TYPES[self.stored])

    def data(self, value: Value) -> bytes:
        numbers = flat(converted(numeric(value).real, _TYPES[self.stored]))
        if self.width != 3:
            return numbers.astype(self.dtype).tobytes()
        low = -(2**23) if self.dtype.kind == "i" else 0
        codes = numbers.clip(low, low + 2**24 - 1).astype(self.dtype).view(np.uint8).reshape(-1, 4)
        return (codes[:, :3] if self.dtype.str[0] == "<" else codes[:, 1:]).tobytes()


@builtin(keeps_class=True)
def fread(file: Value, *arguments: Value, scope: Scope) -> Result:
    """[A, count] = fread(fid, size, precision, skip, order): reads numbers from bytes.

    All but fid may be left out. 'int16' gives doubles; '*int16' and 'int16=>single' that class.
    """
    stream, rest = stream_of(file, scope), list(arguments)
    rows, most = wanted_size(rest.pop(0) if rest and not isinstance(rest[0], str) else math.inf)
    layout = _Layout(rest[0] if rest else "uint8", rest[1:], stream.order)
    if layout.stored == layout.wanted == "char" and most == math.inf and not layout.skip:
        text, at = stream.text()  # a whole text, whose characters may take several bytes
        stream.advance(len(text))
        return in_columns(flat(char_row(text[at:])), rows), len(text) - at
    count = most * layout.width
    blocks = 0 if most == math.inf else count // layout.block
    numbers = layout.numbers(stream.read(count + blocks * layout.skip))
    check_size(numbers.size)
    shaped = in_columns(numbers, rows)
    is_text = layout.wanted.startswith("char")
    return as_chars(shaped) if is_text else converted(shaped, _TYPES[layout.wanted]), numbers.size


@builtin()
def fwrite(
    file: Value, A: Value, precision: Value = "uint8", *options: Value, scope: Scope
) -> Result:
    """count = fwrite(fid, A, precision, skip, order): writes numbers as bytes, down the columns."""
    A, number = str(A) if isinstance(A, str) else A, as_whole(file)
    if number in (1, 2) or (is_char(A) and as_text(precision) == "char" and not options):
        write_text(number, printable(row_text(flat(as_chars(A)))), scope)
        return as_array(A).size
    stream = stream_of(file, scope)
    layout = _Layout(precision, options, stream.order)
    data = layout.data(A)
    if not layout.skip:
        stream.write(data)
        return as_array(A).size
    check_size(len(data) // layout.block + 1, layout.skip)
    for start in range(0, len(data), layout.block):
        with stream.doing("write") as opened:
            opened.seek(layout.skip, 1)
        stream.write(data[start : start + layout.block])
    return as_array(A).size
