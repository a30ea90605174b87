"""MATLAB's functions of linear systems, on python-control's objects. Ports call them.

Make and combine systems with python-control, as in `control.tf` and `control.feedback`. Here is
what it lacks or does otherwise: MATLAB's charts, time spans and frequency ranges, `d2c`, and a
`c2d` that keeps the numerator of a narrow filter, which python-control's loses to rounding.

>>> import control
>>> tfdata(c2d(control.tf([1.0], [1.0, 1.0]), 0.5, "tustin"))
(array([0.2, 0.2]), array([ 1. , -0.6]))
"""

from ._functions import (
    bandwidth,
    bode,
    bodemag,
    bodeplot,
    c2d,
    d2c,
    damp,
    dcgain,
    filt,
    impulse,
    impulseplot,
    initial,
    initialplot,
    isstable,
    lsim,
    lsimplot,
    margin,
    marginplot,
    minreal,
    nicholsplot,
    nyquistplot,
    pole,
    pzplot,
    rlocusplot,
    step,
    stepinfo,
    stepplot,
    tfdata,
    zpkdata,
)

__all__ = [
    "bandwidth", "bode", "bodemag", "bodeplot", "c2d", "d2c", "damp", "dcgain", "filt", "impulse",
    "impulseplot", "initial", "initialplot", "isstable", "lsim", "lsimplot", "margin", "marginplot",
    "minreal", "nicholsplot", "nyquistplot", "pole", "pzplot", "rlocusplot", "step", "stepinfo",
    "stepplot", "tfdata", "zpkdata",
]  # fmt: skip
