"""Upper and lower envelopes of a signal."""

from inspect import unwrap

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, array, integer, is_default, option
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Flag, Order, Signal
from .._plots import signals as draw
from .peaks import local_maxima, spaced
from .reading import read_columns, shaped_like
from .transforms import hilbert

_TITLES = {"analytic": "Analytic Envelope", "rms": "RMS Envelope", "peak": "Peak Envelope"}


def _analytic_size(x: Array, length: int | None) -> Array:
    if length is None:
        return np.asarray(abs(unwrap(hilbert)(x)).ravel())
    u = (np.arange(length) - (length - 1) / 2) / 2
    taps = np.sinc(u) * np.exp(1j * np.pi * u) * np.kaiser(length, 8)
    return np.asarray(abs(np.convolve(x, taps / taps.real.sum())[length // 2 :][: len(x)]))


def _moving_rms(x: Array, length: int) -> Array:
    """Summed afresh for each sample: a running sum would carry a loud passage's rounding on."""
    length = min(length, 2 * len(x) + 1)
    sums = np.convolve(x * x, np.ones(length))[length // 2 :][: len(x)]
    last = np.arange(len(x)) + length // 2
    counts = np.minimum(last, len(x) - 1) - np.maximum(last - length, -1)
    return np.asarray(np.sqrt(sums / counts))


def _spline(knots: Array, y: Array, t: Array) -> Array:
    """The cubic spline with not-a-knot ends. SciPy's takes far longer to load than this to run."""
    if len(knots) < 4:
        middle = knots.mean()
        return np.asarray(np.polyval(np.polyfit(knots - middle, y, len(knots) - 1), t - middle))
    h = np.diff(knots).astype(float)
    chords = np.diff(y) / h

    def at_end(near: int, far: int) -> float:
        both = h[near] + h[far]
        total = (h[near] + 2 * both) * h[far] * chords[near] + h[near] ** 2 * chords[far]
        return float(total / both)

    # The slopes solve a tridiagonal system (de Boor, A Practical Guide to Splines).
    below = [0.0, *h[1:].tolist(), h[-1] + h[-2]]
    pivots = [h[1], *(2 * (h[:-1] + h[1:])).tolist(), h[-2]]
    above = [h[0] + h[1], *h[:-1].tolist()]
    right = [at_end(0, 1), *(3 * (h[1:] * chords[:-1] + h[:-1] * chords[1:])), at_end(-1, -2)]
    for k in range(1, len(knots)):
        share = below[k] / pivots[k - 1]
        pivots[k] -= share * above[k - 1]
        right[k] -= share * right[k - 1]
    right[-1] /= pivots[-1]
    for k in reversed(range(len(h))):
        right[k] = (right[k] - above[k] * right[k + 1]) / pivots[k]
    slopes, piece = np.array(right), (np.searchsorted(knots, t) - 1).clip(0, len(h) - 1)
    first, second, chord = slopes[piece], slopes[piece + 1], chords[piece]
    u = (t - knots[piece]) / h[piece]
    bend = 3 * chord - 2 * first - second + u * (first + second - 2 * chord)
    return np.asarray(y[piece] + h[piece] * u * (first + u * bend))


def _through_peaks(x: Array, distance: int) -> Array:
    peaks = local_maxima(x) if len(x) > distance + 1 else np.zeros(0, int)
    if len(peaks) > 1:
        peaks = peaks[spaced(peaks, x[peaks], distance)]
    if len(peaks) < 2:
        peaks = np.unique([0, *peaks, len(x) - 1])
    return _spline(peaks, x[peaks], np.arange(len(x)))


def _envelopes(x: Array, length: int | None, method: str) -> tuple[Array, Array]:
    if length and method == "peak":
        return _through_peaks(x, length), -_through_peaks(-x, length)
    mean, scale = x.mean(), abs(x).max() or 1.0
    if not np.isfinite(mean):
        raise OverflowError
    swing = x / scale - mean / scale
    size = (
        _moving_rms(swing, length) if length and method == "rms" else _analytic_size(swing, length)
    )
    return mean + scale * size, mean - scale * size


@matlab("yupper ylower", plots=True)
def envelope(
    x: Signal, n: Order | None = None, method: Flag | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Upper and lower envelopes of a real signal.

        [yupper, ylower] = envelope(x)
        [yupper, ylower] = envelope(x, n, 'analytic')
        [yupper, ylower] = envelope(x, n, 'rms')
        [yupper, ylower] = envelope(x, n, 'peak')
        envelope(...)

    Arguments:
        x: a real signal. Each column of a matrix is one.
        n: a number of samples. For 'analytic', the default, it is the length of a Hilbert filter
            that replaces `hilbert`. For 'rms' it is that of the window over which the root mean
            square is taken. For 'peak', splines go through the maxima, and the minima, that are
            over n samples apart.
    Outputs:
        yupper, ylower: the envelopes, shaped like x. Except with 'peak', they lie equally far from
            the mean of x.

    With no output, draws x between its envelopes.

    >>> [yupper, ylower] = envelope([3, 1, -1, 1])
    >>> yupper, ylower
    (array([3., 3., 3., 3.]), array([-1., -1., -1., -1.]))
    """
    columns, kind = read_columns("x", array("x", x, real=True)), option("method", method, *_TITLES)
    if is_default(n) and kind != "analytic":
        raise Refusal(f"{kind!r} needs a number of samples n; got {show(n)}.")
    length = None if is_default(n) else integer("n", n, 1, limits.POINTS)
    upper, lower = map(np.column_stack, zip(*(_envelopes(v, length, kind) for v in columns.T)))
    if nargout:
        return shaped_like(upper, x), shaped_like(lower, x)
    draw.envelopes(columns, upper, lower, _TITLES[kind])
    return ()
