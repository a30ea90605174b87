"""What a proof has found."""

import itertools
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, NamedTuple

_LISTED = 5  # findings of one kind in the text; `as_dict` has all


class Finding(NamedTuple):
    """Something to know about a line of MATLAB."""

    file: str
    line: int | None
    what: str

    def __str__(self) -> str:
        place = Path(self.file).name + (f":{self.line}" if self.line else "")
        return f"{place}: {self.what}"


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _listed(heading: str, findings: list[Finding]) -> list[str]:
    lines = [f"{heading} {finding}" for finding in findings[:_LISTED]]
    return lines + [f"... and {len(findings) - _LISTED} more"] * (len(findings) > _LISTED)


def _ranges(lines: list[int]) -> str:
    runs = itertools.groupby(enumerate(sorted(set(lines))), lambda pair: pair[1] - pair[0])
    spans = [[line for _, line in run] for _, run in runs]
    texts = [f"{x[0]}-{x[-1]}" if len(x) > 1 else f"{x[0]}" for x in spans]
    return ", ".join(texts[:20] + ["..."] * (len(texts) > 20))


@dataclass
class Report:
    """`str` gives a few lines for a reader, and `as_dict` the same for JSON."""

    script: str
    output: str | None = None  # the file that was written
    variables: list[str] = field(default_factory=list)  # those that were compared
    printed_numbers: int = 0
    figures: int = 0
    differences: list[Finding] = field(default_factory=list)  # earliest first
    untranslated: list[Finding] = field(default_factory=list)
    obstacles: list[Finding] = field(default_factory=list)  # such as a run that stopped
    unreached: list[Finding] = field(default_factory=list)
    not_compared: dict[str, str] = field(default_factory=dict)  # with the reasons
    notes: list[str] = field(default_factory=list)

    @property
    def proved(self) -> bool:
        """Whether all was translated, both ran to their ends, and all that was compared agrees."""
        return not (self.differences or self.untranslated or self.obstacles)

    def as_dict(self) -> dict[str, Any]:
        found: dict[str, Any] = {"proved": self.proved}
        for each in fields(self):
            value = getattr(self, each.name)
            if isinstance(value, list):
                value = [x._asdict() if isinstance(x, Finding) else x for x in value]
            found[each.name] = value
        return found

    def _doubts(self) -> list[str]:
        lines = _listed("Not translated:", self.untranslated)
        lines += _listed("Stopped:", self.obstacles) + _listed("Differs:", self.differences)
        for file in dict.fromkeys(x.file for x in self.unreached):
            numbers = [x.line for x in self.unreached if x.file == file and x.line]
            lines.append(f"Never reached, so unproved: {Path(file).name}:{_ranges(numbers)}")
        return lines

    def __str__(self) -> str:
        lines = [f"Wrote {self.output}."] if self.output else []
        lines += self.notes
        lines.append(
            f"Compared {_count(len(self.variables), 'variable')}, "
            f"{_count(self.printed_numbers, 'printed number')} "
            f"and {_count(self.figures, 'figure')}."
        )
        by_reason: dict[str, list[str]] = {}
        for name, reason in self.not_compared.items():
            by_reason.setdefault(reason, []).append(name)
        if by_reason:
            groups = (f"{', '.join(names)} ({reason})" for reason, names in by_reason.items())
            lines.append(f"Not compared: {'; '.join(groups)}.")
        verdict = "Proved: the port agrees with the script." if self.proved else "Not proved."
        return "\n".join(map(printable, [*lines, *self._doubts(), verdict]))
