"""What the layouts share: reading the equations, and a tapped delay line upright or lying."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..._writing.notation import Style
from ..equations import Node, is_one
from .fitting import elided, folded
from .graph import Axis, Diagram, Place

Nodes = Mapping[str, Node]
Weights = dict[int, float]  # a signal's coefficients, by delay

MOST_ORDER, MOST_TAPS = 10, 30  # beyond these, the middle is left out
_LONGEST_IDLE = 3  # more delays in a row than this, with no tap between, are drawn as one


class Rail(NamedTuple):
    """A column that hands a signal down, or one that sums upward."""

    down: bool
    delays: bool
    name: str = ""  # of the signal at its top
    states: Sequence[str] = ()  # of the signals along it, by delay


def weights_of(node: Node, signal: str) -> Weights:
    return {tap.delay: gain for gain, taps in node.products for tap in taps if tap.signal == signal}


def gain_of(node: Node | None, signal: str, delay: int = 0) -> float:
    return weights_of(node, signal).get(delay, 0.0) if node else 0.0


def numbered(nodes: Nodes, letter: str) -> list[str]:
    return [signal for signal in nodes if signal.startswith(f"{letter}_")]


def levels_of(*used: Weights) -> list[int]:
    """The delays that get a row or column of their own."""
    levels = [0]
    for delay in sorted({delay for weights in used for delay in weights} - {0}):
        near = delay - levels[-1] <= _LONGEST_IDLE
        levels += range(levels[-1] + 1, delay + 1) if near else [delay]
    return levels


def shortened(
    diagram: Diagram, axis: Axis, seams: Sequence[int], noun: str, numbers: Sequence[int], keep: int
) -> Diagram:
    """With the first `keep` units and the last `keep` - 1, if that leaves out two or more."""
    if len(seams) <= 2 * keep:
        return diagram
    first, last = sorted([numbers[keep], numbers[-keep]])
    return elided(diagram, axis, seams[keep], seams[1 - keep], f"{noun} {first} to {last}")


def inline(style: Style, gain: float, samples: int = 0) -> Diagram:
    line = Diagram(style)
    if not is_one(gain):
        line.multiply(*line.extend(max(line.room([gain]) + 16, 48)), gain)
    if samples:
        line.delay(*line.extend(60), samples)
    return line


def add_name(diagram: Diagram, signal: str) -> None:
    diagram.wire(*diagram.extend(30))
    diagram.name(diagram.end, signal)
    diagram.wire(*diagram.extend(30))


def upright(style: Style, rails: list[Rail], rungs: list[Weights], most: int) -> Diagram:
    """Rails side by side. The top rung runs to the right, and the others toward the sums."""
    block, levels = Diagram(style), levels_of(*rungs)
    transposed = any(rail.states for rail in rails)
    pitch, margin = (72, 92) if transposed else (56, 52)
    columns = [0]
    for weights in rungs:
        columns.append(columns[-1] + max(block.room(weights.values()) + margin, 64))
    for x, rail in zip(columns, rails):
        if rail.name:
            block.name((x, 0), rail.name)
        for row, (newer, older) in enumerate(pairwise(levels), 1):
            upper, lower = (x, pitch * (row - 1)), (x, pitch * row)
            samples = older - newer if rail.delays else 0
            if rail.down:
                block.delay(upper, lower, samples)
            else:
                block.delay(lower, upper, samples, along=0.58)
            if older < len(rail.states):
                block.name(lower, rail.states[older], Place(6, -20, "left"))
    for (left, right), rail, weights in zip(pairwise(columns), rails, rungs):
        for row, level in enumerate(levels):
            p, q = (left, pitch * row), (right, pitch * row)
            block.multiply(*((p, q) if rail.down or not row else (q, p)), weights.get(level, 0))
    block.end = columns[-1], 0
    block = block.pruned()
    if len(levels) - 1 <= most:
        return block
    seams = [pitch * (row - 1) + 12 for row in range(len(levels))]
    return shortened(block, Axis.Y, seams, "taps", levels, 4)


def fitted(diagram: Diagram, seams: list[int], levels: list[int], long: bool) -> Diagram:
    if long and len(seams) > 10:
        return shortened(diagram, Axis.X, seams, "taps", levels, 5)
    return folded(diagram, seams)


def transversal(style: Style, taps: Weights, states: Sequence[str] = ()) -> Diagram:
    """An FIR filter lying down. With `states` it is transposed: the delays are between the sums."""
    if len(taps) == 1:
        ((samples, gain),) = taps.items()
        return inline(style, gain, samples)
    line, depth = Diagram(style), 84
    levels = levels_of(taps)[::-1] if states else levels_of(taps)
    pitch = max(line.room(taps.values()) + 32, 80)
    for index, level in enumerate(levels):
        x = pitch * index
        line.multiply((x, 0), (x, depth), taps.get(level, 0))
        if index:
            samples = abs(level - levels[index - 1])
            line.delay((x - pitch, 0), (x, 0), 0 if states else samples)
            line.delay((x - pitch, depth), (x, depth), samples if states else 0)
        if states and level:
            line.name((x, depth), states[level], Place(0, 20))
    line.end = pitch * (len(levels) - 1), depth
    seams = [pitch * index - 13 for index in range(len(levels))]
    return fitted(line.pruned(), seams, levels, len(levels) > MOST_TAPS)
