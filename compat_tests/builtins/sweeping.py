"""The sweep of the runner's builtins against Octave.

A table is a file in `tables/`, for one topic. It may define:

    SETUP        statements that both sides run first, after those of `inputs.py`
    CALLS        expressions, such as "sum(mat, 2)", or statements, such as "[s, i] = sort(row)",
                 of which every variable left of the last " = " is compared
    DIFFERENCES  {call: (instead, reason)} where we follow MATLAB and Octave does not. `instead` is
                 a call from which Octave gets our result, or REFUSED. It must still be a difference

Results agree in class, size, being complex, and values; or both sides refuse the call.
"""

import json
import os
import re
import runpy
import shutil
import subprocess
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from compat_tests.builtins.inputs import SETUP
from sptool import SptoolWarning
from sptool.mfile import ScriptError
from sptool.mfile._python import new_session
from sptool.mfile._runtime.values import as_array, class_of, flat, shape_of
from sptool.mfile._syntax.source import Source

HERE = Path(__file__).parent
TABLES = sorted(HERE.glob("tables/*.py"))
REFUSED = "error('refused')"
# Each entry agrees to the first share of itself, or else to the second of the largest entry.
TOLERANCES = {"double": (1e-12, 1e-14), "single": (1e-5, 1e-6)}
_TYPING_MISTAKE = re.compile(r"parse error|^'\w+' undefined")


@dataclass
class Table:
    setup: str
    calls: list[str]
    differences: dict[str, tuple[str, str]]

    @classmethod
    def read(cls, path):
        found = runpy.run_path(str(path))
        differences = found.get("DIFFERENCES", {})
        calls = list(dict.fromkeys([*found.get("CALLS", []), *differences]))
        return cls(SETUP + found.get("SETUP", ""), calls, differences)


def _statement(call):
    """Code that leaves the results of a call in the cell `swept`."""
    targets = re.findall(r"(?:^|; )(\[[\w~, ]+\]|\w+) = ", call)
    if not targets:
        return f"swept = {call}; swept = {{swept}};"
    names = re.findall(r"\w+", targets[-1])
    return f"{call}; swept = {{{', '.join(names)}}};"


def _plain(value):
    """One of our values, in the form that encoded.m gives Octave's."""
    kind, entries = class_of(value), flat(as_array(value))
    if kind == "string":  # Octave reads "text" as characters
        return _plain(str(value)) if isinstance(value, str) else {"class": kind}
    plain = {"class": kind, "size": list(shape_of(value))}
    if kind == "cell":
        plain["entries"] = [_plain(x) for x in entries]
    elif kind == "struct":
        plain["entries"] = [{name: _plain(x) for name, x in each.items()} for each in entries]
    elif kind == "char":
        plain["real"] = np.ascontiguousarray(entries).view(np.uint32).tolist()
    elif entries.dtype.kind != "O":
        plain["real"] = entries.real.tolist()
        if entries.imag.any():
            plain["imag"] = entries.imag.tolist()
    return plain


def our_results(setup, calls, folder=None):
    """For each call its results, or the message with which it is refused."""
    session, results = new_session(folder), []
    try:
        session.execute(Source.of(setup, "<setup>"))
        variables = dict(session.variables)
        for call in calls:
            session.variables.update(variables)
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", SptoolWarning)
                    session.execute(Source.of(_statement(call), "<sweep>"))
                results.append(_plain(session.variables["swept"])["entries"])
            except ScriptError as error:
                results.append(error.message)
            except Exception as error:
                error.add_note(f"The call was: {call}")
                raise
    finally:
        session.close()
    return results


def octave_results(setup, calls, folder):
    """The same from Octave, in one run."""
    program = shutil.which("octave-cli") or shutil.which("octave")
    if not program:
        absent = pytest.fail if os.environ.get("SPTOOL_REQUIRE_OCTAVE") else pytest.skip
        absent("Octave is not on the PATH.")
    (folder / "setup.txt").write_text(setup, "utf-8")
    (folder / "calls.txt").write_text("\n".join(map(_statement, calls)), "utf-8")
    command = [program, "--norc", "--quiet", "--no-history", "--path", HERE, "--eval", "run_calls"]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
    assert (folder / "results.txt").exists(), done.stderr
    lines = (folder / "results.txt").read_text("utf-8", "replace").splitlines()
    assert len(lines) == len(calls), (calls[len(lines)], done.stderr)
    lines = [x.replace("Inf", "Infinity") if x[0] == "{" else x for x in lines]
    return [json.loads(x)["entries"] if x[0] == "{" else x[1:] for x in lines]


def _close(ours, theirs):
    own, of_largest = TOLERANCES[ours["class"]]
    got, want = (np.array([x["real"], x.get("imag", x["real"])], float) for x in (ours, theirs))
    sizes = np.where(np.isfinite(want), abs(want), 0).max(axis=0)
    slack = np.maximum(own * sizes, of_largest * sizes.max(initial=0))
    with np.errstate(invalid="ignore"):
        near = (got == want) | (abs(got - want) <= slack) | (np.isnan(got) & np.isnan(want))
    return bool(near.all())


def agree(ours, theirs):
    if isinstance(ours, str) or isinstance(theirs, str):
        return type(ours) is type(theirs)
    if isinstance(ours, list):
        return len(ours) == len(theirs) and all(map(agree, ours, theirs))
    if list(ours) != list(theirs):
        return False
    if not isinstance(ours.get("class"), str):  # the fields of a struct
        return agree(list(ours.values()), list(theirs.values()))
    if (ours["class"], ours["size"]) != (theirs["class"], theirs["size"]):
        return False
    if "entries" in ours:
        return agree(ours["entries"], theirs["entries"])
    return _close(ours, theirs) if ours["class"] in TOLERANCES else ours == theirs


def _brief(result):
    return re.sub(r"'(class|size|real)': |'", "", str(result))[:300]


def faults(table, folder):
    """Every call of a table that does not come out as the table says."""
    calls = [*table.calls, *(instead for instead, _ in table.differences.values())]
    theirs = dict(zip(calls, octave_results(table.setup, calls, folder)))
    found, own = [], folder / "ours"
    own.mkdir(exist_ok=True)
    for call, ours in zip(table.calls, our_results(table.setup, table.calls, own)):
        instead, _ = table.differences.get(call, (call, ""))
        want = theirs[instead]
        if isinstance(want, str) and _TYPING_MISTAKE.search(want):
            found.append(f"{instead}\n    Octave cannot read this: {want}")
        elif not agree(ours, want):
            found.append(f"{call}\n    ours:   {_brief(ours)}\n    Octave: {_brief(want)}")
        elif call in table.differences and agree(ours, theirs[call]):
            found.append(f"{call}\n    is recorded as a difference, but agrees")
    return found
