"""sptool with no command: a prompt for MATLAB code."""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .._calling.errors import InternalError
from .._plots.canvas import open_figures, pyplot
from .._plots.scaling import arrange
from ..mfile._library.graphics.state import Figures, Keeping, has_window
from ..mfile._runtime.faults import Exit
from ..mfile._runtime.session import Session
from ..mfile._syntax.parser import parse
from ..mfile._syntax.source import ScriptError, Source
from .run import report, save_figures, terminal_session


@contextmanager
def _history() -> Iterator[None]:
    """Line editing, with the lines kept in ~/.sptool_history."""
    try:
        import readline
    except ImportError:  # on Windows, whose console edits lines itself
        yield
        return
    path = Path(os.path.expanduser("~/.sptool_history"))
    with suppress(OSError):
        readline.read_history_file(path)
    readline.set_history_length(1000)
    try:
        yield
    finally:
        with suppress(OSError):
            readline.write_history_file(path)


def _parse_error(text: str, session: Session) -> ScriptError | None:
    try:
        with session.running():
            parse(Source.of(text, ""), session.variables)
    except ScriptError as error:
        return error
    return None


def _is_unfinished(text: str, session: Session) -> bool:
    marks = re.findall(r"^\s*%([{}])\s*$", text, re.MULTILINE)
    last_code = re.sub(r"""(?<![\w)\]])'[^']*'|"[^"]*"|%.*""", "", text.rpartition("\n")[2])
    if "..." in last_code or marks.count("{") > marks.count("}"):
        return True
    if error := _parse_error(text, session):
        return error._incomplete
    # A function's `end` is optional in a file, but here it is awaited.
    return "function" in text and not _parse_error(text + "\nend", session)


def _read(session: Session, at_terminal: bool) -> str:
    text = input(">> " if at_terminal else "")
    while _is_unfinished(text, session):
        try:
            text += "\n" + input("   " if at_terminal else "")
        except EOFError:
            break
    return text


def _converse(session: Session, at_terminal: bool) -> int:
    status = 0
    while True:
        try:
            text = _read(session, at_terminal).removeprefix(">> ")
            session.execute(Source.of(text, "<prompt>"), keep_functions=True)
            if any(map(has_window, open_figures())):
                pyplot().ion()
                for figure in open_figures():
                    arrange(figure)
                pyplot().show(block=False)
        except (ScriptError, InternalError, UnicodeDecodeError) as error:
            report("The input is not valid text." if isinstance(error, UnicodeError) else error)
            status = 0 if at_terminal else 1
        except KeyboardInterrupt:
            report("\nInterrupted. The variables are kept.")
        except EOFError:
            return status
        except Exit as leaving:
            return leaving.status


def main(options: argparse.Namespace) -> int:
    session = terminal_session()
    session.kept(Figures).keeping = Keeping.UNSEEN
    if sys.stdin.isatty():
        print("sptool: type MATLAB code, help butter, or exit.")
        with _history():
            status = _converse(session, True)
    else:
        status = _converse(session, False)
    session.close()
    if not any(map(has_window, open_figures())):
        with session.running():
            save_figures(session, "figure", None)
    return status
