"""tf: a transfer function to print, combine and plot."""

import itertools
import math
from typing import Any

import numpy as np

from ...._analysis.analog import analog_response, telling_frequencies
from ...._analysis.circle import response
from ...._analysis.grid import Grid
from ...._analysis.stages import Stage
from ...._analysis.time import natural_length, time_response
from ...._calling.arguments import Array, Numbers, check_order, positive
from ...._forms.polynomials import check_proper, find_roots, without_leading_zeros
from ...._forms.state_space import controller_form
from ...._iir.bilinear import bilinear_polynomials
from ...._iir.impulse_invariance import hold_response
from ...._plots.canvas import label, next_axes, next_panels
from ...._plots.roots import draw_roots
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Opaque,
    Value,
    as_number,
    as_numbers,
    as_reals,
    as_whole,
    boxed,
    check_size,
    flat,
    is_cell,
)
from ..._syntax.source import ScriptError
from ..graphics.styles import line_spec
from ..registry import choice, pairs, topic

builtin = topic("Transfer functions")


class System(Opaque):
    """num/den in falling powers of s, or of z if the sample time is not 0."""

    class_name = "tf"

    def __init__(self, num: Any, den: Any, period: float = 0.0, variable: str = "") -> None:
        self.num, self.den = (
            without_leading_zeros(np.ravel(x).tolist() or [0.0]) for x in (num, den)
        )
        if not self.den[0] or not np.isfinite(self.num + self.den).all():
            raise ScriptError("The coefficients must be finite, and the denominator not 0.")
        check_order("The system", max(len(self.num), len(self.den)) - 1, 1000)
        self.period, self.variable = period, variable or ("z" if period else "s")

    def padded(self) -> tuple[Array, Array]:
        length = max(len(self.num), len(self.den))
        num, den = (np.array([0.0] * (length - len(x)) + x) for x in (self.num, self.den))
        return num, den

    def field(self, name: str) -> Value:
        num, den = (boxed(x[None]) for x in self.padded())
        fields = {
            "numerator": num,
            "denominator": den,
            "Ts": self.period,
            "Variable": self.variable,
        }
        return fields[choice(name, *fields)]

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        if operator == "^" and left is self:
            power = as_whole(right)
            check_order("The power", abs(power), 1000)
            num, den = ((np.poly1d(x) ** abs(power)).coeffs for x in (self.num, self.den))
            return System(*((num, den) if power >= 0 else (den, num)), self.period, self.variable)
        x, y = (
            side if isinstance(side, System) else System(as_number(side), 1.0, self.period)
            for side in (left, right)
        )
        if x.period != y.period:
            raise ScriptError("The sample times of the two systems must agree.")
        times = np.convolve
        if operator in ("+", "-"):
            num = np.polyadd(times(x.num, y.den), float(operator + "1") * times(y.num, x.den))
        elif operator in ("*", "/"):
            num = times(x.num, y.num if operator == "*" else y.den)
        else:
            return super().operate(operator, left, right)
        return System(
            num, times(x.den, y.num if operator == "/" else y.den), self.period, self.variable
        )

    def _polynomial_text(self, terms: Array) -> str:
        text = ""
        for place, term in enumerate(terms.tolist()):
            power = -place if self.variable == "z^-1" else len(terms) - 1 - place
            factor = "" if not power else self.variable[0] + f"^{power}" * (power != 1)
            size = (
                f"{abs(term.real):.4g}".replace("e+", "e")
                if not term.imag
                else f"({term:.4g})".replace("j", "i")
            )
            if term:
                sign = "-" if term.real < 0 and not term.imag else "+"
                text += f" {sign} " if text else sign.strip("+")
                text += factor if size == "1" and factor else f"{size} {factor}".rstrip()
        return text or "0"

    def lines(self) -> list[str]:
        above, below = map(self._polynomial_text, self.padded())
        width = max(len(above), len(below))
        rows = [above] if below == "1" else [above.center(width), "-" * width, below.center(width)]
        ending = ["Continuous-time transfer function."]
        if self.period:
            time = "unspecified" if self.period < 0 else f"{self.period:.5g} seconds"
            ending = [f"Sample time: {time}", "Discrete-time transfer function."]
        return [*(f"  {row}".rstrip() for row in rows), "", *ending]


@builtin()
def tf(num: Value, *arguments: Value) -> Value:
    if isinstance(num, str):
        period = 0.0 if choice(num, "s", "z") == "s" else as_number((*arguments, -1.0)[0])
        return System([1.0, 0.0], 1.0, period)
    if not arguments:
        return num if isinstance(num, System) else System(as_number(num), 1.0)
    den, *rest = arguments
    period = as_number(rest.pop(0)) if rest and not isinstance(rest[0], str) else 0.0
    variable = ""
    for name, value in pairs(rest):
        if choice(name, "Variable", "Ts") == "Ts":
            period = as_number(value)
        else:
            variable = choice(value, "s", "p", "z", "q", "z^-1")
    top, bottom = flat(as_numbers(num)), flat(as_numbers(den))
    if variable == "z^-1":
        top, bottom = (np.pad(x, (0, max(len(top), len(bottom)) - len(x))) for x in (top, bottom))
    return System(top, bottom, period or (-1.0 if variable[:1] in ("z", "q") else 0.0), variable)


builtin("filt")(lambda num, den, Ts=-1.0: tf(num, den, Ts, "Variable", "z^-1"))
builtin("pole")(lambda sys: find_roots(tf(sys).den)[:, None])
builtin("zero")(lambda sys: (find_roots(tf(sys).num)[:, None], tf(sys).num[0] / tf(sys).den[0]))


@builtin()
def c2d(sys: Value, Ts: Value, method: Value = "zoh") -> Value:
    """The method is 'zoh', or 'tustin' or 'bilinear'."""
    system, period = tf(sys), positive("Ts", Ts)
    if system.period:
        raise ScriptError("The system is discrete already.")
    if choice(method, "zoh", "tustin", "bilinear") == "zoh":
        return System(*hold_response(system.num, system.den, period), period)
    return System(*bilinear_polynomials(system.num, system.den, 2 / period), period)


@builtin()
def printsys(num: Value, den: Value, variable: Value = "s", *, scope: Scope) -> None:
    system = tf(num, den, "Variable", variable)
    rows = itertools.takewhile(bool, system.lines())
    scope.session.write("\nnum/den = \n\n" + "".join(f"{row}\n" for row in rows))


@builtin()
def tfdata(sys: Value, form: Value = None) -> Value:
    system = tf(sys)
    if form is not None and choice(form, "v"):
        return *system.padded(), system.period
    return system.field("num"), system.field("den"), system.period


def _read(arguments: tuple[Value, ...]) -> tuple[list[tuple[System, Any]], Array | None]:
    """The systems of a call, or its num and den, with their styles; and times or frequencies."""
    if len(arguments) > 1 and not isinstance(arguments[0], System):
        arguments = tf(*arguments[:2]), *arguments[2:]
    systems: list[tuple[System, Any]] = []
    rest = []
    for value in arguments:
        if isinstance(value, System):
            systems.append((value, {}))
        elif systems and isinstance(value, str) and (style := line_spec(value)):
            systems[-1][1].update(style)
        elif is_cell(value) and value.size == 2:  # {wmin, wmax}
            rest.append(np.geomspace(as_number(value.item(0)), as_number(value.item(1)), 500)[None])
        else:
            rest.append(value)
    if not systems or len(rest) > 1 or any(isinstance(x, str) for x in rest):
        raise ScriptError("It takes systems, line styles and one vector of times or frequencies.")
    return systems, flat(as_reals(rest[0])) if rest else None


def _times(system: System, given: Array | None) -> Array:
    if given is not None and len(given) > 1:
        return given
    if system.period:
        step = abs(system.period)
        count = (
            min(natural_length([Stage(*system.padded())], 1e-3), 10**5)
            if given is None
            else given[0] / step + 1 + 1e-9
        )
        check_size(1, count)
        return np.arange(int(count)) * step
    poles = find_roots(system.den)
    rates = np.where(abs(poles.real) > 1e-6 * abs(poles), abs(poles.real), abs(poles) / 5)
    end = given[0] if given is not None else 7 / rates[rates > 0].min() if rates.any() else 10.0
    return np.linspace(0, end, int(np.clip(5 * end * abs(poles).max(initial=0), 500, 20000)))


def _sampled(system: System, times: Array, *, step: bool) -> Array:
    check_proper(system.num, system.den)
    if system.period:
        places = np.round(times / abs(system.period)).astype(int)
        if not places.size or places.min() < 0:
            raise ScriptError("The times must not be negative.")
        check_size(1, places.max())
        h = time_response([Stage(*system.padded())], places.max() + 1, step=step)[places]
        return np.asarray(h if step else h / abs(system.period))
    from scipy.linalg import expm

    den: Numbers = system.den + [0.0] * step  # a step response is that of an impulse, integrated
    if len(den) == 1:
        return 0 * times
    # In units of the poles' size, the companion matrix is of moderate norm.
    unit = abs(find_roots(den)).max() or 1.0
    num = [0.0] * (len(den) - len(system.num)) + system.num
    num, den = ([x / unit**k for k, x in enumerate(terms)] for terms in (num, den))
    A, state, C, _ = controller_form([num], den)
    values, gap, advance = [], math.nan, A
    for wait in np.diff(times, prepend=0) * unit:
        if not abs(wait - gap) <= 1e-12 * abs(wait):
            gap, advance = wait, expm(A * wait)
        state = advance @ state
        values.append((C @ state).item() * unit)
    return np.array(values)


def _time_plot(kind: str) -> Any:
    def body(*arguments: Value, nargout: int) -> Value:
        systems, given = _read(arguments)
        axes = None if nargout else next_axes()
        for system, style in systems:
            times = _times(system, given)
            values = _sampled(system, times, step=kind == "Step")
            if axes is None and isinstance(arguments[0], System):
                return values[:, None], times[:, None]
            if axes is None:  # the old form, [y, x, t] = step(num, den), which has no states x
                return values[:, None], EMPTY, times[:, None]
            steps = "steps-post" if system.period else "default"
            axes.plot(times, values.real, drawstyle=steps, **style)
            axes.margins(x=0)
        label(axes, "Time (seconds)", "Amplitude", f"{kind} Response")
        return None

    return body


builtin("impulse")(_time_plot("Impulse"))
builtin("step")(_time_plot("Step"))


def _by_samples(kind: str) -> Any:
    def body(num: Value, den: Value, count: Value = None, *, nargout: int) -> Value:
        last = () if count is None else (count - 1 if type(count) is float else count,)
        result = _time_plot(kind)(tf(num, den, 1.0), *last, nargout=nargout)
        return result and result[0]

    return body


builtin("dimpulse")(_by_samples("Impulse"))
builtin("dstep")(_by_samples("Step"))


@builtin()
def bode(*arguments: Value, nargout: int) -> Value:
    """With outputs, the magnitude and phase are columns rather than 1x1xN."""
    systems, given = _read(arguments)
    panels = [] if nargout else next_panels(2)
    for system, style in systems:
        if system.period:
            w = np.logspace(-3, 0, 500) * math.pi / abs(system.period) if given is None else given
            h = response([Stage(*system.padded())], Grid(w * abs(system.period)))
        else:
            w = telling_frequencies(system.num, system.den, 500) if given is None else given
            h = analog_response(system.num, system.den, w)
        phase = np.degrees(np.unwrap(np.angle(h)))
        if nargout:
            return abs(h)[:, None], phase[:, None], w[:, None]
        for axes, values, name in zip(
            panels, (20 * np.log10(abs(h)), phase), ("Magnitude (dB)", "Phase (deg)")
        ):
            axes.semilogx(w, values, **style)
            axes.margins(x=0)
            label(axes, "Frequency (rad/s)", name, "Bode Diagram" if axes is panels[0] else "")
    return None


@builtin()
def pzmap(*arguments: Value, nargout: int) -> Value:
    systems, extra = _read(arguments)
    if extra is not None:
        raise ScriptError("Too many input arguments.")
    axes = None if nargout else next_axes()
    for system, style in systems:
        zeros, poles = find_roots(system.num), find_roots(system.den)
        if nargout:
            return poles[:, None], zeros[:, None]
        for marks in draw_roots(axes, zeros, poles, circle=bool(system.period))[:2]:
            marks.set_color(style.get("color", marks.get_color()))
    return None
