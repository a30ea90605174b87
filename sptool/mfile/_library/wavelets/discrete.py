"""The discrete wavelet transform, and the parts of a decomposition [C, L]."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._files.extras import reader
from ..._runtime.scope import Scope
from ..._runtime.session import Kept
from ..._runtime.values import Value, as_text, cell_of, normal, shape_of
from ..._syntax.source import ScriptError
from ..numbers.arguments import wholes
from ..numbers.readers import counted, finite, named, optional, oriented, real_vector, vector
from ..registry import Result, choice, topic

builtin = topic("Wavelets")
MOST_LEVELS = 64
_MODES = {  # MATLAB's ways to extend a signal, and PyWavelets' names for them
    **dict.fromkeys(("sym", "symh"), "symmetric"),
    **dict.fromkeys(("asym", "asymh"), "antisymmetric"),
    **dict.fromkeys(("spd", "sp1"), "smooth"),
    "symw": "reflect",
    "asymw": "antireflect",
    "zpd": "zero",
    "sp0": "constant",
    "ppd": "periodic",
    "per": "periodization",
}


class _Extension(Kept):
    mode = "sym"


def pywavelets() -> Any:
    return reader("pywt", "A wavelet transform")


def wavelet_of(value: Value, scope: Scope) -> Any:
    name, pywt = as_text(value).lower().strip(), pywavelets()
    if name not in pywt.wavelist(kind="discrete"):
        raise ScriptError(
            f"The wavelet must be haar, dbN, symN, coifN, biorN.M, rbioN.M or dmey; got {name!r}."
        )
    if name == "dmey":
        scope.session.warn("'dmey' has 62 taps here and 102 in MATLAB.", once=True)
    return pywt.Wavelet(name)


class Bank:
    """A wavelet's name or its two filters, at the start of `arguments`; `rest` follows them."""

    def __init__(self, arguments: Sequence[Value], scope: Scope) -> None:
        rest, found = named(arguments, "mode")
        self.mode = _MODES[choice(found.get("mode", scope.session.kept(_Extension).mode), *_MODES)]
        if rest and isinstance(rest[0], str):
            self.wavelet, self.rest = wavelet_of(rest[0], scope), rest[1:]
            return
        if len(rest) < 2:
            raise ScriptError("It needs a wavelet's name, or a lowpass and a highpass filter.")
        low, high = (real_vector(x, "A filter", 2) for x in rest[:2])
        if len(low) != len(high) or len(low) % 2:
            raise ScriptError(f"The filters need one even length; got {len(low)} and {len(high)}.")
        self.wavelet = pywavelets().Wavelet(filter_bank=[low, high, low, high])
        self.rest = rest[2:]

    def split(self, x: Array) -> tuple[Array, Array]:
        if len(x) < 2 and self.mode.endswith("reflect"):
            raise ScriptError("One sample cannot be reflected; take fewer levels.")
        low, high = pywavelets().dwt(x.copy(), self.wavelet, self.mode)
        return low, high

    def merged(self, low: Array, high: Array, length: int | None = None) -> Array:
        if len(low) != len(high):
            raise ScriptError(f"The two parts need one length; got {len(low)} and {len(high)}.")
        is_periodic = self.mode == "periodization"
        most = 2 * len(low) - (0 if is_periodic else self.wavelet.rec_len - 2)
        if most < (length or 1):
            raise ScriptError(f"{len(low)} coefficients are too few for this wavelet and length.")
        x: Array = pywavelets().idwt(low.copy(), high.copy(), self.wavelet, self.mode)
        return x[0 if is_periodic else (most - (length or most)) // 2 :][:length]


class Levels:
    """The coefficients: `parts` has the approximation, then the details from coarse to fine."""

    def __init__(self, parts: list[Array], length: int, like: Value) -> None:
        self.parts, self.lengths, self.like = parts, [*map(len, parts), length], like
        self.depth = len(parts) - 1

    @classmethod
    def of_signal(cls, x: Value, depth: int, bank: Bank) -> Levels:
        signal = finite(vector(x, "x"), "x")
        parts = [signal]
        for _ in range(depth):
            parts[:1] = bank.split(parts[0])
        return cls(parts, len(signal), x)

    @classmethod
    def read(cls, C: Value, L: Value) -> Levels:
        entries, lengths = vector(C, "C"), wholes(L)
        if len(lengths) < 3 or min(lengths) < 1 or sum(lengths[:-1]) != len(entries):
            raise ScriptError(f"L must come from wavedec, with C; got {show(lengths)}.")
        return cls(np.split(entries.copy(), np.cumsum(lengths[:-2])), lengths[-1], C)

    def level(self, n: Value | None, least: int = 1) -> int:
        return self.depth if n is None else counted(n, "The level", least, self.depth)

    def approximation(self, level: int, bank: Bank) -> Array:
        x = self.parts[0]
        for place in range(1, self.depth - level + 1):
            x = bank.merged(x, self.parts[place], self.lengths[place + 1])
        return oriented(x, self.like)

    def packed(self) -> tuple[Array, Array]:
        joined, lengths = np.concatenate(self.parts), np.array(self.lengths)
        return oriented(joined, self.like), oriented(lengths, self.like)


@builtin()
def dwtmode(mode: Value = "status", quiet: Value = "", *, scope: Scope, nargout: int) -> Result:
    """dwtmode('per'), dwtmode('status'): how signals are extended; 'nodisp' may follow."""
    state = scope.session.kept(_Extension)
    if (word := choice(mode, "status", *_MODES)) != "status":
        state.mode = word
    if not (as_text(quiet) and choice(quiet, "nodisp", "nodisplay")):
        scope.session.write(f"DWT Extension Mode: {state.mode}\n")
    return state.mode if nargout else None


@builtin()
def wfilters(name: Value, pair: Value | None = None, *, scope: Scope) -> Result:
    """[LoD, HiD, LoR, HiR] = wfilters(wavelet): its filters; or two, for 'd', 'r', 'l' or 'h'."""
    filters = tuple(map(np.array, wavelet_of(name, scope).filter_bank))
    pairs = {"d": filters[:2], "r": filters[2:], "l": filters[::2], "h": filters[1::2]}
    return filters if pair is None else pairs[choice(pair, *pairs)]


@builtin()
def wmaxlev(size: Value, name: Value, *, scope: Scope) -> Result:
    """wmaxlev(n, wavelet): the deepest level at which a coefficient is free of the ends."""
    lengths = [x for x in wholes(size) if x != 1] or [1]
    return max((max(min(lengths), 0) // (wavelet_of(name, scope).dec_len - 1)).bit_length() - 1, 0)


@builtin()
def dwt(x: Value, *wavelet: Value, scope: Scope) -> Result:
    """[cA, cD] = dwt(x, wavelet), dwt(x, LoD, HiD): one level. 'mode' and a mode may follow."""
    bank = Bank(wavelet, scope)
    optional(bank.rest, 0)
    return tuple(oriented(part, x) for part in Levels.of_signal(x, 1, bank).parts)


@builtin()
def idwt(cA: Value, cD: Value, *wavelet: Value, scope: Scope) -> Result:
    """idwt(cA, cD, wavelet, n), idwt(cA, cD, LoR, HiR, n): undoes dwt. One part may be []."""
    bank, like = Bank(wavelet, scope), cD if 0 in shape_of(cA) else cA
    (n,) = optional(bank.rest, 1)
    zeros = np.zeros(len(vector(like, "cA or cD")))
    low, high = (zeros if 0 in shape_of(x) else vector(x, "A part") for x in (cA, cD))
    return oriented(bank.merged(low, high, None if n is None else counted(n, "n")), like)


@builtin()
def wavedec(x: Value, n: Value, *wavelet: Value, scope: Scope) -> Result:
    """[C, L] = wavedec(x, n, wavelet): n levels, from the coarsest, and their lengths."""
    bank = Bank(wavelet, scope)
    optional(bank.rest, 0)
    return Levels.of_signal(x, counted(n, "The level", 1, MOST_LEVELS), bank).packed()


@builtin()
def waverec(C: Value, L: Value, *wavelet: Value, scope: Scope) -> Result:
    """waverec(C, L, wavelet): undoes wavedec."""
    bank = Bank(wavelet, scope)
    optional(bank.rest, 0)
    return Levels.read(C, L).approximation(0, bank)


@builtin()
def appcoef(C: Value, L: Value, *wavelet: Value, scope: Scope) -> Result:
    """appcoef(C, L, wavelet, n): the approximation's coefficients at level n, or the last."""
    bank, levels = Bank(wavelet, scope), Levels.read(C, L)
    return levels.approximation(levels.level(optional(bank.rest, 1)[0], least=0), bank)


@builtin()
def detcoef(C: Value, L: Value, *options: Value, nargout: int) -> Result:
    """detcoef(C, L, n): the details at level n. Several come as outputs, or as 'cells'."""
    levels, rest = Levels.read(C, L), list(options)
    in_cells = bool(rest) and isinstance(rest[-1], str) and choice(rest.pop(), "cells")
    (n,) = optional(rest, 1)
    usual = range(1 if in_cells else levels.depth, levels.depth + 1)
    wanted = usual if n is None else [levels.level(float(x)) for x in wholes(n)]
    details = [normal(oriented(levels.parts[-level], C)) for level in wanted]
    return cell_of(details) if in_cells or len(details) > max(nargout, 1) == 1 else tuple(details)


@builtin()
def wrcoef(kind: Value, C: Value, L: Value, *wavelet: Value, scope: Scope) -> Result:
    """wrcoef('a', C, L, wavelet, n), wrcoef('d', ...): what one part adds to the signal."""
    bank, levels, is_detail = Bank(wavelet, scope), Levels.read(C, L), choice(kind, "a", "d") == "d"
    count = levels.depth + 1 - levels.level(optional(bank.rest, 1)[0], least=int(is_detail))
    for place, part in enumerate(levels.parts):
        if place != count if is_detail else place >= count:
            part[:] = 0
    return levels.approximation(0, bank)


@builtin("wkeep wkeep1")
def _wkeep(x: Value, n: Value, side: Value = "c") -> Result:
    """wkeep(x, n, side), wkeep1(...): n elements: 'c' central, 'l', 'r', or from a place."""
    entries = vector(x, "x")
    spare = max(len(entries) - counted(n, "n", 0), 0)
    firsts = {"c": spare // 2, "l": 0, "r": spare}
    is_word = isinstance(side, str)
    first = firsts[choice(side, *firsts)] if is_word else counted(side, "first", 1, spare + 1) - 1
    return oriented(entries[first:][: len(entries) - spare], x)
