"""Where the books put each part of each form. Every gain and delay is read from the equations."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from ..._writing.notation import Style
from ..equations import Node, count_delays
from .blocks import (
    MOST_ORDER,
    MOST_TAPS,
    Nodes,
    Rail,
    Weights,
    add_name,
    fitted,
    gain_of,
    inline,
    levels_of,
    numbered,
    shortened,
    transversal,
    upright,
    weights_of,
)
from .fitting import folded
from .graph import Axis, Diagram, Part, Place
from .lattices import lattice


def _direct_1(style: Style, nodes: Nodes) -> Diagram:
    forward, back = weights_of(nodes["y"], "x"), weights_of(nodes["y"], "y")
    if not back:
        return transversal(style, forward)
    history, sums = Rail(down=True, delays=True), Rail(down=False, delays=False)
    rungs = [forward, {0: 1.0}, {0: 1.0} | back]
    return upright(style, [history, sums, sums, history], rungs, MOST_ORDER)


def _section(style: Style, nodes: Nodes, x: str, w: str, y: str) -> Diagram:
    """Direct form II, from the signal x by way of w to y."""
    sums = Rail(down=False, delays=False)
    if w not in nodes:
        rails = [Rail(down=True, delays=True), sums]
        return upright(style, rails, [weights_of(nodes[y], x)], MOST_ORDER)
    rungs = [weights_of(nodes[w], x) | weights_of(nodes[w], w), weights_of(nodes[y], w)]
    return upright(style, [sums, Rail(down=True, delays=True, name=w), sums], rungs, MOST_ORDER)


def _direct_2(style: Style, nodes: Nodes) -> Diagram:
    return _section(style, nodes, "x", "w", "y") if "w" in nodes else _direct_1(style, nodes)


def _chain(nodes: Nodes, first: str) -> list[Node]:
    """The stages of a transposed delay line, from its output back."""
    stages = [nodes[first]]
    while carried := [t for _, taps in stages[-1].products for t in taps if t.delay]:
        stages.append(nodes[carried[0].signal])
    return stages


def _by_stage(stages: list[Node], signal: str) -> Weights:
    return {index: gain for index, node in enumerate(stages) if (gain := gain_of(node, signal))}


def _sums(stages: list[Node]) -> Rail:
    return Rail(down=False, delays=True, states=[node.signal for node in stages])


def _transposed_1(style: Style, nodes: Nodes) -> Diagram:
    poles, zeros = _chain(nodes, "w"), _chain(nodes, "y")
    forward, back = _by_stage(zeros, "w"), _by_stage(poles, "w")
    if not back:
        line = inline(style, gain_of(nodes["w"], "x"))
        add_name(line, "w")
        line.append(transversal(style, forward, _sums(zeros).states))
        return line
    rails = [_sums(poles), Rail(down=True, delays=False, name="w"), _sums(zeros)]
    return upright(style, rails, [_by_stage(poles, "x") | back, forward], MOST_ORDER)


def _transposed_2(style: Style, nodes: Nodes) -> Diagram:
    stages, bus = _chain(nodes, "y"), Rail(down=True, delays=False)
    forward, back = _by_stage(stages, "x"), _by_stage(stages, "y")
    if not back:
        return transversal(style, forward, _sums(stages).states)
    return upright(style, [bus, _sums(stages), bus], [forward, {0: 1.0} | back], MOST_ORDER)


def _cascade(style: Style, nodes: Nodes) -> Diagram:
    row, seams = inline(style, gain_of(nodes["y_0"], "x")), []
    for index, (x, y) in enumerate(pairwise([*numbered(nodes, "y"), "y"]), 1):
        add_name(row, x)
        row.wire(*row.extend(8))
        seams.append(row.end[0] - 18)
        row.append(_section(style, nodes, x, f"w_{index}", y))
    most = MOST_ORDER if numbered(nodes, "w") else MOST_TAPS - 1
    if count_delays(list(nodes.values())) > most:
        return shortened(row, Axis.X, seams, "sections", range(1, len(seams) + 1), 2)
    return folded(row, seams)


def _side_by_side(style: Style, nodes: Nodes, source: str, long: bool) -> Diagram:
    """Branches under one another, fed on the left and summed on the right."""
    outputs = numbered(nodes, "y")
    branches = [(_section(style, nodes, source, f"w{y[1:]}", y), y) for y in outputs]
    if weights_of(nodes["y"], source):
        branches.insert(0, (_section(style, nodes, source, "", "y"), ""))
    bank, y, above, seams = Diagram(style), 0, 0, []
    right = max(branch.end[0] for branch, _ in branches) + 112
    for branch, output in branches:
        bank.wire((0, above), (0, y), (36, y))
        bank.wire(bank.paste(branch, (36, y)), (right - 38, y))
        bank.multiply((right - 38, y), (right, y), gain_of(nodes["y"], output) if output else 1)
        bank.wire((right, above), (right, y))
        if output:
            bank.name((right - 38, y), output)
            seams.append(y - 28)
        above, y = y, y + branch.span(Axis.Y)[1] + 42
    bank.end = right, above
    numbers = range(1, len(seams) + 1)
    return shortened(bank, Axis.Y, seams, "sections", numbers, 2) if long else bank


def _parallel(style: Style, nodes: Nodes) -> Diagram:
    if len(nodes) == 1:
        return _direct_1(style, nodes)
    return _side_by_side(style, nodes, "x", count_delays(list(nodes.values())) > MOST_ORDER)


def _frequency_sampling(style: Style, nodes: Nodes) -> Diagram:
    ((gain, (_, old)),) = nodes["c"].products
    comb = Diagram(style)
    start, adder = comb.extend(84)
    comb.wire(start, adder)
    comb.wire(start, (0, 48))
    comb.delay((0, 48), (adder[0], 48), old.delay)
    comb.wire((adder[0], 48), adder)
    if old.sign < 0:
        comb.minus(adder)
    comb.wire(*comb.extend(16))
    comb.append(inline(style, gain))
    add_name(comb, "c")
    long = old.delay > MOST_TAPS and len(numbered(nodes, "y")) > MOST_ORDER // 2
    comb.append(_side_by_side(style, nodes, "c", long))
    return comb


def _linear_phase(style: Style, nodes: Nodes) -> Diagram:
    """The delay line doubles back, so that the two taps of each pair face each other."""
    products = {product.taps[0].delay: product for product in nodes["y"].products}
    taps = nodes["y"].products[0].taps
    span, back, sums = taps[0].delay + taps[-1].delay, 84, 160
    if len(taps) == 1:
        return _direct_1(style, nodes)
    line = Diagram(style)
    gains = {level: product.coefficient for level, product in products.items()}
    levels, pitch = levels_of(gains, {span // 2: 0}), max(line.room(gains.values()) + 32, 100)
    for index, level in enumerate(levels):
        x = 24 + pitch * index
        centre = 2 * level == span
        down = x if centre else x - 24
        if index:
            samples = level - levels[index - 1]
            line.delay((x - pitch, 0), (x, 0), samples, along=0.32)
            line.delay((x, back), (x - pitch, back), samples, along=0.68)
            line.wire((x - pitch - 24, sums), (down, sums))
        if centre:
            line.wire((x, 0), (x, back))
        elif level in products:
            adder = x, back // 2
            line.wire((x, 0), adder, (down, adder[1]), (down, back + 1))
            line.wire((x, back), adder)
            if products[level].taps[1].sign < 0:
                line.minus(adder)
        line.multiply((down, back if centre else back + 1), (down, sums), gains.get(level, 0))
    if not centre:
        line.wire((x, 0), (x + 48, 0))
        line.delay((x + 48, 0), (x + 48, back), span - 2 * level)
        line.wire((x + 48, back), (x, back))
    line.wire((0, 0), (24, 0))
    line.wire((down, sums), (x + 48, sums))
    line.end = x + 48, sums
    seams = [pitch * index - 13 for index in range(len(levels))]
    return fitted(line.pruned(), seams, levels, span >= MOST_TAPS)


_LAYOUTS: dict[str, Callable[[Style, Nodes], Diagram]] = {
    "df1": _direct_1,
    "df2": _direct_2,
    "df1t": _transposed_1,
    "df2t": _transposed_2,
    "cascade": _cascade,
    "parallel": _parallel,
    "lattice": lattice,
    "linear-phase": _linear_phase,
    "frequency-sampling": _frequency_sampling,
}


def lay_out(form: str, nodes: Sequence[Node], style: Style) -> Diagram:
    diagram = Diagram(style)
    diagram.name((0, 0), "x", Place(-5, 0, "right"))
    diagram.arrow(*diagram.extend(32))
    diagram.wire(*diagram.extend(20))
    diagram.append(_LAYOUTS[form](style, {node.signal: node for node in nodes}))
    diagram.wire(*diagram.extend(44))
    diagram.parts[diagram.end] = Part.ARROW
    diagram.name(diagram.end, "y", Place(8, 0, "left"))
    return diagram
