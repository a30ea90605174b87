"""A diagram on Matplotlib's axes, at one typographic point to the unit."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ...._plots.canvas import pyplot
from .graph import FONT_SIZE, RADIUS, Axis, Diagram, Part, Point, plus

_MARGIN, _HEADING = 14, 44
_BOX = complex(14, 10)  # half the width and height of a delay
_INK: dict[str, Any] = {"edgecolors": "black", "linewidths": 1.0}
_FONT: dict[str, Any] = {
    "color": "black",
    "family": "STIXGeneral",
    "math_fontfamily": "stix",
    "usetex": False,
    "parse_math": True,
}

Outline = Sequence[complex]


def _caption(diagram: Diagram) -> str:
    return f"The dots stand for {' and '.join(diagram.omitted)}." if diagram.omitted else ""


def size(diagram: Diagram, title: str) -> tuple[float, float]:
    """The width and height in inches."""
    (left, right), (top, bottom) = diagram.span(Axis.X), diagram.span(Axis.Y)
    width = max(right - left, FONT_SIZE * 0.52 * max(len(title), len(_caption(diagram))))
    return (width + 2 * _MARGIN) / 72, (bottom - top + _HEADING + 2 * _MARGIN) / 72


def draw(diagram: Diagram, title: str) -> Any:
    figure = pyplot().figure(figsize=size(diagram, title), layout="none")
    paint(figure, diagram, title)
    return figure


def paint(figure: Any, diagram: Diagram, title: str) -> None:
    """Fill a figure or subfigure, which is at least of the diagram's size."""
    width, height = figure.bbox.size * 72 / figure.dpi
    middle, top = sum(diagram.span(Axis.X)) / 2, diagram.span(Axis.Y)[0] - _HEADING - _MARGIN
    figure.set_facecolor("white")
    axes = figure.add_axes((0, 0, 1, 1), label="diagram", aspect="equal")
    axes.set(xlim=(middle - width / 2, middle + width / 2), ylim=(top + height, top))
    axes.set_axis_off()
    _paint_shapes(axes, diagram)
    for label in diagram.labels:
        x, y = plus(label.point, label.place[:2])
        align = {"ha": label.place.align, "va": "baseline"}
        axes.text(x, y + FONT_SIZE / 3, label.text, size=FONT_SIZE, **align, **_FONT)
    lines = [(title, FONT_SIZE + 2, 12), (_caption(diagram), FONT_SIZE - 1, 29)]
    for text, points, y in lines if diagram.omitted else lines[:1]:
        axes.text(middle, top + _MARGIN + y, text, size=points, ha="center", gid="title", **_FONT)


def _paint_shapes(axes: Any, diagram: Diagram) -> None:
    """Each kind of shape is one collection, whose gid names its group in an SVG file."""
    from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
    from matplotlib.patches import Circle

    def pairs(outlines: Sequence[Outline]) -> list[list[tuple[float, float]]]:
        return [[(z.real, z.imag) for z in outline] for outline in outlines]

    def lines(gid: str, outlines: Sequence[Outline], zorder: float) -> None:
        shapes = LineCollection(pairs(outlines), capstyle="round", zorder=zorder, gid=gid, **_INK)
        axes.add_collection(shapes, autolim=False)

    def polygons(gid: str, outlines: Sequence[Outline], fill: str) -> None:
        shapes = PolyCollection(pairs(outlines), facecolors=fill, zorder=2, gid=gid, **_INK)
        axes.add_collection(shapes, autolim=False)

    def discs(gid: str, centres: Outline, radius: float, fill: str) -> None:
        circles = [Circle((z.real, z.imag), radius) for z in centres]
        shapes = PatchCollection(circles, facecolors=fill, zorder=2, gid=gid, **_INK)
        axes.add_collection(shapes, autolim=False)

    def places(part: Part) -> list[Point]:
        return [point for point, found in diagram.parts.items() if found is part]

    arriving, leaving = (Counter(wire[end] for wire in diagram.wires) for end in (1, 0))
    adders = [complex(*point) for point, count in arriving.items() if count > 1]
    branches = [complex(*p) for p, count in leaving.items() if count > 1 and arriving[p] < 2]
    triangles, heads = [], []
    for p, q in diagram.wires:
        at, part = complex(*q), diagram.parts.get(q)
        way = (at - complex(*p)) / abs(at - complex(*p))
        if part is Part.MULTIPLIER:
            triangles.append([at + way * corner for corner in (RADIUS, -7 + 8j, -7 - 8j)])
        elif part is Part.DELAY:
            heads.append(_arrowhead(at - way * (_BOX.real if way.real else _BOX.imag), way))
        elif part is Part.ARROW:
            heads.append(_arrowhead(at + 4 * way, way))
        elif arriving[q] > 1:
            heads.append(_arrowhead(at - RADIUS * way, way))
    corners = _BOX, _BOX.conjugate(), -_BOX, -_BOX.conjugate()
    dots = [
        complex(*point) + step * way
        for part, way in ((Part.DOTS_ACROSS, 1), (Part.DOTS_DOWN, 1j))
        for point in places(part)
        for step in (-7, 0, 7)
    ]
    lines("wires", [[complex(*p), complex(*q)] for p, q in diagram.wires], 1)
    polygons("multipliers", triangles, "white")
    polygons("delays", [[complex(*p) + z for z in corners] for p in places(Part.DELAY)], "white")
    discs("adders", adders, RADIUS, "white")
    lines("pluses", [[z - arm, z + arm] for z in adders for arm in (4.5, 4.5j)], 2.5)
    polygons("arrows", heads, "black")
    discs("branches", branches, 1.9, "black")
    discs("dots", dots, 0.6, "black")


def _arrowhead(tip: complex, way: complex) -> Outline:
    return [tip + way * corner for corner in (-1, -7 + 2.2j, -7 - 2.2j)]
