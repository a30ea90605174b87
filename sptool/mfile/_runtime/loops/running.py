"""Running a loop: in the general way at first, and compiled once it has proved to run often."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

from ..._syntax import tree
from ..._syntax.names import REACHING
from .. import indexing
from ..ranges import Steps, colon, is_of_doubles
from ..scope import Scope
from ..values import OwnArray, Value, as_array
from .access import counting, number, whole

if TYPE_CHECKING:
    from ..statements import Compiler

HOT = 60  # passes, which take about as long as compiling a short loop does
# The value of the loop's variable as an int and as a number, or None if it is none; and itself.
Pass: TypeAlias = tuple[int | None, object, Value]


def _passes(values: Iterable[Value]) -> Iterator[Pass]:
    return ((whole(value), number(value), value) for value in values)


def over_columns(value: Value) -> Iterator[Pass]:
    array = value if isinstance(value, OwnArray) else as_array(value)
    count = indexing.extents(array.shape, 2)[1]
    return _passes(indexing.read(array, [":", k + 1.0]) for k in range(count))


def over_range(start: Value, step: Value, stop: Value) -> Iterator[Pass]:
    first, stride, last = whole(start), whole(step), whole(stop)
    if first is not None and stride and last is not None:
        return counting(first, stride, last)
    if is_of_doubles(start, step, stop):
        return _passes(Steps(start, step, stop).each())
    return over_columns(colon(start, step, stop))


class Loop:
    def __init__(self, compiler: "Compiler", node: tree.For | tree.While) -> None:
        self.compiler, self.node, self.body = compiler, node, compiler.block(node.body)
        self.passes = compiler.passes(node) if isinstance(node, tree.For) else None
        self.test = compiler.test(node.test) if isinstance(node, tree.While) else None
        self.count = 0
        self.compiled: Callable[[Scope, Any], str | None] | None = None
        self.mentioned: set[str] = set()
        self.functions: set[str] = set()  # the names that the compiled code takes for functions
        self.epoch = 0

    def compile(self, scope: Scope) -> None:
        from .writer import LoopWriter

        self.mentioned, session = tree.mentioned(self.node), scope.session
        called = self.mentioned - scope.keys()
        declares = any(isinstance(x, tree.Declare) for x in tree.walk(self.node))
        if not (declares or called & REACHING or any(map(self.compiler.means_script, called))):
            writer = LoopWriter(self.compiler, self.node, scope)
            self.compiled, self.functions = writer.written(), writer.functions
            self.epoch = session.epoch

    def fits(self, scope: Scope) -> bool:
        """Whether the names still mean what they did, and no call can change a variable unseen."""
        if self.epoch != scope.session.epoch:
            self.compiled, self.count = None, 0
            return False
        return (
            scope.keys().isdisjoint(self.functions)
            and self.mentioned.isdisjoint(scope.missing)
            and self.mentioned.isdisjoint(scope.linked)
            and not scope.frames
        )

    def run(self, scope: Scope) -> str | None:
        node, test = self.node, self.test
        passes: Iterator[Any] = self.passes(scope) if self.passes else itertools.repeat(None)
        while not (self.compiled and self.fits(scope)):
            each: Any = next(passes, False)
            if each is False or (test and not test(scope)):
                return None
            if isinstance(node, tree.For):
                scope[node.name] = each[2]
            jump = self.body(scope)
            self.count += 1
            if self.count == HOT:
                self.compile(scope)
            if jump and jump != "continue":
                return jump if jump == "return" else None
        return self.compiled(scope, passes)
