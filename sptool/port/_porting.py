"""From a script to its port: run, translate, write, run the port, compare."""

import bisect
import os
import re
import sys
import tempfile
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from .._calling.errors import SptoolError, show
from .._compare.noise import nudges
from .._compare.observed import OF_FUNCTION, Observed
from .._compare.python_run import Job
from .._compare.runs import Judge
from ..mfile._files import replacing
from ..mfile._syntax.source import ScriptError, Source
from . import _request, _writing
from ._fresh import Fresh
from ._proof import Proof
from ._report import Finding, Report
from ._translate import Cell, Line, Translation
from ._watched import Watched

# A guess at whether Matplotlib will be needed, which only saves time.
_DRAWS = re.compile(
    r"plot|stem|figure|title|label|zplane|fvtool|^\s*(freq[sz]|impz)\b", re.MULTILINE
)
_START_SECONDS = 5  # what the port's process may need beyond `timeout`, to load its libraries


def port(
    script: str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
    *,
    call: str | None = None,
    force: bool = False,
    timeout: float = 60,
    encoding: str | None = None,
) -> tuple[str, Report]:
    """Translate a MATLAB script to Python, run both, and return the code and the report.

    `script` is the path of a .m or .mlx file, or MATLAB text. The code is also written to `output`:
    a .py file, or a notebook (.ipynb), whose JSON is then what is returned. An existing file is
    replaced only with `force`. For a function file, `call` is an example call to prove it by.
    `timeout` is in seconds, for each run. The encoding is detected unless it is given.

    A port that is not proved is returned too: see `report.proved`. Bad usage raises `SptoolError`.
    """
    if isinstance(timeout, bool) or not (isinstance(timeout, int | float) and 0 < timeout <= 1e6):
        raise SptoolError(
            f"port: timeout must be seconds, above 0 and up to 1e6; got {show(timeout)}."
        )
    source, path = _request.read(script, encoding)
    target = None if output is None else _request.checked_output(output, path, force)
    with (
        closing(Fresh(draws=bool(_DRAWS.search(source.text)))) as fresh,
        tempfile.TemporaryDirectory(prefix="sptool-", ignore_cleanup_errors=True) as temporary,
    ):
        porting = _Porting(source, path, target, Path(temporary).resolve(), timeout)
        porting.translate(call, encoding)
        porting.prove(fresh)
        data = porting.written().text.encode("utf-8", "backslashreplace")
    if target:
        _request.checked_output(target, path, force)  # it may have appeared meanwhile
        with replacing(target) as draft:
            draft.write_bytes(data)
        porting.report.output = str(target)
    return data.decode(), porting.report


def _ask(prompt: str) -> str:
    print(prompt, end="", file=sys.stderr, flush=True)
    return input()


def _guard_example(translation: Translation) -> None:
    """Put the example call where an import of the file does not run it."""
    lines = [line for cell in translation.cells for line in _writing.as_code(cell)]
    starts = (k for k, x in enumerate(lines) if x.source == _request.CALL and x.line)
    start = next(starts, len(lines))
    example = [x._replace(text=f"    {x.text}".rstrip()) for x in lines[start:]]
    if example:
        guard = _writing.own('if __name__ == "__main__":')
        translation.cells = [Cell(lines[:start]), Cell(guard + example)]


class _Porting:
    def __init__(
        self, source: Source, path: Path | None, target: Path | None, scratch: Path, seconds: float
    ) -> None:
        self.source, self.path, self.scratch, self.seconds = source, path, scratch, seconds
        self.folder = (path.parent if path else Path()).absolute()
        self.home = (target or self.folder / "port.py").absolute()
        self.report = Report(source.name)

    def translate(self, call: str | None, encoding: str | None) -> None:
        program, flaw = _request.parsed(self.source)
        folders, report = [self.folder], self.report
        if call is not None and not flaw:
            name = next((x.name for x in program.functions), "")
            program = _request.example(call, program, self.path.stem if self.path else name)
            if not self.path:
                folders.append(self.scratch)
                (self.scratch / f"{name}.m").write_text(self.source.text, "utf-8", "replace")
        run = self.run = Watched(program, folders, self.scratch / "script", encoding, _ask)
        run.record(self.seconds)
        translation = run.translation
        report.untranslated = [Finding(*each) for each in translation.untranslated]
        report.unreached = [Finding(*each, "never reached") for each in translation.unreached]
        if flaw:
            self._add_unread(flaw, self.source.text[len(program.source.text) :])
        elif call is not None and self.home.suffix == ".py":
            _guard_example(translation)
        if (error := run.error) and not (run.steps.main and run.steps.main.parameters):
            place = error.file or program.source.name, error.line or run.recorder.step
            report.obstacles.append(Finding(*place, f"the script stops: {error.message}"))
        if run.has_data_files and not self.home.parent.samefile(self.folder):
            report.notes.append("Run it from the script's folder, where it finds its data files.")

    def _add_unread(self, flaw: ScriptError, text: str) -> None:
        lines = _writing.own("", "# NOT TRANSLATED: what follows has a syntax error.")
        lines += _writing.as_comments(text)
        lines += _writing.own('raise NotImplementedError("the script has a syntax error")')
        self.run.translation.cells.append(Cell(lines))
        self.report.untranslated.append(Finding(self.source.name, flaw.line, flaw.message))

    def written(self) -> _writing.Written:
        if self.home.suffix == ".ipynb":
            ties = dict.fromkeys(self.run.steps.statements, 0) | self.run.recorder.gallery.continued
            return _writing.notebook(self.run.translation, self.report, ties)
        return _writing.python_file(self.run.translation, self.report)

    def _steps_of(self, code: Sequence[Line]) -> dict[int, int]:
        """For each line of Python that stands for one of the script's own, the step of that."""
        program, starts = self.run.program, list(self.run.steps.statements)
        inner = {
            line
            for function in program.functions
            for first in [function.at.line]
            for line in range(first, first + program.source.text.count("\n", *function.span) + 1)
        }
        return {
            number: starts[max(bisect.bisect(starts, line) - 1, 0)]
            for number, (_, source, line) in enumerate(code, 1)
            if line and starts and source == program.source.name and line not in inner
        }

    def _reruns(self) -> list[Observed]:
        return [
            self.run.again(nudge, self.scratch / f"again{k}").observed
            for k, nudge in enumerate(nudges())
        ]

    def prove(self, fresh: Fresh) -> None:
        run, report, written = self.run, self.report, self.written()
        file = self.scratch / f"port{self.home.suffix}"
        file.write_bytes(written.text.encode("utf-8", "backslashreplace"))
        names, main = run.translation.names, run.steps.main
        job = Job(
            file,
            self.home,
            self.folder,
            self.scratch / "port",
            run.answers,
            self._steps_of(written.code),
            {
                step: list({y for x in assigned for y in (x, f"{x}_", names.get(x, x))})
                for step, assigned in run.steps.assigned.items()
            },
            main.at.line if main else 0,
            run.recorder.step if run.error else None,
            main.name if main else "",
        )
        observed = fresh.run(job, self.scratch / "observed", self.seconds + _START_SECONDS)
        if stop := observed.stop:
            before = reversed(written.code[: stop.line or 0])
            place = next((x for x in before if x.line), Line("", self.source.name, None))
            if not (report.untranslated and stop.reason.startswith(NotImplementedError.__name__)):
                report.obstacles.append(
                    Finding(place.source, place.line, f"the port stops: {stop.reason}")
                )
        elif main and OF_FUNCTION not in observed.steps and not report.obstacles:
            advice = f'it needs an example call, as in --call "{main.name}(...)"'
            report.obstacles.append(Finding(self.source.name, main.at.line, advice))
        for module in observed.hidden:
            hides = f"{module}.py in the port's folder hides Python's module {module}; rename it"
            report.obstacles.append(Finding(self.source.name, None, hides))
        Proof(run, Judge(run.observed, observed, self._reruns), report).complete()
