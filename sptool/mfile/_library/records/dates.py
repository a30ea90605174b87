"""Dates as serial days, as vectors and as text."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import Value, as_reals, as_text, as_whole, describe, flat, is_char
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from ..text.lines import has_texts, stacked
from ..text.pieces import listed
from .calendar import (
    DAY,
    DAYS,
    EPOCH,
    from_parts,
    old_fields_of,
    parsed,
    parts_of,
    since_1970,
    written,
)
from .times import Times

builtin = topic("Time")
_NUMBERED = (
    "dd-mmm-yyyy HH:MM:SS|dd-mmm-yyyy|mm/dd/yy|mmm|m|mm|mm/dd|dd|ddd|d|yyyy|yy|mmmyy|HH:MM:SS|"
    "HH:MM:SS PM|HH:MM|HH:MM PM|||dd/mm|dd/mm/yy|mmm.dd,yyyy HH:MM:SS|mmm.dd,yyyy|mm/dd/yyyy|"
    "dd/mm/yyyy|yy/mm/dd|yyyy/mm/dd||mmmyyyy|yyyy-mm-dd|yyyymmddTHHMMSS|yyyy-mm-dd HH:MM:SS"
).split("|")


def _seconds(dates: Value, template: Value | None = None, *, vectors: Sequence[int] = ()) -> Array:
    """Since 1970. Rows of a length among `vectors` that start like a date are its parts."""
    if isinstance(dates, Times):
        return dates.seconds - (0 if dates.is_date else EPOCH * DAY)
    if is_char(dates) or has_texts(dates):
        fields = None if template is None else old_fields_of(as_text(template))
        return np.array([parsed(x, fields) for x in listed(dates)]).reshape(-1, 1)
    numbers = as_reals(dates)
    if template is not None:
        raise ScriptError(f"Only a text has a format; got a {describe(dates)}.")
    if numbers.ndim == 2 and numbers.shape[1] in vectors:
        start = numbers[:, :3]
        if (start % 1 == 0).all() and (start[:, 0] < 1e4).all():
            return from_parts(*numbers.T).reshape(-1, 1)
    return np.asarray((numbers - EPOCH) * DAY)


@builtin()
def now() -> Result:
    """now: the local time in days, of which 1 January 0000 is the first."""
    return since_1970(datetime.now()) / DAY + EPOCH


@builtin()
def date() -> Result:
    """date: today as a text, such as 24-Dec-2025."""
    return datestr(since_1970(datetime.now()) / DAY + EPOCH, 1.0)


@builtin()
def datenum(first: Value, *more: Value) -> Result:
    """datenum(y, m, d, h, min, s), datenum(vector), datenum(text, format): a date in days."""
    if len(more) in (2, 5):
        return from_parts(*map(as_reals, (first, *more))) / DAY + EPOCH
    if len(more) > 1:
        raise ScriptError(f"A date has 3 parts or 6; got {len(more) + 1}.")
    return _seconds(first, *more, vectors=(3, 6)) / DAY + EPOCH


@builtin()
def datevec(dates: Value, template: Value | None = None, *, nargout: int) -> Result:
    """[y, m, d, h, min, s] = datevec(days), datevec(text, format): a row of parts for each date."""
    seconds = _seconds(dates, template)
    if nargout > 1:
        return tuple(np.moveaxis(parts_of(seconds), -1, 0)[:6])
    return parts_of(flat(seconds))[:, :6]


@builtin()
def datestr(dates: Value, style: Value = -1.0) -> Result:
    """datestr(dates, format): a row of text a date, by a number or like 'yyyy-mm-dd HH:MM'."""
    seconds = flat(_seconds(dates, vectors=(6,)))
    if np.isnan(seconds).any():
        raise ScriptError("NaN is no date.")
    parts = parts_of(seconds)
    if not isinstance(style, str):
        if (number := as_whole(style)) == -1:
            is_time = (seconds // DAY == -EPOCH).all()
            number = 1 if not parts[:, 3:6].any() else 16 if is_time else 0
        if not (style := dict(enumerate(_NUMBERED)).get(number, "")):
            raise ScriptError(f"There is no format {number} here; write it, as in 'yyyy-mm-dd'.")
    return stacked([written(row, old_fields_of(style)) for row in parts])


@builtin()
def weekday(dates: Value, length: Value = "short") -> Result:
    """[n, name] = weekday(dates, 'long'): the day of the week, from 1 for Sunday."""
    days, is_long = parts_of(_seconds(dates))[..., 6], choice(length, "short", "long") == "long"
    names = [DAYS[int(x) - 1][: None if is_long else 3] if x > 0 else "" for x in flat(days)]
    return days, stacked(names)


@builtin()
def eomday(year: Value, month: Value) -> Result:
    """eomday(year, month): the last day of a month."""
    return parts_of(from_parts(as_reals(year), as_reals(month) + 1, np.zeros((1, 1))))[..., 2]


def _declare(name: str, place: int) -> None:
    builtin(name, help=f"{name}(dates): that part of each date.")(
        lambda dates: parts_of(_seconds(dates))[..., place]
    )


for _place, _name in enumerate("year month day hour minute second".split()):
    _declare(_name, _place)
