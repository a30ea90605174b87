"""Which calls wiped or removed axes. MATLAB does so unless they are held, and Matplotlib never."""

from typing import Any, NamedTuple

from ..._calling.declaration import DECLARATIONS
from ..._plots.canvas import open_figures, pyplot, state
from ...mfile._library.graphics.state import drawn_in
from ...mfile._library.registry import BUILTINS
from ...mfile._syntax import tree
from .._rules import Effect
from .._rules.systems import CHARTS

_NEVER_DRAW = (
    ".numbers.",
    ".text.",
    ".files.",
    ".language.",
    ".algebra.",
    ".records.",
)  # folders of the library
_OF_SYSTEMS = {*CHARTS, "dstep", "dimpulse", "dlsim", "dbode"}
_PLACING = ("subplot", "axes", "nexttile")
_UNDOING = ("clf", "clg", "cla", "close", "delete", "tiledlayout")


class _Content(NamedTuple):
    has_data: bool
    is_dressed: bool  # with labels or limits, which wiping takes away too
    title: Any
    projection: str
    is_to_scale: bool
    is_panel: bool  # one of several that a function of the toolbox made


def _content(axes: Any) -> _Content:
    has_labels = axes.get_title() or axes.get_xlabel() or axes.get_ylabel()
    is_dressed = has_labels or not axes.get_autoscale_on() or axes.texts or axes.get_legend()
    return _Content(
        axes.has_data(),
        bool(is_dressed),
        axes.title,
        axes.name,
        axes.get_aspect() != "auto",
        bool(state(axes).group),
    )


class Drawing:
    def __init__(self) -> None:
        self.effects: dict[tree.Expression, Effect] = {}
        self._figures: dict[Any, dict[Any, _Content]] = {}

    def after(self, node: tree.Expression, name: str, *, has_value: bool) -> None:
        module = BUILTINS[name].module if name in BUILTINS else _NEVER_DRAW[0]
        is_ours = (name in DECLARATIONS and DECLARATIONS[name].plots) or (
            name in _OF_SYSTEMS and not has_value
        )
        if not (is_ours or not any(x in module for x in _NEVER_DRAW)) or not open_figures():
            return
        figure = pyplot().gcf()
        before = self._figures.get(figure, {})
        now = self._figures[figure] = {axes: _content(axes) for axes in figure.axes}
        if name in _UNDOING or not now:
            return
        effect, current = self.effects.setdefault(node, Effect(is_ours)), figure.gca()
        effect.visits += 1
        effect.projection = current.name
        effect.scales += tuple({current.get_xscale(), current.get_yscale()} - {*effect.scales})
        if name in ("legend", "stem"):
            effect.series = max(effect.series, len(drawn_in(current)))
            effect.has_groups |= bool(current.containers) or any(x.get_gid() for x in current.lines)
            effect.has_groups |= state(current).twin is not None
            effect.has_legend |= current.get_legend() is not None
        gone = [old for axes, old in before.items() if axes not in now]
        is_lost = any(x.has_data or x.is_dressed for x in gone)
        if is_ours and gone:  # it replaces its own panels by itself, and keeps their place
            effect.wiped |= is_lost and not any(x.is_panel for x in gone)
        elif gone and current not in before and name not in _PLACING:  # new axes in their place
            effect.wiped |= is_lost and name != "view" and gone[0].projection == current.name
            effect.flattened |= (
                name != "view" and gone[0].projection != current.name == "rectilinear"
            )
            if gone[0].projection == current.name == "rectilinear":  # those of two y axes
                effect.emptied |= len(gone) == len(before)
        elif gone:
            is_all = len(gone) == len(before)
            effect.emptied |= is_all
            effect.removed |= not is_all
        for axes, old in before.items():
            if axes in now and now[axes].title is not old.title:  # clearing makes a new one
                effect.wiped |= old.has_data or old.is_dressed
                effect.was_to_scale |= old.is_to_scale
            elif axes is current:
                effect.held |= old.has_data and (not is_ours or state(axes).hold)
