"""A transfer function met on the way through a design, or at its end."""

import cmath
import math
from functools import cached_property

import numpy as np

from ..._calling.arguments import Array, Numbers
from ..._calling.errors import run_as, warn
from ..._forms.rounding import rounding_destroys
from ..._forms.zpk import Gain, Zpk, expand_real
from .._structures.forms import cascade_rows, roots_and_gain
from .._writing.lines import Ratio
from .._writing.notation import Style

LONGEST_EXPANDED = 12  # beyond this order, a multiplied-out polynomial is of no use to a reader


def real_factors(roots: Numbers) -> list[Numbers]:
    """Monic factors: those of the real roots, then one for each conjugate pair."""
    reals = sorted(root.real for root in roots if not root.imag)
    pairs = [[root, root.conjugate()] for root in roots if root.imag > 0]
    return [expand_real(group) for group in [[root] for root in reals] + pairs]


def by_angle(roots: Numbers) -> Numbers:
    """Counterclockwise from the positive real axis, as the books number the poles."""
    return sorted(map(complex, roots), key=lambda root: (cmath.phase(root) % math.tau, abs(root)))


class Transfer:
    """H(s) or H(z), with z, p, k, b, a and sos as the toolbox's designers give them."""

    def __init__(self, zpk: Zpk, *, analog: bool) -> None:
        self._zpk, self.analog = zpk, analog

    @property
    def z(self) -> Array:
        return np.array(self._zpk.zeros, complex)

    @property
    def p(self) -> Array:
        return np.array(self._zpk.poles, complex)

    @property
    def k(self) -> float:
        return run_as("solve", self._zpk.gain.value, (), {})

    @property
    def b(self) -> Array:
        return np.array(self._polynomials[0])

    @property
    def a(self) -> Array:
        return np.array(self._polynomials[1])

    @cached_property
    def _polynomials(self) -> tuple[Numbers, Numbers]:
        def expanded() -> tuple[Numbers, Numbers]:
            b, a = self._zpk.polynomials()
            if rounding_destroys(self._zpk, b, a, analog=self.analog):
                warn("rounding to b and a destroys this filter. Use sos, or z, p and k.")
            return b, a

        return run_as("solve", expanded, (), {})

    @property
    def sos(self) -> Array:
        """Rows [b0 b1 b2 a0 a1 a2], in powers of 1/z or in falling powers of s.

        The gain is in the first row; if no double can hold it, it is spread over all rows.
        """
        rows = self._analog_rows() if self.analog else cascade_rows(self.z, self.p)
        gain = self._zpk.gain
        if abs(math.frexp(gain.mantissa)[1] + gain.exponent) < 1000:
            rows[0, :3] *= gain.value()
        else:
            rows[:, :3] *= gain.root(len(rows))
            rows[0, :3] *= math.copysign(1, gain.mantissa)
        return rows + 0.0

    def _analog_rows(self) -> Array:
        """Zeros and poles are matched by frequency; a lone real root gets the last row."""
        sides = []
        for roots in self._zpk[:2]:
            reals = [root.real for root in roots if not root.imag]
            groups = [[root, root.conjugate()] for root in sorted(roots, key=abs) if root.imag > 0]
            groups += [reals[start : start + 2] for start in range(0, len(reals), 2)]
            sides.append([[0.0] * (2 - len(group)) + expand_real(group) for group in groups])
        tops, bottoms = sides
        tops += [[0.0, 0.0, 1.0]] * (len(bottoms) - len(tops))
        return np.hstack([tops, bottoms])

    def _factored(self, name: str) -> Ratio:
        zeros, poles, gain = self._zpk
        if self.analog:
            return Ratio(f"{name}(s)", "s", gain, real_factors(zeros), real_factors(poles))
        above, below = (
            real_factors([x for x in roots if abs(x) > 1e-15]) for roots in (zeros, poles)
        )
        delays = [[0.0, 1.0]] * (len(poles) - len(zeros))
        return Ratio(f"{name}(z)", "z", gain, delays + above, below)

    def _forms(self, name: str) -> list[Ratio]:
        """The factored form, and the multiplied-out one if that is short and different."""
        factored = self._factored(name)
        if len(self._zpk.poles) > LONGEST_EXPANDED or (
            len(factored.below) < 2 and len(factored.above) < 2
        ):
            return [factored]
        b, a = self._zpk.polynomials()
        return [factored, Ratio(factored.left, factored.variable, 1, [b], [a])]

    def __repr__(self) -> str:
        return self._factored("H").write(Style())


class FirTransfer(Transfer):
    """Its taps come first, and its zeros are found only when they are asked for."""

    def __init__(self, taps: Array) -> None:
        self.analog = False
        self._polynomials = taps.tolist(), [1.0]

    @cached_property
    def _zpk(self) -> Zpk:  # type: ignore[override]
        zeros, poles, gain = run_as("solve", roots_and_gain, self._polynomials, {})
        return Zpk(zeros.tolist(), poles.tolist(), Gain(gain))

    def _factored(self, name: str) -> Ratio:
        return Ratio(f"{name}(z)", "z", 1, [self._polynomials[0]], [])
