"""Functions of two variables: surfaces, meshes and contours."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import GRIDS
from ...._plots.scaling import round_step
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_whole, check_size, size_text
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .colours import colormap_of
from .objects import PROPERTIES, Graphic, Property, finished
from .properties import VISIBLE, plain
from .space import MOVERS, grid_of, space_axes
from .state import Figures, drawn_in, figures_of, is_kind
from .styles import Style, colour, finite, is_on, line_spec, line_style, within

if TYPE_CHECKING:
    from matplotlib.axes import Axes

builtin = topic("Graphics")
_MOST_FACETS = 100  # along each side of a surface in space, which Matplotlib draws one by one
_MOST_EDGES = 60  # along each side; more would hide the colours


def _read(arguments: list[Value]) -> tuple[list[Value], list[Value]]:
    count = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments))
    if not count:
        raise ScriptError("There is no data to draw.")
    return arguments[:count], arguments[count:]


def _grid(data: list[Value], least_rows: int = 2) -> tuple[Array, Array, Array]:
    x, y, z = grid_of(data)
    if len(z) < least_rows or z.shape[1] < 2:
        raise ScriptError(f"Z must be a matrix of at least 2x2; got {size_text(data[-1])}.")
    if not ((abs(x) < 1e300) & (abs(y) < 1e300)).all():
        raise ScriptError("x and y must be finite.")
    return x, y, _known(z)


def _known(values: Array) -> Array:
    return np.where(abs(values) < 1e300, values, np.nan)


def _thinned(values: Array) -> Array:
    rows, columns = (
        np.linspace(0, n - 1, min(n, _MOST_FACETS + 1)).round().astype(int) for n in values.shape
    )
    return np.asarray(values[np.ix_(rows, columns)])


def _corners(values: Array) -> Array:
    """The four corners of each facet."""
    parts = values[:-1, :-1], values[:-1, 1:], values[1:, 1:], values[1:, :-1]
    return np.stack(parts, axis=-1).reshape(-1, 4)


def _in_space(axes: Any, x: Array, y: Array, z: Array, c: Array, *, by_rows: bool) -> Any:
    from mpl_toolkits.mplot3d.art3d import Line3DCollection, Poly3DCollection

    had_data = bool(drawn_in(axes))
    if by_rows:
        shapes = np.stack([x, y, z], axis=-1)
        shapes, levels = np.stack([shapes[:, :-1], shapes[:, 1:]], 2).reshape(-1, 2, 3), c[:, :-1]
    else:
        shapes = np.stack([_corners(_thinned(v)) for v in (x, y, z)], axis=-1)
        levels = _thinned(c)[:-1, :-1]
    is_whole = np.isfinite(shapes).all(axis=(1, 2))
    if not is_whole.any():
        raise ScriptError("Z has no finite values to draw.")
    facets = (Line3DCollection if by_rows else Poly3DCollection)(shapes[is_whole])
    facets.set_array(levels.ravel()[is_whole])
    axes.add_collection(facets, autolim=False)
    axes.auto_scale_xyz(x, y, z[np.isfinite(z)], had_data)
    return facets


def _artist(figures: Figures, axes: Axes, data: list[Array], *, by_rows: bool = False) -> Any:
    x, y, z, c = data
    if axes.name == "3d":
        artist = _in_space(axes, x, y, z, c, by_rows=by_rows)
    else:  # as in MATLAB, a cell has the colour of its first corner
        artist = axes.pcolormesh(x, y, c[:-1, :-1], shading="flat", rasterized=True)
    if z.any():  # pcolor has no heights
        GRIDS[artist] = x, y, z
    artist.set_cmap(colormap_of(figures, axes))
    if np.isfinite(c).any():
        artist.set_clim(np.nanmin(c), np.nanmax(c))
    return artist


def _paint(surface: Graphic[Any]) -> None:
    """Faces and edges each have one colour, none, or those of the colormap."""
    artist, given = surface.artist, surface.given
    face, edge = (
        None if isinstance(x, str) and x in ("flat", "interp", "texturemap") else colour(x)
        for x in (given["facecolor"], given["edgecolor"])
    )
    is_flat = artist.axes.name != "3d"
    is_dense = max(as_reals(given["zdata"]).shape) > _MOST_EDGES
    if given.get("meshstyle") == "row" and not is_flat:
        artist.set(linewidth=1, **({"array": None, "color": edge} if edge else {}))
        return
    if edge is None:  # a mesh. Matplotlib sorts mapped faces by depth, but not mapped edges
        face, edge = None, "none" if is_flat else "w"
    if face is not None:
        artist.set_array(None)
    is_drawn = edge != "none" and not (is_dense and face is None)
    artist.set_facecolor(face)
    artist.set(edgecolor=edge if is_drawn else "none", linewidth=0.3, antialiased=is_drawn)


def _data_of(surface: Graphic[Any]) -> list[Array]:
    return [as_reals(surface.given[f"{x}data"]) for x in "xyzc"]


def _move(surface: Graphic[Any], axes: Axes) -> None:
    old, by_rows = surface.artist, surface.given.get("meshstyle") == "row"
    new = _artist(surface.figures, axes, _data_of(surface), by_rows=by_rows)
    new.set(clim=old.get_clim(), alpha=old.get_alpha())
    surface.figures.pass_on(old, new)
    _paint(surface)


MOVERS["surface"] = _move


def _surface(name: str) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments, claim=name == "surface")
        data, options = _read(rest)
        shades = _known(as_reals(data.pop())) if len(data) in (2, 4) else None
        x, y, z = _grid(data)
        if shades is not None and shades.shape != z.shape:
            raise ScriptError(
                f"C must be the size of Z; got {size_text(shades)} and {size_text(z)}."
            )
        shades = z if shades is None else shades
        if name == "pcolor":
            axes, z = figures.cleared(axes, "rectilinear", "3d"), np.zeros(z.shape)
        elif name != "surface" or axes.name == "polar":
            axes = space_axes(figures, axes)
        artist = _artist(figures, axes, [x, y, z, shades], by_rows=name == "waterfall")
        surface = figures.handle(artist, "surface")
        is_mesh = name.startswith(("mesh", "waterfall"))
        surface.given.update(
            zip(("xdata", "ydata", "zdata", "cdata"), map(np.array, (x, y, z, shades))),
            facecolor="w" if is_mesh else "flat",
            edgecolor="flat" if is_mesh else "k",
            meshstyle="row" if name == "waterfall" else "both",
        )
        _paint(surface)
        if name in ("surfc", "meshc") and axes.name == "3d":
            _contours(figures, axes, x, y, z, None, {"offset": np.nanmin(z), "zorder": 0})
        return finished([surface], options, nargout)

    return body


for _name, _what in {
    "surf": "a coloured surface",
    "surfl": "a coloured surface, without lighting",
    "surfc": "a surface above its contours",
    "surface": "a surface into the axes, whether or not they are held",
    "mesh": "a wire mesh",
    "meshz": "a wire mesh, without its curtain",
    "meshc": "a mesh above its contours",
    "waterfall": "a line in space for each row",
    "pcolor": "cells of colour between the points",
}.items():
    builtin(_name, help=f"{_name}(Z), {_name}(x, y, Z): draws {_what}.")(_surface(_name))


@builtin()
def shading(*arguments: Value, scope: Scope) -> None:
    """shading flat, interp: takes the edges from surfaces, and shading faceted puts them back."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    word = choice((*rest, "")[0], "flat", "interp", "faceted")
    for each in map(figures.handle, drawn_in(axes)):
        if (
            each.kind == "surface"
            and isinstance(face := each.given["facecolor"], str)
            and face != "w"
        ):
            each.set_field("edgecolor", "k" if word == "faceted" else "none")


@builtin()
def alpha(*arguments: Value, scope: Scope) -> None:
    """alpha(opacity), alpha(h, opacity): makes surfaces, patches and bars translucent."""
    figures = figures_of(scope)
    if not arguments:
        raise ScriptError("Not enough input arguments.")
    is_named = len(arguments) > 1 and not is_kind(arguments[0], "axes")
    drawn = map(figures.handle, drawn_in(figures.target(arguments)[0]))
    for each in figures.named(arguments[0]) if is_named else drawn:
        if each.has("facealpha"):
            each.set_field("facealpha", arguments[-1])


def _levels(z: Array, given: Value | None) -> Array:
    low, high = (np.nanmin(z), np.nanmax(z)) if np.isfinite(z).any() else (0.0, 0.0)
    if given is not None and as_reals(given).size != 1:
        levels = np.unique(finite(given))
        if not 0 < len(levels) <= 1000:
            raise ScriptError(f"It takes from 1 to 1000 levels; got {len(levels)}.")
        return levels
    if not high - low > 1e-12 * abs(high):
        return np.array([low])
    if given is not None:
        return np.linspace(low, high, int(within(given, 1, 1000)) + 2)[1:-1]
    step = round_step(low, high)
    return np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step


def _contours(
    figures: Figures, axes: Axes, x: Array, y: Array, z: Array, given: Value | None, look: Style
) -> Graphic[Any]:
    levels = _levels(z, given)
    look = look if "colors" in look else look | {"cmap": colormap_of(figures, axes)}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of levels that the data never reach
        if look.pop("filled", False) and np.isfinite(z).any():
            bounds = np.unique([np.nanmin(z), *levels, np.nanmax(z)])
            bounds = bounds if len(bounds) > 1 else bounds + [0, abs(bounds[0]) + 1]
            lines = axes.contourf(x, y, z, levels=bounds, **look)
            lines.set(edgecolor="k", linewidth=0.4)
        else:
            look.setdefault("linestyles", "-")
            lines = axes.contour(x, y, z, levels=levels, linewidths=1, **look)
    GRIDS[lines] = x, y, z
    contours = figures.handle(lines, "contour")
    contours.given.update(xdata=np.array(x), ydata=np.array(y), zdata=z, levellist=levels[None])
    return contours


def _matrix(x: Array, y: Array, z: Array, levels: Array) -> Array:
    """MATLAB's contour matrix: for each line its level and length, and then its points."""
    from contourpy import contour_generator

    tracer: Any = contour_generator(x, y, np.ma.masked_invalid(z), line_type="Separate")
    parts = [np.vstack([(at, len(line)), line]) for at in levels for line in tracer.lines(at)]
    return np.vstack([np.zeros((0, 2)), *parts]).T


def _contour(name: str) -> Callable[..., Result]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Result:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments, claim=False)
        data, options = _read(rest)
        given = data.pop() if len(data) in (2, 4) else None
        x, y, z = _grid(data)
        levels = _levels(z, given)
        style = line_spec(options.pop(0)) if len(options) % 2 else {}  # type: ignore[arg-type]
        if style is None:
            raise ScriptError("Expected a line style, or options in pairs.")
        look: Style = {f"{k}s": [style[k]] for k in ("color", "linestyle") if k in style}
        if name == "contour3":
            axes = space_axes(figures, axes)
        else:
            axes = figures.cleared(axes, "rectilinear", "3d")
            look = {"filled": True} if name == "contourf" else look
            look |= {"offset": 0} if axes.name == "3d" else {}
        contours = _contours(figures, axes, x, y, z, given, look)
        finished([contours], options)
        return (_matrix(x, y, z, levels), contours) if nargout else None

    return body


for _name, _what in {
    "contour": "lines of equal height",
    "contourf": "bands between lines of equal height",
    "contour3": "lines of equal height in space",
}.items():
    _help = f"[C, h] = {_name}(x, y, Z, levels): draws {_what}; levels may be a count."
    builtin(_name, help=_help)(_contour(_name))


def _write_levels(contours: Graphic[Any], on: Value) -> None:
    if is_on(on) and contours.artist.axes.name != "3d":
        for text in contours.artist.clabel(fontsize=8, colors="k", inline=False):
            text.set_gid("level")


@builtin()
def clabel(matrix: Value, *options: Value, scope: Scope) -> None:
    """clabel(C, h): writes the levels on the contours in the current axes."""
    figures = figures_of(scope)
    for each in map(figures.handle, drawn_in(figures.axes())):
        if each.kind == "contour":
            _write_levels(each, True)
    if any(not isinstance(x, Graphic) for x in options):
        figures.skip("clabel options")


@builtin()
def peaks(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """Z = peaks(n), peaks(x, y), [X, Y, Z] = peaks(n): a sample surface of Gaussian hills."""
    if len(arguments) == 2:
        x, y = map(as_reals, arguments)
        if x.shape != y.shape:
            raise ScriptError(
                f"x and y must be of one size; got {size_text(x)} and {size_text(y)}."
            )
    else:
        line = finite((*arguments, 49.0)[0])
        count = max(as_whole(float(line[0])), 0) if len(line) == 1 else len(line)
        check_size(count, count)
        x, y = np.meshgrid(*[np.linspace(-3, 3, count) if len(line) == 1 else line] * 2)
    z = 3 * (1 - x) ** 2 * np.exp(-(x**2) - (y + 1) ** 2) - np.exp(-((x + 1) ** 2) - y**2) / 3
    z -= 10 * (x / 5 - x**3 - y**5) * np.exp(-(x**2) - y**2)
    return _given_or_drawn(x, y, z, scope, nargout) if nargout != 1 else z


def _given_or_drawn(x: Array, y: Array, z: Array, scope: Scope, nargout: int) -> Result:
    return (x, y, z) if nargout else _surface("surf")(x, y, z, scope=scope, nargout=0)


def _sides(n: Value) -> Array:
    return np.linspace(0, 1, int(within(float(as_whole(n)), 1, 5000)) + 1)


@builtin()
def sphere(n: Value = 20.0, *, scope: Scope, nargout: int) -> Result:
    """[X, Y, Z] = sphere(n): the unit sphere in n by n faces; with no output it is drawn."""
    around, up = np.meshgrid(np.pi * (2 * _sides(n) - 1), np.pi * (_sides(n) - 0.5))
    x, y = np.cos(up) * np.cos(around), np.cos(up) * np.sin(around)
    return _given_or_drawn(x, y, np.sin(up), scope, nargout)


@builtin()
def cylinder(r: Value = 1.0, n: Value = 20.0, *, scope: Scope, nargout: int) -> Result:
    """[X, Y, Z] = cylinder(r, n): turns radii r about the z axis; with no output it is drawn."""
    radii = np.resize(finite(r), max(len(finite(r)), 2))[:, None]
    around, z = np.meshgrid(2 * np.pi * _sides(n), np.linspace(0, 1, len(radii)))
    return _given_or_drawn(radii * np.cos(around), radii * np.sin(around), z, scope, nargout)


def _painted(name: str) -> Property[Any]:
    def write(surface: Graphic[Any], value: Value) -> None:
        if not (isinstance(value, str) and value in ("flat", "interp", "texturemap")):
            colour(value)
        surface.given[name] = value
        _paint(surface)

    return None, write


def _set_edge_style(surface: Graphic[Any], value: Value) -> None:
    if line_style(value) == "none":
        surface.set_field("edgecolor", "none")
    else:
        surface.artist.set_linestyle(line_style(value))


def _set_line_colour(contours: Graphic[Any], value: Value) -> None:
    if not contours.artist.filled:
        contours.artist.set_array(None)
    contours.artist.set_edgecolor(colour(value))


_WIDTH: Property[Any] = (None, plain("linewidth", lambda x: within(x, 0, 1000))[1])
PROPERTIES["surface"] = {
    "visible": VISIBLE,
    "facecolor": _painted("facecolor"),
    "edgecolor": _painted("edgecolor"),
    "facealpha": PROPERTIES["patch"]["facealpha"],
    "linestyle": (None, _set_edge_style),
    "linewidth": _WIDTH,
}
PROPERTIES["contour"] = {
    "visible": VISIBLE,
    "linewidth": _WIDTH,
    "showtext": (None, _write_levels),
    "linestyle": (
        None,
        lambda x, style: x.artist.set(
            **(
                {"linewidth": 0}
                if line_style(style) == "none"
                else {"linestyle": line_style(style)}
            )
        ),
    ),
    **dict.fromkeys(("linecolor", "edgecolor", "color"), (None, _set_line_colour)),
}
