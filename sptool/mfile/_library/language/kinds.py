"""The class of a value: asking for it, and converting to double or logical."""

from ..._runtime.values import (
    INTEGERS,
    NUMERIC_CLASSES,
    Value,
    as_array,
    as_logical,
    as_numbers,
    as_reals,
    as_text,
    class_of,
)
from ..registry import Result, topic
from ..text.numerals import str2double

builtin = topic("Classes, cells, structs and handles")
_GROUPS = {"numeric": list(NUMERIC_CLASSES), "float": ["double", "single"], "integer": INTEGERS}
_PREDICATES = {
    "isnumeric": ("numeric", "doubles, singles and integers"),
    "isfloat": ("float", "doubles and singles"),
    "ischar": ("char", "an array of characters"),
    "isstr": ("char", "an array of characters; it is the old name of ischar"),
    "isstring": ("string", 'a "double-quoted" string, or an array of them'),
    "islogical": ("logical", "an array of true and false"),
    "iscell": ("cell", "a cell array"),
    "isstruct": ("struct", "a struct, or an array of them"),
}


@builtin()
def class_(A: Value) -> Result:
    """class(A) names the class of a value, such as 'double', 'int16' or 'cell'."""
    return class_of(A)


@builtin()
def isa(A: Value, name: Value) -> Result:
    """isa(A, name) is true if A has that class, or is 'numeric', 'float' or 'integer' as asked."""
    return class_of(A) in _GROUPS.get(as_text(name), [as_text(name)])


def _declare(name: str, kind: str, what: str) -> None:
    builtin(name, help=f"{name}(A) is true for {what}.")(lambda A: isa(A, kind))


for _name, (_kind, _what) in _PREDICATES.items():
    _declare(_name, _kind, _what)


@builtin()
def isreal(A: Value) -> Result:
    """isreal(A) is true for numbers with no imaginary part, logicals and characters."""
    return as_array(A).dtype.kind in "fiubU"


@builtin()
def double(A: Value) -> Result:
    """double(A) converts to double: characters give their codes, strings the numbers they spell."""
    return str2double(A) if class_of(A) == "string" else as_numbers(A)


@builtin()
def logical(A: Value) -> Result:
    """logical(A) is true where a real array is not 0."""
    return as_logical(as_reals(A))
