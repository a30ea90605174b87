"""The verdicts on a script's variables.

A difference is excused only by experiment. There are three, and each is made only for the variables
that the earlier ones leave:

1. Runs with nudged last digits show which small entries are rounding noise.
2. A run with Octave's outputs, for the calls that agree or differ for a known reason, must give
   Octave's value.
3. Runs in which the accepted variables take Octave's values leave only the rounding of the
   statements since then, which nudges measure.
"""

import re
from collections.abc import Mapping

import numpy as np

from .._compare import Verdict, mismatch
from .._compare.noise import agrees_within_noise
from .._compare.values import difference, is_numeric, slack
from .._compare.verdicts import Judgement
from ..mfile._runtime.values import Value, normal, shape_of
from ._calls import finding
from ._reruns import Cause, Reruns, root

_ROUNDING = "rounding: each call agrees, and the script magnifies their last digits"
_LAST_DIGITS = 1e-12  # a larger difference is not put down to rounding, even if it is tolerated
_EXPLAINED = (Verdict.AS_FILTER, Verdict.KNOWN)
_FRACTION_AS_INTEGER = "for a fraction under %d or %s, Octave prints %g where MATLAB prints %e"


def _is_shortened(ours: Value, theirs: object) -> bool:
    """Whether two texts are one, but that Octave's has the numbers in %e form shorter."""
    if not (isinstance(ours, str) and isinstance(theirs, str)):
        return False
    pieces = re.split(r" *(-?\d\.\d{6}e[-+]\d+)", ours)
    number = r" *(-?\d+(?:\.\d+)?(?:e[-+]\d+)?)"
    found = re.fullmatch(number.join(map(re.escape, pieces[::2])), theirs)
    numbers = zip(pieces[1::2], found.groups()) if found else ()
    return bool(found) and not any(mismatch(float(x), float(y), 1e-5) for x, y in numbers)


class _Trial:
    def __init__(
        self, ours: Mapping[str, Value], theirs: Mapping[str, Value], reruns: Reruns
    ) -> None:
        self.ours, self.theirs, self.reruns, self.tolerance = ours, theirs, reruns, reruns.tolerance
        self.judged = {name: self._at_first_sight(name) for name in ours}
        self.gaps = {name: difference(x, theirs.get(name)) for name, x in ours.items()}
        self.causes: dict[str, list[Cause]] = {}  # the known differences that reach a variable
        self.replayed: dict[str, Value] = {}
        self.unpinned: list[dict[str, Value]] = []  # the runs of the first experiment

    def _at_first_sight(self, name: str) -> Judgement:
        if name not in self.theirs:
            return Judgement(Verdict.DIFFERS, "Octave has no such value", None)
        x, y = self.ours[name], self.theirs[name]
        gap, found = difference(x, y), mismatch(x, y, self.tolerance, slack(x, self.tolerance))
        if not found:
            return Judgement(Verdict.AGREES, "", gap)
        gap = gap if gap > self.tolerance else found.difference
        return Judgement(Verdict.DIFFERS, finding(name, found), gap)

    def open(self) -> list[str]:
        """The variables that still differ, in the order in which the script completes them."""
        names = [x for x, judged in self.judged.items() if judged.verdict is Verdict.DIFFERS]
        return sorted(names, key=lambda x: self.reruns.origins[root(x)].place)

    def _is_theirs(self, name: str, value: "Value | None", runs: list[dict[str, Value]]) -> bool:
        if value is None or name not in self.theirs:
            return False
        seen = [run.get(name) for run in runs]
        return agrees_within_noise(value, self.theirs[name], self.tolerance, seen)

    def _accept(self, name: str) -> None:
        gap, reasons = self.gaps[name], "; ".join(x.reason for x in self.causes.get(name, []))
        if gap <= self.tolerance and not reasons:
            self.judged[name] = Judgement(Verdict.AGREES, "", gap)
        else:
            self.judged[name] = Judgement(Verdict.KNOWN, reasons or _ROUNDING, gap)

    def excuse_doubts(self) -> None:
        for name in self.open():
            if doubt := self.reruns.origins[root(name)].doubt:
                self.judged[name] = Judgement(Verdict.UNCHECKED, doubt, None)
            elif _is_shortened(self.ours[name], self.theirs.get(name)):
                self.judged[name] = Judgement(Verdict.KNOWN, _FRACTION_AS_INTEGER, None)

    def try_noise(self) -> None:
        small = [name for name in self.open() if self.gaps[name] <= self.tolerance]
        self.unpinned = self.reruns.nudged({}) if small else []
        for name in small:
            if self._is_theirs(name, self.ours[name], self.unpinned):
                self._accept(name)

    def try_octaves_outputs(self) -> None:
        reruns, names = self.reruns, self.open()
        self.replayed = reruns.with_octaves_outputs(lambda cause: True, {})
        causes = {x for x, _ in reruns.judged.values() if x.verdict in _EXPLAINED}
        broken = set()  # causes whose outputs a later call refuses
        for cause in sorted(causes, key=lambda x: x.reason):
            reruns.refusals = 0
            alone = reruns.with_octaves_outputs(cause.__eq__, {})
            broken |= {cause} if reruns.refusals else set()
            for name in names:
                if mismatch(alone.get(name), self.ours[name], self.tolerance):
                    self.causes.setdefault(name, []).append(cause)
        for name in names:
            value = self.replayed.get(name)
            is_near = difference(value, self.theirs.get(name)) <= self.tolerance
            if not self._is_theirs(name, value, self.unpinned if is_near else []):
                continue
            self._accept(name)
            reaching, accepted = self.causes.get(name, []), self.judged[name]
            output_of = [
                x for x, outputs in reruns.judged.values() if any(value is y for y in outputs)
            ]
            if reaching == output_of[:1] and reaching and reaching[0].verdict is Verdict.AS_FILTER:
                self.judged[name] = Judgement(Verdict.AS_FILTER, accepted.reason, None)
            elif broken.intersection(reaching) and not output_of:
                self.judged[name] = Judgement(Verdict.UNCHECKED, accepted.reason, None)

    def _can_pin(self, name: str) -> bool:
        if name not in self.theirs:
            return False
        x, y, verdict = self.ours[name], self.theirs[name], self.judged[name].verdict
        if not (name == root(name) and is_numeric(x) and is_numeric(y)):
            return False
        if verdict is Verdict.AGREES:
            gap = min(self.gaps[name], difference(self.replayed.get(name), y))
            is_plain = np.asarray(x).dtype in (float, complex)  # Octave's come as doubles
            return is_plain and gap <= _LAST_DIGITS
        return verdict is not Verdict.UNCHECKED and shape_of(x) == shape_of(y)

    def try_statements_alone(self) -> None:
        pins = {}
        for name in filter(self._can_pin, self.ours):
            x, y = self.ours[name], self.theirs[name]
            kind = np.asarray(x).dtype
            pins[name] = y if kind in (float, complex) else normal(np.array(y, kind, ndmin=2))
        replayed = self.reruns.with_octaves_outputs(lambda cause: True, pins)
        runs: list[dict[str, Value]] = []
        for name in self.open():
            at_fault = {root(x) for x in self.open()} - {root(name)} | self.reruns.differing
            if at_fault & self.reruns.origins[root(name)].sources:
                continue
            if not self._is_theirs(name, replayed.get(name), []):
                runs = runs or self.reruns.nudged(pins)
            if self._is_theirs(name, replayed.get(name), runs):
                self._accept(name)


def judge_variables(
    ours: Mapping[str, Value], theirs: Mapping[str, Value], reruns: Reruns
) -> dict[str, Judgement]:
    trial = _Trial(ours, theirs, reruns)
    trial.excuse_doubts()
    for experiment in (trial.try_noise, trial.try_octaves_outputs, trial.try_statements_alone):
        if trial.open():
            experiment()
    return trial.judged
