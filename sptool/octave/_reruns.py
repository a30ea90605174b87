"""Further runs of a script in sptool: with Octave's outputs for its calls, or other rounding."""

import pickle
import time
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._calling.declaration import DECLARATIONS
from .._compare import Verdict
from .._compare.noise import Nudge, is_rounded, nudges
from .._compare.values import is_numeric, parts
from ..mfile._runtime.values import Value, class_of, is_cell, normal
from ..mfile._syntax.source import ScriptError, Source
from ._bridge import Bridge
from ._calls import judge
from ._plan import Origin, with_operators_as_calls
from ._recording import OPERATOR_PREFIX, OPERATORS, Recording, Substitute

Function = Callable[[list[Value]], list[Value]]
# Functions whose rounding is like a change in their arguments' last digits, even of whole numbers.
_ROUNDS_ANYTHING = set(
    "fft ifft fft2 ifft2 freqz freqs filter filtfilt sosfilt fftfilt impz stepz xcorr cconv "
    "hilbert sinc inv det pinv polyfit mldivide".split()
)
_SUMS = set("sum cumsum mean dot trapz conv deconv poly polyval mtimes".split())
# Beside the toolbox, the functions and operators whose last digits differ between the programs.
_ROUNDED = {*_ROUNDS_ANYTHING, *_SUMS, *OPERATORS}.union(
    "colon linspace logspace eig expm norm std var exp log log2 log10 sin cos tan abs angle unwrap "
    "interp1".split()
)
_MOST_CALLS = 200  # of those, since each takes a round trip to Octave


class Cause(NamedTuple):
    """Why Octave's outputs of a call may stand in for ours."""

    verdict: Verdict
    reason: str


def root(name: str) -> str:
    """The variable that a part such as s.b{2} belongs to."""
    return name.partition(".")[0].partition("{")[0]


def variable_parts(variables: Mapping[str, Value]) -> dict[str, Value]:
    return {key: x for name, value in variables.items() for key, x in parts(name, value).items()}


def _only_draws(name: str, count: int) -> bool:
    return not count and name in DECLARATIONS and bool(DECLARATIONS[name].plots)


def _is_alike_everywhere(name: str, arguments: list[Value]) -> bool:
    """Whether a call is no source of rounding differences. IEEE 754 fixes a real product."""
    if name in DECLARATIONS:
        return False
    if name not in _ROUNDED or not all(map(is_numeric, arguments)):
        return True
    scalars = [type(x) is float for x in arguments]
    if name == "colon":
        return not any(is_rounded(x).any() for x in arguments[:2] if type(x) is float)
    if name in ("mtimes", "mrdivide"):
        return scalars[1] or (name == "mtimes" and scalars[0])
    return all(scalars) and name not in ("linspace", "logspace")


def _nudged_call(nudge: Nudge) -> Substitute:
    def substitute(
        name: str, arguments: list[Value], count: int, function: Function
    ) -> list[Value]:
        name = name.removeprefix(OPERATOR_PREFIX)
        if _only_draws(name, count):
            return []
        if _is_alike_everywhere(name, arguments):
            return function(arguments)
        if name not in _ROUNDS_ANYTHING | _SUMS:
            return [nudge(x) for x in function(arguments)]
        is_bold = name in _ROUNDS_ANYTHING
        try:
            outputs = function(
                [nudge(x, exact_too=is_bold) if isinstance(x, np.ndarray) else x for x in arguments]
            )
        except ScriptError:  # sample numbers must stay whole
            return [nudge(x) for x in function(arguments)]
        if name in ("ifft", "ifft2", "poly") and outputs:  # conjugate pairs are no longer quite so
            x = np.asarray(outputs[0])
            if abs(x.imag).max(initial=0) < 1e-11 * abs(x).max(initial=0):
                return [normal(x.real.copy())]
        return outputs

    return substitute


class Reruns:
    """Each run gives the parts of the variables that it completed.

    `pins` are values for variables, which take them as soon as they have their own last value.
    """

    def __init__(
        self, bridge: Bridge, recording: Recording, origins: dict[str, Origin], tolerance: float
    ) -> None:
        self.bridge, self.recording, self.origins = bridge, recording, origins
        self.tolerance = tolerance
        self.judged: dict[bytes, tuple[Cause, list[Value]]] = {}  # with Octave's outputs
        self.differing: set[str] = set()  # functions of which a call differs unexplained
        self.refusals = 0  # calls that sptool refused, and Octave made instead
        self._calls_left = _MOST_CALLS

    @cached_property
    def _deadline(self) -> float:
        return time.monotonic() + self.bridge.octave.seconds

    @cached_property
    def _source(self) -> Source:
        return with_operators_as_calls(self.recording.source)

    def _run(self, substitute: Substitute, pins: Mapping[str, Value]) -> dict[str, Value]:
        def amend(place: int, _: Mapping[str, Value]) -> dict[str, Value]:
            return {name: x for name, x in pins.items() if self.origins[name].place == place}

        seconds = 2 * self.bridge.octave.seconds
        steps = self.recording.again(self._source, substitute, amend, seconds).steps
        return variable_parts(
            {
                name: steps[origin.place].after[name]
                for name, origin in self.origins.items()
                if origin.place < len(steps) and name in steps[origin.place].after
            }
        )

    def nudged(self, pins: Mapping[str, Value]) -> list[dict[str, Value]]:
        """One run as it is, and then one under each nudge."""
        return [
            self._run(
                _nudged_call(nudge),
                {name: x if type(x) is float else nudge(x) for name, x in pins.items()},
            )
            for nudge in (Nudge(0, 0), *nudges())
        ]

    def with_octaves_outputs(
        self, takes: Callable[[Cause], bool], pins: Mapping[str, Value]
    ) -> dict[str, Value]:
        """Octave's outputs replace ours wherever the cause of their difference is one to take."""

        def substitute(
            name: str, arguments: list[Value], count: int, function: Function
        ) -> list[Value]:
            name = name.removeprefix(OPERATOR_PREFIX)
            if _only_draws(name, count):
                return []
            try:
                ours = function(arguments)
            except ScriptError:  # as sptool refuses Octave's broken sections
                if name not in DECLARATIONS:
                    raise
                if isinstance(theirs := self.bridge.call(name, arguments, max(count, 1)), str):
                    raise
                self.refusals += 1
                return theirs
            judged = self._judged(name, arguments, ours) if ours else None
            return judged[1] if judged and takes(judged[0]) else ours

        return self._run(substitute, pins)

    def _judged(
        self, name: str, arguments: list[Value], ours: list[Value]
    ) -> tuple[Cause, list[Value]] | None:
        can_be_sent = all(
            class_of(x) in ("double", "logical", "char", "string") or is_cell(x) for x in arguments
        )
        if _is_alike_everywhere(name, arguments) or not can_be_sent:
            return None
        key = pickle.dumps((name, len(ours), arguments))
        if key not in self.judged:
            self._calls_left -= name not in DECLARATIONS
            is_spent = name not in DECLARATIONS and self._calls_left < 0
            if is_spent or time.monotonic() > self._deadline:
                return None
            if isinstance(theirs := self.bridge.call(name, arguments, len(ours)), str):
                return None
            verdict, reason, _ = judge(self.bridge, name, arguments, ours, theirs, self.tolerance)
            self.judged[key] = Cause(verdict, reason), theirs
        if self.judged[key][0].verdict is Verdict.DIFFERS:
            self.differing.add(name)
            return None
        return self.judged[key]
