"""MATLAB's symbolic functions, on SymPy's expressions. Scripts run on them, and ports call them.

An argument is an expression, a number, an array or list of those, or a `symfun`. Numbers become
exact by `sym`. A text is never read as an expression. This needs the extra `all`.

>>> import sympy
>>> n = sympy.Symbol("n")
>>> char(ztrans(sym(0.5) ** n))
'z/(z - 1/2)'
"""

from ._algebra import (
    coeffs,
    collect,
    expand,
    factor,
    numden,
    partfrac,
    poly2sym,
    rewrite,
    simplify,
    simplifyFraction,
    sym2poly,
)
from ._calculus import diff, integrate, limit, symsum, taylor
from ._fourier import fourier, ifourier
from ._functions import elementwise, isAlways, logical, piecewise
from ._laplace import ilaplace, laplace
from ._numeric import double, matlabFunction, vpa
from ._printing import char, latex, pretty
from ._solving import dsolve, solve, vpasolve
from ._values import subs, sym, symfun, symvar
from ._ztransform import iztrans, ztrans

__all__ = [
    "char", "coeffs", "collect", "diff", "double", "dsolve", "elementwise", "expand", "factor",
    "fourier", "ifourier", "ilaplace", "integrate", "isAlways", "iztrans", "laplace", "latex",
    "limit", "logical", "matlabFunction", "numden", "partfrac", "piecewise", "poly2sym", "pretty",
    "rewrite", "simplify", "simplifyFraction", "solve", "subs", "sym", "sym2poly", "symfun",
    "symsum", "symvar", "taylor", "vpa", "vpasolve", "ztrans",
]  # fmt: skip
