"""lp2lp, lp2hp, lp2bp and lp2bs: an analog lowpass with its edge at 1 rad/s, moved to a band."""

from typing import Any

from .._calling.arguments import Arg, Array, Numbers, numbers, positive
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Matrix, Option, Vector
from .._forms.polynomials import read_denominator, without_leading_zeros
from .._forms.state_space import read_state_space
from .._forms.substitution import normalised, substitute_band
from .bands import BandKind, states_to_band

_transformation = matlab("bt at | At Bt Ct Dt", matrices="At")


def polynomials_to_band(
    b: Numbers, a: Numbers, kind: BandKind, centre: float, width: float = 0
) -> tuple[Array, Array]:
    b, a = substitute_band(b, a, centre, width, inverted=kind.inverts)
    return normalised(without_leading_zeros(b), without_leading_zeros(a))


def _transform(kind: BandKind, names: tuple[str, ...], args: tuple[Arg, ...]) -> tuple[Any, ...]:
    form = len(args) - len(names)
    if form not in (2, 4):
        listed = ", ".join(names)
        raise Refusal(
            f"the arguments must be (b, a, {listed}) or (A, B, C, D, {listed}); "
            f"got {len(args)} of them, {show(args)}."
        )
    frequencies = map(positive, names, args[form:])
    if form == 4:
        return states_to_band(read_state_space(*args[:4]), kind, *frequencies).outputs()
    b = without_leading_zeros(numbers("b", args[0]))
    return polynomials_to_band(b, read_denominator(args[1]), kind, *frequencies)


@_transformation
def lp2lp(b: Vector, a: Vector, Wo: Matrix, *more: Option, nargout: int = INFERRED) -> Outputs:
    """Move an analog lowpass's edge from 1 to Wo rad/s, by s -> s/Wo.

        [bt, at] = lp2lp(b, a, Wo)
        [At, Bt, Ct, Dt] = lp2lp(A, B, C, D, Wo)

    Arguments:
        b, a: numerator and denominator of the lowpass, in falling powers of s.
        A, B, C, D: the lowpass in state space.
        Wo: the new edge, in rad/s.
    Outputs:
        bt, at: numerator and denominator of the new filter. at is monic, and bt has no leading
            zeros.
        At, Bt, Ct, Dt: the new filter in state space.

    >>> [bt, at] = lp2lp(1, [1, 2, 1], 10)
    >>> bt, at
    (array([100.]), array([  1.,  20., 100.]))
    """
    return _transform(BandKind.LOW, ("Wo",), (b, a, Wo, *more))


@_transformation
def lp2hp(b: Vector, a: Vector, Wo: Matrix, *more: Option, nargout: int = INFERRED) -> Outputs:
    """Analog highpass with its edge at Wo rad/s, from a lowpass with its edge at 1, by s -> Wo/s.

        [bt, at] = lp2hp(b, a, Wo)
        [At, Bt, Ct, Dt] = lp2hp(A, B, C, D, Wo)

    Arguments:
        b, a: numerator and denominator of the lowpass, in falling powers of s.
        A, B, C, D: the lowpass in state space.
        Wo: the new edge, in rad/s.
    Outputs:
        bt, at: numerator and denominator of the new filter. at is monic, and bt has no leading
            zeros.
        At, Bt, Ct, Dt: the new filter in state space.

    >>> [bt, at] = lp2hp(1, [1, 1], 4)
    >>> bt, at
    (array([1., 0.]), array([1., 4.]))
    """
    return _transform(BandKind.HIGH, ("Wo",), (b, a, Wo, *more))


@_transformation
def lp2bp(
    b: Vector, a: Vector, Wo: Matrix, Bw: Matrix, *more: Option, nargout: int = INFERRED
) -> Outputs:
    """Analog bandpass from a lowpass with its edge at 1, by s -> (s^2 + Wo^2)/(Bw s).

        [bt, at] = lp2bp(b, a, Wo, Bw)
        [At, Bt, Ct, Dt] = lp2bp(A, B, C, D, Wo, Bw)

    Arguments:
        b, a: numerator and denominator of the lowpass, in falling powers of s.
        A, B, C, D: the lowpass in state space.
        Wo, Bw: centre and width in rad/s: for edges w1 and w2, sqrt(w1*w2) and w2 - w1.
    Outputs:
        bt, at: numerator and denominator of the new filter. at is monic, and bt has no leading
            zeros.
        At, Bt, Ct, Dt: the new filter in state space.

    >>> [bt, at] = lp2bp(1, [1, 1], 3, 2)
    >>> bt, at
    (array([2., 0.]), array([1., 2., 9.]))
    """
    return _transform(BandKind.BANDPASS, ("Wo", "Bw"), (b, a, Wo, Bw, *more))


@_transformation
def lp2bs(
    b: Vector, a: Vector, Wo: Matrix, Bw: Matrix, *more: Option, nargout: int = INFERRED
) -> Outputs:
    """Analog bandstop from a lowpass with its edge at 1, by s -> Bw s/(s^2 + Wo^2).

        [bt, at] = lp2bs(b, a, Wo, Bw)
        [At, Bt, Ct, Dt] = lp2bs(A, B, C, D, Wo, Bw)

    Arguments:
        b, a: numerator and denominator of the lowpass, in falling powers of s.
        A, B, C, D: the lowpass in state space.
        Wo, Bw: centre and width in rad/s: for edges w1 and w2, sqrt(w1*w2) and w2 - w1.
    Outputs:
        bt, at: numerator and denominator of the new filter. at is monic, and bt has no leading
            zeros.
        At, Bt, Ct, Dt: the new filter in state space.

    >>> [bt, at] = lp2bs(1, [1, 1], 3, 2)
    >>> bt, at
    (array([1., 0., 9.]), array([1., 2., 9.]))
    """
    return _transform(BandKind.STOP, ("Wo", "Bw"), (b, a, Wo, Bw, *more))
