"""What a handle stands for: a Matplotlib artist, and what MATLAB knows of it besides."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

import numpy as np

from ...._calling.errors import Refusal
from ..._runtime.values import EMPTY, Objects, Opaque, Raw, Value, cell_of, normal
from ..._syntax.source import ScriptError
from ..registry import pairs

if TYPE_CHECKING:
    from matplotlib.artist import Artist

    from .state import Figures

Drawn = TypeVar("Drawn", bound="Artist", covariant=True)
Property: TypeAlias = tuple[
    Callable[["Graphic[Drawn]"], Raw] | None, Callable[["Graphic[Drawn]", Value], object] | None
]
PROPERTIES: dict[str, dict[str, Property[Any]]] = {}  # how to get and set, by MATLAB's type

# What says which numbers are shown, and where. All else is the look, which never stops a script.
_DATA = frozenset(
    "xdata ydata zdata cdata sizedata xlim ylim zlim clim xscale yscale basevalue data values "
    "bincounts binedges binlimits binmethod binwidth numbins normalization faces vertices rlim "
    "rdata thetadata zscale levellist".split()
)
_WORDS = {
    "on": "visible box clipping handlevisibility numbertitle resize autoupdate showbaseline",
    "off": "xgrid ygrid xminorgrid yminorgrid xminortick yminortick",
    "auto": "xlimmode ylimmode xtickmode ytickmode xticklabelmode yticklabelmode paperpositionmode",
    "normal": "fontweight fontangle xdir ydir windowstyle windowstate",
    "": "tag name displayname",
    "tex": "interpreter ticklabelinterpreter",
    "Helvetica": "fontname",
    "points": "fontunits",
    "in": "tickdir",
    "bottom": "xaxislocation layer",
    "left": "yaxislocation",
    "-": "linestyle gridlinestyle",
    "northeast": "location",
    "vertical": "orientation",
    "portrait": "paperorientation",
    "inches": "paperunits",
    "normalized": "units",
}
_NUMBERS = {
    (10,): "fontsize",
    (0.5,): "linewidth",
    (0,): "basevalue exponent xticklabelrotation yticklabelrotation",
    (1,): "facealpha edgealpha numcolumns",
    (0.15,): "gridalpha",
    (0.15, 0.15, 0.15): "xcolor ycolor gridcolor",
    (0.01, 0.025): "ticklength",
    (0, 0, 1, 1): "position outerposition innerposition extent",
    (0, 0, 0, 0): "tightinset looseinset",
    (8.5, 11): "papersize",
    (1.33, 3.31, 5.83, 4.38): "paperposition",
    (1, 1, 1280, 800): "screensize monitorpositions",
    (96,): "screenpixelsperinch",
}
_DEFAULTS: dict[str, Value] = {
    **{name: word for word, names in _WORDS.items() for name in names.split()},
    **{x: normal(np.array(row, float)) for row, names in _NUMBERS.items() for x in names.split()},
    "userdata": EMPTY,
}
_NOT_DRAWN = ("tag", "userdata")  # these are only ever read back


class Graphic(Opaque, Generic[Drawn]):
    class_name = "graphics"

    def __init__(self, figures: Figures, artist: Drawn, kind: str) -> None:
        self.figures, self.artist = figures, artist
        self.kind = kind  # MATLAB's Type
        self.parts: Sequence[Artist] = ()  # the stalks of a stem plot; the bars after the first
        self.given: dict[str, Value] = {}  # properties as they were set, by their full names

    def full_name(self, name: str) -> str:
        """A property may be given in any case, and by an unambiguous start."""
        name, known = name.lower(), PROPERTIES.get(self.kind, {})
        near = [x for x in known if x.startswith(name)]
        if len(near) > 1 and all(x.startswith(min(near, key=len)) for x in near):
            near = [min(near, key=len)]
        return near[0] if len(near) == 1 and name not in _DEFAULTS else name

    def has(self, name: str) -> bool:
        name = self.full_name(name)
        return name == "type" or name in PROPERTIES.get(self.kind, {}) or name in self.given

    def _access(self, name: str) -> Property[Drawn]:
        if self.artist.figure is None:
            raise ScriptError(f"Invalid or deleted object: this {self.kind} is no longer drawn.")
        return PROPERTIES.get(self.kind, {}).get(name, (None, None))

    def field(self, name: str) -> Value:
        key = self.full_name(name)
        if read := self._access(key)[0]:
            return normal(read(self))
        if key == "type":
            return self.kind
        if key in self.given:
            return self.given[key]
        if key in _DATA and key not in _DEFAULTS:
            raise ScriptError(f"Reading the {self.kind} property '{name}' is not supported.")
        return default_of(self.figures, key)

    def set_field(self, name: str, value: Value) -> None:
        key = self.full_name(name)
        read, write = self._access(key)
        if write is not None:
            try:
                write(self, value)
            except (ScriptError, Refusal) as error:
                if key in _DATA:
                    raise
                reason = error.message if isinstance(error, ScriptError) else str(error)
                self.figures.skip(key, reason)
                return
        elif read and (isinstance(value, Graphic) or type(value) is Objects):
            return  # ax.Title.String = 'x' ends by putting the title back
        elif key in _DATA and not (key == "basevalue" and type(value) is float and value == 0):
            raise ScriptError(f"Setting the {self.kind} property '{name}' is not supported.")
        elif key not in _NOT_DRAWN:
            self.figures.skip(key)
        if write is None or read is None:
            self.given[key] = value

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator in ("==", "~="):
            return (left is right) == (operator == "==")
        return super().operate(operator, left, right)

    def lines(self) -> list[str]:
        return [f"  {self.kind.title()}"]


def default_of(figures: Figures, name: str) -> Value:
    if name not in _DEFAULTS:
        figures.skip(name, "Reading it gives [].")
    return _DEFAULTS.get(name, EMPTY)


def handles_to(graphics: Sequence[Graphic[Artist]]) -> Value:
    return normal(cell_of(graphics, Objects).T) if graphics else EMPTY


def finished(
    graphics: Sequence[Graphic[Artist]], options: Sequence[Value], nargout: int = 0
) -> Value | None:
    """Apply name-value options to what was drawn, and give its handles if they are wanted."""
    for name, value in pairs(options):
        for graphic in graphics:
            graphic.set_field(name, value)
    return handles_to(graphics) if nargout else None
