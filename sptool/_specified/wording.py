"""A filter object in words."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from .._calling.declaration import DECLARATIONS, METHODS
from .._calling.errors import show

if TYPE_CHECKING:
    from .digital_filter import digitalFilter


def _shown(value: object) -> str:
    if isinstance(value, np.ndarray) and value.size > 6:
        kind = "complex" if value.dtype.kind == "c" else "double"
        return f"[{'x'.join(map(str, np.atleast_2d(value).shape))} {kind}]"
    return show(value.ravel() if isinstance(value, np.ndarray) else value)


def properties(values: Mapping[str, object]) -> str:
    width = max(map(len, values)) + 4
    lines = (f"{name:>{width}}: {_shown(value)}" for name, value in values.items())
    return "\n".join(["digitalFilter with properties:", *lines])


def _table(facts: Mapping[str, object]) -> list[str]:
    width = max(map(len, facts))
    return [f"{name:{width}} : {value}" for name, value in facts.items()]


def description(d: "digitalFilter") -> str:
    """What `info` prints."""
    facts: dict[str, object] = {}
    if d._is_fir():
        facts["Filter Length"] = len(METHODS["tf"].body(d)[0])
    else:
        facts["Filter Order"] = d._order()
        if d._sections() is not None:
            facts["Number of Sections"] = len(d._stages)
    facts["Stable"] = "Yes" if DECLARATIONS["isstable"].body(d) else "No"
    phase = "Yes" if DECLARATIONS["islinphase"].body(d) else "No"
    if phase == "Yes" and d._is_real() and d._is_fir():
        phase += f" (Type {d._overloads['firtype'](d)})"
    kind, field = "FIR" if d._is_fir() else "IIR", "real" if d._is_real() else "complex"
    title = f"{kind} Digital Filter ({field})"
    lines = [title, "-" * len(title), *_table(facts | {"Linear Phase": phase})]
    if d._specification:
        stated = {name: _shown(value).strip("'") for name, value in d._stated().items()}
        lines += ["", "Design Specifications", *_table(stated)]
    return "\n".join(lines)
