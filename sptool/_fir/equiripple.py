"""firpm: FIR design with the least largest error."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, Cell, integer, refuse_extra, split_flags, vector
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Option, Order, Vector
from .._calling.signature import signature_mismatch
from .exchange import Problem, Solution, minimax
from .linear_phase import SYMMETRIES, Basis, Piece, basis_for, read_bands

_MOST_GRID_WORK = 1e9  # grid points times coefficients


def _band_grid(band: Piece, step: float, basis: Basis) -> Array:
    """The grid of McClellan, Parks and Rabiner's program, on which the last digits depend."""
    low = min(max(band.low, step), band.high) if basis.ftype else band.low
    points = np.cumsum([low] + [step] * (int((band.high - low) / step) + 2))
    points = points[points <= band.high]
    points[-1] = band.high
    if len(points) < 3:
        points = np.unique(np.linspace(low, band.high, 5))
    if bool(basis.ftype) != bool(basis.order % 2) and points[-1] > 1 - step:
        points = points[:-1]  # the response of this type is 0 at the Nyquist frequency
    return points[points > 0] if basis.ftype else points


def _problem(bands: list[Piece], basis: Basis, density: int) -> Problem:
    size, width = len(basis.times), sum(band.high - band.low for band in bands)
    while density * size * width <= basis.order + 1:
        density *= 4
    if density * size**2 * width > _MOST_GRID_WORK:
        raise Refusal(f"lgrid is too large for order {basis.order}; got {density}.")
    parts = []
    for band in bands:
        f = _band_grid(band, 1 / (density * size), basis)
        weights = band.weight / (f / 2) if band.is_relative(basis.ftype) else band.weight + 0 * f
        parts.append((f, band.wanted(f), weights))
    f, wanted, weights = map(np.concatenate, zip(*parts))
    f, once = np.unique(f, return_index=True)
    if len(f) <= size:
        raise Refusal(f"the bands of f are too narrow for order {basis.order}; got {show(f)}.")
    return Problem(f, wanted[once], weights[once])


def _asked(fresp: Cell, basis: Basis, bands: list[Piece], grid: Array) -> Problem:
    """The problem that a caller's function sets on the grid."""
    edges = np.ravel([(band.low, band.high) for band in bands])
    weights = np.array([band.weight for band in bands])
    args = basis.order, edges, grid.copy(), weights, *fresp[1:]
    try:
        mismatch = signature_mismatch(fresp[0], args, {})
    except ValueError:  # a compiled function need not tell its parameters
        mismatch = None
    if mismatch:
        raise Refusal(f"fresp is called with n, f, grid and w, which does not fit: {mismatch}.")
    answer = fresp[0](*args)
    try:
        dh, dw = answer
    except (TypeError, ValueError):
        raise Refusal(f"fresp must give two vectors, dh and dw; got {show(answer)}.") from None
    wanted, weights = vector("fresp's dh", dh, real=True), vector("fresp's dw", dw, real=True)
    if not len(wanted) == len(weights) == len(grid) or weights.min() <= 0:
        raise Refusal(
            f"fresp must give an amplitude and a positive weight for each of {len(grid)} grid "
            f"points; got {show(dh)} and {show(dw)}."
        )
    return Problem(grid, wanted, weights)


def _check_gaps(bands: list[Piece]) -> None:
    for left, right in zip(bands, bands[1:]):
        if left.high == right.low and left.last != right.first:
            raise Refusal(
                "f must leave a transition between bands of different amplitude; "
                f"got two that meet at {show(left.high)}."
            )


def _report(solution: Solution, order: int, scale: float) -> None:
    if solution.error <= solution.least * 1.01:
        return
    if solution.error <= 1e-11 * scale:
        warn(
            f"at n = {order} the error, {solution.error:.1e}, is that of rounding, so the exchange "
            "has not converged and the ripples are not equal. A lower order does as well."
        )
    else:
        warn(
            f"the exchange has not converged: the error is {solution.error:.3g}, and the best "
            f"possible is at least {solution.least:.3g}. Lower n or narrow the widest transition."
        )


def _design(n: Arg, f: Arg, a: Arg, options: tuple[Arg, ...]) -> tuple[Any, ...]:
    order = integer("n", n, 3, limits.OPTIMAL_FIR_ORDER)
    rest, flags = split_flags(options, ftype=SYMMETRIES)
    cells = [x for x in rest if isinstance(x, Cell | set | frozenset)]
    w, *extra = [x for x in rest if not isinstance(x, Cell | set | frozenset)] or [None]
    refuse_extra(extra + cells[1:])
    density = integer("lgrid", list(cells[0]), 1, 10_000) if cells else 16
    fresp = Cell([a]) if callable(a) else a
    call = None
    if isinstance(fresp, list | tuple) and fresp and callable(fresp[0]):
        call = Cell(fresp)
    bands = read_bands(f, 0 * vector("f", f) if call else a, w)
    _check_gaps(bands)
    basis = basis_for(order, flags.get("ftype"), bands)
    problem = _problem(bands, basis, density)
    if call:
        problem = _asked(call, basis, bands, problem.f)
    solution = minimax(basis, problem)
    if solution.error > 0:
        _report(solution, basis.order, abs(problem.wanted * problem.weights).max())
    reached = basis.amplitude(solution.coefficients, problem.f)
    res = SimpleNamespace(
        fgrid=problem.f,
        des=problem.wanted,
        wt=problem.weights,
        H=reached * basis.phasor(problem.f),
        error=problem.wanted - reached,
        iextr=solution.extrema + 1,
        fextr=problem.f[solution.extrema],
    )
    return basis.taps(solution.coefficients), solution.error, res


@matlab("b err res", usual=1)
def firpm(n: Order, f: Vector, a: Vector, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Equiripple linear-phase FIR filter of order n, by the Parks-McClellan method.

        b = firpm(n, f, a)
        b = firpm(n, f, a, w)
        b = firpm(..., ftype)
        b = firpm(..., {lgrid})
        b = firpm(n, f, fresp, ...)
        [b, err] = firpm(...)
        [b, err, res] = firpm(...)

    Arguments:
        n: the order, so there are n + 1 taps.
        f: the two edges of each band, as fractions of half the sample rate.
        a: the amplitude at each edge.
        w: the weight of each band's error.
        ftype: 'hilbert' or 'differentiator' makes the taps antisymmetric; the latter also weights
            its passbands by 1/f.
        lgrid: the density of the grid, 16 by default.
        fresp: a function; fresp(n, f, grid, w) returns the amplitudes and weights on the grid.
    Outputs:
        b: the taps.
        err: the largest weighted error.
        res: has the fields fgrid, des, wt, H (the complex response), error (des less the
            amplitude), iextr (counted from 1) and fextr.

    A warning says if the exchange has not converged. Without ftype, or with 'bandpass', an odd
    order is raised by one if the Nyquist frequency is to pass.

    >>> [b, err] = firpm(20, [0, 0.4, 0.5, 1], [1, 1, 0, 0])
    >>> len(b), round(err, 4)
    (21, 0.0549)
    """
    return _design(n, f, a, options)


@matlab("b err res", usual=1)
def remez(n: Order, f: Vector, a: Vector, *options: Option, nargout: int = INFERRED) -> Outputs:
    """The old name of `firpm`. SciPy's `remez` takes other arguments.

        b = remez(n, f, a, ...)
        [b, err, res] = remez(...)

    Arguments:
        n, f, a: order, band edges and amplitudes, followed by the options of `firpm`.
    Outputs:
        b, err, res: the taps, the largest error and the details, as from `firpm`.

    >>> len(remez(20, [0, 0.4, 0.5, 1], [1, 1, 0, 0]))
    21
    """
    return _design(n, f, a, options)
