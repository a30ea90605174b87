"""Setting, getting, finding and deleting what handles stand for."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING, Any

from ...._plots.canvas import open_figures
from ..._runtime.lacking import unknown_name
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text, cell_of, flat, is_cell, size_text
from ..._syntax.source import ScriptError
from ..language.containers import is_equal
from ..registry import pairs, topic
from .objects import Graphic, default_of, finished, handles_to
from .state import Figures, drawn_in, figures_of
from .styles import COLOUR_ORDER, rgb

if TYPE_CHECKING:
    from matplotlib.artist import Artist

builtin = topic("Graphics")


def children_of(graphic: Graphic[Any]) -> list[Graphic[Artist]]:
    """The axes of a figure, or what was drawn in axes, newest first."""
    if graphic.kind not in ("figure", "axes"):
        return []
    found = drawn_in(graphic.artist) if graphic.kind == "axes" else graphic.artist.axes
    return [graphic.figures.handle(x) for x in found[::-1]]


def _is_root(value: Value) -> bool:
    return type(value) is float and value == 0


@builtin()
def set_(handle: Value, *options: Value, scope: Scope) -> None:
    """set(h, name, value, ...) or set(h, {names}, {values}) changes properties of graphics."""
    figures = figures_of(scope)
    if _is_root(handle):
        for name, value in pairs(options):
            if name == "currentfigure":
                scope.session.library["figure"](scope, [value], 0)
            else:
                figures.skip(name)
    elif len(options) == 2 and is_cell(options[0]) and is_cell(options[1]):
        names, rows = flat(options[0]), options[1]
        if rows.shape[1:] != names.shape:
            raise ScriptError(f"It needs a value for each name; got a {size_text(rows)} cell.")
        for graphic, row in zip(figures.named(handle), itertools.cycle(rows)):
            finished([graphic], [x for pair in zip(names, row) for x in pair])
    else:
        finished(figures.named(handle), options)


@builtin()
def get(handle: Value, name: Value, *, scope: Scope) -> Value:
    """get(h, name) reads a property; of several handles, into a cell."""
    figures, key = figures_of(scope), as_text(name).lower()
    if _is_root(handle):
        if key == "children":
            return handles_to([figures.handle(x) for x in open_figures()[::-1]])
        if key == "currentfigure":
            return handles_to([figures.handle(figures.figure())] if open_figures() else [])
        return COLOUR_ORDER.copy() if key == "defaultaxescolororder" else default_of(figures, key)
    values = [graphic.field(as_text(name)) for graphic in figures.named(handle)]
    return values[0] if len(values) == 1 else cell_of(values).T if values else handles_to([])


builtin("groot", help="groot is the root of all figures, here the number 0.")(lambda: 0.0)


def _family(graphic: Graphic[Any], hidden: bool) -> list[Graphic[Artist]]:
    found = [graphic, *(x for child in children_of(graphic) for x in _family(child, hidden))]
    if graphic.kind == "axes" and hidden:
        axes = graphic.artist
        found += map(graphic.figures.handle, (axes.title, axes.xaxis.label, axes.yaxis.label))
    return found


def _find(figures: Figures, arguments: tuple[Value, ...], *, hidden: bool) -> Value:
    has_start = bool(arguments) and not isinstance(arguments[0], str)
    tops = [figures.handle(x) for x in open_figures()[::-1]]
    if has_start and not _is_root(arguments[0]):
        tops = figures.named(arguments[0])
    found = [x for top in tops if top.artist.figure for x in _family(top, hidden)]
    for name, value in pairs(arguments[has_start:]):
        if name == "-property":
            found = [x for x in found if x.has(as_text(value))]
            continue
        value = rgb(value) if name == "color" else value
        value = as_text(value).lower() if name == "type" else value
        found = [x for x in found if x.has(name) and is_equal(x.field(name), value)]
    return handles_to(found)


@builtin()
def findobj(*arguments: Value, scope: Scope) -> Value:
    """findobj(h, name, value, ...) finds the objects in and under h that have these values."""
    return _find(figures_of(scope), arguments, hidden=False)


@builtin()
def findall(*arguments: Value, scope: Scope) -> Value:
    """findall(h, name, value, ...) is like findobj, but finds titles and labels too."""
    return _find(figures_of(scope), arguments, hidden=True)


def remove(graphic: Graphic[Any]) -> None:
    artist = graphic.artist
    if artist.figure is None:
        return
    owner = artist.axes or artist.figure
    if graphic.kind == "figure":
        graphic.figures.discard(artist)
    elif graphic.kind == "text" and artist not in [*owner.texts, *owner.artists]:
        graphic.set_field("string", "")  # a title or an axis label cannot be removed
    elif graphic.kind in ("ruler", "colorbar"):
        artist.set_visible(False)
    else:
        for part in (artist, *graphic.parts):
            part.remove()
        if graphic.kind not in ("axes", "legend", "text"):
            owner.containers[:] = [x for x in owner.containers if artist not in x]
            owner.relim()
            owner.autoscale_view()


@builtin()
def delete(handle: Value, *, scope: Scope) -> None:
    """delete(h) removes graphics objects. Files are not deleted."""
    if isinstance(handle, str):
        raise unknown_name("delete", ())
    for graphic in figures_of(scope).named(handle):
        remove(graphic)
