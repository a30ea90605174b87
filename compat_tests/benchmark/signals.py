"""Filtering long signals: time and peak memory."""

import tracemalloc
from functools import partial
from typing import Any

import numpy as np
from scipy import signal

import sptool

from .octave import Octave, assignments
from .tables import Row, durations, table, three_digits
from .timing import Effort, Timer, least_times, python_seconds, require_agreement

ORDER = 8
# sptool's statement, which is also Octave's, and SciPy's.
FILTERS = {
    "filter": ("y = filter(b, a, x)", "y = lfilter(b, a, x)"),
    "sosfilt": ("y = sosfilt(sos, x)", "y = sosfilt(sos, x)"),
    "filtfilt": ("y = filtfilt(b, a, x)", f"y = filtfilt(b, a, x, padlen={3 * ORDER})"),
}


def peak_bytes(statement: str, variables: dict[str, Any]) -> int:
    """The most that `statement` holds at once, its result included."""
    code = compile(statement, "<benchmark>", "exec")
    tracemalloc.start()
    try:
        exec(code, variables)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _rows(length: int, octave: Octave | None, effort: Effort) -> list[tuple[Row, Row]]:
    b, a = signal.butter(ORDER, 0.3)
    inputs = {"b": b, "a": a, "sos": signal.butter(ORDER, 0.3, output="sos")}
    if octave:
        octave.run(assignments(inputs) + f"sos = reshape(sos, 6, []).'; x = sin((1:{length})'.^2);")
    inputs["x"] = np.sin(np.arange(1.0, length + 1) ** 2)
    step, rows = length // 100, []
    for name, statements in FILTERS.items():
        timers: dict[str, Timer] = {}
        peaks, results = {}, {}
        for who, module, statement in zip(("sptool", "SciPy"), (sptool, signal), statements):
            variables = vars(module) | inputs
            exec(statement, variables)  # what a first call loads is not the filter's memory
            results[who] = variables.pop("y")[::step].copy()
            peaks[who] = peak_bytes(statement, variables.copy())
            timers[who] = partial(python_seconds(statement, variables), 1)
        if octave:
            timers["Octave"] = partial(octave.seconds, statements[0], 1)
        rounds = effort.signal_rounds * (3 if length < max(effort.signal_lengths) else 1)
        times = least_times(timers, rounds)
        if octave:
            results["Octave"] = octave.value(f"y(1:{step}:end)")
        require_agreement(name, results, 1e-9)
        work = {"Call": f"`{name}`", "Samples": f"{length:,}"}
        sizes = {who: f"{three_digits(peak / 1e6)} MB" for who, peak in peaks.items()}
        rows.append((work | durations(times) | _ratio(times), work | sizes | _ratio(peaks)))
    return rows


def _ratio(costs: dict[str, Any]) -> Row:
    ratio = costs["sptool"] / costs["SciPy"]
    return {"Measured": f"{ratio:.2f} of SciPy's"}


def report(octave: Octave | None, effort: Effort) -> str:
    rows = [row for length in effort.signal_lengths for row in _rows(length, octave, effort)]
    times, peaks = zip(*rows)
    return f"""## Long signals

A Butterworth lowpass of order {ORDER}. sptool runs on SciPy's compiled loops, so these rows show
what it adds or saves around them. Time, the best of at least {effort.signal_rounds} calls:

{table(times)}

Peak memory of one call, with its result and without its input, by `tracemalloc`:

{table(peaks)}"""
