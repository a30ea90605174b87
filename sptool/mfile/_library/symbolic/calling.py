"""Calls with symbolic arguments: which function answers, and the values on their way."""

import re
from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

import numpy as np
import sympy as sp

from ....symbolic._printing import char
from ....symbolic._values import Expr, Symbolic, mapped, symfun, vector
from ..._runtime.scope import Call, Handle, Scope
from ..._runtime.session import Kept
from ..._runtime.values import Value, flat, is_cell, normal
from ..._syntax.source import ScriptError
from ..graphics.functions import NAMES as CHARTS
from ..registry import Builtin, Result
from .reading import read
from .value import Sym, expressions, guarded, rearranged

# These take a value as it is, whatever its class.
_INDIFFERENT = frozenset(
    "assert assignin cat class columns deal disp display feval horzcat isa iscell iscellstr ischar "
    "iscolumn isempty isfield isfloat isinteger islogical ismatrix isnumeric isrow isscalar "
    "isstring isstruct isvector length ndims numel rows setfield size struct vertcat plus minus "
    "times rdivide ldivide power mtimes mrdivide mldivide mpower and or not eq ne lt le gt ge "
    "uminus uplus transpose ctranspose arrayfun num2cell".split()
)
# These only move the elements of their first argument.
_MOVING = frozenset(
    "circshift diag fftshift flip fliplr flipud ifftshift repmat reshape rot90 squeeze tril triu "
    "upsample downsample".split()
)
_WRITING = frozenset("title xlabel ylabel zlabel legend sgtitle strcat error warning".split())
_CONVERSION = re.compile(r"%[-+ #0-9.]*([a-zA-Z%])")


class Settings(Kept):
    """As in MATLAB, an assumption belongs to a name. Values hold variables without any."""

    def __init__(self) -> None:
        self.assumed: dict[Expr, Expr] = {}
        self.digits = 32


Body = Callable[..., Any]
BODIES: dict[str, Builtin] = {}


def answers(names: str = "") -> Callable[[Body], Body]:
    """Register a body, which takes the script's values, as `builtin` does."""

    def register(body: Body) -> Body:
        for name in names.split() or [body.__name__.strip("_")]:
            BODIES[name] = Builtin(name, body, "", False, "")
        return body

    return register


def _renamed(value: Any, names: dict[Expr, Expr]) -> Any:
    if is_cell(value):
        return mapped(lambda x: _renamed(x, names), value).view(type(value))
    if type(value) is dict:
        return {key: _renamed(x, names) for key, x in value.items()}
    if not (names and isinstance(value, Sym)):
        return value

    def one(x: Expr) -> Expr:
        if x.is_Relational:
            return x.func(*(side.xreplace(names) for side in x.args), evaluate=False)
        return x.xreplace(names)

    return Sym(mapped(one, value.array), list(map(one, value.variables)))


def given(value: Value) -> Symbolic:
    """An argument as sptool.symbolic takes it."""
    if is_cell(value):
        return vector([y for x in flat(value) for y in flat(np.asarray(_matrix(x)))])
    array = _matrix(value)
    body = array.item() if array.size == 1 else array
    return symfun(body, value.variables) if isinstance(value, Sym) and value.variables else body


def _matrix(value: Value) -> Any:
    return read(value) if isinstance(value, str) else expressions(value)


def result(found: Any, *, column: bool = False) -> Any:
    """What sptool.symbolic returned, for a script."""
    if isinstance(found, tuple):
        return tuple(result(x, column=column) for x in found)
    if isinstance(found, SimpleNamespace):
        return {name: result(x, column=column) for name, x in vars(found).items()}
    if isinstance(found, np.ndarray) and found.dtype.kind == "O":
        return Sym(found.reshape(-1, 1) if column else found)
    return Sym(found) if isinstance(found, sp.Basic | symfun) else found


@cache
def _bodies() -> dict[str, Builtin]:
    from . import arrays, functions, variables  # noqa: F401 (they register)

    return BODIES


def _formula_of(value: Value, scope: Scope) -> Value:
    """A function handle stands for what it makes of variables that are named as its own."""
    if not isinstance(value, Handle):
        return value
    own = re.match(r"@\((.*?)\)", value.text)
    names = re.findall(r"\w+", own[1]) if own else ["x"]
    found = value.call(scope, [Sym(sp.Symbol(x)) for x in names], 1)
    return Sym(expressions(found[0])) if found else value


def _run(name: str, scope: Scope, arguments: list[Value], count: int) -> list[Value]:
    from .variables import UNASSUMING

    arguments = [_formula_of(x, scope) for x in arguments]
    assumed = {} if name in UNASSUMING else scope.session.kept(Settings).assumed
    plain = {y: x for x, y in assumed.items()}

    def work() -> list[Value]:
        found = _bodies()[name].call_body(scope, [_renamed(x, assumed) for x in arguments], count)
        return [_renamed(x, plain) for x in found]

    try:
        return guarded(work)
    except ScriptError as error:
        if not error.message.startswith(f"{name}: "):
            error.message = f"{name}: {error.message}"
        raise


def call(name: str, scope: Scope, arguments: list[Value], count: int) -> Result:
    """A function of the toolbox, whatever its arguments are."""
    try:
        return tuple(_run(name, scope, arguments, count))
    except ScriptError as error:
        error.message = error.message.removeprefix(f"{name}: ")  # which the caller puts back
        raise


def _as_text(value: Value) -> Value:
    return guarded(lambda: char(value.array)) if isinstance(value, Sym) else value


def _formatted(arguments: list[Value]) -> list[Value]:
    """For sprintf: an expression is a text, and so is a number that a %s takes."""
    start = next((k for k, x in enumerate(arguments) if isinstance(x, str)), 0)
    kinds = [x for x in _CONVERSION.findall(str(arguments[start])) if x != "%"] or ["g"]
    found = list(arguments)
    for k, x in enumerate(arguments):
        if isinstance(x, Sym):
            is_text = x.has_variables() or kinds[(k - start - 1) % len(kinds)] == "s"
            found[k] = _as_text(x) if is_text else normal(x.numbers())
    return found


def _by_library(name: str, scope: Scope, arguments: list[Value], count: int) -> list[Value]:
    function = scope.session.library[name]
    try:
        if name in ("sprintf", "fprintf"):
            values = _formatted(arguments)
        elif name in _WRITING:
            values = list(map(_as_text, arguments))
        elif name in CHARTS:
            from .functions import curves

            values = guarded(partial(curves, arguments))
        else:
            moved = name in _MOVING and isinstance(arguments[0], Sym)
            rest = arguments[moved:]
            values = [normal(x.numbers()) if isinstance(x, Sym) else x for x in rest]
    except ScriptError as error:
        raise ScriptError(f"{name}: {error.message}") from None
    if len(values) < len(arguments):
        return [rearranged(lambda x: function(scope, [x, *values], 1)[0], arguments[0])]
    return function(scope, values, count)


@cache
def method(name: str) -> "Call | None":
    """Any other function of the library gets numbers for expressions without variables."""
    if name in _INDIFFERENT:
        return None
    return partial(_run if name in _bodies() else _by_library, name)
