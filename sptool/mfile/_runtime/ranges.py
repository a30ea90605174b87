"""The colon operator."""

import math
from collections.abc import Iterable

import numpy as np

from ..._calling.arguments import Array
from ..._forms.extended import EPS
from .._syntax.source import ScriptError
from .arithmetic import operand
from .classes import converted, result_class
from .values import (
    FLOAT,
    OwnArray,
    Value,
    as_chars,
    check_size,
    normal,
)


class Steps:
    """A range. Its two halves are counted from its two ends, which keeps it symmetric."""

    def __init__(self, start: Value, step: Value, stop: Value) -> None:
        self.count: float = 0
        self.start = self.step = self.last = 0.0
        if type(start) is float and type(step) is float and type(stop) is float:
            self.start, self.step, end = start, step, stop
        else:
            given = [x.numbers() if isinstance(x, OwnArray) else x for x in (start, step, stop)]
            parts = [operand(":", x).real for x in given]
            if not all(part.size for part in parts):
                return
            self.start, self.step, end = (part.item(0) for part in parts)
        if math.isnan(self.start) or math.isnan(self.step) or math.isnan(end):
            self.count, self.start, self.last = 1, math.nan, math.nan
        elif self.step and (end - self.start) * math.copysign(1, self.step) >= 0:
            self._reach(end)

    def _reach(self, end: float) -> None:
        span = (end - self.start) / self.step
        if not span < 2**53:
            self.count, self.last = math.inf, end
            return
        slack = 2 * EPS * max(abs(self.start), abs(end))
        whole = self.start.is_integer() and self.step.is_integer()
        steps = math.floor(span) if whole else math.floor(span + 0.5)
        if steps and (self.start + steps * self.step - end) * math.copysign(1, self.step) > slack:
            steps -= 1
        last = self.start + steps * self.step if steps else self.start
        self.count, self.last = steps + 1, end if not whole and abs(last - end) < slack else last

    def array(self) -> Array:
        check_size(1, self.count)
        count = int(self.count)
        if self.start.is_integer() and self.step.is_integer() and self._is_exact():
            stop = self.last + self.step / 2
            return np.arange(self.start, stop, self.step)[None] if count else np.zeros((1, 0))
        offsets = np.arange((count + 1) // 2) * (self.step if count > 1 else 0.0)
        values = np.concatenate([self.start + offsets, (self.last - offsets[: count // 2])[::-1]])
        if count % 2:
            values[count // 2] = (self.start + self.last) / 2 if count > 1 else self.start
        return values.reshape(1, count)

    def _is_exact(self) -> bool:
        return abs(self.start) + abs(self.step) * self.count < 2**50

    def each(self) -> Iterable[float]:
        """The values one by one, for a loop, which needs no array and so has no limit."""
        start, step = self.start, self.step
        if self.count < 2:
            return [start] * int(self.count)
        if start.is_integer() and step.is_integer():
            stop = int(start) + int(min(self.count, 2**62)) * int(step)
            return map(float, range(int(start), stop, int(step)))
        return (start + index * step for index in range(int(min(self.count, 2**62))))


def is_of_doubles(start: Value, step: Value, stop: Value) -> bool:
    return not type(start) is type(stop) is str and result_class(start, step, stop) is FLOAT


def colon(start: Value, step: Value, stop: Value) -> Value:
    for part in (start, stop, step):
        if isinstance(part, OwnArray) and (own := part.ranged(start, step, stop)) is not None:
            return own
    values = Steps(start, step, stop).array()
    if type(start) is type(step) is type(stop) is float:
        return normal(values)
    if type(start) is type(stop) is str:
        return normal(as_chars(values))
    dtype = result_class(start, step, stop)
    result = converted(values, dtype)
    if dtype.kind in "iu" and (result != values).any():
        raise ScriptError(f"A range of class {dtype.name} must hold whole numbers that fit it.")
    return normal(result)
