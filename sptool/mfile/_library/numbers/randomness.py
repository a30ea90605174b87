"""Random numbers and noise."""

from typing import Any

import numpy as np

from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_numbers, as_reals, as_whole, flat
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from .arrays import dimensions

builtin = topic("Random numbers")


def _generator(scope: Scope) -> Any:
    """Like MATLAB's, it starts from the same seed in every session."""
    notes = scope.session.notes
    if "generator" not in notes:
        notes["generator"] = np.random.RandomState(5489)
    return notes["generator"]


def _random(method: str) -> Any:
    def body(*sizes: Value, scope: Scope) -> Value:
        if len(sizes) == 2 and isinstance(sizes[0], str):
            choice(sizes[0], "seed", "state", "twister")
            return rng(float(int(as_number(sizes[1]))), scope=scope)
        return getattr(_generator(scope), method)(dimensions(sizes)[::-1]).T

    return body


builtin("rand")(_random("random_sample"))
builtin("randn")(_random("standard_normal"))


@builtin()
def randi(bounds: Value, *sizes: Value, scope: Scope) -> Value:
    *_, low, high = [1, *(as_whole(x) for x in flat(as_reals(bounds)).tolist())]
    if low > high:
        raise ScriptError(f"There is no whole number from {low} to {high}.")
    return low + np.floor(
        (high - low + 1) * _generator(scope).random_sample(dimensions(sizes)[::-1]).T
    )


@builtin()
def randperm(n: Value, k: Value = None, *, scope: Scope) -> Value:
    order = np.argsort(_generator(scope).random_sample(dimensions([1.0, n])[1])) + 1
    return order if k is None else order[np.arange(dimensions([1.0, k])[1])]


@builtin()
def rng(seed: Value, *, scope: Scope) -> None:
    if isinstance(seed, str):
        _generator(scope).seed(5489 if choice(seed, "default", "shuffle") == "default" else None)
    else:
        _generator(scope).seed(as_whole(seed) or 5489)


@builtin()
def wgn(rows: Value, columns: Value, power: Value, *, scope: Scope) -> Value:
    """Real white noise whose power is given in dBW."""
    return 10 ** (as_number(power) / 20) * _random("standard_normal")(rows, columns, scope=scope)


@builtin()
def awgn(x: Value, snr: Value, power: Value = 0.0, *, scope: Scope) -> Value:
    """Adds white noise snr dB below the signal's power, which is in dBW or 'measured'."""
    signal = as_numbers(x)
    if isinstance(power, str) and choice(power, "measured"):
        power = float(10 * np.log10(np.mean(abs(signal) ** 2)))
    arguments = (float(len(signal)), float(signal.shape[1]), as_number(power) - as_number(snr))
    noise = wgn(*arguments, scope=scope)
    if signal.dtype.kind == "c":
        noise = (noise + 1j * wgn(*arguments, scope=scope)) / 2**0.5
    return signal + noise
