"""Several analyses of several filters, in one figure."""

from typing import Any

from .canvas import next_panels, pyplot
from .responses import draw_curve, draw_samples
from .roots import draw_roots


def draw(results: dict[str, list[tuple[Any, Any]]], fs: float | None) -> Any:
    """One panel for each analysis, from its two arrays for each filter. Returns the figure."""
    figure = pyplot().gcf()
    if figure.axes and figure.gca().has_data():
        figure = pyplot().figure()
    if len(results) > 2 and not figure.axes:
        figure.set_size_inches(12, 7)
    panels = next_panels(2, 3) if len(results) > 2 else next_panels(len(results))
    for axes, (kind, filters) in zip(panels, results.items()):
        handles = []
        for x, y in filters:
            if kind == "polezero":
                handles.append(draw_roots(axes, x, y)[0])
                continue
            if kind in ("impulse", "step"):
                draw_samples(axes, kind, x, fs, y)
            else:
                draw_curve(axes, kind, x, fs, y)
            handles.append(axes.lines[-1])
        if len(filters) > 1 and axes is panels[0]:
            axes.legend(handles, [f"Filter {number + 1}" for number in range(len(filters))])
    return figure
