"""A Python expression with its kind and its precedence.

A script's text enters Python only through `texts.literal` and as a comment. Its names carry a mark
until the whole port is known, so any name without one is the port's own: np, plt, butter, colon.
"""

import ast
import keyword
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import cache

from .kinds import BOOL, FLOAT, INT, UNKNOWN, Kind, Seen, Sort

VARIABLE, FUNCTION = "\u1401", "\u1403"  # letters to Python, and never left bare in a literal


class Untranslatable(Exception):
    """With the reason, for the reader of the port."""


class Level(IntEnum):
    TUPLE = auto()
    LAMBDA = auto()
    CHOICE = auto()
    OR = auto()
    AND = auto()
    NOT = auto()
    COMPARE = auto()
    BIT_OR = auto()
    BIT_XOR = auto()
    BIT_AND = auto()
    SHIFT = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    POWER = auto()
    ATOM = auto()


@dataclass(frozen=True)
class Code:
    text: str
    kind: Kind = UNKNOWN
    level: Level = Level.ATOM
    constant: float | complex | str | None = None
    seen: Seen | None = None
    shares: frozenset[object] = frozenset()  # the assignments whose arrays it may be a view of
    items: "tuple[Code, ...] | None" = None  # of a vector or a list that is written out
    parts: "tuple[str | tuple[Code, str], ...] | None" = None  # of a text; (value, format) fields
    operation: "tuple[str, Code, Code] | None" = None

    def __format__(self, spec: str) -> str:
        return self.text

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    def having(self, kind: Kind) -> "Code":
        return replace(self, kind=kind)

    @property
    def whole(self) -> int | None:
        """Its value, if it is a constant whole number."""
        value = self.constant
        is_whole = isinstance(value, int | float) and abs(value) < 2**53 and value == int(value)
        return int(value.real) if is_whole else None  # type: ignore[union-attr]

    @property
    def variable(self) -> str | None:
        """Its name in the script, if it is just a variable."""
        return self.text[1:] if self.text[:1] == VARIABLE and self.text.isidentifier() else None

    @property
    def has_effects(self) -> bool:
        """Whether evaluating it twice may differ from evaluating it once."""
        return bool(_EFFECTS.search(self.text))


_EFFECTS = re.compile(rf"{FUNCTION}|\b(rand[ni]?|randperm|a?wgn|input\w*)\(")
_SIMPLE = re.compile(r"[-+~]?([^\W\d][\w.]*|[\d.]+(e[-+]?\d+)?j?)")
_OPERATORS = {
    **dict.fromkeys(["==", "!=", "<", "<=", ">", ">=", "in", "is", "is not"], Level.COMPARE),
    **dict.fromkeys(["*", "/", "//", "%", "@"], Level.PRODUCT),
    "+": Level.SUM,
    "-": Level.SUM,
    "|": Level.BIT_OR,
    "^": Level.BIT_XOR,
    "&": Level.BIT_AND,
    "or": Level.OR,
    "and": Level.AND,
    "**": Level.POWER,
}
_NODE_LEVELS: dict[type, Level] = {
    **dict.fromkeys([ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.MatMult], Level.PRODUCT),
    **dict.fromkeys([ast.USub, ast.UAdd, ast.Invert], Level.SIGN),
    ast.Add: Level.SUM,
    ast.Sub: Level.SUM,
    ast.LShift: Level.SHIFT,
    ast.RShift: Level.SHIFT,
    ast.BitOr: Level.BIT_OR,
    ast.BitXor: Level.BIT_XOR,
    ast.BitAnd: Level.BIT_AND,
    ast.Or: Level.OR,
    ast.And: Level.AND,
    ast.Not: Level.NOT,
    ast.Pow: Level.POWER,
    ast.Compare: Level.COMPARE,
    ast.IfExp: Level.CHOICE,
    ast.Lambda: Level.LAMBDA,
    ast.Tuple: Level.TUPLE,
}
_VIEWS = re.compile(r"ravel|reshape|flip\w*|squeeze|atleast_.d|asarray|transpose|diag|rot90|real")


def number(value: float | complex, spelling: str = "") -> Code:
    """An int if it is one, or is spelt as one."""
    text = spelling.lower().replace("d", "e").replace("e+", "e").replace("i", "j")
    if not re.fullmatch(r"(\d+\.?\d*|\.\d+)(e-?\d+)?j?", text):
        is_whole = not isinstance(value, complex) and spelling and float(value).is_integer()
        text = repr(int(value.real) if is_whole else value).replace("e+", "e")
    text = re.sub(r"\.(?!\d)", ".0", re.sub(r"^0*(?=\d)|^(?=\.)", "", text))
    text = "0" + text if text[0] == "." else text
    if isinstance(value, complex):
        return Code(text, Kind(Sort.COMPLEX), constant=value)
    if not math.isfinite(value):
        return Code("np.inf", FLOAT)
    text = f"{text}.0" if text.isdigit() and value >= 2**53 else text
    kind = INT if text.lstrip("-").isdigit() else FLOAT
    return Code(text, kind, Level.SIGN if text[0] == "-" else Level.ATOM, value)


def truth(value: bool) -> Code:
    return Code(str(value), BOOL, constant=value)


def infix(left: Code, operator: str, right: Code, kind: Kind = UNKNOWN) -> Code:
    level = _OPERATORS[operator]
    first = left.within(level + (level in (Level.COMPARE, Level.POWER)))
    second = right.within(Level.SIGN if operator == "**" else level + (level > Level.AND))
    hugs = operator == "**" and _SIMPLE.fullmatch(first) and _SIMPLE.fullmatch(second)
    text = f"{first}**{second}" if hugs else f"{first} {operator} {second}"
    return Code(text, kind, level, operation=(operator, left, right))


def grouped(code: Code) -> Code:
    """In the parentheses that the script's author chose, needed or not."""
    if code.level is Level.ATOM:
        return code
    return replace(code, text=f"({code.text})", level=Level.ATOM)


def ungrouped(code: Code) -> Code:
    if code.operation and code.level is Level.ATOM and code.text[0] == "(":
        return replace(code, text=code.text[1:-1], level=_OPERATORS[code.operation[0]])
    return code


def _level(node: ast.AST) -> Level:
    return _NODE_LEVELS.get(type(getattr(node, "op", node)), Level.ATOM)


@cache
def _reading(template: str) -> tuple[Level, list[int], bool]:
    """A template's level, the level that each slot needs, and whether it may give a view."""
    count = iter(range(len(template)))
    body = ast.parse(re.sub(r"\{\d+\}", lambda _: f"_{next(count)}", template)).body
    needs: dict[int, int] = {}
    for parent in (node for statement in body for node in ast.walk(statement)):
        for child in ast.iter_child_nodes(parent):
            if not (isinstance(child, ast.Name) and re.fullmatch(r"_\d+", child.id)):
                continue
            level = int(_level(parent))
            if any(child is getattr(parent, x, None) for x in ("func", "value")) and isinstance(
                parent, ast.Call | ast.Attribute | ast.Subscript | ast.Starred
            ):
                level = Level.ATOM
            elif level in (Level.ATOM, Level.TUPLE, Level.LAMBDA):
                level = Level.LAMBDA
            elif child is not getattr(parent, "left", None) or level in (
                Level.POWER,
                Level.COMPARE,
            ):
                level += not isinstance(parent, ast.UnaryOp)
            needs[int(child.id[1:])] = level
    top = body[0].value if len(body) == 1 and isinstance(body[0], ast.Expr) else ast.Pass()
    method = getattr(top.func, "attr", "") if isinstance(top, ast.Call) else ""
    views = isinstance(top, ast.Name | ast.Attribute | ast.Subscript) or _VIEWS.fullmatch(method)
    return _level(top), [needs[place] for place in sorted(needs)], bool(views)


def fill(template: str, *arguments: Code, kind: Kind = UNKNOWN) -> Code:
    """A template such as "np.abs({0}).max()", with parentheses where an argument needs them."""
    if re.fullmatch(r"\{\d+\}", template):
        return arguments[int(template[1:-1])].having(kind)
    level, needs, views = _reading(template)
    needed = iter(needs)

    def argument(slot: re.Match[str]) -> str:
        code = ungrouped(arguments[int(slot[1])])
        text = code.within(next(needed))
        return f"({text})" if text.isdigit() and template.startswith(".", slot.end()) else text

    text = re.sub(r"\{(\d+)\}", argument, template)
    return Code(text, kind, level, shares=shared(arguments[:1]) if views else frozenset())


def shared(codes: Iterable[Code]) -> frozenset[object]:
    return frozenset().union(*(code.shares for code in codes))


def commas(codes: Iterable[Code]) -> str:
    return ", ".join(ungrouped(code).within(Level.LAMBDA) for code in codes)


def called(name: str, *arguments: Code, kind: Kind | Code = UNKNOWN, **keywords: Code) -> Code:
    """A Code for `kind` is a keyword argument like the others."""
    if isinstance(kind, Code):
        keywords, kind = keywords | {"kind": kind}, UNKNOWN
    named = (Code(f"{key}={commas([value])}") for key, value in keywords.items())
    return Code(f"{name}({commas([*arguments, *named])})", kind)


def listed(items: Sequence[Code], kind: Kind = UNKNOWN) -> Code:
    return Code(f"[{commas(items)}]", kind, items=tuple(items))


def tupled(items: Sequence[Code]) -> Code:
    return Code(f"({commas(items)}{',' if len(items) == 1 else ''})")


def statements(*lines: Code | str) -> Code:
    """For a rule that gives no value, and takes no line or several."""
    return Code("\n".join(text for line in lines if (text := f"{line}")))


def attribute(name: str) -> str:
    if not (name.isascii() and name.isidentifier()):
        raise Untranslatable("the name of a field is no name in Python")
    return f"{name}_" if keyword.iskeyword(name) else name
