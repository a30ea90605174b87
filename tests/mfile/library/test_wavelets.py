"""Wavelets, against their definitions."""

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

from sptool import SptoolWarning
from sptool.mfile import evaluate
from sptool.mfile._library.wavelets.denoising import posterior_medians
from tests.mfile.library.by_value import check, lines

pywt = pytest.importorskip("pywt")
SETUP = """x = sin(0.3 * (1:41)) + (1:41) / 9; [C, L] = wavedec(x, 3, 'db2');
[LoD, HiD, LoR, HiR] = wfilters('db2'); [c, l] = wavedec([1 3 2 2 9 1 0 4], 2, 'haar');"""
TABLE = """
LoR => [1 + sqrt(3), 3 + sqrt(3), 3 - sqrt(3), 1 - sqrt(3)] / sqrt(32)
[a, b] = wfilters('db2', 'h'); [a; b] => [HiD; HiR]
[c, l] => [4 7 0 3, [-2 0 8 -4] / sqrt(2), 2 2 4 8]
y = conv(x([3:-1:1, 1:41, 41:-1:39]), HiD, 'valid'); [~, d] = dwt(x', 'db2'); d' => y(2:2:end)
y = conv(x, LoD); dwt(x, LoD, HiD, 'mode', 'zpd') => y(2:2:end)
y = conv(x, LoD); dwtmode('zpd', 'nodisp'); dwt(x, 'db2') => y(2:2:end)
[a, d] = dwt(x, 'db4', 'mode', 'per'); idwt(a, d, 'db4', 41, 'mode', 'per') => x
[a, d] = dwt(x, 'db2'); idwt(a, [], LoR, HiR, 38) + idwt([], d, 'db2', 38) => x(3:40)
L => [7 7 12 22 41]
[C, L] = wavedec(x', 9, 'bior3.5'); [waverec(C, L, 'bior3.5'); L(end)] => [x'; 41]
appcoef(C, L, 'db2', 1) => dwt(x, 'db2')
[appcoef(c, l, 'haar'), detcoef(c, l)] => [4 7 0 3]
[a, b] = detcoef(c, l, [2 1]); d = detcoef(c, l, 1:2); e = detcoef(c, l, 'cells');
    [a, b, d{2}, e{2}] => [0 3, c(5:8), 0 3 0 3]
[wrcoef('a', c, l, 'haar'); wrcoef('d', c, l, 'haar', 2)]
    => [2 2 2 2 3.5 3.5 3.5 3.5; 0 0 0 0 1.5 1.5 -1.5 -1.5]
wrcoef('a', C, L, 'db2', 1) + wrcoef('d', C, L, 'db2', 1) => x
[wmaxlev(1024, 'db1'), wmaxlev([1 1024], 'db7'), wmaxlev(2, 'db7')] => [10 6 0]
[wkeep(1:10, 6); wkeep1(1:9, 6, 'r'); wkeep(1:9, 6, 2)] => [3:8; 4:9; 2:7]
wkeep(1:10, 5) => 3:7
wthcoef('d', c, l, 1) + wthcoef('a', c, l) => c + [0 0 0 3 0 0 0 0]
wthcoef('t', c, l, [1 2], [9 1], 's') => [4 7 0 2 0 0 0 0]
wnoisest(c, l, 1:2) => [3 / sqrt(2), 1.5] / 0.6745
[thselect(1:1000, 'sqtwolog'), thselect(1:1000, 'minimaxi')] => [3.7169 2.2163] within 1e-4
thselect([0.1 -0.2 0.3 5 6], 'rigrsure') => 0.3
[thselect([0.1 -0.2 0.3 5 6], 'heursure'), thselect([0.1 0.2], 'heursure')] => [0.3, sqrt(log(4))]
wden([1 3 2 2 9 1 0 4], 'sqtwolog', 'h', 'one', 1, 'haar') => [2 2 2 2 9 1 0 4]
wden([1 3 2 2 9 1 0 4], 'sqtwolog', 's', 'sln', 1, 'haar') => [2 2 2 2 5 5 2 2]
[y, z] = wnoise('doppler', 12, 7); [std(y), std(z - y)] => [7 1] within 0.03
y = wnoise(1, 10); y([1 110 end]) => [0 4 0]
[y, z] = wnoise('heavy sine', 11, 7); rms(wdenoise(z) - y) => 0.2 within 0.1
[y, z] = wnoise(2, 11, 7); rms(wdenoise(z, 5, 'DenoisingMethod', 'SURE') - y) => 0.5 within 0.1
wdenoise(ones(1, 32), 'Wavelet', 'haar') => ones(1, 32)
[psi, t] = wavefun('morl', 6); psi => exp(-t .^ 2 / 2) .* cos(5 * t)
[phi, psi, t] = wavefun('db2', 10);
    [trapz(t, phi), trapz(t, psi .^ 2), t(end)] => [1 1 3] within 1e-4
[centfrq('db2'), scal2frq(2, 'morl', 0.1)] => [2 / 3, 0.8125 * 5] within 1e-3
y = cwt([0 0 0 1 1 1 1 1], 2, 'haar'); y(2:6) => [0, 0, -1 / sqrt(2), 0, 0] within 5e-3
dwt([1 2 3], 'haar', 'mode', 'symw') => [3 5] / sqrt(2)
dwt(1, 'haar', 'mode', 'symw') !! cannot be reflected
dwt(x, 'db99') !! got 'db99'
waverec(C, L(2:end), 'db2') !! L must come from wavedec
waverec(c, l, 'db8') !! too few
detcoef(c, l, 3) !! between 1 and 2
wdenoise(x, 'DenoisingMethod', 'FDR') !! got 'FDR'
cwt(x, 100) !! Only the form
"""


@lines(TABLE)
def test_values(line):
    check(line, SETUP)


def test_the_continuous_transform_is_pywavelets():
    found = evaluate("x = sin(0.3 * (1:99)); C = cwt(x, [1.5 4 9], 'mexh');")
    options = {"precision": 10} if "precision" in pywt.cwt.__doc__ else {}
    theirs = pywt.cwt(found["x"], [1.5, 4, 9], "mexh", **options)[0]
    np.testing.assert_allclose(found["C"], theirs, atol=1e-6)


def test_meyers_filter_is_not_matlabs():
    with pytest.warns(SptoolWarning, match="62 taps"):
        evaluate("dwt(1:9, 'dmey');")


def test_posterior_medians_by_integration():
    def mass(x, start=-40):
        def density(m):
            prior = 1 / np.sqrt(2 * np.pi) - abs(m) * special.erfcx(abs(m) / np.sqrt(2)) / 2
            return prior * stats.norm.pdf(x - m)

        return integrate.quad(density, start, 40, points=[0, x])[0]

    details = np.r_[np.linspace(0.1, 1.5, 12), 3, 4, 9]
    noise, mixed = stats.norm.pdf(details), np.array([mass(x) for x in details])
    share = optimize.fminbound(
        lambda w: -np.log(noise + w * (mixed - noise)).sum(), 0, 1, xtol=1e-9
    )
    medians = -posterior_medians(-details)
    assert not medians[:12].any()
    for x, median, total in [*zip(details, medians, noise + share * (mixed - noise))][12:]:
        assert share * mass(x, median) / total == pytest.approx(0.5, abs=1e-6)
