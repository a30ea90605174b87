"""Constrained least squares, interpolators, smoothers and pulses."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, signal

import sptool as sp
from tests.support import close, seeded

few = settings(seeded, max_examples=15)
F = np.linspace(0, 1, 2001)


def cosines(length, f):
    return np.cos(np.pi * np.outer(f, np.arange(length) - (length - 1) / 2))


def amplitude(b, f=F):
    return cosines(len(b), f) @ b


def turning_points(b):
    slopes = np.sign(np.diff(np.pad(amplitude(b), 1, "reflect")))
    return F[slopes[1:] != slopes[:-1]]


@few
@given(st.integers(10, 40), st.floats(0.25, 0.75), st.floats(-3, -1.5), st.floats(-3, -1.5))
def test_fircls1_ripples_up_to_its_bounds(half, wo, passing, stopping):
    dp, ds = 10**passing, 10**stopping
    b = sp.fircls1(2 * half, wo, dp, ds)
    f = turning_points(b)
    close(abs(amplitude(b, f[f < wo]) - 1).max(), dp, 2e-3)
    close(abs(amplitude(b, f[f > wo])).max(), ds, 2e-3)
    close(sp.fircls(2 * half, [0, wo, 1], [1, 0], [1 + dp, ds], [1 - dp, -ds]), b)
    mirrored = b * (-1.0) ** np.arange(-half, half + 1)
    close(sp.fircls1(2 * half, 1 - wo, dp, ds, "high"), mirrored, 1e-9, floor=1)


def test_fircls_has_the_least_error_within_its_bounds():
    f, amp, room = [0, 0.3, 0.6, 1], np.array([0, 2, 0.5]), np.array([0.01, 0.05, 0.02])
    b = sp.fircls(30, f, amp, amp + room, amp - room)
    t = np.arange(-15, 16)
    ideal = amp @ np.diff([edge * np.sinc(edge * t) for edge in f], axis=0)
    points = turning_points(b)
    band = np.searchsorted(f[1:-1], points)
    bounds = optimize.LinearConstraint(cosines(31, points), (amp - room)[band], (amp + room)[band])
    best = optimize.minimize(lambda x: sum((x - ideal) ** 2), ideal, constraints=bounds, tol=1e-12)
    close(b, best.x, 1e-4, floor=1)
    assert abs(b - ideal).max() > 0.005


@pytest.mark.parametrize(
    ("wt", "kind", "bound"),
    [(0.28, "low", 0.98), (0.32, "low", 0.008), (0.28, "high", 0.008), (0.32, "high", 0.98)],
)
def test_fircls1_keeps_a_bound_as_far_as_wt(wt, kind, bound):
    close(amplitude(sp.fircls1(54, 0.3, 0.02, 0.008, wt, kind), [wt]), [bound], 1e-8)


def test_fircls1_with_loose_bounds_is_weighted_least_squares():
    low = signal.firls(21, [0, 0.25, 0.4, 1], [1, 1, 0, 0], weight=[1, 9])
    close(sp.fircls1(20, 0.3, 1, 1, 0.25, 0.4, 9), low, 1e-9)
    high = signal.firls(21, [0, 0.25, 0.4, 1], [0, 0, 1, 1], weight=[9, 1])
    close(sp.fircls1(20, 0.3, 1, 1, 0.4, 0.25, 9, "high"), high, 1e-9)


def test_fircls_says_what_it_did(capsys):
    with pytest.warns(sp.SptoolWarning, match="order"):
        assert len(sp.fircls1(21, 0.3, 0.02, 0.02, "high", "trace")) == 23
    steps = [float(line.split()[-1]) for line in capsys.readouterr().out.splitlines()]
    assert steps[0] > 0.01 and steps[-1] < 1e-10
    with pytest.warns(sp.SptoolWarning, match="bounds are exceeded"):
        sp.fircls1(3, 0.99, 1e-3, 1e-3, 0.98)


@pytest.mark.parametrize(("amp", "room"), [([1, 0], 1e-9), ([0, 0], 0.01)])
def test_fircls_meets_bounds_that_are_tight_or_far_from_amp(amp, room):
    b = sp.fircls(40, [0, 0.4, 1], amp, [1 + room, room], [1 - room, -room])
    assert abs(amplitude(b, [0, 1]) - [1, 0]).max() <= 1.001 * room


@pytest.mark.parametrize(("factor", "p", "alpha"), [(2, 3, 0.5), (3, 2, 0.9), (4, 3, 0.6)])
def test_intfilt_is_least_squares_over_the_band_and_its_images(factor, p, alpha):
    edges = (np.add.outer(range(0, factor + 1, 2), [-alpha, alpha]) / factor).clip(0, 1)
    want = signal.firls(2 * factor * p - 1, edges, factor * (edges <= alpha / factor))
    close(sp.intfilt(factor, p, alpha), want, 1e-8, floor=1)


@few
@given(st.integers(1, 6), st.integers(12, 30), st.floats(0.05, 0.5))
def test_intfilt_keeps_the_samples_and_fills_in_a_slow_tone(factor, p, alpha):
    tone = np.cos(0.9 * np.pi * alpha * np.arange(100 * factor) / factor)
    y = signal.upfirdn(sp.intfilt(factor, p, alpha), tone[::factor], factor)[factor * p - 1 :]
    close(y[: len(tone) : factor], tone[::factor])
    inner = slice(factor * p, len(tone) - factor * p)
    close(y[inner], tone[inner], 1e-6, floor=1)


@pytest.mark.parametrize("factor", [2, 3, 4])
@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_lagrange_interpolation_is_exact_for_its_degree(factor, n):
    b, curve = sp.intfilt(factor, n, "Lagrange"), (1 + np.arange(20 * factor) / 9) ** n
    assert len(b) == (n + 1) * factor - n % 2
    assert np.allclose(b, b[::-1]) == bool(n % 2 or factor % 2)
    y = signal.upfirdn(b, curve[::factor], factor)[len(b) // 2 :]
    close(y[5 * factor : 15 * factor], curve[5 * factor : 15 * factor])


@few
@given(st.integers(0, 4), st.integers(2, 9))
def test_sgolay_is_scipys(order, half):
    b, g = sp.sgolay(order, 2 * half + 1)
    for place in (0, half):
        want = signal.savgol_coeffs(2 * half + 1, order, pos=place, use="dot")
        close(b[place], want, 1e-9, floor=1)
    if order > 1:
        close(2 * g[:, 2], signal.savgol_coeffs(2 * half + 1, order, 2, use="dot"), 1e-9, floor=1)


def test_sgolay_keeps_its_digits_at_a_high_order():
    b = sp.sgolay(40, 201)
    curve = np.cos(40 * np.arccos(np.linspace(-1, 1, 201)))
    close(b @ curve, curve, 1e-11, floor=1)
    close(np.trace(b), 41)


@few
@given(st.sampled_from([0.2, 0.25, 0.5, 1]) | st.floats(0.2, 1), st.integers(2, 8))
def test_a_raised_cosine_leaves_the_other_symbols_alone(beta, sps):
    normal, root = sp.rcosdesign(beta, 60, sps, "normal"), sp.rcosdesign(beta, 60, sps)
    close([normal @ normal, root @ root], [1, 1])
    close(normal[::sps] / normal.max(), np.eye(61)[30], floor=1)
    close(np.convolve(root, root, "same"), normal / normal.max(), 2e-3, floor=1)


@pytest.mark.parametrize(("kind", "power"), [("normal", 1), ("sqrt", 0.5)])
def test_firrcos_has_the_response_that_names_it(kind, power):
    b = sp.firrcos(400, 250, 120, 1000, kind)
    want = np.array([1, 1, 0.75, 0.5, 0.25, 0]) ** power
    close(amplitude(b, np.array([0, 150, 230, 250, 270, 400]) / 500), want, 1e-3, floor=1)
    close(sp.firrcos(400, 250, 0.24, 1000, "rolloff", kind), b, floor=1)


def test_firrcos_takes_a_delay_and_a_window_after_words_or_blanks():
    plain, window = sp.firrcos(20, 0.3, 0.2), np.hamming(21)
    for words in ([], [[]], ["normal"], ["bandwidth", []], ["bandwidth", "normal"], [[], []]):
        close(sp.firrcos(20, 0.3, 0.2, 2, *words, 4)[:15], plain[6:])
        close(sp.firrcos(20, 0.3, 0.2, [], *words, [], window), plain * window)
    assert sp.firrcos(21, 0.3, 0.2, "sqrt").argmax() == 11


def test_gaussdesign_has_half_power_at_bt():
    close(amplitude(sp.gaussdesign(0.3, 8, 10), [0, 2 * 0.3 / 10]) ** 2, [1, 0.5], 1e-9)


@pytest.mark.parametrize("length", [0, 1, 2, 7, 64])
def test_the_windows_are_scipys(length):
    close(sp.parzenwin(length), signal.windows.parzen(length))
    close(sp.bohmanwin(length), signal.windows.bohman(length), floor=1)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("fircls(20, [0, 0.5], [1], [2], [0])", "f must run from 0 to 1"),
        ("fircls(20, [0, 0.5, 1], [1, 1, 0], [2, 1], [0, 0])", "amp must have 2 entries"),
        ("fircls(20, [0, 0.5, 1], [1, 0], [1, 0], [2, 0])", "up must not be below lo"),
        ("fircls1(20, 0.3, 0.1, 0.1, 0.4, 0.5, 1)", "wp, wo, ws must be in rising order"),
        ("fircls1(20, 0.3, 0.1, 0.1, 0.2, 0.4)", "followed by wt, or by wp, ws and k"),
        ("intfilt(2, 3, 1.5)", "alpha must be above 0 and at most 1; got 1.5"),
        ("sgolay(2, 4)", "framelen must be odd; got 4"),
        ("sgolay(2, 5, [1, 1, 0, 1, 1])", "weights must be 5 positive numbers"),
        ("rcosdesign(0.5, 3, 3)", r"span\*sps must be even.*got 3\*3"),
        ("rcosdesign(1.5, 4, 2)", "beta must be a rolloff from 0 to 1"),
        ("firrcos(20, 0.9, 0.4)", "df must keep"),
        ("firrcos(20, 0.3, 0.2, 2, 'sqrt', 3, [1, 2])", "window must have n . 1 = 21"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(sp.SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        eval(code, vars(sp).copy())
