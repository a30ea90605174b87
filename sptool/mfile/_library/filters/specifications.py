"""fdesign and design: other words for the parameters of designfilt."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, ClassVar

from ...._calling.arguments import flag, positive, scalar, switch
from ...._calling.declaration import DECLARATIONS
from ...._calling.errors import Refusal, show
from ...._specified.parameters import FORMS, LEVELS, Form, spelled_out, stem
from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call, Scope
from ..._runtime.values import STORED_CLASS, Opaque, Struct, Value, as_text, cell_of, describe
from ..._syntax.source import ScriptError
from ..registry import Result, pairs
from .objects import Filter, Package, System, WithProperties, builtin
from .structures import converted, read_structure

# Each response's usual specification, with its default values.
_USUAL = {
    "lowpass": ("Fp,Fst,Ap,Ast", (0.45, 0.55, 1.0, 60.0)),
    "highpass": ("Fst,Fp,Ast,Ap", (0.45, 0.55, 60.0, 1.0)),
    "bandpass": ("Fst1,Fp1,Fp2,Fst2,Ast1,Ap,Ast2", (0.35, 0.45, 0.55, 0.65, 60.0, 1.0, 60.0)),
    "bandstop": ("Fp1,Fst1,Fst2,Fp2,Ap1,Ast,Ap2", (0.35, 0.45, 0.55, 0.65, 1.0, 60.0, 1.0)),
    "hilbert": ("N,TW", (30.0, 0.1)),
    "differentiator": ("N", (31.0,)),
}
BANDS = tuple(_USUAL)
_SYMBOLS = {spelled_out(x)[0]: x for x in "N Nb Na Fp Fst Fc F3dB TW Ap Ast".split()}
_PROPERTIES = {  # designfilt's names, and fdesign's
    "NumeratorOrder": "NumOrder",
    "DenominatorOrder": "DenOrder",
    "PassbandFrequency": "Fpass",
    "StopbandFrequency": "Fstop",
    "CutoffFrequency": "Fcutoff",
    "HalfPowerFrequency": "F3dB",
    "PassbandRipple": "Apass",
    "StopbandAttenuation": "Astop",
    "SampleRate": "Fs",
}
_METHODS = {"ls": "firls", "cls": "fircls"}
DESIGNERS = "butter cheby1 cheby2 ellip firls maxflat window equiripple kaiserwin"
_WEIGHTS = {"wpass": "PassbandWeight", "wstop": "StopbandWeight"}
_ONLY: dict[str, str | bool] = {  # options of which one value is supported
    "stopbandshape": "flat",
    "stopbanddecay": False,
    "minphase": False,
    "maxphase": False,
}


def _renamed(name: str, words: dict[str, str]) -> str:
    return words.get(stem(name), stem(name)) + name[len(stem(name)) :]


def _text_of(names: tuple[str, ...]) -> str:
    return ",".join(_renamed(name, _SYMBOLS) for name in names)


def _designs(band: str) -> dict[str, dict[str, tuple[str, str, Form]]]:
    """For each specification's text and each method: designfilt's response, method and form."""
    found: dict[str, dict[str, tuple[str, str, Form]]] = {}
    for response in (f"{band}fir", f"{band}iir"):
        for form in FORMS.get(response, ()):
            ways = {_METHODS.get(x, x): (response, x, form) for x in form.methods}
            found.setdefault(_text_of(form.names), {}).update(ways)
            if response.endswith("iir") and _text_of(form.names).startswith("N,F3dB"):
                found[_text_of(form.names).replace("F3dB", "Fc")].update(ways)  # older code's name
    return found


def known_text(band: str, text: str) -> str:
    texts = {x.lower(): x for x in _designs(band)}
    if (key := text.replace(" ", "").lower()) not in texts:
        there = "; ".join(f"'{x}'" for x in texts.values())
        raise Refusal(f"the specification {show(text)} is not supported. There are: {there}.")
    return texts[key]


def parameter_names(text: str) -> list[str]:
    """designfilt's names for the values that follow a specification's text."""
    return [*spelled_out(text.replace(",", " ")), "SampleRate"]


def property_name(parameter: str) -> str:
    return _renamed(parameter, _PROPERTIES)


def way(band: str, text: str, method: str | None) -> tuple[str, str, Form]:
    """designfilt's response, method and form for one of design's methods, 'fir' or 'iir'."""
    ways = _designs(band)[text]
    if method is None:
        return next(each for each in ways.values() if each[1] != "maxflat")
    firsts = {each[0][-3:]: each for each in reversed(ways.values())}
    return (ways | firsts)[flag(f"for '{text}', the method", method, [*ways, *firsts])]


def _default(band: str, name: str) -> float:
    text, values = _USUAL[band]
    usual = dict(zip(parameter_names(text), values)) | LEVELS
    middle = {"": 0.5, "1": 0.4, "2": 0.6}[name[len(stem(name)) :]]
    return 10.0 if name.endswith("Order") else usual.get(name, middle)


class Specification(WithProperties):
    methods: ClassVar[dict[str, Call]] = {}

    def __init__(self, band: str, text: str, values: list[Value]) -> None:
        """`values` has one for each symbol of the text, and then perhaps the sample rate."""
        self.band, self.text, self.class_name = band, known_text(band, text), f"fdesign.{band}"
        names = parameter_names(self.text)
        if not len(names) - 1 <= len(values) <= len(names):
            raise Refusal(
                f"'{self.text}' takes {len(names) - 1} values, and then the sample rate if any; "
                f"got {len(values)}."
            )
        self.values: dict[str, float] = {}
        for name, value in zip(names, values):
            self._put(name, value)

    def _put(self, name: str, value: Value) -> None:
        read = scalar if name.endswith("Order") else positive
        self.values[name] = read(property_name(name), value)

    def properties(self) -> Struct:
        found: Struct = {"Response": self.band.title(), "Specification": self.text}
        found["NormalizedFrequency"] = "SampleRate" not in self.values
        return found | {property_name(name): x for name, x in self.values.items()}

    def set_field(self, name: str, value: Value) -> None:
        names, name = {property_name(x): x for x in self.values}, self.property_name(name)
        if name not in names:
            raise ScriptError(f"{name} cannot be set. Call {self.class_name} again.")
        self._put(names[name], value)

    def check(self) -> None:
        """As designfilt would, but in the names that the script knows."""
        rate = self.values.get("SampleRate")
        edges = {property_name(x): v for x, v in self.values.items() if "Frequency" in x}
        for name, edge in edges.items():
            if edge >= (rate or 2) / 2:
                hint = "" if rate else " For frequencies in hertz, give the sample rate last."
                raise Refusal(
                    f"{name} must lie below {show((rate or 2) / 2)}, half the sample rate; "
                    f"got {show(edge)}.{hint}"
                )
        for low, high in pairwise(edges):
            if edges[low] >= edges[high]:
                got = f"{show(edges[low])} and {show(edges[high])}"
                raise Refusal(f"{low} must lie below {high}; got {got}.")

    def lines(self) -> list[str]:
        return [f"  {self.band} with properties:", "", *disp_lines(self.properties(), Style())]

    def exported(self) -> dict[str, float]:
        return dict(self.values)

    def stored(self) -> Struct:
        values = cell_of(list(self.values.values()))
        return {STORED_CLASS: "fdesign", "Band": self.band, "Text": self.text, "Values": values}


def _restored(fields: Struct) -> Value:
    band, text, values = (fields.get(name) for name in ("Band", "Text", "Values"))
    if not (isinstance(band, str) and band in _USUAL and isinstance(text, str)):
        return fields
    try:
        return Specification(band, text, list(getattr(values, "flat", ())))
    except Refusal:
        return fields


Opaque.restorers["fdesign"] = _restored


def arguments_of(band: str, arguments: list[Any]) -> tuple[str, list[Any], list[Any]]:
    """The text, the values with their defaults, and the units of a call of fdesign."""
    text = _USUAL[band][0]
    if arguments and isinstance(arguments[0], str):
        text, arguments = known_text(band, arguments[0]), arguments[1:]
    values = [x for x in arguments if not isinstance(x, str)]
    if not values or text == _USUAL[band][0]:
        values += [_default(band, name) for name in parameter_names(text)[len(values) : -1]]
    return text, values, [x for x in arguments if isinstance(x, str)]


def _constructor(band: str) -> Callable[..., Specification]:
    def make(*arguments: Value) -> Specification:
        text, values, units = arguments_of(band, list(arguments))
        for unit in units:
            flag("the unit of the levels", unit, ["dB"])
        spec = Specification(band, text, values)
        spec.check()
        return spec

    return make


@builtin()
def fdesign() -> Package:
    """fdesign.lowpass('Fp,Fst,Ap,Ast', fp, fst, ap, ast, fs): a specification for `design`.

    There are also highpass, bandpass, bandstop, hilbert and differentiator. The text names the
    values, as in 'N,F3dB', and may be any set that designfilt takes. It and fs may be left out.
    """
    return Package("fdesign", {band: _constructor(band) for band in _USUAL})


def _as_specification(value: Value) -> Specification:
    if not isinstance(value, Specification):
        raise ScriptError(f"Expected a specification from fdesign; got a {describe(value)}.")
    return value


def option_name(name: str) -> str | None:
    """designfilt's name for an option of design; None if it does not change the design."""
    name = name.lower()
    is_own = name in (*_ONLY, "filterstructure", "sosscalenorm", "systemobject")
    return None if is_own else _renamed(name, _WEIGHTS)


@builtin()
@Specification.declare("design")
def design(h: Value, *arguments: Value, scope: Scope, nargout: int) -> Result:
    """Hd = design(h, method, name, value, ...): a dfilt that meets a specification of fdesign.

    designmethods(h) lists the methods. The options are designfilt's, with Wpass and Wstop for the
    weights, and FilterStructure. With 'SystemObject' true, y = Hd(x) filters the columns of x and
    goes on from where it stopped. With no output, draws the filter.
    """
    from ..toolbox import argument  # which imports this package

    spec, count = _as_specification(h), len(arguments) % 2
    spec.check()
    response, method, form = way(spec.band, spec.text, as_text(arguments[0]) if count else None)
    given: dict[str, Any] = dict(zip([*form.names, "SampleRate"], spec.values.values()))
    structure = "dffir" if response.endswith("fir") else "df2sos"
    kind = Filter
    for name, value in pairs(arguments[count:]):
        if (known := option_name(name)) is not None:
            given[known] = argument(value, scope)
        elif name == "filterstructure":
            structure = read_structure("FilterStructure", value)
        elif name == "systemobject":
            kind = System if switch("SystemObject", value) else Filter
        elif name == "sosscalenorm":
            scope.session.warn(
                "design: SOSScaleNorm is not applied. The filter is the same, but for how its "
                "gain is spread over the sections.",
                once=True,
            )
        elif (value.lower() if isinstance(value, str) else switch(name, value)) != _ONLY[name]:
            only = f"'{_ONLY[name]}'" if _ONLY[name] else "false"
            raise Refusal(f"the option {name} is only supported as {only}; got {show(value)}.")
    flat = [x for pair in (given | {"DesignMethod": method}).items() for x in pair]
    d = DECLARATIONS["designfilt"].body(response, *flat)
    Hd = kind(converted(d, structure), structure)
    if nargout:
        return Hd
    scope.session.library["fvtool"](scope, [Hd], 0)
    return None


def _by_method(method: str) -> Callable[..., Result]:
    def designer(h: Value, *options: Value, scope: Scope, nargout: int) -> Result:
        return design(h, method, *options, scope=scope, nargout=nargout)

    return designer


for _method in DESIGNERS.split():
    Specification.declare(_method)(_by_method(_method))  # older code writes Hd = butter(h)
    if _method in ("equiripple", "kaiserwin"):
        _help = f"Hd = {_method}(h, name, value, ...): the same as design(h, '{_method}', ...)."
        builtin(_method, help=_help)(_by_method(_method))


@builtin()
@Specification.declare("designmethods")
def designmethods(h: Value, kind: Value = "", *, scope: Scope, nargout: int) -> Result:
    """designmethods(h), m = designmethods(h, 'iir'): the methods of `design` for a specification.

    They are printed, or given as a cell. 'fir' or 'iir' keeps those of that kind.
    """
    spec = _as_specification(h)
    ending = flag("the kind", as_text(kind), ["fir", "iir"]) if as_text(kind) else ""
    ways = _designs(spec.band)[spec.text]
    names = sorted(name for name, (response, _, _) in ways.items() if response.endswith(ending))
    if nargout:
        return cell_of(names).T
    title = f"Design methods for {spec.class_name} ({spec.text}):"
    scope.session.write("".join(f"{line}\n" for line in [title, "", *names]))
    return None
