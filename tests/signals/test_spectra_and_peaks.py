import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal, stats

import sptool as sp
from tests.support import close

X = np.random.default_rng(2).standard_normal(900)


@pytest.mark.parametrize("nfft", [128, 129])
@pytest.mark.parametrize(("kind", "scaling"), [("psd", "density"), ("power", "spectrum")])
def test_estimates_against_scipy(nfft, kind, scaling):
    window = sp.hamming(100)
    same = {"fs": 50, "window": window, "nfft": nfft, "detrend": False, "scaling": scaling}
    pxx, f = sp.pwelch(X, 100, 30, nfft, 50, kind)
    close([f, pxx], signal.welch(X, noverlap=30, **same))
    close(sp.periodogram(X[:100], window, nfft, 50, kind), signal.periodogram(X[:100], **same)[1])
    s, f, t, ps = sp.spectrogram(X, window, 30, nfft, 50, kind)
    for got, want in zip((f, t, ps), signal.spectrogram(X, noverlap=30, **same)):
        close(got, want)
    close(s[:, 1], np.fft.rfft(X[70:170] * window, nfft))
    close(sp.pwelch(X, 100, 30, nfft, 50, kind, "maxhold"), ps.max(axis=1))


def test_defaults():
    close(sp.pwelch(X), sp.pwelch(X, 200, 100, 256, 2 * np.pi))
    assert sp.spectrogram(X).shape == sp.spectrogram(X, [], 20).shape == (129, 8)
    pxx, w = sp.periodogram(X)
    assert (len(w), w[-1]) == (513, np.pi)
    close(pxx.sum() * w[1], np.mean(X**2))
    assert sp.periodogram(X, [], [], [], nargout=2)[1][-1] == 0.5


@pytest.mark.parametrize("nfft", [8, 9])
def test_wrapping_centring_and_listed_frequencies_sample_one_spectrum(nfft):
    pxx, f = sp.periodogram(X, [], nfft, nfft, "centered")
    assert f[-1] == 4
    close(pxx, sp.periodogram(X, [], f, nfft), 1e-10)


def test_spectrogram_pairs():
    ps = sp.spectrogram(X, nargout=4)[3]
    cut = sp.spectrogram(X, "MinThreshold", -10, OutputTimeDimension="downrows", nargout=4)[3]
    close(cut.T, ps * (ps >= 0.1))


def test_peaks_against_scipy():
    want, found = signal.find_peaks(X, height=0.2, threshold=0.1, prominence=1, width=(1, 3))
    bounds = {"MinPeakProminence": 1, "MinPeakWidth": 0.1, "MaxPeakWidth": 0.3}
    pks, locs, w, p = sp.findpeaks(X, 10, "MinPeakHeight", 0.2, "Threshold", 0.1, **bounds)
    close([pks, locs, w, p], [X[want], want / 10, found["widths"] / 10, found["prominences"]])
    _, locs = sp.findpeaks(X, MinPeakDistance=5)
    close(locs, signal.find_peaks(X, distance=6)[0] + 1)


def test_peak_conventions():
    y = [9, 0, 2, 2, 0, 4, 3, 6, 0, 1, 1]
    close(sp.findpeaks(y, nargout=2), [[2, 4, 6], [3, 6, 8]])
    close(sp.findpeaks(y, MinPeakHeight=2), [4, 6])
    close(sp.findpeaks(y, SortStr="descend", NPeaks=2), [6, 4])
    close(sp.findpeaks(y, WidthReference="halfheight", nargout=3)[2], [2, 1.5, 1.5])
    assert sp.findpeaks([1, 2, 3]).size == 0


def test_figures():
    sp.spectrogram(X, 64, 32, 64, 100, "yaxis")
    assert pyplot.gca().get_ylabel() == "Frequency (Hz)"
    sp.pwelch(X)
    (axes,) = pyplot.gcf().axes
    assert not axes.child_axes
    close(axes.lines[0].get_ydata(), 10 * np.log10(sp.pwelch(X)))
    sp.findpeaks(X, Annotate="extents")
    close(pyplot.gca().lines[1].get_ydata(), sp.findpeaks(X))


def test_confidence_bounds_are_chi_squared():
    columns = X.reshape(-1, 2)
    pxx, _, bounds = sp.pwelch(columns, 90, 0, 16, ConfidenceLevel=0.9)
    freedom = np.c_[[5, *[10] * 7, 5]]
    close(bounds[:, ::2], pxx * freedom / stats.chi2.ppf(0.95, freedom))
    close(bounds[:, 1::2], pxx * freedom / stats.chi2.ppf(0.05, freedom))
    pxx, _, bounds = sp.periodogram(X + 1j, [], 4)
    close(bounds, np.outer(pxx, 2 / stats.chi2.ppf([0.975, 0.025], 2)))
    assert len([*sp.periodogram(X)]) == len([*sp.pwelch(X)]) == 2
    for options, message in ((["Conf", 1], "between 0 and 1"), (["maxhold"], "trace 'mean'")):
        with pytest.raises(sp.SptoolError, match=message):
            sp.pwelch(X, *options, nargout=3)


def test_the_figure_shows_the_confidence_bounds():
    pxx, _, bounds = sp.periodogram(X, "ConfidenceLevel", 0.8)
    sp.periodogram(X, "ConfidenceLevel", 0.8)
    drawn = [line.get_ydata() for line in pyplot.gca().lines]
    close(drawn, 10 * np.log10([pxx, *bounds.T]))


def test_a_fractional_overlap_rounds_each_start():
    each = [sp.periodogram(X[at : at + 10], sp.hamming(10)) for at in (0, 5, 9, 14, 18)]
    close(sp.pwelch(X[:28], 10, 5.5), np.mean(each, axis=0))


def test_sample_positions_index_the_signal():
    pks, locs = sp.findpeaks(X)
    assert X[locs - 1].tolist() == pks.tolist() and len(pks) > 200
    assert sp.findpeaks([1, 2, 3], nargout=2)[1].dtype == locs.dtype


@pytest.mark.parametrize(
    ("y", "locs", "w", "p"),
    [
        ([0, 2, np.nan, 3, 1, 5, 1], [6], [1], [4]),
        ([0, 2, 1, np.nan, -9, 1], [2], [0.75], [1]),
        ([0, 2, 0, np.inf, 5, 0, np.inf], [2, 4, 7], [1, 1, 0.5], [2, np.inf, np.inf]),
        ([-np.inf, 2, 0, 1], [2], [0.5], [2]),
        ([-np.inf, 2, -np.inf], [2], [1], [np.inf]),
        ([np.nan] * 3, [], [], []),
    ],
)
def test_peaks_beside_nan_and_inf(y, locs, w, p):
    close(sp.findpeaks(y, nargout=4), [[y[at - 1] for at in locs], locs, w, p])
    sp.findpeaks(y, "Annotate", "extents")
