"""datetime and duration."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from ...._calling.arguments import Array
from ..._runtime import indexing, operators
from ..._runtime.changing import assign
from ..._runtime.joining import concatenate
from ..._runtime.ranges import colon
from ..._runtime.scope import Call, Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_reals,
    as_text,
    cell_of,
    describe,
    is_char,
    is_empty_matrix,
    normal,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from ..text.lines import has_texts, string_array, text_array
from .calendar import DAY, EPOCH, fields_of, from_parts, parsed, parts_of, since_1970, written
from .single import FOR_ANY_VALUE, Record

builtin = topic("Time")
_UNITS = {"s": (1, "sec"), "m": (60, "min"), "h": (3600, "hr"), "d": (DAY, "days")}
_CLOCK = re.compile(r"(hh:mm|(?:dd:)?hh:mm:ss|mm:ss)(?:\.(S{1,9}))?")
_PARTS = "Year Month Day Hour Minute Second".split()
_COMPARISONS = ("==", "~=", "<", "<=", ">", ">=")
_KEEPING = (
    "min max mean median sort unique reshape repmat flip fliplr flipud transpose linspace "
    "circshift sum cumsum abs diff std"
).split()
_OF_TEXT = "sprintf fprintf char string cellstr strcat title xlabel ylabel sgtitle".split()
_OWN = (
    "datestr datenum datevec weekday year month day hour minute second datetime duration seconds "
    "milliseconds minutes hours days"
).split()


@dataclass(eq=False)
class Times(Record):
    """Moments, in seconds since 1970; or lengths of time. An empty format is the usual one."""

    seconds: Array
    is_date: bool
    format: str = ""

    def __post_init__(self) -> None:
        self.seconds = as_reals(normal(self.seconds))
        self.shape, self.class_name = self.seconds.shape, "datetime" if self.is_date else "duration"
        if self.is_date:
            fields_of(self.format)
        elif self.format not in ("", *_UNITS) and not _CLOCK.fullmatch(self.format):
            raise ScriptError(
                f"A duration's format is s, m, h, d or like hh:mm:ss; got '{self.format}'."
            )

    def holding(self, seconds: Value) -> Times:
        return replace(self, seconds=as_reals(seconds))

    def of(self, value: Value) -> Value:
        """The seconds of a value that stands where one like this is due."""
        if isinstance(value, Times) and value.is_date == self.is_date:
            return normal(value.seconds)
        if self.is_date and isinstance(value, str):
            return parsed(value)
        if is_empty_matrix(value):
            return EMPTY
        if self.is_date or isinstance(value, Times | str):
            raise ScriptError(f"A {describe(value)} does not go with a {self.class_name}.")
        return normal(as_reals(value) * DAY)

    def _template(self) -> str:
        if not self.is_date:
            return self.format or "hh:mm:ss"
        has_time = (np.nan_to_num(self.seconds) % DAY).any()
        return self.format or ("dd-MMM-yyyy HH:mm:ss" if has_time else "dd-MMM-yyyy")

    def texts(self) -> Array:
        template = self._template()
        if self.is_date:
            fields, rows = fields_of(template), parts_of(self.seconds.ravel())
            texts = ["NaT" if np.isnan(x[0]) else written(x, fields) for x in rows]
        else:
            texts = [_length_text(x, template) for x in self.seconds.flat]
        return cell_of(texts).reshape(self.shape)

    def lines(self) -> list[str]:
        if not self.seconds.size:
            return []
        texts = self.texts().reshape((len(self.seconds), -1), order="F")
        width = max((len(x) for row in texts for x in row), default=0) + 3
        return ["".join(x.rjust(width) for x in row) for row in texts]

    def heading(self) -> str:
        size = "×".join(map(str, self.shape))
        return self.class_name if self.shape == (1, 1) else f"{size} {self.class_name} array"

    def in_one_line(self) -> str | None:
        return self.texts().item() if self.shape == (1, 1) else None

    def exported(self) -> object:
        micro = np.squeeze(np.round(self.seconds * 1e6)).astype("m8[us]")
        return (micro + np.datetime64(0, "us") if self.is_date else micro)[()]

    def numbers(self) -> Array:  # type: ignore[override]
        """Serial days, or seconds: what a figure shows."""
        return self.seconds / DAY + EPOCH if self.is_date else self.seconds

    def before_change(self) -> Times:
        return replace(self)

    def field(self, name: str) -> Value:
        if self.is_date and name in _PARTS:
            return normal(parts_of(self.seconds)[..., _PARTS.index(name)])
        return self._template() if name == "Format" else super().field(name)

    def set_field(self, name: str, value: Value) -> None:
        if name != "Format":
            super().set_field(name, value)
        self.format = replace(self, format=as_text(value)).format

    def part(self, subscripts: Sequence[Value]) -> Value:
        return self.holding(indexing.read(normal(self.seconds), subscripts))

    def assigned(self, whole: Value, subscripts: Sequence[Value], part: Value | None) -> Value:
        holder, new = [self.of(whole)], EMPTY if part is None else self.of(part)
        assign(holder, 0, [("(", subscripts)], new, delete=part is None)
        return self.holding(holder[0])

    def joined(self, values: Sequence[Value], axis: int) -> Value:
        return self.holding(concatenate(list(map(self.of, values)), axis))

    def ranged(self, start: Value, step: Value, stop: Value) -> Value:
        days = Times(EMPTY, False)  # a plain number counts days
        ends = (self.of(x) for x in (start, stop))
        return self.holding(colon(next(ends), days.of(step), next(ends)))

    def unary(self, operator: str) -> Value:
        if operator == "~" or (self.is_date and operator in "+-"):
            return super().unary(operator)
        return self.holding(operators.unary(operator, normal(self.seconds)))

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        dates = [x for x in (left, right) if isinstance(x, Times) and x.is_date]
        if operator == "+" and any(map(has_texts, (left, right))):
            return operators.binary("+", *map(_as_strings, (left, right)))
        if operator in _COMPARISONS:
            return operators.binary(operator, self.of(left), self.of(right))
        span = Times(EMPTY, False)
        if operator == "-" and len(dates) == 2:
            return span.holding(operators.binary("-", self.of(left), self.of(right)))
        if (operator == "+" and len(dates) < 2) or (
            operator == "-" and all(x is left for x in dates)
        ):
            sides = (x.of(x) if isinstance(x, Times) else span.of(x) for x in (left, right))
            return [*dates, self][0].holding(operators.binary(operator, *sides))
        is_ratio = isinstance(left, Times) and isinstance(right, Times)
        is_scaled = operator in ("*", ".*") and not is_ratio
        if dates or not (is_scaled or (operator in ("/", "./") and left is self)):
            return super().operate(operator, left, right)
        result = operators.binary(operator, normal(as_reals(left)), normal(as_reals(right)))
        return result if is_ratio else self.holding(result)

    def method(self, name: str) -> Call | None:
        if name in FOR_ANY_VALUE - {"isequal"} or name in _OWN:
            return None

        def call(scope: Scope, given: list[Value], count: int) -> list[Value]:
            function = scope.session.library[name]
            if name in _OF_TEXT:
                return function(scope, list(map(_as_strings, given)), count)
            if name not in _KEEPING:
                return function(scope, _changed(given, Times.numbers), count)
            first, *rest = function(scope, _changed(given, lambda x: x.seconds), count)
            is_span = self.is_date and name in ("diff", "std")
            return [(Times(EMPTY, False) if is_span else self).holding(first), *rest]

        return call


def _changed(values: Sequence[Value], change: Callable[[Times], Array]) -> list[Value]:
    return [normal(change(x)) if isinstance(x, Times) else x for x in values]


def _as_strings(value: Value) -> Value:
    return string_array(value.texts()) if isinstance(value, Times) else value


def _length_text(seconds: float, template: str) -> str:
    if template in _UNITS or not math.isfinite(seconds):
        unit, word = _UNITS.get(template, (1, ""))
        number = f"{seconds / unit:.5g}".replace("nan", "NaN").replace("inf", "Inf")
        return f"{number} {'day' if (number, word) == ('1', 'days') else word}".strip()
    clock, _, digits = template.partition(".")
    rest, nanoseconds = divmod(round(min(abs(seconds), 1e290) * 1e9), 10**9)
    parts = []
    for name in clock.split(":"):
        count, rest = divmod(rest, _UNITS[name[0]][0])
        parts.append(f"{count:02}")
    fraction = f".{nanoseconds:09}"[: len(digits) + 1] if digits else ""
    return ("-" if seconds < 0 else "") + ":".join(parts) + fraction


def _split(arguments: Sequence[Value], *names: str) -> tuple[Sequence[Value], dict[str, str]]:
    end = next((k for k, x in enumerate(arguments) if k and isinstance(x, str)), len(arguments))
    return arguments[:end], {choice(x, *names): as_text(y) for x, y in pairs(arguments[end:])}


def _columns(given: Sequence[Value], counts: Sequence[int]) -> list[Array]:
    """Several arrays, or the columns of one."""
    parts = list(map(as_reals, given))
    parts = [x[:, None] for x in parts[0].T] if len(parts) == 1 and parts[0].ndim == 2 else parts
    if len(parts) not in counts:
        raise ScriptError(f"Expected {' or '.join(map(str, counts))} parts; got {len(parts)}.")
    return parts


@builtin()
def datetime_(*arguments: Value) -> Result:
    """datetime, datetime('today'), datetime(y, m, d, h, min, s), datetime(text): local times.

    The options are Format, InputFormat and ConvertFrom ('datenum', 'posixtime' or 'excel').
    """
    given, options = _split(arguments or ["now"], "Format", "InputFormat", "ConvertFrom")
    first, template = given[0], options.get("Format", "")
    now, days = since_1970(datetime.now()), {"yesterday": -1, "today": 0, "tomorrow": 1}
    if isinstance(first, Times) and first.is_date:
        seconds = first.seconds
    elif "ConvertFrom" in options:
        origins = {"datenum": (EPOCH, DAY), "posixtime": (0, 1), "excel": (25569, DAY)}
        origin, unit = origins[choice(options["ConvertFrom"], *origins)]
        seconds = (as_reals(first) - origin) * unit
    elif isinstance(first, str) and first in ("now", *days):
        seconds = np.array(now if first == "now" else (now // DAY + days[first]) * DAY)
    elif is_char(first) or has_texts(first):
        fields = fields_of(options["InputFormat"]) if "InputFormat" in options else None
        texts = text_array(first)
        seconds = np.reshape([parsed(x, fields) if x else np.nan for x in texts.flat], texts.shape)
    else:
        seconds = from_parts(*_columns(given, (3, 6)))
    return Times(seconds, True, "" if template == "default" else template)


@builtin()
def duration(first: Value, *more: Value) -> Result:
    """duration(h, min, s, ms), duration(..., 'Format', 'mm:ss'): lengths of time."""
    given, options = _split([first, *more], "Format")
    seconds: Value = 0.0
    if isinstance(first, Times) and not first.is_date:
        return replace(first, format=options.get("Format", first.format))
    for part, unit in zip(_columns(given, (3, 4)), (3600, 60, 1, 1e-3)):
        seconds = operators.binary("+", seconds, normal(part * unit))
    return Times(as_array(seconds), False, options.get("Format", ""))


def _declare(name: str, unit: float, template: str) -> None:
    @builtin(name, help=f"{name}(x): a duration from a number of {name}, or that of a duration.")
    def convert(x: Value) -> Result:
        if isinstance(x, Times):
            return x.refuse(name) if x.is_date else x.seconds / unit
        return Times(as_reals(x) * unit, False, template)


_declare("milliseconds", 1e-3, "s")
for _name, _letter in zip(("seconds", "minutes", "hours", "days"), _UNITS):
    _declare(_name, _UNITS[_letter][0], _letter)

builtin("isdatetime", help="isdatetime(A): true for dates.")(
    lambda A: isinstance(A, Times) and A.is_date
)
builtin("isduration", help="isduration(A): true for lengths of time.")(
    lambda A: isinstance(A, Times) and not A.is_date
)
