"""What `solve` designs, measured independently, and what it refuses."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import signal

import sptool as sp
from sptool.course import solve
from tests.support import FAMILIES, KINDS, close, rising_edges, same_roots, seeded, zpk_response

EDGES = {
    "low": (0.2, 0.4),
    "high": (0.6, 0.35),
    "bandpass": ([0.3, 0.5], [0.15, 0.62]),
    "stop": ([0.15, 0.7], [0.3, 0.5]),
}
families = pytest.mark.parametrize("family", FAMILIES)
kinds = pytest.mark.parametrize("kind", KINDS)


@st.composite
def specifications(draw):
    kind = draw(st.sampled_from(KINDS))
    edges = draw(rising_edges(2 if kind in ("low", "high") else 4))
    pairs = edges if len(edges) == 2 else [edges[1:3], edges[::3]]
    Wp, Ws = pairs if kind in ("low", "bandpass") else pairs[::-1]
    return kind, Wp, Ws, draw(st.floats(0.1, 3)), draw(st.floats(15, 60))


def band_points(edges, from_zero):
    ends = [0] * from_zero + list(np.atleast_1d(edges)) + [1]
    return np.concatenate([np.linspace(*pair, 4000) for pair in zip(ends[::2], ends[1::2])])


def gains_by_band(response, kind, Wp, Ws):
    passes_dc = kind in ("low", "stop")
    bands = band_points(Wp, passes_dc), band_points(Ws, not passes_dc)
    return [20 * np.log10(abs(response(np.pi * points)) + 1e-300) for points in bands]


def of_sections(solution):
    return lambda w: signal.sosfreqz(solution.sos, w)[1]


@seeded
@given(st.sampled_from(FAMILIES), specifications(), st.sampled_from(["passband", "stopband"]))
def test_the_least_order_meets_the_specification_and_the_chosen_band_exactly(family, spec, match):
    kind, Wp, Ws, Rp, Rs = spec
    solution = solve(family, Wp, Ws, Rp, Rs, match=match)
    passing, stopping = gains_by_band(of_sections(solution), kind, Wp, Ws)
    assert solution.meets_spec
    assert -Rp - 1e-7 <= passing.min() and passing.max() <= 1e-7 and stopping.max() <= 1e-7 - Rs
    assert solution.values["passband_loss"] == pytest.approx(-passing.min(), abs=1e-3)
    assert solution.values["stopband_attenuation"] == pytest.approx(-stopping.max(), abs=1e-3)
    edges, level = (Wp, Rp) if match == "passband" else (Ws, Rs)
    at_edges = abs(of_sections(solution)(np.pi * np.atleast_1d(edges)))
    assert at_edges.max() == pytest.approx(10 ** (-level / 20), rel=1e-7)
    if solution.order > 1:
        assert not solve(family, Wp, Ws, Rp, Rs, match=match, order=solution.order - 1).meets_spec


@seeded
@given(st.sampled_from(FAMILIES), specifications(), st.sampled_from([0.001, 2, 50]))
def test_neither_the_route_nor_the_period_changes_a_bilinear_design(family, spec, T):
    keep = {"keep": "stopband"} if spec[0] in ("bandpass", "stop") else {}
    first = solve(family, *spec[1:], **keep)
    for route in ("analog", "digital"):
        other = solve(family, *spec[1:], T=T, route=route, **keep)
        same_roots(other.z, first.z)
        same_roots(other.p, first.p)
        assert other.k == pytest.approx(first.k, rel=1e-9)


@pytest.mark.parametrize("kind", ["low", "high", "bandpass"])
def test_matching_the_stopband_is_buttord(kind):
    n, Wn = sp.buttord(*EDGES[kind], 1, 30)
    b, a = sp.butter(n, Wn, kind)
    solution = solve("butter", *EDGES[kind], 1, 30, match="stopband")
    assert solution.order == n
    close(solution.b, b, 1e-10)
    close(solution.a, a, 1e-10)


@families
@kinds
@pytest.mark.parametrize("match", ["passband", "stopband"])
@pytest.mark.parametrize("options", [{"T": 2}, {"method": "analog"}])
def test_the_closing_call_gives_the_same_filter(family, kind, match, options):
    solution = solve(family, *EDGES[kind], 2, 18, match=match, **options)
    scope = vars(sp).copy()
    exec(solution.values["code"], scope)
    for name in "ba" if "b" in scope else "zpk":
        (same_roots if name in "zp" else close)(scope[name], getattr(solution, name), 1e-9)


@families
@kinds
def test_an_analog_design_and_its_sections(family, kind):
    Wp, Ws = (1e3 * np.array(edges) for edges in EDGES[kind])
    solution = solve(family, Wp, Ws, 1, 31, method="analog")
    s = 1j * np.geomspace(10, 1e4, 50)
    wanted = zpk_response(solution.z, solution.p, solution.k, s)
    rows = [np.polyval(row[:3], s) / np.polyval(row[3:], s) for row in solution.sos]
    close(np.prod(rows, axis=0), wanted, 1e-10)
    assert solution.meets_spec and (solution.p.real < 0).all()


@families
@pytest.mark.parametrize("kind", ["low", "bandpass"])
@pytest.mark.parametrize("order", [1, 3, 4])
@pytest.mark.parametrize("T, scaled", [(1, True), (0.25, True), (0.25, False)])
def test_impulse_invariance_samples_the_analog_filter(family, kind, order, T, scaled):
    solution = solve(family, *EDGES[kind], 1, 30, method="impulse", order=order, T=T, scaled=scaled)
    analog = solution.values["H_a"]
    r, p, direct = signal.residue(analog.b, analog.a)
    h = T * (r @ np.exp(np.outer(p, T * np.arange(40)))).real
    h[0] += direct.sum()
    h /= 1 if scaled else T
    close(signal.sosfilt(solution.sos, np.eye(40)[0]), h, 1e-9)
    scope = vars(sp).copy()
    exec(solution.values["code"], scope)
    close(sp.impz(scope["b"], scope["a"], 40), h, 1e-8, floor=abs(h).max())  # 12 digits are printed


@pytest.mark.parametrize(
    "family, Wp, order",
    [("butter", 0.3, 60), ("butter", 0.001, 20), ("cheby1", [0.01, 0.012], 10)],
)
def test_impulse_invariance_where_polynomials_or_fractions_fail(family, Wp, order):
    solution = solve(family, Wp, Rp=1, order=order, method="impulse")
    analog, w = solution.values["H_a"], np.linspace(0, 1.3 * np.pi * np.max(Wp), 200)
    wanted = zpk_response(analog.z, analog.p, analog.k, 1j * w)  # aliasing is far below rounding
    close(
        zpk_response(solution.z, solution.p, solution.k, np.exp(1j * w)), wanted, 1e-7, floor=1e-7
    )


def test_aliasing_shows_away_from_the_edges():
    solution = solve("ellip", 0.1, 0.2, 1, 30, method="impulse")
    passing, stopping = gains_by_band(of_sections(solution), "low", 0.1, 0.2)
    assert stopping[0] < -30 < stopping.max()
    assert solution.values["stopband_attenuation"] == pytest.approx(-stopping.max(), abs=1e-5)
    assert solution.values["passband_peak"] == pytest.approx(passing.max(), abs=1e-5)
    assert not solution.meets_spec and "aliasing" in solution.text()


def test_a_missing_factor_T_is_named():
    solution = solve("butter", 0.2, 0.6, 1, 40, method="impulse", T=0.5, scaled=False)
    assert solution.values["passband_peak"] == pytest.approx(20 * math.log10(2), abs=0.01)
    assert not solution.meets_spec and "Without the factor T" in " ".join(solution.text().split())


@pytest.mark.parametrize(
    "Wp, Ws, fs",
    [
        ("0.2pi", "3pi/4", None),
        ("π/5", "0.75 * pi rad", None),
        ("0.2", [0.75], None),
        (800, 3000, 8000),
        ("800Hz", "3 kHz", "8kHz"),
        ("0.2pi", "0.003MHz", 8e3),
        ("1600pi rad/s", np.array([3000]), 8000),
    ],
)
def test_spellings_of_the_same_edges(Wp, Ws, fs):
    close(solve("ellip", Wp, Ws, 1, 40, fs=fs).a, solve("ellip", 0.2, 0.75, 1, 40).a)


def test_an_edge_at_the_centre_of_a_bandstop():
    solution = solve("butter", [1, 4], [2, 3], 1, 20, method="analog")
    assert solution.values["A"] == math.inf and solution.meets_spec


def test_a_filter_that_polynomials_cannot_hold_warns_only_when_they_are_read():
    solution = solve("butter", 10, 15, 1, 40, fs=48000)
    assert solution.meets_spec and "cascade" in solution.text()
    assert abs(of_sections(solution)([np.pi / 2400])[0]) == pytest.approx(10 ** (-1 / 20))
    with pytest.warns(sp.SptoolWarning, match="solve: rounding to b and a destroys"):
        assert len(solution.a) == solution.order + 1


def test_a_gain_beyond_doubles_is_printed_and_spread_over_the_sections():
    solution = solve("butter", 1e9, Rp=10 * math.log10(2), order=100, method="analog")
    assert "P(s) = 1e900" in solution.text()
    close(solution.sos[:, 2], solution.sos[:, 5], 1e-12)


def test_results_are_copies():
    solution = solve("butter", 0.2, 0.6, 1, 40)
    for name in ("b", "a", "z", "p", "sos"):
        getattr(solution, name)[:] = 0
        assert getattr(solution, name).any()


@seeded
@given(specifications())
def test_kaiser_is_lengthened_just_until_it_meets_the_specification(spec):
    kind, Wp, Ws, Rp, Rs = spec
    solution = solve("kaiser", Wp, Ws, Rp, Rs)
    passing, stopping = gains_by_band(lambda w: signal.freqz(solution.b, 1, w)[1], kind, Wp, Ws)
    assert solution.meets_spec and np.ptp(passing) <= Rp and stopping.max() <= 1e-6 - Rs
    scope = vars(sp).copy()
    exec(solution.values["code"], scope)
    close(scope["b"], solution.b, 1e-9, floor=0.01)
    assume(solution.order > solution.values["M_estimate"])
    shorter = solution.order - (2 if kind in ("high", "stop") else 1)
    assert not solve("kaiser", Wp, Ws, Rp, Rs, order=shorter).meets_spec


def test_kaiser_starts_from_kaiserord():
    n, Wn, beta, _ = sp.kaiserord([1500, 2000], [0, 1], [0.01, 0.1], 8000)
    values = solve("kaiser", 2000, 1500, 0.9, 0.01, gains=True, fs=8000).values
    assert values["M_estimate"] == n
    close([values["omega_c"], values["beta"]], [np.pi * Wn, beta])


@pytest.mark.parametrize("window", ["kaiser", "rectwin", "bartlett", "hann", "hamming", "blackman"])
@kinds
def test_every_window_and_every_form_of_its_result(window, kind):
    solution = solve(window, *EDGES[kind], 2, 20)
    scope = vars(sp).copy()
    exec(solution.values["code"], scope)
    assert solution.meets_spec and solution.a.tolist() == [1]
    close(solution.b, scope["b"], 1e-9)
    close(signal.sosfilt(solution.sos, np.eye(solution.order + 1)[0]), solution.b, 1e-8)


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("'bessel', .2, .4, 1, 30", "family must be .*got 'bessel'"),
        ("'cheby', .2, .4, 1, 30", "family must be"),
        ("'butter', .4, .2, 1, 30, method='impulse'", "cannot give a highpass: .*aliases"),
        ("'butter', [.1, .8], [.3, .4], 1, 30, method='impulse'", "cannot give a bandstop"),
        ("'butter', .2, .4, .8, .2", "Rp = 0.8 and Rs = 0.2. If these are gains, pass gains=True"),
        ("'butter', .2, .4, .2, .8, gains=True", "gain Rs must be below"),
        ("'butter', .2, .4, 1, 30, gains=True", "Rp must be a gain .*got 1"),
        ("'butter', .2, .4, -1, 30", "Rp must be above 0"),
        ("'butter', 800, 1000, 1, 30", "Wp must lie between 0 and 1.*got 800. For hertz"),
        ("'butter', '800Hz', .4, 1, 30", "Wp = '800Hz' needs the sample rate"),
        ("'butter', 800, 5000, 1, 30, fs=8000", "Ws must lie .* 4000 Hz; got 5000"),
        ("'butter', '2pi', .4, 1, 30", "between 0 and pi; got '2pi'"),
        ("'butter', '800mHz', .4, 1, 30", "Wp must be a number, or text"),
        ("'butter', 'pi/0', .4, 1, 30", "Wp must be a number, or text"),
        ("'butter', ['0.1', [.2, .3]], None, 1, order=2", "Wp must be one number"),
        ("'butter', 1e-12, .4, 1, 30", "Wp must stay 1e-9"),
        ("'butter', .2, math.nan, 1, 30", "Ws must be finite"),
        ("'butter', 1, '2rad', 1, 30, method='analog'", "Ws of an analog design"),
        ("'butter', 800, 800, 1, 30, fs=8000", "must differ; got Wp = 800 and Ws = 800"),
        ("'butter', [.4, .2], [.1, .6], 1, 30", "Wp must be in rising order"),
        ("'butter', [.2, .4], [.3, .6], 1, 30", "must enclose"),
        ("'butter', [.1, .2, .3], .6, 1, 30", "one edge or two"),
        ("'butter', .2, .4, 1, 30, ftype='high'", "ftype must suit the edges"),
        ("'butter', .2, None, 1, order=2, ftype='stop'", "ftype must suit the edges"),
        ("'butter', .2, .4, 1", "Rs must be given unless order is given"),
        ("'ellip', .2, .4, 1, order=3", "Rs must be given for 'ellip'"),
        ("'butter', .2, None, 1, 30, order=3", "Rs has no effect"),
        ("'butter', .2, None, 1, order=3, match='stop'", "Ws must be given to meet the stopband"),
        ("'butter', .2, .4, 1, 30, order=2.5", "order must be a whole number from 1 to 100"),
        ("'butter', .2, .2001, 1, 30", r"needs order \d+; the limit is 100"),
        ("'butter', .2, .4, 1, 30, method='impulse', order=65", "at most 64 poles"),
        ("'butter', .2, .4, 1, 30, T=0", "T must be positive"),
        ("'butter', .2, .4, 1, 30, fs='8pi'", "fs must be a sample rate"),
        ("'butter', .2, .4, 1, 30, method='analog', T=2", "T applies only to digital"),
        ("'butter', .2, .4, 1, 30, method='analog', fs=2", "fs applies only to digital"),
        ("'butter', .2, .4, 1, 30, scaled=False", "scaled applies only"),
        ("'butter', .2, .4, 1, 30, keep='stop'", "keep applies only"),
        ("'butter', .2, .4, 1, 30, method='impulse', route='digital'", "route applies only"),
        ("'kaiser', .2, .4, 1, 30, method='bilinear'", "method applies only to IIR"),
        ("'kaiser', .4, .2, 1, 30, order=21", "order must be even for a highpass"),
        ("'kaiser', .2, .2001, 1, 30", "above the limit of 4000"),
        ("'kaiser', .2, .4, 1, 300", "300 dB down"),
        ("'hamming', .2, .4, 1, 70", "about 53 dB down.*Use 'kaiser'"),
        ("'hann', .2, order=1", "no tap that is not 0"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(sp.SptoolError, match=f"^solve: .*{message}"):
        eval(f"solve({arguments})")
