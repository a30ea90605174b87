"""Where a figure goes: Matplotlib's current axes, under MATLAB's rules for replacing and holding.

Matplotlib is imported on first use. What the toolbox drew is replaced by its next figure, as in
MATLAB; what the user drew with Matplotlib stays.
"""

import gc
import sys
from typing import TYPE_CHECKING, Any, TypeAlias
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from matplotlib.axes import Axes as Axes
else:  # Matplotlib is not loaded for the sake of an annotation
    Axes: TypeAlias = Any

COLOURS = [  # MATLAB's order, from R2014b to R2024b
    (0, 0.447, 0.741),
    (0.85, 0.325, 0.098),
    (0.929, 0.694, 0.125),
    (0.494, 0.184, 0.556),
    (0.466, 0.674, 0.188),
    (0.301, 0.745, 0.933),
    (0.635, 0.078, 0.184),
]


class State:
    hold: bool = False
    drawn: bool = False  # whether the content is ours to replace
    group: tuple[Axes, ...] = ()  # the panels of one figure, such as freqz's
    place: Any = None  # where the whole group stands
    picked: bool = False  # whether this panel was chosen by `subplot`, to be replaced alone
    twin: Axes | None = None  # the axes with the other y axis
    is_right: bool = False  # whether this is the right one of such a pair
    by_sides: bool = False  # whether a new plot replaces only its side of the pair, as in yyaxis


_STATES: dict[Axes, State] = {}
# x, y and z of surfaces and contours, whose artists keep only what they show of them.
GRIDS: WeakKeyDictionary[Any, tuple[Any, Any, Any]] = WeakKeyDictionary()


def pyplot() -> Any:
    collects = gc.isenabled()
    gc.disable()  # loading makes very many objects and no garbage
    try:
        from matplotlib import pyplot
    finally:
        if collects:
            gc.enable()
    return pyplot


def open_figures() -> list[Any]:
    if "matplotlib.pyplot" not in sys.modules:
        return []
    from matplotlib._pylab_helpers import Gcf  # pyplot's own list would change the current figure

    figures = (manager.canvas.figure for manager in Gcf.get_all_fig_managers())
    return sorted(figures, key=lambda x: x.number)


def state(axes: Axes) -> State:
    if axes not in _STATES:
        living = {each for figure in open_figures() for each in figure.axes}
        for gone in _STATES.keys() - living:
            del _STATES[gone]
        _STATES[axes] = State()
    return _STATES[axes]


def _dress(axes: Axes) -> None:
    """MATLAB's look, set on the axes so that Matplotlib's own settings stay as they are."""
    axes.set_prop_cycle(color=COLOURS)
    if not axes.get_title():
        axes.set_title("", fontweight="bold", y=1.0)  # a fixed height saves a pass of layout


def claim(axes: Axes) -> None:
    """From now on these axes are ours to replace."""
    if not (state(axes).drawn or axes.has_data()):
        _dress(axes)
    state(axes).drawn = True


def sides(axes: Axes) -> list[Axes]:
    """These axes and their twin, if they have one: the left first."""
    twin = state(axes).twin
    if twin is None or twin not in axes.figure.axes:
        return [axes]
    return [twin, axes] if state(axes).is_right else [axes, twin]


def replaced(axes: Axes, projection: str = "rectilinear") -> Axes:
    """Empty axes in the place of these, since Matplotlib's cannot change their projection."""
    figure, place, before = axes.figure, axes.get_subplotspec(), state(axes)
    box = axes.get_position(original=True).bounds
    for side in sides(axes):
        side.remove()
    new: Axes = (
        figure.add_subplot(place, projection=projection)
        if place
        else figure.add_axes(box, projection=projection)
    )
    claim(new)
    vars(state(new)).update(hold=before.hold, picked=before.picked)
    return new


def _wipe_side(axes: Axes) -> None:
    for artist in (*axes.lines, *axes.patches, *axes.collections, *axes.texts):
        artist.remove()
    axes.containers.clear()
    axes.relim()
    axes.set(yscale="linear", autoscaley_on=True)


def wipe(axes: Axes, projection: str = "rectilinear") -> Axes:
    """Empty axes: these, if they can be."""
    if {axes.name, projection} != {"rectilinear"} or state(axes).twin:
        return replaced(axes, projection)
    axes.clear()
    axes.set(aspect="auto", adjustable="box", box_aspect=None)
    _dress(axes)
    return axes


def next_axes(*, whole_group: bool = False, projection: str = "rectilinear") -> Axes:
    """The axes for a new plot: the current ones, cleared unless they are held.

    Held axes keep their projection.
    """
    axes: Axes = pyplot().gca()
    now = state(axes)
    if not now.hold and now.group and (whole_group or not now.picked):
        figure = axes.figure
        for panel in now.group:
            if panel in figure.axes:
                panel.remove()
        axes = figure.add_subplot(now.place, projection=projection)
    elif not now.hold and now.by_sides and projection == axes.name and not whole_group:
        _wipe_side(axes)
    elif not now.hold and (now.drawn or projection not in ("rectilinear", axes.name)):
        axes = wipe(axes, projection)
    claim(axes)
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
    cells: Any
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
        claim(panel)
        vars(state(panel)).update(hold=now.hold, group=tuple(group), place=place)
    figure.sca(axes)
    return group


def label(axes: Axes, x: str, y: str, title: str = "") -> None:
    axes.set(xlabel=x, ylabel=y)
    if title and not axes.get_title():
        axes.set_title(title, fontweight="bold")
    axes.grid(True, alpha=0.4)
    figure = axes.figure.figure  # the whole figure, also from within a subfigure
    if figure.get_layout_engine() is None:
        figure.set_layout_engine("tight")


def next_colour(axes: Axes) -> Any:
    (probe,) = axes.plot([], [])
    probe.remove()
    return probe.get_color()
