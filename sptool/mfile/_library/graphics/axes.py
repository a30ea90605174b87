"""Labels, legends, limits and grids."""

from functools import partial
from typing import Any

import numpy as np

from ...._calling.arguments import flag
from ...._calling.errors import warn
from ...._plots.canvas import pyplot, state
from ..._runtime.values import Objects, Value, as_reals, flat, is_cell
from ..._syntax.source import ScriptError
from ..registry import choice, topic
from ..text.strings import texts_of
from .figures import current_axes, taking_axes
from .handles import Graphic, children_of, finished, graphics_of, is_on, wrapped
from .tex import set_label

builtin = topic("Graphics")
_LEGEND_OPTIONS = (
    "location",
    "orientation",
    "fontsize",
    "fontweight",
    "fontname",
    "interpreter",
    "box",
    "numcolumns",
    "textcolor",
    "autoupdate",
    "position",
    "color",
    "edgecolor",
)
# The positions that MATLAB once took as a last number.
_CORNERS = {"-1": "northeastoutside", "0": "best", "1": "ne", "2": "nw", "3": "sw", "4": "se"}


def _label(name: str, owner: Graphic) -> Any:
    if owner.kind == "Figure":
        return getattr(owner.artist, f"sup{name}")("")
    if owner.kind == "Legend" and name == "title":
        owner.artist.set_title("x")
        return owner.artist.get_title()
    return owner.field(name).artist


def _labelling(name: str, default: Any) -> Any:
    def body(*arguments: Value, nargout: int) -> Value:
        has_owner = bool(arguments) and isinstance(arguments[0], Graphic)
        owner, arguments = arguments[0] if has_owner else wrapped(default()), arguments[has_owner:]
        if not arguments:
            raise ScriptError("Not enough input arguments.")
        count = 2 - len(arguments) % 2  # a title may have a subtitle
        artist = _label(name, owner)
        set_label(artist, "\n".join(line for x in arguments[:count] for line in texts_of(x)))
        return finished([artist], arguments[count:], nargout)

    return body


for _name in ("title", "xlabel", "ylabel"):
    builtin(_name)(_labelling(_name, current_axes))
builtin("sgtitle suptitle")(_labelling("title", lambda: pyplot().gcf()))


@builtin()
def subtitle(content: Value) -> None:
    heading = wrapped(current_axes().title)
    heading.set_field("string", "\n".join([heading.field("string"), *texts_of(content)]).strip())


@builtin()
def text(*arguments: Value, nargout: int) -> Value:
    x, y, content, *options = taking_axes(arguments)
    places, lines = list(zip(flat(as_reals(x)), flat(as_reals(y)))), texts_of(content)
    labels = lines if len(lines) == len(places) else ["\n".join(lines)] * len(places)
    artists = [current_axes().text(*place, "", va="center", in_layout=False) for place in places]
    for artist, label in zip(artists, labels):
        set_label(artist, label)
    return finished(artists, options, nargout)


@builtin()
def gtext(content: Value, *options: Value, nargout: int) -> Value:
    """There is no mouse to ask, so the text goes to the upper left corner."""
    warn("gtext puts its text in the corner, since no place can be clicked.")
    axes = current_axes()
    artist = axes.text(0.03, 0.95 - 0.08 * len(axes.texts), "", va="top", transform=axes.transAxes)
    set_label(artist, "\n".join(texts_of(content)))
    return finished([artist], options, nargout)


@builtin()
def linkaxes(handles: Value, which: Value = "xy") -> None:
    group = graphics_of(handles)

    def pass_on(name: str, source: Any) -> None:
        for axes in group:
            getattr(axes.artist, f"set_{name}")(getattr(source, f"get_{name}")(), emit=False)

    for name in (f"{letter}lim" for letter in choice(which, "x", "y", "xy")):
        limits = np.hstack([axes.field(name) for axes in group])
        for axes in group:
            axes.set_field(name, np.array([[limits.min(), limits.max()]]))
            axes.artist.callbacks.connect(f"{name}_changed", partial(pass_on, name))


@builtin()
def annotation(*arguments: Value, nargout: int) -> Value:
    sheet, rest = pyplot().gcf(), list(arguments)
    if rest and isinstance(rest[0], Graphic):
        sheet = rest.pop(0).artist
    kind = choice(rest.pop(0), "textbox", "line", "arrow", "doublearrow", "textarrow")
    places = [flat(as_reals(rest.pop(0))) for _ in range(1 if kind == "textbox" else 2)]
    if kind == "textbox":
        left, bottom, _, height = places[0]
        artist = sheet.text(
            left, bottom + height, "", va="top", bbox={"facecolor": "w", "linewidth": 0.5}
        )
    else:
        from matplotlib.text import Annotation

        tail, head = zip(*places)
        arrow = {"arrowstyle": {"line": "-", "doublearrow": "<->"}.get(kind, "->")}
        artist = sheet.add_artist(Annotation("", head, tail, "figure fraction", arrowprops=arrow))
    return finished([artist], rest, nargout)


@builtin()
def legend(*arguments: Value, nargout: int) -> Value:
    if arguments and isinstance(arguments[0], Graphic) and arguments[0].kind == "Figure":
        arguments = (wrapped(arguments[0].artist.axes[0]), *arguments[1:])  # that of fvtool
    rest = list(taking_axes(arguments))
    if len(rest) > 1 and type(rest[-1]) is float and str(rest[-2]).lower() not in _LEGEND_OPTIONS:
        rest[-1:] = ["location", flag("the position", f"{rest[-1]:g}", _CORNERS)]
    axes = current_axes()
    series = [x for x in children_of(axes)[::-1] if wrapped(x).kind != "Text"]
    if rest and (
        isinstance(rest[0], Graphic)
        or (type(rest[0]) is Objects and isinstance(rest[0].flat[0], Graphic))
    ):
        series = [graphic.artist for graphic in graphics_of(rest.pop(0))]
    if (
        len(rest) == 1
        and isinstance(rest[0], str)
        and rest[0] in ("off", "hide", "boxoff", "boxon", "show")
    ):
        word = rest.pop()
        if word != "show":
            if axes.get_legend():
                wrapped(axes.get_legend()).set_field(
                    "box" if "box" in word else "visible", word == "boxon"
                )
            return None
    labels: list[str] = []
    while rest and not (
        isinstance(rest[0], str) and rest[0].lower() in _LEGEND_OPTIONS and len(rest) > 1
    ):
        is_last = is_cell(rest[0])
        labels += texts_of(rest.pop(0))
        if is_last:
            break
    if not labels:
        labels = [
            f"data{n}" if x.get_label().startswith("_") else x.get_label()
            for n, x in enumerate(series, 1)
        ]
    entries = [(artist, label) for artist, label in zip(series, labels) if label]
    box = axes.legend(
        [artist for artist, _ in entries], ["x"] * len(entries), loc="upper right", fontsize=9
    )
    for artist, (_, label) in zip(box.get_texts(), entries):
        set_label(artist, label)
    return finished([box], rest, nargout)


@builtin()
def hold(*arguments: Value) -> None:
    words = taking_axes(arguments)
    now = state(current_axes())
    now.hold = choice(words[0], "on", "off", "all") != "off" if words else not now.hold


builtin("ishold")(lambda: state(current_axes()).hold)


@builtin()
def grid(*arguments: Value) -> None:
    words, axes = taking_axes(arguments), current_axes()
    word = choice(words[0], "on", "off", "minor") if words else None
    if word == "minor":
        axes.minorticks_on()
        axes.grid(True, "both", alpha=0.3)
    elif word == "on" or not (word or any(x.get_visible() for x in axes.xaxis.get_gridlines())):
        axes.grid(True, alpha=0.4)
    else:
        axes.grid(False, "both")


@builtin()
def box(*arguments: Value) -> None:
    words = taking_axes(arguments)
    wrapped(current_axes()).set_field(
        "box", is_on(words[0]) if words else not current_axes().spines["top"].get_visible()
    )


def _property(name: str) -> Any:
    def body(*arguments: Value) -> Value:
        values, axes = taking_axes(arguments), wrapped(current_axes())
        if len(values) != 1:
            if values:
                raise ScriptError("Too many input arguments; pass one vector.")
            return axes.field(name)
        if isinstance(values[0], str) and name.endswith("lim") and values[0] in ("tight", "padded"):
            axes.artist.autoscale(True, name[0], tight=values[0] == "tight")
        else:
            is_mode = isinstance(values[0], str) and not name.endswith("label")
            axes.set_field(name + "mode" * is_mode, values[0])
        return None

    return body


for _letter in "xy":
    builtin(f"{_letter}lim")(_property(f"{_letter}lim"))
    builtin(f"{_letter}ticks")(_property(f"{_letter}tick"))
    builtin(f"{_letter}tickangle")(_property(f"{_letter}ticklabelrotation"))
    builtin(f"{_letter}ticklabels")(_property(f"{_letter}ticklabel"))

_AXIS_MODES = {
    "tight": lambda axes: (axes.margins(0), axes.autoscale(tight=True)),
    "auto": lambda axes: (axes.margins(0.05), axes.autoscale()),
    "padded": lambda axes: axes.margins(0.07),
    "manual": lambda axes: finished([axes], ("xlimmode", "manual", "ylimmode", "manual"), 0),
    "equal": lambda axes: axes.set_aspect("equal"),
    "image": lambda axes: axes.axis("image"),
    "square": lambda axes: axes.set_box_aspect(1),
    "normal": lambda axes: (axes.set_aspect("auto"), axes.set_box_aspect(None)),
    "on": lambda axes: axes.set_axis_on(),
    "off": lambda axes: axes.set_axis_off(),
    "xy": lambda axes: axes.yaxis.set_inverted(False),
    "ij": lambda axes: axes.yaxis.set_inverted(True),
}


@builtin()
def axis(*arguments: Value) -> Value:
    values, axes = taking_axes(arguments), wrapped(current_axes())
    for value in values:
        if isinstance(value, str):
            _AXIS_MODES[choice(value.split()[0], *_AXIS_MODES)](axes.artist)  # type: ignore[no-untyped-call]
            continue
        limits = flat(as_reals(value))
        if len(limits) != 4:
            raise ScriptError(f"It needs [xmin xmax ymin ymax]; got {len(limits)} numbers.")
        if axes.artist.get_adjustable() == "datalim":
            axes.artist.set_adjustable("box")
        axes.set_field("xlim", limits[None, :2])
        axes.set_field("ylim", limits[None, 2:])
    return None if values else np.hstack([axes.field("xlim"), axes.field("ylim")])
