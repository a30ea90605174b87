"""The date, and the processor's time."""

import time
from datetime import datetime

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.values import Value, as_reals, describe
from ..._syntax.source import ScriptError
from ..registry import Result, topic

builtin = topic("Time")


@builtin()
def clock() -> Result:
    """clock is the local time as [year month day hour minute seconds]."""
    now = datetime.now()
    return np.array([*now.timetuple()[:5], now.second + now.microsecond / 1e6])


def _days_and_seconds(value: Value) -> tuple[Array, Array]:
    dates = as_reals(value)
    if dates.shape[1:] != (6,) or not (abs(dates) < 1e12).all():
        raise ScriptError(f"Expected rows of six numbers as clock gives; got a {describe(value)}.")
    months = (dates[:, 0] - 1970) * 12 + dates[:, 1] - 1
    days = months.astype(np.int64).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
    return days + dates[:, 2], dates[:, 3:] @ [3600, 60, 1]


@builtin()
def etime(later: Value, earlier: Value) -> Result:
    """etime(t2, t1) is the seconds between two results of clock; every day has 24 hours."""
    (last_day, end), (first_day, start) = _days_and_seconds(later), _days_and_seconds(earlier)
    if len(end) != len(start) and 1 not in (len(end), len(start)):
        raise ScriptError(f"The times must have as many rows; got {len(end)} and {len(start)}.")
    return np.reshape((last_day - first_day) * 86400 + (end - start), (-1, 1))


@builtin()
def cputime() -> Result:
    """cputime is the seconds of processor time that sptool has used."""
    return time.process_time()
