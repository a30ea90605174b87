"""The bits of whole numbers. Doubles count as uint64, unless a last argument names a class."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.arithmetic import expanded
from ..._runtime.classes import converted, result_class
from ..._runtime.values import INTEGERS, Value, as_logical, as_reals, class_of
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import Class, classed, is_integer

builtin = partial(topic("Integers, single and bits"), keeps_class=True)


def _word_class(assumed: Value | None, *values: Value) -> Class:
    own = result_class(*values)
    if assumed is None:
        return own if own.kind in "iu" else np.dtype(np.uint64)
    kind = np.dtype(choice(assumed, *INTEGERS))
    if own.kind in "iu" and own != kind:
        raise ScriptError(f"The input is {own.name}, and cannot be taken as {kind.name}.")
    return kind


def _whole_between(value: Value, low: float, high: float, what: str) -> Array:
    x = as_reals(value)
    wrong = x[(x != np.floor(x)) | (x < low) | (x >= high + 1)]
    if wrong.size:
        got = f"{wrong[0]:.15g}".replace("nan", "NaN").replace("inf", "Inf")
        raise ScriptError(f"{what} must be whole numbers from {low} to {high}; got {got}.")
    return x


def _words(value: Value, kind: Class) -> Array:
    if not is_integer(value):
        _whole_between(value, np.iinfo(kind).min, np.iinfo(kind).max, "The input")
    return converted(value, kind)


def _combining(function: np.ufunc) -> Callable[..., Result]:
    def body(A: Value, B: Value, assumed: Value | None = None) -> Result:
        kind = _word_class(assumed, A, B)
        bits: Array = function(*expanded(_words(A, kind), _words(B, kind)))
        return bits != 0 if class_of(A) == class_of(B) == "logical" else classed(bits, A, B)

    return body


for _name, _help in {"and": "both", "or": "either", "xor": "just one"}.items():
    builtin(f"bit{_name}", help=f"bit{_name}(A, B) has the bits that are set in {_help} of them.")(
        _combining(getattr(np, f"bitwise_{_name}"))
    )


@builtin()
def bitcmp(A: Value, assumed: Value | None = None) -> Result:
    """bitcmp(A) inverts every bit; bitcmp(A, 'uint8') does so for doubles, in that class."""
    return classed(~_words(A, _word_class(assumed, A)), A)


@builtin()
def bitshift(A: Value, k: Value, assumed: Value | None = None) -> Result:
    """bitshift(A, k) shifts left by k bits, or right if k is negative. Bits that leave are lost."""
    kind = _word_class(assumed, A)
    words, places = expanded(_words(A, kind), _whole_between(k, -(2**31), 2**31, "The shifts"))
    width = 8 * kind.itemsize
    steps = np.minimum(abs(places), width - 1).astype(kind)
    last = (abs(places) >= width).astype(kind)  # one shift by the whole width is undefined
    return classed(np.where(places > 0, words << steps << last, words >> steps >> last), A)


def _words_and_masks(A: Value, bit: Value, assumed: Value | None) -> tuple[Array, Array]:
    kind = _word_class(assumed, A)
    places = _whole_between(bit, 1, 8 * kind.itemsize, "The bit positions") - 1
    return expanded(_words(A, kind), np.ones(places.shape, kind) << places.astype(kind))


@builtin()
def bitget(A: Value, bit: Value, assumed: Value | None = None) -> Result:
    """bitget(A, bit) is 1 where that bit of A is set. The lowest bit is 1."""
    words, masks = _words_and_masks(A, bit, assumed)
    return classed((words & masks) != 0, A)


@builtin()
def bitset(A: Value, bit: Value, V: Value = True, assumed: Value | None = None) -> Result:
    """bitset(A, bit, V) sets that bit of A, or clears it where V is 0."""
    if isinstance(V, str) and assumed is None:
        V, assumed = True, V
    words, masks = _words_and_masks(A, bit, assumed)
    cleared, wanted = expanded(words & ~masks, as_logical(V))
    raised, _ = expanded(words | masks, wanted)
    return classed(np.where(wanted, raised, cleared), A)
