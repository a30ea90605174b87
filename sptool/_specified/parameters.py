"""Which sets of parameters make a design, and reading a call's parameters against them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .._calling import limits
from .._calling.arguments import Arg, decibels, flag, integer, is_default, positive, scalar
from .._calling.errors import Refusal, show

_WORDS = {
    "N": "FilterOrder",
    "Nb": "NumeratorOrder",
    "Na": "DenominatorOrder",
    "Fp": "PassbandFrequency",
    "Fst": "StopbandFrequency",
    "Fc": "CutoffFrequency",
    "F3dB": "HalfPowerFrequency",
    "TW": "TransitionWidth",
    "Ap": "PassbandRipple",
    "Ast": "StopbandAttenuation",
    "Wp": "PassbandWeight",
    "Wst": "StopbandWeight",
    "F": "Frequencies",
    "A": "Amplitudes",
    "B": "NumBands",
}
LEVELS = {"PassbandRipple": 1.0, "StopbandAttenuation": 60.0}  # in dB, with their defaults
_EDGES = ("PassbandFrequency", "StopbandFrequency", "CutoffFrequency", "HalfPowerFrequency")
_PER_BAND = ("BandFrequencies", "BandAmplitudes", "BandWeights")
_MOST_BANDS = 10


def stem(name: str) -> str:
    return name.rstrip("0123456789")


def spelled_out(symbols: str) -> tuple[str, ...]:
    """The names for symbols such as "N Fp1"; other words stay."""
    return tuple(_WORDS.get(stem(x), stem(x)) + x[len(stem(x)) :] for x in symbols.split())


class Form(NamedTuple):
    names: tuple[str, ...]  # edges in rising order, then the levels, which have defaults
    methods: dict[str, tuple[str, ...]]  # with their options; the first method is the default

    @property
    def required(self) -> list[str]:
        return [name for name in self.names if stem(name) not in LEVELS]

    def __str__(self) -> str:
        names = [name if name in self.required else f"[{name}]" for name in self.names]
        return f"{', '.join(names)}: {' or '.join(self.methods)}"


def _form(symbols: str, **methods: str) -> Form:
    return Form(spelled_out(symbols), {x: spelled_out(options) for x, options in methods.items()})


def _band_forms(band: str, edges: str, levels: str) -> dict[str, list[Form]]:
    def each(symbol: str) -> str:
        return f"{symbol}1 {symbol}2" if band.startswith("band") else symbol

    weights, match = levels.replace("A", "W"), "MatchExactly"
    fir = [
        _form(
            f"{edges} {levels}",
            equiripple="MinOrder DensityFactor",
            kaiserwin="MinOrder ScalePassband",
        ),
        _form(f"N {each('Fc')}", window="Window ScalePassband"),
        _form(f"N {each('Fc')} {levels}", cls="PassbandOffset ZeroPhase"),
        _form(f"N {edges}", equiripple=f"{weights} DensityFactor", ls=weights),
    ]
    iir = [
        _form(f"{edges} {levels}", butter=match, cheby1=match, cheby2=match, ellip=match),
        _form(f"N {each('F3dB')}", butter=""),
        _form(f"N {each('Fp')} Ap", cheby1=""),
        _form(f"N {each('Fp')} {'Ap Ast' if band == 'bandstop' else levels}", ellip=""),
        _form(f"N {each('Fst')} Ast", cheby2=""),
    ]
    if not band.startswith("band"):
        fir.append(_form("N F3dB", maxflat=""))
        iir.append(_form("Nb Na F3dB", butter=""))
    return {f"{band}fir": fir, f"{band}iir": iir}


FORMS = {
    **_band_forms("lowpass", "Fp Fst", "Ap Ast"),
    **_band_forms("highpass", "Fst Fp", "Ast Ap"),
    **_band_forms("bandpass", "Fst1 Fp1 Fp2 Fst2", "Ast1 Ap Ast2"),
    **_band_forms("bandstop", "Fp1 Fst1 Fst2 Fp2", "Ap1 Ast Ap2"),
    "differentiatorfir": [
        _form("N", equiripple="DensityFactor", ls=""),
        _form("N Fp Fst", equiripple="Wp Wst DensityFactor", ls="Wp Wst"),
    ],
    "hilbertfir": [_form("N TW", equiripple="DensityFactor", ls="")],
    "arbmagfir": [
        _form("N F A", freqsamp="Window", equiripple="Weights DensityFactor", ls="Weights"),
        _form("N B", equiripple="DensityFactor", ls=""),
    ],
}
_ALL = [form for forms in FORMS.values() for form in forms]
_SPECIFICATIONS = {name for form in _ALL for name in form.names}
_OPTIONS = {name for form in _ALL for options in form.methods.values() for name in options}
_BAND_NAMES = [f"{name}{k}" for name in _PER_BAND for k in range(1, _MOST_BANDS + 1)]
NAMES = sorted({"DesignMethod", "SampleRate", *_SPECIFICATIONS, *_OPTIONS, *_BAND_NAMES})


def full_name(word: str, names: Sequence[str]) -> str:
    exact = [name for name in names if name.lower() == word.lower()]
    found = exact or [name for name in names if word and name.lower().startswith(word.lower())]
    if found and all(stem(name) == found[0] for name in found[1:]):
        return found[0]
    from difflib import get_close_matches

    near = found[:4] or get_close_matches(word, names, 1) or (names if len(names) < 6 else [])
    advice = f" Did you mean {' or '.join(near)}?" if near else ""
    raise Refusal(f"there is no parameter {show(word)}.{advice}")


def named(
    pairs: Sequence[Arg], keywords: Mapping[str, Arg], names: Sequence[str]
) -> dict[str, Any]:
    """Name-value pairs and keywords under their full names. As in MATLAB, the last one counts."""
    found = {}
    for place in range(0, len(pairs), 2):
        word = pairs[place]
        if not isinstance(word, str):
            raise Refusal(f"a parameter's name must come before each value; got {show(word)}.")
        name = full_name(word, names)
        if place + 1 == len(pairs):
            raise Refusal(f"the parameter {name} must be followed by its value.")
        found[name] = pairs[place + 1]
    found |= {full_name(word, names): value for word, value in keywords.items()}
    return {name: value for name, value in found.items() if not is_default(value)}


class Request(NamedTuple):
    """One design that is asked for."""

    band: str  # the response without its 'fir' or 'iir'
    method: str
    rate: float | None
    values: dict[str, Any]  # the form's parameters in its order, with numbers checked
    options: dict[str, Any]  # as they were given

    @property
    def nyquist(self) -> float:
        return (self.rate or 2.0) / 2

    def all(self, *stems: str) -> list[float]:
        """The values of these parameters, with or without a number after the name."""
        return [value for name, value in self.values.items() if stem(name) in stems]

    def edges(self, *stems: str) -> list[float]:
        """As fractions of half the sample rate; by default all of them."""
        return [edge / self.nyquist for edge in self.all(*(stems or _EDGES))]


def _matching_form(response: str, given: Iterable[str], method: str | None) -> tuple[Form, str]:
    names, forms = [name for name in given if name in _SPECIFICATIONS], FORMS[response]
    fitting = [form for form in forms if set(form.required) <= set(names) <= set(form.names)]
    for form in fitting:
        if method is None or method in form.methods:
            return form, method or next(iter(form.methods))
    got = ", ".join(names) + (f" with the method {method!r}" if fitting else "")
    fault = f"no {response!r} design takes {got}" if got else f"{response!r} needs a specification"
    sets = "".join(f"\n    {form}" for form in forms)
    raise Refusal(f"{fault}. These sets do, with [...] optional:{sets}")


def _checked(name: str, value: Arg, rate: float | None, is_fir: bool) -> Any:
    if name.endswith("Order"):
        least = 0 if name in ("NumeratorOrder", "DenominatorOrder") else 1
        return integer(name, value, least, limits.POINTS if is_fir else limits.ORDER)
    if name == "NumBands":
        return integer(name, value, 1, _MOST_BANDS)
    if stem(name) in LEVELS:
        return decibels(name, value)
    if name in ("Frequencies", "Amplitudes"):
        return value
    edge, nyquist = scalar(name, value), (rate or 2.0) / 2
    if not 0 < edge / nyquist < 1:
        hint = " For a frequency in hertz, give SampleRate too." if edge > 1 and not rate else ""
        raise Refusal(
            f"{name} must lie between 0 and {show(nyquist)}, half the sample rate; "
            f"got {show(edge)}.{hint}"
        )
    return edge


def read_request(response: str, given: dict[str, Any]) -> Request:
    given = dict(given)
    rate = positive("SampleRate", given.pop("SampleRate")) if "SampleRate" in given else None
    method = None
    if "DesignMethod" in given:
        known = [method for form in FORMS[response] for method in form.methods]
        method = flag("DesignMethod", given.pop("DesignMethod"), known)
    form, method = _matching_form(response, given, method)
    values = {
        name: _checked(name, given.pop(name, LEVELS.get(stem(name))), rate, response[-3:] == "fir")
        for name in form.names
    }
    bands = range(1, values.get("NumBands", 0) + 1)
    options = [*form.methods[method], *(f"{name}{k}" for k in bands for name in _PER_BAND)]
    for name in given:
        if name not in options:
            there = f"Its options are {', '.join(options)}" if options else "It has no options"
            raise Refusal(f"{name} is no option of this {method!r} design. {there}.")
    edges = [name for name in values if stem(name) in _EDGES]
    for low, high in zip(edges, edges[1:]):
        if values[low] >= values[high]:
            raise Refusal(
                f"{low} must lie below {high}; got {show(values[low])} and {show(values[high])}."
            )
    return Request(re.sub("[fi]ir$", "", response), method, rate, values, given)
