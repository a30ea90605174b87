"""A signal and its spectrum, before and after filtering."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .canvas import COLOURS, label, next_panels
from .responses import frequency_axis


def before_and_after(
    signals: Sequence[Any], frequencies: Any, spectra: Sequence[Any], fs: float | None, title: str
) -> None:
    """Each of the two signals and spectra has one channel a column."""
    top, bottom = next_panels(2)
    x, x_label = frequency_axis(frequencies, fs)
    floor = 1e-16 * (spectra[0].max() or 1)
    for name, colour, signal, power in zip(("Original", "Filtered"), COLOURS, signals, spectra):
        times = np.arange(len(signal)) / (fs or 1)
        top.plot(times, signal.real, color=colour)[0].set_label(name)
        bottom.plot(x, 10 * np.log10(power + floor), color=colour)
    top.legend(loc="upper right")
    for axes in (top, bottom):
        axes.margins(x=0)
    part = "Real part" if signals[0].dtype.kind == "c" else "Amplitude"
    label(top, "Time (s)" if fs else "Samples", part, title)
    label(bottom, x_label, "Power Spectrum (dB)")
