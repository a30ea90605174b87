"""tf: a transfer function to print, combine and discretise."""

from __future__ import annotations

import itertools
import math

import numpy as np
from numpy.typing import ArrayLike

from ...._calling.arguments import Array, check_order, positive
from ...._forms.polynomials import find_roots, without_leading_zeros
from ...._iir.bilinear import bilinear_polynomials
from ...._iir.impulse_invariance import hold_response
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Opaque,
    Value,
    as_number,
    as_numbers,
    as_whole,
    boxed,
    describe,
    flat,
    is_cell,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic

builtin = topic("Transfer functions")


class System(Opaque):
    """num/den in falling powers of s, or of z if the sample time is not 0."""

    class_name = "tf"

    def __init__(
        self, num: ArrayLike, den: ArrayLike, period: float = 0.0, variable: str = ""
    ) -> None:
        self.num, self.den = (
            without_leading_zeros(np.ravel(x).tolist() or [0.0]) for x in (num, den)
        )
        if not self.den[0] or not np.isfinite(self.num + self.den).all():
            raise ScriptError("The coefficients must be finite, and the denominator not 0.")
        check_order("The system", max(len(self.num), len(self.den)) - 1, 1000)
        if not (0 <= period < math.inf or period == -1):
            raise ScriptError(f"The sample time must be positive, 0 or -1; got {period:g}.")
        self.period, self.variable = period, variable or ("z" if period else "s")

    def padded(self) -> tuple[Array, Array]:
        length = max(len(self.num), len(self.den))
        num, den = (np.array([0.0] * (length - len(x)) + x) for x in (self.num, self.den))
        return num, den

    def field(self, name: str) -> Value:
        num, den = (boxed(x[None]) for x in self.padded())
        fields: dict[str, Value] = {
            "numerator": num,
            "denominator": den,
            "Ts": self.period,
            "Variable": self.variable,
        }
        return fields[choice(name, *fields)]

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator == "^" and left is self:
            power = as_whole(right)
            check_order("The power", abs(power) * max(len(self.num), len(self.den), 2) // 2, 1000)
            num, den = ((np.poly1d(x) ** abs(power)).coeffs for x in (self.num, self.den))
            return System(*((num, den) if power >= 0 else (den, num)), self.period, self.variable)
        x, y = (
            side if isinstance(side, System) else System(as_number(side), 1.0, self.period)
            for side in (left, right)
        )
        period = max(x.period, y.period)  # an unspecified one, -1, agrees with any other
        if x.period != y.period and not (min(x.period, y.period) == -1 and period > 0):
            raise ScriptError("The sample times of the two systems must agree.")
        times = np.convolve
        if operator in ("+", "-"):
            num = np.polyadd(times(x.num, y.den), float(operator + "1") * times(y.num, x.den))
        elif operator in ("*", "/"):
            num = times(x.num, y.num if operator == "*" else y.den)
        else:
            return super().operate(operator, left, right)
        return System(num, times(x.den, y.num if operator == "/" else y.den), period, self.variable)

    def _polynomial_text(self, terms: Array) -> str:
        text = ""
        for place, term in enumerate(terms.tolist()):
            power = -place if self.variable == "z^-1" else len(terms) - 1 - place
            factor = "" if not power else self.variable[0] + f"^{power}" * (power != 1)
            size = (
                f"{abs(term.real):.4g}".replace("e+", "e")
                if not term.imag
                else f"({term:.4g})".replace("j", "i")
            )
            if term:
                sign = "-" if term.real < 0 and not term.imag else "+"
                text += f" {sign} " if text else sign.strip("+")
                text += factor if size == "1" and factor else f"{size} {factor}".rstrip()
        return text or "0"

    def lines(self) -> list[str]:
        above, below = map(self._polynomial_text, self.padded())
        width = max(len(above), len(below))
        rows = [above] if below == "1" else [above.center(width), "-" * width, below.center(width)]
        ending = ["Continuous-time transfer function."]
        if self.period:
            time = "unspecified" if self.period < 0 else f"{self.period:.5g} seconds"
            ending = [f"Sample time: {time}", "Discrete-time transfer function."]
        return [*(f"  {row}".rstrip() for row in rows), "", *ending]


def _coefficients(value: Value) -> Array:
    """A vector, or the cell of one that tfdata gives."""
    array = as_numbers(value.item() if is_cell(value) and value.size == 1 else value)
    if array.size not in (0, max(array.shape)):
        raise ScriptError(f"Coefficients must be a vector; got a {describe(value)}.")
    return flat(array)


@builtin()
def tf(num: Value, *arguments: Value) -> System:
    """tf(num, den), tf(num, den, Ts), tf('s') or tf('z', Ts) makes a transfer function."""
    if isinstance(num, str):
        if len(arguments) > 1:
            raise ScriptError("Too many input arguments; after 's' or 'z' it takes a sample time.")
        period = 0.0 if choice(num, "s", "z") == "s" else as_number((*arguments, -1.0)[0])
        return System([1.0, 0.0], 1.0, period)
    if not arguments:
        return num if isinstance(num, System) else System(as_number(num), 1.0)
    den, *rest = arguments
    period = as_number(rest.pop(0)) if rest and not isinstance(rest[0], str) else 0.0
    variable = ""
    for name, value in pairs(rest):
        if choice(name, "Variable", "Ts") == "Ts":
            period = as_number(value)
        else:
            variable = choice(value, "s", "p", "z", "q", "z^-1")
    top, bottom = _coefficients(num), _coefficients(den)
    if variable == "z^-1":
        top, bottom = (np.pad(x, (0, max(len(top), len(bottom)) - len(x))) for x in (top, bottom))
    return System(top, bottom, period or (-1.0 if variable[:1] in ("z", "q") else 0.0), variable)


@builtin()
def filt(num: Value, den: Value, Ts: Value = -1.0) -> System:
    """filt(num, den, Ts) makes a discrete transfer function in rising powers of z^-1."""
    return tf(num, den, as_number(Ts), "Variable", "z^-1")


@builtin()
def pole(sys: Value) -> Array:
    """pole(sys) is the column of a system's poles."""
    return find_roots(tf(sys).den)[:, None]


@builtin()
def zero(sys: Value) -> Result:
    """[z, gain] = zero(sys) gives the column of a system's zeros, and its gain."""
    system = tf(sys)
    return find_roots(system.num)[:, None], system.num[0] / system.den[0]


@builtin()
def c2d(sys: Value, Ts: Value, method: Value = "zoh") -> Value:
    """c2d(sys, Ts, method) samples a system, by 'zoh' or by 'tustin' (also 'bilinear')."""
    system, period = tf(sys), positive("Ts", as_number(Ts))
    if system.period:
        raise ScriptError("The system is discrete already.")
    if choice(method, "zoh", "tustin", "bilinear") == "zoh":
        return System(*hold_response(system.num, system.den, period), period)
    return System(*bilinear_polynomials(system.num, system.den, 2 / period), period)


@builtin()
def printsys(num: Value, den: Value, variable: Value = "s", *, scope: Scope) -> None:
    """printsys(num, den, 's') prints the ratio of two polynomials in s or z."""
    system = tf(num, den, "Variable", variable)
    rows = itertools.takewhile(bool, system.lines())
    scope.session.write("\nnum/den = \n\n" + "".join(f"{row}\n" for row in rows))


@builtin()
def tfdata(sys: Value, form: Value | None = None) -> Result:
    """[num, den, Ts] = tfdata(sys) gives the coefficients in cells, or with 'v' as rows."""
    system = tf(sys)
    if form is not None and choice(form, "v"):
        return *system.padded(), system.period
    return system.field("num"), system.field("den"), system.period
