"""Base MATLAB's functions of arrays, matrices and polynomials, on expressions."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from .... import symbolic
from ...._calling.arguments import Array
from ...._calling.errors import Refusal
from ....symbolic._values import Expr, mapped, sym, vector
from ..._runtime.values import Value, shape_of
from ..numbers.arguments import axis_of
from ..registry import choice
from .calling import answers, result
from .operators import inverse, matrix, quantity, square
from .value import Sym, expressions


def _terms(A: Value) -> Array:
    return mapped(quantity, expressions(A))


def _along(rule: Callable[[list[Expr]], list[Expr]], A: Value, dim: "Value | None") -> Sym:
    """A rule for vectors, along the first dimension that is not 1."""
    array = _terms(A)
    if isinstance(dim, str):
        choice(dim, "all")
        array, dim = array.reshape(-1, 1), None
    axis = int(len(array) == 1) if dim is None else axis_of(dim)
    if axis > 1:
        return Sym(array)
    lines = [rule(list(line)) for line in (array if axis else array.T)] or [rule([])]
    found = vector([x for line in lines for x in line]).reshape(len(lines), len(lines[0]))
    return Sym(found if axis else found.T, A.variables if isinstance(A, Sym) else ())


def _declare_reduction(name: str, rule: Callable[[list[Expr]], list[Expr]]) -> None:
    answers(name)(lambda A, dim=None: _along(rule, A, dim))


for _name, _rule in {
    "sum": lambda x: [sp.Add(*x)],
    "prod": lambda x: [sp.Mul(*x)],
    "mean": lambda x: [sp.Add(*x) / len(x)],
    "cumsum": lambda x: list(np.cumsum(vector(x))),
    "cumprod": lambda x: list(np.cumprod(vector(x))),
}.items():
    _declare_reduction(_name, _rule)


def _declare_matrix_function(name: str, rule: Callable[[Array], Expr]) -> None:
    answers(name)(lambda A: result(sym(rule(_terms(A)))))


for _name, _of_matrix in {
    "inv": inverse,
    "det": lambda A: sp.expand(square(A).det()),
    "trace": lambda A: square(A).trace(),
    "expm": lambda A: square(A).exp().applyfunc(symbolic.simplify),
}.items():
    _declare_matrix_function(_name, _of_matrix)


@answers()
def rank(A: Value) -> Any:
    return matrix(expressions(A)).rank()


@answers()
def eig(A: Value) -> Any:
    x = sp.Dummy()
    return roots(Sym(vector(square(expressions(A)).charpoly(x).all_coeffs())))


def _vector(A: Value) -> list[Expr]:
    if 1 not in expressions(A).shape:
        raise Refusal(f"Expected a vector; got {'x'.join(map(str, expressions(A).shape))}.")
    return list(_terms(A).flat)


@answers()
def roots(c: Value) -> Any:
    x = sp.Dummy()
    polynomial = symbolic.poly2sym(_vector(c), x)
    return result(symbolic.solve(polynomial, x) if polynomial.has(x) else vector([]), column=True)


@answers()
def polyval(c: Value, x: Value) -> Any:
    coefficients = _vector(c)
    return Sym(mapped(lambda y: symbolic.poly2sym(coefficients, y), _terms(x)))


@answers()
def conv(a: Value, b: Value) -> Any:
    x, y = _vector(a), _vector(b)
    if not (x and y):
        raise Refusal("The vectors must not be empty.")
    return result(np.convolve(vector(x), vector(y)), column=shape_of(a)[0] > 1)


@answers()
def dot(a: Value, b: Value) -> Any:
    x, y = _vector(a), _vector(b)
    if len(x) != len(y):
        raise Refusal(f"The vectors must have one length; got {len(x)} and {len(y)}.")
    return Sym(sp.Add(*(sp.conjugate(p) * q for p, q in zip(x, y))))


@answers()
def isequal(A: Value, B: Value, *others: Value) -> Any:
    values = (A, B, *others)
    if not all(isinstance(x, Sym) or np.asarray(x).dtype.kind in "biufc" for x in values):
        return False
    first, *rest = (expressions(x) for x in values)
    return all(x.shape == first.shape and x.tolist() == first.tolist() for x in rest)


@answers()
def isreal(A: Value) -> Any:
    return not any(x.has(sp.I) for x in expressions(A).flat)
