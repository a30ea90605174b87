"""A quiet, observed run of a Python file or a notebook. It takes over its process for good."""

import ast
import builtins
import gc
import json
import logging
import os
import pickle
import sys
import time
import traceback
import warnings
from collections.abc import Iterator
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any, NamedTuple

from .._plots.canvas import GRIDS, open_figures, pyplot
from .observed import OF_FUNCTION, Observed, Recorder, Stop, plain
from .overlay import Overlay


class Job(NamedTuple):
    file: Path
    home: Path  # where the file will stand
    folder: Path  # to work in
    scratch: Path
    answers: list[str]
    step_of_line: dict[int, int]  # the lines of a notebook count through its code cells
    assigned: dict[int, list[str]]  # the variables to keep after each step
    first_step: int
    stop_at: int | None = None  # the first step that is not to be run
    function: str = ""  # whose own variables are kept too


def _statements(job: Job) -> Iterator[tuple[ast.stmt, int]]:
    """The top-level statements, each with its step."""
    text: bytes | str = job.file.read_bytes()
    if job.file.suffix == ".ipynb":
        cells = json.loads(text)["cells"]
        text = "\n".join("".join(x["source"]) for x in cells if x["cell_type"] == "code")
    module = ast.parse(text, job.home)
    compile(module, job.home, "exec", dont_inherit=True)  # some errors only show in the whole
    step = 0
    for node in module.body:
        lines = range(node.lineno, (node.end_lineno or 0) + 1)
        step = max(step, job.first_step, *(job.step_of_line.get(line, 0) for line in lines))
        yield node, step


class _Run(Recorder):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job, self._answers = job, list(job.answers)
        self._frame: FrameType | None = None

    def _input(self, prompt: object = "") -> str:
        if not self._answers:
            raise EOFError("the script asked for no more input")
        return self._answers.pop(0)

    def _quieten(self, draws: bool) -> None:
        printer = print

        def print_(*values: Any, sep: str = " ", end: str = "\n", **options: Any) -> None:
            if options.get("file") not in (None, self):
                return printer(*values, sep=sep, end=end, **options)
            for place, value in enumerate(values):
                self.write(sep if place else "")
                if isinstance(value, str):
                    self.write(value)
                else:
                    self.show(value)
            self.write(end)
            return None

        vars(builtins).update(print=print_, input=self._input)
        vars(sys).update(stdout=self, stderr=self, argv=[str(self.job.home)])
        vars(time).update(sleep=lambda seconds: None)
        warnings.simplefilter("ignore")
        logging.disable()
        if draws:
            self._quieten_figures(pyplot())

    def _quieten_figures(self, plt: Any) -> None:
        close = plt.close

        def close_(*args: Any, **options: Any) -> None:
            self.gallery.look(self.step, anew=True)
            close(*args, **options)
            self.gallery.look(self.step)

        def save(figure: Any, fname: Any, format: str | None = None, **options: Any) -> None:
            if isinstance(fname, str | os.PathLike):
                kind = (format or Path(fname).suffix[1:] or "png").lower()
                if kind not in figure.canvas.get_supported_filetypes():
                    raise ValueError(f"Format {kind!r} is not supported")
                Path(fname).write_bytes(b"")
            _check_labels(figure)

        def keeping_grid(draw: Any) -> Any:
            def method(axes: Any, *data: Any, **options: Any) -> Any:
                artist = draw(axes, *data, **options)
                if len(data) > 2:
                    GRIDS[artist] = data[0], data[1], data[2]
                return artist

            return method

        from mpl_toolkits.mplot3d import Axes3D

        plt.Axes.contour, plt.Axes.contourf = map(
            keeping_grid, (plt.Axes.contour, plt.Axes.contourf)
        )
        Axes3D.plot_surface = keeping_grid(Axes3D.plot_surface)
        plt.close, plt.Figure.savefig = close_, save
        plt.show = plt.pause = lambda *args, **options: None

    def _catch_frame(self, frame: FrameType, event: str, argument: Any) -> None:
        code = frame.f_code
        if code.co_filename == str(self.job.home) and code.co_name.rstrip("_") == self.job.function:
            self._frame = frame
            sys.settrace(None)

    def _execute(self, names: dict[str, Any]) -> None:
        job, statements = self.job, list(_statements(self.job))
        if job.function:
            sys.settrace(self._catch_frame)
        for (node, self.step), (_, following) in zip(statements, [*statements[1:], (None, -1)]):
            if job.stop_at is not None and self.step >= job.stop_at:
                return
            exec(compile(ast.Module([node], []), job.home, "exec", dont_inherit=True), names)
            if following != self.step:
                self.end_step((x, names[x]) for x in job.assigned.get(self.step, ()) if x in names)

    def run(self) -> Observed:
        job, observed = self.job, self.observed
        self._quieten(b"matplotlib" in job.file.read_bytes())
        os.chdir(job.folder)
        Overlay(str(job.scratch)).install()
        module = sys.modules["__main__"] = ModuleType("__main__")
        module.__file__ = str(job.home)
        try:
            try:
                self._execute(vars(module))
            except SystemExit as leaving:
                if leaving.code:
                    raise
            self.gallery.look(self.step, anew=True)
            for figure in open_figures():
                _check_labels(figure)
        except (Exception, SystemExit) as error:
            places = traceback.extract_tb(error.__traceback__)
            lines = [x.lineno for x in places if x.filename == str(job.home)]
            said = " ".join(str(error).split())[:200]
            line = lines[-1] if lines else getattr(error, "lineno", None)
            observed.stop = Stop(f"{type(error).__name__}: {said}".rstrip(": "), line)
        sys.settrace(None)
        if self._frame:
            observed.steps[OF_FUNCTION] = {
                name: plain(x) for name, x in self._frame.f_locals.items()
            }
        observed.variables = {
            name: plain(x) for name, x in vars(module).items() if name[0] != "_" and x is not None
        }
        observed.pictures, observed.hidden = self.gallery.pictures(), _hidden(job.home)
        return observed


def _check_labels(figure: Any) -> None:
    """Raises what drawing would, for a formula that Matplotlib cannot read."""
    from matplotlib.cbook import is_math_text
    from matplotlib.mathtext import MathTextParser

    texts = list(figure.texts)
    for axes in figure.axes:
        texts += [axes.title, axes.xaxis.label, axes.yaxis.label, *axes.texts]
        texts += axes.get_legend().get_texts() if axes.get_legend() else []
    for line in {line for x in texts if x.get_parse_math() for line in x.get_text().split("\n")}:
        if is_math_text(line):
            MathTextParser("path").parse(line)


def _hidden(home: Path) -> list[str]:
    """The modules in use that Python would take from the program's own folder instead."""
    beside = {
        x.removesuffix(".py") for x in [home.name, *os.listdir(home.parent)] if x[-3:] == ".py"
    }
    specs = [getattr(sys.modules.get(name), "__spec__", None) for name in sorted(beside)]
    return [spec.name for spec in specs if spec and spec.has_location]


def answer(job: Job, result: Path) -> None:
    with result.open("wb") as file:
        pickle.dump(_Run(job).run(), file, pickle.HIGHEST_PROTOCOL)


def serve(draws: bool) -> None:
    """Load what takes long, then do the one job that standard input brings."""
    gc.disable()
    if draws:
        pyplot().close(pyplot().figure())
    gc.freeze()
    gc.enable()
    if order := sys.stdin.buffer.read():
        answer(*pickle.loads(order))
    os._exit(0)
