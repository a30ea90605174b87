"""Errors against mpmath. Each peer is tried by several routes, and its best one counts."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import signal

import sptool

from .. import exact
from .octave import Octave, OctaveError, assignments
from .tables import Row, table

# Below this, errors are a rounding or two, and no one is ahead.
ROUNDING = 2 * np.finfo(float).eps


class Function(NamedTuple):
    """Code for each contestant, by route. All of it sets the variables named in `outputs`."""

    outputs: str
    sptool: str
    scipy: dict[str, str]
    octave: dict[str, str]


class Case(NamedTuple):
    function: str
    title: str
    inputs: dict[str, Any]
    error: Callable[..., float]  # of the outputs


def _scipy_routes(routes: dict[str, str]) -> dict[str, str]:
    """Also with time in samples, which keeps the coefficients near 1."""
    scaling = "b, a = (x / fs ** arange(len(a) - len(x), len(a)) for x in (b, a)); fs = 1.0; "
    return routes | {
        f"{name}, scaled".removeprefix("direct, "): scaling + code for name, code in routes.items()
    }


def _octave_routes(routes: dict[str, str]) -> dict[str, str]:
    scaling = "m = numel(a); b = b ./ fs.^(m-numel(b):m-1); a = a ./ fs.^(0:m-1); fs = 1; "
    return routes | {
        f"{name}, scaled".removeprefix("direct, "): scaling + code for name, code in routes.items()
    }


_ROOTS = "roots(b), roots(a), b[0] / a[0]"
FUNCTIONS = {
    "bilinear": Function(
        "B A",
        "[B, A] = bilinear(b, a, fs)",
        _scipy_routes({
            "direct": "B, A = bilinear(b, a, fs)",
            "roots": f"B, A = zpk2tf(*bilinear_zpk({_ROOTS}, fs))",
            "cont2discrete": "(B,), A, _ = cont2discrete((b, a), 1 / fs, 'bilinear')",
        }),
        _octave_routes({
            "direct": "[B, A] = bilinear(b, a, 1/fs);",
            "roots": "[B, A] = bilinear(roots(b), roots(a), b(1)/a(1), 1/fs);",
            "c2d": "[B, A] = tfdata(c2d(tf(b, a), 1/fs, 'tustin'), 'v');",
        }),
    ),
    "impinvar": Function(
        "B A",
        "[B, A] = impinvar(b, a, fs)",
        _scipy_routes({
            "cont2discrete": "(B,), A, _ = cont2discrete((b, a), 1 / fs, 'impulse'); B = B[:-1]",
            "residues": "r, p, _ = residue(b, a, tol=1e-9); "
            "B, A = invresz(r / fs, exp(p / fs), [], tol=1e-12)",
            "sampled": "A = poly(exp(roots(a) / fs)); T = arange(len(a) - 1) / fs; "
            "B = convolve(A, impulse((b, a), T=T)[1] / fs)[: len(T)]",
        }),
        _octave_routes({
            "direct": "[B, A] = impinvar(b, a, fs);",
            "small tol": "[B, A] = impinvar(b, a, fs, 1e-9);",
            "c2d": "[B, A] = tfdata(c2d(tf(b, a), 1/fs, 'impulse'), 'v'); B = B(1:end-1) / fs;",
            "sampled": "A = real(poly(exp(roots(a) / fs))); m = numel(a) - 1; h = []; "
            "E = expm(compan(a) / fs); x = eye(m, 1); "
            "for k = 1:m, h(k) = prepad(b, m, 0, 2) * x / a(1) / fs; x = E * x; end; "
            "B = conv(A, h)(1:m);",
        }),
    ),
    "lp2bp": Function(
        "B A",
        "[B, A] = lp2bp(b, a, Wo, Bw)",
        {
            "direct": "B, A = lp2bp(b, a, Wo, Bw)",
            "roots": f"B, A = zpk2tf(*lp2bp_zpk({_ROOTS}, Wo, Bw))",
        },
        {
            "sftrans": "W = hypot(Wo, Bw/2) + [-Bw Bw]/2; "
            "[Z, P, K] = sftrans(roots(b).', roots(a).', b(1)/a(1), W, false); "
            "B = real(K * poly(Z)); A = real(poly(P));"
        },
    ),
    "ellip": Function(
        "Z P",
        "[Z, P, K] = ellip(n, Rp, Rs, 1, 's')",
        {"direct": "Z, P, K = ellip(n, Rp, Rs, 1, analog=True, output='zpk')"},
        {
            "direct": "[Z, P, K] = ellip(n, Rp, Rs, 1, 's');",
            "ellipap": "[Z, P, K] = ellipap(n, Rp, Rs);",
        },
    ),
    "grpdelay": Function(
        "D",
        "D = grpdelay(b, a, n)[points]",
        {
            "direct": "D = group_delay((b, a), n)[1][points]",
            "sections": "D = sum(group_delay((s[:3], s[3:]), n)[1][points] for s in tf2sos(b, a))",
        },
        {
            "direct": "D = grpdelay(b, a, n)(points + 1);",
            "b and a apart": "D = (grpdelay(b, 1, n) - grpdelay(a, 1, n))(points + 1);",
        },
    ),
}  # fmt: skip


def _polynomial_case(function: str, title: str, want: Sequence[Any], **inputs: Any) -> Case:
    return Case(function, title, inputs, lambda *got: max(map(exact.error, got, want)))


def _lowpass(family: str, n: int, edge: float) -> tuple[Any, Any]:
    """The inputs come from SciPy, so that they favour no rounding of sptool's."""
    levels = {"butter": (), "cheby1": (1,), "ellip": (1, 60)}[family]
    z, p, k = getattr(signal, family)(n, *levels, edge, analog=True, output="zpk")
    return k * np.atleast_1d(np.poly(z)), np.poly(p)


def cases() -> Iterator[Case]:
    """For each function, from easy to hard."""
    for function in ("bilinear", "impinvar"):
        for family, n, hertz, fs in [
            ("butter", 2, 1, 10),
            ("ellip", 5, 1000, 8000),
            ("butter", 6, 10, 48000),
            ("cheby1", 12, 300, 48000),
            ("butter", 20, 4000, 48000),
        ]:
            b, a = _lowpass(family, n, 2 * math.pi * hertz)
            title = f"`{family}` {n}, {hertz} Hz at {fs} Hz"
            want = getattr(exact, function)(b, a, fs)
            yield _polynomial_case(function, title, want, b=b, a=a, fs=float(fs))
    for family, n, Wo, Bw in [
        ("butter", 2, 3, 2),
        ("butter", 7, 1.1805647, 0.777771),
        ("ellip", 9, 6283.2, 62.8),
        ("cheby1", 20, 1e5, 10),
    ]:
        b, a = _lowpass(family, n, 1)
        want, title = exact.lp2("bp", b, a, Wo, Bw), f"`{family}` {n}, Wo {Wo:g}, Bw {Bw:g}"
        yield _polynomial_case("lp2bp", title, want, b=b, a=a, Wo=float(Wo), Bw=float(Bw))
    for n, Rp, Rs in [(3, 1, 22), (6, 0.5, 60), (14, 0.5, 150), (7, 1e-6, 200), (20, 1, 40)]:
        yield _ellip_case(n, Rp, Rs)
    yield _delay_case("`butter` 2, edge 0.4", signal.butter(2, 0.4), 0, 0.8)
    yield _delay_case("`butter` 4, edge 0.2", signal.butter(4, 0.2), 0, 0.4)
    yield _delay_case("`cheby1` 8, edge 0.2", signal.cheby1(8, 1, 0.2), 0, 0.4)
    yield _delay_case("`butter` 8, edge 0.02", signal.butter(8, 0.02), 0, 0.04)
    narrow = signal.butter(4, [0.1, 0.11], "bandpass")
    yield _delay_case("`butter` 4, band 0.1 to 0.11", narrow, 0.09, 0.12)


def _ellip_case(n: int, Rp: float, Rs: float) -> Case:
    want = exact.ellipap(n, Rp, Rs)
    title, inputs = f"order {n}, Rp {Rp:g}, Rs {Rs:g}", {"n": n, "Rp": Rp, "Rs": Rs}
    return Case("ellip", title, inputs, lambda *got: max(map(exact.root_error, got, want)))


def _delay_case(title: str, filter_: tuple[Any, Any], low: float, high: float) -> Case:
    """On an even grid, which all three take, and only around the passband."""
    (b, a), n = filter_, 1024
    points = np.arange(math.ceil(low * n), math.ceil(high * n))
    want = exact.grpdelay(b, a, points * math.pi / n)
    inputs = {"b": b, "a": a, "n": n, "points": points}
    return Case("grpdelay", title, inputs, lambda got: exact.error(got, want))


def _error(case: Case, outputs: list[Any]) -> float:
    usable = all(np.size(output) and np.isfinite(output).all() for output in outputs)
    return case.error(*outputs) if usable else math.inf


def _python_error(case: Case, code: str, names: dict[str, Any]) -> float:
    variables = names | case.inputs
    with warnings.catch_warnings(action="ignore"):  # the hard inputs are meant to be hard
        exec(code, variables)
    return _error(case, [variables[name] for name in FUNCTIONS[case.function].outputs.split()])


def _scipy_error(case: Case, code: str) -> float:
    names = vars(signal) | {
        name: getattr(np, name) for name in "arange convolve exp poly roots".split()
    }
    try:
        return _python_error(case, code, names)
    except ValueError:
        return math.inf


def _octave_error(case: Case, code: str, octave: Octave) -> float:
    rows = "".join(f"{name} = {name}.';" for name in case.inputs)
    try:
        octave.run(assignments(case.inputs) + rows + code)
    except OctaveError:
        return math.inf
    return _error(case, [octave.value(name) for name in FUNCTIONS[case.function].outputs.split()])


def errors(case: Case, octave: Octave | None) -> dict[str, dict[str, float]]:
    """The error of each contestant by each of its routes; Inf where the route fails."""
    function = FUNCTIONS[case.function]
    found = {
        "sptool": {"direct": _python_error(case, function.sptool, vars(sptool))},
        "SciPy": {route: _scipy_error(case, code) for route, code in function.scipy.items()},
    }
    if octave:
        routes = function.octave.items()
        found["Octave"] = {route: _octave_error(case, code, octave) for route, code in routes}
    return found


def _cell(routes: dict[str, float]) -> str:
    route, least = min(routes.items(), key=lambda item: item[1])
    if least == math.inf:
        return "fails"
    if route == "direct":
        return f"{least:.1e}"
    direct = routes.get("direct", least)
    plain = "" if direct <= 10 * least else f"; direct {direct:.0e}".replace("inf", "fails")
    return f"{least:.1e} ({route}{plain})"


def _row(case: Case, octave: Octave | None) -> Row:
    found = errors(case, octave)
    least = {who: max(min(routes.values()), ROUNDING) for who, routes in found.items()}
    best = [who for who in least if least[who] == min(least.values())]
    cells = {who: _cell(routes) for who, routes in found.items()}
    return {"Function": f"`{case.function}`", "Input": case.title, **cells, "Best": ", ".join(best)}


def report(octave: Octave | None) -> str:
    rows = [_row(case, octave) for case in cases()]
    alone = sum(row["Best"] == "sptool" for row in rows)
    lost = sum("sptool" not in row["Best"] for row in rows)
    return f"""## Accuracy

The error against mpmath at 60 digits or more, with the input doubles taken as exact. For
polynomials and delays it is the largest difference over the largest entry; for `ellip`, the largest
relative error of a zero or pole. sptool is called directly. SciPy and Octave are each tried by
several routes, and the best for that row is shown with its name: through the roots, through state
space, "sampled" by hand from the impulse response, or "scaled" to a sample rate of 1.
Where the direct call is over ten times worse, its error
follows. Errors below {ROUNDING:.1e} tie.

Of {len(rows)} rows, sptool is best in {alone}, ties in {len(rows) - alone - lost} and loses {lost}.

{table(rows)}"""
