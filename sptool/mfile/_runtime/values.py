"""A script's values.

| MATLAB                                   | here                                         |
|------------------------------------------|----------------------------------------------|
| a number, a logical                      | float, complex, bool                         |
| an array of them, a char matrix          | a 2-D array of float, complex, bool or "U1"  |
| a row of chars, or ''                    | str                                          |
| a string                                 | String                                       |
| a cell array                             | a 2-D array of objects                       |
| a struct                                 | dict                                         |
| a function handle, a figure, a tf        | a subclass of Opaque                         |
| an array of strings, structs or figures  | Objects                                      |

`normal` puts any result into this form. Values are shared freely, and copied before a change.
"""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from ..._calling.arguments import Array
from .. import _limits
from .._syntax.source import ScriptError

Value: TypeAlias = Any
CHAR = np.dtype("U1")
EMPTY: Array = np.zeros((0, 0))
EMPTY.flags.writeable = False
FLOAT, COMPLEX, LOGICAL = np.dtype(float), np.dtype(complex), np.dtype(bool)


class String(str):
    """A "double-quoted" text, which is one element rather than a row of characters."""


class Objects(np.ndarray[Any, np.dtype[Any]]):
    """Like a cell array, but indexing with () gives the element itself."""


class Opaque:
    """A value with behaviour of its own."""

    class_name = "object"

    def field(self, name: str) -> Value:
        raise ScriptError(f"A {self.class_name} has no field '{name}'.")

    def set_field(self, name: str, value: Value) -> None:
        raise ScriptError(f"Setting '{name}' of a {self.class_name} is not supported.")

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        raise ScriptError(f"Operator '{operator}' is not defined for a {self.class_name}.")

    def lines(self) -> list[str]:
        return [f"  {self.class_name}"]


def check_size(*lengths: float) -> None:
    if not math.prod(lengths) <= _limits.ELEMENTS or max(lengths) > 2**53:
        size = "x".join(f"{length:.15g}" for length in lengths).replace("inf", "Inf")
        raise ScriptError(
            f"A {size} array is larger than the limit of {_limits.ELEMENTS} elements."
        )


def normal(value: Any) -> Value:
    kind = type(value)
    if kind is float or kind is bool or kind is str:
        return value
    if isinstance(value, np.ndarray):
        if value.dtype is FLOAT and value.ndim == 2 and value.base is None and value.size != 1:
            return value
        return _normal_array(value)
    if isinstance(value, np.generic):
        return normal(value.item())
    if kind is complex:
        return value if value.imag else value.real
    return float(value) if kind is int else value


def _normal_array(array: Array) -> Value:
    if array.ndim != 2:
        if array.ndim > 2:
            raise ScriptError("Arrays of more than two dimensions are not supported.")
        array = array.reshape(1, -1)
    kind = array.dtype.kind
    if kind == "U":
        if (len(array) == 1 and array.size) or array.shape == (0, 0):
            return row_text(array)
    elif array.size == 1 and (kind != "O" or type(array) is Objects):
        return normal(array.item())
    elif kind == "c":
        array = array.astype(complex, copy=False) if array.imag.any() else array.real.astype(float)
    elif kind in "fiu":
        array = array.astype(float, copy=False)
    # A 3-D base is spare room for growth, which only its own variable may use.
    return array.copy() if getattr(array.base, "ndim", 0) == 3 else array


def row_text(chars: Array) -> str:
    return np.ascontiguousarray(chars).tobytes().decode("utf-32-le", "surrogatepass")


def char_row(text: str) -> Array:
    codes = np.frombuffer(bytearray(text.encode("utf-32-le", "surrogatepass")), CHAR)
    return codes.reshape(1 if text else 0, len(text))


def boxed(value: Value, kind: type = np.ndarray) -> Array:
    return cell_of([value], kind)


def cell_of(values: Sequence[Value], kind: type = np.ndarray) -> Array:
    """A row of cells, or of Objects."""
    cell: Array = kind((1, len(values)), object)
    for place, value in enumerate(values):
        cell[0, place] = value
    return cell


def as_array(value: Value) -> Array:
    """Any value as a 2-D array of its own kind."""
    if isinstance(value, np.ndarray):
        return value
    if type(value) is str:
        return char_row(value)
    if isinstance(value, (float, complex, bool)):
        return np.array(value, ndmin=2)
    return boxed(value, Objects)


def as_numbers(value: Value) -> Array:
    """A 2-D array of float or complex; characters count by their codes."""
    array = as_array(value)
    kind = array.dtype.kind
    if kind == "O":
        raise ScriptError(f"Expected numbers, but got a {describe(value)}.")
    return (
        array if kind in "fc" else (array.view(np.uint32) if kind == "U" else array).astype(float)
    )


def as_reals(value: Value) -> Array:
    array = as_numbers(value)
    if array.dtype.kind == "c":
        raise ScriptError(f"Expected real numbers, but got a {describe(value)}.")
    return array


def as_logical(value: Value) -> Array:
    if isinstance(value, np.ndarray) and value.dtype.kind == "b":
        return value
    array = as_numbers(value)
    if np.isnan(array).any():
        raise ScriptError("NaN cannot be converted to a logical.")
    return np.asarray(array != 0)


def as_chars(value: Value) -> Array:
    array = as_array(value)
    if array.dtype.kind == "U":
        return array
    codes = as_reals(array)
    if not ((codes >= 0) & (codes < 0x110000)).all():
        raise ScriptError("A character code must lie between 0 and 1114111.")
    return codes.astype(np.uint32).view(CHAR)


def as_number(value: Value) -> float:
    if type(value) is float:
        return value
    if isinstance(value, str) or shape_of(value) != (1, 1):
        raise ScriptError(f"Expected one number, but got a {describe(value)}.")
    return float(as_reals(value).item())


def as_whole(value: Value) -> int:
    number = as_number(value)
    if not number.is_integer():
        raise ScriptError(f"Expected a whole number, but got {number:.15g}.")
    return int(number)


def as_text(value: Value) -> str:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, np.ndarray) and not value.size:
        return ""
    raise ScriptError(f"Expected a text, but got a {describe(value)}.")


def flat(array: Array) -> Array:
    """The elements in MATLAB's order, down the columns."""
    return array.ravel("F")


def is_cell(value: Value) -> bool:
    return type(value) is np.ndarray and value.dtype.kind == "O"


def is_char(value: Value) -> bool:
    return type(value) is str or (isinstance(value, np.ndarray) and value.dtype.kind == "U")


def is_empty_matrix(value: Value) -> bool:
    return type(value) is np.ndarray and value.shape == (0, 0) and value.dtype.kind == "f"


def shape_of(value: Value) -> tuple[int, ...]:
    if isinstance(value, np.ndarray):
        return tuple(value.shape)
    return (1 if value else 0, len(value)) if type(value) is str else (1, 1)


def class_of(value: Value) -> str:
    if type(value) is Objects:
        return class_of(value.flat[0]) if value.size else "struct"
    if isinstance(value, np.ndarray):
        return {"O": "cell", "U": "char", "b": "logical"}.get(value.dtype.kind, "double")
    if isinstance(value, Opaque):
        return value.class_name
    return {bool: "logical", str: "char", String: "string", dict: "struct"}.get(
        type(value), "double"
    )


def size_text(value: Value, times: str = "x") -> str:
    return times.join(map(str, shape_of(value)))


def describe(value: Value) -> str:
    is_complex = isinstance(value, complex | np.ndarray) and np.iscomplexobj(value)
    return f"{size_text(value)} {'complex ' * is_complex}{class_of(value)}"


def is_true(value: Value) -> bool:
    """The test of `if` and `while`: not empty, and no element 0."""
    if type(value) is bool:
        return value
    if type(value) is float and not math.isnan(value):
        return value != 0
    truths = as_logical(value)
    return bool(truths.size and truths.all())
