"""A script's run in both programs, and the report on its variables."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from .._compare import Verdict
from ..mfile._runtime.values import Value, cell_of, size_text
from ..mfile._syntax.source import Source
from ._bridge import Bridge
from ._plan import Program, Translator, changed, line_of, make_plan, origins, read_program
from ._process import Died
from ._recording import Recording
from ._reruns import Reruns, root, variable_parts
from ._variables import judge_variables


class Row(NamedTuple):
    name: str
    size: str
    difference: float | None
    verdict: Verdict
    reason: str = ""


class Report(NamedTuple):
    octave: str  # its version
    rows: list[Row]
    sptool_stopped: str | None
    octave_stopped: str | None
    compared: int = 0  # the values that were computed, not merely written down, and compared

    @property
    def passed(self) -> bool:
        differs = any(row.verdict is Verdict.DIFFERS for row in self.rows)
        return bool(self.compared) and not differs and not self.sptool_stopped


def _run_in_octave(
    bridge: Bridge, recording: Recording, program: Program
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
    count, line, stopped = len(steps), 0, None
    reply: dict[str, Any]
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
            count, line = place, line_of(program, place)
            stopped = f"line {line}: {reply['error']}"
    unchecked = plan.unchecked
    if stopped:
        later = changed(steps[count - 1].after if count else {}, recording.variables)
        later |= {x for x, origin in origins(program, recording).items() if origin.place >= count}
        unchecked = unchecked | dict.fromkeys(later, f"Octave stopped at line {line}")
    found: dict[str, Value] = reply["variables"] if type(reply.get("variables")) is dict else {}
    return (
        {translator.original_names.get(x, x): value for x, value in found.items()},
        unchecked,
        stopped,
    )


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
        source, folder.absolute(), (octave.folder / "written").resolve(), encoding, ask
    )
    recording.run(source, octave.seconds)
    error = str(recording.error) if recording.error else None
    if not recording.steps:
        return Report(octave.version, [], error, None)
    program = read_program(source)
    variables, unchecked, stopped = _run_in_octave(bridge, recording, program)
    ours, theirs = variable_parts(recording.variables), variable_parts(variables)
    if "ans" not in theirs:  # which a call that is switched off may set on one side only
        ours.pop("ans", None)
    reruns = Reruns(bridge, recording, origins(program, recording), tolerance)
    checked = {name: value for name, value in ours.items() if root(name) not in unchecked}
    judged, rows = judge_variables(checked, theirs, reruns), []
    for name, value in ours.items():
        verdict, reason, gap = judged.get(name) or (Verdict.UNCHECKED, unchecked[root(name)], None)
        rows.append(Row(name, size_text(value), gap, verdict, reason))
    compared = sum(
        row.verdict is not Verdict.UNCHECKED and not reruns.origins[root(row.name)].is_literal
        for row in rows
    )
    return Report(octave.version, rows, error, stopped, compared)
