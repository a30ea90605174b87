"""Polynomials: roots and coefficients, products and quotients, conjugate pairs."""

from operator import attrgetter
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    Numbers,
    along,
    array,
    check_order,
    directed_like,
    doubles,
    is_default,
    is_finite,
    numbers,
    option,
    scalar,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn_out_of_range
from .._calling.parameters import Flag, Order, Scalar, Signal, Vector
from .convolution import convolved
from .extended import EPS
from .zpk import expand

PAIR_TOLERANCE = 100 * EPS


def without_leading_zeros(terms: Numbers) -> Numbers:
    """Only exact zeros are trimmed, and one is kept of a polynomial that is all zeros."""
    for index, term in enumerate(terms):
        if term:
            return terms[index:]
    return terms[-1:]


def without_trailing_zeros(terms: Numbers) -> Numbers:
    return without_leading_zeros(terms[::-1])[::-1]


def equal_lengths(b: Numbers, a: Numbers) -> tuple[Numbers, Numbers]:
    """Polynomials in 1/z, padded at the end to one length, less the trailing zeros both have."""
    b, a = without_trailing_zeros(b), without_trailing_zeros(a)
    return b + [0.0] * (len(a) - len(b)), a + [0.0] * (len(b) - len(a))


def read_denominator(value: Arg, name: str = "a") -> Numbers:
    """A denominator in falling powers, without its leading zeros."""
    a = without_leading_zeros(numbers(name, value))
    if not a[0]:
        raise Refusal(f"the denominator {name} must not be all zeros; got {show(value)}.")
    return a


def read_causal_denominator(value: Arg, name: str = "a") -> Numbers:
    """A denominator in powers of 1/z, whose first coefficient is divided by."""
    a = numbers(name, value)
    if not a[0]:
        raise Refusal(f"the first coefficient of {name} must not be 0; got {show(value)}.")
    return a


def check_proper(b: Numbers, a: Numbers) -> None:
    if len(b) > len(a):
        raise Refusal(
            f"the numerator's order ({len(b) - 1}) must not exceed the denominator's "
            f"({len(a) - 1}); got {show(b)} over {show(a)}."
        )


def find_roots(terms: Numbers) -> Array:
    """Roots at the origin first, as in MATLAB, then the eigenvalues of the companion matrix."""
    terms = without_leading_zeros(terms)
    core = without_trailing_zeros(terms)
    check_order("the polynomial", len(core) - 1, limits.ROOTS_ORDER)
    found = np.zeros(max(len(terms) - 1, 0), complex)
    if len(core) > 1:
        companion = np.eye(len(core) - 1, k=-1, dtype=np.asarray(core).dtype)
        companion[0] = [-term / core[0] for term in core[1:]]
        found[len(terms) - len(core) :] = np.linalg.eigvals(companion)
    return found


def conjugate_pairs(
    name: str, values: Numbers, tolerance: float = PAIR_TOLERANCE
) -> tuple[Numbers, Numbers]:
    """The upper member of each pair, by rising real part, and the real values, rising."""
    reals, upper, lower = [], [], []
    for value in values:
        imag = value.imag
        if not imag or abs(imag) <= tolerance * abs(value):
            reals.append(value.real)
        elif imag > 0:
            upper.append(value)
        else:
            lower.append(value.conjugate())
    reals.sort()
    exact = upper == lower or upper == lower[::-1]
    pairs = upper if exact else _mated(name, upper, lower, tolerance)
    pairs.sort(key=attrgetter("real"))
    start = 0
    for end in range(1, len(pairs) + 1):  # real parts that are equal but for rounding are a tie
        if end == len(pairs) or pairs[end].real - pairs[start].real > tolerance * abs(pairs[start]):
            if end - start > 1:
                pairs[start:end] = sorted(pairs[start:end], key=lambda value: -value.imag)
            start = end
    return pairs, reals


def _mated(name: str, upper: Numbers, lower: Numbers, tolerance: float) -> Numbers:
    """The mean of each value in `upper` and the nearest one in `lower`, which is used up."""
    pairs = []
    for value in upper:
        mate = value if value in lower else min(lower, key=lambda x: abs(x - value), default=0)
        if not mate or abs(mate - value) > 2 * tolerance * abs(value):
            raise _unpaired(name, value)
        lower.remove(mate)
        pairs.append(value + (mate - value) / 2)
    if lower:
        raise _unpaired(name, lower[0].conjugate())
    return pairs


def _unpaired(name: str, value: complex) -> Refusal:
    return Refusal(f"complex values in {name} must be conjugate pairs; {show(value)} has no mate.")


def expand_nearly_real(roots: Numbers, gain: complex = 1.0) -> Numbers:
    """Like `expand`, and real also if the roots are conjugate but for rounding."""
    check_order("the polynomial", len(roots), limits.ROOTS_ORDER)
    try:
        pairs, reals = conjugate_pairs("", roots)
    except Refusal:
        return expand(roots, gain)
    return expand(pairs + [pair.conjugate() for pair in pairs] + reals, gain)


def divide(u: Numbers, v: Numbers) -> tuple[Array, Array]:
    """Long division: the quotient, and a remainder as long as u."""
    divisor = np.array(v)
    remainder = np.array(u, np.result_type(divisor, np.array(u)))
    quotient = np.zeros(max(len(u) - len(v) + 1, 0), remainder.dtype)
    for index in range(len(quotient)):
        quotient[index] = remainder[index] / divisor[0]
        remainder[index : index + len(v)] -= quotient[index] * divisor
        remainder[index] = 0
    return quotient + 0.0, remainder


@matlab("r", columns="r")
def roots(p: Vector) -> Array:
    """Roots of a polynomial in falling powers.

        r = roots(p)

    Arguments:
        p: the coefficients.
    Outputs:
        r: the roots, always complex. Those at the origin come first.

    >>> roots([1, -3, 2]).real
    array([2., 1.])
    """
    return find_roots(numbers("p", p, empty=True))


@matlab("p")
def poly(r: Vector) -> Array:
    """Monic polynomial with the given roots, or a square matrix's characteristic polynomial.

        p = poly(r)
        p = poly(A)

    Arguments:
        r: the roots.
        A: a square matrix.
    Outputs:
        p: the coefficients, in falling powers. They are real if the roots are conjugate pairs.

    The product is formed exactly and rounded once.

    >>> poly([1, 2])
    array([ 1., -3.,  2.])
    """
    values = array("r", r)
    if values.ndim == 2 and min(values.shape) > 1:
        if values.shape[0] != values.shape[1]:
            raise Refusal(f"r must be a vector or a square matrix; got {show(values)}.")
        check_order("the matrix", len(values), limits.ROOTS_ORDER)
        values = np.linalg.eigvals(values)
    return np.array(expand_nearly_real(values.ravel().tolist()))


@matlab("y delta", usual=1)
def polyval(
    p: Vector, x: Signal, S: Any = None, mu: Vector | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Value of a polynomial in falling powers at each point of x.

        y = polyval(p, x)
        y = polyval(p, x, [], mu)
        [y, delta] = polyval(p, x, S)
        [y, delta] = polyval(p, x, S, mu)

    Arguments:
        p: the coefficients.
        x: the points. They are data: NaN and Inf pass through.
        S: the fields R, df and normr of a fit. It serves only delta.
        mu: centre and scale, so that the points are (x - mu[0]) / mu[1].
    Outputs:
        y: the values.
        delta: their standard errors.

    >>> polyval([1, 0, -1], 3)
    8.0
    """
    terms, points = vector("p", p, empty=True), doubles("x", x)
    if not is_default(mu):
        centre_and_scale = numbers("mu", mu, real=True)
        if len(centre_and_scale) != 2 or not centre_and_scale[1]:
            raise Refusal(f"mu must be a centre and a scale that is not 0; got {show(mu)}.")
        points = (points - centre_and_scale[0]) / centre_and_scale[1]
    y = np.full(points.shape, terms[0] if terms.size else 0, np.result_type(terms, points))
    for term in terms[1:]:
        y = y * points + term
    outputs = [y]
    if nargout == 2 or not is_default(S):
        outputs.append(_standard_error(S, points, len(terms)))
    return tuple(value if points.ndim else value.item() for value in outputs)


def _standard_error(fit: Any, points: Array, count: int) -> Array:
    fields = fit if isinstance(fit, dict) else getattr(fit, "__dict__", {})
    if not {"R", "df", "normr"} <= fields.keys():
        raise Refusal(f"S must have the fields R, df and normr of a fit; got {show(fit)}.")
    factor = np.atleast_2d(array("S.R", fields["R"]))
    if factor.shape != (count, count):
        raise Refusal(f"S.R must be {count}x{count} to match p; got {show(factor)}.")
    leverage = np.linalg.solve(factor.T, np.vander(points.ravel(), count).T)
    spread = scalar("S.normr", fields["normr"]) / np.sqrt(scalar("S.df", fields["df"]))
    return np.reshape(spread * np.sqrt(1 + (abs(leverage) ** 2).sum(0)), points.shape)


@matlab("w")
def conv(u: Vector, v: Vector, shape: Flag | None = None) -> Array:
    """Convolution of two vectors, which is the product of two polynomials.

        w = conv(u, v)
        w = conv(u, v, shape)

    Arguments:
        u, v: the vectors.
        shape: 'full' (the default), 'same' (the central part, as long as u) or 'valid' (the part
            that needs no padding of u).
    Outputs:
        w: the convolution.

    Long vectors go through FFTs, yet small entries keep their digits and whole numbers stay exact.

    >>> conv([1, 1], [1, 2, 1])
    array([1., 3., 3., 1.])
    """
    part = option("shape", shape, "full", "same", "valid")
    first, second = vector("u", u), vector("v", v)
    w = convolved(first, second)
    if not is_finite(w):
        warn_out_of_range("some entries lie")
    if part == "full":
        return directed_like(w, u if len(first) > len(second) else v)
    if part == "same":
        return directed_like(w[len(second) // 2 :][: len(first)], u)
    return directed_like(w[len(second) - 1 : len(first)], u)


@matlab("q r")
def deconv(u: Vector, v: Vector, *, nargout: int = INFERRED) -> Outputs:
    """Polynomial long division, so that u = conv(v, q) + r.

        [q, r] = deconv(u, v)

    Arguments:
        u, v: dividend and divisor, in falling powers.
    Outputs:
        q, r: quotient and remainder.

    >>> [q, r] = deconv([1, 3, 4], [1, 1])
    >>> q, r
    (array([1., 2.]), array([0., 0., 2.]))
    """
    quotient, remainder = divide(numbers("u", u), read_causal_denominator(v, "v"))
    return directed_like(quotient if quotient.size else np.zeros(1), u), directed_like(remainder, u)


@matlab("b a n m", usual=2)
def eqtflength(num: Vector, den: Vector, *, nargout: int = INFERRED) -> Outputs:
    """Give a digital filter's numerator and denominator one length.

        [b, a] = eqtflength(num, den)
        [b, a, n, m] = eqtflength(num, den)

    Arguments:
        num, den: numerator and denominator, in powers of 1/z.
    Outputs:
        b, a: the same, padded with zeros. Trailing zeros that both have are removed.
        n, m: the orders of b and a.

    >>> [b, a] = eqtflength([1, 2], [1, 0.5, 0.25, 0])
    >>> b, a
    (array([1., 2., 0.]), array([1.  , 0.5 , 0.25]))
    """
    read_denominator(den, "den")
    b, a = equal_lengths(numbers("num", num), numbers("den", den))
    orders = (len(without_trailing_zeros(terms)) - 1 for terms in (b, a))
    return np.array(b), np.array(a), *orders


@matlab("B")
def cplxpair(A: Signal, tol: Scalar | None = None, dim: Order | None = None) -> Array:
    """Sort numbers into conjugate pairs.

        B = cplxpair(A)
        B = cplxpair(A, tol)
        B = cplxpair(A, [], dim)
        B = cplxpair(A, tol, dim)

    Arguments:
        A: the numbers. A matrix goes by column.
        tol: how nearly conjugate a pair must be, relatively; 100*eps by default.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
    Outputs:
        B: the pairs by rising real part, the lower member first, and made exactly conjugate; then
            the real values, rising.

    >>> cplxpair([2, 1 + 1j, 1 - 1j])
    array([1.-1.j, 1.+1.j, 2.+0.j])
    """
    tolerance = PAIR_TOLERANCE if is_default(tol) else scalar("tol", tol)
    if not 0 <= tolerance < 1:
        raise Refusal(f"tol must be at least 0 and below 1; got {show(tol)}.")
    values, axis = along(array("A", A).astype(complex), dim)
    for line in np.moveaxis(values, axis, -1):
        pairs, reals = conjugate_pairs("A", line.tolist(), tolerance)
        line[:] = [value for pair in pairs for value in (pair.conjugate(), pair)] + reals
    return values
