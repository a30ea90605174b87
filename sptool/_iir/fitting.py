"""Filters fitted to an impulse response, or to the autocorrelation of a magnitude."""

from operator import mul

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._calling import limits
from .._calling.arguments import (
    ABSENT,
    Arg,
    Array,
    given,
    integer,
    is_default,
    numeric,
    refuse_extra,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Order, Vector
from .._forms.magnitudes import read_frequencies, sampled_magnitude
from .._forms.polynomials import read_causal_denominator
from .._forms.stabilising import stabilised

_PLAIN_WORK = 500_000  # products that Python does ten times over while SciPy's filter loads


def check_fit_size(equations: int, unknowns: int) -> None:
    if equations * unknowns > limits.POINTS:
        raise Refusal(
            f"{equations} points and {unknowns} coefficients call for {equations * unknowns} "
            f"numbers; the limit is {limits.POINTS}."
        )


def read_orders(nb: Arg, na: Arg) -> tuple[int, int]:
    return integer("nb", nb, 0, limits.ROOTS_ORDER), integer("na", na, 0, limits.ROOTS_ORDER)


def basic_solution(matrix: Array, target: Array) -> Array:
    """Least squares. Of many solutions, MATLAB's: on the columns that a pivoted QR picks."""
    if not (np.isfinite(matrix).all() and np.isfinite(target).all()):
        raise OverflowError
    solution, _, rank, _ = np.linalg.lstsq(matrix, target, rcond=None)
    if 0 < rank < matrix.shape[1]:
        rest = matrix / abs(matrix).max()
        picked: list[int] = []
        for _ in range(rank):
            sizes = np.linalg.norm(rest, axis=0)
            sizes[picked] = -1
            picked.append(int(sizes.argmax()))
            unit = rest[:, picked[-1]] / sizes.max()
            rest = rest - np.outer(unit, unit.conj() @ rest)
        solution = np.zeros_like(solution)
        solution[picked] = np.linalg.lstsq(matrix[:, picked], target, rcond=None)[0]
    if not np.isfinite(solution).all():
        raise OverflowError
    return np.asarray(solution)


def _delayed(x: Array, order: int) -> Array:
    """Column k is x, k samples late."""
    return np.asarray(sliding_window_view(np.append(np.zeros(order), x), order + 1)[:, ::-1])


def _all_pole(a: Array, x: Array) -> Array:
    """x filtered by 1/a, for a monic a."""
    if len(x) * (len(a) + 8) > _PLAIN_WORK:
        from scipy.signal import lfilter

        return np.asarray(lfilter([1.0], a, x))
    feedback, y = a[:0:-1].tolist(), [0.0] * (len(a) - 1)
    for place, sample in enumerate(x.tolist()):
        y.append(sample - sum(map(mul, feedback, y[place:])))
    return np.array(y[len(feedback) :])


def _prony(h: Array, nb: int, na: int) -> tuple[Array, Array]:
    h = np.pad(h, (0, max(max(nb, na) + 2 - len(h), 0)))
    check_fit_size(len(h), na + 1)
    rows = _delayed(h, na)
    a = np.append(1.0, basic_solution(rows[nb + 1 :, 1:], -rows[nb + 1 :, 0]))
    return rows[: nb + 1] @ a + 0.0, a + 0.0


@matlab("b a")
def prony(h: Vector, nb: Order, na: Order, *, nargout: int = INFERRED) -> Outputs:
    """Digital filter of orders nb and na with the impulse response h, by Prony's method.

        [b, a] = prony(h, nb, na)

    Arguments:
        h: samples of the impulse response, real or complex. A short h is padded with zeros.
        nb, na: the orders of the numerator and the denominator.
    Outputs:
        b: the numerator, in powers of 1/z, which makes the first nb + 1 samples exact.
        a: the denominator, which predicts the other samples with the least squared error.

    The filter need not be stable. `stmcb` fits noisy data better.

    >>> [b, a] = prony([2, 1, 0.5, 0.25], 0, 1)
    >>> b.round(4), a.round(4)
    (array([2.]), array([ 1. , -0.5]))
    """
    return _prony(vector("h", h), *read_orders(nb, na))


@matlab("b a")
def stmcb(h: Vector, nb: Vector, na: Order, *more: Option, nargout: int = INFERRED) -> Outputs:
    """Digital filter of orders nb and na, by Steiglitz and McBride's iteration.

        [b, a] = stmcb(h, nb, na)
        [b, a] = stmcb(h, nb, na, niter, ai)
        [b, a] = stmcb(y, x, nb, na)
        [b, a] = stmcb(y, x, nb, na, niter, ai)

    Arguments:
        h: samples of the impulse response to be fitted.
        y, x: instead of h, a system's output and its input, equally long.
        nb, na: the orders of the numerator and the denominator.
        niter: the number of steps, 5 by default. As in MATLAB, 0 gives zeros for b and a.
        ai: the denominator from which they start; by default that of prony(h, 0, na).
    Outputs:
        b, a: numerator and denominator, in powers of 1/z. The filter need not be stable.

    >>> [b, a] = stmcb([2, 1, 0.5, 0.25], 0, 1)
    >>> b.round(4), a.round(4)
    (array([2.]), array([ 1. , -0.5]))
    """
    y, args = vector("h", h), given(nb, na, *more, ABSENT)
    x = np.eye(1, len(y))[0]
    if numeric("nb", nb).size > 1:
        x = vector("x", args.pop(0))
        if len(x) != len(y):
            raise Refusal(f"x and y must be equally long; got {len(x)} and {len(y)} samples.")
    top, bottom, niter, ai, *extra = [*args, None, None, None]
    refuse_extra(extra)
    top, bottom = read_orders(top, bottom)
    check_fit_size(len(y), top + bottom + 1)
    steps = 5 if is_default(niter) else integer("niter", niter, 0, limits.ITERATIONS)
    a = _prony(y, 0, bottom)[1] if is_default(ai) else np.array(read_causal_denominator(ai, "ai"))
    if not steps:
        return np.zeros(top + 1), np.zeros(bottom + 1)
    out, into = abs(y).max() or 1.0, abs(x).max() or 1.0  # units must not decide the rank
    for _ in range(steps):
        u, v = (_all_pole(a / a[0], signal) for signal in (y / out, x / into))
        fit = basic_solution(np.hstack([-_delayed(u, bottom)[:, 1:], _delayed(v, top)]), u)
        a = np.append(1.0, fit[:bottom])
    return fit[bottom:] * (out / into) + 0.0, a + 0.0


def _yule_walker(magnitude: Array, order: int) -> tuple[Array, Array]:
    """Friedlander and Porat, The modified Yule-Walker method of ARMA spectral estimation, 1984."""
    size, lags = 2 * (len(magnitude) - 1), 4 * order
    taper = 0.54 + 0.46 * np.cos(np.pi * np.arange(lags) / (lags - 1))
    r = np.fft.irfft(magnitude**2)[:lags] * taper
    rows = _delayed(r, order)[order + 1 :]
    a = stabilised(np.append(1.0, basic_solution(rows[:, 1:], -rows[:, 0])))
    responses = _delayed(_all_pole(a, np.eye(1, lags)[0]), order)
    causal = basic_solution(responses, np.append(r[0] / 2, r[1:]))
    power = 2 * (np.fft.fft(causal, size) / np.fft.fft(a, size)).real
    cepstrum = np.fft.ifft(np.log(np.where(power, power, 1e-300) + 0j))[: size // 2]
    cepstrum[0] /= 2
    least_phase = np.fft.ifft(np.exp(np.fft.fft(cepstrum, size)))
    return basic_solution(responses, least_phase[:lags].real), a


@matlab("b a")
def yulewalk(
    n: Order,
    f: Vector,
    m: Vector,
    npt: Order | None = None,
    lap: Order | None = None,
    *,
    nargout: int = INFERRED,
) -> Outputs:
    """Stable IIR filter of order n, whose gain follows straight lines through (f, m).

        [b, a] = yulewalk(n, f, m)
        [b, a] = yulewalk(n, f, m, npt, lap)

    Arguments:
        n: the order of both numerator and denominator.
        f: frequencies that rise from 0 to 1, half the sample rate. A repeated one is a step.
        m: the gain at each of f, not in decibels.
        npt: the gain is sampled at npt + 1 frequencies; 512 by default, and at least 2n.
        lap: over how many of those a step becomes a ramp; npt/25 by default.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z.

    The fit is by least squares on the autocorrelation, so the phase is not chosen.

    >>> [b, a] = yulewalk(8, [0, 0.6, 0.6, 1], [1, 1, 0, 0])
    >>> abs(freqz(b, a, [0.3 * pi, 0.9 * pi])).round(1)
    array([1., 0.])
    """
    order = integer("n", n, 1, limits.ORDER)
    points, gains = read_frequencies(f, m, "m")
    if points[0] != 0 or points[-1] != 1:
        raise Refusal(f"f must start at 0 and end at 1; got {show(f)}.")
    if min(gains) < 0 or not any(gains):
        raise Refusal(f"m must hold magnitudes, none negative and not all 0; got {show(m)}.")
    least = 2 * order
    count = max(512, least) if is_default(npt) else integer("npt", npt, least, limits.POINTS // 2)
    ramp = count // 25 if is_default(lap) else integer("lap", lap, 0, count)
    magnitude = sampled_magnitude(points, gains, count, ramp)
    if not magnitude.any():
        raise Refusal(f"m is 0 at all {count + 1} points sampled; got f = {show(f)}. Raise npt.")
    b, a = _yule_walker(magnitude / magnitude.max(), order)
    return b * magnitude.max(), a
