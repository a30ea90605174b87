"""What nested functions are called, and which variables they share."""

from collections.abc import Sequence

from . import tree


def _family(function: tree.Function, functions: Sequence[tree.Function]) -> list[tree.Function]:
    """It and all that lie inside it."""
    return [x for x in functions if function.span[0] <= x.span[0] < function.span[1]]


def resolve(body: tree.Block, functions: Sequence[tree.Function]) -> None:
    """Set each one's parent. A nested one whose name is also used elsewhere gets another."""
    parents = {x: each for each in functions for x in _family(each, functions) if x is not each}
    for function, parent in reversed(parents.items()):
        family, name = _family(parent, functions), function.name
        others = [x for x in functions if x not in family]
        taken = tree.mentioned(body, *others) | {x.name for x in functions if x is not function}
        taken |= {x.name for x in tree.walk(body, *others) if isinstance(x, tree.FunctionName)}
        while function.name in taken:
            function.name = f"{parent.name}_{function.name}"
        for user in family if function.name != name else ():
            user.names.functions.add(function.name)
            for node in tree.walk(user.body) if name not in user.names.variables else ():
                if isinstance(node, tree.Name | tree.FunctionName) and node.name == name:
                    node.name = function.name
    for function, parent in parents.items():
        function.parent = parent.name


def shared(function: tree.Function, functions: Sequence[tree.Function]) -> set[str]:
    """The names that mean, in a nested function, what they do in the functions around it."""
    parent = next((x for x in functions if x.name == function.parent), None)
    if parent is None:
        return set()
    known = tree.mentioned(parent.body) | tree.assigned(parent.body) | shared(parent, functions)
    known |= {*parent.parameters, *parent.outputs}
    return known - {*function.parameters, *function.outputs, "ans", "~"}
