"""Adaptive filters, System objects, spectrum estimators and quantizers, by their definitions."""

import pytest

from tests.mfile.library.by_value import check, lines

pytestmark = pytest.mark.filterwarnings("ignore:Today's MATLAB has dsp.LMSFilter")
SETUP = "rng(1); x = randn(300, 1); d = filter([1 2 3], 1, x); z = x + 1i * flipud(x);"
TABLE = """
h = adaptfilt.lms(2, 0.5); [y, e] = filter(h, [1 2], [4 1]); [y, e, h.Coefficients]
    => [0 4 4 -3 -1 -1.5]
h = adaptfilt.lms(1, 0.5, 0.9, 10); filter(h, 1, 4); h.Coefficients => 6
h = adaptfilt.nlms(1, 1, 1, 4); filter(h, 2, 4); h.Coefficients => 1
w = []; for h = {adaptfilt.se(1, 1), adaptfilt.sd(1, 1), adaptfilt.ss(1, 1)},
    filter(h{1}, -2, 3); w(end + 1) = h{1}.Coefficients; end; w => [-2 -3 -1]
h = adaptfilt.lms(3, 0.1); filter(h, x, d) - filter(h, x, d) => zeros(300, 1)
h = adaptfilt.lms(3, 0.1); y = filter(h, x, d); reset(h); set(h, 'PersistentMemory', true);
    h.Coefficients = 0; [filter(h, x(1:9), d(1:9)); filter(h, x(10:end), d(10:end))] => y
X = toeplitz(z(1:9), [z(1) 0]); W = diag(0.9 .^ (8:-1:0)); h = adaptfilt.rls(2, 0.9, 5 * eye(2));
    filter(h, z(1:9), d(1:9)); h.Coefficients.'
    => (X' * W * X + 0.9 ^ 9 / 5 * eye(2)) \\ (X' * W * d(1:9))
f = dsp.LMSFilter(3, 'Method', 'Normalized LMS', 'StepSize', 1);
    [~, ~, w] = f(z, filter([1 2i 3], 1, z)); w => [1; 2i; 3] within 1e-9
f = dsp.LMSFilter('Length', 1); step(f, 1, 1); a = f(1, 1); reset(f); [a, f(1, 1)] => [0.1 0]
f = dsp.RLSFilter(3); f(x, d); f.Coefficients => [1 2 3] within 1e-4
dsp.LMSFilter('Method', 'fast') !! got 'fast'
filter(adaptfilt.lms(2), 1:3, 1:2) !! one length
f = dsp.FIRFilter('Numerator', [1 2 3]); [f(x(1:9)); step(f, x(10:end))] => d
f = dsp.FIRFilter; a = f([2; 4]); f.Numerator = 3; [a; f(1)] => [1; 3; 3]
f = dsp.IIRFilter('Numerator', 2, 'Denominator', [1 0.5]); f(x) => filter(2, [1 0.5], x)
f = dsp.BiquadFilter([1 2 3 1 0 0], 2); g = dsp.SOSFilter([1 2 3], [1 0 0]); f(x) - g(x) => d
dsp.FIRFilter([1 2], 'Structure', 'Direct form symmetric') !! must be symmetric
f = dsp.FIRFilter([1 1 1]); f([1; 2; 3]); f.Numerator = [1 10 100]; f([4; 5]) => [234; 345]
f = dsp.IIRFilter('Denominator', [1 -1]); f(1); f.Numerator = [5 0]; f([1; 1]) => [7; 12]
f = dsp.FIRFilter([1 1 1]); f(1); f.Numerator = [1 1]; f(2) => 2
f = dsp.SOSFilter([1 2 3], [1 0 0.5]); f.Numerator = [2 0 0]; [f.Denominator, f(1)] => [1 0 0.5 2]
h = spectrum.welch; h.WindowName = {}; psd(h, x) !! must be 'Rectangular'
H = design(fdesign.hilbert('N,TW', 30, 200, 1e3), 'equiripple'); abs(H.Numerator)
    => abs(firpm(30, [0.2 0.8], [1 1], 'hilbert'))
H = design(fdesign.differentiator(9), 'firls'); abs(freqz(H, [0.1 1])) => [0.1 1] within 0.02
dsp.ArrayPlot !! There are: FIRFilter
[filter(dfilt.delay(2), 1:4), filter(dfilt.scalar(3), 1)] => [0 0 1 2 3]
P = psd(spectrum.periodogram, x, 'Fs', 8); [p, f] = periodogram(x, [], [], 8);
    [P.Data, P.Frequencies] => [p, f]
h = spectrum.welch({'Kaiser', 2}, 50, 20); o = psdopts(h, x); o.NFFT = 64; P = psd(h, x, o);
    P.Data => pwelch(x, kaiser(50, 2), 10, 64)
P
    = msspectrum(spectrum.periodogram, 3 * exp(-0.5i * pi * (0:3)), 'NFFT', 4, 'Fs', 4,
    'CenterDC', 1);
    [P.Frequencies, P.Data] => [-1 9; 0 0; 1 0; 2 0]
h = spectrum.periodogram; P = msspectrum(h, ones(1, 8), msspectrumopts(h)); P.Data(1) => 1
P = psd(spectrum.burg(3), d); P.Data => pburg(d, 3)
avgpower(psd(spectrum.periodogram, x)) => mean(x .^ 2)
P = dspdata.psd([1 2 3], 'Fs', 8); [P.Frequencies', avgpower(P, [2 4])] => [0 2 4 10]
h = plot(dspdata.psd([1 10 100], 'Fs', 8e3)); [get(h, 'XData'), get(h, 'YData')] => [0 2 4 0 10 20]
avgpower(spectrum.burg) !! from dspdata.psd
msspectrum(spectrum.burg, x) !! only a density
quantize(quantizer([4 2]), [-3 -0.3 0.3 0.7i 9]) => [-2 -0.5 0.25 0.5i 1.75]
y = []; for how = {'ceil', 'fix', 'round', 'nearest', 'convergent'},
    y = [y; quantize(quantizer(how{1}, [8 0]), [-2.5 2.5])]; end; y
    => [-2 3; -2 2; -3 3; -2 3; -2 2]
quantize(quantizer('Mode', 'ufixed', 'Format', [3 0], 'wrap'), [-1 7 9]) => [7 7 1]
quantize(quantizer([3 0], 'wrap'), [-5 3 4]) => [3 3 -4]
q = quantizer([4 3]); [num2bin(q, [-0.25 0.625]) - '0', bin2num(q, ['1110'; '0101'])]
    => [1 1 1 0 -0.25; 0 1 0 1 0.625]
q = quantizer; q.Format = [8 7]; [range(q), eps(q)] => [-128 127 1] / 128
quantizer('float', [32 8]) !! got 'float'
"""


@lines(TABLE)
def test_values(line):
    check(line, SETUP)
