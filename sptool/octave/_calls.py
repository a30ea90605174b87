"""The verdict on one call."""

import math
import warnings
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._calling.declaration import DECLARATIONS
from ..mfile._runtime.values import Value
from ._bridge import Bridge
from ._evidence import Call
from ._known import explanation
from ._measure import as_filter, largest_difference

AGREES, AS_FILTER, KNOWN, DIFFERS, UNCHECKED = (
    "agrees",
    "agrees as a filter",
    "known difference",
    "differs",
    "not checked",
)
TOLERANCE = 1e-9


class Comparison(NamedTuple):
    """The two results of one call, and the verdict."""

    function: str
    sptool: Any  # one output, or a tuple of them
    octave: Any  # the same; None if Octave gave none
    verdict: str
    reason: str
    difference: float | None  # the largest, relative to an output's largest entry

    @property
    def ok(self) -> bool:
        """Whether the results were compared, and nothing differs unexplained."""
        return self.verdict not in (DIFFERS, UNCHECKED)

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


def judge(
    bridge: Bridge,
    name: str,
    arguments: list[Value],
    ours: list[Value],
    theirs: list[Value],
    tolerance: float,
) -> tuple[str, str, float]:
    """The verdict, its reason, and the largest difference."""
    gap = largest_difference(ours, theirs)
    if gap <= tolerance:
        return AGREES, "", gap
    if name not in DECLARATIONS:
        return DIFFERS, "", gap
    names = DECLARATIONS[name].output_names(
        3 if name.startswith("residue") and len(arguments) == 2 else len(ours)
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # those of the references
        try:
            as_one = largest_difference(
                as_filter(names, ours, ours), as_filter(names, theirs, ours)
            )
        except (ValueError, IndexError):  # not even the sizes fit
            as_one = math.inf
        if as_one <= tolerance:
            return AS_FILTER, f"{name}: roots, sections or states in another order", as_one
        again = partial(bridge.call, name, count=len(ours))
        reason = explanation(Call(name, arguments, ours, theirs, again))
    return KNOWN if reason else DIFFERS, reason or "", min(gap, as_one)
