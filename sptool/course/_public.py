"""The boundary at which a refusal or warning gets the name of the function that was called."""

import functools
import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from types import MethodType
from typing import Any, ParamSpec, TypeVar

from .._calling.call_site import outputs_wanted
from .._calling.errors import SptoolError, run_as
from .._calling.signature import signature_mismatch

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def public(body: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    @functools.wraps(body)
    def function(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        try:
            return run_as(body.__qualname__, body, args, kwargs)
        except TypeError:
            _check_call(body, args, kwargs)
            raise

    return function


def public_plot(body: Callable[Parameters, Any]) -> Callable[Parameters, Any]:
    """A call that is a statement of its own returns no figure: a notebook would show it twice."""
    draw = public(body)

    @functools.wraps(body)
    def function(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Any:
        figure = draw(*args, **kwargs)
        return figure if outputs_wanted(sys._getframe(), body.__qualname__) else None

    return function


def _check_call(body: Callable[..., Any], args: Sequence[Any], kwargs: Mapping[str, Any]) -> None:
    """Refuse a call that does not fit the parameters of a function or method."""
    name = body.__qualname__
    if "." in name and args:  # the caller of a method does not count `self`
        body, args = MethodType(body, args[0]), args[1:]
    mismatch = signature_mismatch(body, args, kwargs)
    if mismatch:
        given = inspect.signature(body).parameters.values()
        usage = inspect.Signature([x.replace(annotation=x.empty) for x in given])
        raise SptoolError(f"{name}: {mismatch}. It is called as:\n    {name}{usage}") from None
