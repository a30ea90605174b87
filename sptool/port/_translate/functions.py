"""The script's own functions, each translated for the kinds of arguments that it is given."""

from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

from ...mfile._syntax import nesting, tree
from ...mfile._syntax.names import Meaning
from ...mfile._syntax.source import Remark, RemarkKind
from .._python import forms
from .._python.code import FUNCTION, VARIABLE, Code, Untranslatable, called, number, shared
from .._python.kinds import UNKNOWN, Kind, joined, list_of
from .._rules import Call
from .context import Port, Variables, either, named
from .expressions import Values, parameter
from .loops import Loops
from .page import Entry, safe


@dataclass
class Definition:
    name: str
    outputs: list[Kind]
    entries: list[Entry] = field(default_factory=list)
    returns_argument: bool = False  # whether an output may be one of the caller's own arrays


Definitions = dict[tree.Function, Definition]


def _docstring(remarks: list[Remark]) -> list[str]:
    texts = [safe(x.text.lstrip("%")) for x in remarks]
    margin = min((len(x) - len(x.lstrip()) for x in texts[1:] if x), default=0)
    text = "\n".join([texts[0].strip(), *(x[margin:] for x in texts[1:])]).strip() if texts else ""
    text = text.replace('"""', "'''")
    opening = 'r"""' if "\\" in text else '"""'
    text = f" {text}" if text.startswith('"') else text
    if "\n" in text:
        return f'{opening}{text}\n"""'.split("\n")
    return [f'{opening}{text}{" " * text.endswith((chr(34), chr(92)))}"""'] if text else []


def _shared_variables(program: tree.Program, function: tree.Function) -> str:
    variables = {x for each in program.functions for x in each.names.variables}
    used = tree.mentioned(function.body) | tree.assigned(function.body)
    return ", ".join(sorted(nesting.shared(function, program.functions) & used & variables))


class Unit(Loops):
    """A script or a function."""

    def __init__(
        self, port: Port, program: tree.Program, function: tree.Function | None, known: Definitions
    ) -> None:
        super().__init__(port, program, function)
        self.known = known
        self.exits: list[Variables] = []

    def _file(self, name: str) -> tree.Program | None:
        if self.port.session.meaning(name) is not Meaning.FILE:
            return self.port.files.get(name)
        compiler = None if name in self.port.files else self.port.session.compiler_of(name)
        return compiler.program if compiler else self.port.files.get(name)

    def script_named(self, name: str) -> tree.Program | None:
        is_local = any(x.name == name for x in self.program.functions)
        program = None if is_local else self._file(name)
        return program if program and not program.is_function else None

    def own_call(self, call: Call) -> Values | None:
        program: tree.Program | None = self.program
        function = next((x for x in self.program.functions if x.name == call.name), None)
        if function is None and (program := self._file(call.name)) and program.is_function:
            function = program.functions[0]
        if function is None or program is None:
            return None
        if common := _shared_variables(program, function):
            raise Untranslatable(f"{call.name} shares {common} with {function.parent}")
        arguments = [forms.slim(x) for x in call.arguments]
        definition = self.define(program, function, call.name, arguments)
        keywords = {}
        if "nargout" in tree.mentioned(function.body) and call.outputs != len(function.outputs):
            keywords[f"{VARIABLE}nargout"] = number(call.outputs)
        code = called(FUNCTION + definition.name, *arguments, **keywords)
        code = replace(code, shares=shared(arguments)) if definition.returns_argument else code
        if "varargout" in function.outputs:
            return (
                Values.of(code, [UNKNOWN] * max(call.outputs, 1), max(call.outputs, 2))
                if call.outputs < 2
                else Values.of(
                    Code(f"{code}[:{call.outputs}]"), [UNKNOWN] * call.outputs, call.outputs
                )
            )
        if call.outputs > len(function.outputs):
            raise Untranslatable(f"{call.name} has fewer outputs than are asked for")
        return Values.of(code, definition.outputs or [UNKNOWN], max(len(function.outputs), 1))

    def define(
        self, program: tree.Program, function: tree.Function, name: str, arguments: list[Code]
    ) -> Definition:
        facts = self.port.facts
        kinds = facts.parameters.setdefault(function, {})
        before = dict(kinds)
        for each, code in zip(function.parameters, arguments):
            kinds[each] = joined(kinds.get(each, code.kind), code.kind)
        fewest = min(len(arguments), facts.fewest.get(function, len(function.parameters)))
        is_new = kinds != before or fewest != facts.fewest.get(function)
        facts.fewest[function] = fewest
        if function in self.known and is_new:
            facts.is_settled = False
        if function not in self.known:
            while any(x.name == name for x in self.known.values()):
                name += "_"
            self.known[function] = Definition(name, [UNKNOWN] * len(function.outputs))
            Unit(self.port, program, function, self.known).write_function()
        return self.known[function]

    def optional(self) -> list[str]:
        if not self.definition:
            return []
        names = [x for x in self.definition.parameters if x != "varargin"]
        fewest = self.port.facts.fewest.get(self.definition, len(names))
        for node in tree.walk(self.body) if "nargin" in self.mentioned else ():
            match node:
                case tree.Binary(_, operator, tree.Name(_, "nargin"), tree.Number(_, count)):
                    fewest = min(fewest, int(count.real) - (operator in ("<", ">=")))
        return names[max(fewest, 0) :]

    @cached_property
    def _read(self) -> set[str]:
        nodes = list(tree.walk(self.body))
        written = {x for node in nodes if isinstance(node, tree.Assign) for x in node.targets}
        declared = {x for node in nodes if isinstance(node, tree.Declare) for x in node.names}
        return declared | {x.name for x in nodes if isinstance(x, tree.Name) and x not in written}

    def is_unused(self, name: str, node: tree.Assign) -> bool:
        function = self.definition
        if not function or node.shown or name in (*function.outputs, *function.parameters):
            return False
        return name not in self._read

    def returned(self) -> str:
        if not self.definition:
            return "sys.exit()"
        self.exits.append(dict(self.variables))
        names = self.definition.outputs
        outputs = [f"{'*' if x == 'varargout' else ''}{VARIABLE}{x}" for x in names]
        if names == ("varargout",):
            return f"return {VARIABLE}varargout"
        return f"return {', '.join(outputs)}".rstrip()

    def _help(self, function: tree.Function) -> list[Remark]:
        end = function.body[0].span[0] if function.body else function.span[1]
        remarks = self.page.remarks[self.page.next :]
        blanks = (x.offset for x in remarks if x.kind is RemarkKind.BLANK or x.offset >= end)
        return self.page.skip(0, min(next(blanks, end), end))

    def write_function(self) -> None:
        function, page = self.definition, self.page
        assert function is not None
        definition, optional = self.known[function], self.optional()
        kinds = self.port.facts.parameters[function]
        if self.program.is_function and function is self.program.functions[0]:
            page.next = 0
            page.catch_up(function.span[0])
            page.entries = [replace(x, remark=None) for x in page.entries if x.text.startswith("#")]
        start = len(page.entries)
        page.depth = 1
        lines = _docstring(self._help(function))
        page.entries += [Entry(1, x, page.source.name, is_verbatim=True) for x in lines]
        first = len(page.entries)
        for name in (x for x in function.parameters if x != "~"):
            kind = list_of(None) if name == "varargin" else kinds.get(name, UNKNOWN)
            given = replace(named(name, kind), shares=frozenset(["argument"]))
            own = self.owned(given, (function, name))
            if own is not given and name in optional:
                page.write(f"if {given} is not None:", function.at.line)
            if own is not given:
                text = f"list({given})" if name == "varargin" else own.text
                page.write(f"{'    ' * (name in optional)}{given} = {text}", function.at.line)
            self.bind(name, own, (function, name))
        self.sequence(function.body)
        page.catch_up(function.span[1])
        if function.outputs and not (function.body and isinstance(function.body[-1], tree.Jump)):
            page.write(self.returned(), function.at.line)
        ending = reduce(either, self.exits or [self.variables])
        outputs = [ending.get(name) for name in function.outputs]
        definition.outputs = [x.code.kind if x else UNKNOWN for x in outputs]
        definition.returns_argument = any(x and "argument" in x.code.shares for x in outputs)
        setup = [
            f"{VARIABLE}{name} = None"
            for name, output in zip(function.outputs, outputs)
            if not (output and output.is_sure)
            and len(outputs) > 1
            and name not in function.parameters
        ]
        setup += self._counting(function, optional)
        page.entries[first:first] = [Entry(1, x, page.source.name, function.at.line) for x in setup]
        if not any(x.is_code for x in page.entries[start:]):
            page.write("pass")
        head = f"def {FUNCTION}{definition.name}({self._parameters(function, optional)}):"
        page.entries.insert(start, Entry(0, head, page.source.name, function.at.line))
        definition.entries = page.entries

    def _counting(self, function: tree.Function, optional: list[str]) -> list[str]:
        if not any(f"{VARIABLE}nargin" in x.text for x in self.page.entries):
            return []
        fixed = len([x for x in function.parameters if x != "varargin"]) - len(optional)
        terms = [f"({VARIABLE}{x} is not None)" for x in optional]
        terms += [f"len({VARIABLE}varargin)"] * ("varargin" in function.parameters)
        return [f"{VARIABLE}nargin = {' + '.join([str(fixed), *terms])}"]

    def _parameters(self, function: tree.Function, optional: list[str]) -> str:
        names = [
            parameter(name, place) + "=None" * (name in optional)
            for place, name in enumerate(function.parameters)
        ]
        if "nargout" in self.mentioned:
            names.append(f"{VARIABLE}nargout={len(function.outputs)}")
        return ", ".join(names)

    def write_script(self) -> None:
        functions, page = self.program.functions, self.page
        self.script(self.body, functions)
        for function in functions:
            page.catch_up(function.span[0] if self.body or function is not functions[0] else 0)
            page.skip(0, function.span[1])
            if function not in self.known:
                self.define(
                    self.program, function, function.name, [Code("")] * len(function.parameters)
                )
        page.catch_up(len(self.program.source.text) + 1)
