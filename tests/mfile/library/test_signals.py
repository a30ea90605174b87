"""Spectra, models, measures and modulation, against their definitions and SciPy."""

import numpy as np
import pytest
from scipy import signal

from sptool import SptoolWarning
from sptool.mfile import evaluate
from tests.mfile.library.by_value import check, lines

SETUP = (
    "rng(1); x = filter(1, [1 -0.9 0.5], randn(300, 1)); y = filter([1 2], 1, x); t = 0:0.125:1;"
    "tones = [2 0.1 0.01] * cos(2 * pi * [1; 2; 3] * (0:3999) / 10);"
)
TABLE = """
[a, e] = arcov(0.5 .^ (0:9), 1); [a, e] => [1 -0.5 0]
armcov(cos(0.3 * (0:20)), 2) => [1, -2 * cos(0.3), 1] within 1e-9
[a, e] = arcov([1 2 1 3], 1); [a, e] => [1, -7 / 6, (14 - 49 / 6) / 3]
[H, R] = corrmtx([1 2 3], 1); R => [14 8; 8 14] / 3
corrmtx([1 2 3], 1, 'modified') => [2 1; 3 2; 1 2; 2 3] / 2
corrmtx([1 2 3], 1, 'prewindowed') => [1 0; 2 1; 3 2] / sqrt(3)
[a, e, k] = arburg([1 2 3], 1); [a, e, k] => [1, -8 / 9, 14 / 3 * 17 / 81, -8 / 9]
[a, e] = arburg(x, 3); pburg(x, 3, 8, 10, 'twosided') => e / 10 ./ abs(fft(a', 8)) .^ 2
[p, f] = pyulear(x, 2, 4096); sum(p) * f(2) => mean(x .^ 2)
[a, e] = arcov(x, 2); p = pcov(x, 2); p([1 end]) => e / 2 / pi ./ ([1 1 1; 1 -1 1] * a') .^ 2
[a, e] = armcov(x, 2); p = pmcov(x, 2, 4, 1); p(2) => 2 * e / abs(polyval(a, 1i)) ^ 2
[a, e] = ac2poly([2 1]); [a, e] => [1 -0.5 1.5]
[k, r0] = ac2rc([2 1 0.5]); [k; r0] => [-0.5; 0; 2]
poly2lsf([1 0 0 0]) => pi * [1; 2; 3] / 4
lsf2poly(poly2lsf([1 -0.9 0.5])) => [1 -0.9 0.5]
lsf2poly(poly2lsf([1 0.6 0.2 -0.1])) => [1 0.6 0.2 -0.1]
poly2lsf([1 2]) !! inside the unit circle
arburg(zeros(1, 9), 2) !! all 0
snr([3 4], [0.3 -0.4]) => 20
snr([3 4], [1 2 3]) !! differ in length
[r, p, f] = thd(tones, 1e3, 3); [r; p; f] => [db(hypot(0.1, 0.01) / 2);
    db([2; 0.1; 0.01] / sqrt(2));
    100; 200; 300] within 1e-6
[p, f] = periodogram(tones, hann(4000), 8192, 1e3); thd(p, f, 2, 'psd') => db(0.05) within 1e-3
[p, f] = periodogram(tones, hann(4000), 8192, 1e3, 'power');
    [~, q] = thd(p, f, enbw(hann(4000), 1e3), 'power'); q(1) => db(sqrt(2)) within 1e-3
n = 0.01 * randn(1, 4000); [r, p] = snr(tones + n + 5); [r, p]
    => [db(sqrt(2) / 0.01), -40] within 0.5
n = 0.01 * randn(1, 4000); snr(tones + n, 1e3, 2) => 10 * log10(2 / 1.5e-4) within 0.5
sinad(tones) => -db(hypot(0.1, 0.01) / 2) within 1e-6
[r, p, f] = sfdr(tones, 1e3, 150); [r, p, f, sfdr(tones)]
    => [db([200, 0.01 / sqrt(2)]), 300, db(20)]
    within 1e-6
[~, p] = sinad(tones + 1e6); p => db(hypot(0.1, 0.01) / sqrt(2)) within 1e-6
[~, p] = medfreq([4 1 3 0], 0:3, [0.5 2.5]); p => 4
powerbw([0.5 1 0.25 0.25], 0:3) => 1.5
thd(ones(1, 9)) !! no sinusoid
snr(tones, 1, 6, 'aliased') !! got 'aliased'
bandpower(tones, 1e3, [150 250]) => 0.005 within 1e-5
[bandpower(1:5, 0:4, 'psd'), bandpower(1:5, 0:4, [1.5 3], 'psd')] => [15 9]
bandpower(tones, 1e3, [0 600]) !! from 0 to 500
[f, p] = meanfreq(tones, 1e3, [150 500]); [f, p] => [(200 + 3) / 1.01, 0.00505]
[meanfreq(cos(pi * (0:7) / 4)), medfreq(tones, 1e3, [150 250])] => [pi / 4, 200] within 2e-3
[f, p] = medfreq([0 1 3 0], 0:3); [f, p] => [1.5 + 1 / 3, 4]
[b, low, high, p] = obw([0 1 1 0], 0:3, [], 50); [b, low, high, p] => [1 1 2 1]
[b, low] = powerbw(10 .^ [-3 -2 0 -1 -3], 0:4, [], 5); [b, low] => [0.75 1.75]
powerbw(1 ./ (1 + ((0:9999) / 1e3 - 4) .^ 2), (0:9999) / 1e3) => 2 within 1e-6
gains = @(h, w) abs(freqz(h, 1, pi * w)); h = firceqrip(40, 0.3, [0.02 1e-3], 'passedge');
    [1 - min(gains(h, [0 0.3])), max(gains(h, 0.5:1e-3:1)) * 20] => [0.02 0.02] within 3e-4
h = firceqrip(20, 0.3, [0.05 0.03], 'stopedge', 'high');
    abs(freqz(h, 1, pi * [0.3 1]) - [0, exp(-10i * pi)]) => [0.03 0.05] within 3e-4
h = firceqrip(20, 0.4, [0.05 0.03]); abs(polyval(h, exp(0.4i * pi))) => 0.5 within 1e-6
firceqrip(4, 0.9, [1e-9 1e-9], 'passedge') !! No such filter
firhalfband(18, 0.4) => firpm(18, [0 0.4 0.6 1], [1 1 0 0]) within 1e-3
firhalfband(12, 0.3, 'high') => [0, firpm(10, [0 0.3 0.7 1], [0 0 1 1]), 0] within 1e-3
firhalfband(2, 0.25) => [1, 1 + sqrt(0.5), 1] / (2 + sqrt(2))
firhalfband(8, hann(9)) => fir1(8, 0.5, hann(9), 'noscale')
max(abs(freqz(firhalfband(30, 0.005, 'dev')))) => 1.005 within 1e-4
h = firhalfband('minorder', 0.4, 0.01); top = @(h) max(abs(freqz(h)));
    [top(h), top(firhalfband(numel(h) - 5, 0.4))] <= 1.01 => [1 0]
firhalfband('minorder', 0.4999, 1e-6) !! the limit is 2000
sfdr(1:4, 1:4, 'psd') !! Only the forms
[h0, h1] = firpr2chfb(7, 0.4); firhalfband(7, 0.4, 'minphase', 'high') => -fliplr(h1)
firhalfband(9, 0.4) !! must be even
[h0, h1, g0, g1] = firpr2chfb(19, 0.45); s = (-1) .^ (0:19);
    [conv(g0, h0) + conv(g1, h1); conv(g0, h0 .* s) + conv(g1, h1 .* s)] => [2; 0] * (0:38 == 19)
h0 = firpr2chfb(99, 0.45); [max(abs(roots(h0))) < 1, abs(freqz(h0, 1, [0 0.6] * pi))] => [1 1 0]
    within 1e-3
[~, f] = stft(x, 8, 'Window', ones(4, 1), 'Centered', false); f => [0; 2; 4; 6]
o = {'Window', hamming(20), 'OverlapLength', 10};
    istft(1i * stft(x, o{:}) + stft(y, o{:}), o{:}, 'Method', 'ola', 'ConjugateSymmetric', 1) => y
istft(ones(2), 'Window', [2 2], 'OverlapLength', 0, 'Method', 'ola') => [0.5; 0; 0.5; 0]
window('hamming', 5) => hamming(5)
bandpower([1 2; 3 4]) => [5 10]
[enbw(hann(64, 'periodic')), enbw(ones(8, 1), 100)] => [1.5 12.5]
[finddelay([1 2 3], [0 0 1 2 3]), finddelay([0 1 2 3], [1 2 3])] => [2 -1]
[a, b, D] = alignsignals([1 2 3], [0 0 1 2 3]); [a, b, D] => [0 0 1 2 3 0 0 1 2 3 2]
[k, d] = dsearchn(t', [0.3; 2]); [k, d] => [3 0.05; 9 1]
[wthresh([-3 1 2], 's', 1), wthresh([-3 1 2], 'h', 1)] => [-2 0 1 -3 0 2]
[v, k] = bitrevorder(0:7); [v; k] => [0 4 2 6 1 5 3 7] + [0; 1]
bitrevorder(1:6) !! power of 2
fwht([19 -1 11 -9 -7 13 -15 5]) => [2 3 0 4 0 0 10 0]
fwht((1:8)', 8, 'hadamard') => hadamard(8) * (1:8)' / 8
[ifwht(fwht(1:8)); ifwht(fwht(1:8, [], 'dyadic'), [], 'dyadic')] => [1:8; 1:8]
[~, ~, e] = gauspuls(gauspuls('cutoff', 50, 0.6, [], -40), 50, 0.6); e => 0.01
gmonopuls([-1 0 1] / (2 * pi * 5), 5) => [-1 0 1]
pulstran(t, [0.25 2; 0.75 -1], @tripuls, 0.5) => [0 1 2 1 0 -0.5 -1 -0.5 0]
pulstran(t, [0 0.5], 'rectpuls', 0.3) => [1 1 0 1 1 1 0 0 0]
z = istft(stft(x(1:288))); z(2:end) => x(2:288) within 1e-9
o = {'Window', hamming(20), 'OverlapLength', 10, 'FFTLength', 31, 'FrequencyRange', 'onesided'};
    istft(stft(x, o{:}), o{:}) => x
[~, f, u] = stft(x(1:6), 8, 'Window', ones(4, 1), 'OverlapLength', 2);
    [f; u]' => [-2 0 2 4 0.25 0.5]
stft(1:5) !! 128 or more
[de2bi([1 6]); de2bi(6, 3, 'left-msb')] => [1 0 0; 0 1 1; 1 1 0]
[bi2de([0 1 1]), bi2de([0 1 1], 'left-msb')] => [6 3]
de2bi(8, 3) !! n must
[n, r] = biterr([0 7 2], [1 4 2]); [n, r] => [3, 1 / 3]
[n, r] = symerr([0 7 2], [1 4 2]); [n, r] => [2, 2 / 3]
[k, q, d] = quantiz([-2 0 0.5 3], [0 1], [-1 0.5 2]); [k, q, d] => [0 0 1 2 -1 -1 0.5 2 0.75]
compand([-2 2 / 255], 255, 2) => [-2 0.25]
compand(compand(t - 0.001, 87.6, 1, 'A/compressor'), 87.6, 1, 'A/expander') => t - 0.001
compand(compand(t, 255, 1), 255, 1, 'mu/expander') => t
rectpulse([1 -1], 2) => [1 1 -1 -1]
ammod([1 1 2], 1, 4, 0, 1) => [2 0 -3]
m = sin(0.02 * (0:999)); z = amdemod(ammod(m, 100, 1000), 100, 1000);
    z(99:900) => m(99:900) within 2e-3
fmmod([1 1], 1, 8, 1) => cos(pi * [1 3] / 4)
m = sin(0.02 * (0:999)); z = fmdemod(fmmod(m, 200, 1e3, 50), 200, 1e3, 50);
    z(99:900) => m(99:900) within 0.05
qammod([0 1 2 3 4 15], 16) => [-3+3i, -3+1i, -3-3i, -3-1i, -1+3i, 1-1i]
qamdemod(qammod(0:15, 16, 'bin') + 0.4, 16, 'bin') => 0:15
[modulate([1 2 3], 1, 4); modulate([1 2 3], 1, 4, 'amdsb-tc')] => [1 0 -3; 0 0 -2]
modulate(cos(pi * (0:7) / 4), 3, 8, 'amssb') => cos(pi * (0:7) / 2)
[modulate([1 2], 1, 4, 'pm'); modulate([1 2], 1, 4, 'fm')] => cos(pi * [0.5 1.5; 0.25 1.25])
[p, n] = seqperiod([4 0 1 6; 2 0 2 7; 4 0 1 5; 2 0 5 6]); [p; n] => [2 1 4 3; 2 4 1 4 / 3]
[r, p] = residue(-4, [1 0 -4]); [r, p] => [-1 2; 1 -2]
[r, p] = residue(2, [1 0 -1]); [r, p] => [-1 -1; 1 1]
qammod(0, 8) !! power of 4
"""


@lines(TABLE)
def test_value(line):
    check(line, SETUP)


def test_the_old_estimates_are_welchs_without_his_scaling():
    options = "64, 10, hamming(32), 8, 'linear'"
    with pytest.warns(SptoolWarning, match="Today's MATLAB has no"):
        found = evaluate(
            f"{SETUP} [P, f] = psd(x, {options}); S = csd(x, y, {options});"
            f"T = tfe(x, y, {options}); C = cohere(x, y, {options}); plain = psd(x);"
        )
    x, y = found["x"], found["y"]
    how = {"window": np.hamming(32), "noverlap": 8, "nfft": 64, "detrend": "linear"}
    xx, xy, yy = (
        signal.csd(*pair, return_onesided=False, **how)[1][:33] for pair in ((x, x), (x, y), (y, y))
    )
    wanted = {"P": xx, "S": xy, "T": xy / xx, "C": abs(xy) ** 2 / xx / yy, "f": np.arange(33) / 6.4}
    for name, values in wanted.items():
        np.testing.assert_allclose(found[name], values, rtol=1e-9)
    assert len(found["plain"]) == 129


def test_stft_and_gauspuls_agree_with_scipy():
    found = evaluate(f"{SETUP} s = stft(x, 'FrequencyRange', 'twosided'); [i, q] = gauspuls(t, 3);")
    s = signal.spectrogram(
        found["x"], 1, "hann", 128, 96, None, False, False, "spectrum", mode="complex"
    )[2]
    np.testing.assert_allclose(found["s"], 64 * s, atol=1e-10)
    np.testing.assert_allclose(
        [found["i"], found["q"]], signal.gausspulse(found["t"], 3, retquad=True)
    )


@pytest.mark.filterwarnings("ignore:.*Today's MATLAB")
@pytest.mark.parametrize("call", ["psd(x)", "pburg(x, 2)"])
def test_without_outputs_the_spectrum_is_drawn_in_decibels(call):
    found = evaluate(
        f"{SETUP} P = {call}; {call}; h = get(gca, 'Children'); drawn = h.YData; clear h"
    )
    np.testing.assert_allclose(found["drawn"], 10 * np.log10(found["P"]))


def test_a_line_style_does_not_stop_zplane():
    with pytest.warns(SptoolWarning, match="'black' is skipped"):
        found = evaluate("[hz, hp] = zplane([1 -2], [1 0.5], 'black'); z = hz.XData;")
    assert found["z"] == 2


def test_a_script_goes_on_past_nan_in_conv_and_filter():
    with pytest.warns(SptoolWarning, match="holds NaN or Inf, which spreads"):
        found = evaluate("""u = [1 2 NaN 3 4 5]; full = conv(u, [1 1]);
            same = conv(u, [1 1], 'same');
            valid = conv(u', [1 1 1], 'valid'); [y, z] = filter([2 2 NaN], 2, 1:3, [5 0]);""")
    np.testing.assert_equal(found["full"], [1, 3, np.nan, np.nan, 7, 9, 5])
    np.testing.assert_equal(found["same"], found["full"][1:])
    np.testing.assert_equal(found["valid"], [np.nan, np.nan, np.nan, 12])
    np.testing.assert_equal([*found["y"], *found["z"]], [6, 3, np.nan, np.nan, np.nan])
    check("conv([1 NaN; 1 1], 1) !! must be a vector")
