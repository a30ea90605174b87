"""What figures show, apart from their look: data, scales, limits and labels."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import Array
from .._plots.canvas import GRIDS, Axes, open_figures

_OUTLINE_CORNERS = 2000  # the runner draws more than 500 bars as one outline


class Series(NamedTuple):
    kind: str
    data: dict[str, Array]  # by coordinate


class Limits(NamedTuple):
    shown: tuple[float, float] | None  # None where they are automatic
    data: tuple[float, float]


class Panel(NamedTuple):
    place: tuple[float, ...]  # top, bottom, left and right in the grid, or () outside one
    words: dict[str, str]  # scales, directions and labels
    limits: dict[str, Limits]
    series: list[Series]
    lines: dict[str | int, int]  # where each word, limit and series last changed


class Picture(NamedTuple):
    number: int
    panels: list[Panel]
    is_open: bool = True  # or else it was closed or drawn over


def _floats(values: Any) -> Array:
    values = np.ma.asarray(values)
    return np.array(values.real.astype(float).filled(np.nan))


def _points(kind: str, points: Any) -> Series:
    return Series(kind, dict(zip("xyz", _floats(points).T)))


def _line(line: Any, axes: Axes, is_stem: bool) -> Series:
    if hasattr(line, "get_data_3d"):
        return _points("line", np.transpose(line.get_data_3d()))
    kind = "stem" if is_stem else "line" if line.get_drawstyle() == "default" else "stairs"
    return _points(kind if line.get_transform() is axes.transData else "rule", line.get_xydata())


def _image(levels: Any, x: Any, y: Any) -> Series:
    return Series("image", {"level": _floats(levels), "x": _floats(x), "y": _floats(y)})


def _shape(artist: Any) -> Series:
    from matplotlib import collections, image, patches

    if artist in GRIDS:
        x, y, z = map(_floats, GRIDS[artist])
        x, y, z = np.broadcast_arrays(x, y[:, None] if y.ndim == 1 else y, z)
        return Series("surface", {"x": x, "y": y, "z": np.where(np.isfinite(z), z, np.nan)})
    if isinstance(artist, image.AxesImage):
        left, right, *heights = artist.get_extent()
        return _image(
            artist.get_array(), (left, right), heights[:: -1 if artist.origin == "upper" else 1]
        )
    if isinstance(artist, collections.QuadMesh):
        corners = np.asarray(artist.get_coordinates())
        return _image(artist.get_array(), corners[0, [0, -1], 0], corners[[0, -1], 0, 1])
    if hasattr(artist, "_offsets3d"):
        return _points("scatter", np.transpose(artist._offsets3d))
    if isinstance(artist, collections.PathCollection):
        return _points("scatter", artist.get_offsets())
    if isinstance(artist, patches.Patch):
        outline = artist.get_patch_transform().transform_path(artist.get_path())
        if isinstance(artist, patches.Ellipse | patches.Rectangle) or artist.get_label() == "_box":
            return _points("box", outline.get_extents().get_points())
        return _points("shape", outline.vertices)
    if artist.get_array() is not None:
        return Series("colours", {"level": _floats(artist.get_array())})
    points = np.vstack([np.empty((0, 2)), *(path.vertices for path in artist.get_paths())])
    count = (len(points) - 3) // 2  # of the upper edge, if it is an area
    if count > _OUTLINE_CORNERS and not count % 4 and not np.any(artist.get_linewidth()):
        bars = points[1 : count + 1].reshape(-1, 4, 2)
        return Series("bar", {"x": bars[:, :, 0].mean(1), "y": bars[:, 1, 1]})
    return _points("area", points)


def _series(axes: Axes, known: dict[Any, Series]) -> Iterator[tuple[Any, Series]]:
    """Each series with its artist. One that is `known` is only read again if it has changed."""
    stems, bars, parts = set(), {}, set()
    groups: list[Any] = axes.containers
    for group in groups:
        if hasattr(group, "markerline"):
            stems.add(group.markerline)
            parts |= {group.stemlines, group.baseline}
        elif getattr(group, "patches", None):
            bars[group.patches[0]] = group.patches
            parts.update(group.patches[1:])
    lines = set(axes.lines)
    drawn = {*lines, *axes.patches, *axes.collections, *axes.images} - parts
    for artist in axes.get_children():
        is_grid = artist.get_gid() == "guide" and artist not in lines
        if artist not in drawn or not artist.get_visible() or is_grid:
            continue
        if artist in known and not artist.stale:
            yield artist, known[artist]
            continue
        artist.stale = False
        if artist in bars:
            tops = _floats([(x.get_center()[0], x.get_y() + x.get_height()) for x in bars[artist]])
            series = _points("bar", tops[np.isfinite(tops).all(1)])
        else:
            series = _line(artist, axes, artist in stems) if artist in lines else _shape(artist)
        if any(values.size for values in series.data.values()):
            yield artist, series


def _place(axes: Axes) -> tuple[float, ...]:
    if not (spec := axes.get_subplotspec()):
        return ()
    spec = spec.get_topmost_subplotspec()
    (rows, columns), down, across = spec.get_geometry()[:2], spec.rowspan, spec.colspan
    return down.start / rows, down.stop / rows, across.start / columns, across.stop / columns


def _panel(axes: Axes, series: list[Series]) -> Panel:
    from matplotlib.ticker import FixedFormatter, FixedLocator, FuncFormatter

    legend, is_flat = axes.get_legend(), axes.name == "rectilinear" and not axes.images
    entries = legend.get_texts() if legend and legend.get_visible() else ()
    words = {
        "projection": "polar" if axes.name == "polar" else "Cartesian",  # 3-D only differs in view
        "aspect": "equal" if is_flat and axes.get_aspect() != "auto" else "free",
        "title": axes.get_title(),
        "legend": " | ".join(x.get_text() for x in entries if x.get_text()),
        "text": " | ".join(
            x.get_text() for x in axes.texts if x.get_text() and x.get_gid() != "level"
        ),
        "figure's text": " | ".join(
            sorted(x.get_text() for x in axes.figure.texts if x.get_text())
        ),
    }
    limits = {}
    for letter, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        shown = tuple(map(float, axis.get_view_interval()))
        words[f"{letter} scale"] = axis.get_scale()
        words[f"{letter} direction"] = "reversed" if shown[0] > shown[1] else "normal"
        words[f"{letter} label"] = axis.get_label_text()
        ticks, writer = axis.get_major_locator(), axis.get_major_formatter()
        if isinstance(ticks, FixedLocator) and isinstance(writer, FixedFormatter | FuncFormatter):
            labels = writer.format_ticks(list(ticks()))
            words[f"{letter} tick labels"] = " | ".join(filter(str.strip, labels))
        low, high = sorted(shown)
        first, last = map(float, getattr(axes.dataLim, f"interval{letter}"))
        is_automatic = getattr(axes, f"get_autoscale{letter}_on")()
        limits[f"{letter} limits"] = Limits(None if is_automatic else (low, high), (first, last))
    return Panel(_place(axes), words, limits, series, {})


class _Followed(NamedTuple):
    picture: Picture
    panels: dict[Axes, Panel]
    series: dict[Any, Series]  # by artist
    born: dict[Any, int]  # the line that drew each artist


class Gallery:
    """Follows the open figures, and keeps each as it was before it was closed or drawn over."""

    def __init__(self) -> None:
        self._gone: list[Picture] = []
        self._open: dict[Any, _Followed] = {}
        self.continued: dict[int, int] = {}  # for a line that drew, the last that added to it

    def look(self, line: int, *, anew: bool = False) -> None:
        """Only what Matplotlib marks as changed is read, unless all is to be read `anew`."""
        figures = dict.fromkeys(open_figures())
        for figure in [x for x in self._open if x not in figures]:
            self._gone.append(self._open.pop(figure).picture._replace(is_open=False))
        for figure in figures:
            if anew or figure.stale:
                before = self._open.get(figure, _Followed(Picture(0, []), {}, {}, {}))
                self._update(figure, before._replace(series={}) if anew else before, line)
                figure.stale = False

    def _update(self, figure: Any, before: _Followed, line: int) -> None:
        now = self._open[figure] = _Followed(Picture(figure.number, []), {}, {}, {})
        for axes in figure.axes:
            if axes.get_label() == "<colorbar>" or not (axes.has_data() or axes.get_title()):
                continue
            drawn = dict(_series(axes, before.series))
            now.series.update(drawn)
            now.born.update((artist, before.born.get(artist, line)) for artist in drawn)
            panel = now.panels[axes] = _panel(axes, list(drawn.values()))
            panel.lines.update((k, now.born[artist]) for k, artist in enumerate(drawn))
            old = before.panels.get(axes, Panel((), {}, {}, [], {}))
            for key, word in panel.words.items():
                panel.lines[key] = old.lines[key] if old.words.get(key) == word else line
            for key, limits in panel.limits.items():
                is_same = key in old.limits and old.limits[key].shown == limits.shown
                panel.lines[key] = old.lines[key] if is_same else line
        if before.born.keys() - now.born.keys():
            self._gone.append(before.picture._replace(is_open=False))
        first = min(now.born.values(), default=line)
        if first < line and any(line in x.lines.values() for x in now.panels.values()):
            self.continued[first] = line
        if any(axes.has_data() for axes in figure.axes):
            now.picture.panels.extend(sorted(now.panels.values(), key=lambda x: x.place))

    def pictures(self) -> list[Picture]:
        still_open = sorted((x.picture for x in self._open.values()), key=lambda x: x.number)
        return [picture for picture in self._gone + still_open if picture.panels]
