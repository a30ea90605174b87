"""Errors against mpmath, relative to the largest coefficient."""

import math

import mpmath as mp
import numpy as np
import pytest

import sptool as sp
from compat_tests import exact

BOUND = 1e-13
orders = pytest.mark.parametrize("n", [1, 2, 5, 10, 20])
rates = pytest.mark.parametrize("fs", [0.1, 1, 48000, 1e7])


def lowpasses(n, edge):
    for z, p, k in (sp.butter(n, edge, "s", nargout=3), sp.cheby2(n, 60, edge, "s", nargout=3)):
        b, a = sp.zp2tf(z, p, k)
        yield np.trim_zeros(b, "f"), a


def assert_accurate(got, want):
    assert [len(x) for x in got] == [len(x) for x in want]
    assert max(map(exact.error, got, want)) < BOUND


@orders
@rates
@pytest.mark.parametrize("share", [1e-4, 300 / 48000, 0.4])
@pytest.mark.filterwarnings("ignore:.*makes this stable filter unstable")
def test_bilinear_and_impinvar(n, fs, share):
    for b, a in lowpasses(n, 2 * math.pi * share * fs):
        assert_accurate(sp.bilinear(b, a, fs, nargout=2), exact.bilinear(b, a, fs))
        if len(b) < len(a):
            assert_accurate(sp.impinvar(b, a, fs, nargout=2), exact.impinvar(b, a, fs))


@orders
@rates
@pytest.mark.parametrize("kind", ["lp", "hp", "bp", "bs"])
def test_lp2(n, fs, kind):
    frequencies = (1.1 * fs, 0.013 * fs) if kind[0] == "b" else (1.1 * fs,)
    for b, a in lowpasses(n, 1):
        got = getattr(sp, f"lp2{kind}")(b, a, *frequencies, nargout=2)
        assert_accurate(got, exact.lp2(kind, b, a, *frequencies))


@pytest.mark.parametrize("n", [2, 7, 14, 20])
@pytest.mark.parametrize(("Rp", "Rs"), [(1, 40), (0.5, 150), (1e-6, 200), (0.1, 30)])
def test_ellipap(n, Rp, Rs):
    z, p, _ = sp.ellipap(n, Rp, Rs)
    assert max(map(exact.root_error, (z, p), exact.ellipap(n, Rp, Rs))) < BOUND


@pytest.mark.parametrize("n", [1, 2, 3, 8, 25, 64, 200])
def test_besselap(n):
    with mp.workdps(60 + n):
        f = math.factorial
        terms = [f(n + k) // (f(k) * f(n - k) * 2**k) for k in range(n + 1)]
        scale, poles = mp.root(terms[-1], n), sp.besselap(n, nargout=3)[1]
        assert len(set(poles.round(6))) == n
        for pole in poles[::7]:
            x, value, slope = scale * complex(pole), 0, 0
            for term in terms:
                value, slope = value * x + term, slope * x + value
            assert abs(value / slope / x) < BOUND


@pytest.mark.filterwarnings("ignore:butter")
@pytest.mark.parametrize(("n", "edges"), [(4, 0.2), (8, 0.01), (4, [0.02, 0.021])])
def test_grpdelay(n, edges):
    b, a = sp.butter(n, edges)
    w = np.pi * np.linspace(0.5, 1.5, 30) * np.mean(edges)
    assert exact.error(sp.grpdelay(b, a, w), exact.grpdelay(b, a, w)) < 1e-11
