"""Errors and warnings.

Inner code raises `Refusal` and calls `warn` without knowing which public function it serves.
`run_as` stands at the boundary and puts that function's name in front.
"""

import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import FrameType
from typing import Any, TypeVar

import numpy as np

from .filter_object import FilterObject

Result = TypeVar("Result")


class SptoolError(ValueError):
    """A call was refused. The message names the function, the argument and its value."""

    __module__ = "sptool"


class SptoolWarning(UserWarning):
    """A result was returned, but it may not be what the caller wanted."""

    __module__ = "sptool"


class InternalError(RuntimeError):
    """A bug in sptool, not a mistake in a script. No `try` in a script catches it."""

    __module__ = "sptool.mfile"


class Refusal(Exception):
    """Bad input, described without the name of the public function."""


def run_as(
    name: str, function: Callable[..., Result], args: Sequence[Any], kwargs: Mapping[str, Any]
) -> Result:
    """Call `function`, reporting its refusals, warnings and overflows under `name`."""
    try:
        with np.errstate(all="call", under="ignore", call=_floating_point_fault):
            return function(*args, **kwargs)
    except Refusal as refusal:
        message = str(refusal)
    except (OverflowError, ZeroDivisionError, np.linalg.LinAlgError):
        message = f"the computation leaves the range of doubles for {_show_all(args)}."
    except MemoryError:
        message = f"there is not enough memory for {_show_all(args)}."
    raise SptoolError(f"{name}: {message}")


def warn(message: str) -> None:
    """Warn under the name of the running public function, at the line that called it."""
    name, level = "sptool", 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code is not run_as.__code__:
        frame, level = frame.f_back, level + 1
    if frame is not None:
        name = frame.f_locals["name"]
    while frame is not None and frame.f_globals.get("__name__", "").startswith("sptool."):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{name}: {message}", SptoolWarning, stacklevel=level)


def warn_out_of_range(what: str, advice: str = "") -> None:
    warn(f"{what} outside the range of doubles (about 1e-308 to 1e308). {advice}".rstrip())


def _floating_point_fault(kind: str, flag: int) -> None:
    warn(f"the result holds Inf or NaN ({kind} in the computation).")


def show(value: object) -> str:
    """A value as it appears in a message: short, and as its user would write it."""
    if isinstance(value, np.ndarray):
        if value.ndim > 2 or (value.ndim == 2 and min(value.shape) > 1):
            return f"a {'x'.join(map(str, value.shape))} array"
        entries = value.flat[:7].tolist()
        return show(entries[0] if value.size == 1 and value.ndim != 1 else entries)
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, list | tuple | range):
        parts = ["[...]" if _is_deep(entry) else show(entry) for entry in value[:6]]
        return "[" + ", ".join(parts) + (", ...]" if value[6:7] else "]")
    if isinstance(value, float | complex):
        return f"{value:.15g}".replace("nan", "NaN").replace("inf", "Inf")
    if isinstance(value, int) and abs(value) > 10**30:
        return f"an integer of {value.bit_length()} bits"
    if isinstance(value, dict) and value:
        return f"a struct or dict with {show(list(value))}"
    if isinstance(value, FilterObject):
        return "a filter object"
    text = repr(value)
    if text.startswith("<") and isinstance(value, Iterator):
        return "an iterator, which list(...) would make a vector"
    if text.startswith("<") and text != "<optional>":
        return "a function" if callable(value) else f"an object of class {type(value).__name__}"
    return text if len(text) <= 60 else text[:57] + "..."


def _is_deep(entry: object) -> bool:
    return isinstance(entry, list | tuple) and any(isinstance(x, list | tuple) for x in entry[:6])


def _show_all(args: Sequence[Any]) -> str:
    return "the arguments " + ", ".join(map(show, args))
