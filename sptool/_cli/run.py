"""sptool run"""

import argparse
import atexit
import gc
import itertools
import sys
from collections import Counter
from pathlib import Path

from .._calling.errors import SptoolError
from .._plots.canvas import open_figures, pyplot
from .._plots.scaling import arrange
from ..mfile import _limits
from ..mfile._files import is_mat_file, save_variables
from ..mfile._library.graphics.state import Figures, Keeping, has_window
from ..mfile._python import new_session
from ..mfile._runtime.faults import Exit
from ..mfile._runtime.observer import Talkative
from ..mfile._runtime.session import Session
from ..mfile._syntax.reading import read_source, source_of
from ..mfile._syntax.source import ScriptError


def add_script_arguments(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("file", metavar="FILE", help=what)
    parser.add_argument(
        "--encoding", type=_encoding, help="of the script; by default it is detected"
    )


def _encoding(name: str) -> str:
    try:
        "x".encode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"unknown encoding {name!r}") from None
    return name


def positive(text: str) -> float:
    try:
        if 0 < float(text) <= 1e6:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"must be a positive number up to 1e6; got {text!r}")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_script_arguments(parser, "a .m or .mlx file, or - for standard input")
    parser.add_argument("--figures", metavar="DIR", type=Path, help="save the figures there as PNG")
    parser.add_argument(
        "--strict", action="store_true", help="name what MATLAB would refuse, and stop"
    )
    parser.add_argument("--save", metavar="OUT.mat", type=Path, help="store the variables")


def script_path(name: str) -> Path:
    for path in (Path(name), Path(f"{name}.m")):
        try:
            if path.exists() and not path.is_dir():
                return path
        except (OSError, ValueError):
            break
    raise SptoolError(f"there is no file '{name}'.")


def report(text: object) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)


def terminal_session(folder: Path | None = None, encoding: str | None = None) -> Session:
    return new_session(folder, encoding, observer=Talkative())


def save_figures(session: Session, stem: str, folder: Path | None) -> None:
    """Into `folder`; or without one, into the working directory under names not yet in use."""
    earlier: Counter[int] = Counter()
    lost = ((number, figure, True) for number, figure in session.kept(Figures).lost())
    for number, figure, is_lost in itertools.chain(
        lost, [(x.number, x, False) for x in open_figures()]
    ):
        earlier[number] += 1
        name = f"{stem[:60]}-{number}" + (f"-earlier{earlier[number]}" if is_lost else "")
        if folder:
            folder.mkdir(parents=True, exist_ok=True)
            path = folder / f"{name}.png"
        else:
            names = (
                Path(f"{name}-{n}.png" if n > 1 else f"{name}.png") for n in itertools.count(1)
            )
            path = next(x for x in names if not (x.exists() or x.is_symlink()))
        from ..mfile._library.graphics.saving import write_figure

        write_figure(figure, path)
        report(f"Saved {'an earlier ' if is_lost else ''}figure {number} as {path}")


def _check_targets(options: argparse.Namespace) -> None:
    if options.figures and options.figures.exists() and not options.figures.is_dir():
        raise SptoolError(f"--figures must be a folder; '{options.figures}' is a file.")
    if options.save and (options.save.is_dir() or not options.save.parent.is_dir()):
        raise SptoolError(f"--save must name a file in an existing folder; got '{options.save}'.")
    if options.save and options.save.suffix.lower() in (".m", ".mlx"):
        raise SptoolError(
            f"--save writes a .mat file, and would replace the script '{options.save}'."
        )
    if options.save:
        _check_replaceable(options.save)


def _check_replaceable(path: Path) -> None:
    if path.suffix.lower() == ".mat" or not path.is_file():
        return
    if path.stat().st_size and not is_mat_file(path):
        raise SptoolError(f"--save would replace '{path}', which is not a .mat file.")


def main(options: argparse.Namespace) -> int:
    path = None if options.file == "-" else script_path(options.file)
    _check_targets(options)
    atexit.register(gc.freeze)  # or Python would search all of Matplotlib for garbage as it ends
    session = terminal_session(path and path.parent, options.encoding)
    session.is_strict = options.strict
    session.kept(Figures).keeping = Keeping.ALL if options.figures else Keeping.UNSEEN
    status, failure = 0, None
    try:
        if path:
            source = read_source(path, options.encoding)
        else:
            source = source_of(
                sys.stdin.buffer.read(_limits.SCRIPT_BYTES + 1), "<stdin>", options.encoding
            )
        session.execute(source)
    except Exit as leaving:
        status = leaving.status
    except ScriptError as error:
        failure, status = error, 1
    session.close()
    session.place = None
    try:
        with session.running():
            if options.save and not status:
                _check_replaceable(options.save)  # the script may have made it
                save_variables(options.save, session.variables, skip_failures=True)
            if not options.figures and any(map(has_window, open_figures())):
                for figure in open_figures():
                    arrange(figure)
                if failure:
                    report(failure)
                pyplot().show()
                return status
            save_figures(session, path.stem if path else "figure", options.figures)
    except ScriptError as error:
        report(error)
        status = 1
    if failure:  # last, where it is seen
        report(failure)
    return status
