"""Moments as seconds since 1970, as their parts, and as text. There are no time zones."""

from __future__ import annotations

import re
from datetime import datetime

import numpy as np

from ...._calling.arguments import Array
from ..._syntax.source import ScriptError

DAY = 86400
EPOCH = 719529  # the serial day of 1 January 1970
MONTHS = (
    "January February March April May June July August September October November December"
).split()
DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split()
# A format is a list of fields in the letters of datetime, and of plain texts with a ' before them.
_FIELD = re.compile(r"'[^']*'|([A-Za-z])\1*|.", re.DOTALL)
_OLD_FIELD = re.compile(r"yyyy|YYYY|yy|m{1,4}|d{1,4}|DD|HH|hh|MM|SS|ss|FFF|AM|PM|.", re.DOTALL)
_OLD_NAMES = dict(
    zip(
        "yyyy YYYY yy mmmm mmm mm m dddd ddd dd DD d HH hh MM SS ss FFF AM PM".split(),
        "yyyy yyyy yy MMMM MMM MM MMMMM eeee eee dd dd eeeee HH HH mm ss ss SSS a a".split(),
    )
)
_DIRECTIVES = {"yyyy": "%Y", "yy": "%y", "MMMM": "%B", "MMM": "%b", "eeee": "%A", "eee": "%a"}
_DIRECTIVES |= dict(zip("yMdHh_msSa", "%Y %m %d %H %I %I %M %S %f %p".split()))
_USUAL_DAYS = ("%d-%b-%Y", "%Y-%m-%d", "%Y/%m/%d", "%m/%d/%Y", "%b %d, %Y", "%B %d, %Y", "")
_USUAL_TIMES = ("", "%H:%M:%S", "%H:%M", "%H:%M:%S.%f", "%I:%M:%S %p", "%I:%M %p")


def since_1970(moment: datetime) -> float:
    return (moment - datetime(1970, 1, 1)).total_seconds()


def _check(numbers: Array, most: float) -> None:
    if (odd := numbers[abs(numbers) > most]).size:
        raise ScriptError(f"{odd[0]:g} is too large for a date or a part of one.")


def from_parts(*parts: Array) -> Array:
    """From years, months, days, hours, minutes and seconds, which may run over."""
    if len({x.shape for x in parts if x.size != 1}) > 1:
        raise ScriptError("The parts of the dates must have one size.")
    year, month, day, *clock = np.broadcast_arrays(*parts)
    months = (year - 1970) * 12 + month - 1
    _check(months, 1e7)
    first = np.nan_to_num(months).astype(np.int64).astype("M8[M]").astype("M8[D]").astype(float)
    seconds = sum(x * unit for x, unit in zip(clock, (3600, 60, 1)))
    return np.asarray((first + day - 1) * DAY + seconds + 0 * months)


def parts_of(seconds: Array) -> Array:
    """Year to second, and the day of the week from 1 for Sunday, along a new last axis."""
    _check(seconds, 1e13)
    days, rest = np.divmod(np.round(np.nan_to_num(seconds) * 1000), DAY * 1000)
    months = days.astype(np.int64).astype("M8[D]").astype("M8[M]")
    year, month = np.divmod(months.astype(np.int64), 12)
    day = days - months.astype("M8[D]").astype(np.int64)
    clock = rest // 3_600_000, rest // 60_000 % 60, rest % 60_000 / 1000
    parts = np.stack([year + 1970, month + 1, day + 1, *clock, (days + 4) % 7 + 1], -1)
    return np.asarray(parts + 0 * seconds[..., None])


def fields_of(template: str) -> list[str]:
    pieces = [x[0] for x in _FIELD.finditer(template.replace("uuuu", "yyyy").replace("E", "e"))]
    if odd := [x for x in pieces if x[0].isalpha() and x[0].isascii() and x[0] not in "yMdeHhmsSa"]:
        raise ScriptError(f"'{odd[0]}' in the format '{template}' is not supported.")
    return [x if x[0] in "yMdeHhmsSa" else "'" + x.strip("'") for x in pieces]


def old_fields_of(template: str) -> list[str]:
    """From the letters of datestr, in which mm is the month and MM the minute."""
    fields = [_OLD_NAMES.get(x, f"'{x}") for x in _OLD_FIELD.findall(template)]
    return [
        "_" if x == "HH" and "a" in fields else x for x in fields
    ]  # the hour, padded by a space


def written(parts: Array, fields: list[str]) -> str:
    year, month, day, hour, minute, second, weekday = map(int, parts)
    half = (hour - 1) % 12 + 1
    numbers = dict(zip("yMdHhms", (year, month, day, hour, half, minute, second)))
    others = {"yy": f"{year % 100:02}", "a": "PM" if hour > 11 else "AM", "_": f"{half:2}"}

    def text(field: str) -> str:
        if field[0] == "e" or field.startswith("MMM"):
            name = DAYS[weekday - 1] if field[0] == "e" else MONTHS[month - 1]
            return name[: {4: None, 5: 1}.get(len(field), 3)]
        if field[0] == "S":
            return f"{parts[5] % 1:.3f}"[2:].ljust(len(field), "0")[: len(field)]
        if field[0] in numbers and field != "yy":
            return f"{numbers[field[0]]:0{len(field)}}"
        return others.get(field, field[1:])

    return "".join(map(text, fields))


def parsed(text: str, fields: list[str] | None = None) -> float:
    """A text without a year lies in this one."""
    if fields is None:
        text = re.sub(r"(?<=\d)T(?=\d)", " ", text)
        forms = [f"{x} {y}".strip() for x in _USUAL_DAYS for y in _USUAL_TIMES if x or y]
    else:
        known = (_DIRECTIVES.get(x) or _DIRECTIVES.get(x[0]) for x in fields)
        forms = ["".join(x or y[1:].replace("%", "%%") for x, y in zip(known, fields))]
    for form in forms:
        year = "" if "%y" in form.lower() else f"{datetime.now().year} "
        try:
            return since_1970(datetime.strptime(year + text.strip(), (year and "%Y ") + form))
        except (ValueError, re.error):
            continue
    advice = "; give its format" if fields is None else " by the format"
    raise ScriptError(f"'{text[:60]}' cannot be read as a date{advice}.")
