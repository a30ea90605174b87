"""Titles, labels, texts, annotations and legends."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...._calling.errors import warn
from ...._plots.canvas import sides
from ..._runtime.scope import Scope
from ..._runtime.values import Objects, Value, as_reals, as_text, flat, is_cell
from ..._syntax.source import ScriptError
from ..registry import topic
from ..text.strings import texts_of
from .objects import Graphic, finished, handles_to
from .series import placed
from .state import drawn_in, figures_of, is_kind
from .styles import finite

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.text import Text

builtin = topic("Graphics")
_LEGEND_OPTIONS = (
    "location orientation fontsize fontweight fontname fontangle interpreter box numcolumns "
    "textcolor autoupdate position color edgecolor linewidth units visible"
).split()
_UNLISTED = ("text", "image", "rectangle", "surface", "contour")
# The positions that MATLAB once took as a last number.
_CORNERS = {-1.0: "northeastoutside", 0.0: "best", 1.0: "ne", 2.0: "nw", 3.0: "sw", 4.0: "se"}


def _label(name: str, owner: Graphic[Artist]) -> Graphic[Text]:
    if owner.kind == "figure":
        return owner.figures.handle(getattr(owner.artist, f"sup{name}")(""))
    text = owner.field(name) if owner.has(name) else None
    if not isinstance(text, Graphic):
        raise ScriptError(f"A {owner.kind} has no {name}.")
    text.artist.set_visible(True)
    if name == "title":
        text.artist.set_fontweight("bold")
    if owner.kind == "legend":
        owner.artist.set(title="x")  # which makes room for it
    return text


def _labelling(name: str, *, of_figure: bool = False) -> Callable[..., Value | None]:
    def body(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
        figures, rest = figures_of(scope), list(arguments)
        owner = rest.pop(0) if rest and isinstance(rest[0], Graphic) else None
        if not isinstance(owner, Graphic):
            owner = figures.handle(figures.figure() if of_figure else figures.axes())
        if not rest:
            raise ScriptError("Not enough input arguments.")
        count = 2 - len(rest) % 2  # a title may have a subtitle
        lines = [line for x in rest[:count] for line in texts_of(x)]
        content = rest[0] if count == 1 and is_cell(rest[0]) else "\n".join(lines)
        return finished([_label(name, owner)], ["string", content, *rest[count:]], nargout)

    return body


for _name, _where in (
    ("title", "above"),
    ("xlabel", "below"),
    ("ylabel", "beside"),
    ("zlabel", "beside"),
):
    _help = f"{_name}(text, name, value, ...) writes {_where} the axes; TeX such as \\omega works."
    builtin(_name, help=_help)(_labelling(_name))
builtin("sgtitle suptitle", help="sgtitle(text) writes a title above all subplots.")(
    _labelling("title", of_figure=True)
)


@builtin()
def subtitle(*arguments: Value, scope: Scope) -> None:
    """subtitle(text) adds a line to the title, in the title's look."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    if not rest:
        raise ScriptError("Not enough input arguments.")
    heading = figures.handle(sides(axes)[0].title)
    lines = [*texts_of(heading.field("string")), *texts_of(rest[0])]
    heading.set_field("string", "\n".join(lines).strip())
    if rest[1:]:
        figures.skip("subtitle options")


@builtin()
def text(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """text(x, y, text, name, value, ...) writes at one point of the axes or at several."""
    figures = figures_of(scope)
    axes, rest = figures.target(arguments)
    has_z = len(rest) > 3 and len(rest) % 2 == 0 and not isinstance(rest[2], str)
    z = flat(as_reals(rest.pop(2) if has_z else 0.0))
    if len(rest) < 3:
        raise ScriptError("It needs x, y and a text.")
    x, y, lines = flat(as_reals(rest[0])), flat(as_reals(rest[1])), texts_of(rest[2])
    if len(x) != len(y):
        raise ScriptError(f"x and y must be the same length; got {len(x)} and {len(y)}.")
    write: Callable[..., Text] = axes.text  # which in space takes z too
    places = [*placed(figures, axes, x, y), *[np.resize(z, len(x))] * (axes.name == "3d")]
    made = [figures.handle(write(*at, "", va="center", in_layout=False)) for at in zip(*places)]
    for each, label in zip(made, lines if len(lines) == len(x) else ["\n".join(lines)] * len(x)):
        each.set_field("string", label)
    return finished(made, rest[3:], nargout)


@builtin()
def gtext(content: Value, *options: Value, scope: Scope, nargout: int) -> Value | None:
    """gtext(text) writes in the upper left corner, since there is no mouse to ask."""
    warn("gtext puts its text in the corner, since no place can be clicked.")
    axes = figures_of(scope).axes()
    write = getattr(axes, "text2D", axes.text)
    artist = write(0.03, 0.95 - 0.08 * len(axes.texts), "", va="top", transform=axes.transAxes)
    return finished([figures_of(scope).handle(artist)], ["string", content, *options], nargout)


@builtin()
def annotation(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """annotation('textbox', box, ...), or 'line', 'arrow', 'doublearrow', 'textarrow' with x, y."""
    from matplotlib.text import Annotation

    figures, rest = figures_of(scope), list(arguments)
    sheet = figures.figure(rest.pop(0) if rest and isinstance(rest[0], Graphic) else None)
    if not rest:
        raise ScriptError("Not enough input arguments.")
    kind, places = as_text(rest.pop(0)).lower(), []
    while rest and not isinstance(rest[0], str):
        places += finite(rest.pop(0)).tolist()
    if len(places) not in (0, 4):
        raise ScriptError(f"A place takes 4 numbers; got {len(places)}.")
    if kind == "textbox":
        left, bottom, _, height = places or (0.3, 0.3, 0.1, 0.1)
        frame = {"facecolor": "w", "linewidth": 0.5}
        artist = sheet.text(left, bottom + height, "", va="top", bbox=frame)
    elif kind in ("line", "arrow", "doublearrow", "textarrow"):
        x0, x1, y0, y1 = places or (0.3, 0.4, 0.3, 0.4)
        arrow = {"arrowstyle": {"line": "-", "doublearrow": "<->"}.get(kind, "->")}
        artist = Annotation("", (x1, y1), (x0, y0), "figure fraction", arrowprops=arrow)
        sheet.add_artist(artist)
    else:
        figures.skip(f"annotation {kind}")
        artist, rest = sheet.text(0, 0, "", visible=False), []
    return finished([figures.handle(artist)], rest, nargout)


def _is_option(value: Value) -> bool:
    return isinstance(value, str) and value.lower() in _LEGEND_OPTIONS


def _name_of(artist: Artist, number: int) -> str:
    label = str(artist.get_label())
    return f"data{number}" if label.startswith("_") or not label else label


@builtin()
def legend(*arguments: Value, scope: Scope, nargout: int) -> Value | None:
    """legend(text1, text2, ...) or legend(h, texts) names the series; also 'Location', and off."""
    figures = figures_of(scope)
    if arguments and is_kind(arguments[0], "figure"):  # that of fvtool
        panels = figures.figure(arguments[0]).axes
        arguments = (*map(figures.handle, panels[:1]), *arguments[1:])
    axes, rest = figures.target(arguments)
    if len(rest) > 1 and type(rest[-1]) is float and not _is_option(rest[-2]):
        rest[-1:] = ["location", _CORNERS.get(rest[-1], f"{rest[-1]:g}")]
    drawn, axes = [x for side in sides(axes) for x in drawn_in(side)], sides(axes)[-1]
    series = [x for x in drawn if figures.handle(x).kind not in _UNLISTED]
    first = rest[0] if rest else None
    if isinstance(first.flat[0] if type(first) is Objects and first.size else first, Graphic):
        series = [x.artist for x in figures.named(rest.pop(0)) if x.artist in series]
    word = rest[0] if len(rest) == 1 and isinstance(rest[0], str) else ""
    existing = [figures.handle(x) for x in [axes.get_legend()] if x]
    if word in ("off", "hide", "boxoff", "boxon"):
        return finished(existing, ("box" if "box" in word else "visible", word == "boxon"), nargout)
    if word == "show":
        rest.clear()
    labels: list[str] = []
    while rest and not (_is_option(rest[0]) and len(rest) > 1):
        is_last = is_cell(rest[0])
        labels += texts_of(rest.pop(0))
        if is_last:
            break
    if existing and nargout and not arguments:
        return handles_to(existing)
    if len(labels) > len(series):
        warn("Ignoring extra legend entries.")
    for artist, label in zip(series, labels):
        figures.handle(artist).set_field("displayname", label)
    labels = labels or [_name_of(x, n) for n, x in enumerate(series, 1)]
    entries = [(artist, label) for artist, label in zip(series, labels) if label]
    box = axes.legend([x for x, _ in entries], ["x"] * len(entries), loc="upper right", fontsize=9)
    for artist, (_, label) in zip(box.get_texts(), entries):
        figures.handle(artist).set_field("string", label)
    return finished([figures.handle(box)], rest, nargout)
