"""Printed output as its words and its numbers, without the layout."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._calling.arguments import Array
from .observed import Printed

_REAL = r"(?:(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:e[-+]?[0-9]+)?|(?:inf|nan)(?![^\W\d_]))"
_TOKEN = re.compile(rf"(-?{_REAL})(?: ?([-+]) ?({_REAL})[ij]\b)?|([^\W\d_]+)", re.IGNORECASE)


class Numbers(NamedTuple):
    """An array that was shown, or one number in a text."""

    values: Array
    line: int
    rounding: float | None = None  # half the last decimal, if it stood in a text


class Output(NamedTuple):
    words: list[tuple[str, int]]  # with their lines
    numbers: list[Numbers]


def _joined(printed: Sequence[Printed], skipped: Container[int]) -> Iterator[Printed]:
    """A word or a number may have been written in pieces."""
    pending: list[Printed] = []
    for piece in (x for x in printed if x.step not in skipped):
        if isinstance(piece.content, str):
            pending.append(piece)
            if not piece.content[-1:].isspace():
                continue
        if pending:
            yield pending[0]._replace(content="".join(str(x.content) for x in pending))
            pending = []
        if not isinstance(piece.content, str):
            yield piece
    if pending:
        yield pending[0]._replace(content="".join(str(x.content) for x in pending))


def _rounding(number: str) -> float:
    digits, _, power = number.lower().partition("e")
    return (
        float(f"0.5e{int(power[:5] or 0) - len(digits.partition('.')[2])}") if "." in digits else 0
    )


def output_of(printed: Sequence[Printed], skipped: Container[int] = ()) -> Output:
    """Without the steps that are `skipped`. `ans` is no word: it stands for the lack of a name."""
    output = Output([], [])
    for content, _, line in _joined(printed, skipped):
        if isinstance(content, np.ndarray) and content.size:
            output.numbers.append(Numbers(content.ravel(), line))
        for real, sign, imaginary, word in _TOKEN.findall(
            content if isinstance(content, str) else ""
        ):
            if real:
                value = complex(float(real), float(sign + imaginary)) if sign else float(real)
                output.numbers.append(Numbers(np.array([value]), line, _rounding(real)))
            elif word != "ans":
                output.words.append((word, line))
    return output
