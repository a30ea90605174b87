"""An IIR design, from the specification to the check."""

from ...._forms.rounding import rounding_destroys
from ...._forms.zpk import Zpk
from ...._iir.bands import Band, BandKind
from ...._iir.orders import Specification
from ..._writing.lines import Code
from ..mask import mask, measure, response_of_roots
from ..problem import IIR_FAMILIES, KINDS, Problem
from ..sheet import Sheet
from ..solution import Solution
from ..transfer import LONGEST_EXPANDED, Transfer
from . import opening
from .closing import check, difference_equation
from .impulse_invariance import sample_impulse_response
from .prototype import Frame, design_lowpass, find_order
from .realization import realization
from .transformations import transform_analog, transform_bilinear, transform_digital

_BY = {
    "bilinear": "by the bilinear transformation",
    "impulse": "by impulse invariance",
    "analog": "analog",
}


def design_iir(problem: Problem) -> Solution:
    sheet = Sheet()
    opening.state_problem(sheet, problem)
    passband, stopband = opening.analog_edges(sheet, problem)
    other_ratio = None
    if problem.paired:
        if stopband.edges:
            other = "stopband" if problem.keep == "passband" else "passband"
            other_ratio = Specification(
                *opening.symmetric(passband, stopband, other)[:2], 0, 0
            ).ratio
        passband = opening.make_symmetric(sheet, problem, passband, stopband)
    direct = problem.kind is BandKind.LOW and problem.route == "analog"
    opening.prototype_ratio(sheet, passband, stopband, normalised=not direct)
    opening.ripple_factors(sheet, problem)
    order = find_order(sheet, problem, other_ratio)

    frame = Frame(passband.edges[0], "Omega_p", "Omega_s") if direct else Frame(1.0, "1", "Omega_r")
    zpk, edge = design_lowpass(sheet, problem, frame, "H_a" if direct else "H_LP")
    if problem.route == "digital":
        zpk = transform_bilinear(sheet, zpk, None)
        zpk = transform_digital(sheet, zpk, passband.unwarped(2 / problem.T))
    else:
        zpk = zpk if direct else transform_analog(sheet, zpk, passband)
        if problem.method == "bilinear":
            zpk = transform_bilinear(sheet, zpk, problem.T)
        elif problem.method == "impulse":
            zpk = sample_impulse_response(sheet, problem, zpk)

    final = Transfer(zpk, analog=problem.analog)
    if not problem.analog:
        difference_equation(sheet, final)
    if problem.structure:
        realization(sheet, problem.structure, final)
    response = response_of_roots(zpk, analog=problem.analog)
    findings = [measure(response, limit) for limit in mask(problem, -sheet["alpha_p"], 0.0)]
    check(sheet, problem, findings)
    _toolbox_call(sheet, problem, passband.at(edge), zpk)
    title = f"{IIR_FAMILIES[problem.family]} {KINDS[problem.kind]}, {_BY[problem.method]}"
    return Solution(title, order, tuple(sheet.steps), final, problem, response, tuple(findings))


def _toolbox_call(sheet: Sheet, problem: Problem, band: Band, zpk: Zpk) -> None:
    """`band` has the analog edges at which the toolbox's prototype has its 1 rad/s."""
    sheet.step("The same filter in sptool or MATLAB")
    if problem.method == "bilinear":
        band = band.unwarped(2 / problem.T)
    elif problem.method == "impulse":
        band = Band(band.kind, [edge * problem.T for edge in band.edges])
    levels = {"butter": "", "cheby1": "p", "cheby2": "s", "ellip": "ps"}[problem.family]
    arguments = [sheet["N"], *(sheet[f"alpha_{letter}"] for letter in levels), band.edges]
    flags = [band.kind.value] if band.kind.inverts else []
    if problem.method != "bilinear":
        flags.append("s")
    call = Code.call(problem.family, *arguments, *flags)
    sound = len(zpk.poles) <= LONGEST_EXPANDED and not rounding_destroys(
        zpk, *zpk.polynomials(), analog=problem.analog
    )
    statements = [f"{'[b, a]' if sound or problem.method == 'impulse' else '[z, p, k]'} = {call};"]
    if problem.method == "impulse":
        statements.append("[b, a] = impinvar(b, a, 1);")
        if problem.T != 1:
            sheet.say("The frequencies here are $Omega*T$, so that the sample rate is 1.")
            if not problem.scaled:
                statements.append(f"b = b/{problem.T:.12g};")
        if not sound:
            sheet.say("impinvar takes only polynomials, and their rounding may spoil this filter.")
    if problem.family == "butter" and problem.match == "passband" and "N_exact" in sheet:
        sheet.say("The cutoff from buttord would differ, because it meets the stopband exactly.")
    sheet.add(Code(statements))
    sheet.store("code", "\n".join(statements))
