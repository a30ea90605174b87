"""Why a call does not fit a function's parameters, in the words of the other messages."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any


def signature_mismatch(
    function: Callable[..., Any], args: Sequence[Any], kwargs: Mapping[str, Any]
) -> str | None:
    """What is wrong with the call, or None if it fits."""
    parameters = inspect.signature(function).parameters.values()
    kinds = {x.kind for x in parameters}
    places = [x.name for x in parameters if x.kind <= x.POSITIONAL_OR_KEYWORD]
    named = [x for x in parameters if x.kind not in (x.VAR_POSITIONAL, x.VAR_KEYWORD)]
    if len(args) > len(places) and inspect.Parameter.VAR_POSITIONAL not in kinds:
        most = "1 argument" if len(places) == 1 else f"at most {len(places)} arguments"
        return f"takes {most}; got {len(args)}"
    filled = places[: len(args)]
    for key in kwargs:
        if key in filled:
            return f"{key} is given twice, by position and by name"
        if inspect.Parameter.VAR_KEYWORD not in kinds and all(x.name != key for x in named):
            return f"has no argument named {key}"
    missing = [x.name for x in named if x.default is x.empty and x.name not in (*filled, *kwargs)]
    if not missing:
        return None
    return f"{', '.join(missing)} {'is' if len(missing) == 1 else 'are'} missing"
