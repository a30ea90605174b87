"""What the sweep against Octave cannot show: exact values, warnings, and what gets loaded."""

import subprocess
import sys

import numpy as np
import pytest
from scipy import interpolate

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate

EXACT = """
nthroot([1e5 -27 2^40], [5 3 10]) => [10 -3 16]
[tand([45 -45 90 -90]), cosd([90 180 3600090])] => [1 -1 Inf -Inf 0 -1 0]
gamma(1:20) => cumprod([1 1:19])
[eps(realmax), eps(0)] => [2^971, 2^-1074]
norm([3 4] * 2^600) => 5 * 2^600
abs(intmin('int64')) => intmax('int64')
idivide(intmax('int64'), int64([-1 0])) => [-intmax('int64'), intmax('int64')]
idivide(intmin('int64'), int64(-1)) => intmax('int64')
gcd(intmax('int64'), int64(49)) => int64(49)
lcm(int8(100), int8(3)) => int8(127)
factorial(uint8([5 6])) => uint8([120 255])
median(intmax('uint64') - uint64([0 2])) => intmax('uint64') - 1
median(int8([-2 -1; 1 2; -1 0]), 2) => int8([-2; 2; -1])
bitshift(int8([-1 1]), -8) => int8([-1 0])
interp1([0.1 0.7 0.9], [0.3 0.3 0.1], [0.2 0.9]) => [0.3 0.1]
idivide(int64([1 -1 0 3]), int64([2 2 0 4]), 'round') => int64([1 -1 0 1])
mod([1 + 2^-30, 1], 0.5) => [2^-30, 0]
mod(single(0.9), 0.1) => single(0)
1 / tand(180) => Inf
nthroot([0 0.25], 2) => [0 0.5]
sign([0 1 3i]) => [0 1 1i]
padarray([1 2], [0 0]) => [1 2]
cumtrapz(1, [1 3], single(2)) => [0 2]
isreal(ifft(fft(sin(1:1001)))) => true
ifft([1 1 0 0]) => [2, 1+1i, 0, 1-1i] / 4
isa(repmat(@sin, 1, 1), "function_handle") => true
cumtrapz(zeros(1, 0)) => zeros(1, 0)
delayseq([1; 2], [0 1 1e9]) => [1 0 0; 2 1 0]
"""


@pytest.mark.parametrize("line", EXACT.strip().splitlines())
def test_exact_value(line):
    got, want = line.split(" => ")
    found = evaluate(
        f"a = {got}; b = {want}; same = isa(a, class(b)) && isequal(size(a), size(b));"
    )
    assert found["same"] and evaluate(f"same = all({got} == {want}, 'all');")["same"]


def test_polyfit_keeps_its_low_terms_on_an_axis_in_hertz():
    found = evaluate("f = linspace(0, 2e4, 50); v = polyval(polyfit(f, 1 + f/1e4, 6), [0 1e4]);")
    np.testing.assert_allclose(found["v"], [1, 2], rtol=1e-12)


@pytest.mark.parametrize(
    "code, message, value",
    [
        ("polyval(polyfit([1 2], [3 5], 3), [1 2])", "not unique", [3, 5]),
        ("polyval(polyfit([1 1 2 2], [2 4 5 5], 2), [1 2])", "not unique|Rank", [3, 5]),
        ("size(polyfit(1000:1020, 0:20, 9))", "badly conditioned", [1, 10]),
        ("interp1([1 4 NaN 16 25], 3, 'spline')", "left out", 9),
        ("interp1([1 2 4 5], [1 8 64 125], 3, 'cubic')", "equally spaced", 27),
        ("toeplitz([1 2], [9 3])", "c.1. is used", [[1, 3], [2, 1]]),
        ("hankel([1 2], [9 3])", "c.end. is used", [[1, 2], [2, 3]]),
    ],
)
def test_warning(code, message, value):
    with pytest.warns(SptoolWarning, match=message):
        np.testing.assert_allclose(evaluate(f"v = {code};")["v"], value, rtol=1e-12)


@pytest.mark.parametrize(
    "method, curve", [("spline", interpolate.CubicSpline), ("pchip", interpolate.PchipInterpolator)]
)
@pytest.mark.parametrize("count", [2, 3, 4, 5, 200])
def test_cubics_are_scipys(method, curve, count):
    rng = np.random.default_rng(count)
    for _ in range(10):
        x, y = np.cumsum(10 ** rng.uniform(-2, 1, count)), rng.integers(-3, 4, count)
        at = np.linspace(x[0] - 0.1, x[-1] + 0.1, 99)
        found = evaluate(f"v = interp1(x, y, at, '{method}');", {"x": x, "y": y * 1.0, "at": at})
        np.testing.assert_allclose(found["v"], curve(x, y)(at), rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize(
    "code, message",
    [
        ("intmax(5)", "name of a class, but got a 1x1 double"),
        ("sum(1, 33)", "between 1 and 32; got 33"),
        ("sum(1, [2 2])", "distinct"),
        ("var(1:3, [1 -1 1])", "0, 1 or 3 numbers"),
        ("var(1:3, 'all')", "weight must come before"),
        ("max(1:3, 'all')", "second argument must be"),
        ("trapz(1:2, 1:3)", "Y's 3 along dimension 2; got a 1x2"),
        ("interp1([1 1 2], 1:3, 1)", "distinct"),
        ("padarray(1, -1)", "not be negative"),
        ("sub2ind([2 2], 3, 1)", "from 1 to 2; got 3"),
        ("bitand(1, 256, 'uint8')", "from 0 to 255; got 256"),
        ("bitand(int8(1), 1, 'uint8')", "cannot be taken as uint8"),
        ("factorial([1 -2])", "not negative; got -2"),
        ("round(1, 0, 'significant')", "must be positive"),
        ("norm(eye(2), 3)", "got 3"),
        ("conv2(1, 1, 1, 1)", "The forms are"),
        ("repmat(@sin, 1, 2)", "cell array"),
    ],
)
def test_refusal(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)


def test_the_common_functions_load_no_scipy():
    script = (
        "x = 1:9; polyfit(x, x, 2); interp1(x, x, 2, 'pchip'); spline(x, x, 2); conv2(x, x');"
        "gamma(x); erfc(x); factorial(x); fft(x); toeplitz(x); inv(eye(2));"
    )
    code = "import sys, sptool.mfile as m; m.evaluate(sys.argv[1]); print('scipy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code, script], text=True) == "False\n"
