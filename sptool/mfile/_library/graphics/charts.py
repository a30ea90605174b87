"""Drawing data: plot, stem and their kin."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ...._plots.canvas import next_axes, pyplot
from ...._plots.responses import stems
from ..._runtime.values import (
    Value,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    check_size,
    flat,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .figures import current_axes, taking_axes
from .handles import finished
from .styles import colour, line_spec
from .tex import set_label

builtin = topic("Graphics")
Style = dict[str, Any]


def _groups(arguments: tuple[Value, ...]) -> tuple[list[tuple[list[Value], Style]], list[Value]]:
    """Each y, or x and y, with its style; and the name-value options after them."""
    groups: list[tuple[list[Value], Style]] = []
    rest, is_open = list(taking_axes(arguments)), False
    while rest:
        if not isinstance(rest[0], str):
            if not is_open or len(groups[-1][0]) == 2:
                groups.append(([], {}))
            groups[-1][0].append(rest.pop(0))
            is_open = True
            continue
        style = (
            {"markerfacecolor": "auto"}
            if rest[0].lower() in ("fill", "filled")
            else line_spec(rest[0])
        )
        if style is None or not groups:
            break
        groups[-1][1].update(style)
        is_open = not rest.pop(0) and is_open
    if not groups:
        raise ScriptError("There is no data to draw.")
    if len(rest) % 2 and isinstance(rest[0], str):
        raise ScriptError(f"'{rest[0]}' is no line style, or it is a property without a value.")
    return groups, rest


def _series(data: list[Value]) -> Iterator[tuple[Array, Array]]:
    """The x and y of each line: a matrix has one a column."""
    y = as_numbers(data[-1])
    if len(data) == 1:
        y = y.T if len(y) == 1 else y
        x, y = (y.real, y.imag) if y.dtype.kind == "c" else (np.arange(1.0, len(y) + 1)[:, None], y)
    else:
        x = as_numbers(data[0])
        if "c" in x.dtype.kind + y.dtype.kind:
            warn("Imaginary parts of complex X and/or Y arguments ignored.")
        x, y = (v.real.T if len(v) == 1 else v.real for v in (x, y))
        if not x.size and not y.size:
            return
        if len(x) != len(y) and x.shape[1] == 1 and y.shape[1] == len(x):
            y = y.T
        elif len(x) != len(y) and y.shape[1] == 1 and x.shape[1] == len(y):
            x = x.T
        if len(x) != len(y) or len({x.shape[1], y.shape[1]} - {1}) > 1:
            raise ScriptError(
                f"Vectors must be the same length; got {' and '.join(map(size_text, data))}."
            )
    x, y = np.broadcast_arrays(x, y)
    if x.shape[1] > 200:  # as one line with gaps, since thousands of lines take minutes
        x, y = (flat(np.vstack([v, np.full(v.shape[1], np.nan)]))[:, None] for v in (x, y))
    yield from zip(x.T, y.T)


def _lines(draw: Any, xscale: str = "", yscale: str = "", *, adds: bool = False) -> Any:
    def body(*arguments: Value, nargout: int) -> Value:
        groups, options = _groups(arguments)
        series = [(x, y, style) for data, style in groups for x, y in _series(data)]
        axes = current_axes() if adds else next_axes()
        if not axes.has_data():
            for scale, setter in ((xscale, axes.set_xscale), (yscale, axes.set_yscale)):
                if scale:
                    setter(scale, nonpositive="mask")
        return finished([draw(axes, x, y, dict(style)) for x, y, style in series], options, nargout)

    return body


def _curve(axes: Any, x: Array, y: Array, style: Style, **more: Any) -> Any:
    if "marker" in style:
        style = {
            "linestyle": "none",
            "markerfacecolor": "auto" if style["marker"] == "." else "none",
        } | style
    return axes.plot(x, y, **{"linewidth": 1} | style | more)[0]


def _stems(axes: Any, x: Array, y: Array, style: Style) -> Any:
    if style.get("marker") == ".":
        style["markerfacecolor"] = "auto"
    return stems(axes, x, y, markersize=5, **style)


def _bars(axes: Any, x: Array, y: Array, style: Style, share: float = 0.8) -> Any:
    """All the bars as one outline, which is quick to draw and has one handle."""
    half = share / 2 * (abs(np.diff(x)).min() if len(x) > 1 else 1)
    corners = (x[:, None] + [-half, -half, half, half]).ravel()
    heights = (np.nan_to_num(y, posinf=0, neginf=0)[:, None] * [0, 1, 1, 0]).ravel()
    colour = [style["color"]] if "color" in style else []
    return axes.fill(corners, heights, *colour, edgecolor="k", linewidth=0.5)[0]


builtin("plot")(_lines(_curve))
builtin("semilogx")(_lines(_curve, "log"))
builtin("semilogy")(_lines(_curve, "", "log"))
builtin("loglog")(_lines(_curve, "log", "log"))
builtin("line")(_lines(_curve, adds=True))
builtin("stem")(_lines(_stems))
builtin("stairs")(
    _lines(lambda axes, x, y, style: _curve(axes, x, y, style, drawstyle="steps-post"))
)
builtin("area")(_lines(lambda axes, x, y, style: axes.fill_between(x, y)))


def _polygons(find_axes: Any) -> Any:
    def body(x: Value, y: Value, shade: Value, *options: Value, nargout: int) -> Value:
        look, axes = {"facecolor": colour(shade), "edgecolor": "k", "linewidth": 0.5}, find_axes()
        shapes = [axes.fill(*corners, **look)[0] for corners in _series([x, y])]
        return finished(shapes, options, nargout)

    return body


builtin("fill")(_polygons(next_axes))
builtin("patch")(_polygons(current_axes))


@builtin()
def bar(*arguments: Value, nargout: int) -> Value:
    groups, options = _groups(arguments)
    (data, style), *more = groups
    if len(data) == 2 and type(data[1]) is float and type(data[0]) is not float:
        data, more = data[:1], [(data[1:], {})]
    share = as_number(more[0][0][0]) if more else 0.8
    axes, series = next_axes(), list(_series(data))
    bars = []
    for index, (x, y) in enumerate(series):
        gap = abs(np.diff(x)).min() if len(x) > 1 else 1
        shift = gap * share * ((index + 0.5) / len(series) - 0.5)
        bars.append(
            _bars(axes, x + shift, y, style | (more[0][1] if more else {}), share / len(series))
        )
    return finished(bars, options, nargout)


@builtin()
def scatter(x: Value, y: Value, *options: Value, nargout: int) -> Value:
    rest, style = list(options), {"marker": "o"}
    if rest and not isinstance(rest[0], str):
        sizes = flat(as_reals(rest.pop(0)))
        rest += ["MarkerSize", as_number(sizes[None]) ** 0.5] if sizes.size else []
    if rest and not isinstance(rest[0], str):
        rest += ["Color", rest.pop(0)]
    columns = [flat(as_reals(v))[:, None] for v in (x, y)]
    return _lines(lambda axes, x, y, own: _curve(axes, x, y, style | own))(
        *columns, *rest, nargout=nargout
    )


@builtin("hist histogram")
def _hist(values: Value, bins: Value = 10.0, *, nargout: int) -> Value:
    """Counts around centres, as hist does. bins is their number, or the centres."""
    data, centres = flat(as_reals(values)), flat(as_reals(bins))
    data = data[np.isfinite(data)]
    if len(centres) == 1:
        check_size(1, as_whole(bins))
        edges = np.histogram_bin_edges(data, as_whole(bins))
        centres = (edges[1:] + edges[:-1]) / 2
    counts = np.bincount(
        np.searchsorted((centres[1:] + centres[:-1]) / 2, data), minlength=len(centres)
    )
    if nargout:
        return counts, centres
    _bars(next_axes(), centres, counts.astype(float), {}, 1)
    return None


def _rule(method: str) -> Any:
    def body(*arguments: Value, nargout: int) -> Value:
        level, *rest = taking_axes(arguments)
        style = line_spec(rest[0]) if rest and isinstance(rest[0], str) else None
        rest, axes = rest[style is not None :], current_axes()
        look = {"color": "0.15", "linewidth": 1} | (style or {})
        lines = [getattr(axes, method)(x, **look) for x in flat(as_reals(level))[:1000]]
        if len(rest) % 2:
            at = as_number(level)
            place, frame = (
                ((at, 0.98), axes.get_xaxis_transform())
                if method == "axvline"
                else ((0.98, at), axes.get_yaxis_transform())
            )
            upright = {"rotation": 90, "va": "top"} if method == "axvline" else {"va": "bottom"}
            set_label(
                axes.text(*place, "", transform=frame, ha="right", **upright), str(rest.pop(0))
            )
        return finished(lines, rest, nargout)

    return body


builtin("xline")(_rule("axvline"))
builtin("yline")(_rule("axhline"))


@builtin()
def imagesc(*arguments: Value) -> None:
    *spans, values = map(as_reals, taking_axes(arguments))
    if len(spans) not in (0, 2):
        raise ScriptError("Only imagesc(C) and imagesc(x, y, C) are supported.")
    spans = spans or [np.array([1, length]) for length in values.shape[::-1]]
    x, y = (np.linspace(s.flat[0], s.flat[-1], n) for s, n in zip(spans, values.shape[::-1]))
    axes = next_axes()
    mesh = axes.pcolormesh(x, y, values)
    axes.yaxis.set_inverted(True)
    pyplot().sci(mesh)


@builtin()
def colorbar() -> None:
    axes = current_axes()
    axes.figure.colorbar([*axes.collections, *axes.images][-1], ax=axes)
    pyplot().sca(axes)


@builtin()
def colormap(name: Value) -> None:
    maps = {"parula": "viridis", "default": "viridis"} | {
        x: x for x in ("jet", "gray", "hot", "cool", "bone", "hsv")
    }
    for image in [*current_axes().collections, *current_axes().images]:
        image.set_cmap(maps[choice(name, *maps)])
