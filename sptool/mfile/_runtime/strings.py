"""Arrays of "strings", and the operators on them."""

import operator as op
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from .._syntax.source import ScriptError
from .arithmetic import expanded
from .formatting import number_text
from .values import (
    Objects,
    String,
    Value,
    as_array,
    blank_of,
    boxed,
    check_size,
    normal,
)

_OPERATORS: dict[str, Callable[[Array, Array], Any]] = {
    "+": op.add,
    "==": op.eq,
    "~=": op.ne,
    "<": op.lt,
    "<=": op.le,
    ">": op.gt,
    ">=": op.ge,
}


def as_strings(value: Value) -> Array:
    """Any value as an array of Strings."""
    array = boxed(value) if isinstance(value, str) else as_array(value)
    if array.dtype.kind == "U":
        array = np.array([[normal(row)] for row in array], object).reshape(-1, 1)
    strings = Objects(array.shape, object)
    strings.blank = String()
    for place, entry in np.ndenumerate(array):
        strings[place] = String(entry if isinstance(entry, str) else number_text(normal(entry)))
    return strings


def is_string(value: Value) -> bool:
    return type(blank_of(value) if type(value) is Objects else value) is String


def string_operation(operator: str, left: Value, right: Value) -> Value:
    if operator not in _OPERATORS:
        raise ScriptError(f"Operator '{operator}' is not defined for strings.")
    sides = expanded(as_strings(left), as_strings(right))
    if operator == "+":
        longest = sum(max(map(len, side.flat), default=0) for side in sides)
        check_size(np.broadcast(*sides).size, longest)
    result = np.asarray(_OPERATORS[operator](*sides))
    return normal(as_strings(result) if operator == "+" else result.astype(bool))
