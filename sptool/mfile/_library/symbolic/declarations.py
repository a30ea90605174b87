"""The names of the Symbolic Math Toolbox, and its signals on plain numbers."""

import importlib.util
import re

import numpy as np

from ..._runtime.arithmetic import expanded
from ..._runtime.scope import Scope
from ..._runtime.values import Opaque, Struct, Value, as_numbers, as_reals, as_whole
from ..._syntax.source import ScriptError
from ..registry import Result, topic

builtin = topic("Symbolic mathematics")

_HELP = """\
syms x y f(t) real: makes symbolic variables and functions.
sym(0.1), sym('x'), sym('x', 'real'), sym('a', [m n]): an exact number, a variable, or an array.
str2sym(text): the expression that a text spells.
symfun(f, variables): a symbolic function, such as f(x) = ... makes.
formula(f): the body of a symbolic function.
symvar(f), symvar(f, n): the variables in alphabetical order, or the n that are nearest to x.
findsym(f), findsym(f, n): symvar as a text, as in old releases.
assume(x, 'real'), assume(x > 0): sets a variable's sign, and whether it is real or an integer.
assumeAlso(x, 'integer'), assumeAlso(condition): adds to what is assumed.
in(x, 'integer'): a condition for assume.
isAlways(condition): whether it can be shown to hold for all values.
subs(f, old, new), subs(f, new), subs(f): substitutes, in the last form from the workspace.
vpa(f), vpa(f, digits): an expression with its numbers as decimals.
digits, digits(n): the digits of vpa, which are 32 at first.
simplify(f): the shortest form that is found in a few seconds.
simple(f): simplify, as old releases named it.
simplifyFraction(f): one fraction in lowest terms.
expand(f): products and powers multiplied out.
collect(f), collect(f, x): ordered by the powers of x.
rewrite(f, 'exp'): in terms of exp, sincos, sin, cos, tan, log, heaviside or piecewise.
partfrac(f), partfrac(f, x, 'FactorMode', 'full'): partial fractions.
numden(f): the numerator and the denominator.
coeffs(f), coeffs(f, x, 'All'): the coefficients of a polynomial, and its terms.
sym2poly(f): a polynomial's coefficients as a row of numbers.
poly2sym(c), poly2sym(c, x): the polynomial with these coefficients.
lhs(equation): its left side.
rhs(equation): its right side.
piecewise(condition, value, ..., otherwise): an expression with cases.
solve(equations), solve(equations, unknowns, 'Real', true): the solutions.
vpasolve(equations), vpasolve(equations, unknowns, start): the solutions as decimals.
dsolve(equations), dsolve(equations, conditions): solves ordinary differential equations.
int(f), int(f, x), int(f, x, a, b): an integral.
limit(f, x, a), limit(f, x, a, 'left'): a limit.
symsum(f, k, a, b): the sum of a series.
taylor(f), taylor(f, x, a, 'Order', n): the start of a Taylor series.
laplace(f), laplace(f, t, s): the one-sided Laplace transform.
ilaplace(F), ilaplace(F, s, t): the inverse Laplace transform.
fourier(f), fourier(f, t, w): the Fourier transform.
ifourier(F), ifourier(F, w, t): the inverse Fourier transform.
ztrans(f), ztrans(f, n, z): the one-sided z-transform.
iztrans(F), iztrans(F, z, n): the inverse z-transform.
kroneckerDelta(m), kroneckerDelta(m, n): 1 where m equals n, or 0 if there is no n; otherwise 0.
chebyshevT(n, x): the Chebyshev polynomial of the first kind.
chebyshevU(n, x): the Chebyshev polynomial of the second kind.
sinint(x): the sine integral.
matlabFunction(f), matlabFunction(f, 'Vars', variables): a function handle.
pretty(f): prints an expression in two dimensions.
latex(f): an expression in LaTeX.
sympref(name, value): skipped if it sets the look, and otherwise refused."""


def _declare(line: str) -> None:
    name = re.split(r"\W", line)[0]

    def body(*arguments: Value, scope: Scope, nargout: int) -> Result:
        if importlib.util.find_spec("sympy") is None:
            raise ScriptError(
                "Symbolic mathematics needs SymPy. In sptool's source folder, run: "
                'pip install ".[all]"'
            )
        from .calling import call

        return call(name, scope, list(arguments), nargout)

    builtin(name, help=line)(body)


def _restored(fields: Struct) -> Value:
    """Without SymPy, a saved expression stays the struct that holds its text."""
    if importlib.util.find_spec("sympy") is None:
        return fields
    from .value import restored

    return restored(fields)


Opaque.restorers["sym"] = _restored
for _line in _HELP.splitlines():
    _declare(_line)


@builtin()
def dirac(first: Value, x: "Value | None" = None) -> Result:
    """dirac(x), dirac(n, x): the impulse or its nth derivative, which is 0 but at x = 0."""
    if x is not None and as_whole(first) < 0:
        raise ScriptError(f"The order must not be negative; got {as_whole(first)}.")
    peak = -np.inf if x is not None and as_whole(first) % 2 else np.inf
    places = as_numbers(first if x is None else x)
    return np.where(places == 0, peak, np.where(np.isnan(places), np.nan, 0.0))


@builtin()
def rectangularPulse(*arguments: Value) -> Result:
    """rectangularPulse(x), rectangularPulse(a, b, x): 1 from a to b, and 0.5 at both."""
    if len(arguments) not in (1, 3):
        raise ScriptError(f"The number of arguments must be 1 or 3; got {len(arguments)}.")
    a, b, x = map(as_reals, (-0.5, 0.5, *arguments)[-3:])
    after, before = (np.heaviside(np.subtract(*expanded(x, edge)), 0.5) for edge in (a, b))
    return np.asarray(np.subtract(*expanded(after, before)))


@builtin()
def triangularPulse(*arguments: Value) -> Result:
    """triangularPulse(x), (a, c, x) or (a, b, c, x): it rises from a to b, and falls to c."""
    if len(arguments) not in (1, 3, 4):
        raise ScriptError(f"The number of arguments must be 1, 3 or 4; got {len(arguments)}.")
    *corners, x = map(as_reals, arguments)
    ends = [corner.item() for corner in corners if corner.size == 1]
    if len(ends) < len(corners) or not np.isfinite(ends).all() or ends != sorted(ends):
        raise ScriptError("The corners must be single finite numbers, in ascending order.")
    a, *middle, c = ends or (-1.0, 1.0)
    return np.interp(x, [a, *(middle or [(a + c) / 2]), c], [0, 1, 0], left=0, right=0)
