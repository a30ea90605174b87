"""Expressions as MATLAB spells them."""

import re
from decimal import Decimal
from typing import Any

import mpmath
import numpy as np
import sympy as sp

from ._decimals import GUARD_DIGITS
from ._functions import SETS, SYMPY_NAMES
from ._guard import public
from ._values import Expr, Symbolic, formula, mapped, sym

_NAMES = {theirs: ours for ours, theirs in SYMPY_NAMES.items()} | {
    "arg": "angle",
    "binomial": "nchoosek",
    "Mod": "mod",
    "Max": "max",
    "Min": "min",
    "Integral": "int",
    "Sum": "symsum",
    "Product": "symprod",
    "Derivative": "diff",
    "Subs": "subs",
    "Limit": "limit",
    "DiracDelta": "dirac",
    "KroneckerDelta": "kroneckerDelta",
    "Piecewise": "piecewise",
    "Contains": "in",
    "chebyshevt": "chebyshevT",
    "chebyshevu": "chebyshevU",
    "LambertW": "lambertw",
}
_CONSTANTS = {
    sp.oo: "Inf",
    -sp.oo: "-Inf",
    sp.zoo: "Inf",
    sp.nan: "NaN",
    sp.I: "1i",
    sp.E: "exp(1)",
    sp.EulerGamma: "eulergamma",
    sp.true: "symtrue",
    sp.false: "symfalse",
} | {numbers: f"'{word}'" for word, numbers in SETS.items()}
# How tightly a text holds together.
_LOGIC, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(6)
Spelled = tuple[str, int]


def shown_digits(x: Expr) -> int:
    return max(int(mpmath.libmp.prec_to_dps(x._prec)) - GUARD_DIGITS, 1)


def _number(x: Expr) -> Spelled:
    if x.is_Float:
        digits = shown_digits(x)
        text = mpmath.libmp.to_str(x._mpf_, digits, min_fixed=-digits - 1, max_fixed=digits + 1)
    else:  # Python's own conversion has a limit on the digits
        text = f"{Decimal(int(x.p))}" + (f"/{Decimal(int(x.q))}" if x.q != 1 else "")
    return text, _SUM if x < 0 else _PRODUCT if "/" in text else _ATOM


def _held(x: Expr, level: int) -> str:
    text, own = _spelled(x)
    return text if own >= level else f"({text})"


def _is_negative(x: Expr) -> bool:
    return bool(x.as_coeff_Mul()[0].is_extended_negative)


def _is_reciprocal(x: Expr) -> bool:
    """Whether it goes below the bar. SymPy holds (1/2)^n as 2^-n, which does not."""
    return x.is_Pow and _is_negative(x.exp) and not (x.base.is_Rational and x.exp.free_symbols)


def _sum(x: Expr) -> Spelled:
    terms = x.as_ordered_terms()
    is_polynomial = len(terms) > 2 and x.is_polynomial() and not x.is_number
    if not (x.is_number and x.has(sp.I)):
        terms.sort(key=lambda y: y.is_number)
        if not is_polynomial:  # which keeps the order of its powers
            first = next((k for k, y in enumerate(terms) if not _is_negative(y)), 0)
            terms[0], terms[first] = terms[first], terms[0]
    parts = [
        f"- {_held(-y, _PRODUCT)}" if _is_negative(y) else f"+ {_held(y, _SUM)}" for y in terms
    ]
    return " ".join(parts).removeprefix("+ "), _SUM


def _product(x: Expr) -> Spelled:
    number, rest = x.as_coeff_Mul()
    if number.is_extended_negative:
        return "-" + _held(-x, _PRODUCT), _SUM
    above, below = [], []
    top, bottom = (number, sp.S.One) if not number.is_Rational else number.as_numer_denom()
    factors = rest.as_ordered_factors()
    for factor in (y for y in factors if y is not sp.I):
        if _is_reciprocal(factor):
            flipped = factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, False)
            below.append(_held(flipped, _POWER))
        else:
            above.append(_held(factor, _POWER))
    if sp.I in factors:
        above.append(_held(top, _ATOM) + "i")
    elif top != 1 or not above:
        above.insert(0, _held(top, _ATOM))
    if bottom != 1:
        below.insert(0, _held(bottom, _ATOM))
    if not below:
        return "*".join(above), _PRODUCT
    sides = (f"({'*'.join(side)})" if len(side) > 1 else side[0] for side in (above, below))
    return "/".join(sides), _PRODUCT


def _arguments(x: Expr) -> list[Expr]:
    """Those of MATLAB's call."""
    if isinstance(x, sp.Heaviside | sp.Limit):
        return list(x.args[: 1 if isinstance(x, sp.Heaviside) else 3])
    if isinstance(x, sp.DiracDelta):
        return list(x.args[::-1])
    if isinstance(x, sp.KroneckerDelta):
        return sorted(x.args, key=lambda y: y.is_number)
    if isinstance(x, sp.Derivative):
        return [x.expr, *x.variables]
    if isinstance(x, sp.Piecewise):
        return [y for value, test in x.args for y in (test, value) if y is not sp.true]
    return [z for y in x.args for z in (y if isinstance(y, sp.Tuple) else [y])]


def _name(x: Expr) -> str:
    return _NAMES.get(type(x).__name__, type(x).__name__)


def _spelled(x: Expr) -> Spelled:
    if x in _CONSTANTS:
        return _CONSTANTS[x], _SUM if x == -sp.oo else _ATOM
    if x.is_Number:
        return _number(x)
    if not x.args:
        return getattr(x, "name", None) or str(x), _ATOM
    if x.is_Add:
        return _sum(x)
    if x.is_Mul or _is_reciprocal(x):
        return _product(x)
    if x.is_Pow and _is_negative(x.exp):
        return f"({_text(1 / x.base)})^{_held(-x.exp, _ATOM)}", _POWER
    if x.is_Pow:
        return f"{_held(x.base, _ATOM)}^{_held(x.exp, _ATOM)}", _POWER
    if x.is_Relational:
        x = x.reversed if x.rel_op[0] == ">" else x
        return f"{_held(x.lhs, _SUM)} {x.rel_op.replace('!', '~')} {_held(x.rhs, _SUM)}", _RELATION
    if isinstance(x, sp.And | sp.Or):
        joint = " & " if isinstance(x, sp.And) else " | "
        return joint.join(_held(y, _RELATION) for y in x.args), _LOGIC
    if isinstance(x, sp.Not):
        return "~" + _held(x.args[0], _ATOM), _SUM
    return f"{_name(x)}({', '.join(_spelled(y)[0] for y in _arguments(x))})", _ATOM


def _text(x: Expr) -> str:
    return _spelled(x)[0]


def rows(f: Symbolic) -> list[str]:
    """The lines that display a matrix, with its columns aligned."""
    texts = np.atleast_2d(mapped(_text, formula(sym(f))))
    if texts.shape[1] == 1:
        return [text.rjust(max(map(len, texts.flat))) for text in texts.flat]
    widths = [max(map(len, column)) for column in texts.T]
    return ["[" + ", ".join(map(str.rjust, row, widths)) + "]" for row in texts]


@public
def char(f: Symbolic) -> str:
    """An expression or an array in one line, as a script would write it."""
    texts = mapped(_text, formula(sym(f)))
    if texts.size == 1:
        return str(texts.item())
    table: Any = texts.reshape(len(texts) if texts.ndim > 1 else 1, -1) if texts.size else []
    return "[" + "; ".join(", ".join(row) for row in table) + "]"


def _for_sympy(f: Symbolic) -> Expr:
    """One object for SymPy's printers, without guard digits."""
    body = formula(sym(f))
    if isinstance(body, np.ndarray):
        table = np.atleast_2d(body)
        body = sp.ImmutableMatrix(len(table), table.shape[1], list(table.flat))
    return body.xreplace({x: sp.Float(x, shown_digits(x)) for x in body.atoms(sp.Float)})


@public
def pretty(f: Symbolic) -> str:
    """An expression in two dimensions, in ASCII."""
    renamed = (sp.Heaviside, sp.DiracDelta, sp.KroneckerDelta, sp.exp)
    shown = _for_sympy(f).replace(
        lambda x: isinstance(x, renamed), lambda x: sp.Function(_name(x))(*_arguments(x))
    )
    text = sp.pretty(shown, use_unicode=False, wrap_line=False, full_prec=False)
    return "\n".join(re.sub(r"\bI\b", "i", x).replace("*", " ").rstrip() for x in text.split("\n"))


@public
def latex(f: Symbolic) -> str:
    """An expression in LaTeX."""
    return str(sp.latex(_for_sympy(f)))
