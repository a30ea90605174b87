"""Symbolic values in a port: SymPy's expressions, NumPy arrays of them, and symfuns."""

from dataclasses import replace

from . import forms
from .code import Code, called
from .kinds import SYMBOLIC, Kind, Sort

SYM, SYMFUN = (Kind(Sort.OBJECT, label=x) for x in SYMBOLIC)
# sptool.symbolic's names, which cannot be read from it without loading SymPy.
IMPORTED = (
    "char coeffs collect diff double dsolve elementwise expand factor fourier ifourier ilaplace "
    "integrate isAlways iztrans laplace latex limit logical matlabFunction numden partfrac "
    "piecewise poly2sym pretty rewrite simplify simplifyFraction solve subs sym sym2poly symfun "
    "symsum symvar taylor vpa vpasolve ztrans"
).split()


def is_symbolic(code: Code) -> bool:
    return code.kind.sort is Sort.OBJECT and code.kind.label in SYMBOLIC


def as_array(code: Code) -> Code:
    """As if it held numbers, for what NumPy does to objects too: moving, adding, multiplying."""
    if not is_symbolic(code):
        return code
    return replace(code, kind=code.kind.of(Sort.FLOAT), seen=None, operation=None, items=None)


def as_symbolic(code: Code) -> Code:
    """The way back from `as_array`."""
    return replace(code, kind=replace(code.kind.of(Sort.OBJECT), label="sym"), items=None)


def exact(code: Code) -> Code:
    """An operand of an expression. SymPy would keep a float as one, where MATLAB makes a ratio."""
    if is_symbolic(code):
        return code
    code = forms.numbers(code)
    if code.kind.sort is Sort.INT:
        return code
    return as_symbolic(called("sym", forms.plain(code), kind=code.kind))


def numbers(code: Code, sort: Sort = Sort.FLOAT) -> Code:
    return called("double", code, kind=code.kind.of(sort)) if is_symbolic(code) else code
