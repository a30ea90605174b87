"""Responses in frequency."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...._calling.arguments import Array, positive
from ....systems._charts import UNITS, draw_bode, draw_margins, draw_nichols, draw_nyquist
from ....systems._frequency import band_edge, curves_of, frequencies, margins, response_of
from ....systems._roots import value_at
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_numbers
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, Result, choice
from .charts import Chart, Request, declare, read
from .making import builtin, from_data
from .models import Model, as_system, vector

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _shaped(request: Request, first: Array, second: Array, w: Array) -> Result:
    shape = (-1, 1) if request.is_old else (1, 1, -1)
    return first.reshape(shape), second.reshape(shape), w[:, None]


def _polar_parts(request: Request) -> Result:
    ((w, h, phase),) = curves_of([request.system], request.vector())
    return _shaped(request, abs(h), phase, w)


def _draw_bode(request: Request) -> list[Axes]:
    return draw_bode(request.systems, request.vector(), request.words())


declare(
    "bode bodeplot",
    "[mag, phase, w] = bode(sys), bode(sys, w), bode(sys, {wmin, wmax}): 1x1xN gains and degrees",
    _polar_parts,
    _draw_bode,
)


@builtin()
def bodemag(*arguments: Value, scope: Scope) -> None:
    """bodemag(sys, w): draw the magnitude of the Bode diagram."""
    request = read(arguments, scope, 0)
    request.options["PhaseVisible"] = "off"
    Chart(request, _draw_bode)


@builtin()
def dbode(num: Value, den: Value, Ts: Value, *w: Value, scope: Scope, nargout: int) -> Result:
    """[mag, phase, w] = dbode(num, den, Ts, w): bode for falling powers of z, in old releases."""
    system = from_data([num, den], positive("Ts", as_number(Ts)))
    found = BUILTINS["bode"].call_body(scope, [Model(system), *w], nargout)
    return tuple(as_numbers(x).reshape(-1, 1) for x in found) or None


def _rectangular_parts(request: Request) -> Result:
    ((w, h, _),) = curves_of([request.system], request.vector())
    return _shaped(request, h.real, h.imag, w)


declare(
    "nyquist nyquistplot",
    "[re, im, w] = nyquist(sys), nyquist(sys, w): the frequency response in the plane, as 1x1xN",
    _rectangular_parts,
    lambda request: draw_nyquist(request.systems, request.vector()),
)


declare(
    "nichols nicholsplot",
    "[mag, phase, w] = nichols(sys), nichols(sys, w): gain against phase, as 1x1xN",
    _polar_parts,
    lambda request: draw_nichols(request.systems, request.vector()),
)


@builtin()
def freqresp(sys: Value, w: Value | None = None, units: Value = "rad/s") -> Result:
    """[H, w] = freqresp(sys, w, units): the 1x1xN complex response; units may be 'Hz'."""
    system, unit = as_system(sys), UNITS.get(choice(units, "rad/s", "rad/TimeUnit", *UNITS), 1)
    given = frequencies([system]) if w is None or not vector(w).size else vector(w)
    h = value_at(system, given) if np.iscomplexobj(given) else response_of(system, given * unit)
    return h.reshape(1, 1, -1), given[:, None]


@builtin()
def bandwidth(sys: Value, drop: Value = -3.0) -> float:
    """bandwidth(sys, drop): the first frequency at which the gain is 3 dB, or -drop, below DC."""
    if not isinstance(sys, Model):
        raise ScriptError("It needs a system, as from tf; a matrix's bandwidth is not supported.")
    return band_edge(sys.system, as_number(drop))


@builtin()
def margin(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """[Gm, Pm, Wcg, Wcp] = margin(sys): gain and phase margins; with no output, on a diagram."""
    request = read(arguments, scope, 1)
    if nargout:
        return tuple(margins(request.system))
    Chart(request, lambda x: draw_margins(x.systems, x.vector(), x.words()))
    return None
