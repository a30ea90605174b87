"""Where MATLAB's figures behave unlike Matplotlib's."""

from typing import Any

from .._plots.canvas import pyplot, state


def hold(on: bool = True) -> None:
    """Let the next freqz, zplane and their kin add to the current axes, and not replace them."""
    state(pyplot().gca()).hold = on


def clear_unless_held() -> None:
    """What MATLAB does before each plot."""
    if not state(pyplot().gca()).hold:
        pyplot().cla()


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
    axes = pyplot().gca()
    groups = {part: group for group in axes.containers for part in group.get_children()}
    drawn = {*axes.lines, *axes.patches, *axes.collections}
    series = (groups.get(x, x) for x in axes.get_children() if x in drawn and not x.get_gid())
    return list({id(each): each for each in series}.values())
