"""Writing files safely, and variables to and from .mat files."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from .._calling.errors import warn
from . import _limits
from ._runtime.values import (
    Objects,
    Value,
    as_array,
    cell_of,
    class_of,
    is_cell,
    normal,
)
from ._syntax.source import ScriptError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A new file to write, which takes the place of `path` only once it is whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{os.urandom(6).hex()}{target.suffix[:10]}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise ScriptError(f"Cannot write '{path}': {error.strerror or error}.") from None
    finally:
        if os.path.isfile(draft):
            draft.unlink()


def _storable(value: Value) -> Any:
    kind = class_of(value)
    if kind == "struct" and type(value) is Objects:
        names = list(value.flat[0]) if value.size else []
        rows = [tuple(_storable(entry[name]) for name in names) for entry in value.flat]
        return np.array(rows, [(name, object) for name in names]).reshape(value.shape)
    if kind == "struct":
        return {name: _storable(entry) for name, entry in value.items()}
    if isinstance(value, str):
        return str(value)
    if is_cell(value) or kind == "string":
        return cell_of([_storable(entry) for entry in value.flat]).reshape(value.shape)
    if kind == "char":
        return np.array(["".join(row) for row in value])
    if kind not in ("double", "logical"):
        raise TypeError(kind)
    return as_array(value)


def save_variables(path: Path, variables: Mapping[str, Value]) -> None:
    from scipy.io import savemat

    stored = {}
    for name, value in variables.items():
        try:
            stored[name] = _storable(value)
        except TypeError as kind:
            warn(f"'{name}' is not saved, because a .mat file cannot hold a {kind} of sptool's.")
    with replacing(path) as draft, draft.open("wb") as file:
        savemat(file, stored, long_field_names=True, do_compression=True)


def _loaded(array: Any) -> Value:
    if hasattr(array, "toarray"):
        array = array.toarray()
    if array is None:  # how SciPy reads a struct with no fields
        return {}
    if type(array) is not np.ndarray:
        raise ScriptError("Objects are not supported.")
    if array.dtype.names:
        structs = [
            {name: _loaded(entry[name]) for name in array.dtype.names} for entry in array.flat
        ]
        return normal(cell_of(structs, Objects).reshape(array.shape))
    if array.dtype.kind == "O":
        kind = Objects if array.size and array.flat[0] is None else np.ndarray
        return normal(cell_of([_loaded(entry) for entry in array.flat], kind).reshape(array.shape))
    return normal(array) if array.size or array.dtype.kind != "U" else ""


def load_variables(path: Path) -> dict[str, Value]:
    """Every numeric class is read as double."""
    from scipy.io import loadmat, whosmat

    if path.stat().st_size > _limits.DATA_BYTES:
        raise ScriptError(f"'{path}' is larger than the limit of {_limits.DATA_BYTES // 2**20} MB.")
    try:
        classes = {name: kind for name, _, kind in whosmat(path, appendmat=False)}
    except Exception:  # a file with objects has no listing, and a broken one fails again below
        classes = {}
    try:
        stored = loadmat(path, appendmat=False, chars_as_strings=False)
    except NotImplementedError:
        raise ScriptError(
            f"'{path}' is of version 7.3, which is not supported; save it with -v7."
        ) from None
    except Exception as error:  # SciPy has many errors for a broken file
        raise ScriptError(f"Cannot read '{path}' as a .mat file: {error}.") from None
    variables = {}
    for name, array in stored.items():
        if name.startswith("__"):
            continue
        try:
            variables[name] = _loaded(
                array.astype(bool) if classes.get(name) == "logical" else array
            )
        except ScriptError as error:
            warn(f"'{name}' in {path.name} is left out. {error.message}")
    return variables
