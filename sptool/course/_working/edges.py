"""Band edges as numbers, or as text with a unit: "0.2pi", "3pi/4", "800Hz", "1kHz"."""

import math
import re
from typing import NamedTuple

from ..._calling.arguments import Arg, Numbers, numbers, scalar
from ..._calling.errors import Refusal, show

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_WRITTEN = re.compile(
    rf"(?P<number>[-+]?{_NUMBER})?(?P<pi>\*?(?:pi|π))?(?:/(?P<divisor>{_NUMBER}))?"
    r"(?P<unit>(?-i:M)hz|[kg]?hz|rad/s|rad)?",
    re.IGNORECASE,
)
_HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9}
_SMALLEST, _LARGEST = 1e-15, 1e15  # analog edges, in rad/s
_MARGIN = 1e-9  # between a digital edge and either end, as a fraction of half the sample rate


class Edges(NamedTuple):
    values: Numbers  # fractions of half the sample rate; rad/s for an analog design
    hertz: Numbers  # the same edges in hertz, if they were all given so


def _parse(name: str, text: str) -> tuple[float, bool, str]:
    """The number, whether pi multiplies it, and the unit, with multiples of hertz resolved."""
    found = _WRITTEN.fullmatch("".join(text.split())) if len(text) < 100 else None
    if not (found and (found["number"] or found["pi"]) and float(found["divisor"] or 1)):
        raise Refusal(
            f"{name} must be a number, or text such as '0.2pi', '3pi/4', '800Hz' or '1kHz'; "
            f"got {show(text)}."
        )
    value = float(found["number"] or 1) / float(found["divisor"] or 1)
    unit = (found["unit"] or "").lower()
    return value * _HERTZ.get(unit, 1), bool(found["pi"]), "hz" if unit in _HERTZ else unit


def read_rate(fs: Arg) -> float:
    value, times_pi, unit = _parse("fs", fs) if isinstance(fs, str) else (fs, False, "")
    rates = numbers("fs", value, real=True)
    if times_pi or unit not in ("", "hz") or len(rates) > 1 or not 1e-15 <= rates[0] <= 1e15:
        raise Refusal(f"fs must be a sample rate from 1e-15 to 1e15 Hz; got {show(fs)}.")
    return float(rates[0])


def read_edges(name: str, given: Arg, fs: float | None, *, analog: bool) -> Edges:
    entries = given.split(",") if isinstance(given, str) else given
    if not (isinstance(entries, list | tuple) and any(isinstance(x, str) for x in entries)):
        entries = numbers(name, given, real=True)
    if len(entries) > 2:
        raise Refusal(f"{name} must be one edge or two; got {show(given)}.")
    values, hertz = [], []
    for entry in entries:
        if isinstance(entry, str):
            number, times_pi, unit = _parse(name, entry)
        else:
            number, times_pi, unit = scalar(name, entry), False, ""
        whole = number * math.pi if times_pi else number
        unit = unit or ("rad/s" if analog else "rad" if times_pi else "hz" if fs else "")
        if unit == "hz":
            hertz.append(whole)
        if analog:
            values.append(_analog(name, entry, whole, unit))
        else:
            values.append(
                _digital(name, entry, number if times_pi else number / math.pi, whole, unit, fs)
            )
    if len(values) == 2 and values[0] >= values[1]:
        raise Refusal(f"{name} must be in rising order; got {show(given)}.")
    return Edges(values, hertz if len(hertz) == len(values) else [])


def _analog(name: str, entry: Arg, number: float, unit: str) -> float:
    value = 2 * math.pi * number if unit == "hz" else number
    if unit == "rad" or not _SMALLEST <= value <= _LARGEST:
        raise Refusal(
            f"{name} of an analog design must lie from 1e-15 to 1e15 rad/s; got {show(entry)}."
        )
    return value


def _digital(
    name: str, entry: Arg, over_pi: float, number: float, unit: str, fs: float | None
) -> float:
    if unit in ("hz", "rad/s"):
        if fs is None:
            raise Refusal(
                f"{name} = {show(entry)} needs the sample rate fs, or the method 'analog'."
            )
        value = 2 * number / fs if unit == "hz" else over_pi / fs
        span = f"0 and half the sample rate, {show(fs / 2)} Hz"
    else:
        value = over_pi if unit else number
        span = "0 and pi" if unit else "0 and 1, where 1 is half the sample rate"
    if not 0 < value < 1:
        hint = " For hertz, give the sample rate fs." if value > 1 and not unit else ""
        raise Refusal(f"{name} must lie between {span}; got {show(entry)}.{hint}")
    if not _MARGIN <= value <= 1 - _MARGIN:
        raise Refusal(
            f"{name} must stay 1e-9 of half the sample rate away from its ends; got {show(entry)}."
        )
    return value
