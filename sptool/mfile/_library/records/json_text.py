"""Values to and from JSON."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_text,
    cell_of,
    class_of,
    describe,
    flat,
    is_cell,
    is_char,
    is_true,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..files.grids import options_of
from ..registry import Result, topic
from ..text.lines import rows_of
from .maps import Map
from .structs import struct_array, valid_name

builtin = topic("Text and printing")


def _decoded(item: Any) -> Value:
    if isinstance(item, dict):
        return {valid_name(name): _decoded(x) for name, x in item.items()}
    if item is None or item == []:
        return EMPTY
    if not isinstance(item, list):
        return normal(item)
    if all(x is None or type(x) is float for x in item):
        return normal(np.array(item, float)[:, None])
    values = list(map(_decoded, item))
    structs = [x for x, y in zip(values, item) if isinstance(x, dict) and isinstance(y, dict)]
    if len(structs) == len(item) and len(set(map(tuple, structs))) == 1:
        return struct_array(list(structs[0]), [list(x.values()) for x in structs], (len(item), 1))
    kinds = {(class_of(x), shape_of(x), type(y)) for x, y in zip(values, item)}
    kind, shape, _ = kinds.pop() if len(kinds) == 1 else ("", (), None)
    if kind not in ("double", "logical") or 0 in shape or len(shape) > 30:
        return cell_of(values).T
    return normal(np.stack(list(map(as_array, values))))


@builtin()
def jsondecode(text: Value) -> Result:
    """jsondecode(text): the value of JSON; objects are structs, and lists columns or cells."""
    import json

    try:
        return _decoded(json.loads(as_text(text), parse_int=float))
    except json.JSONDecodeError as error:
        raise ScriptError(
            f"This is no JSON, at line {error.lineno}, column {error.colno}."
        ) from None


def _plain(value: Any) -> Any:
    if isinstance(value, str | bool | int):
        return value
    if isinstance(value, float):
        is_whole = value.is_integer() and abs(value) < 1e15
        return int(value) if is_whole else value if math.isfinite(value) else None
    if isinstance(value, list):
        return list(map(_plain, value))
    if isinstance(value, dict | Map):
        pairs = value.items() if isinstance(value, dict) else sorted(value.entries.items())
        return {str(_plain(name)): _plain(x) for name, x in pairs}
    if not isinstance(value, np.ndarray) or value.dtype.kind == "c":
        raise ScriptError(f"JSON cannot hold a {describe(value)}.")
    if is_char(value):
        return rows_of(value)
    if value.size == 1 and not is_cell(value):
        return _plain(value.item())
    is_list = is_cell(value) or value.size in (0, max(value.shape))
    return _plain((flat(value) if is_list else value).tolist())


@builtin()
def jsonencode(value: Value, *options: Value) -> Result:
    """jsonencode(value, 'PrettyPrint', true): a value as JSON; NaN and Inf are null."""
    import json

    is_pretty = is_true(options_of(options, "PrettyPrint").get("PrettyPrint", False))
    indent, colon = (2, ": ") if is_pretty else (None, ":")
    return json.dumps(_plain(value), ensure_ascii=False, indent=indent, separators=(",", colon))
