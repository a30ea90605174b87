"""Loops: their counters, and the arrays that they fill."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce

from ...mfile._syntax import tree
from .._python import forms
from .._python.code import Code, Untranslatable, called, fill, infix, number, tupled
from .._python.kinds import INT, Shape, Sort, array_of
from .._python.sums import shifted
from . import joining
from .assignments import empty_like
from .context import Variable, either, named
from .statements import Statements

Store = tuple[tree.Assign, tree.Index | tree.Field]


def _stores(body: tree.Block) -> dict[str, list[Store]]:
    """The assignments to parts of each variable."""
    found: dict[str, list[Store]] = {}
    for node in tree.walk(body):
        for target in node.targets if isinstance(node, tree.Assign) else ():
            if isinstance(target, tree.Index | tree.Field):
                found.setdefault(tree.root_name(target) or "", []).append((node, target))  # type: ignore[arg-type]
    return found


def _wholly_assigned(body: tree.Block) -> set[str]:
    nodes = list(tree.walk(body))
    targets = [x for node in nodes if isinstance(node, tree.Assign) for x in node.targets]
    counters = {node.name for node in nodes if isinstance(node, tree.For)}
    return counters | {x.name for x in targets if isinstance(x, tree.Name)}


def _always_runs(body: tree.Block, stores: set[tree.Assign]) -> bool:
    """Whether every pass through a block runs one of these statements."""
    for node in body:
        if node in stores or (isinstance(node, tree.For) and _always_runs(node.body, stores)):
            return True
        if isinstance(node, tree.If):
            blocks = [*(x.body for x in node.branches), node.otherwise]
            if all(_always_runs(block, stores) for block in blocks):
                return True
    return False


def _mentions(name: str, *nodes: object) -> Iterator[tree.Name]:
    return (x for x in tree.walk(nodes) if isinstance(x, tree.Name) and x.name == name)


class Loops(Statements):
    @cached_property
    def _read_outside_loops(self) -> set[str]:
        """The names that are used anywhere but in a loop of which they are the counter."""
        total = Counter(x.name for x in tree.walk(self.body) if isinstance(x, tree.Name))
        for loop in (x for x in tree.walk(self.body) if isinstance(x, tree.For)):
            total[loop.name] -= len(list(_mentions(loop.name, loop.body)))
        outputs = self.definition.outputs if self.definition else ()
        return {name for name, count in total.items() if count} | set(outputs)

    def _counts_from_zero(self, node: tree.For) -> bool:
        """Whether the counter serves only as a subscript, or as k - 1."""
        if node.name in self._read_outside_loops or node.name in tree.assigned(node.body):
            return False
        uses = set(_mentions(node.name, node.body))
        for part in tree.walk(node.body):
            match part:
                case tree.Index(_, tree.Name() as owner, arguments) if (
                    owner.name in self.names.variables
                    and not ((seen := self.seen(owner)) and seen.sort is Sort.FUNCTION)
                ):
                    uses -= set(arguments)
                case tree.Binary(_, "-", tree.Name() as left, tree.Number(_, 1)):
                    uses.discard(left)
        return not uses

    def _counter(self, node: tree.For) -> tuple[Code, Code]:
        """What the loop runs over, and what its variable stands for in the body."""
        if isinstance(node.values, tree.Range):
            parts = self.range_parts(node.values)
            if all(x.kind.sort is not Sort.TEXT for x in parts):
                start, step, stop = (forms.real(forms.scalar(x)) for x in parts)
                if bounds := joining.whole_bounds(start, step, stop):
                    counter = named(node.name, INT)
                    if start.whole == 1 == step.whole and self._counts_from_zero(node):
                        self._exempt(node.name, "a loop counter, counted from 0")
                        return called("range", shifted(bounds[1], -1)), infix(
                            counter, "+", number(1), INT
                        )
                    return called("range", *bounds), counter
        values = self.value(node.values)
        kind = values.kind
        if kind.sort is Sort.LIST and kind.label == "cell":
            return fill("([cell] for cell in {0})", values), named(
                node.name, replace(kind, shape=Shape.SCALAR)
            )
        if kind.sort in (Sort.LIST, Sort.TEXT):
            return values, named(node.name, kind.part("") if kind.sort is Sort.LIST else kind)
        values = forms.numeric(values)
        if kind.shape in (Shape.COLUMN, Shape.MATRIX):
            columns = fill("{0}.T" if kind.ndim > 1 else "[{0}]", values)
            return columns, replace(
                named(node.name, values.kind.shaped(Shape.COLUMN)), shares=values.shares
            )
        values = forms.plain(forms.vector(values))
        if values.shares and tree.mentioned(node.values) & _stores(node.body).keys():
            values = fill("{0}.copy()", values, kind=values.kind)
        return values, named(node.name, values.kind.shaped(Shape.SCALAR))

    def _length(self, node: tree.For, place: tree.Expression) -> Code | None:
        """The last value of a subscript that is a counter of this loop or of one within it."""
        offset = 0
        match place:
            case tree.Binary(_, "+", tree.Name() as counter, tree.Number(_, float(more))):
                place, offset = counter, int(more)
            case tree.Number(_, 1):
                return number(1)
        loops = [
            x
            for x in tree.walk(node)
            if isinstance(x, tree.For) and x.span[0] <= place.span[0] < x.span[1]
        ]
        loop = next(
            (x for x in loops[::-1] if isinstance(place, tree.Name) and x.name == place.name), None
        )
        if not (loop and isinstance(loop.values, tree.Range)) or loop.name in tree.assigned(
            loop.body
        ):
            return None
        if loop is not node and tree.mentioned(loop.values) & tree.assigned(node):
            return None
        with self.inline():
            start, step, stop = self.range_parts(loop.values)
        if step.whole != 1 or stop.has_effects or start.kind.sort is not Sort.INT:
            return None
        return shifted(forms.count(stop), offset)

    def _room(self, node: tree.For | tree.While, name: str, stores: list[Store]) -> Code | None:
        """Zeros for all that a loop will store, if its size is plain and nothing looks sooner."""
        jumps = any(isinstance(x, tree.Jump) for x in tree.walk(node.body))
        if (
            isinstance(node, tree.While)
            or jumps
            or not _always_runs(node.body, {x for x, _ in stores})
        ):
            return None
        indexed = [
            x
            for x in tree.walk(node.body)
            if isinstance(x, tree.Index) and tree.root_name(x) == name
        ]
        by_element = {
            x.target
            for x in indexed
            if not x.braces
            and not any(isinstance(y, tree.End | tree.Colon) for y in tree.walk(x.arguments))
        }
        if set(_mentions(name, node.body)) - by_element or any(x.shown for x, _ in stores):
            return None
        sizes = set()
        for statement, target in stores:
            seen = self.seen(statement.value, statement.targets.index(target))
            if not isinstance(target, tree.Index) or target.target not in by_element:
                return None
            lengths = [self._length(node, x) for x in target.arguments]
            if not all(lengths) or (seen and seen.sort > Sort.COMPLEX):
                return None
            sizes.add(tuple(replace(x, seen=None) for x in lengths if x))
        if len({tuple(x.text for x in size) for size in sizes}) > 1:
            return None
        size = sizes.pop()
        if len(size) == 1 or (len(size) == 2 and 1 in (size[0].whole, size[1].whole)):
            is_column = len(size) == 2 and size[1].whole == 1
            kind = array_of(Sort.FLOAT, Shape.COLUMN if is_column else Shape.ROW)
            return called("np.zeros", size[0 if is_column else -1], kind=kind)
        kind = array_of(Sort.FLOAT, Shape.MATRIX if len(size) == 2 else Shape.BLOCK)
        return called("np.zeros", tupled(size), kind=kind)

    def _prepare(self, node: tree.For | tree.While) -> list[str]:
        """Make the variables of which the loop assigns only parts."""
        lines, whole = [], _wholly_assigned(node.body)
        for name, stores in _stores(node.body).items():
            old = self.variables.get(name)
            if old or (name in whole and self._is_whole_first(node, name, stores)):
                continue
            try:
                room = None if name in whole else self._room(node, name, stores)
            except Untranslatable:
                room = None
            self.prepared -= {x for x, _ in stores}
            self.prepared |= {x for x, _ in stores} if room else set()
            start = self.owned(room or empty_like(stores[0][1]), (node, name))
            self.bind(name, start, (node, name))
            lines.append(f"{named(name, start.kind)} = {start}")
        return lines

    def _is_whole_first(self, node: tree.For | tree.While, name: str, stores: list[Store]) -> bool:
        return next(_mentions(name, node.body)).span[0] < stores[0][1].span[0]

    def loop(self, node: tree.For | tree.While) -> None:
        page, heads = self.page, self.port.facts.heads
        self.write(node, self._prepare(node))
        counter: list[Code] = []

        def head() -> list[str]:
            assert isinstance(node, tree.For)
            counter.extend(self._counter(node))
            return [f"for {named(node.name, INT)} in {counter[0]}:"]

        if isinstance(node, tree.For):
            self.write(node, self.lines(head), node.values.span[1])
        entry, mark = self.variables, (len(page.entries), page.next, page.last_end)
        changed = tree.assigned(node)
        self.loops.append(node)
        try:
            for _ in range(6):  # each round can only widen a kind, so a few are enough
                del page.entries[mark[0] :]
                page.next, page.last_end = mark[1:]
                start = either(entry, entry | heads.get(node, {}))
                self.variables = dict(start)
                end = self._pass(node, counter)
                heads[node] = {k: x for k, x in either(start, end).items() if k in changed}
                if all(
                    k in start and x.code.kind == start[k].code.kind for k, x in heads[node].items()
                ):
                    break
        finally:
            self.loops.pop()
        self.variables = end | {k: x for k, x in either(entry, end).items() if k in entry}

    def _pass(self, node: tree.For | tree.While, counter: list[Code]) -> dict[str, Variable]:
        if isinstance(node, tree.For):
            self.bind(node.name, counter[1], node)
            if counter[1].operation:
                self.variables[node.name] = Variable(counter[1])
        else:
            with self.inline():
                test = self.test(node.test)
            self.write(node, [f"while {'True' if test.whole else test}:"], node.test.span[1])
        self.jumps.append([])
        try:
            self.block(node.body, node.span[1])
        finally:
            jumps = self.jumps.pop()
        return reduce(either, jumps, self.variables)
