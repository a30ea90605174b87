"""Run MATLAB course scripts, and get their variables.

>>> evaluate("[b, a] = butter(n, 0.5); gain = sum(b) / sum(a);", {"n": 1})["gain"]
1.0
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._calling.errors import InternalError
from ._python import execute as _execute
from ._python import new_session as _new_session
from ._syntax.reading import read_source as _read_source
from ._syntax.source import ScriptError
from ._syntax.source import Source as _Source

__all__ = ["InternalError", "ScriptError", "evaluate", "run"]


def run(
    path: str | os.PathLike[str],
    variables: Mapping[str, Any] | None = None,
    *,
    encoding: str | None = None,
) -> dict[str, Any]:
    """Run a .m or .mlx file, starting from `variables`, and return its variables.

    Vectors come back 1-D, matrices 2-D, numbers as float or complex, texts as str, cells as lists
    and structs as dicts. A 1-D vector goes in as a row. File names in the script start from its own
    folder. The encoding is detected unless it is given. A failure raises `ScriptError`.
    """
    if not isinstance(path, str | os.PathLike):
        raise ScriptError(f"run: path must be a file name; got {path!r:.60}.")
    session = _new_session(Path(path).parent, encoding, variables)
    return _execute(session, _read_source(Path(path), encoding))


def evaluate(text: str, variables: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Like `run`, for MATLAB code in a string. File names start from the working directory."""
    if not isinstance(text, str):
        raise ScriptError(f"evaluate: text must be a str; got {text!r:.60}.")
    return _execute(_new_session(variables=variables), _Source.of(text, "<text>"))
