"""One workspace: its variables, its search path, and where its input and output go."""

import itertools
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ..._calling.errors import SptoolWarning
from .. import _limits
from .._syntax import tree
from .._syntax.names import Meaning, Names
from .._syntax.parser import parse
from .._syntax.reading import read_source
from .._syntax.source import RemarkKind, ScriptError, Source
from .display import Style, as_output, display_lines
from .faults import as_script_error
from .observer import Observer
from .scope import Call, Scope, dispatching
from .statements import Compiler
from .strictness import check_strictly
from .values import Value, normal, size_text

_PYTHON_FRAMES = 12_000  # enough for the limits on recursion, nesting and chains


class Kept:
    """What a part of the library keeps between calls. `Session.kept` makes one when first asked."""

    def flush(self) -> None:
        """A text has been run, well or not; at a prompt, more may follow."""

    def section(self) -> None:
        """A live script enters a new section."""

    def close(self) -> None:
        """The session ends."""


Result = TypeVar("Result")
State = TypeVar("State", bound=Kept)


class Session:
    def __init__(
        self,
        library: Mapping[str, Call],
        folder: Path | None,
        encoding: str | None,
        observer: Observer,
    ) -> None:
        self.library, self.encoding, self.observer = library, encoding, observer
        self.folder = (folder or Path()).absolute()  # what relative file names start from
        self.path: list[Path] = []
        self.variables = Scope(self)
        self.globals: dict[str, Value] = {}
        self.persistents: dict[object, dict[str, Value]] = {}
        self.defined: dict[str, Call] = {}  # functions typed at the prompt or in a cell
        self.nearby: Mapping[str, Call] = {}  # the local functions around the latest call
        self.epoch = 0  # changes whenever the name of a function may have a new meaning
        self.muted: set[str] = set()  # identifiers of warnings that are off, or "all"
        self.style = Style()
        self.is_strict = False  # whether to refuse what today's MATLAB would
        self.place: tuple[Source, tree.Node] | None = None  # the latest call
        self._stand_ins: dict[str, Path] = {}
        self._said: set[str] = set()
        self._compilers: dict[Path, Compiler] = {}
        self._found: dict[str, Call] = {}
        self._listings: dict[Path, set[str]] = {}
        self._depth = 0
        self._kept: dict[type[Kept], Any] = {}

    def kept(self, kind: type[State]) -> State:
        if kind not in self._kept:
            self._kept[kind] = kind()
        state: State = self._kept[kind]
        return state

    def write(self, text: str) -> None:
        self.observer.write(text)

    def ask(self, prompt: str) -> str:
        return self.observer.ask(prompt)

    def to_write(self, name: str) -> Path:
        """A full path of another machine stands for a new file beside the script."""
        path = self._stand_ins.get(name) or self.resolve(name)
        is_full = re.match(r"([A-Za-z]:)?[/\\]", name)
        if is_full and path.name and not os.path.isdir(path.parent):
            others = (f"{path.stem}-{n}{path.suffix}" for n in itertools.count(2))
            free = (self.folder / x for x in itertools.chain([path.name], others))
            path = self._stand_ins[name] = next(
                x for x in free if not (os.path.lexists(x) or x in self._stand_ins.values())
            )
            self.warn(f"There is no folder for '{name}'; writing '{path.name}' beside the script.")
        return self.observer.to_write(name, path)

    def to_read(self, name: str) -> Path:
        return self.observer.to_read(name, self._stand_ins.get(name) or self.resolve(name))

    def on_read(self, name: str, file: Path) -> None:
        self.observer.has_read(name, file)

    def argument_name(self, place: int) -> str:
        """The variable that the latest call was given at a place, or "" if it was none."""
        call = self.place[1] if self.place else None
        given = call.arguments[place : place + 1] if isinstance(call, tree.Index) else ()
        return given[0].name if given and isinstance(given[0], tree.Name) else ""

    def display(self, name: str, value: Value, *, cuts: bool = False) -> None:
        note = []
        if cuts and isinstance(value, np.ndarray) and value.size >= _limits.SHOWN:
            note = [f"  The first rows and columns of {size_text(value, '×')}.", ""]
            value = normal(value[(slice(10), slice(10)) + (0,) * (value.ndim - 2)])
        self.write(as_output(display_lines(name, value, self.style) + note, self.style))

    def warn(self, message: str, *, once: bool = False) -> None:
        if not (once and message in self._said):
            self._said.add(message)
            warnings.warn(message, SptoolWarning, stacklevel=2)

    def mute(self, identifier: str, off: bool) -> None:
        if off:
            self.muted.add(identifier)
        else:
            self.muted -= set(self.muted) if identifier == "all" else {identifier}
        if identifier == "all":
            warnings.simplefilter("ignore" if off else "always", SptoolWarning)

    def resolve(self, name: str) -> Path:
        """A file name of the script, which may have been written on Windows."""
        return self.folder / os.path.expanduser(name.replace("\\", "/"))

    def forget_files(self) -> None:
        self._found.clear()
        self._compilers.clear()
        self.epoch += 1
        self._listings.clear()

    def _listing(self, folder: Path) -> set[str]:
        if folder not in self._listings:
            try:
                self._listings[folder] = set(os.listdir(folder))
            except OSError:
                self._listings[folder] = set()
        return self._listings[folder]

    def locate(self, name: str) -> Path | None:
        """The file of a function or script. Its name must match in case, as in MATLAB."""
        for folder in (self.folder, *self.path):
            for file in (f"{name}.m", f"{name}.mlx"):
                if file in self._listing(folder) and (folder / file).is_file():
                    return folder / file
        return None

    def meaning(self, name: str, names: Names | None = None) -> Meaning:
        """What a name stands for among `names`, or where it is no variable."""
        if names and names.meaning(name) is not Meaning.UNKNOWN:
            return names.meaning(name)
        if name in self.defined:
            return Meaning.LOCAL_FUNCTION
        if self.locate(name):
            return Meaning.FILE
        return Meaning.LIBRARY if name in self.library else Meaning.UNKNOWN

    def compiler_of(self, name: str) -> Compiler | None:
        """That of the file which a name stands for, if it can be read."""
        file = None if name in self.defined else self.locate(name)
        try:
            return self._compiler(file) if file else None
        except ScriptError:
            return None

    def find(self, name: str, scope: Scope, nearby: Mapping[str, Call]) -> Call:
        if name in scope.missing:
            raise ScriptError(f"Not enough input arguments: {scope.function} needs '{name}'.")
        if function := nearby.get(name) or self.defined.get(name):
            return function
        if name not in self._found:
            if file := self.locate(name):
                self._found[name] = self.load(file)
            elif name in self.library:
                function = dispatching(name, self.library[name])
                self._found[name] = self.observer.library_function(name, function)
            else:
                return self._in_another_case(name, scope, nearby)
        return self._found[name]

    def function_names(self, nearby: Iterable[str] = ()) -> list[str]:
        listed = (x for folder in (self.folder, *self.path) for x in self._listing(folder))
        files = [x.removesuffix(".m") for x in listed if x.endswith(".m")]
        return [*nearby, *self.defined, *files, *self.library]

    def meant(self, name: str, nearby: Iterable[str] = ()) -> str | None:
        """The function that old releases of MATLAB called for a name in the wrong case."""
        alike = (x for x in self.function_names(nearby) if x.lower() == name.lower() and x != name)
        return next(alike, None) if len(name) > 2 else None

    def _in_another_case(self, name: str, scope: Scope, nearby: Mapping[str, Call]) -> Call:
        meant = self.meant(name, nearby)
        if meant is None or name.lower() in map(str.lower, scope):
            from .lacking import unknown_name

            raise unknown_name(name, [*self.function_names(nearby), *scope])
        self.warn(f"'{name}' is taken for '{meant}'. Today's MATLAB tells them apart.", once=True)
        return self.find(meant, scope, nearby)

    def _compiled(self, program: tree.Program) -> Compiler:
        if self.is_strict:
            check_strictly(program, self)
        return Compiler(program, self)

    def _compiler(self, file: Path) -> Compiler:
        if file not in self._compilers:
            try:
                program = parse(read_source(file, self.encoding))
            except ScriptError as error:
                error._placed = False
                raise
            self._compilers[file] = self._compiled(program)
            self.observer.loaded(file, program)
        return self._compilers[file]

    def load(self, file: Path) -> Call:
        """A file as something to call: its first function, or its script."""
        compiler = self._compiler(file)
        program = compiler.program
        if program.is_function:
            return compiler.functions[program.functions[0].name]
        body = compiler.block(program.body)

        def script(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
            if arguments or count:
                hides = f" It hides the function {file.stem}; rename it."
                hides = hides if file.stem in self.library else ""
                raise ScriptError(
                    f"'{file}' is a script, and cannot be called as a function.{hides}"
                )
            self.descend(scope, lambda *_: body(scope), scope, 0)
            return []

        return script

    def descend(
        self, caller: Scope, run: Callable[[Scope, int], Result], scope: Scope, count: int
    ) -> Result:
        """Run a function, a script or an evaluated text, one level deeper."""
        if self._depth >= _limits.RECURSION:
            raise ScriptError(f"Maximum recursion limit of {_limits.RECURSION} reached.")
        self._depth += 1
        if caller.linked:
            caller.publish()
        try:
            return run(scope, count)
        except ScriptError as error:
            error._placed = False  # so that the caller adds its own place
            raise
        finally:
            self._depth -= 1
            if caller.linked and caller is not scope:
                caller.refresh()

    def _show_warning(self, message: Warning | str, category: type[Warning], *_: Any) -> None:
        if issubclass(category, SptoolWarning):
            where = f"{self.place[0].name}:{self.place[1].at.line}: " if self.place else ""
            self.observer.warn(str(message).removeprefix("sptool: "), where)

    @contextmanager
    def running(self) -> Iterator[None]:
        """MATLAB's arithmetic, in which Inf and NaN pass silently, and room for its recursion."""
        frames = sys.getrecursionlimit()
        sys.setrecursionlimit(max(frames, _PYTHON_FRAMES))
        try:
            with np.errstate(all="ignore"), warnings.catch_warnings():
                if self.observer.takes_warnings:
                    warnings.simplefilter("always", SptoolWarning)
                    warnings.showwarning = self._show_warning  # type: ignore[assignment]
                if "all" in self.muted:
                    self.mute("all", True)
                try:
                    yield
                finally:
                    for state in list(self._kept.values()):
                        state.flush()
        except Exception as error:
            raise as_script_error(error) from None
        finally:
            sys.setrecursionlimit(frames)

    def execute(self, text: Source | tree.Program, *, keep_functions: bool = False) -> None:
        """Parse a whole text, then run it. With `keep_functions`, later texts see its functions."""
        with self.running():
            self.forget_files()
            self._depth = 0
            program = parse(text, self.variables) if isinstance(text, Source) else text
            compiler, body = self._compiled(program), program.body
            if keep_functions:
                self.defined.update(compiler.functions)
            elif program.is_function:  # which is run with no arguments
                main = program.functions[0]
                body = (tree.Evaluate(main.at, tree.Name(main.at, main.name), True),)
            breaks = [x.offset for x in program.source.remarks if x.kind is RemarkKind.SECTION]
            for statement in body:
                if breaks and breaks[0] <= statement.at.offset:
                    breaks = [offset for offset in breaks if offset > statement.at.offset]
                    for state in list(self._kept.values()):
                        state.section()
                jump = compiler.block((statement,))(self.variables)
                self.observer.finished(statement, self.variables)
                if jump:
                    break

    def close(self) -> None:
        for state in self._kept.values():
            state.close()
