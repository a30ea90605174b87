"""A text as an expression, by the runner's own parser. SymPy's would run it as Python."""

import re

import numpy as np
import sympy as sp

from ...._calling.arguments import Array
from ...._calling.errors import Refusal, show
from ....symbolic import diff
from ....symbolic._functions import FUNCTIONS, apply
from ....symbolic._values import checked_name, sym
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from .operators import binary, unary

_CONSTANTS = {"pi": sp.pi, "Inf": sp.oo, "inf": sp.oo, "NaN": sp.nan, "nan": sp.nan}


def _expression(node: tree.Expression) -> Array:
    match node:
        case tree.Number(_, number, spelling):
            is_long = spelling.isdecimal() and len(spelling) < 4000
            found = sym(int(spelling) if is_long else number)
        case tree.Name(_, name):
            found = _CONSTANTS.get(name, sp.Symbol(checked_name(name)))
        case tree.Unary(_, operator, operand):
            found = unary(operator, _expression(operand))
        case tree.Binary(_, operator, left, right) if operator not in ("&&", "||"):
            found = sym(binary(operator, _expression(left), _expression(right)))
        case tree.Matrix(_, rows, False) if len(set(map(len, rows))) == 1:
            found = [[_one(x) for x in row] for row in rows]
        case tree.Index(_, tree.Name(_, name), arguments, False) if arguments:
            given = list(map(_one, arguments))
            if name in FUNCTIONS or name == "diff":
                found = diff(*given) if name == "diff" else apply(name, *given)
            else:
                found = sp.Function(checked_name(name))(*given)
        case _:
            raise ScriptError("")
    return np.atleast_2d(np.asarray(found, object))


def _one(node: tree.Expression) -> object:
    if (found := _expression(node)).size != 1:
        raise ScriptError("")
    return found.item()


def read(text: str) -> Array:
    """A lone = makes an equation, as in old releases."""
    code = re.sub(r"(?<![<>~=!])=(?!=)", "==", text)
    try:
        match parse(Source.of(f"({code})", "<text>")).body:
            case (tree.Evaluate(_, node),):
                return _expression(node)
    except ScriptError:
        pass
    raise Refusal(f"{show(text)} is not a symbolic expression.")
