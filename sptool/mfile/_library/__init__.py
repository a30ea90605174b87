"""The functions that a script can call: the toolbox's, and those of base MATLAB."""

from .._runtime.scope import Call
from . import (  # noqa: F401 (they register)
    algebra,
    files,
    filters,
    graphics,
    language,
    numbers,
    records,
    signals,
    solvers,
    statistics,
    symbolic,
    systems,
    text,
)
from .registry import BUILTINS
from .toolbox import toolbox_functions


def library() -> dict[str, Call]:
    return {name: builtin.call for name, builtin in BUILTINS.items()} | toolbox_functions()
