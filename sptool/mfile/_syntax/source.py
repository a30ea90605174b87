"""A script's text, places in it, and errors that point at them."""

import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from ..._calling.errors import SptoolError


class Position(NamedTuple):
    line: int  # from 1
    column: int  # from 1, in characters
    offset: int  # from 0, in the whole text


class RemarkKind(Enum):
    BLANK = auto()  # an empty line
    COMMENT = auto()  # one line, without its %
    SECTION = auto()  # a %% line with its title, or a live script's section break
    PROSE = auto()  # a live script's paragraph, as Markdown


class Remark(NamedTuple):
    """What a text holds besides its code."""

    kind: RemarkKind
    text: str
    offset: int
    trailing: bool = False  # whether code comes before it in its line


class Departure(NamedTuple):
    """A place that today's MATLAB would refuse."""

    at: Position
    message: str
    is_octaves: bool = True  # whether it shows that the file is written for Octave


class Source(NamedTuple):
    text: str  # with "\n" for every line end
    name: str
    is_live: bool = False
    remarks: tuple[Remark, ...] = ()  # of a live script, whose text and line numbers are its code's

    @staticmethod
    def of(text: str, name: str) -> "Source":
        return Source(text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), name)

    def excerpt(self, at: Position) -> str:
        """The line at a position, cut to a readable length, over a caret."""
        start = at.offset - (at.column - 1)
        before = self.text[start : at.offset][-100:]
        after = self.text[at.offset : at.offset + 100].partition("\n")[0]
        before, after = ("".join(c if c.isprintable() else " " for c in x) for x in (before, after))
        width = sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in before)
        return f"    {before}{after}\n    {' ' * width}^"


class ScriptError(SptoolError):
    """A script could not be read, or failed. It has `message`, `file`, `line` and `column`."""

    __module__ = "sptool.mfile"

    def __init__(self, message: str, identifier: str = "") -> None:
        super().__init__(message)
        self.message, self.identifier = message, identifier
        self._places: list[tuple[Source, Position]] = []  # innermost first
        self._placed = False  # whether the running file's place is among them
        self._incomplete = False  # whether more lines could mend it

    def _at(self, source: Source, at: Position) -> "ScriptError":
        if not self._placed:
            self._places.append((source, at))
            self._placed = True
        return self

    @property
    def file(self) -> str | None:
        return self._places[0][0].name if self._places else None

    @property
    def line(self) -> int | None:
        return self._places[0][1].line if self._places else None

    @property
    def column(self) -> int | None:
        return self._places[0][1].column if self._places else None

    def __str__(self) -> str:
        if not self._places:
            return self.message
        (source, at), *callers = self._places
        trail = dict.fromkeys(f"\n  called from {s.name}:{p.line}:{p.column}" for s, p in callers)
        head = f"{source.name}:{at.line}:{at.column}: {self.message}"
        return f"{head}\n{source.excerpt(at)}{''.join(list(trail)[:8])}"
