"""The boundary at which a refusal or warning gets the name of the function that was called."""

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from .._calling.errors import run_as

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def public(body: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    @functools.wraps(body)
    def function(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        return run_as(body.__qualname__, body, args, kwargs)

    return function
