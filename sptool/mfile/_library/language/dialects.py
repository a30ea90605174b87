"""Functions that only Octave has, or only old releases of MATLAB."""

import numpy as np

from ..._runtime import indexing
from ..._runtime.joining import concatenate
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_number,
    as_text,
    as_whole,
    check_size,
    describe,
    normal,
    shape_of,
)
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from ..registry import Result, topic

builtin = topic("Octave's and old releases'")


def _print(scope: Scope, *arguments: Value) -> None:
    scope.session.library["fprintf"](scope, list(arguments), 0)


@builtin()
def printf(template: Value, *values: Value, scope: Scope) -> None:
    """printf(template, ...): Octave's fprintf to the screen."""
    _print(scope, 1.0, template, *values)


@builtin()
def puts(text: Value, *, scope: Scope) -> None:
    """puts(text): print a text as it is, in Octave."""
    _print(scope, 1.0, "%s", as_text(text))


@builtin()
def fputs(file: Value, text: Value, *, scope: Scope) -> None:
    """fputs(file, text): write a text as it is, in Octave."""
    _print(scope, as_number(file), "%s", as_text(text))


@builtin()
def fflush(file: Value) -> None:
    """fflush(file): Octave's. It has no effect: all is written by the time the script ends."""
    as_whole(file)


@builtin()
def print_usage(*, scope: Scope) -> None:
    """print_usage: Octave's error for a wrong call of the running function."""
    raise ScriptError(f"Invalid call to {scope.function or 'the script'}.")


builtin("stdout", help="stdout: 1, Octave's name for the screen as a file.")(lambda: 1.0)
builtin("stderr", help="stderr: 2, Octave's name for the error stream.")(lambda: 2.0)
builtin("rows", help="rows(A): size(A, 1), in Octave.")(lambda A: shape_of(A)[0])
builtin("columns", help="columns(A): size(A, 2), in Octave.")(lambda A: shape_of(A)[1])


def _padded(x: Value, length: Value, fill: Value, *, at_end: bool) -> Value:
    shape, wanted = shape_of(x), as_whole(length)
    if len(shape) > 2 or wanted < 0:
        raise ScriptError(f"Expected a matrix and a length; got a {describe(x)} and {wanted}.")
    axis = 1 if shape[0] == 1 else 0
    check_size(wanted, shape[1 - axis])
    missing = wanted - shape[axis]
    if missing > 0:
        size = (missing, shape[1]) if axis == 0 else (1, missing)
        padding = normal(np.full(size, as_number(fill)))
        return concatenate([x, padding] if at_end else [padding, x], axis)
    kept = normal(np.arange(1.0, wanted + 1) - (0 if at_end else missing))
    return indexing.read(x, [":", kept] if axis else [kept, ":"])


@builtin(keeps_class=True)
def postpad(x: Value, length: Value, fill: Value = 0.0) -> Result:
    """postpad(x, n), postpad(x, n, fill): x cut or padded at its end to n entries, in Octave."""
    return _padded(x, length, fill, at_end=True)


@builtin(keeps_class=True)
def prepad(x: Value, length: Value, fill: Value = 0.0) -> Result:
    """prepad(x, n), prepad(x, n, fill): x cut or padded at its start to n entries, in Octave."""
    return _padded(x, length, fill, at_end=False)


@builtin()
def inline(text: Value, *names: Value, scope: Scope) -> Result:
    """inline('expression', 'x', ...): a function handle. By default its names are its arguments."""
    scope.session.warn("'inline' is obsolete in MATLAB; write @(x) ... instead.", once=True)
    return handle_of_text(as_text(text), list(map(as_text, names)), scope)


def handle_of_text(text: str, names: list[str], scope: Scope) -> Value:
    body = parse(Source.of(f"({text})", "<inline>")).body
    called = {x.target for x in tree.walk(body) if isinstance(x, tree.Index)}
    free = {x.name for x in tree.walk(body) if isinstance(x, tree.Name) and x not in called}
    free -= {"pi", "i", "j", "eps", "Inf", "inf", "NaN", "nan"}
    parameters = ", ".join(names or sorted(free) or ["x"])
    scope = Scope(scope.session)
    return scope.session.library["eval"](scope, [f"@({parameters}) {text}"], 1)[0]


@builtin("verLessThan")
def _is_older(product: Value, version: Value) -> Result:
    """verLessThan(product, version): as in R2024a, where every product's version is 24.1."""
    parts = as_text(version).split(".")
    if not (as_text(product) and all(x.isdecimal() and len(x) < 9 for x in parts)):
        raise ScriptError(f"Expected a product and a version such as '9.1'; got '{version}'.")
    return [*map(int, parts), 0, 0][:3] > [24, 1, 0]
