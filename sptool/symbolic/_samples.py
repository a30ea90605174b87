"""An expression as numbers, by which two runs can be compared despite rounding and order."""

import zlib
from typing import Any

import numpy as np
import sympy as sp
from sympy.core.function import AppliedUndef

from .._calling.errors import SptoolError
from ._numeric import double
from ._printing import char
from ._values import Expr, Symbolic, formula, symvar

_PLACES = (0.3719, 0.8573, 1.9127)
_WITHOUT_VALUES = AppliedUndef, sp.Integral, sp.Sum, sp.Piecewise, sp.Derivative


def _smooth(f: Expr) -> Expr:
    """No sample would meet an impulse or a far step, so functions stand in for them."""
    f = f.replace(sp.Heaviside, lambda x, _: sp.asinh(x) + 1)
    f = f.replace(sp.DiracDelta, lambda x, order=0: sp.log(x**2 + order + 2))
    return f.replace(sp.KroneckerDelta, lambda m, n: sp.log((m - n) ** 2 + sp.Rational(3, 2)))


def samples(f: Symbolic) -> Any:
    """A constant's value; a formula's at three points, under its variables' names; or its text."""
    f = formula(f)
    if isinstance(f, np.ndarray):
        return [samples(x) for x in f]
    if not isinstance(f, sp.Basic):
        return f
    if f.is_Relational:
        return {"relation": f.rel_op, "sides": [samples(f.lhs), samples(f.rhs)]}
    names = list(symvar(f))
    if not isinstance(f, sp.Expr) or (names and f.has(*_WITHOUT_VALUES)):
        return char(f)
    shifts = {x: 1 + zlib.crc32(x.name.encode()) % 1009 / 4001 for x in names}
    points = [{x: sp.Float(at * shift, 50) for x, shift in shifts.items()} for at in _PLACES]
    try:
        if not names:
            return double(f)
        values = double([_smooth(f).xreplace(point) for point in points])
    except SptoolError:
        return char(f)
    return {f"at_some_{'_'.join(x.name for x in names)}": values}
