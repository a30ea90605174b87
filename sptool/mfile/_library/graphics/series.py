"""From a chart's arguments to its series, and from a series to Matplotlib's artists."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ...._plots.canvas import next_colour, state
from ...._plots.responses import stems
from ..._runtime.values import Value, as_numbers, describe, flat, size_text
from ..._syntax.source import ScriptError
from .objects import Graphic
from .state import Figures, drawn_in
from .styles import Style, line_spec

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

_MOST_LINES = 200  # more become one line with gaps, since thousands take minutes to draw
_MOST_BARS = 500  # more become one outline
_STRIPS = 2000  # of the width of the axes; of the stalks in one, only the longest can be seen


def groups_of(arguments: Sequence[Value]) -> tuple[list[tuple[list[Value], Style]], list[Value]]:
    """Each y, or x and y, with its style; and the name-value options after them."""
    groups: list[tuple[list[Value], Style]] = []
    rest, is_open = list(arguments), False
    while rest:
        first = rest[0]
        if not isinstance(first, str):
            if not is_open or len(groups[-1][0]) == 2:
                groups.append(([], {}))
            groups[-1][0].append(rest.pop(0))
            is_open = True
            continue
        is_filled = first.lower() in ("fill", "filled")
        style = {"markerfacecolor": "auto"} if is_filled else line_spec(first)
        if style is None or not groups:
            break
        groups[-1][1].update(style)
        is_open = not rest.pop(0) and is_open
    if not groups:
        raise ScriptError("There is no data to draw.")
    if len(rest) % 2 and isinstance(rest[0], str):
        raise ScriptError(f"'{rest[0]}' is no line style, or it is a property without a value.")
    return groups, rest


def columns_of(value: Value) -> Array:
    """A matrix of doubles. A vector, even one of 1x1xN as from bode, becomes a column."""
    array = as_numbers(value)
    if sum(length != 1 for length in array.shape) <= 1:
        return array.reshape(array.size, 1)
    if array.ndim > 2:
        raise ScriptError(f"Data cannot have more than 2 dimensions; got a {describe(value)}.")
    return array


def series_of(data: Sequence[Value]) -> list[tuple[Array, Array]]:
    """The x and y of each line: a matrix has one a column."""
    y = columns_of(data[-1])
    if len(data) == 1:
        x, y = (y.real, y.imag) if y.dtype.kind == "c" else (np.arange(1.0, len(y) + 1)[:, None], y)
    else:
        x = columns_of(data[0])
        if "c" in x.dtype.kind + y.dtype.kind:
            warn("Imaginary parts of complex X and/or Y arguments ignored.")
        x, y = x.real, y.real
        if not x.size and not y.size:
            return []
        if len(x) != len(y) and x.shape[1] == 1 and y.shape[1] == len(x):
            y = y.T
        elif len(x) != len(y) and y.shape[1] == 1 and x.shape[1] == len(y):
            x = x.T
        if len(x) != len(y) or len({x.shape[1], y.shape[1]} - {1}) > 1:
            raise ScriptError(
                f"Vectors must be the same length; got {' and '.join(map(size_text, data))}."
            )
    x, y = np.broadcast_arrays(x, y)
    if x.shape[1] > _MOST_LINES:
        x, y = (flat(np.vstack([v, np.full(v.shape[1], np.nan)]))[:, None] for v in (x, y))
    return list(zip(x.T, y.T)) if y.size else []


def placed(figures: Figures, axes: Axes, x: Array, y: Array) -> tuple[Array, Array]:
    """In MATLAB the old `polar` and its kin draw on ordinary axes, which go on taking x and y."""
    if axes.name == "polar" and figures.handle(axes).given.get("coordinates") == "cartesian":
        return np.arctan2(y, x), np.hypot(x, y)
    return x, y


def draw_curve(figures: Figures, axes: Axes, x: Array, y: Array, style: Style) -> Graphic[Line2D]:
    hollow = "auto" if style.get("marker") == "." else "none"
    look: Style = {"linestyle": "none" if "marker" in style else "-", "markerfacecolor": hollow}
    if state(axes).by_sides and not style:  # a side has one colour, so its lines differ in style
        look["linestyle"] = ("-", "--", ":", "-.")[len(drawn_in(axes)) % 4]
    look |= {"linewidth": 1, **style}
    kind = "stair" if "drawstyle" in style else "line"
    return figures.handle(axes.plot(*placed(figures, axes, x, y), **look)[0], kind)


def _seen(x: Array, y: Array, low: float, high: float, *, log: bool) -> Array:
    """The places of the highest and the lowest value in each strip from low to high."""
    inside = np.flatnonzero((low <= x) & (x <= high) & np.isfinite(y))
    if len(inside) <= 2 * _STRIPS:
        return inside
    across, y = np.log(x[inside]) if log else x[inside], y[inside]
    strips = ((across - across.min()) / (np.ptp(across) or 1) * (_STRIPS - 1)).astype(int)
    places = np.zeros((2, _STRIPS), int)
    for row, heights in zip(places, (y, -y)):
        peaks = np.full(_STRIPS, -np.inf)
        np.maximum.at(peaks, strips, heights)
        at = np.flatnonzero(heights == peaks[strips])
        row[strips[at]] = at
    return np.asarray(inside[np.unique(places)])


def set_stems(stem: Graphic[Line2D], *, in_view: bool = False) -> None:
    """Put stalks under the markers: all of them, or of very many those that can be seen."""
    axes = stem.artist.axes
    x, y = (np.asarray(v, float) for v in stem.artist.get_data())
    if axes and len(x) > 2 * _STRIPS:
        log = axes.get_xscale() == "log"
        low, high = sorted(axes.get_xlim()) if in_view else (-1e300, 1e300)
        seen = _seen(x, y, max(low, 1e-300) if log else low, high, log=log)
        x, y = x[seen], y[seen]
    heights = np.column_stack([np.zeros(len(y)), y, np.full(len(y), np.nan)]).ravel()
    stem.parts[0].set(data=(np.repeat(x, 3), heights))


def draw_stems(figures: Figures, axes: Axes, x: Array, y: Array, style: Style) -> Graphic[Line2D]:
    if style.get("marker") == ".":
        style = style | {"markerfacecolor": "auto"}
    if len(x) <= 2 * _STRIPS:
        return figures.handle(stems(axes, x, y, markersize=5, **style))
    stem: Graphic[Line2D] = figures.handle(stems(axes, x[:1], y[:1], markersize=5, **style))
    stem.artist.set_data(x, y)
    set_stems(stem)
    axes.update_datalim(stem.artist.get_xydata())
    axes.autoscale_view()
    axes.callbacks.connect("xlim_changed", lambda _: set_stems(stem, in_view=True))
    return stem


def draw_bars(
    figures: Figures, axes: Axes, x: Array, y: Array, width: Array, style: Style, kind: str = "bar"
) -> Graphic[Artist]:
    """Bars around x. The style may have a `bottom` for them to stand on."""
    look = {"facecolor": style.get("color") or next_colour(axes), "edgecolor": "k"}
    x, y, width, bottom = np.broadcast_arrays(x, y, width, style.get("bottom", 0.0))
    is_drawn = np.isfinite(x + y + width + bottom)
    x, y, width, bottom = (v[is_drawn] for v in (x, y, width, bottom))
    first: Artist
    if 0 < len(x) <= _MOST_BARS:
        first, *others = axes.bar(x, y, width, bottom, linewidth=0.5, **look)
    else:
        corners = (x[:, None] + width[:, None] * [-0.5, -0.5, 0.5, 0.5]).ravel()
        heights = (bottom[:, None] + y[:, None] * [0, 1, 1, 0]).ravel()
        first, others = axes.fill_between(corners, heights, np.repeat(bottom, 4), lw=0, **look), []
    bars = figures.handle(first, kind)
    bars.parts = others
    for other in others:
        other.set_gid("bar")
    return bars
