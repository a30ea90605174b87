"""Matrices as colours: imagesc, its colormap and its colour bar."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_matrix, as_reals, describe
from ..._syntax.source import ScriptError
from ..registry import topic
from .axes_properties import AXES
from .objects import PROPERTIES, Graphic, finished
from .state import figures_of, is_kind
from .styles import finite

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import Collection
    from matplotlib.colors import Colormap

builtin = topic("Graphics")
_MAPS = "jet turbo hsv hot cool spring summer autumn winter gray bone copper pink prism flag"
_COLORMAPS = {"parula": "viridis", "default": "viridis"} | {x: x for x in _MAPS.split()}


def _mapped(axes: Axes) -> list[Collection]:
    return [each for each in axes.collections if each.get_array() is not None]


def _edges(span: Array, count: int) -> Array:
    """Of the cells, whose first and last centres are the ends of the span."""
    step = (span[-1] - span[0]) / (count - 1) if count > 1 and span[-1] != span[0] else 1
    return np.asarray(span[0] + step * (np.arange(count + 1) - 0.5))


def _limits(value: Value) -> tuple[float, float]:
    low, high = finite(value, 2).tolist()
    if not low < high:
        raise ScriptError(f"Colour limits must be increasing; got {low:g} and {high:g}.")
    return low, high


@builtin()
def imagesc(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """imagesc(C) or imagesc(x, y, C, [low high]) shows a matrix as colours, first row on top."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    count = next((k for k, x in enumerate(rest) if isinstance(x, str)), len(rest))
    data, options = rest[:count], rest[count:]
    limits = _limits(data.pop()) if count in (2, 4) else None
    if len(data) not in (1, 3):
        raise ScriptError("It takes C, or x, y and C, and then the limits of the colours.")
    values = as_matrix(as_reals(data.pop()))
    spans = [finite(x) for x in data] or [np.array([1, n]) for n in values.shape[::-1]]
    if not all(x.size for x in (values, *spans)):
        raise ScriptError("There is no data to draw.")
    axes = figures.cleared(axes)
    x, y = map(_edges, spans, values.shape[::-1])
    mesh = axes.pcolormesh(x, y, values, cmap=figures.colormaps.get(axes.figure), clim=limits)
    axes.yaxis.set_inverted(True)
    image = figures.handle(mesh)
    image.given.update(cdata=values, xdata=spans[0][None] + 0.0, ydata=spans[1][None] + 0.0)
    return finished([image], options, nargout)


@builtin()
def colorbar(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """colorbar shows the scale of the colours beside the axes; colorbar off removes it."""
    from matplotlib.cm import ScalarMappable

    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    for old in axes.child_axes:
        old.set_visible(False)
    word = rest.pop(0) if len(rest) % 2 else "eastoutside"
    if not isinstance(word, str):
        raise ScriptError(f"Expected a place or 'off'; got a {describe(word)}.")
    if word in ("off", "hide", "delete"):
        return None
    if word.lower() not in ("eastoutside", "vert"):
        figures.skip(f"colorbar {word}")
    strip = axes.inset_axes((1.03, 0, 0.04, 1))  # as a child, it goes when the axes are cleared
    mapped = _mapped(axes)
    shown = mapped[-1] if mapped else ScalarMappable(cmap=figures.colormaps.get(axes.figure))
    axes.figure.colorbar(shown, cax=strip)
    return finished([figures.handle(strip, "colorbar")], rest, nargout)


def _colormap(value: Value) -> Colormap | None:
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap

    if isinstance(value, str):
        return colormaps[_COLORMAPS[value.lower()]] if value.lower() in _COLORMAPS else None
    rows = as_reals(value)
    is_map = rows.size and rows.shape[1:] == (3,) and ((rows >= 0) & (rows <= 1)).all()
    return ListedColormap(rows) if is_map else None


@builtin()
def colormap(*arguments: Value, scope: Scope) -> Value | None:
    """colormap(name) or colormap(rows) sets a figure's colours. 'parula' is shown as viridis."""
    figures, rest = figures_of(scope), list(arguments)
    owner = rest.pop(0) if rest and isinstance(rest[0], Graphic) else None
    sheet = figures.figure(owner)
    if not rest:
        current = figures.colormaps.get(sheet) or _colormap("default")
        return np.array(current(np.arange(current.N))[:, :3]) if current else None
    if (chosen := _colormap(rest[0])) is None or rest[1:]:
        figures.skip(f"colormap {rest[0]}" if isinstance(rest[0], str) else "colormap")
        return None
    is_one = owner is not None and is_kind(owner, "axes")
    if not is_one:
        figures.colormaps[sheet] = chosen
    for axes in [figures.target(arguments[:1])[0]] if is_one else sheet.axes:
        for each in _mapped(axes):
            each.set_cmap(chosen)
    return None


def _set_colour_limits(axes: Graphic[Axes], value: Value) -> None:
    for each in _mapped(axes.artist):
        each.set_clim(*_limits(value))


def _colour_limits(axes: Graphic[Axes]) -> Array:
    return np.array([(0, 1), *(x.get_clim() for x in _mapped(axes.artist))][-1], float)


def _bar_label(strip: Graphic[Axes]) -> Value:
    return strip.figures.handle(strip.artist.yaxis.label)


AXES["clim"] = _colour_limits, _set_colour_limits
PROPERTIES["colorbar"] = {
    "label": (_bar_label, None),
    **{name: AXES[name] for name in ("title", "xlabel", "ylabel", "fontsize")},
}
