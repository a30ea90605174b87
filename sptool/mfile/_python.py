"""Sessions for Python callers, and values on their way in and out."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .._calling.arguments import numeric
from .._calling.errors import Refusal, show
from ._library import library
from ._runtime.faults import Exit
from ._runtime.session import Session
from ._runtime.values import EMPTY, Opaque, Value, cell_of, is_char, normal, row_text
from ._syntax.source import ScriptError, Source


def to_value(value: Any) -> Value:
    if value is None or isinstance(value, str | Opaque):
        return EMPTY if value is None else value
    if isinstance(value, Mapping):
        return {str(name): to_value(entry) for name, entry in value.items()}
    try:
        array = numeric("it", value)
    except Refusal:
        if not isinstance(value, list | tuple):
            raise ScriptError(f"A script has no value like {show(value)}.") from None
        return cell_of([to_value(entry) for entry in value])
    array = array.astype(
        complex if array.dtype.kind == "c" else bool if array.dtype.kind == "b" else float
    )
    return normal(array) if array.size or array.ndim > 1 else EMPTY


def to_python(value: Value) -> Any:
    if isinstance(value, str):
        return str(value)
    if type(value) is dict:
        return {name: to_python(entry) for name, entry in value.items()}
    if not isinstance(value, np.ndarray):
        return value
    if is_char(value):
        return [row_text(row) for row in value]
    if value.dtype.kind == "O":
        rows = [[to_python(entry) for entry in row] for row in value]
        return rows if min(value.shape) > 1 else [entry for row in rows for entry in row]
    return value.copy() if min(value.shape) > 1 else value.flatten()


def new_session(
    folder: Path | None = None,
    encoding: str | None = None,
    variables: Mapping[str, Any] | None = None,
) -> Session:
    session = Session(library(), folder, encoding)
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
