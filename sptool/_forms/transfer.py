"""Between transfer functions and zeros, poles and gain."""

import cmath

import numpy as np

from .._calling.arguments import Arg, Array, Numbers, array, numbers
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Matrix, Vector
from .polynomials import (
    check_proper,
    equal_lengths,
    expand_nearly_real,
    find_roots,
    read_causal_denominator,
    read_denominator,
    without_leading_zeros,
)


def factor(b: Numbers, a: Numbers) -> tuple[Array, Array, complex]:
    """Zeros, poles and gain of polynomials in falling powers; a[0] is not 0."""
    return find_roots(b), find_roots(a), without_leading_zeros(b)[0] / a[0]


def read_numerators(value: Arg) -> list[Numbers]:
    """One numerator, or a matrix with one in each row."""
    rows = array("b", value)
    return list(rows.tolist()) if rows.ndim == 2 and min(rows.shape) > 1 else [numbers("b", value)]


def read_zeros_and_gains(z: Arg, k: Arg) -> list[tuple[Numbers, complex]]:
    """The finite zeros and the gain of each output; a matrix z has one column an output."""
    zeros, gains = array("z", [] if z is None else z, infinite=True), numbers("k", k)
    if zeros.size == 0:
        return [([], gain) for gain in gains]
    if len(gains) == 1 and (zeros.ndim < 2 or min(zeros.shape) == 1):
        zeros = zeros.reshape(-1, 1)
    elif zeros.ndim == 1:  # one zero an output
        zeros = zeros[None]
    if zeros.ndim < 2 or zeros.shape[1] != len(gains):
        raise Refusal(f"k must hold one gain for each column of z; got {show(k)} for {show(z)}.")
    columns = ([zero for zero in column if cmath.isfinite(zero)] for column in zeros.T.tolist())
    return list(zip(columns, gains))


def stack_outputs(zeros: list[Array], gains: Numbers) -> tuple[Array, Array | complex]:
    """z and k as MATLAB returns them: for several outputs, a column each, filled up with Inf."""
    if len(gains) == 1:
        return zeros[0], gains[0]
    z = np.full((max(map(len, zeros)), len(gains)), np.inf, complex)
    for column, found in enumerate(zeros):
        z[: len(found), column] = found
    return z, np.array(gains)


@matlab("b a")
def zp2tf(z: Matrix, p: Vector, k: Vector, *, nargout: int = INFERRED) -> Outputs:
    """Transfer function from zeros, poles and gain.

        [b, a] = zp2tf(z, p, k)

    Arguments:
        z, p, k: zeros, poles and gain. For several outputs, z has one column each, with Inf as
            filler.
    Outputs:
        b, a: numerator and denominator. b has one row an output, padded in front to the length of
            a.

    >>> [b, a] = zp2tf([], [0.5, -0.5], 3)
    >>> b, a
    (array([0., 0., 3.]), array([ 1.  ,  0.  , -0.25]))
    """
    rows = [expand_nearly_real(zeros, gain) for zeros, gain in read_zeros_and_gains(z, k)]
    a = expand_nearly_real(numbers("p", p, empty=True))
    length = max(len(a), *map(len, rows))
    return np.array([[0.0] * (length - len(row)) + row for row in rows]), np.array(a)


@matlab("z p k", columns="z p k")
def tf2zp(b: Vector, a: Vector, *, nargout: int = INFERRED) -> Outputs:
    """Zeros, poles and gain of a transfer function in falling powers of s.

        [z, p, k] = tf2zp(b, a)

    Arguments:
        b, a: numerator and denominator. b may have one row an output, and must not be longer than
            a.
    Outputs:
        z, p, k: zeros, poles and gain.

    For powers of 1/z, use `tf2zpk`.

    >>> [z, p, k] = tf2zp([2, 3], [1, 3, 2])
    >>> z.real, p.real, k
    (array([-1.5]), array([-2., -1.]), 2.0)
    """
    rows, denominator = read_numerators(b), read_denominator(a)
    check_proper(rows[0], numbers("a", a))
    for row in rows:
        check_proper(without_leading_zeros(row), denominator)
    gains = [without_leading_zeros(row)[0] / denominator[0] for row in rows]
    z, k = stack_outputs([find_roots(row) for row in rows], gains)
    return z, find_roots(denominator), k


@matlab("z p k", columns="z p")
def tf2zpk(b: Vector, a: Vector = 1.0, *, nargout: int = INFERRED) -> Outputs:
    """Zeros, poles and gain of a digital filter in powers of 1/z.

        [z, p, k] = tf2zpk(b, a)
        [z, p, k] = tf2zpk(b)

    Arguments:
        b, a: numerator and denominator; a is 1 by default.
    Outputs:
        z, p, k: zeros, poles and gain.

    >>> [z, p, k] = tf2zpk([2], [1, -0.5])
    >>> z.real, p.real, k
    (array([0.]), array([0.5]), 2.0)
    """
    return factor(*equal_lengths(numbers("b", b), read_causal_denominator(a)))
