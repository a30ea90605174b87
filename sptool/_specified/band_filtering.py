"""What lowpass and its kin do: choose a filter for a signal, apply it, and draw both."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._analysis.filtering import run_stages, zero_phase
from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    along,
    array,
    check_normalised,
    check_rising,
    decibels,
    is_default,
    numbers,
    option,
    positive,
)
from .._calling.declaration import DECLARATIONS
from .._calling.errors import Refusal, show, warn
from .._fir.windows import kaiser_window
from .._plots.filtered import before_and_after
from .design import designed
from .digital_filter import digitalFilter
from .fir import kaiser_estimate
from .parameters import FORMS, LEVELS, Request, named, read_request, stem

_RIPPLE = 0.1  # dB
_OPTIONS = ("ImpulseResponse", "Steepness", "StopbandAttenuation")
_LONG = 500  # from this many taps on, the FFT is the quicker way
# What is left of a response when its highest edge lies beyond half the sample rate.
_WITHOUT_LAST_EDGE = {
    "lowpass": "allpass",
    "highpass": "allstop",
    "bandpass": "highpass",
    "bandstop": "lowpass",
}


def _read_edges(band: str, given: Arg, fs: float | None) -> list[float]:
    name, count = "fpass" if fs else "wpass", 2 if band.startswith("band") else 1
    edges = numbers(name, given, real=True)
    if len(edges) != count:
        raise Refusal(
            f"{name} must be {'two edges' if count > 1 else 'one edge'}; got {show(given)}."
        )
    if not fs:
        check_normalised(name, edges)
    elif edges[0] <= 0:
        raise Refusal(f"{name} must be positive; got {show(given)}.")
    check_rising(name, edges)
    return edges


def _read_shares(given: Arg, count: int) -> list[float]:
    """For each edge, the share of the room beside it that the transition takes."""
    steepness = numbers("Steepness", given, real=True)
    if len(steepness) not in (1, count) or not all(0.5 <= x < 1 for x in steepness):
        many = "one number" if count == 1 else "one or two numbers"
        raise Refusal(f"Steepness must be {many} from 0.5 up to below 1; got {show(given)}.")
    return [0.99 - 0.98 * x for x in steepness] * (count // len(steepness))


def _all_edges(band: str, edges: list[float], shares: list[float], nyquist: float) -> list[float]:
    """The passband's and the stopband's edges, in rising order."""
    middle = sum(edges) / 2
    room = {"lowpass": [nyquist], "highpass": [0.0], "bandpass": [0.0, nyquist]}
    ends = room.get(band, [middle] * 2)
    return sorted(edges + [x + share * (end - x) for x, share, end in zip(edges, shares, ends)])


def _request(response: str, edges: list[float], attenuation: float, fs: float | None) -> Request:
    names = FORMS[response][0].names
    given: dict[str, Any] = dict(zip(names, edges))
    levels = dict(zip(LEVELS, (_RIPPLE, attenuation)))
    given |= {name: levels[stem(name)] for name in names[len(edges) :]}
    if response.endswith("fir"):
        given |= {"DesignMethod": "kaiserwin", "MinOrder": "even"}
    else:
        given["DesignMethod"] = "ellip"
    return read_request(response, given | ({"SampleRate": fs} if fs else {}))


def _without_delay(d: digitalFilter, lines: Array, axis: int) -> Array:
    ((taps, _),) = d._stages
    delay = len(taps) // 2
    columns = np.pad(np.moveaxis(lines, axis, 0), ((0, delay), (0, 0)))
    if len(taps) > _LONG:
        y = DECLARATIONS["fftfilt"].body(taps, columns)
    else:
        y = run_stages(list(d._stages), columns, 0)
    return np.asarray(np.moveaxis(y[delay:], 0, axis))


def _apply(
    fir: Request, iir: Request, kind: str, lines: Array, axis: int
) -> tuple[Array, digitalFilter]:
    length = lines.shape[axis]
    order = 0 if kind == "iir" else kaiser_estimate(fir)[0]
    is_beyond = order > 0.75 * limits.KAISER_ORDER  # the order that serves lies above the estimate
    if kind != "iir" and length >= 2 * order and not is_beyond:
        d = designed(fir, is_fir=True)
        return _without_delay(d, lines, axis), d
    if kind == "fir":
        fault = f"x must have {2 * order} samples, twice the filter's order; got {length}"
        if is_beyond:
            fault = f"the filter's order would be about {order}, which is too high"
        raise Refusal(f"for ImpulseResponse 'fir', {fault}. Lower Steepness, or choose 'iir'.")
    d = designed(iir, is_fir=False)
    if length <= 3 * d._order():
        wanted, d = d._order(), designed(iir, is_fir=False, most=(length - 1) // 3)
        warn(
            f"{length} samples are too few for order {wanted}, so a less steep filter of order "
            f"{d._order()} is used."
        )
    return zero_phase(list(d._stages), lines, axis), d


def _draw(x: Array, y: Array, fs: float | None, title: str) -> None:
    """x and y have one signal a column."""
    length = min(len(x), max(256, len(x) // 4))
    window, points = kaiser_window(length, 9.0), max(length, 1024)
    spectra = []
    for signal in (x, y):
        args = signal + 0j, window, length // 2, points, fs or 2 * np.pi, "centered", "power"
        power, f = DECLARATIONS["pwelch"].body(*args, nargout=2)[:2]
        spectra.append(np.reshape(power, (points, -1)))
    f = np.ravel(f)
    if x.dtype.kind != "c":
        f, spectra = f[f >= 0], [2 * power[f >= 0] for power in spectra]
    before_and_after((x, y), f, spectra, fs, title)


def filter_band(
    band: str, x: Arg, wpass: Arg, rest: Sequence[Arg], keywords: Mapping[str, Arg], nargout: int
) -> tuple[Any, ...]:
    rate, *pairs = (None, *rest) if isinstance(rest[0], str) else rest
    fs, given = None if is_default(rate) else positive("fs", rate), named(pairs, keywords, _OPTIONS)
    lines, axis = along(array("x", x), None)
    if not lines.size:
        raise Refusal(f"x must not be empty; got {show(x)}.")
    edges, nyquist = _read_edges(band, wpass, fs), (fs or 2.0) / 2
    kind = option("ImpulseResponse", given.get("ImpulseResponse"), "auto", "fir", "iir")
    shares = _read_shares(given.get("Steepness", 0.85), len(edges))
    attenuation = decibels("StopbandAttenuation", given.get("StopbandAttenuation", 60.0))
    said = f"Fpass = {show(wpass)} Hz" if fs else f"Wpass = {show(wpass)} ×π rad/sample"
    title = f"{band.title()} Filtering ({said})"
    if edges[-1] >= nyquist:
        while edges and edges[-1] >= nyquist:
            band, edges = _WITHOUT_LAST_EDGE[band], edges[:-1]
        warn(f"fpass = {show(wpass)} reaches fs/2 = {show(nyquist)}, so the filter is: {band}.")
    if attenuation <= _RIPPLE:
        raise Refusal(
            f"StopbandAttenuation must exceed the ripple, {_RIPPLE} dB; got {show(attenuation)}."
        )
    if edges and lines.shape[axis] <= 3 * len(edges):
        warn(f"x must have over {3 * len(edges)} samples to be filtered, and is returned as it is.")
        band, edges = "allpass", []
    if edges:
        edges = _all_edges(band, edges, shares, nyquist)
        fir, iir = (_request(band + each, edges, attenuation, fs) for each in ("fir", "iir"))
        y, d = _apply(fir, iir, kind, lines, axis)
    else:
        gain = float(band == "allpass")
        y, d = gain * lines, digitalFilter(gain, SampleRate=fs)
    if nargout:
        return y, d
    _draw(np.moveaxis(lines, axis, 0), np.moveaxis(y, axis, 0), fs, title)
    return ()
