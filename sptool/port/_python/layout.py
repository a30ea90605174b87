"""Long lines, broken where `ruff format` breaks them."""

import ast
import re
import unicodedata

WIDTH = 88
_STEP = "    "
_RANKS: list[tuple[type, ...]] = [
    (ast.BitOr,),
    (ast.BitXor,),
    (ast.BitAnd,),
    (ast.LShift, ast.RShift),
    (ast.Add, ast.Sub),
]
_RANKS += [(ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.MatMult), (ast.Pow,)]
_TOKEN = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[()\[\]{}]|, """)


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(x) in "WF" for x in text)
    return len(text) + wide - sum(unicodedata.category(x) in ("Mn", "Me") for x in text)


def _fits(*pieces: str) -> bool:
    return width("".join(pieces)) <= WIDTH


def _last_brackets(text: str) -> tuple[str, list[str], str] | None:
    """Up to the last bracket that opens at the top level, the items in it, and the rest."""
    depth, found = 0, None
    cuts: list[int] = []
    for token in _TOKEN.finditer(text):
        if token[0] in "([{":
            depth += 1
            cuts = [token.end()] if depth == 1 else cuts
        elif token[0] == ", " and depth == 1:
            cuts.append(token.end())
        elif token[0] in ")]}":
            depth -= 1
            if not depth and token.start() > cuts[0]:
                ends = [*(cut - 2 for cut in cuts[1:]), token.start()]
                items = [text[start:end] for start, end in zip(cuts, ends)]
                found = text[: cuts[0]], items, text[token.start() :]
    return found


def _rank(node: ast.AST) -> int | None:
    if isinstance(node, ast.BinOp):
        return next(k for k, rank in enumerate(_RANKS) if isinstance(node.op, rank))
    return {ast.BoolOp: -2, ast.Compare: -1}.get(type(node))


def _operands(text: str) -> list[str]:
    """The text cut before each of its weakest operators."""
    try:
        top = ast.parse(text, mode="eval").body
    except SyntaxError:  # a keyword argument or a slice
        name, equals, value = text.partition("=")
        first, *rest = _operands(value) if equals and name.isidentifier() else [""]
        return [f"{name}={first}", *rest] if rest else [text]
    data = text.encode()
    if _rank(top) is None or top.col_offset or top.end_col_offset != len(data):
        return [text]
    lefts: list[ast.expr] = []
    if isinstance(top, ast.BoolOp):
        lefts = top.values[:-1]
    elif isinstance(top, ast.Compare):
        lefts = [top.left]
    node = top
    while isinstance(node, ast.BinOp) and _rank(node) == _rank(top) and not node.col_offset:
        node = node.left
        lefts.insert(0, node)
    cuts = [data.find(b" ", left.end_col_offset) for left in lefts]
    if isinstance(top, ast.BinOp) and isinstance(top.op, ast.Pow) and b" ** " not in data:
        return [text]
    return [data[a + 1 : b].decode() for a, b in zip([-1, *cuts], [*cuts, len(data)])]


def _clauses(text: str) -> list[str]:
    """The inside of a comprehension, cut before each `for`; of anything else, nothing."""
    try:
        top = ast.parse(f"[{text}]", mode="eval").body if " for " in text else None
    except SyntaxError:  # keyword arguments
        return []
    if not isinstance(top, ast.ListComp):
        return []
    data = text.encode()
    cuts = [data.rindex(b" for ", 0, x.target.col_offset) for x in top.generators]
    return [data[a + 1 : b].decode() for a, b in zip([-1, *cuts], [*cuts, len(data)])]


def _bracketed(indent: str, before: str, text: str, after: str) -> list[str]:
    found = None if _fits(indent, before, text, after) else _last_brackets(text)
    if not found:
        return [indent + before + text + after]
    head, items, tail = found
    inner = indent + _STEP
    is_call = head.endswith("(") and bool(re.search(r"[\w)\]]\($", head))
    is_list = head.endswith("[") and not re.search(r"[\w)\]]\[$", head)
    if clauses := _clauses(", ".join(items)):
        clauses = [" ".join(clauses)] if _fits(inner, " ".join(clauses)) else clauses
        body = [line for clause in clauses for line in _expression(inner, clause, "")]
    elif _fits(inner, ", ".join(items)) and (is_call or len(items) == 1) and not is_list:
        body = [inner + ", ".join(items)]
    else:
        comma = "," if len(items) > 1 or is_list else ""
        body = [line for item in items for line in _expression(inner, item, comma)]
    return [*_bracketed(indent, before, head[:-1], head[-1]), *body, indent + tail + after]


def _expression(indent: str, text: str, after: str) -> list[str]:
    """Within brackets, where a line may also break at an operator."""
    if _fits(indent, text, after):
        return [indent + text + after]
    *first, last = _operands(text)
    lines = [line for operand in first for line in _bracketed(indent, "", operand, "")]
    return lines + _bracketed(indent, "", last, after)


def _is_table(text: str) -> bool:
    numbers = re.fullmatch(r"np\.array\(\[[-+\d.ej/, \[\]]*\](, dtype=\w+)?\)", text)
    return bool(numbers) and text.count(",") > 7


def _table(indent: str, before: str, text: str) -> list[str]:
    """Numbers that fill their lines, which the formatter would give a line each."""
    start, end = text.index("[") + 1, text.rindex("]")
    lines = [indent + before + text[:start]]
    for item in text[start:end].split(", "):
        if len(lines) == 1 or item[0] == "[" or not _fits(lines[-1], " ", item, ","):
            lines.append(f"{indent}{_STEP}{item},")
        else:
            lines[-1] += f" {item},"
    return [*lines, f"{indent}{text[end:]}  # fmt: skip"]


def laid_out(indent: str, text: str) -> list[str]:
    """One statement, or the head of one, as lines."""
    if _fits(indent, text):
        return [indent + text]
    lead = re.match(r"(if|elif|while|return|assert|for .*? in|[^\"'=]*? [-+*/]?=) ", text)
    after = ":" if text.endswith(":") else ""
    if not lead or text.startswith(("def ", "raise ")):
        return _bracketed(indent, "", text.removesuffix(after), after)
    before, value = lead[0], text[lead.end() :].removesuffix(after)
    if _is_table(value) and not after:
        return _table(indent, before, value)
    operands, brackets, inner = _operands(value), _last_brackets(value), indent + _STEP
    if brackets and len(operands) <= 2:
        is_last = brackets[2] in ")]" and not operands[-1].startswith(("and ", "or "))
        if (is_last or len(operands) == 1) and _fits(indent, before, brackets[0]):
            return _bracketed(indent, before, value, after)
    if len(operands) == 1 and not _fits(inner, value):
        return _bracketed(indent, before, value, after)
    return [f"{indent}{before}(", *_expression(inner, value, ""), f"{indent}){after}"]
