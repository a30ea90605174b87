"""Figures, axes, their limits and their labels."""

from .._python import forms, texts
from .._python.code import Code, called, fill, listed, number, statements, tupled
from .._python.kinds import FLOAT, Shape, Sort, array_of
from . import looks
from .looks import Target, drawn, graphic
from .table import Call, Outcome, handler, no_rule, rule

_ROW = array_of(Sort.FLOAT, Shape.ROW)


def _numbered(code: Code) -> Code:
    """In `figure 1` the number comes as a text."""
    is_digits = isinstance(code.constant, str) and code.constant.isdecimal()
    return (
        number(int(str(code.constant)))
        if is_digits
        else forms.count(code)
        if code.kind.is_numeric
        else code
    )


@handler("figure")
def _figure(call: Call) -> Outcome:
    notes, count = call.place.notes, len(call.arguments) % 2
    which, options = (
        [_numbered(x) for x in call.arguments[:count]],
        looks.pairs(call.arguments[count:]),
    )
    notes.add("drawn")
    name, look = options.get("name"), {}
    # Matplotlib takes a name that it knows for the figure that has it.
    if (
        name
        and name.constant
        and not which
        and not call.place.is_repeated
        and name.text not in notes
    ):
        notes.add(name.text)
        which = [options.pop("name")]
    size = options["position"].items if "position" in options and "units" not in options else None
    if size and len(size) == 4 and all(x.whole and x.whole > 50 for x in size[2:]):
        look["figsize"] = tupled([number((x.whole or 0) / 100) for x in size[2:]])
        del options["position"]
    options.pop("numbertitle", None)
    look |= looks.keywords(call, options, {"color": ("facecolor", looks.colour)})
    return drawn(call, "plt.figure", "figure", *which, **look)


@handler("gcf gca")
def _current(call: Call) -> Outcome:
    return Code(f"plt.{call.name}()", graphic("figure" if call.name == "gcf" else "axes"))


@handler("close")
def _close(call: Call) -> Outcome:
    if call.arguments and call.arguments[0].kind.label == "object":  # such as a waitbar
        return statements()
    if "drawn" not in call.place.notes and not call.place.is_repeated:
        return statements()
    which = [texts.literal("all")] if call.word(0) == "all" else map(_numbered, call.arguments[:1])
    return statements(called("plt.close", *which))


@handler("clf clg")
def _clf(call: Call) -> Outcome:
    call.place.notes.add("drawn")
    if not call.arguments or call.word(0):
        return statements("plt.clf()")
    which = _numbered(call.arguments[0])
    return statements(
        fill("plt.figure({0}).clear()" if which.kind.is_numeric else "{0}.clear()", which)
    )


@handler("cla")
def _cla(call: Call) -> Outcome:
    return statements(f"{Target(call).function('cla')}()")


@handler("drawnow shg snapnow refresh")
def _drawnow(call: Call) -> Outcome:
    return statements("plt.pause(0.001)" if call.place.is_repeated else "")


@handler("subplot")
def _subplot(call: Call) -> Outcome:
    call.place.notes.add("drawn")
    arguments = call.arguments
    if len(arguments) == 1 and arguments[0].kind.sort is Sort.GRAPHIC:
        return statements(called("plt.sca", arguments[0]))
    if len(arguments) == 2 and call.word(0) == "position":
        return drawn(call, "plt.axes", "axes", forms.plain(arguments[1]))
    if len(arguments) == 1:
        return drawn(call, "plt.subplot", "axes", _numbered(arguments[0]))
    if len(arguments) < 3:
        return None
    place = arguments[2]
    if place.kind.shape is Shape.SCALAR or place.kind.sort is Sort.TEXT:
        place = _numbered(place)
    elif place.items and all(x.whole for x in place.items):
        cells = sorted(x.whole or 0 for x in place.items)
        place = tupled([number(cells[0]), number(cells[-1])])
    else:
        place = Code(fill("(min({0}), max({0}))", forms.counts(place)).text)
    looks.left_out(call, *(str(x.constant).lower() for x in arguments[3::2] if x.constant))
    return drawn(call, "plt.subplot", "axes", *map(_numbered, arguments[:2]), place)


@handler("tiledlayout")
def _tiledlayout(call: Call) -> Outcome:
    if len(call.arguments) < 2 or not call.arguments[0].kind.is_numeric:
        return None
    call.place.notes.add("drawn")
    looks.left_out(call, *looks.pairs(call.arguments[2:]))
    call.place.ahead("plt.clf()")
    call.place.ahead(f"tiles = {called('plt.GridSpec', *map(forms.count, call.arguments[:2]))}")
    return Code("plt.gcf()", graphic("figure")) if call.outputs else statements()


@handler("nexttile")
def _nexttile(call: Call) -> Outcome:
    arguments = [x for x in call.arguments if x.kind.sort is not Sort.GRAPHIC]
    if any(x.kind.shape is not Shape.SCALAR for x in arguments):
        return None
    place = forms.minus_one(forms.count(arguments[0])) if arguments else Code("len(plt.gcf().axes)")
    return drawn(call, "plt.subplot", "axes", fill("tiles[{0}]", place))


@handler("axes")
def _axes(call: Call) -> Outcome:
    call.place.notes.add("drawn")
    if len(call.arguments) == 1 and call.arguments[0].kind.label == "axes":
        return statements(called("plt.sca", call.arguments[0]))
    options = looks.pairs(call.arguments[len(call.arguments) % 2 :])
    place = [forms.plain(options.pop("position"))] if "position" in options else []
    options.pop("parent", None)
    code = called("plt.axes", *place, kind=graphic("axes"))
    if options:
        call.place.ahead(code.text)
        for line in _of_axes(call, Target(Call("", [], 0, call.place)), options):
            call.place.ahead(line)
        return Code("plt.gca()", code.kind) if call.outputs else statements()
    return code


@handler("hold")
def _hold(call: Call) -> Outcome:
    """Matplotlib always holds, so a port clears the axes wherever MATLAB did."""
    rest = Target(call).rest
    if "holding matters" not in call.place.notes:
        return statements()
    return statements(
        "hold(False)" if rest and str(rest[0].constant).lower() == "off" else "hold()"
    )


@handler("grid")
def _grid(call: Call) -> Outcome:
    target = Target(call)
    name = target.function("grid")
    if target.rest and str(target.rest[0].constant).lower() == "minor":
        return statements(f"{target.function('minorticks_on')}()", f'{name}(True, which="minor")')
    return statements(called(name, *map(looks.is_on, target.rest)))


@handler("box")
def _box(call: Call) -> Outcome:
    target = Target(call)
    return statements(*_of_axes(call, target, {"box": (target.rest or [texts.literal("off")])[0]}))


def _ends(limits: Code) -> list[Code]:
    """An infinite limit is left to the data."""
    if limits.items is not None:
        return [Code("None") if x.text.endswith("np.inf") else forms.real(x) for x in limits.items]
    limits = forms.real(forms.vector(limits))
    if limits.seen and not limits.seen.is_finite:
        return [fill("[x if np.isfinite(x) else None for x in {0}]", limits)]
    return [limits]


def _shown(axes: Code | None, name: str) -> Code:
    limits = called("axis_limits", *[axes] if axes and axes.text != "plt.gca()" else [])
    return fill({"xlim": "{0}[:2]", "ylim": "{0}[2:]"}.get(name, "{0}"), limits, kind=_ROW)


@handler("xlim ylim")
def _limits(call: Call) -> Outcome:
    target, name = Target(call), call.name
    if not target.rest:
        return _shown(target.named, name)
    return statements(*_of_axes(call, target, {name: target.rest[0]}))


@handler("xticks yticks xticklabels yticklabels xtickangle ytickangle")
def _ticks(call: Call) -> Outcome:
    target = Target(call)
    name = call.name.removesuffix("s").replace("angle", "labelrotation")
    if not target.rest:
        return Code(f"{target.axes}.get_{call.name}()", _ROW) if name[1:] == "tick" else None
    return statements(*_of_axes(call, target, {name: target.rest[0]}))


@handler("axis")
def _axis(call: Call) -> Outcome:
    target, lines = Target(call), []
    name = target.function("axis")
    if not target.rest:
        return _shown(target.named, "both")
    for each in target.rest:
        word = str(each.constant).lower().replace(" ", "")
        if each.kind.sort is not Sort.TEXT:
            ends = _ends(each)
            lines.append(called(name, listed(ends[:4]) if len(ends) > 1 else ends[0]).text)
        elif word in ("equal", "image", "on", "off"):
            lines.append(
                f'{target.axes}.set_aspect("equal")'
                if word in ("equal", "image")
                else f'{name}("{word}")'
            )
        elif word in ("tight", "auto", "autox", "autoy", "padded"):
            which = (
                f'axis="{word[4:]}"'
                if word[:4] == "auto" and word[4:]
                else "tight=True"
                if word == "tight"
                else ""
            )
            lines.append(f"{target.function('autoscale')}({which})")
        elif word in ("xy", "ij"):
            lines.append(f"{target.axes}.yaxis.set_inverted({word == 'ij'})")
        elif word == "square":
            lines.append(f"{target.axes}.set_box_aspect(1)")
        elif word == "manual":
            lines.append(f"{target.function('autoscale')}(False)")
        elif each.constant is None:
            return None
        else:
            looks.left_out(call, f"axis {word}")
    return statements(*lines)


def _of_direction(target: Target, letter: str, name: str, value: Code) -> list[str] | None:
    word, axes = str(value.constant).lower(), target.axes
    if name in ("lim", "limmode"):
        if value.kind.sort is Sort.TEXT:
            return [f'{target.function("autoscale")}({word != "manual"}, axis="{letter}")']
        return [called(target.function(f"{letter}lim", f"set_{letter}lim"), *_ends(value)).text]
    if name == "tick" and value.kind.sort is not Sort.TEXT:
        return [
            called(
                f"{axes}.{letter}axis.set_major_locator",
                called("plt.FixedLocator", forms.plain(forms.vector(value))),
            ).text
        ]
    if name in ("ticklabel", "ticklabels"):
        if isinstance(value.constant, str):
            value = listed([texts.literal(x) for x in value.constant.split("|")]).having(
                FLOAT.of(Sort.LIST)
            )
        return [
            called(
                f"{axes}.{letter}axis.set_major_formatter",
                called("plt.FixedFormatter", looks.labels(value)),
            ).text
        ]
    if name == "ticklabelrotation":
        return [
            called(target.function("tick_params"), texts.literal(letter), labelrotation=value).text
        ]
    if name == "scale":
        value = texts.literal("log" if word[:2] == "lo" else "linear") if value.constant else value
        return [called(target.function(f"{letter}scale", f"set_{letter}scale"), value).text]
    if name in ("grid", "minorgrid"):
        which = ', which="minor"' if name == "minorgrid" else ""
        return [f'{target.function("grid")}({looks.is_on(value)}{which}, axis="{letter}")']
    return [f"{axes}.{letter}axis.set_inverted({word == 'reverse'})"] if name == "dir" else None


def _of_axes(call: Call, target: Target, options: dict[str, Code]) -> list[str]:
    lines, others = [], []
    for name, value in options.items():
        if name[0] in "xy" and (found := _of_direction(target, name[0], name[1:], value)):
            lines += found
        elif name == "fontsize":
            lines.append(called(target.function("tick_params"), labelsize=value).text)
        elif name == "color":
            lines.append(called(f"{target.axes}.set_facecolor", looks.colour(value)).text)
        elif name == "box":
            if not looks.is_on(value).constant:
                lines.append(
                    f'{target.axes}.spines[["top", "right"]].set_visible({looks.is_on(value)})'
                )
        elif name != "nextplot":
            others.append(name)
    looks.left_out(call, *others)
    return lines


@handler("set")
def _set(call: Call) -> Outcome:
    handle, options = call.arguments[0], looks.pairs(call.arguments[1:])
    kind = handle.kind.part("").label if handle.kind.sort is Sort.LIST else handle.kind.label
    if kind == "axes" and handle.kind.sort is Sort.GRAPHIC:
        return statements(*_of_axes(call, Target(Call("", [handle], 0, call.place)), options))
    if handle.whole == 0 or kind in ("figure", "legend", "ruler", "object"):
        if "currentfigure" in options:
            return statements(called("plt.figure", _numbered(options["currentfigure"])))
        looks.left_out(call, *options)
        return statements()
    tables = {
        "line": looks.LINE,
        "stem": looks.LINE,
        "stair": looks.LINE,
        "text": looks.WORDS,
        "patch": looks.PATCH,
    }
    if kind not in tables:
        return None
    keywords = looks.keywords(call, options, tables[kind])
    if kind == "stem" and any(x not in ("color", "linewidth") for x in keywords):
        handle = fill("{0}.markerline", handle)
    return statements(called("plt.setp", handle, **keywords) if keywords else "")


@handler("get")
def _get(call: Call) -> Outcome:
    handle, name = call.arguments[0], call.word(1)
    if handle.whole == 0 and name == "screensize":
        return Code("np.array([1, 1, 1280, 800])", _ROW)
    if handle.kind.sort is not Sort.GRAPHIC:
        return None
    if name in ("xlim", "ylim"):
        return _shown(handle, name)
    if name in ("xdata", "ydata"):
        return fill(f"np.array({{0}}.get_{name}())", handle, kind=_ROW)
    if name in ("title", "xlabel", "ylabel"):
        part = "title" if name == "title" else f"{name[0]}axis.label"
        return fill(f"{{0}}.{part}", handle, kind=graphic("text"))
    if name in ("xaxis", "yaxis"):
        return fill(f"{{0}}.{name}", handle, kind=graphic("ruler"))
    if name == "children" and handle.kind.label in ("axes", "figure"):
        part, kind = ("lines", "line") if handle.kind.label == "axes" else ("axes", "axes")
        return fill(f"{{0}}.{part}[::-1]", handle, kind=looks.handles(kind))
    return fill("{0}.number", handle, kind=FLOAT.of(Sort.INT)) if name == "number" else None


@handler("findobj findall")
def _findobj(call: Call) -> Outcome:
    count = len(call.arguments) % 2
    start, options = (
        call.arguments[:count] or [Code("plt.gcf()")],
        looks.pairs(call.arguments[count:]),
    )
    wanted = str(options["type"].constant).lower() if list(options) == ["type"] else ""
    if wanted == "line" and start[0].kind.label == "axes":
        return fill("{0}.lines[::-1]", *start, kind=looks.handles("line"))
    if wanted == "line":
        return fill(
            "[line for axes in {0}.axes for line in axes.lines][::-1]",
            *start,
            kind=looks.handles("line"),
        )
    return fill("{0}.axes[::-1]", *start, kind=looks.handles("axes")) if wanted == "axes" else None


@handler("groot")
def _groot(call: Call) -> Outcome:
    return number(0)


@handler("linkaxes")
def _linkaxes(call: Call) -> Outcome:
    group = call.place.once(call.arguments[0], "linked")
    lines = []
    for letter in (call.word(1) or "xy")[:2]:
        limits = fill(f"[axes.get_{letter}lim() for axes in {{0}}]", group)
        lines += [
            f"limits = {limits}",
            fill(f"plt.setp({{0}}, {letter}lim=(np.min(limits), np.max(limits)))", group).text,
            f"for axes in {fill('{0}[1:]', group)}:",
            f"    axes.share{letter}({fill('{0}[0]', group)})",
        ]
    return statements(*lines)


rule("delete", "graphic", "{0}.remove()")
no_rule("ishold", "Matplotlib's axes always hold")
no_rule("ishandle isgraphics ishghandle gco", "Matplotlib's objects are no numbers to ask about")
no_rule("gtext", "it waits for a click; write plt.text with the place")


@handler(
    "zoom pan rotate3d brush datacursormode plotedit plottools axtoolbar orient movegui "
    "commandwindow shading lighting camlight material whitebg colordef colororder fontsize "
    "fontname xtickformat ytickformat pbaspect daspect uistack alpha light lightangle "
    "hidden ztickformat brighten datetick zticks ztickangle zticklabels rticks rticklabels "
    "thetaticks thetaticklabels clabel beep movie getframe waitbar msgbox newplot "
    "filterAnalyzer datatip"
)
def _only_the_look(call: Call) -> Outcome:
    looks.left_out(call, call.name)
    return Code("None", graphic("object")) if call.outputs else statements()
