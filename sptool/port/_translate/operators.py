"""Operators, where MATLAB's meaning depends on the shapes and Python's on the types."""

from dataclasses import replace

from .._python import forms, texts
from .._python.code import Code, Untranslatable, fill, infix, number, ungrouped
from .._python.kinds import BOOL, Seen, Shape, Sort, array_of
from .._python.sums import summed, terms_of

_COMPARISONS = {"==": "==", "~=": "!=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_OPPOSITES = {"==": "!=", "!=": "==", "is": "is not", "is not": "is"}


def _is_whole_at_times(x: Code) -> bool:
    return bool(not x.kind.ndim and x.seen and x.seen.was_whole and x.seen.sort is Sort.FLOAT)


def _power(base: Code, exponent: Code, seen: Seen | None) -> Code:
    base, exponent, kind = forms.broadcast(forms.numbers(base), forms.numbers(exponent))
    if kind.sort is Sort.INT:
        is_modest = seen is None or seen.sort is Sort.INT
        if (
            is_modest
            and exponent.whole is not None
            and 0 <= exponent.whole <= (3 if kind.ndim else 64)
        ):
            return infix(base, "**", exponent, kind)
        # Python's own ints may have any power, and then give a float; NumPy's may not.
        is_native = (
            not kind.ndim and "[" not in base.text + exponent.text and "." not in exponent.text
        )
        is_small = is_modest or (exponent.whole or 0) < 0 or exponent.text.startswith("-")
        base = base if is_native and is_small else forms.floats(base)
        if is_native and base.whole and exponent.text.startswith("nextpow2("):
            return infix(base, "**", exponent, kind)
        kind = kind.of(Sort.FLOAT)
    elif seen and seen.sort is Sort.COMPLEX and kind.sort is not Sort.COMPLEX:
        return fill("np.emath.power({0}, {1})", base, exponent, kind=kind.of(Sort.COMPLEX))
    elif exponent.kind.sort is Sort.INT and exponent.kind.ndim and _is_whole_at_times(base):
        base = fill("float({0})", base, kind=base.kind)
    if seen and not seen.is_finite and not kind.ndim:
        return fill("np.power({0}, {1})", forms.floats(base), exponent, kind=kind)
    return infix(base, "**", exponent, kind)


def _elementwise(operator: str, left: Code, right: Code, seen: Seen | None) -> Code:
    left, right = forms.numeric(left), forms.numeric(right)
    if all(Sort.BOOL in (x.kind.sort, x.seen and x.seen.sort) for x in (left, right)):
        left = forms.numbers(left)
    left, right, kind = forms.broadcast(left, right)
    if operator == "/":
        kind = kind.of(max(kind.sort, Sort.FLOAT))
        if seen and not seen.is_finite and not kind.ndim:  # Python's own numbers refuse x / 0
            return fill("np.divide({0}, {1})", left, right, kind=kind)
    elif kind.sort is Sort.INT and seen and seen.sort is Sort.FLOAT:
        left, kind = forms.floats(left), kind.of(Sort.FLOAT)
    code = infix(left, operator, right, kind)
    if operator in "+-" and kind.sort is Sort.INT and _is_shifted(left, right):
        return summed(*terms_of(code), kind)
    return code


def _is_shifted(left: Code, right: Code) -> bool:
    """Whether two constants meet, as when a counter from 0 stands for k + 1 in k - 1."""
    are_ints = left.kind.sort is Sort.INT is right.kind.sort
    return are_ints and bool(left.operation and terms_of(left)[1] and right.whole)


def _is_single(code: Code) -> bool:
    return code.kind.shape is Shape.SCALAR


def _product(left: Code, right: Code) -> Code:
    left, right = forms.numbers(left), forms.numbers(right)
    first, second = left.kind, right.kind
    sort = max(first.sort, second.sort)
    if first.shape is Shape.COLUMN and second.shape is Shape.ROW:
        return fill("np.outer({0}, {1})", left, right, kind=array_of(sort, Shape.MATRIX))
    shape = [Shape.SCALAR, Shape.ROW, Shape.COLUMN, Shape.MATRIX][
        (second.ndim > 1) + 2 * (first.ndim > 1)
    ]
    return infix(left, "@", right, array_of(sort, shape))


def _solved(left: Code, right: Code) -> Code:
    kind = right.kind.of(max(left.kind.sort, right.kind.sort, Sort.FLOAT))
    return fill("mldivide({0}, {1})", forms.matrix(left), right, kind=kind)


def _text_operation(operator: str, left: Code, right: Code) -> Code | None:
    kinds = left.kind, right.kind
    has_string = any(x.sort is Sort.TEXT and x.label == "string" for x in kinds)
    if operator == "+" and has_string:
        text = texts.concatenated(texts.number_text(ungrouped(x)) for x in (left, right))
        return text.having(replace(text.kind, label="string"))
    are_single = all(
        (x.seen and x.seen.shape is Shape.SCALAR) or len(str(x.constant)) == 1
        for x in (left, right)
    )
    are_texts = all(x.sort is Sort.TEXT for x in kinds)
    if operator in _COMPARISONS and are_texts and (has_string or are_single):
        return infix(left, _COMPARISONS[operator], right, BOOL)
    return None


def binary(operator: str, left: Code, right: Code, seen: Seen | None = None) -> Code:
    if text := _text_operation(operator, left, right):
        return text
    left, right = forms.numeric(left), forms.numeric(right)
    if operator in _COMPARISONS:
        if operator[0] in "<>":
            left, right = forms.real(left), forms.real(right)
        left, right, kind = forms.broadcast(ungrouped(left), ungrouped(right))
        return infix(left, _COMPARISONS[operator], right, kind.of(Sort.BOOL))
    if operator in ("&", "|"):
        left, right, kind = forms.broadcast(forms.truths(left), forms.truths(right))
        return infix(left, operator, right, kind)
    if operator == "*" and not (_is_single(left) or _is_single(right)):
        return _product(left, right)
    if operator == "\\" and not _is_single(left):
        return _solved(left, right)
    if operator == "/" and not _is_single(right):
        turned = _solved(transposed(right, False), forms.matrix(transposed(left, False)))
        return fill("{0}.T", turned, kind=replace(turned.kind, shape=Shape.MATRIX))
    if operator == "^" and not (_is_single(left) and _is_single(right)):
        if not _is_single(right) or (right.seen and right.seen.sort is not Sort.INT):
            raise Untranslatable("there is no rule for a matrix power that is not whole")
        base = forms.floats(left)
        return fill("np.linalg.matrix_power({0}, {1})", base, forms.count(right), kind=base.kind)
    operator = operator.lstrip(".")
    if operator == "^":
        return _power(left, right, seen)
    if operator == "\\":
        operator, left, right = "/", right, left
    return _elementwise(operator, left, right, seen)


def logical(word: str, left: Code, right: Code, *, is_test: bool) -> Code:
    """`and` or `or`. Outside a test their result must itself be a truth."""
    left, right = (forms.condition(x if is_test else forms.truths(x)) for x in (left, right))
    return infix(left, word, right, BOOL)


def transposed(code: Code, conjugates: bool) -> Code:
    if conjugates and code.kind.sort is Sort.COMPLEX:
        method = "{0}.conj()" if code.kind.ndim and not code.kind.loose else "np.conj({0})"
        code = fill(method, code, kind=code.kind)
    kind = code.kind
    if kind.sort is Sort.TEXT and kind.shape is not Shape.SCALAR:
        raise Untranslatable("there is no rule for a column of characters")
    turned = {Shape.ROW: Shape.COLUMN, Shape.COLUMN: Shape.ROW}.get(kind.shape, kind.shape)
    kind = replace(kind, shape=turned)
    if kind.ndim < 2:
        return code.having(kind)
    if kind.sort is Sort.LIST:
        return fill("[list(row) for row in zip(*{0})]", code, kind=kind)
    return fill("{0}.T", code, kind=kind)


def negated(code: Code) -> Code:
    code = ungrouped(forms.numeric(code))
    kind = code.kind.of(Sort.BOOL)
    if code.operation and code.operation[0] in _OPPOSITES:
        operator, left, right = code.operation
        return infix(left, _OPPOSITES[operator], right, kind)
    if code.kind.sort is not Sort.BOOL:
        return infix(code, "==", number(0), kind)
    template = "np.logical_not({0})" if kind.loose else "~{0}" if kind.ndim else "not {0}"
    return fill(template, code, kind=kind)


def unary(operator: str, operand: Code) -> Code:
    if operator in ("'", ".'"):
        return transposed(operand, operator == "'")
    if operator in ("~", "!"):
        return negated(operand)
    operand = forms.numbers(operand)
    if operator == "+":
        return operand
    value = operand.constant
    is_power = operand.operation and operand.operation[0] == "**"
    code = fill("-({0})" if is_power else "-{0}", operand, kind=operand.kind)
    return replace(code, constant=-value) if isinstance(value, int | float | complex) else code
