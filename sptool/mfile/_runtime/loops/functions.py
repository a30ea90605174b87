"""A script's own function as Python source, if it only computes one number from others."""

from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, Any

from ..._syntax import tree
from .. import scalars
from .terms import Terms, TooGeneral

if TYPE_CHECKING:
    from ..statements import Compiler

_MOST_INDENT = 60


class _Writer(Terms):
    def __init__(self, compiler: "Compiler", variables: Collection[str], output: str) -> None:
        super().__init__(compiler)
        self.variables, self.result = variables, f"return settled(number_{output})"

    def is_variable(self, name: str) -> bool:
        return name in self.variables

    def variable(self, name: str) -> str:
        if name in self.variables:
            return f"number_{name}"
        if name in scalars.CONSTANTS and self.is_builtin(name):
            return self.held(scalars.CONSTANTS[name])
        raise TooGeneral

    def block(self, statements: tree.Block, indent: str) -> list[str]:
        if len(indent) > _MOST_INDENT:
            raise TooGeneral
        lines = [f"{indent}pass"]
        for node in statements:
            match node:
                case tree.Assign(_, (tree.Name(_, name),), value, False):
                    lines.append(f"{indent}number_{name} = settled({self.term(value)})")
                case tree.If(_, branches, otherwise):
                    for branch in branches:
                        word = "if" if branch is branches[0] else "elif"
                        lines.append(f"{indent}{word} {self.truth(branch.test)}:")
                        lines += self.block(branch.body, indent + " ")
                    lines += [f"{indent}else:", *self.block(otherwise, indent + " ")]
                case tree.Jump(_, "return"):
                    lines.append(indent + self.result)
                case _:
                    raise TooGeneral
        return lines


def on_numbers(
    compiler: "Compiler",
    parameters: Sequence[str],
    variables: Collection[str],
    body: tree.Block,
    output: str,
) -> Callable[..., Any] | None:
    """It has no effects, so where it declines, the whole statement can be run again."""
    if len(set(parameters) - {"~", "varargin"}) < len(parameters) or output == "varargout":
        return None
    writer = _Writer(compiler, variables, output)
    try:
        lines = writer.block(body, " ")
    except TooGeneral:
        return None
    function: Callable[..., Any] = writer.defined(
        [
            f"def run({', '.join(f'number_{name}' for name in parameters)}):",
            *(f" number_{name} = None" for name in variables if name not in parameters),
            *lines,
            f" {writer.result}",
        ]
    )
    return function
