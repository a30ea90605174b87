"""Spectra of signals, and their peaks."""

from typing import Any

import numpy as np

from .canvas import Axes, label, next_axes
from .responses import frequency_axis


def _power_label(fs: float | None, scaling: str | None) -> str:
    if scaling == "power":
        return "Power (dB)"
    return "Power/frequency (dB/Hz)" if fs else "Power/frequency (dB/(rad/sample))"


def spectrum(
    frequencies: Any, fs: float | None, power: Any, scaling: str | None, title: str
) -> None:
    axes, (x, x_label) = next_axes(), frequency_axis(frequencies, fs)
    with np.errstate(all="ignore"):
        axes.plot(x, 10 * np.log10(power))
    axes.margins(x=0)
    label(axes, x_label, _power_label(fs, scaling), title)


def _cell_edges(centres: Any) -> Any:
    if len(centres) == 1:
        return centres[0] + np.array([-0.5, 0.5]) * (abs(centres[0]) or 1)
    extended = np.pad(centres, 1, "reflect", reflect_type="odd")
    return (extended[1:] + extended[:-1]) / 2


def time_frequency(
    samples: Any,
    frequencies: Any,
    fs: float | None,
    power: Any,
    scaling: str | None,
    *,
    upright: bool,
) -> None:
    """`power` has a row for each of `samples`. `upright` puts the frequency on the y axis."""
    axes, rising = next_axes(), np.argsort(frequencies)
    x, x_label = frequency_axis(frequencies[rising], fs)
    y, y_label = (samples / fs, "Time (s)") if fs else (samples, "Samples")
    with np.errstate(all="ignore"):
        levels = 10 * np.log10(power[:, rising] + np.finfo(float).eps * (power.max() or 1))
        if upright:
            x, y, x_label, y_label, levels = y, x, y_label, x_label, levels.T
        mesh = axes.pcolormesh(_cell_edges(x), _cell_edges(y), levels, rasterized=True)
        # As a child of the axes, the bar goes when they are cleared.
        bar = axes.inset_axes((1.03, 0, 0.04, 1))
        axes.figure.colorbar(mesh, cax=bar, label=_power_label(fs, scaling))
    label(axes, x_label, y_label)
    axes.grid(False)


def peaks(x: Any, y: Any, places: Any, heights: Any) -> Axes:
    axes = next_axes()
    (line,) = axes.plot(x, y, label="signal")
    axes.plot(places, heights, linestyle="none", marker=7, color=line.get_color(), label="peak")
    axes.margins(x=0)
    label(axes, "", "")
    return axes


def extents(axes: Axes, prominences: Any, widths: Any, reference: str) -> None:
    """Upright lines from (place, bottom, top), and level ones from (height, left, right)."""
    half = "half-height" if reference == "halfheight" else "half-prominence"
    axes.vlines(*prominences, color="C1", label="prominence")
    axes.hlines(*widths, color="C2", label=f"width ({half})")
    axes.legend()


def cross_estimate(frequencies: Any, fs: float | None, values: Any, kind: str) -> None:
    axes, (x, x_label) = next_axes(), frequency_axis(frequencies, fs)
    factor, name, title = {
        "density": (10, _power_label(fs, None), "Welch Cross Power Spectral Density Estimate"),
        "coherence": (0, "Magnitude-Squared Coherence", "Coherence Estimate via Welch"),
        "response": (20, "Magnitude (dB)", "Transfer Function Estimate via Welch"),
    }[kind]
    with np.errstate(all="ignore"):
        axes.plot(x, factor * np.log10(abs(values)) if factor else values)
    axes.margins(x=0)
    label(axes, x_label, name, title)


def envelopes(x: Any, upper: Any, lower: Any, title: str) -> None:
    """One signal a column. Several have a colour each, and their envelopes are dashed."""
    axes, samples = next_axes(), np.arange(1, len(x) + 1)
    lines = axes.plot(samples, x)
    for line, *bounds in zip(lines, upper.T, lower.T):
        style: dict[str, Any] = {"color": line.get_color(), "linestyle": "--"}
        axes.plot(samples, np.column_stack(bounds), **style if len(lines) > 1 else {})
    if len(lines) == 1:
        axes.legend(axes.lines[-3:], ["signal", "upper envelope", "lower envelope"], loc=1)
    axes.margins(x=0)
    label(axes, "Samples", "", title)
