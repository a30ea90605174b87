"""Whether two values agree, with no program to run again."""

import math

import numpy as np
import pytest

from sptool._compare import mismatch
from sptool._compare.noise import Nudge, agrees_within_noise, nudges

ANALOG = np.poly(-1e4 * np.ones(5))
SPECTRUM = np.r_[0, 50.0, np.zeros(98)]
PAGES = np.arange(24.0).reshape(2, 3, 4)


def changed(array, place, value):
    array = np.array(array)
    array[place] = value
    return array


@pytest.mark.parametrize(
    "ours, theirs",
    [
        (3.0, 3),
        (True, np.ones((1, 1))),
        (np.ones((3, 1)), np.ones(3, np.int8)),
        (PAGES[..., None], PAGES.astype(np.uint16)),
        (np.float32([0.1, 0.7]), np.array([0.1, 0.7])),
        (np.array([np.nan, -np.inf]), np.array([np.nan, -np.inf])),
        (np.zeros((0, 3)), []),
        (ANALOG, ANALOG * (1 + 1e-10)),
        (SPECTRUM, SPECTRUM + 1e-13),
        (np.array([0, 4.0, 0, 0]), np.array([1e-15, 4, -2e-16, 3e-17])),
        (np.array([1, 0, 1e12]), np.array([1, 1e-9, 1e12])),
        (np.array([list("ab"), list("cd")]), ["ab", "cd"]),
        ({"a": np.array([["x", 1.0]], object)}, {"a": ["x", 1]}),
    ],
)
def test_these_agree(ours, theirs):
    assert mismatch(ours, theirs) is None and mismatch(theirs, ours) is None


@pytest.mark.parametrize(
    "ours, theirs, where, size",
    [
        (1e-20, 2e-20, "", 0.5),
        (1.0, 1 + 1e-8, "", 1e-8),
        (ANALOG, changed(ANALOG, 0, -1), "(1)", 2),
        (np.array([0, 0, 1e15]), np.array([1e-3, 0, 1e15]), "(1)", 1e-3),
        (np.array([1, 1e-6, 1e-12, 1e-18]), np.array([1, 1e-6, 1e-12, 0]), "(4)", 1),
        (SPECTRUM, changed(SPECTRUM, 70, 1e-10), "(71)", 1),
        (np.array([0, 4.0, 0]), np.array([0, 4.0, 1e-8]), "(3)", 1e-8),
        (PAGES, changed(PAGES, (1, 0, 2), 7), "(2,1,3)", 0.5),
        (np.int64([2**62]), np.int64([2**62 + 1]), "", 2.0**-62),
        (np.uint8([1, 200]), np.uint8([1, 100]), "(2)", 0.5),
        (np.float32([1, 1]), np.float32([1, 1.0001]), "(2)", 1e-4),
        (1j, -1j, "", 2),
        (np.array([1, np.nan]), np.ones(2), "(2)", math.inf),
        (np.inf, -np.inf, "", math.inf),
        (np.ones((1, 3)), np.ones((3, 1)), "", math.inf),
        (np.ones((2, 2)), np.ones(4), "", math.inf),
        ("low", "Low", "", math.inf),
        ("a", 97.0, "", math.inf),
        ({"a": 1}, {"a": 1, "b": 2}, ".b", math.inf),
        ({"s": [1, np.array([1.0, 2])]}, {"s": [1, np.array([1.0, 4])]}, ".s{2}(2)", 0.5),
    ],
)
def test_these_do_not(ours, theirs, where, size):
    for found in (mismatch(ours, theirs), mismatch(theirs, ours)):
        assert (found.where, found.difference) == (where, pytest.approx(size, rel=1e-3, abs=0))


def test_a_mismatch_shows_enough_digits():
    assert str(mismatch([2.0], [2.0000001])) == "{1} is 2, against 2.0000001"


def test_a_narrow_denominator_is_held_to_its_response():
    a = np.poly([0.99] * 5)
    assert mismatch(a, changed(a, -1, a[-1] - 2e-10)).difference == pytest.approx(2, rel=0.1)
    assert mismatch(a, changed(a, -1, a[-1] - 1e-14)) is None


def test_noise_can_be_given():
    assert mismatch(1e-16, 3e-16) and mismatch(1e-16, 3e-16, noise=1e-15) is None
    assert mismatch(SPECTRUM, SPECTRUM + 1e-13, noise=0.0)


@pytest.mark.parametrize(
    "compute, noise, fault",
    [
        (lambda x: x - 0.1, 1e-16, 1e-13),
        (lambda x: x * 1e-30, 1e-31 * (1 + 1e-10), 1.1e-31),
        (lambda x: 20 * np.log10(abs(x - 0.1)), -330.0, -100.0),
        (lambda x: float(x > 0.1), 1.0, 3.5),
    ],
)
def test_nudges_tell_noise_from_a_fault(compute, noise, fault):
    with np.errstate(divide="ignore"):
        runs = [compute(nudge(0.1)) for nudge in (Nudge(0, 0), *nudges())]
    assert agrees_within_noise(runs[0], noise, 1e-9, runs)
    assert not agrees_within_noise(runs[0], fault, 1e-9, runs)


def test_a_nudge_leaves_exact_numbers_alone():
    x = np.array([3, 0.25, 0.1])
    assert list(Nudge(1, 1)(x) == x) == [True, True, False]
    assert 0 < abs(Nudge(1, 1)(x, exact_too=True) / x - 1).min() < 1e-13
