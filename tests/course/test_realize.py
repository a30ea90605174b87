"""Every structure gives the output of `filter`, at the cost that the books state."""

import re

import numpy as np
import pytest
from hypothesis import given

import sptool as sp
from sptool.course import realize
from tests.support import close, design, designs, seeded

ANY_FILTER = ["df1", "df2", "df1t", "df2t", "cascade", "parallel", "lattice"]
X = np.random.default_rng(0).normal(size=200)
AWKWARD = {
    "a gain": ([3], [2]),
    "a delay": ([0, 0, 1], [1]),
    "all-pole": ([1], [2, -0.9, 0.4]),
    "long numerator": ([1, 2, 3, 4, 5], [1, -0.5]),
    "delayed": ([0, 0, 1, 0.3], [1, 0.2, 0.3, 0.1, 0]),
    "triple pole": ([1, 1], np.poly([0.5, 0.5, 0.5, -0.2])),
    "double pair": ([1, 0, 2], np.convolve([1, -1, 0.5], [1, -1, 0.5])),
    "gaps": ([1, 0, 0, -1], [1, 0, 0, 0, 0.5]),
    "unstable": ([1, 0.3], [1, -1.05]),
    "FIR": ([0, 2, 1, 0.5, -0.3, 0], [1]),
}
LINEAR_PHASE = {
    "type 1": sp.fir1(20, 0.3),
    "type 1 with zero ends": sp.fir1(20, 0.5),
    "type 2": sp.fir1(21, 0.3),
    "type 3": [0.5, 2, 0, -2, -0.5],
    "type 4": [0.5, 2, -2, -0.5],
    "delayed": [0, 0, 2, 3, 2],
    "long": sp.fir1(150, 0.21),
}


@seeded
@given(designs(most=3))
def test_every_form_gives_the_output_of_filter(drawn):
    b, a = design(*drawn, nargout=2)
    for form in ANY_FILTER:
        close(realize(b, a, form).filter(X), sp.filter(b, a, X), 1e-9)


@pytest.mark.parametrize("form", ANY_FILTER)
@pytest.mark.parametrize("b, a", AWKWARD.values(), ids=AWKWARD)
def test_awkward_filters(b, a, form):
    close(realize(b, a, form).filter(X), sp.filter(b, a, X), 1e-11)


@pytest.mark.parametrize("form", [*ANY_FILTER[:-1], "linear-phase", "frequency-sampling"])
@pytest.mark.parametrize("b", LINEAR_PHASE.values(), ids=LINEAR_PHASE)
def test_linear_phase_filters(b, form):
    close(realize(b, 1, form).filter(X), sp.filter(b, 1, X), 1e-9)


@pytest.mark.parametrize("form", ANY_FILTER)
def test_the_printed_equations_are_the_filter(form):
    b, a = sp.cheby1(3, 1, 0.3, nargout=2)
    history, y = {}, []
    for n, sample in enumerate(X[:30]):
        history["x", n] = sample
        for equation in realize(b, a, form).equations:
            left, right = equation.split(" = ")
            right = re.sub(r"(\w+)\[([^]]*)\]", r"h.get(('\1', \2), 0)", right)
            history[left[:-3], n] = eval(re.sub(r"(\d) h", r"\1*h", right), {"h": history, "n": n})
        y.append(history["y", n])
    close(y, sp.filter(b, a, X[:30]), 1e-3, floor=abs(np.array(y)).max())


@pytest.mark.parametrize(
    "form, cost",
    [
        ("df1", (9, 8, 8)),
        ("df2", (9, 8, 4)),
        ("df1t", (9, 8, 8)),
        ("df2t", (9, 8, 4)),
        ("cascade", (9, 8, 4)),
        ("parallel", (9, 8, 4)),
        ("lattice", (13, 12, 4)),
    ],
)
def test_cost_of_a_general_fourth_order_filter(form, cost):
    structure = realize([0.3, 0.2, 0.7, 0.4, 0.9], sp.butter(4, 0.3, nargout=2)[1], form)
    assert (structure.multipliers, structure.adders, structure.delays) == cost


@pytest.mark.parametrize("order, multipliers", [(8, 5), (9, 5)])
def test_linear_phase_halves_the_multipliers(order, multipliers):
    structure = realize(sp.fir1(order, 0.3), 1, "linear-phase")
    assert (structure.multipliers, structure.adders, structure.delays) == (
        multipliers,
        order,
        order,
    )


def test_coefficients_of_0_and_1_are_free():
    assert realize([1, 0, -1], [1, 0, 0.5], "df2").multipliers == 1


def test_a_cascade_keeps_repeated_zeros_together():
    coefficients = realize(*sp.butter(6, 0.3), "cascade").coefficients
    close(coefficients["sos"][:, :3], [[1, 2, 1]] * 3)


def test_zeros_on_the_unit_circle_save_a_multiplier_in_each_section():
    b, a = sp.ellip(10, 1, 40, 0.3)
    assert realize(b, a, "cascade").multipliers == 1 + 5 * 3


def test_frequency_sampling_has_a_resonator_for_each_sample_that_is_not_0():
    taps = sp.course.frequency_sampling([1, 1, 0.4, 0, 0, 0, 0, 0], 15)
    coefficients = realize(taps, 1, "frequency-sampling").coefficients
    close(abs(coefficients["H"]), [1, 1, 0.4, 0, 0, 0, 0, 0])
    assert [len(a) for _, a in coefficients["sections"]] == [2, 3, 3]


def test_complex_and_empty_signals():
    structure = realize([1, 2], [1, 0.5], "lattice")
    close(structure.filter(1j * X), 1j * structure.filter(X))
    assert structure.filter([]).shape == (0,)


def test_a_structure_that_rounding_spoils_warns():
    with pytest.warns(sp.SptoolWarning, match="realize: in the form 'parallel', rounding"):
        realize(np.ones(40), [1, -0.1], "parallel")


def test_markdown():
    text = realize([1, 2], [1, 0.5], "df2t")._repr_markdown_()
    assert "$$\nv_{1}[n] = 2 x[n] - 0.5 y[n]\n$$" in text


@pytest.mark.parametrize(
    "b, a, form, message",
    [
        (1, [1, 0.5], "ladder", "form must be 'df1', .*got 'ladder'"),
        (1, [1, 0.5], "linear-phase", r"for FIR filters.*\[1, 0.5\]"),
        ([1, 2, 3], 1, "linear-phase", "symmetric or antisymmetric"),
        ([1, 2, 1], 1, "lattice", "b has no lattice"),
        (1, [0, 1], "df1", "first coefficient of a"),
        ([1j], 1, "df1", "b must be real"),
        ([0, 0], 1, "df1", "b must not be all zeros"),
        (np.ones(502), 1, "df1", "order 501; the limit is 500"),
    ],
)
def test_refusals(b, a, form, message):
    with pytest.raises(sp.SptoolError, match=f"^realize: .*{message}"):
        realize(b, a, form)
