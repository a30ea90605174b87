"""Changes of the sample rate."""

import math

import numpy as np

from .._analysis.filtering import zero_phase
from .._analysis.stages import section_stages
from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    along,
    directed_like,
    doubles,
    integer,
    is_default,
    numeric,
    positive,
    refuse_extra,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._fir.window_method import ideal_response
from .._fir.windows import hamming_window, kaiser_window
from .._forms.sections import to_sections
from .._iir.bands import Band
from .._iir.designers import design
from .._iir.prototypes import chebyshev1
from .reading import check_size, split_pairs

_MOST_NEIGHBOURS = 100  # interp solves a dense system of twice this size


def _read_step(n: Arg, phase: Arg) -> tuple[int, int]:
    step = integer("n", n, 1, limits.POINTS)
    return step, 0 if is_default(phase) else integer("phase", phase, 0, step - 1)


def _polyphase(taps: Array, x: Array, up: int, down: int, first: int, count: int) -> Array:
    """`count` samples, `down` apart from `first` on, of x upsampled and filtered along axis 0."""
    from scipy.signal import upfirdn

    lead = -first % down
    y = upfirdn(np.append(np.zeros(lead), taps), x, up, down, axis=0)
    y = y[(first + lead) // down :][:count]
    return np.concatenate([y, np.zeros((count - len(y), *y.shape[1:]))])


def _reflected(x: Array, edge: int) -> Array:
    return np.pad(x, edge, "reflect", reflect_type="odd")


@matlab("y")
def upsample(x: Arg, n: Arg, phase: Arg = None) -> Array:
    """Put n - 1 zeros after each sample.

        y = upsample(x, n)
        y = upsample(x, n, phase)

    phase, from 0 to n - 1, moves that many of the zeros before the sample. Works along the first
    dimension that is longer than 1.

    >>> upsample([1, 2], 3, 1)
    array([0., 1., 0., 0., 2., 0.])
    """
    (lines, axis), (step, offset) = along(doubles("x", x), None), _read_step(n, phase)
    check_size("n", n, lines.size * step)
    shape = list(lines.shape)
    shape[axis] *= step
    y = np.zeros(shape, lines.dtype)
    y.swapaxes(0, axis)[offset::step] = lines.swapaxes(0, axis)
    return y


@matlab("y")
def downsample(x: Arg, n: Arg, phase: Arg = None) -> Array:
    """Keep every nth sample, starting with the first.

        y = downsample(x, n)
        y = downsample(x, n, phase)

    phase, from 0 to n - 1, skips that many samples first. Works along the first dimension that is
    longer than 1.

    >>> downsample([1, 2, 3, 4, 5], 2)
    array([1., 3., 5.])
    """
    (lines, axis), (step, offset) = along(doubles("x", x), None), _read_step(n, phase)
    return lines.swapaxes(0, axis)[offset::step].swapaxes(0, axis).copy()


@matlab("y")
def decimate(x: Arg, r: Arg, *options: Arg) -> Array:
    """Lower the sample rate of a vector r times, after a lowpass filter.

        y = decimate(x, r)
        y = decimate(x, r, n)
        y = decimate(x, r, 'fir')
        y = decimate(x, r, n, 'fir')

    By default cheby1(n, 0.05, 0.8/r), with n = 8, runs forward and backward, and the last sample is
    among those kept. It runs in sections, so the order need not be lowered for a large r, as MATLAB
    does. With 'fir', fir1(n, 1/r), with n = 30, runs once with its delay taken out, and the first
    sample is kept.

    >>> decimate([1] * 40, 10, 'fir').round(12)
    array([1., 1., 1., 1.])
    """
    samples, factor = vector("x", x), integer("r", r, 1, limits.POINTS)
    rest, flags = split_flags(options, kind=("iir", "fir"))
    refuse_extra(rest[1:])
    fir = flags.get("kind") == "fir"
    order = 30 if fir else 8
    if rest and not is_default(rest[0]):
        order = integer("n", rest[0], 1, limits.POINTS if fir else limits.ORDER)
    if factor == 1:
        y = samples
    elif fir:
        if len(samples) <= order:
            raise Refusal(f"x must be longer than the order, {order}; got {len(samples)} samples.")
        taps = ideal_response(order, [1 / factor], True) * hamming_window(order + 1)
        half, count = (order + 1) // 2, -(-len(samples) // factor)
        y = _polyphase(taps / taps.sum(), _reflected(samples, half), 1, factor, 2 * half, count)
    else:
        lowpass = design(chebyshev1(order, 0.05), Band("low", [0.8 / factor]), analog=False)
        sos, _ = to_sections(lowpass.zeros, lowpass.poles, lowpass.gain.value())
        y = zero_phase(section_stages(sos), samples, 0)[(len(samples) - 1) % factor :: factor]
    return directed_like(y.copy(), x)


def _interpolator(factor: int, reach: int, cutoff: float) -> Array:
    """The taps with the least squared error for a flat spectrum up to the cutoff.

    Each phase solves its own normal equations (Oetken, Parks and Schuessler's design).
    """
    places = np.arange(-reach, reach)
    between = np.sinc(cutoff * (places[:, None] - places))
    wanted = np.sinc(cutoff * (places[:, None] + np.arange(factor) / factor))
    phases = np.linalg.lstsq(between, wanted, rcond=None)[0]
    phases[:, 0] = places == 0
    taps = np.append(phases, 0)
    return np.asarray((taps + taps[::-1]) / 2)


@matlab("y b", columns="b", usual=1)
def interp(
    x: Arg, r: Arg, n: Arg = None, cutoff: Arg = None, *, nargout: int = INFERRED
) -> Outputs:
    """Raise the sample rate of a vector r times, leaving its own samples as they are.

        y = interp(x, r)
        y = interp(x, r, n, cutoff)
        [y, b] = interp(...)

    Each new sample is the best estimate from its 2*n neighbours, n = 4 by default, for a signal
    with nothing above cutoff, 0.5 by default, times the Nyquist frequency. x is extended by odd
    reflection. b is the filter, with 2*n*r + 1 taps.

    >>> y = interp(range(9), 2)
    >>> y[:5].round(2)
    array([0. , 0.5, 1. , 1.5, 2. ])
    """
    samples, factor = vector("x", x), integer("r", r, 1, limits.POINTS)
    reach = 4 if is_default(n) else integer("n", n, 1, _MOST_NEIGHBOURS)
    edge = 0.5 if is_default(cutoff) else positive("cutoff", cutoff)
    if edge > 1:
        raise Refusal(f"cutoff must be at most 1, the Nyquist frequency; got {show(cutoff)}.")
    if len(samples) <= 2 * reach:
        raise Refusal(f"x must be longer than 2*n = {2 * reach}; got {len(samples)} samples.")
    check_size("r", r, len(samples) * factor)
    taps = _interpolator(factor, reach, edge)
    extended = _reflected(samples, reach)
    y = _polyphase(taps, extended, factor, 1, 2 * reach * factor, len(samples) * factor)
    return directed_like(y, x), taps


def _antialiasing(up: int, down: int, n: Arg, beta: Arg) -> Array:
    if not is_default(n) and numeric("n", n).size > 1:
        refuse_extra([beta])
        return vector("b", n)
    reach = 10 if is_default(n) else integer("n", n, 0, limits.POINTS)
    shape = 5.0 if is_default(beta) else abs(scalar("beta", beta))
    if not reach or up == down:
        return np.ones(up)
    order = 2 * reach * max(up, down)
    check_size("[p, q, n]", [up, down, reach], order)
    taps = ideal_response(order, [1 / max(up, down)], True) * kaiser_window(order + 1, shape)
    return np.asarray(up * taps / taps.sum())


@matlab("y b", usual=1)
def resample(
    x: Arg, p: Arg, q: Arg, *options: Arg, nargout: int = INFERRED, **named: Arg
) -> Outputs:
    """Change the sample rate of a uniformly sampled signal by the factor p/q.

        y = resample(x, p, q)
        y = resample(x, p, q, n)
        y = resample(x, p, q, n, beta)
        y = resample(x, p, q, b)
        y = resample(..., 'Dimension', dim)
        [y, b] = resample(...)

    With p/q in lowest terms, the lowpass filter b has order 2*n*max(p, q), n = 10 by default, and a
    Kaiser window with beta = 5. n = 0 takes the nearest sample. The filter's delay is taken out,
    and x counts as 0 beyond its ends. y has ceil(len(x)*p/q) samples. MATLAB's forms with sample
    times, resample(x, tx, ...), are refused.

    >>> y = resample([1, 2, 3], 2, 1)
    >>> y[::2].round(2)
    array([1., 2., 3.])
    """
    rest, pairs = split_pairs(options, ["Dimension"], named)
    n, beta, *extra = [*rest, None, None]
    refuse_extra(extra)
    lines, axis = along(doubles("x", x), pairs.get("Dimension"))
    up, down = integer("p", p, 1, limits.POINTS), integer("q", q, 1, limits.POINTS)
    common = math.gcd(up, down)
    up, down = up // common, down // common
    check_size("p", p, lines.size * up // down)
    taps = _antialiasing(up, down, n, beta)
    if not lines.size:
        return lines.copy(), taps
    count = -(-lines.shape[axis] * up // down)
    y = _polyphase(taps, lines.swapaxes(0, axis), up, down, len(taps) // 2, count)
    return y.swapaxes(0, axis), taps
