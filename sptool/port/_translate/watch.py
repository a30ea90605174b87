"""What a watched run tells: the kinds of values, which arrays grew, which plots were lost."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..._calling.declaration import DECLARATIONS
from ...mfile._files import is_mat_file, load_variables
from ...mfile._runtime.scope import Handle, Scope
from ...mfile._runtime.values import Objects, Opaque, String, Value, class_of, is_cell, shape_of
from ...mfile._syntax import tree
from ...mfile._syntax.names import REACHING
from .._python.kinds import Seen, Shape, Sort
from .drawing import Drawing

_MODERATE = 2.0**40  # whole numbers above it are taken for floats, since NumPy's ints overflow
_VISITS = 200  # of one expression; later ones are not looked at


def _shape(lengths: tuple[int, ...]) -> Shape:
    if len(lengths) > 2:
        return Shape.BLOCK
    if 1 in lengths:
        return Shape.COLUMN if lengths[0] != 1 else Shape.ROW if lengths[1] != 1 else Shape.SCALAR
    return Shape.MATRIX if any(lengths) else Shape.EMPTY


def seen_of(value: Value) -> Seen:
    lengths = shape_of(value)
    shape, label, is_finite, has_nan = _shape(lengths), class_of(value), True, False
    if isinstance(value, str):
        sort, label = Sort.TEXT, "string" if type(value) is String else ""
    elif isinstance(value, dict):
        sort = Sort.STRUCT
    elif isinstance(value, Opaque):
        is_graphic = hasattr(value, "artist")
        sort = Sort.FUNCTION if type(value) is Handle else Sort.OBJECT
        sort, label = (Sort.GRAPHIC, getattr(value, "kind", "")) if is_graphic else (sort, label)
    elif is_cell(value) or type(value) is Objects or label == "char":
        sort, shape = Sort.LIST, Shape.COLUMN if label == "char" else shape
    else:
        array, label = np.asarray(value), "" if label in ("double", "logical") else label
        is_finite = bool(np.isfinite(array).all())
        has_nan = not is_finite and bool(np.isnan(array).any())
        sort = {"b": Sort.BOOL, "c": Sort.COMPLEX}.get(array.dtype.kind, Sort.FLOAT)
        if sort is Sort.FLOAT and ((abs(array) < _MODERATE) & (array == np.floor(array))).all():
            sort = Sort.INT
    return Seen(
        sort,
        shape,
        label,
        0 in lengths,
        shape is Shape.SCALAR,
        is_finite,
        has_nan,
        sort is Sort.INT,
        lengths,
        getattr(value, "are_symbols", False),
    )


def _outline(value: "Value | None") -> Any:
    if isinstance(value, dict):
        return [_outline(field) for field in value.values()]
    return value is not None and shape_of(value)


def called_name(node: tree.Expression) -> str:
    target = node.target if isinstance(node, tree.Index) else node
    return target.name if isinstance(target, tree.Name) else ""


class Sample(NamedTuple):
    """One call of a toolbox function, for finding out how Python holds its results."""

    arguments: list[Value]
    results: list[Value]


class Watch:
    def __init__(self) -> None:
        self.seen: dict[tree.Expression, list[Seen]] = {}  # of each output
        self.is_variable: dict[tree.Name, bool] = {}
        self.reached: set[tree.Node] = set()
        self.grown: set[tuple[tree.Statement, str]] = set()  # and the variable whose size changed
        self.made: dict[tree.Statement, tuple[dict[str, Seen], bool]] = {}  # by load; from text?
        self.widest: dict[str, Shape] = {}  # the widest that stores gave each variable
        self.samples: dict[tree.Expression, Sample] = {}
        self.drawing = Drawing()
        self._visits: dict[tree.Node, int] = {}
        self._latest: dict[tree.Expression, list[Value]] = {}  # only from each first visit
        self._outlines: dict[int, tuple[Scope, dict[str, Any]]] = {}
        self._read = Path()
        self.files: dict[str, Path] = {}  # that were read, by the script's name for them

    def _outlines_in(self, scope: Scope) -> dict[str, Any]:
        """The sizes of the variables, as the latest statement left them."""
        if id(scope) not in self._outlines:
            if len(self._outlines) > 1000:  # calls that have long returned
                self._outlines = dict(list(self._outlines.items())[:500])
            self._outlines[id(scope)] = scope, {name: _outline(x) for name, x in scope.items()}
        return self._outlines[id(scope)][1]

    def evaluated(self, node: tree.Expression, values: list[Value], scope: Scope) -> None:
        self._outlines_in(scope)
        name = called_name(node)
        if name and name not in scope:
            self.drawing.after(node, name, has_value=bool(values))
        visits = self._visits[node] = self._visits.get(node, 0) + 1
        if visits > _VISITS:
            return
        known = self.seen.get(node, [])
        found = [seen_of(value) for value in values]
        longer = max(known, found, key=len)
        self.seen[node] = [*map(Seen.merged, known, found), *longer[min(len(known), len(found)) :]]
        if isinstance(node, tree.Name):
            self.is_variable[node] = self.is_variable.get(node, False) or name in scope
        if visits == 1:
            self._latest[node] = values
            if name in DECLARATIONS and isinstance(node, tree.Index) and name not in scope:
                given = [x for part in node.arguments for x in self._latest.get(part, ())]
                self.samples[node] = Sample(given, values)

    def executed(self, statement: tree.Statement, scope: Scope) -> None:
        self.reached.add(statement)
        outlines = self._outlines_in(scope)
        if isinstance(statement, tree.Evaluate):
            if called_name(statement.value) in REACHING:
                self._take_stock(statement, scope, outlines)
            return
        is_plain = isinstance(statement, tree.Assign)
        for name in tree.assigned(statement):
            outline = _outline(scope.get(name))
            if outline != outlines.get(name, False) and (is_plain or name in scope):
                self.grown.add((statement, name))
                if is_plain and name in scope:
                    shape = _shape(shape_of(scope[name]))
                    self.widest[name] = max(shape, self.widest.get(name, shape))
            outlines[name] = outline

    def _take_stock(self, statement: tree.Evaluate, scope: Scope, outlines: dict[str, Any]) -> None:
        if called_name(statement.value) == "load":
            is_table = self._read.suffix.lower() != ".mat" and not is_mat_file(self._read)
            stem = re.sub(r"\W", "_", self._read.stem, flags=re.ASCII)
            stored = {stem, f"X{stem}"} if is_table else load_variables(self._read)
            self.made[statement] = {x: seen_of(scope[x]) for x in scope if x in stored}, is_table
        outlines.clear()
        outlines.update({name: _outline(x) for name, x in scope.items()})

    def has_read(self, name: str, file: Path) -> None:
        self._read = self.files[name] = file
