"""The integer classes and single."""

from collections.abc import Callable

from ..._runtime.classes import converted
from ..._runtime.values import NUMERIC_CLASSES, Value
from ..registry import topic

builtin = topic("Integers, single and bits")


def _constructor(name: str) -> Callable[[Value], Value]:
    return lambda X: converted(X, NUMERIC_CLASSES[name])


for _name in NUMERIC_CLASSES.keys() - {"double"}:
    builtin(_name, keeps_class=True, help=f"{_name}(X) converts X.")(_constructor(_name))
