"""The search path, and names of folders."""

import os
import re

from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text
from ..registry import topic

builtin = topic("Workspace, errors and input")


@builtin()
def addpath(*folders: Value, scope: Scope) -> None:
    """addpath(folder, ...), addpath(..., '-end'): look for functions there too."""
    names = [
        x
        for folder in folders
        for x in as_text(folder).split(os.pathsep)
        if x not in ("", "-begin", "-end")
    ]
    paths = [scope.session.resolve(as_text(name)) for name in names]
    for path in paths:
        if not os.path.isdir(path):
            scope.session.warn(f"addpath: '{path}' is not a folder.")
    known = scope.session.path
    scope.session.path = known + paths if "-end" in map(as_text, folders) else paths + known
    scope.session.forget_files()


@builtin()
def run(name: Value, *, scope: Scope) -> None:
    """run(file): run a script."""
    path = scope.session.resolve(as_text(name))
    scope.session.load(path if path.suffix else path.parent / f"{path.name}.m")(scope, [], 0)


builtin("genpath", help="genpath(folder): it and all folders below it, for addpath.")(
    lambda folder, *, scope: os.pathsep.join(
        x for x, _, _ in os.walk(scope.session.resolve(as_text(folder)))
    )
)
builtin("pwd", help="pwd: the folder that file names start from.")(
    lambda *, scope: str(scope.session.folder)
)
builtin("filesep", help="filesep: what separates folders in a path.")(lambda: os.sep)
builtin("fullfile", help="fullfile(part, ...): a path from its parts.")(
    lambda *parts: re.sub(r"[\\/]+", "/", "/".join(filter(None, map(as_text, parts))))
)
