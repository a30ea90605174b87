"""Making arrays, and asking for their sizes."""

from collections.abc import Sequence
from dataclasses import replace

from .._python import forms
from .._python.code import Code, Untranslatable, called, fill, infix, listed, number, tupled
from .._python.kinds import BOOL, INT, Kind, Shape, Sort, array_of, list_of
from .table import Call, Outcome, handler, rule


def dimensions(call: Call, arguments: Sequence[Code]) -> tuple[list[Code], Shape]:
    """MATLAB's (n), (m, n, ...) or (size) as the lengths of the Python array, and its shape."""
    if len(arguments) == 1 and arguments[0].kind.shape is not Shape.SCALAR:
        only = arguments[0]
        if only.items is None:
            only = call.place.once(forms.counts(forms.vector(only)), "shape")
            count = max(only.seen.lengths) if only.seen else 2
            lengths = [fill(f"{{0}}[{k}]", only, kind=INT) for k in range(count)]
            shape = call.seen[0].shape if call.seen else Shape.MATRIX
            if shape in (Shape.ROW, Shape.COLUMN):
                return [lengths[shape is Shape.ROW]], shape
            return lengths, Shape.BLOCK if count > 2 else Shape.MATRIX
        arguments = only.items
    if len(arguments) == 1:
        arguments = [call.place.once(arguments[0], "length")] * 2
    lengths = [forms.count(x) for x in arguments]
    if call.seen and call.seen[0].was_empty:
        lengths = [x if x.whole is not None else fill("max({0}, 0)", x, kind=INT) for x in lengths]
    while len(lengths) > 2 and lengths[-1].whole == 1:
        lengths.pop()
    if len(lengths) > 2:
        return lengths, Shape.BLOCK
    if all(x.whole == 1 for x in lengths):
        return [], Shape.SCALAR
    if lengths[0].whole == 1:
        return lengths[1:], Shape.ROW
    return (lengths[:1], Shape.COLUMN) if lengths[1].whole == 1 else (lengths, Shape.MATRIX)


def _shape(lengths: list[Code]) -> Code:
    return lengths[0] if len(lengths) == 1 else tupled(lengths)


_FILLED = {
    "zeros": ("np.zeros({0})", "0", Sort.FLOAT),
    "ones": ("np.ones({0})", "1", Sort.FLOAT),
    "inf": ("np.full({0}, np.inf)", "np.inf", Sort.FLOAT),
    "nan": ("np.full({0}, np.nan)", "np.nan", Sort.FLOAT),
    "true": ("np.ones({0}, dtype=bool)", "True", Sort.BOOL),
    "false": ("np.zeros({0}, dtype=bool)", "False", Sort.BOOL),
}


@handler("zeros ones Inf inf NaN nan true false")
def _filled(call: Call) -> Outcome:
    arguments = (
        call.arguments[:-1] if call.word(len(call.arguments) - 1) == "double" else call.arguments
    )
    if any(x.kind.sort is Sort.TEXT for x in arguments):
        return None
    template, single, sort = _FILLED[call.name.lower()]
    lengths, shape = dimensions(call, arguments)
    if not lengths:
        return number(int(single)) if single.isdigit() else Code(single, Kind(sort))
    return fill(template, _shape(lengths), kind=array_of(sort, shape))


@handler("cell")
def _cell(call: Call) -> Outcome:
    lengths, shape = dimensions(call, call.arguments)
    if len(lengths) == 2 and lengths[0].whole != 0:
        kind = replace(list_of(None, shape), ndim=2)
        return fill("[[None] * {1} for _ in range({0})]", *lengths, kind=kind)
    template = "[None] * {0}" if lengths else "[None]"
    return fill(template, *lengths[:1], kind=list_of(None, shape)) if len(lengths) < 3 else None


for _word in ("seed", "state", "twister"):
    rule("rand randn", f"'{_word}' count", "rng({1})")
rule("rng", "'default'", "rng(0)")
rule("rng", "'shuffle'", "rng(None)")
rule("rng", "count", "rng({0})")
rule("rng", "count 'twister'", "rng({0})")
rule("randperm", "count", "randperm({0})", "int row")
rule("randperm", "count count", "randperm({0})[:{1}]", "int row")
rule("awgn", "slim scalar", "awgn({0}, {1})", "inexact like")
rule("awgn", "slim scalar any", "awgn({0}, {1}, {2})", "inexact like")
rule("awgn", "slim scalar any 'db'", "awgn({0}, {1}, {2})", "inexact like")


@handler("rand randn randi")
def _random(call: Call) -> Outcome:
    arguments, bounds = list(call.arguments), []
    if any(x.kind.sort is Sort.TEXT for x in arguments):
        return None
    if call.name == "randi" and arguments:
        first = arguments.pop(0)
        if first.kind.shape is Shape.SCALAR:
            bounds = [number(1), forms.scalar(first)]
        else:
            bounds = list(first.items or [fill("*{0}", first)])
    lengths, shape = dimensions(call, arguments)
    return called(
        call.name, *bounds, *lengths, kind=array_of(Sort.INT if bounds else Sort.FLOAT, shape)
    )


@handler("wgn")
def _white_noise(call: Call) -> Outcome:
    words = {call.word(k) for k in range(3, len(call.arguments))}
    if len(call.arguments) < 3 or words - {"dbw", "dbm", "linear", "real", "complex"}:
        return None
    (lengths, shape), power = dimensions(call, call.arguments[:2]), call.arguments[2]
    if words & {"dbm", "linear"}:
        power = fill("{0} - 30" if "dbm" in words else "10 * np.log10({0})", power)
    sort = Sort.COMPLEX if "complex" in words else Sort.FLOAT
    template = "wgn({0}, {1}, is_complex=True)" if "complex" in words else "wgn({0}, {1})"
    return fill(template, _shape(lengths), power, kind=array_of(sort, shape))


rule("eye", "count", "np.eye({0})", "float matrix")
rule("eye", "count count", "np.eye({0}, {1})", "float matrix")
rule("eye", "vector+counts", "np.eye(*{0})", "float matrix")
rule("linspace", "scalar scalar", "np.linspace({0}, {1}, 100)", "inexact row")
rule("linspace", "scalar scalar 1", "np.array([{1}])", "inexact row")
rule("linspace", "scalar scalar count", "np.linspace({0}, {1}, {2})", "inexact row")


@handler("logspace")
def _logspace(call: Call) -> Outcome:
    if len(call.arguments) not in (2, 3):
        return None
    first, last, *count = map(forms.scalar, call.arguments)
    last = Code("np.log10(np.pi)") if last.text == "np.pi" else last
    kind = array_of(Sort.FLOAT, Shape.ROW)
    return called("np.logspace", first, last, *map(forms.count, count), kind=kind)


@handler("meshgrid ndgrid")
def _grids(call: Call) -> Outcome:
    vectors = [forms.vector(x) for x in call.arguments]
    if len(vectors) == 1:
        vectors = [call.place.once(vectors[0])] * 2
    keywords = {"indexing": Code('"ij"')} if call.name == "ndgrid" else {}
    shape = Shape.MATRIX if len(vectors) == 2 else Shape.BLOCK
    kinds = [array_of(x.kind.sort, shape) for x in vectors]
    return call.several(called("np.meshgrid", *vectors, kind=INT, **keywords), kinds)


rule("diag", "vector", "np.diag({0})", "first matrix")
rule("diag", "vector count", "np.diag({0}, {1})", "first matrix")
rule("diag", "matrix", "{0}.diagonal().copy()", "first column")
rule("diag", "matrix count", "{0}.diagonal({1}).copy()", "first column")
rule("tril triu", "matrix", "np.{name}({0})", "first matrix")
rule("tril triu", "matrix count", "np.{name}({0}, {1})", "first matrix")
rule("toeplitz", "flat+real", "scipy.linalg.toeplitz({0})", "first matrix")
rule("toeplitz", "flat", "scipy.linalg.toeplitz({0}).T", "first matrix")
rule("hankel", "flat", "scipy.linalg.hankel({0})", "first matrix")
rule("toeplitz hankel", "flat flat", "scipy.linalg.{name}({0}, {1})", "same matrix")
rule("kron", "row row", "np.kron({0}, {1})", "same row")
rule("kron", "column column", "np.kron({0}, {1})", "same column")
rule("kron", "matrix matrix", "np.kron({0}, {1})", "same matrix")


def _measured(code: Code) -> Code:
    if code.kind.sort is Sort.UNKNOWN:
        return code.having(replace(array_of(Sort.FLOAT, Shape.ROW), loose=True))
    if code.kind.sort is Sort.OBJECT:
        raise Untranslatable(f"there is no rule for the size of a {code.kind.label}")
    return code


@handler("size rows columns")
def _size(call: Call) -> Outcome:
    if not call.arguments:
        return None
    x = _measured(call.arguments[0])
    if call.name != "size":
        return forms.extent(x, int(call.name == "columns"))
    if len(call.arguments) == 2 and (axis := call.arguments[1].whole):
        return forms.extent(x, axis - 1)
    count = max(x.kind.ndim, 2)
    x = call.place.once(x) if x.kind.ndim > 1 else x
    lengths = [forms.extent(x, axis) for axis in range(max(count, call.outputs))]
    if len(call.arguments) == 2 and call.arguments[1].kind.ndim:
        return None
    if len(call.arguments) == 2:
        return fill("{0}[{1} - 1]", tupled(lengths), forms.count(call.arguments[1]), kind=INT)
    is_held = x.kind.is_numeric and x.kind.ndim > 1 and not x.kind.loose
    if call.outputs > 1:
        if is_held and call.outputs == count:
            return call.several(fill("{0}.shape", x), [INT] * count)
        return lengths if call.outputs >= count else None
    whole = fill("{0}.shape", x) if is_held else listed(lengths)
    return replace(
        called("np.array", whole, kind=array_of(Sort.INT, Shape.ROW)), items=tuple(lengths)
    )


@handler("length numel isempty")
def _length(call: Call) -> Outcome:
    if len(call.arguments) != 1:
        return None
    x = _measured(call.arguments[0])
    if call.name == "isempty":
        return infix(forms.size(x), "==", number(0), BOOL)
    if call.name == "numel" or (x.kind.ndim < 2 and x.kind.label != "char"):
        return forms.size(x)
    if not x.kind.is_numeric:
        return fill("max(len({0}), len({0}[0]))", x, kind=INT)
    if x.seen and x.seen.was_empty:
        return fill("np.size({0}) and max(np.shape({0}))", x, kind=INT)
    return fill("max({0}.shape)", forms.matrix(x), kind=INT)


@handler("isrow iscolumn")
def _direction(call: Call) -> Outcome:
    across = forms.extent(_measured(call.arguments[0]), int(call.name == "iscolumn"))
    return Code("True", BOOL) if across.whole == 1 else infix(across, "==", number(1), BOOL)


rule("ndims", "number", "max(np.ndim({0}), 2)", "int")
rule("nnz", "numeric", "np.count_nonzero({0})", "int")
rule("isscalar", "list", "len({0}) == 1", "bool")
rule("isscalar", "text", "len({0}) == 1", "bool")
rule("isscalar", "any", "np.size({0}) == 1", "bool")
rule("isvector", "any", "np.squeeze({0}).ndim <= 1", "bool")
rule("ismatrix", "any", "np.ndim({0}) <= 2", "bool")
rule("sub2ind", "vector+counts count count", "{1} + ({2} - 1) * {0}[0]", "int")
rule("sub2ind", "vector+counts vector+counts vector+counts", "{1} + ({2} - 1) * {0}[0]", "int row")
rule(
    "ind2sub",
    "vector+counts bare+count",
    ["({1} - 1) % {0}[0] + 1", "({1} - 1) // {0}[0] + 1"],
    "int, int",
)
rule(
    "ind2sub",
    "vector+counts vector+counts",
    ["({1} - 1) % {0}[0] + 1", "({1} - 1) // {0}[0] + 1"],
    "int row, int row",
)
