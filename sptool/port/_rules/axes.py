"""The limits, ticks, scales and grid of axes."""

from .._python import forms, texts
from .._python.code import Code, called, fill, listed, statements
from .._python.kinds import FLOAT, Shape, Sort, array_of
from . import looks
from .looks import Target
from .table import Call, Outcome, handler

_ROW = array_of(Sort.FLOAT, Shape.ROW)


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
    return statements(*of_axes(call, target, {"box": (target.rest or [texts.literal("off")])[0]}))


def _ends(limits: Code) -> list[Code]:
    """An infinite limit is left to the data."""
    if limits.items is not None:
        return [Code("None") if x.text.endswith("np.inf") else forms.real(x) for x in limits.items]
    limits = forms.real(forms.vector(limits))
    if limits.seen and not limits.seen.is_finite:
        return [fill("[x if np.isfinite(x) else None for x in {0}]", limits)]
    return [limits]


def shown_limits(axes: Code | None, name: str) -> Code:
    limits = called("axis_limits", *[axes] if axes and axes.text != "plt.gca()" else [])
    return fill({"xlim": "{0}[:2]", "ylim": "{0}[2:]"}.get(name, "{0}"), limits, kind=_ROW)


@handler("xlim ylim")
def _limits(call: Call) -> Outcome:
    target, name = Target(call), call.name
    if not target.rest:
        return shown_limits(target.named, name)
    return statements(*of_axes(call, target, {name: target.rest[0]}))


@handler("xticks yticks xticklabels yticklabels xtickangle ytickangle")
def _ticks(call: Call) -> Outcome:
    target = Target(call)
    name = call.name.removesuffix("s").replace("angle", "labelrotation")
    if not target.rest:
        return Code(f"{target.axes}.get_{call.name}()", _ROW) if name[1:] == "tick" else None
    return statements(*of_axes(call, target, {name: target.rest[0]}))


@handler("axis")
def _axis(call: Call) -> Outcome:
    target, lines = Target(call), []
    name = target.function("axis")
    if not target.rest:
        return shown_limits(target.named, "both")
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


def of_axes(call: Call, target: Target, options: dict[str, Code]) -> list[str]:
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
