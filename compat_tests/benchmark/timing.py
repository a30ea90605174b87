"""Timing on a machine that may be busy: contestants take turns, and the least time counts."""

import math
import timeit
from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

Key = TypeVar("Key", bound=Hashable)
Timer = Callable[[], float]  # does the work, and returns the seconds that it took


class Effort(NamedTuple):
    """How much is measured."""

    orders: tuple[int, ...] = (4, 5, 6, 7, 8, 9, 10)
    batch_seconds: float = 0.002
    call_rounds: int = 40
    signal_lengths: tuple[int, ...] = (10**6, 10**7)
    signal_rounds: int = 9
    start_rounds: int = 15
    loop_passes: int = 10**5
    loop_rounds: int = 3
    large_size: int = 10**6


def least_times(timers: Mapping[Key, Timer], rounds: int) -> dict[Key, float]:
    """Every other round runs backwards, so that no one always follows the same contestant."""
    best = dict.fromkeys(timers, math.inf)
    for turn in range(rounds):
        for key in list(timers)[:: -1 if turn % 2 else 1]:
            best[key] = min(best[key], timers[key]())
    return best


def batched(seconds_each: Callable[[int], float], duration: float) -> Timer:
    """A timer for as many runs in a row as fill `duration`."""
    estimate = min(seconds_each(1) for _ in range(3))
    count = math.ceil(duration / estimate) or 1
    return lambda: seconds_each(count)


def python_seconds(statement: str, variables: dict[str, Any]) -> Callable[[int], float]:
    timer = timeit.Timer(statement, globals=variables)
    return lambda count: timer.timeit(count) / count


def require_agreement(work: str, results: Mapping[str, Any], tolerance: float) -> None:
    """Times compare only if the contestants computed the same thing."""
    ours = np.ravel(results["sptool"])
    for name, result in results.items():
        theirs = np.ravel(result)
        if theirs.shape != ours.shape or not abs(theirs - ours).max() <= tolerance * max(abs(ours)):
            raise AssertionError(f"{work}: {name} gives {theirs}, and sptool {ours}.")
