"""Numbers as MATLAB writes them."""

import math
import re
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_FIELD = re.compile(r"%([-+ 0#]*\d*)(\.\d*)?[lh]*([diuoxXfeEgGcs%])")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\"}


def _field(flags: str, precision: str, kind: str, item: Any) -> Any:
    if not isinstance(item, str) and not math.isfinite(item):
        item, precision = _number(item, 1), ""
    if isinstance(item, str):
        return f"%{flags}{precision if kind == 's' else ''}s" % item
    if kind in "feEgG":
        return f"%{flags}{precision}{kind}" % item
    if item != int(item) or (item < 0 and kind not in "di"):
        return f"%{flags}{precision}e" % item
    return f"%{flags}{precision}{'c' if kind == 's' else kind}" % int(item)


def sprintf(template: str, *values: ArrayLike) -> str:
    """Like `template % values`, but arrays give all their elements and the template repeats."""
    template = re.sub(r"\\([ntr\\])", lambda found: _ESCAPES[found[1]], template)
    items: list[Any] = []
    for value in values:
        is_one = isinstance(value, str) or not np.size(value)
        items += [value if np.size(value) else ""] if is_one else list(np.ravel(value, "F").real)
    text, start = "", 0
    while True:
        field = _FIELD.search(template, start)
        text += template[start : field.start() if field else None]
        start = field.end() if field else 0
        if not field:
            if not items or all(x[2] == "%" for x in _FIELD.findall(template)):
                return text
        elif field[3] == "%":
            text += "%"
        elif values and not items:
            return text
        else:
            text += _field(field[1], field[2] or "", field[3], items.pop(0) if items else "")


def _number(x: complex, digits: int) -> str:
    if isinstance(x, complex):
        return (
            f"{_number(x.real, digits)}{'-' if x.imag < 0 else '+'}{_number(abs(x.imag), digits)}i"
        )
    return f"{x + 0.0:.{digits}g}".replace("nan", "NaN").replace("inf", "Inf")


def _rows(x: ArrayLike) -> Any:
    array = np.atleast_2d(x)
    return array if np.iscomplexobj(array) and array.imag.any() else array.real.astype(float)


def num2str(x: ArrayLike, style: int | str | None = None) -> str:
    """With four decimals, or with `style` digits, or by a template. A matrix has a line a row."""
    rows = _rows(x)
    if not rows.size:
        return ""
    if isinstance(style, str):
        return "\n".join(sprintf(style, row).strip() for row in rows)
    parts = np.abs([rows.real, rows.imag])
    parts = parts[np.isfinite(parts)]
    is_whole = (parts == np.round(parts)).all()
    digits = int(style or (16 if is_whole else np.clip(np.floor(np.log10(parts.max())) + 5, 5, 16)))
    texts = [[_number(number, digits) for number in row] for row in rows.tolist()]
    is_real = not np.iscomplexobj(rows)
    width = max(len(text.removeprefix("-" * is_real)) for row in texts for text in row) + 2
    if is_real and (style or not is_whole):
        width = digits + 7 + int((rows < 0).any())
    lines = ["".join(text.rjust(width) for text in row) for row in texts]
    margin = min(len(line) - len(line.lstrip()) for line in lines)
    return "\n".join(line[margin:] for line in lines)


def mat2str(x: ArrayLike, digits: int = 15) -> str:
    """An array as MATLAB code, such as [1 2;3 4]."""
    rows = _rows(x)
    text = ";".join(" ".join(_number(number, digits) for number in row) for row in rows.tolist())
    return text if rows.size == 1 else f"[{text}]"
