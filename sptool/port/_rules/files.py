"""Sound files and tables."""

from pathlib import PurePath

from .._python import forms, texts
from .._python.code import Code, called, fill, number, statements
from .._python.kinds import INT, Kind, Shape, Sort, array_of
from .._python.sums import shifted
from .table import Call, Outcome, handler, rule


def with_suffix(name: Code, suffix: str) -> Code:
    is_bare = isinstance(name.constant, str) and not PurePath(name.constant).suffix
    return texts.literal(f"{name.constant}{suffix}") if is_bare else name


@handler("audioread wavread")
def _read_sound(call: Call) -> Outcome:
    if not call.arguments or call.outputs > 3:
        return None
    name, *rest = call.arguments
    name, keywords = with_suffix(name, ".wav"), {}
    if rest and rest[-1].kind.sort is Sort.TEXT and rest.pop().constant != "double":
        keywords["dtype"] = texts.literal("int16")
    if rest and rest[0].kind.shape is Shape.SCALAR:
        keywords["frames"] = forms.count(rest[0])
    elif rest:
        span = rest[0] if rest[0].items else call.place.once(rest[0], "samples")
        first, last = span.items or [
            fill(f"{{0}}[{k}]", span, kind=Kind(span.kind.sort)) for k in (0, 1)
        ]
        keywords |= {} if first.whole == 1 else {"start": shifted(forms.count(first), -1)}
        keywords |= {} if last.text == "np.inf" else {"stop": forms.count(last)}
    kind = array_of(Sort.FLOAT, call.seen[0].shape if call.seen else Shape.COLUMN)
    code = called("soundfile.read", name, kind=INT, **keywords)
    if call.outputs == 3:
        code = fill("(*{0}, int(soundfile.info({1}).subtype[-2:].strip('U')))", code, name)
    return call.several(code, [kind, INT, INT][: max(call.outputs, 2)])


_SUBTYPES = {8: "PCM_U8", 24: "PCM_24", 32: "FLOAT", 64: "DOUBLE"}


@handler("audiowrite wavwrite")
def _write_sound(call: Call) -> Outcome:
    arguments = call.arguments
    if call.name == "wavwrite" and len(arguments) > 1:
        y, *numbers, name = arguments
        rate, bits = [*numbers, *[number(8000), number(16)][len(numbers) :]]
    elif len(arguments) == 3 or (len(arguments) == 5 and call.word(3) == "bitspersample"):
        name, y, rate, bits = *arguments[:3], arguments[4] if arguments[3:] else number(16)
    else:
        return None
    if bits.whole != 16 and bits.whole not in _SUBTYPES:
        return None
    y = forms.floats(forms.real(forms.slim(y)))
    if y.seen and y.seen.label in ("int16", "int32"):
        y = fill(f"np.{y.seen.label}({{0}})", y)
    subtype = [texts.literal(_SUBTYPES[bits.whole])] if bits.whole in _SUBTYPES else []
    return statements(
        called("soundfile.write", with_suffix(name, ".wav"), y, forms.count(rate), *subtype)
    )


@handler("sound soundsc wavplay play playblocking")
def _sound(call: Call) -> Outcome:
    call.place.remark("The script played a sound here. To listen, save it with soundfile.write.")
    return statements()


rule(
    "audioplayer",
    "vector scalar",
    "SimpleNamespace(SampleRate={1}, BitsPerSample=16, NumChannels=1, TotalSamples=len({0}))",
    "struct",
)
rule(
    "audioplayer",
    "matrix scalar",
    "SimpleNamespace(SampleRate={1}, BitsPerSample=16, NumChannels={0}.shape[1], "
    "TotalSamples=len({0}))",
    "struct",
)
rule("fclose", "'all'", "")
rule("fclose", "any", "{0}.close()")


@handler("fopen")
def _fopen(call: Call) -> Outcome:
    mode = (call.word(1) or "").replace("t", "")
    if call.outputs > 1 or mode.strip("+") not in ("w", "a"):
        return None
    return called(
        "open", call.arguments[0], texts.literal(mode), kind=Kind(Sort.OBJECT, label="file")
    )


@handler("csvread dlmread readmatrix")
def _read_table(call: Call) -> Outcome:
    if len(call.arguments) == 1 and call.name != "readmatrix":
        return called("load", call.arguments[0])
    if call.name == "csvread" and len(call.arguments) == 3:
        name, row, column = call.arguments
        template = 'np.loadtxt({0}, delimiter=",", skiprows={1}, ndmin=2)[:, {2} :]'
        return fill(
            template,
            name,
            forms.count(row),
            forms.count(column),
            kind=array_of(Sort.FLOAT, Shape.MATRIX),
        )
    if len(call.arguments) != 1:
        return None
    is_csv = not isinstance(call.arguments[0].constant, str) or (call.word(0) or "").endswith(
        ".csv"
    )
    template = (
        'np.genfromtxt({0}, delimiter=",", ndmin=2)' if is_csv else "np.genfromtxt({0}, ndmin=2)"
    )
    table = call.place.once(fill(template, call.arguments[0]), "table")
    return fill("{0}[~np.isnan({0}).all(axis=1)]", table, kind=array_of(Sort.FLOAT, Shape.MATRIX))


rule("writematrix", "matrix text", 'np.savetxt({1}, {0}, "%.15g", ",")')
rule("csvwrite", "text matrix", 'np.savetxt({0}, {1}, "%.5g", ",")')
