"""The fresh process in which a port is run."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from .._compare.observed import Observed, Stop
from .._compare.python_run import Job

# This very sptool, whatever stands in the working directory.
_START = """
import sys
sys.path.insert(0, sys.argv[1])
from sptool._compare.python_run import serve
del sys.path[0]
serve(draws=bool(sys.argv[2]))
"""


class Fresh:
    """Started early, so that it loads its libraries while the script runs."""

    def __init__(self, draws: bool) -> None:
        root = Path(__file__).absolute().parents[2]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, root, "draws" if draws else ""],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"MPLBACKEND": "agg"},
        )

    def run(self, job: Job, result: Path, seconds: float) -> Observed:
        try:
            self._process.communicate(pickle.dumps((job, result)), seconds)
        except subprocess.TimeoutExpired:
            return Observed(stop=Stop(f"it took over {seconds:g} s", None))
        if status := self._process.returncode:
            return Observed(stop=Stop(f"its process ended with status {status}", None))
        observed: Observed = pickle.loads(result.read_bytes())
        return observed

    def close(self) -> None:
        with self._process:
            self._process.kill()
