"""Lattice and lattice-ladder coefficients.

The step-down recursion divides by 1 - |k|^2, which for a narrow filter costs doubles all their
digits, so both directions run in decimals.
"""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    Numbers,
    check_order,
    flag,
    is_default,
    numbers,
    option,
    scalar,
)
from .._calling.call_site import USUAL
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Scalar, Vector
from .extended import check_range, digits, to_decimals, to_doubles
from .polynomials import read_causal_denominator, without_trailing_zeros

_ON_CIRCLE = Decimal("1e-40")
_MARGINAL = Decimal("1e-14")  # [1, -1.2, 0.2] has a root at 1, whichever way its doubles round


def _mirrored(terms: Numbers) -> Numbers:
    return [term.conjugate() for term in reversed(terms)]


def _step_down(a: Numbers) -> Iterator[Numbers]:
    """The monic polynomial of each stage, highest first. It ends early at a |k| of 1."""
    stage = [term / a[0] for term in a]
    while len(stage) > 1:
        yield stage
        k = stage[-1]
        loss = 1 - (k * k.conjugate()).real
        if abs(loss) < _ON_CIRCLE:
            return
        stage = [(term - k * back) / loss for term, back in zip(stage[:-1], _mirrored(stage))]


def roots_inside_circle(a: Numbers) -> bool:
    """The Schur-Cohn test in many digits. A root within rounding of the circle lies on it."""
    check_order("the polynomial", len(a) - 1, limits.ROOTS_ORDER)
    with digits(80 + min(len(a), 200)):
        return all(1 - abs(stage[-1]) > _MARGINAL for stage in _step_down(*to_decimals(a)))


def _padded(terms: Numbers, length: int) -> Numbers:
    return terms + [0.0] * (length - len(terms))


def to_lattice(b: Numbers, a: Numbers, name: str) -> tuple[Array, Array]:
    """Reflection coefficients of `a`, the argument called `name`, and the ladder taps of b."""
    given = a
    length = max(len(b), len(a))
    check_order(name, length - 1, limits.ROOTS_ORDER)
    with digits(80 + min(length, 200)):
        b, a = to_decimals(_padded(b, length), _padded(a, length))
        rest = [term / a[0] for term in b]
        k, v = [], []
        for stage in _step_down(a):
            k.append(stage[-1])
            v.append(rest.pop())
            if v[-1]:
                rest = [term - v[-1] * back for term, back in zip(rest, _mirrored(stage))]
        if len(rest) > 1:
            raise Refusal(
                f"{name} has no lattice, because reflection coefficient {len(rest)} has magnitude "
                f"1, as with linear phase or a root on the unit circle; got {show(given)}."
            )
        return _rounded(k[::-1]), _rounded(rest + v[::-1])


def from_lattice(k: Numbers, v: Numbers) -> tuple[Array, Array]:
    """b and a of a lattice-ladder with len(k) + 1 taps."""
    check_order("k", len(k), limits.ROOTS_ORDER)
    with digits(80):
        k, v = to_decimals(k, v)
        a: Numbers = [1]
        b = v[:1]
        for reflection, tap in zip(k, v[1:]):
            a = [term + reflection * back for term, back in zip([*a, 0], [0, *_mirrored(a)])]
            b = [term + tap * back for term, back in zip([*b, 0], _mirrored(a))]
        return _rounded(b), _rounded(a)


def _rounded(exact: Numbers) -> Array:
    values = to_doubles(exact)
    check_range(values, exact)
    return np.array(values)


def step_up(k: Numbers) -> Array:
    return from_lattice(k, [0.0] * (len(k) + 1))[1]


def read_ladder(v: Arg, stages: int) -> Numbers:
    taps = numbers("v", v)
    if len(taps) > stages + 1:
        raise Refusal(f"v must have at most {stages + 1} entries, one more than k; got {show(v)}.")
    return _padded(taps, stages + 1)


@matlab("k v", columns="k v")
def tf2latc(b: Vector, a: Vector | None = None, *, nargout: int = INFERRED) -> Outputs:
    """Lattice coefficients of a transfer function.

        k = tf2latc(b)
        k = tf2latc(b, 'min')
        k = tf2latc(b, 'max')
        k = tf2latc(1, a)
        [k, v] = tf2latc(b, a)
        [k, v] = tf2latc(b)

    Arguments:
        b: the numerator. Alone it is an FIR filter, normalised by its first coefficient, or for
            'max' by its last. With 'min' or 'max' it must have that phase.
        a: the denominator. With one output, an a of 1, or of 1 and then zeros, also means the FIR
            lattice; with two, a is 1 by default.
    Outputs:
        k: the reflection coefficients; with a, those of the all-pole lattice.
        v: the ladder, lowest stage first.

    Zeros that end both b and a are dropped.

    >>> [k, v] = tf2latc([1, 2, 2, 1], [1, 13/24, 5/8, 1/3])
    >>> k.round(4), v.round(4)
    (array([0.25  , 0.5   , 0.3333]), array([-0.2695,  0.8281,  1.4583,  1.    ]))
    """
    numerator = without_trailing_zeros(numbers("b", b))
    phase = flag("the phase", a, ("min", "max")) if isinstance(a, str) else None
    if phase is None:
        denominator = [1.0] if is_default(a) else read_causal_denominator(a)
        if any(denominator[1:]) or nargout == 2 or (nargout == USUAL and len(denominator) > 1):
            return to_lattice(numerator, without_trailing_zeros(denominator), "a")
    taps = _mirrored(numerator) if phase == "max" else numerator
    if not taps[0]:
        end = "last" if phase == "max" else "first"
        raise Refusal(f"the {end} coefficient of b must not be 0; got {show(b)}.")
    k, _ = to_lattice([0.0], taps, "b")
    if phase and (abs(k) > 1).any():
        raise Refusal(f"b must have {phase}imum phase for {phase!r}; got {show(b)}.")
    return (k,)


@matlab("b a")
def latc2tf(k: Vector, v: Option = None, *, nargout: int = INFERRED) -> Outputs:
    """Transfer function of a lattice.

        [b, a] = latc2tf(k, v)
        [b, a] = latc2tf(k, 'allpole')
        [b, a] = latc2tf(k, 'allpass')
        b = latc2tf(k)
        b = latc2tf(k, 'FIR')
        b = latc2tf(k, 'min')
        b = latc2tf(k, 'max')

    Arguments:
        k, v: the reflection coefficients and the ladder. The shorter is padded with zeros.
    Outputs:
        b, a: numerator and denominator. 'allpole', also spelt 'iir', pads b to the length of a.

    >>> latc2tf([0.5, 0.25])
    array([1.   , 0.625, 0.25 ])
    """
    reflections = numbers("k", k, empty=True)
    if not (is_default(v) or isinstance(v, str)):
        taps = numbers("v", v)
        stages = max(len(reflections), len(taps) - 1)
        return from_lattice(_padded(reflections, stages), _padded(taps, stages + 1))
    kind = option("v", v, "FIR", "min", "max", "allpole", "iir", "allpass")
    forward, one = step_up(reflections), np.ones(1)
    backward = forward[::-1].conj().copy()
    if kind in ("allpole", "iir", "allpass"):
        return backward if kind == "allpass" else np.eye(1, len(forward))[0], forward
    return backward if kind == "max" else forward, one


@matlab("k r0", columns="k", usual=1)
def poly2rc(a: Vector, efinal: Scalar | None = None, *, nargout: int = INFERRED) -> Outputs:
    """Reflection coefficients of a prediction polynomial.

        k = poly2rc(a)
        [k, r0] = poly2rc(a, efinal)

    Arguments:
        a: the prediction polynomial.
        efinal: the final prediction error, 0 by default.
    Outputs:
        k: the reflection coefficients.
        r0: the autocorrelation at lag 0 that goes with efinal.

    >>> poly2rc([1, 0.625, 0.25])
    array([0.5 , 0.25])
    """
    k, _ = to_lattice([0.0], read_causal_denominator(a), "a")
    if is_default(efinal):
        return k, 0.0
    return k, float(scalar("efinal", efinal) / np.prod(1 - abs(k) ** 2))


@matlab("a efinal", usual=1)
def rc2poly(k: Vector, r0: Scalar | None = None, *, nargout: int = INFERRED) -> Outputs:
    """Prediction polynomial of reflection coefficients.

        a = rc2poly(k)
        [a, efinal] = rc2poly(k, r0)

    Arguments:
        k: the reflection coefficients.
        r0: the autocorrelation at lag 0.
    Outputs:
        a: the prediction polynomial.
        efinal: the final prediction error that goes with r0.

    >>> rc2poly([0.5, 0.25])
    array([1.   , 0.625, 0.25 ])
    """
    reflections = numbers("k", k)
    a = step_up(reflections)
    if is_default(r0):
        return (a,)
    return a, float(scalar("r0", r0) * np.prod(1 - np.abs(reflections) ** 2))
