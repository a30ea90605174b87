"""Correlation, circular convolution and linear prediction."""

import math
from inspect import unwrap

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    directed_like,
    direction,
    integer,
    is_default,
    is_finite,
    numeric,
    refuse_extra,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.parameters import Option, Order, Signal, Vector
from .._forms.convolution import fft_convolved
from .reading import check_size, read_columns, shaped_like
from .transforms import wrapped

_SCALES = {word: word for word in ("none", "biased", "unbiased", "normalized")} | {
    "coeff": "normalized"
}
_SHORT = 500  # up to here direct sums are as fast as FFTs, and they are exact for whole numbers


def _convolved(u: Array, v: Array) -> Array:
    if min(len(u), len(v)) <= _SHORT:
        with np.errstate(all="ignore"):
            result = np.convolve(u, v)
        if not is_finite(result):
            warn("the result holds Inf or NaN (overflow in the computation).")
        return result
    return fft_convolved(u, v)


def _correlated(x: Array, y: Array, most: int) -> Array:
    """The sums of x[n + m]*conj(y[n]), for m from -most to most."""
    full = _convolved(x, y[::-1].conj())
    before, after = max(most + 1 - len(y), 0), max(most + 1 - len(x), 0)
    full = np.pad(full, (before, after)) if before or after else full
    return full[before + len(y) - 1 - most :][: 2 * most + 1]


def _starts_with_y(args: list[Arg]) -> bool:
    """Whether a second signal comes first. One number alone is maxlag."""
    if not args or is_default(args[0]):
        return False
    return len(args) > 1 or numeric("y", args[0]).size > 1


@matlab("r lags", usual=1)
def xcorr(x: Signal, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Cross-correlation: at lag m, the sum of x[n + m]*conj(y[n]).

        r = xcorr(x, y)
        r = xcorr(x)
        r = xcorr(..., maxlag)
        r = xcorr(..., scaleopt)
        [r, lags] = xcorr(...)

    Arguments:
        x, y: the signals. Without y, x is correlated with itself, and a matrix gives a column for
            each pair of columns.
        maxlag: the largest lag, by default one less than the longer length N.
        scaleopt: 'none', 'biased' (over N), 'unbiased' (over N - |m|), or 'normalized' or 'coeff'
            (an autocorrelation is 1 at lag 0). Scaling needs equal lengths.
    Outputs:
        r: the correlation.
        lags: its lags, from -maxlag to maxlag.

    >>> [r, lags] = xcorr([1, 2, 3], [1, 1])
    >>> r, lags
    (array([0., 1., 3., 5., 3.]), array([-2., -1.,  0.,  1.,  2.]))
    """
    rest, flags = split_flags(options, scaleopt=_SCALES)
    if _starts_with_y(rest):
        left, right = vector("x", x)[:, None], vector("y", rest.pop(0))[:, None]
    else:
        left = right = read_columns("x", x)
    maxlag, *extra = [value for value in rest if not is_default(value)] or [None]
    refuse_extra(extra)
    length, scale = max(len(left), len(right)), flags.get("scaleopt", "none")
    most = length - 1 if maxlag is None else abs(integer("maxlag", maxlag, -(2**25), 2**25))
    check_size("maxlag", most, 2 * most * left.shape[1] ** 2)
    if scale != "none" and len(left) != len(right):
        raise Refusal(
            f"x and y must be equally long for {scale!r}; got {len(left)} and {len(right)} samples."
        )
    if scale == "normalized":
        if not (left.any(axis=0).all() and right.any(axis=0).all()):
            raise Refusal(f"a signal of zeros cannot be normalized; got x = {show(x)}.")
        left, right = (side / abs(side).max(axis=0) for side in (left, right))
    r = np.array([_correlated(u, v, most) for u in left.T for v in right.T]).T
    lags = np.arange(-most, most + 1.0)
    if scale == "normalized":
        energies = [(side * side.conj()).real.sum(axis=0) for side in (left, right)]
        r /= np.sqrt(np.outer(*energies)).ravel()
    elif scale != "none":
        r /= length if scale == "biased" else np.maximum(length - abs(lags), 1)[:, None]
    return shaped_like(r, x), lags


@matlab("c")
def cconv(a: Vector, b: Vector, n: Order | None = None) -> Array:
    """Circular convolution of two vectors, modulo n.

        c = cconv(a, b)
        c = cconv(a, b, n)

    Arguments:
        a, b: the vectors.
        n: the period; by default len(a) + len(b) - 1, which gives the linear convolution.
    Outputs:
        c: the n samples of the convolution.

    >>> cconv([2, 1, 2, 1], [1, 2, 3, 4], 4)
    array([14., 16., 14., 16.])
    """
    c = _convolved(vector("a", a), vector("b", b))
    if not is_default(n):
        c = wrapped(c, integer("n", n, 1, limits.POINTS))
    return directed_like(c, a if direction(a) else b)


def _recursion(r: Array, order: int, name: str) -> tuple[Array, float, Array]:
    """Levinson and Durbin's recursion: the predictor, its error and the reflection coefficients."""
    a, k, error = np.zeros(order + 1, r.dtype), np.zeros(order, r.dtype), r[0].real
    a[0] = 1
    with np.errstate(all="ignore"):
        for m in range(1, order + 1):
            k[m - 1] = reflection = -(a[:m] @ r[m:0:-1]) / error
            a[1 : m + 1] += reflection * a[m - 1 :: -1].conj()
            error *= (1 - abs(reflection)) * (1 + abs(reflection))
    if not (np.isfinite(a).all() and np.isfinite(error)):
        warn(
            f"the result holds Inf or NaN, because {name} leaves no prediction error below order "
            f"{order}, as when it is silent; the autocorrelation is {show(r)}."
        )
    return a + 0.0, float(error), k + 0.0


def _read_order(name: str, value: Arg, default: int, most: int) -> int:
    """As in MATLAB, a fraction is rounded down: fs/1000 + 4 is a common order for speech."""
    return default if is_default(value) else integer(name, math.floor(scalar(name, value)), 0, most)


def _predictors(sequences: list[Array], order: int, name: str) -> tuple[Arg, Arg, Arg]:
    """One row of a, one error and one column of k for each autocorrelation."""
    a, errors, k = zip(*(_recursion(r, order, name) for r in sequences))
    if len(sequences) == 1:
        return a[0], errors[0], k[0]
    return np.array(a), np.array(errors), np.array(k).T


def _yule_walker(columns: Array, order: int) -> tuple[Arg, Arg, Arg]:
    sequences = [_correlated(line, line, order)[order:] / len(line) for line in columns.T]
    return _predictors(sequences, order, "x")


@matlab("a e k", columns="e k", usual=2)
def levinson(r: Vector, n: Order | None = None, *, nargout: int = INFERRED) -> Outputs:
    """The all-pole model 1/A(z) of order n for the autocorrelation r, which starts at lag 0.

        a = levinson(r)
        a = levinson(r, n)
        [a, e, k] = levinson(...)

    Arguments:
        r: the autocorrelation. Each column of a matrix gives a row of a and a column of k.
        n: the order, len(r) - 1 by default and at most. A fractional one is rounded down.
    Outputs:
        a: the prediction polynomial.
        e: the power of the prediction error. If it reaches 0 early, NaN follows, with a warning.
        k: the reflection coefficients.

    >>> [a, e, k] = levinson([1, 0.5, 0.25])
    >>> a, e, k
    (array([ 1. , -0.5,  0. ]), 0.75, array([-0.5,  0. ]))
    """
    columns = read_columns("r", r)
    if (abs(columns[0].imag) > 1e-12 * abs(columns[0])).any():
        raise Refusal(f"r must be real at lag 0; got {show(r)}.")
    order = _read_order("n", n, len(columns) - 1, limits.POINTS)
    return _predictors(list(columns.T), min(order, len(columns) - 1), "r")


@matlab("a g", columns="g")
def lpc(x: Signal, p: Order | None = None, *, nargout: int = INFERRED) -> Outputs:
    """The linear predictor of order p, by the autocorrelation method.

        a = lpc(x, p)
        [a, g] = lpc(x, p)

    Arguments:
        x: the signal. Each column of a matrix gives a row of a. Silence gives NaN, with a warning.
        p: the order, len(x) - 1 by default. A fractional one is rounded down.
    Outputs:
        a: the prediction polynomial: filter(a, 1, x) is the prediction error.
        g: the variance of that error.

    >>> [a, g] = lpc([1, 1], 1)
    >>> a, g
    (array([ 1. , -0.5]), 0.75)
    """
    columns = read_columns("x", x)
    order = _read_order("p", p, len(columns) - 1, len(columns))
    return _yule_walker(columns, order)[:2]


@matlab("a e k", columns="k", usual=2)
def aryule(x: Signal, p: Order, *, nargout: int = INFERRED) -> Outputs:
    """Autoregressive model of order p, from the Yule-Walker equations.

        a = aryule(x, p)
        [a, e, k] = aryule(x, p)

    Arguments:
        x: the signal, with its mean left in. Each column of a matrix is one.
        p: the model's order, at most the length of x.
    Outputs:
        a: the p + 1 coefficients of A(z), one row a signal. x is modelled as white noise through
            the stable filter 1/A(z).
        e: the variance of that noise.
        k: the reflection coefficients, one column a signal.

    Silence gives NaN, with a warning.

    >>> [a, e, k] = aryule([1, 1], 1)
    >>> a, e, k
    (array([ 1. , -0.5]), 0.75, array([-0.5]))
    """
    columns = read_columns("x", x)
    return _yule_walker(columns, integer("p", p, 0, len(columns)))


@matlab("c lags", usual=1)
def xcov(x: Signal, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Cross-covariance: the cross-correlation of signals from which their means are removed.

        c = xcov(x, y)
        c = xcov(x)
        c = xcov(..., maxlag)
        c = xcov(..., scaleopt)
        [c, lags] = xcov(...)

    Arguments:
        x, y: two vectors, of which the shorter is padded with zeros after its mean is removed. x
            alone is paired with itself; a matrix x pairs all its columns.
        maxlag: the largest lag; by default the length less 1.
        scaleopt: 'none', the default; 'biased' divides by the length, 'unbiased' by the number of
            terms, and 'normalized' or 'coeff' makes the autocovariances 1 at lag 0.
    Outputs:
        c: the covariance at each lag, with a column for each pair.
        lags: the lags, from -maxlag to maxlag.

    >>> xcov([1, 2, 3])
    array([-1.,  0.,  2.,  0., -1.])
    """
    columns = read_columns("x", x)
    rest, flags = split_flags(options, scaleopt=_SCALES)
    if _starts_with_y(rest):
        y = vector("y", rest[0])
        rest[0] = y - y.mean()
    centred = shaped_like(columns - columns.mean(axis=0), x)
    return unwrap(xcorr)(centred, *rest, *flags.values())
