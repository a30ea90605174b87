"""Filter objects in a port, and in its proof."""

import pytest

from sptool.port import port
from tests.port.proving import by_hand, fork

SETUP = (
    "x = sin((1:80)'.^2); [b, a] = ellip(5, 1, 40, .3); [s, g] = tf2sos(b, a); h = fir1(6, .4);\n"
)
DESIGNFILT = """
d = designfilt('lowpassiir', 'filterorder', 2, 'HalfPowerFrequency', 150, 'SampleRate', 1000)
c = d.Coefficients; c1 = c(1, 2); n = d.FilterOrder; fs = d.SampleRate; m = d.DesignMethod;
[z, p, k] = zpk(d); [A, B, C, D] = ss(d); q = C*A*B; [B2, A2, g2] = ctf(d); [b2, a2] = d.tf;
y = d.filter(x); n2 = d.filtord; [H, w] = d.freqz(16); info(d)
e = designfilt('lowpassfir', 'FilterOrder', 5, 'CutoffFrequency', .3, 'Window', {@kaiser, 3});
t = e.Coefficients(2:end); y2 = conv(tf(e), x); u = digitalFilter(b, a, 'SampleRate', 8);
[y3, v] = bandpass(x, [100 200], 1000, 'Steepness', .6); y4 = filtfilt(v, x');
r = convert(d, 'df1sos');
"""
DFILT = """
F = dfilt.dffir(h); t = F.numerator; t2 = get(F, 'Numerator'); info(F); name = F.FilterStructure;
G = dfilt.df2t(b, a); G.Numerator = 2*b; set(G, 'Arithmetic', 'double'); y = filter(G, x');
H = dfilt.df2sos(s, g); y2 = filtfilt(H.sosMatrix, H.ScaleValues, x); c = coeffs(H);
V = convert(H, 'df1'); W = convert(G, 'df2sos'); H.ScaleValues = 3;
K = dfilt.cascade(F, cascade(G, H)); n = order(K); same = isequal(copy(F), F); reset(F);
v = fvtool([F, G], 'magnitude'); legend(v, 'F', 'G');
"""
FDESIGN = """
f = fdesign.lowpass('N,Fc', 4, 100, 1000); f.Fcutoff = 120; fc = f.Fcutoff;
A = design(f, 'butter'); B = design(f, 'window', 'window', @hann, 'FilterStructure', 'df1');
C = cheby1(fdesign.highpass); D = generated; y = filter(D, x);
E = design(fdesign.bandpass('N,Fst1,Fp1,Fp2,Fst2', 30, .1, .2, .4, .5), 'firls', 'Wstop1', 3);
S = design(fdesign.lowpass, 'ellip', 'SystemObject', true); y2 = S(x);
function Hd = generated
match = 'passband'; h = fdesign.lowpass(200, 300, 1, 40, 2000);
Hd = design(h, 'cheby2', 'MatchExactly', match);
end
"""


@pytest.fixture(autouse=True)
def _quick(monkeypatch, tmp_path):
    fork(monkeypatch)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("script", "line"),
    [
        (DESIGNFILT, 'designfilt("lowpassiir", FilterOrder=2, HalfPowerFrequency=150, '),
        (DFILT, "H = digitalFilter(s[:, :3], s[:, 3:], g)"),
        (FDESIGN, 'designfilt("lowpassiir", **h, DesignMethod="cheby2", MatchExactly=match)'),
    ],
    ids=["designfilt", "dfilt", "fdesign"],
)
def test_ports_are_proved(script, line):
    code, report = port(SETUP + script)
    assert report.proved, report
    assert line in code and report.not_compared.keys() <= {"v"}


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("F = dfilt.dffir(h); F.PersistentMemory = true;", "keeps no state"),
        ("K = dfilt.cascade(dfilt.dffir(h)); F = K.Stage;", "no property Stage"),
        ("if 0, f = fdesign.lowpass('N,Fq', 1, 2); end", "'N,Fq' is not supported"),
    ],
)
def test_what_has_no_port_says_why(script, said):
    assert said in port(SETUP + script)[0]


def test_the_proof_finds_another_filter(monkeypatch):
    by_hand(monkeypatch, "from sptool import *\nH = digitalFilter([1, 2], [1, 0.51])  #1")
    report = port("H = dfilt.df2([1 2], [1 0.5]);")[1]
    assert not report.proved and "H.Coefficients(5) is 0.5 in the script, 0.51" in str(report)
