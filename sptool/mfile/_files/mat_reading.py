"""Variables from a .mat file."""

import io
import math
import struct
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..._calling.arguments import Array
from ..._calling.errors import warn
from .. import _limits
from .._runtime.values import (
    CHAR,
    EMPTY,
    STORED_CLASS,
    Objects,
    Opaque,
    Struct,
    Value,
    cell_of,
    char_row,
    check_size,
    empty_objects,
    normal,
)
from .._syntax.reading import read_bytes
from .._syntax.source import ScriptError
from . import mat_format as mat

_MOST_DIMENSIONS = 32  # NumPy's
_MOST_UNPACKED = 2**32  # an element's length has 32 bits


class _Damaged(ScriptError):
    def __init__(self) -> None:
        super().__init__("It is damaged or cut short.")


class _Foreign(ScriptError):
    """A value of a kind that the runner does not have."""


class _Elements:
    """Reads one element after another."""

    def __init__(self, data: bytes | memoryview, order: str) -> None:
        self.data, self.order, self.at = memoryview(data), order, 0

    def take(self) -> tuple[int, memoryview]:
        if self.at + 8 > len(self.data):
            raise _Damaged
        kind, length = struct.unpack_from(f"{self.order}II", self.data, self.at)
        if kind >> 16:  # up to four bytes share the tag
            start, kind, length, self.at = self.at + 4, kind & 0xFFFF, kind >> 16, self.at + 8
        else:
            start = self.at + 8
            self.at = start + length + (0 if kind == mat.COMPRESSED else -length % 8)
        if start + length > len(self.data) and kind != mat.MATRIX:  # its start has its name
            raise _Damaged
        return kind, self.data[start : start + length]

    def decoded(self, kind: int, data: memoryview) -> Array:
        if kind not in mat.STORAGE or len(data) % int(mat.STORAGE[kind][1]):
            raise _Damaged
        return np.frombuffer(data, self.order + mat.STORAGE[kind])

    def numbers(self) -> Array:
        return self.decoded(*self.take())

    def counts(self) -> Array:
        counts = self.numbers()
        if counts.dtype.kind == "f" or (counts < 0).any():
            raise _Damaged
        return counts.astype(np.int64)

    def matrix(self) -> "_Elements":
        kind, data = self.take()
        if kind != mat.MATRIX:
            raise _Damaged
        return _Elements(data, self.order)

    def heading(self) -> tuple[int, tuple[int, ...], str]:
        """The flags, the size and the name, with which a matrix starts."""
        flags = self.counts()
        if not flags.size:
            raise _Damaged
        shape = (1, 1) if flags[0] & 0xFF == mat.OPAQUE else tuple(self.counts().tolist())
        return int(flags[0]), shape, bytes(self.take()[1]).decode("utf-8", "replace")


class Stored(NamedTuple):
    """One variable as it stands in a file."""

    start: int
    data: memoryview
    order: str

    def opened(self, most: int = _MOST_UNPACKED) -> _Elements:
        """Its elements; of a compressed one, those in the first `most` bytes."""
        kind, packed = _Elements(self.data, self.order).take()
        if kind != mat.COMPRESSED:
            return _Elements(self.data, self.order).matrix()
        try:
            unpacked = _Elements(zlib.decompressobj().decompress(packed, most), self.order)
        except zlib.error:
            raise _Damaged from None
        matrix = unpacked.matrix()
        if unpacked.at < len(unpacked.data):
            raise _Damaged
        return matrix

    def check_whole(self) -> None:
        """What follows an element that is cut short would be read as part of it."""
        if 8 + struct.unpack_from(f"{self.order}II", self.data)[1] > len(self.data):
            raise _Damaged

    def name(self) -> str:
        return self.opened(4096).heading()[2]


def byte_order(data: bytes, path: Path) -> str | None:
    """That of a file of versions 5 to 7; None for one of version 4, which has no header."""
    if _is_version_4(data):
        return None
    order = mat.BYTE_ORDERS.get(data[126:128])
    if order is None:
        advice = " It is in Octave's text format; save it with -v7." if data[:2] == b"# " else ""
        raise ScriptError(f"'{path}' is not a .mat file.{advice}")
    if _is_version_7_3(data):
        raise ScriptError(f"'{path}' is of version 7.3, which sptool reads but cannot add to.")
    return order


def _is_version_7_3(data: bytes) -> bool:
    return data.startswith(b"MATLAB") and data[124:128] in (b"\0\2IM", b"\2\0MI")


def _is_version_4(data: bytes) -> bool:
    headings = [struct.unpack(f"{order}5I", data[:20]) for order in "<>" if len(data) >= 20]
    return any(
        kind < 1053 and imaginary < 2 and 0 < name < 256 for kind, *_, imaginary, name in headings
    )


def is_mat_file(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(mat.HEADER)
    return _is_version_4(start) or (start[:6] == b"MATLAB" and start[126:] in mat.BYTE_ORDERS)


def stored_variables(data: bytes, order: str) -> Iterator[Stored]:
    elements = _Elements(data, order)
    elements.at = mat.HEADER
    while (start := elements.at) < len(data):
        elements.take()
        yield Stored(start, elements.data[start : elements.at], order)


def _shaped(entries: Array, shape: tuple[int, ...]) -> Array:
    if entries.size != math.prod(shape):
        raise _Damaged
    return entries.reshape(shape, order="F")


def _numbers(elements: _Elements, flags: int) -> Array:
    """MATLAB stores numbers in the smallest type that holds them; the flags have their class."""
    dtype = np.dtype(bool if flags & mat.IS_LOGICAL else mat.CLASSES.get(flags & 0xFF, "f8"))
    real = elements.numbers()
    if not flags & mat.IS_COMPLEX:
        return real.astype(dtype)
    numbers = real.astype(np.complex64 if dtype == np.float32 else complex)
    numbers.imag = _shaped(elements.numbers(), real.shape)
    return numbers


def _sparse(elements: _Elements, flags: int, shape: tuple[int, ...]) -> Array:
    rows, starts = elements.counts(), elements.counts()
    if len(shape) != 2 or len(starts) != shape[1] + 1 or starts[0] or starts[-1] > len(rows):
        raise _Damaged
    rows, counts = rows[: starts[-1]], np.diff(starts)
    # A logical one holds only ones, and MATLAB mislabels their type.
    entries = np.ones(len(rows), bool) if flags & mat.IS_LOGICAL else _numbers(elements, flags)
    if (counts < 0).any() or (rows >= shape[0]).any() or len(entries) < len(rows):
        raise _Damaged
    full = np.zeros(shape, entries.dtype)
    full[rows, np.repeat(np.arange(shape[1]), counts)] = entries[: len(rows)]
    return full


def _chars(elements: _Elements, shape: tuple[int, ...]) -> Value:
    kind, data = elements.take()
    codes = elements.decoded(kind, data)
    if not codes.size:
        return normal(np.full(shape, " ", CHAR))
    if codes.dtype.kind != "u" or codes.max() >= 0x110000:
        raise _Damaged
    is_row = shape == (1, shape[1])
    if kind == mat.UTF8 and (is_row or codes.size != math.prod(shape)):
        text = bytes(data).decode("utf-8", "replace")
        return text if is_row else normal(_shaped(char_row(text), shape))
    if is_row and codes.itemsize == 2:
        return codes.astype("<u2").tobytes().decode("utf-16-le", "surrogatepass")
    return normal(_shaped(codes.astype(np.uint32).view(CHAR), shape))


def _field_names(elements: _Elements) -> list[str]:
    width, text = max(int(elements.counts().sum()), 1), bytes(elements.take()[1])
    padded = [text[start : start + width] for start in range(0, len(text), width)]
    return [name.partition(b"\0")[0].decode("utf-8", "replace") for name in padded]


def _restored(fields: Struct) -> Value:
    """The object that was saved as this struct, if it was one."""
    kind = fields.get(STORED_CLASS)
    restore = Opaque.restorers.get(kind) if isinstance(kind, str) else None
    return restore(fields) if restore else fields


def _inner(elements: _Elements, gaps: set[str], depth: int) -> Value:
    """The next value in a cell or a struct.

    It ends where its contents do: Octave 7 overstates the length of a small char matrix.
    """
    start, matrix = elements.at + 8, elements.matrix()
    value = _value(matrix, gaps, depth + 1)
    elements.at = start + matrix.at
    return value


def _value(elements: _Elements, gaps: set[str], depth: int = 0) -> Value:
    """`gaps` collects the reasons why something inside a cell or a struct is read as []."""
    if not elements.data:
        return EMPTY
    if depth > _limits.RECURSION:
        raise _Foreign(f"It is nested more than {_limits.RECURSION} deep.")
    flags, shape, _ = elements.heading()
    kind, count = flags & 0xFF, math.prod(shape)
    if not 2 <= len(shape) <= _MOST_DIMENSIONS or math.prod(filter(None, shape)) > 2**53:
        raise _Damaged
    if count > _limits.ELEMENTS and kind == mat.SPARSE:
        raise _Foreign("It is a sparse matrix, and too large to be made full.")
    check_size(*shape)
    if kind in mat.CLASSES:
        return normal(np.ascontiguousarray(_shaped(_numbers(elements, flags), shape)))
    if kind == mat.SPARSE:
        return normal(_sparse(elements, flags, shape))
    if kind == mat.CHAR:
        return _chars(elements, shape)
    if kind == mat.CELL:
        cells = [_inner(elements, gaps, depth) for _ in range(count)]
        return _shaped(cell_of(cells), shape)
    if kind == mat.STRUCT:
        names = _field_names(elements)
        if count > 1 and not names:  # takes no bytes in the file, so it may be of any size
            return np.full(shape, {}, object).view(Objects)
        structs: list[Value] = [
            _restored({name: _inner(elements, gaps, depth) for name in names}) for _ in range(count)
        ]
        if not structs:
            return empty_objects(shape, dict.fromkeys(names, EMPTY))
        return normal(_shaped(cell_of(structs, Objects), shape))
    reason = "Objects, strings and function handles in a file are not supported."
    if not depth:
        raise _Foreign(reason)
    gaps.add(reason)
    elements.at = len(elements.data)
    return EMPTY


def _version_4(data: bytes) -> dict[str, Value]:
    from scipy.io import loadmat
    from scipy.io.matlab import MatReadError

    try:
        stored = loadmat(io.BytesIO(data), chars_as_strings=False)
    except (MatReadError, ValueError, TypeError, LookupError, OverflowError):
        raise _Damaged from None
    variables = {}
    for name, array in stored.items():
        check_size(*array.shape)
        full = array.toarray() if hasattr(array, "toarray") else array
        variables[name] = normal(full if full.dtype.kind == "U" else full + np.zeros(1))
    return variables


def load_variables(
    path: Path, is_wanted: Callable[[str], bool] = lambda name: True
) -> dict[str, Value]:
    """Every variable keeps its class. One of a foreign kind is left out with a warning."""
    data = read_bytes(path, _limits.DATA_BYTES)
    if _is_version_7_3(data):
        from .mat_hdf5 import load_hdf5

        return load_hdf5(path, is_wanted)
    order = byte_order(data, path)
    variables = {}
    try:
        if order is None:
            return {name: value for name, value in _version_4(data).items() if is_wanted(name)}
        for stored in stored_variables(data, order):
            name = stored.name()
            if not (name and is_wanted(name)):
                continue
            gaps: set[str] = set()
            try:
                variables[name] = _value(stored.opened(), gaps)
            except _Foreign as error:
                warn(f"'{name}' in {path.name} is left out. {error.message}")
            for reason in gaps:
                warn(f"Part of '{name}' in {path.name} is read as []. {reason}")
    except ScriptError as error:
        raise ScriptError(f"Cannot read '{path}' as a .mat file. {error.message}") from None
    return variables
