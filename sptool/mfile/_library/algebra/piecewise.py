"""Piecewise polynomials, and periodic interpolation."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import (
    Struct,
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    describe,
    flat,
    normal,
)
from ..._syntax.source import ScriptError
from ..numbers import fitting
from ..numbers.arguments import along, checked_shape, floated, is_vector
from ..numbers.readers import counted, filled, real_vector, vector
from ..registry import Result, topic

builtin = partial(topic("Interpolation"), keeps_class=True)


@builtin()
def polyint(p: Value, k: Value = 0.0) -> Result:
    """polyint(p, k): the integral of a polynomial, with the constant k."""
    coefficients = vector(p, "The polynomial", 0)
    return floated(np.r_[coefficients / np.arange(len(coefficients), 0, -1), as_number(k)], p)


@builtin()
def mkpp(breaks: Value, coefs: Value, d: Value = 1.0) -> Struct:
    """mkpp(breaks, coefs, d): a piecewise polynomial, with d rows of coefs for each piece."""
    places, table, rows = real_vector(breaks, "The breaks", 2), as_numbers(coefs), counted(d, "d")
    count = rows * (len(places) - 1)
    if not table.size or table.size % count:
        raise ScriptError(f"The coefficients must make {count} rows; got a {describe(coefs)}.")
    return {
        "form": "pp",
        "breaks": normal(places.copy()),
        "coefs": normal(table.reshape(count, -1, order="F").copy()),
        "pieces": len(places) - 1.0,
        "order": float(table.size // count),
        "dim": float(rows),
    }


@builtin()
def unmkpp(pp: Value) -> tuple[Value, ...]:
    """[breaks, coefs, pieces, order, d] = unmkpp(pp): the parts of a piecewise polynomial."""
    if not isinstance(pp, dict) or not {"breaks", "coefs", "dim"} <= pp.keys():
        raise ScriptError(f"Expected a piecewise polynomial, as from mkpp; got a {describe(pp)}.")
    return tuple(mkpp(pp["breaks"], pp["coefs"], pp["dim"]).values())[1:]


@builtin()
def ppval(pp: Value, xq: Value) -> Result:
    """ppval(pp, xq): a piecewise polynomial's values; the outer pieces go on beyond the breaks."""
    parts = unmkpp(pp)
    breaks, coefs, x = flat(as_reals(parts[0])), as_matrix(parts[1]), as_reals(xq)
    table = coefs.reshape(len(breaks) - 1, -1, coefs.shape[1])
    rows, piece = table.shape[1], np.searchsorted(breaks[1:-1], flat(x), "right")
    points = [x.size] if is_vector(xq) else x.shape
    shape = x.shape if rows == 1 else checked_shape([rows, *points])
    result = table[piece, :, 0]
    for power in range(1, table.shape[2]):
        result = result * (flat(x) - breaks[piece])[:, None] + table[piece, :, power]
    return floated(result.T.reshape(shape, order="F"), xq)


def _hermite(x: Array, y: Array, slopes: Array) -> Struct:
    """The piecewise cubic with these values and slopes, which have a column for each curve."""
    h = np.diff(x)[:, None]
    chords, start, end = np.diff(y, axis=0) / h, slopes[:-1], slopes[1:]
    cubic = [(start + end - 2 * chords) / h**2, (3 * chords - 2 * start - end) / h, start, y[:-1]]
    return mkpp(x[None], np.stack(cubic, -1).reshape(-1, 4), float(y.shape[1]))


def _piecewise(slopes_of: Callable[[Array, Array], Array]) -> Callable[..., Result]:
    def body(x: Value, y: Value, xq: Value | None = None) -> Result:
        is_spline = slopes_of is fitting._spline_slopes
        if is_spline and xq is not None:
            return fitting.spline(x, y, xq)
        values = filled(as_numbers(y).reshape(-1, 1) if is_vector(y) else as_matrix(y).T, "y")
        if is_spline and len(values) == as_reals(x).size + 2:
            places, lines = fitting._samples(x, values[1:-1])
            ends = values[[0, -1]].T
            slopes = [fitting._spline_slopes(places, *pair) for pair in zip(lines.T, ends)]
        else:
            places, lines = fitting._samples(x, values)
            slopes = [slopes_of(places, line) for line in lines.T]
        pp = _hermite(places, lines, np.column_stack(slopes))
        return pp if xq is None else ppval(pp, xq)

    return body


_CUBICS: dict[str, tuple[Callable[[Array, Array], Array], str]] = {
    "spline": (fitting._spline_slopes, "the cubic spline"),
    "pchip": (fitting._monotone_slopes, "the piecewise cubic that keeps the shape"),
    "makima": (fitting._akima_slopes, "the modified Akima cubic"),
}
for _name, (_slopes, _what) in _CUBICS.items():
    _help = f"{_name}(x, y, xq), pp = {_name}(x, y): {_what} through y, or each of its rows."
    _more = "\n\nIf y has two values more than x, its first and last are the slopes at the ends."
    builtin(_name, help=_help + _more if _name == "spline" else _help)(_piecewise(_slopes))


@builtin()
def interpft(X: Value, n: Value, dim: Value | None = None) -> Result:
    """interpft(X, n, dim): n equally spaced values of the periodic curve through X, by the FFT."""
    (array, axis), count = along(filled(as_numbers(X), "X"), dim), counted(n, "n")
    lines = np.moveaxis(array, axis, -1)
    length = lines.shape[-1]
    check_size(lines.size // length, count)
    spectrum, k = np.fft.fft(lines) * (count / length), np.arange(-(length // 2), length // 2 + 1)
    shares = np.where(2 * abs(k) == length, 0.5, 1)  # half the Nyquist term goes to each side
    folded = np.zeros((*lines.shape[:-1], count), complex)
    np.add.at(folded.T, k % count, (spectrum[..., k] * shares).T)
    result = np.fft.ifft(folded)
    return floated(np.moveaxis(result if np.iscomplexobj(array) else result.real, -1, axis), X)
