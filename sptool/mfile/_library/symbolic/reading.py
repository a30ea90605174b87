"""A text as an expression, by the runner's own parser. SymPy's would run it as Python."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import sympy as sp

from ...._calling.arguments import Array
from ...._calling.errors import Refusal, show
from ....symbolic import diff, integrate, piecewise, subs, symsum, symvar
from ....symbolic._decimals import DIGITS, GUARD_DIGITS
from ....symbolic._functions import FUNCTIONS, elementwise
from ....symbolic._values import Expr, checked_name, entries, sym
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from .operators import binary, unary

_CONSTANTS = {"pi": sp.pi, "Inf": sp.oo, "inf": sp.oo, "NaN": sp.nan, "nan": sp.nan}
_CONSTANTS |= {"symtrue": sp.true, "symfalse": sp.false}
_CALLS: dict[str, Callable[..., Expr]] = {
    "diff": diff,
    "int": integrate,
    "symsum": symsum,
    "piecewise": piecewise,
    "subs": lambda *parts: subs(*parts[:3]) if len(parts) > 1 else parts[0],
}
_OLD_NAMES = {"Heaviside": "heaviside", "Dirac": "dirac", "ln": "log"}


@dataclass
class _Reader:
    digits: int

    def number(self, value: complex, spelling: str) -> Expr:
        digits = spelling.rstrip("ijIJ")
        if not re.fullmatch(r"[\d.]{1,4000}(e[-+]?\d{1,4})?", digits):
            return sym(value)
        is_whole = digits.isdecimal()
        size = sp.Integer(int(digits)) if is_whole else sp.Float(digits, self.digits + GUARD_DIGITS)
        return size if digits == spelling else size * sp.I

    def array(self, node: tree.Expression) -> Array:
        match node:
            case tree.Number(_, number, spelling):
                found = self.number(number, spelling)
            case tree.Name(_, name):
                found = _CONSTANTS.get(name, sp.Symbol(checked_name(name)))
            case tree.Unary(_, operator, operand):
                found = unary(operator, self.array(operand))
            case tree.Binary(_, operator, left, right) if operator not in ("&&", "||"):
                found = sym(binary(operator, self.array(left), self.array(right)))
            case tree.Matrix(_, rows, False) if len(set(map(len, rows))) == 1:
                found = [[self.one(x) for x in row] for row in rows]
            case tree.Index(_, tree.Name(_, name), arguments, False) if arguments:
                name, given = _OLD_NAMES.get(name, name), list(map(self.one, arguments))
                if name in FUNCTIONS:
                    found = elementwise(name, *given)
                else:
                    found = (_CALLS.get(name) or sp.Function(checked_name(name)))(*given)
            case _:
                raise ScriptError("")
        return np.atleast_2d(np.asarray(found, object))

    def one(self, node: tree.Expression) -> Expr:
        if (found := self.array(node)).size != 1:
            raise ScriptError("")
        return found.item()


def read(text: str, digits: int = DIGITS) -> Array:
    """A lone = makes an equation, as in old releases. A decimal stays one, of so many digits."""
    code = re.sub(r"(?<![<>~=!])=(?!=)", "==", text)
    try:
        match parse(Source.of(f"[{code}]" if _is_list(code) else f"({code})", "<text>")).body:
            case (tree.Evaluate(_, node),):
                return _Reader(digits).array(node)
    except ScriptError:
        pass
    raise Refusal(f"{show(text)} is not a symbolic expression.")


def _is_list(code: str) -> bool:
    """Whether it has a comma outside all brackets, as in solve('x = 1, y = 2')."""
    while (shorter := re.sub(r"[(\[][^()[\]]*[)\]]", "", code)) != code:
        code = shorter
    return "," in code


def read_differential(texts: Sequence[str]) -> list[Expr]:
    """The texts of dsolve('D2y + y = 0', 'Dy(0) = 1', 'x'), whose variable is by default t."""
    has_variable = len(texts) > 1 and texts[-1].strip().isidentifier()
    t = sp.Symbol(checked_name(texts[-1].strip()) if has_variable else "t")
    equations = [y for x in texts[: len(texts) - has_variable] for y in entries(read(x))]
    derivative = re.compile(r"D(\d{0,2})([A-Za-z]\w*)")
    unknowns = {found[2] for x in symvar(equations) if (found := derivative.fullmatch(x.name))}

    def meaning(x: Expr) -> Expr:
        found = derivative.fullmatch(x.name)
        name, order = (found[2], int(found[1] or 1)) if found else (x.name, 0)
        if name not in unknowns:
            return x
        y = sp.Function(name)(t).diff(t, order)
        return y.subs(t, x.args[0]) if x.args else y

    named = sp.Symbol, sp.core.function.AppliedUndef
    return [x.xreplace({y: meaning(y) for y in x.atoms(*named)}) for x in equations]
