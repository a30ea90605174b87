"""Regular expressions, in MATLAB's spelling, on Python's `re`."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..._runtime.formatting import unescape
from ..._runtime.values import (
    EMPTY,
    Objects,
    String,
    Value,
    as_whole,
    cell_of,
    check_size,
    class_of,
    empty_objects,
    flat,
    normal,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .lines import each_text, string_array, text_array

builtin = topic("Text and printing")
_PIECE = re.compile(
    r"\\[xo]\{\w+\}|\\k<\w+>|\\.|\[\^?\]?(?:\\.|[^]\\])*\]|\(\?<\w+>|\(\?[?@]?|.", re.DOTALL
)
_SPELLINGS = {r"\<": r"\b(?=\w)", r"\>": r"\b(?<=\w)", r"\b": r"\x08"}
_OUTPUTS = ("start", "end", "tokenExtents", "match", "tokens", "names", "split")
_FLAGS = {  # the word that sets each, and the one that clears it
    re.IGNORECASE: ("ignorecase", "matchcase"),
    re.DOTALL: ("dotall", "dotexceptnewline"),
    re.MULTILINE: ("lineanchors", "stringanchors"),
    re.VERBOSE: ("freespacing", "literalspacing"),
}
_MODES = ("once", "all", "emptymatch", "noemptymatch", *(x for xs in _FLAGS.values() for x in xs))


def python_pattern(pattern: str) -> str:
    """Of nested parentheses, only the outermost make a token."""
    pieces: list[str] = []
    capturing: list[bool] = []  # for each open parenthesis
    for piece in _PIECE.findall(pattern):
        if piece in ("(??", "(?@"):
            raise ScriptError(f"Code inside a pattern is not supported; got '{pattern}'.")
        if piece[0] == "(":
            is_inner = any(capturing)
            capturing.append(piece != "(?")
            piece = "(?:" if piece == "(" and is_inner else piece.replace("?<", "?P<")
        elif piece == ")":
            capturing = capturing[:-1]
        elif piece.startswith(r"\k<"):
            piece = f"(?P={piece[3:-1]})"
        elif code := re.fullmatch(r"\\x\{([\da-fA-F]{1,5})\}|\\o\{([0-7]{1,6})\}", piece):
            piece = re.escape(chr(int(code[1], 16) if code[1] else int(code[2], 8)))
        elif piece[0] == "[":  # Python keeps these for operations on sets
            piece = "[" + re.sub(r"(\\.)|([\[&|~])", lambda x: x[1] or f"\\{x[2]}", piece[1:])
        elif re.fullmatch(r"\\[ceg-mopquyzA-CE-RTUVX-Z]", piece):
            piece = piece[1]
        pieces.append(_SPELLINGS.get(piece, piece))
    return "".join(pieces)


def compiled(pattern: str, words: Sequence[str] = ()) -> re.Pattern[str]:
    flags = re.DOTALL
    for word in words:
        for flag, (on, off) in _FLAGS.items():
            flags = flags | flag if word == on else flags & ~flag if word == off else flags
    try:
        return re.compile(python_pattern(pattern), flags)
    except (re.error, OverflowError, RecursionError):
        raise ScriptError(f"'{pattern}' is not a pattern that sptool can read.") from None


def _matches(pattern: re.Pattern[str], text: str, words: Sequence[str]) -> list[re.Match[str]]:
    found = [x for x in pattern.finditer(text) if x[0] or "emptymatch" in words]
    return found[:1] if "once" in words else found


def _output(name: str, text: str, pattern: re.Pattern[str], words: Sequence[str]) -> Value:
    found, once = _matches(pattern, text, words), "once" in words
    groups = range(1, pattern.groups + 1) if pattern.groups else [0]
    kind = type(text)

    def texts(parts: list[str]) -> Value:
        cells = cell_of(parts) if parts else cell_of([]).reshape(0, 0)
        return string_array(cells) if kind is String else cells

    def extent(match: re.Match[str], group: int) -> tuple[int, int]:
        start, end = match.span(group) if match[group] is not None else [match.start()] * 2
        return start + 1, end

    if name in ("start", "end"):
        places = [extent(x, 0)[name == "end"] for x in found]
        return normal(np.array(places, float)) if places else EMPTY
    if name == "match":
        return kind(found[0][0] if found else "") if once else texts([x[0] for x in found])
    if name == "split":
        ends, starts = [0, *(x.end() for x in found)], [*(x.start() for x in found), None]
        return texts([text[end:start] for end, start in zip(ends, starts)])
    if name == "names":
        structs: list[Value] = [{k: kind(v) for k, v in x.groupdict("").items()} for x in found]
        if not pattern.groupindex:
            return {}
        nothing = empty_objects((0, 0), dict.fromkeys(pattern.groupindex, EMPTY))
        return normal(cell_of(structs, Objects)) if structs else nothing
    each: list[Value]
    if name == "tokens":
        each = [texts([x[k] or "" for k in groups]) for x in found]
    else:
        each = [np.array([extent(x, k) for k in groups], float) for x in found]
    if once:
        return each[0] if each else texts([]) if name == "tokens" else EMPTY
    return cell_of(each) if each else cell_of([]).reshape(0, 0)


@builtin()
def regexp(text: Value, pattern: Value, *options: Value, nargout: int) -> Result:
    """regexp(text, pattern, 'match', 'tokens', 'names', 'split', 'once', ...): finds a pattern."""
    words = [choice(x, *_OUTPUTS, *_MODES, "forceCellOutput") for x in options]
    names = [x for x in words if x in _OUTPUTS]
    names += [x for x in _OUTPUTS if x not in names]
    texts, patterns = text_array(text), text_array(pattern)
    if texts.size != patterns.size and 1 not in (texts.size, patterns.size):
        raise ScriptError(f"{texts.size} texts need one pattern or as many; got {patterns.size}.")
    shape = patterns.shape if texts.size == 1 else texts.shape
    kind = String if class_of(text) == "string" else str
    both = [(kind(x), compiled(y, words)) for x, y in np.broadcast(flat(texts), flat(patterns))]
    is_one = isinstance(text, str) and isinstance(pattern, str) and "forceCellOutput" not in words
    outputs = [[_output(name, *x, words) for x in both] for name in names[: max(nargout, 1)]]
    return tuple(x[0] if is_one else cell_of(x).reshape(shape, order="F") for x in outputs)


@builtin()
def regexpi(text: Value, pattern: Value, *options: Value, nargout: int) -> Result:
    """regexpi(text, pattern, ...): regexp that ignores case."""
    return regexp(text, pattern, "ignorecase", *options, nargout=nargout)


def _expanded(template: str, match: re.Match[str]) -> str:
    def piece(part: re.Match[str]) -> str:
        if part[3]:
            plain = unescape(part[3])
            return plain if plain != part[3] else plain[1:]
        if part[2]:
            return match.groupdict("").get(part[2], part[0])
        return (match[int(part[1])] or "") if int(part[1]) <= match.re.groups else part[0]

    return re.sub(r"\$([0-9])|\$<(\w+)>|(\\x[\da-fA-F]{1,4}|\\.)", piece, template)


@builtin()
def regexprep(text: Value, pattern: Value, replacement: Value, *options: Value) -> Result:
    """regexprep(text, pattern, new, 'once', 'ignorecase'): replaces matches; $1 is a token."""
    words = [choice(x, *_MODES) for x in options if isinstance(x, str)]
    only = [as_whole(x) for x in options if not isinstance(x, str)]
    patterns, templates = flat(text_array(pattern)), flat(text_array(replacement))
    if templates.size not in (1, patterns.size):
        raise ScriptError(f"There are {templates.size} replacements for {patterns.size} patterns.")
    if odd := [x for x in templates if re.search(r"(?<!\\)\$\{", x)]:
        raise ScriptError(f"Code inside a replacement is not supported; got '{odd[0]}'.")
    steps = [(compiled(x, words), y) for x, y in np.broadcast(patterns, templates)]

    def replaced(whole: str) -> str:
        for regex, template in steps:
            found = _matches(regex, whole, words)
            check_size(1, len(whole) + len(found) * len(template))
            parts, end = [], 0
            for count, match in enumerate(found, 1):
                if not only or count in only:
                    parts += [whole[end : match.start()], _expanded(template, match)]
                    end = match.end()
            whole = "".join(parts) + whole[end:]
        return whole

    return each_text(replaced, text)


@builtin()
def regexptranslate(operation: Value, text: Value) -> Result:
    """regexptranslate('escape', text), regexptranslate('wildcard', text): a pattern."""
    wild = {"*": ".*", "?": "."} if choice(operation, "escape", "wildcard") == "wildcard" else {}
    special = re.compile(r"[][$.?*+^|(){}\\]")
    return each_text(lambda x: special.sub(lambda y: wild.get(y[0], f"\\{y[0]}"), x), text)
