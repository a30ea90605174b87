"""Filtering through cascaded transfer functions, and their roots."""

from inspect import unwrap

import numpy as np

from .._calling.arguments import ABSENT, Arg, along, doubles, given, refuse_extra
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.pairs import split_pairs
from .._calling.parameters import Matrix, Option, Vector
from .._forms.polynomials import equal_lengths
from .._forms.transfer import factor
from .filtering import as_signal, filter, read_states
from .stages import cascade_stages


@matlab("z p k", columns="z p")
def ctf2zp(
    B: Matrix, A: Matrix | None = 1.0, g: Vector | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Zeros, poles and gain of cascaded transfer functions, in the order of the rows.

        [z, p, k] = ctf2zp(B)
        [z, p, k] = ctf2zp(B, A)
        [z, p, k] = ctf2zp(B, A, g)

    Arguments:
        B, A: numerators and denominators in powers of 1/z, one section a row. A single row serves
            every section.
        g: one gain, or one for each section and one for the whole; by default 1.
    Outputs:
        z, p: the zeros and the poles.
        k: the gain.

    >>> [z, p, k] = ctf2zp([[2, 2], [1, -1]], [[1, -0.5], [1, 0.25]])
    >>> z.real, p.real, k
    (array([-1.,  1.]), array([ 0.5 , -0.25]), 2.0)
    """
    stages = cascade_stages(B, A, g)
    zeros, poles, gains = zip(*(factor(*equal_lengths(b.tolist(), a.tolist())) for b, a in stages))
    return np.concatenate(zeros), np.concatenate(poles), np.prod(gains).item()


@matlab("y zf", columns="zf", usual=1)
def ctffilt(
    B: Matrix,
    A: Matrix,
    x: Option = ABSENT,
    *options: Option,
    nargout: int = INFERRED,
    **named: Option,
) -> Outputs:
    """Filter a signal through cascaded transfer functions, one a row of B and A.

        y = ctffilt(B, A, x)
        y = ctffilt((B, A, g), x)
        y = ctffilt(..., zi)
        y = ctffilt(..., Name, Value)
        [y, zf] = ctffilt(...)

    Arguments:
        B, A: numerators and denominators in powers of 1/z, one section a row. A single row serves
            every section.
        g: one gain, or one for each section and one for the whole. A script packs the three as {B,
            A, g}.
        x: the signal. Each column of a matrix is one.
        zi: the states to start from, laid out as zf is; by default 0.
        Name, Value: 'InitialConditions' is zi, and 'Dimension' is the dim of `filter`. They may be
            keywords.
    Outputs:
        y: the filtered signal, shaped like x.
        zf: the final states: those of `filter` for one section after another, with a column for
            each signal.

    >>> ctffilt([[1, 1], [1, -1]], [[1, 0], [1, -0.5]], [1, 0, 0])
    array([ 1.  ,  0.5 , -0.75])
    """
    args, pairs = split_pairs(given(A, x, *options), ["Dimension", "InitialConditions"], named)
    # A tuple is rows of B only where a signal follows it.
    if isinstance(B, tuple) and len(B) in (2, 3) and (len(args) == 1 or _is_ragged(B)):
        stages = cascade_stages(*B)
    elif len(args) > 1:
        stages = cascade_stages(B, args.pop(0))
    else:
        raise Refusal(f"x must follow B and A, or (B, A, g); got only {show([B, *args])}.")
    signal, *rest = args or [None]
    zi = pairs["InitialConditions"] if "InitialConditions" in pairs else rest and rest.pop(0)
    refuse_extra(rest)
    samples = doubles("x", signal)
    y, axis = along(samples, pairs.get("Dimension"))
    delays = max(map(len, stages[0])) - 1
    states = read_states("zi", zi, delays * len(stages), y.shape[:axis] + y.shape[axis + 1 :])
    finals = []
    for (b, a), state in zip(stages, np.split(states, len(stages))):
        y, final = unwrap(filter)(b, a, y, state, axis + 1, nargout=2)
        finals.append(final)
    return as_signal(y, samples), np.concatenate(finals)


def _is_ragged(parts: tuple[Arg, ...]) -> bool:
    """Whether these cannot be the rows of one matrix."""
    shapes = {doubles("B", part).shape for part in parts}
    return len(shapes) > 1 or len(shapes.pop()) > 1
