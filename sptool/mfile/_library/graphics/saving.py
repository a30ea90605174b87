"""Writing figures to files."""

from __future__ import annotations

import re
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from ...._calling.errors import warn
from ...._plots.scaling import arrange
from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text
from ..._syntax.source import ScriptError
from ..registry import pairs, topic
from .state import figures_of
from .styles import within

if TYPE_CHECKING:
    from matplotlib.figure import Figure

builtin = topic("Graphics")
_FORMATS = {x: x for x in ("png", "jpg", "pdf", "svg", "eps", "tif")}
_FORMATS |= {"jpeg": "jpg", "epsc": "eps", "tiff": "tif"}
_MOST_DPI = 1200


def write_figure(figure: Figure, path: Path, kind: str = "png", dpi: float = 100) -> None:
    import logging  # slow to load, and a script without figures needs none

    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    with warnings.catch_warnings(record=True) as caught, replacing(path) as draft:
        warnings.simplefilter("always")
        arrange(figure)
        # With a layout engine in place, savefig would draw everything twice.
        engine = figure.get_layout_engine()
        if engine:
            engine.execute(figure)
        figure.set_layout_engine(None)
        try:
            figure.savefig(draft, format=kind, dpi=dpi)
        finally:
            figure.set_layout_engine(engine)
    if any("Glyph" in str(each.message) for each in caught):
        warn("Some characters of a label are in no installed font. For CJK, install Noto Sans CJK.")


def _save(sheet: Figure, name: Value, kind: str, dpi: float, scope: Scope) -> None:
    if not as_text(name).strip() or not as_text(name).isprintable():
        raise ScriptError(f"{as_text(name)!r} is no file name.")
    path = scope.session.to_write(as_text(name))
    wanted = (kind or path.suffix[1:] or "fig").lower()
    if wanted in ("fig", "bmp", "emf", "meta"):
        path, wanted = Path(f"{path}.png"), "png"
        warn(f"That format cannot be written, so the figure is saved as '{path.name}'.")
    if wanted not in _FORMATS:
        raise ScriptError(f"The format '{wanted}' is not supported; use {', '.join(_FORMATS)}.")
    kind = _FORMATS[wanted]
    write_figure(sheet, path if path.suffix else Path(f"{path}.{kind}"), kind, dpi)


@builtin()
def saveas(handle: Value, name: Value, kind: Value = "", *, scope: Scope) -> None:
    """saveas(h, file, format) writes a figure as png, jpg, pdf, svg, eps or tif."""
    _save(figures_of(scope).figure(handle), name, as_text(kind), 150, scope)


@builtin()
def exportgraphics(handle: Value, name: Value, *options: Value, scope: Scope) -> None:
    """exportgraphics(h, file, 'Resolution', dpi) writes the whole figure that h belongs to."""
    figures, dpi = figures_of(scope), 150.0
    for option, value in pairs(options):
        if option == "resolution":
            dpi = min(within(value, 10, 1e6), _MOST_DPI)
        elif option == "append" and value is not False:
            raise ScriptError("'Append' is not supported; give each figure a file of its own.")
        else:
            figures.skip(option)
    _save(figures.figure(handle), name, "", dpi, scope)


@builtin()
def savefig(first: Value, name: Value | None = None, *, scope: Scope) -> None:
    """savefig(file) or savefig(h, file) writes a PNG, since a .fig file is MATLAB's own."""
    sheet = figures_of(scope).figure(None if name is None else first)
    _save(sheet, first if name is None else name, "fig", 150, scope)


@builtin()
def print_(*arguments: Value, scope: Scope) -> None:
    """print(h, file, '-dpng', '-r300') writes a figure to a file."""
    figures, handle, names, kind, dpi = figures_of(scope), None, [], "", 150.0
    for value in arguments:
        if not isinstance(value, str):
            handle = value
        elif re.fullmatch(r"-f[0-9]+", value):
            handle = float(value[2:])
        elif re.fullmatch(r"-r[0-9]+", value):
            dpi = min(max(float(value[2:]) or 100, 10), _MOST_DPI)
        elif value.startswith("-d"):
            kind = value[2:].rstrip("2")
        elif value.startswith("-"):
            figures.skip(value)
        else:
            names.append(value)
    if len(names) != 1:
        raise ScriptError("It needs one file name; printers are not supported.")
    _save(figures.figure(handle), names[0], kind, dpi, scope)
