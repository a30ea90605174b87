import numpy as np
import pytest
from scipy import linalg, ndimage, signal

import sptool as sp
from sptool._calling.declaration import DECLARATIONS
from tests.support import close

X, Y = np.random.default_rng(1).standard_normal((2, 203))
T = np.linspace(0.013, 9, 101)


@pytest.mark.parametrize(
    ("name", "args"),
    [
        *[(name, [2]) for name in ("upsample", "downsample", "decimate", "interp")],
        *[(name, []) for name in ("sinc", "square", "sawtooth", "chirp", "detrend", "medfilt1")],
        *[(name, []) for name in ("hilbert", "xcorr", "findpeaks")],
        *[("resample", [3, 2]), ("cconv", [2])],
    ],
)
def test_rows_stay_rows_and_columns_columns(name, args):
    (row,) = DECLARATIONS[name].call_as_matlab([X[None], *args], 1)
    (column,) = DECLARATIONS[name].call_as_matlab([X[:, None], *args], 1)
    assert len(row) == 1 < row.size
    close(row, column.T)


def test_waveforms():
    close(sp.sinc(T + 1j), np.sinc(T + 1j))
    assert not sp.sinc(range(1, 99)).any() and sp.sinc(0) == 1
    for share in (0, 0.3, 1):
        close(sp.square(T, 100 * share), signal.square(T, share))
        close(sp.sawtooth(T, share), signal.sawtooth(T, share))
    for method in ("linear", "quadratic", "logarithmic"):
        close(sp.chirp(T, 1, 9, 4, method, 30), signal.chirp(T, 1, 9, 4, method, 30))
    other = signal.chirp(T[::-1], 4, 9, 1, "quadratic")
    close(sp.chirp(T, 1, 9, 4, "quadratic", [], "convex", "complex").real, other)


def test_downsample_undoes_upsample():
    x = X[:12].reshape(4, 3)
    close(sp.downsample(sp.upsample(x, 3, 2), 3, 2), x)


@pytest.mark.parametrize(("p", "q"), [(3, 2), (2, 6), (1, 7), (5, 1), (147, 160), (2, 2)])
def test_resample_against_scipy(p, q):
    x = np.column_stack([X, Y])
    close(sp.resample(x, p, q), signal.resample_poly(x, p, q))
    _, b = sp.resample(x, p, q, 3, 8)
    close(sp.resample(x.T, p, q, b, "Dimension", 2).T, sp.resample(x, p, q, 3, 8))


def test_decimate_keeps_the_last_sample_or_with_fir_the_first():
    b, a = signal.cheby1(8, 0.05, 0.8 / 4)
    close(sp.decimate(X, 4), signal.filtfilt(b, a, X, padlen=24)[2::4], 1e-9)
    close(sp.decimate(X, 4, "fir")[4:-4], signal.decimate(X, 4, 30, "fir")[4:-4])
    close(sp.decimate(np.ones(2000), 200), np.full(10, 10 ** (-0.1 / 20)), 1e-9)


def test_interp_keeps_the_samples_and_fills_in_a_slow_sine():
    close(sp.interp(X, 3)[::3], X)
    y, b = sp.interp(np.sin(0.5 * np.arange(60)), 4)
    close(y[:-16], np.sin(0.125 * np.arange(224)), 1e-3, floor=0.1)
    assert len(b) == 33


def test_detrend():
    n = np.arange(1.0, 204)
    close(sp.detrend(X), signal.detrend(X))
    close(sp.detrend(X, "constant"), X - X.mean())
    close(sp.detrend(X, 1, 51, Continuous=False), signal.detrend(X, bp=50))
    basis = np.column_stack([n**0, n, np.maximum(n - 51, 0)])
    close(sp.detrend(X, 1, 51), X - basis @ linalg.lstsq(basis, X)[0])
    close(sp.detrend(X, 2, "SamplePoints", n**2), X - np.polyval(np.polyfit(n**2, X, 2), n**2))
    close(sp.detrend([1, np.nan, 3], 0, "omitnan")[::2], [-1, 1])
    assert np.isnan(sp.detrend([1, np.nan, 3])).all()


def test_medfilt1():
    close(sp.medfilt1(X, 7), ndimage.median_filter(X, 7, mode="constant"))
    close(sp.medfilt1([1, 3, 7], 2), [0.5, 2, 5])
    close(sp.medfilt1([[1, 3, 7]] * 2, 3, [], 2, "truncate"), [[2, 3, 5]] * 2)
    np.testing.assert_equal(sp.medfilt1([np.nan, 2, 4, 6]), [np.nan, np.nan, 4, 4])
    close(sp.medfilt1([np.nan, 2, 4, 6], "omitnan"), [1, 3, 4, 4])


def test_transforms():
    for n in (None, 64, 301):
        close(sp.hilbert(X, n), signal.hilbert(X, n))
    close(sp.dftmtx(203) @ X, np.fft.fft(X))
    close(sp.cconv(X, Y, 203), np.fft.ifft(np.fft.fft(X) * np.fft.fft(Y)).real)
    close(sp.cconv([1, 2, 3], [1, 1], 2), [6, 6])


def test_xcorr():
    z, long = X + 1j * Y, np.tile(X, 4)
    close(sp.xcorr(X, z), np.correlate(X, z, "full"))
    close(sp.xcorr(long, 3), np.correlate(long, long, "full")[808:815])
    close(sp.xcorr([1, 1], [1, 2, 3]), [3, 5, 3, 1, 0])
    close(sp.xcorr([2, 2], 2, "unbiased"), [0, 4, 4, 4, 0])
    close(sp.xcorr([2, 2], "biased"), [2, 4, 2])
    close(sp.xcorr(np.column_stack([X, Y]), 5, "coeff")[:, 1], sp.xcorr(X, Y, 5, "normalized"))
    close(sp.xcorr(z, 0, "coeff"), [1])


@pytest.mark.parametrize("x", [X, X + 1j * Y])
def test_prediction_solves_the_normal_equations(x):
    r = np.correlate(x, x, "full")[202:208] / 203
    a, e, k = sp.levinson(r)
    close(linalg.toeplitz(r) @ a, [e, 0, 0, 0, 0, 0])
    close(sp.rc2poly(k), a)
    rows, g = sp.lpc(np.column_stack([x, 2 * x]), 5)
    close(rows, [a, a])
    close(g, [e, 4 * e])


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("upsample(X, 2, 2)", "phase must be a whole number from 0 to 1; got 2"),
        ("decimate(X[:9], 2)", "x must be longer.*got 9"),
        ("resample(X, 1.5, 2)", "p must be a whole number.*got 1.5"),
        ("resample(X, [1, 2])", "tx must hold a finite time for each of the 203 samples"),
        ("resample(X, 3, 2, 'linear')", "n must be numeric; got 'linear'"),
        ("resample(X * [1e999], X)", "x must have no Inf"),
        ("chirp(X, 0, 1, 9, 'log')", "f0 must be positive; got 0"),
        ("xcorr(X, X[1:], 'biased')", "equally long for 'biased'; got 203 and 202"),
        ("pwelch(X, 64, 64)", "noverlap must be at least 0 and below 64; got 64"),
        ("periodogram(1j * X, 'onesided')", "x must be real"),
        ("findpeaks(X, 'NPeaks')", "'NPeaks' must be followed by its value"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(sp.SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        exec(code, vars(sp) | {"X": X})


def test_convmtx_convolves():
    h, x = np.array([1.0, -2, 3]), np.array([4.0, 5, 6, 7])
    close(x @ sp.convmtx(h, 4), np.convolve(h, x))
    close(sp.convmtx(h[:, None], 4) @ x, np.convolve(h, x))


@pytest.mark.parametrize(
    "options, frames, rest",
    [
        ((), [[1, 2, 3], [4, 5, 6]], [7]),
        ((1,), [[0, 1, 2], [2, 3, 4], [4, 5, 6]], [7]),
        ((1, [9]), [[9, 1, 2], [2, 3, 4], [4, 5, 6]], [7]),
        ((1, "nodelay"), [[1, 2, 3], [3, 4, 5], [5, 6, 7]], []),
        ((-1, 1), [[2, 3, 4]], [6, 7]),
    ],
)
def test_buffer_leaves_the_partial_frame_in_z(options, frames, rest):
    y, z = sp.buffer(range(1, 8), 3, *options)
    assert (y.T.tolist(), z.tolist()) == (frames, rest)
    assert sp.buffer(range(1, 8), 3, *options).shape[1] == len(frames) + bool(rest)


@pytest.mark.parametrize("chunk", [1, 2, 5, 11])
@pytest.mark.parametrize(("p", "opt"), [(0, []), (2, []), (3, "nodelay"), (-3, 0), (-3, 2)])
def test_buffer_in_chunks_is_buffer_at_once(chunk, p, opt):
    want, _ = sp.buffer(X[:44], 4, p, opt)
    frames, z = [], []
    for start in range(0, 44, chunk):
        y, z, opt = sp.buffer([*z, *X[:44][start : start + chunk]], 4, p, opt)
        frames.append(y)
    close(np.hstack(frames), want, 0)


def test_a_silent_frame_gives_nan_and_spares_the_others():
    with pytest.warns(sp.SptoolWarning, match="^lpc: .*NaN.*silent"):
        a, g = sp.lpc(np.column_stack([0 * X, X]), 2.9)
    close(a, [[1, np.nan, np.nan], sp.lpc(X, 2)])
    assert np.isnan(g).tolist() == [True, False]


def test_decimate_warns_if_it_lowers_an_order_that_was_passed():
    x = np.tile(X, 10)
    with pytest.warns(sp.SptoolWarning, match="n = 400 is lowered to 4 for r = 200"):
        close(sp.decimate(x, 200, 400), sp.decimate(x, 200, 4), 0)


@pytest.mark.parametrize(("method", "error"), [("linear", 2e-2), ("pchip", 2e-2), ("spline", 2e-3)])
@pytest.mark.parametrize("options", [(), (25,), (3,), (15, 3, 4)])
def test_resample_makes_sample_times_uniform(method, error, options):
    times = 5 + (np.arange(203) + 0.3 * np.tanh(X)) / 10
    y, ty = sp.resample(np.sin(2 * times), times, *options, method)
    rate = options[0] if options else 202 / np.ptp(times)
    close(ty, times[0] + np.arange(len(y)) / rate)
    assert abs(ty[-1] - times[-1]) < 1.5 / min(rate, 10)
    inner = (ty > 9) & (ty < 21)
    close(y[inner], np.sin(2 * ty[inner]), error, floor=1)


def test_resample_fills_in_missing_samples():
    x = np.array([[0, 1j], [np.nan, 2j], [4, np.nan], [6, 4j]])
    close(sp.resample(x, [0, 1, 2, 3]), [[0, 1j], [2, 2j], [4, 3j], [6, 4j]])
    close(sp.resample([4, 9, 1, 3, 0], [2, np.nan, 1, 1, 0]), [0, 2, 4])
    close(sp.resample([0, 0, 1, 1], [0, 1, 5, 6], 1, 1, 1, "pchip") * 32, [0, 0, 5, 16, 27, 32, 32])
    close(sp.resample([0, 1, 9], [0, 1, 3], 1, 1, 1, "spline"), [0, 1, 4, 9])
    close(sp.resample(X, range(203), 1.5, nargout=3)[2], sp.resample(X, 3, 2, nargout=2)[1])
