"""Rewrite the reference, and the generated part of each of PAGES: `python docs/_generate.py`."""

import ast
import sys
from collections import Counter, defaultdict
from pathlib import Path

DOCS = Path(__file__).resolve().parent
if __name__ == "__main__":
    sys.path.insert(0, str(DOCS.parent))

from compat_tests.recorded import CASES  # noqa: E402
from compat_tests.sweep import SWEPT  # noqa: E402
from docs._reference import index, pages, table, topics  # noqa: E402
from sptool.course import solve  # noqa: E402
from sptool.mfile import _limits  # noqa: E402
from sptool.mfile._library.registry import BUILTINS  # noqa: E402
from sptool.mfile._runtime.lacking import UNSUPPORTED  # noqa: E402
from sptool.octave._bridge import adapters  # noqa: E402
from sptool.octave._known import KNOWN  # noqa: E402
from sptool.port import port  # noqa: E402

START, END = "<!-- generated -->", "<!-- /generated -->"

# The functions that compat_tests/test_accuracy.py compares with mpmath.
AGAINST_MPMATH = {
    *("bilinear", "impinvar", "lp2lp", "lp2hp", "lp2bp", "lp2bs"),
    *("ellipap", "besselap", "grpdelay"),
}


def functions_shown(case):
    """The names whose values flow into a variable that the case compares."""
    needed = set(case.get("expect", ()))
    for statement in reversed(ast.parse(case["code"]).body):
        names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
        stored = {name.id for name in names if isinstance(name.ctx, ast.Store)}
        if stored & needed:
            needed -= stored
            needed |= {name.id for name in names if isinstance(name.ctx, ast.Load)}
    return needed


def compatibility():
    counts, totals = defaultdict(Counter), Counter()
    for case in CASES:
        kind = case.get("evidence", "indirect") if case["file"].startswith("matlab-") else "exact"
        totals[kind] += "expect" in case
        for name in functions_shown(case):
            counts[name][kind] += 1

    def row(name):
        count = counts[name]
        exact = [str(count["exact"])] * bool(count["exact"]) + ["mpmath"] * (name in AGAINST_MPMATH)
        evidence = {
            "MATLAB, printed": count["printed"] or "",
            "MATLAB, indirect": count["indirect"] or "",
            "Octave": "yes" if name in SWEPT else "",
            "exact mathematics": ", ".join(exact),
        }
        best = next((kind for kind, cell in evidence.items() if cell), "recollection only")
        return [f"`{name}`", best, *evidence.values()]

    rows = {title: [row(entry.name) for entry in entries] for _, title, entries in topics()}
    tally = Counter(line[1] for lines in rows.values() for line in lines)
    header = ["Function", "Rests on", "Printed", "Indirect", "Octave", "Exact"]
    return "\n\n".join(
        [
            f"There are {totals['printed']} printed, {totals['indirect']} indirect and "
            f"{totals['exact']} exact cases.",
            table(["Rests on", "Functions"], tally.most_common()),
            *(f"### {title}\n\n{table(header, lines)}" for title, lines in rows.items()),
        ]
    )


def names_by(groups):
    """Rows of a group and its names, from each name's group."""
    found = defaultdict(list)
    for name in sorted(groups, key=str.lower):
        found[groups[name]].append(f"`{name}`")
    return [[group, " ".join(names)] for group, names in sorted(found.items())]


def scripts():
    return f"""## Functions

Scripts can call every function of the [reference](reference.md), with MATLAB's rows and columns,
and these in their usual forms. An unknown option is refused.

{table(["Topic", "Functions"], names_by({name: x.topic for name, x in BUILTINS.items()}))}

## Not supported

`classdef`, `arguments` blocks, `!`, and:

{table(["Because it", "Names"], names_by(UNSUPPORTED))}"""


def limits():
    rows = {
        "a script": f"{_limits.SCRIPT_BYTES // 2**20:,} MB",
        "a data file": f"{_limits.DATA_BYTES // 2**20:,} MB",
        "elements of an array": f"{_limits.ELEMENTS:,}",
        "dimensions of an array": _limits.DIMENSIONS,
        "nested brackets and blocks": _limits.NESTING,
        "operators in a row": f"{_limits.CHAIN:,}",
        "nested calls": _limits.RECURSION,
        "characters of one `sprintf` field": f"{_limits.TEXT:,}",
        "subplots of a figure": _limits.SUBPLOTS,
    }
    return table(["What", "At most"], rows.items())


def octave():
    known = [[" ".join(f"`{x}`" for x in k.functions.split()), k.reason, k.test] for k in KNOWN]
    served = names_by(adapters())
    links = [[f"[`{x}.m`](../sptool/octave/_adapters/{x}.m)", names] for x, names in served]
    return f"""## Known differences

Found with Octave 7.3 and signal 1.4.3. An entry excuses a call only if its test, which does not
use the toolbox, shows sptool's side to be right. So an error in sptool is reported if it exceeds
the precision of that test, which is 1e-6 or better unless the page says otherwise.

{table(["Functions", "Reason", "Test of sptool's result"], known)}

## Adapters

An adapter rearranges the arguments and results of Octave's own functions, and repeats no algorithm
of sptool's. Where versions of the signal package differ, it probes what the installed one does.
Only version 1.4.3 has been tried.

{table(["Adapter", "Serves"], links)}"""


def porting():
    script = DOCS / "examples" / "tone.m"
    code, report = port(script)
    assert report.proved, report
    return (
        f"This [script](examples/tone.m)\n\n```matlab\n{script.read_text('utf-8')}```\n\n"
        f"becomes\n\n```python\n{code}```"
    )


def course():
    return f"```text\n{solve('butter', 0.2, 0.6, 1, 40)}\n```"


PAGES = {
    "reference.md": index,
    "compatibility.md": compatibility,
    "porting.md": porting,
    "scripts.md": scripts,
    "limits.md": limits,
    "octave.md": octave,
    "course.md": course,
}


def fresh(page):
    """The page as it should be."""
    before, rest = (DOCS / page).read_text("utf-8").split(START)
    _, after = rest.split(END)
    return f"{before}{START}\n\n{PAGES[page]()}\n\n{END}{after}"


if __name__ == "__main__":
    for page in PAGES:
        (DOCS / page).write_text(fresh(page), "utf-8")
    for page, text in pages().items():
        (DOCS / page).write_text(text, "utf-8")
