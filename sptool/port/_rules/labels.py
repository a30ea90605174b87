"""Titles, labels, texts and legends."""

from .._python import forms, texts
from .._python.code import Code, called, fill, listed, statements, tupled
from .._python.kinds import Shape, Sort
from . import looks
from .looks import Target, drawn
from .table import Call, Outcome, handler

_LEGEND_OPTIONS = (
    "location orientation fontsize fontweight fontname fontangle interpreter box numcolumns "
    "textcolor autoupdate position color edgecolor linewidth units visible"
).split()
_CORNERS = {1: "ne", 2: "nw", 3: "sw", 4: "se"}


@handler("title xlabel ylabel sgtitle suptitle subtitle")
def _label(call: Call) -> Outcome:
    target, name = Target(call), call.name
    function = (
        "plt.suptitle" if name in ("sgtitle", "suptitle") else target.function(name, f"set_{name}")
    )
    rest = target.rest
    if rest and rest[0].kind.sort is Sort.GRAPHIC:
        owner = rest.pop(0)
        method = (
            f"sup{name[-5:] if 'title' in name else name}"
            if owner.kind.label == "figure"
            else f"set_{name}"
        )
        function = fill(f"{{0}}.{method}", owner).text
    if not rest:
        return None
    count = 2 - len(rest) % 2  # a title may have a subtitle
    options = looks.pairs(rest[count:])
    lines = [looks.label(x, looks.interpreter_of(options)) for x in rest[:count]]
    if name == "subtitle":
        function = target.function("title", "set_title")
        lines.insert(0, Code(f"{target.axes}.get_title()", lines[0].kind))
    text = (
        lines[0]
        if len(lines) == 1
        else texts.concatenated([lines[0], texts.literal("\n"), lines[1]])
    )
    return drawn(call, function, "text", text, **looks.keywords(call, options, looks.WORDS))


@handler("text")
def _text(call: Call) -> Outcome:
    target = Target(call)
    rest = target.rest
    if len(rest) > 3 and len(rest) % 2 == 0 and rest[2].kind.is_numeric:
        del rest[2]  # z
    if len(rest) < 3:
        return None
    options = looks.pairs(rest[3:])
    interpreter, look = looks.interpreter_of(options), {}
    if "units" in options and str(options["units"].constant).lower().startswith("norm"):
        del options["units"]
        look["transform"] = Code(f"{target.axes}.transAxes")
    look |= looks.keywords(call, options, looks.WORDS)
    name = target.function("text")
    if rest[0].kind.shape is Shape.SCALAR:
        x, y = (forms.real(forms.scalar(each)) for each in rest[:2])
        return drawn(call, name, "text", x, y, looks.label(rest[2], interpreter), **look)
    columns = [forms.plain(forms.real(forms.vector(each))) for each in rest[:2]]
    if rest[2].kind.sort is Sort.TEXT:
        line = called(name, Code("*point"), looks.label(rest[2], interpreter), **look)
    else:
        line = called(name, Code("*point"), **look)
        columns.append(looks.labels(rest[2], interpreter))
    return (
        None
        if call.outputs
        else statements(f"for point in {called('zip', *columns)}:", f"    {line}")
    )


@handler("annotation")
def _annotation(call: Call) -> Outcome:
    rest = [x for x in call.arguments if x.kind.sort is not Sort.GRAPHIC]
    kind = str(rest.pop(0).constant).lower() if rest else ""
    places: list[Code] = []
    while rest and rest[0].kind.is_numeric:
        each = rest.pop(0)
        places += each.items or [
            fill(f"{{0}}[{k}]", each) for k in range(4 if kind == "textbox" else 2)
        ]
    options = looks.pairs(rest)
    if len(places) != 4:
        return None
    text = looks.label(options.pop("string", texts.literal("")), looks.interpreter_of(options))
    look = looks.keywords(call, options, looks.WORDS)
    if kind == "textbox":
        top = fill("{0} + {1}", places[1], places[3])
        return drawn(
            call, "plt.figtext", "text", places[0], top, text, **{"va": texts.literal("top")} | look
        )
    if kind not in ("line", "arrow", "doublearrow", "textarrow"):
        looks.left_out(call, f"annotation {kind}")
        return None if call.outputs else statements()
    arrow = {"line": "-", "doublearrow": "<->"}.get(kind, "->")
    ends = [tupled([places[k], places[k + 2]]) for k in (1, 0)]
    look["arrowprops"] = Code(f'{{"arrowstyle": "{arrow}"}}')
    note = called("plt.Annotation", text, *ends, texts.literal("figure fraction"), **look)
    return drawn(call, "plt.gcf().add_artist", "text", note)


@handler("legend")
def _legend(call: Call) -> Outcome:
    target, effect = Target(call), call.effect
    rest, handles = target.rest, []
    if rest and rest[0].kind.label == "figure":  # that of fvtool
        target.named = fill("{0}.axes[0]", rest.pop(0))
    elif rest and Sort.GRAPHIC in (rest[0].kind.sort, rest[0].kind.part("").sort):
        handles = [rest[0] if rest[0].kind.sort is Sort.LIST else listed(rest[:1])]
        del rest[0]
    if (
        len(rest) > 1
        and rest[-1].whole is not None
        and str(rest[-2].constant).lower() not in _LEGEND_OPTIONS
    ):
        rest[-1:] = map(texts.literal, ("location", _CORNERS.get(rest[-1].whole, "best")))
    word = rest[0].constant if len(rest) == 1 else None
    if word in ("off", "hide", "boxoff", "boxon"):
        if effect and not effect.has_legend:
            return statements()
        change = f"set_frame_on({word == 'boxon'})" if "box" in str(word) else "set_visible(False)"
        return statements(f"{target.axes}.get_legend().{change}")
    given = []
    while (
        rest
        and word != "show"
        and not (str(rest[0].constant).lower() in _LEGEND_OPTIONS and rest[1:])
    ):
        given.append(rest.pop(0))
        if given[-1].kind.sort is Sort.LIST:
            break
    options = looks.pairs(rest if word != "show" else [])
    lists = [looks.labels(x, looks.interpreter_of(options)) for x in given]
    names = (
        [listed([y for x in lists for y in x.items or [fill("*{0}", x)]])]
        if len(lists) > 1
        else lists
    )
    if not names and "labelled" not in call.place.notes:
        names = [Code('[f"data{k + 1}" for k in range(len(plotted()))]')]
    if names and not handles and not target.named and effect and effect.has_groups:
        handles = [Code("plotted()")]
    look = looks.keywords(call, options, looks.LEGEND)
    return drawn(call, target.function("legend"), "legend", *handles, *names, **look)
