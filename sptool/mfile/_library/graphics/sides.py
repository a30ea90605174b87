"""Two y axes over one x axis."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...._plots.canvas import COLOURS, claim, pyplot, replaced, sides, state
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import Value, as_text
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .axes_properties import AXES, colour_axis
from .objects import handles_to
from .state import figures_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

builtin = topic("Graphics")
_LOGARITHMIC = {"semilogx": "x", "semilogy": "y", "loglog": "xy"}


def _paired(left: Axes, *, by_sides: bool) -> list[Axes]:
    right: Axes = left.twinx()
    claim(right)
    for side, other, shade in zip((left, right), (right, left), COLOURS):
        vars(state(side)).update(twin=other, is_right=side is right, by_sides=by_sides)
        state(side).hold = state(left).hold
        colour_axis(side.yaxis, shade)
        side.set_adjustable("box")  # which leaves the limits to `fit_limits`
        if by_sides:
            side.set_prop_cycle(color=[shade])
    return [left, right]


@builtin()
def yyaxis(*arguments: Value, scope: Scope) -> None:
    """yyaxis left, yyaxis right: gives the axes two y axes, and makes one of them active."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    if len(rest) != 1:
        raise ScriptError("It needs 'left' or 'right'.")
    is_right = choice(rest[0], "left", "right") == "right"
    if axes.name != "rectilinear":
        axes = figures.swapped(axes, lambda: replaced(axes))
    figures.handle(axes)

    def activate() -> Axes:
        pair = sides(axes) if len(sides(axes)) == 2 else _paired(axes, by_sides=True)
        for side in pair:
            figures.pass_on(axes, side)  # MATLAB has one handle for both
        pyplot().sca(pair[is_right])
        return pair[is_right]

    figures.swapped(axes, activate)


@builtin()
def plotyy(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """[ax, h1, h2] = plotyy(x1, y1, x2, y2, f1, f2): draws against a left and a right y axis."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    if not 4 <= len(rest) <= 6:
        raise ScriptError("It needs x1, y1, x2 and y2, and then takes one or two functions.")
    charts = (rest[4:] or ["plot"]) * 2
    axes = figures.cleared(axes)
    pair = sides(axes) if len(sides(axes)) == 2 else _paired(axes, by_sides=False)
    drawn = []
    for side, chart, data, first in zip(pair, charts, (rest[:2], rest[2:4]), (0, 1)):
        name = chart.text.lstrip("@") if isinstance(chart, Handle) else as_text(chart)
        side.set_prop_cycle(color=COLOURS[first:] + COLOURS[:first])
        for letter in _LOGARITHMIC.get(name, ""):
            getattr(side, f"set_{letter}scale")("log", nonpositive="mask")
        pyplot().sca(side)
        with figures.holding(side):
            drawn += scope.session.library["feval"](scope, [chart, *data], 1)
    pyplot().sca(pair[0])
    return (handles_to([figures.handle(x) for x in pair]).T, *drawn) if nargout else None  # type: ignore[union-attr]


AXES["yaxislocation"] = (lambda axes: "right" if state(axes.artist).is_right else "left", None)
