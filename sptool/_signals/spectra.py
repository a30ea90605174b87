"""Spectral estimates."""

from collections.abc import Callable

import numpy as np

from .._calling.arguments import (
    ABSENT,
    Arg,
    Array,
    directed_like,
    flag,
    given,
    is_default,
    refuse_extra,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._plots import signals as draw
from .reading import read_columns, split_pairs
from .segments import RANGES, SCALINGS, Segments, read_bins, read_segments, read_weights

_TRACES: dict[str, Callable[..., Array]] = {"mean": np.mean, "maxhold": np.max, "minhold": np.min}
_AXES = ("xaxis", "yaxis")


def _estimate(
    columns: Array, segments: Segments, args: list[Arg], flags: dict[str, str], title: str
) -> Outputs:
    """pxx and f from [nfft, fs]; or with a title, their figure."""
    refuse_extra(args[2:])
    bins = read_bins(args, len(segments.window), np.isrealobj(columns), flags.get("freqrange"))
    scaling, trace = flags.get("scaling"), _TRACES[flags.get("trace", "mean")]
    spectra = (bins.transform(segments.cut(line)) for line in columns.T)
    pxx = np.column_stack([trace(bins.power(s, segments.window, scaling), axis=0) for s in spectra])
    if title:
        kind = "Power Spectrum" if scaling == "power" else "Power Spectral Density"
        draw.spectrum(bins.frequencies, bins.fs, pxx, scaling, f"{title} {kind} Estimate")
        return ()
    if bins.nfft or pxx.shape[1] > 1:
        return pxx, bins.frequencies
    return directed_like(pxx.ravel(), args[0]), directed_like(bins.frequencies, args[0])


@matlab("pxx f", columns="pxx f", plots=True)
def periodogram(
    x: Arg,
    window: Arg = ABSENT,
    nfft: Arg = ABSENT,
    fs: Arg = ABSENT,
    *options: Arg,
    nargout: int = INFERRED,
) -> Outputs:
    """Power spectral density, from one DFT of the whole signal.

        [pxx, w] = periodogram(x, window, nfft)
        [pxx, f] = periodogram(x, window, nfft, fs)
        [pxx, w] = periodogram(x, window, w)
        [pxx, f] = periodogram(x, window, f, fs)
        [pxx, f] = periodogram(..., freqrange, spectrumtype)
        periodogram(...)

    The window is as long as x, and rectangular by default. nfft is by default the next power of
    two, at least 256; a longer signal is wrapped. freqrange is 'onesided' (the default for real x),
    'twosided' or 'centered'; a vector of frequencies gives two-sided values. spectrumtype is 'psd',
    per rad/sample or with fs per hertz, or 'power'. Each column of a matrix is a signal.

    >>> [pxx, f] = periodogram([1, 0, -1, 0], [], 4, 4)
    >>> pxx, f
    (array([0. , 0.5, 0. ]), array([0., 1., 2.]))
    """
    columns = read_columns("x", x)
    args, flags = split_flags(given(window, nfft, fs, *options), freqrange=RANGES, scaling=SCALINGS)
    weights = read_weights(args[0]) if args and not is_default(args[0]) else np.ones(len(columns))
    if len(weights) != len(columns):
        raise Refusal(f"the window must be as long as x, {len(columns)}; got {show(args[0])}.")
    title = "" if nargout else "Periodogram"
    return _estimate(columns, Segments(weights, 1), args[1:], flags, title)


@matlab("pxx f", columns="pxx f", plots=True)
def pwelch(
    x: Arg,
    window: Arg = ABSENT,
    noverlap: Arg = ABSENT,
    nfft: Arg = ABSENT,
    fs: Arg = ABSENT,
    *options: Arg,
    nargout: int = INFERRED,
) -> Outputs:
    """Power spectral density by Welch's method: the mean of the periodograms of segments.

        [pxx, w] = pwelch(x, window, noverlap, nfft)
        [pxx, f] = pwelch(x, window, noverlap, nfft, fs)
        [pxx, w] = pwelch(x, window, noverlap, w)
        [pxx, f] = pwelch(x, window, noverlap, f, fs)
        [pxx, f] = pwelch(..., freqrange, spectrumtype, trace)
        pwelch(...)

    window is a vector, or the length of a Hamming window; by default there are eight segments.
    They share noverlap samples, by default half. No mean is removed. trace is 'mean', 'maxhold' or
    'minhold'. The rest is as for `periodogram`.

    >>> [pxx, f] = pwelch([1, 0, -1, 0] * 3, [1, 1, 1, 1], 2, 4, 4)
    >>> pxx
    array([0. , 0.5, 0. ])
    """
    columns = read_columns("x", x)
    args, flags = split_flags(
        given(window, noverlap, nfft, fs, *options),
        freqrange=RANGES,
        scaling=SCALINGS,
        trace=list(_TRACES),
    )
    segments = read_segments(len(columns), *[*args, None, None][:2])
    return _estimate(columns, segments, args[2:], flags, "" if nargout else "Welch")


@matlab("s f t ps", columns="f", matrices="s ps", usual=3, plots=True)
def spectrogram(
    x: Arg,
    window: Arg = ABSENT,
    noverlap: Arg = ABSENT,
    nfft: Arg = ABSENT,
    fs: Arg = ABSENT,
    *options: Arg,
    nargout: int = INFERRED,
    **named: Arg,
) -> Outputs:
    """Short-time Fourier transform of a vector, with one segment a column.

        [s, w, t] = spectrogram(x, window, noverlap, nfft)
        [s, f, t] = spectrogram(x, window, noverlap, nfft, fs)
        [s, f, t] = spectrogram(x, window, noverlap, f, fs)
        [s, f, t, ps] = spectrogram(..., freqrange, spectrumtype)
        [s, f, t, ps] = spectrogram(..., 'MinThreshold', thresh)
        [s, f, t] = spectrogram(..., 'OutputTimeDimension', 'downrows')
        spectrogram(..., freqloc)

    The arguments are those of `pwelch`. t holds the middles of the segments, in seconds, or without
    fs in samples over 2*pi. ps holds their periodograms, with 0 for what is below thresh decibels.
    freqloc, 'xaxis' or 'yaxis', places the frequency in the figure and has no effect on outputs.

    >>> [s, f, t] = spectrogram([1, 1, 1, -1], [1, 1], 0, 2, 1)
    >>> s.real, t
    (array([[2., 0.],
           [0., 2.]]), array([1., 3.]))
    """
    samples = vector("x", x)
    args, pairs = split_pairs(
        given(window, noverlap, nfft, fs, *options),
        ["MinThreshold", "OutputTimeDimension"],
        named,
        [*RANGES, *SCALINGS, *_AXES],
    )
    args, flags = split_flags(args, freqrange=RANGES, scaling=SCALINGS, freqloc=_AXES)
    refuse_extra(args[4:])
    layout = pairs.get("OutputTimeDimension", "acrosscolumns")
    down = flag("OutputTimeDimension", layout, ("acrosscolumns", "downrows")) == "downrows"
    segments = read_segments(len(samples), *[*args, None, None][:2])
    width, scaling = len(segments.window), flags.get("scaling")
    bins = read_bins(args[2:], width, np.isrealobj(samples), flags.get("freqrange"))
    s = bins.transform(segments.cut(samples))
    ps = bins.power(s, segments.window, scaling)
    if "MinThreshold" in pairs:
        ps[ps < 10 ** (scalar("MinThreshold", pairs["MinThreshold"]) / 10)] = 0
    middles = segments.starts(len(samples)) + width / 2
    if nargout:
        return s if down else s.T, bins.frequencies, middles / bins.rate, ps if down else ps.T
    upright = flags.get("freqloc") == "yaxis"
    draw.time_frequency(middles, bins.frequencies, bins.fs, ps, scaling, upright=upright)
    return ()
