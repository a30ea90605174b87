"""Whether two values agree, and if not, where and by how much.

An entry is measured against its own size or that of its neighbours, not against the largest entry:
an analog denominator spans thirty orders of magnitude, and every coefficient of it counts.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import Array
from ..mfile._runtime.values import is_cell

TOLERANCE = 1e-9
_SHORT = 64  # a longer array is a signal; a shorter one may hold coefficients
_ROUNDING = 256 * float(np.finfo(float).eps)  # what an FFT or a filter leaves beside a 1
_NUMBERS = (bool, int, float, complex, np.number, np.bool_)


class Mismatch(NamedTuple):
    where: str  # within the value, as MATLAB spells it: "", "(3)", ".b{2}(1,4)"
    ours: str  # what each side has there
    theirs: str
    difference: float  # relative; infinite for another size, kind or text, and for NaN or Inf

    def __str__(self) -> str:
        return f"{self.where} is {self.ours}, against {self.theirs}".lstrip()


def mismatch(
    ours: Any, theirs: Any, tolerance: float = TOLERANCE, noise: float | Array | None = None
) -> Mismatch | None:
    """The worst entry of the first part in which two values disagree, or None if they agree.

    Values are numbers or arrays of any class and dimension, texts, cells (lists, or arrays of
    objects) and structs (mappings). Numbers compare by value, whatever their class. A 1-D array
    matches a row and a column alike. Other objects agree if they are of one type.

    `noise` is the absolute difference that rounding may have left in each entry. By default it is
    guessed from the array's largest entry, so a lone residual of 1e-16 needs it to be given.
    """
    ours, theirs = _plain(ours), _plain(theirs)
    if _is_empty(ours) and _is_empty(theirs):
        return None
    if _kind(ours) != _kind(theirs) or (isinstance(ours, str) and ours != theirs):
        return Mismatch("", _described(ours), _described(theirs), math.inf)
    if isinstance(ours, Mapping):
        for key in [*ours, *theirs]:
            if (key in ours) != (key in theirs):
                sides = (
                    _described(_plain(x[key])) if key in x else "missing" for x in (ours, theirs)
                )
                return Mismatch(f".{key}", next(sides), next(sides), math.inf)
        inner = [(f".{key}", ours[key], theirs[key]) for key in ours]
    elif not isinstance(ours, np.ndarray):
        return None
    elif not _same_size(ours, theirs):
        return Mismatch("", _described(ours), _described(theirs), math.inf)
    elif ours.dtype.kind == "O":
        pairs = zip(ours.ravel("F"), theirs.ravel("F"))
        inner = [(f"{{{k}}}", x, y) for k, (x, y) in enumerate(pairs, 1)]
    else:
        return _worst_entry(ours, theirs.reshape(ours.shape), tolerance, noise)
    for where, x, y in inner:
        if found := mismatch(x, y, tolerance, noise):
            return found._replace(where=where + found.where)
    return None


def difference(ours: Any, theirs: Any) -> float:
    """The largest difference over the largest entry: a figure to report, too blunt to judge by."""
    x, y = _plain(ours), _plain(theirs)
    if _kind(x) != "numbers" or _kind(y) != "numbers" or not _same_size(x, y):
        return math.inf if mismatch(x, y) else 0.0
    x, y = as_floats(x), as_floats(y).reshape(x.shape)
    finite = np.isfinite(x) & np.isfinite(y)
    if not np.array_equal(x[~finite], y[~finite], equal_nan=True):
        return math.inf
    x, y = x[finite] / 2, y[finite] / 2
    size = max(abs(x).max(initial=0), abs(y).max(initial=0))
    return float(abs(x - y).max() / size) if size else 0.0


def slack(value: Any, tolerance: float) -> float:
    """What a tolerance above the default forgives throughout a signal, as `noise` for it."""
    if not is_numeric(value) or max(np.shape(value), default=1) <= _SHORT:
        return 0.0
    sizes = abs(as_floats(value))
    return max(tolerance - TOLERANCE, 0) * float(sizes[np.isfinite(sizes)].max(initial=0))


def is_numeric(value: Any) -> bool:
    is_array = isinstance(value, np.ndarray) and value.dtype.kind in "biufc"
    return is_array or isinstance(value, _NUMBERS)


def as_floats(value: Any) -> Array:
    return np.array(value, complex if np.iscomplexobj(value) else float, ndmin=1)


def parts(name: str, value: Any) -> dict[str, Any]:
    """Numbers or a text under their name, or all that the fields and cells of a value hold."""
    if isinstance(value, Mapping):
        inner = [(f"{name}.{key}", entry) for key, entry in value.items()]
    elif is_cell(value):
        inner = [(f"{name}{{{k}}}", entry) for k, entry in enumerate(value.ravel("F"), 1)]
    else:
        is_text = isinstance(value, str) or getattr(value, "dtype", None) == "U1"
        return {name: value} if is_text or is_numeric(value) else {}
    return {key: x for part in inner for key, x in parts(*part).items()}


def _plain(value: Any) -> Any:
    """Numbers and cells as arrays, and a char matrix as a cell of its rows."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "U":
        if value.dtype.itemsize > 4 or value.ndim < 2:
            return value.astype(object)
        rows = ["".join(c or "\0" for c in row) for row in value.reshape(len(value) or 1, -1)]
        value = rows[0] if len(rows) == 1 else rows
    if isinstance(value, list | tuple):
        cell = np.empty(len(value), object)
        for place, entry in enumerate(value):
            cell[place] = entry
        return cell
    if isinstance(value, int) and abs(value) >= 2**63:
        value = np.uint64(value) if 0 < value < 2**64 else float(value)
    return np.atleast_1d(value) if is_numeric(value) else value


def _kind(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return "cells" if value.dtype.kind == "O" else "numbers"
    if isinstance(value, str | Mapping):
        return "text" if isinstance(value, str) else "struct"
    return type(value).__name__


def _is_empty(value: Any) -> bool:
    return not value.size if isinstance(value, np.ndarray) else isinstance(value, str) and not value


def _same_size(x: Array, y: Array) -> bool:
    if min(x.ndim, y.ndim) == 1:
        return x.size == y.size and all(z.size == max(z.shape) for z in (x, y))
    count = max(x.ndim, y.ndim)  # MATLAB drops trailing dimensions of 1
    return bool((*x.shape, *[1] * (count - x.ndim)) == (*y.shape, *[1] * (count - y.ndim)))


def _described(value: Any) -> str:
    if isinstance(value, str):
        return repr(str(value) if len(value) <= 60 else value[:57] + "...")
    if isinstance(value, np.ndarray):
        shape = value.shape if value.ndim > 1 else (1, value.size)
        return f"{'x'.join(map(str, shape))} {_kind(value)}"
    return f"a {_kind(value)}"


def _worst_entry(
    ours: Array, theirs: Array, tolerance: float, noise: float | Array | None
) -> Mismatch | None:
    kinds = {ours.dtype.kind, theirs.dtype.kind}
    x, y = as_floats(ours), as_floats(theirs)
    if kinds <= set("biu"):  # no rounding, and a double cannot hold every int64
        unequal = ours.astype(object) != theirs.astype(object)
        gaps = unequal * np.maximum(abs(x - y), 1) / np.maximum(np.maximum(abs(x), abs(y)), 1)
        tolerance = 0.0
    else:
        narrow = [z.real.dtype for z in (ours, theirs) if z.real.dtype in ("f2", "f4")]
        if narrow:  # a single has too few digits to hold small entries beside large ones
            step = max(float(np.finfo(kind).eps) for kind in narrow)
            tolerance = max(tolerance, 32 * step)
            noise = 32 * step * abs(x[np.isfinite(x)]).max(initial=0) + (
                0 if noise is None else noise
            )
        with np.errstate(all="ignore"):
            gaps = _gaps(x, y, tolerance, noise)
    if gaps.max() <= tolerance:
        return None
    place = np.unravel_index(np.argmax(gaps), gaps.shape)
    indices = [max(place)] if gaps.size == max(gaps.shape) else place
    where = f"({','.join(str(k + 1) for k in indices)})" if gaps.size > 1 else ""
    return Mismatch(where, *_told_apart(ours[place], theirs[place]), float(gaps[place]))


def _told_apart(x: Any, y: Any) -> tuple[str, str]:
    for digits in (5, 10, 17):
        first, second = (
            f"{z:.{digits}g}" if isinstance(z, np.inexact) else str(int(z)) for z in (x, y)
        )
        if first != second:
            break
    return first, second


def _gaps(x: Array, y: Array, tolerance: float, noise: float | Array | None) -> Array:
    """Each entry's relative difference; 0 where noise explains what the tolerance does not."""
    finite = np.isfinite(x) & np.isfinite(y)
    is_odd = ~finite & (x != y) & ~(np.isnan(x) & np.isnan(y))
    x, y = np.where(finite, x, 0), np.where(finite, y, 0)
    apart, scales = abs(x - y), _scales(abs(x), abs(y))
    noise = _likely_noise(np.maximum(abs(x), abs(y))) if noise is None else noise
    gaps = np.where(apart > tolerance * scales + noise, apart / scales, 0.0)
    if not gaps.any() and apart.any() and x.size == max(x.shape) <= _SHORT:
        change = _change_of_denominator(x.ravel(), y.ravel(), float((noise + 0 * apart).sum()))
        gaps.flat[np.argmax(apart)] = change if change > math.sqrt(tolerance) else 0.0
    return np.where(is_odd, math.inf, gaps)


def _scales(x: Array, y: Array) -> Array:
    """What each entry is measured against, from the magnitudes on the two sides."""
    sizes, smaller = np.maximum(x, y), np.minimum(x, y)
    largest, axis = sizes.max(), int(np.argmax(sizes.shape))
    if sizes.shape[axis] > _SHORT:  # a zero crossing counts as its neighbours; a stopband does not
        padded = np.pad(sizes, [(3, 3) if k == axis else (0, 0) for k in range(sizes.ndim)])
        near = np.lib.stride_tricks.sliding_window_view(padded, 7, axis)
        return np.asarray(near.max(-1))
    scales, negligible = sizes, 0.0
    if sizes.size == sizes.shape[axis]:
        # Below the geometric mean of its neighbours, a term leads a polynomial at no frequency.
        roots = np.sqrt(np.pad(sizes.ravel(), 1))
        scales = np.maximum(sizes, (roots[:-2] * roots[2:]).reshape(sizes.shape))
        negligible = _ROUNDING * min(largest, 1)
    if (smaller[smaller > negligible] > 1e-4 * largest).all():  # all of one order, or zero
        scales = np.where(sizes > negligible, np.maximum(scales, min(largest, 1)), scales)
    return np.asarray(scales)


def _likely_noise(sizes: Array) -> float | Array:
    level = _ROUNDING * float(sizes.max())
    if max(sizes.shape) > _SHORT:
        return level
    # Small coefficients lead up to the large ones by steps, but noise lies far below all the rest.
    is_noise = sizes <= min(level, 1e-10)
    lies_apart = sizes[is_noise].max(initial=0) * 1e10 <= sizes[~is_noise].min(initial=math.inf)
    return np.asarray(2 * sizes * is_noise * lies_apart)


def _change_of_denominator(x: Array, y: Array, noise: float) -> float:
    """How far a stable 1/x(z) moves on the unit circle. In a narrow filter the 12th digit tells."""
    for a in (x, y):
        if len(a) > 2 and a[0] == 1 and abs(a).max() < 2.0 ** len(a):
            poles = np.roots(a)
            if abs(poles).max() < 1:
                z = np.exp(1j * np.angle(poles))
                moved = abs(np.polyval(x - y, z)) - noise - _ROUNDING * abs(a).sum()
                return float(np.where(moved > 0, moved / abs(np.polyval(a, z)), 0).max())
    return 0.0
