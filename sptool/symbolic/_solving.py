"""Equations and differential equations."""

from types import SimpleNamespace
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from .._calling.errors import Refusal, warn
from ._decimals import DIGITS, GUARD_DIGITS
from ._functions import is_condition
from ._guard import attempt, public
from ._numeric import double, vpa
from ._rational import exactly, roots
from ._values import Expr, Symbolic, brief, chosen, entries, shielded, symbols_of, symvar, vector

Solution = dict[Expr, Expr]


def _problem(equations: Symbolic, unknowns: "Symbolic | None") -> tuple[list[Expr], ...]:
    """What must be 0, what else must hold, and the unknowns."""
    given = (
        [y for x in entries(equations) for y in sp.And.make_args(x) if y is not sp.true]
        if any(map(is_condition, entries(equations)))
        else entries(equations)
    )
    zeros = [
        x.lhs - x.rhs if x.is_Equality else x for x in given if x.is_Equality or not is_condition(x)
    ]
    tests = [x for x in given if is_condition(x) and not x.is_Equality]
    if not zeros:
        raise Refusal("There must be an equation; inequalities alone are not solved.")
    if unknowns is None:
        return zeros, tests, sorted(symvar(zeros, len(zeros)), key=lambda x: x.name)
    return zeros, tests, [chosen(zeros, x) for x in entries(unknowns)]


def _place(x: Expr) -> tuple[Any, ...]:
    if not x.is_number:
        return 2, sp.default_sort_key(x)
    value = complex(double(x))
    return bool(value.imag), value.real, value.imag


def _outputs(found: list[Solution], unknowns: list[Expr], nargout: int) -> Any:
    """One unknown's solutions, or a namespace of several, or with `nargout` a tuple."""
    columns = [vector([solution[x] for solution in found]) for x in unknowns]
    values = [x[0] if len(found) == 1 else x for x in columns]
    if nargout > 1 and nargout != len(unknowns):
        raise Refusal(f"There are {len(unknowns)} unknowns, but {nargout} outputs.")
    if nargout > 1 or len(unknowns) == 1:
        return tuple(values) if nargout > 1 else values[0]
    return SimpleNamespace(**{x.name: value for x, value in zip(unknowns, values)})


def _of_ratio(zeros: list[Expr], unknowns: list[Expr]) -> list[Solution] | None:
    """The roots of one polynomial or ratio, each as often as it occurs."""
    if len(zeros) != 1 or len(unknowns) != 1 or not zeros[0].is_rational_function(*unknowns):
        return None
    (f,), (x,) = zeros, unknowns
    if sp.expand(f) == 0:
        return [{x: sp.S.Zero}]

    def all_roots(y: Expr) -> Expr:
        top = y if y.is_polynomial(x) else sp.numer(sp.cancel(y))
        return [root for root, count in roots(top, x).items() for _ in range(count)]

    try:
        return [{x: root} for root in exactly(all_roots, f)]
    except Refusal:  # SymPy may have the long formulas of a cubic or a quartic
        return None


def _by_sympy(zeros: list[Expr], unknowns: list[Expr]) -> list[Solution]:
    def solutions(*equations: Expr) -> Expr:
        return sp.Tuple(*map(sp.Dict, sp.solve(equations, unknowns, dict=True)))

    return list(map(dict, shielded(solutions, *zeros)))


def _newton(zeros: list[Expr], unknowns: list[Expr], starts: list[Any]) -> list[Solution]:
    if len(zeros) != len(unknowns) or symbols_of(zeros) - set(unknowns):
        raise Refusal(f"SymPy cannot solve {brief(vector(zeros))} == 0.")
    digits = DIGITS + GUARD_DIGITS

    def residuals(*point: Any) -> list[Any]:
        values = {x: sp.Expr._from_mpmath(y, 200) for x, y in zip(unknowns, point)}
        return [x.xreplace(values)._to_mpmath(200) for x in zeros]

    def search(start: Any) -> list[Solution]:
        with mpmath.workdps(digits):
            root = mpmath.findroot(residuals, start, solver="mdnewton", maxsteps=200)
            return [{x: sp.Expr._from_mpmath(y, mpmath.mp.prec) for x, y in zip(unknowns, root)}]

    return next((found for x in starts if (found := attempt(lambda x=x: search(x)))), [])  # type: ignore[misc]


def _usual_starts(count: int) -> list[Any]:
    return [[x + 0.1 * k for k in range(count)] for x in (0.5, -0.7, 3.0, 0.5 + 0.5j)]


def _is_allowed(solution: Solution, tests: list[Expr], real: bool) -> bool:
    for x, value in solution.items():
        if sp.check_assumptions(value, x) is False or (real and value.is_real is False):
            return False
    is_complex = any(value.is_real is False for value in solution.values())
    return not (tests and is_complex) and all(x.subs(solution) is not sp.false for x in tests)


@public
def solve(
    equations: Symbolic, unknowns: "Symbolic | None" = None, *, real: bool = False, nargout: int = 1
) -> Any:
    """The solutions, in ascending order with the real ones first. An expression is to be 0."""
    zeros, tests, names = _problem(equations, unknowns)
    if not names:
        return vector([])
    found = _of_ratio(zeros, names)
    if found is None:
        found = attempt(lambda: _by_sympy(zeros, names))
    if found is None:
        found = _newton(zeros, names, _usual_starts(len(names)))
        warn("there is no formula for the solutions; this is what vpasolve finds.")
    complete = []
    for solution in found:  # an unknown that is left free is 0
        free = {x: sp.S.Zero for x in names if x not in solution}
        complete.append({x: y.subs(free) for x, y in solution.items()} | free)
    allowed = [x for x in complete if _is_allowed(x, tests, real)]
    return _outputs(sorted(allowed, key=lambda x: [_place(x[y]) for y in names]), names, nargout)


@public
def vpasolve(
    equations: Symbolic,
    unknowns: "Symbolic | None" = None,
    start: "Symbolic | None" = None,
    *,
    nargout: int = 1,
) -> Any:
    """All solutions of polynomials, or else one: near a start, or for one unknown in a range."""
    zeros, tests, names = _problem(equations, unknowns)
    guess = [] if start is None else [double(x) for x in entries(start)]
    starts = [guess] if guess else _usual_starts(len(names))
    if len(names) == 1 and len(guess) == 2 and not any(isinstance(x, complex) for x in guess):
        low, high = (min(max(x, -1e3), 1e3) if abs(x) == sp.oo else x for x in guess)
        tests += [names[0] >= guess[0], names[0] <= guess[1]]
        starts = [[low + (high - low) * k / 16] for k in (8, 4, 12, 2, 14, 6, 10, 1, 15, 0, 16)]
    elif guess and len(guess) != len(names):
        raise Refusal(f"There are {len(names)} unknowns, but {len(guess)} values to start from.")
    found = _of_ratio(zeros, names)
    if found is None and not guess and all(x.is_polynomial(*names) for x in zeros):
        found = attempt(lambda: sp.solve(zeros, names, dict=True))
    if found is None or any(len(x) < len(names) for x in found):
        tries = (y for x in starts for y in _newton(zeros, names, [x]))
        found = next(([x] for x in tries if _is_allowed(x, tests, False)), [])
    found = [{x: vpa(y) for x, y in z.items()} for z in found if _is_allowed(z, tests, False)]
    return _outputs(sorted(found, key=lambda x: [_place(x[y]) for y in names]), names, nargout)


def _fitted(general: Solution, conditions: list[Expr], known: set[Expr]) -> list[Solution]:
    """The general solution with the constants that the conditions fix."""
    if not conditions:
        return [general]
    t = next(iter(general)).args[0]
    equations = []
    for condition in conditions:
        for y, value in general.items():
            condition = condition.replace(y.func, lambda at, value=value: value.subs(t, at))
        # A condition at the time of a step holds just before it.
        equations.append(condition.doit().xreplace({sp.DiracDelta(0): sp.S.Zero}))
    constants = sorted(symbols_of(list(general.values())) - known, key=lambda x: x.name)
    fixed = sp.solve(equations, constants, dict=True) if any(x != 0 for x in equations) else [{}]
    return [{y: value.subs(x) for y, value in general.items()} for x in fixed]


def _by_laplace(equation: Expr, y: Expr, conditions: list[Expr]) -> list[Solution] | None:
    """For a constant linear system with steps or impulses, and its state just before t = 0."""
    from ._laplace import ilaplace, laplace

    (t,), s = y.args, sp.Symbol("s_")
    state = (
        sp.solve(conditions, [y.diff(t, k).subs(t, 0) for k in range(len(conditions))], dict=True)
        if conditions
        else []
    )
    if len(state) != 1 or len(state[0]) != sp.ode_order(equation, y):
        return None
    unknown, Y = laplace(y, t, s), sp.Dummy()
    transformed = laplace(equation, t, s).xreplace({unknown: Y}).subs(state[0])
    if transformed.has(y.func):
        return None
    return [{y: ilaplace(-transformed.subs(Y, 0) / sp.factor(transformed.diff(Y)), s, t)}]


@public
def dsolve(*equations: Symbolic, nargout: int = 1) -> Any:
    """dsolve(equations, conditions): the solutions, with C1, C2 ... for what is left open."""
    given = [x.lhs - x.rhs if x.is_Equality else x for part in equations for x in entries(part)]

    def unknowns_in(x: Expr) -> set[Expr]:
        outside = x.xreplace({y: sp.Dummy() for y in x.atoms(sp.Subs)})
        return {y.expr for y in outside.atoms(sp.Derivative) if isinstance(y.expr, AppliedUndef)}

    odes = [x for x in given if unknowns_in(x)]
    conditions = [x for x in given if not unknowns_in(x)]
    names = sorted(set().union(*map(unknowns_in, odes)), key=lambda y: y.name)
    if not odes or len(odes) != len(names) or any(len(y.args) != 1 for y in names):
        raise Refusal("It needs one differential equation for each function of one variable.")
    found = None
    if len(odes) == 1 and odes[0].has(sp.Heaviside, sp.DiracDelta):
        found = _by_laplace(odes[0], names[0], conditions)
    if found is None:
        answer = sp.dsolve(odes[0], names[0]) if len(odes) == 1 else [sp.dsolve(odes, names)]
        branches = [
            x if isinstance(x, list) else [x]
            for x in (answer if isinstance(answer, list) else [answer])
        ]
        if any(x.lhs not in names or x.rhs.has(*names, sp.Order) for y in branches for x in y):
            raise Refusal(f"SymPy finds no explicit solution of {brief(vector(odes))} == 0.")
        general = [{x.lhs: sp.expand_mul(x.rhs) for x in branch} for branch in branches]
        found = [y for x in general for y in _fitted(x, conditions, symbols_of(odes))]
    return _outputs(found, names, nargout)
