"""A whole loop as Python source."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from ..._syntax import tree
from ..._syntax.tree import Expression, Statement
from .. import scalars
from ..scope import Handle, Scope
from .terms import TooGeneral
from .vectors import VectorTerms

if TYPE_CHECKING:
    from ..statements import Compiler

_MOST_LOOPS, _MOST_INDENT = 12, 70  # Python's own limits are 20 blocks and 100 levels
_MEASURES = {"length": "length(scope[{!r}])", "numel": "extent(scope[{!r}], 0, 1)"}
# For each use of a variable, how its local is loaded from its value.
_READERS = {
    "number": "number({})",
    "whole": "whole({})",
    "function": "on_numbers({})",
    **{f"read{count}": f"reader({{}}, {count})" for count in (1, 2, 3)},
}
_VECTOR_WRITER = "write1_{0}, kind1_{0}, count_{0}, space_{0}, room_{0}"


def _on_numbers(value: object) -> object:
    return value.on_numbers() if type(value) is Handle else None


def _kept_hold_of(node: object) -> set[str]:
    """The variables that something else may refer to after this has run. Indexing copies."""
    parts = list(tree.walk(node))
    indexed = {x.target for x in parts if isinstance(x, tree.Index) and x.arguments}
    return {x.name for x in parts if isinstance(x, tree.Name) and x not in indexed}


class LoopWriter(VectorTerms):
    """`scope` is a sample: it guides the choice of code, and the code is right for any other."""

    def __init__(self, compiler: "Compiler", loop: tree.For | tree.While, scope: Scope) -> None:
        super().__init__(compiler)
        self.namespace["on_numbers"] = _on_numbers
        self.loop, self.sample, self.assigned = loop, scope, tree.assigned(loop)
        self.functions: set[str] = set()  # names that must not be variables when the code starts
        self.uses: dict[str, set[str]] = defaultdict(set)
        self.constants: dict[str, str] = {}
        self.first_visits: list[str] = []
        # A line, or what gives lines once all the uses of the variables are known.
        self.lines: list[tuple[int, str | Callable[[], Iterable[str]]]] = []
        self.indent, self.loops = 1, 0
        self.ends = []

    def written(self) -> Callable[[Scope, Any], str | None]:
        """A function of the scope and of the values that a `for` has left."""
        self.emit(lambda: [f"{name} = True" for name in self.first_visits])
        self.emit(lambda: self.loads(self.uses))
        self.repeat(self.loop, "values")
        lines = ["def run(scope, values):"]
        for indent, line in self.lines:
            lines += [" " * indent + x for x in ([line] if isinstance(line, str) else line())]
        run: Callable[[Scope, Any], str | None] = self.defined(lines)
        return run

    def emit(self, *lines: str | Callable[[], Iterable[str]]) -> None:
        self.lines += [(self.indent, line) for line in lines]

    @contextmanager
    def under(self, head: str) -> Iterator[None]:
        self.emit(head)
        self.indent += 1
        count = len(self.lines)
        yield
        if not any(isinstance(line, str) for _, line in self.lines[count:]):
            self.emit("pass")
        self.indent -= 1

    # Variables

    def use(self, use: str, name: str) -> str:
        self.uses[name].add(use)
        return f"{use}_{name}"

    def drops(self, names: Iterable[str], *, readers: bool = False) -> Iterator[str]:
        """A writer must go before its array is shared, and a reader makes it look shared."""
        for name in sorted(self.uses.keys() & names):
            for use in sorted(self.uses[name]):
                if use == "write1":
                    yield f"write1_{name} = kind1_{name} = room_{name} = None"
                elif use.startswith("write"):
                    yield f"{use}_{name} = kind{use[-1]}_{name} = None"
                elif readers and use.startswith("read"):
                    yield f"{use}_{name} = None"

    def loads(self, names: Iterable[str]) -> Iterator[str]:
        for name in sorted(self.uses.keys() & names):
            value = f"scope.get({name!r}, {self.constants.get(name)})"
            for use in sorted(self.uses[name] & _READERS.keys()):
                yield f"{use}_{name} = {_READERS[use].format(value)}"
        yield from self.drops(names)

    def is_variable(self, name: str) -> bool:
        return name in self.sample or name in self.assigned

    def variable(self, name: str) -> str:
        if name in scalars.CONSTANTS and self.is_builtin(name):
            self.constants[name] = self.held(scalars.CONSTANTS[name])
        elif not self.is_variable(name) or type(self.sample.get(name, 0.0)) not in scalars.NUMBERS:
            raise TooGeneral
        return self.use("number", name)

    # Expressions

    def end(self) -> str:
        if not self.ends:
            raise TooGeneral
        return self.ends[-1]

    def called(self, name: str, arguments: tuple[Expression, ...]) -> str:
        self.functions.add(name)
        match arguments:
            case (tree.Name(_, measured),) if name in _MEASURES and self.is_builtin(name):
                return f"float({_MEASURES[name].format(measured)})"
        return super().called(name, arguments)

    def counted(self, node: Expression, depth: int = 0) -> str:
        """A whole number as a Python int, which an index needs."""
        match node:
            case tree.Number(_, float(number)) if number.is_integer() and number < 2**31:
                return str(int(number))
            case tree.Unary(_, "-", tree.Number() as size):
                return f"(-{self.counted(size)})"
            case tree.Name(_, name):
                self.variable(name)
                return self.use("whole", name)
            case tree.End():
                return self.end()
            case tree.Binary(_, "+" | "-" | "*" as sign, left, right) if depth < 8 and not any(
                isinstance(x, tree.Binary) and x.operator not in "+-*" for x in tree.walk(node)
            ):
                return f"({self.counted(left, depth + 1)} {sign} {self.counted(right, depth + 1)})"
        return f"whole({self.term(node)})"

    def places(self, name: str, subscripts: tuple[Expression, ...]) -> str:
        """Counted from 0, with None for those below, which Python would count from the end."""
        if not 1 <= len(subscripts) <= 3 or self.depth > 12:
            raise TooGeneral
        found = []
        for axis, subscript in enumerate(subscripts):
            self.ends.append(f"extent(scope[{name!r}], {axis}, {len(subscripts)})")
            try:
                found.append(f"p if (p := {self.counted(subscript)} - 1) >= 0 else None")
            finally:
                self.ends.pop()
        return ", ".join(found)

    def indexed(self, name: str, subscripts: tuple[Expression, ...]) -> str:
        if type(self.sample.get(name)) is Handle:
            return self.applied(self.use("function", name), subscripts)
        places = self.places(name, subscripts)
        return f"{self.use(f'read{len(subscripts)}', name)}({places})"

    # Statements

    def general(self, node: Statement) -> None:
        changed = tree.assigned(node) | {"ans"}
        self.emit(
            partial(self.drops, _kept_hold_of(node) - changed),
            partial(self.drops, changed, readers=True),
            f"try: jump = {self.held(self.compiler.step(node))}(scope)",
            f"except Exception as error: raise {self.held(self.compiler.placed)}(error, "
            f"{self.held(node.at)}) from None",
            partial(self.loads, changed),
        )
        if any(isinstance(x, tree.Jump) for x in tree.walk(node)):
            self.emit("if jump == 'break': break", "if jump == 'continue': continue")
            self.emit("if jump: return jump")

    @contextmanager
    def attempt(self) -> Iterator[None]:
        with self.under("try:"):
            if self.compiler.watches:  # so that whoever watches sees each statement
                flag = f"first{len(self.first_visits)}"
                self.first_visits.append(flag)
                self.emit(f"if {flag}: {flag} = False; raise ValueError")
            yield

    def result(self, term: str) -> None:
        self.emit(f"r = {term}", "if type(r) is not float: r = settled(r)")

    def acquire(self, name: str, count: int) -> None:
        with self.under(f"if {self.use(f'write{count}', name)} is None:"):
            self.emit(partial(self.drops, {name}, readers=True))
            if count == 1:
                self.emit(f"{_VECTOR_WRITER.format(name)} = vector_writer(scope, {name!r})")
            else:
                writer = f"array_writer(scope, {name!r}, {count})"
                self.emit(f"write{count}_{name}, kind{count}_{name} = {writer}")
            self.emit(partial(self.reads, name))
        self.emit(f"if type(r) is not kind{count}_{name}: raise TypeError")

    def reads(self, name: str) -> Iterator[str]:
        for use in sorted(x for x in self.uses[name] if x.startswith("read")):
            yield f"{use}_{name} = reader(scope.get({name!r}), {use[-1]})"

    def append(self, name: str) -> None:
        writer = _VECTOR_WRITER.format(name)
        self.emit(f"if count_{name} == space_{name}: {writer} = with_more_room(scope, {name!r})")
        self.emit(
            f"write1_{name}[count_{name}] = r",
            f"count_{name} += 1",
            f"scope[{name!r}] = room_{name}[:count_{name}, :count_{name}]",
            partial(self.reads, name),
        )

    def store(self, name: str, places: str, count: int) -> None:
        self.emit(f"place = {places}")
        self.acquire(name, count)
        if count > 1:
            self.emit("if None in place: raise IndexError", f"write{count}_{name}[place] = r")
            return
        self.emit(f"if place < count_{name}: write1_{name}[place] = r")
        self.emit(f"elif place > count_{name}: raise IndexError")
        with self.under("else:"):
            self.append(name)

    def assignment(self, target: "Expression | None", value: Expression) -> None:
        """Each case writes its terms first, since those may turn out too general."""
        match target, value:
            case tree.Name(_, name), tree.Matrix(
                _, ((tree.Name(_, old), added),) | ((tree.Name(_, old),), (added,)) as rows, False
            ) if old == name and not self.is_vector(added):
                term = self.term(added)
                with self.attempt():
                    self.result(term)
                    self.acquire(name, 1)
                    self.emit(f"if room_{name}.shape[{len(rows) - 1}] > 1: raise ValueError")
                    self.append(name)
            case tree.Name(_, name), _ if self.is_vector(value):
                term = self.vector(value)
                with self.attempt():
                    self.emit(f"scope[{name!r}] = {term}", partial(self.loads, {name}))
                    self.emit(partial(self.drops, _kept_hold_of(value)))
            case tree.Name(_, name), _:
                term = self.term(value)
                with self.attempt():
                    self.result(term)
                    self.emit(f"scope[{name!r}] = number_{name} = r", partial(self.follow, name))
            case tree.Index(_, tree.Name(_, name), subscripts, False), _:
                term, places = self.term(value), self.places(name, subscripts)
                with self.attempt():
                    self.result(term)
                    self.store(name, places, len(subscripts))
            case _:
                raise TooGeneral

    def follow(self, name: str) -> Iterator[str]:
        """The other locals of a variable that has become the number r."""
        yield from self.drops({name}, readers=True)
        for use in sorted(self.uses[name] & {"whole", "function"}):
            yield f"{use}_{name} = {'whole(r)' if use == 'whole' else None}"

    def test(self, node: Expression) -> None:
        """Sets `holds`."""
        general = (
            partial(self.drops, _kept_hold_of(node)),
            f"holds = {self.held(self.compiler.test(node))}(scope)",
        )
        try:
            truth = self.truth(node)
        except TooGeneral:
            self.emit(*general)
            return
        with self.attempt():
            self.emit(f"holds = {truth}")
        with self.under("except DECLINED:"):
            self.emit(*general)

    def branches(self, branches: tuple[tree.Branch, ...], otherwise: tree.Block) -> None:
        if not branches:
            self.block(otherwise)
            return
        self.test(branches[0].test)
        with self.under("if holds:"):
            self.block(branches[0].body)
        with self.under("else:"):
            self.branches(branches[1:], otherwise)

    def start(self, node: tree.For) -> None:
        """Sets `passes`."""
        general = (
            partial(self.drops, _kept_hold_of(node.values)),
            f"passes = {self.held(self.compiler.passes(node))}(scope)",
            partial(self.loads, {node.name}),
        )
        try:
            if not isinstance(span := node.values, tree.Range):
                raise TooGeneral
            bounds = [self.counted(x) if x else "1" for x in (span.start, span.step, span.stop)]
        except TooGeneral:
            self.emit(*general)
            return
        with self.attempt():  # with no pass, the general way leaves the variable empty
            self.emit(f"first, step, last = {', '.join(bounds)}")
            self.emit("if (last - first) * step < 0: raise ValueError")
            self.emit("passes = counting(first, step, last)")
        with self.under("except DECLINED:"):
            self.emit(*general)

    def repeat(self, node: tree.For | tree.While, values: str) -> None:
        self.loops += 1
        if isinstance(node, tree.While):
            with self.under("while True:"):
                self.test(node.test)
                self.emit("if not holds: break")
                self.block(node.body)
        else:
            name = node.name
            with self.under(f"for whole_{name}, number_{name}, scope[{name!r}] in {values}:"):
                self.emit(
                    lambda: self.loads({name} if self.uses[name] - {"whole", "number"} else ())
                )
                self.block(node.body)
        self.loops -= 1

    def statement(self, node: Statement) -> None:
        has_room = self.loops < _MOST_LOOPS and self.indent < _MOST_INDENT
        match node:
            case tree.Assign(_, (target,), value, False, False):
                self.assignment(target, value)
                with self.under("except DECLINED:"):
                    self.general(node)
            case tree.If(_, branches, otherwise) if self.indent + len(branches) < _MOST_INDENT:
                self.branches(branches, otherwise)
            case tree.For() if has_room:
                self.start(node)
                self.repeat(node, "passes")
            case tree.While() if has_room:
                self.repeat(node, "")
            case tree.Jump(_, kind):
                if self.compiler.watches:
                    self.general(node)
                self.emit("return 'return'" if kind == "return" else kind)
            case _:
                raise TooGeneral

    def block(self, nodes: tree.Block) -> None:
        for node in nodes:
            try:
                self.statement(node)
            except TooGeneral:
                self.general(node)
