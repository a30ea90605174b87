"""Labels: from MATLAB's TeX to something that Matplotlib is sure to draw."""

import re
import unicodedata
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.text import Text

_SYMBOLS = dict(
    pair.split(":")
    for pair in [
        "times:×",
        "cdot:·",
        "pm:±",
        "mp:∓",
        "div:÷",
        "infty:∞",
        "leq:≤",
        "le:≤",
        "geq:≥",
        "ge:≥",
        "neq:≠",
        "approx:≈",
        "sim:∼",
        "equiv:≡",
        "propto:∝",
        "angle:∠",
        "circ:°",
        "deg:°",
        "ast:∗",
        "bullet:•",
        "partial:∂",
        "nabla:∇",
        "int:∫",
        "sum:∑",
        "surd:√",
        "in:∈",
        "rightarrow:→",
        "leftarrow:←",
        "uparrow:↑",
        "downarrow:↓",
        "leftrightarrow:↔",
        "Rightarrow:⇒",
        "Leftarrow:⇐",
        "ldots:…",
        "mid:|",
        "prime:′",
        "Re:ℜ",
        "Im:ℑ",
        "otimes:⊗",
        "oplus:⊕",
        "langle:⟨",
        "rangle:⟩",
        "lambda:λ",
        "Lambda:Λ",
        "vartheta:ϑ",
        "varphi:φ",
        "varepsilon:ε",
    ]
) | {"newline": "\n", "it": "", "bf": "", "rm": "", "sl": ""}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega "
).split()
for _name in _GREEK:
    _SYMBOLS[_name] = unicodedata.lookup(f"greek small letter {_name}")
    _SYMBOLS[_name.title()] = _SYMBOLS[_name].upper()
_NAMES = "|".join(sorted(_SYMBOLS, key=len, reverse=True))
_COMMAND = re.compile(r"\\(?:(?:fontsize|fontname|color)(?:\[\w*\])?\{[^{}]*\}|(" + _NAMES + "))")
_PIECE = re.compile(
    r"\\([\\{}^_])|([\^_])(?:\{((?:[^{}]|\{[^{}]*\})*)\}|([^\s{}\\]))|[{}]|(.)", re.DOTALL
)
_CJK_FONTS = (
    "CJK",
    "Source Han",
    "WenQuanYi",
    "YaHei",
    "SimHei",
    "SimSun",
    "PingFang",
    "Hiragino",
    "Droid Sans Fallback",
    "Arial Unicode",
)


def _from_tex(text: str) -> tuple[str, str]:
    """The text as mathtext, and as plain text in case that fails."""
    text = _COMMAND.sub(lambda match: _SYMBOLS.get(match[1], ""), text)
    rich = plain = ""
    for escaped, level, group, single, other in _PIECE.findall(text):
        if level:
            inner = re.sub("[{}]", "", group or single)
            spelled = re.sub(r"([ %#$&])", r"\\\1", inner)
            spelled = re.sub(r"[-+=*/,]", r"{\g<0>}", spelled)
            rich += f"${level}{{\\mathregular{{{spelled}}}}}$" if inner else ""
            plain += level + inner
        else:
            rich += (escaped or other).replace("$", r"\$")
            plain += escaped or other
    return re.sub(r"\}\}\$\$([\^_])", r"}}{}\1", rich).replace("$$", ""), plain


def _from_latex(text: str) -> str:
    """Without the commands that mathtext lacks, or that stand outside the mathematics."""
    text = re.sub(r"\\(displaystyle|textstyle)\b|\\(?:text|math)(?:bf|it)(?=\{[^{}]*\})", "", text)
    text = re.sub(r"\\(le|ge)\b", r"\\\1q", re.sub(r"\\[td]frac", r"\\frac", text))
    text = re.sub(r"\\frac(\d)(\d)", r"\\frac{\1}{\2}", text)
    parts = text.replace("$$", "$").split("$")
    return "$".join(x if k % 2 else re.sub("[{}]", "", x) for k, x in enumerate(parts))


def _draws(text: str) -> bool:
    from matplotlib.cbook import is_math_text
    from matplotlib.mathtext import MathTextParser

    try:
        for line in filter(is_math_text, text.split("\n")):
            MathTextParser("path").parse(line)
    except (ValueError, RecursionError):  # the label is then drawn as it stands
        return False
    return True


@cache
def _cjk_font() -> list[str]:
    from matplotlib.font_manager import fontManager

    names = sorted({font.name for font in fontManager.ttflist})
    return [name for mark in _CJK_FONTS for name in names if mark in name][:1]


def _is_wide(text: str) -> bool:
    return any(unicodedata.east_asian_width(c) in "WF" for c in text)


def matplotlib_text(label: str, interpreter: str = "tex") -> str:
    """What to give `plt.title` and its kin for a MATLAB label, read as 'tex', 'latex' or 'none'."""
    text = "".join(c if c.isprintable() or c == "\n" else " " for c in label[:5000])
    rich, plain = _from_tex(text) if interpreter == "tex" else (_from_latex(text), text)
    has_glyphs = not _is_wide(text) or _cjk_font()
    if interpreter != "none" and "$" in rich and has_glyphs and _draws(rich):
        return rich
    return plain.replace("$", r"\$")


def set_label(artist: "Text", label: str, interpreter: str = "tex") -> None:
    """Give a Matplotlib text its content."""
    if _is_wide(label) and _cjk_font():
        artist.set_fontfamily([*_cjk_font(), "DejaVu Sans"])
    artist.set(text=matplotlib_text(label, interpreter), parse_math=True, usetex=False)
    if artist.figure:  # the label of an axis does not pass the change on
        artist.figure.stale = True
