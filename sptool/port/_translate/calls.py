"""A call by name: of the script's own function, of syntax, of a rule or of the toolbox."""

from ..._calling.declaration import DECLARATIONS
from ...mfile._syntax import tree
from ...mfile._syntax.names import Meaning
from ...mfile._syntax.parser import parse
from ...mfile._syntax.source import ScriptError, Source
from .._python import texts
from .._python.code import (
    VARIABLE,
    Code,
    Untranslatable,
    called,
    infix,
    number,
    statements,
)
from .._python.kinds import BOOL, INT, UNKNOWN
from .._rules import SEVERAL, Call, applied, refusal
from .._rules.files import nearby
from . import joining
from .context import named
from .expressions import Expressions, Values
from .toolbox import toolbox_call

_OPERATOR_NAMES = dict(
    pair.split(":")
    for pair in (
        "plus:+ minus:- times:.* rdivide:./ ldivide:.\\ mtimes:* mrdivide:/ mldivide:\\ mpower:^ "
        "power:.^ and:& or:| eq:== ne:~= lt:< le:<= gt:> ge:>= not:~ uminus:- uplus:+ "
        "ctranspose:' transpose:.'"
    ).split()
)
# Builtins that are translated as syntax, here or with the statements, and not by a rule.
SYNTAX = frozenset(_OPERATOR_NAMES).union(
    "colon horzcat vertcat feval nargin nargout clear clearvars exist load save run inline".split()
)


class Calls(Expressions):
    def _syntax(self, call: Call, node: "tree.Expression | None") -> Code | None:
        name, arguments = call.name, call.arguments
        if name in _OPERATOR_NAMES and len(arguments) in (1, 2):
            return self._operated(
                _OPERATOR_NAMES[name], arguments, node or tree.End(self.body[0].at)
            )
        if name in ("horzcat", "vertcat"):
            return joining.brackets([arguments] if name == "horzcat" else [[x] for x in arguments])
        if name == "colon" and len(arguments) in (2, 3):
            return joining.colon(arguments[0], (*arguments[1:-1], number(1))[0], arguments[-1])
        if name == "feval" and arguments and call.outputs < 2:
            return self.function(arguments[0], arguments[1:])
        if name in ("nargin", "nargout") and self.definition and not arguments:
            return Code(VARIABLE + name, INT)
        word = arguments[0].constant if arguments else None
        if name == "exist" and word in self.optional():
            return infix(named(str(word), UNKNOWN), "is not", Code("None"), BOOL)
        if name == "exist" and call.word(1) in (None, "var") and isinstance(word, str):
            if word in self.variables:
                return number(1) if self.variables[word].is_sure else None
            return number(0) if call.word(1) or word in self.names.variables else None
        if name == "load" and arguments:
            return called("load", nearby(arguments[0]))
        if name == "inline" and arguments and all(isinstance(x.constant, str) for x in arguments):
            return self._inline(*(str(x.constant) for x in arguments))
        if name in ("clear", "clearvars") and not call.outputs:
            return self._clear([str(x.constant) for x in arguments])
        return None

    def _inline(self, text: str, *names: str) -> Code | None:
        try:
            body = parse(Source.of(text, "<inline>")).body
        except ScriptError:
            return None
        if len(body) != 1 or not isinstance(body[0], tree.Evaluate):
            return None
        free = (x for x in tree.mentioned(body) if self.port.session.meaning(x) is Meaning.UNKNOWN)
        parameters = names or tuple(sorted(free)) or ("x",)
        if not all(x.isascii() and x.isidentifier() for x in parameters):
            return None
        return self.value(tree.Lambda(body[0].at, parameters, body[0].value, text))

    def _clear(self, words: list[str]) -> Code:
        """Python's variables stay, but the next assignment to a part starts a new array."""
        if not words or words[0] in ("all", "variables", "-all"):
            self.variables = {}
        elif words[0] == "-except":
            self.variables = {k: x for k, x in self.variables.items() if k in words}
        else:
            self.variables = {k: x for k, x in self.variables.items() if k not in words}
        return statements()

    def found_file(self, name: Code) -> Code:
        """Where the run found it: on the path, or in another case."""
        files, folder = self.port.watch.files, self.port.session.folder
        file = files.get(str(name.constant)) or files.get(f"{name.constant}.mat")
        if not (file and file.is_relative_to(folder)):
            return name
        place = file.relative_to(folder).as_posix()
        return name if place.removesuffix(".mat") == name.constant else texts.literal(place)

    def named_call(self, call: Call, node: "tree.Expression | None") -> Values:
        call.effect = self.port.watch.drawing.effects.get(node) if node else None
        session = self.port.session
        is_local = any(x.name == call.name for x in self.program.functions)
        if not is_local and session.meaning(call.name) is Meaning.UNKNOWN:
            call.name = session.meant(call.name) or call.name
        own = self.own_call(call)
        if own is not None:
            return own
        if call.arguments and (call.name == "load" or call.name.endswith("read")):
            call.arguments[0] = self.found_file(call.arguments[0])
        if syntax := self._syntax(call, node):
            return Values([syntax])
        is_toolbox = call.name in DECLARATIONS
        takes_lists = is_toolbox or call.name in ("sprintf", "fprintf", "deal")
        if any(x.text.startswith("*") for x in call.arguments) and not takes_lists:
            raise Untranslatable(f"there is no rule for {call.name} of a list of values")
        found = applied(call)
        if found is None and is_toolbox:
            sample = self.port.watch.samples.get(node) if node else None
            code, kinds = toolbox_call(call, sample, self.port.probes)
            draws = DECLARATIONS[call.name].plots and not call.outputs
            self.notes.update(["drawn"] * DECLARATIONS[call.name].plots)
            return Values([code]) if draws else Values.of(code, kinds, max(call.outputs, 1))
        if found is None:
            is_known = call.name in self.port.session.library
            raise refusal(call.name) if is_known else Untranslatable(f"{call.name} is not defined")
        if len(found) < call.outputs or found[0].kind.label == SEVERAL:
            kinds = [kind for _, kind in found[0].kind.inner] or [UNKNOWN] * call.outputs
            return Values.of(found[0], kinds, max(len(kinds), call.outputs))
        return Values(found)
