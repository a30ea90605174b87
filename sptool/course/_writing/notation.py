"""Numbers, symbols and polynomials, as plain text or as LaTeX."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from ..._forms.extended import EPS, digits
from ..._forms.zpk import Gain

DIGITS = 5
_GREEK = {
    "alpha": "α", "beta": "β", "delta": "δ", "Delta": "Δ", "epsilon": "ε", "lambda": "λ",
    "mu": "μ", "sigma": "σ", "phi": "φ", "pi": "π", "omega": "ω", "Omega": "Ω",
}  # fmt: skip
_ASCII = {letter: name for name, letter in _GREEK.items()} | {
    "·": "*", "√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "°": " deg", "′": "'",
    "∞": "inf", "±": "+-", "─": "-", "Σ": "sum",
}  # fmt: skip


def to_ascii(text: str) -> str:
    """The text with Greek letters by name, for a terminal that lacks them."""
    text = re.sub(r"(?<=[αδωΩφ])(′?)(?=[a-z\d])", r"\1_", text)
    text = re.sub(r"(?<=[\dj])(?=[α-ωΩ])", "*", text)
    return text.translate(str.maketrans(_ASCII))


def without_noise(terms: Sequence[float]) -> list[float]:
    """Coefficients in 1/z, with 0 for those that are mere rounding next to their neighbours."""
    sizes = [0.0, *map(abs, terms), 0.0]
    return [
        0.0 if abs(term) <= 16 * EPS * max(sizes[index], sizes[index + 2]) else float(term)
        for index, term in enumerate(terms)
    ]


class Style(NamedTuple):
    latex: bool = False
    digits: int = DIGITS

    def pick(self, text: str, latex: str) -> str:
        return latex if self.latex else text

    def symbol(self, name: str) -> str:
        """`Omega_s1` has a subscript, and `Omega_s1_new` a prime too."""
        prime = self.pick("′", "'") if name.endswith("_new") else ""
        base, _, below = name.removesuffix("_new").partition("_")
        if not self.latex:
            joint = "_" if below[:1].isalpha() and base not in _GREEK else ""
            return _GREEK.get(base, base) + prime + joint + _GREEK.get(below, below)
        if base == "Delta":
            return rf"\Delta\{below}"
        if base in _GREEK:
            base = r"\varepsilon" if base == "epsilon" else "\\" + base
        return base + prime + (f"_{{{below}}}" if below else "")

    def power(self, base: str, exponent: int) -> str:
        return base if exponent == 1 else base + self.pick(f"^{exponent}", f"^{{{exponent}}}")

    def number(self, value: Any, form: str = "") -> str:
        """A real or complex number. The form "pi" or "degrees" is for an angle in radians."""
        if form == "pi":
            multiple = self.number(value / math.pi)
            return multiple if not value else _factor(multiple) + self.symbol("pi")
        if form == "degrees":
            return self.number(math.degrees(value)) + self.pick("°", r"^\circ")
        if isinstance(value, Gain):
            with digits(self.digits):
                value = (Decimal(value.mantissa) * _power_of_two(value.exponent)).normalize()
            return self._real(float(value) if abs(value.adjusted()) < 300 else value)
        if isinstance(value, complex):
            return self._complex(value)
        return str(value) if isinstance(value, int) else self._real(value)

    def _real(self, value: Any) -> str:
        if value in (math.inf, -math.inf):
            return ("-" if value < 0 else "") + self.pick("∞", r"\infty")
        mantissa, _, exponent = f"{value or 0.0:.{self.digits}g}".partition("e")
        if not exponent:
            return mantissa
        if 0 < int(exponent) < 6:
            return f"{float(f'{mantissa}e{exponent}'):.0f}"
        return mantissa + self.pick(f"e{int(exponent)}", rf" \times 10^{{{int(exponent)}}}")

    def _complex(self, value: complex) -> str:
        noise = 64 * EPS * abs(value)
        if abs(value.imag) <= noise:
            return self._real(value.real)
        imaginary = "j" + self._real(abs(value.imag))
        if abs(value.real) <= noise:
            return f"-{imaginary}" if value.imag < 0 else imaginary
        return f"{self._real(value.real)} {'-' if value.imag < 0 else '+'} {imaginary}"

    def terms(self, products: Iterable[tuple[float, str]]) -> list[str]:
        """The terms of a sum of coefficients times things, each but the first with its sign."""
        written: list[str] = []
        for coefficient, thing in products:
            if coefficient:
                size = self.number(abs(coefficient))
                body = thing if size == "1" and thing else f"{size} {thing}".rstrip()
                signs = ("+ ", "- ") if written else ("", "-")
                written.append(signs[bool(coefficient < 0)] + body)
        return written or ["0"]

    def polynomial(self, coefficients: Sequence[float], variable: str) -> list[str]:
        """The terms in falling powers of s, or in rising powers of 1/z."""
        if variable == "z":
            coefficients, top = without_noise(coefficients), 0
        else:
            top = len(coefficients) - 1
        return self.terms(
            (term, self.power(variable, top - index) if index != top else "")
            for index, term in enumerate(coefficients)
        )


def _factor(number: str) -> str:
    return "" if number == "1" else number


def _power_of_two(exponent: int) -> Decimal:
    with digits(40):
        return Decimal(2) ** exponent


def wrapped(parts: Sequence[str], measures: Sequence[str], width: int) -> list[str]:
    """`parts` joined into lines, such that the lines of their plain `measures` fit the width."""
    lines: list[list[str]] = []
    used = width
    for part, measure in zip(parts, measures):
        if used + len(measure) > width or not lines:
            lines.append([])
            used = 0
        lines[-1].append(part)
        used += len(measure) + 1
    return [" ".join(line) for line in lines]
