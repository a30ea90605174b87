"""Charts of functions, given as handles or as text: fplot, ezplot and their kin."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import Value, as_numbers, describe, flat, is_cell, normal
from ..._syntax import tree
from ..._syntax.parser import parse
from ..._syntax.source import ScriptError, Source
from ..language.evaluation import eval_
from ..registry import BUILTINS, Result, topic
from .objects import Graphic, finished
from .state import figures_of, is_kind
from .styles import COLOUR_ORDER, finite, line_spec

if TYPE_CHECKING:
    from matplotlib.lines import Line2D

builtin = topic("Graphics")
_POINTS = 2000  # of a curve. One less is prime, so that they miss the period of a round frequency
_SURFACE_POINTS, _CONTOUR_POINTS = 36, 200  # along each side
_CONSTANTS = {"pi", "i", "j", "eps", "Inf", "inf", "NaN", "nan"}


@dataclass
class _Function:
    handle: Handle
    parameters: list[str]
    text: str

    def at(self, scope: Scope, *places: Array) -> Array:
        """Its values: all at once if that gives what single points give, or else one by one."""
        shape, points = places[0].shape, [flat(x) for x in places[: len(self.parameters)]]

        def one(k: int) -> Array:
            return flat(as_numbers(self.handle.call(scope, [float(x[k]) for x in points], 1)[0]))

        count, first = places[0].size, one(0)
        try:
            values = as_numbers(self.handle.call(scope, [x[:, None] for x in points], 1)[0])
        except ScriptError:
            values = np.zeros(0)
        if values.shape != (count, len(first)) or not all(
            np.allclose(values[k], one(k), equal_nan=True) for k in (0, count // 3, count - 1)
        ):
            rows = [one(k) for k in range(count)]
            if {len(x) for x in rows} != {len(first)}:
                raise ScriptError("The function must give as many values at each point.")
            values = np.array(rows)
        if not len(first) or (len(first) > 1 and min(shape) > 1):
            raise ScriptError(f"The function must give one number; got {len(first)}.")
        is_real = abs(values.imag) <= 1e-10 * np.fmax(abs(values.real), 1e-3)
        if not is_real.any() and values.dtype.kind == "c":
            warn("The function has no real values there, so nothing is drawn.")
        values = np.where(is_real, values.real, np.nan)
        return values if len(first) > 1 else values.reshape(shape, order="F")


def _function(value: Value, scope: Scope) -> _Function:
    if isinstance(value, float):
        value = repr(value)
    if isinstance(value, str):
        text = re.sub(r"(?<![<>~=])==?(.*)", r"-(\1)", value)  # an equation
        body = parse(Source.of(f"({text})", "<function>")).body
        called = {x.target for x in tree.walk(body) if isinstance(x, tree.Index)}
        names = {x.name for x in tree.walk(body) if isinstance(x, tree.Name) and x not in called}
        if value.isidentifier() and len(value) > 2 and value in scope.session.library:
            text, names = f"{value}(x)", {"x"}
        parameters = sorted(names - _CONSTANTS) or ["x"]
        code = f"@({', '.join(parameters)}) " + re.sub(r"\.?([*/^])", r".\1", text)
        handle = eval_(code, scope=Scope(scope.session), nargout=1)[0]  # type: ignore[index]
        return _Function(handle, parameters, value)  # type: ignore[arg-type]
    if not isinstance(value, Handle):
        raise ScriptError(f"Expected a function handle or a text; got a {describe(value)}.")
    if match := re.match(r"@\((.*?)\)\s*(.*)", value.text, re.S):
        return _Function(value, re.findall(r"[\w~]+", match[1]), match[2])
    return _Function(value, ["x"], value.text.lstrip("@"))


@dataclass
class _Call:
    scope: Scope
    target: list[Value]  # the axes, if the call names them
    functions: list[_Function]
    ends: Array  # low and high of each variable
    options: list[Value]
    is_easy: bool  # of the ez family, which writes labels

    def line(self) -> Array:
        if any(len(x.parameters) > 1 for x in self.functions):
            raise ScriptError("Each function must have one variable.")
        return np.linspace(float(self.ends[0]), float(self.ends[1]), _POINTS)[:, None]

    def plane(self, count: int) -> list[Array]:
        if any(len(x.parameters) > 2 for x in self.functions):
            raise ScriptError("The function must have one or two variables.")
        return list(
            np.meshgrid(*(np.linspace(a, b, count) for a, b in (self.ends[:2], self.ends[-2:])))
        )

    def values(self, *places: Array) -> list[Array]:
        return [x.at(self.scope, *places) for x in self.functions]

    def draw(self, chart: str, *data: Value, output: int = 0) -> Value:
        given = [*self.target, *data, *self.options]
        drawn = BUILTINS[chart].call(self.scope, given, output + 1)[output]
        figures = figures_of(self.scope)
        axes = figures.target(self.target)[0]
        if self.is_easy:
            names = self.functions[0].parameters if len(self.functions) == 1 else "xyz"
            texts = {
                "title": ", ".join(re.sub(r"\.([*/^])", r"\1", x.text) for x in self.functions)
            }
            texts |= dict(zip(("xlabel", "ylabel"), names if axes.name != "polar" else ()))
            for name, text in texts.items():
                label = figures.handle(axes).field(name)
                finished([label], ("interpreter", "none", "string", text))  # type: ignore[list-item]
        return drawn


def _spare_poles(line: Graphic[Line2D], function: _Function, x: Array, scope: Scope) -> None:
    """Near a pole the values grow without end, so the limits follow the bulk of the others."""
    y, axes = np.asarray(line.artist.get_ydata(), float), line.artist.axes
    if axes is None or axes.name != "rectilinear" or np.isfinite(y).sum() < 100:
        return
    peak = int(np.nanargmax(np.where(np.isfinite(y), abs(y), np.nan)))
    near = np.linspace(x[max(peak - 1, 0), 0], x[min(peak + 1, len(x) - 1), 0], 200)[:, None]
    low, high = np.percentile(y[np.isfinite(y)], [3, 97])
    if (abs(function.at(scope, near)) > 10 * abs(y[peak])).any() and high - low > 1e-4 * abs(
        y[peak]
    ) / _POINTS:
        others = [np.asarray(each.get_ydata()) for each in axes.lines if each is not line.artist]
        known = np.concatenate([[low, high], *others])
        known = known[np.isfinite(known)]
        axes.dataLim.intervaly = known.min(), known.max()


def _curve(call: _Call, nargout: int) -> Result:
    if call.is_easy and len(call.functions) == 1 and len(call.functions[0].parameters) == 2:
        return _implicit(call, nargout)
    t = call.line()
    values = call.values(t)
    if nargout > 1:
        return (t, *values)[-2:]
    drawn = call.draw("plot", *[t, *values][-2:])
    axes = figures_of(call.scope).target(call.target)[0]
    if len(values) == 1 and isinstance(drawn, Graphic):
        _spare_poles(drawn, call.functions[0], t, call.scope)
        drawn.artist.set_label(drawn.given.get("displayname", call.functions[0].text))
    if len(values) == 1:
        axes.set_xmargin(0)
    if call.is_easy and len(call.ends) == 4:
        figures_of(call.scope).handle(axes).set_field("ylim", call.ends[None, 2:])
    return drawn


def _implicit(call: _Call, nargout: int) -> Result:
    x, y = call.plane(_CONTOUR_POINTS)
    if not len(call.options) % 2:
        call.options = ["color", normal(COLOUR_ORDER[:1]), *call.options]
    return call.draw("contour", x, y, *call.values(x, y), np.zeros((1, 2)), output=1)


def _space_curve(call: _Call, nargout: int) -> Result:
    if len(call.functions) != 3:
        raise ScriptError("It needs a function for each of x, y and z.")
    return call.draw("plot3", *call.values(call.line()))


def _polar_curve(call: _Call, nargout: int) -> Result:
    return call.draw(
        "polar" if call.is_easy else "polarplot", call.line(), *call.values(call.line())
    )


def _over_plane(chart: str) -> Callable[[_Call, int], Result]:
    def draw(call: _Call, nargout: int) -> Result:
        is_contour = chart.startswith("contour")
        x, y = call.plane(_CONTOUR_POINTS if is_contour else _SURFACE_POINTS)
        if len(call.functions) == 2:
            raise ScriptError("It needs one function, or one for each of x, y and z.")
        return call.draw(chart, *[x, y, *call.values(x, y)][-3:], output=int(is_contour))

    return draw


def _chart(name: str, draw: Callable[[_Call, int], Result], most: int) -> Callable[..., Result]:
    is_easy = name.startswith("ez")

    def body(*arguments: Value, scope: Scope, nargout: int) -> Result:
        rest = list(arguments)
        target = [rest.pop(0)] if rest and is_kind(rest[0], "axes") else []
        if not rest:
            raise ScriptError("Not enough input arguments.")
        if is_cell(rest[0]) and rest[0].size:  # several, each for itself
            figures = figures_of(scope)
            first, *others = flat(rest[0])
            body(*target, first, *rest[1:], scope=scope, nargout=0)
            with figures.holding(figures.target(target)[0]):
                for each in others:
                    body(*target, each, *rest[1:], scope=scope, nargout=0)
            return None
        functions = [_function(rest.pop(0), scope)]
        while rest and len(functions) < most and _is_function(rest[0], is_easy):
            functions.append(_function(rest.pop(0), scope))
        is_round = "polar" in name or (is_easy and len(functions) > 1)
        ends = np.array(
            [0, 2 * np.pi] if is_round else [-2 * np.pi, 2 * np.pi] if is_easy else [-5, 5]
        )
        if rest and not isinstance(rest[0], str):
            is_split = len(rest) > 1 and all(isinstance(x, float) for x in rest[:2])
            ends = finite(np.array([[rest.pop(0), rest.pop(0)]]) if is_split else rest.pop(0), 2, 4)
        if not (ends[::2] < ends[1::2]).all():
            raise ScriptError(f"The interval must increase; got {ends[0]:g} and {ends[1]:g}.")
        while rest and isinstance(rest[0], float):  # a tolerance or a count of old releases
            figures_of(scope).skip(f"{name} resolution")
            del rest[0]
        drawn = draw(_Call(scope, target, functions, ends, rest, is_easy), nargout)
        return drawn if nargout else None

    return body


def _is_function(value: Value, is_easy: bool) -> bool:
    is_text = isinstance(value, str) and (line_spec(value) is None or value == "x")
    return isinstance(value, Handle) or (is_easy and is_text)


_CHARTS = (
    ("fplot ezplot", _curve, 2, "(f, [a b], style): draws f, or with two functions x against y"),
    ("fplot3 ezplot3", _space_curve, 3, "(x, y, z, [a b]): draws a curve in space"),
    ("fpolarplot ezpolar", _polar_curve, 1, "(r, [a b]): draws a curve in polar axes"),
    ("fimplicit", _implicit, 1, "(f, [a b c d]): draws where f(x, y) is 0"),
    ("fsurf ezsurf", _over_plane("surf"), 3, "(f, [a b c d]): draws a surface"),
    ("fmesh ezmesh", _over_plane("mesh"), 3, "(f, [a b c d]): draws a mesh"),
    ("fcontour ezcontour", _over_plane("contour"), 1, "(f, [a b c d]): draws contours"),
)
NAMES = [name for names, *_ in _CHARTS for name in names.split()]
for _names, _draw, _most, _what in _CHARTS:
    for _name in _names.split():
        _help = f"{_name}{_what}; a function: a handle or a text."
        builtin(_name, help=_help)(_chart(_name, _draw, _most))
