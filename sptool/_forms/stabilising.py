"""Moving a polynomial's roots to the stable side."""

import numpy as np

from .._calling.arguments import Array, vector
from .._calling.declaration import matlab
from .._calling.parameters import Vector
from .polynomials import find_roots, without_leading_zeros
from .zpk import expand


def stabilised(a: Array, *, analog: bool = False, margin: float = 0.0) -> Array:
    """`a`, which does not start with 0, with unstable roots mirrored in the circle or the axis.

    Roots nearer than `margin` to that border, relative to their size, are moved to that distance.
    """
    roots = find_roots(a.tolist())
    unstable = roots.real > -margin * abs(roots) if analog else abs(roots) > 1 - margin
    if not unstable.any():
        return a
    moved = roots[unstable]
    if analog:
        roots[unstable] = 1j * moved.imag - np.maximum(abs(moved.real), margin * abs(moved))
    else:
        roots[unstable] = np.minimum(1, (1 - margin) * abs(moved)) / moved.conj()
    terms = np.array(expand(roots.tolist(), a[0].item()))
    return terms if np.iscomplexobj(a) else terms.real


@matlab("b")
def polystab(a: Vector) -> Array:
    """A polynomial with each root outside the unit circle reflected to 1/conj(root).

        b = polystab(a)

    Arguments:
        a: the coefficients of a polynomial in 1/z.
    Outputs:
        b: the new coefficients. The first that is not 0 stays, so the magnitude on the circle keeps
            its shape but not its size.

    As a denominator b is stable, and as a numerator of minimum phase, unless a root lies on the
    circle.

    >>> polystab([1, -2.5, 1]).round(12)
    array([ 1.  , -1.  ,  0.25])
    """
    return stabilised(np.array(without_leading_zeros(vector("a", a, empty=True).tolist())))
