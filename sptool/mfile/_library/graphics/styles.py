"""MATLAB's colours, line styles and markers in Matplotlib's terms."""

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from ...._calling.arguments import Array
from ...._plots.canvas import COLOURS
from ..._runtime.values import Value, as_number, as_reals, as_text, describe, flat
from ..._syntax.source import ScriptError
from ..registry import choice

Style: TypeAlias = dict[str, Any]  # keywords for Matplotlib
Colour: TypeAlias = str | tuple[float, ...]
COLOUR_ORDER = np.array(COLOURS)
# Matplotlib's letters g, c, m and y are darker than MATLAB's.
_COLOURS = {
    "red": "r",
    "green": "#00ff00",
    "blue": "b",
    "cyan": "#00ffff",
    "magenta": "#ff00ff",
    "yellow": "#ffff00",
    "black": "k",
    "white": "w",
}
_LETTERS = dict(zip("rgbcmykw", _COLOURS.values()))
_MARKERS = {"square": "s", "diamond": "D", "pentagram": "*", "hexagram": (6, 1, 0)}
MARKERS: dict[str, Any] = {x: x for x in [*"o+.x_|^v><", "none"]} | _MARKERS | {"*": (8, 2, 0)}


def _prefixes(names: Iterable[str]) -> str:
    return "|".join(name[:length] for name in names for length in range(len(name), 2, -1))


_PART = re.compile(
    rf"(?P<color>{_prefixes(_COLOURS)})|(?P<marker>{_prefixes(_MARKERS)}|[o+*.x_|sd^v><ph])"
    r"|(?P<linestyle>--|-\.|-|:)|(?P<letter>[rgbcmykw])|\s"
)


def colour(value: Value) -> Colour:
    """From a name, a letter, '#rrggbb', 'none', or three numbers and perhaps an opacity."""
    if not isinstance(value, str):
        levels = flat(as_reals(value))
        if len(levels) not in (3, 4) or not ((levels >= 0) & (levels <= 1)).all():
            raise ScriptError(f"A colour is three numbers from 0 to 1; got a {describe(value)}.")
        return tuple(levels.tolist())
    text = value.lower()
    if re.fullmatch("#([0-9a-f]{3}){1,2}|none", text):
        return text
    return _LETTERS.get(text) or _COLOURS[choice(text, *_COLOURS)]


def levels_of(shade: Any) -> Array | str:
    """A colour of Matplotlib's as MATLAB gives it."""
    from matplotlib.colors import to_rgba_array

    rows = to_rgba_array(shade)
    return np.array(rows[:1, :3]) if len(rows) and rows[0, 3] else "none"


def rgb(value: Value) -> Value:
    return levels_of(colour(value))


def marker(value: Value) -> Any:
    text = as_text(value).lower()
    return MARKERS[text if text in MARKERS else choice(text, *MARKERS)]


def line_style(value: Value) -> str:
    text = as_text(value).lower()
    return text if text == "-" else choice(text, "-", "--", "-.", ":", "none")


def is_on(value: Value) -> bool:
    return choice(value, "on", "off") == "on" if isinstance(value, str) else bool(as_number(value))


def within(value: Value, low: float, high: float) -> float:
    number = as_number(value)
    if not low <= number <= high:
        raise ScriptError(f"Expected a number from {low:g} to {high:g}; got {number:g}.")
    return number


def finite(value: Value, *counts: int) -> Array:
    """A vector of finite numbers, of one of these lengths if any are given."""
    numbers = flat(as_reals(value))
    if not (abs(numbers) < 1e300).all() or (counts and len(numbers) not in counts):
        many = " or ".join(map(str, counts))
        raise ScriptError(
            f"Expected {many} finite numbers; got a {describe(value)}.".replace("  ", " ")
        )
    return numbers


def line_spec(text: str) -> Style | None:
    """The style that a text such as 'r--o' stands for, or None if it is no line spec."""
    style: Style = {}
    text, place = text.lower(), 0
    while place < len(text):
        part = _PART.match(text, place)
        if not part:
            return None
        kind, place = "color" if part["letter"] else part.lastgroup, part.end()
        if kind in style:
            return None
        if kind:
            style[kind] = {"color": colour, "marker": marker}.get(kind, line_style)(part[0])
    return style
