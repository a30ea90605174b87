"""Adaptive FIR filters: adaptfilt of old releases, dsp.LMSFilter and dsp.RLSFilter."""

from collections.abc import Callable
from typing import ClassVar

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call, Called, Scope
from ..._runtime.values import Struct, Value, as_matrix, as_number, check_size, is_true
from ..._syntax.source import ScriptError
from ..numbers.readers import counted, finite, named, optional, oriented, same_length, vector
from ..registry import Result, choice
from .objects import Package, WithProperties, builtin

_Part = Callable[[Array], Array]
# What each method of LMS makes of the error, and of the data.
_METHODS: dict[str, tuple[_Part, _Part]] = {
    "LMS": (np.positive, np.conj),
    "Normalized LMS": (np.positive, np.conj),
    "Sign-Error LMS": (np.sign, np.positive),
    "Sign-Data LMS": (np.positive, np.sign),
    "Sign-Sign LMS": (np.sign, np.sign),
}
_OLD_NAMES = dict(zip(["lms", "nlms", "se", "sd", "ss"], _METHODS))


def _adapted(
    weights: Array,
    history: Array,
    x: Array,
    d: Array,
    update: Callable[[Array, Array, Array], Array],
) -> tuple[Array, Array, Array]:
    """The output, the last weights, and the samples that the next call needs."""
    samples, count = np.r_[history, x], len(weights)
    y = np.zeros(len(x), np.result_type(samples, d, weights))
    for n, wanted in enumerate(d):
        u = samples[n : n + count][::-1]
        y[n] = weights @ u
        weights = update(weights, u, wanted - y[n])
    return y, weights, samples[len(x) :]


class Adaptive(WithProperties):
    """`settings` are its properties, for which the classes have different names."""

    methods: ClassVar[dict[str, Call]] = {}

    def __init__(self, class_name: str, settings: Struct) -> None:
        self.class_name, self.settings = class_name, settings
        self.reset()
        self._update()  # which checks the settings

    def setting(self, *names: str, default: Value = 0.0) -> Value:
        return next((self.settings[name] for name in names if name in self.settings), default)

    def reset(self) -> None:
        count = counted(self.setting("Length", "FilterLength"), "The length")
        first = self.setting("InitialConditions", "InitialCoefficients", "Coefficients")
        weights = finite(vector(first, "The initial weights"), "The initial weights")
        if len(weights) not in (1, count):
            raise ScriptError(f"There must be {count} initial weights; got {len(weights)}.")
        self.weights, self.history = np.resize(weights, count), np.zeros(count - 1)
        self.inverse: Array | None = None  # of the covariance, for RLS
        if "ForgettingFactor" in self.settings:
            check_size(count, count)
            given = as_matrix(self.setting("InitialInverseCovariance", "InvCov"))
            if given.shape not in ((1, 1), (count, count)):
                raise ScriptError(f"The inverse covariance must be a number or {count}x{count}.")
            self.inverse = given * np.eye(count) if given.size == 1 else given

    def _update(self) -> Callable[[Array, Array, Array], Array]:
        if self.inverse is not None:
            forgetting = as_number(self.settings["ForgettingFactor"])

            def by_least_squares(weights: Array, u: Array, error: Array) -> Array:
                assert self.inverse is not None
                gain = self.inverse @ u.conj()
                gain = gain / (forgetting + u @ gain)
                self.inverse = (self.inverse - np.outer(gain, u @ self.inverse)) / forgetting
                return np.asarray(weights + gain * error)

            return by_least_squares
        method = choice(self.setting("Method", "Algorithm"), *_METHODS)
        of_error, of_data = _METHODS[method]
        size = as_number(self.settings["StepSize"])
        kept = as_number(self.setting("LeakageFactor", "Leakage"))
        offset = as_number(self.setting("Offset")) or np.finfo(float).eps

        def by_gradient(weights: Array, u: Array, error: Array) -> Array:
            step = size / (offset + np.vdot(u, u).real) if method == "Normalized LMS" else size
            return np.asarray(kept * weights + step * of_error(error) * of_data(u))

        return by_gradient

    def run(self, x: Value, d: Value) -> tuple[Array, Array, Array]:
        signal, wanted = vector(x, "x"), vector(d, "d")
        same_length(signal, wanted, "x and d")
        if not is_true(self.setting("PersistentMemory", default=True)):
            self.reset()
        y, self.weights, self.history = _adapted(
            self.weights, self.history, signal, wanted, self._update()
        )
        return oriented(y, x), oriented(wanted - y, x), self.weights[:, None]

    def properties(self) -> Struct:
        has_weights = "Coefficients" in self.settings or self.inverse is not None
        weights = self.weights[None] if len(self.weights) > 1 else self.weights.item()
        return self.settings | ({"Coefficients": weights} if has_weights else {})

    def set_field(self, name: str, value: Value) -> None:
        name = self.property_name(name)
        if name not in self.settings:
            raise ScriptError(f"{name} is read-only.")
        before, self.settings = self.settings, self.settings | {name: value}
        try:
            self._update()
            if name.startswith(("Initial", "Coefficients", "InvCov")) or name.endswith("Length"):
                self.reset()
        except ScriptError:
            self.settings = before
            raise

    def lines(self) -> list[str]:
        return disp_lines(self.properties(), Style())


class AdaptiveSystem(Adaptive, Called):
    def __init__(self, class_name: str, settings: Struct) -> None:
        super().__init__(class_name, settings)
        self.call = lambda scope, values, count: self.methods["step"](scope, [self, *values], count)


@Adaptive.declare("filter step")
def _run(owner: Adaptive, x: Value, d: Value) -> Result:
    return owner.run(x, d)


@Adaptive.declare("reset release")
def _reset(owner: Adaptive) -> None:
    owner.reset()


def _system(name: str, usual: Struct) -> Callable[..., Adaptive]:
    def make(*arguments: Value) -> Adaptive:
        rest, found = named(arguments, *usual)
        (length,) = optional(rest, 1)
        return AdaptiveSystem(name, usual | found | ({} if length is None else {"Length": length}))

    return make


SYSTEMS = {
    "LMSFilter": _system(
        "dsp.LMSFilter",
        {
            "Method": "LMS",
            "Length": 32.0,
            "StepSize": 0.1,
            "LeakageFactor": 1.0,
            "InitialConditions": 0.0,
        },
    ),
    "RLSFilter": _system(
        "dsp.RLSFilter",
        {
            "Length": 32.0,
            "ForgettingFactor": 1.0,
            "InitialCoefficients": 0.0,
            "InitialInverseCovariance": 1000.0,
        },
    ),
}


def _old(name: str) -> Callable[..., Adaptive]:
    usual: Struct = {"FilterLength": 10.0}  # in the order of the arguments
    if name == "rls":
        usual |= {"ForgettingFactor": 1.0, "InvCov": 1000.0}
    else:
        usual |= {"StepSize": 0.1, "Leakage": 1.0} | ({"Offset": 0.0} if name == "nlms" else {})
    usual["Coefficients"] = 0.0

    def make(*arguments: Value, scope: Scope) -> Adaptive:
        given = {k: x for k, x in zip(usual, optional(arguments, len(usual))) if x is not None}
        scope.session.warn("Today's MATLAB has dsp.LMSFilter and its kin for adaptfilt.", once=True)
        own: Struct = {"Algorithm": _OLD_NAMES.get(name, "RLS"), "PersistentMemory": False}
        return Adaptive(f"adaptfilt.{name}", usual | given | own)

    return make


@builtin()
def adaptfilt() -> Package:
    """h = adaptfilt.lms(n, step, leakage, weights), [y, e] = filter(h, x, d): an adaptive filter.

    There are also se, sd and ss, nlms(n, step, leakage, offset, weights) and rls(n, lambda,
    invcov, weights). h.Coefficients has the weights.
    """
    return Package("adaptfilt", {name: _old(name) for name in [*_OLD_NAMES, "rls"]})
