"""Functions of base MATLAB that compute. Each line is an expression and its value."""

import numpy as np
import pytest

from sptool.mfile import ScriptError, evaluate

VALUES = r"""
round([2.5 -2.5 0.49999999999999994]) => [3 -3 0]
round(3.14159, 2) => 3.14
mod([-1 5 0.3], [3 0 0.1]) => [2 5 0]
rem(-7, 3) => -1
sqrt([-4 9]) => [2i 3]
acos(2) => 1i * log(2 + sqrt(3))
sind([0 90 180]) => [0 1 0]
nextpow2([1 1000 1024]) => [0 10 10]
nchoosek(6, 2) => 15
linspace(0, 1, 3) => [0 0.5 1]
logspace(0, pi, 2) => [1 pi]
reshape(1:6, [], 3) => [1 3 5; 2 4 6]
circshift([1 2 3], 1) => [3 1 2]
padarray([1; 2], 1, 9, 'post') => [1; 2; 9]
toeplitz([1 2], [1 3 4]) => [1 3 4; 2 1 3]
hankel([1 2 3]) => [1 2 3; 2 3 0; 3 0 0]
rot90([1 2; 3 4]) => [2 4; 1 3]
step(tf([1 0], [1 -0.5], 0.1), 0.3) => [1; 1.5; 1.75; 1.875]
step(c2d(tf(1, [1 1]), 0.5), 1) => 1 - exp(-[0; 0.5; 1])
tfdata(c2d(tf(1, [1 1]), 2, 'tustin'), 'v') => [0.5 0.5]
size(buttap(2)) => [0 0]
size(strvcat('a', '', 'bc')) => [2 2]
fir1(4, [0.3 0.5], 'band') => fir1(4, [0.3 0.5])
find([0 1; 1 1], 2, 'last') => [3; 4]
sort([3 NaN 1], 'descend') => [NaN 3 1]
unique([3 1 3]) => [1 3]
sum(zeros(0, 0)) => 0
sum([1 2; 3 4], 2) => [3; 7]
max([1 NaN 3], 2) => [2 2 3]
max([1i -2]) => -2
std([1 2 3]) => 1
diff([1 4 9], 2) => 2
trapz([0 1 3], [1 1 1]) => 3
norm([3 4]) => 5
fft([1 2 3], 2) => [3 -1]
isreal(ifft(fft([1 2 3 4 5]))) + 0 => 1
fftshift([1 2 3]) => [3 1 2]
unwrap([0 2*pi+0.5]) => [0 0.5]
chol([4 2; 2 2]) => [2 1; 0 1]
conv2([1 2; 3 4], [1 1], 'same') => [3 2; 7 4]
conv2([1 2 3], [1 1], 'valid') => [3 5]
polyfit([0 1 2], [1 3 5], 1) => [2 1]
interp1([1 2], [10 20], [1.5 3]) => [15 NaN]
delayseq([1; 2; 3], 0.1, 10) => [0; 1; 2]
delayseq([1; 2; 3], -2) => [3; 0; 0]
delayseq(exp(-((0:99)' - 50).^2 / 40), 2.5) => exp(-((0:99)' - 52.5).^2 / 40)
window(@hann, 3) => [0; 1; 0]
etime([2024 3 1 0 0 1], [2024 2 28 0 0 0.5]) => 2 * 86400 + 0.5
impulse(tf(1, [1 1]), 0:2) => exp(-(0:2)')
step(1, [1 1], 0:2) => 1 - exp(-(0:2)')
dstep(1, [1 -0.5], 3) => [0; 1; 1.5]
dstep(0.5, [1 2], 1, [0 0], 2, 3) => [0; 2; 3]
inpolygon([0.05 0.3], [0.05 0.05], [0 0.1 0.1 0], [0 0 0.1 0.1]) => [1 0]
inpolygon([-0.1 0.05], [0.05 0.05], [0 0 0.1 0.1], [0 0.1 0.1 0]) => [0 1]
inpolygon(0.3, 0.05, [0 0 0.1 0.1], [0 0.1 0.1 0]) => 0
dimpulse([1 0], [1 -0.5], 0:2) => [1; 0.5; 0.25]
bode(tf(1, [1 1]), [1 2]) => 1 ./ sqrt(cat(3, 2, 5))
pole(1 / (tf('s') + 2)) => -2
"""


@pytest.mark.parametrize("line", VALUES.strip().splitlines())
def test_value(line):
    got, want = line.split(" => ")
    found = evaluate(f"got = {got}; want = {want}; sizes = [size(got); size(want)];")
    assert found["sizes"][0].tolist() == found["sizes"][1].tolist()
    np.testing.assert_allclose(found["got"], found["want"], rtol=0, atol=1e-12)


def test_the_old_form_of_impulse_gives_the_times_third():
    found = evaluate("[y, x, t] = impulse(1, [1 1]); [y2, t2] = impulse(tf(1, [1 1]));")
    assert np.allclose(found["y"], np.exp(-found["t"])) and np.array_equal(found["t"], found["t2"])


def test_a_transfer_function_prints_as_a_fraction(capsys):
    evaluate("H = tf([1 0], [1 -0.5], 0.1)")
    lines = [line.strip() for line in capsys.readouterr().out.splitlines() if line.strip()]
    assert lines[1:5] == ["z", "-------", "z - 0.5", "Sample time: 0.1 seconds"]


def test_noise_has_the_stated_power():
    found = evaluate("x = 3 * ones(1, 1e5); a = awgn(x, 10) - x; b = awgn(x, 10, 'measured') - x;")
    assert np.allclose([found["a"].var(), found["b"].var()], [0.1, 0.9], rtol=0.03)


def test_a_seed_repeats_the_numbers():
    found = evaluate("rng(3); a = randn(1, 4); b = randn(1, 4); rng(3); c = randn(1, 4);")
    assert found["a"].tolist() == found["c"].tolist() != found["b"].tolist()


@pytest.mark.parametrize(
    "code, message",
    [
        ("zeros(2.5)", "zeros: Expected a whole number, but got 2.5"),
        ("reshape(1:5, 2, 2)", "1x5 array cannot be reshaped to 2x2"),
        ("inv([1 2])", "must be square; got 1x2"),
        ("butter(4, 2)", "butter: Wn must lie between 0 and 1"),
        ("tf(1, [1 1]) * tf(1, [1 1], 1)", "sample times"),
    ],
)
def test_refusal(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)
