"""Changes of the sample rate."""

import cmath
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
    positive,
    refuse_extra,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.loading import worth_loading_scipy
from .._calling.parameters import Option, Order, Scalar, Signal
from .._fir.window_method import ideal_response
from .._fir.windows import hamming_window
from .._forms.sections import to_sections
from .._forms.zpk import Zpk
from .._iir.bands import Band, BandKind
from .._iir.designers import design
from .._iir.prototypes import chebyshev1
from .reading import check_size

_MOST_NEIGHBOURS = 100  # interp solves a dense system of twice this size
_RIPPLE = 0.05  # of decimate's filter, in dB
_MOST_SOUND_ORDER = 32  # rounding spoils its [b, a] form well below this, even for r = 2


def _read_step(n: Arg, phase: Arg) -> tuple[int, int]:
    step = integer("n", n, 1, limits.POINTS)
    return step, 0 if is_default(phase) else integer("phase", phase, 0, step - 1)


def _upfirdn(taps: Array, x: Array, up: int, down: int) -> Array:
    """SciPy's function along axis 0, or the same sums in the same order without loading it."""
    reach, count = -(-len(taps) // up), ((len(x) - 1) * up + len(taps) - 1) // down + 1
    if worth_loading_scipy(reach * (5e-6 + 8e-9 * count * x[0].size)):
        from scipy.signal import upfirdn

        return np.asarray(upfirdn(taps, x, up, down, axis=0))
    newest, phases = np.divmod(np.arange(count) * down, up)
    table = np.append(taps, np.zeros(reach * up - len(taps))).reshape(reach, up)
    padded = np.pad(x.T, [(0, 0)] * (x.ndim - 1) + [(reach - 1, reach)])
    y = np.zeros((*padded.shape[:-1], count), np.result_type(taps, x))
    with np.errstate(all="ignore"):
        for place, weights in enumerate(table[::-1]):
            y += padded[..., newest + place] * weights[phases]
    return y.T


def polyphase(taps: Array, x: Array, up: int, down: int, first: int, count: int) -> Array:
    """`count` samples, `down` apart from `first` on, of x upsampled and filtered along axis 0."""
    lead = -first % down
    y = _upfirdn(np.append(np.zeros(lead), taps), x, up, down)
    y = y[(first + lead) // down :][:count]
    return np.concatenate([y, np.zeros((count - len(y), *y.shape[1:]))])


def _reflected(x: Array, edge: int) -> Array:
    return np.pad(x, edge, "reflect", reflect_type="odd")


@matlab("y")
def upsample(x: Signal, n: Order, phase: Order | None = None) -> Array:
    """Put n - 1 zeros after each sample.

        y = upsample(x, n)
        y = upsample(x, n, phase)

    Arguments:
        x: the signal. It runs along the first dimension that is longer than 1.
        n: the factor.
        phase: how many of the zeros go before the sample, from 0 to n - 1.
    Outputs:
        y: the signal, n times as long.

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
def downsample(x: Signal, n: Order, phase: Order | None = None) -> Array:
    """Keep every nth sample, starting with the first.

        y = downsample(x, n)
        y = downsample(x, n, phase)

    Arguments:
        x: the signal. It runs along the first dimension that is longer than 1.
        n: the factor.
        phase: how many samples to skip first, from 0 to n - 1.
    Outputs:
        y: the samples that are kept.

    >>> downsample([1, 2, 3, 4, 5], 2)
    array([1., 3., 5.])
    """
    (lines, axis), (step, offset) = along(doubles("x", x), None), _read_step(n, phase)
    return lines.swapaxes(0, axis)[offset::step].swapaxes(0, axis).copy()


def _lowpass(order: int, edge: float) -> Zpk:
    """MATLAB's filter: the highest order whose [b, a] form still has its ripple at the edge.

    It runs in sections all the same, so only the order comes from the rounded form.
    """
    point = cmath.exp(1j * math.pi * edge)
    for lower in range(min(order, _MOST_SOUND_ORDER), 0, -1):
        lowpass = design(chebyshev1(lower, _RIPPLE), Band(BandKind.LOW, [edge]), analog=False)
        above, below = (abs(np.polyval(side, point)) for side in lowpass.polynomials())
        if above and below and abs(20 * math.log10(above / below) + _RIPPLE) <= 1e-6:
            break
    return lowpass


@matlab("y")
def decimate(x: Signal, r: Order, *options: Option) -> Array:
    """Lower the sample rate of a vector r times, after a lowpass filter.

        y = decimate(x, r)
        y = decimate(x, r, n)
        y = decimate(x, r, 'fir')
        y = decimate(x, r, n, 'fir')

    Arguments:
        x: the signal.
        r: the factor.
        n: the filter's order: 8 by default, or with 'fir' 30.
    Outputs:
        y: the signal at the lower rate.

    By default cheby1(n, 0.05, 0.8/r) runs forward and backward, and the last sample is among those
    kept. As in MATLAB, n is lowered until rounding to [b, a] would do no harm, which matters above
    r = 13: decimate in several steps to keep the order. With 'fir', fir1(n, 1/r) runs once with its
    delay taken out, and the first sample is kept.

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
        y = polyphase(taps / taps.sum(), _reflected(samples, half), 1, factor, 2 * half, count)
    else:
        lowpass = _lowpass(order, 0.8 / factor)
        if len(lowpass.poles) < order and rest and not is_default(rest[0]):
            warn(f"as in MATLAB, n = {order} is lowered to {len(lowpass.poles)} for r = {factor}.")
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
    x: Signal,
    r: Order,
    n: Order | None = None,
    cutoff: Scalar | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Raise the sample rate of a vector r times, leaving its own samples as they are.

        y = interp(x, r)
        y = interp(x, r, n, cutoff)
        [y, b] = interp(...)

    Arguments:
        x: the signal. It is extended by odd reflection.
        r: the factor.
        n: each new sample is the best estimate from its 2*n neighbours; 4 by default.
        cutoff: the signal's highest frequency, as a fraction of half its sample rate; 0.5 by
            default.
    Outputs:
        y: the signal at the higher rate.
        b: the filter, with 2*n*r + 1 taps.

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
    y = polyphase(taps, extended, factor, 1, 2 * reach * factor, len(samples) * factor)
    return directed_like(y, x), taps
