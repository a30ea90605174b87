"""What a translation consists of."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Line(NamedTuple):
    text: str  # one line of Python, or of Markdown, without its line end
    source: str  # the name of the MATLAB file
    line: int | None  # where its statement starts there; None for comments and blank lines


@dataclass
class Cell:
    """A file is the lines of all cells, one after the other, with prose made into comments.

    Code includes its own `# %% Title` line, and the blank lines that come before it.
    """

    lines: list[Line]
    is_prose: bool = False
    title: str | None = None  # of the section that starts here


@dataclass
class Translation:
    imports: list[str] = field(default_factory=list)  # lines, with "" between the groups
    cells: list[Cell] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)  # the script's variables in Python
    exempt: dict[str, str] = field(default_factory=dict)  # why one need not have MATLAB's value
    untranslated: list[tuple[str, int, str]] = field(default_factory=list)  # file, line, reason
    unreached: list[tuple[str, int]] = field(default_factory=list)
