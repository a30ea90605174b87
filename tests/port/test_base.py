"""sptool.base by value, as the owner of a port calls it."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import savemat

from sptool import SptoolError, base

VALUES = [
    ("colon(1, 4)", [1, 2, 3, 4]),
    ("colon(5, -2, 0)", [5, 3, 1]),
    ("colon(0, 0.25, 0.9)", [0, 0.25, 0.5, 0.75]),
    ("colon(0, 0.1, 0.3)[-1]", 0.3),
    ("colon(0.5, 1, 0.5)", [0.5]),
    ("colon(1, 0)", []),
    ("colon(1, 0, 5)", []),
    ("round_away([0.5, 1.5, 2.5, -0.5, -2.5, 0.49999999999999994])", [1, 2, 3, -1, -3, 0]),
    ("round_away([2.5 - 0.5j, -1.2 + 2.5j])", [3 - 1j, -1 + 3j]),
    ("round_away(np.inf)", np.inf),
    ("mod([0.3, -1, 5, 5], [0.1, 3, -3, 0])", [0, 2, -1, 5]),
    ("nextpow2([1, 2, 3, 1024, 1025, -5, 0.25, 0])", [0, 1, 2, 10, 11, 3, -2, 0]),
    ("rat(np.pi)", [355, 113]),
    ("rat(np.pi, 0.01)", [22, 7]),
    ("rat([-0.75, 2, np.inf])", [[-3, 2, 1], [4, 1, 0]]),
    ("moving(np.sum, [1, 2, 4, 8], 3)", [3, 7, 14, 12]),
    ("moving(np.sum, [1, 2, 4, 8], 2)", [1, 3, 6, 12]),
    ("moving(np.sum, [1, 2, 4, 8], [0, 2])", [7, 14, 12, 8]),
    ("delayed([1, 2, 3], 1)", [0, 1, 2]),
    ("delayed([1, 2, 3], -2)", [3, 0, 0]),
    ("delayed([1, 2, 3], 7)", [0, 0, 0]),
    ("assign(np.array([1.0]), 3, 5)", [1, 0, 0, 5]),
    ("assign(np.array([1.0, 2]), 0, 1j)", [1j, 2]),
    ("assign(np.array([1.0]), np.s_[1:5:2], 7)", [1, 7, 0, 7]),
    ("assign(np.array([]), np.s_[2::-1], [1, 2, 3])", [3, 2, 1]),
    ("assign(np.array([]), np.s_[1, :], [1, 2])", [[0, 0], [1, 2]]),
    ("assign(np.array([1]), np.array([False, False, True]), 4)", [1, 0, 4]),
    ("vertcat([], [1, 2], [3, 4])", [[1, 2], [3, 4]]),
    ("horzcat([1, 2], [], [3, 4])", [[1, 3], [2, 4]]),
    ("mldivide([[2, 0], [1, 4]], [2, 9])", [1, 2]),
    ("mldivide([[1], [1]], [1, 3]).round(12)", [2]),
    ("mldivide([[1, 2]], 4)", [0, 2]),
    ("bin_edges([1, 2, 2, 4])", [0.5, 1.5, 2.5, 3.5, 4.5]),
    ("bin_edges([0.5, 4.5], width=2)", [0, 2, 4, 6]),
    ("bin_edges([0.5, 4.5], 2, limits=(0, 8))", [0, 4, 8]),
    ("sprintf('%d,%.1f;', [[1, 3], [2, 4]])", "1,2.0;3,4.0;"),
    ("sprintf('%d %s%% %g', 1.5, 'a', np.inf)", "1.500000e+00 a% Inf"),
    ("num2str(np.pi)", "3.1416"),
    ("num2str(np.pi, 3)", "3.14"),
    ("num2str([1, -20, 3])", "1 -20   3"),
    ("num2str(1 - 2j)", "1-2i"),
    ("mat2str([[1, 0.5], [np.nan, -4]])", "[1 0.5;NaN -4]"),
]

REFUSALS = [
    ("colon(0, 1, np.inf)", "colon: 0:1:inf"),
    ("assign(np.eye(2), 1, 0)", "assign: index needs 2 subscripts; got 1"),
    ("mldivide(np.eye(2), [1, 2, 3])", "mldivide: b must have the 2 rows of A; got 3"),
    ("rng(-1)", "rng: seed .* got -1"),
    ("randi(3, 2)", "randi: low .* got 3"),
    ("awgn([1], 3, 'loud')", "awgn: power .* got 'loud'"),
    ("load('absent')", "load: there is no file 'absent'"),
]


def evaluated(call):
    return eval(call, {"np": np, **vars(base)})


@pytest.mark.parametrize(("call", "want"), VALUES)
def test_value(call, want):
    assert_array_equal(evaluated(call), want)


@pytest.mark.parametrize(("call", "message"), REFUSALS)
def test_refusal(call, message):
    with pytest.raises(SptoolError, match=message):
        evaluated(call)


def test_one_number_gives_an_int_that_can_index():
    assert {type(x) for x in (base.round_away(2.5), base.nextpow2(9), *base.rat(0.5))} == {int}


def test_a_fraction_of_a_sample_shifts_a_smooth_pulse():
    n = np.arange(64)
    pulse, moved = (np.exp(-(((n - centre) / 4) ** 2)) for centre in (30, 32.25))
    assert_allclose(base.delayed(pulse, 2.25), moved, atol=1e-12)


def test_rand_starts_as_matlabs_does_and_fills_columns():
    base.rng()
    assert_allclose(base.rand(2, 2), [[0.8147, 0.1270], [0.9058, 0.9134]], atol=5e-5)
    base.rng()
    assert base.randi(1, 10, 3).tolist() == [9, 10, 2]


@pytest.mark.parametrize("is_complex", [False, True])
def test_noise_has_its_power(is_complex):
    base.rng(1)
    signal = np.full(20000, 10j if is_complex else 10.0)
    noise = base.awgn(signal, 14, "measured") - signal
    assert 10 * np.log10(np.mean(abs(noise) ** 2)) == pytest.approx(6, abs=0.15)
    assert np.iscomplexobj(noise) == is_complex


@pytest.mark.parametrize(
    ("typed", "want"),
    [
        ("0.5*pi", np.pi / 2),
        ("[1 -2; 3, 2^2]", [[1, -2], [3, 4]]),
        ("0:2:4", [0, 2, 4]),
        ("[i 2*j 3i]", [1j, 2j, 3j]),
    ],
)
def test_typed_numbers(monkeypatch, typed, want):
    monkeypatch.setattr("builtins.input", lambda _: typed)
    assert_array_equal(base.input_numbers(), want)


def test_load_adds_the_suffix_only_where_the_name_is_no_file(tmp_path):
    savemat(tmp_path / "data.mat", {"x": np.int16([1, 2])})
    assert base.load(tmp_path / "data").x.tolist() == [1.0, 2.0]
    (tmp_path / "data").write_text("% a table\n1, 2\n3, 4\n")
    assert base.load(tmp_path / "data").tolist() == [[1, 2], [3, 4]]


def test_a_plot_replaces_the_last_unless_held():
    plt.figure()
    plt.plot([0.13, 0.92])
    base.hold()
    base.clear_unless_held()
    plt.stem([0.5, 0.7])
    assert len(base.plotted()) == 2
    base.hold(False)
    base.clear_unless_held()
    assert base.plotted() == []
