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


ROUNDING = 1e-13


def _surroundings(sizes):
    """For each entry of a vector, the size of the numbers whose rounding it can be made of.

    In a dip, that is the lower rim. On a slope it is just the neighbour, so the 1 that leads
    [1, 1e4, 1e8, 1e12, 1e16] counts in full. After a fall to the level of rounding it stays put.
    """
    rims = np.minimum(np.maximum.accumulate(sizes), np.maximum.accumulate(sizes[::-1])[::-1])
    levels, top = rims.copy(), int(np.argmax(sizes))
    for places in (range(top + 1, len(sizes)), range(top - 1, -1, -1)):
        level = sizes[top]
        for place in places:
            levels[place] = level
            level = rims[place] if rims[place] > ROUNDING * level else level
    return levels


def close(got, want, tolerance=1e-12, *, floor=0):
    """Assert one shape, and that each entry is right relative to its own size, but for rounding.

    Entries below `floor` are judged as if they had that size. It is for values whose error does not
    shrink with them, such as the samples of a signal or a response computed from polynomials.
    """
    got, want = np.asarray(got) + 0.0, np.asarray(want) + 0.0
    assert got.shape == want.shape
    got, want = np.atleast_1d(got, want)
    sizes = np.where(np.isfinite(want), abs(want), 0)
    allowed = tolerance * np.maximum(sizes, floor)
    with np.errstate(invalid="ignore"):
        gaps = np.where((got == want) | (np.isnan(got) & np.isnan(want)), 0, abs(got - want))
    if (gaps <= allowed).all():
        return
    levels = [np.apply_along_axis(_surroundings, axis, sizes) for axis in range(sizes.ndim)]
    allowed = allowed + min(tolerance, ROUNDING) * np.max(levels, axis=0)
    for place in map(tuple, np.argwhere(~(gaps <= allowed))):
        raise AssertionError(
            f"entry {list(map(int, place))} is {got[place]}, not {want[place]}: off by "
            f"{gaps[place]:.1e} where {allowed[place]:.1e} is allowed"
        )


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
