"""The toolbox's functions for scripts, each through its one declaration."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..._calling.arguments import Cell
from ..._calling.declaration import Declaration
from ..._calling.errors import SptoolError
from ..._specified.digital_filter import digitalFilter
from .._runtime.scope import Call, Handle, Scope
from .._runtime.values import Objects, Opaque, String, Value, cell_of, flat, is_cell, normal
from .._syntax.source import ScriptError
from .graphics.state import figures_of
from .registry import topic

builtin = topic("Arrays")


def _function(handle: Handle, scope: Scope, count: int) -> Callable[..., Any]:
    def function(*args: Any) -> Any:
        outputs = handle.call(scope, [_result(x, scope, (-1, 1)) for x in args], count)
        return outputs[0] if count == len(outputs) == 1 else tuple(outputs)

    function.__name__ = handle.text.removeprefix("@")
    return function


def _filter_in(value: Value) -> digitalFilter | None:
    d = getattr(value, "d", None) if isinstance(value, Opaque) else None
    return d if isinstance(d, digitalFilter) else None


def argument(value: Value, scope: Scope, outputs: int = 1) -> Any:
    """A value as the toolbox takes it. A handle is asked for so many outputs."""
    if type(value) in (np.ndarray, float):
        return value
    if is_cell(value):
        return Cell(argument(entry, scope, outputs) for entry in flat(value))
    if type(value) is Handle:
        return _function(value, scope, outputs)
    if d := _filter_in(value):
        return d
    if type(value) is Objects and value.size and _filter_in(value.item(0)):
        raise ScriptError("Only fvtool takes an array of filters. Pass one of them, as in H(1).")
    if isinstance(value, Opaque):
        advice = " Pass its coefficients, from tfdata." * (value.class_name == "tf")
        raise ScriptError(f"The toolbox's functions take no {value.class_name}.{advice}")
    return str(value) if type(value) is String else value


def _result(value: Any, scope: Scope, vector: tuple[int, int] = (1, -1)) -> Value:
    if isinstance(value, np.ndarray):
        value = value.astype(float) if value.dtype.kind in "iu" else value
        return normal(value.reshape(vector) if value.ndim == 1 else value)
    if isinstance(value, digitalFilter):
        from .filters.objects import Filter

        return Filter(value)
    if isinstance(value, Cell):
        return cell_of([_result(entry, scope) for entry in value])
    if isinstance(value, SimpleNamespace):
        return {name: _result(entry, scope, (-1, 1)) for name, entry in vars(value).items()}
    if isinstance(value, list):
        return normal(cell_of([_result(entry, scope) for entry in value], Objects).T)
    return figures_of(scope).handle(value) if hasattr(value, "get_figure") else normal(value)


def for_scripts(declaration: Declaration) -> Call:
    asked = 2 if declaration.name in ("firpm", "remez") else 1  # fresp gives dh and dw

    def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        if declaration.name == "fvtool":  # which also takes [H1, H2]
            arguments = [x for y in arguments for x in (flat(y) if type(y) is Objects else [y])]
        try:
            outputs = declaration.call_as_matlab(
                [argument(x, scope, asked) for x in arguments], count
            )
        except ScriptError:
            raise
        except SptoolError as error:
            if declaration.name in ("conv", "filter"):
                from .signals.lost import past_lost_values

                if found := past_lost_values(declaration.name, arguments, count, scope):
                    return found
            raise ScriptError(str(error)) from None
        return [_result(value, scope) for value in outputs]

    return call


@builtin()
def window(handle: Value, *arguments: Value, scope: Scope) -> Value:
    """window(@hamming, n), window('hamming', n): hamming(n)."""
    if type(handle) is not Handle and not (isinstance(handle, str) and handle.isidentifier()):
        raise ScriptError("The first argument must be a handle, such as @hamming.")
    return scope.session.library["feval"](scope, [handle, *arguments], 1)[0]
