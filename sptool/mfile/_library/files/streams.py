"""Files that a script holds open, and fprintf."""

import sys
from pathlib import Path
from typing import IO

from ..._runtime import formatting
from ..._runtime.scope import Scope
from ..._runtime.session import Kept
from ..._runtime.values import Value, as_text, as_whole, shape_of
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .paths import file_to_write

builtin = topic("Files")


def _failure(file: IO[str], error: OSError) -> ScriptError:
    return ScriptError(f"Cannot write '{Path(file.name)}': {error.strerror}.")


class OpenFiles(Kept):
    """Each write goes out at once, so a full disk is reported at the line that met it."""

    def __init__(self) -> None:
        self.files: dict[int, IO[str]] = {}

    def checked(self, number: int) -> IO[str]:
        if number not in self.files:
            cause = " fopen gives -1 when it fails." if number == -1 else ""
            raise ScriptError(f"{number} is not the number of an open file.{cause}")
        return self.files[number]

    def write(self, number: int, text: str) -> None:
        file = self.checked(number)
        try:
            file.write(text)
            file.flush()
        except OSError as error:
            self.release(number)
            raise _failure(file, error) from None

    def release(self, number: int) -> bool:
        """Close a file, and say whether that went well."""
        file = self.checked(number)
        del self.files[number]
        try:
            file.close()
        except OSError:
            return False
        return True

    def close(self) -> None:
        for number in list(self.files):
            self.release(number)


@builtin()
def fopen(name: Value, mode: Value = "r", *, scope: Scope) -> Result:
    """[fid, message] = fopen(name, mode) opens a file for fprintf; the mode is 'w' or 'a'."""
    kind, files = as_text(mode).strip("tb+").lower(), scope.session.kept(OpenFiles).files
    if kind not in ("w", "a"):
        raise ScriptError(
            f"The mode '{as_text(mode)}' is not supported. To read numbers, use load or readmatrix."
        )
    number = next(x for x in range(3, len(files) + 4) if x not in files)
    path, newline = file_to_write(name, scope), None if "t" in as_text(mode) else ""
    try:
        files[number] = path.open(kind, encoding="utf-8", newline=newline)
    except OSError as error:
        return -1, error.strerror or "Cannot open the file"
    return number, ""


@builtin()
def fclose(file: Value, *, scope: Scope, nargout: int) -> Result:
    """status = fclose(fid) or fclose('all') closes files; the status is 0, or -1 on failure."""
    kept = scope.session.kept(OpenFiles)
    is_all = isinstance(file, str) and choice(file, "all")
    closed = [kept.release(number) for number in (list(kept.files) if is_all else [as_whole(file)])]
    if not all(closed):
        scope.session.warn("fclose: A file could not be written to its end.")
    return (0 if all(closed) else -1) if nargout else None


@topic("Text and printing")()
def fprintf(first: Value, *values: Value, scope: Scope, nargout: int) -> Result:
    """fprintf(format, A, ...) prints as sprintf formats; fprintf(fid, format, ...) to a file."""
    number = 1
    if values and not isinstance(first, str) and shape_of(first) == (1, 1):
        number, first, values = as_whole(first), values[0], values[1:]
    text = formatting.printable(formatting.sprintf(as_text(first), values))
    if number == 1:
        scope.session.write(text)
    elif number == 2:
        sys.stderr.write(text)
    else:
        scope.session.kept(OpenFiles).write(number, text)
    return len(text.encode()) if nargout else None
