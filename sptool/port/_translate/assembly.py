"""From entries to the cells of a file, spaced as a formatter would leave them."""

from ...mfile._syntax.source import RemarkKind
from .._python.layout import WIDTH, laid_out, width
from .naming import Names
from .page import Entry
from .result import Cell, Line


def _gaps(entries: list[Entry]) -> list[tuple[int, Entry]]:
    """Each entry with the number of blank lines before it."""
    spaced: list[tuple[int, Entry]] = []
    gap, definitions = 1, list[int]()  # the depths of those that are open
    for entry in entries:
        if not (entry.text or entry.is_verbatim):
            gap = 1
            continue
        previous = spaced[-1][1] if spaced else None
        if previous and previous.is_code and previous.text.endswith(":"):
            gap = 0
        if entry.text.startswith(("else:", "elif ", "except ")) and entry.is_code:
            gap = 0
        gap = max(gap, int(entry.remark is not None))
        while definitions and entry.depth <= definitions[-1]:
            definitions.pop()
            gap = 1 if entry.depth else 2
        spaced.append((gap, entry))
        gap = 0
        if entry.is_code and entry.text.startswith("def "):
            definitions.append(entry.depth)
            first = len(spaced) - 1
            while first and not spaced[first][0] and spaced[first - 1][1].text.startswith("#"):
                first -= 1
            opens = first and spaced[first - 1][1].depth < entry.depth
            spaced[first] = 0 if opens else 1 if entry.depth else 2, spaced[first][1]
    return spaced


def _lines(entry: Entry, names: Names) -> list[Line]:
    indent = "    " * entry.depth
    if not entry.is_code:
        return [Line((indent + entry.text).rstrip(), entry.source, None)]
    texts = laid_out(indent, names.spelt(entry.text))
    above = []
    if entry.comment:
        if len(texts) == 1 and width(f"{texts[0]}  {entry.comment}") <= WIDTH:
            texts[0] += f"  {entry.comment}"
        else:
            above = [Line(indent + entry.comment, entry.source, None)]
    return above + [Line(text, entry.source, entry.line) for text in texts]


def cells_of(entries: list[Entry], names: Names) -> list[Cell]:
    cells = [Cell([])]
    for gap, entry in _gaps(entries):
        kind = entry.remark.kind if entry.remark else None
        blanks = [Line("", entry.source, None)] * gap
        if kind is RemarkKind.PROSE:
            if not cells[-1].is_prose:
                cells.append(Cell([], is_prose=True))
            cells[-1].lines += blanks + [
                Line(x, entry.source, None) for x in entry.text.split("\n")
            ]
            continue
        if entry.remark or cells[-1].is_prose:
            cells.append(Cell([], title=entry.remark.text.strip() if entry.remark else None))
        cells[-1].lines += blanks + _lines(entry, names)
    return [cell for cell in cells if cell.lines]
