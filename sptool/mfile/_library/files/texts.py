"""A text file as a whole."""

from __future__ import annotations

import re

from ..._runtime.formatting import printable
from ..._runtime.scope import Scope
from ..._runtime.values import Value, cell_of
from ..registry import Result, choice, topic
from ..text.bases import codec
from ..text.lines import string_array
from ..text.pieces import listed
from ..text.scanning import read_columns
from .grids import options_of
from .paths import existing_file, text_of
from .tables import text_file, write_lines

builtin = topic("Files")


def _text(name: Value, given: dict[str, Value], scope: Scope) -> str:
    encoding = codec(given["Encoding"]) if "Encoding" in given else None
    return text_of(existing_file(name, scope), scope, encoding)


@builtin()
def fileread(name: Value, *options: Value, scope: Scope) -> Result:
    """fileread(file, 'Encoding', name): the whole text of a file."""
    return _text(name, options_of(options, "Encoding"), scope)


@builtin()
def readlines(name: Value, *options: Value, scope: Scope) -> Result:
    """readlines(file, 'EmptyLineRule', 'skip', 'Encoding', name): a column of strings."""
    given = options_of(options, "Encoding", "EmptyLineRule")
    skips = choice(given.get("EmptyLineRule", "read"), "read", "skip") == "skip"
    lines = re.split(r"\r\n|[\r\n]", _text(name, given, scope))
    return string_array(cell_of([x for x in lines if x.strip() or not skips]).T)


@builtin()
def writelines(lines: Value, name: Value, *options: Value, scope: Scope) -> None:
    """writelines(lines, file, 'WriteMode', 'append'): writes texts, a line for each."""
    mode = options_of(options, "WriteMode").get("WriteMode", "overwrite")
    append, texts = choice(mode, "overwrite", "append") == "append", listed(lines)
    write_lines(text_file(name, scope, append=append), texts, append=append)


@builtin()
def textread(name: Value, *arguments: Value, scope: Scope, nargout: int) -> Result:
    """[a, b, ...] = textread(file, format, n, ...): the old textscan, with an output a field."""
    return read_columns(_text(name, {}, scope), arguments, nargout)


@builtin()
def type_(name: Value, *, scope: Scope) -> None:
    """type(file): prints a text file."""
    text = text_of(existing_file(name, scope, ".m"), scope).replace("\r\n", "\n")
    scope.session.write(printable(f"\n{text}\n"))


@builtin()
def diary(word: Value = "on", *, scope: Scope) -> None:
    """diary(file), diary on, diary off: skipped. Redirect the output of `sptool run` instead."""
    if listed(word) != ["off"]:
        scope.session.warn("diary is skipped. To keep the output, redirect it.", once=True)
