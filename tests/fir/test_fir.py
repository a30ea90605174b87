import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal
from scipy.integrate import quad

import sptool as sp
from tests.support import close, rising_edges, seeded

TYPES = [(20, ()), (21, ()), (20, ("hilbert",)), (21, ("hilbert",)), (21, ("differentiator",))]


def amplitude(b, f, ftype=()):
    turn = {(): 1, ("hilbert",): -1j, ("differentiator",): 1j}[ftype]
    times = np.arange(len(b)) - (len(b) - 1) / 2
    return (np.exp(-1j * np.pi * np.multiply.outer(f, times)) @ b / turn).real


@pytest.mark.parametrize("length", [1, 2, 7, 64])
@pytest.mark.parametrize(
    ("name", "args", "peer"),
    [
        *[
            (x, (), x)
            for x in (
                "boxcar",
                "bartlett",
                "triang",
                "hann",
                "hamming",
                "blackman",
                "blackmanharris",
            )
        ],
        ("rectwin", (), "boxcar"),
        ("nuttallwin", (), "nuttall"),
        ("barthannwin", (), "barthann"),
        ("flattopwin", (), "flattop"),
        ("kaiser", (), ("kaiser", 0.5)),
        ("kaiser", (9,), ("kaiser", 9)),
        ("tukeywin", (0.3,), ("tukey", 0.3)),
        ("tukeywin", (2,), "hann"),
        ("chebwin", (), ("chebwin", 100)),
    ],
)
def test_windows_equal_scipys_and_are_exactly_symmetric(name, args, peer, length):
    w = getattr(sp, name)(length, *args)
    np.testing.assert_allclose(w, signal.get_window(peer, length, fftbins=False), atol=1e-12)
    assert w.tolist() == w[::-1].tolist()
    assert getattr(sp, name)(0).shape == (0,)


def test_window_variants():
    close(sp.hanning(6), sp.hann(8)[1:-1])
    close(sp.hamming(6, "periodic"), sp.hamming(7)[:-1])
    close(sp.hanning(6, "periodic"), sp.hann(6, "periodic"))
    close(sp.gausswin(9), signal.get_window(("gaussian", 4 / 2.5), 9, fftbins=False))
    assert sp.kaiser(5, 1000)[2] == 1
    with pytest.warns(sp.SptoolWarning, match="rounded to 5"):
        assert len(sp.hann(4.5)) == 5


@seeded
@given(st.integers(1, 5).flatmap(rising_edges), st.booleans(), st.booleans(), st.integers(5, 40))
def test_fir1_equals_firwin(edges, passes_dc, scale, half):
    options = ["DC-1" if passes_dc else "DC-0", "scale" if scale else "noscale"]
    got = sp.fir1(2 * half, edges, sp.kaiser(2 * half + 1, 3), *options)
    close(
        got,
        signal.firwin(2 * half + 1, edges, window=("kaiser", 3), pass_zero=passes_dc, scale=scale),
    )


@pytest.mark.parametrize(
    "code",
    [
        "fir1(9, [0.2, 0.4], 'stop')",
        "fir2(9, [0, 1], [0, 1])",
        "firls(9, [0, 0.4, 0.5, 1], [0, 0, 1, 1])",
        "firpm(9, [0, 0.4, 0.5, 1], [0, 0, 1, 1])",
    ],
)
def test_an_odd_order_that_must_pass_nyquist_is_raised(code):
    with pytest.warns(sp.SptoolWarning, match="raised to 10"):
        assert len(eval(code, vars(sp).copy())) == 11


def test_fir2_follows_its_lines():
    b = sp.fir2(1200, [0, 0.3, 0.3, 0.6, 1], [1, 1, 0.2, 0.8, 0])
    close(amplitude(b, np.array([0.1, 0.8])), [1, 0.4], 2e-3)


@pytest.mark.parametrize(("n", "ftype"), TYPES)
def test_the_error_of_firls_is_orthogonal_to_every_tap(n, ftype):
    f, a, w = [0.1, 0.4, 0.5, 0.9], [0.5, 1, 0, 0], [1, 7]
    b = sp.firls(n, f, a, w, *ftype)
    wave = np.sin if ftype else np.cos
    for time in np.arange(n / 2, 0, -3):

        def product(x, time=time):
            weight = (
                w[1] if x > 0.45 else w[0] / (x / 2) ** 2 if "differentiator" in ftype else w[0]
            )
            return weight * (amplitude(b, x, ftype) - np.interp(x, f, a)) * wave(np.pi * time * x)

        assert abs(quad(product, *f[:2])[0] + quad(product, *f[2:])[0]) < 1e-11


def test_firls_stays_accurate_where_normal_equations_fail():
    b = sp.firls(300, [0, 0.3, 0.45, 1], [1, 1, 0, 0])
    assert abs(amplitude(b, np.linspace(0.45, 1, 999))).max() < 1e-12


def assert_equiripple(n, f, a, w=None, ftype=()):
    """The alternation theorem, checked on the taps themselves."""
    b, err, res = sp.firpm(n, f, a, w, *ftype)
    errors = res.wt * (np.interp(res.fgrid, f, a) - amplitude(b, res.fgrid, ftype))
    peaks = errors[res.iextr - 1]
    assert len(peaks) == (n + (1 if ftype else 2)) // 2 + 1
    assert (peaks[1:] * peaks[:-1] < 0).all()
    np.testing.assert_allclose([*abs(peaks), abs(errors).max()], err, rtol=1e-7, atol=2e-13)
    np.testing.assert_allclose(res.error * res.wt, errors, atol=1e-11)


@pytest.mark.parametrize(("n", "ftype"), TYPES)
def test_firpm_is_equiripple_for_each_type_with_slopes_and_weights(n, ftype):
    assert_equiripple(n, [0.1, 0.4, 0.5, 0.9], [0.5, 1, 0, 0], [1, 7], ftype)


@seeded
@given(st.integers(4, 60), rising_edges(2), st.floats(0.02, 0.08), st.floats(0.1, 10))
def test_firpm_is_equiripple_for_any_bandpass(n, edges, gap, weight):
    f = [0, edges[0] - gap / 2, edges[0] + gap / 3, edges[1] - gap / 3, edges[1] + gap / 2, 1]
    assert_equiripple(n, f, [0, 0, 1, 1, 0, 0], [1, weight, 1])


@pytest.mark.parametrize(
    ("n", "f"),
    [
        (250, [0, 0.31, 0.4, 1]),
        (1000, [0, 0.2, 0.21, 1]),
        (100, [0, 1e-4, 0.05, 1]),
        (30, [0, 0, 0.2, 1]),
    ],
)
def test_firpm_converges_on_long_and_on_narrow_designs(n, f):
    assert_equiripple(n, f, [1, 1, 0, 0])


@pytest.mark.parametrize("density", [16, 40])
def test_firpm_equals_scipys_remez_on_the_same_grid(density):
    want = signal.remez(31, [0, 0.15, 0.23, 0.5], [1, 0], weight=[1, 3], grid_density=density)
    close(sp.firpm(30, [0, 0.3, 0.46, 1], [1, 1, 0, 0], [1, 3], {density}), want, 1e-10)


def test_firpm_says_when_it_has_not_converged():
    with pytest.warns(sp.SptoolWarning, match="not converged"):
        b = sp.firpm(400, [0, 0.2, 0.5, 1], [1, 1, 0, 0])
    assert abs(amplitude(b, np.linspace(0.5, 1, 99))).max() < 1e-11


def test_firpm_takes_a_function_for_the_response():
    def lowpass(n, f, grid, w):
        return 1.0 * (grid < 0.45), np.ones(len(grid))

    f = [0, 0.4, 0.5, 1]
    close(sp.firpm(20, f, lowpass), sp.remez(20, f, [1, 1, 0, 0]))


@pytest.mark.parametrize("a", [[1, 0], [0, 1], [0, 1, 0], [1, 0, 1], [1, 0, 1, 0]])
def test_the_estimates_lead_to_filters_near_their_specification(a):
    f = [500, 700, 1500, 1700, 2500, 2700][: 2 * len(a) - 2]
    bands = np.reshape([0, *f, 4000], (-1, 2)) / 4000
    spec = f, a, [0.01] * len(a), 8000
    cell = sp.kaiserord(*spec, "cell")
    for b in (sp.fir1(*cell), sp.firpm(*sp.firpmord(*spec, "cell")), sp.remez(*sp.remezord(*spec))):
        for band, gain in zip(bands, a):
            assert abs(amplitude(b, np.linspace(*band, 200)) - gain).max() < 0.015


@pytest.mark.parametrize("word, same", [("bandpass", "DC-0"), ("stop", "DC-1"), (" ", "DC-0")])
def test_fir1_takes_a_band_type_for_many_edges(word, same):
    edges = [0.2, 0.4, 0.6, 0.8]
    assert np.array_equal(sp.fir1(40, edges, word), sp.fir1(40, edges, same))


@pytest.mark.parametrize("estimate", [sp.firpmord, sp.kaiserord])
def test_deviations_in_decibels_warn(estimate):
    with pytest.warns(sp.SptoolWarning, match="not decibels"):
        estimate([0.2, 0.3], [1, 0], [1, 40])


@pytest.mark.parametrize("edges", [[0.3, 0.6], [0.2, 0.4, 0.7]])
@pytest.mark.parametrize(("ftype", "passes"), [("high", False), ("pass", False), ("low", True)])
def test_with_several_edges_the_type_says_how_the_first_band_starts(edges, ftype, passes):
    close(sp.fir1(40, edges, ftype), signal.firwin(41, edges, pass_zero=passes))


@pytest.mark.parametrize(
    ("name", "args"),
    [("fir1", [0.3]), ("fir2", [[0, 1], [1, 0]]), ("firls", [[0, 1], [1, 0]])],
)
def test_two_outputs_are_b_and_1_and_other_unpacking_is_of_the_taps(name, args):
    function = getattr(sp, name)
    b, a = function(2, *args)
    first, middle, last = function(2, *args)
    assert a == 1 and b.tolist() == [first, middle, last] == [*function(2, *args)]


def test_fir2_raises_npt_to_a_power_of_two_and_takes_lap_from_it():
    step = 30, [0, 0.4, 0.4, 1], [1, 1, 0, 0]
    close(sp.fir2(*step), sp.fir2(*step, 512, 20), 0)
    close(sp.fir2(*step, 129), sp.fir2(*step, 256, 10), 0)
    with pytest.raises(sp.SptoolError, match="npt must exceed half the order, 16; got 9"):
        sp.fir2(32, *step[1:], 9)


@pytest.mark.parametrize(("n", "ftype"), TYPES)
def test_firpm_reports_the_complex_response(n, ftype):
    b, _, res = sp.firpm(n, [0.1, 0.4, 0.5, 0.9], [1, 1, 0, 0], *ftype)
    close(res.H, signal.freqz(b, 1, np.pi * res.fgrid)[1], floor=1)
    close(res.error, res.des - amplitude(b, res.fgrid, ftype), floor=1)
