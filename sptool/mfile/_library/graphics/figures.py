"""Figures and subplots: opening, choosing and closing them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from ...._plots.canvas import claim, open_figures, pyplot, state, wipe
from ... import _limits
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_whole, flat
from ..._syntax.source import ScriptError
from ..registry import choice, pairs, topic
from .handles import children_of, remove
from .objects import Graphic, finished
from .state import Figures, Tiles, figures_of, is_kind, number_of
from .styles import finite

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.gridspec import SubplotSpec

builtin = topic("Graphics")


def _numbered(value: Value) -> Value:
    """In `figure 1` and `close 1` the number comes as a text."""
    return float(value) if isinstance(value, str) and value.isdecimal() else value


@builtin()
def figure(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """figure opens a new figure, and figure(n) makes figure n current; properties may follow."""
    figures, number = figures_of(scope), None
    if len(arguments) % 2:
        first = _numbered(arguments[0])
        number = number_of(figures.figure(first)) if isinstance(first, Graphic) else as_whole(first)
        if not 0 < number < 2**31:
            raise ScriptError(f"A figure's number must be from 1 to 2147483647; got {number:g}.")
    with pyplot().rc_context({"figure.max_open_warning": 0}):
        made = figures.handle(pyplot().figure(number))
    return finished([made], arguments[len(arguments) % 2 :], nargout)


@builtin()
def gcf(*, scope: Scope) -> Value:
    """gcf is the handle of the current figure."""
    return figures_of(scope).handle(figures_of(scope).figure())


@builtin()
def gca(*, scope: Scope) -> Value:
    """gca is the handle of the current axes."""
    return figures_of(scope).handle(figures_of(scope).axes())


@builtin()
def close(*which: Value, scope: Scope) -> None:
    """close, close(h), close(name) or close all closes figures. --figures still saves them."""
    figures = figures_of(scope)
    if not open_figures():
        return
    for each in map(_numbered, which or [figures.handle(figures.figure())]):
        if not isinstance(each, str):
            chosen = [x.artist for x in figures.named(each) if x.kind not in ("waitbar", "msgbox")]
        elif each.lower() in ("all", "force", "hidden"):
            chosen = open_figures() if each.lower() == "all" else []
        else:
            chosen = [x for x in open_figures() if figures.handle(x).field("name") == each]
            if not chosen:
                raise ScriptError(f"There is no figure named '{each}'.")
        for sheet in open_figures():
            if sheet in chosen:
                figures.discard(sheet)


@builtin("clf clg")
def _clf(which: Value = "reset", how: Value = "reset", *, scope: Scope) -> None:
    """clf or clf(h) empties a figure."""
    figures = figures_of(scope)
    choice(which if isinstance(which, str) else how, "reset")
    sheet = figures.figure(None if isinstance(which, str) else which)
    sheet.clear()
    figures.tiles.pop(sheet, None)


@builtin()
def cla(*arguments: Value, scope: Scope) -> None:
    """cla removes what is drawn in the axes; cla reset also their labels, limits and hold."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    if rest and choice(rest[0], "reset"):
        figures.hold(figures.swapped(axes, lambda: wipe(axes)), False)
        return
    for child in children_of(figures.handle(axes)):
        remove(child)
    for guide in [*axes.lines]:
        guide.remove()
    figures.handle(axes).set_field("colororderindex", 1.0)


@builtin("drawnow shg snapnow refresh")
def _drawnow(*options: Value) -> None:
    """drawnow brings the windows up to date at the prompt; a script's appear at its end."""
    for each in open_figures():
        if pyplot().isinteractive():
            each.canvas.flush_events()


def _skipped(name: str) -> Callable[..., Value | None]:
    def body(*options: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        figures.skip(name)
        return Graphic(figures, figures.figure(), name) if nargout else None

    return body


for _name in (
    "zoom pan rotate3d brush datacursormode plotedit plottools axtoolbar orient movegui "
    "commandwindow light lightangle hidden lighting camlight material whitebg colordef fontsize "
    "fontname xtickformat ytickformat pbaspect daspect ztickformat uistack brighten datetick "
    "beep movie getframe waitbar msgbox newplot filterAnalyzer datatip "
    "waitfor uiwait warndlg helpdlg errordlg xregion yregion spinmap doc edit"
).split():
    _help = f"{_name} only changes the look or the window, and is skipped with a warning."
    builtin(_name, help=_help)(_skipped(_name))


def _extent(place: SubplotSpec) -> tuple[float, ...]:
    place = place.get_topmost_subplotspec()
    rows, columns = place.get_geometry()[:2]
    down, across = place.rowspan, place.colspan
    return down.start / rows, down.stop / rows, across.start / columns, across.stop / columns


def _check_grid(rows: int, columns: int) -> None:
    if min(rows, columns) < 1 or rows * columns > _limits.SUBPLOTS:
        raise ScriptError(
            f"A grid has from 1 to {_limits.SUBPLOTS} places; got {rows:g}x{columns:g}."
        )


def _panel(
    figures: Figures,
    sheet: Figure,
    rows: int,
    columns: int,
    cells: list[int],
    replace: bool = False,
) -> Axes:
    """Make the axes over these cells current. Others that they overlap are removed."""
    _check_grid(rows, columns)
    if not (cells and 0 <= min(cells) <= max(cells) < rows * columns):
        places = " ".join(f"{x + 1:g}" for x in cells[:20])
        raise ScriptError(f"Place {places} is not in a grid of {rows}x{columns}.")
    place = sheet.add_gridspec(rows, columns)[min(cells) : max(cells) + 1]
    wanted, chosen = _extent(place), None
    for axes in sheet.axes:
        if spec := axes.get_subplotspec():
            top, bottom, left, right = extent = _extent(spec)
            if extent == wanted and not replace:
                chosen = chosen or axes
            elif top < wanted[1] and wanted[0] < bottom and left < wanted[3] and wanted[2] < right:
                axes.remove()
    chosen = chosen or sheet.add_subplot(place)
    chosen = figures.handle(chosen).artist  # of two sides, the active one
    sheet.sca(chosen)
    spec = chosen.get_subplotspec() or place
    state(chosen).picked = spec.get_topmost_subplotspec() is spec
    return chosen


def _wholes(value: Value) -> list[int]:
    return [as_whole(x) for x in flat(as_reals(value)).tolist()]


@builtin()
def subplot(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """subplot(m, n, p) or subplot(mnp) makes place p of an m-by-n grid the current axes."""
    figures = figures_of(scope)
    sheet = figures.figure()
    if not arguments:  # the next plot takes the whole figure
        now = state(figures.axes())
        now.group, now.place, now.picked = tuple(sheet.axes), sheet.add_gridspec(1, 1)[0], False
        return None
    first = arguments[0]
    if is_kind(first, "axes") or (isinstance(first, str) and first.lower() == "position"):
        return axes(*arguments, scope=scope, nargout=nargout)
    if len(arguments) == 1:
        code = f"{as_whole(_numbered(first)):d}"
        arguments = tuple(map(float, code)) if len(code) == 3 and code.isdecimal() else ()
    if len(arguments) < 3:
        raise ScriptError("It needs rows, columns and a place, as in subplot(2, 1, 1).")
    rows, columns, places = map(_numbered, arguments[:3])
    word = choice(arguments[3], "replace", "align") if len(arguments) == 4 else ""
    cells = [x - 1 for x in _wholes(places)]
    made = _panel(figures, sheet, as_whole(rows), as_whole(columns), cells, word == "replace")
    options = () if word else arguments[3:]
    return finished([figures.handle(made)], options, nargout)


@builtin()
def tiledlayout(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """tiledlayout(m, n) or tiledlayout('flow') lays out tiles. Its handle is the figure's."""
    figures, rest = figures_of(scope), list(arguments)
    sheet = figures.figure(rest.pop(0) if rest and isinstance(rest[0], Graphic) else None)
    if len(rest) > 1 and not isinstance(rest[0], str):
        tiles = Tiles(as_whole(rest.pop(0)), as_whole(rest.pop(0)))
    else:
        choice(rest.pop(0) if rest else "flow", "flow", "vertical", "horizontal")
        tiles = Tiles(1, 1, flows=True)
    _check_grid(tiles.rows, tiles.columns)
    sheet.clear()
    figures.tiles[sheet] = tiles
    return finished([figures.handle(sheet)], rest, nargout)


def _grow(sheet: Figure, tiles: Tiles) -> None:
    """Make room for one more tile, in a grid that is about square."""
    count = len(sheet.axes) + 1
    tiles.columns = round(math.sqrt(count))
    tiles.rows = math.ceil(count / tiles.columns)
    _check_grid(tiles.rows, tiles.columns)
    grid = sheet.add_gridspec(tiles.rows, tiles.columns)
    for place, each in enumerate(sheet.axes):
        each.set_subplotspec(grid[place])
    tiles.taken = set(range(count - 1))


@builtin()
def nexttile(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """nexttile(layout, tile, [rows columns]), each optional, makes a tile the current axes."""
    figures, rest = figures_of(scope), list(arguments)
    sheet = figures.figure(rest.pop(0) if rest and isinstance(rest[0], Graphic) else None)
    tiles = figures.tiles.setdefault(sheet, Tiles(1, 1, flows=True))
    given = [_wholes(value) for value in rest]
    if [len(x) for x in given] not in ([], [1], [2], [1, 2]) or any(min(x) < 1 for x in given):
        raise ScriptError("It takes a tile's number, a span of [rows columns], or both.")
    start = given.pop(0)[0] - 1 if given and len(given[0]) == 1 else None
    if tiles.flows and (start is None or start >= len(sheet.axes)):
        _grow(sheet, tiles)
    rows, columns = tiles.rows, tiles.columns
    down, across = given[0] if given and not tiles.flows else (1, 1)
    for first in range(rows * columns) if start is None else [start]:
        if first % columns + across <= columns and first // columns + down <= rows:
            cells = {first + row * columns + x for row in range(down) for x in range(across)}
            if start is not None or not cells & tiles.taken:
                tiles.taken |= cells
                made = _panel(figures, pyplot().figure(sheet), rows, columns, [*cells])
                return finished([figures.handle(made)], (), nargout)
    raise ScriptError(f"The {rows}x{columns} layout has no room for that tile.")


@builtin()
def axes(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """axes(ax) makes ax current; axes('Position', [left bottom width height]) makes new ones."""
    figures, rest = figures_of(scope), list(arguments)
    if rest and is_kind(rest[0], "axes"):
        made, rest = figures.target(rest)
    else:
        parent = rest.pop(0) if len(rest) % 2 and not isinstance(rest[0], str) else None
        options = dict(pairs(rest))
        sheet, box = figures.figure(options.pop("parent", parent)), options.pop("position", None)
        if box is None:
            made = sheet.add_subplot()
        else:
            left, bottom, width, height = finite(box, 4).clip(-10, 10).tolist()
            made = sheet.add_axes((left, bottom, max(width, 1e-3), max(height, 1e-3)))
        rest = [part for pair in options.items() for part in pair]
    pyplot().sca(made)
    claim(made)
    return finished([figures.handle(made)], rest, nargout)
