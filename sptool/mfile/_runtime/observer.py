"""Whoever runs a script: where its input and output go, and what is told of the run."""

import sys
from pathlib import Path

from .._syntax import tree
from .scope import Call, Scope
from .values import Value


class Observer:
    """As it is, it serves a Python caller: it prints, asks, and leaves warnings to Python."""

    takes_warnings = False  # whether they go to `warn`
    watches = False  # whether `evaluated` and `executed` are called, which costs time

    def write(self, text: str) -> None:
        sys.stdout.write(text)

    def ask(self, prompt: str) -> str:
        return input(prompt)

    def warn(self, message: str, where: str) -> None:
        """`where` is "file:line: ", or empty."""

    def to_write(self, name: str, path: Path) -> Path:
        """Where the file goes that the script calls `name`, and that would be `path`."""
        return path

    def to_read(self, name: str, path: Path) -> Path:
        """Where to look for a file first."""
        return path

    def has_read(self, name: str, file: Path) -> None:
        """The script has read a data file."""

    def loaded(self, file: Path, program: tree.Program) -> None:
        """The script has called on another file of code."""

    def library_function(self, name: str, function: Call) -> Call:
        """What to call in the place of one of the library's functions."""
        return function

    def finished(self, statement: tree.Statement, scope: Scope) -> None:
        """A statement of the text itself has run, with all that is in it."""

    def evaluated(self, node: tree.Expression, values: list[Value], scope: Scope) -> None:
        """An expression has given these values. Not every pass of a long loop is told."""

    def executed(self, statement: tree.Statement, scope: Scope) -> None:
        """A statement at any depth has run. Not every pass of a long loop is told."""


class Talkative(Observer):
    """For a terminal or a notebook, where warnings are printed as MATLAB does, each one once."""

    takes_warnings = True

    def __init__(self) -> None:
        self.said: set[tuple[str, str]] = set()

    def warn(self, message: str, where: str) -> None:
        if (message, where) not in self.said:
            self.said.add((message, where))
            sys.stdout.flush()
            print(f"{where}Warning: {message}", file=sys.stderr)
