"""An allpass with a given group delay, by Deczky's least-pth fit of second-order sections, 1972.

A section is held as the inverse tanh of its two reflection coefficients, shrunk to the largest
radius allowed. So every step of the search is a stable filter.
"""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, check_rising, integer, is_default, scalar, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Order, Scalar, Vector
from .._forms.lattice import roots_inside_circle
from .._forms.magnitudes import read_frequencies
from .._forms.polynomials import find_roots, read_causal_denominator
from .._forms.sections import multiply_out, pair_up

_STEPS = 100  # for each p
_FAR = 12.0  # tanh is within 1e-10 of 1 here
_UNSEEN_DELAY = 1e-3  # samples


class _Search:
    """The unknowns are the first parameter of each section, the second of each, and tau."""

    def __init__(self, f: Array, wanted: Array, weights: Array, radius: float) -> None:
        self.f, self.wanted, self.weights, self.radius = f, wanted, weights, radius
        self.delay = np.exp(-1j * np.pi * f)[:, None]

    def coefficients(self, unknowns: Array) -> tuple[Array, Array]:
        k1, k2 = np.tanh(unknowns[:-1]).reshape(2, -1)
        return self.radius * k1 * (1 + k2), self.radius**2 * k2

    def unknowns(self, a1: Array, a2: Array, tau: float | None = None) -> Array:
        """For these sections; by default with the tau that centres the error."""
        k2 = (a2 / self.radius**2).clip(-1 + 1e-9, 1 - 1e-9)
        k1 = (a1 / self.radius / (1 + k2)).clip(-1 + 1e-9, 1 - 1e-9)
        found = np.append(np.arctanh([k1, k2]), 0.0)
        centre = self.errors(found) @ self.weights / (self.weights @ self.weights)
        found[-1] = centre if tau is None else tau
        return found

    def _parts(self, unknowns: Array) -> tuple[Array, Array]:
        """Each section's denominator, and the ratio whose real part is that polynomial's delay."""
        a1, a2 = self.coefficients(unknowns)
        first, second = a1 * self.delay, a2 * self.delay**2
        below = 1 + first + second
        return below, (first + 2 * second) / below

    def errors(self, unknowns: Array) -> Array:
        delay = (2 - 2 * self._parts(unknowns)[1].real).sum(axis=1)
        return np.asarray(self.weights * (delay - self.wanted - unknowns[-1]))

    def slopes(self, unknowns: Array) -> Array:
        below, ratio = self._parts(unknowns)
        k1, k2 = np.tanh(unknowns[:-1]).reshape(2, -1)
        by_a1, by_a2 = (
            -2 * self.radius**k * (self.delay**k * (k - ratio) / below).real for k in (1, 2)
        )
        columns = [by_a1 * (1 + k2) * (1 - k1**2), (by_a1 * k1 + by_a2) * (1 - k2**2)]
        return np.column_stack([*columns, -np.ones(len(below))]) * self.weights[:, None]

    def norm(self, unknowns: Array, p: float) -> float:
        sizes = abs(self.errors(unknowns))
        worst = sizes.max() or 1.0
        return float(worst * np.sum((sizes / worst) ** p) ** (1 / p))

    def improved(self, unknowns: Array, p: float) -> Array:
        """Levenberg and Marquardt's steps on the p-norm of the error."""
        damping, norm = 1e-3, self.norm(unknowns, p)
        for _ in range(_STEPS if norm else 0):
            errors, slopes = self.errors(unknowns), self.slopes(unknowns)
            weighted = slopes.T * (abs(errors) / (abs(errors).max() or 1)) ** (p - 2)
            curvature, gradient = (p - 1) * weighted @ slopes, weighted @ errors
            ridge = np.eye(len(unknowns)) * curvature.diagonal().mean()
            while damping < 1e6:
                trial = unknowns - np.linalg.solve(curvature + damping * ridge, gradient)
                trial[:-1] = trial[:-1].clip(-_FAR, _FAR)
                if (lower := self.norm(trial, p)) < norm:
                    break
                damping *= 4
            else:
                break
            unknowns, gained, norm = trial, 1 - lower / norm, lower
            damping = max(damping / 5, 1e-14)
            if gained < 1e-6:
                break
        return unknowns

    def starts(self, order: int, width: float) -> list[Array]:
        """Poles that share the bands' delay equally, since each pair adds one turn of phase."""
        relief = self.wanted - self.wanted.min()
        density = relief + max(order / width - relief.mean(), 0.1 * order / width)
        shares = (np.arange(order // 2) + 0.5) / (order // 2)
        angles = np.pi * np.interp(shares, np.cumsum(density) / density.sum(), self.f)
        spacing = 2 * np.pi * width / order
        radii = (self.radius * math.exp(-overlap * spacing) for overlap in (0.3, 0.6, 1.2))
        return [self.unknowns(-2 * r * np.cos(angles), np.full(len(angles), r * r)) for r in radii]

    def best(self, starts: list[Array], powers: list[float]) -> Array:
        """All starts are followed while p is low, and then the best alone."""
        for power in powers:
            starts = [self.improved(start, power) for start in starts]
            starts.sort(key=lambda unknowns: self.norm(unknowns, powers[-1]))
            starts = starts if power < 8 else starts[:1]
        if not np.isfinite(starts[0]).all():
            raise OverflowError
        return starts[0]

    def denominator(self, unknowns: Array) -> Array | None:
        """The product of the sections; None if rounding makes it unstable, or spoils its delay."""
        a1, a2 = self.coefficients(unknowns)
        sos = np.column_stack([a2, a1, np.ones((len(a1), 2)), a1, a2])
        den = np.array(multiply_out(sos, 1.0)[1])
        ramped, plain = (
            np.polyval(terms[::-1], self.delay[:, 0]) for terms in (den * range(len(den)), den)
        )
        exact = self._parts(unknowns)[1].sum(axis=1)
        gap = 2 * abs(self.weights * (ramped / plain - exact).real).max()
        allowed = max(abs(self.errors(unknowns)).max(), _UNSEEN_DELAY)
        return den if gap <= allowed and roots_inside_circle(den.tolist()) else None


def _with_fewer_poles(
    search: _Search, order: int, width: float, powers: list[float]
) -> tuple[Array, Array]:
    """The unknowns and denominator of a high order that survives rounding, found by bisection."""
    good, bad, found = 0, order // 2, None
    while bad - good > 1:
        sections = (good + bad) // 2
        unknowns = search.best(search.starts(2 * sections, width), powers)
        if (den := search.denominator(unknowns)) is None:
            bad = sections
        else:
            good, found = sections, (unknowns, den)
    if found is None:
        raise OverflowError
    return found


def _read_bands(edges: Arg, f: Array) -> Array:
    ends = vector("edges", edges, real=True)
    check_rising("edges", ends.tolist())
    if len(ends) % 2 or ends[0] < f[0] - 1e-9 or ends[-1] > f[-1] + 1e-9:
        raise Refusal(
            f"edges must hold the two ends of each band, within f's range from {show(f[0])} to "
            f"{show(f[-1])}; got {show(edges)}."
        )
    return ends.reshape(-1, 2)


def _read_powers(p: Arg) -> list[float]:
    ends = np.array([2, 128]) if is_default(p) else vector("p", p, real=True)
    if len(ends) != 2 or (ends % 2).any() or not 2 <= ends[0] <= ends[1] <= 4096:
        raise Refusal(f"p must be two even numbers, rising, from 2 to 4096; got {show(p)}.")
    doublings = math.ceil(math.log2(ends[1] / ends[0]))
    return [float(min(ends[0] * 2**k, ends[1])) for k in range(doublings + 1)]


def _read_start(initden: Arg, order: int, radius: float) -> tuple[Array, Array]:
    poles = find_roots(read_causal_denominator(vector("initden", initden, real=True), "initden"))
    if len(poles) != order or abs(poles).max() > radius:
        raise Refusal(
            f"initden must have {order + 1} coefficients, and no root beyond the radius "
            f"{show(radius)}; got {show(initden)}."
        )
    rows: Array = np.array(pair_up([], poles.tolist()))
    return rows[:, 4], rows[:, 5]


@matlab("num den tau", usual=2)
def iirgrpdelay(
    n: Order,
    f: Vector,
    edges: Vector,
    a: Vector,
    w: Vector | None = None,
    radius: Scalar | None = None,
    p: Vector | None = None,
    dens: Order | None = None,
    initden: Vector | None = None,
    tau: Scalar | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Stable allpass of even order n, whose group delay follows a, but for a constant.

        [num, den] = iirgrpdelay(n, f, edges, a)
        [num, den] = iirgrpdelay(n, f, edges, a, w, radius, p, dens, initden, tau)
        [num, den, tau] = iirgrpdelay(...)

    Arguments:
        n: the order, which is even.
        f: rising frequencies, as fractions of half the sample rate.
        edges: the two ends of each band in which the delay counts, within the range of f.
        a: the delay wanted at each of f, in samples, with straight lines between. To even out a
            filter's delay g, pass max(g) - g.
        w: the error's weight at each of f; by default all 1.
        radius: the largest radius of a pole, below 1; by default 0.999999.
        p: two even numbers, by default [2, 128]. The error's p-norm is lowered for p doubling from
            the first to the second, and a high p is nearly minimax.
        dens: the error is taken at dens*(n + 1) frequencies; 20 by default.
        initden: a denominator of order n from which the search starts.
        tau: the constant from which the search starts.
    Outputs:
        num, den: numerator and denominator, in powers of 1/z. num is den reversed.
        tau: the constant: the allpass's delay is near a + tau.

    The search is local, and need not end at MATLAB's coefficients. Many poles in a narrow band do
    not survive rounding to den; some then stay at the origin, with a warning.

    >>> f = [0, 0.1, 0.2, 0.3]
    >>> [num, den, tau] = iirgrpdelay(4, f, [0, 0.3], [6, 4, 2, 0])
    >>> (grpdelay(num, den, f, 2) - tau).round() + 0
    array([6., 4., 2., 0.])
    """
    order = integer("n", n, 2, limits.ALLPASS_ORDER)
    if order % 2:
        raise Refusal(f"n must be even; got {order}.")
    points, delays = map(np.array, read_frequencies(f, a, "a"))
    bands = _read_bands(edges, points)
    weights = np.ones(len(points)) if is_default(w) else np.array(read_frequencies(f, w, "w")[1])
    largest = 0.999999 if is_default(radius) else scalar("radius", radius)
    if not 0 < largest < 1:
        raise Refusal(f"radius must lie between 0 and 1; got {show(radius)}.")
    powers = _read_powers(p)
    count = (20 if is_default(dens) else integer("dens", dens, 2, 200)) * (order + 1)
    width = float(np.diff(bands).sum())
    grid = np.concatenate(
        [np.linspace(low, high, 2 + int(count * (high - low) / width)) for low, high in bands]
    )
    on_grid = np.interp(grid, points, weights)
    if weights.min() < 0 or not on_grid.any():
        raise Refusal(f"w must hold weights, none negative, not all 0 in the bands; got {show(w)}.")
    search = _Search(grid, np.interp(grid, points, delays), on_grid / on_grid.max(), largest)
    with np.errstate(all="ignore"):
        if is_default(initden):
            starts = search.starts(order, width)
        else:
            starts = [search.unknowns(*_read_start(initden, order, largest))]
        for start in starts if not is_default(tau) else []:
            start[-1] = scalar("tau", tau)
        unknowns = search.best(starts, powers)
        if (den := search.denominator(unknowns)) is None:
            unknowns, den = _with_fewer_poles(search, order, width, powers)
    idle = order + 1 - len(den)  # a pole at the origin delays by one sample
    if idle:
        warn(
            f"{order} poles for these bands do not survive rounding to [num, den], so {idle} of "
            f"them stay at the origin. n = {order - idle} does as well, with less delay; a second "
            "allpass can even out what is left."
        )
    den = np.pad(den, (0, idle))
    return den[::-1].copy(), den, float(unknowns[-1]) + idle
