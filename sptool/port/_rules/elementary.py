"""Constants, and functions that work element by element."""

import numpy as np

from .._python import forms
from .._python.code import Code, fill, infix, number, truth
from .._python.kinds import FLOAT, INT, Sort
from .table import Call, Outcome, handler, no_rule, rule

rule("pi", "", "np.pi", "float")
rule("eps", "", "np.finfo(float).eps", "float")
rule("eps", "number", "np.spacing(np.abs({0}))", "float like")
rule("realmax", "", "np.finfo(float).max", "float")
rule("realmin", "", "np.finfo(float).tiny", "float")
rule("flintmax", "", "2.0**53", "float")


@handler("i j Inf inf NaN nan true false")
def _constant(call: Call) -> Outcome:
    if call.arguments:
        return None
    if call.name in ("true", "false"):
        return truth(call.name == "true")
    return number(1j) if call.name in "ij" else Code(f"np.{call.name.lower()}", FLOAT)


rule("abs", "complex", "np.abs({0})", "float like")
rule("abs", "bare+int", "abs({0})", "int")
rule("abs", "real", "np.abs({0})", "first like")
rule("angle", "real", "np.angle({0})", "float like")
rule("angle imag", "number", "np.{name}({0})", "float like")
rule("real", "number", "np.real({0})", "float like")
rule("conj", "number", "np.conj({0})", "first like")
rule("sign", "real", "np.sign({0})", "first like")
rule("sign", "complex", "np.exp(1j * np.angle({0})) * ({0} != 0)", "complex like")
rule("isnan isinf isfinite", "number", "np.{name}({0})", "bool like")
rule("complex", "real real", "{0} + 1j * {1}", "complex each")
rule("complex", "real", "{0} + 0j", "complex like")
rule("exp expm1 log1p sin cos tan sinh cosh tanh", "number", "np.{name}({0})", "inexact like")
rule("deg2rad rad2deg", "real", "np.{name}({0})", "float like")
rule("atan", "number", "np.arctan({0})", "inexact like")
rule("asinh", "number", "np.arcsinh({0})", "inexact like")
rule("acot", "number", "np.arctan(1 / {0})", "inexact like")
rule("atan2", "real real", "np.arctan2({0}, {1})", "float each")
rule("atan2d", "real real", "np.degrees(np.arctan2({0}, {1}))", "float each")
rule("hypot", "real real", "np.hypot({0}, {1})", "float each")
rule("nthroot", "real 3", "np.cbrt({0})", "float like")
rule("nthroot", "real real", "np.sign({0}) * np.abs({0}) ** (1 / {1})", "float each")
rule("pow2", "number", "2.0 ** {0}", "inexact like")
rule("pow2", "real counts", "np.ldexp({0}, {1})", "float each")
rule("nextpow2", "number", "nextpow2({0})", "int like")
rule("heaviside", "real", "np.heaviside({0}, 0.5)", "float like")
rule("xor", "number number", "np.logical_xor({0}, {1})", "bool each")
rule("double", "text", "np.array([ord(c) for c in {0}])", "int row")
rule("double", "number", "{0}", "first")
rule("logical", "truths", "{0}", "first")
rule("single", "real", "np.float32({0})", "float like")
rule("single", "complex", "np.complex64({0})", "complex like")
for _name, _other in zip(
    "cot sec csc coth sech csch".split(), "tan cos sin tanh cosh sinh".split()
):
    rule(_name, "number", f"1 / np.{_other}({{0}})", "inexact like")
for _name in ("sin", "cos", "tan"):
    rule(f"{_name}d", "real", f"scipy.special.{_name}dg({{0}})", "float like")
    rule(f"a{_name}d", "real", f"np.degrees(np.arc{_name}({{0}}))", "float like")
rule("gamma erf erfc erfinv factorial", "real", "scipy.special.{name}({0})", "float like")
rule("besselj", "real number", "scipy.special.jv({0}, {1})", "inexact each")
rule("besseli", "real number", "scipy.special.iv({0}, {1})", "inexact each")
rule(
    "ellipke",
    "real",
    ["scipy.special.ellipk({0})", "scipy.special.ellipe({0})"],
    "float like, float like",
)
rule("gcd lcm", "counts counts", "np.{name}({0}, {1})", "int each")
rule("nchoosek", "count count", "math.comb({0}, {1})", "int")
rule("bitand", "counts counts", "{0} & {1}", "int each")
rule("bitor", "counts counts", "{0} | {1}", "int each")
rule("bitxor", "counts counts", "{0} ^ {1}", "int each")
rule("bitget", "counts counts", "({0} >> ({1} - 1)) & 1", "int each")
rule("bitset", "counts counts", "{0} | (1 << ({1} - 1))", "int each")
rule("bitshift", "real real", "np.floor({0} * 2.0 ** {1})", "float each")
no_rule("bitcmp typecast idivide", "a port holds integers without their class")

INTEGERS = "int8 int16 int32 int64 uint8 uint16 uint32 uint64".split()
for _name in INTEGERS:
    _range = np.iinfo(_name)
    _low, _high = (x if abs(x) < 2**53 else float(x) for x in (_range.min, _range.max))
    rule(_name, "real", f"np.clip(round_away({{0}}), {_low}, {_high})", "float like")
    rule("cast", f"real '{_name}'", f"np.clip(round_away({{0}}), {_low}, {_high})", "float like")
    rule("intmax", f"'{_name}'", str(_range.max), "int")
    rule("intmin", f"'{_name}'", str(_range.min), "int")
rule("intmax", "", "2**31 - 1", "int")
rule("intmin", "", "-(2**31)", "int")
rule("cast", "number 'double'", "{0}", "first")
rule("cast", "real 'single'", "np.float32({0})", "float like")


@handler("sqrt log log10 log2 asin acos atanh acosh")
def _leaving_the_reals(call: Call) -> Outcome:
    """NumPy's own give NaN where MATLAB's turn complex."""
    if len(call.arguments) != 1 or call.outputs > 1 or call.arguments[0].kind.sort is Sort.OBJECT:
        return None
    x = forms.settled(forms.numbers(call.arguments[0]))
    name = call.name.replace("a", "arc", 1)
    is_negative = isinstance(x.constant, int | float) and x.constant < 0 and name == call.name
    if x.kind.sort is Sort.COMPLEX or not (call.was(Sort.COMPLEX) or is_negative):
        return fill(f"np.{name}({{0}})", x, kind=x.kind.of(max(x.kind.sort, Sort.FLOAT)))
    template = "np.arccosh({0} + 0j)" if name == "arccosh" else f"np.emath.{name}({{0}})"
    return fill(template, x, kind=x.kind.of(Sort.COMPLEX))


rule("log2", "real", ["np.frexp({0})[0]", "np.frexp({0})[1]"], "float like, int like")


@handler("floor ceil fix round")
def _rounding(call: Call) -> Outcome:
    if len(call.arguments) != 1 or call.arguments[0].kind.sort is Sort.OBJECT:
        return None
    x, name = forms.settled(forms.numbers(call.arguments[0])), call.name.replace("fix", "trunc")
    if x.kind.sort is Sort.INT:
        return x
    is_count = not x.kind.ndim and (call.was(Sort.INT) or not call.seen)
    if name == "round":
        kind = INT if is_count and x.kind.sort is Sort.FLOAT else x.kind
        return fill("round_away({0})", x, kind=kind)
    if x.kind.sort is Sort.COMPLEX:
        x = call.place.once(x)
        return fill(f"np.{name}({{0}}.real) + 1j * np.{name}({{0}}.imag)", x, kind=x.kind)
    if not is_count:
        return fill(f"np.{name}({{0}})", x, kind=x.kind)
    floored = forms.floor_of_quotient(x) if name == "floor" else None
    return floored or fill("int({0})" if name == "trunc" else f"math.{name}({{0}})", x, kind=INT)


rule("round", "number count", "round_away({0} * 10 ** {1}) / 10 ** {1}", "inexact like")


@handler("mod rem")
def _remainder(call: Call) -> Outcome:
    if len(call.arguments) != 2 or any(x.kind.sort is Sort.OBJECT for x in call.arguments):
        return None
    x, y, kind = forms.broadcast(*(forms.real(forms.numbers(x)) for x in call.arguments))
    if y.whole == 0 and call.name == "mod":
        return x
    is_whole = y.kind.sort is Sort.INT or (y.seen and y.seen.sort is Sort.INT)
    if call.name == "mod" and not (is_whole or "np.pi" in y.text):
        return fill("mod({0}, {1})", x, y, kind=kind)
    if call.name == "mod":
        return infix(x, "%", y, kind)
    return fill("np.fmod({0}, {1})", x, y, kind=kind)


rule("ischar isstr", "any", "isinstance({0}, str)", "bool")
rule("iscell", "any", "isinstance({0}, list)", "bool")
rule("isstruct", "any", "isinstance({0}, SimpleNamespace)", "bool")
rule("islogical isnumeric isfloat", "list", "False", "bool")
rule("islogical", "any", "np.asarray({0}).dtype == bool", "bool")
rule("isnumeric isfloat", "any", "np.issubdtype(np.asarray({0}).dtype, np.number)", "bool")
rule("isreal", "number", "np.all(np.isreal({0}))", "bool")
rule("isa", "any 'function_handle'", "callable({0})", "bool")
rule("isa", "any 'char'", "isinstance({0}, str)", "bool")
rule("isa", "any 'cell'", "isinstance({0}, list)", "bool")
rule("isa", "any 'struct'", "isinstance({0}, SimpleNamespace)", "bool")
for _name in ("double", "numeric", "float"):
    rule("isa", f"any '{_name}'", "np.issubdtype(np.asarray({0}).dtype, np.number)", "bool")
no_rule(
    "class isinteger isstring", "a port holds values in Python's types, not in MATLAB's classes"
)
