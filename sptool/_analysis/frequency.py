"""Frequency responses of digital filters."""

import numpy as np

from .._calling.arguments import ABSENT, Arg, Array, given
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import show, warn
from .._calling.filter_object import drawn_rate
from .._calling.parameters import Option, Vector
from .._plots import responses as draw
from .circle import group_delay, response
from .grid import Grid, read_grid
from .phase import continuous_phase, unwrapped_phase
from .stages import Stage, read_filter


def _read(nargout: int, *args: Arg) -> tuple[list[Stage], Grid]:
    stages, rest = read_filter(given(*args), causal=False)
    return stages, read_grid(rest, drawn_rate(args[0], nargout))


def _finite_or_warned(h: Array, grid: Grid) -> Array:
    finite = np.isfinite(h)
    if np.count_nonzero(finite) < len(h):
        where = grid.frequencies[~finite]
        warn(f"the response is infinite at {show(where)}, as at a pole on the unit circle.")
    return h


def phase_delay(stages: list[Stage], grid: Grid) -> Array:
    phase, angles = continuous_phase(stages, grid), grid.angles
    with np.errstate(all="ignore"):
        delay = -phase / angles
    limit = (angles == 0) & (abs(phase) < 1e-9)
    if limit.any():
        delay[limit] = group_delay(stages, Grid(np.zeros(1)))
    return np.asarray(delay)


@matlab("h w", columns="h w", plots=True)
def freqz(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Frequency response of a digital filter.

        [h, w] = freqz(b, a, n)
        [h, w] = freqz(sos, n)
        [h, w] = freqz(d, n)
        [h, w] = freqz(B, A, 'ctf', n)
        [h, w] = freqz(B, A, n, 'ctf')
        [h, w] = freqz((B, A, g), 'ctf', n)
        [h, w] = freqz(..., n, 'whole')
        [h, f] = freqz(..., n, fs)
        [h, f] = freqz(..., n, 'whole', fs)
        h = freqz(..., w)
        h = freqz(..., f, fs)
        freqz(...)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        sos: second-order sections, in two rows or more.
        d: a filter from `designfilt`.
        B, A: with 'ctf', a cascade with one section a row.
        g: the cascade's gains.
        n: the number of points, 512 by default. They run from 0 up to half the sample rate, or with
            'whole' up to all of it.
        fs: the sample rate in hertz.
        w, f: a vector of frequencies in rad/sample, or with fs in hertz. 'whole' then has no
            effect.
    Outputs:
        h: the complex response.
        w, f: the frequencies, in rad/sample or in hertz.

    With no output, draws magnitude and phase, in hertz if d has a sample rate.

    >>> [h, w] = freqz([1, 1], 1, 2)
    >>> h, w.round(4)
    (array([2.+0.j, 1.-1.j]), array([0.    , 1.5708]))
    """
    stages, grid = _read(nargout, b, a, n, fs, *options)
    h = response(stages, grid)
    if nargout:
        return grid.outputs(_finite_or_warned(h, grid))
    draw.magnitude_and_phase(grid.frequencies, grid.fs, h, unwrapped_phase(stages, grid))
    return ()


@matlab("gd w", columns="gd w", plots=True)
def grpdelay(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Group delay of a digital filter, in samples.

        [gd, w] = grpdelay(b, a, n)
        [gd, w] = grpdelay(sos, n)
        [gd, w] = grpdelay(d, n)
        [gd, w] = grpdelay(B, A, 'ctf', n)
        [gd, w] = grpdelay(..., n, 'whole')
        [gd, f] = grpdelay(..., n, fs)
        [gd, f] = grpdelay(..., n, 'whole', fs)
        gd = grpdelay(..., w)
        gd = grpdelay(..., f, fs)
        grpdelay(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n, w, f, fs: the frequencies, as for `freqz`.
    Outputs:
        gd: the delay. At a zero or pole on the unit circle, it is the limit from either side.
        w, f: the frequencies, in rad/sample or in hertz.

    >>> [gd, w] = grpdelay([1, 0, 1], 1, 4)
    >>> gd
    array([1., 1., 1., 1.])
    """
    stages, grid = _read(nargout, b, a, n, fs, *options)
    delay = group_delay(stages, grid)
    if nargout:
        return delay, grid.frequencies
    draw.curve("grpdelay", grid.frequencies, grid.fs, delay)
    return ()


@matlab("phi w", columns="phi w", plots=True)
def phasez(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Unwrapped phase of a digital filter, in radians.

        [phi, w] = phasez(b, a, n)
        [phi, w] = phasez(sos, n)
        [phi, w] = phasez(d, n)
        [phi, w] = phasez(B, A, 'ctf', n)
        [phi, w] = phasez(..., n, 'whole')
        [phi, f] = phasez(..., n, fs)
        [phi, f] = phasez(..., n, 'whole', fs)
        phi = phasez(..., w)
        phi = phasez(..., f, fs)
        phasez(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n, w, f, fs: the frequencies, as for `freqz`.
    Outputs:
        phi: the phase. It jumps by pi at a zero on the unit circle, and is NaN where the response
            is 0, to within rounding, or infinite.
        w, f: the frequencies, in rad/sample or in hertz.

    >>> [phi, w] = phasez([0, 0, 0, 1], 1, 2)
    >>> phi.round(4)
    array([ 0.    , -4.7124])
    """
    stages, grid = _read(nargout, b, a, n, fs, *options)
    phase = unwrapped_phase(stages, grid)
    if nargout:
        return phase, grid.frequencies
    draw.curve("phase", grid.frequencies, grid.fs, phase)
    return ()


@matlab("phi w", columns="phi w", plots=True)
def phasedelay(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Phase delay of a digital filter: minus its continuous phase over the frequency.

        [phi, w] = phasedelay(b, a, n)
        [phi, w] = phasedelay(sos, n)
        [phi, w] = phasedelay(d, n)
        [phi, w] = phasedelay(B, A, 'ctf', n)
        [phi, w] = phasedelay(..., n, 'whole')
        [phi, f] = phasedelay(..., n, fs)
        [phi, f] = phasedelay(..., n, 'whole', fs)
        phi = phasedelay(..., w)
        phi = phasedelay(..., f, fs)
        phasedelay(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n, w, f, fs: the frequencies, as for `freqz`.
    Outputs:
        phi: the delay in samples, or with fs in radians per hertz. At frequency 0 it is the limit,
            which is infinite if the phase does not start at 0.
        w, f: the frequencies, in rad/sample or in hertz.

    The phase is that of `zerophase`.

    >>> [phi, w] = phasedelay([1, 2, 1], 1, 3)
    >>> phi
    array([1., 1., 1.])
    """
    stages, grid = _read(nargout, b, a, n, fs, *options)
    delay = phase_delay(stages, grid) * (2 * np.pi / grid.fs if grid.fs else 1)
    if nargout:
        return grid.outputs(delay)
    draw.curve("phasedelay in hertz" if grid.fs else "phasedelay", grid.frequencies, grid.fs, delay)
    return ()


@matlab("Hr w phi", columns="Hr w phi", usual=2, plots=True)
def zerophase(
    b: Vector,
    a: Vector | None = ABSENT,
    n: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Real amplitude Hr and continuous phase phi, so that the response is Hr*exp(j*phi).

        [Hr, w] = zerophase(b, a, n)
        [Hr, w] = zerophase(sos, n)
        [Hr, w] = zerophase(d, n)
        [Hr, w] = zerophase(B, A, 'ctf', n)
        [Hr, w] = zerophase(..., n, 'whole')
        [Hr, f] = zerophase(..., n, fs)
        [Hr, f] = zerophase(..., n, 'whole', fs)
        Hr = zerophase(..., w)
        Hr = zerophase(..., f, fs)
        [Hr, w, phi] = zerophase(...)
        zerophase(...)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        n, w, f, fs: the frequencies, as for `freqz`.
    Outputs:
        Hr: the amplitude, which may be negative.
        w, f: the frequencies, in rad/sample or in hertz.
        phi: the phase. It starts at 0, or at pi/2 for an odd number of zeros at z = 1.

    >>> [Hr, w] = zerophase([1, 0, 1], 1, 3)
    >>> Hr.round(12)
    array([ 2.,  1., -1.])
    """
    stages, grid = _read(nargout, b, a, n, fs, *options)
    h, phase = response(stages, grid), continuous_phase(stages, grid)
    amplitude = np.copysign(abs(h), np.cos(np.angle(h) - phase))
    if nargout:
        return grid.outputs(_finite_or_warned(amplitude, grid), phase)
    draw.curve("zerophase", grid.frequencies, grid.fs, amplitude)
    return ()
