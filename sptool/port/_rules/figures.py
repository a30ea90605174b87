"""Figures, their panels and their handles."""

from .._python import forms, texts
from .._python.code import Code, called, fill, number, statements, tupled
from .._python.kinds import FLOAT, Shape, Sort, array_of
from . import looks
from .axes import of_axes, shown_limits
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
        for line in of_axes(call, Target(Call("", [], 0, call.place)), options):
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


@handler("set")
def _set(call: Call) -> Outcome:
    handle, options = call.arguments[0], looks.pairs(call.arguments[1:])
    kind = handle.kind.part("").label if handle.kind.sort is Sort.LIST else handle.kind.label
    if kind == "axes" and handle.kind.sort is Sort.GRAPHIC:
        return statements(*of_axes(call, Target(Call("", [handle], 0, call.place)), options))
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
        return shown_limits(handle, name)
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
    "filterAnalyzer datatip waitfor uiwait warndlg helpdlg errordlg xregion yregion spinmap "
    "doc edit"
)
def _only_the_look(call: Call) -> Outcome:
    looks.left_out(call, call.name)
    return Code("None", graphic("object")) if call.outputs else statements()
