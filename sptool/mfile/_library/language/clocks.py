"""The date, and the processor's time."""

import time
from datetime import datetime

import numpy as np

from ..._runtime.values import Value, as_reals, flat
from ..registry import topic

builtin = topic("Time")


@builtin()
def clock() -> Value:
    now = datetime.now()
    return np.array([*now.timetuple()[:5], now.second + now.microsecond / 1e6])


@builtin()
def etime(later: Value, earlier: Value) -> Value:
    (*first, start), (*second, end) = (flat(as_reals(x)).tolist() for x in (earlier, later))
    begun, ended = (time.mktime((*map(int, x), 0, 0, 0, 0)) for x in (first, second))  # type: ignore[arg-type]
    return ended - begun + end - start


builtin("cputime")(lambda: time.process_time())
