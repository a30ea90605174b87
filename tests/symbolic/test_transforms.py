"""The tables against the definitions, computed in floating point."""

import numpy as np
import pytest

import sptool
from tests.support import close

sympy = pytest.importorskip("sympy")
from sympy import Heaviside as step  # noqa: E402
from sympy import cos, exp, pi, sin  # noqa: E402

from sptool import symbolic  # noqa: E402
from sptool.symbolic import _guard, double, matlabFunction, subs  # noqa: E402

n, s, t, w, z = sympy.symbols("n s t w z")
HALF = sympy.S.Half
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


def integral(f, start, stop):
    """Of a function that is smooth between whole numbers."""
    places = np.arange(start, stop)[:, None] + (_NODES + 1) / 2
    return (matlabFunction(f, t)(places) * _WEIGHTS).sum() / 2


SIGNALS = [
    t**2 * exp(-t) * cos(3 * t + 1) * step(t),
    sin(t) ** 2 * (step(t - 1) - step(t - 3)),
    (t - 2) * exp(-2 * t) * step(t - 2),
    abs(t - 1) * exp(-abs(t)),
]


@pytest.mark.parametrize("f", SIGNALS, ids=str)
def test_laplace_and_back(f):
    F = symbolic.laplace(f)
    close(double(subs(F, s, 0.7)), integral(f * exp(-0.7 * t), 0, 60), 1e-11)
    times = [0.4, 1.5, 2.5, 4]
    close(double(subs(symbolic.ilaplace(F), t, times)), double(subs(f, t, times)), floor=1)


@pytest.mark.parametrize("f", [*SIGNALS[1:], t * exp(-((t - 1) ** 2))], ids=str)
def test_fourier(f):
    found = double(subs(symbolic.fourier(f), w, 0.7))
    close(found, integral(f * exp(-0.7j * t), -60, 60), 1e-11)


def test_ifourier_undoes_fourier():
    f = exp(-2 * t) * cos(5 * t) * step(t)
    assert symbolic.ifourier(symbolic.fourier(f), t) == f


@pytest.mark.parametrize(
    "f",
    [n**2 * HALF**n, cos(pi * n / 3 + 1) / 3**n, n * step(n - 3), n * sin(n) * step(4 - n)],
    ids=str,
)
def test_ztrans(f):
    k = np.arange(150)
    close(double(subs(symbolic.ztrans(f), z, 1.5)), matlabFunction(f)(k) @ 1.5**-k)


@pytest.mark.parametrize(
    "b, a",
    [
        ([1, 2, 3, 4], [1, -0.5]),
        ([0, 1], [1, -1.5, 0.75, -0.125]),
        ([1, 1], [1, -2, 2, -1, 0.25]),
        sptool.butter(3, 0.3, nargout=2),
    ],
    ids=["improper", "triple pole", "double pair", "decimal poles"],
)
def test_iztrans_is_the_impulse_response(b, a):
    H = symbolic.poly2sym(b[::-1], 1 / z) / symbolic.poly2sym(a[::-1], 1 / z)
    found = double(subs(symbolic.iztrans(H), n, range(8)))
    close(found, sptool.filter(b, a, np.eye(8)[0]), floor=1)


def test_many_points_give_what_few_give():
    f = sin(pi * w) / w + step(w - sympy.Rational(3, 10)) / (2 + exp(sympy.I * w))
    points = np.arange(-110, 111) * 0.1
    many = subs(f, w, points)
    assert many[1].has(sympy.Float)
    close(double(many[100:121]), double(subs(f, w, points[100:121])), 1e-15)
    assert (many[0], many[110]) == (0, pi)


def test_an_integral_with_no_formula_has_a_value(monkeypatch):
    monkeypatch.setattr(_guard, "SEARCH_SECONDS", 0.05)
    close(double(symbolic.integrate(t**t, 0, 1)), -sum((-k) ** -k for k in range(1, 20)))


def test_a_long_operation_is_stopped(monkeypatch):
    monkeypatch.setattr(_guard, "SECONDS", 0.05)
    with pytest.raises(sptool.SptoolError, match="expand: SymPy found no answer in 0.05 s"):
        symbolic.expand((n + s + t + w + z) ** 60)
