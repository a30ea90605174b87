"""What the graphics rules share: labels, line styles and properties in Matplotlib's terms."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ...mfile._library.graphics.styles import line_spec
from ...mfile._library.graphics.tex import matplotlib_text
from .._python import forms, texts
from .._python.code import Code, Untranslatable, called, fill, listed, truth, tupled
from .._python.kinds import TEXT, Kind, Sort, list_of
from .table import Call

Keywords = dict[str, Code]
_STAND_INS = [chr(code) for code in range(0x460, 0x482)]  # letters of no living language
_LETTERS = {"r": "r", "#00ff00": "g", "b": "b", "#00ffff": "c", "#ff00ff": "m", "#ffff00": "y"}
_MARKERS = {(8, 2, 0): "*", (6, 1, 0): "h", "*": "p"}
_PLACES = {"north": "upper", "south": "lower", "east": "right", "west": "left"}


def graphic(label: str) -> Kind:
    return Kind(Sort.GRAPHIC, label=label)


def handles(label: str) -> Kind:
    return list_of(graphic(label), label=label + "s")


def label(code: Code, interpreter: str = "tex") -> Code:
    """A text, or a list of lines, with MATLAB's TeX as Matplotlib's."""
    if code.kind.sort is Sort.LIST:
        if code.items is None:
            return fill('"\\n".join({0})', code, kind=TEXT)
        lines = [texts.parts_of(label(x, interpreter)) for x in code.items]
        return texts.formatted([part for line in lines for part in ("\n", *line)][1:])
    if code.kind.is_numeric:
        return texts.literal("") if code.items == () else texts.number_text(code)
    if code.parts is None:
        return code
    fixed = "".join(x for x in code.parts if isinstance(x, str))
    free = (x for x in _STAND_INS if x not in fixed)
    fields = {next(free, ""): x for x in code.parts if not isinstance(x, str)}
    if "" in fields:
        return code
    marks = iter(fields)
    text = matplotlib_text(
        "".join(x if isinstance(x, str) else next(marks) for x in code.parts), interpreter
    )
    text = re.sub(r"\{\\mathregular(\{(?:[^{}]|\{[^{}]*\})*\})\}", r"\1", text)
    text = re.sub(r"\$[^$]*\$", lambda x: re.sub(r"(?<![_^\w}])\{([-+=*/,])\}", r"\1", x[0]), text)
    return texts.formatted(fields.get(x, x) for x in text)


def labels(code: Code, interpreter: str = "tex") -> Code:
    """A list of texts."""
    if code.kind.sort is Sort.TEXT:
        return listed([label(code, interpreter)])
    if code.items is not None:
        return listed([label(x, interpreter) for x in code.items])
    return fill("[num2str(x) for x in {0}]", forms.vector(code)) if code.kind.is_numeric else code


def style_of(code: Code) -> dict[str, str] | None:
    """The colour, marker and line of a constant such as 'r--o', each as in a format of plt.plot."""
    style = line_spec(code.constant) if isinstance(code.constant, str) else None
    if style is None:
        return None
    parts: dict[str, Any] = {"color": _LETTERS.get(style.get("color", ""), style.get("color", ""))}
    parts["marker"] = _MARKERS.get(style.get("marker", ""), style.get("marker", ""))
    return parts | {"linestyle": style.get("linestyle", "")}


def colour(code: Code) -> Code:
    if isinstance(code.constant, str):
        style = style_of(code)
        is_long = len(code.constant) > 1 and style and code.constant.lower() not in _NAMES
        return texts.literal(style["color"] if is_long and style else code.constant.lower())
    return tupled(code.items) if code.items else forms.slim(code)


_NAMES = "red green blue cyan magenta yellow black white".split()


def _lower(code: Code) -> Code:
    return texts.literal(code.constant.lower()) if isinstance(code.constant, str) else code


def _marker(code: Code) -> Code:
    style = style_of(code)
    return texts.literal(style["marker"]) if style and style["marker"] else _lower(code)


def is_on(code: Code) -> Code:
    if isinstance(code.constant, str):
        return truth(code.constant.lower() == "on")
    return fill('{0} == "on"', code) if code.kind.sort is Sort.TEXT else code


def location(code: Code) -> Code:
    word = str(code.constant).lower().replace("outside", "")
    word = {"ne": "northeast", "nw": "northwest", "se": "southeast", "sw": "southwest"}.get(
        word, word
    )
    found = [_PLACES[x] for x in re.findall("|".join(_PLACES), word)]
    if len(found) == 1:
        found.insert(found[0] in ("upper", "lower"), "center")
    return texts.literal(" ".join(found) or "best")


def _vertical(code: Code) -> Code:
    word = str(code.constant).lower()
    return texts.literal({"middle": "center", "cap": "top"}.get(word, word))


Table = dict[str, tuple[str, Callable[[Code], Code]]]
_COMMON: Table = {"color": ("color", colour), "visible": ("visible", is_on)}
LINE: Table = _COMMON | {
    "linewidth": ("linewidth", forms.scalar),
    "linestyle": ("linestyle", _lower),
    "marker": ("marker", _marker),
    "markersize": ("markersize", forms.scalar),
    "markerfacecolor": ("markerfacecolor", colour),
    "markeredgecolor": ("markeredgecolor", colour),
    "displayname": ("label", label),
    "xdata": ("xdata", forms.vector),
    "ydata": ("ydata", forms.vector),
}
PATCH: Table = {x: LINE[x] for x in ("linewidth", "linestyle", "displayname", "visible")} | {
    "facecolor": ("facecolor", colour),
    "edgecolor": ("edgecolor", colour),
    "facealpha": ("alpha", forms.scalar),
}
WORDS: Table = _COMMON | {
    "fontsize": ("fontsize", forms.scalar),
    "fontweight": ("fontweight", _lower),
    "fontangle": ("fontstyle", _lower),
    "fontname": ("fontname", lambda x: x),
    "rotation": ("rotation", forms.scalar),
    "horizontalalignment": ("ha", _lower),
    "verticalalignment": ("va", _vertical),
    "backgroundcolor": ("backgroundcolor", colour),
    "string": ("text", label),
}
LEGEND: Table = {
    "location": ("loc", location),
    "fontsize": WORDS["fontsize"],
    "numcolumns": ("ncols", forms.count),
    "box": ("frameon", is_on),
    "textcolor": ("labelcolor", colour),
}


def pairs(arguments: Sequence[Code]) -> dict[str, Code]:
    names = [x.constant for x in arguments[::2]]
    if len(arguments) % 2 or not all(isinstance(x, str) for x in names):
        raise Untranslatable("there is no rule for options whose names are computed")
    return {str(name).lower(): value for name, value in zip(names, arguments[1::2])}


def left_out(call: Call, *names: str) -> None:
    if names:
        call.place.remark(f"Left out, as it only changes the look: {', '.join(names)}")


def keywords(call: Call, options: dict[str, Code], table: Table) -> Keywords:
    """A name may be cut short. Those that Matplotlib lacks are named in a comment."""
    found, others = {}, []
    for name, value in options.items():
        full = name if name in table else next((x for x in table if x.startswith(name)), None)
        if full and not (full.endswith("color") and value.constant in ("auto", "flat")):
            found[table[full][0]] = table[full][1](value)
        elif name != "interpreter":
            others.append(name)
    left_out(call, *others)
    if "label" in found:
        call.place.notes.add("labelled")
    return found


def interpreter_of(options: dict[str, Code]) -> str:
    return next((str(x.constant).lower() for k, x in options.items() if k.startswith("int")), "tex")


class Target:
    """The axes that a call names first or as 'Parent', or else the current ones."""

    def __init__(self, call: Call) -> None:
        self.rest, self.named = list(call.arguments), None
        if self.rest and self.rest[0].kind.label == "axes":
            self.named = self.rest.pop(0)
        for place, name in enumerate(self.rest[:-1]):
            if str(name.constant).lower() == "parent" and self.rest[place + 1].kind.label == "axes":
                self.named = self.rest[place + 1]
                del self.rest[place : place + 2]
                break
        if self.named and self.named.text == "plt.gca()":
            self.named = None
        call.place.notes.add("drawn")

    @property
    def axes(self) -> str:
        return self.named.within(16) if self.named else "plt.gca()"

    def function(self, name: str, method: str = "") -> str:
        """pyplot's function, or the method of the axes."""
        return f"{self.axes}.{method or name}" if self.named else f"plt.{name}"


def drawn(call: Call, name: str, kind: str, *arguments: Code, **options: Code) -> Code:
    """A call that gives a handle, or as a statement nothing."""
    code = called(name, *arguments, kind=graphic(kind), **options)
    return code if call.outputs else replace(code, kind=Kind())
