"""Checking one call that is made from Python."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._calling.arguments import Cell
from .._calling.declaration import DECLARATIONS
from .._calling.errors import SptoolError, show
from .._calling.filter_object import FilterObject
from .._compare import Verdict
from ..mfile._python import to_python, to_value
from ..mfile._runtime.values import Value, cell_of, shape_of
from ._bridge import Bridge
from ._calls import Comparison, judge
from ._process import Octave


def _argument(value: Any) -> Value:
    return (
        cell_of([to_value(x) for x in value]) if isinstance(value, Cell | set) else to_value(value)
    )


def _directed_like(ours: Value, theirs: Value) -> Value:
    """Python's vectors have no direction."""
    if isinstance(ours, np.ndarray) and len(ours) == 1 and shape_of(theirs)[1:] == (1,):
        return ours.T
    return ours


def check_call(
    name: str, args: Sequence[Any], count: int, tolerance: float, seconds: float, *, plain: bool
) -> Comparison:
    name = getattr(name, "__name__", name)
    if not isinstance(name, str) or name not in DECLARATIONS:
        raise SptoolError(f"check: function must name a function of the toolbox; got {show(name)}.")
    result = getattr(sys.modules["sptool"], name)(*args, nargout=count)
    if any(isinstance(x, FilterObject) for x in args):
        reason = "Octave has no filter objects; pass the coefficients"
        return Comparison(name, result, None, Verdict.UNCHECKED, reason, None)
    arguments = [_argument(x) for x in args]
    ours = [to_value(x) for x in (result if count > 1 else [result])]
    with Octave(seconds) as octave:
        bridge = Bridge(octave, plain=plain)
        theirs = bridge.call(name, arguments, count)
        if isinstance(theirs, str):
            return Comparison(name, result, None, Verdict.UNCHECKED, theirs, None)
        ours = list(map(_directed_like, ours, theirs))
        verdict = judge(bridge, name, arguments, ours, theirs, tolerance)
    shown = tuple(map(to_python, theirs))
    return Comparison(name, result, shown if count > 1 else shown[0], *verdict)
