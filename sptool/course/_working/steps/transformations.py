"""The steps that take the analog lowpass to its band, and to z by the bilinear transformation."""

import math

from ...._calling.arguments import Numbers
from ...._forms.polynomials import find_roots
from ...._forms.zpk import Zpk, in_pairs
from ...._iir.bands import Band, BandKind, to_band
from ...._iir.bilinear import bilinear_polynomials, bilinear_zpk
from ...._iir.digital_transforms import allpass_mapping
from ..._writing.lines import Ratio
from ..._writing.notation import without_noise
from ..problem import KINDS
from ..sheet import Sheet
from ..transfer import Transfer, real_factors

_SUBSTITUTIONS = {
    BandKind.HIGH: "Omega_p/s",
    BandKind.BANDPASS: "(s**2 + Omega_0**2)/(W*s)",
    BandKind.STOP: "W*s/(s**2 + Omega_0**2)",
}
_ALLPASSES = {
    BandKind.LOW: "(z**-1 - alpha)/(1 - alpha*z**-1)",
    BandKind.HIGH: "-((z**-1 + alpha)/(1 + alpha*z**-1))",
    BandKind.BANDPASS: "-((z**-2 - c*z**-1 + d)/(d*z**-2 - c*z**-1 + 1))",
    BandKind.STOP: "(z**-2 - c*z**-1 + d)/(d*z**-2 - c*z**-1 + 1)",
}


def transform_analog(sheet: Sheet, lowpass: Zpk, band: Band) -> Zpk:
    sheet.step(f"Lowpass to {KINDS[band.kind]}")
    sheet.say("In $H_LP(s)$, substitute")
    sheet.rule(f"s is {_SUBSTITUTIONS[band.kind]}", numbers=True)
    analog = to_band(lowpass, band)
    sheet.show("H_a", Transfer(analog, analog=True))
    return analog


def _cleared(factor: Numbers, c: float) -> Numbers:
    """A factor of H(s) after the substitution, times the power of 1 + 1/z that clears it."""
    b, a = bilinear_polynomials([1.0], factor, c)
    return list((a / b[0]).tolist())


def transform_bilinear(sheet: Sheet, analog: Zpk, T: float | None) -> Zpk:
    """With no T, the filter is a normalised prototype, and the result a digital lowpass."""
    sheet.step("Bilinear transformation")
    if T is None:
        sheet.say("The prototype's scale is free, so take $2/T == 1$. In $H_LP(s)$, substitute")
        sheet.rule("s is (1 - z**-1)/(1 + z**-1)")
    else:
        sheet.say("In $H_a(s)$, substitute")
        sheet.rule("s is 2/T*((1 - z**-1)/(1 + z**-1))", numbers=True)
    c, name = (1.0, "G_LP") if T is None else (2 / T, "H")
    zeros, poles, gain = analog
    above, below = ([_cleared(factor, c) for factor in real_factors(x)] for x in (zeros, poles))
    power = f"**{len(poles)}" if len(poles) > 1 else ""
    sheet.say(f"and multiply above and below by $(1 + z**-1){power}$:")
    sheet.add(
        Ratio(f"{name}(z)", "z", gain, above + [[1.0, 1.0]] * (len(poles) - len(zeros)), below)
    )
    sheet.say("Divide each factor by its first coefficient:")
    digital = bilinear_zpk(analog, c)
    sheet.show(name, Transfer(digital, analog=False))
    return digital


def _with_delays_replaced(lowpass: Zpk, top: Numbers, bottom: Numbers) -> Zpk:
    """Each factor 1 - r/z becomes bottom - r top, over a `bottom` that zeros and poles cancel."""
    sides, leads = [], []
    for roots in lowpass[:2]:
        found: Numbers = []
        for root in roots:
            factor = [low - (root if root.imag else root.real) * up for up, low in zip(top, bottom)]
            if root.imag > 0:
                found += [x for new in find_roots(factor).tolist() for x in (new, new.conjugate())]
            elif not root.imag:
                found += find_roots(factor).tolist()
        sides.append(in_pairs(found))
        leads.append([bottom[0] - root * top[0] for root in roots])
    return Zpk(sides[0], sides[1], lowpass.gain.times(*leads))


def transform_digital(sheet: Sheet, lowpass: Zpk, band: Band) -> Zpk:
    """`band` holds the digital passband's edges, and the lowpass has its edge at pi/2."""
    sheet.step(f"Digital lowpass to {KINDS[band.kind]}")
    sheet.say("The passband of $G_LP(z)$ ends where the prototype's 1 rad/s went:")
    sheet.find("omega_c", "2*atan(1)", math.pi / 2, form="pi")
    top, bottom = (without_noise(side) for side in allpass_mapping(0.5, band))
    if band.kind is BandKind.LOW:
        sheet.find("alpha", "sin((omega_c - omega_p)/2)/sin((omega_c + omega_p)/2)", -bottom[1])
    elif band.kind is BandKind.HIGH:
        sheet.find("alpha", "-cos((omega_c + omega_p)/2)/cos((omega_c - omega_p)/2)", bottom[1])
    else:
        names = ["omega_p1", "omega_p2"]
        for index, name in enumerate(names):
            if f"Omega_p{index + 1}_new" in sheet:
                names[index] = f"{name}_new"
                formula = f"2*atan(Omega_p{index + 1}_new*T/2)"
                sheet.find(names[index], formula, math.pi * band.edges[index], form="pi")
        low, high = names
        c, d = -bottom[1], bottom[2]
        sheet.find("alpha", f"cos(({high} + {low})/2)/cos(({high} - {low})/2)", c / (1 + d))
        if band.kind is BandKind.BANDPASS:
            sheet.find("beta", f"cot(({high} - {low})/2)*tan(omega_c/2)", (1 + d) / (1 - d))
            formulas = "2*alpha*beta/(beta + 1)", "(beta - 1)/(beta + 1)"
        else:
            sheet.find("beta", f"tan(({high} - {low})/2)*tan(omega_c/2)", (1 - d) / (1 + d))
            formulas = "2*alpha/(1 + beta)", "(1 - beta)/(1 + beta)"
        sheet.find("c", formulas[0], c)
        sheet.find("d", formulas[1], d)
    sheet.say("In $G_LP(z)$, replace each delay by an allpass:")
    sheet.rule(f"z**-1 is {_ALLPASSES[band.kind]}")
    digital = _with_delays_replaced(lowpass, top, bottom)
    sheet.show("H", Transfer(digital, analog=False))
    return digital
