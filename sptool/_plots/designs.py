"""What designers draw when they are asked to, and windows."""

from typing import Any

import numpy as np

from .canvas import label, next_panels, pyplot
from .responses import draw_curve, frequency_axis
from .roots import draw_roots

DISPLAYS = ("trace", "plots", "both")


def flat_design(w: Any, gain: Any, delay: Any, zeros: Any, poles: Any) -> None:
    left, middle, right = next_panels(1, 3)
    x, x_label = frequency_axis(w, None)
    left.plot(x, gain)
    left.margins(x=0)
    label(left, x_label, "Magnitude", "Magnitude Response")
    draw_roots(middle, zeros, poles)
    draw_curve(right, "grpdelay", w, None, delay)
    pyplot().gcf().set_size_inches(12, 4)


def bounded_design(f: Any, amplitude: Any, edges: Any, upper: Any, lower: Any) -> None:
    """The whole amplitude, and below it each band between its bounds."""
    whole, *bands = next_panels(len(edges))
    for axes in (whole, *bands):
        axes.plot(f, amplitude)
        axes.set_xlim(0, 1)
        label(axes, frequency_axis(f, None)[1] if axes is bands[-1] else "", "Amplitude")
    for axes, start, end, top, bottom in zip(bands, edges, edges[1:], upper, lower):
        axes.hlines([top, bottom], start, end, color="C1", linestyle="--")
        margin = (top - bottom) / 2 or 1e-3
        axes.set_ylim(bottom - margin, top + margin)


def windows(shapes: list[Any], w: Any, spectra: list[Any], captions: list[str]) -> Any:
    """Each window and its spectrum, in a figure of their own, which is returned."""
    figure = pyplot().gcf()
    if figure.axes:
        figure = pyplot().figure()
    figure.set_size_inches(11, 4.5)
    left, right = next_panels(1, 2)
    for shape, spectrum in zip(shapes, spectra):
        left.plot(np.arange(1, len(shape) + 1), shape)
        draw_curve(right, "magnitude", w, None, spectrum, titled=False)
    left.margins(x=0)
    label(left, "Samples", "Amplitude", "Time domain")
    right.set_title("Frequency domain", fontweight="bold")
    # Nulls reach down to rounding, far below the sidelobes that are to be seen.
    floor = min(np.quantile(spectrum, 0.2) for spectrum in spectra)
    if floor > 0:
        right.set_ylim(20 * np.log10(floor) - 30, 20 * np.log10(np.max(spectra)) + 10)
    left.legend(captions, loc="lower center", fontsize="small")
    return figure
