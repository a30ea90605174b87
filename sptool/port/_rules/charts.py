"""Drawing data."""

import re

from .._python import forms, texts
from .._python.code import (
    Code,
    Untranslatable,
    called,
    fill,
    listed,
    number,
    statements,
    truth,
    tupled,
)
from .._python.kinds import Shape, Sort, array_of
from .._python.sums import shifted
from . import looks
from .looks import Target, drawn, graphic
from .table import Call, Outcome, handler, no_rule, rule

Group = tuple[list[Code], Code | None]  # y, or x and y; and the style


def groups_of(arguments: list[Code]) -> tuple[list[Group], dict[str, Code]]:
    groups: list[Group] = []
    rest = [x for x in arguments if str(x.constant).lower() not in ("fill", "filled")]
    while rest:
        first = rest[0]
        if first.kind.sort is not Sort.TEXT:
            if not groups or groups[-1][1] or len(groups[-1][0]) == 2:
                groups.append(([], None))
            groups[-1][0].append(forms.numeric(rest.pop(0)))
        elif groups and (looks.style_of(first) is not None or first.constant is None):
            style = rest.pop(0)
            if groups[-1][1] and isinstance(style.constant, str):
                style = texts.concatenated([groups[-1][1], style])
            groups[-1] = groups[-1][0], style
        else:
            break
    if not groups:
        raise Untranslatable("there is no data to draw")
    return groups, looks.pairs(rest)


def _columns(code: Code) -> Code:
    is_line = code.seen and sum(x != 1 for x in code.seen.lengths) < 2
    return forms.vector(code) if is_line and code.kind.ndim > 1 else forms.slim(code)


def points(call: Call, data: list[Code]) -> tuple[Code, Code]:
    """x and y, with a series in each column. Without x, MATLAB counts from 1."""
    y = forms.settled(_columns(data[-1]))
    if len(data) == 1:
        y = call.place.once(y, "y")
        if y.kind.sort is Sort.COMPLEX:
            return forms.real(y), fill("{0}.imag", y, kind=y.kind.of(Sort.FLOAT))
        if not y.kind.ndim and y.seen:
            return number(1), y
        inner = re.fullmatch(r"np\.(?:abs|angle|real|imag)\((\w+)\)", y.text)
        measured = Code(inner[1]) if inner else y
        length = forms.size(y) if y.kind.loose or not y.kind.ndim else fill("len({0})", measured)
        length = number(len(y.items)) if y.items else length
        return called(
            "np.arange", number(1), shifted(length, 1), kind=array_of(Sort.INT, Shape.ROW)
        ), y
    x, y = forms.real(_columns(data[0])), forms.real(y)
    if data[0].seen and data[1].seen:
        across, down = data[0].seen.lengths, data[1].seen.lengths
        if y.kind.ndim == 2 and x.kind.ndim < 2 and max(across) != down[0]:
            y = fill("{0}.T", y, kind=y.kind)
        elif x.kind.ndim == 2 and y.kind.ndim < 2 and max(down) != across[0]:
            x = fill("{0}.T", x, kind=x.kind)
        elif (max(across) == 1) != (max(down) == 1):  # one point is repeated for each of the others
            x, y = (call.place.once(z) for z in (x, y))
            pair = [fill("[{0}]", z, kind=array_of(Sort.FLOAT, Shape.MATRIX)) for z in (x, y)]
            return pair[0], pair[1]
    return forms.plain(x), forms.plain(y)


def format_of(style: Code | None) -> list[Code]:
    parts = looks.style_of(style) if style else None
    if style is None or parts is None:
        return [style] if style else []
    text = "".join(parts.values())
    is_same = sorted(text) == sorted(str(style.constant)) and not ("." in text and "-" in text)
    return [style if is_same else texts.literal(text)] if text else []


@handler("plot semilogx semilogy loglog line stairs comet")
def _plot(call: Call) -> Outcome:
    target, name = Target(call), call.name
    if call.outputs > 1:
        return None
    groups: list[Group]
    if name == "line" and target.rest and target.rest[0].kind.sort is Sort.TEXT:
        given = looks.pairs(target.rest)
        groups, options = [([given.pop(x) for x in ("xdata", "ydata") if x in given], None)], given
    else:
        groups, options = groups_of(target.rest)
    arguments: list[Code] = []
    for data, style in groups:
        arguments += [*points(call, data), *format_of(style)]
    keywords = looks.keywords(call, options, looks.LINE)
    if name == "stairs":
        name, keywords = "step", {"where": texts.literal("post")} | keywords
    elif name in ("line", "comet") or (
        call.effect and "log" not in call.effect.scales
    ):  # held axes keep theirs
        name = "plot"
    code = drawn(call, target.function(name), "line", *arguments, **keywords)
    is_one = call.seen[0].shape is Shape.SCALAR if call.seen else len(groups) == 1
    if call.outputs and not is_one:
        return code.having(looks.handles("line"))
    return fill("{0}[0]", code, kind=code.kind) if call.outputs else code


@handler("stem")
def _stem(call: Call) -> Outcome:
    target = Target(call)
    groups, options = groups_of(target.rest)
    keywords, lines = looks.keywords(call, options, looks.LINE), []
    named = {"label": keywords.pop("label")} if "label" in keywords else {}
    for data, style in groups:
        x, y = points(call, data)
        parts = looks.style_of(style) if style else None
        formats = {"linefmt": style} if style and not parts else {}
        if parts and parts["color"] + parts["linestyle"]:
            formats["linefmt"] = texts.literal(parts["color"] + parts["linestyle"])
        elif not style and call.effect and call.effect.held and "color" not in keywords:
            formats["linefmt"] = texts.literal(f"C{call.effect.series - 1}")
        if parts and parts["marker"] not in ("", "o"):
            formats["markerfmt"] = texts.literal(parts["marker"])
        is_many = y.kind.ndim > 1
        x, y = (z if z.kind.ndim else listed([z]) for z in (x, y))
        series = Code("column") if is_many else y
        code = called(target.function("stem"), x, series, kind=graphic("stem"), **formats, **named)
        if call.outputs:
            if is_many or len(groups) > 1:
                return None
            looks.left_out(call, *keywords)
            return code
        if keywords:
            stalks = {k: x for k, x in keywords.items() if not k.startswith("marker")}
            marks = {k: x for k, x in keywords.items() if k.startswith("marker")}
            code = (
                call.place.once(code, "stems", always=True)
                if stalks and marks and not is_many
                else code
            )
            made = [called("plt.setp", code, **stalks)] if stalks else []
            made += (
                [called("plt.setp", fill("{0}.markerline", code), **marks)]
                if marks and not (is_many and stalks)
                else []
            )
        else:
            made = [code]
        lines += (
            [f"for column in {fill('np.transpose({0})' if y.text[0] == '[' else '{0}.T', y)}:"]
            if is_many
            else []
        )
        lines += [f"{'    ' if is_many else ''}{each}" for each in made]
    return statements(*lines)


def _one_series(call: Call, target: Target) -> tuple[Code, Code, Code | None, looks.Keywords]:
    """x, y, the number that may follow them, and the look of a bar chart or an area."""
    groups, options = groups_of([x for x in target.rest if x.constant != "grouped"])
    data = [x for values, _ in groups for x in values]
    has_number = len(data) == 3 or [x.kind.shape is Shape.SCALAR for x in data] == [False, True]
    extra = data.pop() if has_number else None
    x, y = points(call, data)
    if y.kind.ndim > 1:
        raise Untranslatable(f"there is no rule for {call.name} of a matrix")
    look = {"color": looks.colour(groups[-1][1])} if groups[-1][1] else {}
    return x, y, extra, look | looks.keywords(call, options, looks.PATCH)


@handler("bar")
def _bar(call: Call) -> Outcome:
    target = Target(call)
    x, y, share, look = _one_series(call, target)
    width = [share] if share else []
    if not x.text.startswith("np.arange(1, ") and x.kind.ndim:
        x = call.place.once(x, "x")
        width = [fill("{0} * np.diff({1}).min()", share or number(0.8), x)]
    return drawn(call, target.function("bar"), "patch", x, y, *width, **look)


@handler("area")
def _area(call: Call) -> Outcome:
    target = Target(call)
    x, y, base, look = _one_series(call, target)
    return drawn(
        call, target.function("fill_between"), "patch", x, y, *[base] if base else [], **look
    )


@handler("fill patch")
def _fill(call: Call) -> Outcome:
    target = Target(call)
    if len(target.rest) < 3 or target.rest[0].kind.sort is Sort.TEXT:
        return None
    look = {"facecolor": looks.colour(target.rest[2])}
    look |= looks.keywords(call, looks.pairs(target.rest[3:]), looks.PATCH)
    return drawn(call, target.function("fill"), "patch", *points(call, target.rest[:2]), **look)


@handler("scatter")
def _scatter(call: Call) -> Outcome:
    target = Target(call)
    groups, options = groups_of(target.rest)
    data, look = [x for values, _ in groups for x in values], {}
    if len(data) < 2:
        return None
    if data[2:] and data[2].items != ():
        look["s"] = forms.slim(data[2])
    if data[3:]:
        look["color" if len(data[3].items or ()) == 3 else "c"] = looks.colour(data[3])
    for parts in (looks.style_of(style) or {} for _, style in groups if style):
        look |= {k: texts.literal(x) for k, x in parts.items() if x}
    look |= looks.keywords(call, options, looks.PATCH)
    return drawn(call, target.function("scatter"), "patch", *points(call, data[:2]), **look)


@handler("xline yline")
def _rule(call: Call) -> Outcome:
    target, is_upright = Target(call), call.name == "xline"
    if not target.rest:
        return None
    at, *rest = target.rest
    style = looks.style_of(rest[0]) if rest else None
    look = {
        k: texts.literal(x)
        for k, x in ({"color": "k"} | {k: x for k, x in (style or {}).items() if x}).items()
    }
    rest = rest if style is None else rest[1:]
    words = rest.pop(0) if len(rest) % 2 else None
    look |= looks.keywords(call, looks.pairs(rest), looks.LINE)
    is_many = at.kind.shape is not Shape.SCALAR
    level = Code("level") if is_many else forms.real(forms.scalar(at))
    name = target.function("axvline" if is_upright else "axhline")
    if not (words or is_many):
        return drawn(call, name, "line", level, **look)
    if call.outputs:
        return None
    lines = [called(name, level, **look)]
    if words:
        place = [level, number(0.98)][:: 1 if is_upright else -1]
        frame = Code(f"{target.axes}.get_{call.name[0]}axis_transform()")
        side = {"rotation": number(90), "va": texts.literal("top")} if is_upright else {}
        text = looks.label(words, looks.interpreter_of(looks.pairs(rest)))
        lines.append(
            called(
                target.function("text"),
                *place,
                text,
                ha=texts.literal("right"),
                transform=frame,
                **side,
            )
        )
    if is_many:
        return statements(
            f"for level in {forms.plain(forms.vector(at))}:", *(f"    {x}" for x in lines)
        )
    return statements(*lines)


@handler("rectangle")
def _rectangle(call: Call) -> Outcome:
    target = Target(call)
    options = looks.pairs(target.rest)
    box, bend = options.pop("position", None), options.pop("curvature", number(0))
    bends = {x.whole for x in bend.items or [bend]}
    if call.outputs or not box or bends not in ({0}, {1}):
        return None
    x, y, w, h = box.items or [fill(f"{{0}}[{k}]", box) for k in range(4)]
    look = {"fill": truth("facecolor" in options)} | looks.keywords(call, options, looks.PATCH)
    if bends == {1}:
        centre = fill("({0} + {2} / 2, {1} + {3} / 2)", x, y, w, h)
        shape = called("matplotlib.patches.Ellipse", Code(centre.text), w, h, **look)
    else:
        shape = called("plt.Rectangle", tupled([x, y]), w, h, **look)
    return statements(called(f"{target.axes}.add_patch", shape), f"{target.axes}.autoscale_view()")


rule("yyaxis", "text", "yyaxis({0})")


@handler("plotyy")
def _two_sides(call: Call) -> Outcome:
    if call.outputs or len(call.arguments) != 4:
        return None
    call.place.notes.add("drawn")
    left, right = (called("plt.plot", *points(call, call.arguments[k : k + 2])) for k in (0, 2))
    return statements(left, 'yyaxis("right")', right, 'yyaxis("left")')


no_rule(
    "errorbar quiver feather barh pie spy",
    "Matplotlib has such a chart, but of other parts, so that it cannot be compared",
)
no_rule("animatedline addpoints getpoints clearpoints", "see Line2D.set_data for a line that grows")
