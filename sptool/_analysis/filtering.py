"""Filtering in direct form and in sections.

Signals are data: they may have any number of dimensions, and NaN and Inf in them pass through.
"""

import math
from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    along,
    array,
    doubles,
    integer,
    is_default,
    numeric,
    refuse_extra,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Flag, Matrix, Option, Order, Signal, Vector
from .._forms.convolution import fft_convolved
from .recursion import direct_form, sections
from .stages import (
    Stage,
    filter_order,
    is_sections,
    is_stable_section,
    linear_phase,
    read_filter,
    read_stage,
    section_stages,
    with_gains,
)


def _monic(stage: Stage, length: int = 0) -> Stage:
    """b and a of one length, with a[0] = 1."""
    length = max(length, len(stage.b), len(stage.a))
    return Stage(*(np.append(side / stage.a[0], np.zeros(length - len(side))) for side in stage))


class _Loop:
    """A filter ready to run. Its state is a list of arrays in SciPy's layout."""

    def __init__(self, stages: list[Stage]) -> None:
        self.in_sections = len(stages) > 1 and max(len(x) for s in stages for x in s) <= 3
        self.stages = [_monic(stage, 3) for stage in stages] if self.in_sections else stages

    def run(self, x: Array, axis: int, state: list[Any] | None = None) -> tuple[Array, Any]:
        if self.in_sections:
            sos = np.reshape(self.stages, (-1, 6))
            return sections(sos, x, axis, None if state is None else np.array(state))
        final = []
        for index, (b, a) in enumerate(self.stages):
            x, last = direct_form(b, a, x, axis, None if state is None else state[index])
            final.append(last)
        return x, final

    def settled_at(self, level: Array) -> list[Array]:
        """The state after a constant input, for signals that run along their last axis."""
        state = []
        for b, a in map(_monic, self.stages):
            above, below = (math.fsum(x.real) + 1j * math.fsum(x.imag) for x in (b, a))
            if not below:
                raise Refusal(
                    f"a must have no pole at z = 1, to have a steady state; got {show(a)}."
                )
            gain = (
                above / below
                if b.dtype.kind == "c" or a.dtype.kind == "c"
                else (above / below).real
            )
            state.append(level * np.cumsum((b - gain * a)[:0:-1])[::-1])
            level = level * gain
        return state


def _warn_if_overflowed(x: Array, y: Array, axis: int) -> None:
    """A recursion that has overflowed stays so, and the last sample tells."""
    if not np.isfinite(y[(slice(None),) * axis + (-1,)]).all() and np.isfinite(x).all():
        warn("the output overflows to Inf or NaN. The filter is probably unstable.")


def run_stages(stages: list[Stage], x: Array, axis: int) -> Array:
    if not x.size:
        return x.copy()
    y, _ = _Loop(stages).run(x, axis)
    _warn_if_overflowed(x, y, axis)
    return y


def zero_phase(stages: list[Stage], x: Array, axis: int) -> Array:
    """Forward and backward, with odd reflections at the ends and a steady state before them."""
    edge = max(3 * filter_order(stages), 1)
    if x.shape[axis] <= edge:
        raise Refusal(
            f"x must be longer than 3 times the filter's order, {edge} samples; "
            f"got {x.shape[axis]}."
        )
    loop, lines = _Loop(stages), np.moveaxis(x, axis, -1)
    with np.errstate(all="ignore"):
        head = 2 * lines[..., :1] - lines[..., edge:0:-1]
        tail = 2 * lines[..., -1:] - lines[..., -2 : -edge - 2 : -1]
        _, state = loop.run(head, -1, loop.settled_at(head[..., :1]))
        y, state = loop.run(lines, -1, state)
        tail = loop.run(tail, -1, state)[0][..., ::-1]
        _, state = loop.run(tail, -1, loop.settled_at(tail[..., :1]))
        y, _ = loop.run(y[..., ::-1], -1, state)
    _warn_if_overflowed(x, y, y.ndim - 1)
    return np.moveaxis(y[..., ::-1], -1, axis)


def read_states(name: str, value: Arg, order: int, others: tuple[int, ...]) -> Array:
    """Initial conditions with the delays first, then the signal's other dimensions."""
    shape = (order, *others)
    if is_default(value):
        return np.zeros(shape)
    states = doubles(name, value)
    lengths = [length for length in states.shape if length != 1]
    if lengths == [length for length in shape if length != 1]:
        return states.reshape(shape)
    if states.size == order and len(lengths) <= 1:
        return np.broadcast_to(states.reshape(order, *(1 for _ in others)), shape)
    per_signal = f", or be {'x'.join(map(str, shape))}" if math.prod(others) > 1 else ""
    raise Refusal(
        f"{name} must have one entry for each of {order} delays{per_signal}; got {show(value)}."
    )


def as_signal(y: Array, x: Array) -> Any:
    """A result for the input x: a number for a number."""
    return y if x.ndim else y.item()


@matlab("y zf", usual=1)
def filter(
    b: Vector,
    a: Vector,
    x: Signal,
    zi: Matrix | None = None,
    dim: Order | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Filter a signal, in transposed direct form II.

        y = filter(b, a, x)
        y = filter(b, a, x, zi)
        y = filter(b, a, x, zi, dim)
        y = filter(d, x)
        [y, zf] = filter(...)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        x: the signal; a matrix has one a column.
        zi: the initial contents of the max(len(a), len(b)) - 1 delays, a column for each signal.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
        d: a filter from `designfilt`.
    Outputs:
        y: the filtered signal.
        zf: the final contents of the delays.

    >>> y = filter(1, [1, -0.5], [1, 0, 0])
    >>> y
    array([1.  , 0.5 , 0.25])
    """
    stage, samples = read_stage(b, a), doubles("x", x)
    lines, axis = along(samples, dim)
    if nargout < 2 and is_default(zi):
        return (as_signal(run_stages([stage], lines, axis), samples),)
    others = lines.shape[:axis] + lines.shape[axis + 1 :]
    state = read_states("zi", zi, max(map(len, stage)) - 1, others)
    if not lines.size:
        return lines.copy(), state.copy()
    y, (final,) = _Loop([stage]).run(lines, axis, [np.moveaxis(state, 0, axis)])
    _warn_if_overflowed(lines, y, axis)
    return as_signal(y, samples), np.moveaxis(final, axis, 0).copy()


@matlab("z")
def filtic(b: Vector, a: Vector, y: Vector, x: Vector | None = None) -> Array:
    """Initial conditions for `filter`, from past outputs y and past inputs x.

        z = filtic(b, a, y)
        z = filtic(b, a, y, x)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        y, x: past outputs and inputs. The newest comes first, and missing ones are 0.
    Outputs:
        z: the zi of `filter`.

    >>> filtic(1, [1, -0.5], [4])
    array([2.])
    """
    b, a = _monic(read_stage(b, a))

    def owed(terms: Array, past: Array) -> Array:
        past = np.append(past, np.zeros(len(terms)))[: len(terms)]
        return np.convolve(terms, past[::-1])[len(terms) :]

    return owed(b, vector("x", x, empty=True)) - owed(a, vector("y", y, empty=True))


def _is_one_section(b: Arg, a: Arg) -> bool:
    """MATLAB's rule is for a row. A 1-D vector may be either, so it must look like a section."""
    row = numeric("b", b)
    if row.shape not in ((6,), (1, 6)) or row.flat[3] != 1 or numeric("a", a).size > 2:
        return False
    return row.ndim == 2 or (is_stable_section(row) and not linear_phase(vector("b", b)))


@matlab("y")
def filtfilt(b: Vector, a: Vector, x: Option, *options: Flag) -> Array:
    """Filter forward and backward, which squares the gain and cancels the phase.

        y = filtfilt(b, a, x)
        y = filtfilt(sos, g, x)
        y = filtfilt(d, x)
        y = filtfilt(B, A, x, 'ctf')
        y = filtfilt((B, A, g), x, 'ctf')

    Arguments:
        b, a: numerator and denominator, in powers of 1/z.
        x: the signal. It runs along the first dimension that is longer than 1.
        sos, g: second-order sections and their gains.
        d: a filter from `designfilt`.
        B, A: with 'ctf', a cascade with one section a row.
    Outputs:
        y: the filtered signal.

    Each end is extended by its odd reflection over 3 times the order, so x must be longer than
    that. A single row of six with a fourth entry of 1, beside one or two gains, is read as a
    section, with a warning.

    >>> filtfilt([0.5, 0.5], 1, [0, 0, 4, 0, 0])
    array([0., 1., 2., 1., 0.])
    """
    if isinstance(x, str):
        (stages, rest), x = read_filter([b, x, *options]), a
    elif is_sections(b) and not options:
        stages, rest = with_gains(section_stages(b), a), []
    elif not options and a is not None and _is_one_section(b, a):
        warn(
            f"as in MATLAB, the single row {show(b)} is read as a second-order section, and "
            f"{show(a)} as its gain. If it is a numerator, pass it as a column."
        )
        stages, rest = with_gains(section_stages(b), a), []
    else:
        stages, rest = read_filter([b, a, *options])
    refuse_extra(rest)
    lines, axis = along(doubles("x", x), None)
    return zero_phase(stages, lines, axis) if lines.size else lines.copy()


@matlab("y")
def sosfilt(sos: Matrix, x: Signal, dim: Order | None = None) -> Any:
    """Filter a signal through second-order sections.

        y = sosfilt(sos, x)
        y = sosfilt(sos, x, dim)

    Arguments:
        sos: the sections, each row [b0 b1 b2 a0 a1 a2].
        x: the signal; a matrix has one a column.
        dim: the dimension to work along, counted from 1; by default the first that is longer than
            1.
    Outputs:
        y: the filtered signal.

    >>> sosfilt([[1, 0, 0, 1, -0.5, 0]], [1, 0, 0])
    array([1.  , 0.5 , 0.25])
    """
    samples = doubles("x", x)
    return as_signal(run_stages(section_stages(sos), *along(samples, dim)), samples)


@matlab("y")
def fftfilt(b: Vector, x: Signal, n: Order | None = None) -> Array:
    """FIR filtering by overlap-add, with the result of filter(b, 1, x).

        y = fftfilt(b, x)
        y = fftfilt(b, x, n)
        y = fftfilt(d, x, n)

    Arguments:
        b: the taps; a matrix has one filter a column.
        x: the signal; a matrix has one a column. It must be finite, because an FFT would spread one
            NaN over a whole block.
        n: MATLAB's FFT length. It does not change the result and has no effect: the fastest length
            is chosen.
        d: an FIR filter from `designfilt`.
    Outputs:
        y: the filtered signal.

    >>> fftfilt([1, 1], [1, 2, 3]).round(12)
    array([1., 3., 5.])
    """
    if not is_default(n):
        integer("n", n, 1, limits.POINTS)
    taps, samples = array("b", b), doubles("x", x)
    if samples.ndim > 2 or not np.isfinite(samples).all():
        array("x", samples)
    if not taps.size:
        raise Refusal(f"b must not be empty; got {show(b)}.")
    if not samples.size:
        return samples.copy()
    filters, columns = (
        v if v.ndim == 2 and len(v) > 1 else v.reshape(-1, 1) for v in (taps, samples)
    )
    if len({filters.shape[1], columns.shape[1]} - {1}) > 1:
        raise Refusal(
            f"b and x must have equally many columns; got {show(taps)} and {show(samples)}."
        )
    y = fft_convolved(columns.T, filters.T).T[: len(columns)]
    return np.asarray(y.reshape(samples.shape or 1) if y.size == samples.size else y)
