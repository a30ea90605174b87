"""The one declaration of each toolbox function, and the Python function made from it."""

import functools
import inspect
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from .arguments import integer
from .call_site import ONE_UNPACKED, USUAL, outputs_wanted
from .errors import SptoolError, run_as
from .filter_object import FilterObject
from .signature import signature_mismatch

Function = TypeVar("Function", bound=Callable[..., Any])
Outputs = Any  # one value or a tuple, as the call site asks


class _Inferred(int):
    def __repr__(self) -> str:
        return "<from the call site>"


INFERRED: int = _Inferred(-9)


class Declaration(NamedTuple):
    name: str
    body: Callable[..., Any]
    forms: tuple[tuple[str, ...], ...]  # the output names of each form, shortest form first
    columns: frozenset[str]  # vectors that MATLAB returns as columns; the others are rows
    matrices: frozenset[str]  # outputs that stay 2-D in Python even with one row
    blanks: frozenset[str]  # outputs that MATLAB gives as [], not as a vector, when they are empty
    usual: int | None  # how many outputs `*f()` gives, if not all of the form
    plots: bool  # whether a call with no output draws
    fir: bool  # whether the second output is just the 1 of b/1, and other unpacking is of the taps

    @property
    def most(self) -> int:
        return len(self.forms[-1])

    def output_names(self, count: int) -> tuple[str, ...]:
        for form in self.forms:
            if len(form) >= count:
                break
        return form

    def call_forms(self) -> list[str]:
        """The call forms that the docstring lists."""
        pattern = rf"^ {{4}}((?:\S.* = )?{self.name}\(.*)$"
        return re.findall(pattern, inspect.getdoc(self.body) or "", re.MULTILINE)

    def call(self, args: Sequence[Any], kwargs: dict[str, Any], count: int) -> tuple[Any, ...]:
        """All outputs of the form that the arguments and `count` select, as the body gives them."""
        most = len(self.forms[-1])
        if count > most:
            raise self._too_many(count, most)
        counts = most > 1 or self.plots
        if counts:
            kwargs["nargout"] = count
        body = self.body
        if args and isinstance(args[0], FilterObject):
            body = args[0]._overloads.get(self.name, body)
        try:
            result = run_as(self.name, body, args, kwargs)
        except TypeError:
            self._replace(body=body)._check_signature(args, kwargs)
            raise
        outputs = result if counts else (result,)
        if count > len(outputs):
            raise self._too_many(count, len(outputs), " with these arguments")
        return outputs

    def call_as_matlab(self, args: Sequence[Any], count: int) -> list[Any]:
        """The first `count` outputs (at least one, if any), with vectors as rows or columns."""
        outputs = self.call(args, {}, count)
        shaped = []
        for name, value in zip(self.output_names(len(outputs)), outputs[: max(count, 1)]):
            if isinstance(value, np.ndarray):
                if value.dtype.kind == "i":
                    value = value.astype(float)  # positions are doubles in MATLAB
                if value.ndim == 1:
                    value = value.reshape((-1, 1) if name in self.columns else (1, -1))
                    value = value if value.size or name not in self.blanks else value.reshape(0, 0)
            shaped.append(value)
        return shaped

    def _too_many(self, count: int, most: int, when: str = "") -> SptoolError:
        gives = "1 output" if most == 1 else f"at most {most} outputs"
        return SptoolError(f"{self.name}: gives {gives}{when}; {count} asked for.")

    def _check_signature(self, args: Sequence[Any], kwargs: dict[str, Any]) -> None:
        mismatch = signature_mismatch(self.body, args, kwargs)
        if mismatch:
            forms = "".join(f"\n    {form}" for form in self.call_forms())
            raise SptoolError(f"{self.name}: {mismatch}. It is called as:{forms}") from None


DECLARATIONS: dict[str, Declaration] = {}
METHODS: dict[str, Declaration] = {}  # of filter objects alone, and so outside `__all__`


def matlab(
    outputs: str,
    *,
    columns: str = "",
    matrices: str = "",
    blanks: str = "",
    usual: int | None = None,
    plots: bool = False,
    fir: bool = False,
    method: bool = False,
) -> Callable[[Function], Function]:
    """Declare a toolbox function. `outputs` names each form's outputs: "b a | z p k".

    A body that plots or has several outputs takes `nargout` and returns a tuple, which may be
    longer than was asked for. Where a vector's direction depends on the input, it is
    returned 2-D.
    """

    def declare(body: Function) -> Function:
        declaration = (METHODS if method else DECLARATIONS)[body.__name__] = Declaration(
            body.__name__,
            body,
            tuple(tuple(form.split()) for form in outputs.split("|")),
            frozenset(columns.split()),
            frozenset(matrices.split()),
            frozenset(blanks.split()),
            usual,
            plots,
            fir,
        )
        return cast(Function, _python_function(declaration))

    return declare


def _is_row_or_column(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 2 and min(value.shape) <= 1


def _python_function(declaration: Declaration) -> Callable[..., Any]:
    name, most, matrices = declaration.name, declaration.most, declaration.matrices
    counts = most > 1 or declaration.plots

    def flattened(outputs: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(
            value.ravel() if _is_row_or_column(value) and label not in matrices else value
            for label, value in zip(declaration.output_names(len(outputs)), outputs)
        )

    @functools.wraps(declaration.body)
    def function(*args: Any, **kwargs: Any) -> Any:
        count = kwargs.pop("nargout", None) if kwargs else None
        if count is not None and count is not INFERRED:
            count = run_as(name, integer, ("nargout", count, 0, 99), {})
        elif counts:
            count = outputs_wanted(sys._getframe(), name)
            count = 1 if declaration.fir and count != 2 else count
        else:
            count = most
        outputs = declaration.call(args, kwargs, 1 if count == ONE_UNPACKED else count)
        for value in outputs:
            if type(value) is np.ndarray and value.ndim == 2 and min(value.shape) <= 1:
                outputs = flattened(outputs)
                break
        if count > 1:
            return outputs[:count]
        if count == USUAL:
            return outputs[: declaration.usual]
        if count == ONE_UNPACKED:
            return outputs[:1]
        return outputs[0] if outputs else None

    return function
