"""The steps that find the order, the poles and the transfer function of the analog lowpass."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...._calling.arguments import Numbers
from ...._calling.errors import Refusal, show
from ...._forms.zpk import Zpk
from ...._iir import prototypes
from ...._iir.bands import Band, BandKind, to_band
from ...._iir.elliptic import Modulus, imaginary_arcsn
from ...._iir.orders import butterworth_order, chebyshev_order, elliptic_order, rounded_up
from ..._writing.lines import Table
from ..._writing.typesetting import Quantity
from ..problem import MOST_IIR_ORDER, Problem
from ..sheet import Sheet
from ..transfer import LONGEST_EXPANDED, Transfer, by_angle, real_factors

_CHEBYSHEV = (chebyshev_order, "acosh(lambda/epsilon)/acosh(Omega_r)")
_ORDERS = {
    "butter": (butterworth_order, "log10(lambda/epsilon)/log10(Omega_r)"),
    "cheby1": _CHEBYSHEV,
    "cheby2": _CHEBYSHEV,
    "ellip": (elliptic_order, "K*K_1_new/(K_new*K_1)"),
}


class Frame(NamedTuple):
    """Where the lowpass has its edges: at the given ones, or with the passband's at 1 rad/s."""

    unit: float
    passband: str  # the formulas of the two edges
    stopband: str

    def scaled(self, formula: str, edge: str = "") -> str:
        edge = edge or self.passband
        return formula if edge == "1" else f"{edge}*{formula}"


class Lowpass(NamedTuple):
    zpk: Zpk
    edge: float  # the frequency that the toolbox's designer takes, over the passband's edge


def _quarter_period(modulus: Modulus) -> float:
    from scipy.special import ellipkm1

    return float(ellipkm1(modulus.complement**2))


def _elliptic_integrals(sheet: Sheet) -> None:
    sheet.say(
        "$K$ is the complete elliptic integral of the first kind for the modulus $k$, and $K_new$ "
        "that for $sqrt(1 - k**2)$. $K_1$ and $K_1_new$ are the same for $k_1$."
    )
    for suffix, formula, modulus in (
        ("", "1/Omega_r", Modulus.of(1, sheet["Omega_r"])),
        ("_1", "epsilon/lambda", Modulus.of(sheet["epsilon"], sheet["lambda"])),
    ):
        sheet.find(f"k{suffix}", formula, modulus.k)
        sheet.find(f"K{suffix}", "", _quarter_period(modulus))
        sheet.find(f"K{suffix}_new", "", _quarter_period(modulus) * modulus.period_ratio())


def find_order(sheet: Sheet, problem: Problem, other_ratio: float | None) -> int:
    """`other_ratio` is the prototype's ratio if the other pair of edges were kept."""
    sheet.step("Order")
    if not (problem.stopband.values and problem.attenuation):
        sheet.say("The order is given.")
        sheet.find("N", "", problem.order)
    else:
        if not sheet["Omega_r"] > 1 or not sheet["lambda"] > sheet["epsilon"]:
            raise Refusal(
                "Wp and Ws, and Rp and Rs, must differ by more than rounding; got the ratios "
                f"{show(sheet['Omega_r'])} and {show(sheet['lambda'] / sheet['epsilon'])}."
            )
        function, formula = _ORDERS[problem.family]
        discrimination = sheet["lambda"] / sheet["epsilon"]
        exact = function(sheet["Omega_r"], discrimination)
        least = rounded_up(exact)
        if problem.order is None and least > MOST_IIR_ORDER:
            raise Refusal(
                f"the specification needs order {least}; the limit is {MOST_IIR_ORDER}. "
                "Move Wp and Ws apart, or relax Rp or Rs."
            )
        if problem.family == "ellip":
            _elliptic_integrals(sheet)
        sheet.find("N_exact", formula, exact, at_least="N")
        if problem.order is None:
            sheet.say("Round up to a whole number:")
        else:
            sheet.say(f"The least order that will do is {least}. The order asked for is")
        sheet.find("N", "", problem.order or least)
        if other_ratio and other_ratio > sheet["Omega_r"]:
            fewer = rounded_up(function(other_ratio, discrimination))
            other = "stopband" if problem.keep == "passband" else "passband"
            if fewer < least:
                sheet.say(
                    f"Keeping the {other} in the symmetry step would need only order {fewer}."
                )
    if problem.paired:
        sheet.say(f"That is the prototype's order. The final filter has {2 * sheet['N']} poles.")
    return int(sheet["N"])


def _at(prototype: Zpk, edge: float) -> Zpk:
    return to_band(prototype, Band(BandKind.LOW, [edge]))


def _angles(sheet: Sheet) -> list[Quantity]:
    order = sheet["N"]
    angles = math.pi / 2 + np.arange(1, 2 * order, 2) * math.pi / (2 * order)
    sheet.rule("phi_k == pi/2 + (2*k - 1)*pi/(2*N)")
    sheet.store("phi", angles)
    return [Quantity(angle, "degrees") for angle in angles.tolist()]


def _list_roots(
    sheet: Sheet, label: str, places: list[Quantity], *columns: tuple[str, str, Numbers]
) -> None:
    """Each column is a letter, the formula of its roots in terms of `label`, and the roots."""
    base, _, index = label.partition("_")
    for letter, formula, roots in columns:
        sheet.rule(f"{letter}_{index} == {formula}")
        sheet.store("poles" if letter == "s" else "zeros", np.array(roots, complex))
    for letter, formula, roots in columns:
        if roots:
            first = formula.replace(label, f"{base}_1")
            sheet.example(f"{letter}_1", first, roots[0], **{f"{base}_1": places[0]})
    filled = []
    for _, _, roots in columns:
        middle = len(roots) // 2
        filled.append(roots[:middle] + [math.inf] * (len(places) - len(roots)) + roots[middle:])
    headings = [
        f"{'pole' if letter == 's' else 'zero'} ${letter}_{index}$" for letter, _, _ in columns
    ]
    rows = list(zip(range(1, len(places) + 1), places, *filled))
    sheet.add(Table([f"${index}$", f"${label}$", *headings], rows))


def _zeros_outward(zpk: Zpk) -> Numbers:
    upper = sorted((zero for zero in zpk.zeros if zero.imag > 0), key=abs)
    return upper + [zero.conjugate() for zero in reversed(upper)]


def _butterworth(sheet: Sheet, problem: Problem, frame: Frame) -> Lowpass:
    order = sheet["N"]
    sheet.step("Cutoff")
    sheet.rule("abs(H(j*Omega))**2 == 1/(1 + (Omega/Omega_c)**(2*N))")
    if problem.match == "passband":
        sheet.say("Meet the passband exactly, which leaves the margin to the stopband.")
        edge, formula = sheet["epsilon"] ** (-1 / order), f"{frame.passband}/epsilon**(1/N)"
    else:
        sheet.say("Meet the stopband exactly, which leaves the margin to the passband.")
        edge = sheet["Omega_r"] * sheet["lambda"] ** (-1 / order)
        formula = f"{frame.stopband}/lambda**(1/N)"
    sheet.find("Omega_c", formula, frame.unit * edge, "rad/s")
    normalised = prototypes.butterworth(order)
    zpk = _at(normalised, frame.unit * edge)
    sheet.step("Poles")
    sheet.say("They lie on the left half of a circle of radius $Omega_c$.")
    poles = ("s", "Omega_c*(cos(phi_k) + j*sin(phi_k))", by_angle(zpk.poles))
    _list_roots(sheet, "phi_k", _angles(sheet), poles)
    sheet.say("With $Omega_c == 1$ they give the normalised filter of the tables:")
    sheet.store("H_N", Transfer(normalised, analog=True))
    sheet.add(sheet["H_N"]._factored("H_N"))
    return Lowpass(zpk, edge)


def _ellipse(sheet: Sheet, frame: Frame, epsilon: float, mu: str, edge: str, scale: float) -> None:
    minor, major = prototypes.chebyshev_axes(sheet["N"], epsilon)
    sheet.find("mu", mu, math.exp(math.asinh(1 / epsilon)))
    for name, sign, axis in (("a", "-", minor), ("b", "+", major)):
        sheet.find(name, frame.scaled(f"(mu**(1/N) {sign} mu**(-1/N))/2", edge), scale * axis)


_REACH = "cosh(acosh(lambda/epsilon)/N)"  # from the passband's level to the stopband's


def _reach(sheet: Sheet) -> float:
    return math.cosh(math.acosh(sheet["lambda"] / sheet["epsilon"]) / sheet["N"])


def _over(name: str) -> str:
    return "Omega" if name == "1" else f"Omega/{name}"


def _chebyshev1(sheet: Sheet, problem: Problem, frame: Frame) -> Lowpass:
    sheet.step("Axes of the ellipse")
    edge, name = 1.0, frame.passband
    if problem.match == "stopband":
        sheet.say("To meet the stopband exactly, the ripples run on past the passband, up to")
        edge, name = sheet["Omega_r"] / _reach(sheet), "Omega_c"
        sheet.find(name, f"{frame.stopband}/{_REACH}", frame.unit * edge, "rad/s")
    else:
        sheet.say("The ripples fill the passband exactly, which leaves the margin to the stopband.")
    sheet.say("With the Chebyshev polynomial $C_N$,")
    sheet.rule(f"abs(H(j*Omega))**2 == 1/(1 + epsilon**2*C_N({_over(name)})**2)")
    mu = "1/epsilon + sqrt(1 + 1/epsilon**2)"
    _ellipse(sheet, frame, sheet["epsilon"], mu, name, frame.unit * edge)
    zpk = _at(prototypes.chebyshev1(sheet["N"], sheet["alpha_p"]), frame.unit * edge)
    sheet.step("Poles")
    sheet.say("They lie on the left half of the ellipse.")
    poles = ("s", "a*cos(phi_k) + j*b*sin(phi_k)", by_angle(zpk.poles))
    _list_roots(sheet, "phi_k", _angles(sheet), poles)
    return Lowpass(zpk, edge)


def _chebyshev2(sheet: Sheet, problem: Problem, frame: Frame) -> Lowpass:
    sheet.step("Axes of the ellipse")
    if problem.match == "passband":
        sheet.say("To meet the passband exactly, the stopband's ripples start at")
        edge, name = _reach(sheet), "Omega_c"
        sheet.find(name, frame.scaled(_REACH), frame.unit * edge, "rad/s")
    else:
        sheet.say("The ripples fill the stopband exactly, which leaves the margin to the passband.")
        edge, name = sheet["Omega_r"], frame.stopband
    sheet.say("With the Chebyshev polynomial $C_N$,")
    sheet.rule(f"abs(H(j*Omega))**2 == 1/(1 + lambda**2/C_N({name}/Omega)**2)")
    _ellipse(sheet, frame, 1 / sheet["lambda"], "lambda + sqrt(1 + lambda**2)", "1", 1.0)
    zpk = _at(prototypes.chebyshev2(sheet["N"], sheet["alpha_s"]), frame.unit * edge)
    sheet.step("Poles and zeros")
    sheet.say("The poles are reciprocals of points on the ellipse. The zeros are imaginary.")
    poles = ("s", f"{name}/(a*cos(phi_k) + j*b*sin(phi_k))", by_angle(zpk.poles)[::-1])
    zeros = ("z", f"j*{name}/sin(phi_k)", _zeros_outward(zpk))
    _list_roots(sheet, "phi_k", _angles(sheet), poles, zeros)
    return Lowpass(zpk, edge)


def _elliptic(sheet: Sheet, problem: Problem, frame: Frame) -> Lowpass:
    order, levels = sheet["N"], (sheet["alpha_p"], sheet["alpha_s"])
    normalised = prototypes.elliptic(order, *levels)
    selectivity = prototypes.elliptic_selectivity(order, *levels)
    discrimination = Modulus.of(sheet["epsilon"], sheet["lambda"])
    sheet.step("Selectivity")
    if not problem.stopband.values:
        sheet.find("k_1", "epsilon/lambda", discrimination.k)
        sheet.find("K_1", "", _quarter_period(discrimination))
    sheet.say(
        "Both ripples stay as specified. The order then fixes $k_N$, the ratio of the two ripple "
        "bands' edges: its elliptic integrals satisfy $K_N_new/K_N == K_1_new/(N*K_1)$."
    )
    sheet.find("k_N", "", selectivity.k)
    sheet.find("K_N", "", _quarter_period(selectivity))
    edge, name = 1.0, frame.passband
    if problem.match == "stopband":
        sheet.say("To meet the stopband's edge exactly, the passband's ripples run on up to")
        edge, name = sheet["Omega_r"] * selectivity.k, "Omega_c"
        sheet.find(name, f"k_N*{frame.stopband}", frame.unit * edge, "rad/s")
    else:
        sheet.say("The passband's edge is met exactly, and the full attenuation is reached at")
        sheet.find("Omega_a", f"{name}/k_N", frame.unit / selectivity.k, "rad/s")
    zpk = _at(normalised, frame.unit * edge)
    sheet.step("Poles and zeros")
    sheet.say("They come from Jacobi's elliptic function cd, and the inverse of his sn.")
    offset = imaginary_arcsn(1 / sheet["epsilon"], discrimination) / order
    sheet.find("v", "arcsn(j/epsilon, k_1)/(j*N*K_1)", offset)
    sheet.rule("u_i == (2*i - 1)/N")
    front = "j" if name == "1" else f"j*{name}"
    poles = ("s", f"{front}*cd((u_i - j*v)*K_N, k_N)", by_angle(zpk.poles))
    zeros = ("z", f"{front}/(k_N*cd(u_i*K_N, k_N))", _zeros_outward(zpk))
    _list_roots(
        sheet, "u_i", [Quantity(odd / order) for odd in range(1, 2 * order, 2)], poles, zeros
    )
    return Lowpass(zpk, edge)


_FAMILIES: dict[str, Callable[[Sheet, Problem, Frame], Lowpass]] = {
    "butter": _butterworth,
    "cheby1": _chebyshev1,
    "cheby2": _chebyshev2,
    "ellip": _elliptic,
}


def design_lowpass(sheet: Sheet, problem: Problem, frame: Frame, name: str) -> Lowpass:
    """The steps up to the transfer function called `name`."""
    lowpass = _FAMILIES[problem.family](sheet, problem, frame)
    sheet.step(
        "Analog transfer function" if name == "H_a" else "Transfer function of the prototype"
    )
    if sheet["N"] > 1:
        sheet.say(
            "Each conjugate pair $sigma + j*Omega$, $sigma - j*Omega$ gives the factor "
            "$s**2 - 2*sigma*s + sigma**2 + Omega**2$."
        )
    if problem.family in ("cheby1", "ellip") and sheet["N"] % 2 == 0:
        sheet.say("$N$ is even, so the gain at $s == 0$ is that at the bottom of a ripple:")
        sheet.find("H_0", "1/sqrt(1 + epsilon**2)", 10 ** (-sheet["alpha_p"] / 20))
    else:
        sheet.say("The gain at $s == 0$ is")
        sheet.find("H_0", "", 1.0)
    if sheet["N"] <= LONGEST_EXPANDED:
        _constant_in_front(sheet, lowpass.zpk)
    sheet.show(name, Transfer(lowpass.zpk, analog=True))
    return lowpass


def _constant_in_front(sheet: Sheet, zpk: Zpk) -> None:
    below, above = (
        {f"{letter}_{k}": Quantity(factor[-1]) for k, factor in enumerate(real_factors(roots), 1)}
        for letter, roots in (("d", zpk.poles), ("n", zpk.zeros))
    )
    also = " and $n_k$ above" if above else ""
    sheet.say(f"From the factors' constant terms, $d_k$ below{also}, the constant in front is")
    formula = "*".join(["H_0", *below]) + (f"/({'*'.join(above)})" if above else "")
    sheet.example("G", formula, zpk.gain, **below, **above)
