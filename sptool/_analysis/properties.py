"""Yes-or-no questions about a digital filter, and its order and type."""

import functools

import numpy as np

from .._calling.arguments import ABSENT, Arg, Array, given, is_default, refuse_extra, scalar, vector
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Vector
from .._forms.extended import EPS
from .._forms.lattice import roots_inside_circle
from .._forms.multiplicity import distinct_roots
from .stages import Stage, filter_order, is_sections, linear_phase, order_of, read_filter, trimmed

_TOLERANCE = EPS ** (2 / 3)


def _read_alone(*args: Arg) -> list[Stage]:
    stages, rest = read_filter(given(*args))
    refuse_extra(rest)
    return stages


def _read_with_tolerance(*args: Arg) -> tuple[list[Stage], float]:
    stages, rest = read_filter(given(*args))
    refuse_extra(rest[1:])
    tolerance = _TOLERANCE if not rest or is_default(rest[0]) else scalar("tol", rest[0])
    if tolerance < 0:
        raise Refusal(f"tol must not be negative; got {show(tolerance)}.")
    return stages, tolerance


def _stable(stages: list[Stage]) -> bool:
    return all(roots_inside_circle(a.tolist()) for _, a in stages)


def _multiplied_out(stages: list[Stage]) -> Stage:
    return Stage(*(functools.reduce(np.convolve, side) for side in zip(*stages)))


def _no_zero_outside(b: Array, tolerance: float) -> bool:
    b = trimmed(b)[1]
    if not b[0]:
        return False
    zeros = np.array([zero for zero, _ in distinct_roots(b.tolist()) if zero])
    outside = np.flatnonzero(abs(zeros) > 1 + tolerance)
    if outside.size and linear_phase(b):
        # Such zeros come in mirror images, so one that is its own image lies on the circle.
        images = 1 / zeros[outside].conj()
        return bool((abs(images[:, None] - zeros).argmin(axis=1) == outside).all())
    return not outside.size


def _mirrors(stage: Stage, tolerance: float) -> bool:
    b, a = trimmed(stage.b)[1], trimmed(stage.a)[1]
    if len(b) != len(a) or not b[0]:
        return False
    a = a / a[0]
    gaps = abs(b[::-1].conj() / b[-1].conjugate() - a), abs(b / b[0] - a)
    return bool(min(gap.max() for gap in gaps) <= tolerance * abs(a).max())


@matlab("flag")
def isstable(b: Vector, a: Vector | None = ABSENT, *more: Option) -> bool:
    """Whether every pole of a digital filter lies inside the unit circle.

        flag = isstable(b, a)
        flag = isstable(sos)
        flag = isstable(d)
        flag = isstable(B, A, 'ctf')

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
    Outputs:
        flag: true or false.

    The coefficients are tested in many digits, with no error from finding roots. A pole that only
    rounding moves off the circle, as in [1, -1.2, 0.2], counts as lying on it.

    >>> isstable(1, [1, -0.5]), isstable(1, [1, -1])
    (True, False)
    """
    return _stable(_read_alone(b, a, *more))


@matlab("flag")
def isminphase(b: Vector, a: Vector | None = ABSENT, tol: Option = ABSENT, *more: Option) -> bool:
    """Whether a digital filter is stable, with no zero outside the unit circle.

        flag = isminphase(b, a)
        flag = isminphase(sos)
        flag = isminphase(d)
        flag = isminphase(B, A, 'ctf')
        flag = isminphase(..., tol)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        tol: how far outside a zero may lie, eps^(2/3) by default.
    Outputs:
        flag: true or false.

    As in MATLAB, zeros at the start of b, a pure delay, are ignored.

    >>> isminphase([1, 0.5], 1), isminphase([0.5, 1], 1)
    (True, False)
    """
    stages, tolerance = _read_with_tolerance(b, a, tol, *more)
    return _stable(stages) and all(_no_zero_outside(stage.b, tolerance) for stage in stages)


@matlab("flag")
def ismaxphase(b: Vector, a: Vector | None = ABSENT, tol: Option = ABSENT, *more: Option) -> bool:
    """Whether a digital filter is stable, with no zero inside the unit circle.

        flag = ismaxphase(b, a)
        flag = ismaxphase(sos)
        flag = ismaxphase(d)
        flag = ismaxphase(B, A, 'ctf')
        flag = ismaxphase(..., tol)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        sos: second-order sections, one a row.
        d: a filter object.
        B, A: cascaded transfer functions, one section a row.
        tol: how far inside the circle a zero may lie; eps^(2/3) by default.
    Outputs:
        flag: true or false. Zeros on the circle are allowed. If a is of higher order than b, the
            filter has zeros at the origin, and so is not of maximum phase.

    >>> ismaxphase([0.5, 1], 1), ismaxphase([1, 0.5], 1)
    (True, False)
    """
    stages, tolerance = _read_with_tolerance(b, a, tol, *more)
    if not all(stage.b.any() for stage in stages):
        raise Refusal(f"b must not be all zeros; got {show(b)}.")
    if sum(order_of(stage.a) - order_of(stage.b) for stage in stages) > 0:
        return False
    return _stable(stages) and all(_no_zero_outside(stage.b[::-1], tolerance) for stage in stages)


@matlab("flag")
def isallpass(b: Vector, a: Vector | None = ABSENT, tol: Option = ABSENT, *more: Option) -> bool:
    """Whether a digital filter has one gain at all frequencies, because b mirrors a.

        flag = isallpass(b, a)
        flag = isallpass(sos)
        flag = isallpass(d)
        flag = isallpass(B, A, 'ctf')
        flag = isallpass(..., tol)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        tol: the allowed difference, relative to the largest coefficient; eps^(2/3) by default.
    Outputs:
        flag: true or false.

    >>> isallpass([0.5, 1], [1, 0.5])
    True
    """
    stages, tolerance = _read_with_tolerance(b, a, tol, *more)
    each = all(_mirrors(stage, tolerance) for stage in stages)
    return each or _mirrors(_multiplied_out(stages), tolerance)


@matlab("flag")
def islinphase(b: Vector, a: Vector | None = ABSENT, tol: Option = ABSENT, *more: Option) -> bool:
    """Whether a digital filter has linear phase, because b and a are symmetric or antisymmetric.

        flag = islinphase(b, a)
        flag = islinphase(sos)
        flag = islinphase(d)
        flag = islinphase(B, A, 'ctf')
        flag = islinphase(..., tol)

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
        tol: the allowed difference, relative to the largest coefficient; eps^(2/3) by default.
    Outputs:
        flag: true or false.

    >>> islinphase([1, 2, 1], 1), islinphase([1, 2, 3], 1)
    (True, False)
    """
    stages, tolerance = _read_with_tolerance(b, a, tol, *more)
    return all(linear_phase(side, tolerance) for side in _multiplied_out(stages))


@matlab("flag")
def isfir(b: Arg, a: Arg = ABSENT, *more: Arg) -> bool:
    """Whether a digital filter has a finite impulse response, because it has no feedback.

        flag = isfir(d)
        flag = isfir(b, a)
        flag = isfir(sos)
        flag = isfir(B, A, 'ctf')

    Arguments:
        d: a filter from `designfilt`. MATLAB has only this form.
        b, a, sos, B, A: the filter, as for `freqz`.
    Outputs:
        flag: true or false.

    A pole counts even if a zero cancels it.

    >>> isfir([1, 1], 2), isfir(1, [1, -0.5])
    (True, False)
    """
    return not any(a[1:].any() for _, a in _read_alone(b, a, *more))


@matlab("t")
def firtype(b: Vector) -> int:
    """Type of a real linear-phase FIR filter.

        t = firtype(b)
        t = firtype(d)

    Arguments:
        b: the taps.
        d: an FIR filter from `designfilt`.
    Outputs:
        t: 1 to 4. Types 1 and 2 are symmetric, 3 and 4 antisymmetric; 1 and 3 have an even order.

    >>> firtype([1, 2, 1]), firtype([1, -1])
    (1, 4)
    """
    if is_sections(b):
        b, a = _multiplied_out(_read_alone(b))
        if a[1:].any():
            raise Refusal(f"the sections must be FIR; got the denominator {show(a)}.")
    symmetry = linear_phase(vector("b", b, real=True), _TOLERANCE)
    if symmetry is None:
        raise Refusal(f"b must be symmetric or antisymmetric; got {show(b)}.")
    centre, sign = symmetry
    return (1 if sign > 0 else 3) + int(centre % 1 > 0)


@matlab("n")
def filtord(b: Vector, a: Vector | None = ABSENT, *more: Option) -> int:
    """Order of a digital filter: the higher of its numerator's and its denominator's.

        n = filtord(b, a)
        n = filtord(sos)
        n = filtord(d)
        n = filtord(B, A, 'ctf')

    Arguments:
        b, a, sos, d, B, A: the filter, as for `freqz`.
    Outputs:
        n: the order.

    >>> filtord([1, 1], [1, 0.5, 0.25, 0])
    2
    """
    return filter_order(_read_alone(b, a, *more))
