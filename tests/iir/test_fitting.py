"""Designers that fit a filter to a response: in time, in frequency, in magnitude or in delay."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, signal

import sptool as sp
from tests.support import close, seeded

few = settings(seeded, max_examples=15)
seeds = st.integers(0, 2**32 - 1)


def system(seed, *, real=True):
    """A stable filter of orders 0 to 3 and 4, whose poles lie well apart."""
    rng = np.random.default_rng(seed)
    poles = rng.uniform(0.5, 0.9, 4) * np.exp(1j * (rng.uniform(0.3, 1.2, 4) + [0, 1.6, 3.2, 4.8]))
    a = np.poly([*poles[:2], *poles[:2].conj()] if real else poles)
    b = rng.uniform(0.5, 2, rng.integers(1, 5))
    return b if real else b * np.exp(1j * rng.normal(size=len(b))), a


@few
@given(seeds, st.booleans())
def test_each_fit_recovers_a_filter_from_its_own_response(seed, real):
    b, a = system(seed, real=real)
    x, w = np.random.default_rng(seed).normal(size=60), np.linspace(0 if real else -3, 3, 40)
    h, y = signal.lfilter(b, a, np.eye(1, 60)[0]), signal.lfilter(b, a, x)
    response, orders = signal.freqz(b, a, w)[1], (len(b) - 1, 4)
    kind = () if real else ("complex",)
    for got in (
        sp.prony(h, *orders, nargout=2),
        sp.stmcb(h, *orders, nargout=2),
        sp.stmcb(y, x, *orders, nargout=2),
        sp.invfreqz(response, w, *kind, *orders, nargout=2),
        sp.invfreqz(response, w, *kind, *orders, 1 + x[:40] ** 2, 10, nargout=2),
    ):
        close(np.concatenate(got), np.append(b, a), 1e-8, floor=1)


def test_a_long_response_takes_scipys_filter_to_the_same_fit():
    b, a = system(1)
    h = signal.lfilter(b, a, np.eye(1, 45_000)[0])
    close(np.concatenate(sp.stmcb(h, len(b) - 1, 4, 1, nargout=2)), np.append(b, a), 1e-9)


def test_stmcb_fits_noisy_data_better_than_prony_and_in_any_units():
    b, a = signal.butter(4, 0.2)
    impulse = np.eye(1, 100)[0]
    h = signal.lfilter(b, a, impulse) + 1e-3 * np.random.default_rng(0).normal(size=100)
    fits = [fit(h, 4, 4, nargout=2) for fit in (sp.stmcb, sp.prony)]
    iterated, direct = (np.linalg.norm(signal.lfilter(*fit, impulse) - h) for fit in fits)
    assert iterated < 0.01 < direct / 2  # the noise itself has a norm of 0.01
    close(sp.stmcb(1e-30 * h, 4, 4), 1e-30 * fits[0][0], 1e-7)


def test_stmcb_starts_from_ai():
    h = np.random.default_rng(0).normal(size=30)
    close(sp.stmcb(h, 2, 2, 2, sp.stmcb(h, 2, 2, 3, nargout=2)[1]), sp.stmcb(h, 2, 2), 1e-10)


@pytest.mark.parametrize("scale", [1e-3, 1, 1e6])
def test_invfreqs_recovers_a_filter_at_any_frequency(scale):
    b, a = signal.ellip(4, 1, 40, scale, analog=True)
    w = scale * np.geomspace(0.1, 10, 50)
    got_b, got_a = sp.invfreqs(signal.freqs(b, a, w)[1], w, 4, 4)
    close(got_a, a, 1e-8)
    close(got_b[::2], b[::2], 1e-8)


def test_a_weight_of_0_drops_a_point_and_one_of_2_doubles_it():
    w = np.linspace(0, 3, 12)
    h = np.exp(-2j * w) * (w < 1.5)
    wt = np.arange(12) % 3
    close(sp.invfreqz(h, w, 2, 2, wt), sp.invfreqz(h.repeat(wt), w.repeat(wt), 2, 2), 1e-10)


@pytest.mark.parametrize(
    ("fit", "response", "margin"),
    [
        (sp.invfreqz, signal.freqz, lambda roots: 1 - abs(roots)),
        (sp.invfreqs, signal.freqs, lambda roots: -roots.real),
    ],
)
def test_the_search_makes_an_unstable_fit_stable(fit, response, margin):
    w = np.linspace(0.1, 3, 64)
    h = response([1, 2, 3, 2, 3], [1, 2, 3, 2, 1, 4], w)[1]
    assert margin(np.roots(fit(h, w, 4, 5, nargout=2)[1])).min() < 0
    fits = [fit(h, w, 4, 5, [], steps, nargout=2) for steps in (0, 30)]
    assert all(margin(np.roots(a)).min() > 0 for _, a in fits)
    first, last = (np.linalg.norm(response(b, a, w)[1] - h) for b, a in fits)
    assert last < 0.8 * first


@few
@given(st.integers(4, 7), seeds)
def test_the_search_reaches_the_noise_where_levis_fit_is_far_off(n, seed):
    w, rng = np.geomspace(0.1, 20, 60), np.random.default_rng(seed)
    noise = 0.02 * (rng.normal(size=60) + 1j * rng.normal(size=60))
    h = signal.freqs(*signal.cheby1(n, 1, 1, analog=True), w)[1] + noise
    fitted = signal.freqs(*sp.invfreqs(h, w, 1, n, [], 30), w)[1]
    assert np.linalg.norm(fitted - h) < np.linalg.norm(noise)


def test_the_search_ends_at_a_minimum_of_the_true_error(capsys):
    w = np.linspace(0, 3, 40)
    h = signal.freqz(*signal.butter(5, 0.4), w)[1]

    def errors(c):
        gap = signal.freqz(c[:4], [1, *c[4:]], w)[1] - h
        return np.append(gap.real, gap.imag)

    b, a = sp.invfreqz(h, w, 3, 3, [], 100, 1e-9, "trace")
    found = np.append(b, a[1:])
    close(found, optimize.least_squares(errors, found, xtol=1e-14).x, 1e-5, floor=1)
    steps = capsys.readouterr().out.splitlines()
    close(float(steps[-1].split()[-1]), sum(errors(found) ** 2), 1e-5)
    sp.invfreqz(h, w, 3, 3, [], 100, 0.1, "trace")
    assert len(capsys.readouterr().out.splitlines()) < len(steps)


@few
@given(st.lists(st.floats(0.3, 3), min_size=4, max_size=4))
def test_yulewalk_is_stable_and_follows_the_gain(m):
    f, w = [0, 0.3, 0.65, 1], np.linspace(0, 1, 99)
    b, a = sp.yulewalk(12, f, m)
    assert abs(np.roots(a)).max() < 1
    assert abs(abs(signal.freqz(b, a, np.pi * w)[1]) - np.interp(w, f, m)).max() < 0.08 * max(m)


def test_yulewalk_ramps_a_step_over_lap_points():
    for npt, lap in ((512, 204), (1024, 408)):
        b, a = sp.yulewalk(12, [0, 0.5, 0.5, 1], [1, 1, 0.2, 0.2], npt, lap)
        close(abs(signal.freqz(b, a, [0.2, 0.4, 0.6, 0.8], fs=2)[1]), [1, 0.8, 0.4, 0.2], 0.02)


@settings(seeded, max_examples=30)
@given(st.integers(0, 14), st.integers(1, 8), st.floats(0.2, 0.8))
def test_maxflat_falls_monotonically_through_half_power(n, m, Wn):
    b, a, b1, b2, sos, g = sp.maxflat(n, m, Wn)
    f = np.append(Wn, np.linspace(0, 1, 50))
    h = signal.freqz(b, a, f, fs=2)[1]
    assert (len(b), len(a)) == (n + 1, m + 1) and abs(np.roots(a)).max() < 1
    close(abs(h[:2]) ** 2, [0.5, 1], 1e-8)
    assert np.diff(abs(h[1:])).max() < 1e-8
    close(np.convolve(b1, b2), b, 1e-10, floor=abs(b).max())
    close(g * signal.sosfreqz(sos, f, fs=2)[1], h, 1e-8, floor=1)


def test_maxflat_with_equal_orders_is_butterworths():
    close(sp.maxflat(7, 7, 0.3, nargout=2), signal.butter(7, 0.3))


@pytest.mark.parametrize(("n", "Wn"), [(4, 0.5), (20, 0.3), (60, 0.8), (138, 0.15)])
def test_a_symmetric_maxflat(n, Wn):
    b = sp.maxflat(n, "sym", Wn)
    gains = abs(signal.freqz(b, 1, np.append(Wn, np.linspace(0, 1, 200)), fs=2)[1])
    assert len(b) == n + 1 and (b == b[::-1]).all() and np.diff(gains[1:]).max() < 1e-13
    close(gains[:2], [0.5**0.5, 1])


def test_maxflat_points_to_its_sections_where_polynomials_fail(capsys):
    with pytest.warns(sp.SptoolWarning, match="rounding to .b, a. destroys"):
        sp.maxflat(16, 12, 0.01)
    _, _, _, _, sos, g = sp.maxflat(16, 12, 0.01, "trace")
    close(abs(g * signal.sosfreqz(sos, [0, 0.01], fs=2)[1]) ** 2, [1, 0.5], 1e-9)
    assert capsys.readouterr().out.startswith("16 zeros at z = -1, 0 that")


@pytest.mark.parametrize("kind", ["notch", "peak"])
def test_iircomb(kind):
    close(sp.iircomb(10, 0.2 / 35, kind, nargout=2), signal.iircomb(0.2, 35, kind))
    centre = 0.4 if kind == "notch" else 0.5
    h = signal.freqz(*sp.iircomb(10, 0.04, 7, kind), centre + np.array([-0.02, 0.02]), fs=2)[1]
    close(20 * np.log10(abs(h)), [-7, -7])


def delay(b, a, f):
    return sp.grpdelay(b, a, f, 2)


@pytest.mark.parametrize(
    ("lowpass", "low", "high"),
    [
        (signal.ellip(4, 1, 40, 0.3), 0, 0.27),
        (signal.ellip(3, 1, 40, [0.3, 0.5], "bandpass"), 0.31, 0.49),
        (signal.cheby1(4, 1, 0.6, "high"), 0.62, 1),
    ],
)
def test_iirgrpdelay_evens_out_a_delay(lowpass, low, high):
    f = np.linspace(low, high, 100)
    g = delay(*lowpass, f)
    num, den, tau = sp.iirgrpdelay(8, f, [low, high], g.max() - g)
    assert len(den) == 9 and (num == den[::-1]).all() and abs(np.roots(den)).max() < 1
    assert abs(g + delay(num, den, f) - g.max() - tau).max() < np.ptp(g) / 20


F = np.linspace(0, 0.5, 51)
BUMP = 3 * np.exp(-(((F - 0.3) / 0.08) ** 2))


def misfit(*options, n=4, edges=(0, 0.5), a=BUMP):
    num, den, tau = sp.iirgrpdelay(n, F, edges, a, *options)
    return abs(delay(num, den, F) - a - tau)


def test_iirgrpdelay_heeds_weights_edges_and_the_norm():
    plain, left = misfit(), F <= 0.2
    assert misfit(np.where(left, 30, 1))[left].max() < plain[left].max() / 3
    assert misfit(edges=[0, 0.2, 0.45, 0.5])[left].max() < plain[left].max() / 3
    squares = misfit([], [], [2, 2])
    assert plain.max() < squares.max() and squares @ squares < plain @ plain
    assert misfit([], [], [], 2).max() > 1.05 * plain.max()


def test_iirgrpdelay_heeds_the_radius_and_the_start():
    _, den = sp.iirgrpdelay(4, F, [0, 0.5], BUMP, [], 0.5)
    assert 0.49 < abs(np.roots(den)).max() < 0.5 + 1e-6
    known = np.poly([0.8j, -0.8j, -0.6 + 0.3j, -0.6 - 0.3j])  # far from the band
    f = np.linspace(0, 0.5, 102)  # the search's own grid, on which the start is then exact
    wanted = delay(known[::-1], known, f) - 2
    _, den, tau = sp.iirgrpdelay(4, f, [0, 0.5], wanted, [], [], [], [], known, 2)
    close([*den, tau], [*known, 2], 1e-9)


def test_poles_that_would_not_survive_rounding_stay_at_the_origin():
    f = np.linspace(0, 0.02, 50)
    g = delay(*signal.ellip(3, 1, 40, 0.022), f)
    with pytest.warns(sp.SptoolWarning, match="stay at the origin"):
        num, den, tau = sp.iirgrpdelay(12, f, [0, 0.02], g.max() - g, [], [], [2, 4], 4)
    assert len(den) == 13 and den[-1] == 0 and sp.isstable(num, den)
    assert abs(g + delay(num, den, f) - g.max() - tau).max() < np.ptp(g) / 50


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("yulewalk(4, [0, 0.5], [1, 0])", "f must start at 0 and end at 1"),
        ("yulewalk(4, [0, 1], [0, -3])", r"m must hold magnitudes.*\[0, -3\]"),
        ("yulewalk(4, [0, 200, 500], [1, 1, 0])", r"pass f/\(fs/2\)"),
        ("maxflat(5, 'sym', 0.3)", "n must be even for 'sym'; got 5"),
        ("maxflat(6, 0, 0.1)", "between 0.214303 and 0.785697.*got 0.1"),
        ("stmcb([1, 2, 3], [1, 2], 1, 1)", "equally long; got 2 and 3"),
        ("invfreqz([1, 2], [1, 2, 3], 1, 1)", "w must have 2 entries"),
        ("invfreqs([1, 2], [1, 2], 1, 1, [1, -1])", "wt must hold weights"),
        ("iircomb(10, 0.2)", "bw must be below the spacing 2/n = 0.2"),
        ("iirgrpdelay(3, [0, 1], [0, 1], [0, 1])", "n must be even; got 3"),
        ("iirgrpdelay(2, [0, 0.5], [0, 0.6], [0, 1])", "edges must.*from 0 to 0.5"),
        ("iirgrpdelay(2, [0, 1], [0, 1], [0, 1], [], 1)", "radius must lie between 0 and 1"),
        ("iirgrpdelay(2, [0, 1], [0, 1], [0, 1], [], [], [3, 8])", "p must be two even"),
        ("iirgrpdelay(2, [0, 1], [0, 1], [0, 1], initden=[1, 0, 4])", "no root beyond"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(sp.SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        eval(code, vars(sp).copy())
