"""Numbers in other bases, as fractions, and text as bytes."""

from __future__ import annotations

import numpy as np

from ..._runtime.formatting import numeric
from ..._runtime.values import (
    EMPTY,
    Value,
    as_matrix,
    as_reals,
    as_text,
    as_whole,
    check_size,
    class_of,
    flat,
    is_char,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, topic
from .lines import rows_of, stacked
from .numerals import dec2bin
from .pieces import listed

builtin = topic("Text and printing")
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def _base(value: Value) -> int:
    if not 2 <= as_whole(value) <= 36:
        raise ScriptError(f"The base must lie between 2 and 36; got {as_whole(value)}.")
    return as_whole(value)


@builtin()
def dec2base(D: Value, base: Value, digits: Value = 1.0) -> Result:
    """dec2base(D, base, digits): writes whole numbers in a base, one a row."""
    numbers = flat(as_reals(D))
    if (odd := numbers[(numbers % 1 != 0) | ((numbers < 0) & (_base(base) not in (2, 16)))]).size:
        raise ScriptError(f"The numbers must be whole and not negative; got {odd[0]:g}.")
    binary = dec2bin(D)
    rows = rows_of(binary) if isinstance(binary, str | np.ndarray) and numbers.size else []
    texts = [np.base_repr(int(row, 2), _base(base)) for row in rows]
    width = max([as_whole(digits), *map(len, texts)])
    check_size(max(len(texts), 1), abs(width))
    return stacked([text.zfill(width) for text in texts])


builtin("dec2hex", help="dec2hex(D, digits): writes whole numbers in base 16, one a row.")(
    lambda D, digits=1.0: dec2base(D, 16.0, digits)
)


@builtin()
def base2dec(text: Value, base: Value) -> Result:
    """base2dec(text, base): reads digits: a number for each row, or for each text of several."""
    radix, numbers = _base(base), []
    for row in listed(text):
        digits = row.replace(" ", "").upper().removeprefix("0X" if radix == 16 else "")
        if digits.strip(_DIGITS[:radix]) or len(digits) > 128:
            raise ScriptError(f"Expected up to 128 digits of base {radix}; got '{row[:70]}'.")
        numbers.append(float(int(digits or "0", radix)))
    shape = shape_of(text) if class_of(text) == "string" else (len(numbers), 1)
    return EMPTY if type(text) is str and not text else np.reshape(numbers, shape, "F")


builtin("hex2dec", help="hex2dec(text): reads digits of base 16.")(
    lambda text: base2dec(text, 16.0)
)


@builtin()
def num2hex(X: Value) -> Result:
    """num2hex(X): writes the bits of doubles or singles in base 16, one a row."""
    numbers = flat(as_reals(X)).astype(">f4" if class_of(X) == "single" else ">f8")
    return stacked([numbers[at : at + 1].tobytes().hex() for at in range(numbers.size)])


@builtin()
def hex2num(text: Value) -> Result:
    """hex2num(text): the double that has these bits."""
    rows = [x.strip().ljust(16, "0") for x in listed(text)]
    if odd := [x for x in rows if len(x) > 16 or x.upper().strip(_DIGITS[:16])]:
        raise ScriptError(f"Expected up to 16 digits of base 16; got '{odd[0][:70]}'.")
    return np.frombuffer(bytes.fromhex("".join(rows)), ">f8").astype(float)[:, None]


def _fraction(x: float, width: int) -> str:
    """The last convergent of the continued fraction that fits, or the first that is close."""
    if not np.isfinite(x):
        return "0/0" if np.isnan(x) else "1/0" if x > 0 else "-1/0"
    (top, last_top), (bottom, last_bottom), rest = (round(x), 1), (1, 0), x - round(x)
    text = str(top) if len(str(abs(top))) <= width else "*"
    while abs(rest) > 1e-300 and abs(x - top / bottom) > abs(x) * 10.0 ** -min(width // 2, 15):
        step = round(1 / rest)
        rest = 1 / rest - step
        top, last_top = step * top + last_top, top
        bottom, last_bottom = step * bottom + last_bottom, bottom
        if len(f"{abs(top)}/{abs(bottom)}") > width:
            break
        text = f"{top if bottom > 0 else -top}/{abs(bottom)}"
    return "*" if text == "0" and x else text


@builtin()
def rats(X: Value, length: Value = 13.0) -> Result:
    """rats(X, length): writes numbers as fractions, each in a field of that length."""
    width, numbers = as_whole(length), as_reals(as_matrix(X))
    if not 1 <= width <= 100:
        raise ScriptError(f"The length must lie between 1 and 100; got {width}.")

    def field(x: float) -> str:
        top, slash, bottom = _fraction(x, width).partition("/")
        return f"{top:>{(width + 1) // 2}}{slash}{bottom}".ljust(width + 1)

    return stacked(["".join(map(field, row)) for row in numbers.tolist()])


def codec(encoding: Value) -> str:
    name = as_text(encoding) or "utf-8"
    try:
        "a".encode(name, "replace").decode(name, "replace")
    except (LookupError, ValueError):
        raise ScriptError(f"'{name}' is not a known encoding.") from None
    return name


@builtin(keeps_class=True)
def unicode2native(text: Value, encoding: Value = "UTF-8") -> Result:
    """unicode2native(text, encoding): the bytes of a text, as uint8."""
    return np.array(list(as_text(text).encode(codec(encoding), "replace")), np.uint8)


@builtin()
def native2unicode(data: Value, encoding: Value = "UTF-8") -> Result:
    """native2unicode(bytes, encoding): the text that the bytes spell."""
    if is_char(data):
        return data
    codes = flat(numeric(as_reals(data)))
    if not ((codes >= 0) & (codes < 256)).all():
        raise ScriptError("A byte must lie between 0 and 255.")
    return codes.astype(np.uint8).tobytes().decode(codec(encoding), "replace")
