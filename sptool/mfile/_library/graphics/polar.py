"""Charts of angle and radius."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import COLOURS, next_colour, replaced
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_numbers, as_reals, as_whole, flat
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .axes import property_call
from .axes_properties import AXES, Direction
from .objects import Graphic, Property, finished
from .series import columns_of, draw_curve, groups_of, series_of
from .state import Figures, drawn_in, figures_of
from .styles import Style, finite, within

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

builtin = topic("Graphics")


def _polar_axes(figures: Figures, axes: Axes, *, old: bool) -> Axes:
    axes = figures.cleared(axes, "polar", *["rectilinear"] * (old and bool(drawn_in(axes))))
    if axes.name == "polar":
        figures.handle(axes).given["coordinates"] = "cartesian" if old else "polar"
        if not drawn_in(axes):
            axes.set_xticks(np.radians(np.arange(0, 360, 30)))
            axes.grid(True, alpha=0.4)
            axes.set_title(axes.get_title(), fontweight="bold", y=1.0, pad=24)
    return axes


def _place(line: Graphic[Line2D]) -> None:
    """A negative radius points the other way, unless the axes begin below 0."""
    theta, r = (flat(as_reals(line.given[x])) for x in ("thetadata", "rdata"))
    axes = line.artist.axes
    if axes and (axes.get_autoscaley_on() or axes.get_ylim()[0] >= 0):
        theta, r = theta + np.pi * (r < 0), abs(r)
    line.artist.set_data(theta, r)


def draw_polar(
    figures: Figures, axes: Axes, theta: Array, r: Array, style: Style
) -> Graphic[Line2D]:
    if axes.name != "polar":
        return draw_curve(figures, axes, r * np.cos(theta), r * np.sin(theta), style)
    line = draw_curve(figures, axes, theta[:0], r[:0], style)
    line.given.update(thetadata=theta[None].copy(), rdata=r[None].copy())
    _place(line)
    axes.relim()
    axes.autoscale_view()
    return line


def _series(data: list[Value]) -> list[tuple[Array, Array]]:
    if len(data) == 2:
        return series_of(data)
    values = columns_of(data[0])
    if values.dtype.kind == "c":
        return series_of([np.angle(values), abs(values)])
    return series_of([np.linspace(0, 2 * np.pi, len(values))[:, None], values])


def polar_chart(*, old: bool) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments, claim=False)
        groups, options = groups_of(rest)
        series = [(*pair, style) for data, style in groups for pair in _series(data)]
        axes = _polar_axes(figures, axes, old=old)
        return finished([draw_polar(figures, axes, *each) for each in series], options, nargout)

    return body


builtin("polarplot", help="polarplot(theta, r, style, ...), polarplot(z): draws in polar axes.")(
    polar_chart(old=False)
)
builtin("polar", help="polar(theta, r, style): the old polarplot; what is added takes x and y.")(
    polar_chart(old=True)
)


@builtin()
def polarscatter(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """polarscatter(theta, r, area, colour, 'filled'): draws points in polar axes."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    if len(rest) < 2:
        raise ScriptError("It needs angles and radii.")
    series_of(rest[:2])
    theta, r = (flat(as_reals(x))[None] for x in rest[:2])
    axes = _polar_axes(figures, axes, old=False)
    with figures.holding(axes):
        given = [figures.handle(axes), theta + np.pi * (r < 0), abs(r), *rest[2:]]
        return (*scope.session.library["scatter"](scope, given, nargout), None)[0]


@builtin()
def polaraxes(*options: Value, scope: Scope, nargout: int) -> Value | None:
    """polaraxes(name, value, ...): makes the current axes empty and polar."""
    figures = figures_of(scope)
    flat_axes = figures.axes()
    axes = figures.swapped(flat_axes, lambda: replaced(flat_axes, "polar"))
    return finished([figures.handle(_polar_axes(figures, axes, old=False))], options, nargout)


def vectors_of(data: list[Value]) -> Array:
    """Complex numbers, given as such or as u and v."""
    parts = [flat(as_numbers(x)) for x in data]
    if len(parts[0]) != len(parts[-1]):
        raise ScriptError(
            f"u and v must be the same length; got {len(parts[0])} and {len(parts[1])}."
        )
    if len(parts[0]) > 10000:
        raise ScriptError(f"It draws at most 10000 arrows; got {len(parts[0])}.")
    return parts[0] + 0j if len(parts) == 1 else parts[0].real + 1j * parts[1].real


ARROW = np.array([0, 1, 0.8 + 0.08j, 1, 0.8 - 0.08j])  # from 0 to 1, in one stroke


@builtin()
def compass(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """compass(z), compass(u, v, style): draws arrows from the origin of polar axes."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    ((data, style), *more), options = groups_of(rest)
    if more:
        raise ScriptError("It takes z, or u and v, and a line style.")
    arrows = np.outer(vectors_of(data), ARROW)
    axes, style = _polar_axes(figures, axes, old=True), {"color": COLOURS[0]} | style
    drawn = [draw_polar(figures, axes, np.angle(z), abs(z), style) for z in arrows]
    return finished(drawn, options, nargout)


def _petals(angles: Value, edges: Array) -> tuple[Array, Array]:
    """The outline of a rose: out from the centre, along each bin, and back."""
    turned = (flat(as_reals(angles)) - edges[0]) % (2 * np.pi) + edges[0]
    counts = np.histogram(turned[np.isfinite(turned)], edges)[0]
    theta, r = np.zeros((2, len(counts), 4))
    theta[:, 1], theta[:, 2], r[:, 1:3] = edges[:-1], edges[1:], counts[:, None]
    return theta.ravel(), r.ravel()


def _bins(value: Value) -> Array:
    edges = finite(value)
    if len(edges) == 1:
        return np.linspace(0, 2 * np.pi, int(within(float(as_whole(value)), 1, 10000)) + 1)
    if len(edges) < 2 or (np.diff(edges) <= 0).any():
        raise ScriptError("It needs a number of bins, or increasing angles.")
    return edges


@builtin()
def rose(angles: Value, bins: Value = 20.0, *, scope: Scope, nargout: int) -> Result:
    """rose(theta, n): draws a histogram of angles; [t, r] = rose(...) gives its outline."""
    edges = _bins(bins)
    if as_reals(bins).size > 1:  # these are centres
        edges = np.convolve(
            np.r_[edges[-1] - 2 * np.pi, edges, edges[0] + 2 * np.pi], [0.5, 0.5], "valid"
        )
    theta, r = _petals(angles, edges)
    if nargout > 1:
        return theta, r
    return polar_chart(old=True)(theta[None], r[None], scope=scope, nargout=nargout)


@builtin()
def polarhistogram(angles: Value, *options: Value, scope: Scope, nargout: int) -> Value | None:
    """polarhistogram(theta, n), (theta, edges): counts angles, by default in 12 bins."""
    figures, has_bins = figures_of(scope), len(options) % 2
    theta, r = _petals(angles, _bins(options[0] if has_bins else 12.0))
    axes = _polar_axes(figures, figures.target((), claim=False)[0], old=False)
    (shape,) = axes.fill(theta, r, facecolor=next_colour(axes), edgecolor="k", alpha=0.6)
    petals = figures.handle(shape, "histogram")
    petals.given["values"] = r[None, 1::4]
    return finished([petals], options[has_bins:], nargout)


def _of_polar(
    read: Callable[[Any], Any] | None, write: Callable[[Any, Value], object]
) -> Property[Axes]:
    def checked(axes: Graphic[Axes]) -> Graphic[Axes]:
        if axes.artist.name != "polar":
            raise ScriptError("It needs polar axes, as from polarplot.")
        return axes

    return read and (lambda x: read(checked(x))), lambda x, value: write(checked(x), value)


def _ends(value: Value) -> Array:
    ends = finite(value, 2)
    if not ends[0] < ends[1]:
        raise ScriptError(
            f"Limits must be two increasing numbers; got {ends[0]:g} and {ends[1]:g}."
        )
    return ends


def _set_radii(axes: Graphic[Axes], value: Value) -> None:
    axes.artist.set_ylim(*_ends(value))
    for line in map(axes.figures.handle, axes.artist.lines):
        if "rdata" in line.given:
            _place(line)


def _set_angles(axes: Graphic[Axes], value: Value) -> None:
    low, high = np.radians(_ends(value))
    axes.artist.set_xlim(low, min(high, low + 2 * np.pi))


def _set_zero(axes: Any, value: Value) -> None:
    places = {"right": "E", "top": "N", "left": "W", "bottom": "S"}
    axes.artist.set_theta_zero_location(places[choice(value, *places)])


def _set_turn(axes: Any, value: Value) -> None:
    axes.artist.set_theta_direction(choice(value, "clockwise", "counterclockwise"))


_THETA, _R = Direction("x"), Direction("y")
AXES.update(
    rlim=_of_polar(_R.limits, _set_radii),
    rtick=_of_polar(_R.ticks, _R.set_ticks),
    rticklabel=_of_polar(_R.tick_labels, _R.set_tick_labels),
    thetalim=_of_polar(lambda x: np.degrees(_THETA.limits(x)), _set_angles),
    thetatick=_of_polar(
        lambda x: np.degrees(_THETA.ticks(x)),
        lambda x, value: _THETA.set_ticks(x, np.radians(finite(value))[None]),
    ),
    thetaticklabel=_of_polar(_THETA.tick_labels, _THETA.set_tick_labels),
    thetazerolocation=_of_polar(None, _set_zero),
    thetadir=_of_polar(None, _set_turn),
)
for _x, _what in (("r", "the radius"), ("theta", "the angle, in degrees")):
    for _name, _key in (("lim", "limits"), ("ticks", "ticks"), ("ticklabels", "tick labels")):
        _help = f"{_x}{_name}(values): sets the {_key} of {_what}; with no argument it gives them."
        builtin(_x + _name, help=_help)(property_call(_x + _name.rstrip("s")))
