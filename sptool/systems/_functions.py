"""The public functions, which take python-control's systems and give them."""

import functools
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, ParamSpec, TypeVar

import numpy as np

from .._calling.arguments import Arg, Array, array, numbers, positive, scalar
from .._calling.errors import Refusal, run_as, show
from . import _charts, _frequency, _roots, _sampling, _time
from ._models import States, System, Transfer, in_delays

Given = ParamSpec("Given")
Result = TypeVar("Result")


def _public(function: Callable[Given, Result]) -> Callable[Given, Result]:
    def quiet(*args: Any, **options: Any) -> Result:
        with np.errstate(all="ignore"):  # a response may well be 0 or infinite
            return function(*args, **options)

    @functools.wraps(function)
    def call(*args: Given.args, **options: Given.kwargs) -> Result:
        return run_as(function.__name__, quiet, args, options)

    return call


def is_of_control(value: object) -> bool:
    names = {(x.__module__.partition(".")[0], x.__name__) for x in type(value).__mro__}
    return bool(names & {("control", "TransferFunction"), ("control", "StateSpace")})


def own(sys: Any) -> System:
    if not is_of_control(sys):
        raise Refusal(f"sys must come from control.tf, zpk or ss; got {show(sys)}.")
    period = -1.0 if sys.dt is True else float(sys.dt or 0)
    if hasattr(sys, "A"):
        return States(sys.A, sys.B, sys.C, sys.D, period)
    if not sys.issiso():
        raise Refusal("a transfer function must have one input and one output; use control.ss.")
    return Transfer(sys.num[0][0], sys.den[0][0], period)


def _of_control(system: System) -> Any:
    import control

    period = True if system.period < 0 else system.period
    if isinstance(system, States):
        return control.ss(*system.matrices, period)
    return control.tf(system.as_tf().num, system.as_tf().den, period)


def _vector(name: str, value: Arg, *, real: bool = True) -> Array:
    return np.array(numbers(name, () if value is None else value, real=real, empty=True))


def _given(name: str, value: Arg) -> Array | None:
    found = _vector(name, value)
    return found if len(found) else None


def _styled(systems: tuple[Any, ...]) -> _charts.Styled:
    """A system may be followed by a dict of Matplotlib's keywords for its line."""
    styled: _charts.Styled = []
    for each in systems or (None,):
        if isinstance(each, dict) and styled:
            styled[-1][1].update(each)
        else:
            styled.append((own(each), {}))
    return styled


@_public
def filt(b: Arg, a: Arg, Ts: float = -1) -> Any:
    """The discrete transfer function of coefficients in rising powers of z^-1."""
    return _of_control(in_delays(_vector("b", b), _vector("a", a), scalar("Ts", Ts) or -1.0))


@_public
def tfdata(sys: Any) -> tuple[Array, Array]:
    """The numerator and the denominator, of one length."""
    return own(sys).as_tf().padded()


@_public
def zpkdata(sys: Any) -> tuple[Array, Array, float]:
    """The zeros, the poles and the gain."""
    factored = own(sys).as_zpk()
    return factored.z, factored.p, factored.k.real


@_public
def pole(sys: Any) -> Array:
    """The poles, in the order of MATLAB's roots."""
    return own(sys).poles()


@_public
def isstable(sys: Any) -> bool:
    """Whether all poles lie in the left half plane, or inside the unit circle."""
    return _roots.is_stable(own(sys))


@_public
def dcgain(sys: Any) -> float:
    """The gain at s = 0 or z = 1, also where a zero cancels a pole there."""
    return _roots.dc_gain(own(sys)).real


@_public
def damp(sys: Any) -> tuple[Array, Array, Array]:
    """The rising natural frequencies, with their damping ratios and poles."""
    return _roots.damping(own(sys))


@_public
def minreal(sys: Any, tol: float | None = None) -> Any:
    """The system without the zeros and poles that cancel."""
    return _of_control(_roots.minimal(own(sys), *[] if tol is None else [positive("tol", tol)]))


@_public
def c2d(sys: Any, Ts: float, method: str = "zoh", prewarp: float = 0) -> Any:
    """Sample by 'zoh', 'foh', 'impulse', 'matched' or 'tustin', matched at `prewarp` rad/s."""
    period = positive("Ts", Ts)
    how = _sampling.method_of(method, scalar("prewarp", prewarp), period)
    return _of_control(_sampling.sampled(own(sys), period, *how))


@_public
def d2c(sys: Any, method: str = "zoh", prewarp: float = 0) -> Any:
    """Undo c2d, by 'zoh', 'tustin' or 'matched'."""
    system = own(sys)
    how = _sampling.method_of(method, scalar("prewarp", prewarp), system.period)
    return _of_control(_sampling.continuous(system, *how))


def _outputs(response: _time.Response) -> tuple[Array, Array]:
    t, y, _ = response
    return y.reshape(len(t), *(n for n in y.shape[1:] if n > 1)), t


@_public
def step(sys: Any, t: Arg = None) -> tuple[Array, Array]:
    """The step response and its times. t is the times, or the last one."""
    return _outputs(_time.standard("Step", own(sys), _given("t", t)))


@_public
def impulse(sys: Any, t: Arg = None) -> tuple[Array, Array]:
    """The impulse response and its times. t is the times, or the last one."""
    return _outputs(_time.standard("Impulse", own(sys), _given("t", t)))


@_public
def initial(sys: Any, x0: Arg, t: Arg = None) -> tuple[Array, Array]:
    """The response of a state space to its initial state, and its times."""
    return _outputs(_time.released(own(sys), _vector("x0", x0), _given("t", t)))


def _input(u: Arg) -> Array:
    given = np.atleast_2d(array("u", u))
    if given.ndim > 2:
        raise Refusal(f"u must be a vector or a matrix; got {show(u)}.")
    return given


@_public
def lsim(sys: Any, u: Arg, t: Arg = None, x0: Arg = None) -> tuple[Array, Array]:
    """The response to u and its times. u is linear between samples, or held if it jumps."""
    return _outputs(_time.forced(own(sys), _input(u), _vector("t", t), _vector("x0", x0)))


@_public
def stepinfo(sys: Any) -> SimpleNamespace:
    """RiseTime, SettlingTime, Overshoot, Peak and MATLAB's other figures of the step response."""
    return SimpleNamespace(**_time.step_figures(own(sys), 0.02, np.array([0.1, 0.9])))


@_public
def bode(sys: Any, w: Arg = None) -> tuple[Array, Array, Array]:
    """The gain, the unwrapped phase in degrees, and the frequencies in rad/s."""
    ((at, h, phase),) = _frequency.curves_of([own(sys)], _given("w", w))
    return abs(h), phase, at


@_public
def bandwidth(sys: Any, drop: float = -3) -> float:
    """The first frequency at which the gain is -drop dB below that at DC."""
    return _frequency.band_edge(own(sys), scalar("drop", drop))


@_public
def margin(sys: Any) -> tuple[float, ...]:
    """The gain margin, the phase margin, and the frequency of each."""
    return tuple(_frequency.margins(own(sys)))


def _plot_standard(kind: str, systems: tuple[Any, ...], t: Arg) -> None:
    styled = _styled(systems)
    found = [_time.standard(kind, x, _given("t", t)) for x, _ in styled]
    _charts.draw_times(styled, found, f"{kind} Response")


@_public
def stepplot(*systems: Any, t: Arg = None) -> None:
    """Draw step responses. In each chart, a dict of Matplotlib's keywords may follow a system."""
    _plot_standard("Step", systems, t)


@_public
def impulseplot(*systems: Any, t: Arg = None) -> None:
    """Draw impulse responses."""
    _plot_standard("Impulse", systems, t)


@_public
def initialplot(*systems: Any, x0: Arg, t: Arg = None) -> None:
    """Draw the responses to an initial state."""
    styled = _styled(systems)
    found = [_time.released(x, _vector("x0", x0), _given("t", t)) for x, _ in styled]
    _charts.draw_times(styled, found, "Response to Initial Conditions")


@_public
def lsimplot(*systems: Any, u: Arg, t: Arg = None, x0: Arg = None) -> None:
    """Draw the responses to u, and u in grey."""
    styled = _styled(systems)
    found = [_time.forced(x, _input(u), _vector("t", t), _vector("x0", x0)) for x, _ in styled]
    _charts.draw_times(styled, found, "Linear Simulation Results", _input(u))


@_public
def bodeplot(*systems: Any, w: Arg = None) -> None:
    """Draw the Bode diagram."""
    _charts.draw_bode(_styled(systems), _given("w", w))


@_public
def bodemag(*systems: Any, w: Arg = None) -> None:
    """Draw the magnitude of the Bode diagram."""
    _charts.draw_bode(_styled(systems), _given("w", w), _charts.DEFAULTS | {"PhaseVisible": "off"})


@_public
def marginplot(sys: Any, *, w: Arg = None) -> None:
    """Draw the Bode diagram with the margins."""
    _charts.draw_margins(_styled((sys,)), _given("w", w))


@_public
def nyquistplot(*systems: Any, w: Arg = None) -> None:
    """Draw the Nyquist diagram."""
    _charts.draw_nyquist(_styled(systems), _given("w", w))


@_public
def nicholsplot(*systems: Any, w: Arg = None) -> None:
    """Draw gain against phase."""
    _charts.draw_nichols(_styled(systems), _given("w", w))


@_public
def pzplot(*systems: Any) -> None:
    """Draw the poles and zeros."""
    _charts.draw_map(_styled(systems))


@_public
def rlocusplot(*systems: Any, k: Arg = None) -> None:
    """Draw the root locus, for the gains k."""
    _charts.draw_locus(_styled(systems), _given("k", k))
