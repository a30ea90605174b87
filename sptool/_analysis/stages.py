"""A digital filter as the analysis functions take it: b and a, sections, a cascade or an object."""

from typing import NamedTuple

import numpy as np

from .._calling.arguments import (
    Arg,
    Array,
    Cell,
    array,
    direction,
    is_default,
    numbers,
    numeric,
    vector,
)
from .._calling.errors import Refusal, show, warn
from .._calling.filter_object import FilterObject
from .._forms.extended import EPS
from .._forms.polynomials import read_causal_denominator
from .._forms.sections import read_sections


class Stage(NamedTuple):
    """One factor of a filter, in powers of 1/z."""

    b: Array
    a: Array


def read_stage(b: Arg, a: Arg, *, causal: bool = True) -> Stage:
    top, bottom = numbers("b", b), read_causal_denominator(a) if causal else numbers("a", a)
    if not any(bottom):
        raise Refusal(f"a must not be all zeros; got {show(a)}.")
    return Stage(np.array(top), np.array(bottom))


def is_sections(value: Arg) -> bool:
    """Whether a first argument is sos. As in MATLAB, a single row is a numerator."""
    if isinstance(value, np.ndarray):
        return value.ndim == 2 and min(value.shape) > 1
    nested = isinstance(value, list | tuple) and value and not np.isscalar(value[0])
    return bool(nested) and is_sections(numeric("the filter", value))


def section_stages(sos: Arg) -> list[Stage]:
    return [Stage(row[:3], row[3:]) for row in read_sections(sos)]


def _is_packed(value: Arg) -> bool:
    """Whether a cascade's first argument is (B, A, g), not the rows of B."""
    if isinstance(value, Cell):
        return True
    if not isinstance(value, list | tuple) or len(value) > 3:
        return False
    ranks = {numeric("B", part).ndim for part in value}
    return 2 in ranks or len(ranks) > 1


def read_filter(args: list[Arg], *, causal: bool = True) -> tuple[list[Stage], list[Arg]]:
    """The filter that a call starts with, and the arguments after it.

    Zeros at the start of a advance the output. That has a frequency response, but cannot be run.
    """
    if isinstance(args[0], FilterObject):
        return list(args[0]._stages), args[1:]
    for place, value in enumerate(args):
        if place and isinstance(value, str) and value.lower() == "ctf":
            count = 1 if place == 1 or _is_packed(args[0]) else 2
            parts = args[0] if count == 1 else args[:2]
            if not isinstance(parts, list | tuple) or len(parts) not in (2, 3):
                raise Refusal(f"'ctf' must follow B, A or (B, A, g); got {show(parts)}.")
            return cascade_stages(*parts), args[count:place] + args[place + 1 :]
    if is_sections(args[0]):
        return section_stages(args[0]), args[1:]
    has_a = len(args) > 1 and not isinstance(args[1], str)
    a = args[1] if has_a and not is_default(args[1]) else 1.0
    stage = read_stage(args[0], a, causal=causal)
    if len(stage.b) == 6 and direction(args[0]) and not (has_a and stage.a[0] == 1):
        warn_if_one_section(stage.b)
    return [stage], args[1 + has_a :]


def is_stable_section(row: Array) -> bool:
    return bool(row[3] == 1 and abs(row[5]) < 1 and abs(row[4]) < abs(1 + row[5]))


def warn_if_one_section(row: Array) -> None:
    if is_stable_section(row):
        warn(
            f"as in MATLAB, the single row {show(row)} is read as a numerator. If it is a "
            "second-order section, pass its first three entries as b and its last three as a."
        )


def cascade_stages(B: Arg, A: Arg, g: Arg = 1.0) -> list[Stage]:
    """Stages from matrices with one section a row. A single row serves every section."""
    tops, bottoms = np.atleast_2d(array("B", B)), np.atleast_2d(array("A", A))
    count = max(len(tops), len(bottoms))
    if not tops.size or {len(tops), len(bottoms)} - {1, count}:
        raise Refusal(f"B and A must have one row for each section; got {show(B)} and {show(A)}.")
    rows = (np.broadcast_to(matrix, (count, matrix.shape[1])) for matrix in (tops, bottoms))
    return with_gains([read_stage(b, a) for b, a in zip(*rows)], g)


def with_gains(stages: list[Stage], g: Arg) -> list[Stage]:
    gains = vector("g", 1.0 if is_default(g) else g)
    if len(gains) > len(stages) + 1:
        raise Refusal(f"g must have at most {len(stages) + 1} gains; got {show(g)}.")
    scaled = list(stages)
    for index, gain in enumerate(gains):
        b, a = scaled[min(index, len(stages) - 1)]
        scaled[min(index, len(stages) - 1)] = Stage(gain * b, a)
    return scaled


def trimmed(terms: Array) -> tuple[int, Array]:
    """The number of leading zeros, and the terms without leading or trailing ones."""
    places = np.flatnonzero(terms)
    return (int(places[0]), terms[places[0] : places[-1] + 1]) if places.size else (0, terms[:1])


def order_of(terms: Array) -> int:
    delay, core = trimmed(terms)
    return delay + len(core) - 1


def filter_order(stages: list[Stage]) -> int:
    return max(sum(order_of(b) for b, _ in stages), sum(order_of(a) for _, a in stages))


def linear_phase(terms: Array, tolerance: float | None = None) -> tuple[float, int] | None:
    """The centre of symmetry, and 1 or -1 for even or odd; None if there is no symmetry.

    By default the two halves may differ by rounding.
    """
    if tolerance is None:
        tolerance = 4 * len(terms) * EPS
    slack = tolerance * abs(terms).max()
    # End taps that should be 0 may be rounding noise at one end and exactly 0 at the other.
    for delay, core in (trimmed(terms), trimmed(np.where(abs(terms) > slack, terms, 0))):
        for sign in (1, -1):
            if abs(core - sign * core[::-1].conj()).max() <= slack:
                return delay + (len(core) - 1) / 2, sign
    return None
