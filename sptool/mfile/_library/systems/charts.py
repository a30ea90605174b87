"""What the charts of systems share: their arguments, and their options."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array, positive
from ...._plots.canvas import pyplot, state
from ....systems._charts import DEFAULTS, WORDS
from ....systems._models import System
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Opaque,
    Struct,
    Value,
    as_number,
    as_text,
    as_whole,
    describe,
    flat,
    is_cell,
)
from ..._syntax.source import ScriptError
from ..graphics.objects import finished
from ..graphics.state import Figures, figures_of, is_kind
from ..graphics.styles import Style, finite, line_spec
from ..registry import Result, choice, pairs
from .making import builtin, from_data
from .models import Model

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELS = ("Title", "XLabel", "YLabel")


@dataclass
class Request:
    """A call such as bode(sys1, 'r', sys2, w)."""

    figures: Figures
    systems: list[tuple[System, Style]] = field(default_factory=list)
    numbers: list[Value] = field(default_factory=list)  # all else, such as times or frequencies
    options: Struct = field(default_factory=dict)
    hold: str = ""  # lsim's 'zoh' or 'foh'
    is_old: bool = False  # whether it gave num and den, or A, B, C and D

    @property
    def system(self) -> System:
        return self.systems[0][0]

    def vector(self) -> Array | None:
        """The times, frequencies or gains, if any are given."""
        if len(self.numbers) > 1:
            raise ScriptError("It takes systems, line styles and one vector of numbers.")
        if self.numbers and is_cell(ends := self.numbers[0]) and ends.size == 2:  # {wmin, wmax}
            low, high = (positive("each end of the range", as_number(x)) for x in ends.flat)
            return np.geomspace(low, high, 500)
        given = finite(self.numbers[0]) if self.numbers else np.zeros(0)
        return given if given.size else None

    def words(self) -> dict[str, str]:
        return {x: choice(self.options.get(x, each[0]), *each) for x, each in WORDS.items()}

    def set_options(self, given: dict[str, Value]) -> None:
        known = {x.lower(): x for x in (*WORDS, *_LABELS, "Grid", "XLim", "YLim")}
        for name, value in given.items():
            if name.lower() in known:
                self.options[known[name.lower()]] = value
            else:
                self.figures.skip(name)


def read(arguments: Sequence[Value], scope: Scope, nargout: int, more: int = 1) -> Request:
    """At most `more` arrays may follow the system of an old call."""
    request, rest = Request(figures_of(scope)), list(arguments)
    if rest and is_kind(rest[0], "axes"):
        axes, rest = request.figures.target(rest)
        pyplot().sca(axes)
    if len(rest) > 1 and not isinstance(rest[0], Model):
        count = 4 if sum(not isinstance(x, str) for x in rest) >= max(4, 3 + more) else 2
        system, rest = from_data(rest[:count]), rest[count:]
        if count == 4 and more == 1 and rest and isinstance(rest[0], float):  # which input
            system = one_input(system, rest.pop(0))
        rest.insert(0, Model(system))
        request.is_old = True
    for value in rest:
        if isinstance(value, Model):
            name = next((name for name, x in scope.items() if x is value and name != "ans"), "")
            request.systems.append((value.system, {"label": name}))
        elif isinstance(value, dict):
            request.set_options(value)
        elif not isinstance(value, str):
            request.numbers.append(value)
        elif more == 3 and value.lower() in ("zoh", "foh"):
            request.hold = value.lower()
        elif request.systems and (style := line_spec(value)):
            request.systems[-1][1].update(
                {"linestyle": "none" if "marker" in style else "-"} | style
            )
        else:
            raise ScriptError(f"Expected a line style after a system; got '{value}'.")
    if not request.systems:
        raise ScriptError("It needs a system, as from tf.")
    if nargout and len(request.systems) > 1:
        raise ScriptError("With outputs it takes only one system.")
    return request


def one_input(system: System, number: Value) -> System:
    A, B, C, D = system.as_ss().matrices
    place = as_whole(number) - 1
    if not 0 <= place < B.shape[1]:
        raise ScriptError(f"The input must lie between 1 and {B.shape[1]}; got {place + 1}.")
    return from_data([A, B[:, [place]], C, D[:, [place]]], system.period)


def _finish(request: Request, panels: list[Axes]) -> None:
    """The options that all charts have."""
    handles = [request.figures.handle(x) for x in panels]
    for name, value in request.options.items():
        each = list(flat(value)) if is_cell(value) else [value]
        if name == "Grid":
            finished(handles, ("xgrid", value, "ygrid", value))
        elif name in ("XLim", "YLim"):
            for axes, limits in zip(handles, each * len(panels) if name == "XLim" else each):
                axes.set_field(name, limits)
        elif name in _LABELS and isinstance(value, dict):
            for axes in {"Title": handles[:1], "XLabel": handles[-1:]}.get(name, handles):
                finished([axes.field(name)], [x for pair in value.items() for x in pair])  # type: ignore[list-item]


class Chart(Opaque):
    """The handle of bodeplot and its kin, which draws again when its options change."""

    class_name = "chart"

    def __init__(self, request: Request, draw: Callable[[Request], list[Axes]]) -> None:
        self.request, self.draw = request, draw
        self.show()

    def show(self) -> None:
        self.panels = self.draw(self.request)
        _finish(self.request, self.panels)

    def change(self, options: dict[str, Value]) -> None:
        if self.panels[0].figure is None:
            raise ScriptError("Invalid or deleted object: this chart is no longer drawn.")
        self.request.set_options(options)
        title = self.panels[0].get_title()
        pyplot().sca(self.panels[0])
        for axes in self.panels:
            state(axes).hold = False
        self.show()
        if "String" not in self.field("Title"):  # type: ignore[operator]
            self.panels[0].title.set_text(title)

    def field(self, name: str) -> Value:
        return (_defaults() | self.request.options).get(_SPELLINGS.get(name, name), {})

    def set_field(self, name: str, value: Value) -> None:
        self.change({_SPELLINGS.get(name, name): value})


_SPELLINGS = {"FrequencyUnit": "FreqUnits", "MagnitudeUnit": "MagUnits", "PhaseUnit": "PhaseUnits"}


def declare(
    names: str,
    forms: str,
    outputs: Callable[[Request], Result],
    draw: Callable[[Request], list[Axes]],
    more: int = 1,
) -> None:
    """A function that gives its outputs or draws; and after it, one that gives a chart's handle."""
    name, *others = names.split()

    def body(*arguments: Value, scope: Scope, nargout: int) -> Result:
        request = read(arguments, scope, nargout, more)
        if nargout:
            return outputs(request)
        Chart(request, draw)
        return None

    def with_handle(*arguments: Value, scope: Scope, nargout: int) -> Result:
        chart = Chart(read(arguments, scope, 0, more), draw)
        return chart if nargout else None

    builtin(name, help=f"{forms}; with no output, drawn.")(body)
    for other in others:
        builtin(
            other, help=f"h = {other}(sys, ..., options): as {name} draws; h is for setoptions."
        )(with_handle)


def _defaults() -> Struct:
    words: Struct = {**DEFAULTS}
    return words | {name: {} for name in _LABELS}


for _name in "bodeoptions timeoptions pzoptions nyquistoptions".split():
    builtin(_name, help=f"{_name}: a struct of a chart's options, such as FreqUnits and Grid.")(
        lambda preferences="cstprefs": choice(preferences, "cstprefs") and _defaults()
    )


def _chart(h: Value) -> Chart:
    if not isinstance(h, Chart):
        raise ScriptError(
            f"Expected the handle that bodeplot or its kin give; got a {describe(h)}."
        )
    return h


@builtin()
def getoptions(h: Value, name: Value | None = None) -> Value:
    """getoptions(h), getoptions(h, name): the options of a chart from bodeplot or its kin."""
    chart = _chart(h)
    return _defaults() | chart.request.options if name is None else chart.field(as_text(name))


@builtin()
def setoptions(h: Value, *options: Value) -> None:
    """setoptions(h, options), setoptions(h, name, value, ...): draw a chart with other options."""
    first = options[0] if options and isinstance(options[0], dict) else None
    _chart(h).change((first or {}) | dict(pairs(options[first is not None :])))
