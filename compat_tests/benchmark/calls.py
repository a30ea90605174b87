"""One call of each design function."""

import math
from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean
from typing import Any, NamedTuple

import numpy as np
from scipy import signal

import sptool

from .octave import Octave, assignments
from .tables import Row, durations, table, three_digits
from .timing import Effort, Timer, batched, least_times, python_seconds, require_agreement


class Call(NamedTuple):
    statement: str  # sptool's, which is also Octave's unless that is given
    scipy: str
    compared: str  # a variable that all three set
    octave: str = ""


CALLS = {
    "buttord": Call(
        "[N, Wn] = buttord(0.2, 0.4, 1, Rs_butter)", "N, Wn = buttord(0.2, 0.4, 1, Rs_butter)", "N"
    ),
    "cheb1ord": Call(
        "[N, Wn] = cheb1ord(0.2, 0.4, 1, Rs_cheby)", "N, Wn = cheb1ord(0.2, 0.4, 1, Rs_cheby)", "N"
    ),
    "butter": Call("[B, A] = butter(n, 0.3)", "B, A = butter(n, 0.3)", "A"),
    "cheby1": Call("[B, A] = cheby1(n, 1, 0.3)", "B, A = cheby1(n, 1, 0.3)", "A"),
    "cheby2": Call("[B, A] = cheby2(n, 60, 0.3)", "B, A = cheby2(n, 60, 0.3)", "A"),
    "ellip": Call("[B, A] = ellip(n, 1, 60, 0.3)", "B, A = ellip(n, 1, 60, 0.3)", "A"),
    "lp2bp": Call(
        "[B, A] = lp2bp(bs, as_, 1.1805647, 0.777771)",
        "B, A = lp2bp(bs, as_, 1.1805647, 0.777771)",
        "A",
        "[Z, P, K] = sftrans(roots(bs).', roots(as_).', bs(1), [0.8540807 1.6318517], false); "
        "B = K * poly(Z); A = poly(P)",
    ),
    "bilinear": Call(
        "[B, A] = bilinear(bs, as_, 2)",
        "B, A = bilinear(bs, as_, 2)",
        "A",
        "[B, A] = bilinear(bs, as_, 0.5)",
    ),
    "zp2sos": Call("sos = zp2sos(z, p, k)", "sos = zpk2sos(z, p, k)", "sos"),
    "freqz": Call("[h, w] = freqz(b, a, 512)", "w, h = freqz(b, a, 512)", "h"),
}
IMPINVAR = Call(
    "[B, A] = impinvar(bs, as_, 10)",
    "B, A, _ = cont2discrete((bs, as_), 0.1, method='impulse')",
    "A",
)


def _inputs(n: int) -> dict[str, Any]:
    """Filters of order n, and attenuations for which the order functions answer n."""
    ratio, ripple = math.tan(0.2 * math.pi) / math.tan(0.1 * math.pi), math.sqrt(10**0.1 - 1)
    rises = {"Rs_butter": ratio ** (n - 0.5), "Rs_cheby": math.cosh((n - 0.5) * math.acosh(ratio))}
    return {
        "n": n,
        **{name: 10 * math.log10(1 + (ripple * rise) ** 2) for name, rise in rises.items()},
        **dict(zip(("bs", "as_"), signal.butter(n, 1, analog=True))),
        **dict(zip("ba", signal.butter(n, 0.3))),
        **dict(zip("zpk", signal.butter(n, 0.3, output="zpk"))),
    }


def _timers(
    name: str, call: Call, n: int, octave: Octave | None, effort: Effort
) -> Iterator[tuple[str, Timer]]:
    inputs, results = _inputs(n), {}
    for who, module, code in (("sptool", sptool, call.statement), ("SciPy", signal, call.scipy)):
        variables = vars(module) | inputs
        exec(code, variables)
        results[who] = np.ravel(variables[call.compared], "F")
        yield who, batched(python_seconds(code, variables), effort.batch_seconds)
    if octave:
        setup, code = assignments(inputs), call.octave or call.statement
        setup += "bs = bs.'; as_ = as_.'; b = b.'; a = a.';"

        def seconds(count: int) -> float:
            octave.run(setup)
            return octave.seconds(code, count)

        yield "Octave", batched(seconds, effort.batch_seconds)
        results["Octave"] = octave.value(call.compared)
    if name == "zp2sos":  # the three form their sections differently, so compare b(1) and a(1)
        results = {who: x.reshape(2, 3, -1).sum(1).prod(1) for who, x in results.items()}
    # Octave's ellip searches for its modulus, and is right to about four digits.
    require_agreement(f"{name} at order {n}", results, 1e-3 if name == "ellip" else 1e-6)


def _times(
    name: str, call: Call, orders: tuple[int, ...], octave: Octave | None, effort: Effort
) -> dict[tuple[str, int, str], Timer]:
    timers_at = partial(_timers, name, call, octave=octave, effort=effort)
    return {(name, n, who): timer for n in orders for who, timer in timers_at(n)}


def report(octave: Octave | None, effort: Effort) -> str:
    timers = _times("impinvar", IMPINVAR, (5,), octave, effort)
    for name, call in CALLS.items():
        timers |= _times(name, call, effort.orders, octave, effort)
    times = least_times(timers, effort.call_rounds)
    contestants = list(dict.fromkeys(who for _, _, who in times))

    def mean_times(names: list[str]) -> dict[str, float]:
        return {
            who: geometric_mean(times[name, n, who] for name in names for n in effort.orders)
            for who in contestants
        }

    rows: list[Row] = []
    for name in CALLS:
        gains = [times[name, n, "SciPy"] / times[name, n, "sptool"] for n in effort.orders]
        measured = f"{geometric_mean(gains):.1f}× SciPy's speed, {min(gains):.1f}× at worst"
        rows.append({"Call": f"`{name}`", **durations(mean_times([name])), "Measured": measured})
    means = mean_times(list(CALLS))
    gain = means["SciPy"] / means["sptool"]
    rows.append(
        {"Call": "Geometric mean", **durations(means), "Measured": f"{gain:.1f}× SciPy's speed"}
    )
    sampling = {who: times["impinvar", 5, who] for who in contestants}
    rows.append({"Call": "`impinvar`, order 5", **durations(sampling)})
    if octave:
        gain = sampling["Octave"] / sampling["sptool"]
        rows[-1]["Measured"] = f"{three_digits(gain)}× Octave's speed"
    return f"""## One call

Each time is the geometric mean over the orders {", ".join(map(str, effort.orders))}, of the best of
{effort.call_rounds} batches of about {effort.batch_seconds * 1e3:g} ms. sptool checks its
arguments and infers the number of outputs, as in `[b, a] = butter(n, 0.3)`. `freqz` has 512 points.
Octave has no `lp2bp`, so `sftrans` on the roots stands in. SciPy's `impinvar` is `cont2discrete`.

{table(rows)}"""
