"""Drawing data: plot, stem and their kin."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import next_colour, state
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, describe, flat, is_cell, shape_of
from ..._syntax.source import ScriptError
from ..registry import Result, pairs, topic
from ..text.strings import texts_of
from .objects import Graphic, finished
from .series import columns_of, draw_bars, draw_curve, draw_stems, groups_of, placed, series_of
from .state import ANY_AXES, Figures, figures_of
from .styles import COLOUR_ORDER, Style, colour, finite, line_spec, within
from .tex import set_label

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

builtin = topic("Graphics")
Draw: TypeAlias = "Callable[[Figures, Axes, Array, Array, Style], Graphic[Artist]]"


def chart(draw: Draw, logarithmic: str = "") -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments, claim=False)
        groups, options = groups_of(rest)
        series = [(x, y, data, style) for data, style in groups for x, y in series_of(data)]
        axes, drawn = figures.cleared(axes, *ANY_AXES[: 3 if draw is draw_curve else 1]), []
        for letter in logarithmic if not state(axes).hold else "":  # held axes keep their scales
            getattr(axes, f"set_{letter}scale")("log", nonpositive="mask")
        for x, y, data, style in series:
            drawn.append(draw(figures, axes, x, y, style))
            drawn[-1].given["xdatamode"] = "auto" if len(data) == 1 else "manual"
        return finished(drawn, options, nargout)

    return body


for _name, _draw, _letters, _what in (
    ("plot", draw_curve, "", "a line for each column"),
    ("semilogx", draw_curve, "x", "lines over a logarithmic x axis"),
    ("semilogy", draw_curve, "y", "lines against a logarithmic y axis"),
    ("loglog", draw_curve, "xy", "lines on two logarithmic axes"),
    ("stem", draw_stems, "", "samples as markers on stalks"),
):
    _help = f"{_name}(y) or {_name}(x, y, style, ..., name, value, ...) draws {_what}."
    builtin(_name, help=_help)(chart(_draw, _letters))


def _steps(figures: Figures, axes: Axes, x: Array, y: Array, style: Style) -> Graphic[Artist]:
    return draw_curve(figures, axes, x, y, {"linestyle": "-", "drawstyle": "steps-post"} | style)


@builtin()
def stairs(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """stairs(y) or stairs(x, y, style) draws steps; [xs, ys] = stairs(...) gives their corners."""
    if nargout < 2:
        return chart(_steps)(*arguments, scope=scope, nargout=nargout)
    series = series_of(groups_of(arguments)[0][0][0])
    x, y = (np.array([pair[k] for pair in series], ndmin=2).T.repeat(2, 0) for k in (0, 1))
    return x[1:], y[:-1]


@builtin()
def line(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """line(x, y, name, value, ...) adds lines to the axes, whether or not they are held."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    count = next((k for k, x in enumerate(rest) if isinstance(x, str)), len(rest))
    if count == 3:
        with figures.holding(axes):
            given = [figures.handle(axes), *rest]
            return (*scope.session.library["plot3"](scope, given, nargout), None)[0]
    if count not in (0, 2):
        raise ScriptError(f"It needs x and y before its options; got {count} arrays.")
    options = dict(pairs(rest[count:]))
    data = rest[:count] or [options.pop(x, np.array([[0.0, 1.0]])) for x in ("xdata", "ydata")]
    series = series_of(data)
    style = {"color": tuple(COLOUR_ORDER[0])} if len(series) == 1 else {}
    drawn = [draw_curve(figures, axes, x, y, style) for x, y in series]
    return finished(drawn, [part for pair in options.items() for part in pair], nargout)


def with_data(graphic: Graphic[Artist], x: Array, y: Array) -> Graphic[Artist]:
    graphic.given.update(xdata=x[None].copy(), ydata=y[None].copy())
    return graphic


def with_number(arguments: list[Value]) -> tuple[list[Value], Value | None, Style, list[Value]]:
    """The data of bar or area, the one number that may follow them, the style and the options."""
    groups, options = groups_of(arguments)
    data = [value for values, _ in groups for value in values]
    is_number = [shape_of(value) == (1, 1) for value in data]
    has_number = is_number[-1] and (len(data) == 3 or is_number == [False, True])
    if len(data) > 2 + has_number:
        raise ScriptError("It takes y, or x and y, and then one number.")
    style = {name: value for _, each in groups for name, value in each.items()}
    return data[: len(data) - has_number], data[-1] if has_number else None, style, options


@builtin()
def area(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """area(y) or area(x, y, base) fills under a curve. The columns of a matrix are stacked."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    data, base, style, options = with_number(rest)
    series, floor = series_of(data), finite(0.0 if base is None else base, 1)
    axes, drawn, top = figures.cleared(axes), [], np.zeros(1)
    for x, y in series:
        top, shade = top + y, style.get("color") or next_colour(axes)
        shape = axes.fill_between(x, top, floor, facecolor=shade, edgecolor="k", linewidth=0.5)
        drawn.append(with_data(figures.handle(shape), x, y))
        floor = top
    return finished(drawn, options, nargout)


@builtin()
def bar(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """bar(y) or bar(x, y, width, colour) draws bars; a matrix's are grouped, or 'stacked'."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    layouts = [x for x in rest if isinstance(x, str) and x in ("grouped", "stacked", "hist")]
    data, share, style, options = with_number(
        [x for x in rest if not (isinstance(x, str) and x in layouts)]
    )
    series = series_of(data)
    width = within(0.8 if share is None else share, 0, 100) if "hist" not in layouts else 1.0
    count = 1 if "stacked" in layouts else len(series)
    axes, drawn, above, below = figures.cleared(axes), [], np.zeros(1), np.zeros(1)
    for index, (x, y) in enumerate(series):
        gaps = np.diff(np.unique(x[np.isfinite(x)]))
        room = gaps.min() if gaps.size else 1.0
        if count > 1:  # a group leaves a gap to the next
            room *= min(0.8 / count, 1 / (count + 1.5))
        centres = x + room * (index - (count - 1) / 2) if count > 1 else x
        if "stacked" in layouts:
            style = style | {"bottom": np.where(y < 0, below, above)}
            above, below = above + np.fmax(y, 0), below + np.fmin(y, 0)
        bars = draw_bars(figures, axes, centres, y, np.array(room * width), style)
        drawn.append(with_data(bars, x, y))
    return finished(drawn, options, nargout)


def _polygons(*, adds: bool) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures, shapes = figures_of(scope), []
        axes, rest = figures.target(arguments, claim=adds)
        while len(rest) > 2 and not isinstance(rest[0], str):
            shapes += [(x, y, rest[2]) for x, y in series_of(rest[:2])]
            del rest[:3]
        if len(rest) == len(arguments):
            raise ScriptError("It needs x, y and a colour.")
        axes, drawn = axes if adds else figures.cleared(axes), []
        for x, y, shade in shapes:
            (polygon,) = axes.fill(x, y, color=next_colour(axes), ec="k", linewidth=0.5)
            drawn.append(with_data(figures.handle(polygon), x, y))
            drawn[-1].set_field("facecolor", shade)
        return finished(drawn, rest, nargout)

    return body


builtin("fill", help="fill(x, y, colour, ...) draws filled polygons.")(_polygons(adds=False))
builtin("patch", help="patch(x, y, colour) adds polygons to the axes.")(_polygons(adds=True))


def point_colours(value: Value | None, count: int) -> Style:
    """One colour, a row of three for each point, or a value for each that the colormap shows."""
    if value is None or shape_of(value) == (1, 3) and (count != 3 or as_reals(value).max() <= 1):
        return {} if value is None else {"color": colour(value)}
    levels = as_reals(value)
    if levels.shape == (count, 3):
        return {"color": [colour(row[None]) for row in levels]}
    if levels.size != count:
        raise ScriptError(f"It needs one colour, or one for each point; got a {describe(value)}.")
    return {"c": flat(levels)}


@builtin()
def scatter(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """scatter(x, y, area, colour, marker, 'filled') draws points, each with its size and colour."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments, claim=False)
    groups, options = groups_of(rest)
    data = [value for values, _ in groups for value in values]
    style = {name: value for _, each in groups for name, value in each.items()}
    if not 2 <= len(data) <= 4:
        raise ScriptError("It needs x and y, and then takes sizes and colours.")
    series = series_of(data[:2])
    sizes = flat(as_reals(data[2])) if data[2:] and as_reals(data[2]).size else np.array([36.0])
    if any(len(sizes) not in (1, len(x)) for x, _ in series) or not (sizes >= 0).all():
        raise ScriptError("It needs one positive size, or one for each point.")
    shades = point_colours(data[3] if data[3:] else None, len(columns_of(data[0])))
    axes, drawn = figures.cleared(axes, *ANY_AXES), []
    for x, y in series:
        look = shades or {"color": style.get("color") or next_colour(axes)}
        points = axes.scatter(
            *placed(figures, axes, x, y),
            s=sizes.clip(0, 1e6),
            marker=style.get("marker", "o"),
            **look,
        )
        is_hollow = "markerfacecolor" not in style and style.get("marker", "o") in [*"osD^v<>*"]
        if is_hollow and "color" in look:
            points.set(edgecolor=look["color"], facecolor="none")
        drawn.append(with_data(figures.handle(points, "scatter"), x, y))
    return finished(drawn, options, nargout)


def _rule(letter: str) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures = figures_of(scope)
        axes, rest = figures.target(arguments)
        if not rest:
            raise ScriptError("Not enough input arguments.")
        levels = flat(as_reals(rest.pop(0)))
        if len(levels) > 1000:
            raise ScriptError(f"It draws at most 1000 lines; got {len(levels)}.")
        style = line_spec(rest[0]) if rest and isinstance(rest[0], str) else None
        rest = rest if style is None else rest[1:]
        look: Style = {"color": "0.15", "linewidth": 1, **(style or {})}
        draw = axes.axvline if letter == "x" else axes.axhline
        lines = [figures.handle(draw(at, **look), "constantline") for at in levels]
        for each, at in zip(lines, levels.tolist()):
            each.given["value"] = at
        if len(rest) % 2:
            content = rest.pop(0)
            texts = texts_of(content)
            if not (is_cell(content) and len(texts) == len(levels)):
                texts = ["\n".join(texts)] * len(levels)
            for at, label in zip(levels, texts):
                if letter == "x":
                    frame = axes.get_xaxis_transform()
                    made = axes.text(at, 0.98, "", transform=frame, rotation=90, va="top")
                else:
                    made = axes.text(
                        0.98, at, "", transform=axes.get_yaxis_transform(), va="bottom"
                    )
                made.set_horizontalalignment("right")
                set_label(made, label)
        return finished(lines, rest, nargout)

    return body


builtin("xline", help="xline(x, style, label) draws upright lines across the axes.")(_rule("x"))
builtin("yline", help="yline(y, style, label) draws level lines across the axes.")(_rule("y"))
