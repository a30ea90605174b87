"""The forerunner of `spectrogram`, with its own order of arguments and defaults."""

import numpy as np

from .._calling import limits
from .._calling.arguments import integer, is_default, numeric, positive, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal
from .._calling.parameters import Frequency, Order, Signal, Vector
from .._plots import signals as draw
from .segments import Segments, read_bins, read_weights


@matlab("b f t", columns="f t", matrices="b", plots=True)
def specgram(
    x: Signal,
    nfft: Vector | None = None,
    fs: Frequency | None = None,
    window: Vector | None = None,
    noverlap: Order | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Short-time Fourier transform, with one segment a column; the forerunner of `spectrogram`.

        [b, f, t] = specgram(x)
        [b, f, t] = specgram(x, nfft, fs, window, noverlap)
        [b, f, t] = specgram(x, f, fs, window, noverlap)
        specgram(...)

    Arguments:
        x: the signal, a vector.
        nfft: the length of each DFT; by default 256, or that of a shorter x.
        f: instead of nfft, two or more frequencies, in the units of fs.
        fs: the sample rate, 2 by default.
        window: a vector no longer than nfft, or the length of a `hanning` window; by default nfft.
        noverlap: how many samples neighbouring segments share; by default half.
    Outputs:
        b: the DFTs, one frequency a row and one segment a column.
        f: their frequencies; for a real x, up to fs/2.
        t: the times at which the segments start.

    With no output, draws b in decibels.

    >>> [b, f, t] = specgram([1, 1, 1, -1], [0, 0.5], 1, [1, 1], 0)
    >>> b.real.round(12), t
    (array([[2., 0.],
           [0., 2.]]), array([0., 2.]))
    """
    samples, rate = vector("x", x), 2.0 if is_default(fs) else positive("fs", fs)
    usual = min(len(samples), 256)
    bins = read_bins([usual if is_default(nfft) else nfft, rate], 1, np.isrealobj(samples), None)
    window = bins.nfft or usual if is_default(window) else window
    if numeric("the window", window).size == 1:
        width = integer("the window's length", window, 1, limits.POINTS)
        weights = np.hanning(width + 2)[1:-1]
    else:
        weights = read_weights(window)
    width = len(weights)
    if 0 < bins.nfft < width:
        raise Refusal(f"the window must not be longer than nfft, {bins.nfft}; got one of {width}.")
    half = min((width + 1) // 2, width - 1)
    overlap = half if is_default(noverlap) else integer("noverlap", noverlap, 0, width - 1)
    segments = Segments(weights, width - overlap)
    samples = np.pad(samples, (0, max(width - len(samples), 0)))
    b, starts = bins.transform(segments.cut(samples)), segments.starts(len(samples))
    if nargout:
        return b.T, bins.frequencies, starts / rate
    draw.time_frequency(starts, bins.frequencies, rate, abs(b) ** 2, "power", upright=True)
    return ()
