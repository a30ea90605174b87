"""The reference: the toolbox's functions in the order of a course, and a page for each topic."""

import inspect
import re
from collections import defaultdict
from typing import NamedTuple

import sptool
from sptool._calling.declaration import DECLARATIONS, METHODS

LECTURE = (
    "buttord butter cheb1ord cheby1 cheb2ord cheby2 ellipord ellip lp2lp lp2hp lp2bp lp2bs bilinear"
)
# Each topic's page, title and modules. A function goes to the first that names it or its module;
# a package stands for its other modules.
TOPICS = [
    ("lecture", "The lecture's functions", LECTURE),
    (
        "analysis",
        "Responses and properties",
        "_analysis.frequency _analysis.analog _analysis.time _analysis.views _analysis.properties "
        "_analysis.norms _analysis.decibels",
    ),
    (
        "iir",
        "More IIR design",
        "_iir.prototypes _iir.designers _iir.impulse_invariance _iir.digital_transforms "
        "_iir.notch _iir",
    ),
    ("windows", "Windows", "_fir.windows wvtool"),
    ("fir", "FIR design", "_fir.window_method _fir.orders _fir.equiripple _fir.least_squares _fir"),
    ("designfilt", "Design from a specification", "_specified"),
    (
        "forms",
        "Forms of a filter",
        "_forms.transfer _forms.sections _forms.cascades ctf2zp _forms.residues _forms.lattice "
        "_forms.state_space _forms",
    ),
    ("filtering", "Filtering", "_analysis.filtering _analysis _signals.fir_filtering"),
    (
        "signals",
        "Signals",
        "_signals.waveforms _signals.rates _signals.resampling _signals.correlation "
        "_signals.transforms _signals.spectra _signals",
    ),
]


class Described(NamedTuple):
    summary: str
    forms: list[str]
    arguments: dict[str, str]
    outputs: dict[str, str]
    notes: list[str]
    example: str


def described(function):
    """The parts of a docstring, as the development page gives them."""
    text, _, example = inspect.getdoc(function).partition("\n\n>>>")
    summary, forms, *paragraphs = text.split("\n\n")
    meanings, notes = {"Arguments:": {}, "Outputs:": {}}, []
    for paragraph in paragraphs:
        if not paragraph.startswith(tuple(meanings)):
            notes.append(paragraph)
            continue
        for line in re.sub(r"\n {8,}", " ", paragraph).splitlines():
            if line in meanings:
                current = meanings[line]
            else:
                names, meaning = line.strip().split(": ", 1)
                current[names] = meaning
    forms = inspect.cleandoc("\n" + forms).splitlines()
    return Described(summary, forms, *meanings.values(), notes, f">>>{example}")


def topics():
    """Each topic's page and title, with its declarations in order."""
    places = [(page, key) for page, _, keys in TOPICS for key in keys.split()]
    ranks = {key: rank for rank, (_, key) in enumerate(places)}

    def rank(entry):
        module = entry.body.__module__.removeprefix("sptool.")
        key = next(x for x in (entry.name, module, module.split(".")[0]) if x in ranks)
        return ranks[key], module, entry.body.__code__.co_firstlineno

    found = defaultdict(list)
    for entry in sorted((DECLARATIONS[x] for x in sptool.__all__ if x in DECLARATIONS), key=rank):
        found[places[rank(entry)[0]][0]].append(entry)
    the_class = METHODS["tf"]._replace(name="digitalFilter", body=sptool.digitalFilter)
    found["designfilt"] += [the_class, *METHODS.values()]
    return [(page, title, found[page]) for page, title, _ in TOPICS]


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", r"\|") for cell in line) + " |" for line in lines
    )


def index():
    sections = []
    for page, title, entries in topics():
        rows = [
            [
                f"[`{x.name}`](reference/{page}.md#{x.name.lower()})",
                _plain(described(x.body).summary),
            ]
            for x in entries
        ]
        sections.append(f"## {title}\n\n{table(['Function', 'What it gives'], rows)}")
    return "\n\n".join(sections)


def pages():
    """The text of each topic's page."""
    found = topics()
    links = {x.name: f"{page}.md#{x.name.lower()}" for page, _, entries in found for x in entries}
    return {
        f"reference/{page}.md": "\n\n".join(
            [
                f"# {title}",
                "Part of the [reference](../reference.md), generated from the docstrings.",
                " ".join(f"[`{x.name}`](#{x.name.lower()})" for x in entries),
                *(_section(x, links) for x in entries),
            ]
        )
        + "\n"
        for page, title, entries in found
    }


def _plain(text):
    """The text with Markdown's emphasis and tags turned off, outside backticks."""
    return re.sub(r"(`[^`]*`)|([*<])", lambda found: found[1] or "\\" + found[2], text)


def _section(entry, links):
    def linked(text):
        return re.sub(
            r"`(\w+)`",
            lambda x: f"[{x[0]}]({links[x[1]]})" if x[1] in links else x[0],
            _plain(text),
        )

    doc = described(entry.body)
    parts = [f"## {entry.name}", linked(doc.summary), "```text\n" + "\n".join(doc.forms) + "\n```"]
    for heading, meanings in ("Argument", doc.arguments), ("Output", doc.outputs):
        if meanings:
            rows = [[f"`{names}`", linked(text)] for names, text in meanings.items()]
            parts.append(table([heading, "Meaning"], rows))
    notes = [f"```text\n{x}\n```" if "\n " in f"\n{x}" else linked(x) for x in doc.notes]
    return "\n\n".join([*parts, *notes, f"```pycon\n{doc.example}\n```"])
