"""Windows side by side, with the figures by which they are chosen."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Vector
from .._plots import designs as draw


def _caption(spectrum: Array) -> str:
    """From the magnitude at even steps from 0 to the Nyquist frequency, both included."""
    power = (spectrum / spectrum.max()) ** 2
    below = np.flatnonzero(power < 0.5)
    if not below.size or not below[0]:
        return "no main lobe at 0"
    edge = int(below[0])
    crossing = np.interp(0.5, power[[edge, edge - 1]], [edge, edge - 1])
    width = f"main lobe (-3 dB) {2 * crossing / (len(power) - 1):.4g}"
    rising = np.flatnonzero(np.diff(power[edge:]) > 0)
    if not rising.size:
        return f"{width}, no sidelobes"
    sides = power[edge + rising[0] :]
    leakage = 100 * sides.sum() / (power.sum() - power[0] / 2)
    return f"{width}, sidelobes {10 * math.log10(sides.max()):.1f} dB, leakage {leakage:.2f}%"


@matlab("h", plots=True)
def wvtool(w: Vector, *more: Vector, nargout: int = INFERRED) -> Outputs:
    """A still figure of one or more windows, in time and in frequency.

        wvtool(w)
        wvtool(w1, w2, ...)
        h = wvtool(...)

    Arguments:
        w, w1, w2: the windows' samples.
    Outputs:
        h: the figure.

    The legend gives each window's main lobe, between its half-power points and as a fraction of
    half the sample rate; its highest sidelobe, relative to the main lobe; and its leakage, the
    share of its power in the sidelobes.

    >>> h = wvtool(hamming(64))
    >>> h.axes[0].get_legend().get_texts()[0].get_text()
    '1: main lobe (-3 dB) 0.04114, sidelobes -42.4 dB, leakage 0.04%'
    """
    shapes = [vector("a window", value, real=True) for value in (w, *more)]
    for shape in shapes:
        if not shape.any() or len(shape) > limits.POINTS // 64:
            raise Refusal(
                f"a window must not be all zeros, nor longer than {limits.POINTS // 64}; "
                f"got {show(shape)}."
            )
    size = max(16384, 16 << max(map(len, shapes)).bit_length())
    spectra = [abs(np.fft.rfft(shape, size)) for shape in shapes]
    if not all(1e-300 < spectrum.max() < 1e300 for spectrum in spectra):
        raise OverflowError
    captions = [f"{k + 1}: {_caption(spectrum)}" for k, spectrum in enumerate(spectra)]
    figure = draw.windows(shapes, np.linspace(0, np.pi, size // 2 + 1), spectra, captions)
    return (figure,) if nargout else ()
