"""The variables, the display's format, and help."""

import fnmatch
import inspect
import os

from ...._calling.declaration import DECLARATIONS
from ..._runtime.display import NUMBER_FORMATS, Style
from ..._runtime.lacking import unknown_name
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_text,
    class_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..files.paths import places_of
from ..registry import BUILTINS, Result, choice, topic

builtin = topic("Workspace, errors and input")


def _matching(patterns: list[str], scope: Scope) -> list[str]:
    return [name for name in scope if any(fnmatch.fnmatchcase(name, x) for x in patterns)]


@builtin("clear clearvars")
def _clear(*names: Value, scope: Scope) -> None:
    """clear, clear NAME..., clear all, clear global, clearvars -except NAME: remove variables."""
    words = list(map(as_text, names))
    split = words.index("-except") if "-except" in words else len(words)
    words, kept = words[:split], _matching(words[split + 1 :], scope)
    if options := [word for word in words if word.startswith("-")]:
        raise ScriptError(f"The option '{options[0]}' is not supported.")
    if words[:1] in (["all"], ["global"]):
        scope.session.globals.clear()
    if words[:1] in (["all"], ["functions"]):
        scope.session.persistents.clear()
    everything = not words or words[0] in ("all", "variables")
    for name in _matching(
        ["*"] if everything else [*words, *scope.linked] if words == ["global"] else words, scope
    ):
        if name not in kept:
            del scope[name]
            if isinstance(home := scope.linked.get(name), Scope):  # of a function around this one
                home.pop(name, None)
            else:
                scope.linked.pop(name, None)


@builtin()
def whos(*patterns: Value, scope: Scope) -> None:
    """whos, whos NAME...: list variables with their sizes and classes."""
    names = sorted(_matching(list(map(as_text, patterns)) or ["*"], scope))
    rows = [
        ("Name", "Size", "Class"),
        *((x, size_text(scope[x]), class_of(scope[x])) for x in names),
    ]
    scope.session.write("".join("  {:<18} {:<14} {}\n".format(*row) for row in rows))


@builtin()
def who(*, scope: Scope) -> None:
    """who: list the variables' names."""
    scope.session.write(f"\nYour variables are:\n\n{'  '.join(sorted(scope))}\n\n")


@builtin()
def exist(name: Value, kind: "Value | None" = None, *, scope: Scope) -> Result:
    """exist(name, kind): 1 for a variable, 2 a file, 5 a builtin, 7 a folder, else 0."""
    text = as_text(name)
    path = next(filter(os.path.exists, places_of(text, scope)), "")
    is_file = os.path.isfile(path) or text in DECLARATIONS or scope.session.locate(text)
    found = {
        "var": 1 if text in scope else 0,
        "dir": 7 if os.path.isdir(path) else 0,
        "file": 7 if os.path.isdir(path) else 2 if is_file else 0,
        "builtin": 5 if text in BUILTINS else 0,
    }
    return next(filter(None, found.values()), 0) if kind is None else found[choice(kind, *found)]


@builtin("clc home")
def _clc() -> None:
    """Does nothing: what was printed stays."""


@builtin("echo more")
def _window_mode(*words: Value, scope: Scope) -> None:
    """Lines are neither echoed nor paged."""
    if list(map(as_text, words)) != ["off"]:
        scope.session.warn(
            "'echo' and 'more' only change the look, and each is skipped.", once=True
        )


@builtin()
def pkg(verb: Value, *names: Value) -> None:
    """Octave's `pkg load` has nothing to do: the toolbox is always loaded."""
    choice(verb, "load")


@builtin()
def format_(*words: Value, scope: Scope) -> None:
    """format short, long, shortE, longG, bank, rat, compact ...: how numbers are displayed."""
    name = "".join(map(as_text, words)).lower()
    style = scope.session.style if name not in ("", "default") else Style()
    for spacing in ("compact", "loose"):
        if spacing in name:
            name, style = name.replace(spacing, ""), style._replace(compact=spacing == "compact")
    if name not in ("", "default"):
        style = style._replace(numbers=choice(name.removesuffix("ional"), *NUMBER_FORMATS))
    scope.session.style = style


@builtin()
def help_(name: "Value | None" = None, *, scope: Scope) -> None:
    """help, help NAME: list the functions, or describe one."""
    wanted = "" if name is None else as_text(name)
    if not wanted:
        text = "Type help NAME for one of these:\n\n" + " ".join(sorted(scope.session.library))
    elif wanted in DECLARATIONS:
        text = (inspect.getdoc(DECLARATIONS[wanted].body) or "").partition("\n\n>>>")[0]
    elif wanted in BUILTINS:
        text = f"{wanted}, of base MATLAB. {inspect.cleandoc(BUILTINS[wanted].help)}"
    else:
        raise unknown_name(wanted, scope.session.library)
    scope.session.write(f"{text.rstrip()}\n\n")
