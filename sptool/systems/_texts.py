"""How MATLAB writes polynomials, factors and state matrices."""

from itertools import groupby

import numpy as np

from .._calling.arguments import Array
from .._calling.errors import Refusal
from .._forms.polynomials import conjugate_pairs


def number_text(x: complex, digits: int = 4) -> str:
    if x.imag:
        return f"({number_text(x.real, digits)}{'+' * (x.imag > 0)}{number_text(x.imag, digits)}i)"
    return f"{x.real + 0.0:.{digits}g}".replace("e+", "e")


def polynomial_text(terms: Array, variable: str, gap: str = " ", digits: int = 4) -> str:
    text = ""
    for place, term in enumerate(terms.tolist()):
        power = -place if variable.endswith("^-1") else len(terms) - 1 - place
        factor = "" if not power else variable[0] + (f"^{power}" if power != 1 else "")
        is_negative = term.real < 0 and not term.imag
        size = number_text(-term if is_negative else term, digits)
        if term:
            sign = "-" if is_negative else "+"
            text += f" {sign} " if text else sign.strip("+")
            text += factor if size == "1" and factor else f"{size}{gap}{factor}".rstrip()
    return text or "0"


def factors_text(roots: Array, variable: str, delay: int = 0) -> str:
    """Such as s (s+1)^2 (s^2 + 2s + 5). In z^-1, a root at 0 is no factor, but a delay is."""
    try:
        pairs, reals = conjugate_pairs("", roots.tolist())
    except Refusal:
        pairs, reals = [], roots.tolist()
    is_inverse = variable.endswith("^-1")
    power = -delay if is_inverse else reals.count(0)
    texts = [variable[0] + (f"^{power}" if power != 1 else "")] if power else []
    linear = (polynomial_text(np.array([1, -x]), variable, "") for x in reals if x)
    factors = [x.replace(" ", "") for x in linear] + [
        polynomial_text(np.array([1, -2 * x.real, abs(x) ** 2]), variable, "") for x in pairs
    ]
    for factor, same in groupby(sorted(factors, key=factors.index)):
        count = len(list(same))
        texts.append(f"({factor})" + (f"^{count}" if count > 1 else ""))
    return " ".join(texts)


def fraction_lines(above: str, below: str) -> list[str]:
    if below in ("", "1") or above == "0":
        return [f"  {above}"]
    width = max(len(above), len(below))
    return [" " * (2 + (width - len(x)) // 2) + x for x in (above, "-" * width, below)]


def matrix_lines(name: str, matrix: Array, down: str, across: str) -> list[str]:
    rows = [[f"{across}{k + 1}" for k in range(matrix.shape[1])]]
    rows += [[f"{x + 0.0:.4g}".replace("j", "i") for x in row] for row in matrix.tolist()]
    names = ["", *(f"{down}{k + 1}" for k in range(len(matrix)))]
    width, left = max(len(x) for row in rows for x in row) + 2, len(names[-1])
    body = [f"   {x:{left}}" + "".join(y.rjust(width) for y in row) for x, row in zip(names, rows)]
    return [f"  {name} = ", *body, ""]
