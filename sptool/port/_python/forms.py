"""One value in the form that its place needs: a count, a 1-D array, a truth."""

from dataclasses import replace

from .code import Code, Untranslatable, fill, infix, listed, number, ungrouped
from .kinds import BOOL, INT, Kind, Shape, Sort, array_of
from .sums import shifted, summed, terms_of


def _like(template: str, code: Code, kind: Kind) -> Code:
    return replace(fill(template, code, kind=kind), seen=code.seen)


def numeric(code: Code) -> Code:
    """Numbers or truths. Characters count by their codes."""
    if code.kind.sort is Sort.TEXT and code.kind.label != "string":
        if isinstance(code.constant, str) and len(code.constant) == 1 or _is_character(code):
            return fill("ord({0})", code, kind=INT)
        return fill("np.array([ord(c) for c in {0}])", code, kind=array_of(Sort.INT, Shape.ROW))
    if code.kind.sort is Sort.UNKNOWN:
        return code.having(replace(code.kind, sort=Sort.FLOAT))
    if not code.kind.is_numeric:
        what = code.kind.label or code.kind.sort.name.lower()
        raise Untranslatable(f"there is no rule for a {what} in the place of numbers")
    return code


def _is_character(code: Code) -> bool:
    return bool(code.seen and code.seen.shape is Shape.SCALAR)


def numbers(code: Code) -> Code:
    """No truths, which NumPy adds by "or" and takes for the narrowest of floats."""
    code = numeric(code)
    if code.kind.sort is not Sort.BOOL:  # but it may be so on one path through the script
        is_truth = code.seen and code.seen.sort is Sort.BOOL and not code.text.startswith("1 * ")
        return fill("1 * {0}", code, kind=code.kind) if is_truth else code
    if code.constant is not None:
        return number(int(bool(code.constant)))
    template = "1 * {0}" if code.kind.loose else "{0}.astype(int)" if code.kind.ndim else "int({0})"
    return _like(template, code, code.kind.of(Sort.INT))


def real(code: Code) -> Code:
    code = numeric(code)
    is_complex = code.kind.sort is Sort.COMPLEX
    return _like("{0}.real", code, code.kind.of(Sort.FLOAT)) if is_complex else code


def settled(code: Code) -> Code:
    """Real, if MATLAB takes it for real."""
    return real(code) if code.kind.is_real else code


def floats(code: Code) -> Code:
    """No ints, which NumPy lets overflow and will not raise to a negative power."""
    code = numeric(code)
    if code.kind.sort > Sort.INT:
        return code
    if code.whole is not None:
        return number(float(code.whole))
    return as_sort(code, Sort.FLOAT)


def as_sort(code: Code, sort: Sort) -> Code:
    """A new array, or a number, of a wider sort."""
    name, kind = sort.name.lower(), code.kind.of(sort)
    if not kind.ndim:
        return _like(f"{name}({{0}})", code, kind)
    if kind.loose:
        return _like(f"np.array({{0}}, dtype={name})", code, kind)
    if code.items is not None and kind.ndim == 1:
        return fill(f"np.array({{0}}, dtype={name})", listed(code.items), kind=kind)
    return _like(f"{{0}}.astype({name})", code, kind)


def scalar(code: Code) -> Code:
    """A number. Where MATLAB takes an array for one, it takes the first element."""
    code = numeric(code)
    kind = code.kind
    if not kind.ndim:
        return code
    template = "np.ravel({0})[0]" if kind.loose else "{0}[0]" if kind.ndim == 1 else "{0}.flat[0]"
    return _like(template, code, kind.shaped(Shape.SCALAR))


def _floored(term: Code) -> Code | None:
    if term.operation and term.operation[0] == "/" and not term.kind.ndim:
        _, above, below = term.operation
        if above.kind.sort is Sort.INT is below.kind.sort:
            return infix(above, "//", below, INT)
    return None


def floor_of_quotient(code: Code) -> Code | None:
    """N // 2 + 1 for N / 2 + 1, if all is whole but for one quotient."""
    terms, offset = terms_of(code)
    others = [k for k, (_, term) in enumerate(terms) if term.kind.sort is not Sort.INT]
    if len(others) == 1 and terms[others[0]][0] > 0 and (part := _floored(terms[others[0]][1])):
        terms[others[0]] = 1, part
        return summed(terms, offset, code.kind.of(Sort.INT))
    return None


def count(code: Code) -> Code:
    """A Python int, for a size or an index."""
    code = numbers(real(scalar(code)))
    if code.whole is not None:
        return number(code.whole)
    if code.kind.sort is Sort.INT:
        return ungrouped(code)
    if floored := floor_of_quotient(code):
        return floored
    terms, offset = terms_of(code)
    return summed([(1, fill("int({0})", summed(terms, 0), kind=INT))], offset)


def counts(code: Code) -> Code:
    """An int, or an array of them."""
    code = numbers(real(code))
    if not code.kind.ndim:
        return count(code)
    return code if code.kind.sort is Sort.INT else as_sort(code, Sort.INT)


def vector(code: Code) -> Code:
    """A 1-D array; of a matrix, down its columns."""
    code = numeric(code)
    kind = code.kind
    shape = kind.shape if kind.is_vector else Shape.COLUMN
    flat = replace(kind, shape=shape, ndim=1, loose=False)
    if not kind.ndim:
        return replace(fill("np.array([{0}])", code, kind=flat), items=(code,), seen=code.seen)
    if kind.ndim == 1:
        return _like("np.atleast_1d({0})", code, flat) if kind.loose else code
    if kind.loose:
        return _like('np.ravel({0}, order="F")', code, flat)
    return _like("{0}.ravel()" if kind.is_vector else '{0}.ravel(order="F")', code, flat)


def slim(code: Code) -> Code:
    """1-D, if MATLAB takes it for a vector."""
    kind = code.kind
    return vector(code) if kind.is_numeric and kind.ndim > 1 and kind.is_vector else code


def matrix(code: Code) -> Code:
    """An array of MATLAB's own dimensions."""
    code = numeric(code)
    kind = code.kind
    wide = replace(kind, ndim=max(kind.ndim, 2), loose=False)
    if kind.ndim > 1 and not kind.loose:
        return code
    if kind.ndim == 1 and kind.shape is Shape.COLUMN:
        return _like("{0}[:, None]", vector(code), wide)
    is_row = kind.ndim == 1 and not kind.loose
    return _like("{0}[None, :]" if is_row else "np.atleast_2d({0})", code, wide)


def plain(code: Code) -> Code:
    """[1, 2] for np.array([1, 2]), where a list will do."""
    if code.items is not None and code.kind.is_numeric:
        return listed(code.items, code.kind)
    return code


def condition(code: Code) -> Code:
    """The test of an if: not empty, and no element 0."""
    kind = code.kind
    if not kind.ndim or not kind.is_numeric:
        return ungrouped(code)
    if code.seen and code.seen.was_empty:
        return fill("np.size({0}) and np.all({0})", code, kind=BOOL)
    return fill("np.all({0})", code, kind=BOOL)


def truths(code: Code) -> Code:
    code = numeric(code)
    if code.kind.sort is Sort.BOOL:
        return code
    return infix(code, "!=", number(0), code.kind.of(Sort.BOOL))


def size(code: Code) -> Code:
    """The number of elements."""
    kind = code.kind
    if kind.sort is Sort.LIST and kind.ndim > 1:
        return fill("sum(map(len, {0}))", code, kind=INT)
    if kind.label == "string" and kind.sort is Sort.TEXT or Sort.LIST < kind.sort < Sort.UNKNOWN:
        return number(1)
    if kind.sort in (Sort.TEXT, Sort.LIST) or (kind.ndim == 1 and not kind.loose):
        return fill("len({0})", code, kind=INT)
    return fill("{0}.size" if kind.ndim and not kind.loose else "np.size({0})", code, kind=INT)


def extent(code: Code, axis: int) -> Code:
    """The length along one of MATLAB's dimensions, counted from 0."""
    kind = code.kind
    if kind.sort is Sort.LIST and (kind.ndim > 1 or kind.label == "char") and axis < 2:
        return fill("len({0}[0])" if axis else "len({0})", code, kind=INT)
    if kind.ndim > 1:
        held = matrix(code)
        return fill(f"{{0}}.shape[{axis}]", held, kind=INT) if axis < kind.ndim else number(1)
    if kind.shape is Shape.EMPTY and axis < 2:
        return size(code)
    along = 0 if kind.shape is Shape.COLUMN else 1
    return size(code) if axis == along else number(1)


def broadcast(left: Code, right: Code) -> tuple[Code, Code, Kind]:
    """The operands as NumPy needs them to pair their elements as MATLAB does."""
    pair = [left, right]
    for place, (one, other) in enumerate(((left.kind, right.kind), (right.kind, left.kind))):
        crosses = other.ndim > 1 or (other.ndim and other.shape is Shape.ROW)
        if other.ndim > 2 and 0 < one.ndim < 3:
            pair[place] = fill("{0}[:, :, None]", matrix(pair[place]), kind=other.of(one.sort))
        elif one.ndim == 1 and one.shape is Shape.COLUMN and crosses:
            pair[place] = matrix(pair[place])
    first, second = (x.kind for x in pair)
    shapes, ndim = {first.shape, second.shape}, max(first.ndim, second.ndim)
    shape = Shape.MATRIX if shapes == {Shape.ROW, Shape.COLUMN} else max(shapes)
    loose = ndim > 0 and all(x.loose or x.ndim < ndim for x in (first, second))
    return pair[0], pair[1], Kind(max(first.sort, second.sort), shape, ndim, loose=loose)


def plus_one(code: Code) -> Code:
    """A position as MATLAB counts it."""
    return shifted(code, 1)


def minus_one(code: Code) -> Code:
    return shifted(code, -1)
