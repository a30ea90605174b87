"""Helpers that several test files share."""

import numpy as np
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

import sptool as sp

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)

FAMILIES = ("butter", "cheby1", "cheby2", "ellip")
KINDS = ("low", "high", "bandpass", "stop")


def close(got, want, tolerance=1e-12):
    """Assert one shape, and equality relative to the largest entry."""
    got, want = np.asarray(got), np.asarray(want)
    assert got.shape == want.shape
    np.testing.assert_allclose(got, want, rtol=0, atol=tolerance * np.abs(want).max(initial=0))


def same_roots(got, want, tolerance=1e-9):
    left = list(got)
    close([left.pop(np.argmin(np.abs(np.array(left) - root))) for root in want], want, tolerance)
    assert not left


def design(family, n, edges, *options, Rp=1.0, Rs=40.0, nargout):
    levels = {"butter": (), "cheby1": (Rp,), "cheby2": (Rs,), "ellip": (Rp, Rs)}[family]
    return getattr(sp, family)(n, *levels, edges, *options, nargout=nargout)


def zpk_response(z, p, k, x):
    x = np.asarray(x)[:, None]
    return k * np.prod((x - z) / (x - p[: len(z)]), axis=1) / np.prod(x - p[len(z) :], axis=1)


def state_response(A, B, C, D, x):
    return np.array([C @ np.linalg.solve(point * np.eye(len(A)) - A, B) + D for point in x])


@st.composite
def rising_edges(draw, count):
    gaps = np.array(draw(st.lists(st.floats(1, 6), min_size=count + 1, max_size=count + 1)))
    return (np.cumsum(gaps) / gaps.sum())[:-1].tolist()


@st.composite
def designs(draw, most=5):
    """A family, an order, edges and a band type."""
    kind = draw(st.sampled_from(KINDS))
    edges = draw(rising_edges(1 if kind in ("low", "high") else 2))
    return draw(st.sampled_from(FAMILIES)), draw(st.integers(1, most)), edges, kind
