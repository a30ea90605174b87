"""Sums as lists of terms, so that moving an index by one leaves no n + 1 - 1."""

from dataclasses import replace

from .code import Code, fill, infix, number, ungrouped
from .kinds import INT, Kind, Sort

Terms = list[tuple[int, Code]]  # each with its sign


def terms_of(code: Code) -> tuple[Terms, int]:
    """The terms that are not constant, and the sum of the whole constants."""
    if code.whole is not None:
        return [], code.whole
    if not (code.operation and code.operation[0] in "+-"):
        return [(1, ungrouped(code))], 0
    operator, left, right = code.operation
    sign = 1 if operator == "+" else -1
    (terms, offset), (more, extra) = terms_of(left), terms_of(right)
    for each, term in more:
        opposite = [k for k, (s, x) in enumerate(terms) if (s, x.text) == (-sign * each, term.text)]
        if opposite and not term.has_effects and term.kind.sort is Sort.INT and not term.kind.ndim:
            del terms[opposite[0]]
        else:
            terms.append((sign * each, term))
    return terms, offset + sign * extra


def summed(terms: Terms, offset: int, kind: Kind = INT) -> Code:
    if not terms:
        return number(offset)
    if terms[0][0] < 0 < offset:
        terms, offset = [(1, number(offset)), *terms], 0
    (sign, total), *rest = terms
    total = total if sign > 0 else fill("-{0}", total, kind=total.kind)
    if offset:
        rest.append((1 if offset > 0 else -1, number(abs(offset))))
    for sign, term in rest:
        total = infix(total, "+" if sign > 0 else "-", term, kind)
    return replace(total, kind=kind, seen=None)


def shifted(code: Code, by: int) -> Code:
    """For whole numbers only: the terms of others must keep their order, which rounds them."""
    terms, offset = terms_of(code)
    return summed(terms, offset + by, code.kind)


def difference(first: Code, second: Code, extra: int = 0) -> Code:
    return shifted(infix(first, "-", second, INT), extra)
