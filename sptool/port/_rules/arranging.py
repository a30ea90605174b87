"""Reshaping, sets, linear algebra and fitting."""

from dataclasses import replace

from .._python import forms
from .._python.code import Code, called, fill, listed, number, tupled
from .._python.kinds import BOOL, Shape, Sort, array_of
from .making import dimensions
from .table import Call, Outcome, handler, rule


@handler("reshape")
def _reshape(call: Call) -> Outcome:
    if len(call.arguments) < 2 or not (x := forms.numeric(call.arguments[0])):
        return None
    given = [number(-1) if each.items == () else each for each in call.arguments[1:]]
    lengths, shape = dimensions(call, given)
    if len(lengths) < 2:
        flat = forms.vector(x)
        return flat.having(replace(flat.kind, shape=shape))
    template = (
        'np.reshape({0}, {1}, order="F")'
        if not x.kind.ndim or x.kind.loose
        else '{0}.reshape({1}, order="F")'
    )
    return fill(template, x, tupled(lengths), kind=array_of(x.kind.sort, shape))


rule("repmat", "text 1 count", "{0} * {2}", "text")
rule("repmat", "list 1 count", "{0} * {2}", "first")


@handler("repmat")
def _repmat(call: Call) -> Outcome:
    if len(call.arguments) < 2 or call.arguments[0].kind.sort is Sort.TEXT:
        return None
    x = forms.numeric(call.arguments[0])
    lengths, shape = dimensions(call, call.arguments[1:])
    if not lengths:
        return x
    if len(lengths) == 1 and x.kind.shape in (shape, Shape.SCALAR):
        return called("np.tile", forms.slim(x), lengths[0], kind=array_of(x.kind.sort, shape))
    if len(lengths) == 1:
        lengths.insert(shape is Shape.COLUMN, number(1))
    x = x if x.kind.shape is Shape.ROW else forms.matrix(x)
    kind = array_of(x.kind.sort, Shape.MATRIX)
    return called("np.tile", x, tupled(lengths), kind=kind) if len(lengths) == 2 else None


@handler("squeeze")
def _squeeze(call: Call) -> Outcome:
    x = forms.numeric(call.arguments[0])
    if x.kind.ndim < 3:
        return x
    shape = call.seen[0].shape if call.seen else Shape.MATRIX
    return fill("np.squeeze({0})", x, kind=array_of(x.kind.sort, shape))


@handler("cat")
def _cat(call: Call) -> Outcome:
    dim, parts = call.arguments[0].whole, [forms.numeric(x) for x in call.arguments[1:]]
    if dim not in (1, 2, 3) or not parts:
        return None
    kind = array_of(max(x.kind.sort for x in parts), Shape.BLOCK if dim == 3 else Shape.MATRIX)
    name = {1: "np.vstack", 2: "np.hstack", 3: "np.dstack"}[dim]
    if dim < 3 and all(
        x.kind.shape in (Shape.SCALAR, [Shape.COLUMN, Shape.ROW][dim - 1]) for x in parts
    ):
        kind = array_of(kind.sort, [Shape.COLUMN, Shape.ROW][dim - 1])
        return called("np.hstack", listed([forms.slim(x) for x in parts]), kind=kind)
    return called(name, listed([forms.matrix(x) for x in parts]), kind=kind)


@handler("permute ipermute")
def _permute(call: Call) -> Outcome:
    x, order = (
        forms.matrix(call.arguments[0]),
        [x.whole or 0 for x in call.arguments[-1].items or ()],
    )
    if sorted(order) != list(range(1, len(order) + 1)) or len(order) not in (x.kind.ndim, 3):
        return None
    axes = (
        [k - 1 for k in order]
        if call.name == "permute"
        else [order.index(k + 1) for k in range(len(order))]
    )
    x = (
        x
        if x.kind.ndim == len(order)
        else fill("{0}[:, :, None]", x, kind=array_of(x.kind.sort, Shape.BLOCK))
    )
    return fill("np.transpose({0}, {1})", x, tupled([number(k) for k in axes]), kind=x.kind)


@handler("padarray")
def _padarray(call: Call) -> Outcome:
    x, counts, *rest = call.arguments
    side = str(rest.pop().constant).lower() if rest and rest[-1].kind.sort is Sort.TEXT else "both"
    if side not in ("both", "pre", "post") or any(each.kind.sort is Sort.TEXT for each in rest):
        return None
    if counts.items is None and counts.kind.shape is not Shape.SCALAR:
        return None
    amounts = [forms.count(each) for each in counts.items or (counts, number(0))]
    zero = number(0)
    pads = [tupled([zero if side == "post" else n, zero if side == "pre" else n]) for n in amounts]
    axis = int(x.kind.shape is Shape.ROW)
    is_flat = x.kind.ndim == 1 and amounts[1 - axis].whole == 0
    x = forms.floats(x if is_flat else forms.matrix(x))
    keywords = {"constant_values": rest[0]} if rest and rest[0].whole != 0 else {}
    return called("np.pad", x, pads[axis] if is_flat else tupled(pads), kind=x.kind, **keywords)


rule("rot90", "matrix", "np.rot90({0})", "first matrix")
rule("rot90", "matrix count", "np.rot90({0}, {1})", "first matrix")
rule("postpad", "vector count", "np.pad({0}, (0, {1}))[:{1}]", "first like")
rule("prepad", "vector count", "np.pad({0}, ({1}, 0))[-{1} :]", "first like")
rule("postpad", "vector count scalar", "np.append({0}, np.full({1}, {2}))[:{1}]", "same like")
rule("prepad", "vector count scalar", "np.append(np.full({1}, {2}), {0})[-{1} :]", "same like")
rule("delayseq", "column scalar", "delayed({0}, {1})", "inexact like")
rule("delayseq", "column scalar scalar", "delayed({0}, {1} * {2})", "inexact like")
rule("delayseq", "row count", "{0} * ({1} == 0)", "first like")
rule("unique", "list", "sorted(set({0}))", "first")
rule("unique", "text", '"".join(sorted(set({0})))', "text")
rule(
    "unique",
    "flat+real",
    [
        "np.unique({0})",
        "np.unique({0}, return_index=True)[1] + 1",
        "np.unique({0}, return_inverse=True)[1] + 1",
    ],
    "first like, int column, int column",
)
rule("ismember", "text list", "{0} in {1}", "bool")
rule("ismember", "number number", "np.isin({0}, {1})", "bool like")


@handler("isequal")
def _isequal(call: Call) -> Outcome:
    if len(call.arguments) != 2:
        return None
    if any(x.kind.sort is Sort.UNKNOWN for x in call.arguments):
        return called("np.array_equal", *call.arguments, kind=BOOL)
    first, second = (x.kind for x in call.arguments)
    if first.is_numeric and second.is_numeric and (first.ndim or second.ndim):
        is_alike = (first.ndim, first.shape, first.loose) == (second.ndim, second.shape, False)
        pair = call.arguments if is_alike else map(forms.matrix, call.arguments)
        return called("np.array_equal", *map(forms.plain, pair), kind=BOOL)
    if first.sort <= Sort.TEXT and second.sort <= Sort.TEXT and not (first.ndim or second.ndim):
        return fill("{0} == {1}", *call.arguments, kind=BOOL)
    return None


rule("dot", "vector+real vector", "np.dot({0}, {1})", "same")
rule("dot", "vector vector", "np.vdot({0}, {1})", "same")
rule("dot", "matrix matrix", "np.sum(np.conj({0}) * {1}, axis=0)", "same row")
rule("norm", "vector", "np.linalg.norm({0})", "float")
rule("norm", "matrix", "np.linalg.norm({0}, 2)", "float")
rule("norm", "number 'fro'", "np.linalg.norm({0})", "float")
rule("norm", "vector 'inf'", "np.linalg.norm({0}, np.inf)", "float")
rule("norm", "matrix 'inf'", "np.linalg.norm({0}, np.inf)", "float")
rule("norm", "vector scalar", "np.linalg.norm({0}, {1})", "float")
rule("norm", "matrix scalar", "np.linalg.norm({0}, {1})", "float")
rule("inv", "bare", "1 / {0}", "inexact")
rule("inv pinv", "matrix", "np.linalg.{name}({0})", "inexact matrix")
rule("det", "matrix", "np.linalg.det({0})", "inexact")
rule("trace", "matrix", "np.trace({0})", "first")
rule("rank", "matrix", "np.linalg.matrix_rank({0})", "int")
rule("rank", "matrix scalar", "np.linalg.matrix_rank({0}, {1})", "int")
rule("chol", "matrix", "scipy.linalg.cholesky({0})", "inexact matrix")
rule("chol", "matrix 'lower'", "np.linalg.cholesky({0})", "inexact matrix")
rule("expm", "matrix", "scipy.linalg.expm({0})", "inexact matrix")
rule("conv2", "matrix matrix", "scipy.signal.convolve2d({0}, {1})", "same matrix")
rule("conv2", "matrix matrix 'valid'", 'scipy.signal.convolve2d({0}, {1}, "valid")', "same matrix")
rule(
    "conv2",
    "matrix matrix 'same'",
    'scipy.ndimage.convolve(1.0 * {0}, {1}, mode="constant")',
    "inexact matrix",
)


@handler("eig")
def _eig(call: Call) -> Outcome:
    if len(call.arguments) != 1:
        return None
    A = call.place.once(forms.matrix(call.arguments[0]))
    solver = fill(
        "(np.linalg.eigh if np.array_equal({0}, {0}.conj().T) else np.linalg.eig)({0})", A
    )
    sort = Sort.COMPLEX if any(x.sort is Sort.COMPLEX for x in call.seen) else Sort.FLOAT
    if call.outputs < 2:
        return fill("{0}[0]", solver, kind=array_of(sort, Shape.COLUMN))
    pair, kind = call.place.once(solver, "eigenpairs"), array_of(sort, Shape.MATRIX)
    return [fill("{0}[1]", pair, kind=kind), fill("np.diag({0}[0])", pair, kind=kind)]


rule("polyfit", "flat flat count", "np.polyfit({0}, {1}, {2})", "inexact row")
rule("polyder", "flat", "np.polyder({0})", "first row")
rule("polyder", "flat flat", "np.polyder(np.convolve({0}, {1}))", "same row")


@handler("interp1 spline")
def _interpolation(call: Call) -> Outcome:
    if len(call.arguments) == 2 or call.word(2):  # without x
        values = call.place.once(forms.vector(call.arguments[0]))
        places = fill("np.arange(len({0})) + 1", values, kind=array_of(Sort.INT, Shape.ROW))
        call = replace(call, arguments=[places, values, *call.arguments[1:]])
        if call.name == "spline":
            return None
    if len(call.arguments) < 3 or not all(x.kind.is_vector for x in call.arguments[:2]):
        return None
    x, v = map(forms.vector, call.arguments[:2])
    at, method = forms.numeric(call.arguments[2]), call.word(3) or "linear"
    kind, outside = at.kind.of(max(v.kind.sort, Sort.FLOAT)), call.arguments[4:]
    curves = {"spline": "CubicSpline", "pchip": "PchipInterpolator"}
    if (curve := curves.get("spline" if call.name == "spline" else method)) and (
        not outside or call.word(4)
    ):
        return fill(f"scipy.interpolate.{curve}({{0}}, {{1}})({{2}})", x, v, at, kind=kind)
    if (
        len(call.arguments) > 3
        and not call.word(3)
        or method not in ("linear", "previous", "next", "nearest")
    ):
        return None
    filler = Code('"extrapolate"') if call.word(4) else outside[0] if outside else Code("np.nan")
    if method == "linear" and not call.word(4):
        return called("np.interp", at, x, v, kind=kind, left=filler, right=filler)
    method = method.replace("nearest", "nearest-up")
    options = f'"{method}", bounds_error=False, fill_value={{3}}'
    template = f"scipy.interpolate.interp1d({{0}}, {{1}}, {options})({{2}})"
    return fill(template, x, v, at, filler, kind=kind)
