"""The arguments of `solve`, checked. An option that would have no effect is refused."""

import math
from dataclasses import dataclass

from ..._calling import limits
from ..._calling.arguments import Arg, decibels, flag, integer, scalar, switch
from ..._calling.errors import Refusal, show
from ..._iir.bands import BandKind
from ..._iir.designers import BAND_TYPES
from ..._iir.orders import band_kind
from .._methods.discretisation import read_period
from .._structures.realize import FORMS
from .edges import Edges, read_edges, read_rate

MOST_IIR_ORDER = 100
MOST_FIR_ORDER = limits.ROOTS_ORDER
IIR_FAMILIES = {
    "butter": "Butterworth",
    "cheby1": "Chebyshev type I",
    "cheby2": "Chebyshev type II",
    "ellip": "Elliptic",
}
WINDOWS = {
    "kaiser": "Kaiser",
    "rectwin": "rectangular",
    "bartlett": "Bartlett",
    "hann": "Hann",
    "hamming": "Hamming",
    "blackman": "Blackman",
}
KINDS = {
    BandKind.LOW: "lowpass",
    BandKind.HIGH: "highpass",
    BandKind.BANDPASS: "bandpass",
    BandKind.STOP: "bandstop",
}
_FAMILIES = {name: name for name in IIR_FAMILIES | WINDOWS} | {
    "butterworth": "butter",
    "chebyshev1": "cheby1",
    "chebyshev2": "cheby2",
    "elliptic": "ellip",
    "rectangular": "rectwin",
}
_BANDS = ("passband", "stopband")


@dataclass(frozen=True)
class Problem:
    family: str
    method: str  # "bilinear", "impulse", "analog" or "window"
    kind: BandKind
    passband: Edges
    stopband: Edges  # without values, if there is no stopband
    ripple: float | None  # in dB, as is the attenuation
    attenuation: float | None
    gains: bool
    fs: float | None
    T: float
    order: int | None
    match: str
    keep: str
    route: str
    scaled: bool
    structure: str | None

    @property
    def analog(self) -> bool:
        return self.method == "analog"

    @property
    def paired(self) -> bool:
        return len(self.passband.values) == 2

    def named_edges(self) -> dict[str, float]:
        """The edges by their subscripts: p and s, or p1, p2, s1 and s2."""
        return {
            f"{letter}{index}" if self.paired else letter: value
            for letter, edges in (("p", self.passband), ("s", self.stopband))
            for index, value in enumerate(edges.values, 1)
        }


def _only(applies: bool, where: str, **options: Arg) -> None:
    for name, value in options.items():
        if value is not None and not applies:
            raise Refusal(f"{name} applies only to {where}; got {name} = {show(value)}.")


def _read_kind(Wp: Arg, Ws: Arg, passband: Edges, stopband: Edges, ftype: Arg) -> BandKind:
    stated = None if ftype is None else BandKind(flag("ftype", ftype, BAND_TYPES))
    if stopband.values:
        try:
            kind = band_kind(passband.values, stopband.values)
        except Refusal as refusal:  # which shows the edges converted
            rule = str(refusal).partition(";")[0]
            raise Refusal(f"{rule}; got Wp = {show(Wp)} and Ws = {show(Ws)}.") from None
    else:
        usual = BandKind.LOW if len(passband.values) == 1 else BandKind.BANDPASS
        kind = stated if stated and stated.edge_count == usual.edge_count else usual
    if stated not in (None, kind):
        raise Refusal(f"ftype must suit the edges, which are a {KINDS[kind]}'s; got {show(ftype)}.")
    return kind


def _read_level(name: str, value: Arg, gains: bool) -> float | None:
    if value is None:
        return None
    if not gains:
        return decibels(name, value)
    gain = scalar(name, value)
    if not 1e-150 <= gain < 1:
        raise Refusal(f"{name} must be a gain from 1e-150 to below 1; got {show(gain)}.")
    return -20 * math.log10(gain)


def _read_levels(Rp: Arg, Rs: Arg, gains: bool) -> tuple[float | None, float | None]:
    ripple, attenuation = _read_level("Rp", Rp, gains), _read_level("Rs", Rs, gains)
    if ripple and attenuation and attenuation <= ripple:
        got = f"got Rp = {show(Rp)} and Rs = {show(Rs)}."
        if gains:
            raise Refusal(f"the stopband's gain Rs must be below the passband's gain Rp; {got}")
        hint = " If these are gains, pass gains=True." if ripple < 1 else ""
        raise Refusal(f"the attenuation Rs must exceed the ripple Rp, both in dB; {got}{hint}")
    return ripple, attenuation


def _read_structure(structure: Arg, iir: bool) -> str:
    form: str = flag("structure", structure, FORMS)
    if iir and form in ("linear-phase", "frequency-sampling"):
        raise Refusal(f"structure {form!r} is for FIR filters, as from 'kaiser'. Use 'cascade'.")
    if not iir and form == "lattice":
        raise Refusal(
            "structure 'lattice' cannot hold a filter of linear phase, whose last reflection "
            "coefficient is 1. Use 'linear-phase'."
        )
    return form


def _check_complete(problem: Problem) -> None:
    """A design of a given order may leave out what it does not need."""
    family, has_stopband = problem.family, bool(problem.stopband.values)
    given = {"Ws": has_stopband, "Rp": problem.ripple, "Rs": problem.attenuation}
    if problem.order is None:
        needed, why = ["Ws", "Rp", "Rs"], "unless order is given"
    elif problem.method == "window":
        needed = ["Rp", "Rs"] if has_stopband else ["Rs"] if family == "kaiser" else []
        why = f"for {family!r} with a stopband" if has_stopband else f"for {family!r}"
    elif problem.match == "stopband":
        needed, why = ["Ws", "Rp", "Rs"], "to meet the stopband exactly"
    else:
        needed, why = ["Rp", "Rs"] if family in ("cheby2", "ellip") else ["Rp"], f"for {family!r}"
    for name in needed:
        if not given[name]:
            raise Refusal(f"{name} must be given {why}; got None.")
    for name, level in given.items():
        if level and not has_stopband and name not in needed:
            raise Refusal(f"{name} has no effect on {family!r} without Ws; got {show(level)} dB.")


def read_problem(
    family: Arg, Wp: Arg, Ws: Arg, Rp: Arg, Rs: Arg, *, method: Arg, fs: Arg, gains: Arg, T: Arg,
    order: Arg, ftype: Arg, match: Arg, keep: Arg, route: Arg, scaled: Arg, structure: Arg,
) -> Problem:  # fmt: skip
    family = flag("family", family, _FAMILIES)
    iir = family in IIR_FAMILIES
    _only(iir, "IIR designs", method=method, T=T, match=match, keep=keep)
    if method is None:
        method = "bilinear" if iir else "window"
    else:
        method = flag("method", method, ("bilinear", "impulse", "analog"))
    _only(method != "analog", "digital designs", fs=fs, T=T, structure=structure)
    _only(method == "bilinear", "the method 'bilinear'", route=route)
    _only(method == "impulse", "the method 'impulse'", scaled=scaled)
    rate = None if fs is None else read_rate(fs)
    passband = read_edges("Wp", Wp, rate, analog=method == "analog")
    stopband = (
        Edges([], []) if Ws is None else read_edges("Ws", Ws, rate, analog=method == "analog")
    )
    kind = _read_kind(Wp, Ws, passband, stopband, ftype)
    _only(len(stopband.values) == 2, "designs with two edges in both Wp and Ws", keep=keep)
    if method == "impulse" and kind.inverts:
        raise Refusal(
            f"method 'impulse' cannot give a {KINDS[kind]}: its analog response does not fall off "
            "at high frequencies, so sampling aliases the passband onto the stopband. "
            "Use 'bilinear'."
        )
    as_gains = switch("gains", gains)
    ripple, attenuation = _read_levels(Rp, Rs, as_gains)
    if match is None:
        match = "stopband" if family == "cheby2" and stopband.values else "passband"
    most = MOST_IIR_ORDER if iir else MOST_FIR_ORDER
    problem = Problem(
        family, method, kind, passband, stopband, ripple, attenuation, as_gains, rate,
        T=1 / (rate or 1) if T is None else read_period(T),
        order=None if order is None else integer("order", order, 1, most),
        match=flag("match", match, _BANDS),
        keep="passband" if keep is None else flag("keep", keep, _BANDS),
        route="analog" if route is None else flag("route", route, ("analog", "digital")),
        scaled=scaled is None or switch("scaled", scaled),
        structure=None if structure is None else _read_structure(structure, iir),
    )  # fmt: skip
    _check_complete(problem)
    return problem
