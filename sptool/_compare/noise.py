"""Rounding noise, found by experiment: change the last digits, and see how far each entry moves.

No rule can tell a residual of 1e-16 from a gain of 1e-16 by looking at it. But the residual changes
altogether when the numbers that made it are nudged, and the gain does not.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._calling.arguments import Array
from .values import as_floats, is_numeric, mismatch, slack

_STEP = 32 * float(np.finfo(float).eps)  # well above the rounding of either program
_REACH = 2  # the allowance, in widths of the range that an entry was seen to cover


class Nudge:
    """Changes the last digits of numbers at random. With a `sign` of 0 it changes nothing."""

    def __init__(self, seed: int, sign: int) -> None:
        self._random, self._step = np.random.default_rng(seed), sign * _STEP

    def __call__(self, value: Any, *, exact_too: bool = False) -> Any:
        """Whole numbers and short fractions such as 0.25 were not rounded, and stay by default."""
        if not (self._step and is_numeric(value) and np.asarray(value).dtype in (float, complex)):
            return value
        x = np.asarray(value)
        steps = self._random.standard_normal(x.shape)
        if x.dtype == complex:
            steps = steps + 1j * self._random.standard_normal(x.shape)
        with np.errstate(all="ignore"):
            moves = np.isfinite(x) & (exact_too | is_rounded(x.real) | is_rounded(x.imag))
            nudged = np.where(moves, x * (1 + self._step * steps), x)
        return nudged if nudged.ndim else nudged.item()


def is_rounded(x: Any) -> Array:
    return np.asarray(np.frexp(x)[0] * 2.0**30 % 1 != 0)


def nudges() -> Iterator[Nudge]:
    """In opposite pairs, so that a value on a threshold falls on each side of it."""
    return (Nudge(seed, sign) for seed in (1, 2) for sign in (1, -1))


def agrees_within_noise(ours: Any, theirs: Any, tolerance: float, runs: Sequence[Any]) -> bool:
    """`runs` are the value as it was computed, and then as it came out under each nudge."""
    shape = np.shape(ours)
    fitting = [as_floats(x) for x in runs if is_numeric(x) and np.shape(x) == shape]
    if not (is_numeric(ours) and is_numeric(theirs) and np.shape(theirs) == shape and fitting):
        return not mismatch(ours, theirs, tolerance, slack(ours, tolerance))
    x, y, seen = as_floats(ours), as_floats(theirs), np.array(fitting)
    finite = np.isfinite(seen)
    with np.errstate(all="ignore"):
        width = np.zeros(x.shape)
        for run in seen:
            width = np.maximum(width, np.nan_to_num(abs(seen - run), posinf=0).max(0))
        # At a null, a level in dB is -Inf or any figure far down, and a quotient may be NaN.
        is_wild = finite.any(0) & (~finite.all(0) | (width > 0.01 * abs(seen[0])))
        nearest = np.where(finite, abs(seen), np.inf).min(0)
        is_far = np.isnan(x) | np.isnan(y) | (np.minimum(abs(x), abs(y)) >= nearest / 2)
    y = np.where(is_wild & is_far & ~(np.isfinite(x) & np.isfinite(y)), x, y)
    if np.asarray(ours).dtype in ("f4", "c8"):
        x = x.astype(np.asarray(ours).dtype)
    return not mismatch(x, y, tolerance, _REACH * _filled(width) + slack(ours, tolerance))


def _filled(width: Array) -> Array:
    """An entry that chanced to move less than both its neighbours is raised towards them."""
    axis = int(np.argmax(width.shape))
    lines = np.moveaxis(width, axis, 0).copy()
    lines[1:-1] = np.clip(np.minimum(lines[:-2], lines[2:]), lines[1:-1], 300 * lines[1:-1])
    return np.moveaxis(lines, 0, axis)
