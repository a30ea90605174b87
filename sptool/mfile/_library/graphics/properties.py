"""The properties of figures, series, texts and legends, in Matplotlib's terms."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...._plots.canvas import pyplot
from ..._runtime.values import Raw, Value, as_reals, as_text, cell_of, flat
from ..._syntax.source import ScriptError
from ..registry import choice
from ..text.strings import texts_of
from .handles import children_of
from .objects import PROPERTIES, Graphic, Property, finished, handles_to
from .series import set_stems
from .state import number_of
from .styles import MARKERS, colour, finite, is_on, levels_of, line_style, marker, within
from .tex import set_label

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.figure import Figure
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D
    from matplotlib.text import Text


def plain(
    name: str, convert: Callable[[Value], object], back: Callable[..., Raw] = lambda x: x
) -> Property[Artist]:
    """A property that Matplotlib has too. It goes to all the parts of an object."""

    def write(graphic: Graphic[Artist], value: Value) -> None:
        for part in (graphic.artist, *graphic.parts):
            getattr(part, f"set_{name}")(convert(value))

    return lambda graphic: back(getattr(graphic.artist, f"get_{name}")()), write


def switch(on: object) -> str:
    return "on" if on else "off"


def shade(name: str) -> Property[Artist]:
    return plain(name, colour, levels_of)


def _size(name: str) -> Property[Artist]:
    return plain(name, lambda x: within(x, 0, 1000), lambda x: float(np.ravel(x)[0]))


def _marker_shade(name: str) -> Property[Artist]:
    def convert(value: Value) -> object:
        return "auto" if isinstance(value, str) and value in ("auto", "flat") else colour(value)

    return plain(name, convert, levels_of)


def _data(letter: str) -> Property[Line2D]:
    def write(line: Graphic[Line2D], value: Value) -> None:
        # x and y may be set in turn, so they are drawn only when their lengths agree again.
        line.given[f"{letter}data"] = flat(as_reals(value))[None]
        x, y = (flat(as_reals(line.field(f"{each}data"))) for each in "xy")
        if letter == "y" and line.given.get("xdatamode") == "auto":
            x = np.arange(1.0, len(y) + 1)
        elif letter == "x":
            line.given["xdatamode"] = "manual"
        axes = line.artist.axes
        if len(x) == len(y) and axes:
            line.given.pop("xdata", None), line.given.pop("ydata", None)
            line.artist.set_data(x, y)
            if line.kind == "stem":
                set_stems(line)
            axes.relim()
            axes.autoscale_view()

    def read(line: Graphic[Line2D]) -> Raw:
        drawn = np.array(getattr(line.artist, f"get_{letter}data")(), float)
        return line.given.get(f"{letter}data", drawn)

    return read, write


def _set_stalk_style(stem: Graphic[Line2D], value: Value) -> None:
    stem.parts[0].set(linestyle=line_style(value))


def _baseline(stem: Graphic[Line2D]) -> Value:
    lines = stem.artist.axes.lines if stem.artist.axes else ()
    return handles_to([stem.figures.handle(x) for x in lines if x.get_gid() == "baseline"][:1])


def _string(text: Graphic[Text]) -> str:
    return "\n".join(texts_of(text.given.get("string", text.artist.get_text())))


def _set_string(text: Graphic[Text], value: Value) -> None:
    interpreter = choice(text.field("interpreter"), "tex", "latex", "none")
    set_label(text.artist, "\n".join(texts_of(value)), interpreter)
    text.given["string"] = value


def _set_interpreter(text: Graphic[Text], value: Value) -> None:
    text.given.setdefault("string", text.artist.get_text())
    set_label(text.artist, _string(text), choice(value, "tex", "latex", "none"))


def _is_free(text: Graphic[Text]) -> bool:
    """Whether `text` put it there. Matplotlib places titles and labels itself."""
    return text.artist.axes is not None and text.artist in text.artist.axes.texts


def _set_units(text: Graphic[Text], value: Value) -> None:
    axes, units = text.artist.axes, choice(value, "data", "normalized")
    if axes and _is_free(text):
        text.artist.set_transform(axes.transData if units == "data" else axes.transAxes)


def _set_place(text: Graphic[Text], value: Value) -> None:
    if not _is_free(text):
        raise ScriptError("Titles and labels keep their places.")
    x, y, *_ = finite(value, 2, 3)
    text.artist.set_position((x, y))


def _weight(value: Value) -> str:
    return (
        "bold" if choice(value, "normal", "bold", "light", "demi") in ("bold", "demi") else "normal"
    )


def _height(value: Value) -> str:
    word = choice(value, "middle", "top", "bottom", "baseline", "cap")
    return {"middle": "center", "cap": "top"}.get(word, word)


def _entries(legend: Graphic[Legend]) -> list[Graphic[Text]]:
    return [legend.figures.handle(x) for x in legend.artist.get_texts()]


def _each_entry(name: str) -> Property[Legend]:
    return None, lambda legend, value: finished(_entries(legend), (name, value))


def _set_entries(legend: Graphic[Legend], value: Value) -> None:
    for entry, text in zip(_entries(legend), texts_of(value)):
        entry.set_field("string", text)


def _set_location(graphic: Graphic[Legend], value: Value) -> None:
    legend = graphic.artist
    compass = {
        "north": "upper center",
        "south": "lower center",
        "east": "center right",
        "west": "center left",
        "best": "best",
    }
    for vertical, first in (("north", "upper"), ("south", "lower")):
        compass |= {f"{vertical}east": f"{first} right", f"{vertical}west": f"{first} left"}
    short = {
        "ne": "northeast",
        "nw": "northwest",
        "se": "southeast",
        "sw": "southwest",
        "none": "best",
    }
    name = as_text(value).lower().removesuffix("outside")
    name = choice(short.get(name, name), *compass)
    legend.set(loc=compass[name])
    legend.set_bbox_to_anchor(None)
    if as_text(value).lower().endswith("outside"):
        # The corner of the legend that faces the axes, and the point of theirs that it goes to.
        corner, point = {
            "north": ("lower center", (0.5, 1.08)),
            "south": ("upper center", (0.5, -0.15)),
            "east": ("center left", (1, 0.5)),
            "west": ("center right", (-0.12, 0.5)),
            "southeast": ("lower left", (1, 0)),
            "southwest": ("lower right", (-0.12, 0)),
            "northwest": ("upper right", (-0.12, 1)),
        }.get(name, ("upper left", (1, 1)))
        legend.set(loc=corner)
        legend.set_bbox_to_anchor(point)


def _set_name(figure: Graphic[Figure], value: Value) -> None:
    if manager := figure.artist.canvas.manager:
        manager.set_window_title(as_text(value))


def _set_size(figure: Graphic[Figure], value: Value) -> None:
    size = finite(value, 4)[2:]
    if not (size > 100).all():
        raise ScriptError("A figure's size is taken only in pixels.")
    figure.artist.set_size_inches(*(size / 96).clip(3, 30))


def _set_current_axes(figure: Graphic[Figure], value: Value) -> None:
    pyplot().sca(figure.figures.target([value])[0])


VISIBLE = plain("visible", is_on, switch)
CHILDREN: Property[Artist] = (lambda graphic: handles_to(children_of(graphic)), None)
_SERIES: dict[str, Property[Artist]] = {
    "visible": VISIBLE,
    "linewidth": _size("linewidth"),
    "displayname": (None, lambda graphic, x: graphic.artist.set_label(as_text(x))),
    "handlevisibility": (None, lambda x, on: x.artist.set_gid(None if is_on(on) else "guide")),
    "parent": (lambda x: x.figures.handle(x.artist.axes or x.artist), None),
}
_FILLED: dict[str, Property[Artist]] = _SERIES | {
    "facecolor": shade("facecolor"),
    "edgecolor": shade("edgecolor"),
    "linestyle": (None, plain("linestyle", line_style)[1]),
    "facealpha": (None, plain("alpha", lambda x: within(x, 0, 1))[1]),
}
_LINE: dict[str, Property[Line2D]] = {
    **_SERIES,
    "color": shade("color"),
    "linestyle": plain("linestyle", line_style, str.lower),
    "marker": plain("marker", marker, lambda x: {v: k for k, v in MARKERS.items()}.get(x, "none")),
    "markersize": _size("markersize"),
    "markerfacecolor": _marker_shade("markerfacecolor"),
    "markeredgecolor": _marker_shade("markeredgecolor"),
    "xdata": _data("x"),
    "ydata": _data("y"),
}


def of_line_only(name: str) -> Property[Line2D]:
    def write(stem: Graphic[Line2D], value: Value) -> None:
        Graphic(stem.figures, stem.artist, "line").set_field(name, value)

    return _LINE[name][0], write


_STEM: dict[str, Property[Line2D]] = _LINE | {
    "marker": of_line_only("marker"),
    "linestyle": (None, _set_stalk_style),
    "baseline": (_baseline, None),
}
_TEXT: dict[str, Property[Text]] = {
    "string": (lambda text: text.given.get("string", text.artist.get_text()), _set_string),
    "interpreter": (None, _set_interpreter),
    "color": shade("color"),
    "fontsize": _size("fontsize"),
    "fontweight": plain("fontweight", _weight),
    "fontangle": plain("fontstyle", lambda x: choice(x, "normal", "italic", "oblique")),
    "rotation": plain("rotation", lambda x: within(x, -720, 720)),
    "horizontalalignment": plain(
        "horizontalalignment", lambda x: choice(x, "left", "center", "right")
    ),
    "verticalalignment": plain(
        "verticalalignment", _height, lambda x: "middle" if x == "center" else x
    ),
    "units": (None, _set_units),
    "position": (lambda text: np.array([*text.artist.get_position(), 0.0]), _set_place),
    "visible": VISIBLE,
}
_LEGEND: dict[str, Property[Legend]] = {
    **{name: _each_entry(name) for name in ("fontsize", "fontweight", "interpreter")},
    "location": (None, _set_location),
    "string": (lambda box: cell_of([_string(x) for x in _entries(box)]), _set_entries),
    "title": (lambda box: box.figures.handle(box.artist.get_title()), None),
    "box": plain("frame_on", is_on, switch),
    "visible": VISIBLE,
}
_FIGURE: dict[str, Property[Figure]] = {
    "name": (None, _set_name),
    "children": CHILDREN,
    "number": (lambda figure: number_of(figure.artist), None),
    "color": shade("facecolor"),
    "position": (lambda x: np.array([0, 0, *x.artist.get_size_inches() * 96]), _set_size),
    "currentaxes": (lambda x: x.figures.handle(x.artist.gca()), _set_current_axes),
}
PROPERTIES.update(
    line=_LINE, stair=_LINE, constantline=_LINE, stem=_STEM, text=_TEXT, legend=_LEGEND
)
PROPERTIES.update(figure=_FIGURE, patch=_FILLED, area=_FILLED, bar=_FILLED, histogram=_FILLED)
PROPERTIES["scatter"] = _SERIES | {
    "markerfacecolor": shade("facecolor"),
    "markeredgecolor": shade("edgecolor"),
    "markerfacealpha": _FILLED["facealpha"],
}
