"""Numeric classes: converting to one, and which one a result has."""

from typing import Any

import numpy as np

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .values import FLOAT, NUMERIC_CLASSES, Value, as_array, as_numbers, class_of

SINGLE = NUMERIC_CLASSES["single"]


def half_away(x: Array) -> Array:
    """MATLAB's rounding. Adding 0.5 would itself round, just below a half and above 2^52."""
    whole = np.trunc(x)
    return np.asarray(np.where(abs(x - whole) >= 0.5, whole + np.sign(x), whole))


def converted(value: Value, dtype: np.dtype[Any]) -> Array:
    """A value in a numeric class. Integers are rounded and saturated, and NaN becomes 0."""
    array = as_array(value)
    if array.dtype == dtype or (dtype == FLOAT and array.dtype.char == "D"):
        return array
    if dtype.kind in "fc":
        numbers = as_numbers(array)
        return numbers.astype(
            np.result_type(dtype, np.complex64) if numbers.dtype.kind == "c" else dtype
        )
    limits = np.iinfo(dtype)
    if array.dtype.kind in "iu":  # a double would not hold all of 64 bits
        own = np.iinfo(array.dtype)
        return array.clip(max(limits.min, own.min), min(limits.max, own.max)).astype(dtype)
    numbers = as_numbers(array)
    if numbers.dtype.kind == "c":
        raise ScriptError(f"Complex numbers of class {dtype.name} are not supported.")
    whole = half_away(numbers)
    high, low = whole >= limits.max, whole <= limits.min
    result = np.where(high | low | np.isnan(whole), 0, whole).astype(dtype)
    result[high], result[low] = limits.max, limits.min
    return result


def result_class(*values: Value) -> np.dtype[Any]:
    """The class of arithmetic on these: an integer class beats single, which beats double."""
    found = FLOAT
    for value in values:
        if not isinstance(value, np.ndarray):
            continue
        if value.dtype.kind in "iu":
            if found.kind in "iu" and found != value.dtype:
                raise ScriptError(
                    "Integers can only be combined with integers of the same class, or with "
                    f"doubles; got {found.name} and {class_of(value)}."
                )
            found = value.dtype
        elif value.dtype.char in "fF" and found is FLOAT:
            found = SINGLE
    return found
