"""The files that a script holds open."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from ... import _limits
from ..._runtime.scope import Scope
from ..._runtime.session import Kept
from ..._runtime.values import Value, as_whole
from ..._syntax.reading import encoding_of, within_limit
from ..._syntax.source import ScriptError


@dataclass
class Stream:
    """A file has one position, in bytes. What reads text sees the rest of the file decoded."""

    file: IO[bytes]
    path: Path
    mode: str
    order: str  # of the bytes in a number, as NumPy marks it
    encoding: str  # empty if it is to be found from the contents
    is_at_end: bool = False
    _text: str = ""
    _codec: str = ""
    _mark: int = 0  # the length of the byte order mark
    _next: int = 0  # the character of `_text` that stands at the byte `_position`
    _position: int = -1

    @contextmanager
    def doing(self, verb: str) -> Iterator[IO[bytes]]:
        if not (self.file.readable() if verb == "read" else self.file.writable()):
            raise ScriptError(f"Cannot {verb} '{self.path}': it was opened with '{self.mode}'.")
        try:
            yield self.file
        except OSError as error:
            raise ScriptError(f"Cannot {verb} '{self.path}': {error.strerror or error}.") from None

    def write(self, data: bytes) -> None:
        """It goes out at once, so a full disk is reported at the line that met it."""
        self._position = -1
        with self.doing("write") as file:
            rest = memoryview(data)
            while rest:
                rest = rest[file.write(rest) :]

    def read(self, count: float) -> bytes:
        with self.doing("read") as file:
            parts, left = [], min(count, _limits.DATA_BYTES + 1)
            while left and (part := file.read(int(min(left, 2**24)))):
                parts.append(part)
                left -= len(part)
        self.is_at_end = left > 0
        return within_limit(b"".join(parts), _limits.DATA_BYTES, str(self.path))

    def text(self) -> tuple[str, int]:
        """A text, and the place in it from which it is unread. `advance` must follow."""
        with self.doing("read") as file:
            if (start := file.tell()) != self._position:
                if not self._codec:
                    file.seek(0)
                    self._codec, self._mark = self._found_encoding(self.read(2**20))
                self._position = file.seek(max(start, self._mark))
                self._text, self._next = self._decoded(self.read(_limits.DATA_BYTES + 1)), 0
                file.seek(self._position)
        return self._text, self._next

    def _found_encoding(self, start: bytes) -> tuple[str, int]:
        marks = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        if start.startswith(marks):
            return encoding_of(start)
        if self.encoding:  # a codec that writes a mark would miscount the bytes
            name = codecs.lookup(self.encoding).name.removesuffix("-sig")
            return f"{name}-le" if name in ("utf-16", "utf-32") else name, 0
        return ("latin-1", 0) if b"\0" in start else encoding_of(start)

    def _errors(self) -> str:
        """How what is no character keeps its length in bytes."""
        return "replace" if self._codec.startswith(("utf-16", "utf-32")) else "surrogateescape"

    def _decoded(self, data: bytes) -> str:
        try:
            return data.decode(self._codec, self._errors())
        except ValueError:
            raise ScriptError(f"Cannot read '{self.path}' as {self._codec}.") from None

    def advance(self, end: int) -> None:
        used = self._text[self._next : end].encode(self._codec, self._errors())
        self._position, self._next = self.file.seek(self._position + len(used)), end
        self.is_at_end = end == len(self._text)


class OpenFiles(Kept):
    def __init__(self) -> None:
        self.streams: dict[int, Stream] = {}

    def checked(self, number: int) -> Stream:
        if number not in self.streams:
            cause = " fopen gives -1 when it fails." if number == -1 else ""
            raise ScriptError(f"{number} is not the number of an open file.{cause}")
        return self.streams[number]

    def release(self, number: int) -> bool:
        """Close a file, and say whether that went well."""
        stream = self.checked(number)
        del self.streams[number]
        try:
            stream.file.close()
        except OSError:
            return False
        return True

    def close(self) -> None:
        for number in list(self.streams):
            self.release(number)


def stream_of(file: Value, scope: Scope) -> Stream:
    stream: Stream = scope.session.kept(OpenFiles).checked(as_whole(file))
    return stream
