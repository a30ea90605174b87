"""Estimates from two signals, by Welch's method: cross spectrum, coherence, transfer function."""

from collections.abc import Iterable

import numpy as np

from .._calling.arguments import Arg, Array, directed_like, flag, refuse_extra, split_flags
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, warn
from .._calling.pairs import split_pairs
from .._calling.parameters import Option, Signal
from .._plots import signals as draw
from .reading import check_size, read_columns
from .segments import RANGES, fit_for, read_bins, read_segments


def _mean_product(u: Array, v: Array) -> Array:
    """Of u conj(v), over the segments. In real parts, so that it is exactly real where u is v."""
    real, imaginary = u.real * v.real + u.imag * v.imag, u.imag * v.real - u.real * v.imag
    return np.asarray(real.mean(axis=2) + 1j * imaginary.mean(axis=2))


class _Spectra:
    """The DFTs x and y of a call's signals, indexed by frequency, signal and segment."""

    def __init__(self, x: Arg, y: Arg, options: Iterable[Arg]) -> None:
        args, flags = split_flags(options, freqrange=RANGES, mimo=("mimo",))
        refuse_extra(args[4:])
        freqrange = flags.get("freqrange")
        sides = [fit_for(read_columns(name, v), freqrange) for name, v in (("x", x), ("y", y))]
        (length, inputs), (other, outputs) = (side.shape for side in sides)
        if length != other:
            raise Refusal(f"x and y must be equally long; got {length} and {other} samples.")
        self.mimo = "mimo" in flags or len({inputs, outputs} - {1}) > 1
        segments = read_segments(length, *[*args, None, None][:2])
        self.window, real = segments.window, all(map(np.isrealobj, sides))
        self.bins = read_bins(args[2:], len(self.window), real, freqrange)
        self.listed = None if self.bins.nfft else args[2]
        pairs = max(inputs, outputs) ** (2 if self.mimo else 1)
        check_size("the number of pairs of signals", pairs, pairs * len(self.bins.frequencies))
        self.x, self.y = (
            np.stack([self.bins.transform(segments.cut(line)).T for line in side.T], axis=1)
            for side in sides
        )

    def mean(self, u: Array, v: Array) -> Array:
        """The mean of u conj(v): for signals in the same place, or with mimo for every pair."""
        if self.mimo:
            return np.asarray(u @ v.conj().swapaxes(1, 2) / u.shape[2])
        return _mean_product(u, v)

    def over(self, top: Array, bottom: Array) -> Array:
        """top/bottom at each frequency; with mimo, top times the inverse."""
        with np.errstate(all="ignore"):
            if not self.mimo:
                return np.asarray(top / bottom)
            good = np.linalg.matrix_rank(bottom) == bottom.shape[1]
            ratio = np.full(top.shape, np.nan, complex)
            ratio[good] = top[good] @ np.linalg.inv(bottom[good])
            return ratio

    def outputs(self, values: Array, kind: str, nargout: int) -> Outputs:
        if kind != "density" and not np.isfinite(values).all():
            also = ", or the inputs depend on each other or outnumber the segments"
            cause = "a signal has no power" + (also if self.mimo else "")
            warn(f"the result holds Inf or NaN where {cause}.")
        f = self.bins.frequencies
        if not nargout:
            draw.cross_estimate(f, self.bins.fs, values.reshape(len(f), -1), kind)
            return ()
        if values.size == len(f):
            return directed_like(values.ravel(), self.listed), directed_like(f, self.listed)
        return values[..., 0] if values.shape[2:] == (1,) else values, f


@matlab("pxy f", columns="pxy f", plots=True)
def cpsd(x: Signal, y: Signal, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Cross power spectral density: the mean of X*conj(Y) over windowed segments.

        [pxy, w] = cpsd(x, y)
        [pxy, w] = cpsd(x, y, window, noverlap, nfft)
        [pxy, f] = cpsd(x, y, window, noverlap, nfft, fs)
        [pxy, f] = cpsd(x, y, window, noverlap, f, fs)
        [pxy, f] = cpsd(..., freqrange, 'mimo')
        cpsd(...)

    Arguments:
        x, y: two signals, equally long. Matrices are paired column by column, and a vector with
            every column; 'mimo' takes them all together.
        window: a vector, or the length of a Hamming window; by default there are eight segments.
        noverlap: how many samples neighbouring segments share; by default half.
        nfft: the length of each DFT; by default the window's, raised to a power of two and to 256.
        f: instead of nfft, two or more frequencies, in the units of fs.
        fs: the sample rate.
        freqrange: 'onesided', the default for real signals, 'twosided' or 'centered'.
    Outputs:
        pxy: the density, one frequency a row. It is the conjugate of SciPy's csd(x, y). With
            'mimo', or unequal numbers of columns, pxy[:, i, j] pairs x[:, i] with y[:, j].
        w, f: the frequencies, in rad/sample or in the units of fs.

    No mean is removed. With no output, draws the magnitude in decibels.

    >>> [pxy, f] = cpsd([1, 0, -1, 0], [0, 1, 0, -1], [1, 1, 1, 1], 0, 4, 4, 'twosided')
    >>> pxy.imag + 0
    array([ 0.  ,  0.25,  0.  , -0.25])
    """
    s = _Spectra(x, y, options)
    pxy = s.mean(s.x, s.y) / (s.window @ s.window * s.bins.rate)
    if s.bins.onesided:
        pxy[1 : (s.bins.nfft + 1) // 2] *= 2
    return s.outputs(pxy, "density", nargout)


@matlab("cxy f", columns="cxy f", plots=True)
def mscohere(x: Signal, y: Signal, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Magnitude-squared coherence: the share of y's power, from 0 to 1, that x explains linearly.

        [cxy, w] = mscohere(x, y)
        [cxy, w] = mscohere(x, y, window, noverlap, nfft)
        [cxy, f] = mscohere(x, y, window, noverlap, nfft, fs)
        [cxy, f] = mscohere(x, y, window, noverlap, f, fs)
        [cxy, f] = mscohere(..., freqrange, 'mimo')
        mscohere(...)

    Arguments:
        x, y: two signals, equally long. Matrices are paired column by column, and a vector with
            every column; 'mimo' takes them all together.
        window: a vector, or the length of a Hamming window; by default there are eight segments.
        noverlap: how many samples neighbouring segments share; by default half.
        nfft: the length of each DFT; by default the window's, raised to a power of two and to 256.
        f: instead of nfft, two or more frequencies, in the units of fs.
        fs: the sample rate.
        freqrange: 'onesided', the default for real signals, 'twosided' or 'centered'.
    Outputs:
        cxy: |Pxy|^2/(Pxx*Pyy), one frequency a row. With 'mimo', each column is the share of a
            column of y that all columns of x explain together.
        w, f: the frequencies, in rad/sample or in the units of fs.

    A single segment always gives 1. With no output, draws cxy.

    >>> [cxy, f] = mscohere([1, 0, 1, 0], [1, 0, 0, 1], [1, 1], 0, 2, 2, 'twosided')
    >>> cxy
    array([1., 0.])
    """
    s = _Spectra(x, y, options)
    pyx = s.mean(s.y, s.x)
    explained = (s.over(pyx, s.mean(s.x, s.x)) * pyx.conj()).real
    explained = explained.sum(axis=2) if s.mimo else explained
    with np.errstate(all="ignore"):
        cxy = explained / _mean_product(s.y, s.y).real
    return s.outputs(cxy.clip(0, 1), "coherence", nargout)


@matlab("txy f", columns="txy f", plots=True)
def tfestimate(
    x: Signal, y: Signal, *options: Option, nargout: int = INFERRED, **named: Option
) -> Outputs:
    """Frequency response of the system that turns the input x into the output y.

        [txy, w] = tfestimate(x, y)
        [txy, w] = tfestimate(x, y, window, noverlap, nfft)
        [txy, f] = tfestimate(x, y, window, noverlap, nfft, fs)
        [txy, f] = tfestimate(x, y, window, noverlap, f, fs)
        [txy, f] = tfestimate(..., freqrange, 'mimo')
        [txy, f] = tfestimate(..., 'Estimator', estimator)
        tfestimate(...)

    Arguments:
        x, y: two signals, equally long. Matrices are paired column by column, and a vector with
            every column; 'mimo' takes them all together.
        window: a vector, or the length of a Hamming window; by default there are eight segments.
        noverlap: how many samples neighbouring segments share; by default half.
        nfft: the length of each DFT; by default the window's, raised to a power of two and to 256.
        f: instead of nfft, two or more frequencies, in the units of fs.
        fs: the sample rate.
        freqrange: 'onesided', the default for real signals, 'twosided' or 'centered'.
        estimator: 'H1', the default, is Pyx/Pxx, which noise in y does not bias. 'H2' is Pyy/Pxy,
            for noise in x; with 'mimo' it needs as many outputs as inputs.
    Outputs:
        txy: the complex response, one frequency a row. With 'mimo', txy[:, i, j] leads from input j
            to output i.
        w, f: the frequencies, in rad/sample or in the units of fs.

    With no output, draws the magnitude in decibels.

    >>> [txy, f] = tfestimate([1, 0, 2, 0], [1, 0.5, 2, 1], [1, 1], 0, 2, 2, 'twosided')
    >>> txy.real
    array([1.5, 0.5])
    """
    args, pairs = split_pairs(options, ["Estimator"], named, [*RANGES, "mimo"])
    s = _Spectra(x, y, args)
    is_h1 = flag("Estimator", pairs.get("Estimator", "H1"), ("H1", "H2")) == "H1"
    if s.mimo and not is_h1 and s.x.shape != s.y.shape:
        raise Refusal(
            f"'H2' needs as many outputs as inputs; got {s.y.shape[1]} and {s.x.shape[1]}."
        )
    reference = s.x if is_h1 else s.y
    return s.outputs(s.over(s.mean(s.y, reference), s.mean(s.x, reference)), "response", nargout)
