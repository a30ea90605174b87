"""What a session keeps of its figures: handles, holds, tiles, and figures that are gone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, TypeVar

from ...._calling.errors import warn
from ...._plots import canvas
from ...._plots.canvas import open_figures, pyplot, state
from ...._plots.scaling import arrange
from ... import _limits
from ..._runtime.scope import Scope
from ..._runtime.session import Kept
from ..._runtime.values import Value, as_array, describe
from ..._syntax.source import ScriptError
from .objects import Graphic

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colors import Colormap
    from matplotlib.figure import Figure

Some = TypeVar("Some", bound="Artist")
ANY_AXES = ("rectilinear", "3d", "polar")
_KINDS = {
    "Figure": "figure",
    "Axes": "axes",
    "Axis": "ruler",
    "Legend": "legend",
    "Text": "text",
    "Line2D": "line",
    "Patch": "patch",
    "QuadMesh": "image",
    "Collection": "area",
}


class Keeping(Enum):
    """Which of the figures that are closed or replaced are kept for `Figures.lost`."""

    NONE = auto()
    UNSEEN = auto()  # those that had no window
    ALL = auto()


@dataclass
class Tiles:
    rows: int
    columns: int
    flows: bool = False  # whether the grid grows with its tiles
    taken: set[int] = field(default_factory=set)


@dataclass
class _Snapshot:
    """A figure as a section left it."""

    figure: Figure
    content: set[Artist]
    pickled: bytes


def drawn_in(axes: Axes) -> list[Artist]:
    """The series and texts of some axes, oldest first. A gid marks a guide, or a part of one."""
    drawn = {*axes.lines, *axes.patches, *axes.collections, *axes.texts}
    return [x for x in axes.get_children() if x in drawn and x.get_gid() is None]


def _content(figure: Figure) -> set[Artist]:
    return {artist for axes in figure.axes for artist in drawn_in(axes)}


def has_window(figure: Figure) -> bool:
    return figure.canvas.required_interactive_framework is not None


def number_of(figure: Figure) -> int:
    return int(figure.number)


class Figures(Kept):
    def __init__(self) -> None:
        self.keeping = Keeping.NONE
        self.tiles: dict[Figure, Tiles] = {}
        self.colormaps: dict[Artist, Colormap] = {}  # by figure, or by axes
        self._handles: dict[Artist, Graphic[Artist]] = {}
        self._tidy_at = 1000
        self._holds = self._is_full = False
        self._skipped: set[str] = set()
        self._snapshots: list[_Snapshot] = []
        self._lost: list[tuple[int, Figure | bytes]] = []

    def skip(self, what: str, reason: str = "") -> None:
        if what.lower() not in self._skipped:
            self._skipped.add(what.lower())
            warn(f"'{what.lower()}' only changes the look, and is skipped. {reason}".strip())

    def handle(self, artist: Some, kind: str = "") -> Graphic[Some]:
        """The one handle of an artist."""
        if artist not in self._handles:
            if len(self._handles) > self._tidy_at:  # an animation draws lines without end
                self._handles = {x: h for x, h in self._handles.items() if x.figure is not None}
                self._tidy_at = 1000 + 2 * len(self._handles)
            classes = (x.__name__ for x in type(artist).__mro__)
            kind = kind or next((_KINDS[x] for x in classes if x in _KINDS), "object")
            self._handles[artist] = made = Graphic(self, artist, kind)
            for group in getattr(artist.axes, "containers", ()) if kind == "line" else ():
                if getattr(group, "markerline", None) is artist:
                    made.kind, made.parts = "stem", [group.stemlines]
        return self._handles[artist]  # type: ignore[return-value]

    def named(self, value: Value) -> list[Graphic[Artist]]:
        """The objects of some handles, among which a number stands for its figure."""
        if isinstance(value, Graphic):
            return [value]
        numbered = {float(number_of(x)): self.handle(x) for x in open_figures()}
        found = []
        for each in as_array(value).flat:
            if isinstance(each, float) and each not in numbered:
                raise ScriptError(f"Expected a handle; there is no figure {each:g}.")
            if not isinstance(each, float | Graphic):
                raise ScriptError(f"Expected a handle; got a {describe(value)}.")
            found.append(numbered[each] if isinstance(each, float) else each)
        return found

    def figure(self, value: Value | None = None) -> Figure:
        """The current figure, or the one that a handle belongs to."""
        found = [x.artist.figure for x in self.named(value)] if value is not None else []
        if value is None or found and found[0] in open_figures():
            figure: Figure = found[0] if found else pyplot().gcf()  # type: ignore[assignment]
            return figure
        raise ScriptError("Expected the handle of a figure that is open.")

    def axes(self) -> Axes:
        axes: Axes = pyplot().gca()
        canvas.claim(axes)
        return axes

    def target(self, arguments: Sequence[Value], claim: bool = True) -> tuple[Axes, list[Value]]:
        """The axes that a call names first or as 'Parent', or the current ones; and the rest.

        A chart does not `claim` them, or `cleared` would erase what the user drew with Matplotlib.
        """
        rest, named = list(arguments), None
        if rest and is_kind(rest[0], "axes"):
            named = rest.pop(0)
        for place, (name, value) in enumerate(zip(rest, rest[1:])):
            if isinstance(name, str) and name.lower() == "parent" and is_kind(value, "axes"):
                named, rest = value, rest[:place] + rest[place + 2 :]
                break
        if not isinstance(named, Graphic):
            axes: Axes = self.axes() if claim else pyplot().gca()
            return axes, rest
        self.figure(named)
        if claim:
            canvas.claim(named.artist)
        return named.artist, rest

    def pass_on(self, old: Artist, new: Artist) -> None:
        """From now on the handle of one artist stands for another."""
        if old in self._handles:
            self._handles[new] = self._handles[old]
            self._handles[new].artist = new

    def swapped(self, axes: Axes, change: Callable[[], Axes]) -> Axes:
        """What `change` leaves in the place of some axes. It takes over their handle."""
        before = pyplot().gca()
        pyplot().sca(axes)
        new = change()
        self.pass_on(axes, new)
        if axes is not before and before.figure is not None:
            pyplot().sca(before)
        return new

    def cleared(self, axes: Axes, *projections: str) -> Axes:
        """Axes ready for a new chart: these, emptied unless they are held.

        The chart can be drawn in any of the `projections`, and prefers the first.
        """
        projections = projections or ("rectilinear",)
        if state(axes).hold and axes.name not in projections:
            if drawn_in(axes):
                warn("This chart cannot share the axes of what is held, so it replaces that.")
            return self.swapped(axes, lambda: canvas.replaced(axes, projections[0]))
        return self.swapped(axes, lambda: canvas.next_axes(projection=projections[0]))

    def hold(self, axes: Axes, on: bool) -> None:
        for side in canvas.sides(axes) if state(axes).by_sides else [axes]:
            state(side).hold = on
        self._holds |= on

    @contextmanager
    def holding(self, axes: Axes) -> Iterator[None]:
        """For a chart that is made of others."""
        before = state(axes).hold
        self.hold(axes, True)
        try:
            yield
        finally:
            self.hold(axes, before)

    def discard(self, figure: Figure) -> None:
        """Close a figure."""
        self._settle(only=figure)
        self._snapshots = [x for x in self._snapshots if x.figure is not figure]
        if self._keeps(figure) and _content(figure):
            arrange(figure)
            self._keep(number_of(figure), figure)
        self.tiles.pop(figure, None)
        for owner in (figure, *figure.axes):
            self.colormaps.pop(owner, None)
        pyplot().close(figure)

    def _keeps(self, figure: Figure) -> bool:
        return self.keeping is Keeping.ALL or (
            self.keeping is Keeping.UNSEEN and not has_window(figure)
        )

    def _keep(self, number: int, figure: Figure | bytes) -> None:
        if len(self._lost) < _limits.LOST_FIGURES:
            self._lost.append((number, figure))
        elif not self._is_full:
            self._is_full = True
            warn(f"Only the first {len(self._lost)} figures that were closed or replaced are kept.")

    def _settle(self, only: Figure | None = None) -> None:
        """Keep each snapshot of which something has since been erased."""
        for shot in list(self._snapshots):
            if only in (None, shot.figure) and not shot.content <= _content(shot.figure):
                self._snapshots.remove(shot)
                self._keep(number_of(shot.figure), shot.pickled)

    def section(self) -> None:
        """A live script enters a new section, which may draw over what the last one showed."""
        import pickle

        self._settle()
        current = {shot.figure: shot for shot in self._snapshots}
        self._snapshots = []
        for figure in filter(self._keeps, open_figures()):
            if figure in current and not figure.stale:
                self._snapshots.append(current[figure])
            elif content := _content(figure):
                arrange(figure)  # a copy would not know which of its axes are a script's
                self._snapshots.append(_Snapshot(figure, content, pickle.dumps(figure)))
                figure.stale = False

    def lost(self) -> Iterator[tuple[int, Figure]]:
        """Hand over the figures that were closed or replaced, oldest first, with their numbers."""
        import pickle

        self._settle()
        while self._lost:
            number, figure = self._lost.pop(0)
            if isinstance(figure, bytes):
                copy: Figure = pickle.loads(figure)  # our own bytes, which never left memory
                pyplot().close(copy)
                figure = copy
            yield number, figure

    def close(self) -> None:
        """The figures outlive the session, but `hold on` ends with it."""
        for figure in open_figures() if self._holds else ():
            for axes in figure.axes:
                state(axes).hold = False


def is_kind(value: Value, *kinds: str) -> bool:
    return isinstance(value, Graphic) and value.kind in kinds


def figures_of(scope: Scope) -> Figures:
    from . import everything  # noqa: F401 (a handle needs all its properties)

    figures: Figures = scope.session.kept(Figures)
    return figures
