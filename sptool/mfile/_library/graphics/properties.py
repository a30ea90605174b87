"""The properties of each kind of graphics object, in Matplotlib's terms."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...._plots.canvas import state
from ..._runtime.values import Value, as_number, as_reals, as_text, cell_of, flat
from ..._syntax.source import ScriptError
from ..registry import choice
from ..text.strings import texts_of
from .handles import PROPERTIES, Property, children_of, finished, handles_to, is_on, skip, wrapped
from .scaling import data_range, fit_limits
from .styles import colour, marker
from .tex import set_label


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
    is_given = (lowest < limits) & (limits < np.inf)
    data = limits if is_given.all() else data_range(axes, letter) or (1, 10)
    fixed = np.where(is_given, limits, data).tolist()
    if not fixed[0] < fixed[1]:  # all the data lie beyond the given end
        return
    getattr(axes, f"set_{letter}lim")(
        *(fixed[::-1] if getattr(axes, f"{letter}axis_inverted")() else fixed)
    )


def _axis_properties(letter: str) -> dict[str, Property]:
    def axis(axes: Any) -> Any:
        return getattr(axes, f"{letter}axis")

    def limits(axes: Any) -> Any:
        fit_limits(axes)
        return sorted(getattr(axes, f"get_{letter}lim")())

    def set_scale(axes: Any, value: Value) -> None:
        before, scale = limits(axes), choice(value, "linear", "log")
        getattr(axes, f"set_{letter}scale")(
            scale, **{"nonpositive": "mask"} if scale == "log" else {}
        )
        if not getattr(axes, f"get_autoscale{letter}_on")():
            _set_limits(axes, letter, np.array([before]))

    def tick_labels(axes: Any) -> Value:
        return cell_of(axis(axes).get_major_formatter().format_ticks(ticks(axes))).T

    def set_label_mode(axes: Any, value: Value) -> None:
        from matplotlib.ticker import ScalarFormatter

        if choice(value, "auto", "manual") == "auto":  # they turn manual by being set
            axis(axes).set_major_formatter(ScalarFormatter())

    def ticks(axes: Any) -> Any:
        low, high = limits(axes)
        slack = 1e-9 * (high - low)
        return [x for x in axis(axes).get_majorticklocs() if low - slack <= x <= high + slack]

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
            lambda axes, x: (
                limits(axes),
                axes.autoscale(choice(x, "auto", "manual") == "auto", letter),
            ),
        ),
        "tick": (ticks, set_ticks),
        "tickmode": (None, set_tick_mode),
        "ticklabel": (tick_labels, set_tick_labels),
        "ticklabels": (tick_labels, set_tick_labels),
        "ticklabelmode": (None, set_label_mode),
        "ticklabelrotation": (
            None,
            lambda axes, x: axes.tick_params(letter, labelrotation=as_number(x)),
        ),
        "scale": (lambda axes: axis(axes).get_scale(), set_scale),
        "axis": (lambda axes: wrapped(axis(axes)), None),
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
    name = choice(short.get(name, name), *compass)
    legend.set_loc(compass[name])
    legend.set_bbox_to_anchor(None)
    if _lower(value).endswith("outside"):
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
        legend.set_loc(corner)
        legend.set_bbox_to_anchor(point)


def _set_entries(legend: Any, value: Value) -> None:
    for artist, text in zip(legend.get_texts(), texts_of(value)):
        set_label(artist, text)


def _baseline(line: Any) -> Value:
    if not hasattr(line, "_sptool_stalks"):
        raise ScriptError("Only a stem plot has a BaseLine.")
    return wrapped(next(x for x in line.axes.lines if x.get_gid() == "baseline"))


_SHARED = {"visible": _plain("visible", is_on), "displayname": _plain("label", as_text)}
_CHILDREN: Property = (lambda artist: handles_to(children_of(artist)), None)
_OUTLINE = {"linewidth": _plain("linewidth", as_number), "linestyle": _plain("linestyle", _lower)}
_FILLED = {
    "facecolor": _plain("facecolor", colour),
    "edgecolor": _plain("edgecolor", colour),
    "facealpha": _plain("alpha", as_number),
}
_BY_CLASS: dict[str, dict[str, Property]] = {
    "Line2D": {
        **_SHARED,
        **_OUTLINE,
        "color": _plain("color", colour),
        "marker": _plain("marker", marker),
        "baseline": (_baseline, None),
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
        "string": (lambda box: cell_of([_text_part(x, 0) for x in box.get_texts()]), _set_entries),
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
        "position": (lambda axes: axes.get_position().bounds, None),
        "children": _CHILDREN,
    },
    "Figure": {
        "name": (
            lambda figure: figure.get_label(),
            lambda figure, x: figure.canvas.manager.set_window_title(as_text(x)),
        ),
        "children": _CHILDREN,
        "number": (lambda figure: figure.number, None),
        "color": _plain("facecolor", colour),
        "position": (lambda figure: [0, 0, *figure.get_size_inches() * 96], _set_figure_position),
    },
}
PROPERTIES.update(_BY_CLASS)
