"""An FIR design by the window method, lengthened until it meets the specification."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...._calling.arguments import Array, Numbers
from ...._calling.errors import Refusal, show
from ...._fir import windows
from ...._fir.orders import kaiser_beta, kaiserord
from ...._fir.window_method import ideal_response
from ...._forms.extended import EPS
from ...._iir.orders import rounded_up
from ..._structures.equations import direct_form_1
from ..._writing.lines import Code, Recurrences, Table
from ..mask import Limit, mask, measure, response_of_taps
from ..problem import KINDS, MOST_FIR_ORDER, WINDOWS, Problem
from ..sheet import Sheet
from ..solution import Solution
from ..transfer import FirTransfer
from .closing import check
from .opening import state_problem
from .realization import realization

_DEEPEST = 240  # dB: the taps' rounding leaves a floor not far below
_LONGEST_WRITTEN_OUT = 32


class _Window(NamedTuple):
    make: Callable[[int], Array]
    formula: str
    lobe: int = 0  # the main lobe is this many times pi/M wide
    error: int = 0  # the peak error beside a band's edge, in dB below 1


_FIXED = {
    "rectwin": _Window(windows.rectwin, "1", 4, 21),
    "bartlett": _Window(windows.bartlett, "1 - abs(2*n/M - 1)", 8, 25),
    "hann": _Window(windows.hann, "0.5 - 0.5*cos(2*pi*n/M)", 8, 44),
    "hamming": _Window(windows.hamming, "0.54 - 0.46*cos(2*pi*n/M)", 8, 53),
    "blackman": _Window(windows.blackman, "0.42 - 0.5*cos(2*pi*n/M) + 0.08*cos(4*pi*n/M)", 12, 74),
}


def _deviations(sheet: Sheet, problem: Problem) -> None:
    sheet.step("Deviations")
    if problem.ripple:
        sheet.say("The passband's gain may lie from $1 - delta_p$ to $1 + delta_p$.")
        nepers = problem.ripple * math.log(10) / 20
        if problem.gains:
            sheet.find("delta_p", "1 - A_p", -math.expm1(-nepers))
        else:
            formula = "(10**(alpha_p/20) - 1)/(10**(alpha_p/20) + 1)"
            sheet.find("delta_p", formula, math.tanh(nepers / 2))
    formula = "A_s" if problem.gains else "10**(-alpha_s/20)"
    sheet.find("delta_s", formula, 10 ** (-sheet["alpha_s"] / 20))
    least, formula = sheet["delta_s"], "delta_s"
    if problem.ripple:
        sheet.say("A window ripples alike in both bands, so the smaller deviation decides.")
        least, formula = min(least, sheet["delta_p"]), "min(delta_p, delta_s)"
    sheet.find("A", f"-20*log10({formula})", -20 * math.log10(least), "dB")
    if sheet["A"] > _DEEPEST:
        raise Refusal(
            f"Rp and Rs ask for ripples {sheet['A']:.0f} dB down; taps in doubles reach {_DEEPEST}."
        )


def _cutoffs(sheet: Sheet, problem: Problem) -> Numbers:
    sheet.step("Cutoff and transition width")
    sheet.say("The ideal filter switches in the middle of each transition band.")
    pairs = list(zip(problem.passband.values, problem.stopband.values))
    widths = []
    for suffix, (passes, stops) in zip(("1", "2") if problem.paired else ("",), pairs):
        names = [f"omega_p{suffix}", f"omega_s{suffix}"]
        middle = math.pi * (passes + stops) / 2
        sheet.find(f"omega_c{suffix}", f"({' + '.join(names)})/2", middle, form="pi")
        widths.append(" - ".join(names if passes > stops else names[::-1]))
    formula = f"min({', '.join(widths)})" if problem.paired else widths[0]
    sheet.find("Delta_omega", formula, math.pi * min(abs(p - s) for p, s in pairs), form="pi")
    return [(passes + stops) / 2 for passes, stops in pairs]


def _kaiser(sheet: Sheet) -> _Window:
    sheet.step("Shape of the window")
    level, beta = sheet["A"], kaiser_beta(sheet["A"])
    if level > 50:
        case, formula = "A > 50", "0.1102*(A - 8.7)"
    elif level > 21:
        case, formula = "21 < A <= 50", "0.5842*(A - 21)**0.4 + 0.07886*(A - 21)"
    else:
        case, formula = "A <= 21", ""
    sheet.say(f"By Kaiser's formula for ${case}$,")
    sheet.find("beta", formula, beta)
    shape = "I_0(beta*sqrt(1 - (2*n/M - 1)**2))/I_0(beta)"
    return _Window(lambda length: windows.kaiser_window(length, beta), shape)


def _estimate(sheet: Sheet, problem: Problem, window: _Window) -> int:
    width, even = sheet["Delta_omega"], problem.kind.inverts
    if problem.family == "kaiser":
        sheet.say("Kaiser's estimate of the order $M$ is")
        exact = (sheet["A"] - 7.95) / (2.285 * width)
        sheet.find("M_exact", "(A - 7.95)/(2.285*Delta_omega)", exact, at_least="M")
        deviation = 10 ** (-sheet["A"] / 20)
        gains = [0, 1] if even else [1, 0]
        order = int(kaiserord([0, width / math.pi], gains, [deviation] * 2, nargout=1))
    else:
        if problem.order is None and sheet["A"] > window.error + 0.5:
            raise Refusal(
                f"the window {problem.family!r} ripples about {window.error} dB down beside "
                f"an edge; Rp and Rs need {sheet['A']:.4g} dB. Use 'kaiser'."
            )
        sheet.say(
            f"This window ripples about {window.error} dB down. Its main lobe is about "
            f"${window.lobe}*pi/M$ wide at the order $M$, and should fit in the transition band:"
        )
        exact = window.lobe * math.pi / width
        sheet.find("M_exact", f"{window.lobe}*pi/Delta_omega", exact, at_least="M")
        order = rounded_up(exact)
        order += order % 2 * even
    sheet.store("M_estimate", order)
    why = " to an even order (an odd one has a zero at $omega == pi$)" if even else ""
    sheet.say(f"Rounded up{why}, that is {order}.")
    return order


def _lengthen(
    sheet: Sheet, first: int, stride: int, taps: Callable[[int], Array], limits: list[Limit]
) -> int:
    rows: list[list[float | str]] = []
    for order in range(first, MOST_FIR_ORDER + 1, stride):
        response = response_of_taps(taps(order))
        findings = [measure(response, limit, refine=False) for limit in limits]
        if all(finding.met for finding in findings) or len(rows) < 6:
            findings = [measure(response, limit) for limit in limits]
        met = all(finding.met for finding in findings)
        if met or len(rows) < 6:
            passing = [10 ** (x.gain / 20) for x in findings if x.limit.band == "passband"]
            stopping = [10 ** (x.gain / 20) for x in findings if x.limit.band == "stopband"]
            deviation = max(abs(gain - 1) for gain in passing)
            rows.append([order, deviation, max(stopping), "yes" if met else "no"])
        elif len(rows) == 6:
            rows.append(["...", "", "", "no"])
        if met:
            if order > first:
                sheet.say("The estimate falls short, so lengthen the filter until it will do:")
                sheet.add(Table(["$M$", "passband deviation", "stopband gain", "met"], rows))
            return order
    raise Refusal(
        f"the specification needs an order above the limit of {MOST_FIR_ORDER} (the estimate is "
        f"{first}). Move Wp and Ws apart, or relax Rp or Rs."
    )


def _ideal_formulas(problem: Problem) -> tuple[str, str]:
    """h_d at the distance m from the centre, and at the centre."""
    if problem.paired:
        wave, centre = "sin(omega_c2*m) - sin(omega_c1*m)", "(omega_c2 - omega_c1)/pi"
        away = f"({wave})/(pi*m)"
    else:
        away, centre = "sin(omega_c*m)/(pi*m)", "omega_c/pi"
    return (f"-({away})", f"1 - {centre}") if problem.kind.inverts else (away, centre)


def _cleaned(values: Array) -> Array:
    """With 0 for sin(k pi) and the like, whose rounding would add zeros near 0 and infinity."""
    return np.where(abs(values) > 4 * EPS * abs(values).max(), values, 0.0)


def _write_taps(sheet: Sheet, problem: Problem, window: _Window, ideal: Array) -> Array:
    order = len(ideal) - 1
    sheet.step("Ideal impulse response")
    away, centre = _ideal_formulas(problem)
    sheet.say("At the distance $m == n - M/2$ from the centre,")
    sheet.rule(f"h_d[n] == {away}")
    if order % 2 == 0:
        sheet.say("and at the centre itself")
        sheet.find("h_c", centre, float(ideal[order // 2]))
    sheet.store("h_d", ideal)
    sheet.step("Window and taps")
    weights = _cleaned(window.make(order + 1))
    taps = ideal * weights + 0.0
    if problem.family == "kaiser":
        sheet.say("With the modified Bessel function $I_0$,")
    sheet.rule(f"w[n] == {window.formula}")
    sheet.rule("h[n] == h_d[n]*w[n]")
    sheet.say("The taps are symmetric, $h[M - n] == h[n]$, so half of them are listed.")
    rows = zip(range(order // 2 + 1), ideal, weights, taps)
    sheet.add(Table(["$n$", "$h_d[n]$", "$w[n]$", "$h[n]$"], list(rows)))
    sheet.store("w", weights)
    sheet.store("h", taps)
    sheet.step("Transfer function and difference equation")
    sheet.store("H", FirTransfer(taps))
    if order <= _LONGEST_WRITTEN_OUT:
        sheet.add(sheet["H"]._factored("H"))
        sheet.add(Recurrences([direct_form_1(taps.tolist(), [1.0])]))
    else:
        sheet.say("With $k$ from 0 to $M$,")
        sheet.rule("H(z) == sum(h[k]*z**-k)")
        sheet.rule("y[n] == sum(h[k]*x[n - k])")
    sheet.say("The phase is linear: every frequency is delayed by @delay samples.", delay=order / 2)
    return np.asarray(taps)


def design_fir(problem: Problem) -> Solution:
    sheet, order = Sheet(), problem.order or 0
    even, passes_dc = problem.kind.inverts, problem.kind.passes_dc
    if even and order % 2:
        raise Refusal(
            f"order must be even for a {KINDS[problem.kind]}, or the filter has a zero at half "
            f"the sample rate; got {show(order)}."
        )
    state_problem(sheet, problem)
    if problem.attenuation:
        _deviations(sheet, problem)
    cutoffs, limits = problem.passband.values, []
    if problem.stopband.values:
        cutoffs = _cutoffs(sheet, problem)
        bounds = (20 * math.log1p(sign * sheet["delta_p"]) / math.log(10) for sign in (-1, 1))
        limits = mask(problem, *bounds)
    window = _FIXED.get(problem.family) or _kaiser(sheet)

    def taps_of(order: int) -> Array:
        return np.asarray(ideal_response(order, cutoffs, passes_dc) * window.make(order + 1))

    sheet.step("Order")
    if limits:
        estimate = _estimate(sheet, problem, window)
        order = order or _lengthen(sheet, estimate, 1 + even, taps_of, limits)
    sheet.say(f"The order{' asked for' if problem.order else ''}, and the number of taps:")
    sheet.find("M", "", order)
    sheet.find("L", "M + 1", order + 1)
    if not (abs(taps_of(order)) > 1e-15).any():
        raise Refusal(f"order must be higher: at {order} the window leaves no tap that is not 0.")
    taps = _write_taps(sheet, problem, window, _cleaned(ideal_response(order, cutoffs, passes_dc)))
    if problem.structure:
        realization(sheet, problem.structure, sheet["H"])
    response = response_of_taps(taps)
    findings = [measure(response, limit) for limit in limits]
    if findings:
        check(sheet, problem, findings)

    sheet.step("The same filter in sptool or MATLAB")
    weights = Code.call(problem.family, order + 1, *([sheet["beta"]] if "beta" in sheet else []))
    sheet.store(
        "code", f"b = {Code.call('fir1', order, cutoffs, problem.kind.value, weights, 'noscale')};"
    )
    sheet.add(Code([sheet["code"]]))
    title = f"FIR {KINDS[problem.kind]}, by the {WINDOWS[problem.family]} window"
    return Solution(
        title, order, tuple(sheet.steps), sheet["H"], problem, response, tuple(findings)
    )
