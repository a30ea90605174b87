"""Spectral estimates."""

from collections.abc import Callable, Iterable, Mapping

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
from .._calling.pairs import split_pairs
from .._calling.parameters import Option, Signal
from .._plots import signals as draw
from .reading import read_columns
from .segments import RANGES, SCALINGS, Segments, fit_for, read_bins, read_segments, read_weights

_TRACES: dict[str, Callable[..., Array]] = {"mean": np.mean, "maxhold": np.max, "minhold": np.min}
_AXES = ("xaxis", "yaxis")


def _split(
    args: list[Arg], named: Mapping[str, Arg], nargout: int, **groups: Iterable[str]
) -> tuple[list[Arg], dict[str, str], float | None]:
    """The numbers, the flags, and the level of the confidence bounds if they are wanted."""
    words = [word for group in groups.values() for word in group]
    args, pairs = split_pairs(args, ["ConfidenceLevel"], named, words)
    args, flags = split_flags(args, **groups)
    if not pairs and nargout < 3:
        return args, flags, None
    level = scalar("ConfidenceLevel", pairs.get("ConfidenceLevel", 0.95))
    if not 0 < level < 1:
        raise Refusal(f"ConfidenceLevel must lie between 0 and 1; got {show(level)}.")
    if flags.get("trace", "mean") != "mean":
        raise Refusal(f"confidence bounds need the trace 'mean'; got {flags['trace']!r}.")
    return args, flags, level


def _estimate(
    columns: Array,
    segments: Segments,
    args: list[Arg],
    flags: dict[str, str],
    level: float | None,
    title: str,
) -> Outputs:
    """pxx, f and with a level pxxc, from [nfft, fs]; or with a title, their figure."""
    refuse_extra(args[2:])
    columns = fit_for(columns, flags.get("freqrange"))
    bins = read_bins(args, len(segments.window), np.isrealobj(columns), flags.get("freqrange"))
    scaling, trace = flags.get("scaling"), _TRACES[flags.get("trace", "mean")]
    spectra = (bins.transform(segments.cut(line)) for line in columns.T)
    pxx = np.column_stack([trace(bins.power(s, segments.window, scaling), axis=0) for s in spectra])
    count, real = len(segments.starts(len(columns))), np.isrealobj(columns)
    bounds = [] if level is None else [bins.confidence(pxx, count, real, level)]
    if title:
        kind = "Power Spectrum" if scaling == "power" else "Power Spectral Density"
        curves = np.hstack([pxx, *bounds])
        draw.spectrum(bins.frequencies, bins.fs, curves, scaling, f"{title} {kind} Estimate")
        return ()
    if bins.nfft or pxx.shape[1] > 1:
        return pxx, bins.frequencies, *bounds
    return directed_like(pxx.ravel(), args[0]), directed_like(bins.frequencies, args[0]), *bounds


@matlab("pxx f pxxc", columns="pxx f", matrices="pxxc", usual=2, plots=True)
def periodogram(
    x: Signal,
    window: Option = ABSENT,
    nfft: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
    **named: Option,
) -> Outputs:
    """Power spectral density, from one DFT of the whole signal.

        [pxx, w] = periodogram(x, window, nfft)
        [pxx, f] = periodogram(x, window, nfft, fs)
        [pxx, w] = periodogram(x, window, w)
        [pxx, f] = periodogram(x, window, f, fs)
        [pxx, f] = periodogram(..., freqrange, spectrumtype)
        [pxx, f, pxxc] = periodogram(..., 'ConfidenceLevel', level)
        periodogram(...)

    Arguments:
        x: the signal; a matrix has one a column.
        window: a vector as long as x, rectangular by default.
        nfft: the DFT's length: by default the next power of two, at least 256. A longer signal is
            wrapped.
        fs: the sample rate in hertz.
        w, f: a vector of frequencies in rad/sample, or with fs in hertz. It gives two-sided values.
        freqrange: 'onesided' (the default for real x), 'twosided' or 'centered'.
        spectrumtype: 'psd' (the default), per rad/sample or with fs per hertz, or 'power'.
        level: the confidence level, 0.95 by default.
    Outputs:
        pxx: the spectrum.
        w, f: the frequencies, in rad/sample or in hertz.
        pxxc: a lower and an upper confidence bound for each signal.

    >>> [pxx, f] = periodogram([1, 0, -1, 0], [], 4, 4)
    >>> pxx, f
    (array([0. , 0.5, 0. ]), array([0., 1., 2.]))
    """
    columns = read_columns("x", x)
    args, flags, level = _split(
        given(window, nfft, fs, *options), named, nargout, freqrange=RANGES, scaling=SCALINGS
    )
    weights = read_weights(args[0]) if args and not is_default(args[0]) else np.ones(len(columns))
    if len(weights) != len(columns):
        raise Refusal(f"the window must be as long as x, {len(columns)}; got {show(args[0])}.")
    title = "" if nargout else "Periodogram"
    return _estimate(columns, Segments(weights, 1), args[1:], flags, level, title)


@matlab("pxx f pxxc", columns="pxx f", matrices="pxxc", usual=2, plots=True)
def pwelch(
    x: Signal,
    window: Option = ABSENT,
    noverlap: Option = ABSENT,
    nfft: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
    **named: Option,
) -> Outputs:
    """Power spectral density by Welch's method: the mean of the periodograms of segments.

        [pxx, w] = pwelch(x, window, noverlap, nfft)
        [pxx, f] = pwelch(x, window, noverlap, nfft, fs)
        [pxx, w] = pwelch(x, window, noverlap, w)
        [pxx, f] = pwelch(x, window, noverlap, f, fs)
        [pxx, f] = pwelch(..., freqrange, spectrumtype, trace)
        [pxx, f, pxxc] = pwelch(..., 'ConfidenceLevel', level)
        pwelch(...)

    Arguments:
        x: the signal; a matrix has one a column. No mean is removed.
        window: a vector, or the length of a Hamming window. By default there are eight segments.
        noverlap: how many samples the segments share, by default half. With a fraction, each start
            is rounded.
        nfft, fs, w, f, freqrange, spectrumtype, level: as for `periodogram`.
        trace: how the segments combine: 'mean' (the default), 'maxhold' or 'minhold'.
    Outputs:
        pxx: the spectrum.
        w, f: the frequencies, in rad/sample or in hertz.
        pxxc: the confidence bounds, which take the segments as independent.

    >>> [pxx, f] = pwelch([1, 0, -1, 0] * 3, [1, 1, 1, 1], 2, 4, 4)
    >>> pxx
    array([0. , 0.5, 0. ])
    """
    columns = read_columns("x", x)
    args, flags, level = _split(
        given(window, noverlap, nfft, fs, *options),
        named,
        nargout,
        freqrange=RANGES,
        scaling=SCALINGS,
        trace=list(_TRACES),
    )
    segments = read_segments(len(columns), *[*args, None, None][:2])
    return _estimate(columns, segments, args[2:], flags, level, "" if nargout else "Welch")


@matlab("s f t ps", columns="f", matrices="s ps", usual=3, plots=True)
def spectrogram(
    x: Signal,
    window: Option = ABSENT,
    noverlap: Option = ABSENT,
    nfft: Option = ABSENT,
    fs: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
    **named: Option,
) -> Outputs:
    """Short-time Fourier transform of a vector, with one segment a column.

        [s, w, t] = spectrogram(x, window, noverlap, nfft)
        [s, f, t] = spectrogram(x, window, noverlap, nfft, fs)
        [s, f, t] = spectrogram(x, window, noverlap, f, fs)
        [s, f, t, ps] = spectrogram(..., freqrange, spectrumtype)
        [s, f, t, ps] = spectrogram(..., 'MinThreshold', thresh)
        [s, f, t] = spectrogram(..., 'OutputTimeDimension', 'downrows')
        spectrogram(..., freqloc)

    Arguments:
        x: the signal.
        window, noverlap, nfft, fs, f, freqrange, spectrumtype: as for `pwelch`.
        thresh: what is below so many decibels becomes 0 in ps.
        freqloc: 'xaxis' or 'yaxis' places the frequency in the figure. It has no effect on outputs.
    Outputs:
        s: the DFT of each segment.
        w, f: the frequencies, in rad/sample or in hertz.
        t: the middles of the segments, in seconds, or without fs in samples over 2*pi.
        ps: the periodogram of each segment.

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
    samples = fit_for(samples, flags.get("freqrange"))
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
