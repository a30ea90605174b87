"""Markdown tables that also read well in a terminal."""

from collections.abc import Sequence

ABSENT = "–"
Row = dict[str, str]  # cells by the title of their column


def table(rows: Sequence[Row]) -> str:
    """The fullest row orders the columns. One that no row has, such as Octave's, is left out."""
    ordered = sorted(rows, key=len, reverse=True)
    titles = list(dict.fromkeys(title for row in ordered for title in row))
    lines = [titles, *([row.get(title, ABSENT) for title in titles] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def duration(seconds: float) -> str:
    unit, scale = ("µs", 1e6) if seconds < 1e-3 else ("ms", 1e3) if seconds < 1 else ("s", 1)
    return f"{three_digits(seconds * scale)} {unit}"


def durations(times: dict[str, float]) -> Row:
    return {name: duration(seconds) for name, seconds in times.items()}


def three_digits(value: float) -> str:
    return f"{value:.{(value < 9.995) + (value < 99.95)}f}"
