"""Figures and subplots: opening, choosing, closing and saving them."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ...._calling.errors import warn
from ...._plots.canvas import Axes, open_figures, pyplot, state
from ... import _limits
from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_text, as_whole, flat
from ..._syntax.source import ScriptError
from ..registry import choice, pairs, topic
from .handles import Graphic, finished, graphics_of, skip, wrapped
from .scaling import fit_limits, spare_edges

builtin = topic("Graphics")
_FORMATS = {
    "png": "png",
    "jpg": "jpg",
    "jpeg": "jpg",
    "pdf": "pdf",
    "svg": "svg",
    "eps": "eps",
    "epsc": "eps",
    "tif": "tif",
    "tiff": "tif",
}


def current_axes() -> Axes:
    axes = pyplot().gca()
    state(axes).drawn = True
    return axes


def taking_axes(arguments: tuple[Value, ...]) -> tuple[Value, ...]:
    """If the arguments start with an axes' handle, make those current and leave it out."""
    if arguments and isinstance(arguments[0], Graphic) and arguments[0].kind == "Axes":
        pyplot().sca(arguments[0].artist)
        return arguments[1:]
    return arguments


def arrange(figure: Any) -> None:
    """Give a figure of many subplots more room, and keep their labels apart."""
    for axes in figure.axes:
        with np.errstate(all="ignore"):
            fit_limits(axes)
            spare_edges(axes)
    places = [axes.get_subplotspec() for axes in figure.axes if axes.get_subplotspec()]
    grids = [place.get_topmost_subplotspec().get_geometry()[:2] for place in places] or [(1, 1)]
    rows, columns = map(max, zip(*grids))
    nested = any(place.get_topmost_subplotspec() is not place for place in places)
    width, height = figure.get_size_inches()
    figure.set_size_inches(
        max(width, min(4 * columns, 20)), max(height, min((3.4 if nested else 1.9) * rows, 20))
    )
    figure.subplots_adjust(hspace=0.6, wspace=0.35)  # in case the grids are too unlike for "tight"
    figure.set_layout_engine("tight")


def write_figure(figure: Any, path: Path, kind: str = "png", dpi: float = 100) -> None:
    import logging  # slow to load, and a script without figures needs none

    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    with warnings.catch_warnings(record=True) as caught, replacing(path) as draft:
        warnings.simplefilter("always")
        arrange(figure)
        figure.savefig(draft, format=kind, dpi=dpi)
    if any("Glyph" in str(each.message) for each in caught):
        warn("Some characters of a label are in no installed font. For CJK, install Noto Sans CJK.")


@builtin()
def figure(*arguments: Value, nargout: int) -> Value:
    number = None
    if len(arguments) % 2:
        first, *_ = arguments
        first = float(first) if isinstance(first, str) and first.isdigit() else first  # figure 1
        number = first.artist.number if isinstance(first, Graphic) else as_whole(first)
        if number < 1:
            raise ScriptError(f"A figure's number must be positive; got {number}.")
    with pyplot().rc_context({"figure.max_open_warning": 0}):
        return finished([pyplot().figure(number)], arguments[len(arguments) % 2 :], nargout)


builtin("gcf")(lambda: wrapped(pyplot().gcf()))
builtin("gca")(lambda: wrapped(current_axes()))


@builtin()
def close(*which: Value) -> None:
    """Figures that are closed are neither shown nor saved."""
    if not open_figures():
        return
    for each in which or [wrapped(pyplot().gcf())]:
        each = float(each) if isinstance(each, str) and each.isdigit() else each  # close 1
        if not isinstance(each, str):
            for graphic in graphics_of(each):
                pyplot().close(graphic.artist)
        elif choice(each, "all", "force", "hidden") == "all":
            pyplot().close("all")


@builtin("clf clg")
def _clf(which: Value = "reset") -> None:
    (pyplot().gcf() if isinstance(which, str) else graphics_of(which)[0].artist).clear()


@builtin()
def cla() -> None:
    current_axes().clear()


@builtin("drawnow shg")
def _drawnow(*options: Value) -> None:
    for each in open_figures():
        if pyplot().isinteractive():
            each.canvas.flush_events()


@builtin("zoom pan datacursormode")
def _mouse_mode(*options: Value) -> None:
    """The mouse is Matplotlib's: use its toolbar."""
    skip("mouse mode")


def _extent(place: Any) -> tuple[float, ...]:
    place = place.get_topmost_subplotspec()
    rows, columns = place.get_geometry()[:2]
    down, across = place.rowspan, place.colspan
    return down.start / rows, down.stop / rows, across.start / columns, across.stop / columns


def _check_grid(rows: int, columns: int) -> None:
    if rows * columns > _limits.SUBPLOTS:
        raise ScriptError(f"A grid of {rows}x{columns} is over the limit of {_limits.SUBPLOTS}.")


@builtin()
def subplot(*arguments: Value, nargout: int) -> Value:
    if not arguments:  # the next plot takes the whole figure
        sheet = pyplot().gcf()
        whole = {"group": tuple(sheet.axes), "place": sheet.add_gridspec(1, 1)[0], "picked": False}
        vars(state(current_axes())).update(whole)
        return None
    if len(arguments) == 1:
        if not taking_axes(arguments):
            return finished([current_axes()], (), nargout)
        code = arguments[0] if isinstance(arguments[0], str) else str(as_whole(arguments[0]))
        arguments = tuple(float(digit) for digit in code)
    if len(arguments) < 3:
        raise ScriptError("It needs rows, columns and a place, as in subplot(2, 1, 1).")
    rows, columns = as_whole(arguments[0]), as_whole(arguments[1])
    cells = [as_whole(x) - 1 for x in flat(as_reals(arguments[2])).tolist()]
    _check_grid(rows, columns)
    if not (rows > 0 and cells and 0 <= min(cells) <= max(cells) < rows * columns):
        places = " ".join(str(x + 1) for x in cells)
        raise ScriptError(f"Place {places} is not in a grid of {rows}x{columns}.")
    word = choice(arguments[3], "replace", "align") if len(arguments) == 4 else ""
    sheet = pyplot().gcf()
    place = sheet.add_gridspec(rows, columns)[min(cells) : max(cells) + 1]
    wanted, chosen = _extent(place), None
    for axes in [axes for axes in sheet.axes if axes.get_subplotspec()]:
        top, bottom, left, right = extent = _extent(axes.get_subplotspec())
        if extent == wanted and word != "replace":
            chosen = chosen or axes
        elif top < wanted[1] and wanted[0] < bottom and left < wanted[3] and wanted[2] < right:
            axes.remove()
    chosen = chosen or sheet.add_subplot(place)
    sheet.sca(chosen)
    state(chosen).picked = (
        chosen.get_subplotspec().get_topmost_subplotspec() is chosen.get_subplotspec()
    )
    return finished([chosen], () if word else arguments[3:], nargout)


@builtin()
def tiledlayout(rows: Value, columns: Value, *options: Value, nargout: int) -> Value:
    """The handle is the figure's."""
    _clf()
    _check_grid(as_whole(rows), as_whole(columns))
    pyplot().gcf()._sptool_tiles = as_whole(rows), as_whole(columns), set()
    return finished([pyplot().gcf()], options, nargout)


@builtin()
def nexttile(*arguments: Value, nargout: int) -> Value:
    """Takes the layout, a tile's number and a span of [rows columns], each optional."""
    tiles = getattr(pyplot().gcf(), "_sptool_tiles", None)
    if tiles is None:
        raise ScriptError("Call tiledlayout(rows, columns) first.")
    rows, columns, taken = tiles
    starts, span = [x for x in range(rows * columns) if x not in taken], [1, 1]
    for value in arguments:
        if type(value) is float:
            starts, taken = [as_whole(value) - 1], set()
        elif not isinstance(value, Graphic):
            span = [as_whole(x) for x in flat(as_reals(value)).tolist()]
    down, across = min(span[0], rows + 1), min(span[1], columns + 1)
    for start in starts:
        cells = {start + row * columns + column for row in range(down) for column in range(across)}
        if start % columns + across <= columns and not cells & taken:
            tiles[2].update(cells)
            return subplot(float(rows), float(columns), np.array([[*cells]]) + 1.0, nargout=nargout)
    raise ScriptError(f"The {rows}x{columns} layout has no room left.")


@builtin()
def axes(*arguments: Value, nargout: int) -> Value:
    if arguments and not (arguments := taking_axes(arguments)):
        return finished([current_axes()], (), nargout)
    options = dict(pairs(arguments))
    options.pop("parent", None)
    sheet, box = pyplot().gcf(), options.pop("position", None)
    made = sheet.add_subplot() if box is None else sheet.add_axes(flat(as_reals(box)).tolist())
    return finished([made], [part for pair in options.items() for part in pair], nargout)


def _save(sheet: Any, name: Value, kind: str | None, dpi: float, scope: Scope) -> None:
    path = scope.session.to_write(as_text(name))
    wanted = (kind or path.suffix[1:] or "fig").lower()
    if wanted in ("fig", "bmp", "emf", "meta"):
        path, wanted = Path(f"{path}.png"), "png"
        warn(f"That format cannot be written, so the figure is saved as '{path.name}'.")
    if wanted not in _FORMATS:
        raise ScriptError(f"The format '{wanted}' is not supported; use {', '.join(_FORMATS)}.")
    write_figure(
        sheet, path if path.suffix else Path(f"{path}.{_FORMATS[wanted]}"), _FORMATS[wanted], dpi
    )


@builtin("saveas exportgraphics")
def _saveas(handle: Value, name: Value, kind: Value = None, *, scope: Scope) -> None:
    artist = graphics_of(handle)[0].artist
    _save(artist.figure or artist, name, kind and as_text(kind), 150, scope)


@builtin()
def savefig(first: Value, name: Value = None, *, scope: Scope) -> None:
    """Writes a PNG, since a .fig file is MATLAB's own."""
    handle, name = (wrapped(pyplot().gcf()), first) if name is None else (first, name)
    _saveas(handle, name, "fig", scope=scope)


@builtin()
def print_(*arguments: Value, scope: Scope) -> None:
    sheet, names, kind, dpi = pyplot().gcf(), [], None, 150.0
    for value in arguments:
        if not isinstance(value, str) or value[:2] == "-f" and value[2:].isdigit():
            sheet = graphics_of(float(value[2:]) if isinstance(value, str) else value)[0].artist
        elif value[:2] == "-d":
            kind = value[2:].rstrip("2")
        elif value[:2] == "-r":
            dpi = min(float(value[2:]), 1200) or 100
        elif value[:1] == "-":
            skip(value)
        else:
            names.append(value)
    if len(names) != 1:
        raise ScriptError("It needs one file name; printers are not supported.")
    _save(sheet, names[0], kind, dpi, scope)
