"""Random numbers and noise."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.session import Kept
from ..._runtime.values import (
    NUMERIC_CLASSES,
    Struct,
    Value,
    as_number,
    as_numbers,
    as_reals,
    check_size,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import FLOATS, dimensions, floated, not_negative, trailing_class, wholes
from .readers import optional

builtin = partial(topic("Random numbers"), keeps_class=True)
_FIRST_SEED = 5489  # the Mersenne Twister's own, for which MATLAB's seed 0 stands


class _Stream(Kept):
    """Like MATLAB's, it starts from the same seed in every session, and fills down the columns."""

    def __init__(self) -> None:
        self.generator, self.seed = np.random.RandomState(_FIRST_SEED), 0.0

    def uniform(self, shape: Sequence[int]) -> Array:
        return self.generator.random_sample(shape[::-1]).T

    def normal(self, shape: Sequence[int]) -> Array:
        return self.generator.standard_normal(shape[::-1]).T

    def restart(self, seed: float) -> None:
        if not 0 <= seed < 2**32:
            raise ScriptError(f"The seed must lie between 0 and 2^32 - 1; got {seed:.15g}.")
        self.generator.seed(int(seed) or _FIRST_SEED)
        self.seed = float(int(seed))

    def saved(self) -> Struct:
        _, words, *rest = self.generator.get_state()
        state = np.array([*words, *rest], float)[:, None]
        return {"Type": "twister", "Seed": self.seed, "State": state}

    def restore(self, saved: Struct) -> None:
        state = as_reals(saved.get("State", 0.0)).ravel()
        is_whole = len(state) == 627 and state[:624].any() and np.isfinite(state).all()
        if not (is_whole and 0 <= state[624] <= 624 and state[625] in (0, 1)):
            raise ScriptError("The struct must be one that rng gave here.")
        self.seed = as_number(saved.get("Seed", 0.0))
        self.generator.set_state(
            ("MT19937", state[:624].astype(np.uint32), int(state[624]), int(state[625]), state[626])
        )


def _draw(
    kind: Callable[[_Stream, Sequence[int]], Array], arguments: Sequence[Value], scope: Scope
) -> Array | None:
    stream = scope.session.kept(_Stream)
    is_named = len(arguments) == 2 and isinstance(arguments[0], str)
    if is_named and choice(arguments[0], "seed", "state", "twister", "like") != "like":
        stream.restart(as_number(arguments[1]))
        return None
    sizes, wanted = trailing_class(arguments, FLOATS)
    if len(sizes) == len(arguments) - 2 and np.iscomplexobj(as_numbers(arguments[-1])):
        raise ScriptError("'like' a complex number is not supported; draw the two parts.")
    return kind(stream, dimensions(sizes)).astype(wanted, copy=False)


@builtin()
def rand(*arguments: Value, scope: Scope) -> Result:
    """rand(n), rand(m, n, ...) or rand(size) is uniform between 0 and 1. 'single' may follow."""
    return _draw(_Stream.uniform, arguments, scope)


@builtin()
def randn(*arguments: Value, scope: Scope) -> Result:
    """randn(n), randn(m, n, ...) or randn(size) is normal, with mean 0 and variance 1."""
    return _draw(_Stream.normal, arguments, scope)


@builtin()
def randi(bounds: Value, *arguments: Value, scope: Scope) -> Result:
    """randi(high, m, n, ...) or randi([low high], ...) draws whole numbers. A class may follow."""
    ends = wholes(bounds)
    if len(ends) not in (1, 2):
        raise ScriptError(f"The bounds must be one number or two; got {len(ends)}.")
    low, high = [1, *ends][-2:]
    if low > high:
        raise ScriptError(f"There is no whole number from {low} to {high}.")
    sizes, kind = trailing_class(arguments, (*NUMERIC_CLASSES, "logical"))
    least, most = (0, 1) if kind.kind == "b" else (-(2**53), 2**53)
    if kind.kind in "iu":
        least, most = max(least, np.iinfo(kind).min), min(most, np.iinfo(kind).max)
    if low < least or high > most:
        raise ScriptError(f"The bounds must lie between {least} and {most}; got {ends}.")
    shares = scope.session.kept(_Stream).uniform(dimensions(sizes))
    return np.asarray(low + np.floor(float(high - low + 1) * shares)).astype(kind)


@builtin()
def randperm(n: Value, k: Value | None = None, *, scope: Scope) -> Result:
    """randperm(n) is 1:n in a random order, and randperm(n, k) is k of them."""
    total = not_negative(n, "n")
    count = total if k is None else not_negative(k, "k")
    if count > total:
        raise ScriptError(f"k must not exceed n = {total}; got {count}.")
    check_size(1, float(total))
    return np.argsort(scope.session.kept(_Stream).uniform([total]))[:count] + 1.0


@builtin()
def rng(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """rng(seed), rng('default'), rng('shuffle'): restarts the random numbers. 'twister' may follow.

    s = rng has the generator's state, to which rng(s) goes back.
    """
    stream = scope.session.kept(_Stream)
    before = stream.saved() if nargout or not arguments else None
    seed, generator = optional(arguments, 2)
    choice("twister" if generator is None else generator, "twister")
    if isinstance(seed, dict):
        stream.restore(seed)
    elif isinstance(seed, str):
        is_default = choice(seed, "default", "shuffle") == "default"
        stream.restart(0 if is_default else int(np.random.default_rng().integers(2**32)))
    elif arguments:
        stream.restart(not_negative(arguments[0], "The seed"))
    return before


def _noise(shape: Sequence[int], level: float, scope: Scope, *, is_complex: bool) -> Array:
    """White noise whose power is `level` dBW."""
    stream, amplitude = scope.session.kept(_Stream), np.float64(10) ** (level / 20)
    noise: Array = amplitude * stream.normal(shape)
    return (noise + 1j * (amplitude * stream.normal(shape))) / 2**0.5 if is_complex else noise


def _decibels(power: float) -> float:
    if power < 0:
        raise ScriptError(f"A linear power must not be negative; got {power:g}.")
    return 10 * math.log10(power) if power else -math.inf


@builtin()
def wgn(m: Value, n: Value, power: Value, *options: Value, scope: Scope) -> Result:
    """wgn(m, n, power) is white noise. The power is in 'dBW', 'dBm' or 'linear'; also 'complex'."""
    words = {choice(x, "dBW", "dBm", "linear", "real", "complex") for x in options}
    level = _decibels(as_number(power)) if "linear" in words else as_number(power)
    level -= 30 if "dBm" in words else 0
    return _noise(dimensions([m, n]), level, scope, is_complex="complex" in words)


@builtin()
def awgn(x: Value, snr: Value, power: Value = 0.0, unit: Value = "dB", *, scope: Scope) -> Result:
    """awgn(x, snr, power) adds white noise snr dB below the signal's power, in dBW or 'measured'.

    With 'linear' last, snr is a ratio and the power is in watts.
    """
    signal = as_numbers(x)
    read = _decibels if choice(unit, "dB", "linear") == "linear" else float
    if isinstance(power, str):
        choice(power, "measured")
        level = _decibels(float((abs(signal) ** 2).sum()) / max(signal.size, 1))
    else:
        level = read(as_number(power))
    is_complex = signal.dtype.kind == "c"
    noise = _noise(signal.shape, level - read(as_number(snr)), scope, is_complex=is_complex)
    return floated(signal + noise, x)
