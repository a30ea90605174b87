"""Variables to a .mat file."""

import struct
import zlib
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ..._calling.arguments import Array
from ..._calling.errors import warn
from .. import _limits
from .._runtime.display import field_names
from .._runtime.scope import Handle
from .._runtime.values import (
    EMPTY,
    Objects,
    Opaque,
    Value,
    as_array,
    cell_of,
    class_of,
    flat,
    is_cell,
    row_text,
    size_text,
)
from .._syntax.reading import read_bytes
from .._syntax.source import ScriptError
from . import mat_format as mat
from .drafts import replacing
from .mat_reading import byte_order, load_variables, stored_variables

_NEW_HEADER = b"MATLAB 5.0 MAT-file, written by sptool".ljust(116) + bytes(8) + b"\0\1IM"
_STORAGE_CODES = {kind: code for code, kind in reversed(mat.STORAGE.items())}
_CLASS_CODES = {kind: code for code, kind in mat.CLASSES.items()}


def _storable(value: Value) -> Value:
    """An object that can be saved as its struct, and an array of them as a struct array."""
    if type(value) is Objects and value.size and isinstance(value.item(0), Opaque):
        entries = [_storable(entry) for entry in flat(value)]
        if all(type(x) is dict and field_names(x) == field_names(entries[0]) for x in entries):
            return cell_of(entries, Objects).reshape(value.shape, order="F")
    return (value.stored() or value) if isinstance(value, Opaque) else value


def _is_foreign(value: Value) -> bool:
    return as_array(value).dtype.kind == "O" and class_of(value) not in ("cell", "struct", "string")


class _Writer:
    """Makes the bytes of one variable."""

    def __init__(self, order: str) -> None:
        self.order = order
        self.replaced: set[str] = set()  # the classes inside it that a file cannot hold

    def element(self, kind: int, data: bytes) -> bytes:
        if len(data) >= 2**31:
            raise ScriptError("It is larger than the 2 GB that a .mat file allows a variable.")
        if 0 < len(data) <= 4:
            return struct.pack(f"{self.order}I4s", len(data) << 16 | kind, data)
        return struct.pack(f"{self.order}II", kind, len(data)) + data + bytes(-len(data) % 8)

    def numbers(self, array: Array) -> bytes:
        kind = array.dtype.str[1:]
        stored = array.astype(self.order + kind, copy=False)
        return self.element(_STORAGE_CODES[kind], stored.tobytes("F"))

    def structs(self, array: Array, depth: int) -> list[bytes]:
        names = field_names(array)
        encoded = [name.encode("utf-8", "replace") for name in names]
        width = max(map(len, encoded), default=0) + 1
        return [
            self.numbers(np.array([width], np.int32)),
            self.element(mat.INT8, b"".join(name.ljust(width, b"\0") for name in encoded)),
            *[self.matrix(entry[name], depth + 1) for entry in flat(array) for name in names],
        ]

    def contents(self, array: Array, depth: int) -> tuple[int, list[bytes]]:
        """The flags of an array, and the elements that follow its name."""
        if class_of(array) == "struct":
            return mat.STRUCT, self.structs(array, depth)
        if is_cell(array) or class_of(array) == "string":
            return mat.CELL, [self.matrix(entry, depth + 1) for entry in flat(array)]
        if array.dtype.kind == "U":
            codes = flat(array).view(np.uint32)
            if 128 <= codes.max(initial=0) < 2**16:  # in UTF-8, Octave would cut the text short
                return mat.CHAR, [
                    self.element(mat.UTF16, codes.astype(f"{self.order}u2").tobytes())
                ]
            text = row_text(flat(array)).encode("utf-8", "replace")
            return mat.CHAR, [self.element(mat.UTF8, text)]
        if array.dtype.kind == "b":
            return _CLASS_CODES["u1"] | mat.IS_LOGICAL, [self.numbers(array.astype(np.uint8))]
        flags = _CLASS_CODES[array.real.dtype.str[1:]]
        if array.dtype.kind == "c":
            return flags | mat.IS_COMPLEX, [self.numbers(array.real), self.numbers(array.imag)]
        return flags, [self.numbers(array)]

    def matrix(self, value: Value, depth: int = 0, name: str = "") -> bytes:
        if depth > _limits.RECURSION:
            raise ScriptError(f"It is nested more than {_limits.RECURSION} deep.")
        value = _storable(value)
        if _is_foreign(value):
            self.replaced.add(class_of(value))
            value = value.text if isinstance(value, Handle) else EMPTY
        array = as_array(str(value) if isinstance(value, str) else value)
        if max(array.shape) >= 2**31:
            raise ScriptError(f"A .mat file cannot hold the size {size_text(array)}.")
        flags, contents = self.contents(array, depth)
        heading = [
            self.numbers(np.array([flags, 0], np.uint32)),
            self.numbers(np.array(array.shape, np.int32)),
            self.element(mat.INT8, name.encode()),
        ]
        return self.element(mat.MATRIX, b"".join(heading + contents))


def _packed(name: str, value: Value, order: str, compress: bool) -> bytes:
    writer = _Writer(order)
    data = writer.matrix(value, name=name)
    for kind in sorted(writer.replaced):
        instead = "its text" if kind == Handle.class_name else "[]"
        warn(f"A {kind} inside '{name}' is saved as {instead}, since a .mat file cannot hold it.")
    if not compress:
        return data
    data = zlib.compress(data, 1)
    return struct.pack(f"{order}II", mat.COMPRESSED, len(data)) + data


def _merged(earlier: bytes, order: str, new: dict[str, bytes]) -> list[bytes | memoryview]:
    """The parts of a file with more variables. The others keep their bytes, whatever they hold."""
    header = bytearray(earlier[: mat.HEADER])
    (subsystem,) = struct.unpack(f"{order}Q", header[mat.SUBSYSTEM])
    parts: list[bytes | memoryview] = []
    last: list[bytes | memoryview] = []
    for stored in stored_variables(earlier, order):
        if stored.start == subsystem:
            last.append(stored.data)
        elif stored.name() not in new:
            stored.check_whole()
            parts.append(stored.data)
    parts += new.values()
    if last:
        header[mat.SUBSYSTEM] = struct.pack(f"{order}Q", mat.HEADER + sum(map(len, parts)))
    return [bytes(header), *parts, *last]


def save_variables(
    path: Path,
    variables: Mapping[str, Value],
    *,
    append: bool = False,
    compress: bool = True,
    skip_failures: bool = False,
) -> None:
    """With `skip_failures`, a variable beyond the format's limits is left out with a warning."""
    earlier = (append and path.is_file() and read_bytes(path, _limits.DATA_BYTES)) or _NEW_HEADER
    order = byte_order(earlier, path)
    if order is None:
        warn(f"'{path}' was of version 4, and is rewritten in version 7.")
        earlier, order, variables = _NEW_HEADER, "<", {**load_variables(path), **variables}
    new = {}
    for name, value in variables.items():
        if _is_foreign(_storable(value)):
            kind = class_of(value)
            warn(f"'{name}' is not saved, because a .mat file cannot hold a {kind} of sptool's.")
            continue
        try:
            new[name] = _packed(name, value, order, compress)
        except ScriptError as error:
            if not skip_failures:
                raise ScriptError(f"'{name}' cannot be saved. {error.message}") from None
            warn(f"'{name}' is not saved. {error.message}")
    try:
        parts = _merged(earlier, order, new)
    except ScriptError as error:
        raise ScriptError(f"Cannot append to '{path}'. {error.message}") from None
    with replacing(path) as draft, draft.open("wb") as file:
        file.writelines(parts)
