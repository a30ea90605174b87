"""Handles to figures, axes, lines and texts: setting, getting and finding them."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._calling.errors import warn
from ...._plots.canvas import open_figures, pyplot
from ..._runtime.faults import unknown_name
from ..._runtime.values import (
    EMPTY,
    Objects,
    Opaque,
    Value,
    as_array,
    as_number,
    as_text,
    cell_of,
    describe,
    is_cell,
    normal,
)
from ..._syntax.source import ScriptError
from ..language.containers import is_equal
from ..registry import choice, pairs, topic
from .styles import colour

builtin = topic("Graphics")
Property = tuple[Callable[[Any], Any] | None, Callable[[Any, Value], object] | None]  # get, set
PROPERTIES: dict[str, dict[str, Property]] = {}  # by Matplotlib's class; properties.py fills it

# Properties that change only the look. Where one is not implemented, it is skipped with a warning.
_COSMETIC = (
    "alpha autoupdate backgroundcolor basevalue box clipping color edgecolor facealpha facecolor "
    "fitboxtotext fontangle fontname fontsize fontsmoothing fontunits fontweight gridalpha "
    "gridcolor gridlinestyle horizontalalignment innerposition interpreter inverthardcopy layer "
    "linestyle linewidth margin markerindices menubar minorgridlinestyle name numbertitle "
    "numcolumns orientation outerposition padding paperorientation paperposition "
    "paperpositionmode papersize papertype paperunits position renderer resize showbaseline tag "
    "textcolor tickdir ticklabelinterpreter ticklength tilespacing toolbar units visible "
    "windowstate windowstyle xaxislocation xcolor xminorgrid xminortick "
    "yaxislocation ycolor yminorgrid yminortick "
    "labelhorizontalalignment labelverticalalignment labelorientation "
    "headstyle exponent"
).split()


class Graphic(Opaque):
    class_name = "graphics"

    def __init__(self, artist: Any) -> None:
        self.artist = artist
        self.kind = next(
            (x.__name__ for x in type(artist).__mro__ if x.__name__ in PROPERTIES), "Artist"
        )

    @property
    def type(self) -> str:
        """MATLAB's word for the kind."""
        if hasattr(self.artist, "_sptool_stalks"):
            return "stem"
        return {"Artist": "axis", "Collection": "area", "Line2D": "line"}.get(
            self.kind, self.kind.lower()
        )

    def _property(self, name: str) -> Property:
        known = PROPERTIES.get(self.kind, {})
        near = (
            [name.lower()]
            if name.lower() in known or name.lower() in _COSMETIC
            else [x for x in known if x.startswith(name.lower())]
        )
        return known.get(near[0], (None, None)) if len(near) == 1 else (None, None)

    def field(self, name: str) -> Value:
        read = self._property(name)[0]
        if name.lower() == "type":
            return self.type
        if read is None:
            raise ScriptError(f"Reading the {self.type} property '{name}' is not supported.")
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
            raise ScriptError(f"The {self.type} property '{name}' is not supported.")

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator in ("==", "~="):
            return (left is right) == (operator == "==")
        return super().operate(operator, left, right)

    def lines(self) -> list[str]:
        return [f"  {self.type.title()}"]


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
    return handles_to(artists) if nargout else None


def handles_to(artists: list[Any]) -> Value:
    return normal(cell_of([wrapped(x) for x in artists], Objects).T) if artists else EMPTY


def children_of(artist: Any) -> list[Any]:
    """The axes of a figure, or what was drawn in axes, newest first."""
    if wrapped(artist).kind != "Axes":
        return artist.axes[::-1] if wrapped(artist).kind == "Figure" else []
    drawn = {*artist.lines, *artist.patches, *artist.collections, *artist.texts}
    return [x for x in artist.get_children() if x in drawn and x.get_gid() is None][::-1]


def is_on(value: Value) -> bool:
    return choice(value, "on", "off") == "on" if isinstance(value, str) else bool(as_number(value))


def graphics_of(value: Value) -> list[Graphic]:
    """The objects of some handles, among which a number stands for its figure."""
    numbered = {float(figure.number): wrapped(figure) for figure in open_figures()}
    entries = as_array(value).flat
    found: list[Any] = [numbered.get(x, x) if isinstance(x, float) else x for x in entries]
    for each in found:
        if not isinstance(each, Graphic):
            got = (
                f"there is no figure {each:g}"
                if isinstance(each, float)
                else f"got a {describe(value)}"
            )
            raise ScriptError(f"Expected the handle of a figure, axes, line or text; {got}.")
    return found


@builtin()
def set_(handle: Value, *options: Value) -> None:
    if type(handle) is float and handle == 0:
        for name, _ in pairs(options):
            skip(name)
    elif len(options) == 2 and all(map(is_cell, options)):  # a row of values for each handle
        for graphic, row in zip(graphics_of(handle), itertools.cycle(options[1])):
            for name, value in zip(options[0].flat, row, strict=True):
                graphic.set_field(as_text(name), value)
    else:
        finished([graphic.artist for graphic in graphics_of(handle)], options, 0)


@builtin()
def get(handle: Value, name: Value) -> Value:
    if type(handle) is float and handle == 0 and choice(name, "ScreenSize"):
        return np.array([1, 1, 1280, 800])
    values = [graphic.field(as_text(name)) for graphic in graphics_of(handle)]
    return values[0] if len(values) == 1 else cell_of(values).T


builtin("groot")(lambda: 0.0)


def _family(artist: Any, hidden: bool) -> list[Any]:
    is_axes = wrapped(artist).kind == "Axes" and hidden
    labels = [artist.title, artist.xaxis.label, artist.yaxis.label] if is_axes else []
    return [artist, *(x for child in children_of(artist) for x in _family(child, hidden)), *labels]


def _find(arguments: tuple[Value, ...], *, hidden: bool) -> Value:
    """The objects, in and under a handle, with given values or with a '-property'."""
    has_start = bool(arguments) and not isinstance(arguments[0], str)
    tops = open_figures()[::-1]
    if has_start and not is_equal(arguments[0], 0.0):
        tops = [graphic.artist for graphic in graphics_of(arguments[0])]
    found = [wrapped(x) for top in tops for x in _family(top, hidden)]
    for name, value in pairs(arguments[has_start:]):
        if name == "-property":
            found = [x for x in found if any(x._property(as_text(value)))]
        elif name == "type":
            found = [x for x in found if x.type == as_text(value).lower()]
        else:
            value = _rgb(value) if name == "color" else value
            found = [x for x in found if x._property(name)[0] and is_equal(x.field(name), value)]
    return handles_to([x.artist for x in found])


builtin("findobj")(lambda *arguments: _find(arguments, hidden=False))
builtin("findall")(lambda *arguments: _find(arguments, hidden=True))  # titles and labels too


def _rgb(value: Value) -> Value:
    from matplotlib.colors import to_rgb

    return np.array([to_rgb(colour(value))])


@builtin()
def delete(handle: Value) -> None:
    """Removes graphics objects. Files are not deleted."""
    if isinstance(handle, str):
        raise unknown_name("delete", ())
    for graphic in graphics_of(handle):
        if graphic.kind == "Figure":
            pyplot().close(graphic.artist)
            continue
        if graphic.kind == "Text":  # a title or an axis label cannot be removed
            graphic.set_field("string", "")
            continue
        for part in filter(None, (graphic.artist, getattr(graphic.artist, "_sptool_stalks", None))):
            part.remove()
