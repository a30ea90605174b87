"""Linear systems: python-control's objects, and `sptool.systems` where MATLAB does otherwise."""

from collections.abc import Sequence
from dataclasses import replace

from .._python import forms, texts
from .._python.code import Code, called, fill, infix, number, statements
from .._python.kinds import BOOL, FLOAT, NOTHING, Kind, Shape, Sort, array_of, list_of
from . import looks
from .table import Call, Outcome, handler, no_rule, rule

_FORMS = ("tf", "zpk", "ss")  # a combination takes the later one
_ROW, _COLUMN = array_of(Sort.FLOAT, Shape.ROW), array_of(Sort.FLOAT, Shape.COLUMN)
_ROOTS, _MATRIX = array_of(Sort.COMPLEX, Shape.COLUMN), array_of(Sort.FLOAT, Shape.MATRIX)


def _is_system(code: Code) -> bool:
    return code.kind.label in _FORMS


def _kind(*systems: Code, form: str = "tf") -> Kind:
    labels = [x.kind.label for x in systems if _is_system(x)]
    return Kind(Sort.OBJECT, label=max(labels, key=_FORMS.index, default=form))


def _data(code: Code) -> Code:
    if code.kind.sort is Sort.LIST:  # the cell that tfdata gives
        return fill("{0}[0]", code, kind=_ROW)
    return forms.plain(forms.real(forms.slim(forms.numbers(code))))


def _period(given: Sequence[Code]) -> list[Code]:
    return [Code("True") if x.whole == -1 else forms.scalar(x) for x in given if x.items != ()]


def _made(form: str, data: Sequence[Code], period: Sequence[Code] = ()) -> Code:
    parts = [_data(x) for x in data] if form == "tf" else []
    if form == "ss":
        parts = [forms.matrix(x) if x.kind.ndim else x for x in data]
    elif form == "zpk":
        parts = [*(forms.plain(forms.vector(x)) for x in data[:2]), forms.scalar(data[2])]
    return called(f"control.{form}", *parts, *_period(period), kind=_kind(form=form))


def _converted(form: str, system: Code) -> Code:
    if form == "ss" and system.kind.label != "ss":
        template = "control.ss(*tf2ss(*systems.tfdata({0})), {0}.dt)"
        return fill(template, system, kind=_kind(form=form))
    is_states = system.kind.label == "ss" != form
    return fill("control.tf({0})" if is_states else "{0}", system, kind=_kind(form=form))


@handler("tf zpk ss")
def _make(call: Call) -> Outcome:
    given, form = call.arguments, call.name
    count = next((k for k, x in enumerate(given) if k and x.kind.sort is Sort.TEXT), len(given))
    data, options, needed = given[:count], looks.pairs(given[count:]), 2 + _FORMS.index(form)
    variable = next((options.pop(x) for x in list(options) if "variable".startswith(x)), None)
    if not data or options.keys() - {"ts"} or call.outputs > 1:
        return None
    period = [*data[needed:], *options.values()]
    if call.word(0) in ("s", "p"):
        return Code('control.tf("s")', _kind(form=form))
    if call.word(0) in ("z", "q"):
        step = _period(data[1:] or [number(-1)])
        return called("control.tf", Code("[1, 0]"), number(1), *step, kind=_kind(form=form))
    if len(data) == 1 and _is_system(data[0]):
        return _converted(form, call.place.once(data[0], "system") if form == "ss" else data[0])
    if not all(x.kind.is_numeric or x.kind.label == "cell" for x in data):
        return None
    if len(data) == 1:
        return _made("tf", [data[0], number(1)]).having(_kind(form=form))
    if variable and str(variable.constant).endswith("^-1") and form == "tf":
        return called("systems.filt", *map(_data, [*data[:2], *period]), kind=_kind())
    if variable and variable.constant in ("z", "q"):
        period = period or [number(-1)]
    return _made(form, data[:needed], period) if len(data) >= needed else None


rule("filt", "slim+plain slim+plain", "systems.filt({0}, {1})", "<tf>")
rule("filt", "slim+plain slim+plain scalar", "systems.filt({0}, {1}, {2})", "<tf>")


@handler("+ - * / .* ./ ^ .^ unary- unary+ inv")
def _operator(call: Call) -> Outcome:
    if not any(map(_is_system, call.arguments)):
        return None
    kind, operator = _kind(*call.arguments), call.name.lstrip(".")
    if len(call.arguments) == 1:
        template = {"unary-": "-{0}", "unary+": "{0}", "inv": "1 / {0}"}[operator]
        return fill(template, *call.arguments, kind=kind)
    left, right = (x if _is_system(x) else forms.scalar(x) for x in call.arguments)
    if operator == "^":
        return infix(left, "**", forms.count(right), kind)
    return infix(left, operator, right, kind)


@handler("series parallel feedback cloop")
def _connection(call: Call) -> Outcome:
    given, name = call.arguments, call.name.replace("cloop", "feedback")
    if any(map(_is_system, given)):
        return called(f"control.{name}", *given, kind=_kind(*given))
    count = 2 if call.name == "cloop" else 4
    if len(given) < count:
        return None
    pair = [_made("tf", given[:2]), _made("tf", given[2:4]) if count == 4 else number(1)]
    whole = called(f"control.{name}", *pair, *given[count:])
    return call.several(called("systems.tfdata", whole), [_ROW, _ROW])


@handler("minreal")
def _minreal(call: Call) -> Outcome:
    given = call.arguments
    if given and _is_system(given[0]):
        return called("systems.minreal", *given, kind=_kind(*given))
    least = called("systems.minreal", _made("tf", given[:2]), *given[2:])
    return call.several(called("systems.tfdata", least), [_ROW, _ROW]) if given[1:] else None


def _method(given: Sequence[Code]) -> list[Code] | None:
    if not given or given[0].kind.sort is Sort.TEXT:
        return list(given)
    if given[0].kind.sort is not Sort.STRUCT:
        return None
    if given[0].items is not None:  # the options stand in the call
        return [x for x in given[0].items if x.whole != 0]
    return [fill(f"{{0}}.{name}", given[0]) for name in ("Method", "PrewarpFrequency")]


@handler("c2dOptions d2cOptions d2dOptions")
def _options(call: Call) -> Outcome:
    fields = {"Method": texts.literal("zoh"), "PrewarpFrequency": number(0)}
    for name, value in looks.pairs(call.arguments).items():
        fields |= {x: value for x in fields if x.lower().startswith(name)}
    code = called("SimpleNamespace", kind=Kind(Sort.STRUCT), **fields)
    return replace(code, items=tuple(fields.values()))


@handler("c2d d2c d2d")
def _sampling(call: Call) -> Outcome:
    given, count = call.arguments, 1 if call.name == "d2c" else 2
    if len(given) < count or not _is_system(given[0]) or (how := _method(given[count:])) is None:
        return None
    system, kind = given[0], _kind(given[0])
    if call.name != "c2d":
        system = called("systems.d2c", system, *how, kind=kind)
    return system if count == 1 else called("systems.c2d", system, given[1], *how, kind=kind)


@handler("c2dm d2cm")
def _old_sampling(call: Call) -> Outcome:
    given = call.arguments
    if len(given) < 3 or (given[3:] and given[3].kind.sort is not Sort.TEXT):
        return None
    if call.name == "c2dm":
        system = called("systems.c2d", _made("tf", given[:2]), *given[2:])
    else:
        system = called("systems.d2c", _made("tf", given[:2], given[2:3]), *given[3:])
    return call.several(called("systems.tfdata", system), [_ROW, _ROW])


@handler("tfdata zpkdata ssdata")
def _reading(call: Call) -> Outcome:
    if not (call.arguments and _is_system(call.arguments[0])):
        return None
    system = call.arguments[0]
    if call.name == "ssdata":
        whole, kinds = called("control.ssdata", _converted("ss", system)), [_MATRIX] * 4
    else:
        whole = called(f"systems.{call.name}", system)
        kinds = [_ROW, _ROW] if call.name == "tfdata" else [_ROOTS, _ROOTS, FLOAT]
    is_plain = call.name == "ssdata" or call.word(1) == "v"
    if is_plain and call.outputs <= len(kinds):
        return call.several(whole, kinds)
    whole = call.place.once(whole, "parts")
    parts = [
        fill(f"[{{0}}[{k}]]", whole, kind=list_of(kind, Shape.SCALAR))
        if kind.ndim and not is_plain
        else fill(f"{{0}}[{k}]", whole, kind=kind)
        for k, kind in enumerate(kinds)
    ]
    return [*parts, _field(Call(".Ts", [system], 1, call.place)) or system]  # type: ignore[list-item]


@handler(".Ts .num .den .Numerator .Denominator .Z .P .K .z .p .k .A .B .C .D .a .b .c .d")
def _field(call: Call) -> Outcome:
    system, name = call.arguments[0], call.name[1:].lower()
    if not _is_system(system):
        return None
    if name == "ts":
        return fill("-1 if {0}.dt is True else {0}.dt", system, kind=FLOAT)
    if name in "abcd":
        return fill(f"{{0}}.{name.upper()}", system, kind=_MATRIX)
    if name == "k":
        return fill("systems.zpkdata({0})[2]", system, kind=FLOAT)
    function, kind = ("zpkdata", _ROOTS) if name in "zp" else ("tfdata", _ROW)
    template = f"[systems.{function}({{0}})[{int(name[0] in 'pd')}]]"
    return fill(template, system, kind=list_of(kind, Shape.SCALAR))


for _form in _FORMS:
    _one = f"<{_form}>"
    rule("pole eig", _one, "systems.pole({0})", "complex column")
    _zeros = ["systems.zpkdata({0})[0]", "systems.zpkdata({0})[2]"]
    rule("zero tzero", _one, _zeros, "complex column, float")
    rule("dcgain bandwidth", _one, "systems.{name}({0})", "float")
    rule("bandwidth", f"{_one} scalar", "systems.bandwidth({0}, {1})", "float")
    rule("isstable", _one, "systems.isstable({0})", "bool")
    rule("isct isdt", _one, "{0}.{name}ime(strict=True)", "bool")
    rule("order", _one, "len(systems.pole({0}))", "int")
    rule("stepinfo", _one, "systems.stepinfo({0})", "struct")
    rule("evalfr", f"{_one} scalar", "{0}({1})", "complex")
rule("dcgain", "slim+plain slim+plain", "systems.dcgain(control.tf({0}, {1}))", "float")
rule("stepfun", "real scalar", "1.0 * ({0} >= {1})", "float like")
rule("ctrb obsv", "matrix matrix", "control.{name}({0}, {1})", "float matrix")
rule("acker", "matrix matrix flat", "np.ravel(control.acker({0}, {1}, {2}))", "float row")
rule("place", "matrix matrix flat", "control.place({0}, {1}, {2})", "float matrix")
rule("lyap dlyap", "matrix matrix", "control.{name}({0}, {1})", "float matrix")


@handler("isproper")
def _isproper(call: Call) -> Outcome:
    return fill("len({0}.zeros()) <= len({0}.poles())", *call.arguments[:1], kind=BOOL)


@handler("pade")
def _pade(call: Call) -> Outcome:
    if len(call.arguments) != 2:
        return None
    delay, order = forms.scalar(call.arguments[0]), forms.count(call.arguments[1])
    return call.several(fill("map(np.array, control.pade({0}, {1}))", delay, order), [_ROW] * 2)


@handler("damp")
def _damp(call: Call) -> Outcome:
    if not (call.outputs and call.arguments and _is_system(call.arguments[0])):
        return None
    return call.several(called("systems.damp", call.arguments[0]), [_COLUMN, _COLUMN, _ROOTS])


# Responses and charts. For each: the function that draws, and the numbers that follow the systems.
CHARTS = {
    "step": ("stepplot", "t"),
    "impulse": ("impulseplot", "t"),
    "initial": ("initialplot", "x0 t"),
    "lsim": ("lsimplot", "u t x0"),
    "bode": ("bodeplot", "w"),
    "bodemag": ("bodemag", "w"),
    "margin": ("marginplot", "w"),
    "nyquist": ("nyquistplot", "w"),
    "nichols": ("nicholsplot", "w"),
    "rlocus": ("rlocusplot", "k"),
    **dict.fromkeys(["pzmap", "pzplot", "iopzmap", "iopzplot"], ("pzplot", "")),
}
CHARTS |= {drawing: (drawing, names) for drawing, names in CHARTS.values() if drawing[0] != "m"}


def _numbers(code: Code) -> Code:
    if code.kind.sort is Sort.LIST and code.items:  # {wmin, wmax}
        return called("np.geomspace", *code.items, number(500))
    return _data(code)


def _style(code: Code) -> Code | None:
    parts = looks.style_of(code)
    if parts is None:
        return None
    parts["linestyle"] = parts["linestyle"] or ("none" if parts["marker"] else "")
    return Code("{" + ", ".join(f'"{k}": {texts.literal(x)}' for k, x in parts.items() if x) + "}")


def _results(call: Call, system: Code, numbers: list[Code], is_old: bool) -> Outcome:
    name = call.name
    whole = called(f"systems.{name}", system, *numbers)
    if name in ("step", "impulse", "initial", "lsim") and call.outputs <= 2 - is_old:
        return call.several(whole, [_COLUMN] * 2)
    if name in ("step", "impulse") and is_old and call.outputs == 3:  # [y, x, t], with no states
        whole = call.place.once(whole, "response")
        y, t = (fill(f"{{0}}[{k}]", whole, kind=_COLUMN) for k in (0, 1))
        return [y, Code("np.array([])", NOTHING, items=()), t]
    if name == "bode":  # MATLAB's 1x1xN is a vector here
        return call.several(whole, [_COLUMN] * 3)
    if name == "margin":
        return call.several(whole, [FLOAT] * 4)
    if name == "pzmap":
        system = call.place.once(system, "system")
        templates = ["systems.pole({0})", "systems.zpkdata({0})[0]"]
        return [fill(x, system, kind=_ROOTS) for x in templates]
    return None


@handler(" ".join(CHARTS))
def _chart(call: Call) -> Outcome:
    given = looks.Target(Call("", call.arguments, 0, call.place)).rest
    if not given or any(x.kind.label == "axes" for x in call.arguments):
        return None
    if is_old := not _is_system(given[0]):
        if len(given) < 2 or not all(x.kind.is_numeric for x in given[:2]):
            return None
        are_roots = call.name == "pzmap" and Shape.COLUMN in (x.kind.shape for x in given)
        old = _made("zpk", [*given[::-1], number(1)]) if are_roots else _made("tf", given[:2])
        given = [old, *given[2:]]
    function, names = CHARTS[call.name]
    styled = [x if _is_system(x) else _style(x) for x in given if x.kind.sort >= Sort.TEXT]
    numbers = [x for x in given if x.kind.is_numeric or x.kind.sort is Sort.LIST]
    styled = [x for x in styled if x]
    if len(styled) + len(numbers) < len(given) or len(numbers) > len(names.split()):
        return None
    numbers = [_numbers(x) for x in numbers]
    if call.outputs:
        return _results(call, given[0], numbers, is_old)
    keywords = dict(zip(names.split(), numbers))
    return statements(called(f"systems.{function}", *filter(None, styled), **keywords))


@handler("dstep dimpulse dlsim dbode")
def _by_samples(call: Call) -> Outcome:
    given, name = call.arguments, call.name[1:]
    if len(given) not in (2, 3, 3 + (name == "bode")) or (name == "bode" and not given[2:]):
        return None
    period, rest = (given[2], given[3:]) if name == "bode" else (number(1), given[2:])
    if rest and name in ("step", "impulse"):
        is_count = rest[0].kind.shape is Shape.SCALAR
        rest = [forms.minus_one(forms.count(rest[0])) if is_count else rest[0]]
    system = _made("tf", given[:2], [period])
    is_served = name == "bode" or call.outputs < 2
    return _chart(Call(name, [system, *rest], call.outputs, call.place)) if is_served else None


@handler("sgrid zgrid")
def _grid(call: Call) -> Outcome:
    looks.left_out(call, call.name)
    return statements()


no_rule(
    "bodeoptions timeoptions pzoptions nyquistoptions getoptions setoptions",
    "set the look of a chart with Matplotlib, once it is drawn",
)
no_rule("printsys poly2str", "print(control.tf(num, den)) writes it in another layout")
no_rule("freqresp", "it gives a 1x1xN array; call the system, as in sys(1j * w)")
no_rule("lqr dlqr", "control.lqr and control.dlqr list the poles in another order")
no_rule("ord2 gensig", "python-control has no such function")
