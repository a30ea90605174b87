"""A script as Python, from its tree and from the kinds of value that a watched run saw.

One class translates a script or a function, and is built up file by file: `context`, `expressions`,
`assignments`, `statements`, `loops`, `functions`. How Python holds a value follows from the program
alone. The run adds only what the text does not tell, such as whether a vector is a row.
"""

import re
from collections.abc import Mapping

from ..._calling.declaration import DECLARATIONS
from ...mfile._runtime.session import Session
from ...mfile._syntax import tree
from .._python.code import FUNCTION, VARIABLE
from .assembly import cells_of
from .context import Port
from .functions import Definitions, Unit
from .naming import Names
from .page import Entry
from .result import Cell, Line, Translation
from .watch import Watch

__all__ = ["Cell", "Line", "Translation", "Watch", "translate"]
_ROUNDS = 8  # a round passes each demand one step back, as from a callee to its caller


def _entries(program: tree.Program, port: Port) -> list[Entry]:
    known: Definitions = {}
    port.mentioned = tree.mentioned(program.body)
    if any(x.wiped and x.held for x in port.watch.drawing.effects.values()):
        port.notes.add("holding matters")
    script = Unit(port, program, None, known)
    script.write_script()
    name = program.source.name
    entries = [entry for definition in known.values() for entry in definition.entries]
    entries += [Entry(0, f"{VARIABLE}{x} = np.array([])", name) for x in sorted(port.globals)]
    entries += script.page.entries
    runs = bool(program.body)
    if program.is_function and not program.functions[0].parameters:
        runs = True
        main = known[program.functions[0]]
        call = f"{FUNCTION}{main.name}()"
        first = f"{call}[0]" if len(main.outputs) > 1 else call
        entries += [
            Entry(0, 'if __name__ == "__main__":', name),
            Entry(1, f"print({first})" if main.outputs else call, name),
        ]
    plotters = "|".join(x for x, declaration in DECLARATIONS.items() if declaration.plots)
    draws = re.compile(
        rf"(.* = )?plt\.(?!close|pause)|({plotters}|polarplot|use_axes|systems\.\w+(plot|mag))\("
    )
    if runs and any(entry.is_code and draws.match(entry.text) for entry in entries):
        if any(entry.is_code and "plt.subplot(" in entry.text for entry in entries):
            layout = 'plt.rc("figure", autolayout=True)'
            entries[:0] = Entry(0, layout, name, comment="# room for labels"), Entry(0, "", name)
        depth = 0 if program.body else 1
        entries += [Entry(0, "", name)] * (not depth) + [Entry(depth, "plt.show()", name)]
    return entries


def translate(
    program: tree.Program, files: Mapping[str, tree.Program], watch: Watch, session: Session
) -> Translation:
    """`files` are the helper files that the run loaded. An empty `watch` means no run."""
    port = Port(watch, session, files)
    with session.running():  # for its room to recurse
        for _ in range(_ROUNDS):
            port = Port(watch, session, files, port.facts, port.order, port.probes)
            port.facts.is_settled = True
            entries = _entries(program, port)
            if port.facts.is_settled:
                break
        names = Names([entry.text for entry in entries if entry.is_code])
        cells = cells_of(entries, names)
    variables = {x[1:]: chosen for x, chosen in names.chosen.items() if x[0] == VARIABLE}
    return Translation(
        names.imports(),
        cells,
        variables,
        port.exempt,
        [(*place, reason) for place, reason in port.untranslated.items()],
        sorted(port.unreached),
    )
