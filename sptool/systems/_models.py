"""A system in its three forms: tf, zpk and ss."""

from __future__ import annotations

import copy
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from .._calling.arguments import Array, Numbers, check_order
from .._calling.errors import Refusal
from .._forms.polynomials import check_proper, expand_nearly_real, find_roots, without_leading_zeros
from .._forms.state_space import (
    StateSpace,
    cascade_form,
    controller_form,
    to_polynomials,
    zeros_and_gain,
)
from . import _texts

MOST_ORDER = 1000


@contextmanager
def control(failure: str) -> Iterator[Any]:
    """python-control, whose complaints become a refusal with the text `failure`."""
    import control as library

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            yield library
        except (
            ValueError,
            ArithmeticError,
            IndexError,
            NotImplementedError,
            library.ControlArgument,
        ):
            raise Refusal(failure) from None


class System:
    """Continuous if its period is 0, and discrete with no stated one if that is -1."""

    class_name: ClassVar[str]
    noun: ClassVar[str]
    rank: ClassVar[int]  # of two forms, a combination takes the higher

    def __init__(self, period: float, variable: str = "") -> None:
        if not (0 <= period < math.inf or period == -1):
            raise Refusal(f"the sample time must be positive, 0 or -1; got {period:g}.")
        is_fit = variable and (variable[0] in "zq") == bool(period)
        self.period, self.variable = period, variable if is_fit else "z" if period else "s"

    def as_tf(self) -> Transfer:
        raise NotImplementedError

    def as_zpk(self) -> Factored:
        raise NotImplementedError

    def as_ss(self) -> States:
        raise NotImplementedError

    def in_form_of(self, other: System) -> System:
        return (self.as_tf, self.as_zpk, self.as_ss)[other.rank]()

    def poles(self) -> Array:
        return self.as_zpk().p

    def body(self) -> list[str]:
        raise NotImplementedError

    def lines(self) -> list[str]:
        ending = [f"Continuous-time {self.noun}."]
        if self.is_static():
            ending = ["Static gain."]
        elif self.period:
            time = "unspecified" if self.period < 0 else f"{self.period:.5g} seconds"
            ending = [f"Sample time: {time}", f"Discrete-time {self.noun}."]
        return [*self.body(), "", *ending]

    def is_static(self) -> bool:
        raise NotImplementedError

    def inverse(self) -> System:
        raise NotImplementedError

    def times(self, other: Any) -> System:
        raise NotImplementedError

    def plus(self, other: Any) -> System:
        return self.as_tf().plus(other.as_tf()).in_form_of(self)


class Transfer(System):
    """num/den in falling powers of s or z."""

    class_name, noun, rank = "tf", "transfer function", 0

    def __init__(
        self, num: ArrayLike, den: ArrayLike, period: float = 0.0, variable: str = ""
    ) -> None:
        super().__init__(period, variable)
        self.num: Numbers
        self.den: Numbers
        self.num, self.den = (
            without_leading_zeros(_plain(np.ravel(x)).tolist() or [0.0]) for x in (num, den)
        )
        if not self.den[0] or not np.isfinite(self.num + self.den).all():
            raise Refusal("the coefficients must be finite, and the denominator not 0.")
        check_order("The system", max(len(self.num), len(self.den)) - 1, MOST_ORDER)

    def padded(self) -> tuple[Array, Array]:
        length = max(len(self.num), len(self.den))
        num, den = (np.array([0.0] * (length - len(x)) + x) for x in (self.num, self.den))
        return num, den

    def as_tf(self) -> Transfer:
        return self

    def as_zpk(self) -> Factored:
        roots = find_roots(self.num), find_roots(self.den)
        return Factored(*roots, self.num[0] / self.den[0], self.period, self.variable)

    def as_ss(self) -> States:
        check_proper(self.num, self.den)
        return States(*controller_form([self.num], self.den), self.period)

    def body(self) -> list[str]:
        return _texts.fraction_lines(
            *(_texts.polynomial_text(x, self.variable) for x in self.padded())
        )

    def is_static(self) -> bool:
        return len(self.num) == len(self.den) == 1

    def inverse(self) -> System:
        return Transfer(self.den, self.num, self.period, self.variable)

    def times(self, other: Transfer) -> System:
        num, den = np.convolve(self.num, other.num), np.convolve(self.den, other.den)
        return Transfer(num, den, self.period, self.variable)

    def plus(self, other: Transfer) -> System:
        num = np.polyadd(np.convolve(self.num, other.den), np.convolve(other.num, self.den))
        return Transfer(num, np.convolve(self.den, other.den), self.period, self.variable)


class Factored(System):
    class_name, noun, rank = "zpk", "zero/pole/gain model", 1

    def __init__(
        self, z: ArrayLike, p: ArrayLike, k: complex, period: float = 0.0, variable: str = ""
    ) -> None:
        super().__init__(period, variable)
        self.z: Array = np.array(z, complex).ravel()
        self.p: Array = np.array(p, complex).ravel()
        self.k = k if k.imag else k.real
        if not np.isfinite([*self.z, *self.p, k]).all():
            raise Refusal("the zeros, the poles and the gain must be finite.")
        check_order("The system", max(len(self.z), len(self.p)), MOST_ORDER)

    def as_tf(self) -> Transfer:
        num, den = expand_nearly_real(self.z.tolist(), self.k), expand_nearly_real(self.p.tolist())
        return Transfer(num, den, self.period, self.variable)

    def as_zpk(self) -> Factored:
        return self

    def as_ss(self) -> States:
        plain = self.as_tf()
        if np.iscomplexobj(plain.num + plain.den) or not 0 < len(self.p) >= len(self.z):
            return plain.as_ss()
        return States(*cascade_form(self.z.tolist(), self.p.tolist(), self.k.real), self.period)

    def body(self) -> list[str]:
        delay = len(self.p) - len(self.z)
        above, below = (
            _texts.factors_text(self.z, self.variable, delay),
            _texts.factors_text(self.p, self.variable),
        )
        gain = _texts.number_text(self.k, 5)
        if above and self.k:
            gain = {"1": "", "-1": "- "}.get(gain, gain + " ") + above
        return _texts.fraction_lines(gain, below)

    def is_static(self) -> bool:
        return not len(self.z) + len(self.p)

    def inverse(self) -> System:
        if not self.k:
            raise Refusal("a system that is 0 has no inverse.")
        return Factored(self.p, self.z, 1 / self.k, self.period, self.variable)

    def times(self, other: Factored) -> System:
        roots = np.r_[self.z, other.z], np.r_[self.p, other.p]
        return Factored(*roots, self.k * other.k, self.period, self.variable)


class States(System):
    """The only form that may have several inputs or outputs."""

    class_name, noun, rank = "ss", "state-space model", 2

    def __init__(self, A: Array, B: Array, C: Array, D: Array, period: float = 0.0) -> None:
        super().__init__(period)
        if not A.size:
            B, C = np.zeros((0, D.shape[1])), np.zeros((len(D), 0))
        if D.size <= 1 and not D.any():
            D = np.zeros((len(C), B.shape[1]))
        if not (
            A.shape == (len(B), C.shape[1]) == A.shape[::-1]
            and D.shape == (len(C), B.shape[1])
            and D.size
        ):
            sizes = ", ".join("{}x{}".format(*x.shape) for x in (A, B, C, D))
            raise Refusal(f"A, B, C and D must be nxn, nxm, pxn and pxm; got {sizes}.")
        if not all(np.isfinite(x).all() for x in (A, B, C, D)):
            raise Refusal("the matrices must be finite.")
        check_order("The system", len(A), MOST_ORDER)
        self.matrices = StateSpace(*(_plain(x) for x in (A, B, C, D)))

    def as_tf(self) -> Transfer:
        if self.matrices.D.size > 1:
            outputs, inputs = self.matrices.D.shape
            raise Refusal(f"it needs one input and one output; got {inputs} and {outputs}.")
        if self.is_static():
            return Transfer(self.matrices.D, 1.0, self.period)
        (num,), den = to_polynomials(self.matrices)
        zeros = zeros_and_gain(self.matrices, 0, num)[0]  # which knows what is only rounding
        return Transfer(num[-len(zeros) - 1 :], den, self.period)

    def as_zpk(self) -> Factored:
        plain = self.as_tf()
        return Factored(find_roots(plain.num), self.poles(), plain.num[0], self.period)

    def as_ss(self) -> States:
        return self

    def poles(self) -> Array:
        return np.linalg.eigvals(self.matrices.A).astype(complex)

    def body(self) -> list[str]:
        parts = zip("ABCD", self.matrices, "xxyy", "xuxu")
        return [x for part in parts if part[1].size for x in _texts.matrix_lines(*part)][:-1]

    def is_static(self) -> bool:
        return not self.matrices.A.size

    def for_control(self, library: Any) -> Any:
        if any(map(np.iscomplexobj, self.matrices)):
            raise Refusal("it needs a system with real coefficients.")
        return library.ss(*self.matrices, abs(self.period))

    def from_control(self, system: Any) -> States:
        return States(system.A, system.B, system.C, system.D, self.period)

    def inverse(self) -> System:
        A, B, C, D = self.matrices
        if len(D) != D.shape[1] or np.linalg.matrix_rank(D) < len(D):
            raise Refusal("the inverse has no state space, since D has no inverse; use tf.")
        gain = np.linalg.inv(D)
        return States(A - B @ gain @ C, B @ gain, -gain @ C, gain, self.period)

    def _is_number(self) -> bool:
        return self.is_static() and self.matrices.D.size == 1

    def _with(self, other: States, operator: str) -> System:
        with control("the numbers of inputs and outputs do not fit.") as library:
            x, y = (each.for_control(library) for each in (self, other))
            if other._is_number():  # which scales each of several inputs
                y = y.D.item()
            elif self._is_number():
                x = x.D.item()
            return self.from_control(x * y if operator == "*" else x + y)

    def times(self, other: States) -> System:
        return self._with(other, "*")

    def plus(self, other: States) -> System:
        return self._with(other, "+")


def _plain(array: Array) -> Array:
    return array if array.imag.any() else array.real.astype(float)


def alike(first: System, second: System) -> tuple[System, System]:
    """Two systems in one form, with one sample time and one variable."""
    pair = [first, second]
    moving = [x for x in pair if not x.is_static()] or [max(pair, key=lambda x: abs(x.period))]
    periods = {x.period for x in moving}
    if len(periods) > 1 and not (min(periods) == -1 and max(periods) > 0):
        raise Refusal("the sample times of the two systems must agree.")
    variable = max((x.variable for x in moving), key=lambda x: (len(x), x not in "sz"))
    x, y = (copy.copy(each.in_form_of(max(pair, key=lambda x: x.rank))) for each in pair)
    for each in (x, y):
        System.__init__(each, max(periods), variable)
    return x, y


def in_delays(num: Array, den: Array, period: float, variable: str = "z^-1") -> Transfer:
    """For coefficients in rising powers of z^-1."""
    num, den = (np.pad(x, (0, max(len(num), len(den)) - len(x))) for x in (num, den))
    return Transfer(num, den, period, variable)
