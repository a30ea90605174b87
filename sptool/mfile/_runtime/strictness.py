"""--strict: naming each place that today's MATLAB would refuse."""

from typing import TYPE_CHECKING

from .._syntax import tree
from .._syntax.names import Meaning
from .._syntax.source import Departure, ScriptError

if TYPE_CHECKING:
    from .session import Session

_REMOVED = frozenset("psd csd cohere tfe wavread wavwrite wavplay".split())


def _old_calls(program: tree.Program, session: "Session") -> list[Departure]:
    found = []
    parts: list[tree.Program | tree.Function] = [program, *program.functions]
    for part in parts:
        variables = {name.lower() for name in part.names.variables}
        for node in tree.walk(part.body):
            if not isinstance(node, tree.Name):
                continue
            meaning = session.meaning(node.name, part.names)
            if meaning is Meaning.LIBRARY and node.name in _REMOVED:
                found.append(Departure(node.at, f"MATLAB no longer has {node.name}."))
            elif meaning is Meaning.UNKNOWN and node.name.lower() not in variables:
                meant = session.meant(node.name, part.names.functions)
                found += [Departure(node.at, f"MATLAB spells it {meant}.")] if meant else []
    return found


def check_strictly(program: tree.Program, session: "Session") -> None:
    departures = sorted([*program.departures, *_old_calls(program, session)])
    if departures:
        name = program.source.name
        lines = [f"{name}:{at.line}:{at.column}: {message}" for at, message, _ in departures]
        places = "1 place" if len(lines) == 1 else f"{len(lines)} places"
        raise ScriptError("\n".join([f"MATLAB would refuse {places} in {name}:", *lines]))
