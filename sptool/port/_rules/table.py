"""How a rule is declared and applied. The package's docstring explains their use."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol, TypeVar

from .._python import forms, texts
from .._python.code import Code, Untranslatable, fill, statements
from .._python.kinds import TEXT, UNKNOWN, Kind, Seen, Shape, Sort, array_of, list_of

SEVERAL = "several outputs"


class Place(Protocol):
    """What a rule may ask of the translation around its call."""

    notes: set[str]  # for rules to remember what the script has done so far

    @property
    def is_repeated(self) -> bool:
        """Whether it is in a loop or a function."""

    def once(self, code: Code, name: str = "values", *, always: bool = False) -> Code:
        """The value in a form that may be written twice, in a new variable if need be."""

    def ahead(self, line: str) -> None:
        """Write a line before the statement."""

    def remark(self, text: str) -> None:
        """Write a comment before the statement."""

    def function(self, handle: Code, arguments: Sequence[Code]) -> Code:
        """A call of a function handle."""


@dataclass
class Effect:
    """What one call did to the figure, on any of its visits."""

    is_ours: bool  # a figure of the toolbox, which replaces and holds as in MATLAB
    visits: int = 0
    wiped: bool = False  # the axes that it drew in
    emptied: bool = False  # the whole figure
    removed: bool = False  # some axes
    was_to_scale: bool = False  # the wiped axes, as after zplane or axis equal
    flattened: bool = False  # axes that were polar or 3-D
    held: bool = False  # whether it drew over something that stayed
    # The current axes, as it left them:
    projection: str = "rectilinear"
    scales: tuple[str, ...] = ()
    series: int = 0
    has_groups: bool = False  # of artists that count as one series, or that count as none
    has_legend: bool = False


@dataclass
class Call:
    name: str
    arguments: list[Code]
    outputs: int  # 0 for a statement
    place: Place
    seen: Sequence[Seen] = ()  # of the outputs, if the run came here
    is_ignored: Sequence[bool] = field(default_factory=tuple)  # for each output, whether it is ~
    effect: Effect | None = None  # if it drew

    def was(self, sort: Sort) -> bool:
        """Whether the run came here, and the first output was of this sort."""
        return bool(self.seen) and self.seen[0].sort is sort

    def several(self, code: Code, kinds: Sequence[Kind]) -> Code:
        """For a Python call that always gives a tuple, of these kinds."""
        inner = tuple((str(place), kind) for place, kind in enumerate(kinds))
        return code.having(Kind(label=SEVERAL, inner=inner))

    def word(self, place: int) -> str | None:
        """The argument in lower case, if it is there and a constant text."""
        value = self.arguments[place].constant if 0 <= place < len(self.arguments) else None
        return value.lower() if isinstance(value, str) else None


Outcome = Code | list[Code] | None  # a value or statements, several outputs, or "not this form"
Handler = TypeVar("Handler", bound=Callable[[Call], Outcome])
RULES: dict[str, list[Callable[[Call], Outcome]]] = {}
REASONS: dict[str, str] = {}
_OF_OBJECTS = "filters", "symbolic", "systems"


def _is_number(code: Code) -> bool:
    kind = code.kind
    return kind.is_numeric or kind.sort is Sort.UNKNOWN or kind == replace(TEXT, shape=kind.shape)


def _is_scalar(code: Code) -> bool:
    return _is_number(code) and code.kind.shape is Shape.SCALAR


def _is_vector(code: Code) -> bool:
    return _is_number(code) and code.kind.is_vector


def _is_real(code: Code) -> bool:
    return _is_number(code) and (code.kind.sort is not Sort.COMPLEX or code.kind.is_real)


def _is(sort: Sort) -> Callable[[Code], bool]:
    return lambda code: code.kind.sort is sort


def _same(code: Code) -> Code:
    return code


# Each word of a rule's form: which arguments it takes, and what it makes of them.
WORDS: dict[str, tuple[Callable[[Code], bool], Callable[[Code], Code]]] = {
    "any": (lambda x: True, _same),
    "numeric": (lambda x: x.kind.is_numeric, _same),
    "number": (_is_number, forms.numbers),
    "floats": (_is_number, forms.floats),
    "real": (_is_real, lambda x: forms.real(forms.numbers(x))),
    "complex": (_is(Sort.COMPLEX), _same),
    "int": (_is(Sort.INT), _same),
    "bool": (_is(Sort.BOOL), _same),
    "truths": (_is_number, forms.truths),
    "bare": (lambda x: not x.kind.ndim and x.kind.is_numeric, _same),
    "scalar": (_is_scalar, forms.scalar),
    "count": (_is_scalar, forms.count),
    "counts": (_is_number, forms.counts),
    "vector": (_is_vector, forms.vector),
    "several": (lambda x: _is_number(x) and not _is_scalar(x), _same),
    "row": (lambda x: _is_vector(x) and x.kind.shape is not Shape.COLUMN, forms.vector),
    "column": (lambda x: _is_vector(x) and x.kind.shape is not Shape.ROW, forms.vector),
    "slim": (_is_number, lambda x: forms.slim(forms.numbers(x))),
    "flat": (_is_number, forms.vector),
    "matrix": (lambda x: _is_number(x) and x.kind.shape < Shape.BLOCK, forms.matrix),
    "array": (_is_number, forms.matrix),
    "plain": (lambda x: True, forms.plain),
    "inf": (lambda x: x.text == "np.inf", _same),
    "[]": (lambda x: x.items == (), _same),
    "text": (_is(Sort.TEXT), _same),
    "escaped": (_is(Sort.TEXT), texts.unescaped),
    "list": (lambda x: x.kind.sort is Sort.LIST and x.kind.ndim == 1, _same),
    "struct": (_is(Sort.STRUCT), _same),
    "function": (_is(Sort.FUNCTION), _same),
    "graphic": (_is(Sort.GRAPHIC), _same),
}


def _taken(word: str, code: Code) -> Code | None:
    for part in word.split("+") if word != "+" else ():
        if part[0] == "'":
            fits = isinstance(code.constant, str) and code.constant.lower() == part[1:-1].lower()
        elif part[0] == "<":
            fits = code.kind.label == part[1:-1]
        elif part.lstrip("-").isdigit():
            fits = code.whole == int(part)
        else:
            test, convert = WORDS[part]
            fits = test(code)
            code = convert(code) if fits else code
        if not fits:
            return None
    return code


def _broadcast(kinds: Sequence[Kind]) -> Kind:
    widest = max(kinds, key=lambda x: (x.ndim, not x.loose, x.shape), default=UNKNOWN)
    return Kind(Sort.FLOAT, widest.shape, widest.ndim, loose=widest.loose)


def _given(words: str, arguments: Sequence[Code]) -> Kind:
    """The kind that the words of `gives` describe."""
    sort, _, shape = words.strip().partition(" ")
    kinds = [x.kind for x in arguments if x.kind.is_numeric]
    if sort == "first" and not shape:
        return arguments[0].kind
    if sort[0] == "<":
        return Kind(Sort.OBJECT, label=sort[1:-1])
    if sort == "unknown":
        return UNKNOWN
    if sort == "graphic":
        return Kind(Sort.GRAPHIC, label="object")
    if sort in ("text", "texts", "list"):
        return TEXT if sort == "text" else list_of(TEXT if sort == "texts" else None)
    if sort in ("first", "same", "inexact"):
        sorts = [x.sort for x in (kinds[:1] if sort == "first" else kinds)]
        held = max([*sorts, Sort.FLOAT if sort == "inexact" else Sort.BOOL])
    else:
        held = Sort[sort.upper()]
    if shape in ("each", "like"):
        return _broadcast(kinds if shape == "each" else kinds[:1]).of(held)
    return array_of(held, Shape[shape.upper() or "SCALAR"])


def _aligned(arguments: list[Code]) -> list[Code]:
    """A column as 2-D, where it is to be combined with a row or a matrix."""
    if any(x.kind.ndim > 1 or (x.kind.ndim and x.kind.shape is Shape.ROW) for x in arguments):
        is_column = [x.kind.ndim == 1 and x.kind.shape is Shape.COLUMN for x in arguments]
        return [forms.matrix(x) if column else x for x, column in zip(arguments, is_column)]
    return arguments


def rule(names: str, form: str, python: str | Sequence[str], gives: str = "") -> None:
    """One call form of some functions, as a template; or a template for each of its outputs."""
    words, templates = form.split(), [python] if isinstance(python, str) else list(python)

    def apply(call: Call) -> Outcome:
        if len(call.arguments) != len(words) or call.outputs > (len(templates) if gives else 0):
            return None
        arguments = [x for word, y in zip(words, call.arguments) if (x := _taken(word, y))]
        if len(arguments) < len(words):
            return None
        arguments = _aligned(arguments) if gives.endswith("each") else arguments
        used = [x.replace("{name}", call.name) for x in templates[: max(call.outputs, 1)]]
        wanted = [x for k, x in enumerate(used) if not any(call.is_ignored[k : k + 1])]
        slots = re.findall(r"\{(\d+)\}", " ".join(wanted))
        arguments = [
            call.place.once(x) if slots.count(str(k)) > 1 else x for k, x in enumerate(arguments)
        ]
        if not gives:
            return statements(fill(used[0], *arguments) if used[0] else "")
        kinds = [_given(x, arguments) for x in gives.split(",")]
        return [fill(x, *arguments, kind=kind) for x, kind in zip(used, kinds)]

    apply.__module__ = sys._getframe(1).f_globals["__name__"]
    handler(names)(apply)


def handler(names: str) -> Callable[[Handler], Handler]:
    """For a rule that is a function of the call."""

    def register(function: Handler) -> Handler:
        for name in names.split():
            RULES.setdefault(name, []).append(function)
        return function

    return register


def no_rule(names: str, reason: str) -> None:
    REASONS.update(dict.fromkeys(names.split(), reason))


def applied(call: Call) -> list[Code] | None:
    """The outputs by the first rule that takes the call, or one Code for them all."""
    rules = RULES.get(call.name, [])
    if any(x.kind.sort is Sort.OBJECT for x in call.arguments):  # whose own rules come first
        rules = sorted(rules, key=lambda x: x.__module__.rpartition(".")[2] not in _OF_OBJECTS)
    for each in rules:
        outcome = each(call)
        if outcome is not None:
            return outcome if isinstance(outcome, list) else [outcome]
    return None


def refusal(name: str) -> Untranslatable:
    if name in REASONS:
        return Untranslatable(f"{name}: {REASONS[name]}")
    what = f"this form of {name}" if name in RULES else name
    return Untranslatable(f"there is no rule for {what}")
