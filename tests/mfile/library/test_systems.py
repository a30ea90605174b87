"""Transfer functions, against responses worked by hand."""

import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

from sptool.mfile import ScriptError, evaluate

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


def test_a_system_is_made_and_shown_without_python_control():
    code = "import sys, sptool.mfile as m; m.evaluate('c2d(tf(1, [1 1]) + 1, 1)');"
    subprocess.run([sys.executable, "-c", code + "sys.exit('control' in sys.modules)"], check=True)


@pytest.mark.parametrize(
    "system, lines",
    [
        ("tf([10 0], [1 3 5e6])", ["        10 s", "  ----------------", "  s^2 + 3 s + 5e06"]),
        ("filt([0 1], [1 -2])", ["     z^-1", "  ----------", "  1 - 2 z^-1"]),
        (
            "zpk([0 -1 -1], [2 1+i 1-i], -2)",
            ["      -2 s (s+1)^2", "  " + "-" * 20, "  (s-2) (s^2 - 2s + 2)"],
        ),
        ("tf(5)", ["  5", "", "Static gain."]),
        ("ss(-1.5, 1, 2, 0)", ["  A = ", "         x1", "   x1  -1.5", "", "  B = ", "       u1"]),
    ],
)
def test_display(system, lines, capsys):
    evaluate(f"H = {system}")
    assert capsys.readouterr().out.splitlines()[3 : 3 + len(lines)] == lines


def test_a_system_is_a_value_and_can_be_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = evaluate(
        "G = tf(1, [1 2]); H = G; H.Ts = 0.5; H.num{1} = [3 4]; Z = zpk(H); save s G H Z; clear;"
        "load s; set(Z, 'k', 6);"
        "v = [G.Ts G.num{1} get(H, 'Ts') H.num{1} Z.k order(Z) isproper(G)];"
    )
    assert found["v"].tolist() == [0, 0, 1, 0.5, 3, 4, 6, 1, 1]


def test_a_narrow_filter_survives_sampling_and_simulation():
    found = evaluate(
        "[b, a] = butter(8, 2000 * pi, 's'); G = tf(b, a); T = 1/48000; t = (0:200) * T;"
        "y = step(G, t); held = step(c2d(G, T), t); [r, p] = residue(b, [a 0]);"
        "exact = real(exp(t' * p.') * r); n = tfdata(c2d(G, T, 'tustin'), 'v');"
        "m = bilinear(b, a, 1/T); w = bandwidth(G, -10 * log10(2));"
        "[~, ~, ~, c] = margin(sqrt(2) * G);"
    )
    assert_allclose(found["y"], found["exact"], atol=1e-11)
    assert_allclose(found["held"], found["exact"], atol=1e-6)
    assert_allclose(found["n"], found["m"], rtol=1e-13)
    assert_allclose([found["w"], found["c"]], 2000 * np.pi)


@pytest.mark.parametrize(
    "ours, same",
    [
        ("c2d(G, 0.1, c2dOptions('Method', 'tustin', 'Prewarp', 9))", "c2d(G, 0.1, 'prewarp', 9)"),
        ("d2c(c2d(G, 0.1, 'prewarp', 9), d2cOptions('Method', 'tustin', 'Prewarp', 9))", "G"),
        ("d2d(c2d(G, 0.1), 0.2, d2dOptions())", "c2d(G, 0.2)"),
        ("d2c(c2d(tf(1, [1 2 3 1]), 0.1))", "tf(1, [1 2 3 1])"),
        ("d2c(c2d(G, 0.1, 'matched'), 'matched')", "G"),
        ("c2d(G, 0.1, 'foh')", "c2d(ss(G), 0.1, 'foh')"),
        ("c2d(tf(1, [1 1]), 0.5, 'impulse')", "tf([0.5 0], [1 -exp(-0.5)], 0.5)"),
        ("c2d(tf(2, [1 0 0]), 0.5, 'matched')", "tf([0.25 0.25], [1 -2 1], 0.5)"),
        ("minreal(tf([2 2], [2 4 2]))", "tf(1, [1 1])"),
        ("tf(1i, [1 1i]) * tf('s')", "zpk(0, -1i, 1i)"),
    ],
)
def test_equal_systems(ours, same):
    found = evaluate(f"G = tf([1 2], [1 3 5]); a = zpk({ours}); b = zpk({same});")
    x, y = found["a"].system.as_tf(), found["b"].system.as_tf()
    assert x.period == y.period
    assert_allclose(x.num + x.den, y.num + y.den, rtol=1e-8, atol=1e-12)


@pytest.mark.parametrize(
    "call, want",
    [
        ("[a, b] = feedback(1, [1 1], 2, 1)", [0, 1, 1, 3]),
        ("[a, b] = cloop(1, [1 1])", [0, 1, 1, 2]),
        ("[a, b] = c2dm(1, [1 1], 0.5, 'tustin')", [0.2, 0.2, 1, -0.6]),
        ("[a, b] = d2cm([0.2 0.2], [1 -0.6], 0.5, 'tustin')", [0, 1, 1, 1]),
        ("[a, b] = c2d(-1, 1, 0.5)", [HALF, 1 - HALF]),
        ("[a, b] = pade(1, 2)", [1, -6, 12, 1, 6, 12]),
        ("[a, b] = ord2(2, 0.5)", [1, 1, 2, 4]),
        ("[a, b] = dbode(2, [1 0], 0.5, pi)", [2, -90]),
        ("[a, b] = nyquist(tf(1, [1 1]), 1)", [0.5, -0.5]),
        ("[a, b] = nichols(tf(1, [1 -1]), 1)", [0.5**0.5, -135]),
        ("[a, b] = margin(tf(2, [1 3 2 0]))", [3, 32.613097]),
        ("[a, b] = rlocus(tf(1, [1 1]), [0 2])", [-1, -3, 0, 2]),
        ("[a, b] = gensig('square', 2, 2, 1)", [0, 1, 0, 0, 1, 2]),
        ("a = dlsim([1 0], [1 -0.5], [1 0]); b = stepfun(0:2, 1)", [1, 0.5, 0, 1, 1]),
        ("a = evalfr(zpk(1, 2, 3), 4); b = tzero(tf([1 2], [1 1]))", [4.5, -2]),
        ("a = dcgain(tf(1, [1 0])); b = dcgain(tf([1 0], [1 2 0]))", [np.inf, 0.5]),
        ("a = bandwidth(tf([1 1], [2 0], 1), -20*log10(2)); b = []", [2 * np.pi / 3]),
        ("a = strcmp(poly2str([1 0 -2], 's'), '   s^2 - 2'); b = []", [1]),
        (
            "a = lsim(tf(1, [1 0]), [0 1 1], 0:2); b = lsim(1, [1 0], [0 1 1], 0:2, 'foh')",
            [0, 0, 1, 0, 0.5, 1.5],
        ),
        ("a = impulse(tf(1, [1 -1i]), [pi/2 pi 3*pi]); b = []", [1j, -1, -1]),
        ("a = size(step(ss(-eye(2), eye(2), ones(3, 2), 0), 0:4)); b = []", [5, 3, 2]),
    ],
)
def test_values(call, want):
    found = evaluate(call + ";")
    assert_allclose(np.hstack([found["a"], found["b"]]), want, atol=1e-12)


def test_stepinfo():
    info = evaluate("s = stepinfo(tf(2, [1 1]));")["s"]
    assert_allclose([info["RiseTime"], info["SettlingTime"]], np.log([9, 50]), rtol=1e-6)
    info = evaluate("s = stepinfo(tf(1, [1 1 1]));")["s"]
    assert_allclose(info["Overshoot"], 100 * np.exp(-np.pi / 3**0.5), rtol=1e-6)


def test_bode_spans_two_decades_on_each_side_and_ends_at_nyquist():
    found = evaluate(
        "[~, ~, w] = bode(tf(1, [1 sqrt(2) 1])); [~, ~, v] = bode(tf(1, [1 -0.5], 0.1));"
    )
    assert_allclose([*found["w"][[0, -1]], found["v"][-1]], [0.01, 100, 10 * np.pi])


@pytest.mark.parametrize(
    "code",
    [
        "h = bodeplot(G, 2 * pi); setoptions(h, 'FreqUnits', 'Hz', 'PhaseVisible', 'off')",
        "h = bodeplot(G, 2 * pi); p = getoptions(h); p.FreqUnits = 'Hz';"
        "p.PhaseVisible = 'off'; setoptions(h, p)",
        "p = bodeoptions; p.FreqUnits = 'Hz'; bodemag(G, 2 * pi, p)",
    ],
)
def test_options(code):
    evaluate(f"G = tf(10, 1); {code}; legend show")
    (axes,) = plt.gcf().axes
    assert_allclose(axes.lines[0].get_xydata(), [[1, 20]])
    assert (axes.get_xlabel(), axes.get_legend().texts[0].get_text()) == ("Frequency (Hz)", "G")


@pytest.mark.parametrize(
    "call, title, last",
    [
        ("stepplot(G, 0:1, timeoptions())", "Step Response", [1, 1 - np.exp(-1)]),
        ("impulseplot(G, 0:1)", "Impulse Response", [1, np.exp(-1)]),
        ("initialplot(ss(G), 2, 0:1)", "Response to Initial Conditions", [1, 2 * np.exp(-1)]),
        ("lsimplot(G, [2 2], 0:1)", "Linear Simulation Results", [1, 2 - 2 * np.exp(-1)]),
        ("nyquistplot(G, 0:1, nyquistoptions())", "Nyquist Diagram", [0.5, -0.5]),
        ("nicholsplot(G, 0:1)", "Nichols Chart", [-45, -10 * np.log10(2)]),
        ("rlocusplot(G, [0 2]); sgrid", "Root Locus", [-3, 0]),
        ("pzplot(G, pzoptions()); zgrid(0.5, 1)", "Pole-Zero Map", [-1, 0]),
        ("iopzmap(G); iopzplot(G)", "Pole-Zero Map", [-1, 0]),
        ("pzmap([1; 2], 3)", "Pole-Zero Map", [2, 0]),
    ],
)
def test_charts(call, title, last):
    evaluate(f"G = tf(1, [1 1]); {call}")
    lines = [x for x in plt.gca().lines if not x.get_gid()]
    assert plt.gca().get_title() == title
    assert_allclose(lines[-1].get_xydata()[-1], last)


@pytest.mark.parametrize(
    "call, message",
    [
        ("tf(1, [1 1]) + tf(1, [1 1], 1)", "sample times"),
        ("tf(1, [1 1], 'InputDelay', 2)", "Delays are not supported"),
        ("lsim(tf(1, [1 1]), 1:3, [0 1 3])", "equal steps"),
        ("lsim(tf(1, [1 1], 0.5), 1:3, 0:2)", "must be 0.5 apart"),
        ("d2c(tf(1, [1 0.5], 1))", "negative axis"),
        ("ss(eye(2), 1, 1, 0)", "got 2x2, 1x1, 1x1, 1x1"),
        ("step(tf([1 0], 1))", "must not exceed"),
        ("bode(ss(-1, [1 1], 1, 0))", "one input and one output"),
    ],
)
def test_mistakes_are_refused(call, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(call)


def test_zeros_and_poles_in_powers_of_the_delay(capsys):
    evaluate("zpk(0.2, [0.5 0.1], 1, 1, 'Variable', 'z^-1')")
    assert " z^-1 (1-0.2z^-1)\n" in capsys.readouterr().out
