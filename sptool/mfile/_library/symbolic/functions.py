"""The functions of sptool.symbolic, with a script's arguments and options."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from .... import symbolic
from ...._calling.errors import Refusal
from ....symbolic._functions import FUNCTIONS, elementwise
from ....symbolic._values import Symbolic, entries, symbols_of
from ..._runtime.scope import Handle, Scope
from ..._runtime.values import String, Value, as_numbers, as_text, cell_of, is_true, normal
from ..registry import choice
from .calling import answers, given, result
from .reading import read_differential
from .value import Sym, guarded

# The functions that take expressions alone, and how many at least and at most.
_PLAIN = {
    **dict.fromkeys("numden simplifyFraction sym2poly double logical latex char".split(), (1, 1)),
    **dict.fromkeys("laplace ilaplace fourier ifourier ztrans iztrans".split(), (1, 3)),
    "isAlways": (1, 1),
    "factor": (1, 1),
    "collect": (1, 2),
    "poly2sym": (1, 2),
    "symsum": (1, 4),
    "piecewise": (2, 99),
}


def _counted(arguments: Sequence[Value], least: int, most: int) -> list[Symbolic]:
    if not least <= len(arguments) <= most:
        takes = f"from {least} to {most}" if most > least else least
        raise Refusal(f"The number of arguments must be {takes}; got {len(arguments)}.")
    return list(map(given, arguments))


def _declare(name: str) -> None:
    def plain(*arguments: Value) -> Any:
        return result(getattr(symbolic, name)(*_counted(arguments, *_PLAIN[name])))

    def elementary(*arguments: Value) -> Any:
        found = Sym(elementwise(name, *map(given, arguments)))
        return found if any(isinstance(x, Sym) for x in arguments) else found.numbers()

    answers(name)(plain if name in _PLAIN else elementary)


for _name in (*_PLAIN, *FUNCTIONS):
    _declare(_name)


def _split(arguments: Sequence[Value], *names: str) -> tuple[Sequence[Value], dict[str, Value]]:
    """The arguments before the first of these options, and the options."""
    known = [x.lower() for x in names]
    texts = [x.lower() if isinstance(x, str) else "" for x in arguments]
    start = next((k for k, x in enumerate(texts) if k and x in known), len(arguments))
    rest = arguments[start:]
    if len(rest) % 2:
        raise Refusal("Options must come in pairs of a name and a value.")
    return arguments[:start], {choice(x, *names): y for x, y in zip(rest[::2], rest[1::2])}


# It allows MATLAB identities that hold only for some values. We do without them.
_LAX = "IgnoreAnalyticConstraints"


@answers("simplify simple")
def simplify(*arguments: Value) -> Any:
    plain, _ = _split(arguments, "Steps", "Seconds", _LAX)
    return result(symbolic.simplify(*_counted(plain, 1, 1)))


@answers()
def expand(*arguments: Value) -> Any:
    return result(symbolic.expand(*_counted(_split(arguments, _LAX)[0], 1, 1)))


@answers()
def rewrite(f: Value, target: Value) -> Any:
    return result(symbolic.rewrite(given(f), as_text(target)))


@answers()
def partfrac(*arguments: Value) -> Any:
    plain, options = _split(arguments, "FactorMode")
    mode = choice(options.get("FactorMode", "rational"), "rational", "full", "complex")
    found = symbolic.partfrac(*_counted(plain, 1, 2), full=mode != "rational")
    return result(symbolic.vpa(found) if mode == "complex" else found)


@answers()
def coeffs(*arguments: Value, nargout: int) -> Any:
    every = len(arguments) > 1 and isinstance(arguments[-1], str) and arguments[-1].lower() == "all"
    plain = _counted(arguments[: len(arguments) - every], 1, 2)
    return result(symbolic.coeffs(*plain, every=every, nargout=nargout))


@answers()
def diff(f: Value, *how: Value) -> Any:
    body = given(f)
    if isinstance(body, np.ndarray) and not (how or symbols_of(body)):  # differences of numbers
        return Sym(np.diff(body, axis=int(len(body) == 1)))
    return result(symbolic.diff(body, *map(given, how)))


@answers("int")
def _int(*arguments: Value) -> Any:
    plain, _ = _split(arguments, _LAX, "IgnoreSpecialCases")
    return result(symbolic.integrate(*_counted(plain, 1, 4)))


@answers()
def limit(f: Value, *how: Value) -> Any:
    sides = [x if isinstance(x, str) and x in ("left", "right") else given(x) for x in how]
    return result(symbolic.limit(given(f), *sides))


@answers()
def taylor(*arguments: Value) -> Any:
    plain, options = _split(arguments, "Order", "ExpansionPoint")
    keywords = {"order" if x == "Order" else "at": given(y) for x, y in options.items()}
    return result(symbolic.taylor(*_counted(plain, 1, 3 - ("at" in keywords)), **keywords))


def _equations(arguments: Sequence[Value]) -> tuple[Symbolic, "Symbolic | None"]:
    """solve(eq1, eq2, x, y): the unknowns are the variables at the end."""
    parts = [entries(x) for x in _counted(arguments, 1, 99)]
    count = len(parts)
    while count > 1 and all(x.is_Symbol for x in parts[count - 1]):
        count -= 1
    equations, unknowns = ([y for x in side for y in x] for side in (parts[:count], parts[count:]))
    return equations, unknowns or None


@answers()
def solve(*arguments: Value, nargout: int) -> Any:
    plain, options = _split(arguments, "Real", "ReturnConditions", "MaxDegree", _LAX)
    if is_true(options.get("ReturnConditions", False)):
        raise Refusal("'ReturnConditions' is not supported.")
    real = is_true(options.get("Real", False))
    return result(symbolic.solve(*_equations(plain), real=real, nargout=nargout), column=True)


@answers()
def vpasolve(*arguments: Value, nargout: int) -> Any:
    has_start = len(arguments) > 1 and not symbols_of(given(arguments[-1]))
    start = given(arguments[-1]) if has_start else None
    problem = _equations(arguments[: len(arguments) - has_start])
    return result(symbolic.vpasolve(*problem, start, nargout=nargout), column=True)


@answers()
def dsolve(*arguments: Value, nargout: int) -> Any:
    if arguments and all(isinstance(x, str) for x in arguments):
        equations = read_differential(list(map(as_text, arguments)))
        return result(symbolic.dsolve(equations, nargout=nargout), column=True)
    return result(symbolic.dsolve(*_counted(arguments, 1, 99), nargout=nargout), column=True)


@answers()
def pretty(f: Value, *, scope: Scope) -> None:
    scope.session.write(f"{symbolic.pretty(given(f))}\n\n")


@answers()
def string(f: Value) -> Any:
    return String(symbolic.char(given(f)))


def _handle(f: Symbolic, variables: Symbolic) -> Handle:
    function = symbolic.matlabFunction(f, variables)

    def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        if any(isinstance(x, Sym) for x in arguments):
            return [Sym(f, entries(variables)).part(arguments)]
        numbers = list(map(as_numbers, arguments))
        return [normal(guarded(lambda: function(*numbers)))]

    body = re.sub(r"([*/^])", r".\1", symbolic.char(f)).replace(" ", "")
    return Handle(f"@({','.join(x.name for x in entries(variables))}){body}", call)


@answers()
def matlabFunction(*arguments: Value) -> Any:
    plain, options = _split(arguments, "Vars")
    (f,) = _counted(plain, 1, 1)
    return _handle(f, given(options["Vars"]) if options else symbolic.symvar(f))


def curves(arguments: list[Value]) -> list[Value]:
    """The arguments of fplot and its kin, with handles for the expressions."""
    first = next(k for k, x in enumerate(arguments) if isinstance(x, Sym | Handle | str))
    places = [
        k
        for k, x in enumerate(arguments)
        if isinstance(x, Sym) and (k == first or x.has_variables())
    ]
    formulas = {k: entries(given(arguments[k])) for k in places}
    own = [y for x in arguments if isinstance(x, Sym) for y in x.variables]
    names = list(dict.fromkeys([*own, *symbolic.symvar([y for x in formulas.values() for y in x])]))
    found = list(arguments)
    for k, x in enumerate(arguments):
        if k in formulas:
            sides = [y.lhs - y.rhs if y.is_Equality else y for y in formulas[k]]
            handles: list[Value] = [_handle(y, names or [given("x")]) for y in sides]
            found[k] = handles[0] if len(handles) == 1 else cell_of(handles)
        elif isinstance(x, Sym):
            found[k] = normal(x.numbers())
    return found
