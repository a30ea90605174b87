"""An expression of single numbers as Python source, from the rules in `scalars`."""

import cmath
from typing import TYPE_CHECKING, Any

from ..._syntax import tree
from ..._syntax.tree import Expression
from .. import scalars
from ..values import normal
from .access import NAMESPACE

if TYPE_CHECKING:
    from ..statements import Compiler

_MOST_DEPTH = 40  # Python's own parser has a limit on nested brackets


class TooGeneral(Exception):
    """This cannot be written for single numbers."""


class Terms:
    """A subclass says where variables are, and what else may be indexed or called."""

    def __init__(self, compiler: "Compiler") -> None:
        self.compiler, self.depth = compiler, 0
        self.namespace: dict[str, Any] = dict(NAMESPACE)

    def variable(self, name: str) -> str:
        raise NotImplementedError

    def is_variable(self, name: str) -> bool:
        raise NotImplementedError

    def is_builtin(self, name: str) -> bool:
        return self.compiler.means_builtin(name)

    def indexed(self, name: str, subscripts: tuple[Expression, ...]) -> str:
        raise TooGeneral

    def end(self) -> str:
        raise TooGeneral

    def held(self, value: object) -> str:
        """The name under which the code finds a value."""
        name = f"held{len(self.namespace)}"
        self.namespace[name] = value
        return name

    def defined(self, lines: list[str]) -> Any:
        """The function `run` that the lines define."""
        exec("\n".join(lines), self.namespace)
        return self.namespace["run"]

    def rule(self, node: Expression) -> scalars.Rule | None:
        if isinstance(node, tree.Binary):
            return scalars.BINARY.get(node.operator)
        return scalars.UNARY.get(node.operator) if isinstance(node, tree.Unary) else None

    def truth(self, node: Expression) -> str:
        rule = self.rule(node)
        is_joined = isinstance(node, tree.Binary) and node.operator in ("&&", "||")
        return (
            self.term(node)
            if is_joined or (rule and rule.is_logical)
            else f"truth({self.term(node)})"
        )

    def term(self, node: Expression) -> str:
        self.depth += 1
        try:
            if self.depth > _MOST_DEPTH:
                raise TooGeneral
            return self._term(node)
        finally:
            self.depth -= 1

    def _term(self, node: Expression) -> str:
        rule = self.rule(node)
        match node:
            case tree.Number(_, number):
                is_plain = type(number) is float and cmath.isfinite(number)
                return f"({number!r})" if is_plain else self.held(normal(number))
            case tree.Unary(_, "-", tree.Number(_, number)):
                return self._term(tree.Number(node.at, scalars.HELPERS["negated"](normal(number))))
            case tree.Name(_, name):
                return self.variable(name)
            case tree.End():
                return f"float({self.end()})"
            case tree.Unary(_, _, operand) if rule:
                return rule.code.format(self.term(operand))
            case tree.Binary(_, "&&" | "||" as sign, left, right):
                return f"({self.truth(left)} {'and' if sign == '&&' else 'or'} {self.truth(right)})"
            case tree.Binary(_, _, left, right) if rule:
                return rule.code.format(self.term(left), self.term(right))
            case tree.Index(_, tree.Name(_, name), arguments, False):
                apply = self.indexed if self.is_variable(name) else self.called
                return apply(name, arguments)
        raise TooGeneral

    def called(self, name: str, arguments: tuple[Expression, ...]) -> str:
        rule = scalars.FUNCTIONS.get((name, len(arguments)))
        if rule and self.is_builtin(name):
            return rule.code.format(*map(self.term, arguments))
        if function := self.compiler.on_numbers(name):
            return self.applied(self.held(function), arguments)
        raise TooGeneral

    def applied(self, function: str, arguments: tuple[Expression, ...]) -> str:
        return f"{function}({', '.join(self.term(x) for x in arguments)})"
