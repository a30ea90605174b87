"""Expressions."""

from collections.abc import Sequence
from dataclasses import replace

from ..._calling.declaration import DECLARATIONS
from ...mfile._syntax import tree
from ...mfile._syntax.names import Meaning
from .._python import forms, texts
from .._python.code import (
    FUNCTION,
    VARIABLE,
    Code,
    Level,
    Untranslatable,
    attribute,
    called,
    fill,
    grouped,
    infix,
    number,
)
from .._python.kinds import BOOL, UNKNOWN, Kind, Shape, Sort, array_of, list_of
from .._rules import RULES, Call, applied
from .._rules.filters import is_filter_method
from . import joining, operators, subscripts
from .context import Frame, Variable, named
from .subscripts import Subscript, Way


class Values(list[Code]):
    """The outputs of a call. If `source` is set, it gives them all at once, `total` in number."""

    source: Code | None = None
    total = 1

    @staticmethod
    def of(source: Code, kinds: Sequence[Kind], total: int) -> "Values":
        values = Values(source.having(kind) for kind in kinds)
        values.source, values.total = source, total
        return values

    @property
    def first(self) -> Code:
        return self[0] if self.total == 1 else fill("{0}[0]", self[0], kind=self[0].kind)


class Expressions(Frame):
    def own_call(self, call: Call) -> Values | None:
        """A call of one of the script's own functions, if it is one."""
        raise NotImplementedError

    def named_call(self, call: Call, node: "tree.Expression | None") -> Values:
        raise NotImplementedError

    def is_variable(self, node: tree.Name) -> bool:
        watch = self.port.watch
        if node in watch.is_variable:
            return watch.is_variable[node]
        if node.name in self.variables:
            return True
        is_assigned = node.name in self.names.variables
        return is_assigned and self.port.session.meaning(node.name) is Meaning.UNKNOWN

    def refined(self, code: Code, node: tree.Expression, output: int = 0) -> Code:
        seen = self.seen(node, output)
        return replace(code, kind=seen.refined(code.kind), seen=seen) if seen else code

    def value(self, node: tree.Expression) -> Code:
        return self.refined(self._value(node), node)

    def _operand(self, node: tree.Expression) -> Code:
        code = self.value(node)
        return grouped(code) if node.parenthesized and code.operation else code

    def _value(self, node: tree.Expression) -> Code:
        match node:
            case tree.Number(_, value, spelling):
                return number(value, spelling)
            case tree.Text(_, text, is_string):
                code = texts.literal(text)
                return code.having(replace(code.kind, label="string")) if is_string else code
            case tree.Colon():
                return texts.literal(":")
            case tree.End() if self.ends:
                return self.ends[-1]
            case tree.Unary(_, operator, operand):
                return self._operated(operator, [self.value(operand)], node)
            case tree.Binary(_, "&&" | "||"):
                return self._logical(node, is_test=False)
            case tree.Binary(_, operator, left, right):
                is_known = self._about_nargin(node)
                return is_known or self._operated(
                    operator, [*map(self._operand, (left, right))], node
                )
            case tree.Range():
                return joining.colon(*self.range_parts(node))
            case tree.Matrix(_, rows, is_cell):
                return self._matrix(rows, is_cell)
            case tree.Lambda():
                parameters, body = self.lambda_parts(node)
                text = f"lambda{' ' if parameters else ''}{parameters}: {body.within(Level.LAMBDA)}"
                return Code(text, Kind(Sort.FUNCTION).with_part("", body.kind), Level.LAMBDA)
            case tree.FunctionName(_, name):
                return self._handle(name)
            case tree.Name() | tree.Index() | tree.Field():
                return self.values(node, 1).first
        raise Untranslatable("there is no rule for this expression")

    def range_parts(self, node: tree.Range) -> tuple[Code, Code, Code]:
        step = self.value(node.step) if node.step else number(1)
        return self.value(node.start), step, self.value(node.stop)

    def _operated(self, operator: str, operands: list[Code], node: tree.Expression) -> Code:
        if any(x.kind.sort is Sort.OBJECT for x in operands):
            name = f"unary{operator}" if len(operands) == 1 and operator in "+-" else operator
            if found := applied(Call(name, operands, 1, self)):
                return found[0]
        if len(operands) == 1:
            return operators.unary(operator, operands[0])
        seen = self.seen(node)
        code = operators.binary(operator, operands[0], operands[1], seen)
        if seen and seen.label and seen.sort <= Sort.COMPLEX:  # an integer class, or single
            return self.named_call(Call(seen.label, [code], 1, self), None)[0]
        return code

    def _logical(self, node: tree.Binary, *, is_test: bool) -> Code:
        read = self.test if is_test else self.value
        left = read(node.left)
        with self.inline():
            right = read(node.right)
        return operators.logical(
            "and" if "&" in node.operator else "or", left, right, is_test=is_test
        )

    def test(self, node: tree.Expression) -> Code:
        if isinstance(node, tree.Binary) and node.operator in ("&&", "||", "&", "|"):
            sides = [self.seen(side) for side in (node.left, node.right)]
            if len(node.operator) == 2 or all(not x or x.shape is Shape.SCALAR for x in sides):
                return self._logical(node, is_test=True)
        if isinstance(node, tree.Binary) and node.operator == "==":
            with self.inline():
                sides_are_texts = all(
                    (seen := self.seen(x)) and seen.sort is Sort.TEXT
                    for x in (node.left, node.right)
                )
            if sides_are_texts:
                return infix(self.value(node.left), "==", self.value(node.right), BOOL)
        return forms.condition(self.value(node))

    def optional(self) -> list[str]:
        """The parameters that a caller may leave out."""
        return []

    def _about_nargin(self, node: tree.Binary) -> Code | None:
        """nargin < 3 as `c is None`."""
        left, right = node.left, node.right
        if not (isinstance(left, tree.Name) and left.name == "nargin" and self.definition):
            return None
        if not isinstance(right, tree.Number) or left.name in self.variables:
            return None
        names, count, operator = self.definition.parameters, int(right.value.real), node.operator
        if operator == "==" and count in (len(names), len(names) - len(self.optional())):
            operator = ">=" if count == len(names) else "<="
        place = {"<": count - 1, "<=": count, ">=": count - 1, ">": count}.get(operator, -1)
        if not 0 <= place < len(names) or names[place] not in self.optional():
            return None
        if (self.definition, names[place]) not in self.variables[names[place]].origins:
            return None
        if len(self.variables[names[place]].origins) > 1:
            return None
        verb = "is" if operator[0] == "<" else "is not"
        return infix(named(names[place], UNKNOWN), verb, Code("None"), BOOL)

    def _matrix(self, rows: Sequence[Sequence[tree.Expression]], is_cell: bool) -> Code:
        codes = [self.arguments(row) for row in rows]
        spreads = [x for row in codes for x in row if x.text.startswith("*")]
        if is_cell:
            code = joining.cells(codes)
            return replace(code, items=None) if spreads else code
        if not spreads:
            return joining.brackets(codes)
        if len(codes) > 1 or len(codes[0]) > 1:
            raise Untranslatable("there is no rule for joining a list of values with others")
        whole, element = Code(spreads[0].text[1:]), spreads[0].kind
        if element.sort is Sort.TEXT:
            return fill('"".join({0})', whole, kind=element)
        return fill(
            "np.hstack({0})", whole, kind=array_of(forms.numeric(spreads[0]).kind.sort, Shape.ROW)
        )

    def lambda_parts(self, node: tree.Lambda) -> tuple[str, Code]:
        """Its parameters and its body. Variables that change later are bound now, as in MATLAB."""
        outer = self.variables
        used = sorted(x for x in tree.mentioned(node.body) - set(node.parameters) if x in outer)
        later = [x for x in self.body if x.span[1] > node.span[1]]
        changing = tree.assigned(tuple(later)) if used else set()
        own = {x: Variable(named(x, UNKNOWN)) for x in node.parameters}
        self.variables = outer | own
        try:
            with self.inline():
                body = self.value(node.body)
        finally:
            self.variables = outer
        parameters = [parameter(name, place) for place, name in enumerate(node.parameters)]
        for name in (x for x in used if x in changing):
            is_changed = any(x in self.port.facts.changed for x in outer[name].origins)
            copy = ".copy()" if is_changed and outer[name].code.kind.ndim else ""
            parameters.append(f"{VARIABLE}{name}={VARIABLE}{name}{copy}")
        return ", ".join(parameters), body

    def _handle(self, name: str) -> Code:
        kind = Kind(Sort.FUNCTION)
        if self.own_call(Call(name, [], 1, self)) is not None:
            return Code(FUNCTION + name, kind, constant=name)
        if name in DECLARATIONS:
            return Code(name, kind, constant=name)
        argument = Code("x", array_of(Sort.FLOAT, Shape.ROW))
        body = self.named_call(Call(name, [argument], 1, self), None)[0]
        if body.text.endswith("(x)") and body.text.count("(") == 1 and body.level is Level.ATOM:
            return Code(body.text[:-3], kind, constant=name)
        return Code(f"lambda x: {body}", kind, Level.LAMBDA, constant=name)

    def function(self, handle: Code, arguments: Sequence[Code]) -> Code:
        if isinstance(handle.constant, str):
            return self.named_call(Call(handle.constant, list(arguments), 1, self), None).first
        # What a handle does with ints is not known here.
        given = [
            forms.floats(x) if x.kind.ndim and x.kind.sort is Sort.INT else x for x in arguments
        ]
        result = handle.kind.part("")
        is_array = any(x.kind.ndim for x in arguments) and result.is_numeric
        return called(handle.within(Level.ATOM), *given, kind=UNKNOWN if is_array else result)

    def arguments(self, nodes: Sequence[tree.Expression]) -> list[Code]:
        codes: list[Code] = []
        for node in nodes:
            many = self._spread(node)
            if many and many.items is not None:
                codes += many.items
            elif many:
                element = self.refined(Code("", many.kind.part("")), node).kind
                codes.append(Code(f"*{many.within(Level.ATOM)}", element))
            else:
                codes.append(self.value(node))
        return codes

    def _spread(self, node: tree.Expression) -> Code | None:
        """The list that c{:} or s.name stands for, if it is several values."""
        if isinstance(node, tree.Index) and node.braces:
            is_many = any(isinstance(x, tree.Colon | tree.Range) for x in node.arguments)
            if is_many:
                owner = self.value(node.target)
                return subscripts.read_list(owner, self.subscripts(owner, node), unwraps=True)
        if isinstance(node, tree.Field) and isinstance(node.name, tree.Text):
            seen = self.seen(node.target)
            if seen and seen.sort is Sort.LIST:
                owner, name = self.value(node.target), node.name.value
                kind = list_of(owner.kind.part("").part(name))
                return fill(f"[each.{attribute(name)} for each in {{0}}]", owner, kind=kind)
        return None

    def subscripts(
        self, owner: Code, node: tree.Index, *, may_grow: bool = False
    ) -> list[Subscript]:
        found = []
        for axis, part in enumerate(node.arguments):
            end = forms.size(owner) if len(node.arguments) == 1 else forms.extent(owner, axis)
            self.ends.append(end)
            try:
                if isinstance(part, tree.Colon):
                    found.append(subscripts.ALL)
                elif isinstance(part, tree.Range):
                    seen, bounds = self.seen(part), self.range_parts(part)
                    was_empty = bool(seen and seen.was_empty)
                    mark = Code("") if may_grow else end
                    found.append(subscripts.span(*bounds, mark, was_empty=was_empty))
                else:
                    found.append(subscripts.position(self.value(part), end, may_grow=may_grow))
            finally:
                self.ends.pop()
        return found

    def _variable(self, node: tree.Name) -> Code:
        variable = self.variables.get(node.name)
        return variable.code if variable else named(node.name, UNKNOWN)

    def values(self, node: tree.Expression, count: int, ignored: Sequence[bool] = ()) -> Values:
        """The first `count` outputs; for 0, a statement or a value."""
        seen = self.port.watch.seen.get(node, [])
        match node:
            case tree.Name(_, name) if not self.is_variable(node):
                return self.named_call(Call(name, [], count, self, seen, ignored), node)
            case tree.Name():
                return Values([self._variable(node)])
            case tree.Index(_, tree.Name(_, name) as target, given, False) if not self.is_variable(
                target
            ) or (node in self.port.watch.seen and not self.seen(target)):
                call = Call(name, self.arguments(given), count, self, seen, ignored)
                return self.named_call(call, node)
            case tree.Index(_, target, given, False) if name := self._packaged(target):
                call = Call(name, self.arguments(given), count, self, seen, ignored)
                return self.named_call(call, node)
            case tree.Field() if name := self._packaged(node):
                return self.named_call(Call(name, [], count, self, seen, ignored), node)
            case tree.Field(_, owner, tree.Text(_, method)) if (
                held := self.seen(owner)
            ) and is_filter_method(held.label, method):
                call = Call(method, [self.value(owner)], count, self, seen, ignored)
                return self.named_call(call, node)
            case tree.Index(_, tree.Field(_, owner, tree.Text(_, method)), given, False) if (
                (held := self.seen(owner))
                and held.sort is Sort.OBJECT
                and getattr(self.seen(node.target), "label", "method") == "method"
            ):
                call = Call(method, self.arguments([owner, *given]), count, self, seen, ignored)
                return self.named_call(call, node)
            case tree.Index():
                return self._indexed(node, count)
            case tree.Field():
                return Values([self._field(node)])
        return Values([self.value(node)])

    def _packaged(self, node: tree.Expression) -> str:
        """A name such as dfilt.df2, if a rule has it."""
        match node:
            case tree.Field(_, tree.Name() as owner, tree.Text(_, field)):
                name = f"{owner.name}.{field}"
                return name if name in RULES and not self.is_variable(owner) else ""
        return ""

    def _indexed(self, node: tree.Index, count: int) -> Values:
        owner = self.value(node.target)
        sort = owner.kind.sort
        if sort is Sort.FUNCTION:
            code = self.function(owner, self.arguments(node.arguments))
            return Values.of(code, [UNKNOWN] * count, count) if count > 1 else Values([code])
        if owner.kind.label.startswith("dsp."):  # Hd(x) of a System object
            call = Call("step", [owner, *self.arguments(node.arguments)], count, self)
            return self.named_call(call, node)
        if sort is Sort.UNKNOWN:
            guess = list_of(None) if node.braces else array_of(Sort.FLOAT, Shape.ROW)
            owner = owner.having(guess if len(node.arguments) < 2 else guess.shaped(Shape.MATRIX))
        places = self.subscripts(owner, node)
        if owner.kind.is_numeric:
            return Values([subscripts.read_numbers(owner, places)])
        if owner.kind.sort is Sort.LIST or (sort is Sort.TEXT and owner.kind.label != "string"):
            unwraps = node.braces or owner.kind.label != "cell"
            code = subscripts.read_list(owner, places, unwraps=unwraps)
            return (
                Values.of(code, [code.kind.part("")] * count, count)
                if count > 1
                else Values([code])
            )
        if all(x.way is Way.ONE for x in places):
            return Values([owner])
        raise Untranslatable("there is no rule for indexing this value")

    def _field(self, node: tree.Field) -> Code:
        owner, name = self.value(node.target), self.value(node.name)
        if not isinstance(name.constant, str):
            return replace(fill("getattr({0}, {1})", owner, name), shares=owner.shares)
        if owner.kind.sort is Sort.LIST:
            owner = fill("{0}[0]", owner, kind=owner.kind.part(""))
        if found := applied(
            Call(f".{name.constant}", [owner], 1, self, self.port.watch.seen.get(node, []))
        ):
            return found[0]
        if owner.kind.sort is Sort.GRAPHIC:
            return self.named_call(Call("get", [owner, name], 1, self), None)[0]
        return fill(f"{{0}}.{attribute(name.constant)}", owner, kind=owner.kind.part(name.constant))


def parameter(name: str, place: int) -> str:
    return (
        f"_{place + 1}" if name == "~" else f"{'*' if name == 'varargin' else ''}{VARIABLE}{name}"
    )
