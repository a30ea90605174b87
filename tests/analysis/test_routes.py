"""Short jobs run without SciPy, long ones with it, and both give the same numbers."""

import platform
import subprocess
import sys

import numpy as np
import pytest
from scipy import optimize, special

import sptool as sp
from sptool._analysis import recursion
from sptool._calling import loading
from sptool._iir.search import minimiser
from sptool._signals import peak_shapes, rates

rng = np.random.default_rng(5)
X, CUBE = rng.normal(size=300), rng.normal(size=(40, 3, 2))
GAPS = np.where(np.arange(300) == 200, np.nan, np.where(np.arange(300) == 100, np.inf, X))
B, A = sp.ellip(6, 1, 50, 0.3)
SOS = sp.tf2sos(B, A)
STEPS = rng.integers(0, 6, 300)

REAL = {
    "filter": lambda: sp.filter(3 * B, 3 * A, X, X[:6], nargout=2),
    "long a": lambda: sp.filter(2, A, X, nargout=2),
    "long b": lambda: sp.filter(B, [2, 1], X, nargout=2),
    "FIR": lambda: sp.filter(B, 3, X, X[:6], nargout=2),
    "FIR, short x": lambda: sp.filter(B, 1, X[:2], X[:6], nargout=2),
    "pages": lambda: sp.filter(B, A, CUBE, X[:6], nargout=2),
    "dim": lambda: sp.filter(B, A, CUBE, rng_states(), 2, nargout=2),
    "gaps": lambda: (sp.filter(B, A, GAPS), sp.filter(B, 1, GAPS), sp.sosfilt(SOS, GAPS)),
    "sosfilt": lambda: (sp.sosfilt(SOS, X), sp.sosfilt(SOS, CUBE, 3)),
    "filtfilt": lambda: (sp.filtfilt(B, A, CUBE), sp.filtfilt(SOS, 2, CUBE), sp.filtfilt(B, 1, X)),
    "responses": lambda: (sp.impz(B, A), sp.stepz(SOS)),
    "resample": lambda: (sp.resample(X, 3, 7), sp.resample(CUBE, 5, 2), sp.resample(GAPS, 2, 3)),
    "few samples": lambda: (sp.resample(X[:2], 2, 9), sp.resample(X, 4, 1, [1, 2])),
    "rates": lambda: (sp.interp(X, 3), sp.decimate(X, 4), sp.decimate(X, 4, "fir")),
    "peaks": lambda: sp.findpeaks(X, nargout=4) + sp.findpeaks(GAPS, nargout=4),
    "level peaks": lambda: sp.findpeaks(STEPS, nargout=4) + sp.findpeaks([1, 2, 3], nargout=4),
    "by height": lambda: sp.findpeaks(X, "WidthReference", "halfheight", nargout=4),
}
COMPLEX = {
    "complex x": lambda: (sp.filter(B, A, 1j * X + 1), sp.sosfilt(SOS, 1j * X + 1)),
    "complex filter": lambda: sp.filter([1, 2j], [2j, 0.5], X, nargout=2),
    "complex state": lambda: sp.filter(B, A, X, 1j * X[:6], nargout=2),
    "complex FIR state": lambda: sp.filter(B, 1, X, 1j * X[:6], nargout=2),
    "complex rates": lambda: (sp.resample(1j * X + 1, 3, 2),),
}


def rng_states():
    return np.arange(6 * 40 * 2.0).reshape(6, 40, 2)


@pytest.mark.parametrize("name", REAL | COMPLEX)
def test_both_routes_give_the_same_numbers(name, monkeypatch):
    results = []
    for by_scipy in (False, True):
        for module in (recursion, rates, peak_shapes):
            monkeypatch.setattr(module, "worth_loading_scipy", lambda _, way=by_scipy: way)
        results.append((REAL | COMPLEX)[name]())
    # Elsewhere the compiler may fuse a product and a sum, which saves a rounding.
    exact = name in REAL and platform.machine() == "x86_64"
    for ours, theirs in zip(*results, strict=True):
        assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype)
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=0 if exact else 1e-10)


def test_a_long_job_or_many_short_ones_go_to_scipy(monkeypatch):
    monkeypatch.delitem(sys.modules, "scipy.signal", raising=False)
    monkeypatch.setattr(loading, "_spent", 0.0)
    assert [loading.worth_loading_scipy(0.2) for _ in range(4)] == [False, False, True, True]
    monkeypatch.setattr(loading, "_spent", 0.0)
    assert loading.worth_loading_scipy(1.0)


def test_course_sized_calls_load_no_scipy():
    script = """if True:
        import sys
        from sptool import *
        x = sinc([n / 7 for n in range(1000)])
        for order in (buttord, cheb1ord, cheb2ord, ellipord):
            n, Wn = order([0.2, 0.7], [0.35, 0.55], 1, 40)
        z, p, k = cheby1(5, 1, [0.2, 0.4])
        A, B, C, D = butter(3, 0.2)
        b, a = ellip(4, 1, 40, 0.3)
        y = filter(b, a, x), filtfilt(b, a, x), sosfilt(zp2sos(z, p, k), x), fftfilt(b, x)
        y = impz(b, a), stepz(b, a), freqz(b, a), grpdelay(b, a), xcorr(x), conv(x, x), lpc(x, 8)
        y = fir1(30, 0.2, kaiser(31, 5)), chebwin(31), pwelch(x), findpeaks(x), hilbert(x)
        y = resample(x, 3, 2), decimate(x, 4), interp(x, 2), medfilt1(x), residuez(b, a)
        assert "scipy" not in sys.modules
        y = filter(b, a, [0.0] * 10**6)
        assert "scipy.signal" in sys.modules
    """
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("beta", [0, 0.3, 5, 14, 50, 51, 900])
def test_kaiser_is_the_ratio_of_bessel_functions(beta):
    argument = beta * np.sqrt(1 - np.linspace(-1, 1, 33) ** 2)
    wanted = special.i0e(argument) / special.i0e(beta) * np.exp(argument - beta)
    np.testing.assert_allclose(sp.kaiser(33, beta), wanted, rtol=1e-15 * (4 + beta))
    assert sp.kaiser(33, beta)[16] == 1


def test_the_search_takes_the_steps_of_scipys():
    for centre, power, lean in np.random.default_rng(1).uniform(0.2, 3, (200, 3)):

        def f(x, centre=centre, power=power, lean=lean):
            return abs(x - centre) ** power * (lean if x > centre else 1)

        wanted = optimize.fminbound(f, 0.5, 2.5, xtol=1e-4)
        assert minimiser(f, 0.5, 2.5, 1e-4) == pytest.approx(wanted, abs=1e-9)
