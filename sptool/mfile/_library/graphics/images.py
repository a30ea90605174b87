"""Matrices as colours: image, imagesc and the colour bar."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_array, as_matrix, as_reals, describe
from ..._syntax.source import ScriptError
from ..registry import choice, pairs, topic
from .axes_properties import AXES
from .colours import colormap_of, colour_limits, mapped
from .objects import PROPERTIES, Graphic, finished
from .state import Figures, figures_of
from .styles import finite

if TYPE_CHECKING:
    from matplotlib.axes import Axes

builtin = topic("Graphics")


def _edges(span: Array, count: int) -> Array:
    """Of the cells, whose first and last centres are the ends of the span."""
    step = (span[-1] - span[0]) / (count - 1) if count > 1 and span[-1] != span[0] else 1
    return np.asarray(span[0] + step * (np.arange(count + 1) - 0.5))


def _true_colours(values: Array) -> Array:
    full = np.iinfo(values.dtype).max if values.dtype.kind in "iu" else 1
    return np.asarray(np.nan_to_num(as_reals(values) / full).clip(0, 1))


def _image(*, scaled: bool) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments, claim=False)
        count = next((k for k, x in enumerate(rest) if isinstance(x, str)), len(rest))
        data, options = rest[:count], dict(pairs(rest[count:]))
        limits = colour_limits(data.pop()) if scaled and count in (2, 4) else None
        if len(data) not in (1, 3):
            raise ScriptError("It takes C, or x, y and C" + ", and then limits" * scaled + ".")
        given = as_array(data.pop())
        values = _true_colours(given) if given.shape[2:] == (3,) else as_matrix(as_reals(given))
        size = values.shape[1::-1]
        spans = [finite(x) for x in data] or [np.array([1, n]) for n in size]
        if not all(x.size for x in (values, *spans)):
            raise ScriptError("There is no data to draw.")
        axes = figures.cleared(axes)
        table = colormap_of(figures, axes)
        mapping = options.pop("cdatamapping", "scaled" if scaled else "direct")
        if choice(mapping, "scaled", "direct") == "direct":  # values are rows of the colormap
            first = 1 if given.dtype.kind == "f" else 0
            limits = first, first + table.N
        x, y = map(_edges, spans, size)
        mesh = axes.pcolormesh(x, y, values, cmap=table, clim=limits)
        if mapping == "direct" and values.ndim == 2:
            figures.handle(mesh).given["cdatamapping"] = "direct"
        axes.yaxis.set_inverted(True)
        image = figures.handle(mesh)
        image.given.update(cdata=given, xdata=spans[0][None] + 0.0, ydata=spans[1][None] + 0.0)
        return finished([image], [part for pair in options.items() for part in pair], nargout)

    return body


builtin(
    "imagesc",
    help="imagesc(C), imagesc(x, y, C, [low high]): shows a matrix as colours, first row on top.",
)(_image(scaled=True))
builtin(
    "image", help="image(C), image(x, y, C): shows rows of the colormap, or red, green and blue."
)(_image(scaled=False))


def colour_strip(figures: Figures, axes: Axes, label: str = "") -> Axes:
    from matplotlib.cm import ScalarMappable

    left = 1.03 if axes.name == "rectilinear" else 1.15
    strip = axes.inset_axes((left, 0, 0.04, 1))  # as a child, it goes when the axes are cleared
    shown = [ScalarMappable(cmap=colormap_of(figures, axes)), *mapped(axes)][-1]
    axes.figure.colorbar(shown, cax=strip, label=label)
    return strip


@builtin()
def colorbar(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """colorbar: shows the scale of the colours beside the axes; colorbar off removes it."""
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
    return finished([figures.handle(colour_strip(figures, axes), "colorbar")], rest, nargout)


def _bar_label(strip: Graphic[Axes]) -> Value:
    return strip.figures.handle(strip.artist.yaxis.label)


PROPERTIES["colorbar"] = {
    "label": (_bar_label, None),
    **{name: AXES[name] for name in ("title", "xlabel", "ylabel", "fontsize")},
}
