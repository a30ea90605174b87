"""Tests that show, without the toolbox, that sptool's outputs of a call are right."""

import math
from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import Array
from .._compare import TOLERANCE, mismatch
from .._compare.filters import (
    as_filter,
    in_order_of,
    roots_response,
    sections_response,
)
from .._compare.noise import agrees_within_noise, nudges
from .._compare.values import difference
from ..mfile._runtime.values import Value, as_array, as_number, as_numbers, flat, is_cell


class Call(NamedTuple):
    name: str
    arguments: list[Value]
    ours: list[Value]
    theirs: list[Value]
    in_octave: Callable[[list[Value]], list[Value] | str]  # the same call, with other arguments

    @property
    def numbers(self) -> list[Array]:
        """The numeric arguments, as vectors."""
        return [
            flat(as_numbers(x)) for x in self.arguments if not (isinstance(x, str) or is_cell(x))
        ]

    def has(self, *words: str) -> bool:
        flags = [x.lower() for x in self.arguments if isinstance(x, str) and x.strip()]
        return any(
            word.startswith(flag) and (flag != "s" or word == "s")
            for word in words
            for flag in flags
        )

    def ours_is(self, *reference: Any, within: float = 1e-9) -> bool:
        """Whether sptool's outputs are these, in whatever direction they lie."""
        return not any(
            mismatch(flat(as_numbers(x)), np.ravel(y) * 1.0, within)
            for x, y in zip(self.ours, reference)
        )


def _signal() -> Any:
    from scipy import signal

    return signal


def is_scipys_design(call: Call) -> bool:
    n, *levels, edges = call.numbers + [np.ones(1)] * call.name.endswith("ap")
    name = {"ellipap": "ellip"}.get(call.name, call.name)
    kind = (
        "highpass"
        if call.has("highpass")
        else "stop"
        if call.has("stop")
        else "bandpass"
        if len(edges) > 1
        else "low"
    )
    analog = call.has("s") or name != call.name
    z, p, k = getattr(_signal(), name)(
        int(n[0]), *(x[0] for x in levels), edges.squeeze(), kind, analog, "zpk"
    )
    if len(call.ours) == 3 or name != call.name:
        return call.ours_is(
            *as_filter("zpk", [z[:, None], p[:, None], k][: len(call.ours)], call.ours), within=1e-7
        )
    b, a = _signal().zpk2tf(z, p, k)
    if len(call.ours) == 4:
        A, B, C, D = map(as_numbers, call.ours)
        x = 1.1 * abs(p).max() * np.exp(1j * np.arange(1, 4))
        ours = [(C @ np.linalg.solve(s * np.eye(len(A)) - A, B) + D).item() for s in x]
        return bool(np.allclose(ours, np.polyval(b, x) / np.polyval(a, x), 1e-7, 0))
    return call.ours_is(np.pad(b, (len(a) - len(b), 0)), a, within=1e-7)


def is_firwin(call: Call) -> bool:
    (n,), edges, *window = call.numbers
    passes_dc = call.has("lowpass", "stop", "dc-1") or (
        len(edges) == 1 and not call.has("highpass", "dc-0")
    )
    passes_nyquist = passes_dc != len(edges) % 2
    length = int(n + 1 + n % 2 * passes_nyquist)
    taps = _signal().firwin(length, edges, window="boxcar", pass_zero=passes_dc, scale=False)
    taps *= window[0] if window and window[0].size else np.hamming(length)
    centre = 0 if passes_dc else 1 if len(edges) == 1 else edges[:2].mean()
    gain = abs(np.polyval(taps, np.exp(1j * np.pi * centre)))
    return call.ours_is(taps if call.has("noscale") else taps / gain, 1.0)


def is_frequency_sampling(call: Call) -> bool:
    """The windowed inverse transform of the response on MATLAB's grid, as a plain sum."""
    (n,), f, m, *rest = call.numbers
    order = int(n + n % 2 * (m[-1] != 0))
    counts = [int(x[0]) for x in rest if len(x) == 1]
    window = next((x for x in rest if len(x) > 1), np.hamming(order + 1))
    usual = 512 if order < 1024 else order + 1
    points = 2 ** math.ceil(math.log2(counts[0] if counts else usual))
    lap = counts[1] if counts[1:] else points // 25
    levels, first = np.zeros(points + 1), 0
    for k in range(len(f) - 1):
        if f[k] == f[k + 1]:
            first -= lap // 2
            end = first + lap + 1
        else:
            end = math.floor(f[k + 1] * (points + 1))
        levels[first:end], first = np.linspace(m[k], m[k + 1], end - first), end
    levels[[0, -1]] /= 2
    angles = np.pi * np.arange(points + 1) / points
    taps = [levels @ np.cos(angles * (k - order / 2)) / points for k in range(order + 1)]
    return call.ours_is(window * taps, 1.0)


def is_equiripple(call: Call) -> bool:
    """On the grid of Parks and McClellan, as many equal ripples of alternating sign as must be."""
    _, f, a, *w = call.numbers
    weights = w[0] if w and w[0].size else np.ones(len(f) // 2)
    taps, odd = flat(as_numbers(call.ours[0])), call.has("hilbert")
    count = (len(taps) + (not odd)) // 2
    density = next((as_number(flat(as_array(x))[0]) for x in call.arguments if is_cell(x)), 16)
    while density * count * (f[1::2] - f[::2]).sum() <= len(taps):
        density *= 4
    step, errors = 1 / (density * count), []
    for k, weight in enumerate(weights):
        band = slice(2 * k, 2 * k + 2)
        low, high = max(f[2 * k], step * odd), f[2 * k + 1]
        grid = np.cumsum([low] + [step] * int((high - low) / step + 2))
        grid = np.append(grid[grid <= high][:-1], high)
        grid = grid if len(grid) > 2 else np.linspace(low, high, 5)
        grid = grid[:-1] if odd == len(taps) % 2 and high > 1 - step else grid
        turn = np.exp(0.5j * np.pi * grid * (len(taps) - 1)) * (1j if odd else 1)
        reached = (np.polyval(taps[::-1], np.exp(-1j * np.pi * grid)) * turn).real
        errors += [*(weight * (np.interp(grid, f[band], a[band]) - reached))]
    sizes, rounding = np.abs(errors), 1e-12 * weights.max() * abs(taps).sum()
    peaks = np.sign(errors)[sizes > (1 - 1e-6) * sizes.max() - rounding]
    is_linear_phase = not mismatch(taps, taps[::-1] * (-1 if odd else 1))
    has_the_length = len(taps) == as_numbers(call.theirs[0]).size
    return is_linear_phase and has_the_length and int(np.count_nonzero(np.diff(peaks))) >= count


def _exactly_substituted(call: Call, top: list[Any], bottom: list[Any]) -> bool:
    b, a = ([Fraction(x) for x in np.trim_zeros(terms, "f")] for terms in call.numbers[:2])
    order = max(len(b), len(a)) - 1

    def cleared(terms: list[Fraction]) -> Any:
        total, power = np.array([Fraction(0)]), np.array([Fraction(1)])
        for term in [Fraction(0)] * (order + 1 - len(terms)) + terms:
            total = np.polyadd(np.convolve(total, np.array(top, object)), power * term)
            power = np.convolve(power, np.array(bottom, object))
        return np.trim_zeros(total, "f")

    num, den = cleared(b), cleared(a)
    return call.ours_is((num / den[0]).astype(float), (den / den[0]).astype(float), within=1e-12)


def is_exact_bilinear(call: Call) -> bool:
    if len(call.ours) > 2:
        z, p, k, fs = call.numbers
        return call.ours_is(*_signal().bilinear_zpk(z, p, k[0], fs[0]))
    fs, *fp = (x[0] for x in call.numbers[2:])
    c = Fraction(2 * math.pi * fp[0] / math.tan(math.pi * fp[0] / fs) if fp else 2 * fs)
    return _exactly_substituted(call, [c, -c], [1, 1])


def is_exact_lp2(call: Call) -> bool:
    centre, *width = (Fraction(x[0]) for x in call.numbers[2:])
    top, bottom = ([1, 0, centre**2], [0, width[0], 0]) if width else ([1, 0], [0, centre])
    return _exactly_substituted(
        call, *((top, bottom) if call.name in ("lp2lp", "lp2bp") else (bottom, top))
    )


def _exponential(A: Any) -> Any:
    """Of a matrix of Decimals, by Taylor's series and squaring."""
    halvings = int(abs(A).sum(0).max()).bit_length() + 8
    total = term = np.eye(len(A), dtype=int).astype(object)
    for k in range(1, 26):
        term = term @ A / (k << halvings)
        total = total + term
    for _ in range(halvings):
        total = total @ total
    return total


def samples_the_response(call: Call) -> bool:
    """In 100 digits, since the small coefficients are differences of large numbers."""
    num, den, *rest = call.numbers
    den = np.trim_zeros(den, "f")
    order, length = len(den) - 1, len(den) - (len(num) < len(den))
    with localcontext(prec=100):
        fs = Decimal(rest[0][0] if rest and rest[0].size else 1)
        b, a = (
            np.array([Decimal(x) / Decimal(den[0]) / fs**k for k, x in enumerate(terms)])
            for terms in (np.append(0 * den, num)[-len(den) :], den)
        )
        A = np.eye(order, k=-1, dtype=int) * Decimal(1)
        A[0] = -a[1:]
        E, power = _exponential(A), np.eye(order, dtype=int) * Decimal(1)
        h, traces = [], []
        az: list[Any] = [Decimal(1)]
        for k in range(order + 1):
            h.append((b - b[0] * a)[1:] @ power[:, 0])
            power = power @ E
            traces.append(power.trace())
            az.append(
                -sum(x * y for x, y in zip(az, traces[::-1])) / (k + 1)
            )  # Newton's identities
        bz = np.convolve(np.array(h), np.array(az))[: order + 1] + b[0] / fs * np.array(az[:-1])
        bz[abs(bz) < abs(bz).max() / 10**70] = 0
    return call.ours_is(den[0] * bz[:length].astype(float), den[0] * np.array(az[:-1], float))


def sections_are_the_filter(call: Call) -> bool:
    given, (sos, *gain) = call.numbers, map(as_numbers, call.ours)
    if (sos[:, 3] != 1).any():
        return False
    if call.name == "zp2sos":
        return not mismatch(sections_response(*call.ours), roots_response(*given[:3]), 1e-8)
    # By coefficients, since b(z) has no digits left near a repeated zero.
    b, a = (reduce(np.convolve, side) for side in (sos[:, :3], sos[:, 3:]))
    size = max(len(b), *map(len, given[:2]))
    found, wanted = (
        [np.pad(terms, (0, size - len(terms))) for terms in side]
        for side in ((b * np.prod(gain), a), [x / given[1][0] for x in given[:2]])
    )
    return not mismatch(found, wanted, 1e-8)


def roots_are_the_sections(call: Call) -> bool:
    z, p, k = (flat(as_numbers(x)) for x in call.ours)
    return not mismatch(sections_response(*call.arguments), roots_response(z, p, k), 1e-8)


def is_paired_in_order(call: Call) -> bool:
    (given,), found = call.numbers, flat(as_numbers(call.ours[0]))
    pairs, reals = found[found.imag != 0], found[found.imag == 0]
    size = 1e-12 * abs(given).max()
    return bool(
        len(found) == len(given)
        and abs(given[in_order_of(found, given)] - found).max() <= size
        and (found[: len(pairs)] == pairs).all()
        and (pairs[::2] == pairs[1::2].conj()).all()
        and (pairs[::2].imag < 0).all()
        and all((np.diff(x.real) >= -size).all() for x in (pairs, reals))
    )


def _bandstop_order(call: Call) -> int:
    """SciPy's order: with its search for better edges, which MATLAB's ellipord does not make."""
    Wp, Ws, (Rp,), (Rs,) = call.numbers
    order = getattr(_signal(), call.name)
    if call.name != "ellipord":
        return int(order(Wp, Ws, abs(Rp), abs(Rs), call.has("s"))[0])
    Wp, Ws = (x if call.has("s") else np.tan(np.pi * x / 2) for x in (Wp, Ws))
    ratio = abs(Ws * (Wp[1] - Wp[0]) / (Wp[0] * Wp[1] - Ws**2)).min()
    return int(order(1, ratio, abs(Rp), abs(Rs), True)[0])


def meets_bandstop(call: Call) -> bool:
    """The order is SciPy's, and the edges are those that MATLAB's rule for the function gives."""
    Wp, Ws, (Rp,), (Rs,) = call.numbers
    if not (len(Wp) == 2 and Wp[0] < Ws[0] and call.ours[0] == _bandstop_order(call)):
        return False
    if len(call.ours) < 2:
        return True
    n, Wn, analog = int(as_number(call.ours[0])), flat(as_numbers(call.ours[1])), call.has("s")
    if call.name == "ellipord" or (call.name != "buttord" and not analog):
        return not mismatch(Wn, Ws if call.name == "cheb2ord" else Wp)
    if call.name != "buttord":  # both searches stop within 1e-4 of the best edges
        edges = getattr(_signal(), call.name)(Wp, Ws, abs(Rp), abs(Rs), True)[1]
        return not mismatch(Wn, np.sort(edges), 1e-7, 3e-4)
    z, p, k = _signal().butter(n, Wn, "stop", analog, "zpk")
    w = np.append(Wp, Ws)
    x = 1j * w if analog else np.exp(1j * np.pi * w)
    loss = -20 * np.log10(abs(k * np.prod((x - z[:, None]) / (x - p[:, None]), 0)))
    return bool(abs(min(abs(Rp) - loss[:2].max(), loss[2:].min() - abs(Rs))) < 1e-6)


def _exact_delay(terms: Array, angle: float) -> float:
    c, s = Fraction(math.cos(angle)), Fraction(-math.sin(angle))

    def value(weights: Any) -> tuple[Fraction, Fraction]:
        real = imag = Fraction(0)
        for weight, term in reversed([*zip(weights, terms)]):
            real, imag = real * c - imag * s + weight * Fraction(term), real * s + imag * c
        return real, imag

    (p, q), (u, v) = value(range(len(terms))), value([1] * len(terms))
    return float((p * u + q * v) / (u * u + v * v))


def is_the_delay(call: Call) -> bool:
    """The sum over the roots; those of a symmetric numerator add half a sample each."""
    if len(call.ours) < 2 and len(call.numbers) > 3:
        return False
    count = as_numbers(call.ours[0]).size
    w = np.arange(count) * np.pi / count * (1 + call.has("whole"))
    sos = as_numbers(call.arguments[0])
    sides = (
        [(x[:3], x[3:]) for x in sos] if min(sos.shape) > 1 else [[*call.numbers, np.ones(1)][:2]]
    )

    def delay(terms: Array) -> Any:
        if np.allclose(abs(terms), abs(terms[::-1]), 0, 1e-12 * abs(terms).max()):
            return (len(terms) - 1) / 2 + 0 * w
        turned = np.roots(terms)[:, None] * np.exp(-1j * w)
        if len(terms) < 50 and np.isrealobj(terms) and (abs(turned - 1) > 1e-7).all():
            return np.array([_exact_delay(terms, angle) for angle in w])
        parts = np.where(abs(abs(turned) - 1) < 1e-7, 0.5, (-turned / (1 - turned)).real)
        return parts.sum(0) + len(terms) - len(np.trim_zeros(terms, "f"))

    return call.ours_is(sum(delay(b) - delay(a) for b, a in sides), *call.theirs[1:], within=1e-6)


def fractions_add_up(call: Call) -> bool:
    b, a = call.numbers[:2]
    r, p, k = (flat(as_numbers(x)) for x in call.ours)
    powers = [1 + int((p[:place] == pole).sum()) for place, pole in enumerate(p)]
    x = 1.3 * (abs(p).max() or 1) * np.exp(1j * np.arange(1, 9))
    if call.name == "residuez":
        b, a, k, x, terms = b[::-1], a[::-1], k[::-1], 1 / x, 1 - p[:, None] / x
    else:
        terms = x - p[:, None]
    total = np.polyval(k, x) + (r[:, None] / terms ** np.array(powers)[:, None]).sum(0)
    return difference(total[None], (np.polyval(b, x) / np.polyval(a, x))[None]) <= 1e-8


def roots_multiply_out(call: Call) -> bool:
    for found, given in zip(call.ours, call.numbers):
        roots, terms = flat(as_numbers(found)), np.trim_zeros(given, "f")
        rounding = 1e-11 * np.atleast_1d(np.poly(-abs(roots)))  # of each sum of products of roots
        if mismatch(np.atleast_1d(np.poly(roots)), terms / terms[0], 1e-11, rounding):
            return False
    return not mismatch(call.ours[2:], call.theirs[2:])


def is_scipys_window(call: Call) -> bool:
    name = {"nuttallwin": "nuttall", "flattopwin": "flattop", "gausswin": "gaussian"}[call.name]
    length, alpha = int(call.numbers[0][0]), [*call.numbers, np.array([2.5])][1][0]
    shape = (name, (length - 1) / (2 * alpha)) if name == "gaussian" else name
    return call.ours_is(_signal().get_window(shape, length, call.has("periodic")))


def is_scipys_filtfilt(call: Call) -> bool:
    b, a, _ = call.numbers
    x = as_numbers(call.arguments[2])
    y = _signal().filtfilt(b, a, x, axis=int(len(x) == 1), padlen=3 * (max(len(b), len(a)) - 1))
    return call.ours_is(flat(y), within=1e-8)


def keeps_the_stopband(call: Call) -> bool:
    """A digital bandpass: the order is Octave's, and Wn is the stopband as it was given."""
    Wp, Ws, *_ = call.numbers
    return len(Wp) == 2 and bool(Ws[0] < Wp[0]) and call.ours_is(call.theirs[0], Ws)


def is_scipys_decimation(call: Call) -> bool:
    x, (r,), *n = call.numbers
    if call.has("fir"):
        return False
    for order in range(int(n[0][0]) if n and n[0].size else 8, 0, -1):
        design = (order, 0.05, 0.8 / r)
        y = _signal().sosfiltfilt(_signal().cheby1(*design, output="sos"), x, padlen=3 * order)
        if call.ours_is(y[(len(x) - 1) % int(r) :: int(r)], within=1e-8):
            return True
        # MATLAB lowers an order at which rounding spoils [b, a].
        _, (edge,) = _signal().freqz(*_signal().cheby1(*design), [0.8 * np.pi / r])
        if abs(20 * np.log10(abs(edge)) + 0.05) < 1e-9:
            break
    return False


def is_centred_decimation(call: Call) -> bool:
    x, (r,), *n = call.numbers
    order = int(n[0][0]) if n and n[0].size else 30
    half = (order + 1) // 2
    mirrored = np.concatenate([2 * x[0] - x[half:0:-1], x, 2 * x[-1] - x[-2 : -half - 2 : -1]])
    y = np.convolve(mirrored, _signal().firwin(order + 1, 1 / r))[2 * half :]
    return call.has("fir") and call.ours_is(y[: len(x) : int(r)])


def is_scipys_resampling(call: Call) -> bool:
    _, (p,), (q,) = call.numbers
    x = as_numbers(call.arguments[0])
    return call.ours_is(flat(_signal().resample_poly(x, int(p), int(q), int(len(x) == 1))))


def is_magnified_rounding(call: Call, tolerance: float = TOLERANCE) -> bool:
    """Changing the arguments' last digits moves Octave's outputs as far as ours are away."""
    runs = [call.theirs]
    for nudge in nudges():
        # Whole numbers may be samples or coefficients, but also counts, which Octave then refuses.
        for is_bold in (True, False):
            given = [
                nudge(x, exact_too=is_bold and isinstance(x, np.ndarray)) for x in call.arguments
            ]
            if not isinstance(other := call.in_octave(given), str):
                runs.append(other)
                break
    return all(
        agrees_within_noise(ours, seen[0], tolerance, seen) for ours, *seen in zip(call.ours, *runs)
    )


def is_rounding_of_response(call: Call) -> bool:
    """At each frequency, the two differ by no more than rounding in b(z) and a(z) can cause."""
    b, a, *rest = call.numbers
    ours, theirs = (flat(as_numbers(x[0])) for x in (call.ours, call.theirs))
    if rest and len(rest[0]) > 1:
        w = rest[0] * (2 * np.pi / rest[1][0] if rest[1:] else 1)
    else:
        w = np.arange(len(ours)) * np.pi / len(ours) * (1 + call.has("whole"))
    below = abs(np.polyval(a[::-1], np.exp(-1j * w)))
    bound = (
        4 * np.finfo(float).eps * max(len(a), len(b)) * (abs(b).sum() + abs(theirs) * abs(a).sum())
    )
    others = mismatch(call.ours[1:], call.theirs[1:])
    return not others and bool((abs(ours - theirs) * below <= bound).all())
