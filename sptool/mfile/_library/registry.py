"""How a function of base MATLAB is declared and called."""

import sys
from collections.abc import Callable, Iterator, Mapping
from importlib import import_module
from typing import Any, ClassVar, TypeAlias, TypeVar

import numpy as np

from ..._calling.arguments import flag
from ..._calling.errors import Refusal, SptoolError
from .._runtime import scalars
from .._runtime.scope import Call, Scope
from .._runtime.values import Raw, Value, as_text, normal
from .._syntax.source import ScriptError
from .index import MODULES

Function = TypeVar("Function", bound=Callable[..., Any])
Result: TypeAlias = "Raw | tuple[Raw, ...] | None"
_WITH_RULES = {name for name, _ in scalars.FUNCTIONS}


def _without_integers(value: Raw) -> Value:
    if isinstance(value, (np.ndarray, np.generic)) and value.dtype.kind in "iu":
        return normal(value.astype(float))
    return normal(value)


class Builtin:
    """A body takes the script's values, and by keyword `scope` or `nargout` if it names them.

    It returns one value, None, or a tuple that may be longer than was asked for. Integers among the
    results, such as NumPy's counts and positions, become doubles unless it `keeps_class`.
    """

    def __init__(
        self,
        name: str,
        body: Callable[..., Any],
        topic: str,
        keeps_class: bool,
        help: str,
        module: str = "",
    ) -> None:
        self.name, self.body, self.topic, self.keeps_class = name, body, topic, keeps_class
        self.help, self.module = help, module
        code = body.__code__
        self.keywords = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
        self.least = code.co_argcount - len(body.__defaults__ or ())
        self.most = sys.maxsize if code.co_flags & 0x04 else code.co_argcount  # 0x04 marks *args
        self._settle = normal if keeps_class else _without_integers
        # Not __call__, which would recurse through C, where Python 3.12 has a limit below ours.
        self.call: Call = self._call_by_rule if name in _WITH_RULES else self.call_body

    def _call_by_rule(self, scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        if arguments and type(arguments[0]) in scalars.NUMBERS and count < 2:
            rule = scalars.FUNCTIONS.get((self.name, len(arguments)))
            if type(arguments[-1]) in scalars.NUMBERS:  # a rule has at most two
                number = scalars.applied(rule, *arguments)
                if number is not None:
                    return [number]
        return self.call_body(scope, arguments, count)

    def call_body(self, scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        if not self.least <= len(arguments) <= self.most:
            raise self._miscounted(len(arguments))
        try:
            if self.keywords:
                extras = {}
                for key in self.keywords:
                    extras[key] = scope if key == "scope" else count
                result = self.body(*arguments, **extras)
            else:
                result = self.body(*arguments)
        except ScriptError as error:
            if error._places or self.name in ("error", "assert", "rethrow", "throw"):
                raise
            raise ScriptError(f"{self.name}: {error.message}", error.identifier) from None
        except (Refusal, SptoolError) as error:
            raise ScriptError(f"{self.name}: {error}") from None
        if type(result) is not tuple:
            outputs = [] if result is None else [self._settle(result)]
        else:
            outputs = list(map(self._settle, result[: count or 1]))
        if len(outputs) < count:
            raise ScriptError(f"{self.name}: Too many output arguments; it gives {len(outputs)}.")
        return outputs

    def _miscounted(self, given: int) -> ScriptError:
        if given < self.least:
            return ScriptError(f"{self.name}: Not enough input arguments; it needs {self.least}.")
        return ScriptError(f"{self.name}: Too many input arguments; here it takes {self.most}.")


REGISTERED: dict[str, Builtin] = {}  # by the modules that have been imported


class _Builtins(Mapping[str, Builtin]):
    """A function's module is imported when it is first needed, so that a script starts quickly."""

    _modules: ClassVar = {
        name: module for module, names in MODULES.items() for name in names.split()
    }

    def __getitem__(self, name: str) -> Builtin:
        if name not in REGISTERED:
            import_module(f".{self._modules[name]}", __package__)
        return REGISTERED[name]

    def __contains__(self, name: object) -> bool:
        return name in self._modules

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


BUILTINS = _Builtins()


def topic(title: str) -> Callable[..., Callable[[Function], Function]]:
    """A decorator for one topic's functions. It takes their names, by default the body's own."""

    def builtin(
        names: str = "", *, keeps_class: bool = False, help: str = ""
    ) -> Callable[[Function], Function]:
        def register(body: Function) -> Function:
            module = sys._getframe(1).f_globals["__name__"]  # its body may come from another
            for name in names.split() or [body.__name__.strip("_")]:
                text = help or body.__doc__ or ""
                REGISTERED[name] = Builtin(name, body, title, keeps_class, text, module)
            return body

        return register

    return builtin


def choice(value: Value, *words: str) -> str:
    return flag("the option", as_text(value).strip(), words)


def pairs(values: Any) -> list[tuple[str, Value]]:
    """Name-value arguments, with the names in lower case."""
    if len(values) % 2:
        raise ScriptError("Options must come in pairs of a name and a value.")
    return [(as_text(name).lower(), value) for name, value in zip(values[::2], values[1::2])]
