"""Colormaps: their tables, the choice of one, and the values that it spans."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import Refusal
from ...._plots.canvas import COLOURS
from ...._plots.colormaps import TABLES
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_whole, check_size, flat, is_cell
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .axes import property_call
from .axes_properties import AXES
from .objects import Graphic
from .state import Figures, drawn_in, figures_of, is_kind
from .styles import finite, rgb

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import Collection
    from matplotlib.colors import Colormap

builtin = topic("Graphics")
_LENGTH = 256


def _table(name: str) -> Callable[[Value], Array]:
    def body(n: Value = float(_LENGTH)) -> Array:
        check_size(max(as_whole(n), 0), 3)
        return TABLES[name](max(as_whole(n), 0))

    return body


for _name in TABLES:
    _note = ", which here is viridis" * (_name == "parula")
    _help = f"{_name}(n): n rows of red, green and blue of that colormap{_note}; 256 by default."
    builtin(_name, help=_help)(_table(_name))


def mapped(axes: Axes) -> list[Collection]:
    """What takes its colours from the colormap."""
    return [x for x in axes.collections if x.get_array() is not None]


def _colormap(value: Value) -> Colormap | None:
    from matplotlib.colors import ListedColormap

    if isinstance(value, str):
        name, _, length = value.lower().replace("default", "parula").rstrip(")").partition("(")
        count = int(length) if length.isdecimal() and 0 < int(length) < 10**5 else _LENGTH
        return ListedColormap(TABLES[name](count), name) if name in TABLES else None
    rows = as_reals(value)
    is_map = rows.size and rows.shape[1:] == (3,) and ((rows >= 0) & (rows <= 1)).all()
    return ListedColormap(rows) if is_map else None


def colormap_of(figures: Figures, axes: Axes) -> Colormap:
    from matplotlib import colormaps

    return figures.colormaps.get(axes) or figures.colormaps.get(axes.figure) or colormaps["viridis"]


@builtin()
def colormap(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """colormap(name), colormap(rows): sets a figure's colours. 'parula' is shown as viridis."""
    figures, rest = figures_of(scope), list(arguments)
    owner = rest.pop(0) if rest and isinstance(rest[0], Graphic) else None
    sheet = figures.figure(owner)
    is_one = owner is not None and is_kind(owner, "axes")
    panels = [figures.target(arguments[:1])[0]] if is_one else sheet.axes
    if rest and ((chosen := _colormap(rest[0])) is None or rest[1:]):
        figures.skip(f"colormap {rest[0]}" if isinstance(rest[0], str) else "colormap")
    elif rest and chosen:
        figures.colormaps.update(dict.fromkeys(panels if is_one else [sheet, *panels], chosen))
        for each in (x for axes in panels for x in mapped(axes)):
            each.set_cmap(chosen)
            if figures.handle(each).given.get("cdatamapping") == "direct":
                each.set_clim(vmax=each.get_clim()[0] + chosen.N)
    if rest and not nargout:
        return None
    current = figures.colormaps.get(panels[0] if is_one else sheet) or _colormap("parula")
    return np.array(current(np.arange(current.N))[:, :3]) if current else None


@builtin()
def colororder(*arguments: Value, scope: Scope) -> Value | None:
    """colororder(rows), colororder({'r', 'b'}): sets the colours of the axes' lines in turn."""
    figures = figures_of(scope)
    axes, rest = figures.target([x for x in arguments if not is_kind(x, "figure")])
    handle = figures.handle(axes)
    if not rest:
        return handle.field("colororder")
    try:
        names = list(flat(rest[0])) if is_cell(rest[0]) else rest[:1] * isinstance(rest[0], str)
        rows = np.vstack([as_reals(rgb(x)) for x in names]) if names else rest[0]
    except (ScriptError, Refusal, ValueError):
        figures.skip("colororder")
        return None
    handle.set_field("colororder", rows)
    order = handle.field("colororder")
    for line, row in zip(drawn_in(axes), itertools.cycle(as_reals(order))):
        if hasattr(line, "get_xydata") and line.get_color() in COLOURS:  # type: ignore[attr-defined]
            figures.handle(line).set_field("color", row[None])
    return None


def colour_limits(value: Value) -> tuple[float, float]:
    low, high = finite(value, 2).tolist()
    if not low < high:
        raise ScriptError(f"Colour limits must be increasing; got {low:g} and {high:g}.")
    return low, high


def _set_limits(axes: Graphic[Axes], value: Value) -> None:
    ends = flat(as_reals(value))
    if len(ends) == 2:  # an infinite end is that of the data
        value = np.where(np.isinf(ends), _limits(axes), ends)[None]
    limits = colour_limits(value)
    for each in mapped(axes.artist):
        each.set_clim(*limits)


def _limits(axes: Graphic[Axes]) -> Array:
    return np.array([(0, 1), *(x.get_clim() for x in mapped(axes.artist))][-1], float)


def _set_mode(axes: Graphic[Axes], value: Value) -> None:
    for each in mapped(axes.artist) if choice(value, "auto", "manual") == "auto" else ():
        each.autoscale()


AXES["clim"] = _limits, _set_limits
AXES["climmode"] = None, _set_mode
builtin("caxis clim", help="clim([low high]), caxis: sets the values at the colormap's ends.")(
    property_call("clim")
)
