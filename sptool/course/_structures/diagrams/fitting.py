"""A long diagram made to fit a page: its middle left out, or the whole folded into rows.

Both cut at seams. A seam is where one repeated unit begins, and only plain wires cross it.
"""

import math
from collections.abc import Sequence

from .graph import Axis, Diagram, Part, Point, Wire, plus

_PAGE_WIDTH = 1040
_GAP, _STUB = 64, 16
_LANE = 12  # between the wires that lead from one row to the next


def _point(axis: Axis, along: int, across: int) -> Point:
    return (along, across) if axis is Axis.X else (across, along)


def _split(diagram: Diagram, axis: Axis, seam: int) -> tuple[Diagram, Diagram, dict[int, bool]]:
    """What lies before the seam and after it; and where wires cross it, whether they run onward."""
    sides: tuple[list[Wire], list[Wire]] = [], []
    crossing = {}
    for p, q in diagram.wires:
        first, second = p[axis] > seam, q[axis] > seam
        if first == second:
            sides[first].append((p, q))
        else:
            cut = _point(axis, seam, p[1 - axis])
            sides[first].append((p, cut))
            sides[second].append((cut, q))
            crossing[p[1 - axis]] = second
    points = {*diagram.parts, *(label.point for label in diagram.labels)}
    after = {point for point in points if point[axis] > seam}
    return diagram.only(sides[0], points - after), diagram.only(sides[1], after), crossing


def elided(diagram: Diagram, axis: Axis, start: int, stop: int, what: str) -> Diagram:
    """With dots in place of all between two seams."""
    head, rest, entering = _split(diagram, axis, start)
    _, tail, leaving = _split(rest, axis, stop)
    end = head.paste(tail, _point(axis, start + _GAP - stop, 0))
    head.end = end if diagram.end[axis] > stop else diagram.end
    for edge, crossing in ((start, entering), (start + _GAP - _STUB, leaving)):
        for across, onward in crossing.items():
            stub = _point(axis, edge, across), _point(axis, edge + _STUB, across)
            head.wire(*(stub if onward else stub[::-1]))
            dots = Part.DOTS_ACROSS if axis is Axis.X else Part.DOTS_DOWN
            head.parts[_point(axis, start + _GAP // 2, across)] = dots
    head.omitted = [*diagram.omitted, what]
    return head


def folded(diagram: Diagram, seams: Sequence[int]) -> Diagram:
    """In rows of about equal length, each read from the left, with no further crossing."""
    length = diagram.span(Axis.X)[1] - seams[0]
    rows = math.ceil(length / _PAGE_WIDTH)
    wanted = [seams[0] + length * row / rows for row in range(1, rows)]
    cuts = {min(seams, key=lambda seam: abs(seam - x)) for x in wanted} - {seams[0]}
    top, bottom = diagram.span(Axis.Y)
    page, rest, shift = Diagram(diagram.style), diagram, (0, 0)
    for cut in sorted(cuts):
        row, rest, crossing = _split(rest, Axis.X, cut)
        page.paste(row, shift)
        right, left, floor = cut + shift[0], seams[0], bottom + shift[1] + 2 * _LANE
        below = left - cut, floor + _LANE * (len(crossing) + 1) - top
        for index, y in enumerate(sorted(crossing)):
            outer, inner = _LANE * (len(crossing) - index), _LANE * (index + 1)
            here, there, lane = y + shift[1], y + below[1], floor + outer - _LANE
            path = [(right, here), (right + outer, here), (right + outer, lane)]
            path += [(left - inner, lane), (left - inner, there), (left, there)]
            path = path if crossing[y] else path[::-1]
            page.wire(*path[:3])
            page.arrow(*path[2:4])
            page.wire(*path[3:])
        shift = below
    page.paste(rest, shift)
    page.end = plus(diagram.end, shift)
    return page
