"""The syntax of symbolic mathematics: syms, f(x) = ..., subs(f), and arrays of expressions."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...mfile._syntax import tree
from ...mfile._syntax.names import ASSUMPTIONS, Meaning
from .._python import symbols, texts
from .._python.code import Code, Untranslatable, called, commas, listed, statements
from .._python.kinds import Shape, Sort
from .._python.symbols import SYM, SYMFUN, as_array, as_symbolic, exact, is_symbolic
from .._rules import RULES, Call
from .._rules import symbolic as rules
from . import joining, operators, subscripts
from .calls import SYNTAX
from .context import named
from .expressions import Values
from .workspace import Workspace

_DECLARATION = r"([A-Za-z]\w*)(?:\(([A-Za-z][\w, ]*)\))?"


class Symbols(Workspace):
    def _syms(self, words: list[str]) -> Code:
        text = " ".join(x for x in words if x not in ASSUMPTIONS)
        if re.sub(_DECLARATION, "", text, flags=re.ASCII).strip():
            raise Untranslatable("there is no rule for this form of syms")
        found = [(x, y.replace(",", " ").split()) for x, y in re.findall(_DECLARATION, text)]
        names = list(dict.fromkeys(x for name, inner in found for x in inner or [name]))
        facts = {x: Code("True") for x in words if x in rules.ASSUMED}
        made = called("sympy.symbols", texts.literal(" ".join(names)), **facts)
        lines = [f"{commas(named(x, SYM) for x in names)} = {made}"] if names else []
        for name in names:
            self.bind(name, Code("", SYM), "syms")
            self.notes.add(f"syms {name}")
        for name, inner in (x for x in found if x[1]):
            variables = [named(x, SYM) for x in inner]
            formula = called(called("sympy.Function", texts.literal(name)).text, *variables)
            lines += self._define(name, formula, variables, "syms")
        return statements(*lines)

    def _define(self, name: str, formula: Code, variables: list[Code], origin: object) -> list[str]:
        code = called("symfun", formula, listed(variables) if variables[1:] else variables[0])
        self.bind(name, code.having(SYMFUN), origin)
        return [f"{named(name, SYMFUN)} = {code}"]

    def _from_workspace(self, call: Call) -> Code:
        """subs(f) and eval(f) take the values that the symbols' names have been given since."""
        pairs = [
            f"{texts.literal(name)}: {x.code}"
            for name, x in self.variables.items()
            if f"syms {name}" in self.notes and x.origins != {"syms"}
        ]
        seen = call.seen[0].kind() if call.seen else SYM
        code = called("subs", *call.arguments, Code(f"{{{', '.join(pairs)}}}"))
        code = (code if pairs else call.arguments[0]).having(seen)
        return symbols.numbers(as_symbolic(code), seen.sort) if seen.is_numeric else code

    def named_call(self, call: Call, node: "tree.Expression | None") -> Values:
        is_ours = call.name == "syms" or any(map(is_symbolic, call.arguments))
        if not is_ours or self.port.session.meaning(call.name, self.names) is not Meaning.LIBRARY:
            return super().named_call(call, node)
        if any(x.name == call.name for x in self.program.functions):
            return super().named_call(call, node)
        if call.name == "syms" and all(isinstance(x.constant, str) for x in call.arguments):
            return Values([self._syms([str(x.constant) for x in call.arguments])])
        if call.name in ("subs", "eval") and len(call.arguments) == 1:
            return Values([self._from_workspace(call)])
        has_own = any(x.__module__ == rules.__name__ for x in RULES.get(call.name, ()))
        if not (has_own or call.name in SYNTAX) and (found := rules.lowered(call)):
            return Values(found)
        return super().named_call(call, node)

    def range_parts(self, node: tree.Range) -> tuple[Code, Code, Code]:
        start, step, stop = map(symbols.numbers, super().range_parts(node))
        return start, step, stop

    def _operated(self, operator: str, operands: list[Code], node: tree.Expression) -> Code:
        if not any(map(is_symbolic, operands)):
            return super()._operated(operator, operands, node)
        name = f"unary{operator}" if len(operands) == 1 and operator in "+-" else operator
        call = Call(name, operands, 1, self, self.port.watch.seen.get(node, []))
        own = [x for x in RULES.get(name, ()) if x.__module__ == rules.__name__]
        if own and isinstance(code := own[0](call), Code):
            return code
        if operator != "*":
            raise Untranslatable(f"there is no rule for {operator} of expressions")
        left, right = (as_array(exact(x)) for x in operands)
        return as_symbolic(operators.binary("*", left, right))

    def _matrix(self, rows: Sequence[Sequence[tree.Expression]], is_cell: bool) -> Code:
        seen = [self.seen(x) for row in rows for x in row]
        if is_cell or not any(x and x.label in ("sym", "symfun") for x in seen):
            return super()._matrix(rows, is_cell)
        codes = [self.arguments(row) for row in rows]
        joined = joining.brackets([[as_array(exact(x)) for x in row] for row in codes])
        if joined.kind.ndim == 1 and joined.items:
            return replace(as_symbolic(joined), items=tuple(exact(x) for row in codes for x in row))
        return as_symbolic(joined)

    def _indexed(self, node: tree.Index, count: int) -> Values:
        seen = self.seen(node.target)
        if not (seen and seen.label in ("sym", "symfun")):
            return super()._indexed(node, count)
        owner = self.value(node.target)
        if seen.label == "symfun":
            result = self.seen(node)
            kind = result.kind() if result else SYM
            return Values([called(owner.within(16), *self.arguments(node.arguments), kind=kind)])
        owner = as_array(owner)
        return Values([as_symbolic(subscripts.read_numbers(owner, self.subscripts(owner, node)))])

    def _deleted(self, target: tree.Index, node: tree.Assign) -> list[str]:
        name = target.target.name if isinstance(target.target, tree.Name) else ""
        if name not in self.variables or not is_symbolic(self.variables[name].code):
            return super()._deleted(target, node)
        self._retyped(target.target, as_array(self.variables[name].code).kind)
        lines = super()._deleted(target, node)
        self._retyped(target.target, as_symbolic(self.variables[name].code).kind)
        return lines

    def stored(self, target: tree.Expression, code: Code, node: tree.Assign) -> list[str]:
        if not (isinstance(target, tree.Index) and isinstance(target.target, tree.Name)):
            return super().stored(target, code, node)
        name, known = target.target.name, self.variables
        given = [known.get(x.name) if isinstance(x, tree.Name) else None for x in target.arguments]
        variables = [x.code for x in given if x and is_symbolic(x.code)]
        if given and len(variables) == len(given):
            return self._define(name, code, variables, target)
        owner = known[name].code if name in known else None
        holds_symbols = owner is not None and is_symbolic(owner)
        is_list = target.braces or (owner is not None and owner.kind.sort is Sort.LIST)
        if is_list or not (holds_symbols or is_symbolic(code)):
            return super().stored(target, code, node)
        if owner and owner.kind.is_numeric and owner.kind.shape is not Shape.EMPTY:
            return super().stored(target, symbols.numbers(code, Sort.COMPLEX), node)
        if owner:
            self._retyped(target.target, owner.kind.of(Sort.FLOAT))
        lines = super().stored(target, as_array(exact(code)), node)
        self._retyped(target.target, as_symbolic(self.variables[name].code).kind)
        return lines
