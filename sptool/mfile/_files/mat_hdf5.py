"""Variables from a .mat file of version 7.3, which is HDF5 with the dimensions reversed."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..._calling.arguments import Array
from ..._calling.errors import warn
from .. import _limits
from .._runtime.values import (
    CHAR,
    EMPTY,
    NUMERIC_CLASSES,
    Objects,
    Value,
    cell_of,
    check_size,
    empty_objects,
    normal,
)
from .._syntax.source import ScriptError
from .extras import reader

_DTYPES = {**NUMERIC_CLASSES, "logical": np.dtype(bool), "char": CHAR, "cell": np.dtype(object)}
_DTYPES["canonical empty"] = _DTYPES["double"]


def _class(node: Any) -> str:
    name = node.attrs.get("MATLAB_class", b"")
    return name.decode() if isinstance(name, bytes) else str(name)


def _field_names(node: Any) -> list[str]:
    names = [b"".join(x).decode() for x in node.attrs.get("MATLAB_fields", [])]
    return names or (list(node) if hasattr(node, "keys") else [])


def _stored(node: Any) -> Array:
    check_size(1, *node.shape)
    return np.atleast_2d(node[()]).T


def _numbers(node: Any, kind: str) -> Array:
    stored = _stored(node)
    if not stored.dtype.names:
        return np.ascontiguousarray(stored, _DTYPES[kind])
    numbers = stored["real"].astype(np.complex64 if kind == "single" else complex, order="C")
    numbers.imag = stored["imag"]
    return numbers


def _sparse(node: Any, kind: str) -> Array:
    counts = np.diff(_stored(node["jc"]).ravel().astype(np.int64))
    shape = int(node.attrs["MATLAB_sparse"]), len(counts)
    check_size(*shape)
    entries = _numbers(node["data"], kind).ravel() if "data" in node else np.zeros(0, _DTYPES[kind])
    full = np.zeros(shape, entries.dtype)
    if entries.size:
        columns = np.repeat(np.arange(len(counts)), counts.astype(int))
        full[_stored(node["ir"]).ravel(), columns] = entries
    return full


class _Variable:
    def __init__(self) -> None:
        self.has_gaps = False
        self.above: set[Any] = set()

    def referred(self, node: Any) -> Array:
        references = _stored(node)
        return cell_of([self.inner(node.file[x]) for x in references.flat]).reshape(
            references.shape
        )

    def inner(self, node: Any) -> Value:
        if node.id in self.above or len(self.above) > _limits.RECURSION:
            raise ScriptError(f"It is nested more than {_limits.RECURSION} deep.")
        self.above.add(node.id)
        value = self.value(node)
        self.above.remove(node.id)
        self.has_gaps |= value is None
        return EMPTY if value is None else value

    def struct(self, node: Any) -> Value:
        names = _field_names(node)
        if not names or _class(node[names[0]]):
            return {name: self.inner(node[name]) for name in names}
        fields = [self.referred(node[name]) for name in names]
        structs: list[Value] = [dict(zip(names, x)) for x in zip(*(y.flat for y in fields))]
        return normal(cell_of(structs, Objects).reshape(fields[0].shape))

    def value(self, node: Any) -> Value | None:
        """None for a kind of value that the runner does not have."""
        kind = _class(node)
        if kind not in (*_DTYPES, "struct"):
            return None
        if node.attrs.get("MATLAB_empty"):
            shape = tuple(map(int, _stored(node).flat))
            if kind == "struct":
                blank = dict.fromkeys(_field_names(node), EMPTY)
                return empty_objects(shape, {**blank}) if 0 in shape else {}
            return normal(np.zeros(shape if 0 in shape else (0, 0), _DTYPES[kind]))
        if kind == "struct":
            return self.struct(node)
        if kind == "cell":
            return normal(self.referred(node))
        if kind == "char":
            return normal(_stored(node).astype(np.uint32, order="C").view(CHAR))
        return normal((_sparse if "MATLAB_sparse" in node.attrs else _numbers)(node, kind))


def load_hdf5(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, Value]:
    h5py, variables = reader("h5py", "A .mat file of version 7.3"), {}
    reason = "Objects, strings and function handles in a file are not supported."
    try:
        with path.open("rb") as raw, h5py.File(raw, "r") as file:
            for name in [x for x in file if x[0] != "#" and is_wanted(x)]:
                variable = _Variable()
                if (value := variable.value(file[name])) is None:
                    warn(f"'{name}' in {path.name} is left out. {reason}")
                    continue
                variables[name] = value
                if variable.has_gaps:
                    warn(f"Part of '{name}' in {path.name} is read as []. {reason}")
    except ScriptError as error:
        raise ScriptError(f"Cannot read '{path}' as a .mat file. {error.message}") from None
    except (
        OSError,
        LookupError,
        ValueError,
        TypeError,
        AttributeError,
        RuntimeError,
        OverflowError,
    ):
        raise ScriptError(
            f"Cannot read '{path}' as a .mat file. It is damaged or cut short."
        ) from None
    return variables
