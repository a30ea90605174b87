"""FIR design by least squares."""

import math

import numpy as np

from .._calling import limits
from .._calling.arguments import integer, refuse_extra, split_flags
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.parameters import Flag, Option, Order, Vector
from .linear_phase import SYMMETRIES, basis_for, read_bands, weighted_fit

_NODES = 64  # of a Gauss-Legendre panel, which integrates to rounding...
_REACH = 140  # ...a sinusoid that turns by this many radians across it


@matlab("b a", fir=True)
def firls(
    n: Order,
    f: Vector,
    a: Vector,
    w: Option = None,
    ftype: Flag | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Linear-phase FIR filter of order n with the least integral of the squared error.

        b = firls(n, f, a)
        b = firls(n, f, a, w)
        b = firls(..., ftype)
        [b, a] = firls(...)

    Arguments:
        n: the order, so there are n + 1 taps.
        f: the two edges of each band, as fractions of half the sample rate.
        a: the amplitude at each edge.
        w: the weight of each band's squared error.
        ftype: 'hilbert' or 'differentiator' makes the taps antisymmetric; the latter also weights
            its passbands by 1/f^2.
    Outputs:
        b, a: the taps, and 1.

    Without ftype, an odd order is raised by one, with a warning, if the Nyquist frequency is to
    pass.

    >>> firls(2, [0, 0.5, 0.5, 1], [1, 1, 0, 0]).round(4)
    array([0.3183, 0.5   , 0.3183])
    """
    order = integer("n", n, 1, limits.OPTIMAL_FIR_ORDER)
    rest, flags = split_flags([w, ftype], ftype=SYMMETRIES)
    refuse_extra(rest[1:])
    bands = read_bands(f, a, rest[0] if rest else None)
    basis = basis_for(order, flags.get("ftype"), bands)
    nodes, shares = np.polynomial.legendre.leggauss(_NODES)
    parts = []
    for band in bands:
        panels = math.ceil(basis.order * math.pi * (band.high - band.low) / _REACH)
        edges = np.linspace(band.low, band.high, panels + 1)
        for low, high in zip(edges, edges[1:]):
            points = low + (high - low) / 2 * (nodes + 1)
            weights = np.sqrt(band.weight * shares * (high - low))
            weights = weights / (points / 2) if band.is_relative(basis.ftype) else weights
            parts.append((points, band.wanted(points), weights))
    return basis.taps(weighted_fit(basis, *map(np.concatenate, zip(*parts)))), 1.0
