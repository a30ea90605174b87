"""Cepstra, after Oppenheim and Schafer, Discrete-Time Signal Processing."""

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, array, directed_like, integer, is_default, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Order, Signal
from .._forms.polynomials import find_roots
from .reading import read_columns, shaped_like


def _log_magnitude(spectrum: Array, x: Arg) -> Array:
    if not spectrum.all():
        raise Refusal(f"the DFT of x must have no zero, which has no logarithm; got x = {show(x)}.")
    return np.asarray(np.log(abs(spectrum)))


@matlab("y ym", usual=1)
def rceps(x: Signal, *, nargout: int = INFERRED) -> Outputs:
    """Real cepstrum of a real signal: the inverse DFT of the logarithm of its DFT's magnitude.

        y = rceps(x)
        [y, ym] = rceps(x)

    Arguments:
        x: a real signal whose DFT has no zero. Each column of a matrix is one. Padding it with
            zeros lessens the aliasing in both outputs.
    Outputs:
        y: the cepstrum, shaped like x. An echo shows as a peak at its delay.
        ym: the signal of minimum phase whose DFT has the same magnitude.

    >>> [y, ym] = rceps([1, 2] + [0] * 62)
    >>> ym[:2].round(6)
    array([2., 1.])
    """
    columns = read_columns("x", array("x", x, real=True))
    length = len(columns)
    y = np.fft.irfft(_log_magnitude(np.fft.rfft(columns, axis=0), x), length, axis=0)
    if nargout < 2:
        return (shaped_like(y, x),)
    folded = y[: length // 2 + 1].copy()
    folded[1 : (length + 1) // 2] *= 2
    least = np.fft.irfft(np.exp(np.fft.rfft(folded, length, axis=0)), length, axis=0)
    return shaped_like(y, x), shaped_like(least, x)


def _from_roots(x: Array, length: int) -> Array:
    """Zeros inside the circle make the positive times; those outside the negative, at the end."""
    x = np.trim_zeros(x)
    zeros = find_roots(x.tolist())
    if (abs(abs(zeros) - 1) < 1e-12).any():
        raise Refusal(f"for xhat1, x must have no zero on the unit circle; got {show(x)}.")
    inner, outer = zeros[abs(zeros) < 1], zeros[abs(zeros) > 1]
    cepstrum, times = np.zeros(length), np.arange(1, length)
    cepstrum[0] = np.log(abs(x[0])) + np.log(abs(outer)).sum()
    late, early = times[: (length - 1) // 2], times[: length // 2]
    for zero in inner:
        cepstrum[late] -= (zero**late).real / late
    for zero in outer:
        cepstrum[-early] -= ((1 / zero) ** early).real / early
    return cepstrum


@matlab("xhat nd xhat1", usual=1)
def cceps(x: Signal, n: Order | None = None, *, nargout: int = INFERRED) -> Outputs:
    """Complex cepstrum of a real vector: the inverse DFT of the logarithm of its DFT.

        xhat = cceps(x)
        xhat = cceps(x, n)
        [xhat, nd] = cceps(...)
        [xhat, nd, xhat1] = cceps(...)

    Arguments:
        x: a real vector whose DFT has no zero.
        n: the length to which x is cut, or padded with zeros.
    Outputs:
        xhat: the cepstrum, with the negative times at its end.
        nd: by how many samples x was first delayed, circularly, so that the unwrapped phase has no
            jump at pi.
        xhat1: the same cepstrum from the zeros of x, free of aliasing. None may lie on the unit
            circle.

    >>> cceps([1, 0.5], 64)[:4].round(4) + 0
    array([ 0.    ,  0.5   , -0.125 ,  0.0417])
    """
    samples = vector("x", x, real=True)
    length = len(samples) if is_default(n) else integer("n", n, 1, limits.POINTS)
    spectrum = np.fft.fft(samples, length)
    level, phase = _log_magnitude(spectrum, x), np.unwrap(np.angle(spectrum))
    if not np.isfinite(level).all():
        raise OverflowError
    half = (length + 1) // 2
    turns = phase[min(half, length - 1)] / np.pi
    delay = float(np.trunc(turns + np.copysign(0.5, turns))) + 0.0
    phase -= np.pi * delay * np.arange(length) / half
    xhat = directed_like(np.fft.ifft(level + 1j * phase).real, x)
    if nargout < 3:
        return xhat, delay
    return xhat, delay, directed_like(_from_roots(samples[:length], length), x)
