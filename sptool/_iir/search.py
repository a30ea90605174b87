"""The least value of a function on an interval, where the order functions need one."""

import math
from collections.abc import Callable

from .._forms.extended import EPS

_GOLDEN = (3 - math.sqrt(5)) / 2
_MOST_STEPS = 500


def minimiser(f: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Golden sections and parabolas (Brent, Algorithms for Minimization without Derivatives, 5).

    SciPy's `fminbound` is the same method, but loading it takes a thousand times as long.
    """
    best = second = third = low + _GOLDEN * (high - low)
    f_best = f_second = f_third = f(best)
    step = earlier_step = 0.0
    for _ in range(_MOST_STEPS):
        middle = (low + high) / 2
        least_step = math.sqrt(EPS) * abs(best) + tolerance / 3
        if abs(best - middle) <= 2 * least_step - (high - low) / 2:
            break
        near, far = (best - second) * (f_best - f_third), (best - third) * (f_best - f_second)
        to_vertex = math.inf
        if abs(earlier_step) > least_step and far != near:
            to_vertex = ((best - second) * near - (best - third) * far) / (2 * (far - near))
        if abs(to_vertex) < abs(earlier_step) / 2 and low < best + to_vertex < high:
            earlier_step, step = step, to_vertex
            if min(best + step - low, high - best - step) < 2 * least_step:
                step = math.copysign(least_step, middle - best)
        else:
            earlier_step = (low if best >= middle else high) - best
            step = _GOLDEN * earlier_step
        trial = best + math.copysign(max(abs(step), least_step), step)
        f_trial = f(trial)
        if f_trial <= f_best:
            low, high = (best, high) if trial >= best else (low, best)
            best, second, third = trial, best, second
            f_best, f_second, f_third = f_trial, f_best, f_second
            continue
        low, high = (trial, high) if trial < best else (low, trial)
        if f_trial <= f_second or second == best:
            second, third, f_second, f_third = trial, second, f_trial, f_second
        elif f_trial <= f_third or third in (best, second):
            third, f_third = trial, f_trial
    return best
