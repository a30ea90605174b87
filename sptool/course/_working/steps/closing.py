"""The last steps of every solution: the difference equation, and the check."""

import math

import numpy as np

from ...._calling.arguments import Numbers
from ..._structures.equations import direct_form_1
from ..._writing.lines import Recurrences, Remark, Table
from ..._writing.notation import DIGITS, without_noise
from ..._writing.typesetting import Quantity
from ..mask import Finding
from ..problem import Problem
from ..sheet import Sheet
from ..transfer import LONGEST_EXPANDED, Transfer


def digits_needed(a: Numbers, poles: Numbers) -> int:
    """The significant digits of a that keep the response within about 1% at each resonance."""
    points = np.exp(1j * np.angle(poles))
    least = np.log10(np.maximum(abs(points[:, None] - poles), 1e-300)).sum(axis=1).min()
    return math.ceil(math.log10(max(map(abs, a))) - float(least) + 2)


def difference_equation(sheet: Sheet, final: Transfer) -> None:
    sheet.step("Difference equation")
    count = len(final.p)
    b, a = final._zpk.polynomials() if count <= LONGEST_EXPANDED else ([], [])
    needed = digits_needed(a, final.p.tolist()) if a else 0
    if a and (needed <= DIGITS or count <= 4):
        sheet.add(Recurrences([direct_form_1(without_noise(b), without_noise(a))]))
        if needed > DIGITS:
            sheet.say(f"The poles crowd the unit circle: keep {needed} digits of each coefficient.")
        return
    trouble = f"need {needed} digits of each coefficient" if a else "be too sensitive to rounding"
    sheet.say(f"One equation of order {count} would {trouble}, so run the sections in cascade:")
    rows = final.sos.tolist()
    names = ["x", *(f"y_{index}" for index in range(1, len(rows))), "y"]
    sections = [(without_noise(row[:3]), without_noise(row[3:])) for row in rows]
    nodes = [direct_form_1(*section, x, y) for section, x, y in zip(sections, names, names[1:])]
    sheet.add(Recurrences(nodes))


def _frequency(problem: Problem, value: float) -> tuple[Quantity, str]:
    """A frequency in the unit of the specification."""
    if problem.passband.hertz:
        return Quantity(value * (problem.fs / 2 if problem.fs else 1 / math.tau)), " Hz"
    return (Quantity(value), " rad/s") if problem.analog else (Quantity(value * math.pi, "pi"), "")


def _row(problem: Problem, finding: Finding) -> list[Remark | str]:
    band, low, high, level, upper = finding.limit
    (start, unit), (end, _), (place, _) = (
        _frequency(problem, value) for value in (low, high, finding.frequency)
    )
    known = {"low": start, "high": end, "place": place}
    known |= {"level": Quantity(level), "gain": Quantity(round(finding.gain, 7))}
    cells = [
        f"{band}, @low to @high{unit}",
        "none" if level is None else f"at {'most' if upper else 'least'} @level dB",
        f"@gain dB at @place{unit}",
    ]
    verdict = "" if level is None else "yes" if finding.met else "NO"
    return [*(Remark(cell, known) for cell in cells), verdict]


def check(sheet: Sheet, problem: Problem, findings: list[Finding]) -> None:
    sheet.step("Check")
    sheet.say("The gain of the final filter, searched over the whole of each band:")
    # The other methods cannot rise above 0 dB, so that limit is listed only if it is broken.
    can_overshoot = problem.method in ("impulse", "window")
    listed = [
        finding
        for finding in findings
        if can_overshoot or not (finding.met and finding.limit.is_ceiling)
    ]
    heads = ["band", "limit", "worst gain", "met"]
    sheet.add(Table(heads, [_row(problem, x) for x in listed]))
    if not problem.scaled and problem.T != 1:
        shift = 20 * math.log10(problem.T)
        sheet.say("Multiplied by $T$, as the design assumes:")
        sheet.add(Table(heads, [_row(problem, x._replace(gain=x.gain + shift)) for x in listed]))
    for name, band, upper, sign in (
        ("passband_loss", "passband", False, -1),
        ("passband_peak", "passband", True, 1),
        ("stopband_attenuation", "stopband", True, -1),
    ):
        gains = [x.gain for x in findings if (x.limit.band, x.limit.upper) == (band, upper)]
        if gains:
            sheet.store(name, sign * (max(gains) if upper else min(gains)))
    if all(finding.met for finding in findings):
        sheet.say("The filter meets the specification.")
    else:
        miss = max(abs(x.gain - (x.limit.level or 0)) for x in findings if not x.met)
        sheet.say(
            "The filter does not meet the specification: it misses by @miss dB. "
            f"{_reason(sheet, problem)}",
            miss=miss,
        )


def _reason(sheet: Sheet, problem: Problem) -> str:
    if problem.method == "window":
        return "Leave out the order to find one that does."
    if not problem.scaled and problem.T != 1:
        return "Without the factor $T$, every gain is $1/T$ times what the design aimed at."
    if "N_exact" in sheet and sheet["N"] < sheet["N_exact"] * (1 - 1e-12):
        return "The order asked for is too low."
    if problem.method == "impulse":
        return (
            "The analog filter does, but sampling adds the shifted copies of its response "
            "(aliasing). The bilinear transformation has no aliasing."
        )
    return "The poles lie so near the frequency axis that rounding them to doubles shows."
