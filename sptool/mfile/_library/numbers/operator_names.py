"""The operators as functions, for handles such as @plus."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..._runtime.arithmetic import expanded
from ..._runtime.operators import binary, unary
from ..._runtime.ranges import colon
from ..._runtime.values import Value, as_logical
from ..registry import Result, topic

builtin = partial(topic("Elementary mathematics"), keeps_class=True)

_BINARY = {
    "plus": "+",
    "minus": "-",
    "times": ".*",
    "rdivide": "./",
    "ldivide": ".\\",
    "power": ".^",
    "mtimes": "*",
    "mrdivide": "/",
    "mldivide": "\\",
    "mpower": "^",
    "and": "&",
    "or": "|",
    "eq": "==",
    "ne": "~=",
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
}
_UNARY = {"not": "~A", "uminus": "-A", "transpose": "A.'", "ctranspose": "A'"}


def _binary(sign: str) -> Callable[[Value, Value], Value]:
    return lambda A, B: binary(sign, A, B)


def _unary(sign: str) -> Callable[[Value], Value]:
    return lambda A: unary(sign, A)


for _name, _sign in _BINARY.items():
    builtin(_name, help=f"{_name}(A, B) is A {_sign} B.")(_binary(_sign))
for _name, _form in _UNARY.items():
    builtin(_name, help=f"{_name}(A) is {_form}")(_unary(_form.strip("A")))


@builtin()
def xor(A: Value, B: Value) -> Result:
    """xor(A, B) is true where just one of A and B is."""
    return np.asarray(np.logical_xor(*expanded(as_logical(A), as_logical(B))))


@builtin()
def colon_(start: Value, second: Value, third: Value | None = None) -> Result:
    """colon(a, b) is a:b, and colon(a, step, b) is a:step:b."""
    return colon(start, 1.0, second) if third is None else colon(start, second, third)
