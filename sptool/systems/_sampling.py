"""Between continuous and discrete time."""

from __future__ import annotations

import math
import warnings

import numpy as np

from .._calling.arguments import Array, flag
from .._calling.errors import Refusal
from .._forms.polynomials import check_proper
from .._forms.substitution import normalised, substitute
from .._iir.impulse_invariance import hold_response, sample_response, sampled_roots
from ._models import Factored, States, System, Transfer, control

METHODS = ("zoh", "foh", "impulse", "tustin", "bilinear", "prewarp", "matched")


def _bilinear(system: System, c: float, period: float) -> System:
    if isinstance(system, Factored) and c not in (*system.z, *system.p):
        z, p = system.z, system.p
        ends = -np.ones(abs(len(p) - len(z)))
        roots = [(c + x) / (c - x) for x in (z, p)]
        roots[len(z) > len(p)] = np.r_[roots[len(z) > len(p)], ends]
        return Factored(roots[0], roots[1], _gain(system.k, c - z, c - p), period)
    plain = system.as_tf()
    return Transfer(*_substituted(plain, [c, -c], [1, 1]), period)


def _substituted(system: Transfer, above: list[float], below: list[float]) -> tuple[Array, Array]:
    top, bottom = system.padded()
    num, den = substitute(top.tolist(), bottom.tolist(), above, below)
    if not den[0]:
        raise Refusal("the method takes a pole of this system to infinity.")
    return normalised(num, den)


def _gain(gain: complex, above: Array, below: Array) -> complex:
    """A gain times one product over another, by logarithms so that neither overflows."""
    ratio = np.exp(np.log(above + 0j).sum() - np.log(below + 0j).sum())
    return complex(gain * (ratio.real if abs(ratio.imag) < 1e-9 * abs(ratio) else ratio))


def _matching(roots: Array, period: float) -> Array:
    """(z - exp(rT))/(s - r) at low frequencies, for each root r."""
    return np.where(roots == 0, period, np.expm1(roots * period) / np.where(roots == 0, 1, roots))


def _matched(system: Factored, period: float) -> System:
    """All but one of the zeros at infinity go to z = -1, and the gain is matched at DC."""
    z, p = system.z, system.p
    ends = max(len(p) - len(z) - 1, 0)
    gain = _gain(system.k / 2**ends, _matching(p, period), _matching(z, period))
    return Factored(np.r_[np.exp(z * period), -np.ones(ends)], np.exp(p * period), gain, period)


def _held(system: Transfer, method: str, period: float) -> Transfer:
    num, den = system.num, system.den
    check_proper(num, den)
    if method == "zoh":
        return Transfer(*hold_response(num, den, period), period)
    if method == "impulse":
        num, den = sample_response(num, den, 1 / period)
        return Transfer(num, den, period)
    ramp = sample_response(num, [*den, 0.0, 0.0], 1 / period)[0]  # whose samples this hold keeps
    return Transfer(np.array(ramp[1:-1]) / period**2, sampled_roots(den, period), period)


def sampled(system: System, period: float, method: str = "zoh", c: float = 0.0) -> System:
    if system.period:
        raise Refusal("the system is discrete already; d2d gives it another sample time.")
    if isinstance(system, States) and method in ("zoh", "foh", "tustin") and not system.is_static():
        with control("the system cannot be sampled at this rate.") as library:
            step = 2 / c if method == "tustin" else period
            found = library.sample_system(system.for_control(library), step, method)
            return States(found.A, found.B, found.C, found.D, period)
    if method == "tustin":
        return _bilinear(system, c, period).in_form_of(system)
    if method == "matched":
        return _matched(system.as_zpk(), period).in_form_of(system)
    held = _held(system.as_tf(), method, period).in_form_of(system)
    if isinstance(held, Factored):
        return Factored(held.z, np.exp(system.poles() * period), held.k, period)
    return held


def _unheld(system: System, period: float) -> System:
    from scipy.linalg import logm

    A, B, C, D = system.as_ss().matrices
    states, inputs = B.shape
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        both = logm(np.block([[A, B], [np.zeros((inputs, states)), np.eye(inputs)]])) / period
    both = both if np.iscomplexobj(A) or np.iscomplexobj(B) else both.real
    found = States(both[:states, :states], both[:states, states:], C, D)
    if isinstance(system, States):
        return found
    return _without_rounding(found.as_tf(), period)


def _without_rounding(plain: Transfer, period: float) -> Transfer:
    """Terms that cannot be told from rounding even at the sample rate are no zeros at infinity."""
    sizes = np.log(np.abs(plain.num)) + np.arange(len(plain.num)) * np.log(period)
    return Transfer(plain.num[np.argmax(sizes > sizes.max() - 25) :], plain.den)


def continuous(system: System, method: str, c: float) -> System:
    period, poles = system.period, system.poles()
    if period <= 0:
        raise Refusal("it needs a discrete system with a stated sample time.")
    if method == "tustin":
        num, den = _substituted(system.as_tf(), [1, c], [-1, c])
        return _without_rounding(Transfer(num, den), period).in_form_of(system)
    if method not in ("zoh", "matched"):
        raise Refusal(f"the method must be 'zoh', 'tustin' or 'matched'; got '{method}'.")
    zeros = system.as_zpk().z if method == "matched" else poles[:0]
    is_end = abs(zeros + 1) < 1e-4
    if any(x.real <= 0 and not x.imag for x in (*poles, *zeros[~is_end])):
        raise Refusal(
            f"with '{method}', no root may lie at 0 or on the negative axis; use 'tustin'."
        )
    if method == "zoh":
        return _unheld(system, period).in_form_of(system)
    z, p = np.log(zeros[~is_end]) / period, np.log(poles) / period
    gain = _gain(
        system.as_zpk().k * 2.0 ** is_end.sum(), _matching(z, period), _matching(p, period)
    )
    return Factored(z, p, gain).in_form_of(system)


def method_of(word: str, w: float, period: float) -> tuple[str, float]:
    """The method, and for Tustin's the c of s = c (z - 1)/(z + 1), which matches at w."""
    name = flag("the method", word, METHODS)
    if not 0 <= w * abs(period) < math.pi or (name == "prewarp" and not w):
        raise Refusal(f"the frequency to match must lie between 0 and pi/Ts; got {w:g}.")
    name = "tustin" if name in ("bilinear", "prewarp") else name
    return name, w / math.tan(w * period / 2) if w and period else 2 / (period or 1)
