"""Polynomials in 1/z on the unit circle: in doubles, and in long integers where those cancel."""

import numpy as np

from .._calling.arguments import Array, Numbers
from .._calling.errors import warn
from .._forms.extended import EPS, Gaussian, to_integers
from .grid import Grid
from .stages import Stage, linear_phase

_GOAL = 1e-9  # a point whose error in doubles may exceed this is computed again
_MOST_STEPS = 1_500_000  # points times coefficients; a few seconds of integer work
_SHORT_CIRCLE = 8192
_MOST_REPEATS = 16
_SHORT_DELAY = 10  # samples; the error of a longer one is judged in proportion


def values_on(terms: Array, grid: Grid) -> Array:
    count = len(grid.frequencies)
    if len(terms) == 1:
        return np.full(count, terms[0], complex)
    if not grid.circle:
        return horner(terms[::-1], np.exp(-1j * grid.angles))
    if len(terms) > grid.circle:
        terms = np.pad(terms, (0, -len(terms) % grid.circle)).reshape(-1, grid.circle).sum(axis=0)
    half = terms.dtype.kind == "f" and count < grid.circle
    return (np.fft.rfft if half else np.fft.fft)(terms, grid.circle)[:count]


def _both_on(stage: Stage, grid: Grid) -> tuple[Array, Array]:
    """The values of b and of a. Short transforms cost mostly their call, so they share one."""
    (b, a), count = stage, len(grid.frequencies)
    short = min(len(b), len(a)) > 1 and max(len(b), len(a), count) < grid.circle <= _SHORT_CIRCLE
    if not (short and b.dtype.kind == a.dtype.kind == "f"):
        return values_on(b, grid), values_on(a, grid)
    rows = np.zeros((2, grid.circle))
    rows[0, : len(b)], rows[1, : len(a)] = b, a
    values = np.fft.rfft(rows)
    return values[0, :count], values[1, :count]


def horner(terms: Array, x: Array) -> Array:
    total = np.full(x.shape, terms[0], complex)
    for term in terms[1:].tolist():
        total *= x
        total += term
    return total


def _precise(terms: Array, angles: Array, *, ramp: bool = False) -> Array:
    """The sum of terms[k] x^k at x = exp(-j angle); with `ramp`, the group delay there instead.

    x is made from t = tan(angle/2), which puts it on the circle to any number of bits. No t is 0
    or 1, so that x never hits a root, and the limit at a root on the circle comes out by itself.
    """
    whole, scale = to_integers(terms.tolist())
    slopes = np.tan(angles / 2)
    slopes[slopes == 0] = 1e-30
    slopes[abs(slopes) == 1] *= 1 + EPS
    top, bottom = np.array([slope.as_integer_ratio() for slope in slopes.tolist()], object).T
    norm = bottom * bottom + top * top
    result, todo, bits = np.zeros(len(angles), complex), np.arange(len(angles)), 320
    while todo.size:
        real = ((bottom * bottom - top * top)[todo] << bits) // norm[todo]
        x = Gaussian(real, ((-2 * top * bottom)[todo] << bits) // norm[todo])
        value = _fixed_value(whole, x, bits)
        power = value.real * value.real + value.imag * value.imag
        noise = len(whole) ** 3 * sum(abs(term.real) + abs(term.imag) for term in whole)
        done = (power > (noise << 170) ** 2) | (bits > 40_000)
        if ramp:
            slope = _fixed_value([term * k for k, term in enumerate(whole)], x, bits)
            found = (slope * value.conjugate()).real / np.maximum(power, 1)
        else:
            found = value.real / (scale << bits) + 1j * (value.imag / (scale << bits))
        result[todo[done]] = found[done]
        todo, bits = todo[~done], 3 * bits
    return result


def _fixed_value(whole: Numbers, x: Gaussian, bits: int) -> Gaussian:
    """By Goertzel's recursion for x on the circle: one product a term, where Horner's has four."""
    if any(term.imag for term in whole):
        real = _fixed_value([term.real for term in whole], x, bits)
        return real + _fixed_value([term.imag for term in whole], x, bits) * Gaussian(0, 1)
    last = before = 0 * x.real
    for term in reversed(whole):
        last, before = (last * x.real >> bits - 1) - before + (term.real << bits), last
    return Gaussian(last - (before * x.real >> bits), before * x.imag >> bits)


def _doubtful(errors: Array, length: int) -> Array:
    """The points to compute again: those above the goal, or the worst that time allows."""
    places = np.flatnonzero(~(errors <= _GOAL))
    most = max(_MOST_STEPS // length, 1)
    if len(places) > most:
        places = places[np.argsort(-errors[places])]
        if not errors[places[most]] <= 1e-3:
            warn("rounding spoils some points of so fine a grid. Use fewer, or pass sections.")
    return places[:most]


def stage_response(stage: Stage, grid: Grid, *, blank_noise: bool = False) -> Array:
    """b/a; Inf at a pole on the circle. `blank_noise` puts 0 where b is lost in rounding."""
    b, a = stage
    above, below = _both_on(stage, grid)
    if blank_noise:
        above[abs(above) <= 16 * EPS * abs(b).sum()] = 0
    noise, sizes = EPS * sum(map(abs, a.tolist())), abs(below)
    if sizes[sizes.argmin()] * _GOAL >= noise:
        return np.divide(above, below, out=above)
    with np.errstate(all="ignore"):
        places = _doubtful(noise / sizes, len(a) + len(b))
        at_pole = (sizes == 0) & (abs(above) > 1e-8 * abs(b).sum())
        angles = grid.angles[places]
        above[places] = _precise(b, angles) if b.any() else 0
        below[places] = _precise(a, angles)
        return np.where(at_pole, np.inf, above / below)


def response(stages: list[Stage], grid: Grid) -> Array:
    total = stage_response(stages[0], grid)
    if len(stages) > 1:
        at_pole = np.isinf(total)
        with np.errstate(all="ignore"):
            for stage in stages[1:]:
                factor = stage_response(stage, grid)
                at_pole |= np.isinf(factor)
                total *= factor
        total[at_pole] = np.inf
    return total


def _limit_at_roots(terms: Array, angles: Array) -> Array:
    """The delay where a root lies on the circle but for rounding, and NaN at other angles.

    A root of multiplicity m shows as m Taylor coefficients that are lost in rounding, and then a
    large one. The crowded poles of a narrow filter make no such jump.
    """
    x, result = np.exp(-1j * angles), np.full(len(angles), np.nan)
    rows, sizes = np.outer(terms[::-1], np.ones_like(x)), abs(terms[::-1])
    places, previous = np.arange(len(angles)), np.zeros_like(x)
    lost, clear = np.ones(len(x), bool), np.zeros(len(x), bool)
    for count in range(min(len(terms), _MOST_REPEATS) + 1):
        for index in range(1, len(rows)):  # divide by x - x0, which leaves the value last
            rows[index] += rows[index - 1] * x
        sizes = sizes.cumsum()
        value, size = (rows[-1], sizes[-1]) if len(rows) else (0 * x, 0.0)
        result[places[clear]] = (count - 1) / 2 + ((x * value)[clear] / previous[clear]).real
        clear = lost & (abs(value) > 1e-6 * size) & (count > 0)
        lost &= abs(value) <= 4 * len(terms) * EPS * size
        going = lost | clear
        if not going.any():
            break
        x, places, previous = x[going], places[going], value[going]
        lost, clear = lost[going], clear[going]
        rows, sizes = rows[:-1, going], sizes[:-1]
    return result


def delay_of(terms: Array, grid: Grid) -> Array:
    """Group delay of a polynomial. A root on the circle adds half a sample, also at itself."""
    if symmetry := linear_phase(terms):
        return np.full(len(grid.frequencies), symmetry[0])
    terms = terms * 2.0 ** -np.frexp(abs(terms).max())[1]
    ramped = terms * np.arange(len(terms))
    with np.errstate(all="ignore"):
        values = values_on(terms, grid)
        ratio = values_on(ramped, grid) / values
        errors = EPS * (abs(ramped).sum() + abs(ratio) * abs(terms).sum()) / abs(values)
        delay = ratio.real.copy()
        errors /= np.clip(abs(delay) / _SHORT_DELAY, 1, len(terms))
        errors[np.isnan(errors)] = np.inf
    places = _doubtful(errors * 100, len(terms))
    if places.size:
        limits = _limit_at_roots(terms, grid.angles[places])
        delay[places] = limits
        places = places[np.isnan(limits)]
    if places.size:
        delay[places] = _precise(terms, grid.angles[places], ramp=True).real
    return delay


def group_delay(stages: list[Stage], grid: Grid) -> Array:
    return np.asarray(sum(delay_of(b, grid) - delay_of(a, grid) for b, a in stages))
