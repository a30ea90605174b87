"""spectrum and dspdata: the objects in which older code estimates a spectrum, and holds one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar

import numpy as np

from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call, Scope
from ..._runtime.values import (
    Struct,
    Value,
    as_number,
    as_reals,
    describe,
    flat,
    is_cell,
    is_true,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    counted,
    decorate,
    library,
    named,
    optional,
    positive,
    real_vector,
    vector,
)
from ..registry import Result, choice
from ..signals.bands import Spectrum
from .objects import Package, WithProperties, builtin

_WINDOWS = {
    "Rectangular": "rectwin",
    "Triangular": "triang",
    "Chebyshev": "chebwin",
    "Gaussian": "gausswin",
    "Blackman-Harris": "blackmanharris",
    "Flat Top": "flattopwin",
    **{name: name.lower() for name in ("Hamming", "Hann", "Blackman", "Bartlett", "Kaiser")},
}
# Each estimator's properties, in the order of its arguments.
_ESTIMATORS: dict[str, Struct] = {
    "periodogram": {"WindowName": "Rectangular"},
    "welch": {"WindowName": "Hamming", "SegmentLength": 64.0, "OverlapPercent": 50.0},
    **{name: {"Order": 4.0} for name in ("burg", "yulear", "cov", "mcov")},
}
_OPTIONS: Struct = {"NFFT": "Nextpow2", "Fs": "Normalized", "SpectrumType": "", "CenterDC": False}
_TITLES = {"psd": "Power Spectral Density", "msspectrum": "Mean-Square Spectrum"}


class Settings(WithProperties):
    methods: ClassVar[dict[str, Call]] = {}

    def __init__(self, class_name: str, values: Struct) -> None:
        self.class_name, self.values = class_name, values

    def properties(self) -> Struct:
        return dict(self.values)

    def set_field(self, name: str, value: Value) -> None:
        if self.class_name in ("dspdata.psd", "dspdata.msspectrum"):
            raise ScriptError(f"{self.property_name(name)} is read-only.")
        self.values[self.property_name(name)] = value

    def lines(self) -> list[str]:
        return disp_lines(self.values, Style())


def _of_class(value: Value, *starts: str) -> Settings:
    if not (isinstance(value, Settings) and value.class_name.startswith(starts)):
        raise ScriptError(f"Expected an object from {starts[0]}; got a {describe(value)}.")
    return value


def _rate(fs: Value) -> float:
    return 2 * np.pi if isinstance(fs, str) and choice(fs, "Normalized") else positive(fs, "Fs")


def _held(kind: str, data: Value, f: Value | None, options: Struct) -> Settings:
    values, rate = real_vector(data, "The data", 2), _rate(options["Fs"])
    sides = choice(options["SpectrumType"] or "Onesided", "Onesided", "Twosided")
    places = np.linspace(0, rate / 2, len(values))
    if f is not None:
        places = real_vector(f, "The frequencies")
    elif sides == "Twosided":
        first = (len(values) - 1) // 2 if is_true(options["CenterDC"]) else 0
        places = (np.arange(len(values)) - first) * rate / len(values)
    if len(places) != len(values):
        raise ScriptError(f"There must be {len(values)} frequencies; got {len(places)}.")
    found: Struct = {"Name": _TITLES[kind], "Data": values[:, None], "SpectrumType": sides}
    found |= {"NormalizedFrequency": isinstance(options["Fs"], str), "Fs": options["Fs"]}
    return Settings(f"dspdata.{kind}", found | {"Frequencies": places[:, None]})


def _holder(kind: str) -> Callable[..., Settings]:
    def make(data: Value, *arguments: Value) -> Settings:
        rest, found = named(arguments, "Fs", "SpectrumType", "CenterDC")
        return _held(kind, data, optional(rest, 1)[0], _OPTIONS | found)

    return make


@builtin()
def dspdata() -> Package:
    """dspdata.psd(data, f, 'Fs', fs), dspdata.msspectrum(...): a spectrum for plot or avgpower.

    f may be left out. 'SpectrumType' and 'CenterDC' then say where the data lie.
    """
    return Package("dspdata", {kind: _holder(kind) for kind in _TITLES})


def _estimator(name: str) -> Callable[..., Settings]:
    def make(*arguments: Value) -> Settings:
        usual = _ESTIMATORS[name]
        given = {k: x for k, x in zip(usual, optional(arguments, len(usual))) if x is not None}
        return Settings(f"spectrum.{name}", usual | given)

    return make


@builtin()
def spectrum() -> Package:
    """h = spectrum.welch(window, length, percent), psd(h, x, 'Fs', fs): an estimate, as an object.

    There are also periodogram(window), and burg(order) with yulear, cov and mcov. A window is a
    name, or {name, parameter}. The options are 'NFFT', 'Fs', 'SpectrumType' and 'CenterDC'.
    """
    return Package("spectrum", {name: _estimator(name) for name in _ESTIMATORS})


@builtin("psdopts msspectrumopts")
def _options(h: Value, x: Value = 0.0) -> Settings:
    """psdopts(h, x), msspectrumopts(h, x): the options of psd(h, x, options), to be changed."""
    _of_class(h, "spectrum")
    sides = "Twosided" if vector(x, "x").imag.any() else "Onesided"
    return Settings("dspopts.spectrum", _OPTIONS | {"SpectrumType": sides})


def _estimate(kind: str, h: Value, x: Value, arguments: Sequence[Value], scope: Scope) -> Settings:
    estimator, signal = _of_class(h, "spectrum"), vector(x, "x", 2)
    rest, options = named(arguments, *_OPTIONS)
    (given,) = optional(rest, 1)
    options = _OPTIONS | ({} if given is None else _of_class(given, "dspopts").values) | options
    own, rate, is_centred = estimator.values, _rate(options["Fs"]), is_true(options["CenterDC"])
    usual = "Twosided" if signal.imag.any() else "Onesided"
    sides = choice(options["SpectrumType"] or usual, usual, "Twosided")
    sides = options["SpectrumType"] = "Twosided" if is_centred else sides
    length, nfft = (
        counted(own.get("SegmentLength", float(len(signal))), "The length"),
        options["NFFT"],
    )
    if isinstance(nfft, str):
        whole = (
            1 << (length - 1).bit_length() if choice(nfft, "Nextpow2", "Auto") != "Auto" else length
        )
        nfft = 256.0 if "Order" in own else float(max(whole, 256))
    if "Order" in own:
        if kind != "psd":
            raise ScriptError(f"{estimator.class_name} gives only a density; call psd.")
        function = estimator.class_name.replace("spectrum.", "p")
        data, f = library(scope, function, signal, own["Order"], nfft, rate, sides, count=2)
    else:
        given = own["WindowName"]
        name, *shape = flat(given) if is_cell(given) and given.size else [given]
        (window,) = library(scope, _WINDOWS[choice(name, *_WINDOWS)], length, *shape)
        shared = np.ceil(as_number(own.get("OverlapPercent", 0.0)) / 100 * length)
        scaling = "psd" if kind == "psd" else "power"
        data, f = library(
            scope, "pwelch", signal, window, shared, nfft, rate, sides, scaling, count=2
        )
    if is_centred:
        values = as_reals(data)
        return _held(kind, np.roll(values, (values.size - 1) // 2), None, options)
    return _held(kind, data, f, options)


@Settings.declare("plot")
def _plot(held: Value, *, scope: Scope, nargout: int) -> Result:
    found = _of_class(held, "dspdata").values
    f, (scale, unit) = as_reals(found["Frequencies"]), (np.pi, r"\times\pi rad/sample")
    if not found["NormalizedFrequency"]:
        power = int(np.clip(np.log10(max(abs(f).max(), 1)) // 3, 0, 3))
        scale, unit = 1000.0**power, ["Hz", "kHz", "MHz", "GHz"][power]
    line = library(scope, "plot", f / scale, 10 * np.log10(as_reals(found["Data"])), count=nargout)
    per = "(rad/sample)" if found["NormalizedFrequency"] else "Hz"
    level = f"Power/frequency (dB/{per})" if found["Name"] == _TITLES["psd"] else "Power (dB)"
    decorate(scope, xlabel=f"Frequency ({unit})", ylabel=level, title=found["Name"], grid="on")
    return tuple(line)


@Settings.declare("psd")
def _psd(h: Value, x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    found = _estimate("psd", h, x, options, scope)
    return found if nargout else _plot(found, scope=scope, nargout=0)


@builtin()
@Settings.declare("msspectrum")
def msspectrum(h: Value, x: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """msspectrum(h, x, 'Fs', fs): the power in each bin, by an estimator from `spectrum`."""
    found = _estimate("msspectrum", h, x, options, scope)
    return found if nargout else _plot(found, scope=scope, nargout=0)


@builtin()
@Settings.declare("avgpower")
def avgpower(held: Value, band: Value | None = None) -> Result:
    """avgpower(density, [low high]): the power under a spectrum from psd or dspdata.psd."""
    found = _of_class(held, "dspdata.psd").values
    return Spectrum.given(found["Data"], found["Frequencies"]).enclosing(band)
