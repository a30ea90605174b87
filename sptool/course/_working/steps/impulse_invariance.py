"""The steps of impulse invariance: partial fractions, and the sampling of each."""

import math

import numpy as np

from ...._calling import limits
from ...._calling.arguments import Array
from ...._calling.errors import Refusal, show
from ...._forms.polynomials import conjugate_pairs, find_roots, without_leading_zeros
from ...._forms.zpk import Gain, Zpk, in_pairs
from ...._iir.bands import Band, BandKind, to_band
from ...._iir.impulse_invariance import sample_response
from ..._structures.forms import real_sections
from ..._writing.lines import Ratio, Table
from ..problem import Problem
from ..sheet import Sheet
from ..transfer import Transfer, by_angle

_TOLERATED = 5e-8  # error in the response, whose passband gain is 1
Fractions = tuple[Array, Array, float]  # the residues and poles of H(z), and its constant


def _cover_up(zpk: Zpk, poles: Array) -> Array:
    """The residues of simple poles, from the factors: `residue` would have to find them again."""
    gaps = poles[:, None] - poles + np.eye(len(poles))
    if not gaps.all():
        raise Refusal(
            "these edges give H(s) a double pole, which partial fractions of the books' "
            "kind cannot hold. Move an edge of Wp slightly, or use 'bilinear'."
        )
    above = np.log(poles[:, None] - np.array(zpk.zeros, complex)).sum(axis=1)
    size = np.log(complex(zpk.gain.mantissa)) + zpk.gain.exponent * np.log(2)
    residues = np.exp(size + above - np.log(gaps).sum(axis=1))
    return np.asarray(np.where(poles.imag == 0, residues.real, residues))


def _response(zeros: Array, poles: Array, points: Array) -> Array:
    logs = [np.log(points[:, None] - roots).sum(axis=1) for roots in (zeros, poles)]
    return np.asarray(np.exp(logs[0] - logs[1]))


def _zeros_of_sum(residues: Array, poles: Array, direct: float) -> Array:
    """The zeros of direct + sum(r z/(z - p)), as eigenvalues of its real state space."""
    from scipy.linalg import block_diag, eigvals

    blocks, inputs, outputs = [], [], []
    for weight, pole in zip((residues * poles).tolist(), poles.tolist()):
        if pole.imag > 0:
            blocks.append([[pole.real, -pole.imag], [pole.imag, pole.real]])
            inputs += [1.0, 0.0]
            outputs += [2 * weight.real, -2 * weight.imag]
        elif not pole.imag:
            blocks.append([[pole.real]])
            inputs.append(1.0)
            outputs.append(weight.real)
    row = np.array([*outputs, direct + residues.sum().real])
    system = np.vstack([np.column_stack([block_diag(*blocks), inputs]), row / abs(row).max()])
    zeros = eigvals(system, np.diag([1.0] * len(poles) + [0.0]))
    pairs, reals = conjugate_pairs("z", zeros[abs(zeros) < 1e12].tolist(), 1e-9)
    return np.array(in_pairs(pairs + reals), complex)


def _sampled_response(analog: Zpk, fractions: Fractions, angles: Array) -> Array:
    """H(z) on the circle for T = 1. A steep filter's fractions cancel, but its aliases die fast."""
    if len(analog.poles) - len(analog.zeros) < 8:
        residues, poles, direct = fractions
        points = np.exp(1j * angles)[:, None]
        return np.asarray(direct + (residues * points / (points - poles)).sum(axis=1))
    aliases = 1j * (angles[:, None] + math.tau * np.arange(-30, 31))
    zeros, poles, gain = analog.arrays()
    return np.asarray(gain * _response(zeros, poles, aliases.ravel()).reshape(aliases.shape).sum(1))


def _sampled(analog: Zpk, fractions: Fractions) -> Zpk:
    """H(z) for T = 1, whose poles are known. Its zeros are checked against its response.

    `impinvar`'s numerator serves unless zeros crowd around z = 1, as in a narrow bandpass.
    """
    residues, poles, direct = fractions
    peaks = np.angle(poles[poles.imag >= 0])
    angles = np.concatenate([peaks, peaks / 2, peaks + 0.01]) + 1e-9
    points, wanted = np.exp(1j * angles), _sampled_response(analog, fractions, angles)
    bz = without_leading_zeros(sample_response(*analog.polynomials(), 1.0)[0])
    zeros, gain = find_roots(bz), bz[0]
    if not abs(gain * _response(zeros, poles, points) - wanted).max() <= _TOLERATED:
        zeros = _zeros_of_sum(residues, poles, direct)
        shape, peak = _response(zeros, poles, points), abs(wanted).argmax()
        gain = (wanted[peak] / shape[peak]).real
        if not abs(gain * shape - wanted).max() <= _TOLERATED:
            raise Refusal(
                f"with method 'impulse', doubles cannot resolve the zeros of these {len(poles)} "
                "fractions' sum. Lower the order, or use 'bilinear'."
            )
    return Zpk(zeros.tolist(), in_pairs(poles.tolist()), Gain(float(gain)))


def sample_impulse_response(sheet: Sheet, problem: Problem, analog: Zpk) -> Zpk:
    T, count = problem.T, len(analog.poles)
    if count > limits.SAMPLED_ORDER:
        raise Refusal(
            f"method 'impulse' takes at most {limits.SAMPLED_ORDER} poles; "
            f"order {show(sheet['N'])} gives {count}."
        )
    per_sample = to_band(analog, Band(BandKind.LOW, [T]))
    exponents = np.array(by_angle(per_sample.poles))
    residues, poles = _cover_up(per_sample, exponents), np.exp(exponents)
    direct = per_sample.gain.value() if len(analog.zeros) == count else 0.0
    digital = _sampled(per_sample, (residues, poles, direct))

    sheet.step("Partial fractions")
    sheet.rule(f"H_a(s) == {'c_0 + ' if direct else ''}sum(c_k/(s - p_k))")
    sheet.say("Each $c_k$ is the value of $(s - p_k)*H_a(s)$ at $s == p_k$.")
    rows = list(zip(range(1, count + 1), (exponents / T).tolist(), (residues / T).tolist()))
    sheet.add(Table(["$k$", "$p_k$", "$c_k$"], rows))
    sheet.store("p", exponents / T)
    sheet.store("c", residues / T)
    if direct:
        sheet.say("The constant is an impulse in $h_a(t)$. It has no samples, and is carried over.")
        sheet.find("c_0", "", direct)

    sheet.step("Impulse invariance")
    if problem.scaled:
        sheet.say("Sample $h[n] == T*h_a(n*T)$. The factor $T$ keeps the analog filter's gain.")
    else:
        sheet.say("Sample $h[n] == h_a(n*T)$, without the factor $T$.")
    constant = ("c_0 + " if problem.scaled else "c_0/T + ") * bool(direct)
    sheet.rule(f"H(z) == {constant}sum({'T*' if problem.scaled else ''}c_k/(1 - exp(p_k*T)*z**-1))")
    factor = 1.0 if problem.scaled else 1 / T
    sections = real_sections(factor * residues, poles)
    sheet.store("sections", sections)
    if len(sections) > 1 or direct:
        sheet.say("Each conjugate pair of terms adds up to a real section of the parallel form:")
        for index, (b, a) in enumerate(sections, 1):
            sheet.add(Ratio(f"H_{index}(z)", "z", 1, [b.tolist()], [a.tolist()]))
        sheet.say("Over a common denominator, the sum is")
    digital = digital._replace(gain=digital.gain.times([factor]))
    sheet.show("H", Transfer(digital, analog=False))
    return digital
