"""Sets, sorted rows, and the largest few."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import show
from ..._runtime.joining import concatenate
from ..._runtime.values import (
    Objects,
    Value,
    as_array,
    as_numbers,
    as_reals,
    boxed,
    flat,
    is_cell,
    is_empty_matrix,
    shape_of,
    size_text,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .arguments import along, dim_and_words, two_dimensional, wholes
from .ordering import _ranked, _sortable
from .readers import counted, optional, positive

builtin = partial(topic("Sorting and sets"), keeps_class=True)


def _row_order(keys: Array, signed: Sequence[int]) -> Array:
    """By these columns, counted from 1; a negative one falls."""
    order = np.arange(len(keys))
    for column in reversed(signed):
        order = order[_ranked(_sortable(keys[order, abs(column) - 1]), 0, falling=column < 0)]
    return order


def _together(A: Value, B: Value, *, rows: bool) -> tuple[Array, int]:
    """The members of both as the rows of one array, and how many are A's."""
    has_texts = any(as_array(x).dtype.kind == "O" for x in (A, B))
    kind = Objects if any(type(as_array(x)) is Objects for x in (A, B)) else None
    parts = [
        (boxed(x, kind) if kind else boxed(x)) if has_texts and type(x) is str else as_array(x)
        for x in (A, B)
    ]
    parts = [two_dimensional(x) if rows else flat(x)[:, None] for x in parts]
    if rows and parts[0].shape[1] != parts[1].shape[1] and all(x.size for x in parts):
        raise ScriptError(f"'rows' needs one width; got {size_text(A)} and {size_text(B)}.")
    used = [x for x in parts if x.size]
    both = as_array(concatenate(list(used), 0)) if len(used) > 1 else (used or parts)[0]
    return both, len(parts[0]) if parts[0].size else 0


def _operation(keeps: Callable[[Array, Array], Array], name: str) -> Callable[..., Result]:
    def body(A: Value, B: Value, *options: Value) -> Result:
        words = {choice(x, "sorted", "stable", "rows") for x in options}
        items, count = _together(A, B, rows="rows" in words)
        keys = _sortable(items)
        order = _row_order(keys, range(1, keys.shape[1] + 1))
        is_new = np.ones(len(items), bool)
        is_new[1:] = (keys[order[1:]] != keys[order[:-1]]).any(axis=1)
        starts, none = np.flatnonzero(is_new), len(items)
        first = order[starts]  # the sort is stable, so this is A's if A has the member
        of_b = np.minimum.reduceat(np.where(order >= count, order, none), starts) if none else first
        kept = np.flatnonzero(keeps(first < count, of_b < none))
        kept = kept[np.argsort(first[kept])] if "stable" in words else kept
        first, of_b = first[kept], of_b[kept]
        shaped = [A] if name == "setdiff" else [A, B]
        is_row = all(shape_of(x)[0] == 1 and len(shape_of(x)) == 2 for x in shaped)
        found = items[first].T if is_row and "rows" not in words else items[first]
        if is_empty_matrix(A) and all(map(is_empty_matrix, shaped)):
            found = as_array(A)
        ib = of_b if name == "intersect" else first[first >= count]
        places = (first[first < count, None] + 1.0, ib[:, None] - count + 1.0)
        return (found, places[0]) if name == "setdiff" else (found, *places)

    return body


_OPERATIONS: dict[str, tuple[Callable[[Array, Array], Array], str]] = {
    "union": (np.logical_or, "in either"),
    "intersect": (np.logical_and, "in both"),
    "setxor": (np.logical_xor, "in one only"),
    "setdiff": (lambda in_a, in_b: in_a & ~in_b, "in A but not in B"),
}
for _name, (_keeps, _what) in _OPERATIONS.items():
    _help = f"[C, ia, ...] = {_name}(A, B): what is {_what}; also 'stable' and 'rows'."
    builtin(_name, help=_help)(_operation(_keeps, _name))


@builtin()
def sortrows(A: Value, *options: Value) -> Result:
    """[B, order] = sortrows(A, columns, direction): sorts rows; a negative column descends."""
    array, rest = two_dimensional(as_array(A)), list(options)
    has_columns = bool(rest) and not (isinstance(rest[0], str) or is_cell(rest[0]))
    signed = wholes(rest.pop(0)) if has_columns else list(range(1, array.shape[1] + 1))
    if not all(1 <= abs(x) <= array.shape[1] for x in signed):
        raise ScriptError(
            f"The columns must lie between 1 and {array.shape[1]}; got {show(signed)}."
        )
    if (direction := optional(rest, 1)[0]) is not None:
        words = list(flat(direction)) if is_cell(direction) else [direction] * len(signed)
        if len(words) != len(signed):
            raise ScriptError(f"There must be {len(signed)} directions; got {len(words)}.")
        falls = [choice(x, "ascend", "descend") == "descend" for x in words]
        signed = [-abs(x) if down else abs(x) for x, down in zip(signed, falls)]
    if is_cell(array) and all(type(x) in (str, float) for x in array.flat):  # a table in cells
        ranks = [np.unique(column.tolist(), return_inverse=True)[1] for column in array.T]
        order = _row_order(np.array(ranks, int).reshape(array.shape[::-1]).T, signed)
    else:
        order = _row_order(array, signed)
    return array[order], order[:, None] + 1.0


@builtin()
def issorted(A: Value, *options: Value) -> Result:
    """issorted(A, dim, direction): tells whether A is in order.

    The direction is 'ascend', 'descend', 'monotonic', one of these after 'strict', or 'rows'.
    """
    plain = ("ascend", "descend", "monotonic")
    dim, words = dim_and_words(options, *plain, *(f"strict{x}" for x in plain), "rows")
    keys, axis = along(_sortable(as_array(A)), dim)
    if "rows" in words:
        order = _row_order(two_dimensional(keys), range(1, keys.shape[1] + 1))
        return bool((np.diff(order) > 0).all())
    word, lines = min(words, default="ascend"), np.moveaxis(keys, axis, -1)
    is_strict = not ((lines[..., 1:] == lines[..., :-1]).any() or (lines != lines).any())
    ways = [x == "descend" for x in plain[:2] if word.endswith((x, "monotonic"))]
    in_order = any((np.diff(_ranked(lines, -1, falling=x)) > 0).all() for x in ways)
    return in_order and (is_strict or not word.startswith("strict"))


def _few(*, largest: bool) -> Callable[..., Result]:
    def body(A: Value, k: Value, dim: Value | None = None) -> Result:
        array, axis = along(as_array(A), dim)
        keys = _sortable(array)
        order = _ranked(keys, axis, falling=largest)
        missing_last = np.argsort(np.take_along_axis(keys != keys, order, axis), axis, "stable")
        wanted = np.arange(min(counted(k, "k", 0), array.shape[axis]))
        order = np.take_along_axis(order, missing_last, axis).take(wanted, axis)
        return np.take_along_axis(array, order, axis), order + 1.0

    return body


for _name, _word in (("maxk", "largest"), ("mink", "smallest")):
    _help = f"[B, places] = {_name}(A, k, dim): the k {_word} elements."
    builtin(_name, help=_help)(_few(largest=_name == "maxk"))


def _slack(tol: Value, *arrays: Array) -> float:
    largest = max(abs(x[np.isfinite(x)]).max(initial=0.0) for x in arrays)
    return positive(tol, "tol") * float(largest)


@builtin()
def uniquetol(A: Value, tol: Value = 1e-12) -> Result:
    """[C, ia, ic] = uniquetol(A, tol): unique, for which values within tol*max(abs(A)) agree."""
    x = flat(as_reals(A))
    order, slack = np.argsort(x, kind="stable"), _slack(tol, x)
    kept: list[int] = []
    groups = np.zeros((len(x), 1))
    for place in order.tolist():
        if not (kept and x[place] <= x[kept[-1]] + slack):
            kept.append(place)
        groups[place] = len(kept)
    places = np.array(kept, int)[:, None]
    return x[places.T if shape_of(A)[0] == 1 else places], places + 1.0, groups


@builtin()
def ismembertol(A: Value, B: Value, tol: Value = 1e-12) -> Result:
    """ismembertol(A, B, tol): true where B has a value within tol times the largest magnitude."""
    x, members = as_reals(A), np.sort(flat(as_reals(B)))
    slack = _slack(tol, x, members)
    above = np.searchsorted(members, x + slack, "right")
    return np.asarray((np.searchsorted(members, x - slack) < above) & ~np.isnan(x))


@builtin()
def nonzeros(A: Value) -> Result:
    """nonzeros(A): a column of the elements that are not 0."""
    return np.compress(flat(as_numbers(A)) != 0, flat(as_array(A)))[:, None]
