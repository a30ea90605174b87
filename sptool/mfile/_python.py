"""Sessions for Python callers, and values on their way in and out."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .._calling.arguments import Array, numeric
from .._calling.errors import Refusal, show
from .._specified.digital_filter import digitalFilter
from ._library import Library
from ._runtime.faults import Exit
from ._runtime.indexing import is_vector
from ._runtime.observer import Observer
from ._runtime.session import Session
from ._runtime.values import EMPTY, Opaque, Value, cell_of, is_char, is_sympys, normal, row_text
from ._syntax.source import ScriptError, Source


def to_value(value: Any) -> Value:
    if value is None or isinstance(value, str | Opaque):
        return EMPTY if value is None else value
    if isinstance(value, digitalFilter):
        from ._library.filters.objects import Filter

        return Filter(value)
    if is_sympys(value):
        from ._library.symbolic.value import from_python

        return from_python(value)
    if isinstance(value, Mapping):
        return {str(name): to_value(entry) for name, entry in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind in "biufc" and value.ndim > 2:
        return normal(_as_doubles(np.asarray(value)))
    try:
        array = numeric("it", value)
    except Refusal:
        if not isinstance(value, list | tuple):
            raise ScriptError(f"A script has no value like {show(value)}.") from None
        return cell_of([to_value(entry) for entry in value])
    return normal(_as_doubles(array)) if array.size or array.ndim > 1 else EMPTY


def _as_doubles(array: Array) -> Array:
    """A copy. NumPy's integers are mostly counts, which a script would not expect to round."""
    return array.astype({"c": complex, "b": bool}.get(array.dtype.kind, float))


def _nested(array: Array) -> list[Any]:
    return [_nested(part) if array.ndim > 1 else to_python(part) for part in array]


def to_python(value: Value) -> Any:
    if isinstance(value, str):
        return str(value)
    if type(value) is dict:
        return {name: to_python(entry) for name, entry in value.items()}
    if not isinstance(value, np.ndarray):
        return value.exported() if isinstance(value, Opaque) else value
    if is_char(value) and value.ndim == 2:
        return [row_text(row) for row in value]
    if is_vector(value) or (value.ndim == 2 and not value.size):
        value = value.reshape(-1)
    if value.dtype.kind in "OU":
        return _nested(value)
    return value[0] if value.size == 1 else value.copy()


def new_session(
    folder: Path | None = None,
    encoding: str | None = None,
    variables: Mapping[str, Any] | None = None,
    observer: Observer | None = None,
) -> Session:
    session = Session(Library(), folder, encoding, observer or Observer())
    if not isinstance(variables, Mapping | None):
        raise ScriptError(f"variables must be a dict of names and values; got {show(variables)}.")
    for name, value in (variables or {}).items():
        if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII)):
            raise ScriptError(f"{show(name)} cannot be the name of a variable.")
        try:
            session.variables[name] = to_value(value)
        except ScriptError as error:
            raise ScriptError(f"The variable '{name}' cannot be passed. {error.message}") from None
    return session


def execute(session: Session, source: Source) -> dict[str, Any]:
    try:
        session.execute(source)
    except Exit as leaving:
        if leaving.status:
            raise ScriptError(f"The script left with status {leaving.status}.") from None
    finally:
        session.close()
    with session.running():
        return {name: to_python(value) for name, value in session.variables.items()}
