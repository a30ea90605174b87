"""Zeros and poles, and what follows from them."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import numpy as np

from ...._calling.arguments import Array
from ...._forms.polynomials import check_proper
from ...._plots.canvas import next_axes, next_colour
from ...._plots.roots import draw_roots
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_matrix, as_number, shape_of
from ..._syntax.source import ScriptError
from ..graphics.scaling import fit_limits
from ..graphics.state import figures_of
from ..graphics.styles import finite
from ..registry import BUILTINS, Result
from .charts import Request, declare
from .making import builtin, method
from .models import Factored, States, System, Transfer, as_system, control, vector

if TYPE_CHECKING:
    from matplotlib.axes import Axes

GUIDE: dict[str, Any] = {"color": "0.4", "linestyle": ":", "linewidth": 1, "gid": "guide"}


def continuous_roots(system: System, roots: Array) -> Array:
    """The s that a root in z stands for."""
    if not system.period:
        return roots
    return np.asarray(
        (np.log(abs(roots)) / abs(system.period)) + 1j * (np.angle(roots) / abs(system.period))
    )


def value_at(system: System, points: Array) -> Array:
    if isinstance(system, Transfer):
        return np.asarray(np.polyval(system.num, points) / np.polyval(system.den, points))
    factored = system.as_zpk()
    values = np.full(len(points), factored.k, complex)
    for zero, pole in zip_longest(factored.z, factored.p):  # in turns, so as not to overflow
        values *= (1 if zero is None else points - zero) / (1 if pole is None else points - pole)
    return values


def dc_gain(system: System) -> complex:
    point, plain = 1.0 if system.period else 0.0, system.as_tf()
    num, den = np.array(plain.num), np.array(plain.den)

    def vanishes(terms: Array) -> bool:
        return bool(abs(np.polyval(terms, point)) <= 2e-16 * len(terms) * point * abs(terms).sum())

    if isinstance(system, Factored) and point not in system.p:
        value = complex(value_at(system, np.array([point]))[0])
        return value if np.iscomplexobj(plain.num + plain.den) else value.real
    while num.any() and vanishes(num) and vanishes(den):
        num, den = np.polyder(num), np.polyder(den)
    return (
        complex(math.inf if num.any() else 0)
        if vanishes(den)
        else complex(np.polyval(num, point) / np.polyval(den, point))
    )


@builtin()
def dcgain(sys: Value, den: Value | None = None) -> Result:
    """dcgain(sys), dcgain(num, den): the gain at s = 0, or at z = 1."""
    system = as_system(sys) if den is None else Transfer(vector(sys), vector(den))
    if isinstance(system, States):
        A, B, C, D = system.matrices
        parts = [
            [States(A, b[:, None], c[None], d[None, None], system.period) for b, d in zip(B.T, row)]
            for c, row in zip(C, D)
        ]
        return np.array([[dc_gain(x) for x in row] for row in parts])
    return dc_gain(system)


@builtin()
def evalfr(sys: Value, x: Value) -> Array:
    """evalfr(sys, x): the transfer function at the complex point s = x, or z = x."""
    return value_at(as_system(sys), vector(x))


@method("eig")
@builtin()
def pole(sys: Value) -> Array:
    """pole(sys): the column of a system's poles."""
    return as_system(sys).poles()[:, None]


@builtin("zero tzero")
def _zero(sys: Value) -> Result:
    """[z, gain] = zero(sys), tzero(sys): the column of a system's zeros, and its gain."""
    factored = as_system(sys).as_zpk()
    return factored.z[:, None], factored.k


@method("isstable")
def is_stable(sys: Value) -> bool:
    system = as_system(sys)
    poles = system.poles()
    return bool(
        (abs(poles) < 1 - 1e-14 if system.period else poles.real < -1e-14 * abs(poles)).all()
    )


@builtin()
def damp(sys: Value, *, scope: Scope, nargout: int) -> Result:
    """[wn, zeta, p] = damp(sys): each pole's natural frequency and damping; or a table of them."""
    if not isinstance(sys, System):  # a polynomial or a state matrix
        matrix = as_matrix(sys)
        is_square = len(matrix) == matrix.shape[1] > 1 and np.isfinite(matrix).all()
        sys = (
            Factored([], np.linalg.eigvals(matrix), 1.0)
            if is_square
            else Transfer(1.0, vector(sys))
        )
    poles = sys.poles()
    s = continuous_roots(sys, poles)
    rising = np.argsort(abs(s), kind="stable")
    poles, s = poles[rising], s[rising]
    zeta = -np.cos(np.angle(s))
    if nargout:
        return abs(s)[:, None], zeta[:, None], poles[:, None]
    columns = {
        "Pole": [
            f"{x.real: .2e}" + (f" {'-+'[x.imag > 0]} {abs(x.imag):.2e}i" if x.imag else "")
            for x in poles.tolist()
        ],
        "Magnitude": abs(poles),
        "Damping": zeta,
        "Frequency\n(rad/seconds)": abs(s),
        "Time Constant\n(seconds)": 1 / (0 - s.real),
    }
    if not sys.period:
        del columns["Magnitude"]
    table = [
        [
            *f"{name}\n".split("\n")[:2],
            "",
            *(x if isinstance(x, str) else f"{x: .2e}".replace("inf", "Inf") for x in values),
        ]
        for name, values in columns.items()
    ]
    widths = [max(map(len, column)) + 4 for column in table]
    rows = ["".join(x.center(n) for x, n in zip(row, widths)).rstrip() for row in zip(*table)]
    scope.session.write("\n" + "\n".join(rows) + "\n\n")
    return None


def _roots(request: Request) -> Result:
    if request.numbers:
        raise ScriptError("Too many input arguments.")
    return request.system.poles()[:, None], request.system.as_zpk().z[:, None]


def _draw_map(request: Request) -> list[Axes]:
    _roots(request)
    factored, axes = [x.as_zpk() for x, _ in request.systems], next_axes()
    for system, (_, style) in zip(factored, request.systems):
        zeros, poles, guides = draw_roots(axes, system.z, system.p, circle=bool(system.period))
        for marks in (zeros, poles):
            marks.set_color(style.get("color", marks.get_color()))
        poles.set_label(style["label"])
        zeros.set_gid("zeros" if len(factored) > 1 else None)  # a legend has one entry a system
    axes.set(xlabel="Real Axis", ylabel="Imaginary Axis")
    if axes.get_title() == "Pole-Zero Plot":
        axes.title.set_text("Pole-Zero Map")
    return [axes]


declare(
    "pzmap pzplot iopzmap iopzplot", "[p, z] = pzmap(sys): the poles and zeros", _roots, _draw_map
)
_of_systems = BUILTINS["pzmap"]


@builtin(help=_of_systems.help + " pzmap(p, z) draws two columns.")
def pzmap(*arguments: Value, scope: Scope, nargout: int) -> Result:
    shapes = [shape_of(x) for x in arguments if not isinstance(x, System | str)]
    if len(shapes) == len(arguments) == 2 and max(x[0] for x in shapes) > 1 >= max(
        x[1] for x in shapes
    ):
        arguments = (Factored(vector(arguments[1]), vector(arguments[0]), 1.0),)
    return _of_systems.body(*arguments, scope=scope, nargout=nargout)  # type: ignore[no-any-return]


def _locus(system: System, gains: Array | None) -> tuple[Array, Array]:
    plain = system.as_tf()
    check_proper(plain.num, plain.den)
    if len(plain.den) < 2 or not plain.num[0] or np.iscomplexobj(plain.num + plain.den):
        raise ScriptError("It needs a system with poles, and with real coefficients.")
    with control("The root locus of this system cannot be found.") as library:
        found = library.root_locus_map(library.tf(plain.num, plain.den), gains)
    return np.array(found.loci).T, np.array(found.gains, float)


def _draw_locus(request: Request) -> list[Axes]:
    loci = [_locus(system, request.vector())[0] for system, _ in request.systems]
    axes = next_axes()
    for branches, (_, style) in zip(loci, request.systems):
        look = style if len(loci) == 1 else {"color": next_colour(axes)} | style
        for line in axes.plot(branches.real.T, branches.imag.T, **look)[1:] * (len(loci) > 1):
            line.set_gid("branch")
    for system, _ in request.systems:
        factored = system.as_zpk()
        for marks in draw_roots(axes, factored.z, factored.p, circle=bool(system.period))[:2]:
            marks.set(color="k", gid="guide")
    axes.set(xlabel="Real Axis", ylabel="Imaginary Axis")
    axes.title.set_text("Root Locus")
    # The branches run on to infinity, but the limits follow their part around the roots.
    roots = np.concatenate(
        [np.r_[x.as_zpk().z, x.poles(), bool(x.period)] for x, _ in request.systems]
    )
    points = np.concatenate([roots, *(x.ravel() for x in loci)])
    near = points[abs(points) <= 3 * (abs(roots).max() or 1)]
    near = np.r_[near, [1j, -1j, -1] if request.system.period else []]
    axes.dataLim.update_from_data_xy(np.c_[near.real, near.imag], ignore=True)
    return [axes]


declare(
    "rlocus rlocusplot",
    "[r, k] = rlocus(sys), r = rlocus(sys, k): the closed loop's poles, a column for each gain",
    lambda request: _locus(request.system, request.vector()),
    _draw_locus,
)


def _grid(*, discrete: bool) -> Callable[..., None]:
    def body(*arguments: Value, scope: Scope) -> None:
        from matplotlib.collections import LineCollection

        numbers = [x for x in arguments if not isinstance(x, str)]
        if len(numbers) not in (0, 2, 2 + discrete):
            raise ScriptError("It takes damping ratios and natural frequencies, or neither.")
        axes = figures_of(scope).axes()
        if axes.name != "rectilinear":
            return figures_of(scope).skip("sgrid and zgrid", "Only flat axes take them.")
        fit_limits(axes)
        reach = math.pi if discrete else float(abs(np.array(axes.axis())).max())
        zeta, wn = (
            map(finite, numbers[:2])
            if numbers
            else (np.arange(10) / 10, np.arange(1, 11) / 10 * reach)
        )
        wn = wn * (as_number(numbers[2]) if numbers[2:] else 1)
        turn, way = np.linspace(np.pi / 2, np.pi, 100), np.linspace(0, 1, 100)
        rays = [
            way
            * (-x + 1j * math.sqrt(1 - x * x))
            * reach
            * (1 / math.sqrt(1 - x * x) if discrete else 2)
            for x in zeta[:100]
            if 0 <= x < 1
        ]
        curves = np.array([*rays, *(x * np.exp(1j * turn) for x in wn[:100])]).reshape(-1, 100)
        curves = np.exp(curves) if discrete else curves
        for half in (curves, curves.conj()):
            lines = LineCollection(
                list(np.stack([half.real, half.imag], -1)),
                colors="0.6",
                linestyles=":",
                linewidths=0.7,
                gid="guide",
            )
            axes.add_collection(lines, autolim=discrete)
        axes.autoscale_view()
        return None

    return body


for _name in ("sgrid", "zgrid"):
    _help = f"{_name}, {_name}(zeta, wn): add lines of equal damping and natural frequency."
    builtin(_name, help=_help)(_grid(discrete=_name == "zgrid"))
