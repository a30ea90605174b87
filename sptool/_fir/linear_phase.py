"""The four types of linear-phase FIR filter, and the bands that their designers share."""

from typing import NamedTuple

import numpy as np

from .._calling.arguments import Arg, Array, is_default, numbers
from .._calling.errors import Refusal, show, warn
from .._forms.magnitudes import read_frequencies

SYMMETRIES = ("hilbert", "differentiator", "bandpass")  # the last is the ordinary filter


class Basis(NamedTuple):
    """The amplitude as a sum of cosines, or of sines. Frequencies are fractions of Nyquist."""

    order: int
    ftype: str | None

    @property
    def times(self) -> Array:
        """How far each pair of taps lies from the centre, nearest first."""
        first = 0.5 if self.order % 2 else 1.0 if self.ftype else 0.0
        return np.arange(first, self.order / 2 + 0.25)

    def matrix(self, f: Array) -> Array:
        return np.asarray((np.sin if self.ftype else np.cos)(np.pi * np.outer(f, self.times)))

    def amplitude(self, weights: Array, f: Array) -> Array:
        """`matrix(f) @ weights`, by Horner's rule and without the matrix."""
        turn, total = np.exp(1j * np.pi * f), np.zeros(len(f), complex)
        for weight in weights[::-1].tolist():
            total *= turn
            total += weight
        total *= np.exp(1j * np.pi * self.times[0] * f)
        return total.imag if self.ftype else total.real

    def phasor(self, f: Array) -> Array:
        """The response over the amplitude."""
        turn = {None: 1, "differentiator": 1j, "hilbert": -1j}[self.ftype]
        return np.asarray(turn * np.exp(-0.5j * np.pi * self.order * f))

    def taps(self, weights: Array) -> Array:
        early = np.zeros(self.order + 1)
        early[: len(weights)] = weights[::-1] / (-2 if self.ftype == "hilbert" else 2)
        return early - early[::-1] if self.ftype else early + early[::-1]


class Piece(NamedTuple):
    """One band, over which the wanted amplitude is a straight line."""

    low: float
    high: float
    first: float
    last: float
    weight: float

    def wanted(self, f: Array) -> Array:
        slope = (self.last - self.first) / (self.high - self.low) if self.high > self.low else 0.0
        return self.first + slope * (f - self.low)

    def is_relative(self, ftype: str | None) -> bool:
        """Whether the error counts in proportion to 1/f, as in a differentiator's passband."""
        return ftype == "differentiator" and bool(self.first or self.last)


def even_for_nyquist(order: int, passes_nyquist: bool) -> int:
    if passes_nyquist and order % 2:
        warn(
            "a symmetric filter of odd order has no gain at the Nyquist frequency, so "
            f"n = {order} is raised to {order + 1}."
        )
        return order + 1
    return order


def read_bands(f: Arg, a: Arg, w: Arg) -> list[Piece]:
    edges, gains = read_frequencies(f, a, "a")
    if len(edges) % 2:
        raise Refusal(f"f must have two edges for each band; got {show(f)}.")
    weights = [1.0] * (len(edges) // 2) if is_default(w) else numbers("w", w, real=True)
    if 2 * len(weights) != len(edges) or min(weights) <= 0:
        raise Refusal(f"w must be {len(edges) // 2} positive weights, one a band; got {show(w)}.")
    bands = list(map(Piece, edges[::2], edges[1::2], gains[::2], gains[1::2], weights))
    if all(band.low == band.high for band in bands):
        raise Refusal(f"f must have a band of some width; got {show(f)}.")
    return bands


def basis_for(order: int, ftype: str | None, bands: list[Piece]) -> Basis:
    ftype = None if ftype == "bandpass" else ftype
    passes_nyquist = not ftype and bands[-1].high == 1 and bands[-1].last != 0
    return Basis(even_for_nyquist(order, passes_nyquist), ftype)


def weighted_fit(basis: Basis, f: Array, wanted: Array, weights: Array) -> Array:
    """Least squares on the matrix itself: normal equations would square its condition number."""
    rows = basis.matrix(f) * weights[:, None]
    fit = np.asarray(np.linalg.lstsq(rows, wanted * weights, rcond=1e-15)[0])
    if not np.isfinite(fit).all():
        raise OverflowError
    return fit
