"""A block diagram as directed wires between points, in typographic points with y downward.

Where two wires arrive there is an adder, and where two leave there is a branch. So a layout draws
a form's full pattern, and what a coefficient of 0 makes idle is pruned away.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from itertools import pairwise
from typing import NamedTuple

from ..._writing.notation import Style
from ..equations import is_one

Point = tuple[int, int]
Wire = tuple[Point, Point]

FONT_SIZE = 12
RADIUS = 9  # of an adder, and about that of every other part


class Axis(IntEnum):
    X = 0
    Y = 1


class Part(Enum):
    MULTIPLIER = auto()
    DELAY = auto()
    ARROW = auto()
    DOTS_ACROSS = auto()
    DOTS_DOWN = auto()


class Place(NamedTuple):
    """Where a label stands, from its point."""

    x: int
    y: int
    align: str = "center"


ON, ABOVE = Place(0, 0), Place(0, -12)
OVER_PART, BEFORE_PART, AFTER_PART = Place(0, -17), Place(-15, 0, "right"), Place(15, 0, "left")


class Label(NamedTuple):
    point: Point
    text: str
    place: Place
    width: int

    def corners(self) -> list[Point]:
        x, y = plus(self.point, self.place[:2])
        x -= {"left": 0, "center": self.width // 2, "right": self.width}[self.place.align]
        return [(x, y - FONT_SIZE // 2), (x + self.width, y + FONT_SIZE // 2)]


def plus(point: Point, shift: Point) -> Point:
    return point[0] + shift[0], point[1] + shift[1]


def text_width(text: str) -> int:
    """A digit is half an em wide, and a minus sign a little more."""
    return len(text) * FONT_SIZE // 2 + 2


@dataclass
class Diagram:
    """The signal enters at the origin and leaves at `end`."""

    style: Style
    end: Point = (0, 0)
    wires: list[Wire] = field(default_factory=list)
    parts: dict[Point, Part] = field(default_factory=dict)
    labels: list[Label] = field(default_factory=list)
    omitted: list[str] = field(default_factory=list)  # what the dots stand for

    def number(self, value: float) -> str:
        return self.style.number(float(value)).replace("-", "−")

    def room(self, gains: Iterable[float]) -> int:
        """The width of the widest of these multipliers' values."""
        return max((text_width(self.number(gain)) for gain in gains), default=0)

    def wire(self, *points: Point) -> None:
        self.wires += [(p, q) for p, q in pairwise(points) if p != q]

    def _through(self, p: Point, q: Point, part: Part, along: float) -> Point:
        point = round(p[0] + along * (q[0] - p[0])), round(p[1] + along * (q[1] - p[1]))
        self.wire(p, point, q)
        self.parts[point] = part
        return point

    def arrow(self, p: Point, q: Point) -> None:
        self._through(p, q, Part.ARROW, 0.5)

    def multiply(self, p: Point, q: Point, gain: float, along: float = 0.5) -> None:
        """A gain of 1 is a plain wire, and one of 0 is no wire."""
        if is_one(gain):
            self.wire(p, q)
        elif gain:
            point, text = self._through(p, q, Part.MULTIPLIER, along), self.number(gain)
            # A diagonal's label stands on the side that it comes from, away from the crossing.
            place = OVER_PART if p[1] == q[1] else BEFORE_PART if p[0] < q[0] else AFTER_PART
            self.labels.append(Label(point, text, place, text_width(text)))

    def delay(self, p: Point, q: Point, samples: int, along: float = 0.5) -> None:
        if samples:
            point = self._through(p, q, Part.DELAY, along)
            self.labels.append(Label(point, f"$z^{{-{samples}}}$", ON, 2 * RADIUS))
        else:
            self.wire(p, q)

    def name(self, point: Point, signal: str, place: Place = ABOVE) -> None:
        text = f"${Style(latex=True).symbol(signal)}[n]$"
        self.labels.append(Label(point, text, place, text_width(signal) + 16))

    def minus(self, adder: Point) -> None:
        """Mark the wire that enters the adder from below as subtracted."""
        self.labels.append(Label(adder, "−", Place(10, 16), 8))

    def extend(self, length: int) -> Wire:
        """Move the end to the right. The caller fills the stretch between."""
        start, self.end = self.end, plus(self.end, (length, 0))
        return start, self.end

    def paste(self, other: "Diagram", shift: Point) -> Point:
        """Add a shifted copy of `other`, and return where its end comes to lie."""
        self.wires += [(plus(p, shift), plus(q, shift)) for p, q in other.wires]
        self.parts |= {plus(point, shift): part for point, part in other.parts.items()}
        self.labels += [x._replace(point=plus(x.point, shift)) for x in other.labels]
        self.omitted += other.omitted
        return plus(other.end, shift)

    def append(self, other: "Diagram") -> None:
        self.end = self.paste(other, self.end)

    def only(self, wires: list[Wire], points: set[Point]) -> "Diagram":
        """A diagram of these wires, with the parts and labels at these points."""
        parts = {point: part for point, part in self.parts.items() if point in points}
        labels = [label for label in self.labels if label.point in points]
        return Diagram(self.style, self.end, wires, parts, labels)

    def pruned(self) -> "Diagram":
        """Without what lies on no path from the start to the end."""
        backward = [(q, p) for p, q in self.wires]
        live = _reached((0, 0), self.wires) & _reached(self.end, backward)
        return self.only([wire for wire in self.wires if live.issuperset(wire)], live)

    def span(self, axis: Axis) -> tuple[int, int]:
        points = [(0, 0), *(point for wire in self.wires for point in wire)]
        values = [point[axis] + side for point in points for side in (-RADIUS, RADIUS)]
        values += [corner[axis] for label in self.labels for corner in label.corners()]
        return min(values), max(values)


def _reached(start: Point, wires: list[Wire]) -> set[Point]:
    onward = defaultdict(list)
    for p, q in wires:
        onward[p].append(q)
    reached, waiting = {start}, [start]
    while waiting:
        for point in onward[waiting.pop()]:
            if point not in reached:
                reached.add(point)
                waiting.append(point)
    return reached
