"""Checking one call that is made from Python."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._calling.arguments import Cell
from .._calling.declaration import DECLARATIONS
from .._calling.errors import SptoolError, show
from ..mfile._python import to_python, to_value
from ..mfile._runtime.values import Value, cell_of
from ._bridge import Bridge
from ._calls import UNCHECKED, Comparison, judge
from ._process import Octave


def _argument(value: Any) -> Value:
    return (
        cell_of([to_value(x) for x in value]) if isinstance(value, Cell | set) else to_value(value)
    )


def _as_row(value: Value) -> Value:
    """Python's vectors have no direction."""
    return value.reshape(1, -1) if isinstance(value, np.ndarray) and 1 in value.shape else value


def check_call(
    name: str, args: Sequence[Any], count: int, tolerance: float, seconds: float, *, plain: bool
) -> Comparison:
    name = getattr(name, "__name__", name)
    if not isinstance(name, str) or name not in DECLARATIONS:
        raise SptoolError(f"check: function must name a function of the toolbox; got {show(name)}.")
    result = getattr(sys.modules["sptool"], name)(*args, nargout=count)
    arguments = [_argument(x) for x in args]
    with Octave(seconds) as octave:
        theirs = Bridge(octave, plain=plain).call(name, arguments, count)
    if isinstance(theirs, str):
        return Comparison(name, result, None, UNCHECKED, theirs, None)
    ours = [to_value(x) for x in (result if count > 1 else [result])]
    if len(ours) != 4:  # a state space keeps its column B
        ours, theirs = list(map(_as_row, ours)), list(map(_as_row, theirs))
    else:
        ours = [
            np.reshape(x, np.shape(y)) if np.size(x) == np.size(y) > 1 else x
            for x, y in zip(ours, theirs)
        ]
    shown = tuple(map(to_python, theirs))
    return Comparison(
        name,
        result,
        shown if count > 1 else shown[0],
        *judge(name, arguments, ours, theirs, tolerance),
    )
