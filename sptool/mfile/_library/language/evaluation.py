"""Text as code, the user's input, and waiting."""

import sys
import time

from ...._plots.canvas import pyplot
from ..._runtime import formatting
from ..._runtime.faults import Exit
from ..._runtime.scope import Handle, Scope
from ..._runtime.session import Kept
from ..._runtime.statements import Compiler
from ..._runtime.values import EMPTY, Value, as_number, as_text, as_whole, describe
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from ..registry import Result, choice, topic

builtin = topic("Workspace, errors and input")


class _Clock(Kept):
    started: float | None = None
    pauses = True


@builtin(keeps_class=True)
def eval_(text: Value, *, scope: Scope, nargout: int) -> Result:
    """eval(text), y = eval(text): run a text as code."""
    program = parse(Source.of(as_text(text), "<eval>"), scope)
    compiler, body = Compiler(program, scope.session, scope.session.nearby), program.body
    if not nargout:
        scope.session.descend(scope, lambda *_: compiler.block(body)(scope), scope, 0)
        return None
    if len(body) != 1 or not isinstance(body[0], tree.Evaluate):
        raise ScriptError(f"'{text}' is not one expression.")
    return tuple(scope.session.descend(scope, compiler.many(body[0].value), scope, nargout))


@builtin(keeps_class=True)
def str2num(text: Value, *, scope: Scope) -> Result:
    """str2num(text): the matrix that a text spells, or [] if it spells none."""
    try:
        return eval_(f"[{as_text(text)}]", scope=Scope(scope.session), nargout=1)
    except ScriptError:
        return EMPTY


@builtin()
def str2func(text: Value, *, scope: Scope) -> Result:
    """str2func(text): a handle from a function's name, or from '@(x) ...'."""
    return eval_("@" + as_text(text).removeprefix("@"), scope=Scope(scope.session), nargout=1)


@builtin(keeps_class=True)
def input_(prompt: Value, kind: "Value | None" = None, *, scope: Scope) -> Result:
    """input(prompt), input(prompt, 's'): ask for a value, or for a text."""
    try:
        answer = scope.session.ask(formatting.unescape(as_text(prompt)))
    except (EOFError, OSError, RuntimeError):
        raise ScriptError("There is no input left to answer it.") from None
    if kind is not None:
        choice(kind, "s")
        return answer
    return eval_(answer, scope=scope, nargout=1) if answer.strip() else EMPTY


@builtin()
def pause(seconds: "Value | None" = None, *, scope: Scope) -> None:
    """pause, pause(seconds), pause on, pause off. It only waits at a terminal."""
    clock = scope.session.kept(_Clock)
    if isinstance(seconds, str):
        clock.pauses = choice(seconds, "on", "off") == "on"
        return
    length = 0.0 if seconds is None else as_number(seconds)
    if clock.pauses and sys.stdin and sys.stdin.isatty():
        drawing = "matplotlib.pyplot" in sys.modules and pyplot().get_fignums()
        wait = pyplot().pause if drawing else time.sleep
        wait(min(length, 1e9) if length > 1e-3 else 1e-3)
        if seconds is None:
            scope.session.ask("Paused. Press Enter.")


@builtin()
def tic(*, scope: Scope, nargout: int) -> Result:
    """tic, start = tic: start a stopwatch."""
    if nargout:
        return time.perf_counter()
    scope.session.kept(_Clock).started = time.perf_counter()
    return None


@builtin()
def toc(start: "Value | None" = None, *, scope: Scope, nargout: int) -> Result:
    """toc, toc(start): the seconds since tic."""
    started = scope.session.kept(_Clock).started if start is None else as_number(start)
    if started is None:
        raise ScriptError("Call tic first.")
    elapsed = time.perf_counter() - started
    if not nargout:
        scope.session.write(f"Elapsed time is {elapsed:.6f} seconds.\n")
    return elapsed if nargout else None


@builtin()
def timeit(f: Value, outputs: Value = 0.0, *, scope: Scope) -> Result:
    """timeit(f, outputs): the median of the seconds that several calls of f() take."""
    if not isinstance(f, Handle):
        raise ScriptError(f"Expected a function handle, but got a {describe(f)}.")
    count = max(as_whole(outputs), 0)
    times: list[float] = []
    while len(times) < 3 or (len(times) < 1000 and sum(times) < 0.01):
        start = time.perf_counter()
        f.call(scope, [], count)
        times.append(time.perf_counter() - start)
    return sorted(times)[len(times) // 2]


@builtin("exit quit")
def _exit(status: Value = 0.0) -> None:
    """exit, exit(status): end the script."""
    raise Exit(as_whole(status))
