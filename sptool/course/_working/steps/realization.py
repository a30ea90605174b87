"""The step that puts the final filter into the structure that was asked for."""

import numpy as np

from ...._calling import limits
from ...._calling.errors import Refusal
from ...._forms.rounding import rounding_destroys
from ..._structures.forms import Built, cascade_of_roots, parallel_of_fractions
from ..._structures.realize import Structure, build
from ..._writing.lines import Equation, Ratio, Recurrences, Table
from ..._writing.notation import DIGITS
from ..._writing.typesetting import Quantity
from ..sheet import Sheet
from ..transfer import FirTransfer, Transfer
from .closing import digits_needed

_IDEAS = {
    "df1": "The numerator and the denominator each have a delay line of their own.",
    "df2": "The denominator comes first, so that the numerator can share its delay line.",
    "df1t": "Direct form I with every arrow reversed, and adders and branches exchanged.",
    "df2t": "Direct form II with every arrow reversed, and adders and branches exchanged.",
    "cascade": "$H(z)$ is the gain $g$ times these sections, each in direct form II:",
    "parallel": "$H(z)$ is the sum of these partial fractions, each in direct form II:",
    "lattice": "Stepping the denominator down gives $k_m$, and the numerator gives the taps $v_m$:",
    "linear-phase": "Samples that meet the same tap are added first, to share its multiplier.",
    "frequency-sampling": "A comb filter feeds one resonator for each DFT sample that is not 0.",
}


def realization(sheet: Sheet, form: str, final: Transfer) -> None:
    fir = isinstance(final, FirTransfer)
    structure = _of_taps(form, final) if fir else _of_roots(form, final)
    title, cost = structure._heading()
    sheet.step(title)
    sheet.store("structure", structure)
    if fir and form in ("df1", "df2", "parallel"):
        sheet.say("With no denominator, this is one tapped delay line.")
    else:
        sheet.say(_IDEAS[form])
        _write_coefficients(sheet, structure)
    sheet.say("At each sample, in this order:")
    sheet.add(Recurrences(structure._nodes))
    sheet.say(f"That takes {cost}.")
    if not fir and form not in ("cascade", "parallel", "lattice"):
        needed = digits_needed(final.a.tolist(), final.p.tolist())
        if needed > DIGITS:
            sheet.say(f"In this form, keep {needed} digits of each coefficient.")


def _write_coefficients(sheet: Sheet, structure: Structure) -> None:
    found = structure.coefficients
    if structure.form == "lattice":
        columns = [range(len(found["v"])), ["", *found["k"].tolist()], found["v"].tolist()]
        sheet.add(Table(["$m$", "$k_m$", "$v_m$"], list(zip(*columns))))
        return
    if structure.form == "cascade":
        sheet.add(Equation("g", "", {}, Quantity(found["g"])))
        sections = [(row[:3], row[3:]) for row in found["sos"]]
    elif structure.form == "parallel":
        if found["direct"].any():
            sheet.add(Ratio("H_0(z)", "z", 1, [found["direct"].tolist()], []))
        sections = found["sections"]
    else:
        return
    for index, (b, a) in enumerate(sections, 1):
        below = [a.tolist()] if a[1:].any() else []
        sheet.add(Ratio(f"H_{index}(z)", "z", 1, [b.tolist()], below))


def _of_taps(form: str, final: Transfer) -> Structure:
    if len(final.b) - 1 > limits.ORDER:
        raise Refusal(
            f"structure takes a filter of order up to {limits.ORDER}; "
            f"this one has order {len(final.b) - 1}."
        )
    return build(form, final.b.tolist(), [1.0])


def _of_roots(form: str, final: Transfer) -> Structure:
    """Sections are made from the roots, since a narrow filter does not survive as b and a."""
    built = None
    if form == "cascade":
        built = cascade_of_roots(final.z, final.p, final.k)
    elif form == "parallel":
        built = _parallel(final)
    if built:
        return Structure(form, built[0], tuple(built[1]))
    b, a = final._zpk.polynomials()
    if rounding_destroys(final._zpk, b, a, analog=False):
        raise _too_sensitive(form)
    return build(form, b, a)


def _too_sensitive(form: str) -> Refusal:
    return Refusal(
        f"structure {form!r} cannot hold this filter: rounding its coefficients to doubles "
        "destroys it. Use 'cascade'."
    )


def _parallel(final: Transfer) -> Built | None:
    """None if a pole is repeated or at the origin, which takes the polynomials."""
    zeros, poles, gain = final.z, final.p, final.k
    gaps = poles[:, None] - poles + np.diag(poles)
    if abs(gaps).min() < 1e-7:
        return None
    peaks = np.exp(1j * np.angle(poles))[:, None]
    with np.errstate(all="ignore"):
        residues = gain * (poles[:, None] - zeros).prod(axis=1) / gaps.prod(axis=1)
        direct = (gain * (-zeros).prod() / (-poles).prod()).real
        direct = direct if abs(direct) > 1e-14 * abs(residues).max() else 0.0
        wanted = gain * (peaks - zeros).prod(axis=1) / (peaks - poles).prod(axis=1)
        error = direct + (residues * peaks / (peaks - poles)).sum(axis=1) - wanted
    if not abs(error).max() <= 1e-6 * abs(wanted).max():  # large fractions cancel
        raise _too_sensitive("parallel")
    residues = np.where(poles.imag == 0, residues.real, residues)
    return parallel_of_fractions(residues, poles, np.array([direct] if direct else []))
