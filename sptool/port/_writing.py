"""A translation as a Python file or a notebook."""

import ast
import json
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ._report import Report, printable
from ._translate import Cell, Line, Translation

_WIDTH = 88
_SHOW = "plt.show()"


class Written(NamedTuple):
    text: str
    code: list[Line]  # the lines that are run, in order


def own(*texts: str) -> list[Line]:
    """Lines that stand for nothing in the script."""
    return [Line(text, "", None) for text in texts]


def as_comments(text: str) -> list[Line]:
    lines = (printable(line.expandtabs(4)) for line in text.splitlines() or [""])
    wrapped = (x for line in lines for x in _wrapped(line, _WIDTH - 2) or [""])
    return own(*(f"# {line}".rstrip() for line in wrapped))


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _header(report: Report) -> list[str]:
    """Paragraphs: where the port comes from, and what its reader must know."""
    doubts = [] if report.proved else ["NOT PROVED.", *report._doubts()]
    return [
        printable(x) for x in (f"Ported from {Path(report.script).name}.", *report.notes, *doubts)
    ]


def _docstring(report: Report) -> list[Line]:
    first, *rest = (x.replace("\\", "\\\\").replace('"', '\\"') for x in _header(report))
    if not rest:
        return own(f'"""{first}"""')
    return own(
        f'"""{first}', "", *(x for text in rest for x in _wrapped(text, _WIDTH, "    ")), '"""'
    )


def as_code(cell: Cell) -> list[Line]:
    if not cell.is_prose:
        return cell.lines
    return [x for line in cell.lines for x in (as_comments(line.text) if line.text else own(""))]


def _trimmed(lines: Iterable[Line]) -> list[Line]:
    kept = list(lines)
    filled = [k for k, line in enumerate(kept) if line.text.strip()]
    return kept[filled[0] : filled[-1] + 1] if filled else []


def python_file(translation: Translation, report: Report) -> Written:
    lines = _docstring(report)
    if translation.imports:
        lines += own("", *translation.imports)
    if body := _trimmed(line for cell in translation.cells for line in as_code(cell)):
        first = next((x.text for x in body if not x.text.startswith("#")), "")
        lines += own(*[""] * (2 if first.startswith(("def ", "class ", "@")) else 1)) + body
    return Written("".join(f"{line.text}\n" for line in lines), lines)


def _literal(text: str) -> str:
    """Markdown that shows the text as it is."""
    return re.sub(r"[\\`*_\[\]<>$&|~]", lambda found: f"&#{ord(found[0])};", printable(text))


def _without_html(markdown: str) -> str:
    parts = re.split(r"(\$[^$\n]+\$)", markdown)
    return "".join(x.replace("<", r"\lt " if k % 2 else "&lt;") for k, x in enumerate(parts))


def _joined(cells: Sequence[Cell], script: str, ties: Mapping[int, int]) -> list[Cell]:
    """A notebook closes its figures after each cell, so sections that share one share a cell."""
    joined: list[Cell] = []
    reached = until = 0
    for cell in cells:
        if reached < until:
            joined[-1].lines += as_code(cell)
        else:
            joined.append(Cell(list(cell.lines), cell.is_prose, cell.title))
        for line in cell.lines:
            if line.source == script and line.line and line.line in ties:
                reached, until = line.line, max(until, ties[line.line])
    return joined


def _with_show(lines: list[Line]) -> list[Line]:
    """A cell that ended in a call of Matplotlib would print what that returns."""
    try:
        body = ast.parse("\n".join(line.text for line in lines)).body
    except (SyntaxError, ValueError):  # which the proof reports
        return lines
    last = ast.unparse(body[-1]) if body and isinstance(body[-1], ast.Expr) else ""
    if last.startswith("plt.rc("):
        return lines
    return lines + own(_SHOW) if last.startswith("plt.") and last != _SHOW else lines


def notebook(translation: Translation, report: Report, ties: Mapping[int, int]) -> Written:
    """`ties` has for each step the last one that needs what it drew, or else 0."""
    cells: list[dict[str, Any]] = []
    code: list[Line] = []

    def add(kind: str, text: str, **more: Any) -> None:
        source = [f"{line}\n" for line in text.split("\n")]
        source[-1] = source[-1][:-1]
        cell = {"cell_type": kind, "id": f"cell-{len(cells)}", "metadata": {}, "source": source}
        cells.append(cell | more)

    def add_code(lines: list[Line]) -> None:
        if lines:
            code.extend(lines)
            add("code", "\n".join(x.text for x in lines), execution_count=None, outputs=[])

    add("markdown", "\n\n".join(map(_literal, _header(report))))
    add_code(own(*translation.imports))
    for cell in _joined(translation.cells, report.script, ties):
        lines = _trimmed(cell.lines)
        if cell.title:
            add("markdown", f"## {_literal(cell.title)}")
        if lines and lines[0].text.startswith("# %%") and cell.title is not None:
            lines = _trimmed(lines[1:])
        if not cell.is_prose:
            add_code(_with_show(lines))
        elif lines:
            add("markdown", _without_html("\n".join(x.text for x in lines)))
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    whole = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return Written(json.dumps(whole, indent=1, ensure_ascii=False) + "\n", code)
