"""The verdicts on a script's variables.

A variable that differs is explained only by experiment: the script runs again in sptool with
Octave's outputs in the place of those calls whose difference is known, and must then agree.
"""

import pickle
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .._calling.declaration import DECLARATIONS
from ..mfile._runtime.values import Value, cell_of, class_of, is_cell, size_text
from ..mfile._syntax import tree
from ..mfile._syntax.parser import parse
from ..mfile._syntax.source import ScriptError, Source
from ._bridge import Bridge
from ._calls import AGREES, AS_FILTER, DIFFERS, KNOWN, UNCHECKED, judge
from ._known import MAGNIFIED
from ._measure import difference, numeric_parts
from ._plan import Translator, assigned, changed, make_plan
from ._process import Died
from ._recording import Recording

_ROUNDING = "rounding: each call agrees, and the script magnifies their last digits"
# Beside the toolbox, the functions whose last digits differ between the two programs.
_ROUNDED = {
    "fft",
    "ifft",
    "inv",
    "eig",
    "polyfit",
    "linspace",
    "logspace",
    "sum",
    "mean",
    "exp",
    "sin",
    "cos",
    "tan",
    "abs",
    "angle",
}


class Row(NamedTuple):
    name: str
    size: str
    difference: float | None
    verdict: str
    reason: str = ""


class Report(NamedTuple):
    octave: str  # its version
    rows: list[Row]
    sptool_stopped: str | None
    octave_stopped: str | None

    @property
    def compared(self) -> int:
        return sum(row.verdict != UNCHECKED for row in self.rows)

    @property
    def passed(self) -> bool:
        differs = any(row.verdict == DIFFERS for row in self.rows)
        return bool(self.compared) and not differs and not self.sptool_stopped


def _parts(variables: dict[str, Value]) -> dict[str, Value]:
    return {
        key: x for name, value in variables.items() for key, x in numeric_parts(name, value).items()
    }


def _root(name: str) -> str:
    return name.partition(".")[0].partition("{")[0]


def _run_in_octave(
    bridge: Bridge, recording: Recording, program: tree.Program
) -> tuple[dict[str, Value], dict[str, str], str | None]:
    """Octave's variables, why others are not checked, and where it stopped if it did."""
    octave, steps = bridge.octave, recording.steps
    translator = Translator(bridge, recording, program)
    lacking = bridge.lacking({name for step in steps for name in step.called})
    for name, text in translator.files().items():
        (octave.code / f"{name}.m").write_text(text)
    for name, file in recording.files.items():
        copy = (octave.work / name).resolve()
        if octave.folder.resolve() in copy.parents:
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    left_out: dict[int, str] = {}
    count, stopped = len(steps), None
    reply: dict[str, Value]
    while True:  # after a failure, once more without that statement or from it on
        plan = make_plan(program, recording, lacking, left_out, count)
        texts = [translator.statement(place, steps[place]) for place in plan.statements]
        if not texts:
            reply = {"error": "", "variables": {}}
            break
        try:
            reply = octave.ask({"statements": cell_of(texts)})
        except Died as cause:
            reply = {"error": str(cause), "identifier": ""}
        if not reply["error"]:
            break
        place = plan.statements[min(octave.progress(), len(texts) - 1)]
        if reply["identifier"] == "sptool:none":
            left_out[place] = reply["error"]
        else:
            count, stopped = place, f"line {program.body[place].at.line}: {reply['error']}"
    unchecked = plan.unchecked
    if stopped:
        later = changed(steps[count - 1].after if count else {}, recording.variables)
        later |= assigned(program.body[count : len(steps)])
        unchecked = unchecked | dict.fromkeys(
            later, f"Octave stopped at {stopped.partition(':')[0]}"
        )
    found: dict[str, Value] = reply["variables"] if type(reply.get("variables")) is dict else {}
    return (
        {translator.original_names.get(x, x): value for x, value in found.items()},
        unchecked,
        stopped,
    )


class _Replays:
    """Runs of the script with Octave's outputs for the calls that differ for a known reason."""

    def __init__(self, bridge: Bridge, recording: Recording, tolerance: float) -> None:
        self.bridge, self.recording, self.tolerance = bridge, recording, tolerance
        self.verdicts: dict[bytes, tuple[str, str, list[Value]]] = {}
        self.deadline = time.monotonic() + bridge.octave.seconds
        self.reordered: list[Value] = []  # outputs that agree as a filter
        self.noise: dict[str, float] = {}  # the largest difference that is magnified rounding
        self.refusals = 0

    def _judged(
        self, name: str, arguments: list[Value], ours: list[Value]
    ) -> tuple[str, str, list[Value]]:
        plain = all(
            class_of(x) in ("double", "logical", "char", "string") or is_cell(x) for x in arguments
        )
        in_bulk = name in _ROUNDED and not all(type(x) is float for x in arguments)
        if not (plain and (name in DECLARATIONS or in_bulk)):
            return DIFFERS, "", ours
        key = pickle.dumps((name, len(ours), arguments))
        if key not in self.verdicts:
            late = time.monotonic() > self.deadline or (in_bulk and len(self.verdicts) > 200)
            theirs = "" if late else self.bridge.call(name, arguments, len(ours))
            if isinstance(theirs, str):
                return DIFFERS, "", ours
            verdict, reason, gap = judge(self.bridge, name, arguments, ours, theirs, self.tolerance)
            if reason.endswith(MAGNIFIED):
                self.noise[reason] = max(gap, self.noise.get(reason, 0.0))
            self.verdicts[key] = verdict, _ROUNDING if verdict == AGREES else reason, theirs
        return self.verdicts[key]

    def judged_outputs(self) -> list[Value]:
        return [x for _, _, outputs in self.verdicts.values() for x in outputs]

    def _instead(
        self, name: str, arguments: list[Value], count: int, error: ScriptError
    ) -> list[Value]:
        """Octave's outputs for a call that sptool refuses, as it does Octave's broken sections."""
        if name in DECLARATIONS and not count and DECLARATIONS[name].plots:
            return []
        theirs = self.bridge.call(name, arguments, max(count, 1)) if name in DECLARATIONS else ""
        if isinstance(theirs, str):
            raise error
        self.refusals += 1
        return theirs

    def run(self, takes: Callable[[str], bool]) -> dict[str, Value]:
        def substitute(
            name: str, arguments: list[Value], count: int, ours: list[Value] | ScriptError
        ) -> list[Value]:
            if isinstance(ours, ScriptError):
                return self._instead(name, arguments, count, ours)
            verdict, reason, theirs = self._judged(name, arguments, ours)
            if verdict == DIFFERS or not takes(reason):
                return ours
            self.reordered += theirs * (verdict == AS_FILTER)
            return theirs

        return _parts(self.recording.again(substitute, 2 * self.bridge.octave.seconds).variables)


def _explained(
    rows: list[Row], replays: _Replays, ours: dict[str, Value], theirs: dict[str, Value]
) -> list[Row]:
    def close(first: Value, second: Value, noise: float = 0.0) -> bool:
        return (
            first is not None
            and second is not None
            and difference(first, second) <= replays.tolerance + noise
        )

    with_all = replays.run(lambda reason: True)
    reasons = sorted({reason for _, reason, _ in replays.verdicts.values()} - {"", _ROUNDING})
    with_one, refused = {}, set()
    for reason in reasons:
        replays.refusals = 0
        with_one[reason] = replays.run(reason.__eq__)
        refused |= {reason} if replays.refusals else set()
    explained = []
    for row in rows:
        value = with_all.get(row.name)
        if row.verdict != DIFFERS:
            explained.append(row)
            continue
        causes = [x for x in reasons if not close(with_one[x].get(row.name), ours[row.name])]
        # Magnified rounding does not repeat, unless every input repeats to the last digit.
        noise = max((replays.noise.get(x, 0.0) for x in causes), default=0.0)
        if close(value, theirs.get(row.name), 10 * noise):
            as_filter = len(causes) == 1 and any(value is output for output in replays.reordered)
            as_filter = as_filter and "another order" in causes[0]
            row = row._replace(verdict=KNOWN, reason="; ".join(causes) or _ROUNDING)
            row = row._replace(verdict=AS_FILTER, difference=None) if as_filter else row
            if refused & set(causes) and not any(value is x for x in replays.judged_outputs()):
                row = row._replace(verdict=UNCHECKED, difference=None)
        explained.append(row)
    return explained


def check_script(
    bridge: Bridge,
    source: Source,
    folder: Path,
    *,
    tolerance: float,
    ask: Callable[[str], str] = input,
    encoding: str | None = None,
) -> Report:
    octave = bridge.octave
    octave.start()
    recording = Recording(
        source, folder.absolute(), (octave.folder / "written").resolve(), encoding
    )
    recording.run(ask, octave.seconds)
    error = str(recording.error) if recording.error else None
    if not recording.steps:
        return Report(octave.version, [], error, None)
    program = parse(source)
    if not program.body:
        raise ScriptError(f"{source.name} is a function; check a script that calls it.")
    variables, unchecked, stopped = _run_in_octave(bridge, recording, program)
    ours, theirs, rows = _parts(recording.variables), _parts(variables), []
    for name, value in ours.items():
        size = size_text(value)
        if _root(name) in unchecked:
            rows.append(Row(name, size, None, UNCHECKED, unchecked[_root(name)]))
        elif name in theirs:
            gap, other = difference(value, theirs[name]), size_text(theirs[name])
            reason = f"Octave's is {other}" if other != size and gap else ""
            rows.append(Row(name, size, gap, AGREES if gap <= tolerance else DIFFERS, reason))
        elif name != "ans":  # which a call that is switched off may set on one side only
            rows.append(Row(name, size, None, DIFFERS, "Octave has no such number"))
    if any(row.verdict == DIFFERS for row in rows):
        rows = _explained(rows, _Replays(bridge, recording, tolerance), ours, theirs)
    return Report(octave.version, rows, error, stopped)
