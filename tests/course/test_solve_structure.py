"""The structure in a worked solution is that solution's filter."""

import numpy as np
import pytest
from scipy import signal

import sptool as sp
from sptool.course import solve
from tests.course.test_realize import ANY_FILTER
from tests.support import close

X = np.random.default_rng(0).normal(size=600)
NARROW = "butter", 0.004, 0.008, 1, 60


def assert_is_the_filter(solution):
    wanted = signal.sosfilt(solution.sos, X)
    close(solution.structure.filter(X), wanted, 1e-8, floor=abs(wanted).max())
    for equation in solution.structure.equations:
        assert equation in " ".join(solution.text().split())


@pytest.mark.parametrize("form", ANY_FILTER)
@pytest.mark.parametrize("method", ["bilinear", "impulse"])
def test_recursive_designs(method, form):
    assert_is_the_filter(solve("ellip", 0.2, 0.3, 1, 25, method=method, structure=form))


@pytest.mark.parametrize("form", [*ANY_FILTER[:-1], "linear-phase", "frequency-sampling"])
def test_window_designs(form):
    assert_is_the_filter(solve("hann", 0.3, order=9, structure=form))


@pytest.mark.parametrize("form", ["cascade", "parallel"])
def test_sections_hold_a_filter_that_polynomials_cannot(form):
    assert_is_the_filter(solve(*NARROW, structure=form))


def test_a_pole_at_the_origin_becomes_a_direct_tap():
    solution = solve("butter", 0.5, None, 10 * np.log10(2), order=3, structure="parallel")
    close(solution.structure.coefficients["direct"], [1.5, 0.5])
    assert_is_the_filter(solution)


def test_the_structure_is_one_more_step():
    plain, full = (solve("butter", 0.2, 0.6, 1, 40, structure=x) for x in (None, "lattice"))
    titles = [step.title for step in plain.steps]
    assert [step.title for step in full.steps] == [*titles[:-2], "Lattice form", *titles[-2:]]
    assert plain.structure is None


def test_a_direct_form_says_how_many_digits_it_needs():
    assert "In this form, keep" in solve("butter", 0.02, 0.06, 1, 30, structure="df2").text()
    assert "In this form, keep" not in solve("butter", 0.2, 0.6, 1, 20, structure="df2").text()


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("*NARROW, structure='df2'", "'df2' cannot hold this filter.*Use 'cascade'"),
        ("'butter', 0.2, 0.22, 1, 60, structure='parallel'", "'parallel' cannot hold this filter"),
        ("*NARROW, structure='linear-phase'", "is for FIR filters"),
        ("*NARROW, method='analog', structure='df1'", "applies only to digital designs"),
        ("'hann', 0.3, order=8, structure='lattice'", "Use 'linear-phase'"),
        ("'hann', 0.3, order=501, structure='df1'", "up to 500; this one has order 501"),
        ("*NARROW, structure=2", "must be 'df1'"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(sp.SptoolError, match=f"^solve: structure .*{message}"):
        eval(f"solve({arguments})")
