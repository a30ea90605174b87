"""Lines in three dimensions, and the view on them.

Axes that are seen from above are ordinary flat ones, which draw large surfaces far faster and
sharper. So a change of view may move what is drawn to new axes.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import next_colour, replaced, state
from ..._runtime.scope import Scope
from ..._runtime.values import Raw, Value, as_reals, flat, size_text
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .axes_properties import AXES, Direction
from .charts import point_colours
from .images import colour_strip
from .objects import PROPERTIES, Graphic, Property, default_of, finished
from .series import columns_of, draw_curve, groups_of, series_of
from .state import Figures, drawn_in, figures_of
from .styles import Style, finite, line_spec

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

builtin = topic("Graphics")
_SLANTED, _ABOVE = (-37.5, 30.0), (0.0, 90.0)
# How each kind of object is drawn again in other axes.
MOVERS: dict[str, Callable[[Graphic[Any], Axes], None]] = {}


def _look_from(axes: Any, azimuth: float, elevation: float) -> None:
    axes.view_init(elevation, azimuth - 90)  # MATLAB counts from the negative y axis
    axes.set_proj_type("ortho")
    axes.computed_zorder = False  # or else a surface hides all lines on it
    axes.margins(0)
    for axis in (axes.xaxis, axes.yaxis, axes.zaxis):
        axis.set_pane_color("none")


def space_axes(figures: Figures, axes: Axes) -> Any:
    """Axes for a chart in space. As in MATLAB, held axes keep their view, also that from above."""
    is_kept = state(axes).hold and axes.name == "3d"
    axes = figures.cleared(axes, "3d", "rectilinear")
    if axes.name == "3d" and not is_kept:
        _look_from(axes, *_SLANTED)
    return axes


def _put(line: Graphic[Line2D], x: Array, y: Array, z: Array) -> None:
    artist: Any = line.artist
    line.given["zdata"] = z[None].copy()
    if artist.axes.name == "3d":
        had_data = len(drawn_in(artist.axes)) > 1
        artist.set_data_3d(x, y, z)
        is_known = np.isfinite(x + y + z)
        if is_known.any():
            artist.axes.auto_scale_xyz(x[is_known], y[is_known], z[is_known], had_data)


def draw_line(
    figures: Figures, axes: Axes, x: Array, y: Array, z: Array, style: Style
) -> Graphic[Line2D]:
    flat_part = slice(0 if axes.name == "3d" else None)
    line = draw_curve(figures, axes, x[flat_part], y[flat_part], style)
    _put(line, x, y, z)
    return line


def _points(line: Any) -> tuple[Array, ...]:
    data = line.get_data_3d() if hasattr(line, "get_data_3d") else line.get_data()
    return tuple(np.asarray(x, float) for x in data)


def _move_line(line: Graphic[Line2D], axes: Axes) -> None:
    old, figures = line.artist, line.figures
    x, y = _points(old)[:2]
    z = flat(as_reals(line.given.get("zdata", np.zeros((1, len(x))))))
    new = draw_line(figures, axes, x, y, np.resize(z, len(x)), {}).artist
    for name in "color linestyle linewidth marker markersize markerfacecolor label".split():
        getattr(new, f"set_{name}")(getattr(old, f"get_{name}")())
    figures.pass_on(old, new)


MOVERS["line"] = _move_line


def _triples(data: list[Value]) -> list[tuple[Array, Array, Array]]:
    narrowest = min(data, key=lambda value: columns_of(value).size)  # a vector says how rows lie
    try:
        parts = [[second for _, second in series_of([narrowest, each])] for each in data]
        parts = [each * max(map(len, parts)) if len(each) == 1 else each for each in parts]
    except ScriptError:
        parts = []
    if len({np.shape(each) for each in parts}) != 1:
        sizes = ", ".join(map(size_text, data))
        raise ScriptError(f"x, y and z must be the same length; got {sizes}.")
    return list(zip(*parts))


@builtin("plot3 comet3")
def plot3(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """plot3(x, y, z, style, ..., name, value, ...): draws lines in space; so does comet3."""
    figures, series = figures_of(scope), []
    axes, rest = figures.target(arguments, claim=False)
    while len(rest) > 2 and not any(isinstance(x, str) for x in rest[:3]):
        triples, rest = _triples(rest[:3]), rest[3:]
        style = line_spec(rest[0]) if rest and isinstance(rest[0], str) else None
        series += [(*each, style or {}) for each in triples]
        rest = rest if style is None else rest[1:]
    if len(rest) == len(arguments) or (rest and not isinstance(rest[0], str)):
        raise ScriptError("It needs x, y and z for each line.")
    axes = space_axes(figures, axes)
    return finished([draw_line(figures, axes, *each) for each in series], rest, nargout)


def data_and_style(arguments: list[Value]) -> tuple[list[Value], Style, list[Value]]:
    groups, options = groups_of(arguments)
    style = {name: value for _, each in groups for name, value in each.items()}
    return [value for values, _ in groups for value in values], style, options


def grid_of(data: list[Value]) -> tuple[Array, Array, Array]:
    """X, Y and Z of one size, from Z or from x, y and Z."""
    z = as_reals(data[-1])
    if z.ndim > 2 or len(data) not in (1, 3):
        raise ScriptError("It takes a matrix Z, or x, y and Z.")
    given = [as_reals(x) for x in data[:2]] if data[1:] else []
    x, y = given or (np.arange(1.0, n + 1)[None] for n in z.shape[::-1])
    x = x if x.shape == z.shape or min(x.shape) > 1 else x.reshape(1, -1)
    y = y if y.shape == z.shape or min(y.shape) > 1 else y.reshape(-1, 1)
    if x.shape not in (z.shape, (1, z.shape[1])) or y.shape not in (z.shape, (len(z), 1)):
        raise ScriptError(
            "x needs a value for each column of Z, and y for each row; got "
            f"{', '.join(map(size_text, data))}."
        )
    return np.broadcast_to(x, z.shape), np.broadcast_to(y, z.shape), z


@builtin()
def stem3(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """stem3(Z), stem3(x, y, z, style, 'filled'): draws markers on stalks from the plane z = 0."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    data, style, options = data_and_style(rest)
    is_list = len(data) == 3 and len({as_reals(x).size for x in data}) == 1
    x, y, z = (flat(v) for v in (map(as_reals, data) if is_list else grid_of(data)))
    axes = space_axes(figures, axes)
    shade, dashes = style.pop("color", None) or next_colour(axes), style.pop("linestyle", "-")
    heights = np.column_stack([0 * z, z, np.full(len(z), np.nan)]).ravel()
    stem = draw_line(
        figures, axes, x, y, z, {"marker": "o", "color": shade, "markersize": 5} | style
    )
    stalks = draw_line(
        figures, axes, x.repeat(3), y.repeat(3), heights, {"color": shade, "linestyle": dashes}
    ).artist
    stalks.set_gid("stalks")
    if axes.name == "3d" and np.isfinite(x + y + z).any():
        axes.auto_scale_xyz(*(v[np.isfinite(x + y + z)] for v in (x, y, z)), True)
    stem.kind, stem.parts = "stem", [stalks]
    return finished([stem], options, nargout)


@builtin()
def scatter3(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """scatter3(x, y, z, area, colour, marker, 'filled'): draws points in space."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    data, style, options = data_and_style(rest)
    if not 3 <= len(data) <= 5 or len({as_reals(x).size for x in data[:3]}) > 1:
        raise ScriptError("It needs x, y and z of one length, and then takes sizes and colours.")
    x, y, z = (flat(as_reals(v)) for v in data[:3])
    sizes = flat(as_reals(data[3])) if data[3:] and as_reals(data[3]).size else np.array([36.0])
    if len(sizes) not in (1, len(x)) or not (sizes >= 0).all():
        raise ScriptError("It needs one positive size, or one for each point.")
    look = point_colours(data[4] if data[4:] else None, len(x))
    axes = space_axes(figures, axes)
    look = look or {"color": style.get("color") or next_colour(axes)}
    if "color" in look and "markerfacecolor" not in style and style.get("marker", "o") == "o":
        look = {"edgecolors": look["color"], "facecolors": "none"}
    places = (x, y, z) if axes.name == "3d" else (x, y)
    dots = axes.scatter(*places, s=sizes.clip(0, 1e6), marker=style.get("marker", "o"), **look)
    points = figures.handle(dots, "scatter")
    points.given.update(xdata=x[None], ydata=y[None], zdata=z[None])
    return finished([points], options, nargout)


def _moved(axes: Graphic[Axes], projection: str) -> bool:
    """Whether all that is drawn could be moved to axes of that projection."""
    figures, old = axes.figures, axes.artist
    children = [figures.handle(x) for x in drawn_in(old)]
    if any(x.kind not in MOVERS for x in children) or old.name == "polar" or state(old).twin:
        return False
    names = [f"{x}lim" for x in "xy" if axes.field(f"{x}limmode") == "manual"]
    kept = {x: axes.field(x) for x in ["xscale", "yscale", "xdir", "ydir", *names]}
    labels = {x: axes.field(x).artist for x in ("title", "xlabel", "ylabel")}  # type: ignore[union-attr]
    strips = [x for x in old.child_axes if x.get_visible()]
    new = figures.swapped(old, lambda: replaced(old, projection))
    if old in figures.colormaps:
        figures.colormaps[new] = figures.colormaps.pop(old)
    for child in children:
        MOVERS[child.kind](child, new)
    for name, label in labels.items():
        text = axes.field(name).artist  # type: ignore[union-attr]
        text.set(text=label.get_text(), fontsize=label.get_fontsize())
        figures.pass_on(label, text)
    for name, value in kept.items():
        if not (isinstance(value, str) and value in ("linear", "normal")):
            axes.set_field(name, value)
    for strip in strips:
        figures.pass_on(strip, colour_strip(figures, new, strip.get_ylabel()))
    return True


def _angles(axes: Graphic[Any]) -> Raw:
    is_flat = axes.artist.name != "3d"
    return np.array(_ABOVE if is_flat else (axes.artist.azim + 90, axes.artist.elev), float)


def _set_view(axes: Graphic[Axes], value: Value) -> None:
    given = finite(value, 1, 2, 3).tolist()
    if len(given) == 3:  # a point to look from
        x, y, z = given
        given = np.degrees([np.arctan2(x, -y), np.arctan2(z, np.hypot(x, y))]).tolist()
    elif len(given) == 1:
        if given[0] not in (2, 3):
            raise ScriptError(f"One number must be 2 or 3; got {given[0]:g}.")
        given = [*(_ABOVE if given[0] == 2 else _SLANTED)]
    projection = "rectilinear" if (given[0] % 360, given[1]) == _ABOVE else "3d"
    is_there = axes.artist.name == projection or _moved(axes, projection)
    if axes.artist.name == "3d":
        _look_from(axes.artist, *given)
    elif not is_there:
        raise ScriptError("This chart can only be seen from above.")


@builtin()
def view(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """view(azimuth, elevation), view(2), view(3): sets the line of sight; [az, el] = view."""
    figures = figures_of(scope)
    artist, rest = figures.target(arguments)
    axes = figures.handle(artist)
    if rest:
        numbers = [float(x) if isinstance(x, str) and x in ("2", "3") else x for x in rest]
        axes.set_field("view", np.concatenate([finite(x) for x in numbers])[None])
    return tuple(as_reals(axes.field("view")).flat) if nargout else None


def _of_height(name: str, read: Any, write: Any) -> Property[Axes]:
    """Seen from above, z has no axis to show its properties."""

    def get(axes: Graphic[Axes]) -> Raw:
        if axes.artist.name == "3d" and read:
            return read(axes)  # type: ignore[no-any-return]
        if name == "zlabel":
            return _unseen_label(axes)
        if name in axes.given:
            return axes.given[name]
        return np.array([-1.0, 1]) if name == "zlim" else default_of(axes.figures, "y" + name[1:])

    def put(axes: Graphic[Axes], value: Value) -> None:
        if axes.artist.name == "3d":
            write(axes, value)
        axes.given[name] = value

    return get, write and put


def _unseen_label(axes: Graphic[Axes]) -> Value:
    from matplotlib.text import Text

    label = Text()
    label.set_figure(axes.artist.figure)
    return axes.figures.handle(label)


def _coordinate(letter: str, flat_way: Property[Line2D]) -> Property[Line2D]:
    """x, y and z may be set in turn, so they are drawn only when their lengths agree again."""
    write = flat_way[1]

    def get(line: Graphic[Line2D]) -> Raw:
        points = dict(zip("xyz", _points(line.artist)))
        return line.given.get(f"{letter}data", points.get(letter, np.zeros((1, 0))))

    def put(line: Graphic[Line2D], value: Value) -> None:
        if write and not hasattr(line.artist, "get_data_3d"):
            write(line, value)
            return
        line.given[f"{letter}data"] = flat(as_reals(value))[None]
        x, y, z = (flat(as_reals(line.field(f"{each}data"))) for each in "xyz")
        if len(x) == len(y) == len(z):
            _put(line, x, y, z)

    return get, put


for _letter in "xyz":
    _key = f"{_letter}data"
    PROPERTIES["line"][_key] = _coordinate(_letter, PROPERTIES["line"].get(_key, (None, None)))
AXES.update({name: _of_height(name, *how) for name, how in Direction("z").properties().items()})
AXES["view"] = _angles, _set_view
