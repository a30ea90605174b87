"""The properties of axes: limits, scales, ticks and the rest."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import sides, state
from ...._plots.scaling import data_range, fit_limits, match_minor_grid
from ..._runtime.values import Value, as_reals, cell_of, describe, flat
from ..._syntax.source import ScriptError
from ..registry import choice
from ..text.strings import texts_of
from .objects import PROPERTIES, Graphic, Property, handles_to
from .properties import CHILDREN, shade, switch
from .styles import COLOUR_ORDER, Colour, colour, finite, is_on, within
from .tex import matplotlib_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis


def left_of(axes: Graphic[Axes]) -> Graphic[Axes]:
    """Of the two sides of yyaxis, the left has the title and the grid."""
    is_right = state(axes.artist).by_sides and state(axes.artist).is_right
    return Graphic(axes.figures, sides(axes.artist)[0], "axes") if is_right else axes


def colour_axis(axis: Axis, shade: Colour) -> None:
    axis.set_tick_params("both", colors=shade)
    axis.label.set(color=shade)


class Direction:
    """The properties that x, y and z have alike."""

    def __init__(self, letter: str) -> None:
        self.letter = letter

    def axis(self, axes: Graphic[Axes]) -> Axis:
        owner = sides(axes.artist)[0] if self.letter == "x" else axes.artist
        axis: Axis = getattr(owner, f"{self.letter}axis")
        return axis

    def limits(self, axes: Graphic[Axes]) -> Array:
        fit_limits(axes.artist)
        return np.sort(getattr(axes.artist, f"get_{self.letter}lim")())

    def set_limits(self, axes: Graphic[Axes], value: Value) -> None:
        limits, axis = flat(as_reals(value)), self.axis(axes)
        if len(limits) != 2 or not limits[0] < limits[1]:
            got = " and ".join(f"{x:g}" for x in limits) if len(limits) == 2 else describe(value)
            got = got.replace("nan", "NaN").replace("inf", "Inf")
            raise ScriptError(f"Limits must be two increasing numbers; got {got}.")
        if axes.artist.name == "polar":
            return axes.figures.skip(f"{self.letter}lim", "Polar axes have rlim and thetalim.")
        is_given = (limits > (0 if axis.get_scale() == "log" else -1e300)) & (limits < 1e300)
        data = limits if is_given.all() else data_range(axes.artist, self.letter) or (1, 10)
        low, high = np.where(is_given, limits, data).tolist()
        if low < high:  # or else all the data lie beyond the given end
            ends = (high, low) if axis.get_inverted() else (low, high)
            getattr(axes.artist, f"set_{self.letter}lim")(*ends)
        return None

    def is_automatic(self, axes: Graphic[Axes]) -> bool:
        return bool(getattr(axes.artist, f"get_autoscale{self.letter}_on")())

    def set_limit_mode(self, axes: Graphic[Axes], value: Value) -> None:
        self.limits(axes)
        automatic = choice(value, "auto", "manual") == "auto"
        axes.artist.autoscale(automatic, self.letter)  # type: ignore[arg-type]

    def set_scale(self, axes: Graphic[Axes], value: Value) -> None:
        before, scale = self.limits(axes), choice(value, "linear", "log")
        options = {"nonpositive": "mask"} if scale == "log" else {}
        getattr(axes.artist, f"set_{self.letter}scale")(scale, **options)
        if not self.is_automatic(axes):
            self.set_limits(axes, before[None])
        match_minor_grid(axes.artist)

    def ticks(self, axes: Graphic[Axes]) -> Array:
        low, high = self.limits(axes)
        ticks, slack = np.array(self.axis(axes).get_majorticklocs(), float), 1e-9 * (high - low)
        return np.asarray(ticks[(low - slack <= ticks) & (ticks <= high + slack)])

    def set_ticks(self, axes: Graphic[Axes], value: Value) -> None:
        from matplotlib.ticker import FixedLocator

        self.axis(axes).set_major_locator(FixedLocator(finite(value)[:1000].tolist()))

    def set_tick_mode(self, axes: Graphic[Axes], value: Value) -> None:
        if choice(value, "auto", "manual") == "manual":
            self.set_ticks(axes, self.ticks(axes)[None])
        else:
            self.set_scale(axes, self.axis(axes).get_scale())

    def tick_labels(self, axes: Graphic[Axes]) -> Value:
        labels = self.axis(axes).get_major_formatter().format_ticks(self.ticks(axes).tolist())
        return cell_of([x.replace("\N{MINUS SIGN}", "-") for x in labels]).T

    def set_tick_labels(self, axes: Graphic[Axes], value: Value) -> None:
        from matplotlib.ticker import FixedFormatter, FixedLocator

        texts = value.split("|") if isinstance(value, str) else texts_of(value)
        if not isinstance(self.axis(axes).get_major_locator(), FixedLocator):
            self.set_tick_mode(axes, "manual")
        self.axis(axes).set_major_formatter(FixedFormatter([*map(matplotlib_text, texts[:1000])]))

    def set_label_mode(self, axes: Graphic[Axes], value: Value) -> None:
        from matplotlib.ticker import ScalarFormatter

        if choice(value, "auto", "manual") == "auto":  # they turn manual by being set
            self.axis(axes).set_major_formatter(ScalarFormatter())

    def grid(self, which: str) -> Property[Axes]:
        def write(axes: Graphic[Axes], value: Value) -> None:
            from matplotlib.ticker import AutoMinorLocator

            axis, on = self.axis(left_of(axes)), is_on(value)
            if axes.artist.name == "3d":
                return axes.artist.grid(on) if which == "major" else axes.figures.skip("minor grid")
            if which == "minor" and on and axis.get_scale() == "linear":
                axis.set_minor_locator(AutoMinorLocator())
            look = {"grid_alpha": 0.4, "grid_linestyle": ":" if which == "minor" else "-"}
            axis.set_tick_params(which, gridOn=on, **look)  # type: ignore[arg-type]
            return match_minor_grid(left_of(axes).artist)

        def read(axes: Graphic[Axes]) -> str:
            axes = left_of(axes)
            return switch(self.axis(axes).get_tick_params(which).get("gridOn"))  # type: ignore[arg-type]

        return read, write

    def rulers(self, axes: Graphic[Axes]) -> Value:
        if self.letter == "y" and state(axes.artist).by_sides:
            return handles_to([axes.figures.handle(x.yaxis) for x in sides(axes.artist)])
        return axes.figures.handle(self.axis(axes))

    def properties(self) -> dict[str, Property[Axes]]:
        axis = self.axis
        table: dict[str, Property[Axes]] = {
            "lim": (self.limits, self.set_limits),
            "limmode": (
                lambda x: "auto" if self.is_automatic(x) else "manual",
                self.set_limit_mode,
            ),
            "tick": (self.ticks, self.set_ticks),
            "tickmode": (None, self.set_tick_mode),
            "ticklabel": (self.tick_labels, self.set_tick_labels),
            "ticklabels": (self.tick_labels, self.set_tick_labels),
            "ticklabelmode": (None, self.set_label_mode),
            "ticklabelrotation": (
                None,
                lambda axes, x: axis(axes).set_tick_params(labelrotation=within(x, -720, 720)),
            ),
            "scale": (lambda axes: axis(axes).get_scale(), self.set_scale),
            "grid": self.grid("major"),
            "minorgrid": self.grid("minor"),
            "dir": (
                lambda axes: "reverse" if axis(axes).get_inverted() else "normal",
                lambda axes, x: axis(axes).set_inverted(choice(x, "normal", "reverse") != "normal"),
            ),
            "axis": (self.rulers, None),
            "color": (None, lambda axes, x: colour_axis(axis(axes), colour(x))),
            "label": (lambda axes: axes.figures.handle(axis(axes).label), None),
        }
        return {self.letter + name: value for name, value in table.items()}


def _set_font_size(axes: Graphic[Axes], value: Value) -> None:
    size = within(value, 1, 200)
    axes.artist.tick_params(labelsize=size)
    for text in (axes.artist.title, axes.artist.xaxis.label, axes.artist.yaxis.label):
        text.set_fontsize(1.1 * size)


def _set_box(axes: Graphic[Axes], value: Value) -> None:
    for side in {"top", "right"} & set(axes.artist.spines):
        axes.artist.spines[side].set_visible(is_on(value))


def _set_colour_order(axes: Graphic[Axes], value: Value) -> None:
    rows = as_reals(value)
    axes.artist.set_prop_cycle(color=[colour(row[None]) for row in rows] or [colour(value)])
    axes.given["colororder"] = value


def _set_colour_index(axes: Graphic[Axes], value: Value) -> None:
    order = as_reals(axes.field("colororder"))
    _set_colour_order(axes, np.roll(order, 1 - int(within(value, 1, 1e6)), axis=0))
    axes.given["colororder"] = order


def _set_next_plot(axes: Graphic[Axes], value: Value) -> None:
    word = choice(value, "add", "replace", "replacechildren", "replaceall")
    axes.figures.hold(axes.artist, word == "add")


def _set_aspect(axes: Graphic[Axes], value: Value) -> None:
    x, y, _ = (within(each, 1e-12, 1e12) for each in finite(value, 3).tolist())
    if axes.artist.name != "rectilinear":
        raise ScriptError("Only flat axes take it.")
    axes.artist.set_aspect(x / y)


AXES: dict[str, Property[Axes]] = {
    **Direction("x").properties(),
    **Direction("y").properties(),
    "title": (lambda axes: axes.figures.handle(left_of(axes).artist.title), None),
    "fontsize": (None, _set_font_size),
    "color": shade("facecolor"),
    "colororder": (lambda x: x.given.get("colororder", COLOUR_ORDER.copy()), _set_colour_order),
    "colororderindex": (None, _set_colour_index),
    "box": (
        lambda axes: switch(all(x.get_visible() for x in axes.artist.spines.values())),
        _set_box,
    ),
    "visible": (None, lambda axes, x: axes.artist.axis("on" if is_on(x) else "off")),
    "nextplot": (lambda axes: "add" if state(axes.artist).hold else "replace", _set_next_plot),
    "dataaspectratio": (None, _set_aspect),
    "parent": (lambda axes: axes.figures.handle(axes.artist.figure), None),
    "position": (lambda axes: np.array(axes.artist.get_position().bounds), None),
    "children": CHILDREN,
}
PROPERTIES["axes"] = AXES
PROPERTIES["ruler"] = {"color": (None, lambda ruler, x: colour_axis(ruler.artist, colour(x)))}
