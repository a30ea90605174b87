"""Making symbolic variables, assuming things of them, and giving them values."""

import re
from typing import Any

import numpy as np
import sympy as sp

from .... import symbolic
from ...._calling.errors import Refusal, show
from ....symbolic._functions import SETS, assume, is_condition
from ....symbolic._values import Expr, checked_name, entries, mapped, symbols_of, variable, whole
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text, as_whole, flat, is_cell
from ..._syntax.names import ASSUMPTIONS
from ..numbers.arguments import dimensions
from ..registry import choice
from .calling import Settings, answers, given, result
from .reading import read
from .value import Sym, checked_shape, expressions

# These see variables without what is assumed of them.
UNASSUMING = frozenset("sym syms symfun assume assumeAlso in subs eval".split())


def _assume(x: Expr, facts: list[Any], scope: Scope, *, also: bool = False) -> None:
    assumed = scope.session.kept(Settings).assumed
    assumed[x] = assume(x, facts, assumed[x].assumptions0 if also and x in assumed else {})
    if assumed[x] == x:
        del assumed[x]


@answers()
def syms(*arguments: Value, scope: Scope) -> None:
    words = list(map(as_text, arguments))
    facts = [x for x in words if x in ASSUMPTIONS]
    text = " ".join(x for x in words if x not in ASSUMPTIONS)
    if sized := re.fullmatch(r"(.*?) *\[ *(\d+)[ ,]+(\d+) *\]", text):
        for name in sized[1].split():
            array = _named_array(name, np.array([[float(sized[2]), float(sized[3])]]))
            syms(*(x.name for x in array.flat), *facts, scope=scope)
            scope[checked_name(name)] = Sym(array)
        return
    declaration = r"([^\s()]+)(?:\(([^()]*)\))?"
    if re.sub(declaration, "", text).strip():
        raise Refusal(f"Expected names such as x or f(t); got {show(text)}.")
    for name, inner in re.findall(declaration, text):
        names = [x.strip() for x in inner.split(",")] if inner else [name]
        variables = [sp.Symbol(checked_name(x)) for x in names]
        for x in variables:
            scope[x.name] = Sym(x)
            _assume(x, facts, scope)
        if inner:
            scope[name] = Sym(sp.Function(checked_name(name))(*variables), variables)


def _named_array(name: str, size: Value) -> Any:
    shape = dimensions([size])
    checked_shape(shape)
    rows, columns = np.indices(shape) + 1
    if 1 in shape:
        return mapped(lambda i, j: sp.Symbol(checked_name(f"{name}{i * j}")), rows, columns)
    return mapped(lambda i, j: sp.Symbol(checked_name(f"{name}{i}_{j}")), rows, columns)


@answers()
def sym(x: Value, *options: Value, scope: Scope) -> Any:
    if not isinstance(x, str):
        flags = [choice(word, "r", "f", "d") for word in options]
        found = given(x)
        if "f" in flags and not isinstance(x, Sym):
            found = mapped(_binary_fraction, found)
        return Sym(symbolic.vpa(found) if "d" in flags else found)
    sizes = [y for y in options if not isinstance(y, str)]
    found = _named_array(x, sizes[0]) if sizes else read(x)
    if facts := [str(y) for y in options if isinstance(y, str)]:
        for entry in found.flat:
            _assume(variable(entry), facts, scope)
    return Sym(found)


def _binary_fraction(x: Expr) -> Expr:
    number = complex(symbolic.double(x))
    return sp.Rational(number.real) + sp.I * sp.Rational(number.imag) if x.is_finite else x


@answers()
def str2sym(text: Value) -> Any:
    return Sym(read(as_text(text)))


@answers()
def symfun(f: Value, variables: Value) -> Any:
    return Sym(symbolic.symfun(given(f), given(variables)))


@answers()
def formula(f: Value) -> Any:
    return Sym(expressions(f))


@answers()
def symvar(f: Value, count: "Value | None" = None) -> Any:
    return Sym(symbolic.symvar(given(f), None if count is None else whole(given(count), "n")))


@answers()
def findsym(f: Value, count: "Value | None" = None) -> Any:
    return ",".join(x.name for x in symvar(f, count).array.flat)


@answers("in")
def _in(x: Value, numbers: Value) -> Any:
    kind = SETS[choice(numbers, *SETS)]
    return Sym(mapped(lambda y: sp.Contains(y, kind, evaluate=False), expressions(x)))


def _assuming(also: bool) -> Any:
    def body(subject: Value, words: "Value | None" = None, *, scope: Scope) -> None:
        parts = entries(given(subject))
        if words is not None:
            facts = list(map(as_text, flat(words) if is_cell(words) else [words]))
            for x in parts:
                _assume(variable(x), facts, scope, also=also)
        elif not all(map(is_condition, parts)):
            raise Refusal("It takes a condition, or a variable and a word such as 'real'.")
        else:
            for x in symbols_of(parts):
                _assume(x, parts, scope, also=also)

    return body


answers("assume")(_assuming(False))
answers("assumeAlso")(_assuming(True))


@answers()
def subs(f: Value, old: "Value | None" = None, new: "Value | None" = None, *, scope: Scope) -> Any:
    body = given(f)
    if new is not None:
        assert old is not None
        news = tuple(map(given, flat(new))) if is_cell(new) else given(new)
        return Sym(symbolic.subs(body, given(old), news))
    if old is not None and type(old) is not dict:
        return Sym(symbolic.subs(body, given(old)))
    source = scope if old is None else old
    known = [x for x in symbolic.symvar(body) if x.name in source]
    return Sym(symbolic.subs(body, known, tuple(given(source[x.name]) for x in known)))


@answers()
def eval_(f: Value, *, scope: Scope) -> Any:
    found = subs(f, scope=scope)
    return found if found.has_variables() else found.numbers()


@answers()
def digits(count: "Value | None" = None, *, scope: Scope, nargout: int) -> Any:
    settings = scope.session.kept(Settings)
    before = settings.digits
    if count is not None:
        settings.digits = whole(as_whole(count), "The number of digits", 1)
    return before if nargout or count is None else None


@answers()
def vpa(f: Value, count: "Value | None" = None, *, scope: Scope) -> Any:
    usual = scope.session.kept(Settings).digits
    return result(symbolic.vpa(given(f), usual if count is None else given(count)))


@answers()
def sympref(*arguments: Value, scope: Scope) -> None:
    name = as_text(arguments[0]).lower() if arguments else "default"
    if name in ("heavisideatorigin", "fourierparameters"):
        raise Refusal(f"{show(as_text(arguments[0]))} cannot be changed here.")
    if name != "default":
        scope.session.warn("sympref only changes the look, and is skipped.", once=True)
