"""Special functions and matrices, coordinates, sets, and transforms in two dimensions."""

from .._python import forms
from .._python.code import called
from .._python.kinds import INT, Shape, Sort, array_of
from .table import Call, Outcome, handler, no_rule, rule

for _name, _other in {"sec": "cos", "csc": "sin", "cot": "tan"}.items():
    rule(f"{_name}d", "real", f"1 / scipy.special.{_other}dg({{0}})", "float like")
    rule(f"a{_name}", "number", f"np.arc{_other}(1 / {{0}})", "inexact like")
    rule(f"a{_name}d", "real", f"np.degrees(np.arc{_other}(1 / {{0}}))", "float like")
    rule(f"a{_name}h", "number", f"np.arc{_other}h(1 / {{0}})", "inexact like")
rule("realsqrt", "real", "np.sqrt({0})", "float like")
rule("reallog", "real", "np.log({0})", "float like")
rule("realpow", "floats real", "{0} ** {1}", "float each")
rule("cbrt", "real", "np.cbrt({0})", "float like")
rule("erfcinv erfcx erfi gammaln psi", "real", "scipy.special.{name}({0})", "float like")
rule("beta betaln", "real real", "scipy.special.{name}({0}, {1})", "float each")
rule("betainc betaincinv", "real real real", "scipy.special.{name}({1}, {2}, {0})", "float each")
rule("gammainc gammaincinv", "real real", "scipy.special.{name}({1}, {0})", "float each")
rule("psi", "count real", "scipy.special.polygamma({0}, {1})", "float each")
for _name, _template in {
    "dawson": "dawsn({0})",
    "cosint": "sici({0})[1]",
    "fresnels": "fresnel({0})[0]",
    "fresnelc": "fresnel({0})[1]",
    "qfunc": "ndtr(-{0})",
    "qfuncinv": "erfcinv(2 * {0}) * np.sqrt(2)",
    "expint": "exp1({0})",
    "airy": "airy({0})[0]",
}.items():
    rule(_name, "number", f"scipy.special.{_template}", "inexact like")
rule("bessely", "real number", "scipy.special.yv({0}, {1})", "inexact each")
rule("besselk", "real number", "scipy.special.kv({0}, {1})", "inexact each")
rule("besselh", "real number", "scipy.special.hankel1({0}, {1})", "complex each")
rule(
    "ellipj",
    "real real",
    [f"scipy.special.ellipj({{0}}, {{1}})[{k}]" for k in range(3)],
    "float each, float each, float each",
)
rule(
    "legendre",
    "count row",
    "scipy.special.lpmv(np.arange({0} + 1)[:, None], {0}, {1})",
    "float matrix",
)
rule("marcumq", "real real", "scipy.stats.ncx2(2, {0} ** 2).sf({1} ** 2)", "float each")
_IS_PRIME = "all(p % d for d in range(2, math.isqrt(p) + 1))"
rule("primes", "count", f"np.array([p for p in range(2, {{0}} + 1) if {_IS_PRIME}])", "int row")
rule("isprime", "counts", f"np.vectorize(lambda p: p > 1 and {_IS_PRIME})({{0}})", "bool like")

rule("hilb", "count", "scipy.linalg.hilbert({0})", "float matrix")
rule("invhilb", "count", "scipy.linalg.invhilbert({0})", "float matrix")
rule("pascal hadamard", "count", "scipy.linalg.{name}({0}).astype(float)", "float matrix")
rule("vander", "flat", "np.vander({0})", "first matrix")
rule("compan", "flat", "scipy.linalg.companion({0})", "inexact matrix")
rule("dctmtx", "count", 'scipy.fft.dct(np.eye({0}), axis=0, norm="ortho")', "float matrix")
rule("freqspace", "count", "np.arange({0} // 2 + 1) * 2 / {0}", "float row")
rule("freqspace", "count 'whole'", "np.arange({0}) * 2 / {0}", "float row")
no_rule("magic wilkinson", "it is one of MATLAB's sample matrices")
rule("perms", "numeric+flat", "np.array(list(itertools.permutations({0}[::-1])))", "first matrix")
rule("repelem", "numeric+vector slim+counts", "np.repeat({0}, {1})", "first like")
rule(
    "repelem", "matrix slim+counts slim+counts", "{0}.repeat({1}, 0).repeat({2}, 1)", "first matrix"
)
rule("full", "any", "{0}", "first")
rule("issparse", "any", "scipy.sparse.issparse({0})", "bool")
rule("allfinite", "number", "np.isfinite({0}).all()", "bool")
rule("anynan", "number", "np.isnan({0}).any()", "bool")
rule("clip", "real real real", "np.clip({0}, {1}, {2})", "same each")
rule("nonzeros", "flat", "{0}[{0} != 0]", "first column")
no_rule("shiftdim", "a port drops dimensions of 1, so their count is lost; see np.moveaxis")


@handler("blkdiag")
def _blocks(call: Call) -> Outcome:
    blocks = [forms.matrix(x) for x in call.arguments]
    kind = array_of(max((x.kind.sort for x in blocks), default=Sort.FLOAT), Shape.MATRIX)
    return called("scipy.linalg.block_diag", *blocks, kind=kind)


@handler("bsxfun")
def _broadcast(call: Call) -> Outcome:
    if len(call.arguments) != 3:
        return None
    return call.place.function(call.arguments[0], forms.broadcast(*call.arguments[1:])[:2])


@handler("rat")
def _ratio(call: Call) -> Outcome:
    if call.outputs != 2:
        return None
    x = forms.real(call.arguments[0])
    kind = x.kind.of(Sort.FLOAT) if x.kind.ndim else INT
    return call.several(called("rat", x, *call.arguments[1:]), [kind, kind])


_PAIR = "float each, float each"
rule("cart2pol", "real real", ["np.arctan2({1}, {0})", "np.hypot({0}, {1})"], _PAIR)
rule("pol2cart", "real real", ["{1} * np.cos({0})", "{1} * np.sin({0})"], _PAIR)
rule(
    "cart2sph",
    "real real real",
    [
        "np.arctan2({1}, {0})",
        "np.arctan2({2}, np.hypot({0}, {1}))",
        "np.hypot(np.hypot({0}, {1}), {2})",
    ],
    f"{_PAIR}, float each",
)
rule(
    "sph2cart",
    "real real real",
    ["{2} * np.cos({1}) * np.cos({0})", "{2} * np.cos({1}) * np.sin({0})", "{2} * np.sin({1})"],
    f"{_PAIR}, float each",
)
for _name, _half in {"wrapToPi": "np.pi", "wrapTo180": "180"}.items():
    _turns = f"np.sign({{0}}) * np.ceil((np.abs({{0}}) / {_half} - 1) / 2)"
    rule(_name, "real", f"{{0}} - 2 * {_half} * {_turns}", "float like")
for _name, _turn in {"wrapTo2Pi": "(2 * np.pi)", "wrapTo360": "360"}.items():
    _wrapped = f"np.where({{0}} > 0, {_turn} - -{{0}} % {_turn}, {{0}} % {_turn})"
    rule(_name, "real", _wrapped, "float like")
rule("cross", "vector vector", "np.cross({0}, {1})", "same like")
rule("polyarea", "vector vector", "abs({0} @ np.roll({1}, 1) - {1} @ np.roll({0}, 1)) / 2", "float")
rule("pdist", "matrix", "scipy.spatial.distance.pdist({0})", "float row")
rule("pdist2", "matrix matrix", "scipy.spatial.distance.cdist({0}, {1})", "float matrix")
rule("gradient", "vector", "np.gradient({0})", "inexact like")
rule("gradient", "vector scalar", "np.gradient({0}, {1})", "inexact like")
rule("gradient", "vector vector", "np.gradient({0}) / np.gradient({1})", "inexact like")
rule(
    "gradient",
    "matrix",
    ["np.gradient({0}, axis=1)", "np.gradient({0}, axis=0)"],
    "inexact matrix, inexact matrix",
)
no_rule("del2 inpolygon", "NumPy and Matplotlib treat the boundary in another way")

rule("fft2 ifft2 fftn ifftn", "array", "scipy.fft.{name}({0})", "complex like")
rule("fft2 ifft2", "matrix count count", "scipy.fft.{name}({0}, ({1}, {2}))", "complex matrix")
rule("dct2", "matrix", 'scipy.fft.dctn({0}, norm="ortho")', "inexact matrix")
rule("idct2", "matrix", 'scipy.fft.idctn({0}, norm="ortho")', "inexact matrix")
rule(
    "filter2", "matrix matrix", 'scipy.signal.correlate2d({1}, np.conj({0}), "same")', "same matrix"
)
for _shape in ("full", "same", "valid"):
    _filtered = f'scipy.signal.correlate2d({{1}}, np.conj({{0}}), "{_shape}")'
    rule("filter2", f"matrix matrix '{_shape}'", _filtered, "same matrix")
rule("xcorr2", "matrix", "scipy.signal.correlate2d({0}, {0})", "same matrix")
rule("xcorr2", "matrix matrix", "scipy.signal.correlate2d({0}, {1})", "same matrix")
rule("convn", "array array", "scipy.signal.convolve({0}, {1})", "same like")
rule(
    "nufft",
    "vector vector vector",
    "np.exp(-2j * np.pi * np.outer({2}, {1})) @ {0}",
    "complex like",
)

rule(
    "union intersect setxor setdiff",
    "numeric+flat+real numeric+flat+real",
    "np.{name}1d({0}, {1})",
    "same like",
)
rule("sortrows", "matrix+real", "{0}[np.lexsort({0}.T[::-1])]", "first matrix")
rule("issorted", "vector+real", "np.all(np.diff({0}) >= 0)", "bool")
for _name, _sign in {"maxk": "-", "mink": ""}.items():
    _order = f'np.argsort({_sign}{{0}}, kind="stable")[:{{1}}]'
    rule(_name, "vector+real count", [f"{{0}}[{_order}]", f"{_order} + 1"], "first like, int like")
no_rule("uniquetol ismembertol", "NumPy's sets have no tolerance; see np.isclose")
