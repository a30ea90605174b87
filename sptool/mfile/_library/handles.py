"""Handles to figures, axes, lines and texts, and their properties."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._calling.errors import warn
from ..._plots.canvas import pyplot, state
from .._runtime.values import (
    Objects,
    Opaque,
    Value,
    as_array,
    as_number,
    as_reals,
    as_text,
    cell_of,
    flat,
    normal,
)
from .._syntax.source import ScriptError
from .registry import choice, pairs, topic
from .styles import colour, marker
from .tex import set_label
from .text import texts_of

builtin = topic("Graphics")
Property = tuple[Callable[[Any], Any] | None, Callable[[Any, Value], object] | None]  # get, set

# Properties that change only the look. Where one is not implemented, it is skipped with a warning.
_COSMETIC = (
    "alpha autoupdate backgroundcolor basevalue box clipping color edgecolor facealpha facecolor "
    "fitboxtotext fontangle fontname fontsize fontsmoothing fontunits fontweight gridalpha "
    "gridcolor gridlinestyle horizontalalignment innerposition interpreter inverthardcopy layer "
    "linestyle linewidth margin markerindices menubar minorgridlinestyle name numbertitle "
    "numcolumns orientation outerposition padding paperorientation paperposition "
    "paperpositionmode papersize papertype paperunits position renderer resize showbaseline tag "
    "textcolor tickdir ticklabelinterpreter ticklength tilespacing toolbar units visible "
    "windowstate windowstyle xaxislocation xcolor xminorgrid xminortick xticklabelmode "
    "xticklabelrotation yaxislocation ycolor yminorgrid yminortick yticklabelmode "
    "yticklabelrotation labelhorizontalalignment labelverticalalignment labelorientation "
    "headstyle "
).split()


class Graphic(Opaque):
    class_name = "graphics"

    def __init__(self, artist: Any) -> None:
        self.artist = artist
        self.kind = next(
            (x.__name__ for x in type(artist).__mro__ if x.__name__ in _PROPERTIES), "Artist"
        )

    def _property(self, name: str) -> Property:
        known = _PROPERTIES.get(self.kind, {})
        near = (
            [name.lower()]
            if name.lower() in known or name.lower() in _COSMETIC
            else [x for x in known if x.startswith(name.lower())]
        )
        return known.get(near[0], (None, None)) if len(near) == 1 else (None, None)

    def field(self, name: str) -> Value:
        read = self._property(name)[0]
        if read is None:
            raise ScriptError(f"Reading the {self.kind} property '{name}' is not supported.")
        value = read(self.artist)
        return normal(np.array(value, float)) if isinstance(value, tuple | list) else normal(value)

    def set_field(self, name: str, value: Value) -> None:
        write = self._property(name)[1]
        if write is not None:
            write(self.artist, value)
        elif name.lower() in _COSMETIC or name.lower().startswith("default"):
            skip(name)
        elif not (
            isinstance(value, Graphic) and value is self.field(name)
        ):  # as in ax.Title.String
            raise ScriptError(f"The {self.kind} property '{name}' is not supported.")

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator in ("==", "~="):
            return (left is right) == (operator == "==")
        return super().operate(operator, left, right)

    def lines(self) -> list[str]:
        return [f"  {self.kind.removesuffix('2D')}"]


def skip(what: str) -> None:
    warn(f"'{what.lower()}' only changes the look, and is skipped.")


def wrapped(artist: Any) -> Graphic:
    if not hasattr(artist, "_sptool_handle"):
        artist._sptool_handle = Graphic(artist)
    return artist._sptool_handle  # type: ignore[no-any-return]


def finished(artists: list[Any], options: Any, nargout: int) -> Value:
    """Apply name-value options to what was drawn, and give its handles if they are wanted."""
    for name, value in pairs(options):
        for artist in artists:
            wrapped(artist).set_field(name, value)
    return cell_of([wrapped(x) for x in artists], Objects).T if nargout else None


def is_on(value: Value) -> bool:
    return choice(value, "on", "off") == "on" if isinstance(value, str) else bool(as_number(value))


def _plain(name: str, convert: Callable[[Value], Any]) -> Property:
    def write(artist: Any, value: Value) -> None:
        for part in (artist, getattr(artist, "_sptool_stalks", None)):
            is_stem = hasattr(artist, "_sptool_stalks")
            goes_to_stalks = name in ("color", "linewidth", "linestyle", "visible")
            if part is not None and (
                goes_to_stalks if part is not artist else not (is_stem and name == "linestyle")
            ):
                getattr(part, f"set_{name}")(convert(value))

    def read(artist: Any) -> Any:
        from matplotlib.colors import to_rgb

        value = getattr(artist, f"get_{name}")()
        if convert is is_on:
            return "on" if value else "off"
        return to_rgb(value) if convert is colour and value != "none" else value

    return read, write


def _numbers(value: Value) -> Any:
    return flat(as_reals(value))


def _lower(value: Value) -> str:
    return as_text(value).lower()


def _set_limits(axes: Any, letter: str, value: Value) -> None:
    limits = _numbers(value)
    if len(limits) != 2 or not limits[0] < limits[1]:
        raise ScriptError(f"Limits must be two increasing numbers; got {limits.tolist()}.")
    lowest = 0 if getattr(axes, f"get_{letter}scale")() == "log" else -np.inf
    fixed = [x if lowest < x < np.inf else None for x in limits]
    if None in fixed:
        axes.autoscale(axis=letter, tight=True)
    getattr(axes, f"set_{letter}lim")(
        *(fixed[::-1] if getattr(axes, f"{letter}axis_inverted")() else fixed)
    )


def _axis_properties(letter: str) -> dict[str, Property]:
    def axis(axes: Any) -> Any:
        return getattr(axes, f"{letter}axis")

    def limits(axes: Any) -> Any:
        return sorted(getattr(axes, f"get_{letter}lim")())

    def ticks(axes: Any) -> Any:
        return [
            x for x in axis(axes).get_majorticklocs() if limits(axes)[0] <= x <= limits(axes)[1]
        ]

    def set_ticks(axes: Any, value: Value) -> None:
        from matplotlib.ticker import FixedLocator

        axis(axes).set_major_locator(FixedLocator(_numbers(value)[:1000].tolist()))

    def set_tick_mode(axes: Any, value: Value) -> None:
        if choice(value, "auto", "manual") == "manual":
            set_ticks(axes, np.array([ticks(axes)]))
        else:
            getattr(axes, f"set_{letter}scale")(axis(axes).get_scale())

    def set_tick_labels(axes: Any, value: Value) -> None:
        from matplotlib.text import Text
        from matplotlib.ticker import FixedFormatter, FixedLocator

        labels = []
        for text in value.split("|") if isinstance(value, str) else texts_of(value):
            set_label(label := Text(), text)
            labels.append(
                label.get_text() if label.get_parse_math() else label.get_text().replace("$", r"\$")
            )
        if not isinstance(axis(axes).get_major_locator(), FixedLocator):
            set_tick_mode(axes, "manual")
        axis(axes).set_major_formatter(FixedFormatter(labels))

    properties: dict[str, Property] = {
        "lim": (limits, lambda axes, value: _set_limits(axes, letter, value)),
        "limmode": (
            None,
            lambda axes, x: axes.autoscale(choice(x, "auto", "manual") == "auto", letter),
        ),
        "tick": (ticks, set_ticks),
        "tickmode": (None, set_tick_mode),
        "ticklabel": (None, set_tick_labels),
        "ticklabels": (None, set_tick_labels),
        "scale": _plain(f"{letter}scale", lambda value: choice(value, "linear", "log")),
        "grid": (None, lambda axes, value: axis(axes).grid(is_on(value))),
        "dir": (
            None,
            lambda axes, x: axis(axes).set_inverted(choice(x, "normal", "reverse") == "reverse"),
        ),
        "label": (lambda axes: wrapped(axis(axes).label), None),
    }
    return {letter + name: value for name, value in properties.items()}


def _set_font_size(axes: Any, value: Value) -> None:
    axes.tick_params(labelsize=as_number(value))
    for text in (axes.title, axes.xaxis.label, axes.yaxis.label):
        text.set_fontsize(1.1 * as_number(value))


def _set_figure_position(figure: Any, value: Value) -> None:
    size = _numbers(value)[2:4]
    if not (size > 100).all():  # not in pixels
        return skip("position")
    return figure.set_size_inches(*(size / 96).clip(3, 30))  # type: ignore[no-any-return]


def _set_data(letter: str) -> Any:
    def write(line: Any, value: Value) -> None:
        if hasattr(line, "_sptool_stalks"):
            raise ScriptError("Changing the data of a stem plot is not supported.")
        getattr(line, f"set_{letter}data")(_numbers(value))
        line.axes.relim()
        line.axes.autoscale_view()

    return write


def _text_part(text: Any, index: int) -> str:
    return str(getattr(text, "_sptool_text", (text.get_text(), "tex"))[index])


def _each_entry(name: str) -> Property:
    return None, lambda legend, value: finished(legend.get_texts(), (name, value), 0)


def _set_location(legend: Any, value: Value) -> None:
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
    name = _lower(value).removesuffix("outside")
    legend.set_loc(compass[choice(short.get(name, name), *compass)])


_SHARED = {"visible": _plain("visible", is_on), "displayname": _plain("label", as_text)}
_OUTLINE = {"linewidth": _plain("linewidth", as_number), "linestyle": _plain("linestyle", _lower)}
_FILLED = {
    "facecolor": _plain("facecolor", colour),
    "edgecolor": _plain("edgecolor", colour),
    "facealpha": _plain("alpha", as_number),
}
_PROPERTIES: dict[str, dict[str, Property]] = {
    "Line2D": {
        **_SHARED,
        **_OUTLINE,
        "color": _plain("color", colour),
        "marker": _plain("marker", marker),
        "markersize": _plain("markersize", as_number),
        "markerfacecolor": _plain("markerfacecolor", colour),
        "markeredgecolor": _plain("markeredgecolor", colour),
        "xdata": (lambda line: list(line.get_xdata()), _set_data("x")),
        "ydata": (lambda line: list(line.get_ydata()), _set_data("y")),
        "handlevisibility": (
            None,
            lambda line, value: line.set_gid(None if is_on(value) else "guide"),
        ),
    },
    "Patch": _SHARED | _OUTLINE | _FILLED,
    "Collection": _SHARED | _OUTLINE | _FILLED,
    "Text": {
        "string": (
            lambda text: _text_part(text, 0),
            lambda text, x: set_label(text, "\n".join(texts_of(x)), _text_part(text, 1)),
        ),
        "interpreter": (
            None,
            lambda text, x: set_label(text, _text_part(text, 0), choice(x, "tex", "latex", "none")),
        ),
        "color": _plain("color", colour),
        "fontsize": _plain("fontsize", as_number),
        "fontweight": _plain(
            "fontweight",
            lambda x: (
                "bold" if choice(x, "normal", "bold", "light", "demi") == "bold" else "normal"
            ),
        ),
        "rotation": _plain("rotation", as_number),
        "horizontalalignment": _plain(
            "horizontalalignment", lambda x: choice(x, "left", "center", "right")
        ),
        "verticalalignment": _plain(
            "verticalalignment",
            lambda x: {"middle": "center", "cap": "top"}.get(_lower(x), _lower(x)),
        ),
        "units": (
            None,
            lambda text, x: text.set_transform(
                text.axes.transAxes
                if choice(x, "data", "normalized") == "normalized"
                else text.axes.transData
            ),
        ),
        "visible": _SHARED["visible"],
    },
    "Legend": {
        **{name: _each_entry(name) for name in ("fontsize", "fontweight", "interpreter")},
        "location": (None, _set_location),
        "box": _plain("frame_on", is_on),
        "visible": _SHARED["visible"],
    },
    "Axes": {
        **_axis_properties("x"),
        **_axis_properties("y"),
        "title": (lambda axes: wrapped(axes.title), None),
        "fontsize": (lambda axes: axes.xaxis.label.get_fontsize(), _set_font_size),
        "color": _plain("facecolor", colour),
        "box": (None, lambda axes, value: axes.spines[["top", "right"]].set_visible(is_on(value))),
        "nextplot": (None, lambda axes, x: setattr(state(axes), "hold", _lower(x) == "add")),
        "parent": (lambda axes: wrapped(axes.figure), None),
    },
    "Figure": {
        "name": (
            lambda figure: figure.get_label(),
            lambda figure, x: figure.canvas.manager.set_window_title(as_text(x)),
        ),
        "number": (lambda figure: figure.number, None),
        "color": _plain("facecolor", colour),
        "position": (lambda figure: [0, 0, *figure.get_size_inches() * 96], _set_figure_position),
    },
}


def graphics_of(value: Value) -> list[Graphic]:
    if type(value) is float and pyplot().fignum_exists(value):
        return [wrapped(pyplot().figure(int(value)))]
    found = list(as_array(value).flat)
    if not all(isinstance(x, Graphic) for x in found):
        raise ScriptError("Expected the handle of a figure, axes, line or text.")
    return found


@builtin()
def set_(handle: Value, *options: Value) -> None:
    if type(handle) is float and handle == 0:
        for name, _ in pairs(options):
            skip(name)
    else:
        finished([graphic.artist for graphic in graphics_of(handle)], options, 0)


@builtin()
def get(handle: Value, name: Value) -> Value:
    if type(handle) is float and handle == 0 and choice(name, "ScreenSize"):
        return np.array([1, 1, 1280, 800])
    values = [graphic.field(as_text(name)) for graphic in graphics_of(handle)]
    return values[0] if len(values) == 1 else cell_of(values).T
