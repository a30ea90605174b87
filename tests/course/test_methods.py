"""Each hand method, by the property that defines it."""

import doctest
import math

import numpy as np
import pytest
from scipy import signal

import sptool as sp
from sptool import course
from tests.support import close, same_roots

ANALOG = {
    "real poles": ([2], [1, 4, 3]),
    "complex poles and a zero": ([1, 0.5], [2, 3, 7, 4]),
    "triple pole": ([1, 2], [1, 3, 3, 1]),
    "integrator": ([2], [1, 2, 0]),
}
WITH_DIRECT_TERM = ANALOG | {"direct term": ([3, 0, 1], [1, 1, 2])}
analog = pytest.mark.parametrize("b, a", WITH_DIRECT_TERM.values(), ids=WITH_DIRECT_TERM)
periods = pytest.mark.parametrize("T", [0.1, 1, 2.5])


@pytest.mark.parametrize("name", [name for name in course.__all__ if name.islower()])
def test_docstring_example(name):
    finder = doctest.DocTestFinder(recurse=False)
    (test,) = finder.find(getattr(course, name), globs=vars(course).copy())
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


@periods
@pytest.mark.parametrize("b, a", ANALOG.values(), ids=ANALOG)
def test_impulse_invariance_samples_the_impulse_response(b, a, T):
    _, h = signal.impulse((b, a), T=T * np.arange(30))
    close(sp.impz(*course.impulse_invariance(b, a, T, scaled=False), 30), h, 1e-9)
    close(sp.impz(*course.impulse_invariance(b, a, T), 30), T * h, 1e-9)


@analog
def test_scaled_impulse_invariance_is_impinvar(b, a):
    for got, want in zip(course.impulse_invariance(b, a, 0.25), sp.impinvar(b, a, 4, nargout=2)):
        close(got * a[0], want, 0)


@periods
@analog
def test_step_invariance_samples_the_step_response(b, a, T):
    _, y = signal.step((b, a), T=T * np.arange(30))
    bz, az = course.step_invariance(b, a, T)
    assert len(bz) == len(az) == len(a)
    close(sp.filter(bz, az, np.ones(30)), y, 1e-9)


@periods
def test_matched_z_maps_every_root(T):
    zeros, poles = np.array([-2, 0.9j, -0.9j]), np.array([-1, -0.2 + 1j, -0.2 - 1j, 0])
    bz, az = course.matched_z(6 * np.poly(zeros), 2 * np.poly(poles), T)
    same_roots(np.roots(bz), np.exp(zeros * T))
    same_roots(np.roots(az), np.exp(poles * T))
    assert (bz[0], az[0]) == (3, 1)


@analog
@pytest.mark.parametrize("frequency", [0.3, 2 * math.pi])
def test_matched_z_matches_the_gain_where_asked(b, a, frequency):
    bz, az = course.matched_z(b, a, 0.5, match=frequency)
    digital = signal.freqz(bz, az, [frequency * 0.5])[1]
    close(abs(digital), abs(signal.freqs(b, a, [frequency])[1]))


def test_matched_z_matches_the_slope_where_the_gain_is_zero():
    bz, az = course.matched_z([1, 0], [1, 1], 0.5, match=0)
    close(abs(signal.freqz(bz, az, [0.5e-6])[1]), [1e-6], 1e-8)


@periods
@analog
def test_backward_difference_solves_the_differenced_equation(b, a, T):
    x = np.random.default_rng(1).normal(size=40)
    y = sp.filter(*course.backward_difference(b, a, T), x)

    def side(terms, samples):
        padded = np.pad(samples, (5, 0))
        return sum(c * np.diff(padded, n)[-40:] / T**n for n, c in enumerate(terms[::-1]))

    close(side(a, y), side(b, x), 1e-9)


def test_backward_difference_of_a_differentiator():
    bz, az = course.backward_difference([1, 0], 1, 0.5)
    assert (bz.tolist(), az.tolist()) == ([2, -2], [1, 0])


@periods
@analog
def test_inverse_bilinear_undoes_bilinear(b, a, T):
    bs, as_ = course.inverse_bilinear(*sp.bilinear(b, a, 1 / T, nargout=2), T)
    close(as_, np.array(a) / a[0], 1e-10)
    close(bs, np.pad(b, (len(a) - len(b), 0)) / a[0], 1e-10)


def test_inverse_bilinear_sends_a_pole_at_nyquist_to_infinity():
    b, a = course.inverse_bilinear([1, -1], [1, 1], 2)
    assert (b.tolist(), a.tolist()) == ([1, 0], [1])


@pytest.mark.parametrize("kind", [1, 2])
@pytest.mark.parametrize("N", [1, 2, 3, 4, 15, 16, 101])
def test_frequency_sampling_passes_through_its_samples(N, kind):
    w = np.array([np.pi * k / N for k in range(kind - 1, N + 1, 2) if k < N or N % 2])
    samples = np.random.default_rng(N).normal(size=len(w))
    h = course.frequency_sampling(samples, N, kind)
    assert h.tolist() == h[::-1].tolist() and len(h) == N
    close(signal.freqz(h, 1, w)[1] * np.exp(0.5j * (N - 1) * w), samples)


@pytest.mark.parametrize(
    "half, whole, kind",
    [
        ([1, 1, 0.4, 0], [1, 1, 0.4, 0, 0, 0.4, 1], 1),
        ([1, 0.5, 0.1], [1, 0.5, 0.1, 0, 0.1, 0.5], 1),
        ([1, 0.5, 0.1, 0], [1, 0.5, 0.1, 0, 0.1, 0.5], 1),
        ([1, 0.5], [1, 0.5, 0, 0.5, 1], 2),
        ([1, 0.5], [1, 0.5, 0.5, 1], 2),
    ],
)
def test_frequency_sampling_takes_half_the_circle_or_all(half, whole, kind):
    N = len(whole)
    close(course.frequency_sampling(half, N, kind), course.frequency_sampling(whole, N, kind))


@pytest.mark.parametrize("dp, ds", [(0.01, 0.01), (0.01, 0.001), (0.001, 0.0001)])
def test_kaiser_length_is_near_what_an_equiripple_filter_needs(dp, ds):
    length = course.kaiser_length(0.3, 0.36, dp, ds)
    assert length == course.kaiser_length(1440, 1200, dp, ds, fs=8000)

    def error(taps):
        return sp.firpm(taps - 1, [0, 0.3, 0.36, 1], [1, 1, 0, 0], [1, dp / ds], nargout=2)[1]

    assert error(round(1.08 * length)) < dp < error(round(0.92 * length))


@pytest.mark.parametrize("N", range(9))
def test_chebyshev_polynomial_multiplies_an_angle(N):
    terms, angles = course.chebyshev_polynomial(N), np.linspace(0, 3, 7)
    assert len(terms) == N + 1
    close(np.polyval(terms, np.cos(angles)), np.cos(N * angles))
    x = np.linspace(-2, 2, 9)
    close(course.chebyshev_polynomial(N, x), np.polyval(terms, x))


@pytest.mark.parametrize(
    "call, message",
    [
        ("impulse_invariance([1, 0, 0], [1, 1])", "numerator's order"),
        ("impulse_invariance(1, [1, 1], scaled='no')", "scaled must be numeric; got 'no'"),
        ("step_invariance(1, [1, 1], 0)", "T must be positive; got 0"),
        ("step_invariance(1, [1] * 65)", "a has order 64; the limit is 63"),
        ("matched_z(1, [0, 0])", "a must not be all zeros"),
        ("matched_z([1] * 99, 1)", "b has order 98"),
        ("matched_z(1, [1, 1], 1, match=4)", "match must lie from 0 to pi/T.*got 4"),
        ("matched_z([1, 0, 4], [1, 1, 1], math.pi, match=0)", "aliases"),
        ("backward_difference(1, [1, -2], 0.5)", "T = 0.5 the pole"),
        ("backward_difference(1, [1, 1j])", "a must be real"),
        ("inverse_bilinear(1, [0, 1])", "first coefficient of az"),
        ("inverse_bilinear(1, 1, 1e-300)", "T must lie from"),
        ("frequency_sampling([1, 0], 7)", "the 4 amplitudes.*got 2"),
        ("frequency_sampling([1, 1, 1], 4)", "at pi must be 0"),
        ("frequency_sampling([1, 1, 0, 0, 0], 5)", "mirrored"),
        ("frequency_sampling([1, 1], 3, 3)", "type must be .* got 3"),
        ("kaiser_length(0.2, 0.2, 0.1, 0.1)", "must differ"),
        ("kaiser_length(0.2, 0.3, 0.1, 40)", "ds must be a deviation below 1.*got 40"),
        ("kaiser_length(200, 300, 0.1, 0.1)", "Wp must lie from 0 to 1"),
        ("chebyshev_polynomial(-1)", "N must be a whole number"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(sp.SptoolError, match=f"^{call.partition('(')[0]}: .*{message}"):
        eval(call, vars(course) | {"math": math})


@pytest.mark.parametrize("name", [name for name in course.__all__ if name.islower()])
def test_a_call_that_does_not_fit_is_told_how_to_call(name):
    function, usage = getattr(course, name), rf"It is called as:\n    {name}\(\w+, "
    with pytest.raises(sp.SptoolError, match=f"^{name}: .* missing. {usage}"):
        function()
    with pytest.raises(sp.SptoolError, match=rf"^{name}: takes at most \d arguments; got 9"):
        function(*range(9))
    with pytest.raises(sp.SptoolError, match=f"^{name}: has no argument named colour"):
        function(colour=1)


def test_a_method_does_not_count_self():
    with pytest.raises(sp.SptoolError, match=r"x is missing.*\n    Structure.filter\(x\)$"):
        course.realize(1, 1, "df1").filter()
    with pytest.raises(sp.SptoolError, match="^Solution.plot: takes 1 argument; got 2"):
        course.solve("hann", 0.25, order=4).plot(3, "design.png")
