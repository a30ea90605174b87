"""Cascaded transfer functions, reflected roots, and the norms and phase of a filter."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import sptool as sp
from sptool import mfile
from tests.support import close, design, designs, same_roots, seeded, zpk_response

few = settings(seeded, max_examples=15)
W = np.linspace(0.1, 3, 9)
X = np.random.default_rng(0).normal(size=(30, 2))
B, A, G = [[1, 2, 1], [2, -1, 0]], [[1, 0.2, 0.5], [2, 1, 0]], [2, 3, -0.5]


def cascade_response(B, A):
    return np.prod([signal.freqz(b, a, W)[1] for b, a in zip(B, A)], axis=0)


@few
@given(designs(), st.sampled_from([1, -1]))
def test_every_cascade_is_the_filter(spec, sign):
    z, p, k = design(*spec, nargout=3)
    k *= sign
    want = zpk_response(z, p, k, np.exp(1j * W))
    for options in ({}, {"SectionOrder": 4}, {"Direction": "down"}, {"Scale": "l2"}):
        close(cascade_response(*sp.zp2ctf(z, p, k, **options)), want, 1e-9)
        B, A, g = sp.zp2ctf(z, p, k, **options)
        close(g * cascade_response(B, A), want, 1e-9)
    close(cascade_response(*sp.sos2ctf(*sp.zp2sos(z, p, k))), want, 1e-9)
    close(zpk_response(*sp.ctf2zp(B, A, g), np.exp(1j * W)), want, 1e-9)
    sos = sp.ss2sos(*sp.zp2ss(z, p, k))
    close(signal.sosfreqz(sos, W)[1], want, 1e-9, floor=1)


def test_the_options_of_zp2ctf_are_those_of_zp2sos():
    z, p, k = signal.ellip(5, 1, 40, 0.3, output="zpk")
    B, A, g = sp.zp2ctf(z, p, k, "Direction", "down", "Scale", "inf")
    sos, gain = sp.zp2sos(z, p, k, "down", "inf")
    close([*np.hstack([B, A]).flat, g], [*sos.flat, gain])
    assert sp.zp2ctf(z, p, k, SectionOrder=4).shape == (2, 5)
    close(sp.zp2ctf(z, p, k)[:, 0], [k ** (1 / 3)] * 3)


def test_ss2sos_picks_an_input_and_passes_its_options_on():
    system = np.diag([0.5, 0.2, -0.7]), [[1, 2], [1, 0], [1, 3]], [[1, 2, 1]], [[1, 4]]
    z, p, k = signal.ss2zpk(*system, input=1)
    close(sp.ss2sos(*system, 2, "down", "two"), sp.zp2sos(z, p, k, "down", "two"), 1e-10)
    close(sp.ss2sos(*system, "down"), sp.ss2sos(*system, 1, "down"))


def test_a_gain_for_each_section():
    close(cascade_response(*sp.sos2ctf(np.hstack([B, A]), G)), -3 * cascade_response(B, A))
    close(sp.ctffilt((B, A, G), X), -3 * sp.ctffilt(B, A, X))
    close(sp.ctf2zp(B, A, G, nargout=3)[2], -3)


def test_ctffilt_runs_the_sections_and_resumes_from_its_states():
    want = signal.lfilter(B[1], A[1], signal.lfilter(B[0], A[0], X, axis=0), axis=0)
    head, zf = sp.ctffilt(B, A, X[:11])
    close(np.vstack([head, sp.ctffilt(B, A, X[11:], zf)]), want, floor=1)
    close(sp.ctffilt(B, A, X[11:].T, Dimension=2, InitialConditions=zf), want[11:].T, floor=1)
    close(sp.ctffilt(B, 1, X[:, 0]), np.convolve(np.convolve(*B), X[:, 0])[:30], floor=1)
    close(sp.ctffilt(tuple(B), tuple(A), X), want, floor=1)
    found = mfile.evaluate("y = ctffilt({B, A, 2}, x, Dimension=2);", {"B": B, "A": A, "x": X.T})
    close(found["y"], 2 * want.T, floor=1)


@few
@given(st.integers(0, 999), st.booleans())
def test_polystab_keeps_the_shape_of_the_magnitude(seed, real):
    parts = np.random.default_rng(seed).normal(size=(2, 6))
    a = parts[0] if real else parts[0] + 1j * parts[1]
    b, roots = sp.polystab(a), np.roots(a)
    assert np.isrealobj(b) == real and b[0] == a[0]
    same_roots(np.roots(b), np.where(abs(roots) > 1, 1 / roots.conj(), roots), 1e-7)
    assert sp.ismaxphase(b[::-1].conj(), 1) and not sp.ismaxphase(b, 1)


def test_ismaxphase_of_sections_and_within_a_tolerance():
    assert sp.ismaxphase([[1, 3, 0, 1, 0.5, 0], [1, 0, 4, 1, 0, 0.25]])
    assert not sp.ismaxphase([[1, 3, 0, 1, 0.5, 0], [4, 0, 1, 1, 0, 0.25]])
    assert not sp.ismaxphase([1, 3], [1, 2]) and not sp.ismaxphase([1, 3], [1, 0, 0.25])
    assert sp.ismaxphase([1, 0.999], 1, 0.01) and not sp.ismaxphase([1, 0.999], 1)


@few
@given(designs(most=3))
def test_filternorm_is_the_energy_or_the_peak(spec):
    b, a = design(*spec, nargout=2)
    close(sp.filternorm(b, a), np.linalg.norm(signal.lfilter(b, a, np.eye(1, 9000)[0])), 1e-9)
    close(sp.filternorm(sp.tf2sos(b, a).repeat(2, axis=0), np.inf), 1, 1e-9)


@pytest.mark.parametrize("radius", [0.5, 1 - 1e-7])
def test_filternorm_finds_a_resonance_between_the_points_of_any_grid(radius):
    a = [1, -radius * np.exp(-1.2345j)]
    close(sp.filternorm(1, a, np.inf), 1 / (1 - radius), 1e-7)
    close(sp.filternorm(1, a), (1 - radius**2) ** -0.5, 1e-7)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("zp2ctf([], [0.5], 1, 'SectionOrder', 3)", "SectionOrder must be 2.*got 3"),
        ("zp2ctf([], [0.5], 1, SectionOrder=4, Scale='inf')", "SectionOrder must be 2"),
        ("sos2ctf([1, 0, 0, 1, 0, 0], [1, 2, 3])", "g must have 1 or 2 gains"),
        ("ss2sos(0.5, 1, [[1], [2]], [[0], [0]])", "C must have one row"),
        ("ctffilt([1, 2], [1, 0.5])", "x must follow B and A"),
        ("ctffilt([1, 2], [1, 0.5], [1, 2], [1, 2, 3])", "zi must have one entry for each of 1"),
        ("filternorm(1, [1, -1])", "must be stable"),
        ("filternorm(1, [1, 0.5], 1)", "pnorm must be 2 or Inf; got 1"),
        ("ismaxphase([0, 0], 1)", "b must not be all zeros"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(sp.SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        eval(code, vars(sp).copy())
