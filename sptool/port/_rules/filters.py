"""Filter objects. In a port, a dfilt is a digitalFilter, and an fdesign a dict for designfilt."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..._calling.declaration import DECLARATIONS
from ..._calling.errors import Refusal
from ..._specified.parameters import NAMES, full_name
from ...mfile._library.filters import specifications as fdesign
from ...mfile._library.filters.objects import STRUCTURES, Filter, coefficient_names
from .._python import forms, texts
from .._python.code import Code, Untranslatable, called, fill, number, statements
from .._python.kinds import BOOL, INT, UNKNOWN, Kind, Shape, Sort, array_of
from .table import Call, Outcome, handler, no_rule

Rule = Callable[[Call], Outcome]
_NO_STATE = "a filter in Python keeps no state; pass the delays on with filter(b, a, x, zi)"
_OUTPUTS = {  # each a Matrix, a column, a row or a scalar
    "tf": "r r",
    "zpk": "c c s",
    "ss": "M c r s",
    "ctf": "M M c",
}
_SHAPES = {"M": Shape.MATRIX, "c": Shape.COLUMN, "r": Shape.ROW, "s": Shape.SCALAR}

no_rule("dfilt fdesign", "only the structures and responses that the runner has are ported")
no_rule("designmethods", "help(designfilt) lists the methods")


def _is_filter(label: str) -> bool:
    return label.startswith(("digitalFilter", "dfilt.", "dsp."))


def is_filter_method(label: str, name: str) -> bool:
    """Whether x.name is a call, for an x of this class."""
    if label.startswith("fdesign."):
        return name in fdesign.Specification.methods
    return _is_filter(label) and (name in Filter.methods or name in DECLARATIONS)


def _kind(structure: str = "") -> Kind:
    return Kind(Sort.OBJECT, label=f"dfilt.{structure}" if structure else "digitalFilter")


def _structure(d: Code) -> str:
    return d.kind.label.partition("dfilt.")[2]


def _rule(names: str, owner: Callable[[str], bool] | None = None) -> Callable[[Rule], Rule]:
    """A handler, perhaps only for a first argument of some classes. What the runner refuses in a
    line that never ran is not translated.
    """

    def register(body: Rule) -> Rule:
        def apply(call: Call) -> Outcome:
            if owner and not (call.arguments and owner(call.arguments[0].kind.label)):
                return None
            try:
                return body(call)
            except Refusal as refusal:
                raise Untranslatable(f"{call.name}: {refusal}".rstrip(".")) from None

        handler(names)(apply)
        return body

    return register


def _value(code: Code) -> Code:
    return forms.plain(forms.slim(code))


def _pairs(codes: Sequence[Code]) -> dict[str, Code] | None:
    """Name-value pairs, if the names are written out."""
    if len(codes) % 2 or not all(isinstance(x.constant, str) for x in codes[::2]):
        return None
    return {str(name.constant): value for name, value in zip(codes[::2], codes[1::2])}


# Making a filter


@_rule("designfilt")
def _designfilt(call: Call) -> Outcome:
    if not call.arguments or (given := _pairs(call.arguments[1:])) is None:
        return None
    keywords = {full_name(name, NAMES): _value(x) for name, x in given.items()}
    return called("designfilt", call.arguments[0], kind=_kind(), **keywords)


@_rule("digitalFilter")
def _digital_filter(call: Call) -> Outcome:
    count = next((k for k, x in enumerate(call.arguments) if x.kind.sort is Sort.TEXT), 3)
    rate = {"SampleRate": call.arguments[-1]} if call.arguments[count:] else {}
    return called("digitalFilter", *map(_value, call.arguments[:count]), kind=_kind(), **rate)


def _made(call: Call, structure: str, values: Sequence[Code]) -> Code | None:
    if not structure.endswith("sos"):
        sides = [_value(x) for x in values] or [number(1)]
        return called("digitalFilter", *sides, kind=_kind(structure))
    if len(values) not in (1, 2) or (values[0].seen and values[0].seen.lengths[1] != 6):
        return None  # sections given as b1, a1, b2, a2
    sos = call.place.once(forms.matrix(values[0]), "sos")
    sides = [fill("{0}[:, :3]", sos), fill("{0}[:, 3:]", sos), *map(_value, values[1:])]
    return called("digitalFilter", *sides, kind=_kind(structure))


@_rule(" ".join(f"dfilt.{x}" for x in STRUCTURES if x != "cascade"))
def _dfilt(call: Call) -> Outcome:
    return _made(call, call.name.removeprefix("dfilt."), call.arguments)


@_rule("cascade dfilt.cascade")
def _cascade(call: Call) -> Outcome:
    if not call.arguments or any(x.kind.sort is Sort.LIST for x in call.arguments):
        return None
    is_dfilt = call.name != "cascade" or any(map(_structure, call.arguments))
    method = fill("{0}.cascade", call.arguments[0]).text
    return called(method, *call.arguments[1:], kind=_kind("cascade" if is_dfilt else ""))


def _converted(call: Call, d: Code, structure: str) -> Code:
    """As the runner's `converted`: a filter that has the form of the structure stays as it is."""
    now = _structure(d)
    if structure not in STRUCTURES or structure == "cascade":
        raise Untranslatable("the structure must be written out, as 'df2'")
    now = now or ("df2sos" if structure.endswith("sos") else "dffir" if "fir" in structure else "")
    stays = "fir" in now and not structure.endswith("sos")
    if stays or (now and coefficient_names(now) == coefficient_names(structure)):
        return d.having(_kind(structure))
    if not structure.endswith("sos"):
        return fill("digitalFilter(*{0}.tf())", d, kind=_kind(structure))
    sos = call.place.once(fill("tf2sos(*{0}.tf(), nargout=2)", d), "sections", always=True)
    template = "digitalFilter({0}[0][:, :3], {0}[0][:, 3:], {0}[1])"
    return fill(template, sos, kind=_kind(structure))


@_rule("convert", _is_filter)
def _convert(call: Call) -> Outcome:
    return _converted(call, call.arguments[0], call.word(1) or "")


# Specifications


def _is_specification(label: str) -> bool:
    return label.startswith("fdesign.")


@_rule(" ".join(f"fdesign.{band}" for band in fdesign.BANDS))
def _fdesign(call: Call) -> Outcome:
    if any(x.kind.sort is Sort.TEXT and x.constant is None for x in call.arguments):
        raise Untranslatable("the specification of fdesign must be written out, as 'N,Fc'")
    given = [x.constant if x.kind.sort is Sort.TEXT else x for x in call.arguments]
    text, values, _ = fdesign.arguments_of(call.name.removeprefix("fdesign."), given)
    codes = (forms.scalar(x) if isinstance(x, Code) else number(x, f"{x:g}") for x in values)
    entries = dict(zip(fdesign.parameter_names(text), codes))
    inner = (("", Kind(label=text)), *((name, x.kind) for name, x in entries.items()))
    return called("dict", kind=Kind(Sort.OBJECT, label=call.name, inner=inner), **entries)


def _parameters(h: Code) -> list[str]:
    if not h.kind.inner:
        raise Untranslatable("it is not known here which specification of fdesign this is")
    return [name for name, _ in h.kind.inner if name]


def _entry(h: Code, name: str) -> Code:
    return fill("{0}[{1}]", h, texts.literal(name), kind=h.kind.part(name))


@_rule(f"design {fdesign.DESIGNERS}", _is_specification)
def _design(call: Call) -> Outcome:
    h, *rest = call.arguments
    names, word = _parameters(h), None if call.name == "design" else call.name
    if len(rest) % 2 and (word := call.word(1)):
        del rest[0]
    if (given := _pairs(rest)) is None:
        raise Untranslatable("the method and the names of the options must be written out")
    band, text = h.kind.label.removeprefix("fdesign."), h.kind.part("").label
    response, method, form = fdesign.way(band, text, word)
    keywords, spread = {"DesignMethod": texts.literal(method)}, []
    if names[: len(form.names)] == list(form.names):
        spread = [Code(h.text[5:-1] if h.text.startswith("dict(") else f"**{h}")]
    else:  # Fc of a Butterworth filter
        h = call.place.once(h, "specification")
        keywords = {x: _entry(h, y) for x, y in zip([*form.names, "SampleRate"], names)} | keywords
    options = {name.lower(): value for name, value in given.items()}
    for name, value in options.items():
        if (known := fdesign.option_name(name)) is not None:
            keywords[full_name(known, NAMES)] = _value(value)
    usual = _kind("dffir" if response.endswith("fir") else "df2sos")
    d = called("designfilt", texts.literal(response), *spread, kind=usual, **keywords)
    if "filterstructure" in options:
        d = _converted(call, d, str(options["filterstructure"].constant).lower())
    if call.seen and call.seen[0].label.startswith("dsp."):
        d = d.having(replace(d.kind, label=call.seen[0].label))
    return d if call.outputs else statements(called("fvtool", d))


# Using a filter


@_rule(" ".join(_OUTPUTS), _is_filter)
def _forms(call: Call) -> Outcome:
    kinds = []
    for place, letter in enumerate(_OUTPUTS[call.name].split()[: max(call.outputs, 1)]):
        is_complex = call.name == "zpk" and place < 2
        is_complex |= any(x.sort is Sort.COMPLEX for x in call.seen[place : place + 1])
        kinds.append(array_of(Sort.COMPLEX if is_complex else Sort.FLOAT, _SHAPES[letter]))
    code = fill(f"{{0}}.{call.name}()", call.arguments[0], kind=kinds[0])
    return call.several(code, kinds) if call.outputs > 1 else code


@_rule("order", _is_filter)
def _order(call: Call) -> Outcome:
    return called("filtord", call.arguments[0], kind=INT)


@_rule("copy double", _is_filter)
def _same(call: Call) -> Outcome:
    return call.arguments[0]


@_rule("reset release", _is_filter)
def _reset(call: Call) -> Outcome:
    return statements()


@_rule("isequal", _is_filter)
def _isequal(call: Call) -> Outcome:
    return fill("{0} == {1}", *call.arguments, kind=BOOL) if len(call.arguments) == 2 else None


@_rule("info", _is_filter)
def _info(call: Call) -> Outcome:
    d = call.arguments[0]
    if call.outputs or d.kind.label.startswith("dsp."):
        return None
    title = [called("print", texts.literal(STRUCTURES[_structure(d)]))] if _structure(d) else []
    return statements(*title, fill("{0}.info()", d))


@_rule("step filter", lambda label: label.startswith("dsp."))
def _step(call: Call) -> Outcome:
    """One frame from rest is plain filtering."""
    if call.place.is_repeated or len(call.arguments) != 2:
        raise Untranslatable(_NO_STATE)
    call.place.remark("From rest: unlike the System object, this filter keeps no state.")
    d, x = call.arguments[0], forms.floats(call.arguments[1])
    if x.kind.shape is Shape.ROW and call.name == "step":  # each entry is a channel
        return None
    return called("filter", d, forms.slim(x))


@_rule("fvtool")
def _fvtool(call: Call) -> Outcome:
    """fvtool([H1, H2]) takes its filters one by one."""
    if not call.arguments or call.arguments[0].kind.sort is not Sort.LIST:
        return None
    if not _is_filter((first := call.arguments[0]).kind.part("").label or first.kind.label):
        return None
    call.arguments[:1] = first.items or [fill("*{0}", first)]
    return None  # and the toolbox is called as ever


# Properties

_COEFFICIENTS = "Coefficients Numerator Denominator sosMatrix ScaleValues".split()
_KEPT = [*_COEFFICIENTS, *NAMES, "FrequencyResponse", "ImpulseResponse", "NormalizedFrequency"]
_OTHERS = [
    "FilterStructure",
    "Arithmetic",
    "PersistentMemory",
    "Stage",
    "Specification",
    "Response",
]
_WORDS = {*_KEPT, *_OTHERS, *map(fdesign.property_name, NAMES)}


def _coefficient_kind(name: str) -> Kind:
    shape = {"sosMatrix": Shape.MATRIX, "ScaleValues": Shape.COLUMN}.get(name, Shape.ROW)
    return array_of(Sort.FLOAT, shape)


def _has_properties(label: str) -> bool:
    return _is_filter(label) or _is_specification(label)


def _property(call: Call, d: Code, word: str) -> Code:
    if _is_specification(d.kind.label):
        for name in _parameters(d):
            if fdesign.property_name(name).lower() == word.lower():
                return _entry(d, name)
    elif word.lower() == "filterstructure" and _structure(d):
        return texts.literal(STRUCTURES[_structure(d)])
    elif name := {x.lower(): x for x in _KEPT}.get(word.lower(), ""):
        matrix, row = (array_of(Sort.FLOAT, shape) for shape in (Shape.MATRIX, Shape.ROW))
        if name == "Coefficients" and call.seen and call.seen[0].lengths == (1, 6):
            return fill("np.atleast_2d({0}.Coefficients)", d, kind=matrix)  # a section, or taps
        kind = matrix if name == "sosMatrix" else UNKNOWN
        if name in _COEFFICIENTS and call.seen and call.seen[0].shape is Shape.SCALAR:
            kind = row.of(max(call.seen[0].sort, Sort.FLOAT))
        return fill(f"{{0}}.{name}", d, kind=INT if name.endswith("Order") else kind)
    raise Untranslatable(f"this object has no property {word} in Python")


@_rule(" ".join({f".{x}" for word in _WORDS for x in (word, word.lower())}), _has_properties)
def _field(call: Call) -> Outcome:
    return _property(call, call.arguments[0], call.name[1:])


@_rule("get", _has_properties)
def _get(call: Call) -> Outcome:
    return _property(call, call.arguments[0], word) if (word := call.word(1)) else None


@_rule("coeffs", lambda label: label.startswith("dfilt.") and label != "dfilt.cascade")
def _coeffs(call: Call) -> Outcome:
    d = call.place.once(call.arguments[0], "Hd")
    kind, fields = Kind(Sort.STRUCT), {}
    for name in coefficient_names(_structure(d)):
        fields[field := name.replace("sos", "SOS")] = fill(f"{{0}}.{name}", d)
        kind = kind.with_part(field, _coefficient_kind(name))
    return called("SimpleNamespace", kind=kind, **fields)


def _setting(call: Call, d: Code, word: str, value: Code) -> str:
    """A digitalFilter is read-only, so the variable gets a new one."""
    if _is_specification(d.kind.label):
        return f"{_property(call, d, word)} = {value}"
    if word == "arithmetic" or (word == "persistentmemory" and value.constant == 0):
        return ""
    if word == "persistentmemory":
        raise Untranslatable(_NO_STATE)
    names = coefficient_names(structure) if (structure := _structure(d)) else ()
    if word not in map(str.lower, names):
        raise Untranslatable(f"there is no rule for setting {word} of a filter")
    kept = [fill(f"{{0}}.{x}", d, kind=_coefficient_kind(x)) for x in names]
    values = [value if x.lower() == word else old for x, old in zip(names, kept)]
    if made := _made(call, structure, values):
        return f"{d} = {made}"
    raise Untranslatable("there is no rule for these sections")


@_rule("set", _has_properties)
def _set(call: Call) -> Outcome:
    if (given := _pairs(call.arguments[1:])) is None:
        return None
    return statements(*(_setting(call, call.arguments[0], k.lower(), x) for k, x in given.items()))
