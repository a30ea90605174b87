"""Zeros and poles, and what follows from them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array
from ...._plots.scaling import fit_limits
from ....systems._charts import draw_locus, draw_map
from ....systems._models import Factored, States, Transfer
from ....systems._roots import damping, damping_table, dc_gain, is_stable, locus, value_at
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_matrix, as_number, shape_of
from ..._syntax.source import ScriptError
from ..graphics.state import figures_of
from ..graphics.styles import finite
from ..registry import BUILTINS, Result
from .charts import Request, declare
from .making import builtin, method
from .models import Model, as_system, vector

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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


@builtin()
def damp(sys: Value, *, scope: Scope, nargout: int) -> Result:
    """[wn, zeta, p] = damp(sys): each pole's natural frequency and damping; or a table of them."""
    if not isinstance(sys, Model):  # a polynomial or a state matrix
        matrix = as_matrix(sys)
        is_square = len(matrix) == matrix.shape[1] > 1 and np.isfinite(matrix).all()
        sys = Model(
            Factored([], np.linalg.eigvals(matrix), 1.0)
            if is_square
            else Transfer(1.0, vector(sys))
        )
    if nargout:
        return tuple(x[:, None] for x in damping(as_system(sys)))
    scope.session.write(damping_table(as_system(sys)))
    return None


def _roots(request: Request) -> Result:
    if request.numbers:
        raise ScriptError("Too many input arguments.")
    return request.system.poles()[:, None], request.system.as_zpk().z[:, None]


def _draw_roots(request: Request) -> list[Axes]:
    _roots(request)
    return draw_map(request.systems)


method("isstable")(lambda sys: is_stable(as_system(sys)))
declare(
    "pzmap pzplot iopzmap iopzplot", "[p, z] = pzmap(sys): the poles and zeros", _roots, _draw_roots
)
_of_systems = BUILTINS["pzmap"]


@builtin(help=_of_systems.help + " pzmap(p, z) draws two columns.")
def pzmap(*arguments: Value, scope: Scope, nargout: int) -> Result:
    shapes = [shape_of(x) for x in arguments if not isinstance(x, Model | str)]
    if len(shapes) == len(arguments) == 2 and max(x[0] for x in shapes) > 1 >= max(
        x[1] for x in shapes
    ):
        arguments = (Model(Factored(vector(arguments[1]), vector(arguments[0]), 1.0)),)
    return _of_systems.body(*arguments, scope=scope, nargout=nargout)  # type: ignore[no-any-return]


declare(
    "rlocus rlocusplot",
    "[r, k] = rlocus(sys), r = rlocus(sys, k): the closed loop's poles, a column for each gain",
    lambda request: locus(request.system, request.vector()),
    lambda request: draw_locus(request.systems, request.vector()),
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
