"""The figure of a solution: the gain inside its mask, the passband enlarged, and the roots."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from ..._iir.bands import BandKind
from ..._plots.canvas import Axes, label, pyplot
from ..._plots.roots import draw_roots
from .._structures.diagrams.graph import Diagram
from .._structures.diagrams.painting import paint, size
from .mask import Finding, Response
from .problem import Problem

_FORBIDDEN: dict[str, Any] = {
    "facecolor": "0.87",
    "edgecolor": "0.45",
    "linewidth": 0.8,
    "gid": "mask",
}


class _Axis:
    """The frequency axis, in the unit of the specification."""

    def __init__(self, problem: Problem) -> None:
        edges = problem.passband.values + problem.stopband.values
        # Edges crowded near 0 need a logarithmic axis to be told apart.
        self.logarithmic = problem.analog or max(edges) < 0.04
        self.low = min(edges) / (4 if problem.paired else 10) if self.logarithmic else 0.0
        self.high = max(edges) * (4 if problem.paired else 10) if problem.analog else 1.0
        if problem.fs:
            self.scale, self.name = problem.fs / 2, "Frequency (Hz)"
        elif problem.passband.hertz:
            self.scale, self.name = 1 / math.tau, "Frequency (Hz)"
        else:
            unit = "rad/s" if problem.analog else "×π rad/sample"
            self.scale, self.name = 1.0, f"Frequency ({unit})"

    def clipped(self, *frequencies: float) -> Array:
        return np.asarray(np.clip(frequencies, 0, self.high) * self.scale)


def _draw_gain(
    axes: Axes,
    axis: _Axis,
    curve: tuple[Array, Array],
    findings: Sequence[Finding],
    low: float,
    high: float,
) -> None:
    """The gain from `low` to `high` dB, with what the specification forbids in grey."""
    beyond = high - low
    frequencies, gains = curve
    axes.plot(frequencies * axis.scale, np.maximum(gains, low - beyond), gid="gain", label="gain")
    for finding in findings:
        limit = finding.limit
        if limit.level is not None:
            far = max(high, limit.level) + beyond if limit.upper else min(low, limit.level) - beyond
            span = axis.clipped(limit.low, limit.high)
            axes.fill_between(span, limit.level, far, label="forbidden", **_FORBIDDEN)
        if not finding.met:
            place = axis.clipped(finding.frequency)
            shown = low <= finding.gain <= high
            axes.plot(place, [finding.gain], "o", color="C3", label="missed", clip_on=not shown)
    axes.set(xscale="log" if axis.logarithmic else "linear", ylim=(low, high))
    axes.set_xlim(*axis.clipped(axis.low, axis.high))


def new_figure(diagram: tuple[Diagram, str] | None) -> tuple[Any, Any]:
    """The figure, with the titled diagram at its foot; and the part of it that is left to fill."""
    width, height = size(*diagram) if diagram else (0, 0)
    figure = pyplot().figure(figsize=(max(width, 10), 7 + height), layout="constrained")
    if not diagram:
        return figure, figure
    figure.get_layout_engine().set(hspace=0)
    upper, lower = figure.subfigures(2, height_ratios=[7, height])
    paint(lower, *diagram)
    return figure, upper


def draw(
    figure: Any,
    title: str,
    problem: Problem,
    response: Response,
    findings: Sequence[Finding],
    z: Array,
    p: Array,
) -> None:
    passing = [finding for finding in findings if finding.limit.band == "passband"]
    panels = figure.subplot_mosaic(
        [["gain", "gain"], ["passband" if passing else "roots", "roots"]]
    )
    axis = _Axis(problem)
    spaced = np.geomspace if axis.logarithmic else np.linspace
    points = np.union1d(spaced(axis.low, axis.high, 1500), response.survey(0, axis.high)[0])
    curve = points, response.at(points)

    levels = [
        x for f in findings for x in (f.gain, f.limit.level) if x is not None and abs(x) < 1e4
    ]
    top = max([0.0, *levels])
    depth = max(top - min(levels), 20) if problem.stopband.values else problem.attenuation or 50
    _draw_gain(panels["gain"], axis, curve, findings, top - 1.5 * depth, top + 0.12 * depth)
    label(panels["gain"], axis.name, "Gain (dB)", "Response")
    if findings:
        handles, names = panels["gain"].get_legend_handles_labels()
        entries = dict(zip(names, handles))
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=3, frameon=False)
        met = all(finding.met for finding in findings)
        title += f": {'meets' if met else 'does not meet'} the specification"
    if passing:
        levels = [
            x for f in passing for x in (f.gain, f.limit.level) if x is not None and abs(x) < 1e4
        ]
        low, high = min(levels), max(levels)
        margin = max(high - low, 1e-9) / 4
        _draw_gain(panels["passband"], axis, curve, passing, low - margin, high + margin)
        start, end = axis.clipped(passing[0].limit.low or axis.low, passing[-1].limit.high)
        if axis.logarithmic and problem.kind is not BandKind.LOW and end > 30 * start:
            span = start / 1.5, end * 1.5
        else:  # under two decades, a logarithmic axis has too few labels, or ones that collide
            start = start if passing[0].limit.low else 0.0
            span = max(start - (end - start) / 10, 0), end + (end - start) / 10
            panels["passband"].set_xscale("linear")
        panels["passband"].set_xlim(span[0], min(span[1], axis.high * axis.scale))
        label(panels["passband"], axis.name, "Gain (dB)", "Passband")

    # A far zero of a sampled or windowed filter would shrink the unit circle to a dot.
    near = z if problem.analog else z[abs(z) <= 3]
    hidden = f" ({len(z) - len(near)} beyond |z| = 3)" if len(near) < len(z) else ""
    panels["roots"].set_title(f"Poles and zeros{hidden}")
    draw_roots(panels["roots"], near, p, circle=not problem.analog)
    if problem.analog:
        panels["roots"].set_aspect("equal", adjustable="datalim")
    figure.suptitle(title)
