"""What a step is made of. Each line writes itself as plain text or as Markdown with LaTeX."""

import itertools
import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from ..._calling.arguments import Arg, Numbers, integer
from .notation import Style, wrapped
from .typesetting import Quantity, typeset

WIDTH = 88


class Line(Protocol):
    def write(self, style: Style) -> str: ...


def read_style(digits: Arg, *, latex: bool) -> Style:
    return Style(latex, integer("digits", digits, 1, 17))


def _chain(style: Style, left: str, rows: Sequence[str]) -> str:
    """Rows under one another, to the right of `left`."""
    if not style.latex:
        return f"{left} " + f"\n{' ' * len(left)} ".join(rows)
    if len(rows) == 1:
        return f"$$\n{left} {rows[0]}\n$$"
    body = " \\\\\n&".join(rows)
    return f"$$\n\\begin{{aligned}}\n{left} &{body}\n\\end{{aligned}}\n$$"


def _continued(style: Style, parts: Sequence[str], measures: Sequence[str]) -> list[str]:
    """The rows of "= parts", broken between parts."""
    first, *rest = wrapped(parts, measures, WIDTH - 12)
    return [f"= {first}", *(style.pick("  ", r"\quad {}") + row for row in rest)]


@dataclass(frozen=True)
class Remark:
    """Prose, in which $...$ holds a formula, and @name stands for that name's value."""

    text: str
    known: Mapping[str, Quantity] = field(default_factory=dict)

    def write(self, style: Style) -> str:
        def replace(found: re.Match[str]) -> str:
            written = typeset(found[1], style) if found[1] else style.number(*self.known[found[2]])
            return f"${written}$" if style.latex else written.replace(" ", "\0")

        text = re.sub(r"\$([^$]+)\$|@(\w+)", replace, self.text)
        if style.latex:
            return text
        return textwrap.fill(text, WIDTH, break_on_hyphens=False).replace("\0", " ")


@dataclass(frozen=True)
class Equation:
    """name = formula = the formula with the numbers put in = value."""

    name: str
    formula: str
    known: Mapping[str, Quantity]
    result: Quantity
    unit: str = ""
    at_least: str = ""  # for a bound: the symbol that must reach the value

    def _sides(self, style: Style) -> list[str]:
        value = style.number(*self.result)
        sides = [typeset(self.formula, style, x) for x in ({}, self.known) if self.formula]
        unit = self.unit and style.pick(f" {self.unit}", rf"\ \text{{{self.unit}}}")
        sides = [side for side in dict.fromkeys(sides) if side != value] + [value + unit]
        first = style.pick("≥", r"\geq") if self.at_least else "="
        return [f"{'=' if index else first} {side}" for index, side in enumerate(sides)]

    def write(self, style: Style) -> str:
        rows = wrapped(self._sides(style), self._sides(Style(False, style.digits)), WIDTH - 6)
        return _chain(style, style.symbol(self.at_least or self.name), rows)


@dataclass(frozen=True)
class Rule:
    """A formula that holds in general, or for each k."""

    formula: str
    known: Mapping[str, Quantity] = field(default_factory=dict)

    def write(self, style: Style) -> str:
        text = typeset(self.formula, style)
        if self.known:
            numbers = typeset(re.split(" == | is ", self.formula)[-1], style, self.known)
            if not style.latex and len(text + numbers) > WIDTH - 3:
                text += "\n" + " " * text.index(" ")
            text += f" = {numbers}"
        return f"$$\n{text}\n$$" if style.latex else text


@dataclass(frozen=True)
class Ratio:
    """A transfer function: a gain times polynomials, over polynomials."""

    left: str
    variable: str
    gain: Any
    above: Sequence[Numbers]
    below: Sequence[Numbers]

    def _product(self, style: Style, gain: Any, factors: Sequence[Numbers]) -> list[str]:
        number = style.number(gain)
        sums = [style.polynomial(factor, self.variable) for factor in factors]
        if number == "1" and len(sums) == 1:
            return sums[0]
        parts = [] if number == "1" and sums else [number]
        for terms, repeats in itertools.groupby(sums):
            text = terms[0] if len(terms) == 1 else f"({' '.join(terms)})"
            parts.append(style.power(text, len(list(repeats))))
        return parts

    def write(self, style: Style) -> str:
        left, sides = typeset(self.left, style), [(self.gain, self.above), (1, self.below)]
        parts = [self._product(style, *side) for side in sides]
        measures = [self._product(Style(False, style.digits), *side) for side in sides]
        if not self.below:
            return _chain(style, left, _continued(style, parts[0], measures[0]))
        top, bottom = (" ".join(side) for side in parts)
        width = max(len(" ".join(side)) for side in measures)
        if width > WIDTH - 9:
            names = [f"{letter}({self.variable})" for letter in "PQ"]
            blocks = [Rule(f"{self.left} == {names[0]}/{names[1]}").write(style)]
            for name, side, measure in zip(names, parts, measures):
                blocks.append(_chain(style, name, _continued(style, side, measure)))
            return style.pick("\n", "\n\n").join(blocks)
        if style.latex:
            return _chain(style, left, [rf"= \frac{{{top}}}{{{bottom}}}"])
        margin = " " * (len(left) + 3)
        rows = [
            margin + top.center(width),
            f"{left} = {'─' * width}",
            margin + bottom.center(width),
        ]
        return "\n".join(row.rstrip() for row in rows)


class Recurrence(Protocol):
    def sides(self, style: Style) -> tuple[str, list[str]]: ...


@dataclass(frozen=True)
class Recurrences:
    nodes: Sequence[Recurrence]

    def write(self, style: Style) -> str:
        blocks = []
        for node in self.nodes:
            left, terms = node.sides(style)
            _, measures = node.sides(Style(False, style.digits))
            blocks.append(_chain(style, left, _continued(style, terms, measures)))
        return style.pick("\n", "\n\n").join(blocks)


@dataclass(frozen=True)
class Table:
    """Headings and text cells are as in a remark; other cells are numbers or quantities."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]

    def write(self, style: Style) -> str:
        def cell(entry: Any) -> str:
            if isinstance(entry, str):
                return Remark(entry).write(style)
            if isinstance(entry, Remark):
                return entry.write(style)
            text = style.number(*entry) if isinstance(entry, Quantity) else style.number(entry)
            return style.pick(text, f"${text}$")

        rows = [[cell(entry) for entry in row] for row in [self.headings, *self.rows]]
        if style.latex:
            rows.insert(1, ["---"] * len(self.headings))
            return "\n".join(f"| {' | '.join(row)} |" for row in rows)
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


@dataclass(frozen=True)
class Code:
    """Statements that are both MATLAB and Python."""

    statements: Sequence[str]

    @staticmethod
    def call(function: str, *arguments: str | float | Numbers) -> str:
        def written(value: str | float | Numbers) -> str:
            if isinstance(value, list):
                inside = ", ".join(map(written, value))
                return f"[{inside}]" if len(value) > 1 else inside
            if isinstance(value, str):
                return value if "(" in value else f"'{value}'"
            return f"{value:.12g}"

        return f"{function}({', '.join(map(written, arguments))})"

    def write(self, style: Style) -> str:
        text = "\n".join(self.statements)
        return style.pick(text, f"```matlab\n{text}\n```")


def write_all(lines: Sequence[Line], style: Style) -> str:
    """The lines of one step. In plain text, fractions and tables get room around them."""
    if style.latex:
        return "\n\n".join(line.write(style) for line in lines)
    blocks = [
        f"\n{line.write(style)}\n" if isinstance(line, Ratio | Table) else line.write(style)
        for line in lines
    ]
    return textwrap.indent(re.sub(r"\n{3,}", "\n\n", "\n".join(blocks)).strip("\n"), "   ")
