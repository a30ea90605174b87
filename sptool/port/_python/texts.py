"""Literals and f-strings."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...base import num2str
from ...mfile._runtime.formatting import unescape
from . import forms
from .code import FUNCTION, VARIABLE, Code, Level, Untranslatable, fill, infix, ungrouped
from .kinds import TEXT, Sort

Part = str | tuple[Code, str]  # fixed text, or a value with its format
_ESCAPES = {"\n": r"\n", "\t": r"\t", "\r": r"\r", "\\": "\\\\"}


def is_safe(character: str) -> bool:
    """Whether it may stand as it is in a literal or a comment."""
    return character.isprintable() and character not in (VARIABLE, FUNCTION)


def _escaped(text: str, quote: str) -> str:
    def spelling(x: str) -> str:
        if x == quote:
            return f"\\{x}"
        return _ESCAPES.get(x) or (x if is_safe(x) else x.encode("unicode_escape").decode())

    return "".join(map(spelling, text))


def _quoted(parts: list[Part]) -> str:
    fixed = "".join(part for part in parts if isinstance(part, str))
    is_formatted = not all(isinstance(part, str) for part in parts)
    has_quotes = any("'" in part[0].text for part in parts if not isinstance(part, str))
    quote = "'" if fixed.count('"') > fixed.count("'") and not has_quotes else '"'
    is_raw = "\\" in fixed and quote not in fixed and all(map(is_safe, fixed))
    is_raw = is_raw and not any(isinstance(x, str) and x.endswith("\\") for x in parts)
    is_raw = is_raw and not (is_formatted and re.search(r"\\[{}]", fixed))
    body = ""
    for part in parts:
        if isinstance(part, str):
            text = part if is_raw else _escaped(part, quote)
            body += text.replace("{", "{{").replace("}", "}}") if is_formatted else text
        else:
            value, spec = part
            body += f"{{{value.within(Level.CHOICE)}{':' if spec else ''}{spec}}}"
    return f"{'r' if is_raw else ''}{'f' if is_formatted else ''}{quote}{body}{quote}"


def literal(text: str) -> Code:
    return Code(_quoted([text]), TEXT, constant=text, parts=(text,))


def parts_of(code: Code) -> tuple[Part, ...]:
    if code.kind.sort is not Sort.TEXT:
        if code.kind.is_numeric and code.items == ():
            return ()
        raise Untranslatable("there is no rule for joining text with anything but text")
    return code.parts if code.parts is not None else ((code, ""),)


def _as_field(value: Code) -> Code | None:
    """Before Python 3.12, a field may hold no backslash, and not its own string's quotes."""
    if re.search(r"['\\#{}]", value.text):
        return None
    return replace(ungrouped(value), text=ungrouped(value).text.replace('"', "'"))


def formatted(parts: Iterable[Part]) -> Code:
    """One text: a literal or an f-string where that can be, and else a sum."""
    merged: list[Part] = []
    for part in parts:
        if isinstance(part, str) and merged and isinstance(merged[-1], str):
            merged[-1] += part
        elif part:
            merged.append(part)
    match merged:
        case [] | [str()]:
            return literal("".join(map(str, merged)))
        case [(Code() as only, "")] if only.kind.sort is Sort.TEXT:
            return only
        case [(Code() as only, "")]:
            return replace(fill("str({0})", only, kind=TEXT), parts=tuple(merged))
    pieces: list[Code] = []
    run: list[Part] = []
    for part in merged:
        if isinstance(part, str):
            run.append(part)
        elif field := _as_field(part[0]):
            run.append((field, part[1]))
        else:
            pieces += [Code(_quoted(run))] if run else []
            is_text = part[0].kind.sort is Sort.TEXT and not part[1]
            pieces.append(fill("{0}" if is_text else "format({0}, {1})", part[0], literal(part[1])))
            run = []
    total, *rest = pieces + ([Code(_quoted(run))] if run else [])
    for piece in rest:
        total = infix(total, "+", piece)
    return Code(total.text, TEXT, total.level, parts=tuple(merged))


def concatenated(codes: Iterable[Code]) -> Code:
    return formatted(part for code in codes for part in parts_of(code))


def number_text(code: Code) -> Code:
    """As num2str writes it."""
    if code.kind.sort is Sort.TEXT:
        return code
    if code.whole is not None and code.kind.sort is not Sort.BOOL:
        return literal(str(code.whole))
    if isinstance(code.constant, float):
        return literal(num2str(code.constant))
    if code.kind.sort is Sort.INT and not code.kind.ndim:
        return formatted([(code, "")])
    if not code.kind.is_vector:
        raise Untranslatable("there is no rule for a matrix as text")
    return fill("num2str({0})", forms.plain(forms.numeric(code)), kind=TEXT)


def letters(code: Code) -> Code:
    """The characters that have these codes."""
    if code.whole is not None and 0 <= code.whole < 0xD800:
        return literal(chr(code.whole))
    if code.kind.ndim:
        return fill('"".join(map(chr, {0}))', forms.counts(forms.vector(code)), kind=TEXT)
    return fill("chr({0})", forms.count(code), kind=TEXT)


def unescaped(code: Code) -> Code:
    """With the line ends and tabs that MATLAB reads into a template or a prompt."""
    return formatted(unescape(x) if isinstance(x, str) else x for x in parts_of(code))
