"""The bilinear transformation s = c(z-1)/(z+1)."""

import math

import numpy as np

from .._calling.arguments import (
    ABSENT,
    Arg,
    Array,
    Numbers,
    direction,
    given,
    is_default,
    numbers,
    numeric,
    positive,
    refuse_extra,
    scalar,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Matrix, Option, Vector
from .._forms.polynomials import (
    check_proper,
    conjugate_pairs,
    read_denominator,
    without_leading_zeros,
)
from .._forms.rounding import warn_if_made_unstable
from .._forms.state_space import StateSpace, read_state_space
from .._forms.substitution import normalised, substitute
from .._forms.zpk import Gain, Zpk
from .bands import prewarp


def bilinear_zpk(analog: Zpk, c: float) -> Zpk:
    zeros, poles, gain = analog
    digital_zeros, digital_poles, above, below = [], [], [], []
    for zero in zeros:
        gap = c - zero
        if gap:
            digital_zeros.append((c + zero) / gap)
        above.append(gap or -2 * c)  # a zero at s = c goes to infinity, and leaves this factor
    for pole in poles:
        gap = c - pole
        if not gap:
            raise _pole_at_infinity(c)
        digital_poles.append((c + pole) / gap)
        below.append(gap)
    digital_zeros += [-1.0] * (len(poles) - len(zeros))
    return Zpk(digital_zeros, digital_poles, gain.times(above, below))


def bilinear_polynomials(b: Numbers, a: Numbers, c: float) -> tuple[Array, Array]:
    check_proper(b, a)
    numerator, denominator = substitute(b, a, [c, -c], [1, 1])
    if not denominator[0]:
        raise _pole_at_infinity(c)
    return normalised(numerator, denominator)


def bilinear_states(system: StateSpace, c: float) -> StateSpace:
    A, B, C, D = system
    identity, scale = np.eye(len(A)), math.sqrt(c / 2)
    try:
        inverse = np.linalg.inv(identity - A / c)
    except np.linalg.LinAlgError:
        raise _pole_at_infinity(c) from None
    driven = inverse @ B
    return StateSpace(
        inverse @ (identity + A / c), driven / scale, C @ inverse / scale, C @ driven / c + D
    )


def _pole_at_infinity(c: float) -> Refusal:
    return Refusal(f"at this fs the pole at s = {show(c)} maps to infinity; choose another fs.")


def _constant(fs: Arg, fp: Arg = None, *extra: Arg) -> float:
    """c, for which the digital response at fp is the analog one."""
    refuse_extra(extra)
    rate = positive("fs", fs)
    if is_default(fp):
        return 2 * rate
    match = scalar("fp", fp)
    if not 0 < match < rate / 2:
        raise Refusal(f"fp must lie between 0 and fs/2 = {show(rate / 2)} Hz; got {show(fp)}.")
    return 2 * math.pi * match / prewarp(2 * match / rate)


def _form(args: list[Arg], nargout: int) -> int:
    """The number of values that describe the filter: 2, 3 or 4."""
    if len(args) not in (4, 5):
        return 2 if len(args) < 4 else 4
    first, second = (np.zeros(0) if x is None else numeric("the filter", x) for x in args[:2])
    if second.size and not first.size:
        return 3
    if len(args) == 5:
        if first.ndim == 2 and min(first.shape) > 1:
            return 4
        if max(first.size, second.size) > 1 and (first.size > 1 or nargout != 4):
            return 3
        choices, spellings = (3, 4), "[zd, pd, kd] = bilinear(z, p, k, fs, fp)"
        spellings += " or [Ad, Bd, Cd, Dd] = bilinear(A, B, C, D, fs)"
    else:
        ways = {direction(first), direction(second)} - {None}
        if len(ways) == 1:
            return 2 if ways == {"row"} else 3
        choices, spellings = (2, 3), "[numd, dend] = bilinear(num, den, fs, fp) with rows"
        spellings += " or [zd, pd, kd] = bilinear(z, p, k, fs) with columns"
        nargout = 0 if ways else nargout
    if nargout not in choices:
        raise Refusal(
            f"cannot tell which form {show(args[0])} and {show(args[1])} are in. Write {spellings}."
        )
    return nargout


def _read_zpk(z: Arg, p: Arg, k: Arg) -> Zpk:
    zeros = [zero for zero in numbers("z", z, empty=True, infinite=True) if abs(zero) < math.inf]
    poles = numbers("p", p, empty=True)
    if len(zeros) > len(poles):
        raise Refusal(f"z must have no more entries than p; got {show(z)} and {show(p)}.")
    for name, roots in (("z", zeros), ("p", poles)):  # or the gain would not be real
        conjugate_pairs(name, roots, 1e-6)
    return Zpk(zeros, poles, Gain(scalar("k", k)))


@matlab("numd dend | zd pd kd | Ad Bd Cd Dd", columns="zd pd", matrices="Ad")
def bilinear(
    num: Vector,
    den: Vector,
    fs: Matrix,
    fp: Matrix | None = ABSENT,
    *more: Option,
    nargout: int = INFERRED,
) -> Outputs:
    """Digital filter from an analog one, by s = 2 fs (z-1)/(z+1).

        [numd, dend] = bilinear(num, den, fs)
        [numd, dend] = bilinear(num, den, fs, fp)
        [zd, pd, kd] = bilinear(z, p, k, fs)
        [zd, pd, kd] = bilinear(z, p, k, fs, fp)
        [Ad, Bd, Cd, Dd] = bilinear(A, B, C, D, fs)
        [Ad, Bd, Cd, Dd] = bilinear(A, B, C, D, fs, fp)

    Arguments:
        num, den: the analog filter, in falling powers of s.
        z, p, k: its zeros, poles and gain.
        A, B, C, D: its state space.
        fs: the sample rate in hertz. Octave takes the period.
        fp: prewarps the frequency axis, so that the two responses agree at fp hertz.
    Outputs:
        numd, dend: the digital filter, in powers of 1/z.
        zd, pd, kd: its zeros, poles and gain.
        Ad, Bd, Cd, Dd: its state space.

    2-D rows are polynomials and 2-D columns are roots; for 1-D vectors the number of outputs
    decides. Polynomials are transformed exactly and rounded once.

    >>> [numd, dend] = bilinear(1, [1, 1], 0.5)
    >>> numd, dend
    (array([0.5, 0.5]), array([1., 0.]))
    """
    args = given(num, den, fs, fp, *more)
    form = _form(args, nargout)
    c = _constant(*args[form:])
    if form == 2:
        b = without_leading_zeros(numbers("num", num))
        a = read_denominator(den, "den")
        bz, az = bilinear_polynomials(b, a, c)
        warn_if_made_unstable(a, az.tolist(), analog=True)
        return bz, az
    if form == 3:
        return bilinear_zpk(_read_zpk(*args[:3]), c).arrays()
    return bilinear_states(read_state_space(*args[:4]), c).outputs()
