"""What of a recorded script Octave is given, in what words, and what depends on what."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..mfile._runtime.values import Value, class_of
from ..mfile._syntax import tree
from ..mfile._syntax.parser import parse
from ..mfile._syntax.source import ScriptError, Source
from ..mfile._syntax.tree import assigned, mentioned
from ._bridge import Bridge
from ._process import quoted
from ._recording import OPERATOR_PREFIX, OPERATORS, Recording, Step

Program = tree.Program
_RANDOM = {"rand", "randn", "randi", "randperm", "awgn", "wgn"}
_READS_A_FIGURE = {"get", "xlim", "ylim", "axis", "xticks", "yticks", "ishold"}
_READS_ANY_VARIABLE = {"eval", "run", "save"}
_TELLS_OF_THE_PROGRAM = set(
    "date datestr now pwd version computer tempdir tempname mfilename which evalc func2str "
    "lasterr lastwarn".split()
)
_TELLS_A_STRING_FROM_CHARS = set(
    "length numel size class ischar isstring isempty isscalar double fliplr flip".split()
)
_AS_GOOD_AS_LITERAL = {"pi", "i", "j", "true", "false", "Inf", "inf", "NaN", "nan", "input"}


class Origin(NamedTuple):
    """Where a variable's last value comes from."""

    place: int  # of the statement that set it
    sources: frozenset[str]  # the variables and functions that have a part in it, at any remove
    is_literal: bool  # written down or copied, not computed
    doubt: str | None  # why Octave's value may be another, with no fault on either side


class Plan(NamedTuple):
    statements: list[int]  # those that Octave runs, by their place in the script
    unchecked: dict[str, str]  # the variables that the others have a part in, with the reason


def _read(node: tree.Statement) -> set[str]:
    """The names whose earlier values a statement may use."""
    parts = list(tree.walk(node))
    replaced = {id(x) for part in parts if isinstance(part, tree.Assign) for x in part.targets}
    counters = {node.name} - mentioned(node.values) if isinstance(node, tree.For) else set()
    return {x.name for x in parts if isinstance(x, tree.Name) and id(x) not in replaced} - counters


def changed(before: Mapping[str, object], after: Mapping[str, object]) -> set[str]:
    return {name for name, value in after.items() if before.get(name) is not value}


def _why_left_out(node: tree.Statement, step: Step, lacking: set[str]) -> str | None:
    if missing := step.called & lacking:
        return f"Octave has no {min(missing)}"
    if step.called & _RANDOM:
        return "the value is random"
    clocks = {"toc", "clock", "cputime", "now", "date"}
    if step.called & clocks or ("tic" in step.called and assigned(node)):
        return "the value is a time"
    if step.called & {"cd", "copyfile", "dir", "isfile", "isfolder", "ls", "mkdir", "tempname"}:
        return "Octave runs in a folder of its own"
    if step.obstacle:
        return step.obstacle
    values = [part.value for part in tree.walk(node) if isinstance(part, tree.Assign)]
    if any(mentioned(value) & step.called & _READS_A_FIGURE for value in values):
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
    plan, before = Plan([], {}), dict[str, Value]()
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


def _doubt(value: tree.Expression, called: set[str], strings: set[str]) -> str | None:
    """What in an expression means something else to Octave. `strings` are variables."""

    def is_string(part: object) -> bool:
        if isinstance(part, tree.Name):
            return part.name in strings
        return isinstance(part, tree.Text) and part.is_string

    if telling := mentioned(value) & called & _TELLS_OF_THE_PROGRAM:
        return f"{min(telling)} answers differently in each program"
    for part in tree.walk(value):
        operands: tuple[object, ...] = ()
        if isinstance(part, tree.Text) and not part.value.isascii() and "input" not in called:
            return "Octave counts bytes where MATLAB counts characters"
        if isinstance(part, tree.Binary):
            operands = (part.left, part.right)
        elif isinstance(part, tree.Matrix) and not part.is_cell:
            operands = tuple(entry for row in part.rows for entry in row)
        elif isinstance(part, tree.Index):
            asks = tree.root_name(part) in _TELLS_A_STRING_FROM_CHARS
            operands = (part.target, *(part.arguments if asks else ()))
        if any(map(is_string, operands)):
            return "Octave has no string class"
    return None


def _is_literal(value: object, literals: set[str]) -> bool:
    if isinstance(value, tree.Unary):
        return _is_literal(value.operand, literals)
    if isinstance(value, tree.Matrix):
        return all(_is_literal(entry, literals) for row in value.rows for entry in row)
    if isinstance(value, tree.Index):
        return tree.root_name(value) == "input"
    if isinstance(value, tree.Name):
        return value.name in literals
    return isinstance(value, tree.Number | tree.Text)


def origins(program: tree.Program, recording: Recording) -> dict[str, Origin]:
    found: dict[str, Origin] = {}
    before: Mapping[str, Value] = {}
    for place, (node, step) in enumerate(zip(program.body, recording.steps)):
        parts = list(tree.walk(node))
        read = _read(node)
        sources = frozenset(step.called).union(read, *(found[x].sources for x in read & {*found}))
        literals = (_AS_GOOD_AS_LITERAL - {*before}) | {x for x in found if found[x].is_literal}
        strings = {
            x for x, value in {**before, **step.after}.items() if class_of(value) == "string"
        }
        caught = {part.name or "" for part in parts if isinstance(part, tree.Try)}
        inherited = {x: why for x in read & {*found} if (why := found[x].doubt)}
        inherited |= dict.fromkeys(caught, "Octave words its errors differently")
        doubts: dict[str, str] = {}
        assignments = [part for part in parts if isinstance(part, tree.Assign)]
        for part in sorted(assignments, key=lambda x: x.at.offset):
            known, names = inherited | doubts, _read(part)
            spread = (why for name, why in known.items() if name in names)
            if why := _doubt(part.value, step.called, strings) or next(spread, None):
                doubts |= dict.fromkeys(assigned(part), why)
        is_literal = isinstance(node, tree.Assign) and all(
            _is_literal(node.value, literals) and (name in literals or name not in read & {*before})
            for name in assigned(node)
        )
        for name in changed(before, step.after) | (assigned(node) & {*step.after}):
            found[name] = Origin(place, sources, is_literal, doubts.get(name))
        found = {name: origin for name, origin in found.items() if name in step.after}
        before = step.after
    return found


def _rounding_operators(program: tree.Program) -> Iterator[tree.Range | tree.Binary]:
    """Those whose last digits may be others in Octave. Loops stay fast, and keep their products."""
    parts = list(tree.walk(program.body))
    loops = tuple(x.body for x in parts if isinstance(x, tree.For | tree.While))
    in_loop = {id(part) for part in tree.walk(loops)}
    for part in parts:
        if isinstance(part, tree.Range):
            is_chosen = part.step is not None
        elif isinstance(part, tree.Binary) and part.operator in OPERATORS.values():
            is_chosen = part.operator == "\\" or id(part) not in in_loop
        else:
            continue
        is_spelled = part.span != (0, 0)  # unlike the product in x *= 2
        if is_chosen and is_spelled and not any(isinstance(x, tree.End) for x in tree.walk(part)):
            yield part


def with_operators_as_calls(source: Source) -> Source:
    """The script with `a:s:b`, `A\\b` and kin spelled as calls, which a second run can replace."""
    program = parse(source)
    names = {operator: name for name, operator in OPERATORS.items()}
    starts = [token.at.offset for token in program.tokens]
    opening: dict[int, str] = {}  # by offset; outer expressions come first
    closing: dict[int, str] = {}
    commas: dict[int, int] = {}  # from an operator's start to its end
    for node in _rounding_operators(program):
        parts = [x for x in vars(node).values() if isinstance(x, tree.Node)]
        first, last = parts[0].span[0], parts[-1].span[1]
        name = "colon" if isinstance(node, tree.Range) else names[node.operator]
        opening[first] = opening.get(first, "") + f"{OPERATOR_PREFIX}{name}("
        closing[last] = closing.get(last, "") + ")"
        for part in parts[:-1]:
            sign = program.tokens[bisect_left(starts, part.span[1])]
            commas[sign.at.offset] = sign.end
    pieces, done = [], 0
    for offset in sorted({*opening, *closing, *commas}):
        pieces += [source.text[done:offset], closing.get(offset, ""), opening.get(offset, "")]
        pieces.append("," if offset in commas else "")
        done = commas.get(offset, offset)
    return Source("".join([*pieces, source.text[done:]]), source.name)


def read_program(source: Source) -> tree.Program:
    program = parse(source)
    if not program.body:
        raise ScriptError(f"{source.name} is a function; check a script that calls it.")
    return program


def line_of(program: tree.Program, place: int) -> int:
    return program.body[place].at.line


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
            program = next(x for x in self.programs.values() if x.source is source)
            tokens, edits = program.tokens, []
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
                elif token.kind == "string" and not program.is_octaves:  # where MATLAB keeps a \n
                    chars = "'" + name.replace("'", "''") + "'"
                    edits.append((start, token.end, chars))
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
        return feed + self.text(program.source, *program.body[place].span)

    def files(self) -> dict[str, str]:
        """Octave 7 wants a script's local functions before it, so each gets a file of its own."""
        files = {}
        for name, program in self.programs.items():
            source = program.source
            if name and not program.body:
                files[name] = self.text(source, 0, len(source.text))
                continue
            for function in program.functions:
                files[function.name] = self.text(source, *function.span)
            if name:
                files[name] = "1;\n" + "\n".join(self.text(source, *x.span) for x in program.body)
        return files
