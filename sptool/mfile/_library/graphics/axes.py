"""Limits, ticks, grids and holding."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...._plots.canvas import state
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, flat
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .objects import Graphic, finished
from .state import figures_of
from .styles import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

builtin = topic("Graphics")
_MARGINS = {"tight": 0, "auto": 0.05, "padded": 0.07}  # by which scaling.py knows the mode


def _target(scope: Scope, arguments: tuple[Value, ...]) -> tuple[Graphic[Axes], Value | None]:
    """The axes of a call, and its one argument besides."""
    axes, rest = figures_of(scope).target(arguments)
    if len(rest) > 1:
        raise ScriptError("Too many input arguments; it takes one, after the axes.")
    return figures_of(scope).handle(axes), rest[0] if rest else None


@builtin()
def hold(*arguments: Value, scope: Scope) -> None:
    """hold on keeps what is drawn when more is plotted; hold off does not; hold toggles."""
    axes, word = _target(scope, arguments)
    on = not state(axes.artist).hold if word is None else choice(word, "on", "off", "all") != "off"
    axes.figures.hold(axes.artist, on)


@builtin()
def ishold(*arguments: Value, scope: Scope) -> bool:
    """ishold or ishold(ax) tells whether hold is on."""
    return state(_target(scope, arguments)[0].artist).hold


def _switched(axes: Graphic[Axes], name: str, word: Value | None) -> Value:
    return word if word is not None else axes.field(name) == "off"


@builtin()
def grid(*arguments: Value, scope: Scope) -> None:
    """grid on, grid off; grid toggles the major lines, and grid minor the minor ones."""
    axes, word = _target(scope, arguments)
    if isinstance(word, str) and word.lower() == "minor":
        on = _switched(axes, "xminorgrid", None)
        finished([axes], ("xminorgrid", on, "yminorgrid", on))
        return
    on = _switched(axes, "xgrid", word)
    finished([axes], ("xgrid", on, "ygrid", on))
    if axes.field("xgrid") == "off" and axes.artist.name != "3d":
        axes.artist.grid(False, "minor")


@builtin()
def box(*arguments: Value, scope: Scope) -> None:
    """box on, box off or box shows, hides or toggles the top and right of the frame."""
    axes, word = _target(scope, arguments)
    axes.set_field("box", _switched(axes, "box", word))


def property_call(name: str) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope) -> Value | None:
        axes, value = _target(scope, arguments)
        word = value.lower() if isinstance(value, str) else ""
        if value is None or word == "mode":
            return axes.field(name + word)
        is_margin = name[1:] == "lim" and word in ("tight", "padded", "tickaligned")
        if is_margin and hasattr(axes.artist, f"set_{name[0]}margin"):
            getattr(axes.artist, f"set_{name[0]}margin")(_MARGINS.get(word, _MARGINS["auto"]))
            axes.set_field(f"{name}mode", "auto")
        else:
            axes.set_field(f"{name}mode" if word in ("auto", "manual") else name, value)
        return None

    return body


for _x in "xyz":
    for _name, _key, _what in (
        ("lim", "lim", "([low high]) sets the limits"),
        ("ticks", "tick", "(values) sets the ticks"),
        ("tickangle", "ticklabelrotation", "(degrees) turns the tick labels"),
        ("ticklabels", "ticklabel", "(texts) sets the tick labels"),
    ):
        _help = f"{_x}{_name}{_what} of {_x}; with no argument it gives them."
        builtin(_x + _name, help=_help)(property_call(_x + _key))

_AXIS_MODES: dict[str, Style] = {
    **{x: {"xmargin": m, "ymargin": m, "autoscale_on": True} for x, m in _MARGINS.items()},
    "equal": {"aspect": "equal"},
    "image": {"xmargin": 0, "ymargin": 0, "aspect": "equal", "adjustable": "box"},
    "square": {"box_aspect": 1},
    "normal": {"aspect": "auto", "box_aspect": None},
}


def _set_other_mode(axes: Graphic[Axes], word: str) -> None:
    """Polar axes are always equal and square, and those in space have tight limits."""
    if axes.artist.name == "3d" and word in ("equal", "image"):
        axes.artist.set_aspect("equal")
    elif word not in ("tight", "auto", "equal", "square", "normal", "xy"):
        axes.figures.skip(f"axis {word}")


def _set_mode(axes: Graphic[Axes], word: str) -> None:
    if axes.artist.name != "rectilinear" and word not in ("on", "off"):
        _set_other_mode(axes, word)
    elif word == "manual":
        finished([axes], ("xlimmode", word, "ylimmode", word))
    elif word in ("autox", "autoy"):
        axes.set_field(f"{word[-1]}limmode", "auto")
    elif word in _AXIS_MODES and (word in _MARGINS or not state(axes.artist).twin):
        axes.artist.set(**_AXIS_MODES[word])
    elif word in ("on", "off"):
        axes.set_field("visible", word)
    elif word in ("xy", "ij"):
        axes.set_field("ydir", "normal" if word == "xy" else "reverse")
    else:
        axes.figures.skip(f"axis {word}")


@builtin()
def axis(*arguments: Value, scope: Scope) -> Value | None:
    """axis([xmin xmax ymin ymax]) sets the limits; also axis tight, equal, square, ij, off ..."""
    artist, values = figures_of(scope).target(arguments)
    axes = figures_of(scope).handle(artist)
    for value in values:
        if isinstance(value, str):
            _set_mode(axes, value.lower().replace(" ", ""))
            continue
        limits = flat(as_reals(value))
        if len(limits) not in (4, 6):
            raise ScriptError(f"It needs [xmin xmax ymin ymax]; got {len(limits)} numbers.")
        if artist.get_adjustable() == "datalim":
            artist.set_adjustable("box")
        finished([axes], ("xlim", limits[None, :2], "ylim", limits[None, 2:4]))
        if len(limits) == 6 and artist.name == "3d":
            axes.set_field("zlim", limits[None, 4:])
    return None if values else np.hstack([as_reals(axes.field(x)) for x in ("xlim", "ylim")])


@builtin()
def linkaxes(handles: Value, which: Value = "xy", *, scope: Scope) -> None:
    """linkaxes(axes, 'x'), 'y' or 'xy' gives several axes the same limits from now on."""
    figures = figures_of(scope)
    group = figures.named(handles)
    if not group or any(each.kind != "axes" for each in group):
        raise ScriptError("It needs the handles of some axes.")
    letters = choice(which, "x", "y", "xy", "xyz", "off")
    if letters == "off":
        return figures.skip("linkaxes off")

    def pass_on(name: str, source: Axes) -> None:
        for axes in group:
            getattr(axes.artist, f"set_{name}")(getattr(source, f"get_{name}")(), emit=False)

    for name in (f"{letter}lim" for letter in letters[:2]):
        limits = np.hstack([as_reals(axes.field(name)) for axes in group])
        for axes in group:
            axes.set_field(name, np.array([[limits.min(), limits.max()]]))
            linked = figures.target([axes])[0]
            linked.callbacks.connect(f"{name}_changed", partial(pass_on, name))
    return None
