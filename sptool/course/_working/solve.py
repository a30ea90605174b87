"""A filter design from a specification, worked as in the books."""

from ..._calling.parameters import Option, Order, Scalar
from .._public import public
from .problem import read_problem
from .solution import Solution
from .steps.iir import design_iir
from .steps.window_method import design_fir


@public
def solve(
    family: str,
    Wp: Option,
    Ws: Option = None,
    Rp: Scalar | None = None,
    Rs: Scalar | None = None,
    *,
    method: str | None = None,
    fs: Option = None,
    gains: bool = False,
    T: Scalar | None = None,
    order: Order | None = None,
    ftype: str | None = None,
    match: str | None = None,
    keep: str | None = None,
    route: str | None = None,
    scaled: bool | None = None,
    structure: str | None = None,
) -> Solution:
    """Design a filter step by step, each step with its formula, its numbers and its result.

    Parameters
    ----------
    family
        "butter", "cheby1", "cheby2" or "ellip"; or for the window method "kaiser", "rectwin",
        "bartlett", "hann", "hamming" or "blackman".
    Wp, Ws
        The edges of passband and stopband, as for `buttord`: fractions of half the sample rate,
        hertz with `fs`, or rad/s for an analog design. Text may state a unit: "0.2pi", "1kHz".
    Rp, Rs
        The passband's largest loss and the stopband's least attenuation, in dB.
    method
        "bilinear" (the default), "impulse" or "analog".
    fs
        The sample rate in hertz.
    gains
        If true, Rp is the passband's least gain and Rs the stopband's largest, as in 0.8 and 0.2.
    T
        The sampling period of the analog steps; by default 1, or 1/fs.
    order
        An order to use whatever the specification needs. Then Ws and Rs may be left out where the
        design does not depend on them. For a window without Ws, Wp is the cutoff.
    ftype
        "low", "high", "bandpass" or "stop", for when there is no Ws to tell.
    match
        The band that is met exactly, "passband" or "stopband". The default is the books': the
        stopband for "cheby2", and otherwise the passband.
    keep
        The pair of edges, "passband" (the default) or "stopband", that stays put when a bandpass
        or bandstop is made geometrically symmetric.
    route
        Whether the "analog" lowpass (the default) or the "digital" one is transformed to the band.
    scaled
        False leaves the factor T out of impulse invariance.
    structure
        A form of `realize`, such as "cascade". The working gets its equations, and `plot` its
        block diagram.

    Examples
    --------
    >>> solution = solve("butter", 0.2, 0.6, 0.8, 0.2, gains=True)
    >>> solution.order, round(solution.values["epsilon"], 4), solution.meets_spec
    (2, 0.75, True)
    >>> solution.a.round(4)
    array([ 1.    , -1.0282,  0.3651])
    """
    problem = read_problem(
        family, Wp, Ws, Rp, Rs, method=method, fs=fs, gains=gains, T=T, order=order, ftype=ftype,
        match=match, keep=keep, route=route, scaled=scaled, structure=structure,
    )  # fmt: skip
    return design_fir(problem) if problem.method == "window" else design_iir(problem)
