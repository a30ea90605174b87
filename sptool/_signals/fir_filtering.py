"""FIR filtering with a change of rate, or with ends of its own. NaN and Inf pass through."""

from typing import Any

import numpy as np

from .._analysis.filtering import as_signal
from .._calling import limits
from .._calling.arguments import Array, along, array, direction, doubles, integer, is_default
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Matrix, Order, Signal, Vector
from .._fir.interpolating import frame_polynomials
from .rates import polyphase
from .reading import check_size, read_columns

_PLAIN_WORK = 10**8  # products that NumPy does, zeros and all, before SciPy's polyphase has loaded


def _resampled(x: Array, taps: Array, up: int, down: int, count: int) -> Array:
    if len(x) * up * (len(taps) + 20) > _PLAIN_WORK:
        return polyphase(taps, x, up, down, 0, count)
    stuffed = np.zeros((len(x) - 1) * up + 1, x.dtype)
    stuffed[::up] = x
    return np.convolve(stuffed, taps)[::down]


def _checked(y: Array, x: Array) -> Array:
    if not np.isfinite(y).all() and np.isfinite(x).all():
        warn("the result holds Inf or NaN (overflow in the computation).")
    return y


@matlab("y")
def upfirdn(x: Signal, h: Matrix, p: Order | None = None, q: Order | None = None) -> Array:
    """Upsample by p, filter with the taps h, and downsample by q.

        y = upfirdn(x, h)
        y = upfirdn(x, h, p)
        y = upfirdn(x, h, p, q)

    Arguments:
        x: the signal. Each column of a matrix is one.
        h: the taps of an FIR filter, or one filter a column. SciPy's function takes h first.
        p: the factor by which the rate is raised, with p - 1 zeros after each sample; by default 1.
        q: the factor by which it is then lowered; by default 1.
    Outputs:
        y: every qth sample of the whole convolution, ceil(((len(x) - 1)*p + len(h))/q) in all. The
            filter's delay stays in.

    >>> upfirdn([1, 2, 3], [1, 1], 2)
    array([1., 1., 2., 2., 3., 3.])
    """
    samples, filters = doubles("x", x), read_columns("h", h)
    if samples.ndim > 2 or not samples.size:
        read_columns("x", array("x", samples))
    columns = samples if samples.ndim == 2 and len(samples) > 1 else samples.reshape(-1, 1)
    up, down = (
        1 if is_default(value) else integer(name, value, 1, limits.POINTS)
        for name, value in (("p", p), ("q", q))
    )
    widths = columns.shape[1], filters.shape[1]
    if len({*widths} - {1}) > 1:
        raise Refusal(f"x and h must have equally many columns; got {show(x)} and {show(h)}.")
    count = -(-((len(columns) - 1) * up + len(filters)) // down)
    if up > down:
        check_size("p", up, count * max(widths))
    pairs = ((columns[:, k % widths[0]], filters[:, k % widths[1]]) for k in range(max(widths)))
    with np.errstate(all="ignore"):
        y = np.column_stack([_resampled(*pair, up, down, count) for pair in pairs])
    is_row = max(widths) == 1 and (direction(x) or direction(h)) == "row"
    return _checked(y.T if is_row else y, samples)


@matlab("y")
def sgolayfilt(
    x: Signal,
    order: Order,
    framelen: Order,
    weights: Vector | None = None,
    dim: Order | None = None,
) -> Any:
    """Smooth a signal by fitting a polynomial to the frame around each sample (Savitzky-Golay).

        y = sgolayfilt(x, order, framelen)
        y = sgolayfilt(x, order, framelen, weights)
        y = sgolayfilt(x, order, framelen, weights, dim)

    Arguments:
        x: the signal. Each column of a matrix is one.
        order: the polynomial's degree, below framelen.
        framelen: the number of samples in a frame: odd, and at most the length of x.
        weights: a positive weight for the squared error at each sample of the frame; by default all
            1.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
    Outputs:
        y: the smoothed signal, shaped like x, with no delay. Its ends come from the fits to the
            first and the last frame.

    >>> sgolayfilt([1, 4, 7, 10, 13], 0, 3).round(12)
    array([ 4.,  4.,  7., 10., 10.])
    """
    samples = doubles("x", x)
    lines, axis = along(samples, dim)
    values, _, w = frame_polynomials(order, framelen, weights, limits.POINTS)
    length, half, fit = len(w), len(w) // 2, values.T * w
    if lines.shape[axis] < length:
        raise Refusal(f"x must have at least framelen = {length} samples; got {lines.shape[axis]}.")

    def smoothed(line: Array) -> Array:
        middle = np.convolve(line, (values[half] @ fit)[::-1], "valid")
        head, tail = fit @ line[:length], fit @ line[-length:]
        return np.concatenate([values[:half] @ head, middle, values[half + 1 :] @ tail])

    with np.errstate(all="ignore"):
        y = np.apply_along_axis(smoothed, axis, lines) if lines.size else lines.copy()
    return as_signal(_checked(y, samples), samples)
