"""Brackets and ranges."""

from dataclasses import replace
from functools import reduce

from .._python import forms, texts
from .._python.code import Code, Untranslatable, called, fill, listed, number, shared, ungrouped
from .._python.kinds import NOTHING, TEXT, Kind, Shape, Sort, array_of, joined, list_of
from .._python.sums import shifted, summed, terms_of


def _element(codes: list[Code]) -> Kind | None:
    return reduce(joined, (x.kind for x in codes)) if codes else None


def cells(rows: list[list[Code]]) -> Code:
    items = [x for row in rows for x in row]
    if len(rows) > 1 and len(items) > len(rows):
        kind = replace(list_of(_element(items), Shape.MATRIX), ndim=2)
        code = listed([listed(row) for row in rows], kind)
    else:
        code = listed(items, list_of(_element(items), Shape.COLUMN if len(rows) > 1 else Shape.ROW))
    return replace(code, shares=shared(items))


def _lists(items: list[Code], shape: Shape) -> Code:
    """Cells with more cells, or structs, strings and handles side by side."""
    items = [x for x in items if x.kind.sort is Sort.LIST or x.kind.shape is not Shape.EMPTY]
    if any(x.kind.sort is Sort.LIST and x.kind.ndim > 1 for x in items):
        raise Untranslatable("there is no rule for joining tables of cells")
    spread: list[Code] = []
    for item in items:
        is_list = item.kind.sort is Sort.LIST
        spread += (item.items or [Code(f"*{item.within(16)}")]) if is_list else [item]
    kinds = [x.kind.part("") if x.kind.sort is Sort.LIST else x.kind for x in items]
    label = next((x.kind.label for x in items if x.kind.sort is Sort.LIST), items[0].kind.label)
    code = listed(spread, list_of(reduce(joined, kinds), shape, label))
    return code if len(spread) == len(items) and "*" not in code.text else replace(code, items=None)


def _joined(items: list[Code], *, down: bool) -> Code:
    items = [x for x in items if x.items != () or not x.kind.is_numeric] or items[:1]
    if len(items) == 1:
        return items[0]
    sorts = {x.kind.sort for x in items if x.kind.shape is not Shape.EMPTY or not x.kind.is_numeric}
    has_strings = any(x.kind.label == "string" for x in items)
    if sorts == {Sort.TEXT} and not has_strings:
        if down:
            return listed(items, list_of(TEXT, Shape.COLUMN, "char"))
        return texts.concatenated(x for x in items if x.kind.sort is Sort.TEXT)
    if Sort.TEXT in sorts and not has_strings and Sort.LIST not in sorts:
        letters = (x if x.kind.sort is Sort.TEXT else texts.letters(x) for x in items)
        return texts.concatenated(letters)
    if any(Sort.COMPLEX < sort < Sort.UNKNOWN for sort in sorts):
        if has_strings:
            items = [texts.number_text(x) if x.kind.is_numeric else x for x in items]
        return _lists(items, Shape.COLUMN if down else Shape.ROW)
    return _arrays([forms.numeric(x) for x in items], down=down)


def _arrays(items: list[Code], *, down: bool) -> Code:
    kinds = [x.kind for x in items]
    sort, along = max(x.sort for x in kinds), Shape.COLUMN if down else Shape.ROW
    if any(x.ndim > 2 for x in kinds):
        parts = listed(items)
        kind = array_of(sort, Shape.BLOCK)
        return called("np.concatenate", parts, kind=kind, axis=number(0 if down else 1))
    if all(x.shape in (Shape.EMPTY, Shape.SCALAR, along) for x in kinds):
        kind = array_of(sort, along)
        if not any(x.ndim for x in kinds):
            return replace(called("np.array", listed(items), kind=kind), items=tuple(items))
        parts = listed([forms.plain(forms.slim(x)) for x in items])
        if len(items) == 2 and kinds[0].ndim and not kinds[1].ndim:
            return called("np.append", *parts.items or (), kind=kind)
        are_vectors = all(x.ndim and not x.loose for x in kinds)
        return called("np.concatenate" if are_vectors else "np.hstack", parts, kind=kind)
    kind = array_of(sort, Shape.MATRIX)
    if any(x.kind.shape is Shape.EMPTY or (x.seen and x.seen.was_empty) for x in items):
        parts = listed([x if down or x.kind.ndim > 1 else forms.matrix(x) for x in items])
        return called("vertcat" if down else "horzcat", *parts.items or (), kind=kind)
    if down and all(x.items for x in items):
        return called("np.array", listed([forms.plain(x) for x in items]), kind=kind)
    parts = listed([forms.plain(x) for x in items])
    return called("np.vstack" if down else "np.column_stack", parts, kind=kind)


def brackets(rows: list[list[Code]]) -> Code:
    rows = [[ungrouped(x) for x in row] for row in rows if row]
    if not rows:
        return Code("np.array([])", NOTHING, items=())
    return _joined([_joined(row, down=False) for row in rows], down=True)


def whole_bounds(start: Code, step: Code, stop: Code) -> list[Code] | None:
    """The arguments of `range`, if the values are ints whatever the numbers in the script are."""
    start, step, stop = (
        number(x.whole) if x.whole is not None else forms.numbers(x) for x in (start, step, stop)
    )
    if start.kind.sort is not Sort.INT or not step.whole:
        return None
    if stop.kind.sort is not Sort.INT:
        rounding = "math.floor({0})" if step.whole > 0 else "math.ceil({0})"
        if stop.seen and not stop.seen.is_finite:
            return None
        if step.whole > 0 and (start.whole or 0) > 0:
            stop = forms.count(stop)
        else:
            floored = forms.floor_of_quotient(stop) if step.whole > 0 else None
            terms, offset = terms_of(stop)
            stop = floored or shifted(fill(rounding, summed(terms, 0), kind=start.kind), offset)
    bounds = [start, shifted(stop, 1 if step.whole > 0 else -1), step]
    return bounds if step.whole != 1 else bounds[1 if start.whole == 0 else 0 : 2]


def colon(start: Code, step: Code, stop: Code) -> Code:
    if start.kind.sort is Sort.TEXT is stop.kind.sort:
        return texts.letters(colon(forms.numeric(start), step, forms.numeric(stop)))
    start, step, stop = (forms.real(forms.scalar(x)) for x in (start, step, stop))
    if bounds := whole_bounds(start, step, stop):
        return called("np.arange", *bounds, kind=array_of(Sort.INT, Shape.ROW))
    parts = [start, stop] if step.whole == 1 else [start, step, stop]
    return called("colon", *parts, kind=array_of(Sort.FLOAT, Shape.ROW))
