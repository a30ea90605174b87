"""The one table of known differences between sptool and Octave.

An entry excuses a call only if its test shows, without the toolbox, that sptool's side is right.
So an error in sptool is reported even there, if it exceeds the precision of that test.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from . import _evidence as evidence
from ._evidence import Call


class Known(NamedTuple):
    functions: str
    reason: str
    test: str  # what `holds` tests, for the docs
    holds: Callable[[Call], bool]


KNOWN = (
    Known(
        "ellip ellipap",
        "Octave solves the elliptic degree equation only roughly",
        "equals SciPy's design to 1e-7",
        evidence.is_scipys_design,
    ),
    Known(
        "butter cheby1 cheby2",
        "Octave's state space, or its rounding at high order, gives another filter",
        "equals SciPy's design to 1e-7",
        evidence.is_scipys_design,
    ),
    Known(
        "buttord cheb1ord cheb2ord ellipord",
        "for a bandstop, Octave moves the passband edges by another rule",
        "the order is SciPy's; the edges are the given ones, SciPy's, or meet one band exactly",
        evidence.meets_bandstop,
    ),
    Known(
        "cheb2ord",
        "for a bandpass, Octave moves a stopband edge to make the two symmetric",
        "the order is Octave's, and Wn is Ws",
        evidence.keeps_the_stopband,
    ),
    Known(
        "decimate",
        "Octave keeps the first sample, where MATLAB keeps the last",
        "equals SciPy's zero-phase Chebyshev filter at those samples",
        evidence.is_scipys_decimation,
    ),
    Known(
        "decimate",
        "with 'fir', Octave leaves the filter's delay in",
        "equals the centred convolution with SciPy's firwin",
        evidence.is_centred_decimation,
    ),
    Known(
        "resample",
        "Octave designs another lowpass filter",
        "equals SciPy's resample_poly",
        evidence.is_scipys_resampling,
    ),
    Known(
        "filter filtfilt impz stepz polyval",
        "these coefficients magnify rounding",
        "a change in the arguments' last digits moves each entry of Octave's result half as far",
        evidence.is_magnified_rounding,
    ),
    Known(
        "freqz",
        "these coefficients magnify Octave's rounding; use sections",
        "the difference lies within the bound on rounding in b(z)/a(z)",
        evidence.is_rounding_of_response,
    ),
    Known(
        "bilinear",
        "Octave goes through roots, which loses digits",
        "equals the substitution in exact fractions",
        evidence.is_exact_bilinear,
    ),
    Known(
        "lp2lp lp2hp lp2bp lp2bs",
        "Octave goes through roots, which loses digits",
        "equals the substitution in exact fractions",
        evidence.is_exact_lp2,
    ),
    Known(
        "impinvar",
        "Octave's partial fractions lose digits or drop small coefficients",
        "equals the sampled matrix exponential, computed in 100 digits",
        evidence.samples_the_response,
    ),
    Known(
        "zp2sos tf2sos",
        "Octave's sections are not the given filter",
        "the sections have a0 = 1, and the filter's response or coefficients",
        evidence.sections_are_the_filter,
    ),
    Known(
        "sos2zp",
        "Octave keeps a zero and a pole that cancel at the origin",
        "the roots have the sections' response",
        evidence.roots_are_the_sections,
    ),
    Known(
        "cplxpair",
        "pairs with one real part come in another order",
        "the same numbers, paired and sorted as documented",
        evidence.is_paired_in_order,
    ),
    Known(
        "residue residuez",
        "Octave groups close poles and small terms by fixed thresholds",
        "the fractions add up to b/a",
        evidence.fractions_add_up,
    ),
    Known(
        "roots tf2zp",
        "rounding scatters repeated or close roots, in each program differently",
        "the roots multiply out to the polynomial",
        evidence.roots_multiply_out,
    ),
    Known(
        "fir1",
        "Octave samples the ideal response on a grid",
        "equals SciPy's firwin",
        evidence.is_firwin,
    ),
    Known(
        "fir2",
        "Octave puts the corners on its grid by another rule",
        "equals the windowed sum of cosines over MATLAB's grid",
        evidence.is_frequency_sampling,
    ),
    Known(
        "firpm remez",
        "Octave's exchange uses another grid, and stops earlier",
        "on MATLAB's grid the error alternates as often as the optimum's must, to 1e-6 of itself",
        evidence.is_equiripple,
    ),
    Known(
        "grpdelay",
        "Octave gives 0 or noise where the response is near 0",
        "equals the sum over the roots, or the derivative in exact fractions",
        evidence.is_the_delay,
    ),
    Known(
        "nuttallwin flattopwin gausswin",
        "Octave's window has other coefficients or another width",
        "equals SciPy's window",
        evidence.is_scipys_window,
    ),
    Known(
        "filtfilt",
        "Octave starts the filter from another state",
        "equals SciPy's filtfilt with the same padding",
        evidence.is_scipys_filtfilt,
    ),
)


def explanation(call: Call) -> str | None:
    for known in KNOWN:
        if call.name in known.functions.split():
            try:
                with np.errstate(all="ignore"):
                    if known.holds(call):
                        return f"{call.name}: {known.reason}"
            except (ValueError, TypeError, LookupError, ArithmeticError):
                continue  # a form of the call for which the test has no reference
    return None
