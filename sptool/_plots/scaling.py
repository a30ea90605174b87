"""MATLAB's automatic axis limits: round numbers, with y fitted to the range of x that is shown."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from .._calling.arguments import Array
from .canvas import sides, state

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

_PADDED = 0.06  # a margin above Matplotlib's default was asked for, and one of 0 means tight


def round_step(low: float, high: float) -> float:
    """The least of 1, 2 and 5 times a power of ten, of which ten cover a range."""
    power = 10.0 ** math.floor(math.log10((high - low) / 10))
    for step in (power, 2 * power, 5 * power, 10 * power, 20 * power):
        if math.ceil(high / step - 1e-9) - math.floor(low / step + 1e-9) <= 10:
            break
    return step


def _rounded(low: float, high: float, *, log: bool) -> tuple[float, float]:
    if log:
        first, last = math.floor(math.log10(low) + 1e-9), math.ceil(math.log10(high) - 1e-9)
        return 10.0 ** (first - (first == last)), 10.0 ** (last + (first == last))
    step = round_step(low, high)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return float(f"{first * step:.15g}"), float(f"{last * step:.15g}")


def _heights_shown(line: Line2D, axes: Axes) -> Array:
    """The y of a line's points within the limits of x, and where it crosses those."""
    x, y = np.asarray(line.get_xydata(), float).T
    if line.get_transform() is not axes.transData:  # a rule across the whole axes
        return np.asarray(y if line.get_transform() is axes.get_yaxis_transform("grid") else [])
    low, high = sorted(axes.get_xlim())
    parts = [y[(low <= x) & (x <= high)]]
    for edge in (low, high) if line.get_linestyle() != "None" else ():
        at = np.flatnonzero((x[:-1] - edge) * (x[1:] - edge) < 0)
        parts.append(y[at] + (y[at + 1] - y[at]) * (edge - x[at]) / (x[at + 1] - x[at]))
    return np.concatenate(parts)


def data_range(axes: Axes, letter: str) -> tuple[float, float] | None:
    if axes.name == "3d":
        box = getattr(axes, "zz_dataLim" if letter == "z" else "xy_dataLim")
        low, high = box.intervaly if letter == "y" else box.intervalx
        return (low, high) if low < high else None
    pair = sides(axes) if letter == "x" else [axes]
    values = np.concatenate([getattr(x.dataLim, f"interval{letter}") for x in pair])
    log = getattr(axes, f"get_{letter}scale")() == "log"
    if letter == "y" and not (axes.get_autoscalex_on() or axes.patches or axes.collections):
        shown = np.concatenate([[], *(_heights_shown(line, axes) for line in axes.lines)])
        values = shown if np.isfinite(shown).any() else values
    elif log:
        values = np.append(values, getattr(axes.dataLim, f"minpos{letter}"))
    values = values[(abs(values) < 1e300) & (values > (1e-300 if log else -np.inf))]
    if not values.size:
        return None
    low, high = float(values.min()), float(values.max())
    if high - low > max(1e-10 * abs(high), 1e-300):
        return low, high
    spread = max(abs(high) * 1e-3, 1)  # a constant, whose rounding is not worth magnifying
    return (low / 2, high * 2) if log else (low - spread, high + spread)


def fit_limits(axes: Axes) -> None:
    """Set the limits that are automatic. They stay so, for whatever is drawn next."""
    from matplotlib.ticker import AutoLocator, ScalarFormatter

    kinds = {type(each).__name__ for each in axes.collections}
    has_image = kinds & {"QuadMesh", "QuadContourSet"} or axes.images
    if has_image or axes.get_adjustable() == "datalim" or axes.name != "rectilinear":
        return
    for letter, margin in zip("xy", axes.margins() or ()):
        axis = getattr(axes, f"{letter}axis")
        if type(axis.get_major_locator()) is AutoLocator:
            axis.get_major_locator().set_params(steps=[1, 2, 5, 10])
        if type(axis.get_major_formatter()) is ScalarFormatter:
            axis.get_major_formatter().set_useOffset(False)
        is_automatic = getattr(axes, f"get_autoscale{letter}_on")() and margin < _PADDED
        if is_automatic and (span := data_range(axes, letter)):
            span = _rounded(*span, log=axis.get_scale() == "log") if margin else span
            getattr(axes, f"set_{letter}lim")(span[:: -1 if axis.get_inverted() else 1], auto=True)


def _spare_edges(axes: Axes) -> None:
    """Round limits often touch the data. Draw such lines whole, and over the frame."""
    from matplotlib.transforms import Bbox, TransformedBbox

    wider = TransformedBbox(Bbox.unit().padded(0.04), axes.transAxes)
    for spine in axes.spines.values():
        spine.set_zorder(1.9)
    (left, right), (bottom, top) = sorted(axes.get_xlim()), sorted(axes.get_ylim())
    slack = np.array([right - left, top - bottom]) * 1e-9
    for line in axes.lines:
        if line.get_transform() is axes.transData and axes.get_adjustable() != "datalim":
            points = np.asarray(line.get_xydata())
            outside = (points < [left, bottom] - slack) | (points > [right, top] + slack)
            line.set_clip_box(axes.bbox if outside[np.isfinite(points)].any() else wider)
            line.set_in_layout(False)
    for dots in axes.collections:
        if type(dots).__name__ == "PathCollection":  # of scatter
            is_whole = axes.get_autoscale_on()
            dots.set(clip_box=wider if is_whole else axes.bbox, in_layout=False)


def match_minor_grid(axes: Axes) -> None:
    """A logarithmic axis with a grid has a dotted line at each minor tick too."""
    for axis in (axes.xaxis, axes.yaxis):
        if axis.get_scale() == "log" and axis.get_tick_params().get("gridOn"):
            axis.grid(True, "minor", linestyle=":", alpha=0.5)


def arrange(figure: Figure) -> None:
    """Finish a script's figure: round its limits, and give many subplots more room."""
    ours = [axes for axes in figure.axes if state(axes).drawn]
    if not ours:  # the user's own
        return
    for axes in ours:
        with np.errstate(all="ignore"):
            fit_limits(axes)
            if axes.name == "rectilinear":
                _spare_edges(axes)
        match_minor_grid(axes)
    places = [place for axes in figure.axes if (place := axes.get_subplotspec())]
    grids = [place.get_topmost_subplotspec().get_geometry()[:2] for place in places] or [(1, 1)]
    rows, columns = map(max, zip(*grids))
    nested = any(place.get_topmost_subplotspec() is not place for place in places)
    width, height = figure.get_size_inches()
    figure.set_size_inches(
        max(width, min(4 * columns, 20)), max(height, min((3.4 if nested else 1.9) * rows, 20))
    )
    figure.subplots_adjust(hspace=0.6, wspace=0.35)  # in case the grids are too unlike for "tight"
    figure.set_layout_engine("tight")
