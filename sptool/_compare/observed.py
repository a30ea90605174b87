"""What is kept of a run, of a script or of a Python program, in a form common to both."""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import Array
from .._calling.filter_object import FilterObject
from ..mfile._runtime.values import is_sympys
from ..systems._functions import is_of_control, own
from ..systems._models import States, System
from .figures import Gallery, Picture
from .values import is_numeric

OF_FUNCTION = -1  # the step that holds the variables of a function file
_KEPT_BYTES = 2**28  # of values on the way; those at the end are always kept
_DEEPEST = 100


class Other:
    """A value that has no numbers to compare, such as a function or a handle of a figure."""


def _of_system(system: System) -> dict[str, Any]:
    """What is the same in all its forms. A gain alone has no sample time."""
    period = 0.0 if system.is_static() else system.period
    if isinstance(system, States) and system.matrices.D.size > 1:
        return dict(zip("ABCD", system.matrices), Ts=period)
    num, den = system.as_tf().padded()
    lead = den[np.flatnonzero(den)[0]]
    return {"num": num / lead, "den": den / lead, "Ts": period}


def plain(value: Any, depth: int = 0) -> Any:
    """A copy made of arrays without dimensions of 1, texts, lists, dicts and `Other`."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, int) and not -(2**63) <= value < 2**64:
        value = float(value) if value.bit_length() < 1024 else np.inf * (1 if value > 0 else -1)
    if is_numeric(value) or isinstance(value, range) or value is None:
        return np.array(() if value is None else value).squeeze()
    if depth > _DEEPEST:
        return Other()
    if is_sympys(value):
        from ..symbolic._samples import samples

        return plain(samples(value), depth + 1)
    if isinstance(value, SimpleNamespace | Mapping):
        fields = value if isinstance(value, Mapping) else vars(value)
        return {str(name): plain(entry, depth + 1) for name, entry in fields.items()}
    if isinstance(value, np.ndarray):
        return plain(value.tolist(), depth + 1)
    if isinstance(value, FilterObject):
        return plain(value._properties(), depth + 1)
    if is_of_control(value) or isinstance(getattr(value, "system", None), System):
        return plain(_of_system(own(value) if is_of_control(value) else value.system), depth + 1)
    if not isinstance(value, list | tuple):
        return Other()
    if set(map(type, value)) <= {float, np.float64, complex, np.complex128}:  # it may be long
        return np.array(value).squeeze()
    entries = [plain(entry, depth + 1) for entry in value]
    if len(entries) == 1:
        return entries[0]
    if all(map(is_numeric, entries)) and len({entry.shape for entry in entries}) <= 1:
        return np.array(entries)
    return entries


def leaves(value: Any) -> Iterable[Any]:
    """The arrays, texts, field names and `Other`s in a plain value, in the order of printing."""
    if isinstance(value, dict):
        value = [part for pair in value.items() for part in pair]
    return [x for entry in value for x in leaves(entry)] if isinstance(value, list) else [value]


class Printed(NamedTuple):
    content: str | Array | Other  # an array is shown in its language's own layout
    step: int
    line: int


class Stop(NamedTuple):
    reason: str
    line: int | None  # of the program that ran


@dataclass
class Observed:
    """A step is a top-level statement of the script, or several that share a line: its number."""

    variables: dict[str, Any] = field(default_factory=dict)  # at the end
    steps: dict[int, dict[str, Any]] = field(default_factory=dict)  # what each one assigned
    printed: list[Printed] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    stop: Stop | None = None
    hidden: list[str] = field(default_factory=list)  # modules, by files beside the program


class Recorder(io.TextIOBase):
    def __init__(self) -> None:
        self.observed, self.gallery = Observed(), Gallery()
        self.step = 0
        self._room = _KEPT_BYTES

    def write(self, text: str) -> int:
        self.observed.printed.append(Printed(text, self.step, self.step))
        return len(text)

    def show(self, value: Any) -> None:
        for leaf in leaves(plain(value)):
            content = f" {leaf} " if isinstance(leaf, str) else leaf
            self.observed.printed.append(Printed(content, self.step, self.step))

    def end_step(self, assigned: Iterable[tuple[str, Any]]) -> None:
        kept = self.observed.steps[self.step] = {}
        for name, value in assigned if self._room > 0 else ():
            kept[name] = plain(value)
            self._room -= sum(getattr(leaf, "nbytes", 0) for leaf in leaves(kept[name]))
        self.gallery.look(self.step)
