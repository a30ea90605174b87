"""What is known of a value: its shape in MATLAB, and how the port holds it."""

from dataclasses import dataclass, replace
from enum import IntEnum, auto
from typing import NamedTuple


class Shape(IntEnum):
    """Where several are possible, the greatest stands for all."""

    EMPTY = auto()  # 0x0
    SCALAR = auto()
    COLUMN = auto()
    ROW = auto()
    MATRIX = auto()
    BLOCK = auto()  # three dimensions or more


class Sort(IntEnum):
    """Python's type, or an array's dtype. Each numeric sort also covers those before it."""

    BOOL = auto()
    INT = auto()
    FLOAT = auto()
    COMPLEX = auto()
    TEXT = auto()  # a str
    LIST = auto()  # cells, and arrays of structs, strings or rows of characters
    STRUCT = auto()  # a SimpleNamespace
    FUNCTION = auto()
    GRAPHIC = auto()  # a Matplotlib artist
    OBJECT = auto()  # any other, told apart by `Kind.label`
    UNKNOWN = auto()


@dataclass(frozen=True)
class Kind:
    sort: Sort = Sort.UNKNOWN
    shape: Shape = Shape.SCALAR
    ndim: int = 0  # in Python: an array of one element is MATLAB's scalar
    label: str = ""  # MATLAB's class, such as "string", "cell" or "tf"
    loose: bool = False  # whether Python may hold it in fewer dimensions than `ndim`
    is_real: bool = False  # whether a complex dtype holds what MATLAB takes for real
    inner: tuple[tuple[str, "Kind"], ...] = ()  # a struct's fields; under "", a list's elements

    @property
    def is_numeric(self) -> bool:
        return self.sort <= Sort.COMPLEX

    @property
    def is_vector(self) -> bool:
        """Whether it has at most one row or one column in MATLAB."""
        return self.shape < Shape.MATRIX

    def of(self, sort: Sort) -> "Kind":
        return Kind(sort, self.shape, self.ndim, loose=self.loose)

    def shaped(self, shape: Shape) -> "Kind":
        return replace(self, shape=shape, ndim=ndim_of(shape), loose=False)

    def part(self, name: str) -> "Kind":
        return dict(self.inner).get(name, UNKNOWN)

    def with_part(self, name: str, kind: "Kind") -> "Kind":
        return replace(self, inner=tuple((dict(self.inner) | {name: _shallow(kind)}).items()))


SYMBOLIC = "sym", "symfun"  # the labels of objects that have a shape
UNKNOWN = Kind()
BOOL, INT, FLOAT = Kind(Sort.BOOL), Kind(Sort.INT), Kind(Sort.FLOAT)
TEXT = Kind(Sort.TEXT, Shape.ROW)
NOTHING = Kind(Sort.FLOAT, Shape.EMPTY, 1)  # []


def _shallow(kind: Kind, depth: int = 3) -> Kind:
    """So that a loop which nests a value ever deeper still has a last kind."""
    inner = tuple((name, _shallow(part, depth - 1)) for name, part in kind.inner) if depth else ()
    return replace(kind, inner=inner)


def ndim_of(shape: Shape) -> int:
    return {Shape.SCALAR: 0, Shape.MATRIX: 2, Shape.BLOCK: 3}.get(shape, 1)


def array_of(sort: Sort, shape: Shape) -> Kind:
    return Kind(sort, shape, ndim_of(shape))


def list_of(element: Kind | None, shape: Shape = Shape.ROW, label: str = "cell") -> Kind:
    kind = Kind(Sort.LIST, shape, 1, label)
    return kind.with_part("", element) if element else kind


def joined(first: Kind, second: Kind) -> Kind:
    """The kind of what may be either."""
    if first == second:
        return first
    shape, ndim = max(first.shape, second.shape), max(first.ndim, second.ndim)
    if first.is_numeric and second.is_numeric:
        loose = first.loose or second.loose or first.ndim != second.ndim
        sort = max(first.sort, second.sort)
        is_real = all(x.is_real or x.sort < Sort.COMPLEX for x in (first, second))
        return Kind(sort, shape, ndim, loose=loose, is_real=is_real and sort is Sort.COMPLEX)
    if first.sort is not second.sort:
        symbolic = [x for x in (first, second) if x.label == "sym"]
        if symbolic and min(first.sort, second.sort) <= Sort.COMPLEX:  # a sum that starts as 0
            return replace(symbolic[0], shape=shape, ndim=ndim, loose=first.ndim != second.ndim)
        return UNKNOWN
    inner = dict(first.inner)
    for name, kind in second.inner:
        inner[name] = joined(inner.get(name, kind), kind)
    return replace(first, shape=shape, ndim=ndim, inner=tuple(inner.items()))


class Seen(NamedTuple):
    """What a run saw of one expression, over all its visits."""

    sort: Sort  # INT for whole numbers of moderate size, whatever holds them
    shape: Shape
    label: str = ""
    was_empty: bool = False
    was_scalar: bool = False
    is_finite: bool = True
    has_nan: bool = False
    was_whole: bool = False
    lengths: tuple[int, ...] = (1, 1)  # at the first visit; only to tell how two arrays pair up
    are_symbols: bool = False  # symbolic variables, and no other expressions

    def merged(self, other: "Seen") -> "Seen":
        main, minor = (other, self) if self.shape is Shape.EMPTY else (self, other)
        sort = max(self.sort, other.sort)
        if minor.shape is Shape.EMPTY:
            sort = main.sort
        elif sort > Sort.COMPLEX and self.sort is not other.sort:
            sort = Sort.UNKNOWN
        return Seen(
            sort,
            max(self.shape, other.shape),
            main.label,
            self.was_empty or other.was_empty,
            self.was_scalar or other.was_scalar,
            self.is_finite and other.is_finite,
            self.has_nan or other.has_nan,
            self.was_whole or other.was_whole,
            main.lengths,
            main.are_symbols,
        )

    def kind(self) -> Kind:
        """How such a value is held, where the program does not tell."""
        if self.sort <= Sort.COMPLEX:
            kind = array_of(Sort.FLOAT if self.sort is Sort.INT else self.sort, self.shape)
            return replace(kind, loose=self.was_scalar and kind.ndim > 0)
        if self.label in SYMBOLIC and self.sort is Sort.OBJECT:
            ndim = ndim_of(self.shape)
            return Kind(self.sort, self.shape, ndim, self.label, self.was_scalar and ndim > 0)
        ndim = max(ndim_of(self.shape), 1) if self.sort is Sort.LIST else 0
        return Kind(self.sort, self.shape, ndim, self.label)

    def refined(self, kind: Kind) -> Kind:
        """The kind that follows from the program, with the shape that MATLAB gave it."""
        if kind.sort is Sort.UNKNOWN:
            return self.kind()
        if not kind.is_numeric:
            return replace(kind, shape=self.shape) if kind.sort is self.sort else kind
        if self.sort > Sort.COMPLEX:
            return kind if self.shape is Shape.EMPTY else self.kind()
        may_be_less = self.was_scalar or (kind.ndim > 1 and self.was_empty)
        ndim = kind.ndim
        if kind.loose and ndim > 1 and not may_be_less:
            ndim = ndim_of(self.shape)
        return replace(
            kind,
            shape=self.shape,
            ndim=ndim,
            loose=kind.loose and may_be_less,
            is_real=kind.sort is Sort.COMPLEX and self.sort < Sort.COMPLEX,
        )
