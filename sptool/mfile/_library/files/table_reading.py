"""Numbers from a text file, as people and spreadsheets save them."""

import csv
import re
from pathlib import Path

import numpy as np

from ...._calling.arguments import Array
from ... import _limits
from ..._runtime.formatting import number_text, parse_number
from ..._runtime.scope import Scope
from ..._runtime.values import check_size
from ..._syntax.reading import decode, read_bytes
from ..._syntax.source import ScriptError, Source

_COMMENT = re.compile(r"(?<!\d)%|%(?![,;\t\"]|\s*$)|#(?!N/A|[A-Z/0]+[!?])")  # not 5% or #DIV/0!
_SPREADSHEETS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
TO_ASCII = {0x2212: "-"} | {0xFF10 + digit: str(digit) for digit in range(10)}  # full-width
_BLOCK = 2**14  # characters that NumPy reads at once; only an irregular block goes line by line


def _delimiter(line: str) -> str:
    unquoted = re.sub(r'"[^"]*"', "x", line) if '"' in line else line
    return next((x for x in ";\t," if x in unquoted.strip().rstrip(";")), " ")


class _Table:
    """`blank` fills missing entries; without it they are an error, and spaces separate too."""

    def __init__(self, path: Path, blank: float | None, has_text: bool) -> None:
        self.path, self.blank, self.has_text = path, blank, has_text
        self.blocks: list[Array] = []
        self.delimiter = " "  # of the first row of numbers
        self.doubt = ""

    def entries(self, line: str) -> list[str]:
        is_usual = self.delimiter != " " and self.delimiter in line.rstrip(";")
        delimiter = self.delimiter if is_usual else _delimiter(line)
        if not self.blocks:
            self.delimiter = delimiter
        if delimiter in ";\t" and re.search(r"\d,\d", line):
            line = line.replace(",", ".")  # 1,5;2,5 as spreadsheets save it in much of the world
        if self.blank is None or delimiter == " ":
            return re.split(r"\s*[,;]\s*|\s+", line.strip().rstrip(",;"))
        line = line.rstrip(",;\t")
        if '"' not in line or len(line) > csv.field_size_limit():
            return line.split(delimiter)
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))

    def add_line(self, number: int, line: str) -> None:
        line = _COMMENT.split(line, maxsplit=1)[0].strip(" \x1a")
        if not line.strip(',; \t"') or line.lower().startswith("sep="):
            return
        entries = [entry.strip().strip('"') for entry in self.entries(line)]
        row = [parse_number(entry) for entry in entries]
        if self.has_text and not self.blocks and row.count(None) == len(row):
            return
        odd = [x for x, value in zip(entries, row) if value is None and (x or self.blank is None)]
        width = self.blocks[0].shape[1] if self.blocks else len(row)
        if odd or len(row) != width:
            fault = f"'{odd[0][:40]}' for a number" if odd else f"{len(row)} numbers"
            doubt = f"Line {number} of '{self.path}' has {fault}"
            doubt += "." if odd else f"; earlier ones {width}."
            if self.blank is None or (odd and not self.has_text):
                raise ScriptError(doubt)
            self.doubt = self.doubt or doubt
        self.blocks.append(np.array([[self.blank if x is None else x for x in row]]))

    def add_regular(self, text: str) -> bool:
        """Add lines that are just like the first row of numbers; False if they are not."""
        if self.delimiter in ";\t":
            text = text.replace(",", ".")
        lines = [line.rstrip(",; \t") for line in text.replace('"', "").split("\n")]
        if not any(map(str.strip, lines)) or ('"' in text and re.search(r'"[^",\n]+,\d', text)):
            return False
        delimiter = None if self.delimiter == " " else self.delimiter
        try:
            block = np.loadtxt(lines, delimiter=delimiter, comments=None, ndmin=2)
        except ValueError:
            return False
        if block.shape[1] != self.blocks[0].shape[1]:
            return False
        self.blocks.append(block)
        return True

    def add_text(self, text: str, skip: int) -> None:
        start, number = 0, 1
        while start < len(text):
            end = text.find("\n", start + (_BLOCK if self.blocks else 0))
            block = text[start : end if end >= 0 else None]
            if number > skip and not (self.blocks and self.add_regular(block)):
                for offset, line in enumerate(block.split("\n")):
                    self.add_line(number + offset, line)
            start, number = start + len(block) + 1, number + block.count("\n") + 1

    def array(self) -> Array:
        width = max((block.shape[1] for block in self.blocks), default=0)
        check_size(sum(map(len, self.blocks)), width)
        filled = [
            np.hstack([x, np.full((len(x), width - x.shape[1]), self.blank)])
            if x.shape[1] < width
            else x
            for x in self.blocks
        ]
        return np.concatenate(filled) if filled else np.zeros((0, 0))


def read_table(
    path: Path, scope: Scope, blank: float | None = None, *, has_text: bool = False, skip: int = 0
) -> Array:
    """With `has_text`, a header is skipped and other text is read as `blank`, with a warning."""
    data = read_bytes(path, _limits.DATA_BYTES)
    if data.startswith(_SPREADSHEETS):
        raise ScriptError(f"'{path}' is a spreadsheet, which readmatrix and xlsread read.")
    text = Source.of(decode(data, str(path), scope.session.encoding), "").text
    table = _Table(path, blank, has_text)
    table.add_text(text if text.isascii() else text.translate(TO_ASCII), skip)
    if table.doubt:
        scope.session.warn(f"{table.doubt} What is missing is read as {number_text(blank or 0.0)}.")
    return table.array()
