"""Transforms, cepstra, estimates from two signals, envelopes and pulses."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import fft, interpolate, linalg, signal, special

import sptool as sp
from sptool import mfile
from tests.support import close, seeded

few = settings(seeded, max_examples=15)
NOISE = np.random.default_rng(0).normal(size=(400, 3))
x, y = NOISE[:, 0], NOISE[:, 1]


def near(got, want, tolerance=1e-11):
    close(got, want, tolerance, floor=np.abs(want).max())


@pytest.mark.parametrize("kind", [1, 2, 3, 4])
@pytest.mark.parametrize("n", [2, 7, 12])
def test_dct_is_scipys(kind, n):
    cube = (x[:90] + 1j * y[:90]).reshape(2, 9, 5)
    for ours, theirs in ((sp.dct, fft.dct), (sp.idct, fft.idct)):
        near(ours(cube, n, 2, "Type", kind), theirs(cube, kind, n, 1, "ortho"))
        near(ours(NOISE[:n], Type=kind), theirs(NOISE[:n], kind, axis=0, norm="ortho"))


@pytest.mark.parametrize("length", [1, 20, 400])
@pytest.mark.parametrize("m", [1, 33, 500])
@pytest.mark.parametrize("radius", [1, 1.00002, 1.001])
def test_czt_is_the_sum_that_defines_it(length, m, radius):
    w, a = radius * np.exp(-0.01j), 1.001 * np.exp(0.3j)
    points = a * w ** -np.arange(m)
    got = sp.czt(x[:length], m, w, a)
    close(got, np.polyval(x[:length][::-1], 1 / points), 1e-9, floor=1)


def test_czt_and_goertzel_give_the_dft():
    near(sp.czt(NOISE), np.fft.fft(NOISE, axis=0))
    near(sp.czt(x, 100), np.fft.fft(x)[::4])
    near(sp.goertzel(NOISE.T, [3, 400], 2), np.fft.fft(NOISE.T)[:, [2, 399]])
    near(sp.goertzel(NOISE, [1.5, 7]), np.fft.fft(NOISE, 800, axis=0)[[1, 12]])


@few
@given(st.integers(1, 30), st.integers(1, 12), st.integers(1, 5), st.integers(1, 5))
def test_upfirdn_is_scipys(length, taps, p, q):
    near(sp.upfirdn(x[:length], y[:taps], p, q), signal.upfirdn(y[:taps], x[:length], p, q))


def test_upfirdn_by_columns_and_by_polyphase():
    bank = NOISE[:5]
    want = np.column_stack([signal.upfirdn(h, v, 3, 2) for h, v in zip(bank.T, NOISE.T)])
    near(sp.upfirdn(NOISE, bank, 3, 2), want)
    near(sp.upfirdn(x, bank, 3, 2)[:, 0], want[:, 0])
    near(sp.upfirdn(x, NOISE.ravel(), 441, 480), signal.upfirdn(NOISE.ravel(), x, 441, 480))


def test_sgolayfilt():
    near(sp.sgolayfilt(NOISE.T, 3, 11, [], 2), signal.savgol_filter(NOISE.T, 11, 3))
    weights = np.arange(1, 8)
    got, t = sp.sgolayfilt(x, 2, 7, weights), np.arange(7)
    for start, places in ((0, t[:4]), (50, t[3:4]), (393, t[3:])):
        fit = np.polyfit(t, x[start : start + 7], 2, w=weights**0.5)
        near(got[start + places], np.polyval(fit, places))
    holed = sp.sgolayfilt(np.where(np.arange(400) == 50, np.nan, x), 2, 5)
    assert np.flatnonzero(np.isnan(holed)).tolist() == [48, 49, 50, 51, 52]


@pytest.mark.parametrize("nfft", [64, 65])
@pytest.mark.parametrize("u", [x, x + 1j * NOISE[:, 2]], ids=["real", "complex"])
def test_the_estimates_from_two_signals_are_scipys(u, nfft):
    def csd(first, second):
        setup = {"detrend": False, "return_onesided": np.isrealobj(u)}
        return signal.csd(second, first, 50, np.hamming(40), 40, 10, nfft, **setup)[1]

    v = signal.lfilter([1, 2], [1, 0.5], u) + y
    pxy, f = sp.cpsd(u, v, 40, 10, nfft, 50)
    near(pxy, csd(u, v))
    near(f, np.arange(len(pxy)) * 50 / nfft)
    near(sp.mscohere(u, v, 40, 10, nfft), (abs(pxy) ** 2 / csd(u, u) / csd(v, v)).real)
    near(sp.tfestimate(u, v, 40, 10, nfft), csd(v, u) / csd(u, u))
    near(sp.tfestimate(u, v, 40, 10, nfft, Estimator="H2"), csd(v, v) / pxy)


@pytest.mark.parametrize("options", [(), (32, 8, [3, 7.5], 50), (32, [], 64, "centered")])
def test_the_cross_spectrum_of_a_signal_with_itself_is_its_real_spectrum(options):
    pxy, f = sp.cpsd(NOISE, NOISE, *options)
    pxx, g = sp.pwelch(NOISE, *options)
    assert not pxy.imag.any() and (f == g).all()
    near(pxy.real, pxx)


def test_mimo_separates_inputs_that_depend_on_each_other():
    inputs, gains = NOISE[:, :2] @ [[1, 0.8], [0, 1]], np.array([[1, 2], [3, -4], [0.5, 0]])
    outputs = inputs @ gains.T
    near(sp.tfestimate(inputs, outputs, 32, 0, 32), np.tile(gains, (17, 1, 1)))
    square = sp.tfestimate(inputs, outputs[:, :2], 32, 0, 32, "mimo", "Estimator", "H2")
    near(square, np.tile(gains[:2], (17, 1, 1)))
    near(sp.mscohere(inputs, outputs, 32, 0, 32, "mimo"), np.ones((17, 3)))
    near(sp.cpsd(inputs, outputs)[:, 1, 2], sp.cpsd(inputs[:, 1], outputs[:, 2]))


def test_a_ratio_without_power_warns_once():
    for function, u in ((sp.mscohere, 0 * x), (sp.tfestimate, np.c_[x, x])):
        with pytest.warns(sp.SptoolWarning, match="has no power") as caught:
            assert np.isnan(function(u, y, "mimo")).all()
        assert len(caught) == 1


@pytest.mark.parametrize("length", [255, 256])
def test_the_cepstra_of_known_zeros(length):
    samples = np.pad(np.convolve([1, -0.5], [0.4, 1]), (0, length - 3))
    k = np.arange(1, 100)
    want = np.zeros(length)
    want[k], want[-k] = -(0.5**k) / k, -((-0.4) ** k) / k
    xhat, nd, xhat1 = sp.cceps(samples[:3], length)
    assert nd == -1
    near(xhat1, want)
    near(xhat, want, 0.02 if length % 2 else 1e-11)  # MATLAB's ramp is exact for even lengths only
    cepstrum, least = sp.rceps(samples)
    near(cepstrum, (want + np.roll(want[::-1], 1)) / 2)
    near(least, np.pad(np.convolve([1, -0.5], [1, 0.4]), (0, length - 3)))


def test_aryule_solves_the_normal_equations():
    a, e, k = sp.aryule(NOISE, 4)
    r = np.correlate(y, y, "full")[399:404] / 400
    near(linalg.toeplitz(r) @ a[1], [e[1], 0, 0, 0, 0])
    near(k[-1], a[:, -1])


def test_xcov_takes_each_mean_off():
    c, lags = sp.xcov(x + 5, y - 2, 3, "biased")
    near(c, np.correlate(x - x.mean(), y - y.mean(), "full")[396:403] / 400)
    assert lags.tolist() == [-3, -2, -1, 0, 1, 2, 3]
    near(sp.xcov(NOISE + np.arange(3), 2, "coeff")[2], np.corrcoef(NOISE.T).ravel())


def test_each_envelope_follows_a_modulated_tone():
    t = np.arange(1000)
    level = 2 + np.cos(2 * np.pi * t / 500)
    tone = 7 + level * np.cos(np.pi * t / 2)
    for options, share in (((), 1), ((41,), 1), ((40,), 1), ((8, "rms"), 0.5**0.5), ((2, "p"), 1)):
        upper, lower = sp.envelope(tone, *options)
        close([upper[50:-50] - 7, 7 - lower[50:-50]], [share * level[50:-50]] * 2, 0.01)


@pytest.mark.parametrize("length", [12, 20, 30, 400])
def test_the_peak_envelope_is_scipys_spline(length):
    peaks = signal.find_peaks(x[:length], distance=4)[0]
    want = interpolate.CubicSpline(peaks, x[peaks])(np.arange(length))
    near(sp.envelope(x[:length], 3, "peak"), want)


@pytest.mark.parametrize("n", [4, 5, 1000])
def test_the_rms_envelope_shrinks_its_window_at_the_ends(n):
    swing = x - x.mean()
    want = [np.mean(swing[max(k - (n - 1) // 2, 0) : k + n // 2 + 1] ** 2) for k in range(400)]
    near(sp.envelope(x, n, "rms"), x.mean() + np.sqrt(want))


def test_specgram_is_spectrogram_with_other_defaults():
    b, f, t = sp.specgram(x, 64, 100)
    s, g, centres = sp.spectrogram(x, sp.hanning(64), 32, 64, 100)
    near(b, s)
    near([*f, *t], [*g, *(centres - 0.32)])
    near(sp.specgram(x, f[3:5], 100, 64), s[3:5])
    assert sp.specgram(x + 1j, 64, 100, 20, 5).shape == (64, 26)


def test_pulses():
    t = np.arange(-6, 7) * 0.1  # whose 0.3 is a little over
    assert sp.rectpuls(t, 0.6).tolist() == [0] * 3 + [1] * 6 + [0] * 4
    assert sp.rectpuls(np.arange(-6, 7) * 1e-18, 5e-18).sum() == 5
    near(sp.tripuls(x, 3, 0.4), np.interp(x, [-1.5, 0.6, 1.5], [0, 1, 0]))
    assert sp.tripuls([-2, -1, 0, 1, 2], 2, -1).tolist() == [0, 1, 0.5, 0, 0]
    angles = np.append(9 * x, 2 * np.pi * np.arange(-3, 4))
    for n in (1, 6, 7):
        near(sp.diric(angles, n), special.diric(angles, n))


@pytest.mark.parametrize(
    "call",
    "dct(v) idct(v) czt(v) goertzel(v) upfirdn(v,1) sgolayfilt(v,1,3) rceps(v) cceps(v) "
    "envelope(v) xcov(v,2) rectpuls(v) tripuls(v) diric(v,3) ctffilt([1,2],1,v)".split(),
)
def test_a_script_gets_a_row_for_a_row_and_a_column_for_a_column(call):
    found = mfile.evaluate(f"v = [5 1 2 0 1]; s = size({call}); v = v'; s = [s size({call})];")
    assert found["s"].tolist() == [1, 5, 5, 1]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("dct([1, 2], Type=5)", "Type must be a whole number from 1 to 4; got 5"),
        ("czt([1, 2], 2, 0)", "w must be one number, and not 0"),
        ("goertzel([1, 2], 0)", "indices count from 1"),
        ("upfirdn([[1, 2], [3, 4]], [[1, 2, 3]] * 2)", "equally many columns"),
        ("sgolayfilt([1, 2, 3], 2, 5)", "at least framelen = 5 samples; got 3"),
        ("cpsd(range(20), range(21))", "equally long; got 20 and 21"),
        ("tfestimate([[1, 2]] * 20, range(20), 'mimo', Estimator='H2')", "as many outputs"),
        ("rceps([1, 1])", "the DFT of x must have no zero"),
        ("cceps([1, 1, 0], nargout=3)", "no zero on the unit circle"),
        ("envelope([1, 2], [], 'rms')", "'rms' needs a number of samples"),
        ("specgram(range(99), 16, 2, 32)", "must not be longer than nfft"),
        ("tripuls(0, 1, 2)", "s must be from -1 to 1; got 2"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(sp.SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        eval(code, vars(sp).copy())
