"""Long convolutions go through FFTs, and are as good as direct sums."""

import numpy as np
import pytest

import sptool as sp
from sptool._forms.convolution import fft_convolved

rng = np.random.default_rng(3)
N = np.arange(6000)
NOISE = rng.normal(size=6000)
PAIRS = {
    "noise": (NOISE, NOISE[:2500]),
    "lopsided": (NOISE[:2100], rng.normal(size=40_000)),
    "decaying": (0.99**N, 0.98**N),
    "bell": (np.exp(-(((N - 3000) / 200) ** 2)), NOISE),
    "silences": (np.where(N % 5000 < 100, NOISE, 0), np.where((N + 9) % 2900 < 5, NOISE, 0)),
    "complex": (np.exp(1j * N) * 0.995**N, NOISE),
    "tiny": (1e-170 * NOISE, 1e160 * NOISE),
    "zeros": (0 * NOISE, NOISE),
}


@pytest.mark.parametrize("name", PAIRS)
def test_every_entry_keeps_its_digits(name):
    u, v = PAIRS[name]
    errors = abs(sp.conv(u, v) - np.convolve(u, v))
    assert (errors <= 1e-12 * np.convolve(abs(u), abs(v))).all()


@pytest.mark.parametrize("bits", [(1, 1), (16, 16), (20, 20), (39, 1)])
def test_whole_numbers_stay_exact(bits):
    u, v = (rng.integers(0, 2**count, 3000) for count in bits)
    assert (sp.conv(u, v) == np.convolve(u, v)).all()
    assert (sp.conv(u * 1j, -v) == -1j * np.convolve(u, v)).all()


@pytest.mark.parametrize("lengths", [(1, 1), (1, 3000), (7, 7), (200, 5000), (1025, 1024)])
def test_overlap_add(lengths):
    u, v = (NOISE[:length] for length in lengths)
    np.testing.assert_allclose(fft_convolved(u, v), np.convolve(u, v), atol=1e-11)
