"""A script's values.

| MATLAB                                   | here                                              |
|------------------------------------------|---------------------------------------------------|
| a double, a logical                      | float, complex, bool                              |
| an array of them, a char matrix          | an array of float, complex, bool or "U1"          |
| singles and integers, even one           | an array of float32, complex64, int8 ... uint64   |
| a row of chars, or ''                    | str                                               |
| a string                                 | String                                            |
| a cell array                             | Cells                                             |
| a struct                                 | dict                                              |
| a function handle, a figure, a tf        | a subclass of Opaque                              |
| a symbolic array                         | a subclass of OwnArray                            |
| an array of strings, structs or figures  | Objects                                           |

An array has two dimensions or more, and none of length 1 after the second that could be dropped.
`normal` puts any result into this form. Values are shared freely, and copied before a change.
"""

import math
import sys
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeGuard

import numpy as np
from numpy import ndarray  # Python caches no look-up in a module with a __getattr__

from ..._calling.arguments import Array, has_imaginary_part
from ..._calling.errors import warn
from ..._calling.nearly_real import dropped_message, is_nearly_real
from .. import _limits
from .._syntax.source import ScriptError

if TYPE_CHECKING:
    from .scope import Call

Value: TypeAlias = "float | complex | bool | str | Array | dict[str, Value] | Opaque"
Struct: TypeAlias = dict[str, Value]
Raw: TypeAlias = "Value | int | np.generic"  # what `normal` makes a Value of

STORED_CLASS = "sptool_class"  # the field that marks a struct as a saved object
CHAR = np.dtype("U1")
EMPTY: Array = np.zeros((0, 0))
EMPTY.flags.writeable = False
FLOAT, COMPLEX, LOGICAL = np.dtype(float), np.dtype(complex), np.dtype(bool)
INTEGERS = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
NUMERIC_CLASSES: dict[str, np.dtype[Any]] = {
    "double": FLOAT,
    "single": np.dtype(np.float32),
    **{name: np.dtype(name) for name in INTEGERS},
}
_CLASS_NAMES = {dtype: name for name, dtype in NUMERIC_CLASSES.items()} | {
    COMPLEX: "double",
    np.dtype(np.complex64): "single",
    LOGICAL: "logical",
    CHAR: "char",
    np.dtype(object): "cell",
}


class String(str):
    """A "double-quoted" text, which is one element rather than a row of characters."""


class Cells(ndarray[Any, np.dtype[Any]]):
    """A cell array. Python frees nested instances of a class without recursion, but not NumPy's."""


class Objects(ndarray[Any, np.dtype[Any]]):
    """Like a cell array, but indexing with () gives the element itself."""

    blank: "Value | None" = None  # an element as growth adds it: all that an empty array knows

    def __array_finalize__(self, source: Any) -> None:
        if type(source) is Objects:
            self.blank = blank_of(source)


class Opaque:
    """A value with behaviour of its own."""

    class_name = "object"
    restorers: ClassVar[dict[str, "Callable[[Struct], Value]"]] = {}  # by STORED_CLASS

    def is_kin(self, other: Value) -> bool:
        """Whether it may share an array with a value of another class."""
        return False

    def field(self, name: str) -> Value:
        raise ScriptError(f"A {self.class_name} has no field '{name}'.")

    def set_field(self, name: str, value: Value) -> None:
        raise ScriptError(f"Setting '{name}' of a {self.class_name} is not supported.")

    def to_change(self) -> "Opaque":
        """What an assignment to a field changes: a copy, if other variables are not to see it."""
        return self

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        raise ScriptError(f"Operator '{operator}' is not defined for a {self.class_name}.")

    def lines(self) -> list[str]:
        return [f"  {self.class_name}"]

    def before_change(self) -> "Opaque":
        """What an assignment to a part of it changes: itself if it is a handle, else a copy."""
        return self

    def exported(self) -> object:
        """What Python gets for it."""
        return self

    def stored(self) -> Struct | None:
        """What a .mat file holds for it, if anything: a struct whose STORED_CLASS restores it."""
        return None

    def method(self, name: str) -> "Call | None":
        """What to call in the place of the library's function, when this is among the arguments."""
        return None


class OwnArray(Opaque):
    """An object that is an array by itself, so that it has its own rules for what arrays do."""

    shape: tuple[int, ...] = (1, 1)
    joins_cells = False  # or else [x, {}] is a cell array with it as an entry

    def label(self, name: str) -> str:
        """What its display calls a variable."""
        return name

    def heading(self) -> str | None:
        """What its display has above `lines`."""
        return None

    def in_one_line(self) -> str | None:
        """How it is shown inside a cell or a struct, if not by its size and class."""
        return self.lines()[0] if self.shape == (1, 1) else None

    def ranged(self, start: Value, step: Value, stop: Value) -> "Value | None":
        """start:step:stop, of which it is a part; None if that is a range of plain numbers."""
        return None

    def contents(self, subscripts: Sequence[Value]) -> Value:
        raise ScriptError(f"Brace indexing needs a cell array; got a {describe(self)}.")

    def with_contents(self, subscripts: Sequence[Value], value: Value) -> Value:
        """It after it{subscripts} = value."""
        return self.contents(subscripts)

    @abstractmethod
    def numbers(self) -> Array:
        """It as doubles, where numbers are needed."""

    @abstractmethod
    def truths(self) -> Array:
        """It as logicals, where a test is needed."""

    @abstractmethod
    def unary(self, operator: str) -> Value: ...

    @abstractmethod
    def part(self, subscripts: Sequence[Value]) -> Value: ...

    @abstractmethod
    def assigned(self, whole: Value, subscripts: Sequence[Value], part: "Value | None") -> Value:
        """`whole` after whole(subscripts) = part, where this is one of the two. None deletes."""

    @abstractmethod
    def joined(self, values: Sequence[Value], axis: int) -> Value:
        """The concatenation of values, of which this is one."""


def is_sympys(value: object) -> bool:
    """Whether a Python value is an expression, an array of them or a symfun."""
    if "sympy" not in sys.modules:
        return False
    entries = value.flat if isinstance(value, ndarray) and value.dtype.kind == "O" else [value]
    kinds = set(map(type, entries))
    modules = (x.__module__ for kind in kinds for x in kind.__mro__)
    return any(x.startswith(("sympy.", "sptool.symbolic.")) for x in modules)


def check_size(*lengths: float) -> None:
    if not math.prod(lengths) <= _limits.ELEMENTS or max(lengths) > 2**53:
        size = "x".join(f"{length:.15g}" for length in lengths).replace("inf", "Inf")
        raise ScriptError(
            f"A {size} array is larger than the limit of {_limits.ELEMENTS} elements."
        )


def blank_of(array: Objects) -> Value:
    """The element that fills the gaps when an array of structs, strings or figures grows."""
    first = array.item(0) if array.size else array.blank
    if type(first) is dict:
        return dict.fromkeys(first, EMPTY)
    return String() if type(first) is String else first if isinstance(first, Opaque) else {}


def empty_objects(shape: tuple[int, ...], blank: Value) -> Objects:
    """An array of no structs, which still has the fields of `blank`; or of no strings."""
    array = Objects(shape, object)
    array.blank = blank
    return array


def normal(value: Raw) -> Value:
    """A Python int is a double. A NumPy integer or float32 keeps its class."""
    if isinstance(value, ndarray):
        if value.ndim == 2 and value.size > 1:
            dtype = value.dtype
            if dtype is FLOAT or (value.item(1).imag if dtype is COMPLEX else dtype is LOGICAL):
                return value
        return _normal_array(value)
    if isinstance(value, np.generic):
        return _normal_array(np.asarray(value)) if value.dtype.kind != "U" else str(value)
    if type(value) is complex:
        return value if value.imag else value.real
    return float(value) if type(value) is int else value


def trimmed(shape: Sequence[int]) -> tuple[int, ...]:
    """A size without the ones that end it, beyond the first two."""
    count = len(shape)
    while count > 2 and shape[count - 1] == 1:
        count -= 1
    return tuple(shape[:count])


def padded(array: Array, dimensions: int) -> Array:
    """The array with at least this many dimensions; the new ones come last."""
    missing = dimensions - array.ndim
    return array.reshape(array.shape + (1,) * missing) if missing > 0 else array


def _normal_array(array: Array) -> Value:
    if array.ndim != 2:
        array = array.reshape(trimmed(array.shape) if array.ndim > 2 else (1, array.size))
    code = array.dtype.char
    if code == "U":
        if array.shape == (0, 0) or (array.size and array.shape == (1, array.size)):
            return row_text(array)
    elif code == "O" and type(array) is not Objects:
        return array if type(array) is Cells else array.view(Cells)
    elif array.size == 1 and code in "dD?O":
        return normal(array.item())
    elif code in "DF" and not has_imaginary_part(array):
        return array.real.copy()
    return array


def row_text(chars: Array) -> str:
    return np.ascontiguousarray(chars).tobytes().decode("utf-32-le", "surrogatepass")


def char_row(text: str) -> Array:
    codes = np.frombuffer(bytearray(text.encode("utf-32-le", "surrogatepass")), CHAR)
    return codes.reshape(1 if text else 0, len(text))


def boxed(value: Value, kind: type = Cells) -> Array:
    return cell_of([value], kind)


def cell_of(values: Sequence[Value], kind: type = Cells) -> Array:
    """A row of cells, or of Objects."""
    cell: Array = kind((1, len(values)), object)
    for place, value in enumerate(values):
        cell[0, place] = value
    return cell


def as_array(value: Value) -> Array:
    """Any value as an array of its own class."""
    if isinstance(value, ndarray):
        return value
    if type(value) is str:
        return char_row(value)
    if isinstance(value, (float, complex, bool)):
        return np.array(value, ndmin=2)
    return boxed(value, Objects)


def as_numbers(value: Value) -> Array:
    """An array of doubles, real or complex, whatever the class; characters count by their codes."""
    array = value if type(value) is ndarray else as_array(value)
    code = array.dtype.char
    if code in "dD":
        return array
    if code == "O":
        if isinstance(value, OwnArray):
            return value.numbers()
        raise ScriptError(f"Expected numbers, but got a {describe(value)}.")
    return (array.view(np.uint32) if code == "U" else array).astype(
        complex if code == "F" else float
    )


def as_reals(value: Value) -> Array:
    array = as_numbers(value)
    if array.dtype.kind != "c":
        return array
    if not is_nearly_real(array):
        raise ScriptError(f"Expected real numbers, but got a {describe(value)}.")
    warn(dropped_message("an argument", array))
    return array.real.copy()


def as_matrix(value: Value) -> Array:
    """`as_numbers`, for what is defined for two dimensions only."""
    array = as_numbers(value)
    if array.ndim > 2:
        raise ScriptError(f"Expected a vector or a matrix, but got a {describe(value)}.")
    return array


def as_logical(value: Value) -> Array:
    if isinstance(value, ndarray) and value.dtype.kind == "b":
        return value
    if isinstance(value, OwnArray):
        return value.truths()
    array = as_numbers(value)
    if np.count_nonzero(np.isnan(array)):
        raise ScriptError("NaN cannot be converted to a logical.")
    return array.astype(bool)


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
    if isinstance(value, ndarray) and not value.size:
        return ""
    raise ScriptError(f"Expected a text, but got a {describe(value)}.")


def flat(array: Array) -> Array:
    """The elements in MATLAB's order, down the columns."""
    return array.ravel("F")


def is_cell(value: object) -> TypeGuard[Array]:
    return isinstance(value, ndarray) and value.dtype.kind == "O" and type(value) is not Objects


def is_char(value: object) -> bool:
    return type(value) is str or (isinstance(value, ndarray) and value.dtype.kind == "U")


def is_empty_matrix(value: object) -> bool:
    return type(value) is ndarray and value.shape == (0, 0) and value.dtype.char == "d"


def shape_of(value: Value) -> tuple[int, ...]:
    if isinstance(value, (ndarray, OwnArray)):
        shape: tuple[int, ...] = value.shape
        return shape
    return (1 if value else 0, len(value)) if type(value) is str else (1, 1)


def class_of(value: Value) -> str:
    if type(value) is Objects:
        return class_of(blank_of(value))
    if isinstance(value, ndarray):
        return _CLASS_NAMES[value.dtype]
    if isinstance(value, Opaque):
        return value.class_name
    return {bool: "logical", str: "char", String: "string", dict: "struct"}.get(
        type(value), "double"
    )


def size_text(value: Value, times: str = "x") -> str:
    return times.join(map(str, shape_of(value)))


def describe(value: Value) -> str:
    is_complex = isinstance(value, complex | ndarray) and np.iscomplexobj(value)
    return f"{size_text(value)} {'complex ' if is_complex else ''}{class_of(value)}"


def is_true(value: Value) -> bool:
    """The test of `if` and `while`: not empty, and no element 0."""
    if type(value) is bool:
        return value
    if type(value) is float and not math.isnan(value):
        return value != 0
    truths = as_logical(value)
    return bool(truths.size and truths.all())
