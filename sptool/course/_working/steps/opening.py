"""The first steps: from the specification to that of an analog lowpass prototype."""

import math

from ...._iir.bands import Band
from ...._iir.orders import Specification
from ...._iir.prototypes import ripple_factor
from ..problem import Problem
from ..sheet import Sheet


def state_problem(sheet: Sheet, problem: Problem) -> None:
    sheet.step("Specification")
    edges = problem.named_edges()
    what = "passband (p) and stopband (s)" if problem.stopband.values else "passband"
    if problem.method == "window" and not problem.stopband.values:
        edges, what = {name.replace("p", "c"): edge for name, edge in edges.items()}, "ideal filter"
    sheet.say(f"The {'edges' if len(edges) > 1 else 'edge'} of the {what}:")
    if problem.fs:
        sheet.find("F_T", "", problem.fs, "Hz")
    hertz = [
        x
        for band in (problem.passband, problem.stopband)
        for x in band.hertz or [0] * len(band.values)
    ]
    for name, frequency in zip(edges, hertz):
        if frequency:
            sheet.find(f"f_{name}", "", frequency, "Hz")
    for (name, edge), frequency in zip(edges.items(), hertz):
        if problem.analog:
            sheet.find(f"Omega_{name}", f"2*pi*f_{name}" if frequency else "", edge, "rad/s")
        else:
            formula = f"2*pi*f_{name}/F_T" if frequency else ""
            sheet.find(f"omega_{name}", formula, math.pi * edge, "rad/sample", "pi")
    fir = problem.method == "window"
    for letter, level, as_gain, as_loss in (
        ("p", problem.ripple, "least gain", "largest ripple" if fir else "largest loss"),
        ("s", problem.attenuation, "largest gain", "least attenuation"),
    ):
        if level is not None:
            band = "passband" if letter == "p" else "stopband"
            sheet.say(f"The {as_gain if problem.gains else as_loss} in the {band}:")
            if problem.gains:
                sheet.find(f"A_{letter}", "", 10 ** (-level / 20))
            formula = f"-20*log10(A_{letter})" if problem.gains else ""
            sheet.find(f"alpha_{letter}", formula, level, "dB")


def analog_edges(sheet: Sheet, problem: Problem) -> tuple[Band, Band]:
    bands = [Band(problem.kind, edges.values) for edges in (problem.passband, problem.stopband)]
    if problem.method == "bilinear":
        sheet.step("Prewarp the edges")
        sheet.say(
            "The bilinear transformation bends the frequency axis, so the analog filter gets the "
            "edges that it bends onto the digital ones. Any $T$ leads to the same $H(z)$."
        )
        bands, formula = [band.prewarped(2 / problem.T) for band in bands], "2/T*tan(omega_{}/2)"
    elif problem.method == "impulse":
        sheet.step("Analog edges")
        sheet.say("Sampling keeps the frequency axis straight: $omega == Omega*T$.")
        bands = [Band(kind, [math.pi * x / problem.T for x in edges]) for kind, edges in bands]
        formula = "omega_{}/T"
    if not problem.analog:
        from_rate = problem.fs and math.isclose(problem.T * problem.fs, 1)
        sheet.find("T", "1/F_T" if from_rate else "", problem.T, "s")
        for name, edge in zip(problem.named_edges(), bands[0].edges + bands[1].edges):
            sheet.find(f"Omega_{name}", formula.format(name), edge, "rad/s")
    return bands[0], bands[1]


def symmetric(passband: Band, stopband: Band, keep: str) -> tuple[Band, Band, int]:
    """Both bands, with one edge moved into its transition band; and which of its pair that is."""
    kept, other = (passband, stopband) if keep == "passband" else (stopband, passband)
    places = [kept.prototype_frequency(edge) for edge in other.edges]
    tighter = places.index(min(places) if keep == "passband" else max(places))
    edges = list(other.edges)
    edges[1 - tighter] = kept.edges[0] * (kept.edges[1] / edges[tighter])
    moved = Band(other.kind, edges)
    return (kept, moved, 1 - tighter) if keep == "passband" else (moved, kept, 1 - tighter)


def make_symmetric(sheet: Sheet, problem: Problem, passband: Band, stopband: Band) -> Band:
    """The passband to design with."""
    sheet.step("Geometric symmetry" if stopband.edges else "Centre and width")
    names = ["Omega_p1", "Omega_p2"]
    if stopband.edges:
        sheet.say(
            "The band transformation gives one gain to any two frequencies whose product is "
            "$Omega_0**2$, so both pairs of edges must have the same product."
        )
        for letter, band in (("p", passband), ("s", stopband)):
            sheet.find(f"P_{letter}", f"Omega_{letter}1*Omega_{letter}2", math.prod(band.edges))
        if math.isclose(sheet["P_p"], sheet["P_s"], rel_tol=1e-12):
            sheet.say("They have, so no edge moves.")
        else:
            passband, stopband, side = symmetric(passband, stopband, problem.keep)
            kept, letter, band = (
                ("p", "s", stopband) if problem.keep == "passband" else ("s", "p", passband)
            )
            name = f"Omega_{letter}{side + 1}"
            sheet.say(
                f"They differ. Keep the {problem.keep}, and move ${name}$ into its transition "
                "band, which only tightens the specification."
            )
            sheet.find(
                f"{name}_new", f"P_{kept}/Omega_{letter}{2 - side}", band.edges[side], "rad/s"
            )
            names = [f"{name}_new" if each == name else each for each in names]
    sheet.find("Omega_0", f"sqrt({names[0]}*{names[1]})", passband.centre, "rad/s")
    sheet.find("W", f"{names[1]} - {names[0]}", passband.width, "rad/s")
    return passband


def prototype_ratio(sheet: Sheet, passband: Band, stopband: Band, *, normalised: bool) -> None:
    """A lowpass that is not `normalised` is designed at its own edges."""
    if normalised:
        sheet.step("Lowpass prototype")
        stops = ", and whose stopband starts at $Omega_r$" if stopband.edges else ""
        sheet.say(f"First design a lowpass whose passband ends at 1 rad/s{stops}.")
    elif stopband.edges:
        sheet.step("Ratio of the edges")
    if not stopband.edges:
        return
    ratio = Specification(passband, stopband, 0, 0).ratio
    if len(passband.edges) == 1:
        sheet.find(
            "Omega_r", "Omega_p/Omega_s" if passband.kind.inverts else "Omega_s/Omega_p", ratio
        )
        return
    sheet.say("The two given stopband edges map to $A$ and $B$, and the nearer one decides.")
    for name, index, edge in zip("AB", "12", stopband.edges):
        parts = [f"abs(Omega_s{index}**2 - Omega_0**2)", f"(Omega_s{index}*W)"]
        formula = "/".join(parts[::-1] if passband.kind.inverts else parts)
        place = passband.prototype_frequency(edge)
        at_centre = passband.kind.inverts and math.isclose(edge, passband.centre, rel_tol=1e-14)
        sheet.find(name, formula, math.inf if at_centre else place)
    sheet.find("Omega_r", "min(A, B)", ratio)


def ripple_factors(sheet: Sheet, problem: Problem) -> None:
    sheet.step("Tolerances")
    for name, letter, level in (
        ("epsilon", "p", problem.ripple),
        ("lambda", "s", problem.attenuation),
    ):
        if level is not None:
            formula = f"1/A_{letter}**2" if problem.gains else f"10**(0.1*alpha_{letter})"
            sheet.find(name, f"sqrt({formula} - 1)", ripple_factor(level))
    if 1e-5 < abs(sheet["epsilon"] - 1) < 0.003:
        half = "a gain of 0.707107" if problem.gains else "a loss of 3.0103 dB"
        sheet.say(f"Books often round this $epsilon$ to 1. To get their figures, specify {half}.")
