"""Splitting a script into tokens."""

import re
import unicodedata
from typing import NamedTuple

from .names import Meaning, Names
from .source import Departure, Position, Remark, RemarkKind, ScriptError, Source

KEYWORDS = set(
    "if elseif else end for parfor while switch case otherwise try catch break continue return "
    "function global persistent classdef".split()
)
_OCTAVE_ENDS = set("endif endfor endparfor endwhile endswitch endfunction end_try_catch".split())
_OCTAVE_SIGNS = {"!": "~", "!=": "~=", "**": "^", ".**": ".^"}
UPDATES = {f"{sign}=": sign for sign in "+ - * / ^ | & .* ./ .^".split()}


class Token(NamedTuple):
    # An operator or keyword is its own kind. The others are "number", "name", "chars", "string",
    # "command" (a name that "word"s follow), "shell", "newline" and "eof".
    kind: str
    text: str
    at: Position
    spaced: bool  # whether white space comes before it, which separates entries in brackets
    end: int  # the offset just after it


_BLANK = " \t\f\v\x1a\u00a0\u202f\u205f\u3000\ufeff" + "".join(map(chr, range(0x2000, 0x200C)))
_SPACE = re.compile(f"[{_BLANK}]+")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+(?:\.(?![*/\\^']|\.\.)[0-9]*)?|\.[0-9]+)"
    r"(?:[eEdD][-+\u2212]?[0-9]+)?[ijIJ]?)"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*)"
    r"|\.?\*\*|!=?|(?:\.[*/^]|[-+*/^|&])=(?!=)"
    r"|\.[*/\\^']|[=~<>]=|&&|\|\||[-+*/\\^<>=~&|:,;.@()\[\]{}'\u2212]"
)
_BROKEN_EXPONENT = re.compile(r"[eE]([–—‐‑－])")
_QUOTED = {"'": re.compile(r"'((?:[^'\n]|'')*+)'"), '"': re.compile(r'"((?:[^"\n]|"")*+)"')}
_BLOCK_COMMENT_LINE = re.compile(rf"^[{_BLANK}]*[%#]([{{}}])[{_BLANK}]*$", re.MULTILINE)
_AFTER_COMMAND = re.compile(
    rf"[{_BLANK}]++(?:(?P<word>[A-Za-z0-9\"])|(?!\.\.\.|=[^=]|[-+*/^]=)(?P<sign>'|[-+*/\\^<>=~&|:.@]++(?![\s(])))"
)
_WORD = re.compile(rf"""(?:'(?:[^'\n]|'')*+'|"[^"\n]*+"|\([^()\n%]*+\)|[^{_BLANK}\n,;%'"])++""")
_AS_VARIABLE = re.compile(r"[ \t]*=(?!=)")
_UNTIL = re.compile(r"\buntil\b")
_ENDS_VALUE = {"number", "name", "chars", "string", ")", "]", "}", "'", ".'", "end"}
_GOES_ON = {"(", ",", "+", "-", "*", "/", ".*", "./", "&&", "||"}
_STARTS_STATEMENT = {"newline", ";", ",", "else", "try", "otherwise", "do"}
_MEANT = {
    **dict.fromkeys("‘’′`´", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("–—‐‑", "-"),
    "。": ".",
    "、": ",",
    "【": "[",
    "】": "]",
    "²": "^2",
    "³": "^3",
    "×": "*",
    "∗": "*",
    "·": "*",
    "÷": "/",
    "π": "pi",
    "…": "...",
    "ˆ": "^",
    "˜": "~",
    "≤": "<=",
    "≥": ">=",
    "≠": "~=",
}


def describe_character(character: str) -> str:
    name = unicodedata.name(character, "a control character")
    meant = _MEANT.get(character, unicodedata.normalize("NFKC", character))
    shown = f"{character} " if character.isprintable() else ""
    advice = f" Type {meant} instead." if meant != character and meant.isascii() else ""
    return f"Invalid character {shown}(U+{ord(character):04X}, {name}).{advice}"


class Scanner:
    """Reads only as far as it is asked, since what is a command depends on the names so far."""

    def __init__(self, source: Source, names: Names) -> None:
        self.source, self.text, self.names = source, source.text, names
        self.offset, self.line, self.line_start = 0, 1, 0
        self.tokens: list[Token] = []
        self.brackets: list[str] = []
        self.spaced = False
        self.open_dos = 0
        self.remarks: list[Remark] = []
        self.departures: list[Departure] = []

    def here(self) -> Position:
        return Position(self.line, self.offset - self.line_start + 1, self.offset)

    def skip_to(self, end: int) -> None:
        if lines := self.text.count("\n", self.offset, end):
            self.line, self.line_start = self.line + lines, self.text.rfind("\n", 0, end) + 1
        self.offset = end

    def emit(self, kind: str, text: str, end: int) -> None:
        self.tokens.append(Token(kind, text, self.here(), self.spaced, end))
        self.skip_to(end)
        self.spaced = False

    def error(self, message: str) -> ScriptError:
        return ScriptError(message)._at(self.source, self.here())

    def depart(self, message: str) -> None:
        self.departures.append(Departure(self.here(), message))

    def line_end(self) -> int:
        end = self.text.find("\n", self.offset)
        return len(self.text) if end < 0 else end

    def last(self) -> str:
        return self.tokens[-1].kind if self.tokens else "newline"

    def at_statement_start(self) -> bool:
        return not self.brackets and self.last() in _STARTS_STATEMENT

    def token(self, place: int) -> Token:
        text = self.text
        while place >= len(self.tokens):
            if self.offset >= len(text):
                self.emit("eof", "", self.offset)
                continue
            character = text[self.offset]
            if space := _SPACE.match(text, self.offset):
                self.offset, self.spaced = space.end(), True
            elif character == "\n" and self.brackets[-1:] == ["("] and self.last() in _GOES_ON:
                self.depart("MATLAB needs ... to go on in the next line.")
                self.skip_to(self.offset + 1)
            elif character == "\n":
                if not text[self.line_start : self.offset].strip():
                    self.remarks.append(Remark(RemarkKind.BLANK, "", self.offset))
                self.emit("newline", "", self.offset + 1)
            elif character in "%#":
                self.comment()
            elif text.startswith("...", self.offset):
                self.continuation()
            elif character == '"' or (character == "'" and not self.quote_transposes()):
                self.quoted(character)
            elif character == "!" and self.at_statement_start():
                self.emit("shell", "!", self.line_end())
            else:
                self.plain()
        return self.tokens[place]

    def remark(self, text: str) -> None:
        trailing = bool(self.text[self.line_start : self.offset].strip())
        if not trailing and text.rstrip()[:2] in ("%", "% ", "%\t"):
            self.remarks.append(Remark(RemarkKind.SECTION, text[1:].strip(), self.offset))
        else:
            self.remarks.append(Remark(RemarkKind.COMMENT, text.rstrip(), self.offset, trailing))

    def comment(self) -> None:
        if self.text.startswith("#", self.offset):
            self.depart("MATLAB's comments start with %, not #.")
        opening = _BLOCK_COMMENT_LINE.match(self.text, self.line_start)
        if not opening or opening[1] != "{":
            self.remark(self.text[self.offset + 1 : self.line_end()])
            self.offset = self.line_end()
            return
        depth, end = 0, len(self.text)
        for mark in _BLOCK_COMMENT_LINE.finditer(self.text, self.line_start):
            depth += 1 if mark[1] == "{" else -1
            if not depth:
                end = mark.end()
                break
        self.remarks += [
            Remark(RemarkKind.COMMENT, f" {line}".rstrip(), self.offset)
            for line in self.text[self.line_start : end].split("\n")
            if not _BLOCK_COMMENT_LINE.match(line)
        ]
        self.skip_to(end)

    def continuation(self) -> None:
        """Skip the rest of this line, and in brackets also the comment lines after it."""
        if rest := self.text[self.offset : self.line_end()].lstrip(". \t").removeprefix("%"):
            self.remark(f" {rest.strip()}")
        self.skip_to(min(self.line_end() + 1, len(self.text)))
        while self.brackets and self.text[self.offset : self.line_end()].lstrip().startswith(
            ("%", "#")
        ):
            self.comment()
            self.skip_to(min(self.offset + 1, len(self.text)))
        self.spaced = True

    def quote_transposes(self) -> bool:
        separates = self.spaced and bool(self.brackets) and self.brackets[-1] in "[{"
        in_value = self.last() in _ENDS_VALUE and (self.last() != "end" or bool(self.brackets))
        return in_value and not separates

    def quoted(self, quote: str) -> None:
        match = _QUOTED[quote].match(self.text, self.offset)
        if not match:
            curly = [c for c in self.text[self.offset : self.line_end()] if c in "‘’“”"]
            cause = f" {describe_character(curly[0])}" if curly else ""
            raise self.error(f"The text that starts here has no closing {quote}.{cause}")
        kind = "chars" if quote == "'" else "string"
        self.emit(kind, match[1].replace(2 * quote, quote), match.end())

    def plain(self) -> None:
        match = _TOKEN.match(self.text, self.offset)
        if not match:
            raise self.error(describe_character(self.text[self.offset]))
        word = match[0].replace("\u2212", "-")
        if word in _OCTAVE_SIGNS:
            self.depart(f"MATLAB writes {_OCTAVE_SIGNS[word]} for {word}.")
            word = _OCTAVE_SIGNS[word]
        kind = match.lastgroup or word
        if kind == "number" and (broken := _BROKEN_EXPONENT.match(self.text, match.end())):
            self.offset = broken.start(1)
            raise self.error(describe_character(broken[1]))
        if kind == "name" and word in KEYWORDS and self.last() != ".":
            kind = word
        elif kind == "name" and (keyword := self.octave_keyword(match)):
            kind = keyword
        elif kind == "name" and self.at_statement_start() and self.is_command(match):
            self.command(match)
            return
        if kind in ("(", "[", "{"):
            # The parameters of @(x) end no value: a quote after them opens a text.
            self.brackets.append("@" if self.last() == "@" else kind)
        elif kind in (")", "]", "}") and self.brackets and self.brackets.pop() == "@":
            kind = "@)"
        self.emit(kind, word, match.end())

    def octave_keyword(self, name: re.Match[str]) -> str | None:
        """In MATLAB these are free to be the names of variables."""
        word = name[0]
        if word not in _OCTAVE_ENDS and word not in ("do", "until"):
            return None
        if self.brackets or self.last() == "." or word in self.names.variables:
            return None
        if _AS_VARIABLE.match(self.text, name.end()):
            return None
        if word in _OCTAVE_ENDS:
            self.depart(f"MATLAB writes end for {word}.")
            return "end"
        if word == "do" and self.at_statement_start() and _UNTIL.search(self.text, name.end()):
            self.depart("MATLAB has no do ... until; use while.")
            self.open_dos += 1
            return word
        if word == "until" and self.open_dos:
            self.open_dos -= 1
            return word
        return None

    def is_command(self, name: re.Match[str]) -> bool:
        """`hold on` is a command, and so is `disp -1` unless `disp` is a variable."""
        after = _AFTER_COMMAND.match(self.text, name.end())
        if not after or after["word"]:
            return bool(after)
        is_variable = self.names.meaning(name[0]) is Meaning.VARIABLE
        return not is_variable and name[0] not in ("ans", "pi")

    def command(self, name: re.Match[str]) -> None:
        self.emit("command", name[0], name.end())
        while space := _SPACE.match(self.text, self.offset):
            self.offset = space.end()
            if self.text.startswith("...", self.offset):
                self.continuation()
                continue
            if self.text.startswith("# ", self.offset):
                break
            word = _WORD.match(self.text, self.offset)
            if word and word[0][0] in "‘’“”":
                raise self.error(describe_character(word[0][0]))
            if word:
                text = _QUOTED["'"].sub(lambda part: part[1].replace("''", "'"), word[0])
                self.emit("word", text.strip('"'), word.end())
