"""Where MATLAB's figures behave unlike Matplotlib's."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._calling.arguments import Array, flag
from .._plots.canvas import COLOURS, Axes, pyplot, replaced, sides, state
from .._plots.colormaps import TABLES
from .._plots.scaling import fit_limits


def hold(on: bool = True) -> None:
    """Let the next freqz, zplane and their kin add to the current axes, and not replace them."""
    state(pyplot().gca()).hold = on


def clear_unless_held() -> None:
    """What MATLAB does before each plot."""
    if not state(pyplot().gca()).hold:
        pyplot().cla()
        pyplot().gca().set_aspect("auto")


def remove_overlapped() -> None:
    """Remove the subplots that the current one overlaps, as MATLAB's subplot does."""
    current = pyplot().gca()

    def box(axes: Any) -> Any:
        return axes.get_subplotspec().get_topmost_subplotspec().get_position(current.figure)

    for axes in current.figure.axes:
        if axes is not current and axes.get_subplotspec() and box(axes).overlaps(box(current)):
            axes.remove()


def plotted() -> list[Any]:
    """The series of the current axes in order, for a legend. A stem or bar chart counts once."""
    series: list[Any] = []
    for axes in sides(pyplot().gca()):
        groups = {part: group for group in axes.containers for part in group.get_children()}
        drawn = {*axes.lines, *axes.patches, *axes.collections}
        series += (groups.get(x, x) for x in axes.get_children() if x in drawn and not x.get_gid())
    return list({id(each): each for each in series}.values())


def axis_limits(axes: Axes | None = None) -> Array:
    """[left, right, bottom, top]. Automatic limits become round numbers first, as in MATLAB."""
    axes = axes or pyplot().gca()
    fit_limits(axes)
    return np.array([*sorted(axes.get_xlim()), *sorted(axes.get_ylim())])


def colours(name: str, count: int = 256) -> Array:
    """Rows of red, green and blue from one of MATLAB's colormaps, such as "jet" or "lines"."""
    return TABLES[flag("name", name, tuple(TABLES))](count)


def use_axes(projection: str = "rectilinear") -> Any:
    """The current axes, or new ones in their place if they are not "3d" or "polar" as asked."""
    axes = pyplot().gca()
    if axes.name != projection:
        axes = replaced(axes, projection)
        axes.clear()  # for Matplotlib's own look, in which a title finds its place
    return axes


def polarplot(theta: ArrayLike, r: ArrayLike, *style: str, **look: Any) -> list[Any]:
    """plt.polar in the current subplot. A negative radius points the other way."""
    turned = np.asarray(theta) + np.pi * (np.asarray(r) < 0)
    return list(use_axes("polar").plot(turned, np.abs(r), *style, **look))


def yyaxis(side: str) -> None:
    """Draw against the "left" or the "right" y axis from now on."""
    is_right = flag("side", side, ("left", "right")) == "right"
    pair: list[Any] = sides(pyplot().gca())
    if len(pair) == 1:
        left, right = pair = [pair[0], pair[0].twinx()]
        state(left).twin, state(right).twin, state(right).is_right = right, left, True
        right.set_prop_cycle(color=COLOURS[1:])
        for name in ("set_xlabel", "set_title", "grid"):  # of which there is one for both
            setattr(right, name, getattr(left, name))
    pyplot().sca(pair[is_right])
