"""What of a recorded script Octave is given, and in what words."""

from collections.abc import Mapping
from typing import NamedTuple

from ..mfile._syntax import tree
from ..mfile._syntax.source import Source
from ..mfile._syntax.tokens import tokenize
from ._bridge import Bridge
from ._process import quoted
from ._recording import Recording, Step

_RANDOM = {"rand", "randn", "randi", "randperm", "awgn", "wgn"}
_READS_A_FIGURE = {"get", "xlim", "ylim", "axis", "xticks", "yticks", "ishold"}
_READS_ANY_VARIABLE = {"eval", "run", "save"}


class Plan(NamedTuple):
    statements: list[int]  # those that Octave runs, by their place in the script
    unchecked: dict[str, str]  # the variables that the others have a part in, with the reason


def assigned(node: object) -> set[str]:
    names = set()
    for part in tree.walk(node):
        if isinstance(part, tree.Assign):
            names |= {tree.root_name(target) or "" for target in part.targets if target}
        elif isinstance(part, tree.For):
            names.add(part.name)
    return names


def _read(node: tree.Statement) -> set[str]:
    """The names whose earlier values a statement may use."""
    parts = list(tree.walk(node))
    replaced = {id(x) for part in parts if isinstance(part, tree.Assign) for x in part.targets}
    counters = {node.name} - _read_in(node.values) if isinstance(node, tree.For) else set()
    return {x.name for x in parts if isinstance(x, tree.Name) and id(x) not in replaced} - counters


def _read_in(expression: tree.Expression) -> set[str]:
    return {part.name for part in tree.walk(expression) if isinstance(part, tree.Name)}


def changed(before: Mapping[str, object], after: Mapping[str, object]) -> set[str]:
    return {name for name, value in after.items() if before.get(name) is not value}


def _why_left_out(node: tree.Statement, step: Step, lacking: set[str]) -> str | None:
    if missing := step.called & lacking:
        return f"Octave has no {min(missing)}"
    if step.called & _RANDOM:
        return "the value is random"
    if step.called & {"toc", "clock", "cputime"} or ("tic" in step.called and assigned(node)):
        return "the value is a time"
    if step.obstacle:
        return step.obstacle
    values = [part.value for part in tree.walk(node) if isinstance(part, tree.Assign)]
    if any(_read_in(value) & step.called & _READS_A_FIGURE for value in values):
        return "the value comes from a figure"
    return None


def make_plan(
    program: tree.Program,
    recording: Recording,
    lacking: set[str],
    left_out: Mapping[int, str],
    count: int,
) -> Plan:
    """For the first `count` statements. One that cannot be checked taints what it assigns."""
    plan, before = Plan([], {}), dict[str, object]()
    scripts = {name for name, other in recording.programs.items() if other.body}
    for place, (node, step) in enumerate(zip(program.body[:count], recording.steps)):
        names = _read(node)
        reads_all = names & scripts or step.called & _READS_ANY_VARIABLE
        tainted = [why for name, why in plan.unchecked.items() if reads_all or name in names]
        why = left_out.get(place) or _why_left_out(node, step, lacking) or next(iter(tainted), None)
        written = changed(before, step.after)
        for name in (
            (plan.unchecked.keys() - step.after.keys())
            | written
            | (assigned(node) if isinstance(node, tree.Assign) else set())
        ):
            plan.unchecked.pop(name, None)
        if why:
            plan.unchecked.update(dict.fromkeys(written | assigned(node) & step.after.keys(), why))
        else:
            plan.statements.append(place)
        before = step.after
    return plan


class Translator:
    """Cuts a script into pieces of text for Octave, with the bridge's names for functions."""

    def __init__(self, bridge: Bridge, recording: Recording, program: tree.Program) -> None:
        self.bridge, self.programs = bridge, {**recording.programs, "": program}
        self.own = set(recording.programs) | {
            f.name for x in self.programs.values() for f in x.functions
        }
        self.original_names: dict[str, str] = {}
        self._edits: dict[str, list[tuple[int, int, str]]] = {}

    def _edits_of(self, source: Source) -> list[tuple[int, int, str]]:
        """A variable that is named like a function is renamed too, which does no harm."""
        if source.name not in self._edits:
            tokens, edits = tokenize(source), []
            for earlier, token in zip([None, *tokens], tokens):
                start, name = token.at.offset, token.text
                is_name = token.kind in ("name", "command") and not (
                    earlier and earlier.kind == "."
                )
                if is_name and name not in self.own and self.bridge.is_renamed(name):
                    edits.append((start, start + len(name), self.bridge.provide(name)))
                    self.original_names[edits[-1][2]] = name
                elif token.kind == "-":  # which may be a Unicode minus
                    edits.append((start, start + 1, "-"))
            self._edits[source.name] = edits
        return self._edits[source.name]

    def text(self, source: Source, start: int, end: int) -> str:
        parts = []
        for first, last, replacement in self._edits_of(source):
            if start <= first < end:
                parts += [source.text[start:first], replacement]
                start = last
        text = "".join([*parts, source.text[start:end]])
        # Octave counts bytes where MATLAB counts characters.
        return "".join(c if c.isascii() else " " if c.isspace() else "?" for c in text)

    def statement(self, place: int, step: Step) -> str:
        program = self.programs[""]
        answers = ", ".join(map(quoted, step.answers))
        feed = f"setappdata(0, 'sptool_answers', {{{answers}}});\n" if step.answers else ""
        return feed + self.text(program.source, program.body[place].at.offset, program.ends[place])

    def files(self) -> dict[str, str]:
        """Octave 7 wants a script's local functions before it, so each gets a file of its own."""
        files = {}
        for name, program in self.programs.items():
            source = program.source
            if name and not program.body:
                files[name] = self.text(source, 0, len(source.text))
                continue
            for function in program.functions:
                files[function.name] = self.text(source, function.at.offset, function.end)
            if name:
                spans = zip(program.body, program.ends)
                files[name] = "1;\n" + "\n".join(
                    self.text(source, x.at.offset, end) for x, end in spans
                )
        return files
