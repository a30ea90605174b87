"""Large jobs in a script: the whole process's time and memory."""

from pathlib import Path

import numpy as np

from .scripts import PYTHON, Scripts
from .tables import duration, table
from .timing import Effort, least_times

_FIGURES = """[b, a] = ellip(6, 1, 50, 0.3);
figure; freqz(b, a); figure; zplane(b, a);
figure; subplot(2, 1, 1); stem(impz(b, a, 50)); subplot(2, 1, 2); plot(filter(b, a, ones(1, 200)));
"""
JOBS = {
    "three figures, saved": _FIGURES,
    "`stem` of {N:,} points, saved": "stem(sin(1:{N}));",
    "`readmatrix` of {N:,} numbers": "A = readmatrix('numbers.csv'); assert(numel(A) == {N})",
    "`conv` of two vectors of {N:,}": "x = sin(1:{N}); y = conv(x, x);",
    "`grpdelay` of {taps:,} taps": "g = grpdelay(sin(1:{taps}) ./ (1:{taps}), 1);",
}
# On Linux, ru_maxrss starts at the parent's size, so the peak is read from /proc.
_MEASURED = """import resource, sys
from sptool.cli import main
assert main(["run", "{}.m", "--figures", "figures"]) == 0
if sys.platform == "linux":
    print(int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024 / 1e6)
else:
    print(resource.getrusage(0).ru_maxrss / 1e6)
"""


def report(folder: Path, effort: Effort) -> str:
    scripts, timers, size = Scripts(folder), {}, effort.large_size
    np.savetxt(folder / "numbers.csv", np.sin(np.arange(size)).reshape(-1, 10), "%.8g", ",")
    for place, (title, text) in enumerate(JOBS.items()):
        work, sizes = f"large{place}", {"N": size, "taps": size // 250}
        (folder / f"{work}.m").write_text(text.format(**sizes), "utf-8")
        timer = scripts.timer(work, "sptool", PYTHON, _MEASURED.format(work))
        timers[title.format(**sizes), work] = timer
    rows = [
        {"Job": title, "Time": duration(seconds)}
        | {"Peak memory": f"{scripts.printed[work]['sptool'][0]:.0f} MB"}
        for (title, work), seconds in least_times(timers, effort.loop_rounds).items()
    ]
    return f"""## Large jobs in a script

The whole process of `sptool run --figures`, the best of {effort.loop_rounds}.

{table(rows)}"""
