"""Where a figure goes: Matplotlib's current axes, under MATLAB's rules for replacing and holding.

Matplotlib is imported on first use. What the toolbox drew is replaced by its next figure, as in
MATLAB; what the user drew with Matplotlib stays.
"""

import sys
from typing import Any

Axes = Any


class State:
    hold: bool = False
    drawn: bool = False  # whether the content is ours to replace
    group: tuple[Axes, ...] = ()  # the panels of one figure, such as freqz's
    place: Any = None  # where the whole group stands
    picked: bool = False  # whether this panel was chosen by `subplot`, to be replaced alone


def pyplot() -> Any:
    from matplotlib import pyplot

    return pyplot


def open_figures() -> list[Any]:
    if "matplotlib.pyplot" not in sys.modules:
        return []
    from matplotlib._pylab_helpers import Gcf  # pyplot's own list would change the current figure

    figures = (manager.canvas.figure for manager in Gcf.get_all_fig_managers())
    return sorted(figures, key=lambda x: x.number)


def state(axes: Axes) -> State:
    found: State = axes.__dict__.setdefault("_sptool_state", State())
    return found


def next_axes(*, whole_group: bool = False) -> Axes:
    """The axes for a new plot: the current ones, cleared unless they are held."""
    axes = pyplot().gca()
    now = state(axes)
    if not now.hold and now.group and (whole_group or not now.picked):
        figure = axes.figure
        for panel in now.group:
            if panel in figure.axes:
                panel.remove()
        axes = figure.add_subplot(now.place)
    elif not now.hold and now.drawn:
        axes.clear()
        axes.set_aspect("auto")
    state(axes).drawn = True
    return axes


def next_panels(rows: int, columns: int = 1) -> list[Axes]:
    """Panels in the place of the current axes. The first becomes current."""
    axes = next_axes(whole_group=rows * columns > 1)
    now, figure = state(axes), axes.figure
    if rows * columns == 1:
        return [axes]
    if len(now.group) == rows * columns and all(panel in figure.axes for panel in now.group):
        return list(now.group)
    place = axes.get_subplotspec() or figure.add_gridspec(1, 1)[0]
    whole = place.get_topmost_subplotspec() is place and place.get_geometry()[:2] == (1, 1)
    if whole:
        cells = figure.add_gridspec(rows, columns)
    else:  # the layout engine does not reach into a nested grid
        cells = place.subgridspec(rows, columns, hspace=0.35 * place.get_geometry()[0], wspace=0.4)
    if axes.has_data() and axes.get_subplotspec():
        axes.set_subplotspec(cells[0])
    else:
        axes.remove()
        axes = figure.add_subplot(cells[0])
    group = [axes] + [figure.add_subplot(cells[index]) for index in range(1, rows * columns)]
    for panel in group:
        vars(state(panel)).update(hold=now.hold, drawn=True, group=tuple(group), place=place)
    figure.sca(axes)
    return group


def label(axes: Axes, x: str, y: str, title: str = "") -> None:
    axes.set(xlabel=x, ylabel=y)
    if title and not axes.get_title():
        axes.set_title(title)
    axes.grid(True, alpha=0.4)
    if axes.figure.get_layout_engine() is None:
        axes.figure.set_layout_engine("tight")


def next_colour(axes: Axes) -> Any:
    (probe,) = axes.plot([], [])
    probe.remove()
    return probe.get_color()
