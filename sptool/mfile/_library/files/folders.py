"""Folders, and the files in them."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Callable
from datetime import datetime
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np

from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Objects,
    Struct,
    Value,
    as_text,
    cell_of,
    empty_objects,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from ..text.lines import each_text, text_array
from .paths import existing_file, file_name, file_to_write, places_of

builtin = topic("Files")
_FIELDS = ("name", "folder", "date", "bytes", "isdir", "datenum")


def _is_any(test: Callable[[Path], bool], names: Value, scope: Scope) -> Result:
    texts = text_array(names)
    found = [bool(x) and any(map(test, places_of(x, scope))) for x in texts.flat]
    return np.array(found, bool).reshape(texts.shape)


builtin("isfile", help="isfile(name): true if there is such a file.")(
    lambda name, *, scope: _is_any(os.path.isfile, name, scope)
)
builtin("isfolder isdir", help="isfolder(name), isdir(name): true if there is such a folder.")(
    lambda name, *, scope: _is_any(os.path.isdir, name, scope)
)


def _is_folder(name: str, scope: Scope) -> bool:
    return any(map(os.path.isdir, places_of(name, scope)))


def _parts(path: str) -> tuple[str, str, str]:
    cut = max(path.rfind("/"), path.rfind("\\"))
    stem, dot, ending = path[cut + 1 :].rpartition(".")
    return path[: cut or 1] if cut >= 0 else "", stem if dot else ending, dot and dot + ending


@builtin()
def fileparts(path: Value) -> Result:
    """[folder, name, ending] = fileparts(path): the parts of a file's name."""

    def part(at: int) -> Value:
        return each_text(lambda x: _parts(x)[at], path)

    return part(0), part(1), part(2)


def _contents(folder: str, scope: Scope) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for place in reversed(places_of(folder or ".", scope)):
        if os.path.isdir(place) and os.access(place, os.R_OK):
            found |= {x: place / x for x in (".", "..", *os.listdir(place))}
    return dict(sorted(found.items()))


def _is_match(name: str, pattern: str) -> bool:
    """As on Windows, case need not match. Only * is special."""
    return fnmatchcase(name.lower(), re.sub(r"[?\[]", r"[\g<0>]", pattern.lower()))


def _found(folder: str, parts: list[str], scope: Scope) -> list[tuple[str, str, Path]]:
    """The folder, the name and the place of all that the rest of a pattern matches."""
    first, *rest = parts
    if rest and "*" not in first:
        return _found(f"{folder}{first}/", rest, scope)
    matches = {x: path for x, path in _contents(folder, scope).items() if _is_match(x, first)}
    if not rest:
        return [(folder, *x) for x in matches.items()]
    is_deep = first == "**"
    found = _found(folder, rest, scope) if is_deep else []
    for name, path in matches.items():
        if name not in (".", "..") and path.is_dir() and not (is_deep and path.is_symlink()):
            found += _found(f"{folder}{name}/", parts if is_deep else rest, scope)
    return found


def _listed(pattern: Value, scope: Scope) -> list[tuple[str, str, Path]]:
    name = file_name(as_text(pattern) or ".").replace("\\", "/")
    parts = f"{name}/*".split("/") if _is_folder(name, scope) else name.split("/")
    found = _found("", [*parts, "*"] if parts[-1] == "**" else parts, scope)
    return [x for x in found if os.path.exists(x[2])]


def _entry(folder: str, name: str, path: Path, scope: Scope) -> Struct:
    status, is_folder = path.stat(), path.is_dir()
    moment = datetime.fromtimestamp(int(status.st_mtime))
    day = 367 + (moment - datetime.min).total_seconds() / 86400
    size = 0.0 if is_folder else float(status.st_size)
    where = os.path.normpath(scope.session.resolve(folder))
    return dict(zip(_FIELDS, (name, where, f"{moment:%d-%b-%Y %H:%M:%S}", size, is_folder, day)))


@builtin()
def dir_(pattern: Value = ".", *, scope: Scope, nargout: int) -> Result:
    """dir(folder), dir('*.wav'), dir('**/*.m'): name, folder, date, bytes, isdir and datenum."""
    if not nargout:
        return ls(pattern, scope=scope, nargout=0)
    entries = [_entry(*x, scope) for x in _listed(pattern, scope)]
    nothing = empty_objects((0, 1), dict.fromkeys(_FIELDS, EMPTY))
    return cell_of(entries, Objects).T if entries else nothing


@builtin()
def ls(pattern: Value = ".", *, scope: Scope, nargout: int) -> Result:
    """ls, ls(pattern): the names of files, a line for each."""
    text = "".join(f"{x}\n" for _, x, _ in _listed(pattern, scope) if x not in (".", ".."))
    if nargout:
        return text
    scope.session.write(text)
    return None


def _reported(action: Callable[[], str], nargout: int) -> Result:
    """With outputs, a failure is a status and a message. Without them it is an error."""
    try:
        message = action()
    except ScriptError as error:
        if not nargout:
            raise
        return False, error.message, ""
    return (True, message, "") if nargout else None


@builtin()
def mkdir(first: Value, second: Value | None = None, *, scope: Scope, nargout: int) -> Result:
    """[ok, message] = mkdir(name), mkdir(parent, name): makes a folder, and those above it."""
    name = file_name(first) + ("" if second is None else f"/{file_name(second)}")

    def make() -> str:
        if _is_folder(name, scope):
            return "Directory already exists."
        path = scope.session.resolve(name)
        is_foreign = not any(
            x.is_dir() and x.name not in ("", "home", "Users") for x in path.parents
        )
        if os.name != "nt" and (is_foreign or re.match(r"[A-Za-z]:[/\\]", name)):
            scope.session.warn(f"mkdir: '{name}' is a folder of another machine, and is not made.")
            return ""
        try:
            scope.session.observer.to_write(name, path).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise ScriptError(f"Cannot make the folder '{name}': {error.strerror}.") from None
        return ""

    return _reported(make, nargout)


@builtin()
def copyfile(
    source: Value, target: Value = ".", force: Value = "f", *, scope: Scope, nargout: int
) -> Result:
    """[ok, message] = copyfile(source, target): copies a file, or those of a pattern to a folder.

    A file is replaced only once its copy is whole; one that is read-only never, in spite of 'f'.
    """
    choice(force, "f")
    pattern, name = file_name(source), file_name(target)

    def copy() -> str:
        found = [x for *_, x in _listed(pattern, scope) if x.is_file()] if "*" in pattern else []
        is_folder = _is_folder(name, scope)
        if len(found) > 1 and not is_folder:
            raise ScriptError(f"Several files need a folder to go to; '{name}' is none.")
        for path in found or [existing_file(pattern, scope)]:
            with replacing(
                file_to_write(f"{name}/{path.name}" if is_folder else name, scope)
            ) as to:
                shutil.copyfile(path, to)
        return ""

    return _reported(copy, nargout)


@builtin()
def cd(folder: Value | None = None, *, scope: Scope, nargout: int) -> Result:
    """old = cd(folder): changes the folder that names of files and functions start from.

    A full path that is not on this machine is skipped, with a warning.
    """
    session, before = scope.session, str(scope.session.folder)
    if folder is None:
        return before
    name = as_text(folder) and file_name(folder)
    if _is_folder(name, scope):
        session.folder = Path(os.path.normpath(session.resolve(name)))
        session.forget_files()
    elif re.match(r"([A-Za-z]:)?[/\\]", name):
        session.warn(f"cd: There is no folder '{name}'; staying in {before}.")
    else:
        raise ScriptError(f"There is no folder '{name}' in {before}.")
    return before if nargout else None


@builtin()
def mfilename(option: Value | None = None, *, scope: Scope) -> Result:
    """mfilename, mfilename('fullpath'): the running file's name, without its ending."""
    is_full = option is not None and choice(option, "fullpath")
    name = scope.session.place[0].name if scope.session.place else ""
    if not name or name.startswith("<"):
        return ""
    return os.path.splitext(os.path.abspath(name) if is_full else os.path.basename(name))[0]


@builtin()
def tempdir() -> str:
    """tempdir: the system's folder for temporary files."""
    import tempfile

    return os.path.join(tempfile.gettempdir(), "")


builtin("tempname", help="tempname, tempname(folder): a name for a temporary file.")(
    lambda folder="": os.path.join(as_text(folder) or tempdir(), f"tp{os.urandom(12).hex()}")
)
builtin("pathsep", help="pathsep: what separates the folders of a search path.")(lambda: os.pathsep)
builtin("ispc", help="ispc: true on Windows.")(lambda: os.name == "nt")
builtin("isunix", help="isunix: true on Linux and macOS.")(lambda: os.name != "nt")
builtin("ismac", help="ismac: true on macOS.")(lambda: sys.platform == "darwin")
