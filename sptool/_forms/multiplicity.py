"""Telling repeated roots from close ones.

Rounding splits an m-fold root by about eps^(1/m), so no fixed distance can tell. Roots count as
one if a polynomial with that multiplicity has the given coefficients, to within their rounding
(the pejorative manifold of Z. Zeng, Computing multiple roots of inexact polynomials, 2005).
"""

import numpy as np

from .._calling.arguments import Array, Numbers
from .extended import EPS
from .polynomials import find_roots, without_leading_zeros, without_trailing_zeros


def distinct_roots(terms: Numbers) -> list[tuple[complex, int]]:
    """Each distinct root with its multiplicity."""
    terms = without_leading_zeros(terms)
    core = without_trailing_zeros(terms)
    at_origin = [(0j, len(terms) - len(core))] if len(terms) > len(core) else []
    roots = find_roots(core)
    monic = np.array(core) / core[0]
    with np.errstate(all="ignore"):
        for groups in _groupings(roots):
            counts = np.array([len(group) for group in groups])
            centres = _fit(monic, np.array([roots[group].mean() for group in groups]), counts)
            if centres is not None:
                if np.isrealobj(monic):  # make the pairs exactly conjugate again
                    mates = abs(centres[:, None] - centres.conj()).argmin(axis=1)
                    centres = (centres + centres[mates].conj()) / 2
                return list(zip(centres.tolist(), counts.tolist())) + at_origin
    return [(root, 1) for root in roots.tolist()] + at_origin


def _groupings(roots: Array) -> list[list[Array]]:
    """Ways to cluster the roots, coarsest first: one at each gap in the joining distances."""
    first, second = np.triu_indices(len(roots), 1)
    distances = abs(roots[first] - roots[second]) / np.maximum(
        abs(roots[first]), abs(roots[second])
    )
    near = np.flatnonzero(distances < 0.5)
    labels = np.arange(len(roots))
    found, last = [], None
    waiting = near[np.argsort(distances[near])]
    while waiting.size:
        for pair in waiting[: len(roots)]:
            kept, merged = labels[first[pair]], labels[second[pair]]
            if kept != merged:
                if last is not None and distances[pair] > 1.5 * last:
                    found.append(labels.copy())
                labels[labels == merged], last = kept, distances[pair]
        waiting = waiting[labels[first[waiting]] != labels[second[waiting]]]
    if last is not None:
        found.append(labels)
    return [[np.flatnonzero(x == label) for label in np.unique(x)] for x in reversed(found)]


def _fit(monic: Array, centres: Array, counts: Array) -> Array | None:
    """Gauss-Newton on the roots, with multiplicities fixed. None if they cannot fit `monic`."""
    scale = np.poly(-abs(np.repeat(centres, counts)))[1:]  # what each coefficient's rounding is of
    for step in range(5):
        misfit = (np.poly(np.repeat(centres, counts))[1:] - monic[1:]) / scale
        worst = abs(misfit).max()
        if not worst < 1e-6:
            return None
        if step > 1 and worst <= 2 * len(monic) * EPS:
            return centres
        slopes = [
            -count * np.atleast_1d(np.poly(np.repeat(centres, counts - one))) / scale
            for count, one in zip(counts, np.eye(len(counts), dtype=int))
        ]
        centres = centres - np.linalg.lstsq(np.transpose(slopes), misfit, rcond=None)[0]
    return None
