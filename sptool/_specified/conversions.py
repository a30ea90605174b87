"""A filter object in other forms. These names stay out of `__all__`: NumPy has an `info`, and
python-control the others.
"""

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, check_order
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._forms.polynomials import equal_lengths
from .._forms.sections import multiply_out
from .._forms.state_space import StateSpace, controller_form
from .._forms.transfer import factor
from .wording import description

if TYPE_CHECKING:
    from .digital_filter import digitalFilter


def read_object(d: Arg) -> "digitalFilter":
    from .digital_filter import digitalFilter

    if not isinstance(d, digitalFilter):
        raise Refusal(f"d must be a filter object, as designfilt makes; got {show(d)}.")
    return d


def _warn_if_spoiled(sos: Array, b: Array, a: Array) -> None:
    """Rounding tells most at the frequencies of the poles."""
    angles = [np.angle(pole) for row in sos for pole in np.roots(row[3:])]
    x = np.exp(-1j * np.array([0, np.pi, *angles]))
    with np.errstate(all="ignore"):
        powers = x ** np.arange(3)[:, None]
        exact = np.prod((sos[:, :3] @ powers) / (sos[:, 3:] @ powers), axis=0)
        errors = abs(np.polyval(b[::-1], x) / np.polyval(a[::-1], x) - exact)
    peak = abs(exact).max()
    if sos[:, 4:].any() and peak < 1e6 and not errors.max() <= 0.05 * peak:
        warn("rounding to [b, a] spoils this filter. Use d itself, or its sections.")


@matlab("b a", method=True)
def tf(d: "digitalFilter", *, nargout: int = INFERRED) -> Outputs:
    """Transfer function of a filter object.

        [b, a] = tf(d)

    Arguments:
        d: a `digitalFilter`.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z. For an FIR filter, the taps and 1.

    Multiplying sections out can destroy a narrow filter of high order, which gives a warning. Pass
    d itself to the functions that analyse and filter.

    >>> [b, a] = tf(designfilt('lowpassiir', FilterOrder=2, HalfPowerFrequency=0.5))
    >>> b.round(4)
    array([0.2929, 0.5858, 0.2929])
    """
    sos = read_object(d)._sections()
    if sos is not None and len(sos) > 1 and sos.dtype.kind == "f":
        sides = [np.array(side) for side in multiply_out(sos, 1.0)]
        _warn_if_spoiled(sos, *sides)
        return tuple(sides)
    sides = [functools.reduce(np.convolve, side).copy() for side in zip(*d._stages)]
    if sos is not None and len(sides[0]) == len(sides[1]) == 3 and not sos[0, [2, 5]].any():
        sides = [side[:2] for side in sides]
    return tuple(sides)


@matlab("z p k", columns="z p", method=True)
def zpk(d: "digitalFilter", *, nargout: int = INFERRED) -> Outputs:
    """Zeros, poles and gain of a filter object, section by section.

        [z, p, k] = zpk(d)

    Arguments:
        d: a `digitalFilter`.
    Outputs:
        z, p: the zeros and the poles, those at the origin too.
        k: the gain, in H(z) = k prod(z - z_i) / prod(z - p_i).

    >>> [z, p, k] = zpk(digitalFilter([2, 2], [1, -0.5]))
    >>> z.real, p.real, k
    (array([-1.]), array([0.5]), 2.0)
    """
    parts = (factor(*equal_lengths(b.tolist(), a.tolist())) for b, a in read_object(d)._stages)
    zeros, poles, gains = zip(*parts)
    return np.concatenate(zeros) + 0j, np.concatenate(poles) + 0j, np.prod(gains).item()


def padded_rows(sides: Sequence[Array]) -> Array:
    length = max(map(len, sides))
    return np.array([np.pad(side, (0, length - len(side))) for side in sides])


@matlab("B A g", columns="g", matrices="B A", usual=2, method=True)
def ctf(d: "digitalFilter", *, nargout: int = INFERRED) -> Outputs:
    """Cascaded transfer functions of a filter object, as `ctffilt` takes them.

        [B, A] = ctf(d)
        [B, A, g] = ctf(d)

    Arguments:
        d: a `digitalFilter`.
    Outputs:
        B, A: numerators and denominators, one section a row.
        g: a gain for each section and one for the whole, which B then leaves out.

    >>> [B, A, g] = ctf(digitalFilter([[1, 1], [1, -1]], [1, 0.5], 3))
    >>> B[1], g
    (array([ 1., -1.]), array([3., 1., 1.]))
    """
    stages = read_object(d)._factors if nargout == 3 else read_object(d)._stages
    return *map(padded_rows, zip(*stages)), *([d._gains.copy()] if nargout == 3 else [])


def _in_series(first: StateSpace, second: StateSpace) -> StateSpace:
    check_order("d", len(first.A) + len(second.A), 2 * limits.ORDER)
    above = np.hstack([first.A, np.zeros((len(first.A), len(second.A)))])
    return StateSpace(
        np.vstack([above, np.hstack([second.B @ first.C, second.A])]),
        np.vstack([first.B, second.B @ first.D]),
        np.hstack([second.D @ first.C, second.C]),
        second.D @ first.D,
    )


@matlab("A B C D", matrices="A", method=True)
def ss(d: "digitalFilter", *, nargout: int = INFERRED) -> Outputs:
    """State space of a filter object: its sections in series, each in controller canonical form.

        [A, B, C, D] = ss(d)

    Arguments:
        d: a `digitalFilter`.
    Outputs:
        A, B, C, D: the matrices of s[n+1] = A s[n] + B x[n] and y[n] = C s[n] + D x[n].

    >>> [A, B, C, D] = ss(digitalFilter([1, 1], [1, -0.5]))
    >>> A, C, D
    (array([[0.5]]), array([1.5]), 1.0)
    """
    sides = (equal_lengths(b.tolist(), a.tolist()) for b, a in read_object(d)._stages)
    return functools.reduce(_in_series, (controller_form([b], a) for b, a in sides)).outputs()


@matlab("s", plots=True, method=True)
def info(d: "digitalFilter", *, nargout: int = INFERRED) -> Outputs:
    """A description of a filter object: its kind, order, stability, phase and specification.

        s = info(d)
        info(d)

    Arguments:
        d: a `digitalFilter`.
    Outputs:
        s: the text. With no output, it is printed.

    >>> info(digitalFilter([1, 2, 1]), nargout=0)
    FIR Digital Filter (real)
    -------------------------
    Filter Length : 3
    Stable        : Yes
    Linear Phase  : Yes (Type 1)
    """
    text = description(read_object(d))
    if not nargout:
        print(text)
    return (text,) if nargout else ()


@matlab("d", method=True)
def cascade(d: "digitalFilter", *others: "digitalFilter") -> "digitalFilter":
    """Filter objects in series, as one.

        d = cascade(d1, d2, ...)

    Arguments:
        d1, d2: filter objects, in the order in which they run. Those that have a sample rate must
            have the same one.
    Outputs:
        d: a `digitalFilter` with all their sections.

    >>> filtord(cascade(digitalFilter([1, 1]), digitalFilter(1, [1, -0.5, 0.25])))
    2
    """
    parts = [read_object(part) for part in (d, *others)]
    rates = sorted({part._rate for part in parts if part._rate})
    if len(rates) > 1:
        raise Refusal(f"the filters must have one sample rate; got {show(rates)}.")
    return d._of([stage for part in parts for stage in part._stages], rates[0] if rates else None)
