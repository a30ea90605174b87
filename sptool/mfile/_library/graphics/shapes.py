"""Error bars, arrows, rectangles and other small charts."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import next_colour, open_figures
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_matrix,
    as_number,
    as_reals,
    as_text,
    describe,
    flat,
    is_cell,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, pairs, topic
from ..text.strings import texts_of
from .charts import with_data, with_number
from .objects import PROPERTIES, Graphic, finished
from .polar import ARROW, vectors_of
from .properties import of_line_only
from .series import draw_curve, series_of
from .space import data_and_style, grid_of
from .state import ANY_AXES, figures_of
from .styles import finite, is_on, within
from .tex import matplotlib_text

builtin = topic("Graphics")


def _strokes(points: Array) -> Array:
    """The rows of a matrix as one line with gaps."""
    return np.column_stack([points, np.full(len(points), complex(np.nan, np.nan))]).ravel()


@builtin()
def errorbar(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """errorbar(y, e), errorbar(x, y, e) or errorbar(x, y, below, above, left, right, style)."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    words = [x for x in rest if isinstance(x, str) and x in ("vertical", "horizontal", "both")]
    data, style, options = data_and_style([x for x in rest if not any(x is w for w in words)])
    if len(data) not in (2, 3, 4, 6):
        raise ScriptError("It needs y, or x and y, and then the errors.")
    points, errors = (data[:1], data[1:]) if len(data) == 2 else (data[:2], data[2:])
    errors = errors * 2 if len(errors) == 1 else errors
    if len(errors) == 2:
        errors = {"horizontal": [0.0, 0.0, *errors], "both": errors * 2}.get(
            "".join(words), [*errors, 0.0, 0.0]
        )
    series, heights = series_of(points), as_reals(points[-1])
    if any(as_reals(e).size not in (0, 1, heights.size) for e in errors):
        raise ScriptError(f"It needs an error for each of the {size_text(heights)} points.")
    full = (
        np.resize(flat(abs(as_reals(e))), heights.size).reshape(heights.shape, order="F")
        for e in errors
    )
    lengths = [[y for _, y in series_of([*points[:-1], e])] for e in full]
    axes, drawn = figures.cleared(axes), []
    for (x, y), below, above, left, right in zip(series, *lengths):
        look = {"color": style.get("color") or next_colour(axes)}
        line = draw_curve(figures, axes, x, y, look | style)
        for low, high, cap in ((-1j * below, 1j * above, "_"), (-left, right, "|")):
            if low.any() or high.any():
                ends = _strokes((x + 1j * y)[:, None] + np.column_stack([low, high]))
                bars = axes.plot(ends.real, ends.imag, marker=cap, lw=1, gid="errors", **look)
                line.parts = [*line.parts, *bars]
        line.kind = "errorbar"
        drawn.append(line)
    return finished(drawn, options, nargout)


@builtin()
def quiver(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """quiver(u, v), quiver(x, y, u, v, scale, style): draws arrows; scale 0 keeps lengths."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    rest = [
        0.0 if k in (2, 4) and isinstance(x, str) and x == "off" else x for k, x in enumerate(rest)
    ]
    data, style, options = data_and_style(rest)
    scale, named = (
        within(data.pop(), 0, 1e300) if len(data) % 2 and data[1:] else 1.0,
        dict(pairs(options)),
    )
    if len(data) not in (2, 4):
        raise ScriptError("It needs u and v, or x, y, u and v.")
    scale = scale if is_on(named.pop("autoscale", "on")) else 0.0
    steps = vectors_of(data[-2:])
    is_list = len(data) == 4 and {as_reals(x).size for x in data} == {len(steps)}
    x, y = (flat(v) for v in (map(as_reals, data[:2]) if is_list else grid_of(data[:-1])[:2]))
    longest = np.nanmax(abs(steps), initial=0)
    if scale and longest:  # the longest then nearly reaches its neighbour
        is_grid = min(as_reals(data[-1]).shape) > 1
        rows, columns = as_reals(data[-1]).shape[:2] if is_grid else [len(x) ** 0.5] * 2
        steps = (
            steps
            * 0.9
            * scale
            * (np.hypot(np.ptp(x) / columns, np.ptp(y) / rows) or longest)
            / longest
        )
    ends = _strokes((x + 1j * y)[:, None] + np.outer(steps, ARROW))
    style = {name: value for name, value in style.items() if not name.startswith("marker")}
    line = draw_curve(figures, figures.cleared(axes, *ANY_AXES), ends.real, ends.imag, style)
    return finished([line], [part for pair in named.items() for part in pair], nargout)


@builtin()
def feather(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """feather(z), feather(u, v, style): draws arrows from the points 1, 2, ... of the x axis."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    data, style, options = data_and_style(rest)
    if len(data) > 2:
        raise ScriptError("It takes z, or u and v, and a line style.")
    steps = vectors_of(data)
    ends = _strokes(np.arange(1, len(steps) + 1)[:, None] + np.outer(steps, ARROW))
    line = draw_curve(figures, figures.cleared(axes), ends.real, ends.imag, style)
    return finished([line], options, nargout)


@builtin()
def rectangle(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """rectangle('Position', [x y w h], 'Curvature', [a b]): adds a box; [1 1] is an ellipse."""
    from matplotlib.patches import Polygon

    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    named = dict(pairs(rest))
    box = finite(named.pop("position", np.array([[0.0, 0, 1, 1]])), 4)
    bends = finite(named.pop("curvature", 0.0), 1, 2).clip(0, 1)
    if box[2:].min() < 0:
        raise ScriptError(f"Width and height must not be negative; got {box[2]:g} and {box[3]:g}.")
    if axes.name != "rectilinear":
        figures.skip("rectangle", "Only flat axes take it.")
        return None
    half = box[2:] / 2
    radii = bends * (half if len(bends) == 2 else half.min())
    turn = np.linspace(0, np.pi / 2, 30 if radii.all() else 1)
    arcs = [
        box[:2]
        + half
        + (half - radii) * corner
        + radii * np.c_[np.cos(turn + start), np.sin(turn + start)]
        for corner, start in zip(([1, 1], [-1, 1], [-1, -1], [1, -1]), np.arange(4) * np.pi / 2)
    ]
    shape = axes.add_patch(Polygon(np.vstack(arcs), facecolor="none", edgecolor="k", lw=0.8))
    shape.set_label("_box")  # which no legend lists
    axes.autoscale_view()
    drawn = figures.handle(shape, "rectangle")
    drawn.given["position"] = box[None]
    return finished([drawn], [part for pair in named.items() for part in pair], nargout)


@builtin()
def barh(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """barh(y), barh(x, y, width, colour): draws level bars; a matrix's are grouped."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    data, share, style, options = with_number(rest)
    series, width = series_of(data), within(0.8 if share is None else share, 0, 100)
    if sum(len(x) for x, _ in series) > 5000:
        raise ScriptError("It draws at most 5000 bars.")
    axes, drawn, count = figures.cleared(axes), [], len(series)
    for index, (x, y) in enumerate(series):
        gaps, shown = np.diff(np.unique(x[np.isfinite(x)])), np.isfinite(x + y)
        room = (gaps.min() if gaps.size else 1.0) * (
            min(0.8 / count, 1 / (count + 1.5)) if count > 1 else 1
        )
        look = {"facecolor": style.get("color") or next_colour(axes), "edgecolor": "k", "lw": 0.5}
        bars = axes.barh(
            x[shown] + room * (index - (count - 1) / 2), y[shown], room * width, **look
        )
        if bars:
            drawn.append(with_data(figures.handle(bars[0], "bar"), x, y))
            drawn[-1].parts = bars[1:]
        for other in bars[1:]:
            other.set_gid("bar")
    return finished(drawn, options, nargout)


@builtin()
def pie(x: Value, *options: Value, scope: Scope) -> None:
    """pie(x, explode, labels): draws shares of a circle; a sum below 1 leaves a gap."""
    figures, shares = figures_of(scope), finite(x)
    labels = [y for each in options if is_cell(each) for y in texts_of(each)]
    apart = next((finite(y, len(shares)) != 0 for y in options if not is_cell(y)), 0 * shares)
    if not (0 < len(shares) <= 1000 and shares.min() >= 0 and shares.any()):
        raise ScriptError("It needs from 1 to 1000 shares that are not negative.")
    if len(labels) not in (0, len(shares)):
        raise ScriptError(f"It needs a label for each share; got {len(labels)}.")
    shares = shares / max(shares.sum(), 1) * (1 - 1e-7)
    names = [*map(matplotlib_text, labels)] or [f"{each:.0%}" for each in shares]
    axes = figures.cleared(figures.target((), claim=False)[0])
    axes.pie(shares, explode=0.1 * apart, labels=names, startangle=90, normalize=False)
    axes.margins(0.07)


@builtin()
def spy(matrix: Value, style: Value = ".", *, scope: Scope) -> None:
    """spy(A, style): marks the entries of a matrix that are not 0."""
    values = as_matrix(matrix)
    columns, rows = (x[None] + 1.0 for x in np.nonzero(values.T))
    BUILTINS["plot"].call(scope, [columns, rows, style], 0)
    axes = figures_of(scope).axes()
    axes.set(xlim=(0, values.shape[1] + 1), ylim=(len(values) + 1, 0), xlabel=f"nz = {rows.size}")


@builtin()
def comet(*arguments: Value, scope: Scope) -> None:
    """comet(y), comet(x, y): draws the whole path at once; a tail's length has no effect."""
    BUILTINS["plot"].call(scope, list(arguments[:2]), 0)


@builtin()
def animatedline(*arguments: Value, scope: Scope) -> Value:
    """h = animatedline(x, y, name, value, ...): adds a line, which addpoints then extends."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    data = [rest.pop(0), rest.pop(0)] if rest[1:] and not isinstance(rest[0], str) else []
    named, line = (
        dict(pairs(rest)),
        draw_curve(figures, axes, np.zeros(0), np.zeros(0), {"color": "k"}),
    )
    line.given["maximumnumpoints"] = within(named.pop("maximumnumpoints", 1e6), 1, np.inf)
    finished([line], [part for pair in named.items() for part in pair])
    if data:
        addpoints(line, *data)
    return line


def _animated(line: Value) -> Graphic[Any]:
    if not (isinstance(line, Graphic) and "maximumnumpoints" in line.given):
        raise ScriptError(f"Expected an animatedline; got a {describe(line)}.")
    return line


@builtin()
def getpoints(line: Value) -> tuple[Value, ...]:
    """[x, y] = getpoints(h): gives the points of an animatedline."""
    return tuple(_animated(line).field(x) for x in ("xdata", "ydata"))


@builtin()
def addpoints(line: Value, x: Value, y: Value) -> None:
    """addpoints(h, x, y): extends an animatedline."""
    series_of([x, y])
    most = int(min(as_number(_animated(line).given["maximumnumpoints"]), 2**31))
    for name, old, new in zip(("xdata", "ydata"), getpoints(line), (x, y)):
        _animated(line).set_field(name, np.append(as_reals(old), flat(as_reals(new)))[None, -most:])


@builtin()
def clearpoints(line: Value) -> None:
    """clearpoints(h): empties an animatedline."""
    finished([_animated(line)], ("xdata", EMPTY, "ydata", EMPTY))


@builtin("ishandle isgraphics ishghandle")
def _is_handle(value: Value, kind: Value = "", *, scope: Scope) -> Array:
    """ishandle(h), isgraphics(h, type): tells which are handles of graphics that still exist."""
    figures, wanted = figures_of(scope), as_text(kind).lower()
    numbered = {float(x.number): figures.handle(x) for x in open_figures()}

    def exists(each: object) -> bool:
        if isinstance(each, float):
            if each == 0:
                return wanted in ("", "root")
            each = numbered.get(each)
        is_shown = (
            isinstance(each, Graphic)
            and getattr(each.artist.figure, "figure", None) in open_figures()
        )
        return is_shown and wanted in ("", each.kind)  # type: ignore[attr-defined]

    entries = as_array(value)
    return np.array([exists(x) and not is_cell(value) for x in entries.flat], bool).reshape(
        entries.shape
    )


builtin("gco", help="gco: [], since nothing can be clicked.")(lambda: EMPTY)
PROPERTIES["rectangle"] = PROPERTIES["patch"]
PROPERTIES["errorbar"] = PROPERTIES["line"] | {
    name: of_line_only(name) for name in ("marker", "linestyle", "markersize")
}
