"""State space, to and from the other forms."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    Numbers,
    array,
    check_order,
    integer,
    is_default,
    numbers,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Matrix, Order, Vector
from .extended import EPS, multiply, settled, to_decimals
from .polynomials import (
    check_proper,
    conjugate_pairs,
    expand_nearly_real,
    find_roots,
    read_denominator,
    without_leading_zeros,
)
from .transfer import read_numerators, read_zeros_and_gains, stack_outputs
from .zpk import expand_real


class StateSpace(NamedTuple):
    """Four 2-D arrays."""

    A: Array
    B: Array
    C: Array
    D: Array

    def outputs(self) -> tuple[Any, ...]:
        A, B, C, D = (matrix + 0.0 for matrix in self)  # adding 0 turns -0 into 0
        return A, B, C, D.item() if D.size == 1 else D


def read_state_space(A: Arg, B: Arg, C: Arg, D: Arg) -> StateSpace:
    a, b, c, d = (array(name, value) for name, value in zip("ABCD", (A, B, C, D)))
    a = np.atleast_2d(a) if a.size else np.zeros((0, 0))
    states = len(a)
    if a.shape != (states, states):
        raise Refusal(f"A must be square; got {show(A)}.")
    check_order("A", states, 2 * limits.ORDER)
    if not states:
        d = d if d.ndim == 2 else d.reshape(-1, 1)
        b, c = np.zeros((0, d.shape[1])), np.zeros((len(d), 0))
    if b.ndim < 2:
        b = b.reshape((1, -1) if states == 1 else (-1, 1))
    if c.ndim < 2:
        c = c.reshape((-1, 1) if states == 1 else (1, -1))
    if len(b) != states:
        raise Refusal(f"B must have {states} rows, like A; got {show(B)}.")
    if c.shape[1] != states:
        raise Refusal(f"C must have {states} columns, like A; got {show(C)}.")
    shape = (len(c), b.shape[1])
    if d.size == 1 and not d.any():
        d = np.zeros(shape)
    if d.size != shape[0] * shape[1] or not d.size or (d.ndim == 2 and d.shape != shape):
        raise Refusal(f"D must be {shape[0]}x{shape[1]} to match C and B; got {show(D)}.")
    return StateSpace(a, b, c, d.reshape(shape))


def controller_form(numerators: list[Numbers], a: Numbers) -> StateSpace:
    states = len(a) - 1
    check_order("a", states, 2 * limits.ORDER)
    monic = np.array(a[1:]) / a[0]
    rows = np.array([[0.0] * (len(a) - len(b)) + b for b in numerators]) / a[0]
    A = np.eye(states, k=-1, dtype=monic.dtype)
    A[:1] = -monic
    return StateSpace(A, np.eye(states, 1), rows[:, 1:] - rows[:, :1] * monic, rows[:, :1])


def cascade_form(zeros: Numbers, poles: Numbers, gain: float) -> StateSpace:
    """A chain of blocks of order 2, after one of order 1 if the order is odd."""
    if len(zeros) > len(poles):
        raise Refusal(
            f"there must be no more zeros than poles; got {len(zeros)} in z and {len(poles)} in p."
        )
    check_order("p", len(poles), 2 * limits.ORDER)
    zero_groups, pole_groups = _in_twos("z", zeros), _in_twos("p", poles)
    blocks = []
    if len(poles) % 2:
        blocks.append((zero_groups.pop() if len(zeros) % 2 else [], pole_groups.pop()))
    blocks += zip(zero_groups + [[]] * len(pole_groups), pole_groups)
    A, B = np.zeros((len(poles), len(poles))), np.zeros((len(poles), 1))
    C: Numbers = []
    D = 1.0
    for block_zeros, block_poles in blocks:  # each in controller form, fed by the chain so far
        start, a = len(C), expand_real(block_poles)[1:]
        d, *b = [0.0] * (len(block_poles) - len(block_zeros)) + expand_real(block_zeros)
        first_row, c = [-term for term in a], [top - d * term for top, term in zip(b, a)]
        if len(a) == 2:  # balanced, so that its two states are of one size
            A[start + 1, start] = radius = math.sqrt(abs(a[1])) or 1.0
            first_row[1] /= radius
            c[1] /= radius
        A[start, : start + len(a)], B[start, 0] = [term + 0.0 for term in C] + first_row, D
        C, D = [d * term for term in C] + c, d * D
    return StateSpace(A, B, gain * np.array([C]), np.array([[gain * D]]))


def _in_twos(name: str, roots: Numbers) -> list[Numbers]:
    pairs, reals = conjugate_pairs(name, roots)
    twos = [reals[start : start + 2] for start in range(0, len(reals), 2)]
    return [[pair, pair.conjugate()] for pair in pairs] + twos


def _characteristic(matrix: Array) -> Numbers:
    """det(xI - matrix) for an array of decimals, by elimination to Hessenberg form."""
    h = matrix.copy()
    for column in range(len(h) - 2):
        row = column + 1
        pivot = row + int(np.argmax(abs(h[row:, column])))
        h[[row, pivot]] = h[[pivot, row]]
        h[:, [row, pivot]] = h[:, [pivot, row]]
        for below in range(row + 1, len(h)):
            if h[below, column]:
                ratio = h[below, column] / h[row, column]
                h[below, column:] -= h[row, column:] * ratio
                h[:, row] += h[:, below] * ratio
    minors: list[Numbers] = [[1]]
    for size in range(len(h)):
        terms, chain = multiply(minors[size], [1, -h[size, size]]), 1
        for row in range(size - 1, -1, -1):
            chain *= h[row + 1, row]
            weight = chain * h[row, size]
            for index, term in enumerate(minors[row] if weight else [], size + 1 - row):
                terms[index] -= weight * term
        minors.append(terms)
    return minors[-1]


def to_polynomials(system: StateSpace) -> tuple[list[Numbers], Numbers]:
    """The numerators and denominator of a system with one input.

    b is a times the impulse response D, CB, CAB, ... In doubles, that or any other formula loses a
    narrow filter's tiny numerator to cancellation, so it is done in decimals.
    """
    states = len(system.A)
    check_order("A", states, limits.STATE_ORDER)
    exact = to_decimals(*(matrix.ravel().tolist() for matrix in system))
    A, B, C, D = (np.array(x, object).reshape(m.shape) for x, m in zip(exact, system))

    def compute() -> list[Numbers]:
        a, responses, state = _characteristic(A), [D], B
        for _ in range(states):
            responses.append(C @ state)
            state = A @ state
        return [a] + [multiply(a, row)[: states + 1] for row in np.hstack(responses).tolist()]

    a, *numerators = settled(compute, 60 + states)
    return numerators, a


def _one_input(A: Arg, B: Arg, C: Arg, D: Arg, ni: Arg) -> StateSpace:
    a, b, c, d = read_state_space(A, B, C, D)
    inputs = b.shape[1]
    if is_default(ni) and inputs > 1:
        raise Refusal(f"ni must say which of the {inputs} inputs is meant; got {show(ni)}.")
    chosen = [0 if is_default(ni) else integer("ni", ni, 1, inputs) - 1]
    return StateSpace(a, b[:, chosen], c, d[:, chosen])


def zeros_and_gain(system: StateSpace, output: int, b: Numbers) -> tuple[Array, complex]:
    A, B, C, D = system.A, system.B, system.C[[output]], system.D[output, 0].item()
    if D:
        return np.linalg.eigvals(A - B @ C / D).astype(complex), D
    # A leading coefficient within the rounding of the matrices is 0, not a zero near infinity.
    bound, b = abs(B), b[1:] or b
    while len(b) > 1 and abs(b[0]) <= 4 * len(A) * EPS * (abs(C) @ bound).item():
        bound, b = abs(A) @ bound, b[1:]
    return find_roots(b), b[0]


@matlab("A B C D", matrices="A")
def tf2ss(b: Vector, a: Vector, *, nargout: int = INFERRED) -> Outputs:
    """State space, in controller canonical form, of a transfer function in falling powers.

        [A, B, C, D] = tf2ss(b, a)

    Arguments:
        b, a: numerator and denominator. b may have one row an output. For a digital filter, call
            `eqtflength` first.
    Outputs:
        A, B, C, D: the matrices of x' = A x + B u, y = C x + D u.

    >>> [A, B, C, D] = tf2ss([1, 3], [1, 3, 2])
    >>> A
    array([[-3., -2.],
           [ 1.,  0.]])
    """
    rows, denominator = [without_leading_zeros(x) for x in read_numerators(b)], read_denominator(a)
    check_proper(max(rows, key=len), denominator)
    return controller_form(rows, denominator).outputs()


@matlab("A B C D", matrices="A")
def zp2ss(z: Vector, p: Vector, k: Vector, *, nargout: int = INFERRED) -> Outputs:
    """State space from zeros, poles and gain, as a chain of second-order blocks.

        [A, B, C, D] = zp2ss(z, p, k)

    Arguments:
        z, p, k: zeros, poles and gain.
    Outputs:
        A, B, C, D: the matrices of x' = A x + B u, y = C x + D u.

    With several outputs (one column of z each), the result is in controller canonical form.

    >>> [A, B, C, D] = zp2ss([], [-1], 2)
    >>> A, B, C, D
    (array([[-1.]]), array([1.]), array([2.]), 0.0)
    """
    outputs, poles = read_zeros_and_gains(z, k), numbers("p", p, empty=True)
    gains = numbers("k", k, real=True)
    if len(outputs) == 1:
        return cascade_form(outputs[0][0], poles, gains[0]).outputs()
    rows, a = [expand_nearly_real(*output) for output in outputs], expand_nearly_real(poles)
    check_proper(max(rows, key=len), a)
    return controller_form(rows, a).outputs()


@matlab("b a")
def ss2tf(
    A: Matrix, B: Matrix, C: Matrix, D: Matrix, ni: Order | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Transfer function of a state-space system.

        [b, a] = ss2tf(A, B, C, D)
        [b, a] = ss2tf(A, B, C, D, ni)

    Arguments:
        A, B, C, D: the matrices of x' = A x + B u, y = C x + D u.
        ni: which input, counted from 1.
    Outputs:
        b, a: numerator and denominator. b has one row an output and is as long as a.

    >>> [b, a] = ss2tf([[-2, 1], [0, -3]], [1, 1], [1, 0], 0)
    >>> b, a
    (array([0., 1., 4.]), array([1., 5., 6.]))
    """
    numerators, a = to_polynomials(_one_input(A, B, C, D, ni))
    return np.array(numerators), np.array(a)


@matlab("z p k", columns="z p k")
def ss2zp(
    A: Matrix, B: Matrix, C: Matrix, D: Matrix, ni: Order | None = None, *, nargout: int = INFERRED
) -> Outputs:
    """Zeros, poles and gain of a state-space system.

        [z, p, k] = ss2zp(A, B, C, D)
        [z, p, k] = ss2zp(A, B, C, D, ni)

    Arguments:
        A, B, C, D: the matrices of x' = A x + B u, y = C x + D u.
        ni: which input, counted from 1.
    Outputs:
        z, p, k: zeros, poles and gain. z has one column an output, with Inf as filler.

    >>> [z, p, k] = ss2zp([[-2, 1], [0, -3]], [1, 1], [1, 0], 0)
    >>> z.real, p.real, k
    (array([-4.]), array([-2., -3.]), 1.0)
    """
    system = _one_input(A, B, C, D, ni)
    numerators, _ = to_polynomials(system)
    zeros, gains = zip(*(zeros_and_gain(system, *each) for each in enumerate(numerators)))
    z, k = stack_outputs(list(zeros), list(gains))
    return z, np.linalg.eigvals(system.A).astype(complex), k
