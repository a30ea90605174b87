"""Readers that turn a caller's argument into a checked value, or refuse it by name."""

import math
from collections.abc import Iterable, Mapping
from operator import ge
from typing import Any, TypeAlias

import numpy as np

from . import limits
from .errors import Refusal, show
from .nearly_real import as_real
from .parameters import Array as Array

Arg: TypeAlias = object  # as the caller has it: of no use until a reader has checked it
Numbers: TypeAlias = list[Any]  # Python floats, or complex numbers

_PLAIN = frozenset({float, int, np.float64})  # what is read without making an array


class _Absent:
    def __repr__(self) -> str:
        return "<optional>"


# Marks an argument left out, where arguments shift with the call form and so None holds a place.
ABSENT: Any = _Absent()


class Cell(tuple[Any, ...]):
    """A MATLAB cell array, which some functions tell from a vector."""


def given(*args: Arg) -> list[Arg]:
    """The arguments up to the last one passed, with None for those skipped."""
    values = list(args)
    while values and values[-1] is ABSENT:
        values.pop()
    return [None if value is ABSENT else value for value in values]


def is_default(value: Arg) -> bool:
    """Whether the argument asks for the default: left out, None or []."""
    if value is None or value is ABSENT:
        return True
    if isinstance(value, np.ndarray):
        return value.size == 0
    return isinstance(value, (list, tuple)) and not value


def is_finite(values: Array) -> bool:
    """Whether all are. On short arrays, counting is quicker than `all`."""
    return bool(np.count_nonzero(np.isfinite(values)) == values.size)


def has_imaginary_part(values: Array) -> bool:
    return bool(values.size and (values.item(-1).imag or values.imag.any()))


def numeric(name: str, value: Arg) -> Array:
    """`value` as an array of any shape and numeric type. It may be the caller's own array."""
    try:
        result = np.asarray(value)
        if result.dtype == object and not any(x is None or isinstance(x, str) for x in result.flat):
            result = result.astype(complex)
            result = result if result.imag.any() else result.real
    except (ValueError, TypeError, OverflowError):
        result = np.asarray(None)
    if result.dtype.kind not in "fiubc":
        raise Refusal(f"{name} must be numeric; got {show(value)}.")
    return result


def doubles(name: str, value: Arg) -> Array:
    """`value` as float64 or complex128, of any shape, NaN and Inf allowed. Not always a copy."""
    if type(value) is np.ndarray and value.dtype.char in "dD" and value.dtype.isnative:
        return value
    result = numeric(name, value)
    return result.astype(complex if result.dtype.kind == "c" else float, copy=False)


def array(name: str, value: Arg, *, real: bool = False, infinite: bool = False) -> Array:
    """A finite copy of at most two dimensions, complex only if some imaginary part is not 0."""
    result = doubles(name, value)
    if result.ndim > 2:
        raise Refusal(f"{name} must have at most two dimensions; got {show(result)}.")
    good = ~np.isnan(result) if infinite else np.isfinite(result)
    if np.count_nonzero(good) < good.size:
        place = int(np.argmin(good))
        where = f" ({show(result.flat[place])} at position {place + 1})" if place > 5 else ""
        rule = "not be NaN" if infinite else "be finite"
        is_lone = result.size > 2 and np.isnan(result).sum() == 1
        cause = " A lone NaN is often 0/0, as at the centre of sin(x)/x." if is_lone else ""
        raise Refusal(f"{name} must {rule}; got {show(value)}{where}.{cause}")
    if result.dtype.kind == "c" and (real or not has_imaginary_part(result)):
        result = as_real(name, result)
    return result.copy()


def vector(
    name: str, value: Arg, *, real: bool = False, empty: bool = False, infinite: bool = False
) -> Array:
    """A scalar, row or column as a 1-D array."""
    if value is None and empty:
        return np.zeros(0)
    result = array(name, value, real=real, infinite=infinite)
    if result.ndim == 2 and min(result.shape) > 1:
        raise Refusal(f"{name} must be a vector; got {show(result)}.")
    if result.size == 0 and not empty:
        raise Refusal(f"{name} must not be empty; got {show(value)}.")
    return result.ravel()


def numbers(
    name: str, value: Arg, *, real: bool = False, empty: bool = False, infinite: bool = False
) -> Numbers:
    """What `vector` gives, as a list. Short vectors are faster in plain Python than in NumPy."""
    if isinstance(value, (float, int)) and -1e308 < value < 1e308:
        return [float(value)]
    entries: Numbers = []
    if type(value) is np.ndarray and value.ndim == 1:
        code = value.dtype.char
        if code == "d":
            entries = value.tolist()
        elif code == "D" and not real:
            entries = (value if any(value.imag.tolist()) else value.real).tolist()
    elif isinstance(value, (list, tuple)) and _PLAIN.issuperset(map(type, value)):
        try:
            entries = list(map(float, value))
        except OverflowError:  # refused below
            entries = []
    total = sum(entries)
    if entries and total - total == 0:  # false if any entry is NaN or Inf
        return entries
    return list(vector(name, value, real=real, empty=empty, infinite=infinite).tolist())


def scalar(name: str, value: Arg) -> float:
    """One finite real number."""
    if isinstance(value, (float, int)) and -1e308 < value < 1e308:
        return float(value)
    result = array(name, value, real=True)
    if result.size != 1:
        raise Refusal(f"{name} must be one number; got {show(value)}.")
    return float(result.item())


def positive(name: str, value: Arg) -> float:
    number = scalar(name, value)
    if number <= 0:
        raise Refusal(f"{name} must be positive; got {show(number)}.")
    return number


def integer(name: str, value: Arg, least: int, most: int) -> int:
    if type(value) is int and least <= value <= most:
        return value
    number = scalar(name, value)
    if isinstance(value, bool) or number != math.floor(number) or not least <= number <= most:
        raise Refusal(f"{name} must be a whole number from {least} to {most}; got {show(value)}.")
    return int(number)


def decibels(name: str, value: Arg) -> float:
    level = scalar(name, value)
    if not 1e-300 < level <= limits.DECIBELS:
        hint = f" Pass the loss as a positive number, {show(-level)}." if level < 0 else ""
        raise Refusal(
            f"{name} must be above 0 and at most {limits.DECIBELS} dB; got {show(level)}.{hint}"
        )
    return level


def switch(name: str, value: Arg) -> bool:
    """A MATLAB logical: true or false, 1 or 0."""
    number = scalar(name, value)
    if number not in (0, 1):
        raise Refusal(f"{name} must be true or false; got {show(value)}.")
    return bool(number)


def check_normalised(name: str, edges: Numbers) -> None:
    """Refuse digital frequencies that are not strictly between 0 and the Nyquist frequency."""
    for edge in edges:
        if not 0 < edge < 1:
            hint = f" For a frequency in hertz, pass {show(edge)}/(fs/2)." if edge > 1 else ""
            raise Refusal(
                f"{name} must lie between 0 and 1, where 1 is half the sample rate; "
                f"got {show(edges if len(edges) > 1 else edge)}.{hint}"
            )


def check_rising(name: str, edges: Numbers) -> None:
    if len(edges) > 1 and any(map(ge, edges, edges[1:])):
        raise Refusal(f"{name} must be in rising order; got {show(edges)}.")


def check_order(name: str, order: int, most: int) -> None:
    if order > most:
        raise Refusal(f"{name} has order {order}; the limit is {most}.")


def flag(name: str, value: Arg, choices: Iterable[str]) -> str:
    """The choice that `value` names, in any case or by an unambiguous prefix.

    A mapping gives several spellings one meaning, and the meaning is returned.
    """
    meanings = choices if isinstance(choices, Mapping) else {word: word for word in choices}
    if isinstance(value, str) and value:
        if value in meanings:
            return str(meanings[value])
        word = value.lower()
        found = {meanings[choice] for choice in meanings if choice.lower() == word} or {
            meanings[choice] for choice in meanings if choice.lower().startswith(word)
        }
        if len(found) == 1:
            return str(found.pop())
    listed = [repr(meaning) for meaning in dict.fromkeys(meanings.values())]
    allowed = " or ".join(filter(None, [", ".join(listed[:-1]), listed[-1]]))
    raise Refusal(f"{name} must be {allowed}; got {show(value)}.")


def option(name: str, value: Arg, *choices: str) -> str:
    """Like `flag`, with the first choice as the default."""
    return choices[0] if is_default(value) else flag(name, value, choices)


def split_flags(args: Iterable[Arg], **groups: Iterable[str]) -> tuple[list[Arg], dict[str, str]]:
    """Separate flags, which may come in any order but once a group, from the other arguments."""
    rest: list[Arg] = []
    found: dict[str, str] = {}
    for value in args:
        if not isinstance(value, str):
            rest.append(value)
            continue
        group, meaning = _group_and_meaning(value, groups)
        earlier = found.setdefault(group, meaning)
        if earlier != meaning:
            raise Refusal(f"the options {earlier!r} and {meaning!r} exclude each other.")
    return rest, found


def _group_and_meaning(word: str, groups: dict[str, Iterable[str]]) -> tuple[str, str]:
    for group, choices in groups.items():
        if word in choices:
            return group, choices[word] if isinstance(choices, Mapping) else word
    meanings, group_of = {}, {}
    for group, choices in groups.items():
        for choice in choices:
            meanings[choice] = choices[choice] if isinstance(choices, Mapping) else choice
            group_of[meanings[choice]] = group
    meaning = flag("an option", word, meanings)
    return group_of[meaning], meaning


def refuse_extra(extra: Iterable[Arg]) -> None:
    for value in extra:
        if not is_default(value):
            raise Refusal(f"there is no place for the argument {show(value)}.")


def direction(value: Arg) -> str | None:
    """ "row" or "column" for a 2-D vector of several entries; None where the shape does not say."""
    if isinstance(value, (list, tuple)) and value and isinstance(value[0], (list, tuple)):
        shape: tuple[int, ...] = (len(value), len(value[0]))
    else:
        shape = getattr(value, "shape", ())
    if len(shape) != 2:
        return None
    rows, columns = shape
    return "row" if rows == 1 < columns else "column" if columns == 1 < rows else None


def directed_like(result: Array, source: Arg) -> Array:
    """A 1-D result as a row or column if `source` is one."""
    way = direction(source)
    return result if way is None else result.reshape((1, -1) if way == "row" else (-1, 1))


def working_axis(shape: tuple[int, ...], dim: Arg) -> int:
    """The axis for MATLAB's 1-based `dim`; by default the first whose length is not 1."""
    if is_default(dim):
        return next((axis for axis, length in enumerate(shape) if length != 1), 0)
    return integer("dim", dim, 1, len(shape)) - 1


def along(x: Array, dim: Arg) -> tuple[Array, int]:
    """`x` with at least two dimensions, and the axis to work along. A 1-D vector runs along dim."""
    if x.ndim < 2:
        as_row = not is_default(dim) and integer("dim", dim, 1, 2) == 2
        return (x.reshape(1, -1), 1) if as_row else (x.reshape(-1, 1), 0)
    return x, working_axis(x.shape, dim)
