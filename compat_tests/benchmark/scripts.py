"""Whole scripts, each in a process of its own: cold starts."""

import os
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

import sptool

from .octave import COMMAND, Octave
from .tables import Row, duration, table
from .timing import Effort, Timer, least_times, require_agreement

# The lecture's digital bandpass.
CHAIN = """[N, Wn] = buttord(1, 2.3617627, 1, 40, 's');
[B, A] = butter(N, Wn, 's');
[BT, AT] = lp2bp(B, A, 1.1805647, 0.777771);
[num, den] = bilinear(BT, AT, 0.5);
"""
# SciPy's and Octave's buttord give another Wn by convention, so the order is what is compared.
SCIPY_CHAIN = """from scipy.signal import bilinear, butter, buttord, lp2bp
N, Wn = buttord(1, 2.3617627, 1, 40, analog=True)
B, A = butter(N, Wn, analog=True)
BT, AT = lp2bp(B, A, 1.1805647, 0.777771)
num, den = bilinear(BT, AT, 0.5)
print(len(den))
"""
OCTAVE_CHAIN = """pkg load signal
[N, Wn] = buttord(1, 2.3617627, 1, 40, 's');
[Z, P, K] = butter(N, Wn, 's');
[Z, P, K] = sftrans(Z.', P.', K, [0.8540807 1.6318517], false);
[num, den] = bilinear(Z, P, K, 2);
disp(length(den))
"""
FILTERING = """[b, a] = butter(4, 0.2);
y = filter(b, a, sin(1:1000));
fprintf('%.17g\\n', y(end));
"""

PYTHON, RUN = [sys.executable], [sys.executable, "-m", "sptool", "run"]


class Scripts:
    """Writes scripts to a folder, and keeps the numbers that each last printed."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.printed: dict[Any, dict[str, list[float]]] = defaultdict(dict)
        # Python finds this copy first, and compiles its bytecode, which a checkout may not have.
        shutil.copytree(Path(sptool.__file__).parent, folder / "sptool", dirs_exist_ok=True)
        self.environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}

    def timer(self, work: str, who: str, command: list[str], text: str) -> Timer:
        """Times the process from its start to its end."""
        path = self.folder / f"{work}_{who}.{'py' if command is PYTHON else 'm'}"
        path.write_text(text, "utf-8")

        def seconds() -> float:
            start = time.perf_counter()
            done = subprocess.run(
                [*command, path.name],
                cwd=self.folder,
                env=self.environment,
                capture_output=True,
                text=True,
            )
            elapsed = time.perf_counter() - start
            if done.returncode:
                raise RuntimeError(f"{path.name} failed:\n{done.stderr}")
            self.printed[work][who] = [float(word) for word in done.stdout.split()]
            return elapsed

        return seconds

    def self_timer(self, work: str, who: str, command: list[str], text: str) -> Timer:
        """For a script that prints its own time first."""
        run = self.timer(work, who, command, text)

        def seconds() -> float:
            run()
            return self.printed[work][who].pop(0)

        return seconds


def cold_starts(folder: Path, octave: Octave | None, effort: Effort) -> str:
    scripts = Scripts(folder)
    chains = {
        "sptool": (PYTHON, f"from sptool import *\n{CHAIN}print(len(den))"),
        "run": (RUN, f"{CHAIN}disp(length(den))"),
        "SciPy": (PYTHON, SCIPY_CHAIN),
    } | ({"Octave": (COMMAND, OCTAVE_CHAIN)} if octave else {})
    timers = {who: scripts.timer("chain", who, *chain) for who, chain in chains.items()}
    timers["NumPy"] = scripts.timer("bare", "NumPy", PYTHON, "import numpy")
    filterers = {"sptool": (RUN, FILTERING)}
    filterers |= {"Octave": (COMMAND, f"pkg load signal\n{FILTERING}")} if octave else {}
    timers |= {
        f"{who} filters": scripts.timer("filtering", who, *x) for who, x in filterers.items()
    }
    times = least_times(timers, 1 + effort.start_rounds)  # the first round compiles
    require_agreement("the bandpass chain", scripts.printed["chain"], 0)
    require_agreement("the filtering", scripts.printed["filtering"], 1e-9)

    def row(work: str, ours: str, peer: str, theirs: str) -> Row:
        cells = {"Work": work, "sptool": duration(times[ours])}
        if theirs in times:
            gain = f"{times[theirs] / times[ours]:.2f}× {peer}'s speed"
            cells |= {"Peer": duration(times[theirs]), "Measured": gain}
        return cells

    rows = [
        row("design, as a Python script", "sptool", "SciPy", "SciPy"),
        row("design, by `sptool run`", "run", "Octave", "Octave"),
        row(
            "`butter`, then `filter` on 1,000 samples", "sptool filters", "Octave", "Octave filters"
        ),
    ]
    return f"""## Cold start

In the first two rows a new process designs a digital bandpass of order 14 with `buttord`,
`butter`, `lp2bp` and `bilinear`, and draws nothing. The time is
that of the whole process, the best of
{effort.start_rounds}, with Python's bytecode compiled, as it is after `pip install`.
A process that only imports NumPy takes {duration(times["NumPy"])}.

{table(rows)}"""
