"""Zeros and poles, and what follows from them."""

from __future__ import annotations

import math
from itertools import zip_longest

import numpy as np

from .._calling.arguments import Array
from .._calling.errors import Refusal
from .._forms.polynomials import check_proper
from ._models import Factored, System, Transfer, control

_CANCELS = 1.5e-5  # relative; python-control's, and wide enough for the roots of a double factor


def continuous_roots(system: System, roots: Array) -> Array:
    """The s that a root in z stands for."""
    if not system.period:
        return roots
    return np.asarray(
        (np.log(abs(roots)) / abs(system.period)) + 1j * (np.angle(roots) / abs(system.period))
    )


def value_at(system: System, points: Array) -> Array:
    if isinstance(system, Transfer):
        return np.asarray(np.polyval(system.num, points) / np.polyval(system.den, points))
    factored = system.as_zpk()
    values = np.full(len(points), factored.k, complex)
    for zero, pole in zip_longest(factored.z, factored.p):  # in turns, so as not to overflow
        values *= (1 if zero is None else points - zero) / (1 if pole is None else points - pole)
    return values


def dc_gain(system: System) -> complex:
    point, plain = 1.0 if system.period else 0.0, system.as_tf()
    num, den = np.array(plain.num), np.array(plain.den)

    def vanishes(terms: Array) -> bool:
        return bool(abs(np.polyval(terms, point)) <= 2e-16 * len(terms) * point * abs(terms).sum())

    if isinstance(system, Factored) and point not in system.p:
        value = complex(value_at(system, np.array([point]))[0])
        return value if np.iscomplexobj(plain.num + plain.den) else value.real
    while num.any() and vanishes(num) and vanishes(den):
        num, den = np.polyder(num), np.polyder(den)
    return (
        complex(math.inf if num.any() else 0)
        if vanishes(den)
        else complex(np.polyval(num, point) / np.polyval(den, point))
    )


def is_stable(system: System) -> bool:
    poles = system.poles()
    return bool(
        (abs(poles) < 1 - 1e-14 if system.period else poles.real < -1e-14 * abs(poles)).all()
    )


def locus(system: System, gains: Array | None) -> tuple[Array, Array]:
    plain = system.as_tf()
    check_proper(plain.num, plain.den)
    if len(plain.den) < 2 or not plain.num[0] or np.iscomplexobj(plain.num + plain.den):
        raise Refusal("it needs a system with poles, and with real coefficients.")
    with control("the root locus of this system cannot be found.") as library:
        found = library.root_locus_map(library.tf(plain.num, plain.den), gains)
    return np.array(found.loci).T, np.array(found.gains, float)


def _cancelled(system: System, tolerance: float) -> Factored:
    whole = system.as_zpk()
    zeros, poles = [], whole.p.tolist()
    for zero in whole.z.tolist():
        gaps = abs(np.array(poles) - zero)
        if len(poles) and gaps.min() <= tolerance * max(abs(zero), 1e-8):
            del poles[gaps.argmin()]
        else:
            zeros.append(zero)
    # Half of a double real root may be left with an imaginary part that is only rounding.
    z, p = ([x.real if abs(x.imag) <= tolerance * abs(x) else x for x in y] for y in (zeros, poles))
    return Factored(z, p, whole.k, whole.period, whole.variable)


def minimal(system: System, tolerance: float = _CANCELS) -> System:
    least = _cancelled(system, tolerance)
    if len(least.p) < len(system.poles()):
        return least.in_form_of(system)
    if isinstance(system, Transfer):  # not through the roots, which keeps the coefficients exact
        num, den = (x / system.den[0] for x in system.padded())
        return Transfer(num, den, system.period, system.variable)
    return system


def damping(system: System) -> tuple[Array, Array, Array]:
    """The natural frequencies, rising, with the damping ratios and the poles."""
    poles = system.poles()
    s = continuous_roots(system, poles)
    rising = np.argsort(abs(s), kind="stable")
    return abs(s[rising]), -np.cos(np.angle(s[rising])), poles[rising]


def damping_table(system: System) -> str:
    wn, zeta, poles = damping(system)
    columns = {
        "Pole": [
            f"{x.real: .2e}" + (f" {'-+'[x.imag > 0]} {abs(x.imag):.2e}i" if x.imag else "")
            for x in poles.tolist()
        ],
        "Magnitude": abs(poles),
        "Damping": zeta,
        "Frequency\n(rad/seconds)": wn,
        "Time Constant\n(seconds)": 1 / (wn * zeta + 0.0),
    }
    if not system.period:
        del columns["Magnitude"]
    table = [
        [
            *f"{name}\n".split("\n")[:2],
            "",
            *(x if isinstance(x, str) else f"{x: .2e}".replace("inf", "Inf") for x in values),
        ]
        for name, values in columns.items()
    ]
    widths = [max(map(len, column)) + 4 for column in table]
    rows = ["".join(x.center(n) for x, n in zip(row, widths)).rstrip() for row in zip(*table)]
    return "\n" + "\n".join(rows) + "\n\n"
