"""Opening a file, moving in it, and its text."""

from __future__ import annotations

import math
import os
import re
import sys
from pathlib import Path

import numpy as np

from ..._runtime import formatting
from ..._runtime.scope import Scope
from ..._runtime.values import EMPTY, Value, as_text, as_whole, cell_of, shape_of
from ..._syntax.source import ScriptError
from ..numbers.arguments import not_negative
from ..registry import Result, choice, topic
from ..text.bases import codec
from ..text.scanning import LINE, scan, scan_columns
from .open_files import OpenFiles, Stream, stream_of
from .paths import existing_file, file_to_change, file_to_write

builtin = topic("Files")
_ORDERS = {"n": "=", "native": "=", "l": "<", "ieee-le": "<", "b": ">", "ieee-be": ">"}


def byte_order(value: Value) -> str:
    return _ORDERS[choice(as_text(value).removesuffix(".l64"), *_ORDERS)]


def _path_to_open(name: Value, kind: str, scope: Scope) -> Path:
    if kind[0] != "r":
        return (file_to_write if kind[0] == "w" else file_to_change)(name, scope)
    path = existing_file(name, scope)
    if kind == "r":
        return path
    # The name as it was found: in another case, on the search path, or beside the script.
    if os.path.isfile(scope.session.resolve(as_text(name))) or path == scope.session.to_read(
        as_text(name)
    ):
        return file_to_change(name, scope)
    return file_to_change(str(path), scope)


@builtin()
def fopen(
    name: Value, mode: Value = "r", order: Value = "n", encoding: Value = "", *, scope: Scope
) -> Result:
    """[fid, message] = fopen(name, mode, order, encoding): opens a file; fid is -1 on failure.

    The mode is 'r', 'w', 'a', 'r+', 'w+' or 'a+', and the order of bytes 'ieee-le' or 'ieee-be'.
    fopen(fid) gives the name and the mode, and fopen('all') the numbers of the open files.
    """
    streams = scope.session.kept(OpenFiles).streams
    if not isinstance(name, str):
        known = streams.get(as_whole(name))
        return (str(known.path), known.mode) if known else ("", "")
    if name == "all" and as_text(mode) == "r":
        return np.array(sorted(streams), float) if streams else EMPTY
    if not re.fullmatch(r"[rwaWA](\+?[tb]?|[tb]\+)", mode := as_text(mode)):
        raise ScriptError(f"The mode must be 'r', 'w' or 'a', with '+' or 't'; got '{mode}'.")
    kind, marked = re.sub("[tb]", "", mode.lower()), byte_order(order)
    named = codec(encoding) if as_text(encoding) else ""
    try:
        path = _path_to_open(name, kind, scope)
        file = path.open(f"{kind}b", buffering=-1 if kind == "r" else 0)
    except ScriptError:
        return -1, "No such file or directory"
    except OSError as error:
        return -1, error.strerror or "Cannot open the file"
    number = next(x for x in range(3, len(streams) + 4) if x not in streams)
    streams[number] = Stream(file, path, mode, marked, named)
    return number, ""


@builtin()
def fclose(file: Value, *, scope: Scope, nargout: int) -> Result:
    """status = fclose(fid), fclose('all'): closes files; the status is 0, or -1 on failure."""
    kept = scope.session.kept(OpenFiles)
    is_all = isinstance(file, str) and choice(file, "all")
    numbers = list(kept.streams) if is_all else [as_whole(file)]
    closed = [kept.release(number) for number in numbers]
    if not all(closed):
        scope.session.warn("fclose: A file could not be written to its end.")
    return (0 if all(closed) else -1) if nargout else None


def write_text(number: int, text: str, scope: Scope) -> int:
    """To the screen or a file. Returns the number of bytes."""
    if number in (1, 2):
        (scope.session.write if number == 1 else sys.stderr.write)(text)
        return len(text.encode())
    stream = stream_of(float(number), scope)
    text = text.replace("\n", os.linesep) if "t" in stream.mode else text
    encoding = stream.encoding or "utf-8"
    data = text.encode(encoding, "replace")
    if stream.encoding and stream.file.seekable() and stream.file.tell():
        data = data.removeprefix("".encode(encoding))  # a byte order mark stands once
    stream.write(data)
    return len(data)


@topic("Text and printing")()
def fprintf(first: Value, *values: Value, scope: Scope, nargout: int) -> Result:
    """fprintf(format, A, ...), fprintf(fid, format, ...): prints as sprintf formats."""
    number = 1
    if values and not isinstance(first, str) and shape_of(first) == (1, 1):
        number, first, values = as_whole(first), values[0], values[1:]
    text = formatting.printable(formatting.sprintf(as_text(first), values))
    count = write_text(number, text, scope)
    return count if nargout else None


def _line(stream: Stream, most: float, *, with_end: bool) -> Value:
    text, at = stream.text()
    line = LINE.match(text, at, int(min(at + most, len(text))))
    assert line
    stream.advance(line.end())
    return -1.0 if at == len(text) else line[0 if with_end else 1]


@builtin()
def fgetl(file: Value, *, scope: Scope) -> Result:
    """fgetl(fid): the next line without its end, or -1 at the end of the file."""
    return _line(stream_of(file, scope), math.inf, with_end=False)


@builtin()
def fgets(file: Value, most: Value | None = None, *, scope: Scope) -> Result:
    """fgets(fid), fgets(fid, n): the next line with its end, or n characters of it; or -1."""
    count = math.inf if most is None else not_negative(most, "The number of characters")
    return _line(stream_of(file, scope), count, with_end=True)


@builtin()
def fscanf(file: Value, template: Value, size: Value = math.inf, *, scope: Scope) -> Result:
    """[A, count] = fscanf(fid, format, size): reads values from a file, as sscanf from a text."""
    stream = stream_of(file, scope)
    values, count, end = scan(*stream.text(), as_text(template), size)
    stream.advance(end)
    return values, count


@builtin()
def textscan(source: Value, *arguments: Value, scope: Scope) -> Result:
    """[C, position] = textscan(fid, format, n, ...), textscan(text, ...): a cell for each field.

    The options are Delimiter, HeaderLines, CommentStyle, Whitespace, EndOfLine, EmptyValue,
    TreatAsEmpty, MultipleDelimsAsOne, CollectOutput and ReturnOnError.
    """
    if isinstance(source, str):
        columns, end = scan_columns(source, 0, arguments)
        return cell_of(columns), end
    stream = stream_of(source, scope)
    columns, end = scan_columns(*stream.text(), arguments)
    stream.advance(end)
    return cell_of(columns), stream.file.tell()


@builtin()
def feof(file: Value, *, scope: Scope) -> Result:
    """feof(fid): 1 if the last reading reached the end of the file, else 0."""
    return float(stream_of(file, scope).is_at_end)


@builtin()
def ftell(file: Value, *, scope: Scope) -> Result:
    """ftell(fid): the position in a file, in bytes from its start."""
    opened = stream_of(file, scope).file
    return opened.tell() if opened.seekable() else -1


@builtin()
def fseek(file: Value, offset: Value, origin: Value = "bof", *, scope: Scope) -> Result:
    """fseek(fid, bytes, origin): moves from 'bof', 'cof' or 'eof'; -1 if that leaves the file."""
    stream = stream_of(file, scope)
    word = choice(origin, "bof", "cof", "eof") if isinstance(origin, str) else None
    if not (word := word or {-1: "bof", 0: "cof", 1: "eof"}.get(as_whole(origin))):
        raise ScriptError(f"The origin must be -1, 0 or 1; got {as_whole(origin)}.")
    if not stream.file.seekable():
        return -1
    size = os.fstat(stream.file.fileno()).st_size
    position = as_whole(offset) + {"bof": 0, "cof": stream.file.tell(), "eof": size}[word]
    if not 0 <= position <= size:
        return -1
    stream.file.seek(position)
    stream.is_at_end = False
    return 0


@builtin()
def frewind(file: Value, *, scope: Scope) -> None:
    """frewind(fid): moves to the start of a file."""
    fseek(file, 0.0, scope=scope)


@builtin()
def ferror(file: Value, *, scope: Scope) -> Result:
    """[message, number] = ferror(fid): '' and 0, since a failure to read or write is an error."""
    stream_of(file, scope)
    return "", 0
