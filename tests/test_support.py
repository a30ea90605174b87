"""The comparison that the other tests lean on."""

import numpy as np
import pytest

from tests.support import close, same_roots

ANALOG = [1, 1e4, 1e8, 1e12, 1e16, 1e20]


@pytest.mark.parametrize(
    ("got", "want"),
    [
        ([-1, *ANALOG[1:]], ANALOG),
        ([1, 1.0001e4, *ANALOG[2:]], ANALOG),
        ([*ANALOG[:0:-1], 0], ANALOG[::-1]),
        ([1, 2e-10, 1], [1, 1e-10, 1]),
        ([1, 1e-11], [1, 0]),
        ([[2e-9, 4e-9], [1, 0.5]], [[1e-9, 2e-9], [1, 0.5]]),
        ([1e-300], [0]),
        ([1, np.nan], [1, 2]),
        ([1, 2], [1, np.nan]),
        ([3, np.inf], [1, np.inf]),
        ([-np.inf], [np.inf]),
        ([[1, 2]], [1, 2]),
    ],
)
def test_a_wrong_entry_is_seen_however_small(got, want):
    with pytest.raises(AssertionError):
        close(got, want, 1e-9)


@pytest.mark.parametrize(
    ("got", "want"),
    [
        (np.multiply(ANALOG, 1 + 1e-15), ANALOG),
        ([1e-17, 1, 0, -2e-16, 3e-17], [0, 1, 1e-17, 0, 1e-19]),
        ([1, 1e-12, 1e8, 1e-4, 1e16], [1, 0, 1e8, 0, 1e16]),
        ([[1, 1e-16], [1e-16, 1]], np.eye(2)),
        ([np.nan, np.inf, 1], [np.nan, np.inf, 1]),
        ([], []),
        (2, 2),
    ],
)
def test_rounding_agrees(got, want):
    close(got, want)


def test_a_floor_forgives_only_what_lies_below_it():
    close([1, 2e-10], [1, 1e-10], 1e-9, floor=1)
    with pytest.raises(AssertionError):
        close([1, 2e-10], [1, 1e-10], 1e-9, floor=0.01)


def test_a_small_root_counts():
    same_roots([1e-3, 1e6], [1e6, 1e-3])
    with pytest.raises(AssertionError):
        same_roots([1.1e-3, 1e6], [1e6, 1e-3])
