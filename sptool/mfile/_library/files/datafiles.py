"""load, save, and numbers in text files."""

import csv
import fnmatch
import os
import re
from pathlib import Path

import numpy as np

from ...._calling.arguments import Array
from ... import _limits
from ..._files import load_variables, replacing, save_variables
from ..._runtime.formatting import number_text
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_numbers, as_reals, as_text, as_whole, normal
from ..._syntax.reading import decode, read_bytes
from ..._syntax.source import ScriptError, Source
from ..registry import choice, topic

builtin = topic("Files")
_COMMENT = re.compile(r"%|#(?!N/A|[A-Z/0]+[!?])")  # not a spreadsheet's #DIV/0!


def existing_file(name: Value, scope: Scope, *suffixes: str) -> Path:
    """A file in the script's folder or on its path. As on Windows, case need not match.

    A full path that is not on this machine stands for the file of that name beside the script.
    """
    session, given = scope.session, Path(as_text(name).replace("\\", "/"))
    starts = [session.to_read(name), session.resolve(name), *(x / given for x in session.path)]
    moved = session.folder / given.name if re.match(r"([A-Za-z]:)?[/\\]", name) else None
    for start in [*starts, moved] if moved else starts:
        for suffix in ("",) if given.suffix else (*suffixes, ""):
            path = Path(f"{start}{suffix}")
            siblings = os.listdir(path.parent) if path.parent.is_dir() else []
            for sibling in sorted(siblings, key=lambda x: x != path.name):
                if sibling.lower() == path.name.lower() and (path.parent / sibling).is_file():
                    if start is moved:
                        session.warn(
                            f"There is no '{name}'; reading '{sibling}' beside the script."
                        )
                    session.on_read(f"{given}{suffix}", path.parent / sibling)
                    return path.parent / sibling
    is_sample = given.stem in ("handel", "chirp", "gong", "laughter", "splat", "train", "mtlb")
    cause = " It is sample data of MATLAB's, which sptool does not have." * is_sample
    raise ScriptError(f"Unable to find the file '{name}' from {scope.session.folder}.{cause}")


def _entries(line: str, *, strict: bool) -> list[str]:
    """The texts of a line's cells. `strict` is for a file in which white space separates too."""
    line = _COMMENT.split(line, maxsplit=1)[0].strip(" \x1a")
    if not line.strip(",; \t") or line.lower().startswith("sep="):
        return []
    delimiter = next((x for x in ";\t," if x in line.strip().rstrip(";")), " ")
    if delimiter in ";\t" and re.search(r"\d,\d", line):
        line = line.replace(",", ".")  # 1,5;2,5 as spreadsheets save it in much of the world
    if strict or delimiter == " ":
        return re.split(r"\s*[,;]\s*|\s+", line.strip().rstrip(",;"))
    cells = next(csv.reader([line.rstrip(",;\t")], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _number(entry: str) -> float | None:
    try:
        return float(entry.strip('"').replace("_", "?"))
    except ValueError:
        return None


def _table(
    path: Path, scope: Scope, blank: float | None = None, *, headers: bool = False, skip: int = 0
) -> Array:
    """The numbers of a text file. `blank` fills missing entries; without it they are an error."""
    data = read_bytes(path, _limits.DATA_BYTES)
    text = Source.of(decode(data, str(path), scope.session.encoding), "").text
    rows: list[list[float]] = []
    doubts = []
    for number, line in enumerate(text.replace("\u2212", "-").split("\n")[skip:], skip + 1):
        entries = _entries(line, strict=blank is None)
        row = list(map(_number, entries))
        if not row or (headers and not rows and row.count(None) == len(row)):
            continue
        odd = [x for x, value in zip(entries, row) if value is None and (x or blank is None)]
        doubt = f"has '{odd[0][:40]}' for a number" if odd else ""
        if rows and len(row) != len(rows[0]) and not doubt:
            doubt = f"has {len(row)} numbers; earlier ones {len(rows[0])}"
        if doubt:
            doubts.append(f"Line {number} of '{path}' {doubt}.")
            if blank is None or (odd and not headers):
                raise ScriptError(doubts[-1])
        rows.append([blank or 0.0 if value is None else value for value in row])
    if doubts:
        scope.session.warn(f"{doubts[0]} What is missing is read as {number_text(blank)}.")
    width = max(map(len, rows), default=0)
    filled = [row + [blank or 0.0] * (width - len(row)) for row in rows]
    return np.array(filled).reshape(len(rows), width)


def _split_options(arguments: tuple[Value, ...], *known: str) -> tuple[list[str], set[str]]:
    words = list(map(as_text, arguments))
    return [x for x in words if x[:1] != "-"], {choice(x, *known) for x in words if x[:1] == "-"}


def _chosen(variables: dict[str, Value], patterns: list[str]) -> dict[str, Value]:
    for pattern in patterns:
        if not fnmatch.filter(variables, pattern):
            raise ScriptError(
                f"There is no variable '{pattern}'. There are: {', '.join(variables)}."
            )
    return {
        x: variables[x] for pattern in patterns or ["*"] for x in fnmatch.filter(variables, pattern)
    }


@builtin()
def load(*arguments: Value, scope: Scope, nargout: int) -> Value:
    words, options = _split_options(arguments, "-ascii", "-mat")
    path = existing_file(words[0] if words else "matlab", scope, ".mat")
    if "-mat" in options or (path.suffix.lower() == ".mat" and not options):
        result = variables = _chosen(load_variables(path), words[1:])
    else:
        result = normal(_table(path, scope))
        name = re.sub(r"\W", "_", path.stem, flags=re.ASCII)
        variables = {name if name[:1].isalpha() else f"X{name}": result}
    if nargout:
        return result
    scope.update(variables)
    return None


@builtin()
def save(*arguments: Value, scope: Scope) -> None:
    """Always writes a .mat file of version 5, which every MATLAB reads, or with -ascii a text."""
    known = ("-ascii", "-double", "-tabs", "-append", "-mat", "-v6", "-v7", "-v7.3")
    words, options = _split_options(arguments, *known)
    path, variables = (
        scope.session.to_write(words[0] if words else "matlab"),
        _chosen(scope, words[1:]),
    )
    if "-ascii" not in options:
        path = path if path.suffix else path.with_suffix(".mat")
        earlier = load_variables(path) if "-append" in options and path.exists() else {}
        save_variables(path, earlier | variables)
        return
    style, gap = "25.16e" if "-double" in options else "16.7e", "\t" * ("-tabs" in options)
    rows = [row for value in variables.values() for row in as_reals(value).tolist()]
    text = "".join(gap.join(format(x, style) for x in row) + "\n" for row in rows)
    before = path.read_bytes() if "-append" in options and path.exists() else b""
    with replacing(path) as draft:
        draft.write_bytes(before + text.replace("nan", "NaN").replace("inf", "Inf").encode())


@builtin()
def csvread(name: Value, row: Value = 0.0, column: Value = 0.0, *, scope: Scope) -> Value:
    return _table(existing_file(name, scope), scope, 0.0, skip=as_whole(row))[:, as_whole(column) :]


@builtin()
def dlmread(
    name: Value, delimiter: Value = ",", row: Value = 0.0, column: Value = 0.0, *, scope: Scope
) -> Value:
    """The delimiter may be a comma, a semicolon or white space; each is recognised by itself."""
    choice(as_text(delimiter) or ",", ",", ";", " ", "\t", "\\t")
    return csvread(name, row, column, scope=scope)


builtin("readmatrix")(
    lambda name, *, scope: _table(existing_file(name, scope), scope, np.nan, headers=True)
)


@builtin()
def writematrix(A: Value, name: Value, *, scope: Scope) -> None:
    rows = (",".join(number_text(x, 15) for x in row) for row in as_numbers(A).tolist())
    with replacing(scope.session.to_write(as_text(name))) as draft:
        draft.write_text("".join(f"{row}\n" for row in rows), "utf-8")


builtin("csvwrite")(lambda name, A, *, scope: writematrix(A, name, scope=scope))


@builtin()
def fopen(name: Value, mode: Value = "r", *, scope: Scope) -> Value:
    """Opens a text file for fprintf, with the mode 'w' or 'a'."""
    kind, files = as_text(mode).strip("t+"), scope.session.open_files
    if kind not in ("w", "a"):
        raise ScriptError(
            f"The mode '{mode}' is not supported. To read numbers, use load or readmatrix."
        )
    number = max(files, default=2) + 1
    try:
        files[number] = scope.session.to_write(as_text(name)).open(kind, encoding="utf-8")
    except OSError as error:
        return -1, error.strerror
    return number, ""


@builtin()
def fclose(file: Value, *, scope: Scope, nargout: int) -> Value:
    if isinstance(file, str) and choice(file, "all"):
        scope.session.close()
    elif as_whole(file) in scope.session.open_files:
        scope.session.open_files.pop(as_whole(file)).close()
    else:
        raise ScriptError(f"{as_whole(file)} is not the number of an open file.")
    return 0 if nargout else None
