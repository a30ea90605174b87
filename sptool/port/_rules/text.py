"""Text, and printing it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...mfile._runtime.formatting import unescape
from .._python import forms, texts
from .._python.code import Code, called, fill, infix, listed, statements
from .._python.kinds import BOOL, TEXT, Shape, Sort, list_of
from .._python.texts import Part
from .table import Call, Outcome, handler, no_rule, rule

_FIELD = re.compile(r"%(?:%|([-+ 0#]*)(\d*)(\.\d*)?[lh]*([diuxXfeEgGcs]))")


def _field(found: re.Match[str], value: Code) -> Sequence[Part] | None:
    """One value under Python's format, if that writes the same."""
    flags, width, precision, kind = (x or "" for x in found.groups())
    precision, seen = ".0" if precision == "." else precision, value.seen
    if value.kind.sort is Sort.TEXT:
        if kind != "s" and not (kind == "c" and seen and seen.shape is Shape.SCALAR):
            return None
        spec = f"{'<' if '-' in flags else '>'}{width}" if width else ""
        return [(value, spec + precision)] if spec + precision else texts.parts_of(value)
    if value.kind.sort is not Sort.UNKNOWN and not value.kind.is_numeric:
        return None
    if value.kind.shape is not Shape.SCALAR or kind in "cs" or (seen and not seen.is_finite):
        return None
    if value.kind.sort is Sort.UNKNOWN and not seen:
        return None
    value = forms.numbers(forms.real(forms.scalar(value)))
    if kind in "diuxX" and value.kind.sort is not Sort.INT:
        if kind in "xX" or not seen or (seen.sort is not Sort.INT and seen.was_whole):
            return None
        precision, kind = (".0", "f") if seen.sort is Sort.INT else (precision, "e")
    elif kind in "diuxX":
        if precision:
            return None
        kind = kind if kind in "xX" else "d" if width or flags else ""
    sign = "+" if "+" in flags else " " if " " in flags else ""
    lead = f"<{sign}" if "-" in flags and width else sign + "".join(x for x in "#0" if x in flags)
    return [(value, f"{lead}{width}{precision}{kind}")]


def _interpolated(template: Code, values: Sequence[Code]) -> Code | None:
    """An f-string, if each field takes one value."""
    parts: list[Part] = []
    pending = list(values)
    if template.parts is None or any(x.text.startswith("*") for x in values):
        return None
    for part in template.parts:
        if not isinstance(part, str):
            if part[0].kind.sort is Sort.TEXT and not part[0].text.startswith(
                ("num2str(", "mat2str(")
            ):
                return None
            parts.append(part)
            continue
        start = 0
        for found in [*_FIELD.finditer(part), None]:
            fixed = part[start : found.start() if found else None]
            parts.append(unescape(fixed.partition("%")[0]))
            if "%" in fixed:  # a broken field ends the template
                return None if pending else texts.formatted(parts)
            if not found:
                break
            start = found.end()
            field = (
                ["%"] if found[0] == "%%" else _field(found, pending.pop(0)) if pending else None
            )
            if field is None:
                return None
            parts += field
    return None if pending else texts.formatted(parts)


def formatted(arguments: Sequence[Code]) -> Code:
    """What sprintf makes of these arguments."""
    template, *values = arguments
    if code := _interpolated(template, values):
        return code
    if isinstance(template.constant, str) and "\\" not in (plain := unescape(template.constant)):
        template = texts.literal(plain)
    return called("sprintf", template, *(forms.plain(forms.slim(x)) for x in values), kind=TEXT)


def printed(text: Code, file: Code | None = None) -> Code:
    """print(text), which adds the line end that the text itself has or lacks."""
    keywords, last = {"end": texts.literal("")}, text.parts[-1] if text.parts else None
    if isinstance(last, str) and last.endswith("\n"):
        text, keywords = texts.formatted([*(text.parts or ())[:-1], last[:-1]]), {}
    keywords |= {"file": file} if file else {}
    return statements(called("print", *[text] * (text.constant != ""), kind=TEXT, **keywords))


@handler("sprintf")
def _sprintf(call: Call) -> Outcome:
    if not call.arguments:
        return None
    code = formatted(call.arguments)
    return code.having(replace(TEXT, label=call.arguments[0].kind.label))


@handler("fprintf printf puts fputs")
def _fprintf(call: Call) -> Outcome:
    arguments, file = list(call.arguments), None
    if call.outputs or not arguments:
        return None
    if arguments[0].kind.sort is not Sort.TEXT and len(arguments) > 1:
        file = arguments.pop(0)
        if file.whole in (1, 2):
            file = Code("sys.stderr") if file.whole == 2 else None
        elif file.kind.label != "file":
            file = fill("sys.stdout if {0} == 1 else {0}", file)
    return printed(arguments[0] if call.name.endswith("puts") else formatted(arguments), file)


@handler("disp display")
def _disp(call: Call) -> Outcome:
    if len(call.arguments) != 1 or call.outputs:
        return None
    x = call.arguments[0]
    if call.name == "display" and x.variable:
        return statements(called("print", texts.literal(f"{x.variable} ="), x))
    if x.kind.label == "char":
        return statements(fill('print("\\n".join({0}))', x))
    return statements(called("print", *[x] * (x.constant not in ("", " "))))


@handler("num2str")
def _num2str(call: Call) -> Outcome:
    if len(call.arguments) not in (1, 2):
        return None
    x, *style = call.arguments
    if x.kind.sort is Sort.TEXT:
        return x
    if x.kind.shape in (Shape.COLUMN, Shape.MATRIX):
        lines = called("num2str", forms.matrix(x), *style)
        return fill("{0}.splitlines()", lines, kind=list_of(TEXT, Shape.COLUMN, "char"))
    if not style:
        return texts.number_text(x)
    if re.fullmatch(r"%\.\d+[feg]|%[dfeg]", str(style[0].constant)) and (
        code := _interpolated(style[0], [x])
    ):
        return code
    if (
        style[0].whole
        and not x.kind.ndim
        and x.kind.sort < Sort.COMPLEX
        and x.seen
        and x.seen.is_finite
    ):
        return texts.formatted([(x, f".{style[0].whole}g")])
    return called("num2str", forms.plain(x), *style, kind=TEXT)


@handler("int2str string")
def _as_text(call: Call) -> Outcome:
    if len(call.arguments) != 1:
        return None
    x = call.arguments[0]
    if call.name == "int2str":
        is_whole = x.kind.sort is Sort.INT
        return texts.number_text(
            x if is_whole else fill("round_away({0})", x, kind=x.kind.of(Sort.INT))
        )
    kind = replace(TEXT, label="string")
    if x.kind.sort is Sort.LIST:
        return x.having(list_of(kind, x.kind.shape, "string"))
    if x.kind.is_numeric and x.kind.shape is not Shape.SCALAR:
        return fill(
            "[num2str(x) for x in {0}]", forms.vector(x), kind=list_of(kind, x.kind.shape, "string")
        )
    return texts.number_text(x).having(kind)


@handler("strcat")
def _strcat(call: Call) -> Outcome:
    pieces, is_cell = [], False
    for x in call.arguments:
        if x.kind.sort is Sort.LIST and x.kind.shape is Shape.SCALAR:
            x, is_cell = x.items[0] if x.items else fill("{0}[0]", x, kind=TEXT), True
        elif x.kind.sort is not Sort.TEXT:
            return None
        pieces.append(x)
    has_string = any(x.kind.label == "string" for x in pieces)
    if not (is_cell or has_string):
        pieces = [_stripped(x) for x in pieces]
    code = texts.concatenated(pieces)
    if is_cell:
        return listed([code], list_of(TEXT, Shape.SCALAR))
    return code.having(replace(TEXT, label="string" if has_string else ""))


def _stripped(text: Code) -> Code:
    *first, last = texts.parts_of(text)
    if isinstance(last, str) and (last.strip() or not first):
        return texts.formatted([*first, last.rstrip()])
    is_number = not isinstance(last, str) and (
        last[0].kind.is_numeric or last[0].text.startswith("num2str(")
    )
    return text if is_number else fill("{0}.rstrip()", text, kind=TEXT)


@handler("strcmp strcmpi")
def _strcmp(call: Call) -> Outcome:
    def folded(x: Code) -> Code:
        if call.name == "strcmp":
            return x
        return (
            texts.literal(x.constant.lower())
            if isinstance(x.constant, str)
            else fill("{0}.lower()", x)
        )

    if len(call.arguments) != 2:
        return None
    first, second = sorted(call.arguments, key=lambda x: x.kind.sort is not Sort.LIST)
    if first.kind.sort is not Sort.LIST:
        if first.kind.ndim or second.kind.ndim:
            first, second = (fill("str({0})", x) if x.kind.ndim else x for x in (first, second))
        return infix(folded(first), "==", folded(second), BOOL)
    if second.kind.sort is Sort.LIST:
        return None
    kind = replace(BOOL, shape=first.kind.shape, ndim=1)
    return fill(
        f"np.array([{folded(Code('each'))} == {{1}} for each in {{0}}])",
        first,
        folded(second),
        kind=kind,
    )


@handler("char strvcat")
def _char(call: Call) -> Outcome:
    arguments, kind = call.arguments, list_of(TEXT, Shape.COLUMN, "char")
    if len(arguments) == 1 and arguments[0].kind.sort is Sort.TEXT:
        return arguments[0].having(TEXT)
    if len(arguments) == 1 and arguments[0].kind.is_numeric:
        return texts.letters(arguments[0]) if arguments[0].kind.is_vector else None
    if len(arguments) == 1 and arguments[0].kind.sort is Sort.LIST:
        if arguments[0].kind.shape is Shape.SCALAR:
            return fill("{0}[0]", arguments[0], kind=TEXT)
        rows = arguments[0]
    elif all(x.kind.sort is Sort.TEXT for x in arguments):
        rows = listed(arguments)
    else:
        return None
    rows = call.place.once(rows, "rows")
    return fill("[row.ljust(max(map(len, {0}))) for row in {0}]", rows, kind=kind)


@handler("newline stdout stderr")
def _constant(call: Call) -> Outcome:
    if call.name == "newline":
        return texts.literal("\n")
    return replace(Code(f"sys.{call.name}"), constant=1 if call.name == "stdout" else 2)


rule("fflush", "any", "sys.stdout.flush()")
rule("mat2str", "plain+row", "mat2str({0})", "text")
rule("mat2str", "matrix", "mat2str({0})", "text")
rule("mat2str", "row count", "mat2str({0}, {1})", "text")
rule("mat2str", "matrix count", "mat2str({0}, {1})", "text")
rule("str2double str2num", "text", "float({0})", "float")
rule("str2double", "list", "np.array([float(each) for each in {0}])", "float row")
rule("bin2dec", "text", "int({0}, 2)", "int")
rule("dec2bin", "count", 'format({0}, "b")', "text")
rule("dec2bin", "count count", 'format({0}, "b").zfill({1})', "text")
rule("upper lower", "text", "{0}.{name}()", "first")
rule("upper lower", "list", "[each.{name}() for each in {0}]", "first")
rule("strtrim", "text", "{0}.strip()", "first")
rule("strtrim", "list", "[each.strip() for each in {0}]", "first")
rule("strrep", "text text text", "{0}.replace({1}, {2})", "first")
rule("contains", "text text", "{1} in {0}", "bool")
rule("contains", "list text", "np.array([{1} in each for each in {0}])", "bool row")
rule(
    "strfind",
    "text text",
    "np.flatnonzero([{0}.startswith({1}, k) for k in range(len({0}))]) + 1",
    "int row",
)
rule("strjoin", "list", '" ".join({0})', "text")
rule("strjoin", "list escaped", "{1}.join({0})", "text")
rule("cellstr", "text", "[{0}.rstrip()]", "texts")
rule("cellstr", "list", "[row.rstrip() for row in {0}]", "texts")
rule("blanks", "count", '" " * {0}', "text")
rule("strsplit split", "text", "{0}.split()", "texts")
rule("strsplit", "text escaped", "[part for part in {0}.split({1}) if part]", "texts")
rule("split", "text text", "{0}.split({1})", "texts")
rule("splitlines", "text", '{0}.split("\\n")', "texts")
rule("join", "list", '" ".join({0})', "text")
rule("join", "list text", "{1}.join({0})", "text")
rule("strtok", "text", "{0}.split()[0]", "text")
rule("replace", "text text text", "{0}.replace({1}, {2})", "first")
rule("erase", "text text", '{0}.replace({1}, "")', "first")
rule("extractBefore", "text text", "{0}[: max({0}.find({1}), 0)]", "first")
rule("extractBefore", "text count", "{0}[: {1} - 1]", "first")
rule("extractAfter", "text text", "{0}.partition({1})[2]", "first")
rule("extractAfter", "text count", "{0}[{1} :]", "first")
rule("extractBetween", "text numeric+count count", "{0}[{1} - 1 : {2}]", "first")
rule("insertBefore", "text text text", "{0}.replace({1}, {2} + {1})", "first")
rule("insertAfter", "text text text", "{0}.replace({1}, {1} + {2})", "first")
rule("pad", "text count", "{0}.ljust({1})", "first")
rule("pad", "text count 'left'", "{0}.rjust({1})", "first")
rule("strip", "text", "{0}.strip()", "first")
rule("deblank", "text", "{0}.rstrip()", "first")
rule("strjust", "text", "{0}.strip().rjust(len({0}))", "first")
rule("reverse", "text", "{0}[::-1]", "first")
rule("convertStringsToChars convertCharsToStrings", "text", "{0}", "text")
rule("strings", "1 count", '[""] * {1}', "texts")
rule("strings", "count 1", '[""] * {0}', "texts")
rule("compose", "text vector", "[sprintf({0}, each) for each in {1}]", "texts")
rule("startsWith", "text text", "{0}.startswith({1})", "bool")
rule("endsWith", "text text", "{0}.endswith({1})", "bool")
rule("matches", "text text", "{0} == {1}", "bool")
rule("count", "text text", "{0}.count({1})", "int")
rule("strlength", "text", "len({0})", "int")
rule("strncmp", "text text count", "len({0}) >= {2} and {0}[:{2}] == {1}[:{2}]", "bool")
rule(
    "strncmpi",
    "text text count",
    "len({0}) >= {2} and {0}[:{2}].lower() == {1}[:{2}].lower()",
    "bool",
)
rule(
    "strmatch",
    "text list",
    "np.flatnonzero([each.startswith({0}) for each in {1}]) + 1",
    "int column",
)
rule("isspace", "text", "np.array([c.isspace() for c in {0}])", "bool row")
rule("isletter", "text", "np.array([c.isalpha() for c in {0}])", "bool row")
for _name in ("alpha", "digit", "upper", "lower"):
    rule("isstrprop", f"text '{_name}'", f"np.array([c.is{_name}() for c in {{0}}])", "bool row")
rule("iscellstr", "list", "all(isinstance(each, str) for each in {0})", "bool")
rule("dec2base", "count count", "np.base_repr({0}, {1})", "text")
rule("dec2hex", "count", 'format({0}, "X")', "text")
rule("dec2hex", "count count", 'format({0}, "X").zfill({1})', "text")
rule("base2dec", "text count", "int({0}, {1})", "int")
rule("hex2dec", "text", "int({0}, 16)", "int")
rule("num2hex", "scalar", 'np.array({0}, ">f8").tobytes().hex()', "text")
rule("hex2num", "text", 'np.frombuffer(bytes.fromhex({0}.ljust(16, "0")), ">f8")[0]', "float")
rule("unicode2native", "text text", "np.array(list({0}.encode({1})))", "int row")
rule("native2unicode", "vector+counts text", "bytes({0}.tolist()).decode({1})", "text")
rule("regexp", "text text 'match'", "[found[0] for found in re.finditer({1}, {0})]", "texts")
rule("regexp", "text text 'split'", "re.split({1}, {0})", "texts")
rule(
    "regexp",
    "text text",
    "np.array([found.start() + 1 for found in re.finditer({1}, {0})])",
    "int row",
)
rule(
    "regexpi",
    "text text 'match'",
    "[found[0] for found in re.finditer({1}, {0}, re.IGNORECASE)]",
    "texts",
)
rule("regexptranslate", "'escape' text", "re.escape({1})", "text")
no_rule("findstr", "which text it searches depends on their lengths; write strfind")
no_rule("rats", "it has MATLAB's own layout; see fractions.Fraction")
no_rule("iskeyword isvarname isStringScalar", "it asks about MATLAB's language")
no_rule("validatestring validateattributes", "it checks by MATLAB's classes and abbreviations")


@handler("append")
def _append(call: Call) -> Outcome:
    return texts.concatenated(call.arguments)


@handler("regexprep")
def _substituted(call: Call) -> Outcome:
    if len(call.arguments) != 3 or any(x.kind.sort is not Sort.TEXT for x in call.arguments):
        return None
    text, pattern, new = call.arguments
    if not isinstance(new.constant, str):
        return None
    new = texts.literal(re.sub(r"\$(\d)", r"\\g<\1>", new.constant))
    return called("re.sub", pattern, new, text, kind=text.kind)
