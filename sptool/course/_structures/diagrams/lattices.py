"""The lattices: forward signals f along the top, backward ones g below, and a cross a stage."""

from ..._writing.notation import Style
from .blocks import MOST_ORDER, MOST_TAPS, Nodes, gain_of, inline, numbered, shortened, weights_of
from .fitting import folded
from .graph import Axis, Diagram, Place

_DEPTH, _CROSS = 104, 72  # the height and the width of a stage's two diagonals
_SUMS = _DEPTH + 88  # where the ladder is summed
_NEAR = 0.28  # a diagonal's multiplier keeps clear of the crossing


def lattice(style: Style, nodes: Nodes) -> Diagram:
    recursive, order = "g_0" in nodes, len(numbered(nodes, "f")) - 1
    diagram, seams = (_recursive if recursive else _fir)(style, nodes, order)
    if order > (MOST_ORDER if recursive else MOST_TAPS - 1):
        numbers = range(order, 0, -1) if recursive else range(1, order + 1)
        return shortened(diagram, Axis.X, seams, "stages", numbers, 3)
    return folded(diagram, seams) if seams else diagram


def _room(diagram: Diagram, nodes: Nodes) -> int:
    return max(diagram.room(gain for node in nodes.values() for gain, _ in node.products), 52)


def _fir(style: Style, nodes: Nodes, order: int) -> tuple[Diagram, list[int]]:
    ((samples, gain),) = weights_of(nodes["f_0"], "x").items()
    diagram, seams = inline(style, gain, samples), []
    diagram.wire(*diagram.extend(20))
    diagram.name(diagram.end, "f_0")
    x, lead = diagram.end[0], _room(diagram, nodes) + 24
    diagram.wire((x, 0), (x, _DEPTH))
    for m in range(1, order + 1):
        f, g = nodes[f"f_{m}"], nodes.get(f"g_{m}")
        forward, backward = f"f_{m - 1}", f"g_{m - 1}" if m > 1 else "f_0"
        seams.append(x + 20)
        left, right = x + lead, x + lead + _CROSS
        diagram.wire((x, 0), (left, 0))
        diagram.delay((x, _DEPTH), (left, _DEPTH), 1, along=0.62)
        diagram.multiply((left, 0), (right, 0), gain_of(f, forward))
        diagram.multiply((left, _DEPTH), (right, _DEPTH), gain_of(g, backward, 1))
        diagram.multiply((left, _DEPTH), (right, 0), gain_of(f, backward, 1), _NEAR)
        diagram.multiply((left, 0), (right, _DEPTH), gain_of(g, forward), _NEAR)
        diagram.name((right, 0), f.signal, Place(0, -19))
        diagram.name((right, _DEPTH), f"g_{m}", Place(0, 20))
        x = right
    diagram.end = x, 0
    diagram.append(inline(style, gain_of(nodes["y"], f"f_{order}")))
    return diagram.pruned(), seams


def _recursive(style: Style, nodes: Nodes, order: int) -> tuple[Diagram, list[int]]:
    diagram, seams = inline(style, gain_of(nodes[f"f_{order}"], "x")), []
    ladder = [gain_of(nodes["y"], f"g_{m}") for m in range(order + 1)]
    x, pitch = diagram.end[0], _CROSS + _room(diagram, nodes) + 48
    for m in range(order, 0, -1):
        f, g = nodes[f"f_{m - 1}"], nodes.get(f"g_{m}")
        backward = f"g_{m - 1}"
        seams.append(x - 20)
        left, right, onward = x + 28, x + 28 + _CROSS, x + pitch
        diagram.name((x, 0), f"f_{m}")
        diagram.multiply((x, 0), (left, 0), gain_of(f, f"f_{m}"))
        diagram.wire((left, 0), (right, 0), (onward, 0))
        diagram.delay((onward, _DEPTH), (right, _DEPTH), 1, along=0.6)
        diagram.multiply((right, _DEPTH), (left, _DEPTH), gain_of(g, backward, 1))
        diagram.multiply((right, _DEPTH), (left, 0), gain_of(f, backward, 1), _NEAR)
        diagram.multiply((right, 0), (left, _DEPTH), gain_of(g, f.signal), _NEAR)
        diagram.wire((left, _DEPTH), (x, _DEPTH))
        diagram.name((x, _DEPTH), f"g_{m}", Place(5, 20, "left"))
        diagram.multiply((x, _DEPTH), (x, _SUMS), ladder[m], 0.55)
        diagram.wire((x, _SUMS), (onward, _SUMS))
        x = onward
    diagram.name((x, 0), "f_0")
    diagram.name((x, _DEPTH), "g_0", Place(5, 20 if any(ladder[1:]) else 0, "left"))
    diagram.multiply((x, 0), (x, _DEPTH), gain_of(nodes["g_0"], "f_0"))
    if any(ladder[1:]):
        diagram.multiply((x, _DEPTH), (x, _SUMS), ladder[0], 0.55)
        diagram.end = x, _SUMS
    else:  # all poles: the books take the output from the top, where f_0 is g_0
        diagram.end = x, 0
        diagram.wire(*diagram.extend(20))
        diagram.append(inline(style, ladder[0]))
    return diagram.pruned(), seams
