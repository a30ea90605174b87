"""For the rest of this process, what is written to a file goes to a mirror of it in a folder.

This keeps a well-meant program off the user's files. It is no defence against a hostile one.
"""

import builtins
import errno
import io
import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
# Audit events, and how many of their first arguments are files that they change.
_CHANGES = dict.fromkeys(["os.rename", "os.link", "os.symlink"], 2) | {
    f"os.{name}": 1 for name in "remove rmdir mkdir truncate chmod chown utime".split()
}
_PROCESSES = ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.startfile")
_open, _mkdir, _listdir = open, os.mkdir, os.listdir


def _exists(path: str) -> bool:
    return os.access(path, os.F_OK)


class Overlay:
    def __init__(self, scratch: str) -> None:
        self.scratch = os.path.join(os.path.realpath(scratch), "")
        self._removed: set[str] = set()

    def _mirror(self, file: Any) -> tuple[str, str] | None:
        """The true path and its mirror; None for an open file, or one that is its own mirror."""
        if not isinstance(file, str | bytes | os.PathLike) or not os.fspath(file):
            return None
        path = os.path.realpath(os.fsdecode(file))
        if path == os.devnull or os.path.join(path, "").startswith(self.scratch):
            return None
        return path, self.scratch + os.path.splitdrive(path)[1].lstrip(os.sep)

    def to_read(self, file: Any) -> Any:
        paths = self._mirror(file)
        if paths and (paths[1] in self._removed or _exists(paths[1])):
            return paths[1]
        return file

    def to_write(self, file: Any, *, keeps: bool = True) -> Any:
        if not (paths := self._mirror(file)):
            return file
        path, mirror = paths
        if os.path.isdir(os.path.dirname(path)):
            os.makedirs(os.path.dirname(mirror), exist_ok=True)
        if _exists(path) and not _exists(mirror) and mirror not in self._removed:
            if os.path.isdir(path):
                _mkdir(mirror)
            elif keeps and os.path.isfile(path):
                with _open(path, "rb") as old, _open(mirror, "wb") as new:
                    shutil.copyfileobj(old, new)
        return mirror

    def _for_mode(self, file: Any, mode: str | None) -> Any:
        if set(mode or "") & set("wax+"):
            return self.to_write(file, keeps="w" not in (mode or ""))
        return self.to_read(file)

    def _to_remove(self, file: Any) -> Any:
        mirror = self.to_write(file)
        self._removed.add(mirror)
        return mirror

    def _list(self, folder: Any = ".") -> list[str]:
        if not (paths := self._mirror(folder)) or not _exists(paths[1]):
            return _listdir(folder)
        old = _listdir(paths[0]) if _exists(paths[0]) else []
        kept = [x for x in old if os.path.join(paths[1], x) not in self._removed]
        return list({*kept, *_listdir(paths[1])})

    def _guard(self, event: str, arguments: tuple[Any, ...]) -> None:
        """Refuses what has found a way past the functions that are replaced."""
        if event in _PROCESSES:
            raise PermissionError(errno.EPERM, "A proof starts no process")
        count = bool(arguments[2] & _WRITING) if event == "open" else _CHANGES.get(event, 0)
        for file in arguments[:count]:
            if self._mirror(file):
                raise PermissionError(errno.EPERM, "A proof changes no file", file)

    def install(self) -> None:
        def redirect(name: str, *ways: Callable[[Any], Any]) -> None:
            function = getattr(os, name)

            def call(*args: Any, **options: Any) -> Any:
                files = (way(file) for way, file in zip(ways, args))
                return function(*files, *args[len(ways) :], **options)

            setattr(os, name, call)

        def open_(file: Any, mode: str = "r", *args: Any, **options: Any) -> Any:
            return _open(self._for_mode(file, mode), mode, *args, **options)

        def low_open(path: Any, flags: int, *args: Any, call: Any = os.open, **options: Any) -> Any:
            way = self.to_write if flags & _WRITING else self.to_read
            return call(way(path), flags, *args, **options)

        with suppress(ImportError, OSError):  # it opens its files in C
            import soundfile

            start = soundfile.SoundFile.__init__

            def open_sound(sound: Any, file: Any, mode: str = "r", *args: Any, **more: Any) -> None:
                start(sound, self._for_mode(file, mode), mode, *args, **more)

            soundfile.SoundFile.__init__ = open_sound
        sys.dont_write_bytecode = True
        replaced: list[tuple[Any, str, Any]] = [(builtins, "open", open_), (io, "open", open_)]
        replaced += [(os, "open", low_open), (os, "listdir", self._list)]
        for owner, name, function in replaced:
            setattr(owner, name, function)
        with suppress(AttributeError):  # savetxt and loadtxt hold on to the original
            vars(np.lib)["_datasource"]._file_openers._file_openers[None] = open_
        redirect("stat", self.to_read)
        for name in ("mkdir", "chmod", "utime", "truncate"):
            redirect(name, self.to_write)
        for name in ("remove", "unlink", "rmdir"):
            redirect(name, self._to_remove)
        for name in ("rename", "replace"):
            redirect(name, self._to_remove, self.to_write)
        sys.addaudithook(self._guard)
