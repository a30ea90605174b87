"""Zeros and poles in the plane."""

from typing import Any

import numpy as np

from .canvas import Axes, label, next_axes, next_colour

_SAME_PLACE = 1e-6


def _multiplicities(roots: Any) -> list[tuple[complex, int]]:
    found = []
    while len(roots):
        same = abs(roots - roots[0]) <= _SAME_PLACE * max(abs(roots[0]), 1)
        found.append((complex(roots[0]), int(same.sum())))
        roots = roots[~same]
    return found


def draw_roots(axes: Axes, zeros: Any, poles: Any, *, circle: bool = True) -> tuple[Any, Any, Any]:
    """The lines of the zeros, those of the poles, and the guides and labels."""
    guide: dict[str, Any] = {"color": "0.4", "linestyle": ":", "linewidth": 1, "gid": "guide"}
    guides: list[Any] = [axes.axhline(0, **guide), axes.axvline(0, **guide)]
    if circle:
        turn = np.exp(2j * np.pi * np.linspace(0, 1, 361))
        guides += axes.plot(turn.real, turn.imag, **guide)
        axes.set_aspect("equal", adjustable="datalim")
    sets = [x.T if x.ndim == 2 and min(x.shape) > 1 else x.reshape(1, -1) for x in (zeros, poles)]
    colours = [next_colour(axes) for _ in range(max(map(len, sets)))]
    lines: tuple[list[Any], list[Any]] = ([], [])
    for columns, marker, drawn, rise in zip(sets, "ox", lines, (4, -11)):
        for roots, colour in zip(columns, colours):
            roots = roots[np.isfinite(roots)]
            drawn += axes.plot(roots.real, roots.imag, marker, color=colour, fillstyle="none")
            guides += [
                axes.annotate(str(n), (root.real, root.imag), (5, rise), textcoords="offset points")
                for root, n in _multiplicities(roots)
                if n > 1
            ]
    axes.margins(0.08)
    label(axes, "Real Part", "Imaginary Part", "Pole-Zero Plot")
    axes.grid(False)
    hz, hp = (drawn[0] if len(drawn) == 1 else drawn for drawn in lines)
    return hz, hp, guides


def zero_pole_plot(zeros: Any, poles: Any) -> tuple[Any, Any, Any]:
    return draw_roots(next_axes(), zeros, poles)
