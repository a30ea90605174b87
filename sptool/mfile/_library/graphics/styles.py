"""MATLAB's colours, line styles and markers in Matplotlib's terms."""

import re
from typing import Any

from ..._runtime.values import Value, as_reals, as_text, flat
from ..._syntax.source import ScriptError

_COLOURS = {
    "red": "r",
    "green": "g",
    "blue": "b",
    "cyan": "c",
    "magenta": "m",
    "yellow": "y",
    "black": "k",
    "white": "w",
}
_MARKERS = {"square": "s", "diamond": "D", "pentagram": "*", "hexagram": (6, 1, 0), "none": "none"}
_SHORT_MARKERS = {name[0]: _MARKERS[name] for name in list(_MARKERS)[:4]} | {"*": (8, 2, 0)}


def _prefixes(names: Any) -> str:
    return "|".join(name[:length] for name in names for length in range(len(name), 2, -1))


_PART = re.compile(
    rf"(?P<color>{_prefixes(_COLOURS)})|(?P<marker>{_prefixes(list(_MARKERS)[:4])}|[o+*.x_|sd^v><ph])"
    r"|(?P<linestyle>--|-\.|-|:)|(?P<letter>[rgbcmykw])|\s"
)


def colour(value: Value) -> Any:
    from matplotlib.colors import is_color_like

    found = value.lower() if isinstance(value, str) else tuple(flat(as_reals(value)).tolist())
    if isinstance(found, str):
        found = next(
            (
                short
                for name, short in _COLOURS.items()
                if len(found) > 2 and name.startswith(found)
            ),
            found,
        )
    if not is_color_like(found) and found != "auto":
        raise ScriptError(f"{found!r} is not a colour.")
    return found


def marker(value: Value) -> Any:
    text = as_text(value).lower()
    named = (shape for name, shape in _MARKERS.items() if len(text) > 1 and name.startswith(text))
    return next(named, _SHORT_MARKERS.get(text, text))


def line_spec(text: str) -> dict[str, Any] | None:
    """The style that a text such as 'r--o' stands for, or None if it is no line spec."""
    style: dict[str, Any] = {}
    text, place = text.lower(), 0
    while place < len(text):
        part = _PART.match(text, place)
        if not part:
            return None
        kind, place = "color" if part["letter"] else part.lastgroup, part.end()
        if kind in style:
            return None
        if kind:
            style[kind] = {"color": colour, "marker": marker}.get(kind, str)(part[0])
    return style
