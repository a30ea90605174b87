"""Statements and blocks."""

from collections.abc import Callable, Sequence
from functools import reduce

from ...mfile._syntax import tree
from ...mfile._syntax.names import Meaning
from .._python import forms, texts
from .._python.code import Code, Untranslatable, called, infix, tupled
from .._python.kinds import BOOL, UNKNOWN, Kind, Sort
from .context import Port, Variables, either, named
from .page import Page, comment
from .symbols import Symbols
from .watch import called_name

_NEVER = "if False:", "# the script ends here"
_STOPPABLE = "with suppress(SystemExit):", "# sys.exit() leaves only this block"


def _leaves(block: tree.Block) -> bool:
    last = block[-1] if block else None
    is_error = isinstance(last, tree.Evaluate) and called_name(last.value) == "error"
    return isinstance(last, tree.Jump) or is_error


def _ends_script(node: object) -> bool:
    match node:
        case tree.Jump(_, "return") | tree.Jump(_, _, True):
            return True
        case tree.Evaluate(_, tree.Name(_, "exit" | "quit")):
            return True
    return False


class Statements(Symbols):
    def __init__(self, port: Port, program: tree.Program, function: tree.Function | None) -> None:
        super().__init__(port, program, function)
        self.page = Page(program, function.span[0] if function else 0)
        self.jumps: list[list[Variables]] = []  # for each open loop, the variables at its jumps

    def loop(self, node: tree.For | tree.While) -> None:
        raise NotImplementedError

    def returned(self) -> str:
        raise NotImplementedError

    def script_named(self, name: str) -> tree.Program | None:
        raise NotImplementedError

    def write(self, node: tree.Node, lines: Sequence[str], end: int | None = None) -> None:
        for line in lines:
            self.page.write(line, node.at.line)
        self.page.last_end = (end or node.span[1]) if lines else self.page.last_end

    def lines(self, make: Callable[[], list[str]]) -> list[str]:
        """With those that its expressions need ahead of it."""
        before: list[str] = []
        outer, self.before = self.before, before
        try:
            made = make()
        finally:
            self.before = outer
        return before + made

    def block(self, statements: tree.Block, end: int) -> None:
        """An indented block, with the remarks up to `end`."""
        page = self.page
        page.depth += 1
        start = len(page.entries)
        self.sequence(statements)
        page.catch_up(end)
        if not any(entry.is_code for entry in page.entries[start:]):
            page.write("pass")
        page.depth -= 1

    def script(self, statements: tree.Block, functions: Sequence[tree.Function] = ()) -> None:
        """A script may end early, but its port goes on to show the figures."""
        page, depth, opened = self.page, self.page.depth, set[tuple[str, str]]()
        for node in statements:
            for function in functions:  # which Octave lets stand among the statements
                if function.span[0] < node.span[0]:
                    page.catch_up(function.span[0])
                    page.skip(*function.span)
            head = _NEVER if _ends_script(node) else _STOPPABLE
            is_needed = head not in opened and not (head is _NEVER and node is statements[-1])
            if is_needed and any(map(_ends_script, tree.walk(node))):
                page.catch_up(node.span[0])
                self.write(node, [head[0]], node.span[0])
                page.entries[-1].comment = head[1]
                page.depth += 1
                opened.add(head)
            self.sequence(() if _ends_script(node) else (node,))
        last = next((x for x in reversed(page.entries) if x.is_code), None)
        if last and last.depth < page.depth and opened:
            page.write("pass")
        page.depth = depth

    def sequence(self, statements: tree.Block) -> None:
        for node in statements:
            is_simple = isinstance(node, tree.Assign | tree.Evaluate)
            self.page.catch_up(node.span[1] - 1 if is_simple else node.span[0])
            self.now = self.port.order.setdefault(node, len(self.port.order))
            page, variables = self.page, dict(self.variables) if not is_simple else None
            mark = len(page.entries), page.next, page.depth
            place = page.source.name, node.at.line
            try:
                self.statement(node)
            except Untranslatable as error:
                del page.entries[mark[0] :]
                page.next, page.depth = mark[1:]
                self.variables = self.variables if variables is None else variables
                self._refuse(node, str(error))
            if is_simple and node not in self.port.watch.reached:
                self.port.unreached.add(place)

    def _refuse(self, node: tree.Statement, reason: str) -> None:
        source = self.page.source
        self.port.untranslated[source.name, node.at.line] = reason
        first, *rest = source.text[node.span[0] : node.span[1]].strip().split("\n")
        self.page.skip(0, node.span[1])
        self.page.write(comment(f"Not translated: {reason}."))
        for line in [first, *rest] if rest else []:
            self.page.write(comment(f"    {line}"))
        self.write(node, [f"raise {called('NotImplementedError', texts.literal(first))}"])
        for name in tree.assigned(node) - {""}:
            self.bind(name, named(name, UNKNOWN), node)

    def statement(self, node: tree.Statement) -> None:
        match node:
            case tree.Assign(_, (tree.Name(_, name) as target,), tree.Lambda() as function):
                parameters, body = self.lambda_parts(function)
                self.bind(name, Code("", Kind(Sort.FUNCTION).with_part("", body.kind)), target)
                self.write(
                    node, [f"def {named(name, UNKNOWN)}({parameters}):", f"    return {body}"]
                )
            case tree.Assign():
                wiping = self.wiping(node.value) if self._is_graphic(node.value) else []
                self.write(
                    node,
                    wiping + self.lines(lambda: self.assignment(node)) + self.tidying(node.value),
                )
            case tree.Evaluate(_, tree.Name(_, name) as only) if not self.is_variable(only) and (
                script := self.script_named(name)
            ):
                self._include(script)
            case tree.Evaluate(_, tree.Index(_, tree.Name(_, "run"), (tree.Text(_, file),))) if (
                script := self.script_named(file.removesuffix(".m"))
            ):
                self._include(script)
            case tree.Evaluate(_, value) if called_name(value) in ("load", "save") and (
                self.port.session.meaning(called_name(value), self.names) is Meaning.LIBRARY
            ):
                self.write(node, self.lines(lambda: self.transfer(node)))
            case tree.Evaluate():
                self.write(node, self.lines(lambda: self._evaluation(node)))
            case tree.If():
                self._branches(node, [(x, self._test_of(x.test)) for x in node.branches])
            case tree.Switch():
                self._switch(node)
            case tree.For() | tree.While():
                self.loop(node)
            case tree.Try():
                self._try(node)
            case tree.Jump(_, "return") | tree.Jump(_, _, True):
                is_included = self.program.source.name in self.notes
                self.write(node, ["sys.exit()" if is_included else self.returned()])
            case tree.Jump(_, word) if self.loops:
                self.jumps[-1].append(dict(self.variables))
                self.write(node, [word])
            case tree.Declare():
                self._declare(node)
            case _:
                raise Untranslatable("there is no rule for this statement")

    def _include(self, script: tree.Program) -> None:
        """Another script works on this one's variables, so its lines stand in its place."""
        if script.source.name in self.notes:
            raise Untranslatable("the script calls itself")
        outer = self.page, self.program
        self.page, self.program = Page(script), script
        self.page.entries, self.page.depth = outer[0].entries, outer[0].depth
        self.mentioned |= tree.mentioned(script.body)
        self.notes.add(script.source.name)
        self.page.write(comment(f"From {script.source.name.replace(chr(92), '/').split('/')[-1]}"))
        self.script(script.body)
        self.page.catch_up(
            script.functions[0].span[0] if script.functions else len(script.source.text)
        )
        self.notes.remove(script.source.name)
        self.page, self.program = outer

    def _evaluation(self, node: tree.Evaluate) -> list[str]:
        value = node.value
        if isinstance(value, tree.Name) and self.is_variable(value):
            code = self.value(value)
            return [called("print", texts.literal(f"{value.name} ="), code).text] * node.shown
        values = self.values(value, 0)
        code, seen = values[0], self.seen(value)
        has_value = bool(seen) or (node not in self.port.watch.reached and code.kind != UNKNOWN)
        if not has_value or code.kind.sort is Sort.GRAPHIC or (seen and seen.sort is Sort.GRAPHIC):
            if has_value:
                self.port.exempt["ans"] = "a graphics handle"
            return self.wiping(value) + code.text.splitlines() + self.tidying(value)
        code = self.refined(values.first, value)
        if "ans" in self.mentioned or not (node.shown or code.text.endswith(")")):
            self.bind("ans", code, node)
            return [f"{named('ans', UNKNOWN)} = {code}", *[self.display("ans")] * node.shown]
        if not self.definition:
            self.port.exempt["ans"] = "it is never used"
        return [called("print", code).text if node.shown else code.text]

    def _test_of(self, node: tree.Expression) -> Callable[[], Code]:
        return lambda: self.test(node)

    def _branches(
        self, node: tree.If | tree.Switch, branches: list[tuple[tree.Branch, Callable[[], Code]]]
    ) -> None:
        before, outcomes = self.variables, []
        starts = [x.span[0] or x.at.offset for x in node.branches[1:]]
        last = node.branches[-1] if node.branches else None
        after = (last.body[-1] if last.body else last.test).span[1] if last else 0
        ends = [
            *starts,
            self.page.source.text.find("\n", after) + 1 if node.otherwise else node.span[1],
        ]
        for place, (branch, test) in enumerate(branches):
            self.variables = dict(before)
            if place:
                with self.inline():
                    head = [f"elif {test()}:"]
            else:
                head = self.lines(lambda test=test: [f"if {test()}:"])  # type: ignore[misc]
            self.write(branch, head, branch.test.span[1])
            self.block(branch.body, min(ends[place], node.span[1]))
            outcomes += [] if _leaves(branch.body) else [self.variables]
        self.variables = dict(before)
        if node.otherwise and branches:
            self.page.write("else:")
            self.block(node.otherwise, node.span[1])
        else:
            self.sequence(node.otherwise)
        outcomes += [] if _leaves(node.otherwise) else [self.variables]
        self.variables = reduce(either, outcomes) if outcomes else self.variables

    def _switch(self, node: tree.Switch) -> None:
        subject: list[Code] = []

        def read() -> list[str]:
            code = self.value(node.value)
            subject.append(
                self.once(forms.scalar(code) if code.kind.is_numeric else code, "choice")
            )
            return []

        def matches(branch: tree.Branch) -> Callable[[], Code]:
            def test() -> Code:
                case = self.value(branch.test)
                if case.kind.sort is not Sort.LIST:
                    return infix(subject[0], "==", case, BOOL)
                return infix(subject[0], "in", tupled(case.items) if case.items else case, BOOL)

            return test

        self.write(node, self.lines(read), node.value.span[1])
        self._branches(node, [(x, matches(x)) for x in node.branches])

    def _try(self, node: tree.Try) -> None:
        before = dict(self.variables)
        self.write(node, ["try:"], node.span[0] + 3)
        self.block(node.body, node.body[-1].span[1] if node.body else node.span[0])
        self.variables = either(before, self.variables)
        is_used = node.name in self.mentioned
        if self._has_gaps(node):
            self.page.write("except NotImplementedError:")
            self.page.write("    raise")
        self.page.write(f"except Exception{' as caught' * is_used}:", node.at.line)
        self.page.entries[-1].comment = "# noqa: BLE001" + ", S110" * (
            not node.handler and not is_used
        )
        if node.name and is_used:
            self.bind(node.name, Code("", Kind(Sort.OBJECT, label="MException")), node)
            self.page.write(f"    {named(node.name, UNKNOWN)} = caught", node.at.line)
        if node.name:
            self._exempt(node.name, "an exception")
        tried = dict(self.variables)
        self.block(node.handler, node.span[1])
        self.variables = either(tried, self.variables)

    def _has_gaps(self, node: tree.Try) -> bool:
        lines = {x.at.line for x in tree.walk(node.body)}
        return any((self.page.source.name, line) in self.port.untranslated for line in lines)

    def _declare(self, node: tree.Declare) -> None:
        if node.kind != "global":
            raise Untranslatable("there is no rule for a persistent variable")
        self.port.globals.update(node.names)
        for name in node.names:
            self.bind(name, named(name, UNKNOWN), node)
        changed = [
            x
            for x in node.names
            if x in tree.assigned(tuple(x for x in self.body if x is not node))
        ]
        if self.definition and changed:
            self.write(node, [f"global {', '.join(named(x, UNKNOWN).text for x in changed)}"])

    def _is_graphic(self, node: tree.Expression) -> bool:
        seen = self.seen(node)
        return seen is not None and seen.sort > Sort.TEXT

    def wiping(self, node: tree.Expression) -> list[str]:
        """What MATLAB does unasked before it draws."""
        effect = self.port.watch.drawing.effects.get(node)
        if effect is None:
            return []
        if called_name(node) == "subplot" and (effect.removed or effect.visits > 1):
            return []
        if effect.emptied:
            return ["plt.clf()"]
        if effect.flattened:
            return ["use_axes()"]
        if effect.wiped:
            free = ['plt.gca().set_aspect("auto")'] * (effect.was_to_scale and not effect.held)
            return ["clear_unless_held()" if effect.held else "plt.cla()", *free]
        return ["hold()"] if effect.held and effect.is_ours else []

    def tidying(self, node: tree.Expression) -> list[str]:
        """And what it does afterwards."""
        effect = self.port.watch.drawing.effects.get(node)
        overlaps = effect and (effect.removed or (effect.emptied and effect.visits > 1))
        return ["remove_overlapped()"] if overlaps and called_name(node) == "subplot" else []
