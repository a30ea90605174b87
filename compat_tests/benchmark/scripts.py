"""Whole scripts, each in a process of its own: cold starts and scalar loops."""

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
from .tables import Row, durations, table, three_digits, verdict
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
LOOP = """N = {length};
x = sin(0.01 * (1:N));
tic;
y = {start};
for n = 3:N
    y(n) = 0.2*x(n) + 0.1*x(n-1) + 1.2*y(n-1) - 0.5*y(n-2);
end
fprintf('%.9g %.17g\\n', toc, y(N));
"""
LOOP_STARTS = {"preallocated": "zeros(1, N)", "growing": "[0 0]"}
LINEAR = 1.5  # how much longer a sample of the long loop may take than one of the short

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
    times = least_times(timers, 1 + effort.start_rounds)  # the first round compiles
    require_agreement("the bandpass chain", scripts.printed["chain"], 0)
    gain, cost = times["SciPy"] / times["sptool"], times["run"] / times["NumPy"]
    python = {"sptool": times["sptool"], "SciPy": times["SciPy"], "`import numpy`": times["NumPy"]}
    script = {"sptool": times["run"], "`import numpy`": times["NumPy"]}
    script |= {"Octave": times["Octave"]} if octave else {}
    columns = dict.fromkeys(["sptool", "SciPy", *(["Octave"] if octave else [])], "–")
    rows = [
        {"Work": "Python script", **columns, **durations(python)}
        | verdict(f"{gain:.1f}× SciPy's speed", "at least 6×", gain >= 6),
        {"Work": "`sptool run`", **columns, **durations(script)}
        | verdict(f"{cost:.2f} of NumPy's time", "at most 2", cost <= 2),
    ]
    return f"""## Cold start

A new process designs a digital bandpass of order 14 with `buttord`, `butter`, `lp2bp` and
`bilinear`, and draws nothing. The time is that of the whole process, the best of
{effort.start_rounds}, with Python's bytecode compiled, as it is after `pip install`.

{table(rows)}"""


def loops(folder: Path, octave: Octave | None, effort: Effort) -> str:
    scripts, timers = Scripts(folder), {}
    commands = {"sptool": RUN} | ({"Octave": COMMAND} if octave else {})
    for kind, start in LOOP_STARTS.items():
        for length in effort.loop_lengths:
            text = LOOP.format(length=length, start=start)
            for who, command in commands.items():
                work = f"{kind}_{length}"
                timers[kind, length, who] = scripts.self_timer(work, who, command, text)
    times = least_times(timers, effort.loop_rounds)
    for work, results in scripts.printed.items():
        require_agreement(work, results, 1e-9)
    (short, long), rows = effort.loop_lengths, list[Row]()
    for kind in LOOP_STARTS:
        for length in (short, long):
            each = {who: times[kind, length, who] for who in commands}
            rows.append({"Output": kind, "Samples": f"{length:,}", **durations(each)})
            if octave:
                gain = each["Octave"] / each["sptool"]
                rows[-1] |= verdict(f"{three_digits(gain)}× Octave's speed", "faster", gain > 1)
        growth = times[kind, long, "sptool"] / times[kind, short, "sptool"]
        most = LINEAR * long / short
        measured = f"{growth:.1f}× the time for {long // short}× the samples"
        judged = verdict(measured, f"linear: at most {most:g}×", growth <= most)
        rows.append({"Output": kind, "Samples": "both", **judged})
    return f"""## A script's scalar loop

`y(n) = 0.2*x(n) + 0.1*x(n-1) + 1.2*y(n-1) - 0.5*y(n-2)` in a `for` loop. `sptool run` and Octave
run the same file, which times the loop with `tic` and `toc`; the best of {effort.loop_rounds}.

{table(rows)}"""
