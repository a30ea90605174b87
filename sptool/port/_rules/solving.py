"""Decompositions, interpolation, integrals, roots and minima."""

from .._python import forms
from .._python.code import Code, called, fill
from .._python.kinds import FLOAT, Shape, Sort, array_of
from .table import Call, Outcome, handler, no_rule, rule

_MATRIX = "inexact matrix"
rule("svd", "matrix", "scipy.linalg.svdvals({0})", "float column")
rule("svds", "matrix count", "scipy.linalg.svdvals({0})[:{1}]", "float column")
rule("orth", "matrix", "scipy.linalg.orth({0})", _MATRIX)
rule("null", "matrix", "scipy.linalg.null_space({0})", _MATRIX)
rule("sqrtm logm", "matrix", "scipy.linalg.{name}({0})", _MATRIX)
rule("hess", "matrix", "scipy.linalg.hessenberg({0})", _MATRIX)
rule("schur", "matrix", "scipy.linalg.schur({0})[0]", _MATRIX)
rule("balance", "matrix", "scipy.linalg.matrix_balance({0})[0]", _MATRIX)
rule("subspace", "matrix matrix", "scipy.linalg.subspace_angles({0}, {1})[0]", "float")
rule("cond", "matrix", "np.linalg.cond({0})", "float")
rule("cond", "matrix any", "np.linalg.cond({0}, {1})", "float")
rule("rcond", "matrix", "1 / np.linalg.cond({0}, 1)", "float")
rule(
    "polyvalm",
    "flat matrix",
    "sum(c * np.linalg.matrix_power({1}, k) for k, c in enumerate({0}[::-1]))",
    "same matrix",
)
rule("pagemtimes", "array array", 'np.einsum("ij...,jk...->ik...", {0}, {1})', "same each")
rule("pagetranspose", "array", "np.swapaxes({0}, 0, 1)", "first like")
rule("issymmetric", "matrix", "np.array_equal({0}, {0}.T)", "bool")
rule("ishermitian", "matrix", "np.array_equal({0}, {0}.conj().T)", "bool")
rule("istriu", "matrix", "not np.tril({0}, -1).any()", "bool")
rule("istril", "matrix", "not np.triu({0}, 1).any()", "bool")
rule("isdiag", "matrix", "not (np.tril({0}, -1).any() or np.triu({0}, 1).any())", "bool")
rule("linsolve lscov", "matrix vector", "mldivide({0}, {1})", "inexact column")
rule("linsolve lscov", "matrix matrix", "mldivide({0}, {1})", _MATRIX)
rule("lsqminnorm", "matrix vector", "np.linalg.pinv({0}) @ {1}", "inexact column")
rule("lsqnonneg", "matrix vector", "scipy.optimize.nnls({0}, {1})[0]", "float column")
rule("sylvester", "matrix matrix matrix", "scipy.linalg.solve_sylvester({0}, {1}, {2})", _MATRIX)
no_rule("eigs ldl", "SciPy's function of that name orders its results in another way")
no_rule("rref", "NumPy has none; see sympy.Matrix.rref")


@handler("svd qr lu")
def _factors(call: Call) -> Outcome:
    if call.outputs < 2 or not call.arguments:
        return None
    A = call.place.once(forms.matrix(call.arguments[0]))
    kind, is_thin = A.kind.of(max(A.kind.sort, Sort.FLOAT)), len(call.arguments) > 1
    if (call.name, call.outputs) == ("qr", 2):
        template = 'scipy.linalg.qr({0}, mode="economic")' if is_thin else "scipy.linalg.qr({0})"
        return call.several(fill(template, A), [kind, kind])
    if call.name == "qr" or (call.name == "lu" and is_thin):
        return None
    if (call.name, call.outputs) == ("lu", 2):
        return call.several(fill("scipy.linalg.lu({0}, permute_l=True)", A), [kind, kind])
    if call.name == "lu":
        whole, parts = "scipy.linalg.lu({0})", ["{0}[1]", "{0}[2]", "{0}[0].T"]
    else:
        whole = f"np.linalg.svd({{0}}{', full_matrices=False' * is_thin})"
        middle = "np.diag({0}[1])" if is_thin else "scipy.linalg.diagsvd({0}[1], *{1}.shape)"
        parts = ["{0}[0]", middle, "{0}[2].conj().T"]
    factors = call.place.once(fill(whole, A), "factors", always=True)
    return [fill(part, factors, A, kind=kind) for part in parts]


rule("polyint", "flat", "np.polyint({0})", "inexact row")
rule("polyint", "flat scalar", "np.polyint({0}, k={1})", "inexact row")
rule("pchip", "vector vector number", "scipy.interpolate.pchip({0}, {1})({2})", "unknown")
no_rule("makima", "only SciPy 1.13 and later have it, in Akima1DInterpolator")
rule("interpft", "vector count", "scipy.signal.resample({0}, {1})", "inexact like")
rule(
    "interp2",
    "vector vector matrix number number",
    "scipy.interpolate.interpn(({1}, {0}), {2}, ({4}, {3}), bounds_error=False)",
    "unknown",
)
rule(
    "griddata",
    "flat flat flat number number",
    "scipy.interpolate.griddata(({0}, {1}), {2}, ({3}, {4}))",
    "unknown",
)
no_rule("interp3 interpn griddedInterpolant", "see scipy.interpolate.RegularGridInterpolator")
no_rule("mkpp unmkpp ppval", "SciPy holds piecewise polynomials as objects; see PPoly")

_INTEGRAL = "scipy.integrate.quad({0}, {1}, {2}, limit=200%s)[0]"


@handler("integral quadgk quad quadl quad8")
def _integral(call: Call) -> Outcome:
    if (
        len(call.arguments) != 3
        or call.outputs > 1
        or call.arguments[0].kind.sort is not Sort.FUNCTION
    ):
        return None
    sort = Sort.COMPLEX if call.was(Sort.COMPLEX) else Sort.FLOAT
    template = _INTEGRAL % (", complex_func=True" * (sort is Sort.COMPLEX))
    return fill(
        template, call.arguments[0], *map(forms.scalar, call.arguments[1:]), kind=FLOAT.of(sort)
    )


rule(
    "integral2 quad2d dblquad",
    "function scalar scalar scalar scalar",
    "scipy.integrate.nquad({0}, [({1}, {2}), ({3}, {4})])[0]",
    "float",
)
rule(
    "integral3 triplequad",
    "function scalar scalar scalar scalar scalar scalar",
    "scipy.integrate.nquad({0}, [({1}, {2}), ({3}, {4}), ({5}, {6})])[0]",
    "float",
)
rule("fzero", "function scalar", "scipy.optimize.newton({0}, {1}, tol=1e-14)", "float")
rule("fzero", "function vector", "scipy.optimize.brentq({0}, *{1})", "float")
rule(
    "fminbnd",
    "function scalar scalar",
    "scipy.optimize.fminbound({0}, {1}, {2}, xtol=1e-4)",
    "float",
)
no_rule(
    "fminsearch fminunc fmincon fminimax fsolve lsqnonlin lsqcurvefit intlinprog quadprog lsqlin",
    "where it stops depends on MATLAB's options and scaling; see scipy.optimize",
)
no_rule("optimset optimoptions odeset optimget odeget", "SciPy's solvers take options as keywords")
no_rule("deval", 'see the result\'s "sol" of scipy.integrate.solve_ivp')


@handler("linprog")
def _linear_programme(call: Call) -> Outcome:
    if call.outputs > 2 or len(call.arguments) not in (3, 5, 6, 7):
        return None
    cost, *rest = call.arguments
    given = {k: x for k, x in zip("A_ub b_ub A_eq b_eq low high".split(), rest) if x.items != ()}
    ends = [given.pop(k, Code(x)) for k, x in (("low", "-np.inf"), ("high", "np.inf"))]
    named = {k: forms.matrix(x) if k[0] == "A" else forms.vector(x) for k, x in given.items()}
    bounds = Code("(None, None)")
    if any(x.kind.is_numeric for x in ends):
        bounds = fill("np.column_stack(np.broadcast_arrays({0}, {1}))", *map(forms.slim, ends))
    solved = called("scipy.optimize.linprog", forms.vector(cost), **named, bounds=bounds)
    solved = call.place.once(solved, "programme", always=True)
    call.place.ahead('print("Optimal solution found.")')
    best = fill("{0}.x", solved, kind=array_of(Sort.FLOAT, Shape.COLUMN))
    return [best, fill("{0}.fun", solved, kind=FLOAT)]


_METHODS = {
    "ode45": "RK45",
    "ode23": "RK23",
    **dict.fromkeys(("ode113", "ode78", "ode89"), "DOP853"),
}


@handler("ode45 ode23 ode113 ode78 ode89 ode15s ode23s ode23t ode23tb")
def _differential_equation(call: Call) -> Outcome:
    if (
        call.outputs != 2
        or len(call.arguments) != 3
        or call.arguments[0].kind.sort is not Sort.FUNCTION
    ):
        return None
    function, span, start = call.arguments
    if not span.seen:
        return None
    has_times, span = max(span.seen.lengths) > 2, call.place.once(forms.vector(span), "times")
    options = f'"{_METHODS.get(call.name, "BDF")}", dense_output=True, max_step=np.ptp({{1}}) / 10'
    solved = fill(
        f"scipy.integrate.solve_ivp({{0}}, {{1}}[[0, -1]], {{2}}, {options})",
        function,
        span,
        forms.vector(start),
    )
    solved, times = call.place.once(solved, "solution", always=True), span
    if not has_times:  # ode45 gives four points for each step
        finer = "np.interp(np.arange(4 * len({0}.t) - 3) / 4, range(len({0}.t)), {0}.t)"
        times = call.place.once(fill(finer if call.name == "ode45" else "{0}.t", solved), "times")
    states = fill("{0}.sol({1}).T", solved, times, kind=array_of(Sort.FLOAT, Shape.MATRIX))
    return [times.having(array_of(Sort.FLOAT, Shape.COLUMN)), states]
