"""Lines as they are written, with the script's comments and blank lines in their places."""

from bisect import bisect_left
from dataclasses import dataclass

from ...mfile._syntax import tree
from ...mfile._syntax.source import Remark, RemarkKind
from .._python.texts import is_safe


@dataclass
class Entry:
    """A statement, the head of one, a comment or a blank line, before it is laid out."""

    depth: int
    text: str
    source: str
    line: int | None = None
    comment: str = ""  # at the end of the line
    remark: Remark | None = None  # if it starts a section, or is prose
    is_verbatim: bool = False  # a line of a docstring

    @property
    def is_code(self) -> bool:
        return (
            bool(self.text)
            and not self.text.startswith("#")
            and not (self.remark or self.is_verbatim)
        )


def safe(text: str) -> str:
    return "".join(x if is_safe(x) else " " for x in text.expandtabs(4)).rstrip()


def comment(text: str) -> str:
    """None that a tool would take for an order to itself."""
    text = safe(text)
    words = text.lstrip().lower()
    is_order = words.startswith(("noqa", "fmt:", "type:", "ruff:", "isort:", "yapf:", "%%"))
    text = f" - {text.lstrip()}" if is_order and words.strip("%") else text
    return f"#{'' if text.startswith(' ') else ' '}{text}" if words else ""


class Page:
    def __init__(self, program: tree.Program, start: int = 0) -> None:
        self.source, self.remarks = program.source, program.remarks
        self.entries: list[Entry] = []
        self.depth = 0
        self.last_end: int | None = None  # of the latest statement or head that left a line
        self.next = bisect_left(self.remarks, start, key=lambda x: x.offset)

    def write(self, text: str, line: int | None = None) -> None:
        """Leading spaces put it in a block of its own."""
        deeper = (len(text) - len(text.lstrip(" "))) // 4
        self.entries.append(Entry(self.depth + deeper, text.strip(" "), self.source.name, line))

    def skip(self, start: int, end: int) -> list[Remark]:
        """Take the next remarks, if they lie in this stretch."""
        first = self.next
        while self.next < len(self.remarks) and start <= self.remarks[self.next].offset < end:
            self.next += 1
        return list(self.remarks[first : self.next])

    def catch_up(self, offset: int) -> None:
        """Write the remarks that come before an offset."""
        for remark in self.skip(0, offset):
            last = self.entries[-1] if self.entries else None
            if last and last.text.startswith("print("):  # it explains what is displayed
                for earlier in self.entries[:-8:-1]:
                    if earlier.line != last.line:
                        break
                    last = earlier
            if (
                remark.trailing
                and last
                and last.is_code
                and not last.comment
                and self._ends(remark)
            ):
                last.comment = comment(remark.text.lstrip("% "))
            elif remark.kind is RemarkKind.BLANK:
                self.write("")
            elif remark.kind is RemarkKind.COMMENT or self.depth:
                for line in remark.text.split("\n"):
                    self.write(comment(line))
            else:
                title = f"# %% {safe(remark.text).strip()}".rstrip()
                text = title if remark.kind is RemarkKind.SECTION else remark.text
                self.entries.append(Entry(0, text, self.source.name, remark=remark))

    def _ends(self, remark: Remark) -> bool:
        """Whether the latest code comes from the line that the remark ends."""
        return (
            self.last_end is not None
            and "\n" not in self.source.text[self.last_end : remark.offset]
        )
