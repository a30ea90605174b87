"""A script as Python, from its tree and from the kinds of value that a watched run saw."""

from collections.abc import Mapping

from ...mfile._runtime.session import Session
from ...mfile._syntax import tree
from .result import Cell, Line, Translation
from .watch import Watch

__all__ = ["Cell", "Line", "Translation", "Watch", "translate"]


def translate(
    program: tree.Program, files: Mapping[str, tree.Program], watch: Watch, session: Session
) -> Translation:
    """`files` are the helper files that the run loaded. An empty `watch` means no run."""
    name = program.source.name
    lines = [Line("raise NotImplementedError", name, x.at.line) for x in program.body]
    return Translation(
        cells=[Cell(lines)], untranslated=[(name, x.at.line, "no rule") for x in program.body]
    )
