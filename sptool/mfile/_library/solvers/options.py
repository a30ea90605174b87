"""The structs that hold a solver's options, and the function that it is handed."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...._calling.arguments import Array
from ...._calling.errors import warn
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Raw,
    Struct,
    Value,
    as_number,
    as_numbers,
    as_reals,
    as_text,
    describe,
    flat,
    normal,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import function_of, positive, value_of
from ..registry import Result, choice, topic

builtin = topic("Roots, minima, integrals and differential equations")

_OLD_NAMES = {
    "StepTolerance": "TolX",
    "FunctionTolerance": "TolFun",
    "OptimalityTolerance": "TolFun",
    "ConstraintTolerance": "TolCon",
    "MaxIterations": "MaxIter",
    "MaxFunctionEvaluations": "MaxFunEvals",
}
# These choose the way to the solution, and not the problem. SciPy's solvers go their own ways.
_OF_THE_WAY = (
    "Algorithm Diagnostics DiffMaxChange DiffMinChange FinDiffType FiniteDifferenceStepSize "
    "FiniteDifferenceType FunValCheck GradConstr GradObj Hessian Jacobian LargeScale Simplex "
    "SpecifyConstraintGradient SpecifyObjectiveGradient TypicalX UseParallel TolCon"
)
_OPTIM = f"Display MaxFunEvals MaxIter TolFun TolX OutputFcn PlotFcn PlotFcns {_OF_THE_WAY}".split()
_ODE = (
    "AbsTol RelTol MaxStep InitialStep Refine Events Mass OutputFcn NonNegative Jacobian Stats "
    "Vectorized NormControl"
).split()


def _updated(arguments: Sequence[Value], names: Sequence[str]) -> Struct:
    options: Struct = dict.fromkeys(names, EMPTY)
    rest = list(arguments)
    while rest and (isinstance(rest[0], dict) or 0 in shape_of(rest[0])):
        if isinstance(old := rest.pop(0), dict):
            options |= {name: x for name, x in old.items() if 0 not in shape_of(x)}
    if len(rest) % 2:
        raise ScriptError("Options must come in pairs of a name and a value.")
    return options | {choice(name, *names): x for name, x in zip(rest[::2], rest[1::2])}


@builtin()
def optimset(*arguments: Value) -> Result:
    """optimset(name, value, ...), optimset(old, name, value, ...): a solver's options.

    TolX, TolFun, MaxIter and MaxFunEvals count. Those that only choose a method, such as Algorithm
    or GradObj, have no effect, and Display shows no iterations.
    """
    is_solver = len(arguments) == 1 and isinstance(arguments[0], str)
    return _updated(() if is_solver else arguments, _OPTIM)


@builtin()
def optimoptions(solver: Value, *arguments: Value) -> Result:
    """optimoptions(solver, name, value, ...): optimset, which also takes today's longer names."""
    return _updated([solver] * isinstance(solver, dict) + [*arguments], [*_OPTIM, *_OLD_NAMES])


@builtin()
def odeset(*arguments: Value) -> Result:
    """odeset(name, value, ...): RelTol, AbsTol, MaxStep, InitialStep, Refine, Events or Mass.

    Jacobian, Vectorized, NormControl and Stats have no effect.
    """
    return _updated(arguments, _ODE)


@builtin("optimget odeget")
def optimget(options: Value, name: Value, default: Value = EMPTY) -> Result:
    """optimget(options, name, default), odeget(...): the value of one option."""
    return Options(options).get(as_text(name), default)


class Options:
    """Those that are set, by their old names."""

    def __init__(self, options: Value | None) -> None:
        if options is not None and not isinstance(options, dict) and 0 not in shape_of(options):
            raise ScriptError(f"The options must be a struct; got a {describe(options)}.")
        fields = options.items() if isinstance(options, dict) else ()
        self._set = {_OLD_NAMES.get(k, k).lower(): x for k, x in fields if 0 not in shape_of(x)}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._set

    def get(self, name: str, default: Value = EMPTY) -> Value:
        return self._set.get(_OLD_NAMES.get(name, name).lower(), default)

    def number(self, name: str, default: float) -> float:
        value = as_number(self.get(name, float(default)))
        return float(min(positive(min(value, 1e300) or 1e-300, name), 1e300))

    def count(self, name: str, default: int) -> int:
        return int(min(np.ceil(self.number(name, default)), 2**31 - 1))

    def checked(self, *refused: str) -> Options:
        for name in refused:
            if name in self:
                raise ScriptError(f"The option '{name}' is not supported.")
        if "PlotFcn" in self or "PlotFcns" in self:
            warn("The plots of a solver's progress are skipped.")
        return self

    def is_quiet(self) -> bool:
        return as_text(self.get("Display", "")).lower() in ("off", "none")


class Function:
    """A script's function of a flat array, which it gets in the shape of the starting point."""

    def __init__(
        self, f: Value, scope: Scope, shape: tuple[int, ...] = (1, 1), extras: Sequence[Value] = ()
    ) -> None:
        self.call, self.scope, self.shape, self.extras = function_of(f, scope), scope, shape, extras
        self.calls, self.size = 0, -1

    def shaped(self, x: Array | float) -> Array:
        return np.array(x).reshape(self.shape, order="F")

    def value(self, x: Array | float) -> Value:
        self.calls += 1
        return value_of(self.call, self.scope, self.shaped(x), *self.extras)

    def number(self, x: Array | float) -> float:
        if shape_of(found := self.value(x)) != (1, 1):
            raise ScriptError(f"The function must return one number; got a {describe(found)}.")
        return float(as_reals(found).item())

    def vector(self, x: Array) -> Array:
        """Real and imaginary parts, which must be as many at every point."""
        found = flat(as_numbers(self.value(x)))
        if self.size not in (-1, len(found)):
            raise ScriptError(f"The function gave {self.size} values, and then {len(found)}.")
        self.size = len(found)
        return np.concatenate([found.real, found.imag])

    def report(self, iterations: int, algorithm: str) -> Struct:
        facts: dict[str, Raw] = {"iterations": int(iterations), "funcCount": self.calls}
        return {name: normal(x) for name, x in facts.items()} | {"algorithm": algorithm}
