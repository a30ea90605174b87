"""Indices, from MATLAB's count to Python's."""

import re
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from .._python import forms
from .._python.code import Code, Level, Untranslatable, called, fill, number
from .._python.kinds import INT, Kind, Shape, Sort
from .._python.sums import shifted, terms_of
from .joining import colon

_SIMPLE = re.compile(r"-?[\w.]*")


class Way(Enum):
    ONE = auto()
    ALL = auto()
    SLICE = auto()
    MASK = auto()
    MANY = auto()


class Subscript(NamedTuple):
    way: Way
    text: str  # in Python's terms
    code: Code  # as an array or a number, counted from 0; for a slice, only the kind
    is_first: bool = False  # whether it is the constant 1
    is_next: bool = False  # whether it is end + 1


ALL = Subscript(Way.ALL, ":", Code(":", Kind(Sort.INT, Shape.COLUMN, 1)))


def _from_end(place: Code, end: Code) -> int | None:
    """How far it is beyond the last element, if that is constant."""
    terms, offset = terms_of(place)
    return offset if [(sign, x.text) for sign, x in terms] == [(1, end.text)] else None


def position(code: Code, end: Code, *, may_grow: bool = False) -> Subscript:
    if code.kind.sort is Sort.BOOL:
        mask = forms.vector(code) if not code.kind.ndim else forms.slim(code)
        return Subscript(Way.MASK, mask.text, mask)
    code = forms.counts(forms.slim(code))
    if code.kind.ndim:
        places = shifted(code, -1)
        if code.items:
            places = replace(places, items=tuple(shifted(forms.count(x), -1) for x in code.items))
        return Subscript(Way.MANY, forms.plain(places).text, places)
    beyond = _from_end(code, end)
    is_back = beyond is not None and beyond <= 0 and not may_grow
    place = number((beyond or 0) - 1) if is_back else shifted(code, -1)
    return Subscript(Way.ONE, place.text, place, code.whole == 1, beyond == 1)


def _slice_text(*bounds: Code | None) -> str:
    start, stop, step = (x.within(Level.CHOICE) if x else "" for x in bounds)
    space = "" if all(_SIMPLE.fullmatch(x) for x in (start, stop, step)) else " "
    text = f"{start}{space if start else ''}:{space if stop else ''}{stop}"
    return f"{text}{space if stop else ''}:{space}{step}" if step else text


def span(start: Code, step: Code, stop: Code, end: Code, *, was_empty: bool) -> Subscript:
    """start:step:stop as a slice. No bound may turn negative unless it counts from the end."""
    values = colon(start, step, stop)
    direction = step.whole or (
        1 if step.seen and step.seen.sort is Sort.INT and step.text[0] != "-" else 0
    )
    is_exact = start.seen is None or start.seen.sort is Sort.INT
    if not direction or not is_exact or (direction < 0 and stop.whole is None):
        return position(values, end)
    start, step, stop = (forms.count(x) for x in (start, step, stop))
    from_start, from_stop = _from_end(start, end), _from_end(stop, end)
    first: Code | None = shifted(start, -1)
    if from_start is not None and from_start <= 0:
        first = None if direction < 0 and not from_start else number(from_start - 1)
    elif start.whole == 1 and direction > 0:
        first = None
    last: Code | None = stop
    if direction < 0:
        if was_empty:
            return position(values, end)
        last = None if stop.whole == 1 else shifted(stop, -2)
    elif from_stop is not None and from_stop <= 0:
        last = number(from_stop) if from_stop else None
    elif was_empty and stop.whole is None:
        last = fill("max({0}, 0)", stop, kind=INT)
    text = _slice_text(first, last, None if step.whole == 1 else step)
    places = shifted(forms.counts(values), -1)
    return Subscript(Way.SLICE, text, places)


def index_text(subscripts: list[Subscript]) -> str:
    """Two lists of places select all their crossings, where NumPy would pair them."""
    lists = [x for x in subscripts if x.way in (Way.MASK, Way.MANY)]
    if len(lists) < 2:
        return ", ".join(x.text for x in subscripts)
    if len(lists) < len(subscripts):
        raise Untranslatable("there is no rule for this mixture of subscripts")
    return called("np.ix_", *(Code(x.text) for x in lists)).text


def along_vector(kind: Kind, subscripts: list[Subscript]) -> Subscript | None:
    """The one subscript that matters in x(1, k) or x(k, :) of a vector."""
    if len(subscripts) == 1:
        return subscripts[0]
    along = 0 if kind.shape is Shape.COLUMN else 1
    if kind.shape is Shape.SCALAR and subscripts[1].is_first:
        along = 0
    others = subscripts[:along] + subscripts[along + 1 :]
    return subscripts[along] if all(x.way in (Way.ONE, Way.ALL) for x in others) else None


def _indexed(owner: Code, text: str, kind: Kind) -> Code:
    return Code(f"{owner.within(Level.ATOM)}[{text}]", kind, shares=owner.shares)


def _of_vector(owner: Code, subscript: Subscript) -> Code:
    kind, places = owner.kind, subscript.code.kind
    if subscript.way is Way.ONE:
        return _indexed(owner, subscript.text, kind.shaped(Shape.SCALAR))
    if subscript.way is Way.ALL:
        return owner
    shape = kind.shape if kind.shape is not Shape.SCALAR and places.is_vector else places.shape
    code = _indexed(owner, subscript.text, replace(kind, shape=shape, ndim=max(places.ndim, 1)))
    return code if subscript.way is Way.SLICE else replace(code, shares=frozenset())


def read_numbers(owner: Code, subscripts: list[Subscript]) -> Code:
    kind = owner.kind
    if not subscripts or (not kind.ndim and all(x.way in (Way.ONE, Way.ALL) for x in subscripts)):
        return owner
    if len(subscripts) == 1:
        (only,) = subscripts
        flat = forms.vector(owner)
        if only.way is Way.ALL:
            return flat.having(replace(flat.kind, shape=Shape.COLUMN))
        if only.way is Way.MASK and only.code.kind.ndim > 1:
            only = position(forms.vector(only.code), number(0))
        return _of_vector(flat, only)
    if kind.ndim < 2 and (single := along_vector(kind, subscripts)):
        return _of_vector(forms.vector(owner), single)
    owner = forms.matrix(owner)
    while len(subscripts) > owner.kind.ndim and subscripts[-1].way in (Way.ONE, Way.ALL):
        subscripts = subscripts[:-1]
    kept = [k for k, x in enumerate(subscripts) if x.way is not Way.ONE]
    if len(subscripts) < owner.kind.ndim or any(x.code.kind.ndim > 1 for x in subscripts):
        raise Untranslatable("there is no rule for these subscripts of this array")
    shapes = [Shape.SCALAR, Shape.COLUMN if kept == [0] else Shape.ROW, Shape.MATRIX, Shape.BLOCK]
    shape = shapes[min(len(kept), 3)]
    return _indexed(owner, index_text(subscripts), owner.kind.shaped(shape))


def read_list(owner: Code, subscripts: list[Subscript], *, unwraps: bool) -> Code:
    """Of a list or a text. With `unwraps`, one place gives the element and not a list of it."""
    kind = owner.kind
    element = kind if kind.sort is Sort.TEXT else kind.part("")
    if len(subscripts) == 2 and (kind.ndim > 1 or kind.label == "char"):
        row, column = subscripts
        if row.way is Way.ONE:
            line = element if kind.label == "char" else replace(kind, ndim=1, shape=Shape.ROW)
            return read_list(_indexed(owner, row.text, line), [column], unwraps=unwraps)
        if row.way is Way.ALL and column.way is Way.ONE and kind.ndim > 1:
            line = replace(kind, ndim=1, shape=Shape.COLUMN)
            return fill("[row[{1}] for row in {0}]", owner, column.code, kind=line)
    only = along_vector(kind, subscripts) if subscripts and kind.ndim < 2 else None
    if only is None or kind.label == "char":
        raise Untranslatable("there is no rule for these subscripts of a table of cells or text")
    if only.way is Way.ONE:
        item = _indexed(owner, only.text, element)
        return item if unwraps or kind.sort is Sort.TEXT else fill("[{0}]", item, kind=kind)
    if only.way in (Way.ALL, Way.SLICE):
        return owner if only.way is Way.ALL else _indexed(owner, only.text, kind)
    places = fill("np.flatnonzero({0})", only.code) if only.way is Way.MASK else only.code
    template = '"".join({0}[k] for k in {1})' if kind.sort is Sort.TEXT else "[{0}[k] for k in {1}]"
    return fill(template, owner, places, kind=kind)
