"""Responses against frequency and time."""

from typing import Any

import numpy as np

from .canvas import Axes, label, next_axes, next_colour, next_panels

_CURVES = {
    "magnitude": ("Magnitude (dB)", "Magnitude Response"),
    "degrees": ("Phase (degrees)", "Phase Response"),
    "phase": ("Phase (radians)", "Phase Response"),
    "grpdelay": ("Group delay (samples)", "Group Delay"),
    "phasedelay": ("Phase delay (samples)", "Phase Delay"),
    "phasedelay in hertz": ("Phase delay (rad/Hz)", "Phase Delay"),
    "zerophase": ("Amplitude", "Zero-phase Response"),
}
_MOST_STEMS = 2000  # beyond this, stems merge into a block and take long to draw


def frequency_axis(frequencies: Any, fs: float | None) -> tuple[Any, str]:
    if fs is None:
        return frequencies / np.pi, "Normalized Frequency (×π rad/sample)"
    return frequencies, "Frequency (Hz)"


def draw_curve(
    axes: Axes, kind: str, frequencies: Any, fs: float | None, values: Any, *, titled: bool = True
) -> None:
    x, x_label = frequency_axis(frequencies, fs)
    with np.errstate(all="ignore"):
        y = 20 * np.log10(abs(values)) if kind == "magnitude" else values
        axes.plot(x, y)
        if len(x) > 2 and x[0] == 0 and np.allclose(np.diff(x), x[1]):  # up to the grid's open end
            axes.update_datalim([(0, 0), (len(x) * x[1], 0)], updatey=False)
        if len(axes.lines) == 1 and np.isfinite(y).any():
            level = np.median(y[np.isfinite(y)])
            if np.ptp(y[np.isfinite(y)]) < 1e-8 * max(abs(level), 1):  # do not magnify rounding
                axes.update_datalim([(x[0], level - 1), (x[0], level + 1)])
    axes.margins(x=0)
    name, title = _CURVES[kind]
    label(axes, x_label, name, title if titled else "")


def curve(kind: str, frequencies: Any, fs: float | None, values: Any) -> None:
    draw_curve(next_axes(), kind, frequencies, fs, values)


def magnitude_and_phase(frequencies: Any, fs: float | None, h: Any, phase: Any) -> None:
    top, bottom = next_panels(2)
    draw_curve(top, "magnitude", frequencies, fs, h, titled=False)
    draw_curve(bottom, "degrees", frequencies, fs, np.degrees(phase), titled=False)


def analog_magnitude_and_phase(w: Any, h: Any) -> None:
    top, bottom = next_panels(2)
    with np.errstate(all="ignore"):
        top.loglog(w, abs(h), nonpositive="mask")
        bottom.semilogx(w, np.angle(h, deg=True), nonpositive="mask")
    for axes, name in ((top, "Magnitude"), (bottom, "Phase (degrees)")):
        axes.margins(x=0)
        label(axes, "Frequency (rad/s)", name)


def stems(axes: Axes, x: Any, y: Any, **style: Any) -> Any:
    """One line of markers, which is returned, on stalks from 0. A container ties them."""
    from matplotlib.container import StemContainer

    style = {"marker": "o", "markerfacecolor": "none", "linestyle": "-", **style}
    colour = style.pop("color") if "color" in style else next_colour(axes)
    stalk_style = {"linestyle": style.pop("linestyle"), "linewidth": style.get("linewidth", 1)}
    heights = np.column_stack([np.zeros(len(y)), y, np.full(len(y), np.nan)]).ravel()
    (stalks,) = axes.plot(np.repeat(x, 3), heights, color=colour, gid="stalks", **stalk_style)
    baseline = axes.axhline(0, color="0.3", linewidth=0.6, gid="baseline")
    (markers,) = axes.plot(x, y, color=colour, linestyle="none", **style)
    parts: Any = (markers, stalks, baseline)  # Matplotlib would have a collection for the stalks
    axes.add_container(StemContainer(parts))
    return markers


def draw_samples(axes: Axes, kind: str, times: Any, fs: float | None, h: Any) -> None:
    with np.errstate(all="ignore"):
        for part in (h.real, h.imag) if np.iscomplexobj(h) else (h,):
            if len(h) > _MOST_STEMS:
                axes.plot(times, part)
            else:
                stems(axes, times, part, markersize=4, markerfacecolor=None)
    unit = "n (samples)" if fs is None else "nT (seconds)"
    label(axes, unit, "Amplitude", f"{kind.title()} Response")


def samples(kind: str, times: Any, fs: float | None, h: Any) -> None:
    draw_samples(next_axes(), kind, times, fs, h)
