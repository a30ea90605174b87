"""Sampling an analog impulse response, without finding a root.

With s scaled by T and a monic, let E = exp(s) modulo a(s). The sum of the residues of f/a is the
leading coefficient of f mod a. So h[k] is that of b E^k, the power sums of the digital poles are
those of a' E^k, and Newton's identities turn these into the denominator. Repeated and close poles
are no special case. The steps cancel many digits, so they run in decimals.
"""

import decimal
import math
from decimal import Decimal
from operator import mul
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, Numbers, check_order, is_default, numbers, positive
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Frequency, Scalar, Vector
from .._forms.extended import multiply, settled, to_decimals
from .._forms.polynomials import check_proper, read_denominator, without_leading_zeros
from .._forms.rounding import warn_if_made_unstable

# Below, a remainder is its n coefficients in falling powers, and `tail` is a monic a less its 1.


def _times_s(remainder: Numbers, tail: Numbers) -> Numbers:
    lead = remainder[0]
    return [lower - lead * term for lower, term in zip([*remainder[1:], 0], tail)]


def _multiplier(remainder: Numbers, tail: Numbers) -> list[Any]:
    """The rows of the matrix that multiplies by `remainder` modulo a."""
    columns = [remainder]
    for _ in tail[1:]:
        columns.append(_times_s(columns[-1], tail))
    return list(zip(*reversed(columns)))


def _dot(first: Any, second: Numbers) -> Any:
    return sum(map(mul, first, second))


def _exponential(tail: Numbers, log_radius: float) -> Numbers:
    """exp(s) modulo a, whose roots lie within 2**log_radius, by scaling and squaring."""
    squarings = max(math.ceil(log_radius), 0)
    terms, bits_left = 0, decimal.getcontext().prec * math.log2(10)
    while bits_left > 0:
        terms += 1
        bits_left -= math.log2(terms) + squarings - log_radius
    value: Numbers = [0] * (len(tail) - 1) + [1]
    for count in range(terms + len(tail), 0, -1):
        step = 1 / Decimal(count << squarings)
        value = [term * step for term in _times_s(value, tail)]
        value[-1] += 1
    for _ in range(squarings):
        value = [_dot(row, value) for row in _multiplier(value, tail)]
    return value


def sample_response(b: Numbers, a: Numbers, fs: float) -> list[Numbers]:
    """bz and az, of one length, whose impulse response is h(k/fs)/fs. b/a must be proper."""
    order = len(a) - 1
    check_order("a", order, limits.SAMPLED_ORDER)
    sizes = [(math.log2(abs(x)) - math.log2(abs(a[0]))) / i for i, x in enumerate(a) if i and x]
    log_radius = max(1 + max(sizes, default=-math.inf) - math.log2(fs), -1000)  # Fujiwara's bound
    if log_radius > 50:
        raise Refusal(f"a has a pole over 1e14 times the sample rate; got fs = {show(fs)}.")
    exact_b, exact_a = to_decimals([0.0] * (len(a) - len(b)) + b, a)

    def compute() -> list[Numbers]:
        period = 1 / Decimal(fs)
        direct = exact_b[0] / exact_a[0]
        if not order:
            return [[direct * period], [Decimal(1)]]
        tail = [x / exact_a[0] * period**i for i, x in enumerate(exact_a)][1:]
        rest = [(x - direct * y) / exact_a[0] for x, y in zip(exact_b, exact_a)]
        sampler = _multiplier([x * period**i for i, x in enumerate(rest)][1:], tail)[0]
        summer = _multiplier([x * (order - i) for i, x in enumerate([1, *tail[:-1]])], tail)[0]
        advance = _multiplier(_exponential(tail, log_radius), tail)
        power: Numbers = [0] * (order - 1) + [1]
        response, sums, az = [], [], [Decimal(1)]
        for count in range(1, order + 1):
            response.append(_dot(sampler, power))
            power = [_dot(row, power) for row in advance]
            sums.append(_dot(summer, power))
            az.append(-_dot(reversed(az), sums) / Decimal(count))
        bz = [*multiply(az, response)[:order], 0]
        return [[term + direct * period * below for term, below in zip(bz, az)], az]

    return settled(compute, 40 + 2 * order)


def sampled_roots(terms: Numbers, period: float) -> Array:
    """The product of 1 - exp(root T)/z over the roots of a polynomial, which need not be found."""
    return np.array(sample_response([1.0], terms, 1 / period)[1])


def hold_response(b: Numbers, a: Numbers, period: float) -> tuple[Array, Array]:
    """The digital filter whose step response is that of b/a, sampled."""
    check_proper(b, a)
    check_order("a", len(a) - 1, limits.SAMPLED_ORDER - 1)
    # The step response is the impulse response of H(s)/s, whose pole at z = 1 the step supplies.
    bz, _ = sample_response(b, [*a, 0.0], 1 / period)
    return np.array(bz[:-1]) / period, sampled_roots(a, period)


@matlab("bz az")
def impinvar(
    b: Vector,
    a: Vector,
    fs: Frequency | None = None,
    tol: Scalar | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Digital filter whose impulse response is the analog one, sampled at fs hertz, over fs.

        [bz, az] = impinvar(b, a)
        [bz, az] = impinvar(b, a, fs)
        [bz, az] = impinvar(b, a, fs, tol)

    Arguments:
        b, a: the analog filter, in falling powers of s.
        fs: the sample rate in hertz, 1 by default.
        tol: in MATLAB it groups repeated poles. It has no effect here, because no poles are
            computed and repeated ones come out right by themselves.
    Outputs:
        bz, az: the digital filter. az starts with the first coefficient of a, which need not be 1.
            bz is one shorter than az, unless b is as long as a.

    A direct term is added to the first sample.

    >>> [bz, az] = impinvar(1, [1, 1], 10)
    >>> bz, az.round(6)
    (array([0.1]), array([ 1.      , -0.904837]))
    """
    numerator, denominator = numbers("b", b), read_denominator(a)
    check_proper(without_leading_zeros(numerator), denominator)
    if not is_default(tol):
        positive("tol", tol)
    rate = 1.0 if is_default(fs) else positive("fs", fs)
    bz, az = sample_response(without_leading_zeros(numerator), denominator, rate)
    warn_if_made_unstable(denominator, az, analog=True)
    bz = bz[:-1] if len(numerator) < len(denominator) else bz
    return np.array(bz) * denominator[0], np.array(az) * denominator[0]
