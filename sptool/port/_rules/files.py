"""Sound files, tables, open files and folders."""

from dataclasses import replace
from pathlib import Path, PurePath, PureWindowsPath

from .._python import forms, texts
from .._python.code import Code, called, fill, number, statements
from .._python.kinds import INT, Kind, Shape, Sort, array_of
from .._python.sums import shifted
from .table import Call, Outcome, handler, no_rule, rule


def nearby(name: Code) -> Code:
    """A file in a folder of another machine is beside the script, as the runner has it."""
    path = PureWindowsPath(name.constant if isinstance(name.constant, str) else "")
    is_foreign = path.root and not Path(path.as_posix()).parent.is_dir()
    return texts.literal(path.name) if is_foreign else name


def with_suffix(name: Code, suffix: str) -> Code:
    name = nearby(name)
    is_bare = isinstance(name.constant, str) and not PurePath(name.constant).suffix
    return texts.literal(f"{name.constant}{suffix}") if is_bare else name


@handler("audioread wavread auread")
def _read_sound(call: Call) -> Outcome:
    if not call.arguments or call.outputs > 3:
        return None
    name, *rest = call.arguments
    name, keywords = with_suffix(name, ".au" if call.name == "auread" else ".wav"), {}
    suffix = PurePath(name.constant).suffix.lower() if isinstance(name.constant, str) else ""
    if suffix in (".m4a", ".mp4"):
        name = called("mpeg4_as_wave", name)
    is_native = rest and rest[-1].kind.sort is Sort.TEXT and rest.pop().constant != "double"
    if is_native and suffix not in (".m4a", ".mp4", ".mp3", ".ogg"):  # which are singles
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
    name = (call.arguments[0].variable if call.arguments else None) or "a sound"
    call.place.remark(f"The script played {name} here. To listen, save it with soundfile.write.")
    return statements()


@handler("audioplayer")
def _player(call: Call) -> Outcome:
    if len(call.arguments) < 2:
        return None
    y, rate = forms.slim(call.arguments[0]), call.arguments[1]
    fields = {"SampleRate": rate, "TotalSamples": fill("len({0})", y)}
    return called("SimpleNamespace", kind=Kind(Sort.STRUCT, label="audioplayer"), **fields)


rule("fclose", "'all'", "")
rule("fclose", "any", "{0}.close()")


@handler("fopen")
def _fopen(call: Call) -> Outcome:
    mode = (call.word(1) or "r" * (len(call.arguments) == 1)).replace("t", "").replace("b", "")
    if call.outputs > 1 or len(call.arguments) > 2 or mode.strip("+") not in ("r", "w", "a"):
        return None
    return called(
        "fopen", nearby(call.arguments[0]), texts.literal(mode), kind=replace(INT, label="file")
    )


for _format in ("%f", "%d", "%g", "%e", r"%f\n", r"%d\n"):
    rule("fscanf", f"any '{_format}'", "np.array({0}.read().split(), dtype=float)", "float column")
    rule("sscanf", f"text '{_format}'", "np.array({0}.split(), dtype=float)", "float column")
for _name, _type in {
    **{x: x for x in "int8 int16 int32 uint8 uint16 uint32 float32 float64".split()},
    "short": "int16",
    "int": "int32",
    "uchar": "uint8",
    "double": "float64",
    "float": "float32",
    "single": "float32",
}.items():
    _all = f"np.frombuffer({{0}}.buffer.read(), np.{_type}).astype(float)"
    rule("fread", f"any '{_name}'", _all, "float column")
    rule("fread", f"any inf '{_name}'", _all, "float column")
    _values = "{1}" if "float" in _type else "round_away({1})"
    rule(
        "fwrite",
        f"any flat '{_name}' 0 'n'",
        f"{{0}}.buffer.write(np.{_type}({_values}).tobytes())",
    )
    rule("fwrite", f"any flat '{_name}'", f"{{0}}.buffer.write(np.{_type}({_values}).tobytes())")
rule("fgetl", "any", 'line.rstrip("\\n") if (line := {0}.readline()) else -1', "text")
rule("fgets", "any", "{0}.readline() or -1", "text")
rule("frewind", "any", "{0}.seek(0)")
rule("fileread", "text", 'Path({0}).read_text("utf-8")', "text")
rule("readlines", "text", 'Path({0}).read_text("utf-8").split("\\n")', "texts")
rule("type", "text", 'print(Path({0}).read_text("utf-8"))')
rule("isfile", "text", "os.path.isfile({0})", "bool")
rule("isfolder isdir", "text", "os.path.isdir({0})", "bool")
rule("mkdir", "text", "os.makedirs({0}, exist_ok=True)")
rule("mkdir", "text text", "os.makedirs(Path({0}, {1}), exist_ok=True)")
rule("copyfile", "text text", "shutil.copy({0}, {1})")
rule("cd", "text", "os.chdir({0})")
rule(
    "fileparts",
    "text",
    ["os.path.dirname({0})", "Path({0}).stem", "Path({0}).suffix"],
    "text, text, text",
)
rule("mfilename", "", "Path(__file__).stem", "text")
rule("mfilename", "'fullpath'", 'str(Path(__file__).resolve().with_suffix(""))', "text")
rule("pathsep", "", "os.pathsep", "text")
rule("ispc", "", 'os.name == "nt"', "bool")
rule("isunix", "", 'os.name == "posix"', "bool")
rule("ismac", "", 'sys.platform == "darwin"', "bool")
rule("isplaying", "any", "False", "bool")
rule("stop resume diary", "any", "")
rule("dlmwrite", "text matrix", 'np.savetxt({0}, {1}, "%.5g", ",")')
rule("dlmwrite", "text matrix escaped", 'np.savetxt({0}, {1}, "%.5g", {2})')
rule("importdata", "text", "load({0})", "unknown")
no_rule(
    "feof ftell fseek ferror", "Python's text files keep no place in bytes; loop over the lines"
)
no_rule("textscan textread strread", "its formats are MATLAB's own; see np.loadtxt and str.split")
no_rule(
    "xlsread xlswrite xlsfinfo sheetnames readcell writecell readtable writetable",
    "spreadsheets and tables are for pandas, which a port does not depend on",
)
no_rule("writelines", "its line ends depend on options; see Path.write_text")
no_rule("dir ls tempdir tempname", "it describes this machine; see pathlib and tempfile")
no_rule("audioinfo", "soundfile.info gives the same facts under other names")


@handler("csvread dlmread readmatrix")
def _read_table(call: Call) -> Outcome:
    if len(call.arguments) == 1 and call.name != "readmatrix":
        return called("load", nearby(call.arguments[0]))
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
