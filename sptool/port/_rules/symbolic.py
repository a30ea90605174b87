"""The Symbolic Math Toolbox: SymPy where it does the same, and otherwise sptool.symbolic."""

import re
from collections.abc import Sequence
from dataclasses import replace

from .._python import forms, symbols, texts
from .._python.code import Code, Untranslatable, called, fill, infix, listed, statements, tupled
from .._python.kinds import BOOL, TEXT, Kind, Shape, Sort, array_of
from .._python.symbols import SYM, SYMFUN, as_array, as_symbolic, exact, is_symbolic
from .table import Call, Outcome, applied, handler, no_rule, rule

no_rule("str2sym", "write the text as an expression")
no_rule("assumeAlso in", "give all assumptions where the variable is made")
no_rule("findsym", "use symvar")
no_rule("syms", "it is translated where it is a statement of plain words")

ASSUMED = ("real", "positive", "integer", "rational")
_DIGITS = "vpa_digits"
_VECTOR = replace(SYM, shape=Shape.ROW, ndim=1)
_SYMPYS = {
    **{x: x for x in "sin cos tan cot sec csc asin acos atan sinh cosh tanh exp log sqrt".split()},
    **{x: x for x in "sign floor erf erfc factorial gamma".split()},
    "abs": "Abs",
    "real": "re",
    "imag": "im",
    "conj": "conjugate",
    "ceil": "ceiling",
    "heaviside": "Heaviside",
    "sinint": "Si",
}
_OWN = "kroneckerDelta chebyshevT chebyshevU sinint dirac rectangularPulse triangularPulse lhs rhs"
_SHARED = (
    "acot coth sech csch asinh acosh atanh erfinv angle log10 log2 sind cosd tand deg2rad rad2deg "
    "sinc fix round nchoosek besselj besseli atan2 mod rem gcd lcm"
)
# NumPy does these to arrays of objects as it does to numbers.
_MOVING = "fliplr flipud flip repmat reshape circshift sum prod cumsum cumprod trace".split()
_MEASURING = "size length numel isempty rows columns ndims isscalar isvector".split()
_AS_THEY_ARE = "disp display deal struct".split()
_WRITING = "title xlabel ylabel zlabel legend sgtitle strcat".split()


def _given(code: Code) -> Code:
    """An argument of sptool.symbolic, which makes numbers exact by itself."""
    if code.kind.sort is Sort.TEXT:
        raise Untranslatable("there is no rule for an expression in a text")
    if code.kind.sort is Sort.FUNCTION:
        raise Untranslatable("there is no rule for a function handle as an expression")
    return listed(code.items) if code.items is not None and code.kind.ndim == 1 else code


def _widest(arguments: Sequence[Code]) -> Kind:
    """The kind of a result that goes element by element."""
    kinds = [x.kind for x in arguments]
    if any(x.label == "symfun" for x in kinds):
        return SYMFUN
    widest = max(kinds, key=lambda x: x.ndim)
    return replace(SYM, shape=widest.shape, ndim=widest.ndim, loose=widest.loose)


def _as_seen(call: Call, output: int = 0) -> Kind:
    """sptool.symbolic gives a single result bare, and several as a 1-D or 2-D array."""
    return call.seen[output].kind() if len(call.seen) > output else SYM


def _options(call: Call, *names: str) -> tuple[list[Code], dict[str, Code]]:
    """The arguments before the first of these options, and the options in lower case."""
    count = len(call.arguments)
    start = next((k for k in range(1, count) if call.word(k) in names), count)
    pairs = {str(call.word(k)): call.arguments[k + 1] for k in range(start, count - 1, 2)}
    return list(map(_given, call.arguments[:start])), pairs


_IDLE = "steps", "seconds", "ignoreanalyticconstraints", "ignorespecialcases", "maxdegree"


@handler(
    "simplify simple simplifyFraction expand collect vpa poly2sym piecewise symsum int diff "
    "laplace ilaplace fourier ifourier ztrans iztrans"
)
def _plain(call: Call) -> Outcome:
    if call.name == "diff" and not any(map(is_symbolic, call.arguments)):
        return None
    if call.name == "vpa" and len(call.arguments) == 1 and "digits" in call.place.notes:
        call.arguments.append(Code(_DIGITS))
    name = {"simple": "simplify", "int": "integrate"}.get(call.name, call.name)
    return called(name, *_options(call, *_IDLE)[0], kind=_as_seen(call))


@handler("digits")
def _digits(call: Call) -> Outcome:
    """Later calls of vpa get the number as an argument."""
    if call.outputs or len(call.arguments) != 1:
        return None
    call.place.notes.add("digits")
    return statements(f"{_DIGITS} = {forms.count(call.arguments[0])}")


@handler("sym")
def _sym(call: Call) -> Outcome:
    if not call.arguments:
        return None
    x, words = call.arguments[0], [call.word(k) for k in range(1, len(call.arguments))]
    is_name = isinstance(x.constant, str) and re.fullmatch(r"[A-Za-z]\w*", x.constant, re.ASCII)
    if is_name and x.constant not in ("pi", "Inf", "inf") and set(words) <= set(ASSUMED):
        return called("sympy.Symbol", x, kind=SYM, **{str(y): Code("True") for y in words})
    if x.constant == "pi" or x.text == "np.pi":
        return Code("sympy.pi", SYM)
    return None if words else called("sym", _given(x), kind=_widest([x]))


@handler("assume")
def _assume(call: Call) -> Outcome:
    x, word = (*call.arguments, Code(""))[0], call.word(1)
    if x.operation and x.operation[2].whole == 0:
        signs = {">": "positive", ">=": "nonnegative", "<": "negative", "<=": "nonpositive"}
        word, x = signs.get(x.operation[0]), x.operation[1]
    elif word not in ASSUMED:
        return None
    if not (x.variable and word):
        return None
    call.place.remark("SymPy's assumptions hold only for expressions that are made from here on")
    return statements(f"{x} = sympy.Symbol({texts.literal(x.variable)}, {word}=True)")


@handler("subs")
def _subs(call: Call) -> Outcome:
    if len(call.arguments) not in (2, 3):
        return None
    *first, new = call.arguments
    is_cell = new.kind.sort is Sort.LIST
    new = (tupled(new.items) if new.items else called("tuple", new)) if is_cell else _given(new)
    return called("subs", *map(_given, first), new, kind=_as_seen(call))


@handler("limit rewrite")
def _with_a_word(call: Call) -> Outcome:
    words = [
        x if k and x.kind.sort is Sort.TEXT else _given(x) for k, x in enumerate(call.arguments)
    ]
    return called(call.name, *words, kind=_as_seen(call))


@handler("taylor")
def _taylor(call: Call) -> Outcome:
    plain, options = _options(call, "order", "expansionpoint")
    keywords = {"order" if name == "order" else "at": x for name, x in options.items()}
    return called("taylor", *plain, kind=_as_seen(call), **keywords)


@handler("partfrac")
def _partfrac(call: Call) -> Outcome:
    plain, options = _options(call, "factormode")
    mode = str(options["factormode"].constant).lower() if options else "rational"
    keywords = {} if mode == "rational" else {"full": Code("True")}
    code = called("partfrac", *plain, kind=_as_seen(call), **keywords)
    return called("vpa", code, kind=code.kind) if mode == "complex" else code


@handler("numden")
def _numden(call: Call) -> Outcome:
    code = called("numden", *map(_given, call.arguments))
    return call.several(code, [_as_seen(call)] * 2)


@handler("coeffs")
def _coeffs(call: Call) -> Outcome:
    every = call.word(len(call.arguments) - 1) == "all"
    plain = map(_given, call.arguments[: len(call.arguments) - every])
    keywords = {"every": Code("True")} if every else {}
    if call.outputs < 2:
        return called("coeffs", *plain, kind=_VECTOR, **keywords)
    return call.several(called("coeffs", *plain, **keywords, nargout=Code("2")), [_VECTOR] * 2)


def _together(parts: Sequence[Code]) -> Code:
    spread = (x.items or [Code(f"*{x}") if x.kind.ndim else x] for x in parts)
    return _given(parts[0]) if len(parts) == 1 else listed([y for x in spread for y in x])


@handler("solve vpasolve dsolve")
def _solve(call: Call) -> Outcome:
    plain, options = _options(call, "real", *_IDLE)
    parts, keywords = call.arguments[: len(plain)], {}
    if "real" in options:
        keywords["real"] = options["real"]
    if call.name == "vpasolve" and len(parts) > 1 and parts[-1].kind.is_numeric:
        keywords["start"] = _given(parts.pop())
    if call.name != "dsolve":
        count = len(parts)
        while count > 1 and (seen := parts[count - 1].seen) and seen.are_symbols:
            count -= 1
        plain = [_together(x) for x in (parts[:count], parts[count:]) if x]
    if call.outputs < 2:
        return called(call.name, *plain, kind=_as_seen(call), **keywords)
    code = called(call.name, *plain, **keywords, nargout=Code(str(call.outputs)))
    return call.several(code, [_as_seen(call, k) for k in range(call.outputs)])


@handler("matlabFunction")
def _function(call: Call) -> Outcome:
    plain, options = _options(call, "vars")
    return called(
        "matlabFunction", *plain, *map(_given, options.values()), kind=Kind(Sort.FUNCTION)
    )


@handler("double")
def _double(call: Call) -> Outcome:
    if len(call.arguments) != 1 or not is_symbolic(call.arguments[0]):
        return None
    return symbols.numbers(
        call.arguments[0], Sort.COMPLEX if call.was(Sort.COMPLEX) else Sort.FLOAT
    )


@handler("sym2poly")
def _sym2poly(call: Call) -> Outcome:
    kind = array_of(Sort.COMPLEX if call.was(Sort.COMPLEX) else Sort.FLOAT, Shape.ROW)
    return called("sym2poly", *map(_given, call.arguments), kind=kind)


@handler("factor symvar")
def _listing(call: Call) -> Outcome:
    if call.name == "factor" and not any(map(is_symbolic, call.arguments)):
        return None
    return called(call.name, *map(_given, call.arguments), kind=_VECTOR)


@handler("isAlways logical")
def _truth(call: Call) -> Outcome:
    if len(call.arguments) != 1 or not (call.name == "isAlways" or is_symbolic(call.arguments[0])):
        return None
    return called(call.name, *call.arguments, kind=call.arguments[0].kind.of(Sort.BOOL))


for _label in ("<sym>", "<symfun>"):
    rule("char string", _label, "char({0})", "text")
rule("latex", "any", "latex({0})", "text")
rule("pretty", "any", 'print(pretty({0}), end="\\n\\n")')
rule("symfun", "any any", "symfun({0}, {1})", "<symfun>")
rule("formula", "<symfun>", "{0}.formula", "<sym>")
rule("formula", "<sym>", "{0}", "first")
rule("sympref", "any any", "")
rule("sympref", "any", "")
rule("dirac", "real", "np.where({0} == 0, np.inf, 0.0)", "float like")
rule("rectangularPulse", "real", "np.heaviside(0.5 - np.abs({0}), 0.5)", "float like")
rule("triangularPulse", "real", "np.maximum(1.0 - np.abs({0}), 0)", "float like")


@handler(f"{' '.join(_SYMPYS)} {_OWN} {_SHARED}")
def _elementary(call: Call) -> Outcome:
    arguments, name = call.arguments, call.name
    has_symbols = any(map(is_symbolic, arguments))
    if not arguments or not (has_symbols or name in _OWN.split()):
        return None
    kind = _widest(arguments)
    if has_symbols and kind == SYM and len(arguments) == 1:
        if name in _SYMPYS or name == "dirac":
            return called(f"sympy.{_SYMPYS.get(name, 'DiracDelta')}", *arguments, kind=SYM)
        if name in ("lhs", "rhs"):
            return fill(f"{{0}}.{name}", *arguments, kind=SYM)
    code = called("elementwise", texts.literal(name), *map(_given, arguments), kind=kind)
    return code if has_symbols else symbols.numbers(code)


@handler("inv det expm")
def _of_matrix(call: Call) -> Outcome:
    if len(call.arguments) != 1 or not is_symbolic(A := call.arguments[0]) or A.kind.ndim != 2:
        return None
    if call.name == "det":
        return fill("expand(sympy.Matrix({0}).det())", A, kind=SYM)
    method = {"inv": "inv()", "expm": "exp()"}[call.name]
    return fill(f"simplify(sympy.Matrix({{0}}).{method})", A, kind=A.kind)


@handler("conv polyval")
def _of_polynomials(call: Call) -> Outcome:
    if len(call.arguments) != 2 or not any(map(is_symbolic, call.arguments)):
        return None
    name = "np.convolve" if call.name == "conv" else "np.polyval"
    return called(name, *map(exact, call.arguments), kind=_as_seen(call))


_RELATIONS = {"==": "sympy.Eq", "~=": "sympy.Ne", "!=": "sympy.Ne"}


@handler("+ - * / ^ .* ./ .^ == ~= != < <= > >= & |")
def _operator(call: Call) -> Outcome:
    if not any(map(is_symbolic, call.arguments)):
        return None
    left, right = map(exact, call.arguments)
    is_single = [x.kind.shape is Shape.SCALAR for x in (left, right)]
    if call.name == "*" and not any(is_single):
        return None  # as for numbers
    if (call.name == "/" and not is_single[1]) or (call.name == "^" and not all(is_single)):
        raise Untranslatable(f"there is no rule for {call.name} of symbolic matrices")
    left, right, held = forms.broadcast(as_array(left), as_array(right))
    kind = SYMFUN if _widest(call.arguments) == SYMFUN else as_symbolic(Code("", held)).kind
    if call.name.lstrip(".") in "+-*/^":
        return infix(left, call.name.lstrip(".").replace("^", "**"), right, kind)
    if kind.ndim:
        raise Untranslatable(f"there is no rule for {call.name} of symbolic arrays")
    if kind == SYMFUN:
        left, right = (
            fill("{0}.formula", x) if x.kind.label == "symfun" else exact(x) for x in call.arguments
        )
    if call.name in _RELATIONS:
        code = called(_RELATIONS[call.name], left, right, kind=SYM)
    else:
        code = infix(left, call.name, right, SYM)
    return called("logical", code, kind=BOOL) if call.was(Sort.BOOL) else code


@handler("unary- unary+ ' .'")
def _unary(call: Call) -> Outcome:
    (x,) = call.arguments
    if not is_symbolic(x):
        return None
    if call.name.startswith("unary"):
        return fill("-{0}", x, kind=x.kind) if call.name == "unary-" else x
    turned = {Shape.ROW: Shape.COLUMN, Shape.COLUMN: Shape.ROW}.get(x.kind.shape, x.kind.shape)
    x = fill("np.conj({0})", x, kind=x.kind) if call.name == "'" else x
    return fill("{0}.T" if x.kind.ndim > 1 else "{0}", x, kind=replace(x.kind, shape=turned))


def lowered(call: Call) -> list[Code] | None:
    """For a function with no rule for expressions: its call, with arguments that it takes."""
    name, arguments = call.name, call.arguments
    if name in _MOVING or name in _MEASURING:
        found = applied(replace(call, arguments=list(map(as_array, arguments)), seen=()))
        return found and (found if name in _MEASURING else list(map(as_symbolic, found)))
    start = next((k for k, x in enumerate(arguments) if x.kind.sort is Sort.TEXT), 0)
    letters = re.findall(r"%[-+ #0-9.]*([a-zA-Z])", str(arguments[start].constant)) or ["s"]
    for place, x in enumerate(arguments):
        if not is_symbolic(x) or name in _AS_THEY_ARE:
            continue
        is_field = name.endswith("printf") and letters[(place - start - 1) % len(letters)] == "s"
        if name in _WRITING or is_field:
            arguments[place] = called("char", x, kind=TEXT)
        elif re.fullmatch("f(plot|surf|mesh|contour).?|ez.*", name):
            arguments[place] = called("matlabFunction", x, kind=Kind(Sort.FUNCTION))
        else:
            arguments[place] = symbols.numbers(x)
    return None
