"""zplane and fvtool, whose only result is a figure."""

from typing import Any

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    ABSENT,
    Arg,
    Array,
    array,
    direction,
    flag,
    given,
    is_default,
    numeric,
    positive,
    refuse_extra,
    scalar,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show, warn
from .._calling.filter_object import drawn_rate
from .._calling.parameters import Option, Vector
from .._forms.multiplicity import distinct_roots
from .._plots import overview, roots
from .circle import group_delay, response
from .frequency import phase_delay
from .grid import Grid
from .phase import unwrapped_phase
from .stages import Stage, filter_order, order_of, read_filter
from .time import natural_length, time_response

_ANALYSES = ("magnitude", "phase", "freq", "grpdelay", "phasedelay", "impulse", "step", "polezero")
# What MATLAB's tool also has: views, and properties of its display.
_OTHER_VIEWS = ("info", "coefficients", "magestimate", "noisepower")
_DISPLAY = (
    "MagnitudeDisplay PhaseDisplay PhaseUnits GroupDelayUnits FrequencyRange FrequencyScale "
    "FrequencyVector NumberofPoints NormalizedFrequency NormalizeMagnitudeto1 OverlayedAnalysis "
    "Legend Grid DesignMask ShowReference PolyphaseView SpecifyLength Length Name Position Visible"
).split()
_OVERVIEW = ("magnitude", "phase", "grpdelay", "impulse", "step", "polezero")


def _without_noise_at_ends(terms: Array) -> Array:
    """A windowed sinc often ends in 1e-18 for 0, which would draw a zero near 1e15."""
    if len(terms) > 4 and (abs(terms[[0, -1]]) < 1e-12 * abs(terms[[1, -2]])).all():
        return np.pad(terms[1:-1], 1)
    return terms


def zeros_and_poles(stages: list[Stage]) -> tuple[Array, Array]:
    """All roots, those at the origin too, with repeated ones exactly equal."""
    sides = []
    stages = [Stage(_without_noise_at_ends(b), a) for b, a in stages]
    for side in zip(*stages):
        found = [pair for terms in side for pair in distinct_roots(terms.tolist()) if pair[0]]
        at_origin = filter_order(stages) - sum(map(order_of, side))
        sides.append(np.array([r for r, n in [*found, (0, at_origin)] for _ in range(n)], complex))
    return sides[0], sides[1]


def _holds_roots(value: Arg) -> bool | None:
    """Whether an argument of zplane holds roots or coefficients; None if its shape does not say."""
    values = np.zeros(0) if value is None else numeric("the filter", value)
    if way := direction(value):
        return way == "column"
    if values.dtype.kind == "c" or (values.ndim == 2 and values.size > 1):
        return True
    return False if values.size > 1 else None


@matlab("hz hp ht", plots=True)
def zplane(z: Vector, p: Option = ABSENT, *options: Option, nargout: int = INFERRED) -> Outputs:
    """Draw the zeros and poles of a digital filter, with the unit circle.

        zplane(z, p)
        zplane(b, a)
        zplane(B, A, 'ctf')
        [hz, hp, ht] = zplane(...)
        zplane(d)
        [z, p, k] = zplane(d)

    Arguments:
        z, p: zeros and poles: columns, complex-typed vectors, or two single numbers. Each column of
            a matrix gets its own colour.
        b, a: numerator and denominator: rows, or real 1-D vectors.
        B, A: with 'ctf', a cascade with one section a row.
        d: a filter from `designfilt`.
    Outputs:
        hz, hp, ht: Matplotlib's zeros, poles, and the circle with the labels.
        z, p, k: the zeros, poles and gain of d.

    A number marks a repeated root. A gain or a line style at the end has no effect, and gives a
    warning.

    >>> zplane([1, 2, 1], [1, -1, 0.5])
    """
    args = given(z, p, *options)
    is_cascade = any(isinstance(x, str) and x.lower() == "ctf" for x in args)
    kinds = {False} if is_cascade else set(map(_holds_roots, args[:2]))
    if {True, False} <= kinds:
        raise Refusal(
            f"cannot tell whether {show(z)} and {show(p)} are roots or coefficients. Write "
            "zplane(b, a) with two rows, or zplane(z, p) with two columns or complex arrays."
        )
    if False in kinds:
        stages, rest = read_filter(args)
        zeros, poles = zeros_and_poles(stages)
    else:
        poles = array("p", [] if is_default(p) else p)
        zeros, rest = array("z", [] if z is None else z, infinite=True), args[2:]
        if rest and not isinstance(rest[0], str):
            gain = scalar("the gain", rest.pop(0))
            warn(f"the gain {show(gain)} moves no zero or pole, and is not drawn.")
    if len(rest) == 1 and isinstance(rest[0], str):
        warn(f"it takes no line style, so {show(rest.pop())} is skipped.")
    refuse_extra(rest)
    handles = roots.zero_pole_plot(zeros, poles)
    return handles if nargout else ()


def _analyse(kind: str, stages: list[Stage], grid: Grid, count: int) -> tuple[Array, Array]:
    if kind == "polezero":
        return zeros_and_poles(stages)
    if kind in ("impulse", "step"):
        return np.arange(count) / (grid.fs or 1), time_response(stages, count, step=kind == "step")
    measure = {"magnitude": response, "phase": unwrapped_phase, "grpdelay": group_delay}
    return grid.frequencies, measure.get(kind, phase_delay)(stages, grid)


def _read_settings(rest: list[Arg]) -> dict[str, Any]:
    """fvtool's options, without those that it cannot draw."""
    settings: dict[str, Any] = {}
    while rest:
        word = rest.pop(0)
        key = word.lower() if isinstance(word, str) else ""
        if key in _OTHER_VIEWS:
            settings["Analysis"] = key
            continue
        skipped = next((x for x in _DISPLAY if x.lower() == key), None)
        name = skipped or flag("an option", word, ("Analysis", "Fs", "Color", *_ANALYSES))
        if name not in _ANALYSES and not rest:
            raise Refusal(f"the option {name!r} must be followed by its value.")
        settings.update({"Analysis": name} if name in _ANALYSES else {name: rest.pop(0)})
        if skipped:
            warn(f"{name!r} only changes the look, and is skipped.")
    if isinstance(view := settings.get("Analysis"), str) and view.lower() in _OTHER_VIEWS:
        warn(f"there is no view {settings.pop('Analysis')!r}, so the overview is drawn.")
    return settings


@matlab("h", plots=True)
def fvtool(b: Vector, a: Option = ABSENT, *more: Option, nargout: int = INFERRED) -> Outputs:
    """Draw an overview of one or more digital filters.

        fvtool(b, a)
        fvtool(sos)
        fvtool(d1, d2, ...)
        fvtool(b1, a1, b2, a2, ...)
        fvtool(..., 'Fs', fs)
        fvtool(..., 'Analysis', name)
        fvtool(..., 'Color', background)
        h = fvtool(...)

    Arguments:
        b, a, b1, a1, b2, a2: numerators and denominators, in powers of 1/z.
        sos: second-order sections, in two rows or more.
        d1, d2: filters from `designfilt`.
        fs: the sample rate in hertz.
        name: the one view to draw: 'magnitude', 'phase', 'freq' (those two), 'grpdelay',
            'phasedelay', 'impulse', 'step' or 'polezero'.
        background: the figure's colour.
    Outputs:
        h: the Matplotlib figure.

    A still picture, not MATLAB's interactive tool: magnitude, phase, group delay, impulse and step
    response, zeros and poles. If the current axes are in use, a new figure is opened. The
    tool's other properties, such as 'MagnitudeDisplay', are skipped with a warning.

    >>> fvtool([1, 1], [1, -0.5], [1, 2, 1], 1, 'Fs', 8000)
    """
    filters: list[list[Stage]] = []
    rest, rates = given(b, a, *more), []
    while not filters or (rest and not isinstance(rest[0], str)):
        rates.append(drawn_rate(rest[0], 0))
        stages, rest = read_filter(rest)
        filters.append(stages)
    settings = _read_settings(rest)
    kinds: tuple[str, ...] = _OVERVIEW
    if "Analysis" in settings:
        chosen = flag("Analysis", settings["Analysis"], _ANALYSES)
        kinds = ("magnitude", "phase") if chosen == "freq" else (chosen,)
    elif max(order_of(x) for each in filters for stage in each for x in stage) > limits.ROOTS_ORDER:
        warn(f"above order {limits.ROOTS_ORDER}, the phase delay is drawn for the zeros and poles.")
        kinds = (*_OVERVIEW[:-1], "phasedelay")
    if "Fs" in settings:
        rates = [positive("Fs", settings["Fs"])] * len(rates)
    fs = max(filter(None, rates), default=None)
    pairs = [(stages, Grid.even(8192, fs=rate or fs)) for stages, rate in zip(filters, rates)]
    count = min(max(map(natural_length, filters)), 100_000)
    results = {kind: [_analyse(kind, *pair, count) for pair in pairs] for kind in kinds}
    figure = overview.draw(results, fs)
    if "Color" in settings:
        try:
            colour = settings["Color"]
            figure.set_facecolor(colour if isinstance(colour, str) else tuple(np.ravel(colour)))
        except (ValueError, TypeError):
            raise Refusal(f"Color must be a name or [r, g, b]; got {show(colour)}.") from None
    return (figure,) if nargout else ()
