"""Each guard of the toolbox, tried just beyond its bound, and the bounds themselves."""

import re

import numpy as np
import pytest

import sptool

SCOPE = vars(sptool) | {
    "np": np,
    "x": np.sin(np.arange(40.0)),
    "I": np.eye(2),
    "M": np.ones((2, 3)),
}

# call | part of the message
REFUSED = """
butter(2, 1) | Wn must lie between 0 and 1
sos2tf([[1, 0, 0, -1, 0, 0], [2, 0, 0, 0, 1, 0]]) | got [2, 0, 0, 0, 1, 0]
butter(2, 0, 's') | Wn must be positive
butter(2, [0.3, 0.3]) | Wn must be in rising order
butter(True, 0.3) | n must be a whole number
butter(2, 0.3, 'x') | an option must be 'low', 'high', 'bandpass', 'stop', 's', 'z' or 'ctf'
butter(2, 0.3, 5) | no place for the argument 5
cheby2(2, 3001, 0.3) | at most 3000 dB
ellip(2, 3, 3, 0.3) | Rs must exceed the passband ripple
buttord(0.2, 0.2, 1, 30) | Wp and Ws must differ
buttord([0.1, 0.3], [0.2, 0.4], 1, 30) | Ws must enclose Wp
buttord([0.1, 0.4], [0.1, 0.3], 1, 30) | Ws must enclose Wp
buttord([0.2, 0.4], [0.1, 0.4], 1, 30) | Ws must enclose Wp
buttord(np.inf, 1, 1, 30, 's') | Wp must be finite
buttord(1, 0, 1, 30, 's') | Ws must be positive
buttord(1, np.inf, 1, 30, 's') | Ws must have a finite edge
bilinear(1, [1, 1], 2, 1, nargout=2) | fp must lie between 0 and fs/2 = 1
bilinear([-1, -2], [-1], 1, 1, nargout=3) | z must have no more entries than p
bilinear([], [2], 1, 1) | pole at s = 2
bilinear(2 * I, [1, 1], [1, 1], 0, 1) | pole at s = 2
lp2hp(0 * I, [1, 1], [1, 1], 0, 1) | A must have no pole at 0
lp2lp(1, [1, 1], 1, 1) | must be (b, a, Wo) or (A, B, C, D, Wo); got 4
iirlp2bp(1, [1, 0.5], 0.5, 0.2) | wt must be two frequencies
iirlp2lp(M, [1, 0.5], 0.5, 0.2) | one row for each section
impinvar(1, [1, 1e16]) | over 1e14 times the sample rate
impinvar(1, [1, 1], 1, 0) | tol must be positive
fir1(4, 0.3, 'stop') | two edges or more for 'stop'
fir1(4, 0.3, np.ones(4)) | n + 1 = 5 entries; got one of 4
fir1(4, 0.3, np.zeros(5)) | no gain to scale
fir2(4, [0, 0.9], [1, 0]) | f must start at 0 and end at 1
fir2(4, [0.1, 1], [1, 0]) | f must start at 0 and end at 1
fir2(4, [0, 0.99, 0.99, 1], [1, 1, 0, 0]) | too near an end for lap = 20
firls(4, [0, 2], [1, 0]) | pass f/(fs/2)
firls(4, [-0.1, 1], [1, 0]) | f must lie from 0 to 1
firls(4, [0.5, 0.4], [1, 0]) | f must not fall
firls(4, [0, 1], [1]) | a must have 2 entries
firls(4, [0, 0.5, 1], [1, 1, 0]) | two edges for each band
firls(4, [0, 1], [1, 0], 0) | w must be 1 positive weights
firls(4, [0, 1], [1, 0], 1, 7) | no place for the argument 7
fir2(4, [0, 1], [1, 0], 64, -1) | lap must be a whole number
buttord([1, np.inf], [2, 3], 1, 30, 's') | Wp must be finite
firls(4, [0.5, 0.5], [1, 1]) | a band of some width
firpm(2, [0, 1], [1, 0]) | n must be a whole number from 3
firpm(2000, [0, 1], [1, 0], {2000}) | lgrid is too large
firpm(6, [0, 1], lambda n, f, grid, w: (grid, 0 * grid)) | a positive weight
firpmord([0.2], [1, 0], [0.1, 0.1]) | two edges of each transition
firpmord([0.2, 0.3], [1, 0], [0.1, 0]) | dev must be 2 positive ripples
firpmord([0.2, 1.1], [1, 0], [0.1, 0.1]) | f must lie from 0 to fs/2 = 1
firpmord([0.2, 0.2], [1, 0], [0.1, 0.1]) | f must be in rising order
kaiserord([0.2, 0.3], [1, 1], [0.1, 0.1]) | a must alternate
kaiserord([0.2, 0.2 + 1e-9], [1, 0], [0.1, 0.1], 'cell') | so narrow a transition
tf2latc([0, 1]) | the first coefficient of b must not be 0
tf2latc([1, 2], 'min') | b must have minimum phase
tf2latc([2, 1], 'max') | b must have maximum phase
latcfilt([0.5], [1, 2, 3], x) | v must have at most 2 entries
latcfilt([0.5], x, 'id', 1) | the only option is 'ic'
latcfilt(M, np.ones((5, 2))) | one column, or as many as k
cplxpair([1j, -1.1j]) | 0+1j has no mate
cplxpair([1, -1j]) | -1j has no mate
cplxpair([1j, -1j], 1) | tol must be at least 0 and below 1
poly(M) | a vector or a square matrix
polyval([1, 2], 1, [], [0, 0]) | a scale that is not 0
polyval([1, 2], 1, {'R': 1}) | S must have the fields
polyval([1, 2], 1, {'R': 1, 'df': 1, 'normr': 1}) | S.R must be 2x2
tf2zp(1, [0, 0]) | must not be all zeros
sos2tf(np.ones((3, 3))) | a row times a column
sos2tf([1, 2, 1, 0, 1, 1]) | a0 must not be 0
zp2sos([1, 2], [0.5], 1) | no more zeros than poles
zp2sos([], [1], 1, 'up', 'two') | needs a stable filter
zp2sos([], [0.5], 1, 'up', 'none', 2) | true or false
zp2ss([1, 2], [0.5], 1) | no more zeros than poles
ss2tf(M, 1, 1, 0) | A must be square
ss2tf(I, [1, 1, 1], [1, 1], 0) | B must have 2 rows
ss2tf(I, [1, 1], [1, 1, 1], 0) | C must have 2 columns
ss2tf(I, [1, 1], [1, 1], [1, 1]) | D must be 1x1
ss2tf(I, I, [1, 1], 0) | which of the 2 inputs
ss2tf(I, I, [1, 1], 0, 3) | ni must be a whole number from 1 to 2
freqz(1, [0, 0]) | a must not be all zeros
freqz(M, np.ones((3, 3)), 'ctf') | one row for each section
freqz(M, 'ctf') | 'ctf' must follow B, A or (B, A, g)
freqz((M, M, [1, 1, 1, 1]), 'ctf') | g must have at most 3 gains
impz(1, 1, [0, 0.5]) | whole sample numbers
impzlength(1, [1, 0.5], 1) | tol must lie between 0 and 1
isallpass(1, 1, -1) | tol must not be negative
firtype([1, 2]) | symmetric or antisymmetric
firtype([[1, 2, 1, 1, 0.5, 0]] * 2) | the sections must be FIR
filtfilt(1, [1, -1], x) | no pole at z = 1
filtfilt([1, 1], 1, [1, 2, 3]) | longer than 3 times
fftfilt([], x) | b must not be empty
fftfilt(M, np.ones((5, 2))) | equally many columns
fftfilt(1, [1, np.inf]) | x must be finite
pow2db(-1e-300) | must not be negative
db(1, 'power', 2) | R goes with 'voltage' only
fvtool(1, 1, 'Fs') | 'Fs' must be followed by its value
buffer(x, 4, 4) | p must be a whole number
buffer(x, 4, 2, [1]) | opt must have p = 2 samples
buffer(x, 4, -2, 3) | opt must be a whole number from 0 to 2
xcorr([0, 0], 'coeff') | a signal of zeros
levinson([1j, 1]) | real at lag 0
lpc([1, 2], 3) | p must be a whole number from 0 to 2
findpeaks([1, 2]) | at least 3 samples
findpeaks(M) | y must be a vector
findpeaks(x, [1, 2]) | x must be as long as y
findpeaks(x, -x) | x must be in rising order
findpeaks(x, 'Threshold', -1) | must not be negative
findpeaks(x, 'MinPeakHeight', [1, 2]) | must be one number
decimate(x[:30], 2, 'fir') | longer than the order, 30
interp(x, 2, 4, 1.1) | cutoff must be at most 1
interp(x[:8], 2) | longer than 2*n = 8
resample(x, 2) | q is missing
resample(x, 0 * x) | two that differ
resample(x, range(40), 1e9) | the limit is
upsample(x, 2**26) | the limit is
pwelch(x[:8]) | too short for eight segments
pwelch(x, np.ones(41)) | must not be longer than x
pwelch(x, [0, 0]) | must not be all zeros
pwelch(x, 8, -1) | noverlap must be at least 0
pwelch(x, [1, -1], 'power') | must not sum to 0
periodogram(x, np.ones(39)) | as long as x, 40
periodogram(x, [], [1, 2], 'centered') | needs a number nfft
periodogram([]) | x must not be empty
hilbert([1, np.nan]) | xr must be finite
square(1, 101) | duty must be from 0 to 100
sawtooth(1, -0.1) | xmax must be from 0 to 1
chirp(x, 0, 1, 2, 'linear', 0, 'convex') | is for 'quadratic'
""".strip().splitlines()

# call | value
AT_THE_BOUND = """
len(buttap(500, nargout=2)[1]) | 500
len(firpm(3, [0, 0.4, 0.6, 1], [1, 1, 0, 0])) | 4
len(filtfilt([1, 1], 1, [1, 2, 3, 4])) | 4
len(decimate(x[:31], 2, 'fir')) | 16
len(interp(x[:9], 2, 4, 1)) | 18
len(lpc([1, 2], 2)) | 3
len(pwelch(x[:9])) | 129
len(pwelch(x, np.ones(40), 39)) | 129
buffer(x, 4, 3).shape | (4, 40)
buffer([], 4, 1).shape | (4, 0)
pow2db(0) | -np.inf
isallpass(1, 1, 0) | True
ellipord(1, np.inf, 1, 30, 's') | 1
""".strip().splitlines()


@pytest.mark.parametrize("line", REFUSED, ids=lambda line: line.split(" | ")[0])
def test_refused(line):
    code, message = line.split(" | ")
    with pytest.raises(sptool.SptoolError, match=f"^{code.split('(')[0]}: .*{re.escape(message)}"):
        eval(code, SCOPE)


@pytest.mark.parametrize("line", AT_THE_BOUND)
def test_the_bound_itself_is_accepted(line):
    got, want = (eval(code, SCOPE) for code in line.split(" | "))
    assert got == want
