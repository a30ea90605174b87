import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sptool as sp
from sptool import course
from tests.support import (
    FAMILIES,
    KINDS,
    close,
    design,
    designs,
    rising_edges,
    seeded,
    state_response,
    zpk_response,
)

ORDER_FUNCTIONS = dict(zip(FAMILIES, (sp.buttord, sp.cheb1ord, sp.cheb2ord, sp.ellipord)))


@st.composite
def specifications(draw):
    kind = draw(st.sampled_from(KINDS))
    edges = draw(rising_edges(2 if kind in ("low", "high") else 4))
    first, second = edges if len(edges) == 2 else (edges[::3], edges[1:3])
    Wp, Ws = (first, second) if kind in ("low", "stop") else (second, first)
    return kind, Wp, Ws, draw(st.floats(0.05, 3)), draw(st.floats(15, 80))


def margins(family, n, Wn, spec, analog):
    """By how many dB a design beats the specification in its passbands and its stopbands."""
    kind, Wp, Ws, Rp, Rs = spec
    z, p, k = design(family, n, Wn, kind, "s" if analog else "z", Rp=Rp, Rs=Rs, nargout=3)
    edges = np.sort(
        np.concatenate([[1e-6], np.ravel(Wp), np.ravel(Ws), [50 if analog else 0.9999]])
    )
    w = np.linspace(edges[::2], edges[1::2], 300).T
    h = zpk_response(z, p, k, 1j * w.ravel() if analog else np.exp(1j * np.pi * w.ravel()))
    loss = -20 * np.log10(abs(h).clip(1e-300)).reshape(w.shape)
    first = 0 if kind in ("low", "stop") else 1
    return Rp - loss[first::2].max(), loss[1 - first :: 2].min() - Rs


@pytest.mark.parametrize("family", FAMILIES)
@seeded
@given(spec=specifications(), analog=st.booleans())
@pytest.mark.filterwarnings("ignore:cheb[12]ord")
def test_the_order_meets_the_specification_and_one_less_does_not(family, spec, analog):
    n, Wn = ORDER_FUNCTIONS[family](*spec[1:], "s" if analog else "z")
    if min(margins(family, n, Wn, spec, analog)) < -1e-8:
        assert (family, spec[0], analog) in [
            ("cheby1", "stop", False),
            ("cheby2", "bandpass", False),
        ]
        with pytest.warns(sp.SptoolWarning, match="meets the specification") as caught:
            ORDER_FUNCTIONS[family](*spec[1:])
        n = int(str(caught[0].message).split("n = ")[-1].split()[0])
    assert min(margins(family, n, Wn, spec, analog)) > -1e-8
    if n > 1:
        assert min(margins(family, n - 1, Wn, spec, analog)) < 0


@seeded
@given(designs(), st.booleans())
def test_all_forms_are_one_filter(case, analog):
    family, n, edges, kind = case
    args = family, n, edges, kind, "s" if analog else "z"
    w = np.linspace(0.01, 3.1, 40)
    x = 1j * w if analog else np.exp(1j * w)
    want = zpk_response(*design(*args, nargout=3), x)
    b, a = design(*args, nargout=2)
    assert len(b) == len(a) == n * len(edges) + 1 and a[0] == 1
    close(np.polyval(b, x) / np.polyval(a, x), want, 1e-8)
    close(state_response(*design(*args, nargout=4), x), want, 1e-10, floor=1e-4)
    if not analog:
        B, A = design(*args, "ctf", nargout=2)
        assert B.shape == A.shape == ((n + 1) // 2, 1 + 2 * len(edges))
        close(sp.freqz(B, A, "ctf", w), want, 1e-10)
        close(sp.freqz(design(*args, "ctf", nargout=3), "ctf", w), want, 1e-10)


@pytest.mark.parametrize(
    ("n", "Rp", "Rs"), [(14, 0.5, 150), (20, 0.1, 150), (20, 1, 60), (7, 1e-4, 200)]
)
def test_ellip_keeps_its_ripples(n, Rp, Rs):
    z, p, k = sp.ellipap(n, Rp, Rs)
    from scipy.optimize import minimize_scalar

    def loss(w):
        return -20 * np.log10(abs(zpk_response(z, p, k, [1j * w])[0]))

    def extreme(f, low, high):  # searched by its place in the interval, however narrow that is
        found = minimize_scalar(
            lambda t: f(low + t * (high - low)), bounds=(0, 1), options={"xatol": 1e-9}
        )
        return found.fun

    assert loss(1) == pytest.approx(Rp, rel=1e-6)
    notches, peaks = np.sort(z.imag[z.imag > 0]), np.sort(p.imag[p.imag > 0])
    for low, high in zip(notches, notches[1:]):
        assert extreme(loss, low, high) == pytest.approx(Rs, abs=1e-6)
    assert max(map(loss, np.linspace(0, min(peaks[-1], 1), 2000))) <= Rp * (1 + 1e-6)


def test_the_highest_order_is_designed():
    for family in FAMILIES[:3]:
        B, A = design(family, 500, 0.3, "ctf", nargout=2)
        edge = {"butter": 0.5**0.5, "cheby1": 10 ** (-1 / 20), "cheby2": 0.01}[family]
        assert abs(sp.freqz(B, A, "ctf", [0, 0.3 * np.pi])[1]) == pytest.approx(edge, rel=1e-7)


def test_an_elliptic_transition_below_rounding_warns():
    with pytest.warns(sp.SptoolWarning, match="narrower than doubles resolve"):
        sp.ellipap(60, 1, 40)


@pytest.mark.parametrize("kind", KINDS)
def test_besself_keeps_its_edge_gain_in_every_band(kind):
    edges = [3.0] if kind in ("low", "high") else [3.0, 5.0]
    want = abs(zpk_response(*sp.besselap(5, nargout=3), [1j]))
    close(abs(sp.freqs(*sp.besself(5, edges, kind), edges * 2)), np.repeat(want, 2 * len(edges)))


def test_rounding_warns_only_when_it_does_harm():
    sp.butter(8, 0.05, nargout=2)
    sp.butter(20, 1000, "s", nargout=2)
    for args in ((12, 0.005), (8, [1000, 1001], "s")):
        with pytest.warns(sp.SptoolWarning, match=r"destroys.*\[z, p, k\]"):
            sp.butter(*args, nargout=2)


def test_an_infinite_analog_stopband_edge_is_no_constraint():
    assert sp.buttord([2, 3], [1, np.inf], 1, 40, "s") == sp.buttord([2, 3], [1, 1e9], 1, 40, "s")


@pytest.mark.parametrize("function", ORDER_FUNCTIONS.values())
@pytest.mark.parametrize("domain", ["z", "s"])
@pytest.mark.parametrize(("Rp", "Rs"), [(-1, -40), (1, -40), (-1, 40)])
def test_negative_levels_are_taken_as_losses_with_a_warning(function, domain, Rp, Rs):
    with pytest.warns(sp.SptoolWarning) as caught:
        got = function(0.2, 0.3, Rp, Rs, domain, nargout=2)
    assert got == function(0.2, 0.3, 1, 40, domain, nargout=2)
    assert [str(warning.message) for warning in caught] == [
        f"{function.__name__}: {name} is a loss in dB, so {level} is taken as {-level}."
        for name, level in (("Rp", Rp), ("Rs", Rs))
        if level < 0
    ]


@pytest.mark.filterwarnings("ignore:buttord")
def test_negative_levels_are_still_checked():
    with pytest.raises(sp.SptoolError, match="Rs must exceed"):
        sp.buttord(0.2, 0.3, -40, -1)


@pytest.mark.filterwarnings("ignore:cheb1ord")
@seeded
@given(rising_edges(4), st.floats(0.1, 3), st.floats(20, 80), st.booleans())
def test_a_chebyshev_bandstop_has_the_order_of_the_best_passband_edges(edges, Rp, Rs, analog):
    P1, S1, S2, P2 = edges if analog else np.tan(np.pi * np.array(edges) / 2)
    ratio = min(P2 - S1 * S2 / P2, S1 * S2 / P1 - P1) / (S2 - S1)
    best = np.arccosh(np.sqrt((10 ** (Rs / 10) - 1) / (10 ** (Rp / 10) - 1))) / np.arccosh(ratio)
    for function in (sp.cheb1ord, sp.cheb2ord):
        n = function(edges[::3], edges[1:3], Rp, Rs, "s" if analog else "z")
        assert best <= n < best * 1.01 + 1  # the search is loose


def test_solve_meets_the_bandstop_that_cheb1ord_misses():
    spec = [0.1, 0.3], [0.15, 0.25], 2, 30
    with pytest.warns(sp.SptoolWarning, match="n = 4 is MATLAB's.*n = 5 meets the specification"):
        n, Wn = sp.cheb1ord(*spec)
    assert margins("cheby1", n, Wn, ("stop", *spec), False)[1] == pytest.approx(-1.95, abs=0.01)
    solution = course.solve("cheby1", *spec)
    assert solution.meets_spec and solution.values["stopband_attenuation"] >= 30


@seeded
@given(designs(most=7), st.booleans())
def test_poles_come_in_the_order_of_the_eigenvalues(case, analog):
    args = *case, "s" if analog else "z"
    close(design(*args, nargout=3)[1], np.linalg.eigvals(design(*args, nargout=4)[0]), 1e-7)


def test_poles_stay_in_exact_pairs_where_eigenvalues_are_noise():
    for n, edge in ((100, 0.01), (102, 0.3)):
        p = sp.butter(n, edge, nargout=3)[1]
        assert len(set(p)) == n and (p[::2] == p[1::2].conj()).all() and (p[::2].imag > 0).all()
