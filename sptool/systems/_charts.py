"""The charts of systems."""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import numpy as np

from .._calling.arguments import Array
from .._calling.errors import Refusal
from .._plots.canvas import Axes, label, next_axes, next_colour, next_panels
from .._plots.roots import draw_roots
from ._frequency import curves_of, margins, response_of
from ._models import System
from ._roots import locus
from ._time import Response, input_columns

Styled: TypeAlias = list[tuple[System, dict[str, Any]]]  # each with Matplotlib's keywords
GUIDE: dict[str, Any] = {"color": "0.4", "linestyle": ":", "linewidth": 1, "gid": "guide"}
WORDS = {  # the first is the default
    "FreqUnits": ("rad/s", "rad/sec", "Hz", "kHz", "MHz"),
    "FreqScale": ("log", "linear"),
    "MagUnits": ("dB", "abs"),
    "MagScale": ("linear", "log"),
    "MagVisible": ("on", "off"),
    "PhaseUnits": ("deg", "rad"),
    "PhaseVisible": ("on", "off"),
    "PhaseWrapping": ("off", "on"),
}
DEFAULTS = {name: each[0] for name, each in WORDS.items()}
UNITS = {"Hz": 2 * math.pi, "kHz": 2e3 * math.pi, "MHz": 2e6 * math.pi}


def draw_bode(systems: Styled, given: Array | None, words: dict[str, str] = DEFAULTS) -> list[Axes]:
    word, curves = words.__getitem__, curves_of([x for x, _ in systems], given)
    kinds = [x for x in ("Mag", "Phase") if word(f"{x}Visible") == "on"] or ["Mag"]
    panels, unit = next_panels(len(kinds)), UNITS.get(word("FreqUnits"), 1)
    for axes, kind in zip(panels, kinds):
        for (_, style), (w, h, phase) in zip(systems, curves):
            phase = np.angle(h, deg=True) if word("PhaseWrapping") == "on" else phase
            values = {
                "dB": 20 * np.log10(abs(h)),
                "abs": abs(h),
                "deg": phase,
                "rad": np.radians(phase),
            }
            axes.plot(w / unit, values[word(f"{kind}Units")], **style)
        axes.set_xscale(word("FreqScale"))
        if kind == "Mag" and word("MagUnits") == "abs":
            axes.set_yscale(word("MagScale"))
        axes.margins(x=0)
        name = f"{'Magnitude' if kind == 'Mag' else kind} ({word(f'{kind}Units')})"
        label(
            axes,
            f"Frequency ({word('FreqUnits')})",
            name,
            "Bode Diagram" if axes is panels[0] else "",
        )
    return panels


def draw_nyquist(systems: Styled, given: Array | None) -> list[Axes]:
    curves, axes = curves_of([x for x, _ in systems], given), next_axes()
    for (system, style), (w, h, _) in zip(systems, curves):
        mirrored = response_of(system, -w[::-1])
        both = np.r_[mirrored, complex(np.nan, np.nan), h]
        (line,) = axes.plot(both.real, both.imag, **style)
        for half in (mirrored, h):  # an arrow where it moves most, among its smaller values
            steps = np.nan_to_num(abs(np.diff(half)) / (1 + abs(half[1:]) ** 2))
            if steps.any():
                tail, head = ((x.real, x.imag) for x in half[np.argmax(steps) :][:2])
                arrow = {"arrowstyle": "-|>", "color": line.get_color(), "mutation_scale": 14}
                axes.annotate("", head, tail, arrowprops=arrow, gid="guide")
    axes.plot(-1, 0, "r+", gid="guide")
    axes.axhline(0, **GUIDE), axes.axvline(0, **GUIDE)
    label(axes, "Real Axis", "Imaginary Axis", "Nyquist Diagram")
    axes.grid(False)
    return [axes]


def draw_nichols(systems: Styled, given: Array | None) -> list[Axes]:
    curves, axes = curves_of([x for x, _ in systems], given), next_axes()
    for (_, style), (_, h, phase) in zip(systems, curves):
        axes.plot(phase, 20 * np.log10(abs(h)), **style)
    axes.plot(-180, 0, "r+", gid="guide")
    label(axes, "Open-Loop Phase (deg)", "Open-Loop Gain (dB)", "Nichols Chart")
    return [axes]


def draw_margins(
    systems: Styled, given: Array | None, words: dict[str, str] = DEFAULTS
) -> list[Axes]:
    gain, phase, at_gain, at_phase = margins(systems[0][0])
    panels = draw_bode(systems, given, words)
    parts = []
    for name, at in (
        (f"Gm = {20 * np.log10(gain):.3g} dB", at_gain),
        (f"Pm = {phase:.3g} deg", at_phase),
    ):
        parts.append(
            name.replace("inf", "Inf") + (f" (at {at:.3g} rad/s)" if math.isfinite(at) else "")
        )
        for axes in panels if 0 < at < math.inf else ():
            axes.axvline(at / UNITS.get(words["FreqUnits"], 1), **GUIDE)
    panels[0].title.set_text("Bode Diagram\n" + ",  ".join(parts))
    return panels


def draw_times(
    systems: Styled, found: list[Response], title: str, u: Array | None = None
) -> list[Axes]:
    rows, columns = np.max([y.shape[1:] for _, y, _ in found], axis=0).tolist()
    if rows * columns > 100:
        raise Refusal(f"it draws at most 100 responses; got {rows}x{columns}.")
    panels = next_panels(rows, columns)
    for (system, style), (t, y, _) in zip(systems, found):
        steps = "steps-post" if system.period else "default"
        for row, column in np.ndindex(y.shape[1:]):
            panels[row * columns + column].plot(t, y[:, row, column].real, drawstyle=steps, **style)
    for axes in panels:
        if u is not None:
            axes.plot(
                found[0][0],
                input_columns(systems[0][0], u).real,
                color="0.7",
                zorder=1.95,
                gid="input",
            )
        axes.margins(x=0)
        label(axes, "Time (seconds)", "Amplitude", title if axes is panels[0] else "")
    return panels


def draw_map(systems: Styled) -> list[Axes]:
    factored, axes = [x.as_zpk() for x, _ in systems], next_axes()
    for system, (_, style) in zip(factored, systems):
        zeros, poles, guides = draw_roots(axes, system.z, system.p, circle=bool(system.period))
        for marks in (zeros, poles):
            marks.set_color(style.get("color", marks.get_color()))
        poles.set_label(style.get("label", ""))
        zeros.set_gid("zeros" if len(factored) > 1 else None)  # a legend has one entry a system
    axes.set(xlabel="Real Axis", ylabel="Imaginary Axis")
    if axes.get_title() == "Pole-Zero Plot":
        axes.title.set_text("Pole-Zero Map")
    return [axes]


def draw_locus(systems: Styled, gains: Array | None) -> list[Axes]:
    loci = [locus(system, gains)[0] for system, _ in systems]
    axes = next_axes()
    for branches, (_, style) in zip(loci, systems):
        look = style if len(loci) == 1 else {"color": next_colour(axes)} | style
        for line in axes.plot(branches.real.T, branches.imag.T, **look)[1:] * (len(loci) > 1):
            line.set_gid("branch")
    for system, _ in systems:
        factored = system.as_zpk()
        for marks in draw_roots(axes, factored.z, factored.p, circle=bool(system.period))[:2]:
            marks.set(color="k", gid="guide")
    axes.set(xlabel="Real Axis", ylabel="Imaginary Axis")
    axes.title.set_text("Root Locus")
    # The branches run on to infinity, but the limits follow their part around the roots.
    roots = np.concatenate([np.r_[x.as_zpk().z, x.poles(), bool(x.period)] for x, _ in systems])
    points = np.concatenate([roots, *(x.ravel() for x in loci)])
    near = points[abs(points) <= 3 * (abs(roots).max() or 1)]
    near = np.r_[near, [1j, -1j, -1] if systems[0][0].period else []]
    axes.dataLim.update_from_data_xy(np.c_[near.real, near.imag], ignore=True)
    return [axes]
