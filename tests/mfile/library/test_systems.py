"""Transfer functions, against responses worked by hand."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

from sptool.mfile import evaluate

HALF = np.exp(-0.5)


@pytest.mark.parametrize(
    "system, num, den, period",
    [
        ("tf([1 2], int8([1 3 5]))", [0, 1, 2], [1, 3, 5], 0),
        ("1 - 2 / (tf('s') + 3)", [1, 1], [1, 3], 0),
        ("tf(1, [1 1]) * tf('s')^-2", [0, 0, 0, 1], [1, 1, 0, 0], 0),
        ("tf('z') * tf(1, [1 2], 0.5)", [1, 0], [1, 2], 0.5),
        ("tf({[1 2]}, {[3 4]})", [1, 2], [3, 4], 0),
        ("filt(1, [1 0.5])", [1, 0], [1, 0.5], -1),
        ("c2d(tf(1, [1 1]), 0.5)", [0, 1 - HALF], [1, -HALF], 0.5),
        ("c2d(tf(1, [1 1]), 0.5, 'tustin')", [0.2, 0.2], [1, -0.6], 0.5),
    ],
)
def test_coefficients(system, num, den, period):
    found = evaluate(f"[b, a, T] = tfdata({system}, 'v');")
    assert_allclose([found["b"], found["a"]], [num, den], atol=1e-14)
    assert found["T"] == period


def test_poles_and_zeros():
    found = evaluate("s = tf([3 6], [1 5]); p = pole(s); [z, k] = zero(s); [P, Z] = pzmap(s);")
    assert [found[x] for x in "pzkPZ"] == [-5, -2, 3, -5, -2]
    evaluate("pzmap(tf([3 6], [1 5]))")
    marks = {x.get_marker(): x.get_xydata().tolist() for x in plt.gca().lines if not x.get_gid()}
    assert marks == {"o": [[-2, 0]], "x": [[-5, 0]]} and plt.gca().get_title() == "Pole-Zero Map"


def test_printsys(capsys):
    evaluate("printsys([2 0], [1 -3], 'z')")
    assert capsys.readouterr().out == "\nnum/den = \n\n   2 z\n  -----\n  z - 3\n"


@pytest.mark.parametrize(
    "call, x, y, title",
    [
        ("impulse(tf(2, [1 1]), 0:2)", [0, 1, 2], 2 * np.exp([0, -1, -2]), "Impulse"),
        ("step(tf(2, [1 1]), 0:2)", [0, 1, 2], 2 - 2 * np.exp([0, -1, -2]), "Step"),
        ("step(2, [1 1], 0:2)", [0, 1, 2], 2 - 2 * np.exp([0, -1, -2]), "Step"),
        ("impulse(tf(1, [1 -0.5], 0.5), 1)", [0, 0.5, 1], [0, 2, 1], "Impulse"),
        ("dimpulse([1 0], [1 -0.5], 3)", [0, 1, 2], [1, 0.5, 0.25], "Impulse"),
        ("dstep([1 0], [1 -0.5], int8(3))", [0, 1, 2], [1, 1.5, 1.75], "Step"),
    ],
)
def test_time_responses(call, x, y, title):
    assert_allclose(evaluate(f"y = {call}; {call}")["y"], y, atol=1e-14)
    assert_allclose(plt.gca().lines[0].get_xydata().T, [x, y], atol=1e-14)
    assert (plt.gca().get_title(), plt.gca().get_xlabel()) == (
        f"{title} Response",
        "Time (seconds)",
    )


def test_bode_gives_pages_that_plot_takes_as_a_vector():
    found = evaluate(
        "[m, p, w] = bode(tf(1, [1 1]), [1 sqrt(3)]); s = [size(m) size(p) size(w)];"
        "semilogx(w, 20 * log10(m)); old = size(bode(1, [1 1], 1:3));"
    )
    assert found["s"].tolist() == [1, 1, 2, 1, 1, 2, 2, 1] and found["old"].tolist() == [3, 1]
    assert_allclose([found["m"], found["p"]], [[0.5**0.5, 0.5], [-45, -60]])
    assert_allclose(plt.gca().lines[0].get_ydata(), 20 * np.log10(found["m"]))


@pytest.mark.parametrize(
    "system, gain, phase",
    [
        ("tf(1, [1 0 0 0])", [0, -20 * np.log10(8)], [-270, -270]),
        ("tf(10, [1 0], 1)", [20, 20], -np.degrees([1, 2])),
    ],
)
def test_bode_diagram(system, gain, phase):
    evaluate(f"bode({system}, [1 2])")
    panels = zip(plt.gcf().axes, (gain, phase), ("Magnitude (dB)", "Phase (deg)"), strict=True)
    for axes, values, name in panels:
        assert_allclose(axes.lines[0].get_xydata().T, [[1, 2], values], atol=1e-12)
        assert (axes.get_xscale(), axes.get_yscale(), axes.get_ylabel()) == ("log", "linear", name)
