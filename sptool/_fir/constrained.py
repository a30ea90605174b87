"""Selesnick, Lang and Burrus, Constrained least square design of FIR filters without specified
transition bands, 1996. The bounds hold at the amplitude's local extrema, not on its slopes."""

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    check_normalised,
    check_rising,
    flag,
    integer,
    is_default,
    positive,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Flag, Frequency, Option, Order, Scalar, Vector
from .._plots import designs as draw
from .linear_phase import Basis, even_for_nyquist

_ROUNDS = 100
_PATIENCE = 15  # rounds after which the bounds of earlier rounds are kept, to break a cycle
Span = tuple[float, float, float, float]  # two edges, the amplitude wanted, the error's weight


def _least_squares(basis: Basis, spans: list[Span]) -> tuple[Array, Array]:
    """The best weights without bounds, and axes along which the error grows as a plain square."""
    t = basis.times
    gram, moments = np.zeros((len(t), len(t))), np.zeros(len(t))
    for low, high, wanted, weight in spans:
        for edge, sign in ((high, weight), (low, -weight)):
            moments += sign * wanted * edge * np.sinc(edge * t)
            gram += sign * edge / 2 * sum(np.sinc(edge * (t[:, None] + s * t)) for s in (1, -1))
    sizes, axes = np.linalg.eigh(gram)
    axes = axes / np.sqrt(np.maximum(sizes, 1e-13 * sizes[-1]))
    return axes @ (axes.T @ moments), axes


def _extrema(basis: Basis, weights: Array) -> tuple[Array, Array]:
    """Where the amplitude turns, with 1 for a maximum and -1 for a minimum."""
    count = 32 << basis.order.bit_length()
    grid = np.arange(count + 1) / count
    values = (np.fft.rfft(basis.taps(weights), 2 * count) / basis.phasor(grid)).real
    if np.ptp(values) <= 1e-12 * abs(values).max():  # a constant turns nowhere but at the ends
        return np.array([0.0, 0.0, 1.0, 1.0]), np.array([1, -1, 1, -1])
    rises = np.where(np.diff(np.pad(values, 1, "reflect")) > 0, 1, -1)
    places = np.flatnonzero(rises[:-1] != rises[1:])
    places = places[places < count] if basis.order % 2 else places  # a zero that is always there
    f, t = grid[places], basis.times
    for _ in range(4):
        angles = np.pi * np.outer(f, t)
        slope, bend = np.sin(angles) @ (weights * t), np.cos(angles) @ (weights * t * t) * np.pi
        f = (f - (slope / np.where(bend, bend, 1)).clip(-1 / count, 1 / count)).clip(0, 1)
    return f, rises[places]


def _least_move(normals: Array, excess: Array) -> tuple[Array, Array] | None:
    """The shortest u with normals @ u >= excess, and which rows bind it. None if there is none.

    By Lawson and Hanson's reduction to non-negative least squares.
    """
    from scipy.optimize import nnls

    lengths = np.linalg.norm(normals, axis=1).clip(1e-300)
    size = abs(excess / lengths).max() or 1.0
    matrix = np.vstack([normals.T, excess / size]) / lengths
    target = np.eye(len(matrix))[-1]
    try:
        shares, gap = nnls(matrix, target, maxiter=30 * sum(matrix.shape))
    except RuntimeError:  # rounding has made it cycle
        return None
    if gap < 1e-7:
        return None
    binding = shares > 0
    return np.linalg.lstsq(normals[binding], excess[binding], rcond=None)[0], binding


def _design(
    basis: Basis, spans: list[Span], bounds: tuple[Array, ...], extra: Array, shown: str | None
) -> Array:
    """`bounds` is the edges, and each band's upper and lower bound.

    A constraint is a row of frequency, sign and limit: sign*A(frequency) <= sign*limit. Those of
    `extra` hold besides those at the extrema.
    """
    edges, upper, lower = bounds
    ideal, axes = _least_squares(basis, spans)
    slack = 1e-13 * max(abs(ideal).sum(), np.maximum(lower, -upper).max()) * len(ideal) ** 0.5
    weights, kept, best = ideal, np.zeros((0, 3)), (np.inf, ideal)
    for step in range(_ROUNDS):
        f, signs = _extrema(basis, weights)
        band = np.searchsorted(edges[1:-1], f)
        at_extrema = np.column_stack([f, signs, np.where(signs > 0, upper[band], lower[band])])
        constraints = np.vstack([at_extrema, extra, kept])
        rows = basis.matrix(constraints[:, 0]) * constraints[:, 1:2]
        ceilings = constraints[:, 1] * constraints[:, 2]
        over = rows @ weights - ceilings
        worst = over[: len(f) + len(extra)].max(initial=0)
        best = min(best, (worst, weights), key=lambda entry: entry[0])
        if shown in ("trace", "both"):
            print(f"step {step}: bounds exceeded by {worst:.3g}")
        if worst <= slack:
            break
        if (found := _least_move(rows @ axes, rows @ ideal - ceilings)) is None:
            break
        move, binding = found
        weights = ideal - axes @ move
        if step >= _PATIENCE:
            kept = constraints[binding]
    worst, weights = best
    if worst > max(slack, 1e-6 * (upper - lower).min()):
        warn(f"the bounds are exceeded by {worst:.3g}. Widen them, or raise n.")
    if shown in ("plots", "both"):
        grid = np.linspace(0, 1, 16 * basis.order + 500)
        draw.bounded_design(grid, basis.amplitude(weights, grid), edges, upper, lower)
    return basis.taps(weights)


def _read_basis(n: Arg, passes_nyquist: bool) -> Basis:
    order = integer("n", n, 3, limits.CONSTRAINED_ORDER)
    return Basis(even_for_nyquist(order, passes_nyquist), None)


@matlab("b")
def fircls(
    n: Order, f: Vector, amp: Vector, up: Vector, lo: Vector, design_flag: Flag | None = None
) -> Array:
    """Linear-phase FIR filter of order n with the least squared error, and ripples within bounds.

        b = fircls(n, f, amp, up, lo)
        b = fircls(n, f, amp, up, lo, design_flag)

    Arguments:
        n: the order, at least 3. An odd one is raised by one, with a warning, if the last band
            passes.
        f: frequencies that rise from 0 to 1, half the sample rate, and cut that range into bands
            with no gaps.
        amp: the amplitude wanted in each band.
        up, lo: for each band, the bounds on the peaks and troughs of its ripples.
        design_flag: 'trace' prints each step, 'plots' draws the amplitude between its bounds,
            'both' does both.
    Outputs:
        b: the n + 1 taps.

    There are no transition bands to give: they become as wide as the bounds need. A warning says if
    the bounds could not be met.

    >>> b = fircls(20, [0, 0.4, 1], [1, 0], [1.02, 0.01], [0.98, -0.01])
    >>> float(abs(freqz(b, 1))[300:].max().round(3))
    0.01
    """
    edges = vector("f", f, real=True)
    if edges[0] != 0 or edges[-1] != 1:
        raise Refusal(f"f must run from 0 to 1, which is half the sample rate; got {show(f)}.")
    check_rising("f", edges.tolist())
    named = {"amp": amp, "up": up, "lo": lo}
    wanted, upper, lower = levels = [vector(*entry, real=True) for entry in named.items()]
    for name, values in zip(named, levels):
        if len(values) != len(edges) - 1:
            raise Refusal(
                f"{name} must have {len(edges) - 1} entries, one a band; got {show(values)}."
            )
    if (upper < lower).any():
        raise Refusal(f"up must not be below lo; got {show(up)} and {show(lo)}.")
    shown = None if is_default(design_flag) else flag("design_flag", design_flag, draw.DISPLAYS)
    spans = [(low, high, level, 1.0) for low, high, level in zip(edges, edges[1:], wanted)]
    basis = _read_basis(n, bool(wanted[-1]))
    return _design(basis, spans, (edges, upper, lower), np.zeros((0, 3)), shown)


@matlab("b")
def fircls1(n: Order, wo: Frequency, dp: Scalar, ds: Scalar, *options: Option) -> Array:
    """Linear-phase FIR lowpass or highpass with the least squared error, and bounded ripples.

        b = fircls1(n, wo, dp, ds)
        b = fircls1(n, wo, dp, ds, wt)
        b = fircls1(n, wo, dp, ds, wp, ws, k)
        b = fircls1(..., 'high')
        b = fircls1(..., design_flag)

    Arguments:
        n: the order, at least 3. For 'high', an odd one is raised by one, with a warning.
        wo: the cutoff, a fraction of half the sample rate.
        dp: how far the passband's ripples may stray from 1; not in decibels.
        ds: how far the stopband's ripples may stray from 0.
        wt: a frequency in either band, as far as which that band must keep its bound.
        wp, ws: edges of the passband and the stopband, on either side of wo. The error between them
            does not count.
        k: the weight of the stopband's squared error, where the passband's is 1.
        design_flag: 'trace', 'plots' or 'both', as for `fircls`.
    Outputs:
        b: the n + 1 taps of a lowpass, or with 'high' of a highpass.

    >>> fircls1(4, 0.4, 0.1, 0.1).round(3)
    array([0.075, 0.284, 0.381, 0.284, 0.075])
    """
    rest, flags = split_flags(options, band=("high", "low"), shown=draw.DISPLAYS)
    cutoff, ripple, leak = scalar("wo", wo), positive("dp", dp), positive("ds", ds)
    check_normalised("wo", [cutoff])
    way = -1 if flags.get("band") == "high" else 1  # in which the passband comes first
    passing, stopping, weight, extra = cutoff, cutoff, 1.0, np.zeros((0, 3))
    if len(rest) == 3:
        passing, stopping = scalar("wp", rest[0]), scalar("ws", rest[1])
        weight = positive("k", rest[2])
        check_normalised("wp and ws", [passing, stopping])
        check_rising("wp, wo, ws" if way > 0 else "ws, wo, wp", [passing, cutoff, stopping][::way])
    elif len(rest) > 1:
        raise Refusal(f"ds must be followed by wt, or by wp, ws and k; got {show(rest)}.")
    elif rest and not is_default(rest[0]):
        edge = scalar("wt", rest[0])
        check_normalised("wt", [edge])
        passes = way * edge < way * cutoff
        extra = np.array([[edge, -1, 1 - ripple] if passes else [edge, 1, leak]])
    if way > 0:
        spans = [(0.0, passing, 1.0, 1.0), (stopping, 1.0, 0.0, weight)]
    else:
        spans = [(0.0, stopping, 0.0, weight), (passing, 1.0, 1.0, 1.0)]
    upper, lower = np.array([[1 + ripple, leak], [1 - ripple, -leak]])[:, ::way]
    bounds = np.array([0, cutoff, 1]), upper, lower
    return _design(_read_basis(n, way < 0), spans, bounds, extra, flags.get("shown"))
