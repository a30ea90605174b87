"""The verdict on one call."""

import sys
import warnings
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._calling.declaration import DECLARATIONS
from .._compare import Mismatch, Verdict, mismatch
from .._compare.filters import as_filter
from .._compare.values import difference, slack
from .._compare.verdicts import Judgement
from ..mfile._python import to_python, to_value
from ..mfile._runtime.values import Value, as_numbers
from ._bridge import Bridge
from ._evidence import Call, is_magnified_rounding
from ._known import explanation

_STATE_SPACE = ["A", "B", "C", "D"]


class Comparison(NamedTuple):
    """The two results of one call, and the verdict."""

    function: str
    sptool: Any  # one output, or a tuple of them
    octave: Any  # the same; None if Octave gave none
    verdict: Verdict
    reason: str
    difference: float | None  # relative to an output's largest entry, unless only small ones differ

    @property
    def ok(self) -> bool:
        """Whether the results were compared, and nothing differs unexplained."""
        return self.verdict not in (Verdict.DIFFERS, Verdict.UNCHECKED)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        size = (
            ""
            if self.difference is None
            else f" (largest relative difference {self.difference:.1e})"
        )
        lines = [
            f"{self.function}: {self.verdict}{size}",
            *[f"  {self.reason}"] * bool(self.reason),
        ]
        ours, theirs = (x if isinstance(x, tuple) else (x,) for x in (self.sptool, self.octave))
        names = DECLARATIONS[self.function].output_names(len(ours))
        for place, name in enumerate(names[: len(ours)]):
            for side, values in (("sptool", ours), ("Octave", theirs))[
                : 1 + (self.octave is not None)
            ]:
                head = f"  {name if side == 'sptool' else '':<5} {side}  "
                lines.append(
                    head
                    + np.array2string(np.asarray(values[place]), 100, 10, prefix=head, threshold=24)
                )
        return "\n".join(lines)


def finding(name: str, found: Mismatch) -> str:
    return f"{name}{found.where} is {found.ours}; Octave's is {found.theirs}"


def _mismatches(ours: list[Value], theirs: list[Value], tolerance: float) -> dict[int, Mismatch]:
    """By the place of the output. The rounding in one call is taken to be the usual."""
    pairs = enumerate(zip(ours, theirs))
    found = {k: mismatch(x, y, tolerance, slack(x, tolerance) or None) for k, (x, y) in pairs}
    return {k: x for k, x in found.items() if x}


def _whole_systems(bridge: Bridge, call: Call) -> tuple[list[Value], list[Value]]:
    """A state space means nothing in part, so each side is asked for the rest of its own."""
    function = getattr(sys.modules["sptool"], call.name)
    rest = function(*map(to_python, call.arguments), nargout=4)[len(call.ours) :]
    ours = [as_numbers(x) for x in (*call.ours, *map(to_value, rest))]
    ours[1:3] = ours[1].reshape(len(ours[0]), -1), ours[2].reshape(-1, len(ours[0]))  # B and C
    theirs = bridge.call(call.name, call.arguments, 4)
    return (call.ours, call.theirs) if isinstance(theirs, str) else ([*ours], theirs)


def _difference_as_filter(
    bridge: Bridge, call: Call, names: list[str], tolerance: float
) -> float | None:
    """None unless the outputs are one filter."""
    try:
        is_system = names == _STATE_SPACE
        sides = _whole_systems(bridge, call) if is_system else (call.ours, call.theirs)
        ours, theirs = (as_filter(names, side, sides[0]) for side in sides)
    except (ValueError, IndexError):  # not even the sizes fit
        return None
    return None if _mismatches(ours, theirs, tolerance) else max(map(difference, ours, theirs))


def judge(
    bridge: Bridge,
    name: str,
    arguments: list[Value],
    ours: list[Value],
    theirs: list[Value],
    tolerance: float,
) -> Judgement:
    gap = max(map(difference, ours, theirs), default=0.0)
    found = _mismatches(ours, theirs, tolerance)
    if not found:
        return Judgement(Verdict.AGREES, "", gap)
    call = Call(name, arguments, ours, theirs, partial(bridge.call, name, count=len(ours)))
    if name not in DECLARATIONS:
        is_noise = is_magnified_rounding(call, tolerance)
        return Judgement(Verdict.AGREES if is_noise else Verdict.DIFFERS, "", gap)
    count = 3 if name.startswith("residue") and len(arguments) == 2 else len(ours)
    names = list(DECLARATIONS[name].output_names(count))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # those of the references
        if (as_one := _difference_as_filter(bridge, call, names, tolerance)) is not None:
            reason = f"{name}: roots, sections or states in another order"
            return Judgement(Verdict.AS_FILTER, reason, as_one)
        if gap <= tolerance and is_magnified_rounding(call, tolerance):
            return Judgement(Verdict.AGREES, "", gap)
        if known := explanation(call):
            return Judgement(Verdict.KNOWN, known, gap)
    place, worst = next(iter(found.items()))
    gap = gap if gap > tolerance else worst.difference
    return Judgement(Verdict.DIFFERS, finding(names[place], worst), gap)
