"""The workspace, errors, input, timing and help."""

import fnmatch
import inspect
import os
import re
import sys
import time

from ...._calling.declaration import DECLARATIONS
from ...._plots.canvas import pyplot
from ..._runtime import formatting
from ..._runtime.display import NUMBER_FORMATS, Style
from ..._runtime.faults import Caught, Exit, unknown_name
from ..._runtime.scope import Scope
from ..._runtime.statements import Compiler
from ..._runtime.values import EMPTY, Value, as_number, as_text, class_of, is_true, size_text
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from ..registry import BUILTINS, choice, topic

builtin = topic("Workspace, errors and input")
_IDENTIFIER = re.compile(r"[A-Za-z][\w-]*(:[\w-]+)+")


def _matching(patterns: list[str], scope: Scope) -> list[str]:
    return [name for name in scope if any(fnmatch.fnmatchcase(name, x) for x in patterns)]


@builtin("clear clearvars")
def _clear(*names: Value, scope: Scope) -> None:
    words = list(map(as_text, names))
    split = words.index("-except") if "-except" in words else len(words)
    words, kept = words[:split], _matching(words[split + 1 :], scope)
    if options := [word for word in words if word.startswith("-")]:
        raise ScriptError(f"The option '{options[0]}' is not supported.")
    if words[:1] in (["all"], ["global"]):
        scope.session.globals.clear()
    everything = not words or words[0] in ("all", "variables")
    for name in _matching(
        ["*"] if everything else [*words, *scope.linked] if words == ["global"] else words, scope
    ):
        if name not in kept:
            del scope[name]
            scope.linked.pop(name, None)


@builtin()
def whos(*patterns: Value, scope: Scope) -> None:
    names = sorted(_matching(list(map(as_text, patterns)) or ["*"], scope))
    rows = [
        ("Name", "Size", "Class"),
        *((x, size_text(scope[x]), class_of(scope[x])) for x in names),
    ]
    scope.session.write("".join("  {:<18} {:<14} {}\n".format(*row) for row in rows))


@builtin()
def who(*, scope: Scope) -> None:
    scope.session.write(f"\nYour variables are:\n\n{'  '.join(sorted(scope))}\n\n")


@builtin()
def exist(name: Value, kind: Value = None, *, scope: Scope) -> Value:
    path = scope.session.resolve(as_text(name))
    found = {
        "var": int(name in scope),
        "dir": 7 * path.is_dir(),
        "file": 7
        if path.is_dir()
        else 2 * (path.is_file() or name in DECLARATIONS or bool(scope.session.locate(name))),
        "builtin": 5 * (name in BUILTINS),
    }
    return next(filter(None, found.values()), 0) if kind is None else found[choice(kind, *found)]


@builtin("clc home")
def _clc() -> None:
    """Does nothing: what was printed stays."""


@builtin("echo more")
def _window_mode(*words: Value, scope: Scope) -> None:
    """Lines are neither echoed nor paged."""
    if words[:1] != ("off",):
        scope.session.warn(
            "'echo' and 'more' only change the look, and each is skipped.", once=True
        )


@builtin()
def pkg(verb: Value, *names: Value) -> None:
    """Octave's `pkg load` has nothing to do: the toolbox is always loaded."""
    choice(verb, "load")


@builtin()
def format_(*words: Value, scope: Scope) -> None:
    name = "".join(map(as_text, words)).lower()
    style = scope.session.style if name not in ("", "default") else Style()
    for spacing in ("compact", "loose"):
        if spacing in name:
            name, style = name.replace(spacing, ""), style._replace(compact=spacing == "compact")
    if name not in ("", "default"):
        style = style._replace(numbers=choice(name.removesuffix("ional"), *NUMBER_FORMATS))
    scope.session.style = style


def _message(arguments: tuple[Value, ...]) -> tuple[str, str]:
    """The text and the identifier. One argument alone is no template."""
    first = arguments[0]
    if type(first) is dict:
        return as_text(first["message"]), as_text(first.get("identifier", ""))
    if len(arguments) == 1:
        return as_text(first), ""
    named = bool(_IDENTIFIER.fullmatch(as_text(first)))
    return formatting.sprintf(as_text(arguments[named]), arguments[named + 1 :]), first * named


@builtin("error rethrow throw")
def _error(first: Value, *more: Value) -> None:
    if type(first) is Caught:
        raise first.again()
    message, identifier = _message((first, *more))
    if message:
        raise ScriptError(message, identifier)


builtin("MException")(lambda first, *more: Caught(ScriptError(*_message((first, *more)))))
builtin("getReport")(lambda error: error.report)


@builtin()
def assert_(condition: Value, *message: Value) -> None:
    if not is_true(condition):
        _error(*message or ["Assertion failed."])


@builtin()
def warning(first: Value, *more: Value, scope: Scope) -> None:
    """warning(text, ...), or warning off and on, for all or for an identifier of the script's."""
    if as_text(first) in ("on", "off"):
        scope.session.mute(as_text(more[0]) if more else "all", first == "off")
        return
    message, identifier = _message((first, *more))
    if identifier not in scope.session.muted:
        scope.session.warn(message)


def _in_function(scope: Scope) -> Scope:
    if not scope.function:
        raise ScriptError("It is only allowed in a function.")
    return scope


builtin("nargin")(lambda *, scope: _in_function(scope).nargin)
builtin("nargout")(lambda *, scope: _in_function(scope).nargout)


@builtin()
def nargchk(least: Value, most: Value, count: Value) -> Value:
    if as_number(count) < as_number(least):
        return "Not enough input arguments."
    return "Too many input arguments." if as_number(count) > as_number(most) else EMPTY


builtin("narginchk")(
    lambda least, most, *, scope: _error(nargchk(least, most, float(_in_function(scope).nargin)))
)


@builtin()
def eval_(text: Value, *, scope: Scope, nargout: int) -> Value:
    compiler = Compiler(parse(Source.of(as_text(text), "<eval>"), scope), scope.session.nearby)
    body = compiler.program.body
    if not nargout:
        scope.session.descend(scope, lambda *_: compiler.block(body)(scope), scope, 0)
        return None
    if len(body) != 1 or not isinstance(body[0], tree.Evaluate):
        raise ScriptError(f"'{text}' is not one expression.")
    return tuple(scope.session.descend(scope, compiler.many(body[0].value), scope, nargout))


@builtin()
def str2num(text: Value, *, scope: Scope) -> Value:
    try:
        return eval_(f"[{as_text(text)}]", scope=Scope(scope.session), nargout=1)
    except ScriptError:
        return EMPTY


@builtin()
def str2func(text: Value, *, scope: Scope) -> Value:
    return eval_("@" + as_text(text).removeprefix("@"), scope=Scope(scope.session), nargout=1)


@builtin()
def input_(prompt: Value, kind: Value = None, *, scope: Scope) -> Value:
    try:
        answer = scope.session.ask(formatting.unescape(as_text(prompt)))
    except (EOFError, OSError, RuntimeError):
        raise ScriptError("There is no input left to answer it.") from None
    if kind is not None:
        choice(kind, "s")
        return answer
    return eval_(answer, scope=scope, nargout=1) if answer.strip() else EMPTY


@builtin()
def pause(seconds: Value = None, *, scope: Scope) -> None:
    """Waits only where somebody watches: at a terminal."""
    if isinstance(seconds, str) and seconds in ("on", "off"):
        scope.session.notes["pause"] = seconds
    elif scope.session.notes.get("pause") != "off" and sys.stdin and sys.stdin.isatty():
        drawing = "matplotlib.pyplot" in sys.modules and pyplot().get_fignums()
        wait = pyplot().pause if drawing else time.sleep
        wait(1e-3 if seconds is None else max(float(seconds), 1e-3))
        if seconds is None:
            scope.session.ask("Paused. Press Enter.")


@builtin()
def tic(*, scope: Scope, nargout: int) -> Value:
    if nargout:
        return time.perf_counter()
    scope.session.notes["tic"] = time.perf_counter()
    return None


@builtin()
def toc(start: Value = None, *, scope: Scope, nargout: int) -> Value:
    if start is None and "tic" not in scope.session.notes:
        raise ScriptError("Call tic first.")
    elapsed = time.perf_counter() - as_number(
        scope.session.notes["tic"] if start is None else start
    )
    if not nargout:
        scope.session.write(f"Elapsed time is {elapsed:.6f} seconds.\n")
    return elapsed if nargout else None


@builtin("exit quit")
def _exit(status: Value = 0.0) -> None:
    raise Exit(int(float(status)))


@builtin()
def addpath(*folders: Value, scope: Scope) -> None:
    names = [
        x
        for folder in folders
        for x in as_text(folder).split(os.pathsep)
        if x not in ("", "-begin", "-end")
    ]
    paths = [scope.session.resolve(as_text(name)) for name in names]
    for path in paths:
        if not path.is_dir():
            scope.session.warn(f"addpath: '{path}' is not a folder.")
    known = scope.session.path
    scope.session.path = known + paths if "-end" in folders else paths + known
    scope.session.forget_files()


@builtin()
def run(name: Value, *, scope: Scope) -> None:
    path = scope.session.resolve(as_text(name))
    scope.session.load(path if path.suffix else path.with_suffix(".m"))(scope, [], 0)


builtin("genpath")(
    lambda folder, *, scope: os.pathsep.join(
        x for x, _, _ in os.walk(scope.session.resolve(as_text(folder)))
    )
)
builtin("pwd")(lambda *, scope: str(scope.session.folder))
builtin("filesep")(lambda: os.sep)
builtin("fullfile")(
    lambda *parts: re.sub(r"[\\/]+", "/", "/".join(filter(None, map(as_text, parts))))
)


@builtin()
def help_(name: Value = None, *, scope: Scope) -> None:
    if name is None:
        text = "Type help NAME for one of these:\n\n" + " ".join(sorted(scope.session.library))
    elif as_text(name) in DECLARATIONS:
        text = (inspect.getdoc(DECLARATIONS[name].body) or "").partition("\n\n>>>")[0]
    elif name in BUILTINS:
        body = BUILTINS[name].body
        kinds = {"POSITIONAL_OR_KEYWORD": "{}", "VAR_POSITIONAL": "..."}
        listed = inspect.signature(body).parameters.values()
        shown = ", ".join(kinds[x.kind.name].format(x.name) for x in listed if x.kind.name in kinds)
        text = f"{name}({shown}), of base MATLAB. {inspect.getdoc(body) or ''}"
    else:
        raise unknown_name(name, scope.session.library)
    scope.session.write(f"{text.rstrip()}\n\n")
