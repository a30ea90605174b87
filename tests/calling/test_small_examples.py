"""Less common call forms, on inputs small enough to work out on paper."""

import re

import numpy as np
import pytest

import sptool
from sptool._calling.errors import show
from tests.support import close

SCOPE = vars(sptool) | {"np": np, "I": np.eye(2), "y": [0, 4, 0, 2, 1, 3, 0]}
SCOPE["fit"] = {"R": [[2, 0], [0, 1]], "df": 4, "normr": 6}

# call | value
EXAMPLES = """
polyval([1, 0], [3, 5], [], [1, 2]) | [1, 2]
polyval([1, 0], [0, 2], fit, nargout=2)[1] | 3 * np.sqrt([2, 3])
polyval([], [1, 2]) | [0, 0]
poly([[1, 2], [3, 4]]) | [1, -5, -2]
poly([1j, 2]) | [1, -2 - 1j, 2j]
roots([0, 0]) | []
ss2tf([], [], [], [2, 3], nargout=2)[0] | [2, 3]
conv([1, 2, 3, 4], [1, 1], 'valid') | [3, 5, 7]
conv([1, 2, 3, 4], [1, 1], 'same') | [3, 5, 7, 4]
conv([1, 2], [1, 1, 1], 'valid') | []
deconv([1, 2], [1, 2, 3]) | [0]
eqtflength([1, 2, 0, 0], [1, 0, 3, 0], nargout=4)[2:] | [1, 2]
cplxpair([[1j, 2, -1j]] * 2, [], 2) | [[-1j, 1j, 2]] * 2
cplxpair([1.01j, -0.99j], 0.02) | [-1j, 1j]
zp2tf([1j], [1, 2], 2) | [0, 2, -2j]
zp2ss([[1, 2]], [3], [1, 2], nargout=4)[2:] | [[2, 2], [1, 2]]
ss2tf([], [], [], 3, nargout=2) | [[3], [1]]
ss2tf(-I, [[1, 0], [0, 3]], [1, 1], 0, 2) | [0, 3, 3]
ss2zp([[0, 1], [-2, -3]], [0, 1], [5, 0], 0, nargout=3)[2] | 5
zp2sos([], [0.5], 1, 'up', 2) | zp2sos([], [0.5], 1, 'up', 'two')
zp2sos([], [0.5], 1, 'up', np.inf, nargout=2)[1] | 0.5
poly2rc([1, 0.5], 3, nargout=2)[1] | 4
rc2poly([0.5], 4, nargout=2)[1] | 3
latc2tf([0.5j], 'max') | [-0.5j, 1]
latcfilt([0.5], 1, [[1, 0]] * 2, 2) | [[1, -0.5]] * 2
impinvar(3, 2, 10, nargout=2) | [[0.3], [2]]
impinvar([0, 2], [0, 2, 0], 4, nargout=2)[1] | [2, -2]
bilinear([2], [-2], 1, 1, nargout=3)[1:] == (0, -1) | True
butter(3, 0.5, 'ctf', nargout=3)[2] | 1 / 6
db(10, 4) | 20 * np.log10(5)
db(10, 'voltage', 100) | 0
db(100, 'power') | 20
filter(1, [1, -0.5], [], [3], nargout=2)[1] | [3]
filtfilt(([[1, 1]], [[1, 0]], 0.5), [0, 0, 4, 0, 0], 'ctf') | [0, 1, 2, 1, 0]
fftfilt([[1, 1], [1, -1]], [1, 2]) | [[1, 1], [3, 1]]
fftfilt([1, 1], []) | []
freqz([1, 1], 1, [0.5 * np.pi]) | [1 - 1j]
impz([1, 2], 1, [-1, 1, 5]) | [0, 2, 0]
impzlength(1, [1, -0.5], 0.1) | 3
impzlength(1, [1, -10]) | 6
impzlength(1, [1, 0, 1]) | 20
impzlength(1, [1, -1]) | 10
impzlength([0, 0, 1], [1, -1, 0.25]) | 30
firtype([[1, 2, 1, 1, 0, 0], [1, 0, -1, 1, 0, 0]]) | 3
[firtype([1, 1]), firtype([0, 1, -1])] | [2, 4]
isallpass([1, 0.5], [1, 0.5]) | True
isallpass([1, 0.5, 0.2], [1, 0.5]) | False
kaiserord([0.2, 0.3], [0, 1], [0.01, 0.01], nargout=4)[3] == 'high' | True
kaiserord([0.2, 0.3, 0.5, 0.6], [1, 0, 1], [0.01] * 3, nargout=4)[3] == 'stop' | True
findpeaks(y, 'SortStr', 'ascend') | [2, 3, 4]
findpeaks(y, 'Threshold', 2) | [4, 3]
findpeaks(y, 'MinPeakHeight', 2) | [4, 3]
findpeaks(y, 'MinPeakProminence', 3) | [4, 3]
findpeaks(y, 'MaxPeakWidth', 1) | [4, 2]
findpeaks(y, 'MinPeakWidth', 1) | [4, 3]
findpeaks(y, 'MinPeakDistance', 2) | [4, 3]
findpeaks(y, 2, nargout=2)[1] | [0.5, 1.5, 2.5]
findpeaks(y, np.arange(7) ** 2, nargout=3)[1:] | [[1, 9, 25], [2, 4.75, 12.25]]
decimate([1, 2, 3], 1) | [1, 2, 3]
resample([1, 2], 2, 1, 0) | [1, 2, 2, 0]
resample([], 2, 1) | []
hilbert([]) | []
chirp(0.5, 0, 1, 3, 'quadratic', 0, 'convex') | np.cos(2 * np.pi * (-1.5 + 0.125))
chirp([0.1, 0.3], 2, 1, 2, 'quadratic', 0, 'concave') | np.cos(4 * np.pi * np.array([0.1, 0.3]))
""".strip().splitlines()

# call | part of the warning
WARNINGS = """
mag2db(1j) | y is complex
mag2db(-1) | a negative y gives NaN
hilbert([1j, 1]) | imaginary part of xr is ignored
conv([1e200], [1e200]) | outside the range of doubles
xcorr([1e200, 1]) | holds Inf or NaN
firpmord([0.2, 0.3], [1, 0], [1, 0.1]) | deviations, not decibels
butter(100, 1e4, 's', nargout=3) | the gain, about 1e400
butter(100, 1e-4, 's', nargout=3) | the gain, about 1e-400
freqz(1, [1, -1], 2, nargout=1) | infinite at \\[0\\]
filter(1, [1, -1e200], [1, 0, 0]) | probably unstable
levinson([1, 1, 1]) | no prediction error below order 2
""".strip().splitlines()


@pytest.mark.parametrize("line", EXAMPLES, ids=lambda line: line.split(" | ")[0])
def test_value(line):
    close(*(eval(code, SCOPE) for code in line.split(" | ")))


@pytest.mark.parametrize("line", WARNINGS)
def test_warning(line):
    code, message = line.split(" | ")
    with pytest.warns(sptool.SptoolWarning) as caught:
        eval(code, SCOPE)
    assert any(re.match(f"{code.split('(')[0]}: .*{message}", str(x.message)) for x in caught)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (np.ones((2, 3)), "a 2x3 array"),
        (np.ones((1, 1)), "1"),
        (np.ones(1), "[1]"),
        (range(6), "[0, 1, 2, 3, 4, 5]"),
        (np.arange(7), "[0, 1, 2, 3, 4, 5, ...]"),
        ([[[1]], [2]], "[[...], [2]]"),
        (np.float64(-np.inf), "-Inf"),
        (0.1 + 0.2, "0.3"),
        (2**200, "an integer of 201 bits"),
        ("x" * 99, "'" + "x" * 56 + "..."),
        (len, "a function"),
    ],
)
def test_a_value_in_a_message(value, text):
    assert show(value) == text
