"""What maps, tables and times have in common."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from ..._runtime.scope import Call, Method
from ..._runtime.values import OwnArray, Value, describe
from ..._syntax.source import ScriptError
from ..registry import Builtin


def as_call(name: str, body: Callable[..., Any]) -> Call:
    return Builtin(name, body, "", True, "").call


def bound(name: str, function: Call, owner: Value) -> Method:
    """For owner.name(...), which is name(owner, ...)."""
    return Method(name, lambda scope, more, count: function(scope, [owner, *more], count))


class Record(OwnArray):
    """An object that refuses what arrays do, but for what a subclass adds."""

    advice = ""

    def refuse(self, what: str) -> NoReturn:
        raise ScriptError(f"{what} is not defined for a {describe(self)}.{self.advice}")

    def numbers(self) -> NoReturn:
        raise ScriptError(f"Expected numbers, but got a {describe(self)}.{self.advice}")

    def truths(self) -> NoReturn:
        self.refuse("A test")

    def unary(self, operator: str) -> Value:
        self.refuse(f"Operator '{operator}'")

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        self.refuse(f"Operator '{operator}'")

    def joined(self, values: Sequence[Value], axis: int) -> Value:
        self.refuse("This concatenation")

    def in_one_line(self) -> str | None:
        return None


# The functions of the library that only look at a value's size and class, or pass it on.
FOR_ANY_VALUE = frozenset(
    """size numel ndims length isempty isscalar isvector isrow iscolumn ismatrix class isa disp
    display isnumeric isfloat ischar isstring islogical iscell isstruct iscellstr isfield struct
    deal feval horzcat vertcat setfield assignin isequal isequaln height width istable isdatetime
    isduration table rows columns""".split()
)
