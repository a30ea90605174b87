"""Selesnick and Burrus, Generalized digital Butterworth filter design, 1998.

With x = sin^2(w/2), the squared gain is F = (1 - x)^L S(x)/Q(x), where S has degree M and Q degree
N. S and Q are ill-conditioned, so they are kept as exact fractions, in rising powers.
"""

import cmath
import math
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import Array, Numbers, check_normalised, flag, integer, is_default, scalar
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Flag, Frequency, Option, Order
from .._forms.extended import multiply
from .._forms.lattice import roots_inside_circle
from .._forms.polynomials import find_roots, without_trailing_zeros
from .._forms.sections import pair_up
from .._forms.zpk import expand
from .._plots import designs as draw


def _exact(value: float) -> Any:
    from fractions import Fraction

    return Fraction(value)


def _value(terms: Numbers, x: Any) -> Any:
    total = 0
    for term in reversed(terms):
        total = total * x + term
    return total


def _flattest(L: int, M: int, N: int) -> tuple[Numbers, Numbers]:
    """S and Q with all their freedom spent at x = 0: Pade's approximant of (1 - x)^-L."""

    def series(degree: int, second: int) -> Numbers:
        terms = [_exact(1)]
        for k in range(degree):
            terms.append(terms[-1] * (k - degree) * (second + k) / ((k - M - N) * (k + 1)))
        return terms

    return series(M, L - N), series(N, -L - M)


def _zeros_at_nyquist(nb: int, N: int, x0: Any, level: Any) -> int:
    """The largest L at which F falls monotonically: its flattest neighbour still passes x0."""
    odd = N % 2
    for L in range(nb, max(N, 1), -1):
        S, Q = _flattest(L - odd, nb - L, N - odd)
        if (1 - x0) ** (L - odd) * _value(S, x0) >= level * _value(Q, x0):
            return L
    return min(nb, max(N, 1))


def _through(L: int, M: int, N: int, x0: Any, level: Any) -> tuple[Numbers, Numbers]:
    """S and Q that give up one degree of flatness to have F(x0) = level."""
    S, Q = _flattest(L, M, N)
    if M and N:
        dS, dQ = ([0, *terms] for terms in _flattest(L, M - 1, N - 1))
    else:
        dS, dQ = [0] * M + [int(M > 0)], [0] * N + [int(N > 0)]

    def miss(top: Numbers, bottom: Numbers) -> Any:
        return (1 - x0) ** L * _value(top, x0) - level * _value(bottom, x0)

    share = -miss(S, Q) / miss(dS, dQ) if M or N else 0
    return [s + share * d for s, d in zip(S, dS)], [q + share * d for q, d in zip(Q, dQ)]


def _newton_step(whole: list[int], x: complex) -> complex:
    """p(x)/p'(x) for integer coefficients, rounded once."""
    (re, below_re), (im, below_im) = x.real.as_integer_ratio(), x.imag.as_integer_ratio()
    unit = max(below_re, below_im)
    re, im, shift = re * (unit // below_re), im * (unit // below_im), unit.bit_length() - 1
    p = q = dp = dq = 0
    for power, term in enumerate(reversed(whole)):
        dp, dq = dp * re - dq * im + p, dp * im + dq * re + q
        p, q = p * re - q * im + (term << shift * power), p * im + q * re
    size = (dp * dp + dq * dq) * unit
    return complex((p * dp + q * dq) / size, (q * dp - p * dq) / size)


def _inner_roots(terms: Numbers) -> Numbers:
    """For each root x, the z inside the circle with z + 1/z = 2 - 4x. By Aberth's iteration."""
    terms = without_trailing_zeros(terms)
    common = math.lcm(*(term.denominator for term in terms))
    whole = [int(term * common) for term in terms]
    x = find_roots([float(term) for term in reversed(terms)])
    x = x * (1 + 1e-3j) + 1e-6 * abs(x) * np.arange(len(x)) + 1e-30  # apart, and not in pairs
    moving = list(range(len(x)))
    for _ in range(500):
        for k in moving.copy():
            step = _newton_step(whole, complex(x[k]))
            step /= 1 - step * np.sum(1 / (x[k] - np.delete(x, k)))
            x[k] -= step
            if abs(step) <= 4e-16 * abs(x[k]):
                moving.remove(k)
    if moving:
        raise OverflowError
    inner: Numbers = []
    for root in x.tolist():
        is_real = abs(root.imag) <= 1e-14 * abs(root)
        middle, half = 1 - 2 * root, 2 * cmath.sqrt(root * (root - 1))
        z = 1 / max(middle + half, middle - half, key=abs)
        inner += [z.real] if is_real else [z, z.conjugate()] if root.imag > 0 else []
    return inner


def _symmetric(S: Numbers) -> Numbers:
    """The taps of S(x), where x = (-z + 2 - 1/z)/4."""
    taps = S[-1:]
    for term in reversed(S[:-1]):
        taps = multiply(taps, [_exact(-0.25), _exact(0.5), _exact(-0.25)])
        taps[len(taps) // 2] += term
    return taps


def fir_cutoffs(nb: int, level: float) -> list[float]:
    """The lowest and the highest frequency at which F can have this level, with no poles."""
    ends = 1 - level ** (1 / nb), (1 - level) ** (1 / nb)
    return [2 / math.pi * math.asin(math.sqrt(x)) for x in ends]


def _check_fir_cutoff(cutoff: float, nb: int, level: float) -> None:
    low, high = fir_cutoffs(nb, level)
    if not low - 1e-12 <= cutoff <= high + 1e-12:
        raise Refusal(
            f"Wn must lie between {low:.6g} and {high:.6g} for an FIR filter of this order; got "
            f"{show(cutoff)}. A higher order widens the range."
        )


def _sections(zeros: Numbers, poles: Numbers) -> tuple[Array, float]:
    """The sharpest poles first, each numerator with a sum of 1, and the gain that is left."""
    order = max(len(zeros), len(poles))
    zeros, poles = (roots + [0.0] * (order - len(roots)) for roots in (zeros, poles))
    sos: Array = np.array(pair_up(zeros, poles))
    sos[:, :3] /= sos[:, :3].sum(axis=1, keepdims=True)
    return sos, float(sos[:, 3:].sum(axis=1).prod())


def _is_spoiled(b: Array, a: Array, cutoff: float) -> bool:
    above, below = (abs(np.polyval(side, np.exp([0, 1j * math.pi * cutoff]))) for side in (b, a))
    is_off = (abs(above - below * [1, math.sqrt(0.5)]) > 0.05 * below).any()
    return bool(is_off) or not roots_inside_circle(a.tolist())


@matlab("b a b1 b2 sos g", matrices="sos", usual=2)
def maxflat(
    n: Order, m: Option, Wn: Frequency, design_flag: Flag | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Maximally flat digital lowpass: a Butterworth filter with n zeros and m poles.

        [b, a] = maxflat(n, m, Wn)
        b = maxflat(n, 'sym', Wn)
        [b, a, b1, b2] = maxflat(...)
        [b, a, b1, b2, sos, g] = maxflat(...)
        [...] = maxflat(..., design_flag)

    Arguments:
        n: the order of the numerator.
        m: the order of the denominator. 'sym' in its place gives a symmetric FIR filter, for an
            even n.
        Wn: where the gain is 1/sqrt(2), as a fraction of half the sample rate. A filter without
            poles reaches only a range of Wn, which widens with n.
        design_flag: 'trace' prints how the zeros are shared out, 'plots' draws the gain, the roots
            and the group delay, 'both' does both.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z.
        b1, b2: the factors of b: b1 has the zeros at -1, and b2 those that flatten the passband.
        sos, g: the filter as second-order sections, and their gain.

    >>> [b, a] = maxflat(2, 1, 0.4)
    >>> b.round(4), a.round(4)
    (array([0.2833, 0.5665, 0.2833]), array([1.    , 0.1331]))
    """
    symmetric = isinstance(m, str) and bool(flag("m", m, ("symmetric",)))
    order = integer("n", n, 0, limits.FLAT_ORDER)
    if symmetric and order % 2:
        raise Refusal(f"n must be even for 'sym'; got {order}.")
    nb, N = (order // 2, 0) if symmetric else (order, integer("m", m, 0, limits.FLAT_ORDER))
    if not (nb or N):
        raise Refusal("n must be above 0 for a filter without poles; got 0.")
    cutoff, level = scalar("Wn", Wn), math.sqrt(0.5) if symmetric else 0.5
    check_normalised("Wn", [cutoff])
    shown = "" if is_default(design_flag) else flag("design_flag", design_flag, draw.DISPLAYS)
    if not N:
        _check_fir_cutoff(cutoff, nb, level)
    square = _exact(math.sin(math.pi / 2 * min(cutoff, 1 - cutoff)) ** 2)
    x0 = square if cutoff <= 0.5 else 1 - square
    L = _zeros_at_nyquist(nb, N, x0, _exact(level))
    S, Q = _through(L, nb - L, N, x0, _exact(level))

    poles = _inner_roots(Q)
    zeros = _inner_roots(S) if not symmetric or nargout > 4 or shown else []
    a = np.pad(np.real(expand(poles)), (0, N - len(poles)))
    if symmetric:
        L, zeros, rest = 2 * L, zeros + [1 / zero for zero in zeros], _symmetric(S)
    else:
        rest = [_exact(1)]
        for zero in zeros:  # exactly, as the binomials of b1 would magnify any rounding
            re, im = _exact(zero.real), _exact(zero.imag)
            if im >= 0:
                rest = multiply(rest, [1, -2 * re, re * re + im * im] if im else [1, -re])
        rest += [0] * (nb - L - len(zeros))
    b1 = [math.comb(L, k) for k in range(L + 1)]
    gain = _exact(math.prod(1 - pole for pole in poles).real) / (sum(rest) * 2**L)
    b2 = [term * gain for term in rest]
    b = np.array(multiply(b1, b2), float)
    if nargout < 5 and _is_spoiled(b, a, cutoff):
        warn("rounding to [b, a] destroys this filter. Ask for [b, a, b1, b2, sos, g].")
    zeros += [-1.0] * L
    if shown in ("trace", "both"):
        print(f"{L} zeros at z = -1, {order - L} that flatten the passband, and {N} poles")
    if shown in ("plots", "both"):
        draw.flat_design(*_curves(zeros, poles), np.array(zeros, complex), np.array(poles, complex))
    outputs = b, a, np.array(b1, float), np.array(b2, float)
    return (*outputs, *_sections(zeros, poles)) if nargout > 4 else outputs


def _curves(zeros: Numbers, poles: Numbers) -> tuple[Array, Array, Array]:
    """Frequencies, the gain and the group delay."""
    w = np.arange(512) * math.pi / 512
    above, below = (1 - np.outer(np.exp(-1j * w), roots) for roots in (zeros, poles))
    gain = abs(above / above[0]).prod(axis=1) / abs(below / below[0]).prod(axis=1)
    return w, gain, (1 - 1 / above).real.sum(axis=1) - (1 - 1 / below).real.sum(axis=1)
