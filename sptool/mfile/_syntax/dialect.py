"""What MATLAB would refuse but runs here: Octave's dialect, in terms of MATLAB's own statements."""

import re
from copy import deepcopy

from . import tree
from .names import Meaning, Names
from .source import Departure, Position

# Octave's own functions that the library has.
FUNCTIONS = frozenset(
    "pkg printf puts fputs fflush stdout stderr columns rows postpad prepad print_usage".split()
)
_ESCAPES = dict(zip("abfnrtv\\'\"", "\a\b\f\n\r\t\v\\'\""))


def calls(block: tree.Block, names: Names) -> list[Departure]:
    """Where Octave's own functions are called. Only two of them are sure signs of the dialect."""
    return [
        Departure(node.at, f"MATLAB has no {node.name}.", node.name in ("pkg", "printf"))
        for node in tree.walk(block)
        if isinstance(node, tree.Name)
        and node.name in FUNCTIONS
        and names.meaning(node.name) is Meaning.UNKNOWN
    ]


def updated(at: Position, target: tree.Expression, sign: str, by: tree.Expression) -> tree.Binary:
    """The right side of `target sign= by`."""
    return tree.Binary(at, sign, deepcopy(target), by)


def _leaving_if(test: tree.Expression) -> tree.If:
    leave = tree.Jump(test.at, "break")
    branch = tree.Branch(test.at, deepcopy(test), (leave,))
    statement = tree.If(test.at, (branch,), ())
    leave.span = branch.span = statement.span = test.span
    return statement


def _tested_first(block: tree.Block, test: tree.Expression) -> tree.Block:
    """The block with the loop's test before each `continue` of that loop."""
    found: list[tree.Statement] = []
    for node in block:
        match node:
            case tree.Jump(_, "continue"):
                found.append(_leaving_if(test))
            case tree.If() | tree.Switch():
                node.otherwise = _tested_first(node.otherwise, test)
                for branch in node.branches:
                    branch.body = _tested_first(branch.body, test)
            case tree.Try():
                node.body = _tested_first(node.body, test)
                node.handler = _tested_first(node.handler, test)
        found.append(node)
    return tuple(found)


def do_until(at: Position, body: tree.Block, test: tree.Expression) -> tree.While:
    return tree.While(at, tree.Name(at, "true"), (*_tested_first(body, test), _leaving_if(test)))


def with_octave_texts(*nodes: object) -> None:
    """In a file that is Octave's, "a\\n" is a row of characters with its escapes expanded."""
    for node in tree.walk(nodes):
        if isinstance(node, tree.Text) and node.is_string:
            node.is_string = False
            node.value = re.sub(r"\\(.)", lambda x: _ESCAPES.get(x[1], x[0]), node.value)
