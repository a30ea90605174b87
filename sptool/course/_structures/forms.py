"""The structures of a digital filter. Each takes real b and a, with a[0] = 1."""

import cmath
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._analysis.stages import Stage, linear_phase
from ..._analysis.views import zeros_and_poles
from ..._calling.arguments import Array, Numbers
from ..._calling.errors import Refusal, show
from ..._forms.lattice import to_lattice
from ..._forms.polynomials import without_leading_zeros
from ..._forms.residues import fractions_in_delay, residuez
from ..._forms.sections import to_sections
from .._writing.notation import without_noise
from .equations import Node, Product, Tap, delay_line, direct_form_1, feedback, node, times

Built = tuple[dict[str, Any], list[Node]]  # the coefficients by name, and the equations
Section = tuple[Array, Array]


def _direct_2(b: Numbers, a: Numbers, x: str = "x", w: str = "w", y: str = "y") -> list[Node]:
    if not any(a[1:]):
        return [node(y, *delay_line(b, x))]
    return [node(w, times(1, x), *feedback(a, w)), node(y, *delay_line(b, w))]


def _adder_chain(first: str, state: str, *inputs: list[Product]) -> list[Node]:
    """A transposed delay line: each stage adds its products to the next stage's last value."""
    nodes = []
    length = max(map(len, inputs))
    for stage in range(length):
        products = [products[stage] for products in inputs if stage < len(products)]
        carried = [times(1, f"{state}_{stage + 1}", 1)] if stage + 1 < length else []
        nodes.append(node(f"{state}_{stage}" if stage else first, *products, *carried))
    return nodes


def _direct(build: Callable[[Numbers, Numbers], list[Node]]) -> Callable[[Numbers, Numbers], Built]:
    return lambda b, a: ({"b": np.array(b), "a": np.array(a)}, build(b, a))


def _transposed_1(b: Numbers, a: Numbers) -> list[Node]:
    poles = _adder_chain("w", "u", [times(1, "x"), *(times(-term, "w") for term in a[1:])])
    return poles + _adder_chain("y", "v", [times(term, "w") for term in b])


def _transposed_2(b: Numbers, a: Numbers) -> list[Node]:
    back = [times(0, "y"), *(times(-term, "y") for term in a[1:])]
    return _adder_chain("y", "v", [times(term, "x") for term in b], back)


def roots_and_gain(b: Numbers, a: Numbers) -> tuple[Array, Array, float]:
    zeros, poles = zeros_and_poles([Stage(np.array(b), np.array(a))])
    return zeros, poles, float(b[len(poles) - len(zeros)])


def cascade_rows(zeros: Array, poles: Array) -> Array:
    """Monic sections. Those of an FIR filter alternate around the circle, or partial products of
    neighbouring zeros grow until their rounding swamps the output."""
    rows, _ = to_sections(zeros.tolist(), poles.tolist(), 1.0)
    if poles.any():
        return rows
    cosines = [
        -b1 / math.sqrt(abs(b0 * b2)) if b0 * b2 else math.copysign(2, -b1)
        for b0, b1, b2 in rows[:, :3]
    ]
    bit_reversed = sorted(range(len(rows)), key=lambda index: f"{index:016b}"[::-1])
    return np.asarray(rows[np.argsort(cosines)][bit_reversed])


def _tidied(numerator: Numbers) -> Numbers:
    """Zeros on the unit circle give a 1, which rounding must not turn into a multiplier."""
    terms = without_noise(numerator)
    return [math.copysign(1, term) if abs(abs(term) - 1) < 1e-10 else term for term in terms]


def cascade_of_roots(zeros: Array, poles: Array, gain: float) -> Built:
    rows = [
        _tidied(row[:3]) + without_noise(row[3:]) for row in cascade_rows(zeros, poles).tolist()
    ]
    nodes = [node("y_0", times(gain, "x"))]
    for index, row in enumerate(rows, 1):
        output = "y" if index == len(rows) else f"y_{index}"
        nodes += _direct_2(row[:3], row[3:], f"y_{index - 1}", f"w_{index}", output)
    return {"g": gain, "sos": np.array(rows)}, nodes


def real_sections(residues: Array, poles: Array) -> list[Section]:
    """Fractions r/(1 - p/z)^m, summed over each real pole or conjugate pair."""
    sections = []
    for pole in dict.fromkeys(pole for pole in poles.tolist() if pole.imag >= 0):
        own = (poles == pole) | (poles == pole.conjugate())
        b, a = residuez(residues[own], poles[own], [], nargout=2)
        sections.append((np.array(without_noise(b.real)), np.array(without_noise(a.real))))
    return sections


def _side_by_side(sections: list[Section], source: str, *others: Product) -> list[Node]:
    nodes = []
    for index, (b, a) in enumerate(sections, 1):
        nodes += _direct_2(b.tolist(), a.tolist(), source, f"w_{index}", f"y_{index}")
    outputs = [times(1, f"y_{index + 1}") for index in range(len(sections))]
    return [*nodes, node("y", *others, *outputs)]


def parallel_of_fractions(residues: Array, poles: Array, direct: Array) -> Built:
    sections = real_sections(residues, poles)
    nodes = _side_by_side(sections, "x", *delay_line(direct.tolist(), "x"))
    return {"direct": direct, "sections": sections}, nodes


def _lattice(b: Numbers, a: Numbers) -> Built:
    if len(a) == 1:
        return _fir_lattice(b)
    k, v = to_lattice(b, a, "a")
    nodes = [node(f"f_{len(k)}", times(1, "x"))]
    for m, reflection in reversed(list(enumerate(k.tolist(), 1))):
        forward, backward = f"f_{m - 1}", f"g_{m - 1}"
        nodes.append(node(forward, times(1, f"f_{m}"), times(-reflection, backward, 1)))
        if m < len(k) or v[m]:
            nodes.append(node(f"g_{m}", times(reflection, forward), times(1, backward, 1)))
    ladder = [times(tap, f"g_{m}") for m, tap in enumerate(v.tolist())]
    return {"k": k, "v": v}, [*nodes, node("g_0", times(1, "f_0")), node("y", *ladder)]


def _fir_lattice(b: Numbers) -> Built:
    taps = without_leading_zeros(b)
    k, _ = to_lattice([0.0], taps, "b")
    nodes = [node("f_0", times(taps[0], "x", len(b) - len(taps)))]
    for m, reflection in enumerate(k.tolist(), 1):
        forward, backward = f"f_{m - 1}", f"g_{m - 1}" if m > 1 else "f_0"
        nodes.append(node(f"f_{m}", times(1, forward), times(reflection, backward, 1)))
        if m < len(k):
            nodes.append(node(f"g_{m}", times(reflection, forward), times(1, backward, 1)))
    return {"g": taps[0], "k": k}, [*nodes, node("y", times(1, f"f_{len(k)}"))]


def _check_fir(form: str, a: Numbers) -> None:
    if len(a) > 1:
        raise Refusal(f"the form {form!r} is for FIR filters, whose a is 1; got a = {show(a)}.")


def _linear_phase(b: Numbers, a: Numbers) -> Built:
    _check_fir("linear-phase", a)
    symmetry = linear_phase(np.array(b))
    if symmetry is None:
        raise Refusal(f"b must be symmetric or antisymmetric for 'linear-phase'; got {show(b)}.")
    span, sign = round(2 * symmetry[0]), symmetry[1]
    half = b[: (span + 1) // 2]
    products = [Product(tap, (Tap("x", n), Tap("x", span - n, sign))) for n, tap in enumerate(half)]
    if span % 2 == 0 and sign > 0:
        half.append(b[span // 2])
        products.append(times(half[-1], "x", span // 2))
    return {"h": np.array(half), "sign": sign}, [node("y", *products)]


def _frequency_sampling(b: Numbers, a: Numbers) -> Built:
    _check_fir("frequency-sampling", a)
    length, samples = len(b), np.fft.rfft(b)
    samples[abs(samples) <= 1e-14 * abs(samples).max()] = 0
    residues, poles = [], []
    for k in np.flatnonzero(samples).tolist():
        if 2 * k % length:
            pole = cmath.rect(1, 2 * math.pi * k / length)
            residues += [samples[k], samples[k].conjugate()]
            poles += [pole, pole.conjugate()]
        else:
            residues.append(samples[k].real)
            poles.append(-1 if k else 1)
    sections = real_sections(np.array(residues, complex), np.array(poles, complex))
    comb = node("c", Product(1 / length, (Tap("x"), Tap("x", length, -1))))
    return {"H": samples, "sections": sections}, [comb, *_side_by_side(sections, "c")]


STRUCTURES: dict[str, tuple[str, Callable[[Numbers, Numbers], Built]]] = {
    "df1": ("Direct form I", _direct(lambda b, a: [direct_form_1(b, a)])),
    "df2": ("Direct form II", _direct(_direct_2)),
    "df1t": ("Transposed direct form I", _direct(_transposed_1)),
    "df2t": ("Transposed direct form II", _direct(_transposed_2)),
    "cascade": ("Cascade form", lambda b, a: cascade_of_roots(*roots_and_gain(b, a))),
    "parallel": ("Parallel form", lambda b, a: parallel_of_fractions(*fractions_in_delay(b, a))),
    "lattice": ("Lattice form", _lattice),
    "linear-phase": ("Linear-phase form", _linear_phase),
    "frequency-sampling": ("Frequency-sampling form", _frequency_sampling),
}
